//! A large term that depends only on a few small whole numbers is computed once for each of their combinations,
//! and then looked up: a monthly rate by age and policy year, say.

use rustc_hash::FxHashMap;

use super::decisions::LARGE;
use super::facts::{Facts, facts};
use super::{Graph, Key, Kind, Linear, Place, Term, TermId};
use crate::engine::block::map::Map;
use crate::ir::{DimId, Operator};

/// The most cells in a table, so that it stays in the cache.
const LARGEST_TABLE: usize = 1 << 15;

/// A table has at most this share of its term's cells.
const SAVING: usize = 16;

/// What a look-up costs, in simple operations.
const LOOK_UP: usize = 6;

/// A key with no more values than this is not worth making coarser.
const FEW: usize = 128;

/// The most operations that one table stands for.
const MOST_WORK: usize = 2_000;

/// Whole numbers that decide a term, and the work of computing it from them.
#[derive(Clone, Default)]
struct Basis {
    keys: Vec<TermId>,
    work: usize,
}

pub fn tabulate(graph: &mut Graph) {
    let live = graph.live();
    let is_large = |term: &Term| !term.free.is_empty() && graph.options.is_large(graph.size(term.free.iter()), LARGE);
    let large: Vec<_> = live.iter().copied().filter(|&term| is_large(&graph[term]) && !graph[term].is_looped).collect();
    if large.iter().all(|&term| work(graph, term) <= 1) {
        return;
    }
    let operands: Vec<_> = large.iter().flat_map(|&term| inputs(graph, term)).collect();
    let mut study = Study { facts: facts(graph, &operands), bases: FxHashMap::default() };
    for &term in &large {
        if let Some(basis) = study.basis(graph, term, false).or_else(|| study.basis(graph, term, true)) {
            study.bases.insert(term, basis);
        }
    }

    // Readers come first, so that only the last of a chain gets a table.
    let mut is_needed = vec![false; graph.terms.len()];
    let others = live.iter().filter(|term| !study.bases.contains_key(term)).flat_map(|&term| &graph[term].operands);
    others.chain(graph.roots.iter().map(|root| &root.term)).for_each(|term| is_needed[term.index()] = true);
    for &term in large.iter().rev() {
        let Some(basis) = study.bases.get(&term).filter(|_| is_needed[term.index()]) else { continue };
        if study.work_saved(graph, term, &basis.keys, &is_needed) > LOOK_UP + basis.keys.len() {
            study.look_up(graph, term, &basis.keys);
        }
        let count = is_needed.len();
        graph[term].operands.iter().filter(|term| term.index() < count).for_each(|term| is_needed[term.index()] = true);
    }
}

struct Study {
    facts: Vec<Option<Facts>>,
    /// For each large term, a basis other than itself.
    bases: FxHashMap<TermId, Basis>,
}

impl Study {
    fn count(&self, term: TermId) -> Option<usize> {
        self.facts[term.index()]?.count()
    }

    fn cells(&self, keys: &[TermId]) -> usize {
        keys.iter().fold(1, |cells, &key| cells.saturating_mul(self.count(key).unwrap_or(usize::MAX)))
    }

