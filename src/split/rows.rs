//! The rows of a split table that one process holds.
//!
//! How a column is read depends on all its cells: `7` is text in a column that also has `7A`. So every process reads
//! its own rows followed by a specimen, which has a row for each kind of cell in the whole table, and then drops those.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::functions::random::seed;
use crate::ir::{Dataset, Type, cell};
use crate::model::Table;
use crate::run::Job;

#[derive(Debug, Clone)]
pub struct SplitTable {
    pub name: String,
    /// Where each of its own rows stands in the whole table, from 1. That is its label if the table has no key.
    pub row_numbers: Vec<f64>,
    pub specimen_rows: usize,
}

pub fn is_keyed_by(table: &Table, dimension: &str) -> bool {
    table.by.iter().any(|key| key.value == dimension) || (table.by.is_empty() && table.name.value == dimension)
}

impl SplitTable {
    pub(super) fn drop_specimen(&self, dataset: &mut Dataset) -> Result<(), Diagnostic> {
        let rows = self.row_numbers.len();
        let table = dataset.tables.get_mut(&self.name).filter(|table| table.rows == rows + self.specimen_rows);
        let table = table.ok_or_else(|| {
            Diagnostic::error(format!("`{}` cannot be split, since its rows are not one record each", self.name))
                .hint("give it a column for each key, and no rows that are empty, totals or notes")
        })?;
        table.rows = rows;
        for column in table.keys.iter_mut().chain(&mut table.columns) {
            Arc::make_mut(&mut column.cells).truncate(rows);
        }
        Ok(())
    }
}

/// A whole number for each of the table's own rows, which is the same for all rows with one label of `dimension`.
///
/// Rows that share it must share a part. That is also how a repeated key comes to be seen.
pub fn routes(mut job: Job, dimension: &str, table: &SplitTable) -> Result<Vec<f64>, Diagnostic> {
    table.drop_specimen(&mut job.dataset)?;
    let key = job.declarations.tables[&table.name].by.iter().position(|key| key.value == dimension);
    let (texts, keys) = (&job.dataset.texts, &job.dataset.tables[&table.name].keys);
    let (labels, ty) = key.map_or((&table.row_numbers, Type::Number), |key| (&*keys[key].cells, keys[key].ty));
    let route = |&label: &f64| {
        let bits = match ty {
            Type::Text => seed::hash_text(0, texts.get(texts.folded(label))),
            _ => (cell::significant(label) + 0.0).to_bits(),
        };
        f64::from((bits ^ (bits >> 32)) as u32)
    };
    Ok(labels.iter().map(route).collect())
}
