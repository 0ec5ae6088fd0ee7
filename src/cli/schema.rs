//! `tontine schema`.

use clap::Args;

use super::console;
use crate::model;
use crate::run::{Log, Stopped};

/// Print the JSON Schema of a model file, for editors
#[derive(Args)]
pub struct Arguments {
    /// It is the only format, and is accepted so that scripts can pass it to every command
    #[arg(long, value_parser = ["json"], hide = true)]
    format: Option<String>,
}

impl Arguments {
    pub fn execute(self, _: &mut Log) -> Result<(), Stopped> {
        Ok(console::print_json(&model::schema())?)
    }
}
