//! Arguments and dispatch. A command is one file: its `Arguments`, with a method `execute`.

mod check;
mod completions;
mod console;
mod diff;
mod doc;
mod explain;
mod fill;
mod findings;
mod graph;
mod import;
mod list;
mod new;
mod options;
mod run;
mod schema;
mod sensitivity;
mod serve;
mod test;
mod verify;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::run::{Log, Stopped, on_large_stack};

/// It ran and wrote its output, but a check failed or a result holds an error.
const FAILED: u8 = 1;
const COULD_NOT_RUN: u8 = 2;

#[derive(Parser)]
#[command(name = "tontine", version, about, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print the seconds that each stage took to standard error
    #[arg(long, global = true, display_order = 100)]
    timings: bool,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Arguments),
    Check(check::Arguments),
    Serve(serve::Arguments),
    Test(test::Arguments),
    Verify(verify::Arguments),
    Fill(fill::Arguments),
    Import(import::Arguments),
    Explain(explain::Arguments),
    Diff(diff::Arguments),
    Sensitivity(sensitivity::Arguments),
    Graph(graph::Arguments),
    List(list::Arguments),
    Doc(doc::Arguments),
    New(new::Arguments),
    Schema(schema::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    /// An `Err` exits with 2, and an error left in the log with 1. The log is printed afterwards.
    fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        match self {
            Self::Run(arguments) => arguments.execute(log),
            Self::Check(arguments) => arguments.execute(log),
            Self::Serve(arguments) => arguments.execute(),
            Self::Test(arguments) => arguments.execute(log),
            Self::Verify(arguments) => arguments.execute(log),
            Self::Fill(arguments) => arguments.execute(log),
            Self::Import(arguments) => arguments.execute(log),
            Self::Explain(arguments) => arguments.execute(log),
            Self::Diff(arguments) => arguments.execute(log),
            Self::Sensitivity(arguments) => arguments.execute(log),
            Self::Graph(arguments) => arguments.execute(log),
            Self::List(arguments) => arguments.execute(log),
            Self::Doc(arguments) => arguments.execute(log),
            Self::New(arguments) => arguments.execute(log),
            Self::Schema(arguments) => arguments.execute(log),
            Self::Completions(arguments) => arguments.execute(log),
        }
    }
}

pub fn main() -> ExitCode {
    run_with(std::env::args_os().collect()).into()
}

/// Carries out a command line, whose first word is the program's name, and gives its exit code.
pub fn run_with(words: Vec<std::ffi::OsString>) -> u8 {
    let cli = match Cli::try_parse_from(words) {
        Ok(cli) => cli,
        Err(help_or_mistake) => {
            let _ = help_or_mistake.print();
            return if help_or_mistake.use_stderr() { COULD_NOT_RUN } else { 0 };
        }
    };
    watch::catch_interrupts();
    let attempt = std::panic::catch_unwind(move || on_large_stack(|| execute(cli)));
    attempt.unwrap_or_else(|_| {
        console::say("error: this is a fault in tontine, not in the model; please report it with the lines above");
        COULD_NOT_RUN
    })
}

fn execute(cli: Cli) -> u8 {
    let mut log = Log::default();
    let outcome = cli.command.execute(&mut log);
    watch::end_if_interrupted();
    let has_run = log.close(outcome).is_some();
    console::print_messages(&log.messages);
    if cli.timings {
        console::print_timings(&log);
    }
    match (has_run, log.has_errors()) {
        (false, _) => COULD_NOT_RUN,
        (true, true) => FAILED,
        (true, false) => 0,
    }
}
