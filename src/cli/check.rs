//! `tontine check`.

use clap::Args;
use serde_json::json;

use super::console;
use super::options::{ModelOptions, ReportFormat};
use crate::diagnostic::words::counted;
use crate::engine::report;
use crate::ir::{Owner, ValueKind};
use crate::run::{Format, Job, Log, Stopped};

/// Find every mistake in a model and its data, and write nothing
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    #[arg(long, default_value = "text")]
    format: ReportFormat,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        let outcome = self.model.load(log).and_then(|job| check(job, log));
        let summary = log.close(outcome);
        match (self.format, &summary) {
            (ReportFormat::Json, _) => console::print_json(
                &json!({"passed": !log.has_errors(), "messages": console::messages_as_json(&log.messages)}),
            )?,
            (ReportFormat::Text, Some(summary)) if !log.has_errors() => {
                console::print_line(&format!("{}: ok, {summary}", self.model.model.display()))?;
            }
            (ReportFormat::Text, _) => {}
        }
        summary.map(drop).ok_or(Stopped::LOGGED)
    }
}

/// Goes through all of a run but the writing, since circles and errors show only in the cells.
fn check(job: Job, log: &mut Log) -> Result<String, Stopped> {
    let mut run = job.bind(log)?;
    let program = run.instance.program.clone();
    log.messages.extend(report::unused_inputs(&program));

    let mut is_sound = true;
    for scenario in run.job.declarations.scenarios.keys().filter(|&name| Some(name) != run.job.scenario.as_ref()) {
        let (mut job, mut own_log) = (run.job.clone(), Log::default());
        job.scenario = Some(scenario.clone());
        let outcome = job.bind(&mut own_log);
        is_sound &= own_log.close(outcome).is_some();
        log.messages.append(&mut own_log.messages);
    }

    let format = Format::Text(console::width());
    run.compute(&[run.needed_for(format), run.nodes_of(&report::final_values(&program))].concat(), log)?;
    run.document(format, log)?;
    let formulas =
        program.values.iter().filter(|value| value.kind == ValueKind::Formula && value.owner == Owner::Model);
    let checks = program.checks.iter().filter(|check| !check.is_limit);
    let summary = format!("{} and {}", counted(formulas.count(), "formula"), counted(checks.count(), "check"));
    is_sound.then_some(summary).ok_or(Stopped::LOGGED)
}
