//! The model as the page shows it: its files, what is being tried out, and the last run that got through.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use indexmap::IndexMap;
use serde_json::Value;

use super::judgement::Row;
use super::steps;
use super::watch::Watch;
use crate::diagnostic::{Diagnostic, Place};
use crate::engine::Instance;
use crate::files::Location;
use crate::review::explain::{CellId, Explainer, prepare};
use crate::run::{Format, Job, Log, Run, Stopped};

/// What the command line gives.
pub struct Setup {
    pub location: Location,
    /// The files and folders of data that it names.
    pub data: Vec<PathBuf>,
    pub scenario: Option<String>,
    pub read: Box<Read>,
}

/// Reads the model and its data, with these scalars in place of any others.
type Read = dyn Fn(&IndexMap<String, String>, &mut Log) -> Result<Job, Stopped>;

/// Changes that no file holds.
#[derive(Clone, Default)]
pub struct Trials {
    pub scalars: IndexMap<String, String>,
    /// By address.
    pub cells: IndexMap<String, Row>,
    pub scenario: Option<String>,
}

pub struct Session {
    pub setup: Setup,
    pub trials: Trials,
    /// Changes whenever the page should. It starts from the clock, so that a page outlives a restart.
    pub version: u64,
    pub messages: Vec<Diagnostic>,
    pub shown: Option<Shown>,
    /// The model does not run now, so what is shown is out of date.
    pub is_broken: bool,
    watch: Watch,
}

pub struct Shown {
    pub run: Run,
    pub report: String,
    /// The run's instance, with what makes the nodes that `is_prepared` marks quick to explain.
    prepared: Instance,
    is_prepared: Vec<bool>,
}

struct Attempt {
    shown: Option<Shown>,
    messages: Vec<Diagnostic>,
    watch: Watch,
}

impl Session {
    pub fn start(setup: Setup) -> Self {
        let version = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as u64;
        let (trials, messages) = Default::default();
        let watch = Watch::of(setup.paths());
        let mut session = Self { setup, trials, version, messages, shown: None, is_broken: true, watch };
        session.reload();
        session
    }

    pub fn follow_files(&mut self) {
        if self.watch.is_settled_anew() {
            self.reload();
        }
    }

    pub fn is_behind_files(&self) -> bool {
        self.watch.has_changed()
    }

    pub fn reload(&mut self) {
        let attempt = self.attempt(&self.trials);
        self.show(attempt);
    }

    /// Runs the files with these trials. Unless that gets through and passes the test, the page stays as it is.
    pub fn adopt(&mut self, trials: Trials, test: impl Fn(&Run) -> Result<(), Diagnostic>) -> Result<(), Diagnostic> {
        let attempt = self.attempt(&trials);
        test(&attempt.shown.as_ref().ok_or_else(|| first_error(&attempt.messages))?.run)?;
        self.trials = trials;
        self.show(attempt);
        Ok(())
    }

    /// The model as its files have it, with nothing tried out and nothing computed.
    pub fn untried(&self) -> Result<Run, Diagnostic> {
        let mut log = Log::default();
        let run = self.setup.load(&Trials::default(), &mut log).and_then(|job| job.bind(&mut log));
        log.close(run).ok_or_else(|| first_error(&log.messages))
    }

    pub fn shown(&mut self) -> Result<&mut Shown, Diagnostic> {
        self.shown.as_mut().ok_or_else(broken)
    }

    /// What is shown, if it is what the files now give.
    pub fn sound(&self) -> Result<&Shown, Diagnostic> {
        self.shown.as_ref().filter(|_| !self.is_broken).ok_or_else(broken)
    }

    fn show(&mut self, attempt: Attempt) {
        self.is_broken = attempt.shown.is_none();
        self.shown = attempt.shown.or(self.shown.take());
        (self.messages, self.watch) = (attempt.messages, attempt.watch);
        self.version += 1;
    }

    fn attempt(&self, trials: &Trials) -> Attempt {
        let before = Watch::of(self.watch.paths().to_vec());
        let (mut log, mut read) = (Log::default(), Watch::default());
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let job = self.setup.load(trials, &mut log)?;
            let files = job.files().into_iter().chain(job.named_files()).filter_map(on_disk);
            read = Watch::of(files.chain(self.setup.paths()).collect());
            Shown::of(job.bind(&mut log)?, &mut log)
        }));
        let shown = log.close(outcome.unwrap_or_else(|_| Err(Diagnostic::error(super::FAULT).into())));
        if shown.is_none() {
            // The mending may be done in a file that could not be read, or that is not there yet.
            let blamed = log.messages.iter().filter_map(|message| match &message.place {
                Place::Span(span) => Some(PathBuf::from(&span.source.name)),
                _ => None,
            });
            let files: Vec<_> = [before.paths(), read.paths()].concat().into_iter().chain(blamed).collect();
            let folders =
                files.iter().filter(|file| file.is_file()).filter_map(|file| file.parent().map(Path::to_owned));
            read = Watch::of(folders.chain(files.iter().cloned()).collect()).since(&read);
        }
        Attempt { shown, messages: log.messages, watch: read.since(&before) }
    }
}

impl Setup {
    fn load(&self, trials: &Trials, log: &mut Log) -> Result<Job, Stopped> {
        let mut job = (self.read)(&trials.scalars, log)?;
        job.declarations.overrides.extend(trials.cells.values().map(|row| row.as_trial(&mut log.messages)));
        job.scenario = trials.scenario.clone().or(job.scenario);
        Ok(job)
    }

    fn paths(&self) -> Vec<PathBuf> {
        self.data.iter().cloned().chain(on_disk(&self.location)).collect()
    }
}

impl Shown {
    fn of(mut run: Run, log: &mut Log) -> Result<Self, Stopped> {
        run.compute(&run.needed_for(Format::Html), log)?;
        let mut report = Vec::new();
        let written = run.document(Format::Html, log)?.write(&[], &mut report);
        written.map_err(|error| Diagnostic::error(error.to_string()))?;
        let (prepared, is_prepared) = (run.instance.clone(), vec![false; run.instance.program.nodes.len()]);
        Ok(Self { run, report: String::from_utf8_lossy(&report).into_owned(), prepared, is_prepared })
    }

    /// The cell that explains one which the page names, if there is such a cell.
    pub fn find(&mut self, CellId { node, offset }: CellId) -> Result<CellId, Diagnostic> {
        if self.is_prepared.get(node.index()) == Some(&false) {
            self.prepared = prepare(&self.prepared, &[node], &self.run.job.options);
            let upstream = self.prepared.program.upstream([node]);
            self.is_prepared
                .iter_mut()
                .zip(upstream)
                .for_each(|(is_prepared, is_upstream)| *is_prepared |= is_upstream);
        }
        Explainer::new(&self.prepared).find(node, offset)
    }

    /// `cell` comes from [`Self::find`].
    pub fn explain(&self, cell: CellId) -> Value {
        steps::with_operands(&self.prepared, cell)
    }
}

fn on_disk(location: &Location) -> Option<PathBuf> {
    if let Location::Disk(path) = location { Some(path.clone()) } else { None }
}

fn broken() -> Diagnostic {
    Diagnostic::error("the model does not run as it stands").hint("mend the error at the top of the page first")
}

fn first_error(messages: &[Diagnostic]) -> Diagnostic {
    messages.iter().find(|message| message.is_error()).cloned().unwrap_or_else(broken)
}
