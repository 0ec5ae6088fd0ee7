//! The runs of the parts, and what combines them.

use std::sync::Arc;

use super::totals::Total;
use super::wire::{Portable, pack_labels, pack_numbers, unpack};
use super::{Fact, Item, Plan, Report, Settled, rewrite, soundness};
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Given, report};
use crate::ir::{DimId, LabelPart, NodeId, Op, Type};
use crate::run::{Log, Run, Stopped};

/// How many causes of errors in totals are kept.
const MOST_CAUSES: usize = 10;

/// What can be done with what is settled.
struct Round {
    /// The facts that it settles.
    ready: Vec<usize>,
    waiting: Vec<DimId>,
    is_last: bool,
}

impl Plan {
    /// Whether the parts give their own results in the next round, and leave no fact to be settled.
    pub fn is_last_round(&self, settled: &Settled) -> bool {
        self.round(settled).is_last
    }

    /// One part's share of the round. In the last, the run also holds the results that have the split dimension.
    pub fn run_part(&self, settled: &Settled, log: &mut Log) -> Result<(Report, Run), Stopped> {
        let round = self.round(settled);
        let mut run = self.bind(settled, round.is_last, log)?;
        let (mut shared, mut counts) = (Vec::new(), Vec::new());
        for &fact in &round.ready {
            match self.facts[fact] {
                Fact::Total { node, count } => {
                    shared.push(node);
                    counts.extend(count);
                }
                Fact::Labels { part: LabelPart::Cells(node), .. } => shared.push(node),
                Fact::Labels { .. } => {}
            }
        }
        let results = if round.is_last { self.results(true) } else { Vec::new() };
        compute(&mut run, &results, &[&shared[..], &counts].concat(), log)?;

        let (instance, texts) = (&run.instance, run.instance.texts());
        let causes = |nodes: &[NodeId]| report::errors(instance, nodes, &run.job.options);
        let (totals, labels): (Vec<_>, Vec<_>) =
            shared.iter().partition(|&&node| soundness::is_total(&self.program, node, self.split));
        log.messages.extend(causes(&labels));
        let share = |&fact: &usize| match &self.facts[fact] {
            Fact::Total { node, count } => {
                let counts = count.map(|count| pack_numbers(&instance.arrays[&count]));
                (pack_numbers(&instance.arrays[node]), counts.unwrap_or_default())
            }
            Fact::Labels { part, .. } => {
                let cells = match *part {
                    LabelPart::Cells(node) => &instance.arrays[&node],
                    LabelPart::TableKey { table, key } => {
                        &instance.dataset.tables[&self.program.tables[table].name].keys[key].cells
                    }
                };
                (pack_labels(cells, self.type_of(part), texts), Portable::default())
            }
        };
        let report = Report {
            fingerprint: self.fingerprint.clone(),
            shares: round.ready.iter().map(share).collect(),
            has_named: self.named.iter().map(|&(_, is_own)| is_own).collect(),
            causes: causes(&totals).iter().map(Diagnostic::to_string).collect(),
        };
        Ok((report, run))
    }

    /// Settles the facts of the round, from the report of every part that has rows. Sums follow the reports' order.
    pub fn combine(&self, settled: &Settled, reports: &[Report], log: &mut Log) -> Result<Settled, Stopped> {
        if reports.iter().any(|report| report.fingerprint != self.fingerprint) {
            let error = Diagnostic::error("the parts did not all read the same model");
            return Err(error.hint("give every machine the same files, and the same version of tontine").into());
        }
        if let Some((_, (label, _))) =
            self.named.iter().enumerate().find(|&(at, _)| !reports.iter().any(|report| report.has_named[at]))
        {
            let message = format!("`{}` is not a label of `{}`", label.value, self.program[self.split].name);
            return Err(Diagnostic::error(message).at(&label.span).into());
        }
        let (instance, mut next) = (self.bind(settled, false, log)?.instance, settled.clone());
        let texts = instance.texts();
        next.causes.extend(reports.iter().flat_map(|report| &report.causes).cloned());
        for (at, fact) in self.round(settled).ready.into_iter().enumerate() {
            let shares = reports.iter().map(|report| &report.shares[at]);
            let cells = match &self.facts[fact] {
                &Fact::Total { node, .. } => {
                    let Op::Reduce(reduce) = &self.program[node].op else { unreachable!("a total is a reduction") };
                    let mut total = Total::new(reduce.fold, instance.size(&self.program[node].shape));
                    shares.for_each(|(cells, counts)| total.add(&unpack(cells, texts), &unpack(counts, texts)));
                    next.causes.extend(total.cause(&self.program, node).map(|cause| cause.to_string()));
                    pack_numbers(&total.finish())
                }
                Fact::Labels { part, .. } => {
                    let labels: Vec<f64> = shares.flat_map(|(labels, _)| unpack(labels, texts)).collect();
                    pack_labels(&labels, self.type_of(part), texts)
                }
            };
            next.facts.push((fact, cells));
        }
        next.causes.truncate(MOST_CAUSES);
        Ok(next)
    }

