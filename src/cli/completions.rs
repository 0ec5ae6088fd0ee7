//! `tontine completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, console};
use crate::run::{Log, Stopped};

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
pub struct Arguments {
    shell: Shell,
}

impl Arguments {
    pub fn execute(self, _: &mut Log) -> Result<(), Stopped> {
        // The generator panics if it cannot write, so it does not write to a pipe itself.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "tontine", &mut script);
        Ok(console::print(|out| out.write_all(&script))?)
    }
}
