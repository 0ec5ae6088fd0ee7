//! Arranges terms in nested loops, so that as little as possible is stored between them.

mod recompute;
mod units;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use units::{SMALL, Unit, Way, Wish};

use super::Optimisation;
use super::graph::{Direction, Graph, Stuck, TermId};
use crate::ir::DimId;

/// How often a plan is tried again with more computed twice.
const MOST_REPLANS: usize = 4;

#[derive(Debug)]
pub enum Item {
    Term(TermId),
    Nest(Nest, Vec<Item>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Nest {
    /// Blocks of positions, in any order. Each instruction inside works on a whole block. Such loops do not nest.
    Lanes(DimId),
    Steps(DimId, Direction),
    /// The trials of this search or optimiser.
    Trials(TermId),
}

impl Nest {
    pub fn dim(&self) -> Option<DimId> {
        match *self {
            Nest::Lanes(dim) | Nest::Steps(dim, _) => Some(dim),
            Nest::Trials(_) => None,
        }
    }

    fn scan(&self) -> Option<(DimId, Direction)> {
        match *self {
            Nest::Steps(dim, direction) => Some((dim, direction)),
            _ => None,
        }
    }
}

impl Item {
    /// All that it computes.
    pub fn terms(&self) -> Vec<TermId> {
        match self {
            Item::Term(term) => vec![*term],
            Item::Nest(nest, items) => {
                let binder = if let Nest::Trials(binder) = nest { Some(*binder) } else { None };
                items.iter().flat_map(Item::terms).chain(binder).collect()
            }
        }
    }
}

pub fn plan(graph: &mut Graph) -> Result<Vec<Item>, Stuck> {
    let mut plan = arrange(graph, &graph.live(), &[])?;
    if !graph.options.uses(Optimisation::Recompute) {
        return Ok(plan);
    }
    for _ in 0..MOST_REPLANS {
        let kept = recompute::kept(graph, &plan);
        if kept == 0.0 {
            break;
        }
        let terms = graph.terms.clone();
        let changed = recompute::recompute(graph, &plan).then(|| arrange(graph, &graph.live(), &[]).ok()).flatten();
        match changed.filter(|changed| recompute::kept(graph, changed) < kept) {
            Some(changed) => plan = changed,
            None => {
                graph.terms = terms;
                break;
            }
        }
    }
    if recompute::repeat_cheap(graph, &plan) { arrange(graph, &graph.live(), &[]) } else { Ok(plan) }
}

/// Works from the last item to the first, so that a term is computed no earlier than its readers need it.
fn arrange(graph: &Graph, terms: &[TermId], nests: &[Nest]) -> Result<Vec<Item>, Stuck> {
    let bound: Vec<_> = nests.iter().filter_map(Nest::dim).collect();
    let units = units::units(graph, terms, nests);
    let waiting: Vec<_> = units.iter().map(|unit| unit.readers.len()).collect();
    let has_lanes = nests.iter().any(|nest| matches!(nest, Nest::Lanes(_)));
    let (plain, looping, along, hiding) = Default::default();
    let mut queue = Queue { graph, units: &units, has_lanes, waiting, plain, looping, along, hiding };
    (0..units.len()).filter(|&number| units[number].readers.is_empty()).for_each(|number| queue.offer(number));

    let mut items = Vec::new();
    loop {
        let (nest, mut members) = if let Some(number) = queue.plain.pop_last() {
            let unit = &units[number];
            queue.placed(number).into_iter().for_each(|ready| queue.offer(ready));
            if !unit.is_cycle {
                items.push(Item::Term(unit.members[0]));
                continue;
            }
            let binder = outermost_binder(graph, unit, nests, &bound)?;
            (Nest::Trials(binder), unit.members.iter().copied().filter(|&member| member != binder).collect())
        } else if let Some(&(_, number)) = queue.looping.first() {
            queue.withdraw(number);
            queue.fill_loop(number)
        } else {
            items.reverse();
            return Ok(items);
        };
        members.sort_unstable();
        items.push(Item::Nest(nest, arrange(graph, &members, &[nests, &[nest]].concat())?));
    }
}

/// The binder of a unit that no loop can take further: the one that only its own variable waits for.
fn outermost_binder(graph: &Graph, unit: &Unit, nests: &[Nest], bound: &[DimId]) -> Result<TermId, Stuck> {
    let scans: Vec<_> = nests.iter().filter_map(Nest::scan).collect();
    let edges = graph.edges(&unit.members, &scans, false);
    let is_outermost = |&(number, &term): &(usize, &TermId)| {
        graph[term].is_binder() && graph[term].free.is_within(bound) && edges.iter().all(|edge| edge.read != number)
    };
    let found = unit.members.iter().enumerate().find(is_outermost).map(|(_, &term)| term);
    let blamed = unit.members.iter().find(|&&term| graph[term].is_binder()).unwrap_or(&unit.members[0]);
    found.ok_or(Stuck { node: graph[*blamed].origin, why: "no loop holds both its search and its recurrence" })
}

/// Units, each as its size and its number.
type BySize = BTreeSet<(usize, usize)>;

/// The units whose readers have all been placed.
struct Queue<'a> {
    graph: &'a Graph<'a>,
    units: &'a [Unit],
    has_lanes: bool,
    /// For each unit, how many of its readers have no place yet.
    waiting: Vec<usize>,
    /// Those that need no further loop.
    plain: BTreeSet<usize>,
    /// The others, by size.
    looping: BySize,
    /// Those of `looping` that a loop along each dimension might hold.
    along: FxHashMap<DimId, BySize>,
    /// Those of `looping` that need something larger than themselves.
    hiding: BySize,
}

impl Queue<'_> {
    fn offer(&mut self, number: usize) {
        match self.units[number].wish {
            None => drop(self.plain.insert(number)),
            Some(_) => self.in_each_set(number, BTreeSet::insert),
        }
    }

