//! Which facts a split needs, and the program that each part runs.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::needs::{Item, Needs};
use super::{Fact, SplitTable, rewrite, soundness, totals};
use crate::diagnostic::{Diagnostic, Spanned};
use crate::engine::{self, Given};
use crate::ir::{DimId, Gaps, LabelPart, LabelSource, NodeId, Program, cell};
use crate::run::{Job, Log, Run, Stopped};
use crate::{compile, data};

#[derive(Debug, Clone)]
pub struct Request {
    pub dimension: String,
    pub tables: Vec<SplitTable>,
}

/// It is the same in every part, but for the rows. Where reports are combined there are no rows.
pub struct Plan {
    /// Only the split dimension has its labels yet.
    pub(super) run: Run,
    pub(super) program: Program,
    pub(super) needs: Needs,
    pub(super) facts: Vec<Fact>,
    /// What the parts compute at the end: their own results, and the conditions on which inputs may have gaps.
    pub(super) last_needs: Vec<NodeId>,
    /// The labels that the model names, and whether each is among these rows.
    pub(super) named: Vec<(Spanned<String>, bool)>,
    pub(super) fingerprint: String,
    pub split: DimId,
    /// Whether the split's labels are whole numbers in all the parts.
    pub has_whole_labels: bool,
}

impl Plan {
    /// Stops, with the reasons in the log, unless these results can be computed in parts.
    pub fn new(mut job: Job, request: &Request, only: &[String], log: &mut Log) -> Result<Self, Stopped> {
        let program = compile::compile(&job.declarations, &job.dataset, job.scenario.as_deref(), &mut log.messages);
        let mut program = program.filter(|_| !log.has_errors()).ok_or(Stopped::LOGGED)?;
        let split = soundness::dimension(&program, &request.dimension)?;
        let has_whole_labels = program.tables.iter().all(|table| {
            let mut keys = table.dims.iter().zip(&job.dataset.tables[&table.name].keys);
            keys.all(|(&dim, key)| dim != split || key.cells.iter().all(|&label| data::is_whole(label)))
        });
        take_rows(&mut program, &mut job, split, &request.tables)?;
        let fingerprint = format!("{} {} {:?}", env!("CARGO_PKG_VERSION"), program.nodes.len(), job.fingerprints()?);
        let mut run = with_split_labels(job, &program, split, log)?;
        run.keep_only(only, log)?;

        let results = run.nodes_of(&run.listed_values());
        let conditions = program.inputs.iter().filter_map(|input| match input.gaps {
            Gaps::AllowedWhere(condition) => Some(condition),
            _ => None,
        });
        let last_needs: Vec<_> =
            results.iter().copied().filter(|&node| program[node].shape.has(split)).chain(conditions).collect();
        rewrite::total_range_ends(&mut program, split);
        let needs = Needs::of(&program);
        let keys = program.tables.iter().flat_map(|table| &table.dims).map(|&dim| Item::Dim(dim));
        let needed = needs.upstream(results.iter().chain(&last_needs).map(|&node| Item::Node(node)).chain(keys));
        log.messages.extend(soundness::refusals(&program, split, &needs, &needed));
        if log.has_errors() {
            return Err(Stopped::LOGGED);
        }

        rewrite::prune(&mut program, &needed);
        let facts = facts(&mut program, split, &needed);
        let (labels, texts) = (run.instance.labels(split), run.instance.texts());
        let is_own =
            |label: &str| cell::parse(label, labels.ty, texts).is_some_and(|key| labels.find(key, texts).is_some());
        let named = rewrite::named_labels(&mut program, split, texts).into_iter();
        let named = named.map(|label| (label.clone(), is_own(&label.value))).collect();
        rewrite::keep_own_cases(&mut program, split, is_own);
        Ok(Self { run, program, needs, facts, last_needs, named, fingerprint, split, has_whole_labels })
    }
}

/// Leaves the job with its own rows, which keep their numbers if those are their labels.
fn take_rows(program: &mut Program, job: &mut Job, split: DimId, tables: &[SplitTable]) -> Result<(), Diagnostic> {
    let (name, mut row_numbers) = (&program[split].name, None);
    for (index, table) in program.tables.iter().enumerate().filter(|(_, table)| table.dims.contains(&split)) {
        match tables.iter().find(|given| given.name == table.name) {
            Some(given) => {
                given.drop_specimen(&mut job.dataset)?;
                if matches!(program[split].labels, LabelSource::Rows(own) if own == index) {
                    row_numbers = Some(given.row_numbers.clone());
                }
            }
            // A saved run's rows for the labels of other parts are ignored.
            None if table.is_saved_run || job.dataset.tables[&table.name].rows == 0 => {}
            None => {
                let message = format!("`{}` runs along `{name}`, so it must be split too", table.name);
                return Err(Diagnostic::error(message).at(&table.span).hint("give it as a Spark DataFrame"));
            }
        }
    }
    if let Some(labels) = row_numbers {
        program[split].labels = LabelSource::List(labels);
    }
    Ok(())
}

/// A run in which the split dimension has its labels, and nothing else is bound or checked.
fn with_split_labels(job: Job, program: &Program, split: DimId, log: &mut Log) -> Result<Run, Stopped> {
    let mut bare = program.clone();
    rewrite::prune(&mut bare, &[Item::Dim(split)].into_iter().collect());
    let given =
        Given { waiting: bare.dim_ids().filter(|&dim| dim != split).collect(), is_partial: true, ..Given::default() };
    let instance = engine::bind_given(Arc::new(bare), job.dataset.clone(), &given, &job.options, &mut log.messages);
    let mut instance = instance.ok_or(Stopped::LOGGED)?;
    instance.program = Arc::new(program.clone());
    Ok(Run::new(job, instance))
}

fn facts(program: &mut Program, split: DimId, needed: &FxHashSet<Item>) -> Vec<Fact> {
    let is_in_parts = |part: &LabelPart| match *part {
        LabelPart::Cells(node) => program[node].shape.has(split),
        LabelPart::TableKey { table, .. } => program.tables[table].dims.contains(&split),
    };
    let mut facts = Vec::new();
    for dim in program.dim_ids().filter(|&dim| dim != split && needed.contains(&Item::Dim(dim))) {
        let key_of = |table: usize| {
            Some(LabelPart::TableKey { table, key: program.tables[table].dims.iter().position(|&key| key == dim)? })
        };
        let parts = match &program[dim].labels {
            LabelSource::Tables => (0..program.tables.len()).filter_map(key_of).collect(),
            LabelSource::Union(parts) => parts.clone(),
            _ => Vec::new(),
        };
        facts.extend(parts.into_iter().filter(is_in_parts).map(|part| Fact::Labels { dim, part }));
    }
    for node in program.node_ids() {
        if soundness::is_total(program, node, split) {
            facts.push(Fact::Total { node, count: totals::add_count(program, node) });
        }
    }
    facts
}
