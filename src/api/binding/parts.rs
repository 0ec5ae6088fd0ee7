//! The steps of a run in parts. What passes between them is text, so that it can cross to another machine.

use super::{Array, Message, SplitTable, messages_in};
use crate::api::{Error, Model, logged};
use crate::ir::NodeId;
use crate::run::{Log, Run, Stopped};
use crate::split::{self, Plan, Report, Request, Settled};

/// A model whose split tables hold one process's own rows, each followed by its specimen.
#[derive(Debug, Clone)]
pub struct Split {
    model: Model,
    request: Request,
}

/// What a step gives.
#[derive(Debug, Clone, Default)]
pub struct Outcome {
    /// A part's report, or what is settled.
    pub state: String,
    pub arrays: Vec<(String, Array)>,
    pub messages: Vec<Message>,
}

pub fn is_keyed_by(model: &Model, table: &str, dimension: &str) -> bool {
    model.declarations.tables.get(table).is_some_and(|table| split::is_keyed_by(table, dimension))
}

impl Split {
    pub fn new(model: Model, dimension: &str, tables: Vec<SplitTable>) -> Self {
        Self { model, request: Request { dimension: dimension.to_owned(), tables } }
    }

    /// For each own row of this entry of the tables, a number. Rows that share it must go to the same part.
    pub fn routes(&self, table: usize) -> Result<Vec<f64>, Error> {
        let (routes, _) = logged(self.model.log.clone(), |log| {
            let job = Some(self.model.job(log)).filter(|_| !log.has_errors()).ok_or(Stopped::LOGGED)?;
            Ok(split::routes(job, &self.request.dimension, &self.request.tables[table])?)
        })?;
        Ok(routes)
    }

    /// Whether the next round is the last and, if so, the results that the parts will give in it, with no cells.
    pub fn last_round(&self, settled: &str) -> Result<(bool, Outcome), Error> {
        let mut is_last = false;
        let outcome = self.step(settled, |plan, settled, log| {
            is_last = plan.is_last_round(settled);
            let results = if is_last { plan.results(true) } else { Vec::new() };
            Ok((String::new(), arrays(plan, &plan.bind(settled, false, log)?, &results)))
        })?;
        Ok((is_last, outcome))
    }

    /// A part's report on the next round and, if that is the last, its own results.
    pub fn run_part(&self, settled: &str) -> Result<Outcome, Error> {
        self.step(settled, |plan, settled, log| {
            let (report, run) = plan.run_part(settled, log)?;
            let results = if plan.is_last_round(settled) { plan.results(true) } else { Vec::new() };
            Ok((report.to_json(), arrays(plan, &run, &results)))
        })
    }

    /// What is settled after the round.
    pub fn combine(&self, settled: &str, reports: &[String]) -> Result<Outcome, Error> {
        let reports = reports.iter().map(|report| Report::from_json(report)).collect::<Result<Vec<_>, _>>()?;
        self.step(settled, |plan, settled, log| Ok((plan.combine(settled, &reports, log)?.to_json(), Vec::new())))
    }

    /// After the last round, the results that no part has.
    pub fn finish(&self, settled: &str) -> Result<Outcome, Error> {
        self.step(settled, |plan, settled, log| {
            Ok((String::new(), arrays(plan, &plan.finish(settled, log)?, &plan.results(false))))
        })
    }

    /// Work that stops gives an outcome too, whose messages hold an error.
    fn step(
        &self,
        settled: &str,
        work: impl FnOnce(&Plan, &Settled, &mut Log) -> Result<(String, Vec<(String, Array)>), Stopped> + Send,
    ) -> Result<Outcome, Error> {
        let settled = Settled::from_json(settled)?;
        let (done, log) = logged(self.model.log.clone(), |log| {
            let plan = Plan::new(self.model.job(log), &self.request, &self.model.only, log)?;
            let done = work(&plan, &settled, log);
            Ok(log.close(done))
        })?;
        let causes = settled.causes().iter().filter(|_| log.has_errors()).map(|cause| ("error", cause.clone()));
        let (state, arrays) = done.unwrap_or_default();
        Ok(Outcome { state, arrays, messages: causes.chain(messages_in(&log.messages)).collect() })
    }
}

fn arrays(plan: &Plan, run: &Run, results: &[NodeId]) -> Vec<(String, Array)> {
    let program = &run.instance.program;
    let named = |&node: &NodeId| {
        let mut array = Array::of(&run.instance, node);
        for (&dim, (_, labels)) in program[node].shape.iter().zip(&mut array.dimensions) {
            if dim == plan.split && labels.kind == "integer" && !plan.has_whole_labels {
                labels.kind = "number";
            }
        }
        Some((program.values.iter().find(|value| value.node == node)?.name.clone(), array))
    };
    results.iter().filter_map(named).collect()
}
