//! The library's public face.

pub mod binding;
mod cells;

use std::fmt;
use std::path::{Path, PathBuf};

pub use cells::{Cell, Column, Value};

use crate::diagnostic::Diagnostic;
use crate::files::Location;
use crate::inputs::Replacements;
use crate::ir::{DimId, NodeId};
use crate::model::{self, Declarations};
use crate::run::{Format, Job, Log, Run, Stage, Stopped, locate, on_large_stack};

/// A model, with whatever is to replace its own data. Clone it to run it in several ways.
#[derive(Debug, Clone)]
pub struct Model {
    declarations: Declarations,
    log: Log,
    replacements: Replacements,
    scenario: Option<String>,
    only: Vec<String>,
    threads: Option<usize>,
    cancel: Option<binding::Cancel>,
}

/// What a run computed. A failed check or an error in a cell leaves the rest to be read: see [`Results::passed`].
#[derive(Debug, Clone)]
pub struct Results {
    run: Run,
    log: Log,
}

/// Why something could not be done. It prints as the command's messages do.
#[derive(Clone)]
pub struct Error(Vec<Diagnostic>);

impl Model {
    /// Reads a model's file, or the bundled model `<method>/<case>`.
    pub fn load(model: impl AsRef<Path>) -> Result<Self, Error> {
        let location = locate(model.as_ref())?;
        Self::new(|messages| model::load(&location, messages))
    }

    /// Reads a model from its text. The files that it names are found from the current folder.
    pub fn parse(yaml: &str) -> Result<Self, Error> {
        Self::new(|messages| model::load_text(yaml, &Location::Disk("model.yaml".into()), messages))
    }

    fn new(load: impl FnOnce(&mut Vec<Diagnostic>) -> Option<Declarations> + Send) -> Result<Self, Error> {
        let (declarations, log) = logged(Log::default(), |log| {
            log.timed(Stage::Read, load).filter(|_| !log.has_errors()).ok_or(Stopped::LOGGED)
        })?;
        let replacements = Replacements::default();
        Ok(Self { declarations, log, replacements, scenario: None, only: Vec::new(), threads: None, cancel: None })
    }

    /// Replaces a scalar input, as `--set` does.
    #[must_use]
    pub fn set(mut self, name: &str, value: impl fmt::Display) -> Self {
        self.replacements.scalars.retain(|(other, _)| other != name);
        self.replacements.scalars.push((name.to_owned(), value.to_string()));
        self
    }

    /// Replaces a table by these columns, its keys among them. They are checked as a file's would be.
    #[must_use]
    pub fn table<S: Into<String>>(mut self, name: &str, columns: impl IntoIterator<Item = (S, Column)>) -> Self {
        let frame: Vec<_> = columns.into_iter().map(|(header, column)| (header.into(), column.0)).collect();
        self.forget_table(name);
        self.replacements.frames.push((name.to_owned(), frame.into()));
        self
    }

    fn forget_table(&mut self, name: &str) {
        self.replacements.tables.retain(|(other, _)| other != name);
        self.replacements.frames.retain(|(other, _)| other != name);
    }

    /// Replaces a table by a file, as `--table` does.
    #[must_use]
    pub fn table_file(mut self, name: &str, file: impl AsRef<Path>) -> Self {
        self.forget_table(name);
        self.replacements.tables.push((name.to_owned(), file.as_ref().to_string_lossy().into_owned()));
        self
    }

    /// Replaces all the data by a folder's or a workbook's, as `--inputs` does.
    #[must_use]
    pub fn inputs(mut self, folder: impl Into<PathBuf>) -> Self {
        self.replacements.inputs = Some(folder.into());
        self
    }

    /// Applies one of the model's scenarios.
    #[must_use]
    pub fn scenario(self, name: &str) -> Self {
        Self { scenario: Some(name.to_owned()), ..self }
    }

    /// Computes just these values, and skips the checks.
    #[must_use]
    pub fn only<S: Into<String>>(self, names: impl IntoIterator<Item = S>) -> Self {
        Self { only: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Caps the threads that evaluate it. The results are the same on any number.
    #[must_use]
    pub fn threads(self, most: usize) -> Self {
        Self { threads: Some(most.max(1)), ..self }
    }

    /// Reads the data, and computes the results and the checks.
    pub fn run(&self) -> Result<Results, Error> {
        let (run, log) = logged(self.log.clone(), |log| {
            let mut run = self.job(log).bind(log)?;
            run.keep_only(&self.only, log)?;
            run.compute(&[], log)?;
            Ok(run)
        })?;
        Ok(Results { run, log })
    }

    fn job(&self, log: &mut Log) -> Job {
        let mut job = Job::read(self.declarations.clone(), &self.replacements, log);
        job.scenario.clone_from(&self.scenario);
        job.options.threads = self.threads;
        job.options.cancel.clone_from(&self.cancel);
        job
    }
}

impl Results {
    /// Whether every check holds and no result holds an error.
    pub fn passed(&self) -> bool {
        !self.log.has_errors()
    }

    /// The errors, warnings and notes of the run, as the command prints them.
    pub fn messages(&self) -> Vec<String> {
        self.log.messages.iter().map(Diagnostic::to_string).collect()
    }

    /// The names of the model's formulas, or those given to [`Model::only`].
    pub fn names(&self) -> Vec<&str> {
        self.run.listed_values().into_iter().map(|value| self.run.instance.program[value].name.as_str()).collect()
    }

    /// Any formula or input. A step on the way to the results is computed when it is first asked for.
    pub fn value(&mut self, name: &str) -> Result<Value, Error> {
        let node = self.computed(name)?;
        let (instance, program) = (&self.run.instance, &self.run.instance.program);
        let cells = |cells: &[f64], ty| cells.iter().map(|&cell| Cell::of(cell, ty, instance.texts())).collect();
        let dimension =
            |&dim: &DimId| (program[dim].name.clone(), cells(&instance.labels(dim).cells, instance.labels(dim).ty));
        Ok(Value {
            dimensions: program[node].shape.iter().map(dimension).collect(),
            cells: cells(&instance.arrays[&node], program[node].ty),
        })
    }

    fn computed(&mut self, name: &str) -> Result<NodeId, Error> {
        let node = self.run.instance.program[self.run.value(name)?].node;
        logged(Log::default(), |log| self.run.evaluate(&[node], log))?;
        Ok(node)
    }

    /// A value that is a single number.
    pub fn number(&mut self, name: &str) -> Result<f64, Error> {
        let value = self.value(name)?;
        match (value.dimensions.is_empty(), value.cells.as_slice()) {
            (true, &[Cell::Number(number)]) => Ok(number),
            _ => Err(Diagnostic::error(format!("`{name}` is not a single number")).into()),
        }
    }

    /// Writes a live workbook (`.xlsx`), or a `.csv`, `.json`, `.parquet` or `.html` file.
    pub fn write(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.run.explain = Some(crate::serve::explain_report);
        ((), self.log) = logged(self.log.clone(), |log| self.run.save(path, Format::of(path)?, log))?;
        Ok(())
    }
}

fn logged<T: Send>(mut log: Log, work: impl FnOnce(&mut Log) -> Result<T, Stopped> + Send) -> Result<(T, Log), Error> {
    let outcome = on_large_stack(|| work(&mut log));
    match log.close(outcome) {
        Some(done) => Ok((done, log)),
        None => Err(Error(log.messages)),
    }
}

impl From<Diagnostic> for Error {
    fn from(cause: Diagnostic) -> Self {
        Self(vec![cause])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n\n"))
    }
}

/// `main` and `unwrap` print this form, so it is the readable one too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
