//! A run kept whole, for sign-off: every file that it read, how it was run, and what it gave.
//!
//! ```text
//! record.json   the version, the settings, and each file's fingerprint
//! results.csv   as `--format csv` prints them
//! files/        the model and its data, laid out as they were
//! library/      the bundled models and built-in functions that it used
//! ```

mod keep;
mod layout;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use keep::{check_request, keep};
use layout::{LIBRARY, Layout};
use serde_json::Value;

use crate::diagnostic::Diagnostic;
use crate::engine::Options;
use crate::excel::Fingerprint;
use crate::files::Location;
use crate::inputs::Replacements;
use crate::ir::{Owner, ValueId, ValueKind, cell};
use crate::run::expected::{self, Expectation};
use crate::run::{Job, Log, MANIFEST, Run, Stage, Stopped};
use crate::{model, output};

const RESULTS: &str = "results.csv";
const MOST_INPUT_CELLS: usize = 10_000;
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Record {
    folder: PathBuf,
    manifest: Value,
}

/// How a record compares with a new run of it.
pub struct Replay {
    /// How many results the record holds.
    pub cells: usize,
    /// Whether the new results are the recorded ones to the last digit.
    pub is_identical: bool,
    pub differences: Vec<String>,
}

impl Record {
    pub fn is_at(folder: &Path) -> bool {
        folder.join(MANIFEST).is_file()
    }

    pub fn open(folder: &Path) -> Result<Self, Diagnostic> {
        let file = Location::Disk(folder.join(MANIFEST));
        let manifest: Option<Value> = serde_json::from_slice(&file.read()?).ok();
        let is_whole = |manifest: &Value| manifest["model"].is_string() && manifest["sha256"][RESULTS].is_string();
        let manifest = manifest
            .filter(is_whole)
            .ok_or_else(|| Diagnostic::error(format!("`{file}` is not as `run --record` wrote it")))?;
        Ok(Self { folder: folder.into(), manifest })
    }

    /// The files that are not as they were recorded.
    pub fn altered(&self) -> Vec<String> {
        let alteration = |(name, recorded): (String, String)| match Location::Disk(self.folder.join(&name)).read() {
            Ok(contents) => {
                (Fingerprint::of("", &contents).sha256 != recorded).then(|| format!("{name} has been changed"))
            }
            Err(_) => Some(format!("{name} is missing")),
        };
        self.pairs("sha256").into_iter().filter_map(alteration).collect()
    }

    /// The recorded job, if the record is intact. `further` replaces some of its data.
    pub fn job(&self, further: &Replacements, log: &mut Log) -> Result<Job, Stopped> {
        let altered = self.altered();
        if !altered.is_empty() {
            let error = Diagnostic::error(format!("`{}` is no longer as it was recorded", self.folder.display()));
            return Err(altered.into_iter().fold(error, Diagnostic::note).into());
        }
        if let Some(version) = self.manifest["tontine"].as_str().filter(|&version| version != VERSION) {
            let (folder, notice) = (self.folder.display(), format!("this run was recorded by version {version}"));
            log.messages.push(
                Diagnostic::notice(notice).hint(format!("`tontine test {folder}` says whether its results still hold")),
            );
        }
        self.load(further, log)
    }