    fn withdraw(&mut self, number: usize) {
        self.in_each_set(number, |set, entry| set.remove(&entry));
    }

    fn in_each_set(&mut self, number: usize, change: fn(&mut BySize, (usize, usize)) -> bool) {
        let unit = &self.units[number];
        change(&mut self.looping, (unit.size, number));
        for &(dim, _) in &unit.ways {
            change(self.along.entry(dim).or_default(), (unit.size, number));
        }
        if unit.needs > unit.size {
            change(&mut self.hiding, (unit.size, number));
        }
    }

    /// The units that are ready now that this one has a place.
    fn placed(&mut self, number: usize) -> Vec<usize> {
        let reads = self.units[number].reads.iter().map(|&(read, ..)| read);
        let is_last = |&read: &usize| {
            self.waiting[read] -= 1;
            self.waiting[read] == 0
        };
        reads.filter(is_last).collect()
    }

    /// Opens the loop that `first` wishes for, and takes into it all that may go there.
    fn fill_loop(&mut self, first: usize) -> (Nest, Vec<TermId>) {
        let (graph, units, has_lanes) = (self.graph, self.units, self.has_lanes);
        let wish @ Wish { dim, lanes } = units[first].wish.expect("units that need a loop wish for one");
        let mut way = wish.way().and(units[first].way(dim));
        let suits =
            |unit: &Unit, way: Way| (has_lanes || unit.wish == Some(wish)) && unit.way(dim).and(way) != Way::NONE;

        let along = self.along.get(&dim).into_iter().flatten().map(|&(_, number)| number);
        let mut stack: Vec<_> = along.filter(|&number| suits(&units[number], way)).collect();
        stack.iter().for_each(|&number| self.withdraw(number));
        // A smaller unit that waits for another loop may hide more readers of what is large. That stays for later,
        // so that all its readers can share its loop.
        let largest = self.hiding.first().map_or(usize::MAX, |&(size, _)| size.max(SMALL));
        stack.push(first);

        let (mut members, mut limits) = (Vec::new(), FxHashMap::default());
        while let Some(number) = stack.pop() {
            let (unit, limited) = (&units[number], limits.get(&number).map_or(way, |&limit| way.and(limit)));
            let may_join = graph.options.uses(Optimisation::FuseLoops) && unit.size <= largest && suits(unit, limited);
            if number != first && !may_join {
                self.offer(number);
                continue;
            }
            way = limited.and(unit.way(dim));
            members.extend(&unit.members);
            for &(read, reader, slot) in &unit.reads {
                let limit = limits.entry(read).or_insert(Way::ANY);
                *limit = limit.and(Way::of(graph.reach(reader, slot, dim)));
            }
            stack.extend(self.placed(number));
        }
        let direction = if way.forward { Direction::Forward } else { Direction::Backward };
        (if lanes { Nest::Lanes(dim) } else { Nest::Steps(dim, direction) }, members)
    }
}
