//! A reduction over the whole, from the same reduction over each part.

use super::rewrite::add;
use crate::diagnostic::Diagnostic;
use crate::functions::folds::{self, EMPTY, MIXED};
use crate::ir::cell::{self, same};
use crate::ir::{ErrorKind, Fold, NodeId, Op, Program, Reduce, Role, Shape, Type};

/// Adds the count that goes with a part's total, if it needs one.
///
/// An average is weighted by its known cells. A sum of no cells is 0, yet must not turn another part's blanks into a
/// mixture, so the cells that pass `where` are counted.
pub fn add_count(program: &mut Program, total: NodeId) -> Option<NodeId> {
    let Op::Reduce(reduce) = program[total].op.clone() else { return None };
    let operand = match reduce.fold {
        Fold::Average => reduce.operand,
        Fold::Sum | Fold::Product | Fold::And | Fold::Or if program[reduce.operand].may_be_blank => {
            let (one, shape) =
                (add(program, Op::Constant(1.0), Shape::default(), total), program[reduce.operand].shape.clone());
            add(program, Op::Copy(one, Role::Spread), shape, total)
        }
        _ => return None,
    };
    let shape = program[total].shape.clone();
    let count = add(program, Op::Reduce(Reduce { fold: Fold::Count, operand, ..reduce }), shape, total);
    program[count].ty = Type::Number;
    Some(count)
}

pub struct Total {
    fold: Fold,
    states: Vec<f64>,
    counts: Vec<f64>,
    /// Some part's blanks have met another's numbers, which no part can see for itself.
    is_mixed: bool,
}

impl Total {
    pub fn new(fold: Fold, cells: usize) -> Self {
        Self { fold, states: vec![EMPTY; cells], counts: vec![0.0; cells], is_mixed: false }
    }

    /// `counts` is empty if the fold needs none.
    pub fn add(&mut self, cells: &[f64], counts: &[f64]) {
        for (at, (state, &cell)) in self.states.iter_mut().zip(cells).enumerate() {
            let count = counts.get(at).copied();
            let share = match (self.fold, count) {
                // A mixture within a part has become `#VALUE!`, and must still give way to other errors.
                (Fold::Sum | Fold::Product, _) if same(cell, ErrorKind::Value.cell()) => MIXED,
                _ if cell.is_nan() => cell,
                (_, Some(0.0)) => EMPTY,
                (Fold::Average, Some(count)) => cell::checked(cell * count),
                _ => cell,
            };
            let combined = folds::combine(self.fold, *state, share);
            self.is_mixed |= same(combined, MIXED) && !same(*state, MIXED) && !same(share, MIXED);
            *state = combined;
            self.counts[at] += count.unwrap_or(0.0);
        }
    }

    /// Why the total is an error, where no part's is.
    pub fn cause(&self, program: &Program, node: NodeId) -> Option<Diagnostic> {
        let value = program[node].within.map_or(String::new(), |value| format!(" in `{}`", program[value].name));
        let fold = if self.fold == Fold::Product { "PRODUCT" } else { "SUM" };
        self.is_mixed.then(|| {
            Diagnostic::error(format!("`{fold}` meets blanks among its numbers{value}"))
                .at(&program[node].span)
                .hint("to leave the blanks out, add `where KNOWN(…)`; `IFBLANK` fills them")
        })
    }

    pub fn finish(self) -> Vec<f64> {
        let finish = |(&state, &count): (&f64, &f64)| match folds::finish(self.fold, state) {
            sum if self.fold == Fold::Average && !sum.is_nan() => sum / count,
            total => total,
        };
        self.states.iter().zip(&self.counts).map(finish).collect()
    }
}
