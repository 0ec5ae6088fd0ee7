//! Primitives that read whole series or matrices.

pub mod cash_flows;
pub mod fourier;
mod gather;
pub mod matrices;
pub mod order;
pub mod statistics;
pub mod tables;
#[cfg(test)]
mod tests;

use gather::{Data, Gathered};

use super::{Along, Body, Excel, Failure, Parameter, Primitive};
use crate::ir::{BLANK, Texts, cell};

#[derive(Clone, Copy)]
pub struct Kernel {
    pub axes: Axes,
    /// The axes that the result keeps.
    pub result: Along,
    /// Whether the order of the first axis matters, so that it must be an ordered dimension.
    pub needs_order: bool,
    /// The result when `where` leaves no cell.
    pub if_empty: f64,
    pub blanks: Blanks,
    /// The result fills the axis from its start, rather than the places of the cells that it came from.
    pub is_packed: bool,
    /// How many copies of its matrix it holds while it works.
    copies: u8,
    body: Compute,
    /// What a reader should know about a result that is not an error.
    caution: Option<fn(&Data) -> Option<String>>,
    /// The workbook's spelling under `descending`, and for ranges with gaps, where these differ from the usual one.
    descending: Option<Excel>,
    with_gaps: Option<Excel>,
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

/// What a blank in a series does. If the first series is all blank, so is the result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Blanks {
    /// Its row is left out.
    Skipped,
    /// It is an error, since skipping it would read it as zero or move the later cells.
    Refused,
    /// The body sees blanks, and errors too, since it reads only some of the cells.
    Seen,
}

#[derive(Clone, Copy)]
enum Compute {
    One(fn(&Data) -> Result<f64, Failure>),
    Many(fn(&Data) -> Result<Vec<f64>, Failure>),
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
pub fn run(primitive: &Primitive, operands: &Operands) -> Result<Vec<f64>, Failure> {
    let Body::Kernel(kernel) = &primitive.body else { unreachable!("`{}` is not a kernel", primitive.name) };
    let data = match gather::gather(primitive, kernel, operands)? {
        Gathered::Data(data) => data,
        Gathered::Settled(cell) => return Ok(vec![cell; gather::size(kernel.result, operands.lengths)]),
    };
    let mut cells = match kernel.body {
        Compute::One(body) => vec![body(&data)?],
        Compute::Many(body) => body(&data)?,
    };
    cells.iter_mut().for_each(|cell| *cell = cell::checked(*cell));
    Ok(data.scatter(kernel, operands.lengths, cells))
}

/// A warning about this call's result, such as that another rate of return exists.
pub fn caution(primitive: &Primitive, operands: &Operands) -> Option<String> {
    let Body::Kernel(kernel) = &primitive.body else { return None };
    match gather::gather(primitive, kernel, operands) {
        Ok(Gathered::Data(data)) => kernel.caution?(&data),
        _ => None,
    }
}

impl Primitive {
    /// Whether [`caution`] can ever have something to say.
    pub fn may_caution(&self) -> bool {
        matches!(self.body, Body::Kernel(Kernel { caution: Some(_), .. }))
    }

    /// The cells that a kernel needs besides its arguments and its result, for axes of these lengths.
    pub fn workspace(&self, [rows, columns]: [usize; 2]) -> f64 {
        let Body::Kernel(kernel) = &self.body else { return 0.0 };
        f64::from(kernel.copies) * rows as f64 * columns as f64
    }

    /// How a workbook computes one call, from ranges in their natural order, of which some cells may be `""`.
    pub fn spelling(&self, descending: bool, has_gaps: bool) -> Excel {
        let Body::Kernel(kernel) = &self.body else { return self.excel };
        kernel.descending.filter(|_| descending).or(kernel.with_gaps.filter(|_| has_gaps)).unwrap_or(self.excel)
    }
}

const fn series(name: &'static str) -> Parameter {
    Parameter::number(name).along(Along::First)
}

impl Kernel {
    /// One cell from a series whose blanks are skipped, until told otherwise.
    const fn one(body: fn(&Data) -> Result<f64, Failure>) -> Self {
        Self {
            axes: Axes::One,
            result: Along::Neither,
            needs_order: false,
            if_empty: BLANK,
            blanks: Blanks::Skipped,
            is_packed: false,
            copies: 0,
            body: Compute::One(body),
            caution: None,
            descending: None,
            with_gaps: None,
        }
    }

    const fn many(result: Along, body: fn(&Data) -> Result<Vec<f64>, Failure>) -> Self {
        Self { result, body: Compute::Many(body), ..Self::one(|_| Ok(BLANK)) }
    }

    const fn blanks(self, blanks: Blanks) -> Self {
        Self { blanks, ..self }
    }

    const fn ordered(self) -> Self {
        Self { needs_order: true, ..self.descending(Excel::Frozen) }
    }

    const fn descending(self, spelling: Excel) -> Self {
        Self { descending: Some(spelling), ..self }
    }

    const fn with_gaps(self, spelling: Excel) -> Self {
        Self { with_gaps: Some(spelling), ..self }
    }

    /// Its entry, which has the same name in Excel until told otherwise.
    const fn named(self, name: &'static str, parameters: &'static [Parameter]) -> Primitive {
        Primitive::new(name, parameters, Body::Kernel(self)).excel_name(name)
    }
}
