//! `tontine import`.

use std::path::PathBuf;

use clap::Args;

use super::console;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::counted;
use crate::files;
use crate::import::{MODEL_FILE, import};
use crate::run::{Log, Stage, Stopped};

/// Turn a workbook into a model, run it, and say how well it reproduces the workbook
#[derive(Args)]
pub struct Arguments {
    /// An .xlsx, .xlsm, .xls, .xlsb or .ods file
    book: PathBuf,
    /// The folder for the model and its data; nothing in it is overwritten
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        files::refuse_existing(&self.output.join(MODEL_FILE))?;
        let imported = log.timed(Stage::Compile, |messages| import(&self.book, messages))?;
        let files: Vec<_> = imported.files.iter().map(|(name, text)| (self.output.join(name), text)).collect();
        log.timed(Stage::Write, |_| files::create_all(&files))?;
        if imported.report.different > 0 {
            let cells = counted(imported.report.different, "formula cell");
            log.messages.push(Diagnostic::error(format!("the model differs from the saved results in {cells}")));
        }
        Ok(console::print_line(&format!("{}\nWrote {}.", imported.report, self.output.join(MODEL_FILE).display()))?)
    }
}
