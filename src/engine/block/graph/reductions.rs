//! Turns reductions, running folds and kernels into terms.

use super::lower::Lowering;
use super::{Job, Key, Kind, Linear, Place, TermId};
use crate::engine::block::map::{ADD, MULTIPLY, Map};
use crate::functions::{self, folds};
use crate::ir::{DimId, Fold, KernelCall, Operator, Reduce, Shape};

/// A running fold this long, with few others beside it, is quicker as one job than as a recurrence.
const LONG_SERIES: usize = 64;

impl Lowering<'_> {
    pub fn reduce(&mut self, reduce: &Reduce) -> TermId {
        let total = self.fold(reduce, reduce.fold);
        if reduce.fold != Fold::Average {
            return total;
        }
        let count = self.fold(reduce, Fold::Count);
        self.graph.map(Map::Operator(Operator::Divide), &[total, count])
    }

    /// Folds one dimension at a time, the last first, which keeps the cells in order.
    fn fold(&mut self, reduce: &Reduce, fold: Fold) -> TermId {
        let operand = &self.graph.instance.program[reduce.operand];
        let by: Vec<_> = reduce.by.iter().map(|&(dim, _)| self.dim(dim)).collect();
        // Where no blank can come, a sum need not tell whether it has met a number.
        // The compiler's word on that holds only if no dimension is empty.
        let may_be_blank = operand.may_be_blank || self.has_empty_dimension;
        let is_plain_sum = fold == Fold::Count || (fold == Fold::Sum && !may_be_blank);
        let (combined, start) = if is_plain_sum { (Fold::Sum, 0.0) } else { (fold, folds::EMPTY) };
        let mut state = self.term(reduce.operand);
        if reduce.filter.is_some() || fold == Fold::Count {
            let filter = match reduce.filter {
                Some(filter) => self.term(filter),
                None => self.graph.constant(1.0),
            };
            let left_out = self.graph.constant(if by.is_empty() { start } else { folds::EMPTY });
            state = self.graph.map(Map::Term(fold), &[filter, state, left_out]);
        }
        let mut positions = Vec::new();
        for &(dim, key) in &reduce.by {
            let key = self.term(key);
            positions.push(self.graph.map(Map::Find(dim), &[key]));
        }

        // A dimension that is both folded and grouped by goes with the grouping, under which it has another meaning.
        let mut over = self.dims(&reduce.over);
        let mut groups = by.clone();
        if over.is_empty() || (over.len() > 1 && over.iter().any(|dim| by.contains(dim))) {
            groups = by.iter().map(|&dim| self.graph.new_dimension(self.graph.length(dim))).collect();
            over.extend(over.is_empty().then(|| self.graph.new_dimension(1)));
        }
        let mut spans = groups.clone();
        for &dim in over.iter().rev() {
            let operands = [vec![state], std::mem::take(&mut positions)].concat();
            let (free, by) =
                (self.graph.shape_of(&operands).without(&[dim]).without(&spans), std::mem::take(&mut spans));
            let kind = Kind::Fold { fold: combined, start: start.to_bits(), over: dim, by: by.clone() };
            state = self.graph.add(kind, operands, free, by);
        }
        // A term of its own for the result lets the state stay inside a block.
        let finish = if is_plain_sum && by.is_empty() { Kind::Copy } else { Kind::Map(Map::Finish(combined)) };
        let result = self.graph.add(finish, vec![state], self.graph[state].shape(), Vec::new());
        let rename = |(&dim, &own)| Key { dim, place: Place::Linear(Linear::along(own, 0, 1)), earlier: None };
        let unused = self.graph.constant(0.0);
        self.graph.gather(result, unused, groups.iter().zip(&by).map(rename).collect(), &[])
    }

    pub fn running(&mut self, fold: Fold, operand: TermId, along: DimId, descending: bool) -> TermId {
        let along = self.dim(along);
        let others = self.graph[operand].shape().without(&[along]);
        let is_long = self.graph.length(along) >= LONG_SERIES && self.graph.size(others.iter()) < LONG_SERIES / 4;
        if is_long && !self.graph[operand].is_looped {
            let kind = Kind::Batch(Job::Running { fold, descending }, vec![vec![along]]);
            let operand = self.graph.stored(operand, &[]);
            return self.graph.add(kind, vec![operand], others, vec![along]);
        }
        let result = self.pending(others.with(&[along]));
        let place = Place::Linear(Linear::along(along, if descending { 1 } else { -1 }, 1));
        let start = self.graph.constant(folds::run_start(fold));
        let before = self.graph.gather(result, start, vec![Key { dim: along, place, earlier: None }], &[]);
        let map = match fold {
            Fold::Sum => ADD,
            Fold::Product => MULTIPLY,
            _ => Map::Combine(fold),
        };
        let step = self.graph.map(map, &[before, operand]);
        self.graph[result].operands.push(step);
        self.graph[result].is_looped = self.graph[operand].is_looped;
        result
    }

    pub fn kernel(&mut self, call: &KernelCall, operands: &[TermId]) -> TermId {
        let primitive = functions::get(call.primitive);
        let axes = [self.dims(&call.axes[0]), self.dims(&call.axes[1])];
        let parameters = primitive.parameters.iter().take(call.arguments.len());
        let mut reads: Vec<_> = parameters.map(|parameter| parameter.along.dims(&axes)).collect();
        let mut operands: Vec<_> = operands.iter().map(|&operand| self.graph.stored(operand, &[])).collect();
        operands.drain(reads.len()..call.arguments.len());
        reads.extend(call.filter.map(|_| axes.concat()));
        let spans = primitive.result_along().dims(&axes);
        let free_of = |(&operand, read): (&TermId, &Vec<DimId>)| self.graph[operand].shape().without(read).to_vec();
        let free: Shape = operands.iter().zip(&reads).flat_map(free_of).collect();
        let (has_filter, descending) = (call.filter.is_some(), call.descending);
        let kind = Kind::Batch(Job::Kernel { primitive: call.primitive, axes, has_filter, descending }, reads);
        self.graph.add(kind, operands, free.without(&spans), spans)
    }
}
