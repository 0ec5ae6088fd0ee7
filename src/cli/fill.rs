//! `tontine fill`.

use std::path::PathBuf;

use clap::Args;

use super::options::ModelOptions;
use crate::fill::fill;
use crate::run::{Log, Stopped};

/// Put a model's results into a copy of your own workbook
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    /// An .xlsx or .xlsm with ranges named after values, or {{ placeholders }} in its cells
    template: PathBuf,
    /// The filled workbook
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        fill(self.model.load(log)?, &self.template, &self.output, log)
    }
}
