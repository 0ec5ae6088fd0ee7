//! The way back: the inputs of a workbook that tontine wrote, and whatever was typed over its formulas.

mod labels;
mod opened;
pub(super) mod record;
mod typed;

use std::path::Path;
use std::sync::Arc;

use opened::{DAMAGED, Opened, Range, items, text, unrolled};

use crate::data::{Frame, FrameColumn};
use crate::diagnostic::Diagnostic;
use crate::files::Location;
use crate::inputs::Replacements;
use crate::ir::Type;
use crate::model::{Declarations, Override, Table};

/// A workbook that is wrong throughout is not reported to its end.
const MOST_MESSAGES: usize = 50;

/// Whether `--inputs` names a workbook rather than a folder.
pub fn is_workbook(path: &Path) -> bool {
    !path.is_dir()
        && path.extension().is_some_and(|own| ["xlsx", "xlsm"].iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// `given` with the workbook's inputs beneath it, and the scenario that it was written under.
///
/// What was typed over formulas is added to the model's overrides.
pub fn read_back(
    path: &Path,
    model: &mut Declarations,
    given: &Replacements,
    found: &mut Vec<Diagnostic>,
) -> (Replacements, Option<String>) {
    let mut replacements = Replacements { inputs: None, ..given.clone() };
    let unreadable = |why| Diagnostic::error(format!("cannot read the inputs in `{}`: {why}", path.display()));
    let opened = Location::Disk(path.into())
        .read()
        .and_then(|bytes| Opened::new(path.display().to_string(), &bytes).map_err(unreadable));
    let outcome = opened.and_then(|opened| {
        inputs(&opened, model, &mut replacements, found).map_err(unreadable)?;
        let typed = typed::overrides(&opened, found).map_err(unreadable)?;
        let scenario = opened.record["scenario"].as_str();
        found.extend(scenario.and_then(|scenario| changed_twice(model, scenario, &typed)));
        model.overrides.extend(typed);
        Ok(scenario.map(String::from))
    });
    (replacements, outcome.map_err(|error| found.push(error)).ok().flatten())
}

/// A scenario acts on what overrides leave, so it would change again a number that was typed over its own result.
fn changed_twice(model: &Declarations, scenario: &str, typed: &[Override]) -> Option<Diagnostic> {
    let changes: Vec<_> = model.changes_in(scenario).collect();
    let own = typed.iter().find(|own| changes.iter().any(|(name, _)| name.value == own.output.value))?;
    let message = format!("`{}` was typed over, and the scenario `{scenario}` would change it again", own.output.value);
    let error = Diagnostic::error(message).at(own.span.source.name.clone());
    Some(error.hint("put the number in the scenario, or type it in a workbook that was written with none"))
}

fn inputs(
    opened: &Opened,
    model: &Declarations,
    replacements: &mut Replacements,
    found: &mut Vec<Diagnostic>,
) -> Result<(), String> {
    let entries = items(&opened.record["ranges"]).iter().filter(|entry| entry["input"].is_string());
    let ranges = entries.map(|entry| opened.range(entry)).collect::<Result<Vec<_>, _>>()?;
    let is_declared = |range: &&Range| match range.entry["table"].as_str() {
        Some(name) => model.tables.get(name).is_some_and(|table| table.columns.contains_key(column_name(range, table))),
        None => model.inputs.contains_key(text(&range.entry["input"])),
    };
    if let Some(stray) = ranges.iter().find(|range| !is_declared(range)) {
        return Err(format!(
            "it was written from another model, which has the input `{}`",
            text(&stray.entry["input"])
        ));
    }
    labels::check(opened, &ranges, found);
    let lacks = |name: &str, option: &str| {
        let error = Diagnostic::error(format!("`{}` does not hold `{name}`", opened.file));
        error.note("the model's own data never fill a gap in `--inputs`").hint(format!("give it with `{option}`"))
    };
    for (name, input) in &model.inputs {
        match ranges.iter().find(|range| range.entry["table"].is_null() && range.entry["input"] == **name) {
            _ if replacements.scalars.iter().any(|(given, _)| given == name) => {}
            Some(range) => replacements.scalars.push((name.clone(), cells(opened, range, found).concat())),
            None if let Some(default) = &input.rules.default => {
                replacements.scalars.push((name.clone(), default.value.clone()))
            }
            None => found.push(lacks(name, &format!("--set {name}=VALUE"))),
        }
    }
    for (name, table) in &model.tables {
        let given = replacements
            .tables
            .iter()
            .map(|(given, _)| given)
            .chain(replacements.frames.iter().map(|(given, _)| given));
        if given.into_iter().all(|given| given != name) {
            let columns: Vec<_> = ranges.iter().filter(|range| range.entry["table"] == **name).collect();
            match frame(opened, table, &columns, found)? {
                Some(frame) => replacements.frames.push((name.clone(), frame)),
                None => found.push(lacks(name, &format!("--table {name}=FILE"))),
            }
        }
    }
    if opened.record["extract"] == true {
        found.push(Diagnostic::warning(format!(
            "`{}` is an extract, so this run covers only the labels in it",
            opened.file
        )));
    }
    Ok(())
}

fn column_name<'a>(range: &Range<'a>, table: &Table) -> &'a str {
    let name = text(&range.entry["input"]);
    name.strip_prefix(&table.name.value).and_then(|rest| rest.strip_prefix('.')).unwrap_or(name)
}

