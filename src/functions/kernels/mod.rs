//! Primitives that read whole series or matrices.

use super::{Along, Failure, Primitive};
use crate::ir::Texts;

#[derive(Clone, Copy)]
pub struct Kernel {
    pub axes: Axes,
    /// The axes that the result keeps.
    pub result: Along,
    /// Whether the order of the first axis matters, so that it must be an ordered dimension.
    pub needs_order: bool,
}

/// How the dimensions in `over` make up the axes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Axes {
    /// All of them, as one series.
    One,
    /// The first half are the rows and the second half the columns, which must be as many.
    Square,
    /// The last is the columns, and the others the rows.
    RowsAndColumn,
}

/// One call: each argument is a single cell, a series, or a matrix by rows, as its parameter says.
pub struct Operands<'a> {
    pub arguments: &'a [Vec<f64>],
    /// The `where` condition along every axis in use. Arguments may hold anything where it is false or blank.
    pub filter: Option<&'a [f64]>,
    /// The length of each axis; 1 for a second that is not in use.
    pub lengths: [usize; 2],
    pub descending: bool,
    pub texts: &'a Texts,
}

/// The result's cells, by rows, with `where`, blanks and errors dealt with. A failure is the error of every cell.
pub fn run(_primitive: &Primitive, _operands: &Operands) -> Result<Vec<f64>, Failure> {
    todo!()
}