    /// Goes back past an operand that could be a key, unless it is asked for `nearest` keys, or the operand is a
    /// condition or a coarser measure: the further back, the less is left to compute for each cell.
    fn basis(&self, graph: &Graph, term: TermId, nearest: bool) -> Option<Basis> {
        let is_fixed = |key: &Key| matches!(&key.place, Place::Linear(linear) if !linear.slopes.is_empty());
        match &graph[term].kind {
            Kind::Map(_) => {}
            Kind::Gather(keys) if !keys.iter().any(is_fixed) => {
                let keyed: Vec<_> = keys.iter().map(|key| key.dim).collect();
                graph[graph[term].operands[0]].shape().is_within(&keyed).then_some(())?;
            }
            _ => return None,
        }
        let mut basis = Basis { keys: Vec::new(), work: work(graph, term) };
        for operand in inputs(graph, term).filter(|&operand| !graph[operand].shape().is_empty()) {
            let is_better_key = |further: &Basis| {
                let cells = self.cells(&further.keys);
                let is_coarser =
                    |count: usize| further.keys.len() == 1 && cells > FEW && count.saturating_mul(4) <= cells;
                self.count(operand).is_some_and(|count| nearest || count <= 2 || is_coarser(count))
            };
            match self.bases.get(&operand).filter(|further| !is_better_key(further)) {
                Some(further) => {
                    basis.keys.extend(&further.keys);
                    basis.work += further.work;
                }
                None => basis.keys.push(operand),
            }
        }
        basis.keys.sort_unstable();
        basis.keys.dedup();
        let cells = self.cells(&basis.keys);
        let saves = graph.options.as_if_large || cells.saturating_mul(SAVING) <= graph.size(graph[term].free.iter());
        (cells <= LARGEST_TABLE && saves && basis.work <= MOST_WORK).then_some(basis)
    }

    /// The work between `term` and its keys, less what is done anyway.
    fn work_saved(&self, graph: &Graph, term: TermId, keys: &[TermId], is_needed: &[bool]) -> usize {
        let (mut saved, mut stack) = (0, vec![term]);
        while let Some(next) = stack.pop() {
            saved += work(graph, next);
            let is_saved =
                |input: &TermId| self.bases.contains_key(input) && !keys.contains(input) && !is_needed[input.index()];
            stack.extend(inputs(graph, next).filter(is_saved));
        }
        saved
    }

    /// Builds the table, as terms along new dimensions, and turns `term` into a gather from it.
    fn look_up(&self, graph: &mut Graph, term: TermId, basis: &[TermId]) {
        graph.origin = graph[term].origin;
        let (mut copies, mut keys) = (FxHashMap::default(), Vec::new());
        for &key in basis {
            let Some(facts) = self.facts[key.index()] else { return };
            let (dim, first) = (graph.new_dimension(facts.count().unwrap_or(1)), facts.low as i64);
            copies.insert(key, graph.linear(Linear::along(dim, first, 1)));
            keys.push(Key { dim, place: Place::Computed { first }, earlier: None });
        }
        let mut stack = vec![term];
        while let Some(&next) = stack.last() {
            let is_missing = |operand: &TermId| !copies.contains_key(operand) && !graph[*operand].shape().is_empty();
            if let Some(missing) = inputs(graph, next).find(is_missing) {
                stack.push(missing);
                continue;
            }
            let mut operands = graph[next].operands.clone();
            let skipped = operands.len() - inputs(graph, next).count();
            operands[skipped..]
                .iter_mut()
                .for_each(|operand| *operand = copies.get(operand).copied().unwrap_or(*operand));
            let free = graph.shape_of(&operands[skipped..]);
            copies.insert(next, graph.add(graph[next].kind.clone(), operands, free, Vec::new()));
            stack.pop();
        }
        let dims: Vec<DimId> = keys.iter().map(|key| key.dim).collect();
        let (table, unused) = (graph.stored(copies[&term], &dims), graph.constant(0.0));
        (graph[term].kind, graph[term].operands) = (Kind::Gather(keys), [&[table, unused], basis].concat());
    }
}

/// Its operands, but for a gather's source.
fn inputs(graph: &Graph, term: TermId) -> impl Iterator<Item = TermId> {
    graph[term].operands.iter().copied().skip(usize::from(matches!(graph[term].kind, Kind::Gather(_))))
}

fn work(graph: &Graph, term: TermId) -> usize {
    match graph[term].kind {
        Kind::Map(Map::Function(_) | Map::Operator(Operator::Power | Operator::Join | Operator::CompareText(_))) => 40,
        Kind::Map(Map::Find(_) | Map::Operator(Operator::Divide)) => 3,
        Kind::Gather(_) => LOOK_UP,
        _ => 1,
    }
}
