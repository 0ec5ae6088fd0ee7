//! Explanations as the page's script reads them: steps by `node:offset`.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use serde_json::{Map, Value, json};

use super::judgement::Target;
use crate::engine::Instance;
use crate::exhibit::{self, Content, Page, Piece, Speller};
use crate::ir::{Fold, Meta, NodeId, Op, Program, Role};
use crate::review::Figure;
use crate::review::explain::{CellId, Explainer, Step, prepare};
use crate::run::Run;

/// A report holds the steps nearest to its figures, up to this many.
const MOST_STEPS: usize = 10_000;
/// A model is small if explaining all of it would read no more cells than this.
const MOST_READS: usize = 5_000_000;

/// A cell's step, and those of its operands.
pub fn with_operands(instance: &Instance, cell: CellId) -> Value {
    let (mut explainer, speller) = (Explainer::new(instance), Speller::new(instance));
    let operands = explainer.step(cell).operands;
    let steps = operands.into_iter().chain([cell]).map(|cell| entry(instance, &speller, &explainer.step(cell)));
    json!({"root": id(cell), "steps": steps.collect::<Map<_, _>>()})
}

/// What a report needs to explain its figures with no server. `None` unless the model is small.
pub fn explain_report(run: &Run, pages: &[Page]) -> Option<Value> {
    let figures: Vec<CellId> = pages.iter().flat_map(figures).collect();
    let nodes: Vec<NodeId> = figures.iter().map(|cell| cell.node).collect();
    if figures.len() > MOST_STEPS || reads(&run.instance, &nodes) > MOST_READS {
        return None;
    }
    let instance = prepare(&run.instance, &nodes, &run.job.options);
    let (mut explainer, speller) = (Explainer::new(&instance), Speller::new(&instance));
    let (mut roots, mut steps, mut queue, mut seen) = (Map::new(), Map::new(), VecDeque::new(), FxHashSet::default());
    for figure in figures {
        let Ok(root) = explainer.find(figure.node, figure.offset) else { continue };
        roots.extend((root != figure).then(|| (id(figure), id(root).into())));
        queue.extend(seen.insert(root).then_some(root));
    }
    while let Some(cell) = queue.pop_front().filter(|_| steps.len() < MOST_STEPS) {
        let step = explainer.step(cell);
        queue.extend(step.operands.iter().filter(|&&operand| seen.insert(operand)));
        steps.extend([entry(&instance, &speller, &step)]);
    }
    Some(json!({"roots": roots, "steps": steps}))
}

fn figures(page: &Page) -> Vec<CellId> {
    let in_rows = page.rows.iter().flat_map(|row| &row.cells).map(|cell| &cell.content);
    let in_charts = page.charts.iter().flat_map(|chart| &chart.series).flat_map(|series| &series.y);
    let mut figures = Vec::new();
    for content in in_rows.chain(in_charts) {
        match content {
            &Content::Value { node, offset } => figures.push(CellId { node, offset }),
            Content::Sentence(pieces) => figures.extend(pieces.iter().filter_map(|piece| match *piece {
                Piece::Value { node, offset, .. } => Some(CellId { node, offset }),
                Piece::Text(_) => None,
            })),
            _ => {}
        }
    }
    figures
}

fn reads(instance: &Instance, roots: &[NodeId]) -> usize {
    let (program, is_upstream) = (&instance.program, instance.program.upstream(roots.iter().copied()));
    let reads = |node: NodeId| {
        let terms = match &program[node].op {
            Op::Reduce(reduce) => instance.size(&reduce.over),
            Op::Kernel(call) => instance.size(&call.axes.concat()),
            Op::Running { along, .. } => instance.length(*along),
            _ => 1,
        };
        instance.size(&program[node].shape).saturating_mul(terms)
    };
    program.node_ids().filter(|node| is_upstream[node.index()]).map(reads).fold(0, usize::saturating_add)
}

fn id(cell: CellId) -> String {
    format!("{}:{}", cell.node.0, cell.offset)
}

/// An exhibit's total has only the name of what it totals, so this gives it a label and that value's format.
fn total<'a>(program: &'a Program, step: &Step) -> Option<(String, &'a Meta)> {
    let Op::Reduce(reduce) = &program[step.cell.node].op else { return None };
    let value = &program[program.value_named(&step.address.name).filter(|_| reduce.fold == Fold::Sum)?];
    Some((format!("{}, in total", exhibit::title(&value.name, &value.meta)), &value.meta))
}

/// Whatever a step lacks is left out, since a report holds thousands.
fn entry(instance: &Instance, speller: &Speller, step: &Step) -> (String, Value) {
    let (program, node) = (&instance.program, step.cell.node);
    let value = if let Op::Copy(_, Role::Value(value)) = program[node].op { Some(&program[value]) } else { None };
    let (meta, total) = (value.map(|value| &value.meta), total(program, step));
    let label = value.filter(|value| value.meta.label.is_some()).map(|value| exhibit::title(&value.name, &value.meta));
    let format = meta.or(total.as_ref().map(|(_, meta)| *meta)).and_then(|meta| meta.format.as_deref());
    let exact = step.value.to_string();
    let shown = match (&step.value, format) {
        (&Figure::Number(number), Some(format)) => speller.figure(number, program[node].ty, Some(format)).trim().into(),
        _ => exact.clone(),
    };
    let at: Vec<_> = step.address.at.iter().map(|(dim, label)| format!("{dim} = {label}")).collect();
    let remarks = meta.into_iter().flat_map(|meta| meta.note.iter().chain(&meta.source));
    let mut json = json!({
        "name": step.address.name,
        "label": label.or(total.map(|(label, _)| label)),
        "at": Some(at.join(", ")).filter(|at| !at.is_empty()),
        "exact": Some(&exact).filter(|exact| **exact != shown),
        "shown": shown,
        "unit": meta.and_then(|meta| meta.unit.as_ref()),
        "input": step.is_input,
        "named": Target::of(instance, step.cell).is_some(),
        "formula": step.formula,
        "inside": step.inside,
        "worked": step.worked,
        "place": step.place,
        "override": step.judgement.as_ref().map(|judgement| json!({"why": judgement.why, "place": judgement.place})),
        "notes": step.notes.iter().chain(remarks).collect::<Vec<_>>(),
        "operands": step.operands.iter().map(|&operand| id(operand)).collect::<Vec<_>>(),
        "more": step.left_out,
    });
    if let Some(fields) = json.as_object_mut() {
        fields.retain(|_, field| !(field.is_null() || *field == false || field.as_array().is_some_and(Vec::is_empty)));
    }
    (id(step.cell), json)
}
