//! `tontine explain`.

use clap::Args;

use super::console;
use super::options::{ModelOptions, ReportFormat};
use crate::diagnostic::Diagnostic;
use crate::review::Address;
use crate::review::explain::{Reach, tree_of};
use crate::run::{Log, Stage, Stopped};

/// Show where a number comes from, down to the inputs' files and rows
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    /// A value's name with its labels, such as 'ibnr[origin = 1990]'
    cell: Address,
    /// Show this many levels [default: as many as keep it short]
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Follow every term shown of a sum and every step of a recurrence, not one of each
    #[arg(long)]
    all: bool,
    #[arg(long, default_value = "text")]
    format: ReportFormat,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        let run = self.model.load(log)?.bind(log)?;
        let cell = self.cell.cell(&run)?;
        let reach = Reach { depth: self.depth, is_thorough: self.all };
        let tree = log.timed(Stage::Evaluate, |_| tree_of(&run, &cell, reach))?;
        if tree.is_cut() && self.depth.is_none() {
            log.messages
                .push(Diagnostic::notice("there is more under each `…`: explain that cell, or give a `--depth`"));
        }
        Ok(match self.format {
            ReportFormat::Text => console::print(|out| tree.write_text(out)),
            ReportFormat::Json => console::print_json(&tree.to_json()),
        }?)
    }
}
