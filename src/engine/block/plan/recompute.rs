//! A huge or a cheap value that one loop would have to keep for a later one is computed again there instead.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Item, Nest};
use crate::engine::block::graph::{Graph, Kind, Reach, TermId};
use crate::engine::block::map::Map;
use crate::ir::Operator;

/// With fewer cells, a value is cheaper to keep.
const HUGE: usize = 1 << 22;

/// Gives each later stage copies of its own of the huge terms that it reads. False if there are none.
pub fn recompute(graph: &mut Graph, plan: &[Item]) -> bool {
    let stages = stages(plan);
    let is_huge =
        |graph: &Graph, term: TermId| is_huge(graph, term) && !graph.roots.iter().any(|root| root.term == term);
    let before = graph.terms.len();
    for (item, terms) in plan.iter().zip(&stages) {
        let Item::Nest(Nest::Lanes(dim) | Nest::Steps(dim, _), _) = *item else { continue };
        let own: FxHashSet<_> = terms.iter().copied().collect();
        let mut links = Vec::new();
        for &reader in terms {
            let is_kept = |&(slot, &term): &(usize, &TermId)| {
                !own.contains(&term) && is_huge(graph, term) && graph.reach(reader, slot, dim) == Reach::Aligned
            };
            links.extend(graph[reader].operands.iter().enumerate().filter(is_kept).map(|(slot, _)| (reader, slot)));
        }
        let mut copies = FxHashMap::default();
        while let Some((reader, slot)) = links.pop() {
            let term = graph[reader].operands[slot];
            let copy = *copies.entry(term).or_insert_with(|| {
                let copy = graph.duplicate(term);
                let slots = 0..graph[copy].operands.len();
                links.extend(slots.filter(|&slot| is_huge(graph, graph[copy].operands[slot])).map(|slot| (copy, slot)));
                copy
            });
            graph[reader].operands[slot] = copy;
        }
    }
    graph.terms.len() > before
}

/// Inside a scan with several loops over lanes, gives each its own copy of what costs no more than a load.
pub fn repeat_cheap(graph: &mut Graph, items: &[Item]) -> bool {
    let mut is_changed = false;
    for item in items {
        let Item::Nest(Nest::Steps(step, _), body) = item else { continue };
        is_changed |= repeat_cheap(graph, body);
        let in_scan: FxHashSet<_> = item.terms().into_iter().collect();
        for inner in body {
            let Item::Nest(Nest::Lanes(dim), _) = inner else { continue };
            let (terms, mut copies) = (inner.terms(), FxHashMap::default());
            let own: FxHashSet<_> = terms.iter().copied().collect();
            for reader in terms {
                for slot in 0..graph[reader].operands.len() {
                    let term = graph[reader].operands[slot];
                    let term =
                        if graph[term].kind == Kind::Copy && graph[graph[term].operands[0]].free == graph[term].free {
                            graph[term].operands[0]
                        } else {
                            term
                        };
                    let is_aligned = [*step, *dim].iter().all(|&dim| graph.reach(reader, slot, dim) == Reach::Aligned);
                    let is_outside = |input: &TermId| !in_scan.contains(input);
                    let is_cheap = match graph[term].kind {
                        Kind::Map(Map::Operator(Operator::Compare(_))) => graph[term].operands.iter().all(is_outside),
                        _ => graph.as_shift(term).is_some() && is_outside(&graph[term].operands[1]),
                    };
                    if is_aligned && is_cheap && in_scan.contains(&term) && !own.contains(&term) {
                        graph[reader].operands[slot] = *copies.entry(term).or_insert_with(|| graph.duplicate(term));
                        is_changed = true;
                    }
                }
            }
        }
    }
    is_changed
}

/// The cells of the huge terms that pass from one stage to another.
pub fn kept(graph: &Graph, plan: &[Item]) -> f64 {
    let stages = stages(plan);
    let stage_of: FxHashMap<_, _> =
        stages.iter().zip(0..).flat_map(|(terms, n)| terms.iter().map(move |&t| (t, n))).collect();
    let crosses = |(&reader, stage): (&TermId, &usize)| {
        let (stage_of, stage) = (&stage_of, *stage);
        graph[reader].operands.iter().filter(move |&&term| is_huge(graph, term) && stage_of[&term] != stage)
    };
    let kept: FxHashSet<_> = stage_of.iter().flat_map(crosses).collect();
    kept.into_iter().map(|&term| graph.size(graph[term].free.iter()) as f64).sum()
}

fn is_huge(graph: &Graph, term: TermId) -> bool {
    let own = &graph[term];
    let is_plain = !own.is_leaf() && !own.is_binder() && own.spans.is_empty() && own.free.len() > 1;
    is_plain && graph.options.is_large(graph.size(own.free.iter()), HUGE)
}

/// The terms of each item.
fn stages(plan: &[Item]) -> Vec<Vec<TermId>> {
    plan.iter().map(Item::terms).collect()
}
