//! Facts that were folded into the workbook from its inputs. Each gets a live test, so that no dead cell looks alive.

use indexmap::IndexSet;

use super::plan::Plan;
use super::titles::node_title;
use crate::diagnostic::words::listed;
use crate::engine::Instance;
use crate::exhibit::{Page, dimension_title};
use crate::ir::{Comparison, DimId, LabelSource, NodeId, Op, Program};

/// The most inputs that one guard watches, to keep its formula short.
const MOST_WATCHED: usize = 24;

pub struct Guard {
    /// What must stay so.
    pub fact: String,
    pub tests: Vec<Test>,
}

pub enum Test {
    Unchanged(NodeId),
    /// The least or greatest cell of a node compares so with what it was.
    End {
        node: NodeId,
        is_greatest: bool,
        comparison: Comparison,
    },
    /// These inputs have as many values as they had.
    Filled(Vec<NodeId>),
}

impl Test {
    /// The node whose numbers it depends on.
    pub fn watched(&self) -> Option<NodeId> {
        match *self {
            Self::Unchanged(node) | Self::End { node, .. } => Some(node),
            Self::Filled(_) => None,
        }
    }
}

pub fn guards(instance: &Instance, plan: &Plan, pages: &[Page]) -> Vec<Guard> {
    let program = &*instance.program;
    let is_open = |node: &NodeId| plan.is_written(*node) && !matches!(program[*node].op, Op::Constant(_));
    let written_inputs =
        || program.inputs.iter().zip(&plan.may_be_emptied).filter(|(input, _)| plan.is_written(input.node));

    let filled: Vec<_> =
        written_inputs().filter(|(_, may_be_emptied)| !**may_be_emptied).map(|(input, _)| input.node).collect();
    let filled = filled.chunks(4 * MOST_WATCHED).map(|inputs| Guard {
        fact: "No needed input is empty or of the wrong type, or typed outside its table's rows".to_owned(),
        tests: vec![Test::Filled(inputs.to_vec())],
    });
    let labels = plan.dims.iter().map(|&dim| {
        let mut guard = of_labels(instance, dim);
        guard.tests.retain(|test| test.watched().as_ref().is_some_and(is_open));
        guard
    });
    // Rows that are no longer in order still show the right figures.
    let tables = program.exhibits.iter().flat_map(|exhibit| &exhibit.blocks).filter_map(|block| block.table());
    let sorts: Vec<_> = tables.filter_map(|table| table.sort).collect();
    let layouts = pages.iter().flat_map(|page| page.structure.iter().map(move |&node| (node, page)));
    let mut seen: Vec<NodeId> = Vec::new();
    let mut is_new = |node| {
        let is_new = !seen.iter().any(|&other| are_alike(program, plan, node, other));
        seen.push(node);
        is_new
    };
    let layouts =
        layouts.filter(|(node, _)| is_open(node) && !sorts.contains(node) && is_new(*node)).map(|(node, page)| Guard {
            fact: format!("The rows of {} still follow from: {}", page.name, node_title(program, node)),
            tests: vec![Test::Unchanged(node)],
        });
    let mut guards: Vec<_> = filled.chain(labels).chain(layouts).collect();

    let mut pinned: Vec<_> = plan.pinned.iter().map(|&(_, node)| node).filter(is_open).collect();
    pinned.sort_unstable();
    guards.extend(pinned.into_iter().filter(|&node| is_new(node)).map(|node| Guard {
        fact: format!("What picks the cells that a recurrence reads is unchanged: {}", node_title(program, node)),
        tests: vec![Test::Unchanged(node)],
    }));
    let behind = behind_frozen(program, plan, pages);
    let inputs: Vec<_> = written_inputs().map(|(input, _)| input).filter(|input| behind[input.node.index()]).collect();
    guards.extend(inputs.chunks(MOST_WATCHED).map(|inputs| Guard {
        fact: format!(
            "The inputs behind what is frozen are unchanged: {}",
            listed(inputs.iter().map(|input| input.name.clone()), MOST_WATCHED)
        ),
        tests: inputs.iter().map(|input| Test::Unchanged(input.node)).collect(),
    }));
    // An override's cell is typed over like an input's.
    let overridden: IndexSet<_> = program
        .overrides
        .iter()
        .filter(|it| behind[it.cases.index()] && is_open(&it.cases))
        .map(|it| it.cases)
        .collect();
    guards.extend(overridden.into_iter().map(|node| Guard {
        fact: format!(
            "The overrides behind what is frozen are unchanged: {}",
            node_title(program, plan.original(program, node))
        ),
        tests: vec![Test::Unchanged(node)],
    }));
    guards
}

