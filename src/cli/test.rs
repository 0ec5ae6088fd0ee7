//! `tontine test`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::console;
use super::options::{ModelOptions, ReportFormat};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{counted, thousands};
use crate::files::Location;
use crate::run::expected::{self, Difference};
use crate::run::{Log, Stopped, locate};

/// The text report only counts the rest.
const MOST_PRINTED: usize = 50;

/// Compare a model's results with expected values
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    /// A CSV file of output,at,value,tolerance [default: the expected.csv beside the model]
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,
    #[arg(long, default_value = "text")]
    format: ReportFormat,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        let file = match self.expect {
            Some(path) => Location::Disk(path),
            None => expected::beside(&locate(&self.model.model)?).ok_or_else(|| {
                Diagnostic::error(format!("`{}` has no expected values beside it", self.model.model.display()))
                    .hint("name a file of them with `--expect FILE`")
            })?,
        };
        let rows = expected::read(&file, log)?;
        let mut run = self.model.load(log)?.bind(log)?;
        let differences = expected::compare(&mut run, &rows, log)?;
        if !differences.is_empty() {
            let count = format!("{} of {}", thousands(differences.len()), counted(rows.len(), "expected value"));
            log.messages.push(Diagnostic::error(format!("the results differ from {count}")));
        }
        Ok(match self.format {
            ReportFormat::Text => console::print(|out| write_text(rows.len(), &differences, out)),
            ReportFormat::Json => console::print_json(&json!({
                "passed": !log.has_errors(),
                "expected": rows.len(),
                "differences": differences.iter().map(as_json).collect::<Vec<_>>(),
                "messages": console::messages_as_json(&log.messages),
            })),
        }?)
    }
}

fn write_text(rows: usize, differences: &[Difference], out: &mut dyn Write) -> io::Result<()> {
    for difference in differences.iter().take(MOST_PRINTED) {
        writeln!(out, "{}: {difference}", difference.expected.place)?;
    }
    if differences.len() > MOST_PRINTED {
        writeln!(out, "… and {} more, which `--format json` lists", thousands(differences.len() - MOST_PRINTED))?;
    }
    writeln!(out, "{} of {} hold", thousands(rows - differences.len()), counted(rows, "expected value"))
}

fn as_json(Difference { expected, found }: &Difference) -> serde_json::Value {
    json!({
        "place": expected.place.to_string(), "output": expected.output, "at": expected.at, "expected": expected.value,
        "tolerance": expected.tolerance, "found": found.as_ref().ok(), "problem": found.as_ref().err(),
    })
}
