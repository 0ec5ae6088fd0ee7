//! Groups the terms of one loop body by cycle, and finds which loops each group can and would rather stand in.

use super::Nest;
use crate::engine::block::graph::{Direction, Graph, Job, Kind, Reach, TermId};
use crate::ir::DimId;

/// A value of fewer cells is cheap to store, so it need not suit its neighbours' loops.
pub const SMALL: usize = 1 << 14;

/// With so many lanes, the cost of starting an instruction no longer dominates.
const ENOUGH_LANES: usize = 32;

/// A term, or the terms of a cycle, or a binder with its body.
pub struct Unit {
    pub members: Vec<TermId>,
    pub is_cycle: bool,
    /// The loops that may hold all of it.
    pub ways: Vec<(DimId, Way)>,
    pub wish: Option<Wish>,
    /// The cells of its largest member, along the dimensions that no loop has taken.
    pub size: usize,
    /// The greatest size among all that it needs.
    pub needs: usize,
    /// Each other unit that it reads, with the reader and which operand it is.
    pub reads: Vec<(usize, TermId, usize)>,
    pub readers: Vec<usize>,
}

/// How a loop along some dimension may run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Way {
    pub lanes: bool,
    pub forward: bool,
    pub backward: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Wish {
    pub dim: DimId,
    pub lanes: bool,
}

impl Way {
    pub const ANY: Self = Self { lanes: true, forward: true, backward: true };
    pub const NONE: Self = Self { lanes: false, forward: false, backward: false };

    pub fn of(reach: Reach) -> Self {
        match reach {
            Reach::Aligned => Self::ANY,
            Reach::Behind(Direction::Forward, _) => Self { forward: true, ..Self::NONE },
            Reach::Behind(Direction::Backward, _) => Self { backward: true, ..Self::NONE },
            Reach::Anywhere => Self::NONE,
        }
    }

    pub fn and(self, other: Self) -> Self {
        Self {
            lanes: self.lanes && other.lanes,
            forward: self.forward && other.forward,
            backward: self.backward && other.backward,
        }
    }
}

impl Wish {
    pub fn way(self) -> Way {
        Way { lanes: self.lanes, forward: !self.lanes, backward: !self.lanes }
    }
}

impl Unit {
    pub fn way(&self, dim: DimId) -> Way {
        self.ways.iter().find(|&&(own, _)| own == dim).map_or(Way::NONE, |&(_, way)| way)
    }
}

/// Each unit comes after those that it reads.
pub fn units(graph: &Graph, terms: &[TermId], nests: &[Nest]) -> Vec<Unit> {
    let scans: Vec<_> = nests.iter().filter_map(Nest::scan).collect();
    let edges = graph.edges(terms, &scans, true);
    let (groups, group_of) = Graph::groups(terms.len(), &edges);
    let bound: Vec<_> = nests.iter().filter_map(Nest::dim).collect();
    let unit = |group: Vec<usize>| unit(graph, group.into_iter().map(|number| terms[number]).collect(), &bound);
    let mut units: Vec<_> = groups.into_iter().map(unit).collect();
    for edge in edges {
        let (reader, read, term) = (group_of[edge.reader], group_of[edge.read], terms[edge.reader]);
        let Some(slot) = edge.slot else { continue };
        if reader == read {
            units[reader].is_cycle = true;
            units[reader].ways.iter_mut().for_each(|(dim, way)| *way = way.and(Way::of(graph.reach(term, slot, *dim))));
        } else {
            units[reader].reads.push((read, term, slot));
            units[read].readers.push(reader);
        }
    }
    let has_lanes = nests.iter().any(|nest| matches!(nest, Nest::Lanes(_)));
    let scanned: Vec<_> =
        units.iter().flat_map(|unit| &unit.ways).filter(|(_, way)| is_scan(*way)).map(|w| w.0).collect();
    for number in 0..units.len() {
        let needs = units[number].reads.iter().map(|&(read, ..)| units[read].needs).max();
        let unit = &mut units[number];
        unit.needs = unit.size.max(needs.unwrap_or(0));
        unit.ways.retain(|&(_, way)| way != Way::NONE);
        unit.wish = if has_lanes { inner_wish(graph, unit, &scanned) } else { outer_wish(graph, unit, &bound) };
    }
    if !has_lanes {
        spread_wishes(graph, &mut units);
    }
    units
}

