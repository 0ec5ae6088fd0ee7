//! How the commands that review a model print and save what they find.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::console;
use super::options::ReportFormat;
use crate::diagnostic::Diagnostic;
use crate::files::write_whole;
use crate::review::Findings;
use crate::run::{Format, Job, Log, Stopped};

#[derive(Args)]
pub struct Destination {
    /// Write the tables and the chart to an .xlsx or .html file, or the figures to a .json file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print tables or JSON [default: text, unless there is a file]
    #[arg(long)]
    pub format: Option<ReportFormat>,
}

impl Destination {
    /// Refuses a file that cannot be written, before the work is done.
    pub fn check(&self, about: &[&Job]) -> Result<(), Diagnostic> {
        let Some(path) = &self.output else { return Ok(()) };
        format_of(path)?;
        about.iter().try_for_each(|job| job.refuse_as_output(path))
    }

    pub fn deliver(&self, findings: &dyn Findings, about: &[&Job], log: &mut Log) -> Result<(), Stopped> {
        if let Some(path) = &self.output {
            match format_of(path)? {
                Format::Json => write_whole(path, |out| writeln!(out, "{:#}", findings.to_json()))?,
                format => findings.report().save(about, path, format, log)?,
            }
        }
        match self.format.or(self.output.is_none().then_some(ReportFormat::Text)) {
            Some(ReportFormat::Json) => console::print_json(&findings.to_json())?,
            Some(ReportFormat::Text) => {
                let mut run = findings.report().bind(about, log)?;
                let document = run.document(Format::Text(console::width()), log)?;
                console::print(|out| document.write(&[], out))?;
            }
            None => {}
        }
        Ok(())
    }
}

fn format_of(path: &Path) -> Result<Format, Diagnostic> {
    let format =
        Format::of(path).ok().filter(|format| matches!(format, Format::Workbook | Format::Html | Format::Json));
    let mistake = || Diagnostic::error(format!("these findings cannot be written as `{}`", path.display()));
    format.ok_or_else(|| mistake().hint("end its name in .xlsx, .html or .json"))
}
