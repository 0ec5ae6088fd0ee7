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
use crate::review::record::{Record, Replay};
use crate::run::expected::{self, Difference};
use crate::run::{Log, Stopped, locate};

/// The text report only counts the rest.
const MOST_PRINTED: usize = 50;

/// Compare a model's results with expected values, or run a recorded run again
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
        if self.expect.is_none() && Record::is_at(&self.model.model) {
            return self.replay(log);
        }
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

    fn replay(&self, log: &mut Log) -> Result<(), Stopped> {
        let (folder, data) = (&self.model.model, &self.model.data);
        if data.inputs.is_some() || data.scenario.is_some() || data.table.len() + data.set.len() > 0 {
            let mistake = Diagnostic::error("a recorded run is tested on its own data");
            return Err(mistake.hint("`tontine diff` compares it with a run on other data").into());
        }
        let Replay { cells, is_identical, differences } = Record::open(folder)?.replay(data.engine(), log)?;
        if !differences.is_empty() {
            log.messages.push(Diagnostic::error(format!("`{}` is not as it was recorded", folder.display())));
        }
        let closeness = if is_identical { "to the last digit" } else { "to nine significant digits" };
        Ok(match self.format {
            ReportFormat::Text if differences.is_empty() => console::print_line(&format!(
                "Nothing differs: every file is intact, and {} hold {closeness}",
                counted(cells, "result")
            )),
            ReportFormat::Text => console::print(|out| write_some(differences.iter().cloned(), out)),
            ReportFormat::Json => console::print_json(&json!({
                "passed": !log.has_errors(), "expected": cells, "identical": is_identical, "differences": differences,
                "messages": console::messages_as_json(&log.messages),
            })),
        }?)
    }
}

fn write_text(rows: usize, differences: &[Difference], out: &mut dyn Write) -> io::Result<()> {
    write_some(differences.iter().map(|difference| format!("{}: {difference}", difference.expected.place)), out)?;
    writeln!(out, "{} of {} hold", thousands(rows - differences.len()), counted(rows, "expected value"))
}

fn write_some(lines: impl ExactSizeIterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let count = lines.len();
    lines.take(MOST_PRINTED).try_for_each(|line| writeln!(out, "{line}"))?;
    if count > MOST_PRINTED {
        writeln!(out, "… and {} more, which `--format json` lists", thousands(count - MOST_PRINTED))?;
    }
    Ok(())
}

fn as_json(Difference { expected, found }: &Difference) -> serde_json::Value {
    json!({
        "place": expected.place.to_string(), "output": expected.output, "at": expected.at, "expected": expected.value,
        "tolerance": expected.tolerance, "found": found.as_ref().ok(), "problem": found.as_ref().err(),
    })
}
