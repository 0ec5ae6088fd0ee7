//! Primitives that work cell by cell, by family.

pub mod bonds;
pub mod dates;
pub mod day_count;
pub mod loans;
pub mod maths;
pub mod periods;
pub mod rounding;
pub mod special;
pub mod text;

use super::{Accepts, Parameter};
use crate::ir::{ErrorKind, cell};

pub const NUM: f64 = ErrorKind::Num.cell();
pub const VALUE: f64 = ErrorKind::Value.cell();
pub const DIVISION_BY_ZERO: f64 = ErrorKind::DivisionByZero.cell();

pub const fn number(name: &'static str) -> Parameter {
    Parameter::number(name)
}

pub const fn date(name: &'static str) -> Parameter {
    Parameter::new(name, Accepts::Date)
}

/// A count as Excel reads one: cut towards zero, on 15 significant digits.
pub fn whole(number: f64) -> f64 {
    cell::floor(number.abs()).copysign(number) + 0.0
}

/// The result where the arguments are in range, and else `#NUM!`.
pub fn provided(in_range: bool, result: impl FnOnce() -> f64) -> f64 {
    if in_range { result() } else { NUM }
}
