//! Questions about single nodes and inputs that planning asks.

use super::plan::Cause;
use crate::engine::{Instance, Rows};
use crate::functions::{self, Excel};
use crate::ir::cell::is_blank;
use crate::ir::{Gaps, Index, Input, NodeId, Op, Program, Role};

/// The keys and conditions by which a node chooses the cells that it reads.
pub fn choices(op: &Op) -> Vec<NodeId> {
    match op {
        Op::Select { condition, .. } => vec![*condition],
        Op::Gather { keys, .. } => (keys.iter())
            .filter_map(
                |key| if let Index::Label(node) | Index::Position(node) = key.index { Some(node) } else { None },
            )
            .collect(),
        Op::Reduce(reduce) => reduce.filter.into_iter().chain(reduce.by.iter().map(|&(_, key)| key)).collect(),
        Op::Kernel(call) => call.filter.into_iter().collect(),
        _ => Vec::new(),
    }
}

pub fn beyond_excel(op: &Op) -> Option<Cause> {
    match op {
        Op::Search(_) | Op::Variable { .. } => Some(Cause::Search),
        Op::Optimise(_) => Some(Cause::Optimiser),
        Op::Seed { .. } => Some(Cause::Draw),
        Op::Function(id, _) => match (functions::get(*id).body, functions::get(*id).excel) {
            (functions::Body::Draw(_), _) => Some(Cause::Draw),
            (_, Excel::Call(_) | Excel::Template(_)) => None,
            _ => Some(Cause::NoFunction),
        },
        Op::Kernel(call) => (functions::get(call.primitive).spelling(call.descending, false) == Excel::Frozen)
            .then_some(Cause::NoFunction),
        _ => None,
    }
}

/// Whether it only repeats another value, a label or a constant, perhaps with its dimensions renamed.
pub fn is_alias(program: &Program, value: NodeId) -> bool {
    let renames = |index: Index| matches!(index, Index::Position(key) if matches!(program[key].op, Op::Position(_)));
    let mut node = value;
    loop {
        node = match &program[node].op {
            Op::Copy(_, Role::Value(_)) if node != value => return true,
            Op::Constant(_) | Op::Label(_) => return true,
            Op::Copy(operand, _) => *operand,
            Op::Gather { source, keys, default: None } if keys.iter().all(|key| renames(key.index)) => *source,
            _ => return false,
        };
        if node == value {
            return false;
        }
    }
}

/// A column whose only gaps are absent rows, as a triangle's are, has the shape that it was written with.
pub fn may_be_emptied(instance: &Instance, input: &Input) -> bool {
    let Some(Rows::Scattered(rows)) = input.table.map(|table| &instance.rows[table]) else {
        return input.gaps != Gaps::Refused;
    };
    let has_empty_cells =
        rows.iter().zip(instance.arrays[&input.node].iter()).any(|(row, &cell)| row.is_some() && is_blank(cell));
    input.gaps != Gaps::Refused && (has_empty_cells || rows.iter().all(Option::is_some))
}
