//! What the crate's own tests share.

pub mod needs;

use crate::files::Location;
use crate::inputs::Replacements;
use crate::model;
use crate::run::{Job, Log, Run, Stopped};
pub use crate::verify::office;

/// A model's text, compiled and bound to its own data; or else its messages.
pub fn bound(yaml: &str) -> Result<Run, String> {
    let mut log = Log::default();
    let declarations = model::load_text(yaml, &Location::Disk("model.yaml".into()), &mut log.messages);
    let job = declarations.map(|model| Job::read(model, &Replacements::default(), &mut log)).ok_or(Stopped::LOGGED);
    let outcome = job.and_then(|job| job.bind(&mut log));
    log.close(outcome).ok_or_else(|| messages(&log))
}

pub fn messages(log: &Log) -> String {
    log.messages.iter().map(|message| format!("{message}\n")).collect()
}
