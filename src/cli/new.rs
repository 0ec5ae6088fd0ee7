//! `tontine new`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::console;
use crate::diagnostic::Diagnostic;
use crate::files::{Location, create_all};
use crate::inputs::Replacements;
use crate::manual::copy;
use crate::run::{Job, Log, Stopped, locate};

/// Copy a bundled model, with its data and parts, into a folder to edit
#[derive(Args)]
pub struct Arguments {
    /// A bundled model's name (see `tontine list`)
    model: String,
    /// The folder for the copy; nothing in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        let location = Location::bundled_model(&self.model).map_or_else(|| locate(Path::new(&self.model)), Ok)?;
        if let Location::Disk(path) = location {
            let mistake = Diagnostic::error(format!("`{}` is a file, and `new` copies bundled models", path.display()));
            return Err(mistake.hint("`tontine list` shows them").into());
        }
        let files = copy::files(&Job::load(&location, &Replacements::default(), log)?)?;
        let files: Vec<_> = files.into_iter().map(|(name, contents)| (self.folder.join(name), contents)).collect();
        create_all(&files)?;
        let model = self.folder.join(copy::MODEL_FILE);
        Ok(console::print_line(&format!("Wrote {0}. To run it:\n  tontine run {0} -o report.xlsx", model.display()))?)
    }
}
