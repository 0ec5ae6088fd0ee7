//! The cells of a sheet that are not empty.

use std::ops::Range;
use std::sync::Arc;

use super::grid::{EMPTY, Field, Grid, Mark, Visit};
use super::raw::Spellings;
use crate::diagnostic::Place;
use crate::ir::Type;
use crate::xlsx::{Address, column_name, on_sheet};

#[derive(Debug, Default)]
pub struct Sheet {
    file: String,
    name: String,
    /// In order, once [`Sheet::sorted`]. A text's number is its position in `texts`.
    cells: Vec<(Address, Type, f64)>,
    texts: Spellings,
    pub has_1904_dates: bool,
}

impl Sheet {
    pub fn new(file: &str, name: &str) -> Self {
        Self { file: file.into(), name: name.into(), ..Self::default() }
    }

    pub fn push(&mut self, address: Address, field: Field) {
        match field {
            Field::Cell(ty, value) => self.cells.push((address, ty, value)),
            _ if field.text().trim().is_empty() => {}
            _ => self.cells.push((address, Type::Text, self.texts.push(field.text().trim()) as f64)),
        }
    }

    pub fn sorted(mut self) -> Self {
        self.cells.sort_by_key(|&(address, ..)| address);
        self
    }

    pub fn cells(&self) -> impl Iterator<Item = (Address, Field<'_>)> {
        self.cells.iter().map(|&(address, ty, value)| (address, self.field(ty, value)))
    }

    fn field(&self, ty: Type, value: f64) -> Field<'_> {
        if ty == Type::Text { Field::Text(self.texts.get(value as usize)) } else { Field::Cell(ty, value) }
    }
}

impl Grid for Sheet {
    fn name(&self) -> String {
        format!("{}#{}", self.file, self.name)
    }

    fn marks(&self) -> Range<Mark> {
        0..self.cells.last().map_or(0, |(address, ..)| address.row + 1)
    }

    /// A run of empty rows is visited as one.
    fn scan<'a>(&'a self, marks: Range<Mark>, visit: Visit<'_, 'a>) -> Mark {
        let first = self.cells.partition_point(|(address, ..)| address.row < marks.start);
        let (mut next, mut fields) = (marks.start, Vec::new());
        for cells in self.cells[first..].chunk_by(|a, b| a.0.row == b.0.row) {
            let row = cells[0].0.row;
            if next < row.min(marks.end) && !visit(next, &[]) {
                return row;
            }
            if row >= marks.end {
                break;
            }
            fields.clear();
            for &(address, ty, value) in cells {
                fields.resize(address.column as usize, EMPTY);
                fields.push(self.field(ty, value));
            }
            next = row + 1;
            if !visit(row, &fields) {
                return next;
            }
        }
        marks.end
    }

    fn place(&self, row: Mark, field: Option<usize>) -> Place {
        let cells = match field {
            Some(column) => format!("{}{}", column_name(column as u32), row + 1),
            None => format!("{0}:{0}", row + 1),
        };
        Place::Named(format!("{}, {}", self.file, on_sheet(&self.name, cells)))
    }

    fn epoch(&self) -> f64 {
        if self.has_1904_dates { 1462.0 } else { 0.0 }
    }

    fn emptied(&self) -> Option<Arc<dyn Grid>> {
        Some(Arc::new(Self::new(&self.file, &self.name)))
    }
}
