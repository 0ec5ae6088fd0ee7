//! Reductions that take one cell at a time. The state is itself a cell, so partial results combine.

use crate::ir::cell::{self, boolean, checked, is_blank, is_error, same};
use crate::ir::{BLANK, ErrorKind, Fold};

/// The state before any cell.
pub const EMPTY: f64 = cell::status(64);

/// The state of a sum or product that has met both blanks and numbers.
pub const MIXED: f64 = cell::status(65);

/// What one cell contributes under `where`: a state of its own.
#[inline]
pub fn term(fold: Fold, cell: f64, filter: f64) -> f64 {
    match fold {
        _ if is_error(filter) => filter,
        _ if filter == 0.0 || is_blank(filter) => EMPTY,
        Fold::Count if !is_error(cell) => boolean(!is_blank(cell)),
        _ => cell,
    }
}

/// The state of two runs of cells, one after the other. An average's state is the sum of its known cells.
#[inline]
pub fn combine(fold: Fold, a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() {
        return combine_statuses(fold, a, b);
    }
    match fold {
        Fold::Sum | Fold::Count | Fold::Average => checked(a + b),
        Fold::Product => checked(a * b),
        Fold::Min => a.min(b),
        Fold::Max => a.max(b),
        Fold::And => boolean(a != 0.0 && b != 0.0),
        Fold::Or => boolean(a != 0.0 || b != 0.0),
        Fold::First => a,
        Fold::Last => b,
    }
}

fn combine_statuses(fold: Fold, a: f64, b: f64) -> f64 {
    let is_real_error = |state: f64| is_error(state) && !same(state, MIXED);
    match fold {
        _ if same(a, EMPTY) => b,
        _ if same(b, EMPTY) => a,
        Fold::First => {
            if is_blank(a) {
                b
            } else {
                a
            }
        }
        Fold::Last => {
            if is_blank(b) {
                a
            } else {
                b
            }
        }
        _ if is_real_error(a) => a,
        _ if is_real_error(b) => b,
        Fold::Sum | Fold::Product => {
            if is_blank(a) && is_blank(b) {
                BLANK
            } else {
                MIXED
            }
        }
        _ => {
            if is_blank(a) {
                b
            } else {
                a
            }
        }
    }
}

/// The result, from the last state. A mixture of blanks and numbers is `#VALUE!`, as `""+1` is in Excel.
#[inline]
pub fn finish(fold: Fold, state: f64) -> f64 {
    match fold {
        Fold::Sum | Fold::Count | Fold::Or if same(state, EMPTY) => 0.0,
        Fold::Product | Fold::And if same(state, EMPTY) => 1.0,
        _ if same(state, EMPTY) => BLANK,
        _ if same(state, MIXED) => ErrorKind::Value.cell(),
        Fold::And | Fold::Or if !state.is_nan() => boolean(state != 0.0),
        _ => state,
    }
}

/// The next cell of a running fold, after `previous`.
#[inline]
pub fn run_on(fold: Fold, previous: f64, cell: f64) -> f64 {
    match (fold, cell::passed_on(&[previous, cell])) {
        (Fold::Sum | Fold::Product, Some(status)) => status,
        _ => combine(fold, previous, cell),
    }
}

/// What a running fold holds before its first cell.
pub fn run_start(fold: Fold) -> f64 {
    finish(fold, EMPTY)
}
