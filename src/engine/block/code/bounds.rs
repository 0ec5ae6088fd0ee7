//! A loop that only folds the cells where `j <= s`, or the like, need not visit the others.

use rustc_hash::FxHashSet;

use super::places::Places;
use super::stores::Stores;
use crate::engine::block::graph::{Graph, Kind, Linear, TermId};
use crate::engine::block::map::Map;
use crate::ir::{Comparison, DimId, Operator};

/// A cell counts only if `linear` is at most, or at least, the comparison's other operand.
pub struct Limit {
    pub linear: Linear,
    /// The comparison and which operand that is; 0 if there is none.
    pub other: Option<(TermId, usize)>,
    pub is_at_most: bool,
}

/// The limits on a loop along `dim`, inside so many others, that holds `terms`.
pub fn limits(
    graph: &Graph,
    places: &Places,
    stores: &Stores,
    terms: &[TermId],
    dim: DimId,
    level: usize,
) -> Vec<Limit> {
    let inside: FxHashSet<_> = terms.iter().copied().collect();
    let mut filter = None;
    for &id in terms {
        let term = &graph[id];
        let is_read_later =
            places.home(id).len() <= level || stores.of(id).iter().any(|&store| stores.layouts[store].level <= level);
        let steps_back = matches!(&term.kind, Kind::Gather(keys) if keys.iter().any(|key| key.dim == dim));
        if (steps_back && inside.contains(&term.operands[0])) || matches!(term.kind, Kind::Map(Map::Verify(_))) {
            return Vec::new();
        }
        if is_read_later {
            let state = term.operands.first().map(|&state| &graph[state]).filter(|_| term.over() == Some(dim));
            let own =
                state.filter(|state| matches!(state.kind, Kind::Map(Map::Term(_)))).map(|state| state.operands[0]);
            if own.is_none() || filter.replace(own).is_some_and(|other| other != own) {
                return Vec::new();
            }
        }
    }

    // An error in any part of an `AND` counts wherever it is, so every part must be a limit.
    let (mut limits, mut parts) = (Vec::new(), Vec::from_iter(filter.flatten()));
    while let Some(part) = parts.pop() {
        let operands = &graph[part].operands;
        match graph[part].kind {
            Kind::Map(Map::Operator(Operator::And)) => parts.extend(operands),
            Kind::Map(Map::Select) if Some(part) == filter.flatten() && graph[operands[2]].constant() == Some(0.0) => {
                parts.push(operands[0]);
            }
            Kind::Map(Map::Operator(Operator::Compare(comparison))) if inside.contains(&part) => {
                let Some(limit) = limit(graph, part, comparison, dim) else { return Vec::new() };
                limits.push(limit);
            }
            _ => return Vec::new(),
        }
    }
    limits
}

fn limit(graph: &Graph, term: TermId, comparison: Comparison, dim: DimId) -> Option<Limit> {
    let is_at_most = match comparison {
        Comparison::Less | Comparison::LessOrEqual => true,
        Comparison::Greater | Comparison::GreaterOrEqual => false,
        Comparison::Equal | Comparison::NotEqual => return None,
    };
    let sides = &graph[term].operands;
    let is_fixed = |side: usize| !graph[sides[side]].shape().has(dim);
    let limit = match (graph.as_linear(sides[0]), graph.as_linear(sides[1])) {
        (Some(left), Some(right)) => Limit { linear: left.plus(-1, &right)?, other: None, is_at_most },
        (Some(linear), None) if is_fixed(1) => Limit { linear, other: Some((term, 1)), is_at_most },
        (None, Some(linear)) if is_fixed(0) => Limit { linear, other: Some((term, 0)), is_at_most: !is_at_most },
        _ => return None,
    };
    (limit.linear.slope(dim) != 0).then_some(limit)
}
