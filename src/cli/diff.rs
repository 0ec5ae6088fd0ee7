//! `tontine diff`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::findings::Destination;
use super::options::{DataOptions, pair};
use crate::diagnostic::Diagnostic;
use crate::review::Address;
use crate::review::diff::{Comparison, Request, Steps};
use crate::review::record::Record;
use crate::run::{Log, Stopped};

/// Compare two runs, and analyse the change in a result
#[derive(Args)]
pub struct Arguments {
    /// A model, or a recorded run
    before: PathBuf,
    /// Another [default: the same, with the --to flags]
    after: Option<PathBuf>,
    #[command(flatten)]
    data: DataOptions,
    /// The second run's inputs, in place of --inputs
    #[arg(long, value_name = "DIR")]
    to_inputs: Option<PathBuf>,
    /// Replace one table in the second run
    #[arg(long, value_name = "NAME=FILE", value_parser = pair)]
    to_table: Vec<(String, String)>,
    /// Replace one scalar input in the second run
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    to_set: Vec<(String, String)>,
    /// The second run's scenario, in place of --scenario
    #[arg(long, value_name = "NAME")]
    to_scenario: Option<String>,
    /// Analyse the change in this value, such as 'ibnr[origin = 1990]', summed over any dimension given no label
    #[arg(long, value_name = "RESULT")]
    result: Option<Address>,
    /// Take these scenarios of the second model as the steps, in place of one for each change
    #[arg(long, value_name = "A,B", value_delimiter = ',', requires = "result")]
    steps: Vec<String>,
    /// Take the changes of these names first
    #[arg(long, value_name = "A,B", value_delimiter = ',', requires = "result", conflicts_with = "steps")]
    order: Vec<String>,
    /// Compare just these results
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    only: Vec<String>,
    /// List this many cells of each value, those that moved furthest
    #[arg(long, value_name = "N", default_value = "3")]
    cells: usize,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        let models = [&self.before, self.after.as_ref().unwrap_or(&self.before)];
        let sides = self.sides(models);
        let names = [0, 1].map(|side| name(models[side], &sides[side]));
        if self.after.is_none() && names[0] == names[1] {
            let hint = "name a second model, or give `--to-inputs`, `--to-table`, `--to-set` or `--to-scenario`";
            return Err(Diagnostic::error("there is only one run to compare").hint(hint).into());
        }
        let [before, after] = [sides[0].load(models[0], log)?, sides[1].load(models[1], log)?];
        self.destination.check(&[&before, &after])?;
        let steps = if self.steps.is_empty() { Steps::Changes(self.order) } else { Steps::Scenarios(self.steps) };
        let request = Request {
            names,
            only: self.only,
            most_cells: self.cells,
            analysis: self.result.map(|result| (result, steps)),
        };
        let comparison = Comparison::of([before.clone(), after.clone()], request, log)?;
        self.destination.deliver(&comparison, &[&before, &after], log)
    }

    /// The plain flags go to both runs, but beside a model a recorded run stays as it was recorded.
    fn sides(&self, models: [&PathBuf; 2]) -> [DataOptions; 2] {
        let is_recorded = models.map(|model| Record::is_at(model));
        let [before, mut after] = [0, 1].map(|side| match is_recorded[side] && !is_recorded[1 - side] {
            true => DataOptions { threads: self.data.threads, ..DataOptions::default() },
            false => self.data.clone(),
        });
        let is_otherwise_same =
            self.after.is_none() && self.to_inputs.is_none() && self.to_table.len() + self.to_set.len() == 0;
        let last_step = self.steps.last().filter(|_| is_otherwise_same);
        after.inputs = self.to_inputs.clone().or(after.inputs);
        after.table.extend_from_slice(&self.to_table);
        after.set.extend_from_slice(&self.to_set);
        after.scenario = self.to_scenario.clone().or(last_step.cloned()).or(after.scenario);
        [before, after]
    }
}

/// The run as a command line would give it.
fn name(model: &Path, data: &DataOptions) -> String {
    let mut words = vec![model.display().to_string()];
    words.extend(data.inputs.iter().map(|inputs| format!("--inputs {}", inputs.display())));
    words.extend(data.table.iter().map(|(name, file)| format!("--table {name}={file}")));
    words.extend(data.set.iter().map(|(name, value)| format!("--set {name}={value}")));
    words.extend(data.scenario.iter().map(|scenario| format!("--scenario {scenario}")));
    words.join(" ")
}
