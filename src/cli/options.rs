//! The flags that several commands share.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::watch;
use crate::engine::Options;
use crate::inputs::Replacements;
use crate::review::record::Record;
use crate::run::{Job, Log, Stopped, locate};

/// A model, and the data to run it on.
#[derive(Args, Clone)]
pub struct ModelOptions {
    /// A model's file, a recorded run, or a bundled model's name (see `tontine list`)
    pub model: PathBuf,
    #[command(flatten)]
    pub data: DataOptions,
}

#[derive(Args, Clone, Default)]
pub struct DataOptions {
    /// Read each table from DIR/<table>.csv and scalars from DIR/scalars.csv; or read a workbook that tontine wrote
    #[arg(long, value_name = "DIR")]
    pub inputs: Option<PathBuf>,
    /// Replace one table by a file
    #[arg(long, value_name = "NAME=FILE", value_parser = pair)]
    pub table: Vec<(String, String)>,
    /// Replace one scalar input
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    pub set: Vec<(String, String)>,
    /// Apply one of the model's scenarios
    #[arg(long, value_name = "NAME")]
    pub scenario: Option<String>,
    /// Use at most this many threads
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Evaluate with the slow, simple evaluator that the tests use as an oracle
    #[arg(long, hide = true)]
    pub by_cell: bool,
}

/// How a command that reports on a model prints its findings.
#[derive(ValueEnum, Clone, Copy, PartialEq, Eq, Default)]
pub enum ReportFormat {
    #[default]
    Text,
    Json,
}

impl ModelOptions {
    pub fn load(&self, log: &mut Log) -> Result<Job, Stopped> {
        self.data.load(&self.model, log)
    }
}

impl DataOptions {
    pub fn load(&self, model: &Path, log: &mut Log) -> Result<Job, Stopped> {
        let options = self.engine();
        let mut job = match Record::is_at(model) {
            true => Record::open(model)?.job(&self.replacements(), log)?,
            false => Job::load(&locate(model)?, &self.replacements(), log)?,
        };
        job.scenario = self.scenario.clone().or(job.scenario);
        job.options = options;
        Ok(job)
    }

    pub fn engine(&self) -> Options {
        let cores = || std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        let threads = self.threads.map(|most| most.min(cores()).get());
        if let Some(threads) = threads {
            // Reading and writing use the global pool. It fails only if it was set up already, by an earlier model.
            let _ = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
        }
        Options { threads, by_cell: self.by_cell, ..watch::options() }
    }

    pub fn replacements(&self) -> Replacements {
        let (tables, scalars) = (self.table.clone(), self.set.clone());
        Replacements { inputs: self.inputs.clone(), tables, scalars, ..Replacements::default() }
    }
}

/// Reads `NAME=VALUE`.
pub fn pair(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => Ok((name.trim().to_owned(), value.trim().to_owned())),
        _ => Err("write a name, then `=`, then its value, with no spaces between".into()),
    }
}
