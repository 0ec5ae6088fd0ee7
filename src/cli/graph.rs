//! `tontine graph`.

use clap::{Args, ValueEnum};

use super::console;
use super::options::ModelOptions;
use crate::review::graph::Graph;
use crate::run::{Log, Stopped};

/// Draw which value reads which, as Mermaid or DOT
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    /// Keep to these values and what they read
    #[arg(value_name = "RESULT", value_delimiter = ',')]
    results: Vec<String>,
    #[arg(long, default_value = "mermaid")]
    format: Notation,
}

#[derive(ValueEnum, Clone, Copy)]
enum Notation {
    Mermaid,
    Dot,
    Json,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        let mut run = self.model.load(log)?.bind(log)?;
        run.keep_only(&self.results, log)?;
        let graph = Graph::of(&run.instance.program, run.only.as_deref().unwrap_or_default());
        Ok(match self.format {
            Notation::Mermaid => console::print_line(&graph.mermaid()),
            Notation::Dot => console::print_line(&graph.dot()),
            Notation::Json => console::print_json(&graph.to_json()),
        }?)
    }
}
