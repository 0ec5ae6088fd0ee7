//! Has LibreOffice recalculate a workbook, as written and with its inputs changed, and compares every cell with the engine.

mod change;
mod compare;
pub mod office;
mod reference;

use std::io;
use std::path::PathBuf;

pub use compare::Difference;
use compare::Sheets;
use reference::Reference;

use crate::diagnostic::Diagnostic;
use crate::engine::Instance;
use crate::excel::{self, Kind, Map, Summary};
use crate::ir::{NodeId, Op, Role};
use crate::run::Run;

/// A model's workbook, with what it should hold once it is recalculated.
pub struct Subject {
    /// As written, and then with its inputs changed if any can be.
    pub trials: Vec<Trial>,
    instance: Instance,
    map: Map,
    summary: Summary,
    changed: Vec<String>,
    held: Vec<String>,
}

pub struct Trial {
    pub workbook: Vec<u8>,
    reference: Reference,
    /// False when an input behind a frozen cell was changed, as the guards should then say.
    guards_hold: bool,
}

#[derive(Debug)]
pub struct Report {
    pub live: usize,
    pub frozen: usize,
    pub inputs: usize,
    /// The inputs that were changed, and those that were not because they fix structure or take no other value.
    pub changed: Vec<String>,
    pub held: Vec<String>,
    /// How many live cells the change of inputs moved.
    pub moved: usize,
    pub as_written: Vec<Difference>,
    pub after_change: Vec<Difference>,
}

impl Subject {
    pub fn of(run: &mut Run) -> Result<Self, Diagnostic> {
        let excel::Workbook { bytes, summary, map, extract } = run.workbook()?;
        let (instance, outside) = extract.unwrap_or_else(|| (run.instance.clone(), Vec::new()));
        let reference = Reference::of(&instance, &map)?;
        let change = change::choose(&instance, &map, &reference, &outside);
        let mut trials = vec![Trial { workbook: bytes, reference, guards_hold: true }];

        let program = run.instance.program.clone();
        let typed: rustc_hash::FxHashSet<_> = map.cells.iter().map(|cell| cell.node).collect();
        let inputs = program.inputs.iter().filter(|input| typed.contains(&input.node));
        let (changed, held): (Vec<_>, Vec<_>) = inputs.partition(|input| change.cells.contains_key(&input.node));
        if let Some(reference) = change.reference {
            let guards_hold = !map.fixing.iter().any(|&input| change.cells.contains_key(&program[input].node));
            let request = excel::Request { retyped: change.cells, ..run.workbook_request()? };
            trials.push(Trial { workbook: excel::write(&mut run.instance, &request)?.bytes, reference, guards_hold });
        }
        let [changed, held] = [changed, held].map(|inputs| inputs.iter().map(|input| input.name.clone()).collect());
        Ok(Self { trials, instance, map, summary, changed, held })
    }

    fn report(&self, recalculated: &[PathBuf]) -> io::Result<Report> {
        let mut differences = Vec::new();
        for (trial, file) in self.trials.iter().zip(recalculated) {
            let sheets = Sheets::read(&std::fs::read(file)?, &self.map.sheets)?;
            let mut found = compare::with_engine(&self.instance, &self.map, &trial.reference, &sheets);
            if trial.guards_hold {
                found.extend(compare::guards(&self.map, &sheets));
            }
            if differences.is_empty() {
                found.extend(compare::with_saved(
                    &self.map,
                    &Sheets::read(&trial.workbook, &self.map.sheets)?,
                    &sheets,
                    &trial.reference,
                ));
            }
            found.sort_by_key(|difference| difference.order);
            found.dedup_by_key(|difference| difference.order);
            differences.push(found);
        }
        let (before, after) = (&self.trials[0].reference.cells, &self.trials[self.trials.len() - 1].reference.cells);
        let has_moved = |&index: &usize| {
            self.map.cells[index].kind == Kind::Live && before[index].to_bits() != after[index].to_bits()
        };
        let mut differences = differences.into_iter();
        Ok(Report {
            live: self.summary.formulas,
            frozen: self.summary.frozen,
            inputs: self.summary.inputs,
            changed: self.changed.clone(),
            held: self.held.clone(),
            moved: (0..before.len()).filter(has_moved).count(),
            as_written: differences.next().unwrap_or_default(),
            after_change: differences.next().unwrap_or_default(),
        })
    }
}

impl Report {
    pub fn differences(&self) -> impl Iterator<Item = (&'static str, &Difference)> {
        let as_written = self.as_written.iter().map(|difference| ("as written", difference));
        as_written.chain(self.after_change.iter().map(|difference| ("with inputs changed", difference)))
    }
}

/// One report for each subject. LibreOffice takes seconds to start, so they share a run of it.
pub fn verify(subjects: &[Subject]) -> Result<Vec<Report>, Diagnostic> {
    let attempt = || -> io::Result<Vec<Report>> {
        let folder = tempfile::tempdir()?;
        let mut books = Vec::new();
        for trial in subjects.iter().flat_map(|subject| &subject.trials) {
            books.push(folder.path().join(format!("workbook-{}.xlsx", books.len() + 1)));
            std::fs::write(&books[books.len() - 1], &trial.workbook)?;
        }
        let mut saved = office::convert(&books, "xlsx", &folder.path().join("recalculated"))?.into_iter();
        subjects
            .iter()
            .map(|subject| subject.report(&Vec::from_iter(saved.by_ref().take(subject.trials.len()))))
            .collect()
    };
    attempt().map_err(|error| Diagnostic::error(format!("cannot recalculate the workbook: {error}")))
}

/// `ibnr[age = 12]`, or `a step of ibnr[age = 12]`.
pub fn cell_name(instance: &Instance, node: NodeId, offset: usize) -> String {
    let (program, mut point) = (&instance.program, instance.origin());
    let name = match (&program[node].op, program[node].within) {
        (Op::Copy(_, Role::Value(value)), _) => program[*value].name.clone(),
        (Op::Input(input), _) => program[*input].name.clone(),
        (_, Some(value)) => format!("a step of {}", program[value].name),
        (_, None) => program[node].span.as_ref().map_or("a step".into(), |span| span.text().to_owned()),
    };
    instance.move_to(&program[node].shape, offset, &mut point);
    match instance.describe(&program[node].shape, &point).as_str() {
        "" => name,
        at => format!("{name}[{at}]"),
    }
}