/// Whether two nodes are the same simple formula.
fn are_alike(program: &Program, plan: &Plan, a: NodeId, b: NodeId) -> bool {
    let [a, b] = [a, b].map(|node| plan.original(program, node));
    match (&program[a].op, &program[b].op) {
        (Op::Constant(a), Op::Constant(b)) => a == b,
        (Op::Operator(operator, a), Op::Operator(other, b)) => {
            operator == other && a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| are_alike(program, plan, a, b))
        }
        _ => a == b,
    }
}

/// For each node, whether something that is written as values was made from it.
fn behind_frozen(program: &Program, plan: &Plan, pages: &[Page]) -> Vec<bool> {
    let checks = program.checks.iter().filter(|check| !check.is_limit).map(|check| check.condition);
    let shown = program.exhibits.iter().flat_map(|exhibit| exhibit.nodes()).filter(|_| !pages.is_empty());
    let labels = plan.dims.iter().flat_map(|&dim| program[dim].labels.nodes());
    let left_out = checks.chain(shown).chain(labels).filter(|&node| plan.is_left_out(node));
    let mut behind = program.upstream(plan.frozen.keys().copied().chain(left_out));
    // The labels of what they read were made from inputs too.
    let dims: IndexSet<_> =
        program.node_ids().filter(|node| behind[node.index()]).flat_map(|node| program[node].shape.to_vec()).collect();
    let labels = program.upstream(dims.into_iter().flat_map(|dim| program[dim].labels.nodes()));
    behind.iter_mut().zip(labels).for_each(|(behind, gives_labels)| *behind |= gives_labels);
    behind
}

fn of_labels(instance: &Instance, dim: DimId) -> Guard {
    let (program, labels) = (&instance.program, instance.labels(dim));
    let title = dimension_title(program, dim);
    let LabelSource::Range { first, last, step } = program[dim].labels else {
        let tests = program[dim].labels.nodes().into_iter().map(Test::Unchanged).collect();
        return Guard { fact: format!("What the labels of {title} come from is unchanged"), tests };
    };
    let rises = labels.cells.first() <= labels.cells.last();
    // The rows of a local dimension have a filter, so a range that shrinks still adds up.
    let reaches = match (program[dim].is_local && labels.len() > 1, rises) {
        (false, _) => Comparison::Equal,
        (true, true) => Comparison::LessOrEqual,
        (true, false) => Comparison::GreaterOrEqual,
    };
    let tests = vec![
        Test::End { node: first, is_greatest: !rises, comparison: Comparison::Equal },
        Test::End { node: last, is_greatest: rises, comparison: reaches },
        Test::Unchanged(step),
    ];
    let spell = |position| labels.spell(position, instance.texts());
    let extent = labels
        .len()
        .checked_sub(1)
        .map_or("has no labels".to_owned(), |last| format!("runs from {} to {}", spell(0), spell(last)));
    match labels.len().checked_sub(1).filter(|_| reaches != Comparison::Equal) {
        Some(end) => {
            Guard { fact: format!("{} goes no further than {}", node_title(program, last), spell(end)), tests }
        }
        None => Guard { fact: format!("{title} still {extent}"), tests },
    }
}
