//! `tontine verify`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::console;
use super::options::{DataOptions, ReportFormat, pair};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{counted, listed, thousands};
use crate::run::{Log, Stage, Stopped};
use crate::verify::{Report, Subject, office, verify};

/// The text report only counts the rest.
const MOST_PRINTED: usize = 20;

/// Have LibreOffice recalculate the workbook, as written and with inputs changed, and compare it with the engine
#[derive(Args)]
pub struct Arguments {
    /// Models' files, or bundled models' names
    #[arg(value_name = "MODEL", required = true)]
    models: Vec<PathBuf>,
    #[command(flatten)]
    data: DataOptions,
    /// Verify the workbook for just these labels, such as policy=7,12
    #[arg(long, value_name = "DIMENSION=LABELS", value_parser = pair)]
    slice: Vec<(String, String)>,
    /// Work out about this many cells at most in the workbook, and freeze what would take more [default: 2000000]
    #[arg(long, value_name = "N")]
    cells: Option<usize>,
    #[arg(long, default_value = "text")]
    format: ReportFormat,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        if office::find().is_none() {
            let lacking = Diagnostic::error("`verify` needs LibreOffice, and cannot find it");
            return Err(lacking.hint("install it, or set TONTINE_SOFFICE to the path of its `soffice` program").into());
        }
        let mut subjects = Vec::new();
        for model in &self.models {
            let mut run = self.data.load(model, log)?.bind(log)?;
            run.slice.clone_from(&self.slice);
            run.most_cells = self.cells;
            subjects.push(log.timed(Stage::Write, |_| Subject::of(&mut run))?);
        }
        let reports: Vec<_> = self.models.iter().zip(verify(&subjects)?).collect();
        for (model, _) in reports.iter().filter(|(_, report)| report.differences().next().is_some()) {
            log.messages
                .push(Diagnostic::error(format!("the workbook of `{}` differs from the engine", model.display())));
        }
        Ok(match self.format {
            ReportFormat::Text => {
                console::print(|out| reports.iter().try_for_each(|(model, report)| write_text(model, report, out)))
            }
            ReportFormat::Json => console::print_json(&json!({
                "passed": !log.has_errors(),
                "models": reports.iter().map(|(model, report)| as_json(model, report)).collect::<Vec<_>>(),
            })),
        }?)
    }
}

fn write_text(model: &Path, report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let different = report.differences().count();
    let [live, frozen, count] = [report.live, report.frozen, different].map(thousands);
    writeln!(out, "{}: {live} cells live, {frozen} frozen, {count} different", model.display())?;
    match report.changed.len() {
        0 => writeln!(out, "  recalculated as written; no input could be changed")?,
        inputs => writeln!(
            out,
            "  recalculated as written and with {} changed, which moved {}",
            counted(inputs, "input"),
            counted(report.moved, "cell")
        )?,
    }
    if !report.held.is_empty() {
        writeln!(out, "  left as written: {}", listed(report.held.iter().cloned(), 8))?;
    }
    for (trial, difference) in report.differences().take(MOST_PRINTED) {
        writeln!(out, "  {trial}, {difference}")?;
    }
    if different > MOST_PRINTED {
        writeln!(out, "  … and {} more, which `--format json` lists", thousands(different - MOST_PRINTED))?;
    }
    Ok(())
}

fn as_json(model: &Path, report: &Report) -> serde_json::Value {
    let differences = report.differences().map(|(trial, difference)| {
        json!({
            "trial": trial, "cell": difference.cell, "holds": difference.holds,
            "recalculated": difference.recalculated, "expected": difference.expected,
        })
    });
    json!({
        "model": model.to_string_lossy(), "live": report.live, "frozen": report.frozen, "input_cells": report.inputs,
        "changed": report.changed, "unchanged": report.held, "moved": report.moved,
        "differences": differences.collect::<Vec<_>>(),
    })
}