    /// The results that lack the split dimension, once every fact is settled.
    pub fn finish(&self, settled: &Settled, log: &mut Log) -> Result<Run, Stopped> {
        let mut run = self.bind(settled, false, log)?;
        if self.facts.iter().any(|fact| matches!(fact, Fact::Labels { .. })) {
            soundness::refuse_positions(&run.instance, self.split)?;
        }
        compute(&mut run, &self.results(false), &[], log)?;
        Ok(run)
    }

    /// The results that have the split dimension, or those that do not.
    pub fn results(&self, are_split: bool) -> Vec<NodeId> {
        let results = self.run.nodes_of(&self.run.listed_values()).into_iter();
        results.filter(|&node| self.program[node].shape.has(self.split) == are_split).collect()
    }

    /// These rows, with the labels and totals that are settled. `is_whole` says that nothing is left to wait for.
    pub fn bind(&self, settled: &Settled, is_whole: bool, log: &mut Log) -> Result<Run, Stopped> {
        let (mut program, job) = (self.program.clone(), self.run.job.clone());
        let mut given = Given { waiting: self.round(settled).waiting, is_partial: !is_whole, ..Given::default() };
        for (fact, cells) in &settled.facts {
            let cells = Arc::new(unpack(cells, &job.dataset.texts));
            match &self.facts[*fact] {
                &Fact::Total { node, .. } => {
                    rewrite::cut_off(&mut program, node, &cells);
                    given.arrays.insert(node, cells)
                }
                Fact::Labels { part, .. } => given.labels.insert(part.clone(), cells),
            };
        }
        let instance =
            engine::bind_given(Arc::new(program), job.dataset.clone(), &given, &job.options, &mut log.messages);
        Ok(Run::new(job, instance.ok_or(Stopped::LOGGED)?))
    }

    fn round(&self, settled: &Settled) -> Round {
        let is_open = |fact: &usize| settled.facts.iter().all(|(other, _)| other != fact);
        let open: Vec<usize> = (0..self.facts.len()).filter(is_open).collect();
        let blocked = self.needs.downstream(open.iter().map(|&fact| self.facts[fact].item()));
        let is_free = |node: NodeId| !blocked.contains(&Item::Node(node));
        let is_ready = |&fact: &usize| match self.facts[fact] {
            Fact::Total { node, .. } => self.needs.direct(Item::Node(node)).iter().all(|need| !blocked.contains(need)),
            Fact::Labels { part: LabelPart::Cells(node), .. } => is_free(node),
            Fact::Labels { .. } => true,
        };
        let ready: Vec<_> = open.iter().copied().filter(is_ready).collect();
        let waiting: Vec<_> = self.program.dim_ids().filter(|&dim| blocked.contains(&Item::Dim(dim))).collect();
        let is_last = ready == open && waiting.is_empty() && self.last_needs.iter().all(|&node| is_free(node));
        Round { ready, waiting, is_last }
    }

    fn type_of(&self, part: &LabelPart) -> Type {
        match *part {
            LabelPart::Cells(node) => self.program[node].ty,
            LabelPart::TableKey { table, key } => {
                self.run.job.dataset.tables[&self.program.tables[table].name].keys[key].ty
            }
        }
    }
}

/// Computes both kinds of node in one pass. Errors in the `results` are logged, and warnings about any.
fn compute(run: &mut Run, results: &[NodeId], further: &[NodeId], log: &mut Log) -> Result<(), Stopped> {
    let wanted = [results, further].concat();
    run.evaluate(&wanted, log)?;
    let (instance, options) = (&run.instance, &run.job.options);
    log.messages.extend(report::stale_overrides(instance, &wanted, options));
    log.messages.extend(report::cautions(instance, &wanted, options));
    log.messages.extend(report::errors(instance, results, options));
    Ok(())
}
