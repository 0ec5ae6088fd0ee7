//! `tontine run`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::console;
use super::findings::Destination;
use super::options::{ModelOptions, ReportFormat, pair};
use crate::diagnostic::Diagnostic;
use crate::review::{Scenarios, record};
use crate::run::{Format, Log, Stage, Stopped};

/// Evaluate a model, and print its exhibits or write them to a file
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    /// Write a live workbook (.xlsx), or a .csv, .json, .parquet or .html file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Compute just these values, and skip the checks
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    only: Vec<String>,
    /// Print the exhibits (text), or every cell at full precision (csv, json)
    #[arg(long)]
    format: Option<Printed>,
    /// Set the results under each of the model's scenarios side by side
    #[arg(long, conflicts_with_all = ["scenario", "slice", "record"])]
    scenarios: bool,
    /// Keep the run whole in a new folder, which `test`, `diff` and the next period's model can read
    #[arg(long, value_name = "DIR")]
    record: Option<PathBuf>,
    /// Write the workbook for just these labels, such as policy=7,12
    #[arg(long, value_name = "DIMENSION=LABELS", value_parser = pair)]
    slice: Vec<(String, String)>,
    /// Leave out of an .html file the formulas and data that explain its figures
    #[arg(long)]
    no_explain: bool,
    /// Work out about this many cells at most in the workbook, and freeze what would take more [default: 2000000]
    #[arg(long, value_name = "N")]
    cells: Option<usize>,
}

#[derive(ValueEnum, Clone, Copy)]
enum Printed {
    Text,
    Csv,
    Json,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        if self.scenarios {
            return self.side_by_side(log);
        }
        if let Some(folder) = &self.record {
            record::check_request(&self.model.model, folder)?;
        }
        let (saved, printed) = self.formats()?;
        if !self.slice.is_empty() && saved != Some(Format::Workbook) {
            return Err(Diagnostic::error("`--slice` is for a workbook").hint("add `-o audit.xlsx`").into());
        }
        let job = self.model.load(log)?;
        if let Some(path) = &self.output {
            job.refuse_as_output(path)?;
        }
        let mut run = job.bind(log)?;
        run.keep_only(&self.only, log)?;
        run.slice = self.slice;
        if !self.no_explain {
            run.explain = Some(crate::serve::explain_report);
        }
        run.most_cells = self.cells;
        let shown: Vec<_> = saved.into_iter().chain(printed).flat_map(|format| run.needed_for(format)).collect();
        run.compute(&shown, log)?;
        if let Some((path, format)) = self.output.zip(saved) {
            run.save(&path, format, log)?;
        }
        if let Some(format) = printed {
            let document = run.document(format, log)?;
            log.timed(Stage::Write, |messages| console::print(|out| document.write(messages, out)))?;
        }
        if let Some(folder) = &self.record {
            record::keep(&mut run, &self.model.data.replacements(), folder, log)?;
            log.messages.push(Diagnostic::notice(format!("the run is recorded in `{}`", folder.display())));
        }
        Ok(())
    }

    fn side_by_side(self, log: &mut Log) -> Result<(), Stopped> {
        let format = self.format.and_then(|format| match format {
            Printed::Text => Some(ReportFormat::Text),
            Printed::Json => Some(ReportFormat::Json),
            Printed::Csv => None,
        });
        let (job, destination) = (self.model.load(log)?, Destination { output: self.output, format });
        destination.check(&[&job])?;
        let scenarios = Scenarios::run(&job, &self.only, log)?;
        let is_csv = self.format.is_some() && format.is_none();
        if is_csv {
            console::print(|out| scenarios.write_csv(out))?;
        }
        if !is_csv || destination.output.is_some() {
            destination.deliver(&scenarios, &[&job], log)?;
        }
        Ok(())
    }

    /// The format of the file, and that of standard output. `--format` is for a file whose name does not say otherwise.
    fn formats(&self) -> Result<(Option<Format>, Option<Format>), Diagnostic> {
        let asked = self.format.map(|format| match format {
            Printed::Text => Format::Text(console::width()),
            Printed::Csv => Format::Csv,
            Printed::Json => Format::Json,
        });
        let Some(path) = &self.output else { return Ok((None, asked.or(Some(Format::Text(console::width()))))) };
        let in_file = asked.map(|format| if format == Format::Csv { Format::CsvFile } else { format });
        let saved = Format::of(path).or_else(|unknown| in_file.ok_or(unknown))?;
        Ok((Some(saved), asked.filter(|_| in_file != Some(saved))))
    }
}
