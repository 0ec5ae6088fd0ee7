//! Finds a table's cells again in its files.

use std::sync::Arc;

use super::grid::{EMPTY, Field, Grid, Mark, Row};
use super::header::{Layout, Slot};
use crate::diagnostic::Place;
use crate::diagnostic::words::listed;
use crate::ir::TableOrigin;

/// A wide table's column, with the label that heads it.
type SpreadColumn = (usize, String);

#[derive(Debug, Default)]
pub struct Origin {
    /// The request's fields.
    pub names: Vec<String>,
    pub parts: Vec<Part>,
}

/// The rows that come from one file.
#[derive(Debug)]
pub struct Part {
    pub grid: Arc<dyn Grid>,
    pub layout: Layout,
    pub first_row: usize,
    pub marks: Vec<Mark>,
    pub spread: Vec<u32>,
}

impl Origin {
    pub fn rows(&self) -> usize {
        self.parts.last().map_or(0, |part| part.first_row + part.marks.len())
    }

    /// The place of a row's cell in one of the request's fields, or of the whole row.
    pub fn place_of(&self, row: usize, field: Option<usize>) -> Place {
        let Some((part, mark, across)) = self.find(row) else { return Place::Named(self.name()) };
        match (field.map(|field| part.layout.slots[field]), across) {
            (Some(Slot::At(at)), _) => part.grid.place(mark, Some(at)),
            (Some(Slot::Label), Some(&(at, _))) => part.grid.place(part.layout.header, Some(at)),
            (_, across) => part.grid.place(mark, across.map(|&(at, _)| at)),
        }
    }

    pub fn field(&self, row: usize, field: usize) -> Field<'_> {
        let Some((part, mark, across)) = self.find(row) else { return EMPTY };
        match (part.layout.slots[field], across) {
            (Slot::Label, Some((_, label))) => Field::Text(label),
            (Slot::At(at), _) | (Slot::Spread, Some(&(at, _))) => {
                Row::at(&*part.grid, mark).map_or(EMPTY, |row| row.get(at))
            }
            _ => EMPTY,
        }
    }

    fn find(&self, row: usize) -> Option<(&Part, Mark, Option<&SpreadColumn>)> {
        let part = self.parts[..self.parts.partition_point(|part| part.first_row <= row)].last()?;
        let row = row - part.first_row;
        Some((part, *part.marks.get(row)?, part.spread.get(row).map(|&across| &part.layout.spread[across as usize])))
    }
}

impl TableOrigin for Origin {
    fn name(&self) -> String {
        if self.parts.is_empty() {
            return "no file".into();
        }
        listed(self.parts.iter().map(|part| part.grid.name()), 3)
    }

    fn place(&self, row: usize, column: Option<&str>) -> Place {
        self.place_of(row, column.and_then(|column| self.names.iter().position(|name| name == column)))
    }
}
