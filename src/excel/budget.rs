//! How large a value may be, for the whole workbook to keep within its budget of cells.

use super::plan::LARGEST_HOME;
use crate::engine::Instance;
use crate::ir::{DimId, NodeId, Op, Program, Role};

/// About the most cells that a workbook works out, unless it is told otherwise.
pub const BUDGET: usize = 2_000_000;

/// The most cells that a node may have or read at once. The largest are left out until the rest fit.
pub fn largest(instance: &Instance, wanted: &[NodeId], budget: usize) -> usize {
    let program = &instance.program;
    let (is_read, unknowns) = (program.upstream(wanted.iter().copied()), program.open_binders());
    let nodes = program.node_ids().filter(|node| is_read[node.index()] && !unknowns.contains_key(node));
    let mut costs: Vec<_> = nodes.map(|node| (extent(instance, node), cost(instance, node))).collect();
    costs.sort_unstable();
    let mut total = 0usize;
    let first_over = costs.iter().find(|&&(_, cost)| {
        total = total.saturating_add(cost);
        total > budget
    });
    first_over.map_or(LARGEST_HOME, |&(extent, _)| extent.saturating_sub(1).clamp(1, LARGEST_HOME))
}

/// Its own cells or, if they are more, the terms that they are made from.
pub fn extent(instance: &Instance, node: NodeId) -> usize {
    let (shape, size) = (&instance.program[node].shape, instance.size(&instance.program[node].shape));
    match &instance.program[node].op {
        Op::Reduce(reduce) => {
            let groups: Vec<_> = reduce.by.iter().map(|&(dim, _)| dim).collect();
            // A range that grows from cell to cell fills about half of its rectangle.
            let share = if reduce.over.iter().any(|&dim| is_ragged(&instance.program, dim)) { 2 } else { 1 };
            size.max(instance.size(&shape.without(&groups).with(&reduce.over)) / share)
        }
        Op::Kernel(call) => size.max(instance.size(&shape.with(&call.axes.concat()))),
        _ => size,
    }
}

fn is_ragged(program: &Program, dim: DimId) -> bool {
    program[dim].is_local && program[dim].labels.nodes().iter().any(|&end| !program[end].shape.is_empty())
}

/// About how many cells it takes.
fn cost(instance: &Instance, node: NodeId) -> usize {
    let program = &instance.program;
    let is_named = |node: NodeId| matches!(program[node].op, Op::Copy(_, Role::Value(_)));
    match &program[node].op {
        Op::Reduce(reduce) if reduce.filter.is_none() && reduce.by.is_empty() && is_named(reduce.operand) => 0,
        Op::Kernel(call) if call.filter.is_none() && call.arguments.first().copied().is_some_and(is_named) => 0,
        Op::Copy(operand, Role::Value(_)) if is_named(*operand) => 0,
        Op::Copy(_, Role::Value(_)) | Op::Reduce(_) | Op::Kernel(_) => extent(instance, node),
        _ => 0,
    }
}
