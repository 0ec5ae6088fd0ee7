//! Columns and values as typed buffers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::api::Column;
use crate::data::{self, FrameColumn};
use crate::engine::Instance;
use crate::ir::{DimId, ErrorKind, NodeId, Texts, Type, cell};

/// A value's cells, with the last dimension varying fastest.
#[derive(Debug, Clone)]
pub struct Array {
    pub dimensions: Vec<(String, Cells)>,
    pub cells: Cells,
}

#[derive(Debug, Clone)]
pub struct Cells {
    /// `number`, `integer`, `boolean`, `date` or `text`.
    pub kind: &'static str,
    /// A date is Excel's serial number, and a text its position in `texts`. A NaN is an error, or else a blank.
    pub numbers: Arc<Vec<f64>>,
    pub texts: Vec<String>,
}

impl Array {
    /// It has no cells unless the node has been computed.
    pub(super) fn of(instance: &Instance, node: NodeId) -> Self {
        let (program, texts) = (&instance.program, instance.texts());
        let dimension = |&dim: &DimId| {
            let mut labels = Cells::of(instance.labels(dim).cells.clone(), instance.labels(dim).ty, texts);
            if labels.kind == "number" && labels.numbers.iter().all(|&label| data::is_whole(label)) {
                labels.kind = "integer";
            }
            (program[dim].name.clone(), labels)
        };
        let cells = Cells::of(instance.arrays.get(&node).cloned().unwrap_or_default(), program[node].ty, texts);
        Self { dimensions: program[node].shape.iter().map(dimension).collect(), cells }
    }
}

impl Cells {
    fn of(numbers: Arc<Vec<f64>>, ty: Type, texts: &Texts) -> Self {
        let kind = match ty {
            Type::Blank | Type::Number => "number",
            Type::Boolean => "boolean",
            Type::Date => "date",
            Type::Period | Type::Text => return Self::spelt(&numbers, ty, texts),
        };
        Self { kind, numbers, texts: Vec::new() }
    }

    fn spelt(cells: &[f64], ty: Type, texts: &Texts) -> Self {
        let (mut positions, mut spellings) = (FxHashMap::default(), Vec::new());
        let position = |&cell: &f64| match cell.is_nan() {
            true => cell,
            false => *positions.entry(cell as u64).or_insert_with(|| {
                spellings.push(cell::spell(cell, ty, texts));
                spellings.len() as f64 - 1.0
            }),
        };
        let numbers = Arc::new(cells.iter().map(position).collect());
        Self { kind: "text", numbers, texts: spellings }
    }
}

/// The bits of each error's NaN, and how it is spelt.
pub fn error_spellings() -> Vec<(u64, &'static str)> {
    ErrorKind::ALL.map(|kind| (kind.cell().to_bits(), kind.spelling())).into()
}

/// From Excel's serial numbers. NaN is an empty cell, here and below.
pub fn dates(serial_numbers: Vec<f64>) -> Column {
    Column(FrameColumn::Dates(serial_numbers))
}

pub fn truths(cells: &[f64]) -> Column {
    Column(FrameColumn::Booleans(cells.iter().map(|&cell| (!cell.is_nan()).then_some(cell != 0.0)).collect()))
}

pub fn coded(positions: &[f64], labels: Vec<String>) -> Column {
    let codes = positions.iter().map(|&position| if position.is_nan() { u32::MAX } else { position as u32 }).collect();
    Column(FrameColumn::Coded { labels, codes })
}

/// The rows that every part of a split table must read, so that all read their own as the whole would.
pub fn specimen_rows(columns: &[(String, Column)]) -> Vec<usize> {
    data::specimen_rows(columns.iter().map(|(_, column)| &column.0))
}