/// An input's cells, spelt as in a model.
fn cells(opened: &Opened, range: &Range, found: &mut Vec<Diagnostic>) -> Vec<String> {
    let name = text(&range.entry["input"]);
    let cell = |offset| {
        let address = opened.address(range, offset);
        let cell = opened.cell(range.sheet, address);
        let error = match cell.spelt(range.ty) {
            Some(_) if cell.is_formula && cell.value == calamine::Data::Empty => {
                Diagnostic::error(format!("`{name}` holds a formula with no saved result"))
                    .hint("open the workbook and save it again")
            }
            Some(spelt) => return spelt,
            None => Diagnostic::error(format!(
                "`{name}` must be {}, and this cell holds `{}`",
                range.ty.describe(),
                cell.value
            )),
        };
        found.extend((found.len() < MOST_MESSAGES).then(|| error.at(opened.place(range.sheet, address))));
        // A stand-in, so that the one mistake is not also reported as a gap.
        if range.ty == Type::Text {
            "?".to_owned()
        } else {
            crate::ir::cell::spell(2000.0, range.ty, &Default::default())
        }
    };
    (0..range.size).map(cell).collect()
}

/// The table's rows, and any that were typed where it had none. `None` if the workbook lacks a column that its data had.
fn frame(
    opened: &Opened,
    table: &Table,
    columns: &[&Range],
    found: &mut Vec<Diagnostic>,
) -> Result<Option<Frame>, String> {
    let Some(entry) = items(&opened.record["tables"]).iter().find(|entry| entry["name"] == *table.name.value) else {
        return Ok(None);
    };
    let keys = opened.dims(&entry["keys"])?;
    let mut dims = keys.clone();
    dims.sort_unstable();
    let size = opened.size(&dims);
    if size > super::plan::LARGEST_HOME || columns.iter().any(|range| range.dims != dims) {
        return Err(DAMAGED.into());
    }
    let place_of = |name: &str| columns.iter().position(|range| column_name(range, table) == name);
    // A column that the data lacked takes its default again. An older record does not list the columns.
    let was_read = |name: &str| entry["columns"].as_array().is_none_or(|read| read.iter().any(|own| own == name));
    let names: Vec<_> = table.columns.keys().filter(|name| place_of(name).is_some() || was_read(name)).collect();
    if columns.len() < names.len() && size > 0 {
        return Ok(None);
    }
    let cells: Vec<_> = columns.iter().map(|range| cells(opened, range, found)).collect();
    let is_row = |&(offset, had_row): &(usize, &serde_json::Value)| {
        *had_row == true || cells.iter().any(|column| !column[offset].is_empty())
    };
    let rows: Vec<_> = (0..size).zip(unrolled(&entry["rows"])).filter(is_row).map(|(offset, _)| offset).collect();
    let labels = |dim: usize| {
        rows.iter().map(|&offset| opened.dimensions[dim].label(opened.position(&dims, offset, dim))).collect()
    };
    let mut frame: Vec<_> = table
        .by
        .iter()
        .zip(&keys)
        .map(|(key, &dim)| (key.value.clone(), column(labels(dim), opened.dimensions[dim].ty)))
        .collect();
    for name in names {
        let held = |at: usize| column(rows.iter().map(|&offset| cells[at][offset].clone()).collect(), columns[at].ty);
        frame.push((name.clone(), place_of(name).map_or(FrameColumn::Texts(Vec::new()), held)));
    }
    Ok(Some(Arc::new(frame)))
}

/// Numbers go as numbers, since `1.125` as text might be read as a thousand and more.
fn column(cells: Vec<String>, ty: Type) -> FrameColumn {
    match ty {
        Type::Number => FrameColumn::Numbers(cells.iter().map(|cell| cell.parse().unwrap_or(f64::NAN)).collect()),
        _ => FrameColumn::Texts(cells),
    }
}
