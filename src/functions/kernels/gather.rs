//! Applies `where`, `descending` and the rules of blanks and errors, so that a kernel's body sees plain numbers.

use std::borrow::Cow;
use std::ops::Index;

use super::{Axes, Blanks, Kernel, Operands};
use crate::functions::{Along, Failure, Primitive};
use crate::ir::cell::{is_blank, is_error};
use crate::ir::{BLANK, ErrorKind, Texts};

/// The arguments of a call, cut down to the rows and columns that count, of which there is at least one.
pub struct Data<'a> {
    arguments: Vec<Cow<'a, [f64]>>,
    /// The places that count along each axis, unless all do, in order.
    kept: [Option<Vec<usize>>; 2],
    pub lengths: [usize; 2],
    pub descending: bool,
    pub texts: &'a Texts,
}

pub enum Gathered<'a> {
    Data(Data<'a>),
    /// Every cell of the result is this.
    Settled(f64),
}

pub fn size(along: Along, [rows, columns]: [usize; 2]) -> usize {
    match along {
        Along::Neither => 1,
        Along::First => rows,
        Along::Second => columns,
        Along::Both => rows * columns,
    }
}

pub fn gather<'a>(primitive: &Primitive, kernel: &Kernel, operands: &Operands<'a>) -> Result<Gathered<'a>, Failure> {
    let mut data = Data {
        arguments: operands.arguments.iter().map(|cells| Cow::Borrowed(cells.as_slice())).collect(),
        kept: [None, None],
        lengths: operands.lengths,
        descending: operands.descending,
        texts: operands.texts,
    };
    if let Some(filter) = operands.filter {
        if let Some(&error) = filter.iter().find(|&&cell| is_error(cell)) {
            return Ok(Gathered::Settled(error));
        }
        for (axis, places) in picked(kernel.axes, filter, operands.lengths)?.into_iter().enumerate() {
            data.keep(primitive, axis, places);
        }
    }
    if operands.descending && kernel.axes == Axes::One {
        data.keep(primitive, 0, (0..data.lengths[0]).rev().collect());
    }
    if data.lengths.contains(&0) {
        return Ok(Gathered::Settled(kernel.if_empty));
    }
    if data.arguments.iter().any(|cells| cells.iter().fold(false, |any, cell| any | cell.is_nan()))
        && let Some(cell) = settle_statuses(primitive, kernel, &mut data)?
    {
        return Ok(Gathered::Settled(cell));
    }
    if kernel.axes == Axes::Square && data.lengths[0] != data.lengths[1] {
        return Err(not_square(data.lengths));
    }
    Ok(Gathered::Data(data))
}

fn not_square([rows, columns]: [usize; 2]) -> Failure {
    Failure::new(ErrorKind::Value, format!("the matrix is not square: it is {rows} by {columns}"))
}

/// The rows and columns that `where` picks. A square's are read off its diagonal, so a condition on either serves for both.
fn picked(axes: Axes, filter: &[f64], [rows, columns]: [usize; 2]) -> Result<[Vec<usize>; 2], Failure> {
    let holds = |row: usize, column: usize| filter[row * columns + column].abs() > 0.0;
    let picked: [Vec<usize>; 2] = match axes {
        Axes::One => return Ok([(0..rows).filter(|&row| holds(row, 0)).collect(), vec![0]]),
        Axes::Square if rows != columns => return Err(not_square([rows, columns])),
        Axes::Square => std::array::from_fn(|_| (0..rows).filter(|&place| holds(place, place)).collect()),
        Axes::RowsAndColumn => [
            (0..rows).filter(|&row| (0..columns).any(|column| holds(row, column))).collect(),
            (0..columns).filter(|&column| (0..rows).any(|row| holds(row, column))).collect(),
        ],
    };
    if picked[0].iter().all(|&row| picked[1].iter().all(|&column| holds(row, column))) {
        return Ok(picked);
    }
    Err(Failure::new(ErrorKind::Value, "`where` on a matrix must leave out whole rows and columns"))
}

