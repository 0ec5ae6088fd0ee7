//! Finds the cell that each row of a table fills.

use std::sync::Arc;

use super::labels::{converted, with_labels};
use crate::diagnostic::words::{counted, listed, thousands};
use crate::diagnostic::{Diagnostic, Place};
use crate::engine::room::{CELL_BYTES, shortage};
use crate::engine::{Instance, Options, Rows};
use crate::ir::{Column, DimId, Shape, Table, TableUse, cell};

/// The most cells that a table's keys may span.
pub const MOST_TABLE_CELLS: usize = 250_000_000;

/// How many further cases of one mistake a message names.
pub const MOST_NAMED: usize = 4;

/// A row that fills no cell.
const NOWHERE: usize = usize::MAX;

/// `None` after an error, such as that there is no room for so many `columns` of those cells.
pub fn place(
    instance: &Instance,
    table: &TableUse,
    data: &Table,
    columns: usize,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Option<Rows> {
    let shape: Shape = table.dims.iter().copied().collect();
    let size = instance.size(&shape);
    let keys: Vec<_> = (table.dims.iter().zip(&data.keys))
        .map(|(&dim, key)| converted(&key.cells, key.ty, instance.labels(dim).ty, instance.texts()))
        .collect();
    let is_in_order = match keys.as_slice() {
        [] => data.rows == size,
        [key] => {
            let labels = &instance.labels(table.dims[0]).cells;
            Arc::ptr_eq(key, labels) || key == labels
        }
        _ => false,
    };
    if is_in_order {
        return Some(Rows::InOrder);
    }
    if keys.is_empty() && data.rows > size {
        let message = format!("`{}` has {}, and room for only {size}", table.name, counted(data.rows, "row"));
        found.push(Diagnostic::error(message).at(data.origin.place(size, None)));
        return None;
    }
    let refusal = match size > MOST_TABLE_CELLS {
        true => Some(format!("the limit is {} cells", thousands(MOST_TABLE_CELLS))),
        // One column more, for the row that fills each cell.
        false => shortage(size as f64 * (columns + 1) as f64 * CELL_BYTES, options),
    };
    if let Some(why) = refusal {
        found.push(too_large(instance, table, data).note(why));
        return None;
    }

    let before = found.len();
    let mut offsets = if keys.is_empty() { (0..data.rows).collect() } else { vec![0; data.rows] };
    for ((&dim, cells), column) in table.dims.iter().zip(&keys).zip(&data.keys) {
        let later = shape.iter().position(|&other| other == dim).map_or(0, |at| at + 1);
        let outside = add_positions(instance, dim, cells, instance.size(&shape[later..]), &mut offsets);
        if !outside.is_empty() && !table.is_saved_run {
            found.push(outside_dimension(instance, dim, data, column, &outside));
        }
    }
    let mut rows: Vec<Option<u32>> = vec![None; size];
    let mut repeats = Vec::new();
    for (row, &offset) in offsets.iter().enumerate().filter(|&(_, &offset)| offset != NOWHERE) {
        match rows[offset] {
            None => rows[offset] = Some(row as u32),
            Some(first) => repeats.push((row, first as usize)),
        }
    }
    if !repeats.is_empty() {
        found.push(repeated(instance, table, data, &repeats));
    }
    let is_in_order = data.rows == size && offsets.iter().copied().eq(0..size);
    (found.len() == before).then(|| if is_in_order { Rows::InOrder } else { Rows::Scattered(Arc::new(rows)) })
}

/// Moves each row's offset along `dim`, and gives the rows whose key is no label.
fn add_positions(instance: &Instance, dim: DimId, keys: &[f64], stride: usize, offsets: &mut [usize]) -> Vec<usize> {
    let labels = instance.labels(dim);
    let (mut outside, mut last) = (Vec::new(), (f64::NAN, None));
    for (row, (&key, offset)) in keys.iter().zip(offsets).enumerate() {
        if key != last.0 {
            last = (key, if key.is_nan() { None } else { labels.find(key, instance.texts()) });
        }
        *offset = last.1.map_or(NOWHERE, |position| offset.saturating_add(position * stride));
        outside.extend(last.1.is_none().then_some(row));
    }
    outside
}

/// Puts a mistake at the first of these rows, and names the next few.
pub fn at_rows(error: Diagnostic, data: &Table, column: Option<&str>, rows: &[usize]) -> Diagnostic {
    // In a wide table, many rows share a line, or have their key in one cell.
    let mut places: Vec<Place> = Vec::new();
    for place in rows.iter().map(|&row| data.origin.place(row, column)) {
        if places.iter().any(|named| read_alike(named, &place)) {
            continue;
        }
        if places.len() > MOST_NAMED {
            let others: Vec<_> = places[1..].iter().map(Place::to_string).collect();
            let note =
                format!("likewise at {} and elsewhere: {} in all", others.join(", "), counted(rows.len(), "row"));
            return error.at(places.swap_remove(0)).note(note);
        }
        places.push(place);
    }
    let error = error.at(places.remove(0));
    if places.is_empty() {
        return error;
    }
    error.note(format!("likewise at {}", listed(places.iter().map(Place::to_string), MOST_NAMED)))
}

/// Whether two places would be spelt alike. Spelling one counts every line before it.
fn read_alike(a: &Place, b: &Place) -> bool {
    let (Place::Span(a), Place::Span(b)) = (a, b) else { return a == b };
    let between = a.range.start.min(b.range.start)..a.range.start.max(b.range.start);
    a.source.name == b.source.name && a.source.text.get(between).is_some_and(|text| !text.contains('\n'))
}

fn outside_dimension(instance: &Instance, dim: DimId, data: &Table, key: &Column, rows: &[usize]) -> Diagnostic {
    let spelt = cell::spell(key.cells[rows[0]], key.ty, instance.texts());
    let error = Diagnostic::error(format!("`{spelt}` is not a label of `{}`", instance.program[dim].name));
    at_rows(with_labels(error, instance, dim, &spelt), data, Some(&key.name), rows)
}

fn repeated(instance: &Instance, table: &TableUse, data: &Table, repeats: &[(usize, usize)]) -> Diagnostic {
    let (row, first) = repeats[0];
    let key = |key: &Column| format!("{} = {}", key.name, cell::spell(key.cells[row], key.ty, instance.texts()));
    let keys = data.keys.iter().map(key).collect::<Vec<_>>().join(", ");
    let error = Diagnostic::error(format!("`{}` has a second row for {keys}", table.name));
    let error = match data.origin.place(first, None) {
        Place::Span(span) => error.related(&span, "the first"),
        place => error.note(format!("the first is at {place}")),
    };
    let rows: Vec<usize> = repeats.iter().map(|&(row, _)| row).collect();
    at_rows(error, data, None, &rows)
        .hint("remove one, or add to `by` the key that tells them apart; a listing needs no `by`")
}

fn too_large(instance: &Instance, table: &TableUse, data: &Table) -> Diagnostic {
    let lengths =
        table.dims.iter().map(|&dim| format!("{} {}", thousands(instance.length(dim)), instance.program[dim].name));
    let grid = lengths.collect::<Vec<_>>().join(" × ");
    Diagnostic::error(format!("`{}` is too large: its {} span {grid} cells", table.name, counted(data.rows, "row")))
        .at(&table.span)
        .hint("make it a listing: leave out `by`, and declare the keys as columns")
}
