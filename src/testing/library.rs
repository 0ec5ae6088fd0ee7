//! Every bundled model against its expected values: on its own data, and on the same data in other guises.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::random::Dice;
use super::{assert_none, loaded, logged, needs};
use crate::files::{Location, bundled_models};
use crate::inputs::Replacements;
use crate::ir::{Comparison, LabelSource, Op, Operator, Table, Type, cell};
use crate::run::expected::{self, Expectation};
use crate::run::{Format, Run, on_large_stack};

/// The bundled models whose names hold `TONTINE_ONLY`, or all.
pub fn names() -> Vec<&'static str> {
    let only = std::env::var("TONTINE_ONLY").unwrap_or_default();
    let names: Vec<_> = bundled_models().into_iter().filter(|name| name.contains(&only)).collect();
    assert!(!names.is_empty(), "no bundled model's name holds `{only}`");
    names
}

#[test]
fn every_bundled_model_runs_cleanly_and_gives_its_expected_values() {
    for_each_model(|_, mut run, rows| {
        let model = &run.job.declarations;
        if [&model.title, &model.about, &model.practice, &model.source].iter().any(|field| field.is_none()) {
            return Err("a bundled model has `title`, `about`, `practice` and `source`".into());
        }
        logged(|log| {
            run.compute(&run.needed_for(Format::Html), log)?;
            run.document(Format::Html, log).map(drop)
        })?;
        holds(run, &rows)
    });
}

#[test]
fn every_bundled_model_gives_its_expected_values_through_inputs() {
    for_each_model(|name, run, rows| {
        match needs::shared().map(|shared| shared.join("methods").join(name)).filter(|case| case.is_dir()) {
            Some(case) => {
                let rows = logged(|log| expected::read(&Location::Disk(case.join("expected.csv")), log))?;
                holds(with_inputs(name, &case.join("inputs"))?, &rows)
            }
            None => holds(exported(name, &run, None, &str::to_owned)?, &rows),
        }
    });
}

#[test]
fn every_bundled_model_gives_its_expected_values_with_rows_shuffled_and_labels_renamed() {
    for_each_model(|name, run, mut rows| {
        let free = free_texts(&run);
        // The prefix also changes their alphabetical order.
        let rename = |text: &str| match text.trim().to_lowercase() {
            folded if free.contains(&folded) => format!("x{} {text}", folded.bytes().fold(0, |sum, byte| sum ^ byte)),
            _ => text.to_owned(),
        };
        let escaped = |text: String| text.replace('\\', "\\\\").replace(';', "\\;").replace('=', "\\=");
        for row in &mut rows {
            let pairs = expected::coordinates(&row.at)?.into_iter();
            row.at =
                pairs.map(|(dim, label)| format!("{dim}={}", escaped(rename(&label)))).collect::<Vec<_>>().join(";");
            row.value = rename(&row.value);
        }
        holds(exported(name, &run, Some(Dice(1)), &rename)?, &rows)
    });
}

fn for_each_model(test: impl Fn(&str, Run, Vec<Expectation>) -> Result<(), String> + Sync) {
    let attempt = |name: &str| {
        let file = Location::bundled_model(name).as_ref().and_then(expected::beside).ok_or("it has no expected.csv")?;
        let rows = logged(|log| expected::read(&file, log))?;
        test(name, loaded(Path::new(name), &Replacements::default())?, rows)
    };
    let failure = |name| attempt(name).err().map(|what| format!("{name}: {what}"));
    assert_none(&on_large_stack(|| Vec::from_iter(names().into_iter().filter_map(failure))));
}

fn holds(mut run: Run, rows: &[Expectation]) -> Result<(), String> {
    let differences = logged(|log| expected::compare(&mut run, rows, log))?;
    differences.first().map_or(Ok(()), |first| Err(format!("{} rows differ, and first {first}", differences.len())))
}

fn with_inputs(name: &str, folder: &Path) -> Result<Run, String> {
    loaded(Path::new(name), &Replacements { inputs: Some(folder.to_owned()), ..Replacements::default() })
}

/// The model, on its own data written out as a folder for `--inputs`.
fn exported(name: &str, run: &Run, mut dice: Option<Dice>, rename: &dyn Fn(&str) -> String) -> Result<Run, String> {
    let (folder, dataset, model) = (tempfile::tempdir().unwrap(), &run.job.dataset, &run.job.declarations);
    let spell = |cell, ty| match cell::spell(cell, ty, &dataset.texts) {
        text if ty == Type::Text => rename(&text),
        other => other,
    };
    let write = |table: &str, lines: Vec<Vec<String>>| {
        let mut file = csv::Writer::from_path(folder.path().join(format!("{table}.csv"))).unwrap();
        lines.iter().for_each(|line| file.write_record(line).unwrap());
    };
    let scalars = dataset.scalars.iter().filter(|(name, _)| model.inputs.contains_key(*name));
    let scalars = scalars.map(|(name, scalar)| vec![name.clone(), spell(scalar.cell, scalar.ty)]);
    write("scalars", [vec!["name".into(), "value".into()]].into_iter().chain(scalars).collect());
    for (name, table) in dataset.tables.iter().filter(|(name, _)| model.tables.contains_key(*name)) {
        let mut rows: Vec<usize> = (0..table.rows).collect();
        if let Some(dice) = dice.as_mut().filter(|_| !gives_order(table)) {
            dice.shuffle(&mut rows);
        }
        let columns = || table.keys.iter().chain(&table.columns);
        let lines = rows.into_iter().map(|row| columns().map(|column| spell(column.cells[row], column.ty)).collect());
        write(name, [columns().map(|column| column.name.clone()).collect()].into_iter().chain(lines).collect());
    }
    with_inputs(name, folder.path())
}

/// Whether the order of its rows is the order of a dimension.
fn gives_order(table: &Table) -> bool {
    table.keys.len() <= 1 && table.keys.iter().all(|key| key.ty == Type::Text)
}

/// The data's texts, folded, to which the model gives no meaning. There are none if it draws by label or spells with them.
fn free_texts(run: &Run) -> FxHashSet<String> {
    let (program, dataset) = (&run.instance.program, &run.job.dataset);
    let folded = |cell: &f64| dataset.texts.lower(*cell);
    let columns = dataset.tables.values().flat_map(|table| table.keys.iter().chain(&table.columns));
    let cells = columns.filter(|column| column.ty == Type::Text).flat_map(|column| column.cells.iter());
    let mut free: FxHashSet<_> = cells.filter(|cell| !cell.is_nan()).map(folded).collect();
    let mut meant: Vec<String> = Vec::new();
    for node in &program.nodes {
        match &node.op {
            Op::Constant(text) if node.ty == Type::Text => meant.push(folded(text)),
            Op::Cases { cases, .. } => {
                meant
                    .extend(cases.iter().flat_map(|case| &case.at).map(|(_, label)| label.value.trim().to_lowercase()));
            }
            Op::Operator(Operator::CompareText(Comparison::Equal | Comparison::NotEqual), _) => {}
            Op::Seed { .. } | Op::Operator(Operator::CompareText(_) | Operator::Join, _) => free.clear(),
            Op::Function(_, operands) if operands.iter().any(|&operand| program[operand].ty == Type::Text) => {
                free.clear()
            }
            _ => {}
        }
    }
    for dimension in program.dimensions.iter().filter(|dimension| dimension.ty == Type::Text) {
        if let LabelSource::List(labels) = &dimension.labels {
            meant.extend(labels.iter().map(folded));
        }
    }
    free.retain(|text| !meant.contains(text) && !program.tables.iter().any(|table| table.is_saved_run));
    free
}
