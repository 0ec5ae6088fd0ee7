//! Finds a scan for every cycle: a dimension and a direction along which no reference points ahead.
//!
//! Where keys are computed, the direction is a guess that is checked as the scan runs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Direction, Graph, Kind, Reach, TermId};
use crate::engine::block::map::Map;
use crate::ir::{DimId, NodeId};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Guess {
    /// A node of the cycle.
    origin: NodeId,
    dim: DimId,
    direction: Direction,
}

/// Only the cell evaluator can compute the cycle or the search that this node is part of.
#[derive(Debug, Clone, Copy)]
pub struct Stuck {
    pub node: NodeId,
    pub why: &'static str,
}

/// A term and one of its operands.
type Link = (TermId, usize);

pub fn order_cycles(graph: &mut Graph, wrong: &[Guess]) -> Result<(), Stuck> {
    let live = graph.live();
    check_searches(graph, &live)?;
    let mut work = vec![(live, Vec::new())];
    while let Some((terms, scans)) = work.pop() {
        for (members, links) in cycles(graph, &terms, &scans) {
            let mut candidates: Vec<_> = links.iter().flat_map(|&link| keyed(graph, link)).collect();
            candidates.sort_unstable();
            candidates.dedup();
            let both_ways = |direction| candidates.iter().map(move |&dim| (dim, direction));
            let candidates = || both_ways(Direction::Forward).chain(both_ways(Direction::Backward));
            if let Some(scan) = candidates().find(|&scan| is_sure(graph, &links, scan)) {
                work.push((members, [scans.as_slice(), &[scan]].concat()));
                continue;
            }
            let closing = members.iter().filter(|&&member| graph[member].kind == Kind::Copy).chain(&members);
            let origin = closing.map(|&member| graph[member].origin).next().unwrap_or(NodeId(0));
            let mut guesses = candidates().map(|(dim, direction)| Guess { origin, dim, direction });
            let Some(guess) =
                guesses.find(|guess| !wrong.contains(guess) && is_possible(graph, &members, &links, guess))
            else {
                return Err(Stuck { node: origin, why: "no dimension puts its recurrence in order" });
            };
            let (scanned, after) = follow(graph, &members, &links, guess);
            work.push((scanned, [scans.as_slice(), &[(guess.dim, guess.direction)]].concat()));
            work.push((after, scans.clone()));
        }
    }
    Ok(())
}

fn cycles(graph: &Graph, terms: &[TermId], scans: &[(DimId, Direction)]) -> Vec<(Vec<TermId>, Vec<Link>)> {
    let edges = graph.edges(terms, scans, false);
    let (groups, group_of) = Graph::groups(terms.len(), &edges);
    let mut links = vec![Vec::new(); groups.len()];
    for edge in edges.iter().filter(|edge| group_of[edge.reader] == group_of[edge.read]) {
        links[group_of[edge.reader]].extend(edge.slot.map(|slot| (terms[edge.reader], slot)));
    }
    let cycles = groups.into_iter().zip(links).filter(|(_, links)| !links.is_empty());
    cycles.map(|(group, links)| (group.into_iter().map(|number| terms[number]).collect(), links)).collect()
}

fn keyed(graph: &Graph, (reader, slot): Link) -> Vec<DimId> {
    match &graph[reader].kind {
        Kind::Gather(keys) if slot == 0 => keys.iter().map(|key| key.dim).collect(),
        _ => Vec::new(),
    }
}

fn is_sure(graph: &Graph, links: &[Link], (dim, direction): (DimId, Direction)) -> bool {
    links.iter().all(|&(reader, slot)| match graph.reach(reader, slot, dim) {
        Reach::Aligned => true,
        Reach::Behind(behind, _) => behind == direction,
        Reach::Anywhere => false,
    })
}