    fn load(&self, further: &Replacements, log: &mut Log) -> Result<Job, Stopped> {
        let (layout, folder) = (Layout::under(self.list("root")), self.folder.clone());
        let redirect: model::Redirect = Arc::new(move |location| layout.redirected(&folder, location));
        let kept = |name: &Value| name.as_str().map(|name| self.folder.join(name));
        let mut load = |path| {
            log.timed(Stage::Read, |messages| model::load_redirected(&Location::Disk(path), redirect.clone(), messages))
        };
        let mut declarations = kept(&self.manifest["model"]).and_then(&mut load).ok_or(Stopped::LOGGED)?;
        for (name, _) in
            self.pairs("sha256").iter().filter(|(name, _)| name.starts_with(&format!("{LIBRARY}/functions/")))
        {
            declarations.built_ins.extend(load(self.folder.join(name)).ok_or(Stopped::LOGGED)?.functions);
        }
        let is_kept = further.inputs.is_none();
        let tables = self.pairs("tables").into_iter().filter(|_| is_kept);
        let tables = tables.map(|(table, file)| (table, self.folder.join(file).to_string_lossy().into_owned()));
        let replacements = Replacements {
            inputs: further.inputs.clone().or_else(|| kept(&self.manifest["inputs"])),
            tables: tables.chain(further.tables.iter().cloned()).collect(),
            scalars: self.pairs("set").into_iter().filter(|_| is_kept).chain(further.scalars.iter().cloned()).collect(),
            ..Replacements::default()
        };
        let mut job = Job::read(declarations, &replacements, log);
        job.scenario = self.manifest["scenario"].as_str().map(String::from);
        Ok(job)
    }

    /// Runs it again from its own files.
    pub fn replay(&self, options: Options, log: &mut Log) -> Result<Replay, Stopped> {
        let mut job = self.load(&Replacements::default(), log)?;
        job.options = options;
        let recorded: Vec<_> =
            self.pairs("sha256").into_iter().map(|(name, _)| self.folder.join(name).canonicalize().ok()).collect();
        let is_recorded =
            |file: &&Location| matches!(file, Location::Disk(path) if recorded.contains(&path.canonicalize().ok()));
        let strays = job
            .files()
            .into_iter()
            .filter(|file| !is_recorded(file))
            .map(|file| format!("{file} is read, and was not recorded"));
        let mut differences: Vec<_> = self.altered().into_iter().chain(strays).collect();

        let mut run = job.bind(log)?;
        run.keep_only(&self.list("only"), log)?;
        let (results, cells) = results(&mut run, log)?;
        let file = Location::Disk(self.folder.join(RESULTS));
        if *file.read()? == *results {
            return Ok(Replay { cells, is_identical: true, differences });
        }
        let rows: Vec<Expectation> = expected::read(&file, log)?;
        differences.extend(expected::compare(&mut run, &rows, log)?.iter().map(ToString::to_string));
        if cells != rows.len() {
            differences.push(format!("the run gives {cells} results, and the record holds {}", rows.len()));
        }
        Ok(Replay { cells: rows.len(), is_identical: false, differences })
    }

    fn pairs(&self, key: &str) -> Vec<(String, String)> {
        let entries = self.manifest[key].as_object().into_iter().flatten();
        entries.filter_map(|(name, value)| Some((name.clone(), value.as_str()?.to_owned()))).collect()
    }

    fn list(&self, key: &str) -> Vec<String> {
        self.manifest[key].as_array().into_iter().flatten().filter_map(|item| item.as_str().map(String::from)).collect()
    }
}

/// The results that a record holds: those that `--format csv` lists, and the smaller inputs, which the next run may want.
fn recorded_values(run: &Run) -> Vec<ValueId> {
    let program = &run.instance.program;
    let is_small_input = |value: &ValueId| {
        let value = &program[*value];
        value.owner == Owner::Model
            && value.kind != ValueKind::Formula
            && run.instance.size(&program[value.node].shape) <= MOST_INPUT_CELLS
    };
    program.value_ids().filter(is_small_input).filter(|_| run.only.is_none()).chain(run.listed_values()).collect()
}

/// The text of `results.csv`, and how many cells it holds.
fn results(run: &mut Run, log: &mut Log) -> Result<(Vec<u8>, usize), Stopped> {
    let values = recorded_values(run);
    let (nodes, mut text) = (run.nodes_of(&values), Vec::new());
    run.evaluate(&nodes, log)?;
    output::write_csv_for_spreadsheet(&run.instance, &values, &mut text)
        .map_err(|error| Diagnostic::error(error.to_string()))?;
    let cells = nodes.iter().flat_map(|node| run.instance.arrays[node].iter()).filter(|&&cell| !cell::is_blank(cell));
    Ok((text, cells.count()))
}
