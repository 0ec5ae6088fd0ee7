//! Workbooks recalculated in LibreOffice, as written and with their inputs changed.

use std::io::{Cursor, Read, Write};
use std::path::Path;

use super::needs::has_libreoffice;
use super::random::{RandomModel, Size, seeds};
use super::{assert_none, bound, library, loaded};
use crate::inputs::Replacements;
use crate::manual::functions::examples;
use crate::run::{Run, on_large_stack};
use crate::verify::{Report, Subject, verify};

const RESERVE: &str = "
inputs:
  loading: 0.25
tables:
  claims:
    by: [year]
    columns: [paid, factor]
    rows: |
      year, paid, factor
      2023, 2,    2.0
      2024, 3,    1.5
formulas:
  ultimate: paid * factor
  reserve: SUM(ultimate - paid over year) * (1 + loading)
";

#[test]
fn every_bundled_workbook_recalculates_to_the_engines_numbers() {
    if has_libreoffice() {
        let names = library::names();
        let of = |names: &[&str]| {
            let failures = failures(names.len(), |index| loaded(Path::new(names[index]), &Replacements::default()));
            Vec::from_iter(failures.into_iter().map(|(index, what)| format!("{}: {what}", names[index])))
        };
        // LibreOffice works on one core, and this is the longest test.
        let (first, second) = names.split_at(names.len() / 2);
        assert_none(&std::thread::scope(|scope| {
            let first = scope.spawn(|| of(first));
            [of(second), first.join().unwrap()].concat()
        }));
    }
}

#[test]
fn every_functions_example_recalculates_to_the_engines_numbers() {
    if has_libreoffice() {
        let examples = examples();
        let failures = failures(examples.len(), |index| bound(&examples[index].model));
        assert_none(&Vec::from_iter(
            failures.into_iter().map(|(index, what)| format!("{}: {what}", examples[index].function)),
        ));
    }
}

#[test]
fn random_workbooks_recalculate_to_the_engines_numbers() {
    if has_libreoffice() {
        let folder = tempfile::tempdir().unwrap();
        let models: Vec<_> = seeds(60).map(|seed| RandomModel::new(seed, Size::Small)).collect();
        let failures =
            failures(models.len(), |index| loaded(&models[index].save(folder.path()), &Replacements::default()));
        assert_none(&Vec::from_iter(failures.into_iter().map(|(index, what)| models[index].failure(&what))));
    }
}

/// Every one of these workbooks has the right results saved in it, so each also shows that LibreOffice recalculates.
#[test]
fn verify_catches_a_wrong_formula_and_a_dead_one() {
    if !has_libreoffice() {
        return;
    }
    let with_edit = |edit: fn(&str) -> String| {
        let mut subject = Subject::of(&mut bound(RESERVE).unwrap()).unwrap();
        subject.trials.iter_mut().for_each(|trial| trial.workbook = with_formulas(&trial.workbook, edit));
        subject
    };
    let subjects = [
        with_edit(str::to_owned),
        with_edit(|formula| formula.replace("1+loading", "1-loading")),
        with_edit(|formula| formula.replace("1+loading", "1+0.25")),
    ];
    let [sound, wrong, dead]: [Report; 3] = verify(&subjects).unwrap().try_into().unwrap();

    assert_eq!(sound.differences().count(), 0, "{sound:?}");
    assert!(sound.changed == ["loading", "paid", "factor"] && sound.moved >= 3 && sound.frozen == 0, "{sound:?}");
    let found = wrong.as_written.iter().find(|difference| difference.holds == "reserve").unwrap();
    assert_eq!((found.recalculated.as_str(), found.expected.as_str()), ("2.625", "4.375"));
    assert!(dead.as_written.is_empty() && !dead.after_change.is_empty(), "{dead:?}");
}

#[test]
fn verify_keeps_keys_valid_and_frozen_cells_as_written() {
    if !has_libreoffice() {
        return;
    }
    let model = "
dimensions:
  t: RANGE(1, horizon)
inputs:
  horizon: 3
  oldest: 61
  target: 2.5
tables:
  mortality:
    by: [age]
    columns: [q]
    rows: |
      age, q
      60,  0.01
      61,  0.02
formulas:
  level: ROOT(x, x * x - target, 0, 9)
  cost: level * target * t * q[age = oldest]
";
    let report = verify(&[Subject::of(&mut bound(model).unwrap()).unwrap()]).unwrap().remove(0);
    assert_eq!(report.differences().count(), 0, "{report:?}");
    assert!(
        report.changed == ["oldest", "target", "q"] && report.held == ["horizon"] && report.frozen > 0,
        "{report:?}"
    );
}

#[test]
fn verify_follows_a_slice() {
    if has_libreoffice() {
        let mut run = bound(RESERVE).unwrap();
        run.slice = vec![("year".into(), "2024".into())];
        let report = verify(&[Subject::of(&mut run).unwrap()]).unwrap().remove(0);
        assert!(report.differences().count() == 0 && report.frozen > 0 && report.moved > 0, "{report:?}");
    }
}

/// What is wrong with each model's workbook, for those where something is.
fn failures(count: usize, run: impl Fn(usize) -> Result<Run, String> + Sync) -> Vec<(usize, String)> {
    let (mut failures, mut indices, mut subjects) = (Vec::new(), Vec::new(), Vec::new());
    for index in 0..count {
        let subject = || Subject::of(&mut run(index)?).map_err(|error| error.to_string());
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| on_large_stack(subject)));
        match outcome.unwrap_or_else(|_| Err("it panicked".into())) {
            Ok(subject) => {
                indices.push(index);
                subjects.push(subject);
            }
            Err(messages) => failures.push((index, messages)),
        }
    }
    for (index, report) in indices.into_iter().zip(verify(&subjects).unwrap()) {
        let lines: Vec<_> =
            report.differences().take(5).map(|(trial, difference)| format!("{trial}, {difference}")).collect();
        failures.extend((!lines.is_empty()).then(|| (index, lines.join("\n"))));
    }
    failures
}

fn with_formulas(workbook: &[u8], edit: fn(&str) -> String) -> Vec<u8> {
    let mut parts = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut edited = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..parts.len() {
        let (mut part, mut text) = (parts.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let text = if name.starts_with("xl/worksheets/") { edit(&text) } else { text };
        edited.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        edited.write_all(text.as_bytes()).unwrap();
    }
    edited.finish().unwrap().into_inner()
}
