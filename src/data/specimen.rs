//! A few rows that are read in the same way as the whole table.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::FrameColumn;
use super::raw::{Known, Raw};
use super::survey::Survey;

/// Whether a number is whole, and has no more digits than a spreadsheet keeps.
pub fn is_whole(number: f64) -> bool {
    number.fract() == 0.0 && number.abs() < 1e15
}

/// The first row with each kind of cell in each column. Added to any other rows, they settle types and conventions
/// as all the rows do.
pub fn specimen_rows<'a>(columns: impl IntoIterator<Item = &'a FrameColumn>) -> Vec<usize> {
    let mut rows = BTreeSet::new();
    for column in columns {
        let (mut kinds, mut codes_met, mut cells) = (Vec::new(), FxHashSet::default(), Vec::new());
        for row in 0..column.rows() {
            if matches!(column, FrameColumn::Coded { codes, .. } if !codes_met.insert(codes[row])) {
                continue;
            }
            let mut raw = Raw { cells, ..Raw::default() };
            raw.push(column.field(row), &mut Known::default());
            let kind = (Survey::of(&raw), is_whole(raw.cells[0]));
            if !kinds.contains(&kind) {
                kinds.push(kind);
                rows.insert(row);
            }
            cells = raw.cells;
            cells.clear();
        }
    }
    rows.into_iter().collect()
}
