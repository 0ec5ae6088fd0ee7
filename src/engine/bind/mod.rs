//! Gives each dimension its labels and each input its cells.

mod cases;
mod dimensions;
mod inputs;
mod labels;
mod periods;
mod range;
mod rows;
mod usage;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use labels::with_labels;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Instance, Options, Rows, evaluate};
use crate::diagnostic::words::listed;
use crate::diagnostic::{Diagnostic, drop_repeats, has_errors};
use crate::ir::{Dataset, DimId, InputId, LabelPart, LabelSource, NodeId, Op, Program, cycles_in_order};

/// What a run on a part of the data is told about the whole.
#[derive(Debug, Default)]
pub struct Given {
    /// These dimensions get no labels, and whatever has them stays unbound.
    pub waiting: Vec<DimId>,
    /// The gaps that depend on a condition are not checked.
    pub is_partial: bool,
    /// The cells of nodes that are not to be computed.
    pub arrays: FxHashMap<NodeId, Arc<Vec<f64>>>,
    /// The cells to take labels from, in place of the part's own.
    pub labels: FxHashMap<LabelPart, Arc<Vec<f64>>>,
}

/// `None` if the data do not fit the model.
pub fn bind(
    program: Arc<Program>,
    dataset: Dataset,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Instance> {
    bind_given(program, dataset, &Given::default(), options, diagnostics)
}

pub fn bind_given(
    program: Arc<Program>,
    dataset: Dataset,
    given: &Given,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Instance> {
    let instance = Instance {
        labels: vec![None; program.dimensions.len()],
        rows: vec![Rows::default(); program.tables.len()],
        program: program.clone(),
        dataset,
        cases: FxHashMap::default(),
        arrays: given.arrays.clone(),
        fallbacks: Vec::new(),
    };
    let columns = program.columns_by_table();
    let mut binder = Binder { instance, given, options, columns, parts: FxHashMap::default(), found: Vec::new() };
    binder.dimensions();
    let scalars = program.inputs.iter().filter(|input| input.table.is_none()).map(|input| input.node);
    let cases = program.node_ids().filter(|&node| matches!(program[node].op, Op::Cases { .. }));
    let parts =
        scalars.map(Part::Scalar).chain((0..program.tables.len()).map(Part::Table)).chain(cases.map(Part::Cases));
    let unbound = parts.filter(|&part| !binder.part(part)).count();

    let Binder { mut instance, mut found, .. } = binder;
    let is_complete = unbound == 0 && instance.labels.iter().all(Option::is_some);
    if is_complete && !given.is_partial {
        inputs::check_conditional_gaps(&mut instance, options, &mut found);
    }
    usage::check(&instance, &mut found);
    drop_repeats(&mut found);
    let is_bound = (is_complete || !given.waiting.is_empty()) && !has_errors(&found);
    diagnostics.append(&mut found);
    is_bound.then_some(instance)
}

struct Binder<'a> {
    instance: Instance,
    given: &'a Given,
    options: &'a Options,
    columns: Vec<Vec<InputId>>,
    /// What has been tried, and whether it was bound.
    parts: FxHashMap<Part, bool>,
    found: Vec<Diagnostic>,
}

/// Something that can be bound once its dimensions are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Scalar(NodeId),
    Table(usize),
    Cases(NodeId),
}

/// What must be bound before a dimension's labels can be computed.
#[derive(Default)]
struct Needs {
    dims: FxHashSet<DimId>,
    parts: Vec<Part>,
}

