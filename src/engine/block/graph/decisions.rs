//! The columns that steer a large calculation: ages, terms and durations, which decide its conditions and look-ups.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Graph, Kind, Known, TermId};
use crate::engine::block::map::Map;
use crate::ir::{DimId, Operator};

/// A term of fewer cells is not worth studying.
pub(super) const LARGE: usize = 1 << 16;

impl Graph<'_> {
    /// Whether it has many cells, which come from the meeting of several dimensions.
    fn is_large(&self, term: TermId) -> bool {
        let free = &self[term].free;
        free.len() > 1 && self.options.is_large(self.size(free.iter()), LARGE)
    }

    /// The columns and scalars that large decisions read, which take little to compute first. Their bounds are then known.
    pub fn inputs_of_decisions(&self) -> Vec<TermId> {
        let decides = |map| {
            use Operator::{Compare, Int, Power};
            matches!(map, Map::Operator(Compare(_) | Int | Power) | Map::Function(_) | Map::Find(_) | Map::Place)
        };
        let inputs = self.inputs_of(decides);
        if inputs.iter().all(|&input| self[input].is_leaf()) {
            return Vec::new();
        }
        // A running fold's term comes before what it reads, so two passes see the whole of it.
        let mut is_heavy = vec![false; self.terms.len()];
        for (number, term) in self.terms.iter().enumerate().chain(self.terms.iter().enumerate()) {
            let is_wide = term.space().count() > 1 && self.size(&term.space().collect::<Vec<_>>()) >= LARGE;
            is_heavy[number] = is_wide || term.operands.iter().any(|operand| is_heavy[operand.index()]);
        }
        inputs.into_iter().filter(|&input| !self[input].is_leaf() && !is_heavy[input.index()]).collect()
    }

    /// Makes a term known.
    pub fn settle(&mut self, term: TermId, cells: Arc<Vec<f64>>) {
        let layout = self[term].shape().to_vec();
        self[term].kind =
            if layout.is_empty() { Kind::Constant(cells[0].to_bits()) } else { Kind::Known(self.known.len()) };
        (self[term].free, self[term].spans, self[term].operands) = (self[term].shape(), Vec::new(), Vec::new());
        self.known.push(Known::new(cells, layout));
    }

    /// The known columns that large conditions and whole numbers follow. Lanes that agree in these move in step.
    pub fn steering_columns(&self) -> Vec<(TermId, DimId, &Known)> {
        let steers = |map| matches!(map, Map::Operator(Operator::Compare(_) | Operator::Int));
        let column = |input: TermId| match self[input].kind {
            Kind::Known(known) => Some((input, self[input].free[0], &self.known[known])),
            _ => None,
        };
        self.inputs_of(steers).into_iter().filter_map(column).collect()
    }

    /// The terms of one dimension or none that the large maps of this kind read, directly or through other large maps.
    fn inputs_of(&self, is_wanted: impl Fn(Map) -> bool) -> Vec<TermId> {
        let map_of = |term: TermId| match self[term].kind {
            Kind::Map(map) if map != Map::AddSeed && !self[term].is_looped && self.is_large(term) => Some(map),
            _ => None,
        };
        let mut stack: Vec<_> = self.live().into_iter().filter(|&term| map_of(term).is_some_and(&is_wanted)).collect();
        let (mut seen, mut inputs) = (FxHashSet::default(), Vec::new());
        while let Some(term) = stack.pop() {
            if !seen.insert(term) {
                continue;
            }
            if map_of(term).is_some() {
                stack.extend(&self[term].operands);
            } else if self[term].free.len() + self[term].spans.len() <= 1 {
                inputs.push(term);
            }
        }
        inputs
    }
}
