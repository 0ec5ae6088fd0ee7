//! What a run has to say, and how long its stages took.

use std::time::{Duration, Instant};

use crate::diagnostic::{Diagnostic, drop_repeats, has_errors};

#[derive(Debug, Clone, Default)]
pub struct Log {
    pub messages: Vec<Diagnostic>,
    /// What fell to the cell evaluator, and why.
    pub fallbacks: Vec<String>,
    times: [Duration; Stage::ALL.len()],
}

#[derive(Debug, Clone, Copy)]
pub enum Stage {
    /// Reading the model and its data, and giving the dimensions their labels.
    Read,
    Compile,
    Evaluate,
    Write,
}

/// The work could not go on. It holds the cause, unless that is in the log already.
#[derive(Debug)]
pub struct Stopped(Option<Diagnostic>);

impl Log {
    pub fn timed<T>(&mut self, stage: Stage, work: impl FnOnce(&mut Vec<Diagnostic>) -> T) -> T {
        let start = Instant::now();
        let outcome = work(&mut self.messages);
        self.times[stage as usize] += start.elapsed();
        outcome
    }

    pub fn time(&self, stage: Stage) -> Duration {
        self.times[stage as usize]
    }

    pub fn has_errors(&self) -> bool {
        has_errors(&self.messages)
    }

    /// Ends a piece of work: logs why it stopped, if it did, and drops repeated messages.
    pub fn close<T>(&mut self, outcome: Result<T, Stopped>) -> Option<T> {
        let done = outcome.map_err(|Stopped(cause)| self.messages.extend(cause)).ok();
        drop_repeats(&mut self.messages);
        done
    }
}

impl Stage {
    pub const ALL: [Self; 4] = [Self::Read, Self::Compile, Self::Evaluate, Self::Write];

    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Compile => "compile",
            Self::Evaluate => "evaluate",
            Self::Write => "write",
        }
    }
}

impl Stopped {
    pub const LOGGED: Self = Self(None);
}

impl From<Diagnostic> for Stopped {
    fn from(cause: Diagnostic) -> Self {
        Self(Some(cause))
    }
}