fn is_scan(way: Way) -> bool {
    !way.lanes && way.forward != way.backward
}

fn unit(graph: &Graph, mut members: Vec<TermId>, bound: &[DimId]) -> Unit {
    members.sort_unstable();
    let unbound = |term: TermId| graph[term].space().filter(|dim| !bound.contains(dim));
    let way = |dim: DimId| {
        members.iter().fold(Way::ANY, |way, &member| match &graph[member] {
            term if term.over() == Some(dim) => Way { backward: false, ..way },
            term if !term.free.has(dim) => Way::NONE,
            term => Way { lanes: way.lanes && !matches!(term.kind, Kind::Batch(Job::Optimise { .. }, _)), ..way },
        })
    };
    let ways = unbound(members[0]).map(|dim| (dim, way(dim))).collect();
    let size = |&term: &TermId| unbound(term).fold(1usize, |size, dim| size.saturating_mul(graph.length(dim)));
    let size = members.iter().map(size).max().unwrap_or(1);
    Unit { members, is_cycle: false, ways, wish: None, size, needs: 0, reads: Vec::new(), readers: Vec::new() }
}

/// Folds and scans go innermost, where their state is a register.
fn inner_wish(graph: &Graph, unit: &Unit, scanned: &[DimId]) -> Option<Wish> {
    let over = graph[unit.members[0]].over();
    let dim = unit.ways.iter().map(|&(dim, _)| dim).min_by_key(|dim| (over == Some(*dim), scanned.contains(dim)))?;
    Some(Wish { dim, lanes: false })
}

/// The widest independent dimension becomes the lanes, unless it is narrow and a wider one waits inside.
fn outer_wish(graph: &Graph, unit: &Unit, bound: &[DimId]) -> Option<Wish> {
    let independent = unit.ways.iter().filter(|(_, way)| way.lanes).map(|&(dim, _)| dim);
    if let Some(dim) = independent.rev().max_by_key(|&dim| graph.length(dim)) {
        let mut inside = unit.members.iter().flat_map(|&member| graph[member].space());
        let is_wider =
            |other| !bound.contains(&other) && !is_scan(unit.way(other)) && graph.length(other) > graph.length(dim);
        // A few large jobs are better done straight in the shared stores.
        let has_batch = unit.members.iter().any(|&member| matches!(graph[member].kind, Kind::Batch(..)));
        let is_narrow = graph.length(dim) <= 1 || has_batch || inside.any(is_wider);
        if graph.length(dim) >= ENOUGH_LANES || !is_narrow {
            return Some(Wish { dim, lanes: true });
        }
    }
    let &(dim, _) = unit.ways.iter().min_by_key(|&&(_, way)| !is_scan(way))?;
    Some(Wish { dim, lanes: false })
}

/// A cycle has less choice than its neighbours, so the large ones follow it, to share its loop.
fn spread_wishes(graph: &Graph, units: &mut [Unit]) {
    let is_large = |unit: &Unit| graph.options.is_large(unit.size, SMALL);
    let mut leaders: Vec<_> = (0..units.len()).filter(|&at| units[at].is_cycle && is_large(&units[at])).collect();
    leaders.sort_by_key(|&at| (std::cmp::Reverse(units[at].size), units[at].wish.is_some_and(|wish| wish.lanes)));
    let mut is_settled = vec![false; units.len()];
    for leader in leaders {
        let Some(wish) = units[leader].wish else { continue };
        if std::mem::replace(&mut is_settled[leader], true) || (wish.lanes && graph.length(wish.dim) < ENOUGH_LANES / 2)
        {
            continue;
        }
        let (way, mut stack) = (wish.way().and(units[leader].way(wish.dim)), vec![leader]);
        // Beside a wide step, one more single cell costs nothing, and it may lie between two that are large.
        let takes_all = !wish.lanes && units[leader].size / ENOUGH_LANES >= graph.length(wish.dim);
        while let Some(at) = stack.pop() {
            let neighbours: Vec<_> =
                units[at].reads.iter().map(|read| read.0).chain(units[at].readers.clone()).collect();
            for other in neighbours {
                let unit = &mut units[other];
                let gains = takes_all || (is_large(unit) && unit.size > graph.length(wish.dim));
                if !is_settled[other] && gains && unit.way(wish.dim).and(way) != Way::NONE {
                    (is_settled[other], unit.wish) = (true, Some(wish));
                    stack.push(other);
                }
            }
        }
    }
}