fn is_possible(graph: &Graph, members: &[TermId], links: &[Link], &Guess { dim, direction, .. }: &Guess) -> bool {
    let can_step = |&member: &TermId| {
        let term = &graph[member];
        let reads_whole = matches!(&term.kind, Kind::Batch(_, reads) if reads.iter().any(|read| read.contains(&dim)));
        !(term.is_binder() || reads_whole || term.over() == Some(dim) || term.spans.contains(&dim))
    };
    let points_ahead = |&(reader, slot): &Link| match &graph[reader].kind {
        Kind::Gather(keys) if slot == 0 => keys.iter().any(|key| {
            key.dim == dim && matches!(graph.reach_of(key), Reach::Behind(behind, _) if behind != direction)
        }),
        _ => false,
    };
    members.iter().all(can_step) && !links.iter().any(points_ahead)
}

/// Makes a copy of the cycle that is computed afresh at each step and reads only earlier ones. What the scan feeds
/// back comes from the copy; the other members are computed after the scan, if anything else reads them.
///
/// Gives the terms in the scan, and those after it.
fn follow(graph: &mut Graph, members: &[TermId], links: &[Link], guess: Guess) -> (Vec<TermId>, Vec<TermId>) {
    let stepping: FxHashSet<TermId> =
        links.iter().filter(|&&link| keyed(graph, link).contains(&guess.dim)).map(|&(reader, _)| reader).collect();
    let fed_back: FxHashSet<TermId> = stepping.iter().map(|&reader| graph[reader].operands[0]).collect();
    let first = graph.terms.len() as u32;
    let copies: FxHashMap<TermId, TermId> = members.iter().copied().zip((first..).map(TermId)).collect();
    for member in members {
        let mut copy = graph[*member].clone();
        copy.free = copy.free.with(&[guess.dim]);
        for operand in copy.operands.iter_mut().filter(|operand| !fed_back.contains(operand)) {
            *operand = copies.get(operand).copied().unwrap_or(*operand);
        }
        if let Kind::Gather(keys) = &mut copy.kind
            && stepping.contains(member)
        {
            for key in keys.iter_mut().filter(|key| key.dim == guess.dim) {
                key.earlier = key.earlier.or((graph.reach_of(key) == Reach::Anywhere).then_some(guess.direction));
            }
        }
        graph.terms.push(copy);
    }
    graph.guesses.push(guess);
    let (mut scanned, after): (Vec<_>, Vec<_>) = members.iter().partition(|member| fed_back.contains(member));
    for &member in &scanned {
        let verify = Kind::Map(Map::Verify(graph.guesses.len() - 1));
        let term = &mut graph[member];
        (term.kind, term.operands, term.free, term.spans) = (verify, vec![copies[&member]], term.shape(), Vec::new());
    }
    scanned.extend(members.iter().map(|member| copies[member]));
    (scanned, after)
}

/// Many searches advance together only if no term of their body mixes their cells.
fn check_searches(graph: &Graph, live: &[TermId]) -> Result<(), Stuck> {
    let binders: Vec<_> = live.iter().copied().filter(|&term| graph[term].is_binder()).collect();
    let mut readers: FxHashMap<TermId, Vec<Link>> = FxHashMap::default();
    for &term in live.iter().filter(|_| !binders.is_empty()) {
        for (slot, &operand) in graph[term].operands.iter().enumerate() {
            readers.entry(operand).or_default().push((term, slot));
        }
    }
    for binder in binders {
        let (free, mut seen, mut stack) = (&graph[binder].free, FxHashSet::default(), vec![graph[binder].operands[0]]);
        while let Some(term) = stack.pop() {
            for &(reader, slot) in readers.get(&term).into_iter().flatten() {
                if free.iter().any(|&dim| graph.reach(reader, slot, dim) != Reach::Aligned) {
                    return Err(Stuck { node: graph[binder].origin, why: "its search mixes its own cells" });
                }
                stack.extend((reader != binder && seen.insert(reader)).then_some(reader));
            }
        }
    }
    Ok(())
}