impl Binder<'_> {
    fn dimensions(&mut self) {
        let program = self.instance.program.clone();
        let needs: Vec<Needs> = program.dim_ids().map(|dim| needs(&program, dim)).collect();
        let edges = needs.iter().enumerate().flat_map(|(dim, needs)| needs.dims.iter().map(move |d| (dim, d.index())));
        let mut groups = cycles_in_order(needs.len(), edges);
        let mut depths = vec![0; needs.len()];
        for &dim in groups.iter().flatten() {
            depths[dim] = needs[dim].dims.iter().map(|needed| depths[needed.index()] + 1).max().unwrap_or(0);
        }
        // Within a depth they come in the author's order, so that their messages do too.
        groups.iter_mut().for_each(|group| group.sort_unstable());
        groups.sort_by_key(|group| (depths[group[0]], group[0]));
        let (keys, open) = (program.keys_by_dimension(), program.open_binders());
        for groups in groups.chunk_by(|a, b| depths[a[0]] == depths[b[0]]) {
            let ready: Vec<_> = groups.iter().filter_map(|group| self.prepare(group, &needs[group[0]])).collect();
            // Each evaluation looks over the whole program, so the ends of ranges are computed in one.
            let ranges = ready.iter().map(|&(dim, _)| &program[dim].labels);
            let ends = ranges.filter(|labels| matches!(labels, LabelSource::Range { .. })).flat_map(LabelSource::nodes);
            let is_computed = |end: &NodeId| !matches!(program[*end].op, Op::Constant(_)) && !open.contains_key(end);
            let ends = Vec::from_iter(ends.filter(is_computed).collect::<BTreeSet<_>>());
            if ends.len() > 1 {
                // A failure recurs below, where it is reported.
                let _ = evaluate(&mut self.instance, &ends, self.options);
            }
            for (dim, has_no_data) in ready {
                let Self { instance, given, options, found, .. } = self;
                instance.labels[dim.index()] =
                    dimensions::labels_of(instance, dim, &keys[dim.index()], has_no_data, given, options, found);
            }
        }
    }

    /// Binds what a dimension's labels are computed from. If that can be done, gives it and whether any of that is empty.
    fn prepare(&mut self, group: &[usize], needs: &Needs) -> Option<(DimId, bool)> {
        let dim = DimId(group[0] as u32);
        if self.given.waiting.contains(&dim) {
            return None;
        }
        if group.len() > 1 || needs.dims.contains(&dim) {
            self.found.push(depends_on_itself(&self.instance.program, group));
            return None;
        }
        let length = |dim: &DimId| self.instance.labels[dim.index()].as_ref().map(|labels| labels.len());
        let lengths: Vec<usize> = needs.dims.iter().map(length).collect::<Option<_>>()?;
        let unbound = needs.parts.iter().filter(|&&part| !self.part(part)).count();
        (unbound == 0).then_some((dim, lengths.contains(&0)))
    }

    /// Whether it is bound. If not, the cause has been reported.
    fn part(&mut self, part: Part) -> bool {
        if let Some(&is_bound) = self.parts.get(&part) {
            return is_bound;
        }
        let (instance, found) = (&mut self.instance, &mut self.found);
        let before = found.len();
        let has_labels = |dims: &[DimId]| dims.iter().all(|dim| instance.labels[dim.index()].is_some());
        let outcome = match part {
            Part::Scalar(node) => inputs::bind_scalar(instance, node, found),
            Part::Table(table) if has_labels(&instance.program.tables[table].dims) => {
                inputs::bind_table(instance, table, &self.columns[table], self.options, found)
            }
            Part::Cases(node) if has_labels(&instance.program[node].shape) => cases::bind(instance, node, found),
            _ => None,
        };
        let is_bound = outcome.is_some() && !has_errors(&found[before..]);
        self.parts.insert(part, is_bound);
        is_bound
    }
}

fn needs(program: &Program, dim: DimId) -> Needs {
    let mut needs = Needs::default();
    if let LabelSource::Copy(original) = program[dim].labels {
        needs.dims.insert(original);
    }
    let mut stack = program[dim].labels.nodes();
    let mut seen = FxHashSet::default();
    while let Some(node) = stack.pop() {
        if !seen.insert(node) {
            continue;
        }
        needs.dims.extend(program[node].shape.iter().copied().chain(program[node].op.works_along()));
        match &program[node].op {
            Op::Input(input) => needs.parts.push(program[*input].table.map_or(Part::Scalar(node), Part::Table)),
            Op::Cases { .. } => needs.parts.push(Part::Cases(node)),
            _ => {}
        }
        stack.extend(program[node].op.operands());
    }
    needs
}

fn depends_on_itself(program: &Program, group: &[usize]) -> Diagnostic {
    let first = &program.dimensions[group[0]];
    let others = || group[1..].iter().map(|&dim| &program.dimensions[dim]);
    let through = match listed(others().map(|dim| format!("`{}`", dim.name)), 5) {
        names if names.is_empty() => names,
        names => format!(", through {names}"),
    };
    let error = Diagnostic::error(format!("the labels of `{}` depend on themselves{through}", first.name));
    others()
        .filter_map(|dim| dim.span.as_ref())
        .take(5)
        .fold(error.at(&first.span), |error, span| error.related(span, "on the circle"))
        .hint(format!("compute them from values that do not run along `{}`", first.name))
}
