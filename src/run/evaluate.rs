//! A bound model: what is to be computed, and what there is to say about it.

use indexmap::IndexSet;

use super::{Job, Log, Stage, Stopped};
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Instance, report};
use crate::exhibit::Page;
use crate::ir::{NodeId, Owner, ValueId, ValueKind};

#[derive(Debug, Clone)]
pub struct Run {
    pub job: Job,
    pub instance: Instance,
    /// The values to compute and show, in place of the model's exhibits and checks.
    pub only: Option<Vec<ValueId>>,
    /// The dimensions and labels that a workbook keeps.
    pub slice: Vec<(String, String)>,
    /// Gives what an HTML page needs to explain its figures.
    pub explain: Option<Explain>,
    /// About the most cells that a workbook works out.
    pub most_cells: Option<usize>,
}

type Explain = fn(&Run, &[Page]) -> Option<serde_json::Value>;

impl Run {
    pub fn new(job: Job, instance: Instance) -> Self {
        Self { job, instance, only: None, slice: Vec::new(), explain: None, most_cells: None }
    }

    pub fn value(&self, name: &str) -> Result<ValueId, Diagnostic> {
        let program = &self.instance.program;
        let column = || {
            let (table, column) = name.split_once('.')?;
            self.job.declarations.tables.get(table)?.columns.get(column).and(program.value_named(column))
        };
        let is_named = |value: &ValueId| program[*value].owner != Owner::Call;
        program.value_named(name).or_else(column).filter(is_named).ok_or_else(|| {
            let names = program.value_ids().filter(is_named).map(|value| &program[value].name);
            Diagnostic::error(format!("the model has no value called `{name}`")).suggest(name, names)
        })
    }

    /// Narrows the run to these values. No names leave it whole.
    pub fn keep_only(&mut self, names: &[String], log: &mut Log) -> Result<(), Stopped> {
        let found = names.iter().map(|name| self.value(name.trim()).map_err(|unknown| log.messages.push(unknown)));
        let found: Vec<_> = found.collect();
        let values: IndexSet<_> = found.into_iter().collect::<Result<_, _>>().map_err(|()| Stopped::LOGGED)?;
        self.only = (!values.is_empty()).then(|| values.into_iter().collect());
        Ok(())
    }

    /// What a listing of the results holds: the chosen values, or else every formula of the model and its components.
    pub fn listed_values(&self) -> Vec<ValueId> {
        let program = &self.instance.program;
        self.only.clone().unwrap_or_else(|| {
            let inside_searches = program.open_binders();
            let is_listed = |&value: &ValueId| {
                program[value].kind == ValueKind::Formula
                    && matches!(program[value].owner, Owner::Model | Owner::Component)
                    && !inside_searches.contains_key(&program[value].node)
            };
            program.value_ids().filter(is_listed).collect()
        })
    }

    pub fn nodes_of(&self, values: &[ValueId]) -> Vec<NodeId> {
        values.iter().map(|&value| self.instance.program[value].node).collect()
    }

    /// Computes the results and the `further` nodes in one pass, and logs errors in the results and failed checks.
    pub fn compute(&mut self, further: &[NodeId], log: &mut Log) -> Result<(), Stopped> {
        let results = self.results();
        let conditions = if self.only.is_none() { self.conditions() } else { Vec::new() };
        let wanted = [&results, &conditions, further].concat();
        self.evaluate(&wanted, log)?;
        let (instance, options) = (&self.instance, &self.job.options);
        log.timed(Stage::Evaluate, |messages| {
            messages.extend(report::stale_overrides(instance, &wanted, options));
            messages.extend(report::cautions(instance, &wanted, options));
            messages.extend(report::errors(instance, &results, options));
            messages.extend(match self.only {
                None => report::failed_checks(instance, options),
                Some(_) => vec![Diagnostic::notice("--only skipped the checks")],
            });
        });
        Ok(())
    }

    /// Computes whichever of these nodes the instance lacks, and says nothing of their cells.
    pub fn evaluate(&mut self, nodes: &[NodeId], log: &mut Log) -> Result<(), Stopped> {
        let lacking: IndexSet<_> =
            nodes.iter().copied().filter(|node| !self.instance.arrays.contains_key(node)).collect();
        if lacking.is_empty() {
            return Ok(());
        }
        let lacking = Vec::from_iter(lacking);
        let outcome = log.timed(Stage::Evaluate, |_| engine::evaluate(&mut self.instance, &lacking, &self.job.options));
        log.fallbacks.append(&mut self.instance.fallbacks);
        outcome.map_err(|stop| report::stopped(&self.instance, stop).into())
    }

    /// The nodes in which an error fails the run.
    fn results(&self) -> Vec<NodeId> {
        let program = &self.instance.program;
        let mut results: IndexSet<NodeId> = match &self.only {
            Some(values) => return self.nodes_of(values),
            None if program.exhibits.is_empty() => self.nodes_of(&report::final_values(program)).into_iter().collect(),
            None => program.exhibits.iter().flat_map(|exhibit| exhibit.results.iter().copied()).collect(),
        };
        results.extend(program.checks.iter().filter(|check| !check.only_warns).map(|check| check.condition));
        results.into_iter().collect()
    }

    pub fn conditions(&self) -> Vec<NodeId> {
        self.instance.program.checks.iter().map(|check| check.condition).collect()
    }
}
