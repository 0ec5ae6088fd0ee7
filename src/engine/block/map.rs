//! The cell-by-cell operations of the block evaluator, and what each gives for one cell.

use crate::engine::Instance;
use crate::functions::random::seed;
use crate::functions::{self, folds, operators};
use crate::ir::cell::{self, same};
use crate::ir::{DimId, ErrorKind, Fold, Operator, PrimitiveId};

/// What a scan reads from a step that it has not reached. It outranks every other status, and nothing catches it.
pub const AHEAD: f64 = cell::status(66);

/// The state of every group of a reduction that has met a key which is no label.
pub const UNKEYED: f64 = cell::status(67);

/// The position of a key that finds no label.
pub const MISSING: f64 = -1.0;

pub const ADD: Map = Map::Operator(Operator::Add);
pub const SUBTRACT: Map = Map::Operator(Operator::Subtract);
pub const MULTIPLY: Map = Map::Operator(Operator::Multiply);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Map {
    /// Of one or two operands, but for `Join`.
    Operator(Operator),
    Function(PrimitiveId),
    Select,
    /// The position, from 0, of a label of this dimension.
    Find(DimId),
    /// The position from 0, of one counted from 1.
    Place,
    /// What a cell adds to a fold. The operands are the filter, the cell, and what to add if the cell is left out.
    Term(Fold),
    Combine(Fold),
    Finish(Fold),
    AddSeed,
    /// The operand, which shows this entry of `Graph::guesses` to be wrong if it is [`AHEAD`].
    Verify(usize),
}

impl Map {
    #[inline]
    pub fn apply(self, cells: &[f64], instance: &Instance) -> f64 {
        let first = cells[0];
        match self {
            Map::Operator(operator @ (Operator::IfBlank | Operator::IfError | Operator::IfNa)) => {
                if same(first, AHEAD) { AHEAD } else { operators::apply(operator, cells, instance.texts()) }
            }
            Map::Operator(operator) => unless_ahead(cells, operators::apply(operator, cells, instance.texts())),
            Map::Function(id) => unless_ahead(cells, functions::call(functions::get(id), cells, instance.texts())),
            Map::Select | Map::Find(_) | Map::Place if first.is_nan() => first,
            Map::Select => cells[if first == 0.0 { 2 } else { 1 }],
            Map::Find(dim) => instance.labels(dim).find(first, instance.texts()).map_or(MISSING, |at| at as f64),
            Map::Place => first.trunc().max(0.0) - 1.0,
            Map::Term(_) if first == 0.0 || cell::is_blank(first) => cells[2],
            Map::Term(fold) => folds::term(fold, cells[1], first),
            Map::Combine(fold) => combine(fold, first, cells[1]),
            Map::Finish(_) if same(first, UNKEYED) => ErrorKind::NotAvailable.cell(),
            Map::Finish(fold) => folds::finish(fold, first),
            Map::AddSeed => seed::add(first, cells[1]),
            Map::Verify(_) => first,
        }
    }

    /// Whether a blank or an error in any operand is the result.
    pub fn is_strict(self) -> bool {
        use Operator::{IfBlank, IfError, IfNa, IsError, IsNa, Known};
        match self {
            Map::Operator(operator) => !matches!(operator, IfBlank | IfError | IfNa | IsError | IsNa | Known),
            Map::Function(_) | Map::Find(_) | Map::Place | Map::AddSeed => true,
            _ => false,
        }
    }
}

#[inline]
pub fn unless_ahead(operands: &[f64], result: f64) -> f64 {
    if operands.iter().any(|&operand| same(operand, AHEAD)) { AHEAD } else { result }
}

/// [`folds::combine`], knowing the block evaluator's own statuses.
#[inline]
pub fn combine(fold: Fold, a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() {
        for status in [AHEAD, UNKEYED] {
            if same(a, status) || same(b, status) {
                return status;
            }
        }
    }
    folds::combine(fold, a, b)
}
