//! Columns that are typed already: a program's own, or a Parquet file's.

use std::ops::Range;
use std::sync::Arc;

use super::grid::{EMPTY, Field, Grid, Mark, Visit};
use crate::diagnostic::Place;
use crate::ir::{Type, cell};

/// A table in memory: columns of one length, each with its header.
pub type Frame = Arc<Vec<(String, FrameColumn)>>;

#[derive(Debug, Clone)]
pub enum FrameColumn {
    /// NaN is an empty cell.
    Numbers(Vec<f64>),
    /// Excel's serial numbers in the 1900 system; NaN is an empty cell.
    Dates(Vec<f64>),
    Booleans(Vec<Option<bool>>),
    /// Read as a file's fields are, so that `2024Q1` is a period and `""` an empty cell.
    Texts(Vec<String>),
    /// Texts that repeat, as positions among `labels`. One past the end is an empty cell.
    Coded {
        labels: Vec<String>,
        codes: Vec<u32>,
    },
}

impl FrameColumn {
    pub(super) fn rows(&self) -> usize {
        match self {
            Self::Numbers(cells) | Self::Dates(cells) => cells.len(),
            Self::Booleans(cells) => cells.len(),
            Self::Texts(cells) => cells.len(),
            Self::Coded { codes, .. } => codes.len(),
        }
    }

    pub(super) fn field(&self, row: usize) -> Field<'_> {
        let number = |ty, number: f64| if number.is_nan() { EMPTY } else { Field::Cell(ty, cell::checked(number)) };
        match self {
            Self::Numbers(cells) => number(Type::Number, cells[row]),
            Self::Dates(cells) => number(Type::Date, cells[row]),
            Self::Booleans(cells) => cells[row].map_or(EMPTY, |truth| Field::Cell(Type::Boolean, cell::boolean(truth))),
            Self::Texts(cells) => Field::Text(cells[row].trim()),
            Self::Coded { labels, codes } => {
                labels.get(codes[row] as usize).map_or(EMPTY, |text| Field::Text(text.trim()))
            }
        }
    }
}

/// Row 0 is the header.
#[derive(Debug)]
pub struct FrameGrid {
    name: String,
    headers: Vec<String>,
    frame: Frame,
    rows: Mark,
}

impl FrameGrid {
    pub fn new(name: String, frame: Frame) -> Result<Self, String> {
        let rows = frame.first().map_or(0, |(_, column)| column.rows());
        if let Some((header, column)) = frame.iter().find(|(_, column)| column.rows() != rows) {
            return Err(format!(
                "its columns differ in length: `{}` has {rows} cells and `{header}` has {}",
                frame[0].0,
                column.rows()
            ));
        }
        let rows = Mark::try_from(rows + 1).map_err(|_| "it has more than the limit of 4 billion rows")?;
        Ok(Self { name, headers: frame.iter().map(|(header, _)| header.clone()).collect(), frame, rows })
    }
}

impl Grid for FrameGrid {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn marks(&self) -> Range<Mark> {
        0..self.rows
    }

    fn scan<'a>(&'a self, marks: Range<Mark>, visit: Visit<'_, 'a>) -> Mark {
        let mut fields = Vec::new();
        for mark in marks.clone() {
            fields.clear();
            match mark.checked_sub(1) {
                None => fields.extend(self.headers.iter().map(|header| Field::Text(header.trim()))),
                Some(row) => fields.extend(self.frame.iter().map(|(_, column)| column.field(row as usize))),
            }
            if !visit(mark, &fields) {
                return mark + 1;
            }
        }
        marks.end
    }

    fn place(&self, row: Mark, field: Option<usize>) -> Place {
        let row = if row == 0 { String::new() } else { format!(", row {row}") };
        let column = field.and_then(|field| self.headers.get(field)).map(|header| format!(", column {header}"));
        Place::Named(format!("{}{row}{}", self.name, column.unwrap_or_default()))
    }

    fn emptied(&self) -> Option<Arc<dyn Grid>> {
        Some(Arc::new(Self { name: self.name(), headers: self.headers.clone(), frame: Frame::default(), rows: 0 }))
    }
}