/// The result, if blanks and errors settle it. Otherwise the rows that blanks leave out are gone.
fn settle_statuses(primitive: &Primitive, kernel: &Kernel, data: &mut Data) -> Result<Option<f64>, Failure> {
    let each = || primitive.parameters.iter().zip(&data.arguments);
    let read_whole = each().filter(|(parameter, _)| kernel.blanks != Blanks::Seen || parameter.along == Along::Neither);
    if let Some(&error) = read_whole.flat_map(|(_, cells)| cells.iter()).find(|&&cell| is_error(cell)) {
        return Ok(Some(error));
    }
    let is_all_blank = |cells: &[f64]| cells.iter().all(|&cell| is_blank(cell));
    let first_series = each().find(|(parameter, _)| parameter.along != Along::Neither);
    let mut needed = each().filter(|(parameter, _)| parameter.along == Along::Neither).chain(first_series);
    if needed.any(|(_, cells)| is_all_blank(cells)) {
        return Ok(Some(BLANK));
    }
    if kernel.blanks == Blanks::Skipped {
        let is_known =
            |row: usize| each().all(|(parameter, cells)| parameter.along != Along::First || !cells[row].is_nan());
        let rows = (0..data.lengths[0]).filter(|&row| is_known(row)).collect();
        data.keep(primitive, 0, rows);
    }
    let mut each = primitive.parameters.iter().zip(&data.arguments);
    match each.find(|(_, cells)| kernel.blanks != Blanks::Seen && cells.iter().any(|cell| cell.is_nan())) {
        Some((parameter, _)) => Err(some_blank(primitive.name, parameter.name)),
        None => Ok((data.lengths[0] == 0).then_some(BLANK)),
    }
}

pub fn some_blank(function: &str, parameter: &str) -> Failure {
    let why = format!(
        "{function} does not skip blanks, and there is one in its {parameter}; add `where KNOWN(…)`, or use IFBLANK"
    );
    Failure::new(ErrorKind::Value, why)
}

impl Data<'_> {
    /// An argument that runs along no axis.
    pub fn single(&self, argument: usize) -> f64 {
        self.arguments[argument][0]
    }

    fn keep(&mut self, primitive: &Primitive, axis: usize, places: Vec<usize>) {
        if places.iter().copied().eq(0..self.lengths[axis]) {
            return;
        }
        let [rows, columns] = self.lengths;
        for (parameter, cells) in primitive.parameters.iter().zip(&mut self.arguments) {
            *cells = Cow::Owned(match (parameter.along, axis) {
                (Along::First, 0) | (Along::Second, 1) => places.iter().map(|&place| cells[place]).collect(),
                (Along::Both, 0) => {
                    places.iter().flat_map(|&row| &cells[row * columns..][..columns]).copied().collect()
                }
                (Along::Both, _) => (0..rows)
                    .flat_map(|row| places.iter().map(move |column| row * columns + column))
                    .map(|at| cells[at])
                    .collect(),
                _ => continue,
            });
        }
        self.lengths[axis] = places.len();
        self.kept[axis] = Some(places.into_iter().map(|place| self.origin(axis, place)).collect());
    }

    fn origin(&self, axis: usize, place: usize) -> usize {
        self.kept[axis].as_ref().map_or(place, |kept| kept[place])
    }

    /// Puts a body's result back on the whole axes, which are blank where they were left out.
    pub fn scatter(&self, kernel: &Kernel, lengths: [usize; 2], mut cells: Vec<f64>) -> Vec<f64> {
        let whole = size(kernel.result, lengths);
        if kernel.is_packed || kernel.result == Along::Neither || self.kept == [None, None] {
            cells.resize(whole, BLANK);
            return cells;
        }
        let mut result = vec![BLANK; whole];
        for (at, cell) in cells.into_iter().enumerate() {
            result[match kernel.result {
                Along::Both => self.origin(0, at / self.lengths[1]) * lengths[1] + self.origin(1, at % self.lengths[1]),
                along => self.origin(usize::from(along == Along::Second), at),
            }] = cell;
        }
        result
    }
}

impl Index<usize> for Data<'_> {
    type Output = [f64];

    fn index(&self, argument: usize) -> &[f64] {
        &self.arguments[argument]
    }
}
