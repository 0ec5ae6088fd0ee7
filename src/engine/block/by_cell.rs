//! What the block evaluator leaves to the cell evaluator.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Options, Stop, interrupted};
use crate::engine::room::{self, Need};
use crate::engine::{CellEvaluator, Instance};
use crate::ir::{NodeId, Op, cycles_in_order};

/// About what the cell evaluator needs to remember one cell.
const MEMO_BYTES: f64 = 48.0;

/// A cycle or a search, with all of its body.
pub struct Knot {
    /// What it reads from outside.
    pub inputs: Vec<NodeId>,
    /// Those of its nodes that anything outside it reads.
    pub outputs: Vec<NodeId>,
}

pub fn evaluate(instance: &mut Instance, wanted: &[NodeId], options: &Options) -> Result<(), Stop> {
    let need = |&node: &NodeId| {
        let dims = &instance.program[node].shape;
        Need { node, dims, bytes: instance.size(dims) as f64 * MEMO_BYTES }
    };
    let Some(largest) = wanted.iter().map(need).max_by(|a, b| a.bytes.total_cmp(&b.bytes)) else { return Ok(()) };
    room::check(instance, wanted.iter().map(|node| need(node).bytes).sum(), largest, options).map_err(Stop::Refused)?;

    let (mut evaluator, mut point, mut arrays) = (CellEvaluator::new(instance), instance.origin(), Vec::new());
    for &node in wanted {
        let shape = &instance.program[node].shape;
        let cell = |offset| {
            instance.move_to(shape, offset, &mut point);
            if options.is_cancelled() { Err(interrupted()) } else { evaluator.cell(node, &point).map_err(Stop::Circle) }
        };
        arrays.push((node, Arc::new((0..instance.size(shape)).map(cell).collect::<Result<_, _>>()?)));
    }
    instance.arrays.extend(arrays);
    Ok(())
}

/// The knot that holds `node`, among what `wanted` needs.
pub fn knot(instance: &Instance, node: NodeId, wanted: &[NodeId]) -> Knot {
    let program = &instance.program;
    let reads = |node: NodeId| match program[node].op {
        _ if instance.arrays.contains_key(&node) => Vec::new(),
        Op::Variable { binder } => vec![binder],
        ref op => op.operands(),
    };
    let edges =
        program.node_ids().flat_map(|node| reads(node).into_iter().map(move |read| (node.index(), read.index())));
    let group = cycles_in_order(program.nodes.len(), edges).into_iter().find(|group| group.contains(&node.index()));
    let members: FxHashSet<NodeId> = group.into_iter().flatten().map(|index| NodeId(index as u32)).collect();

    let (is_needed, open) = (program.upstream(wanted.iter().copied()), program.open_binders());
    let outside = program.node_ids().filter(|node| is_needed[node.index()] && !members.contains(node));
    let read_outside = outside.flat_map(reads).chain(wanted.iter().copied());
    let mut outputs: Vec<_> = read_outside.filter(|node| members.contains(node) && !open.contains_key(node)).collect();
    let mut inputs: Vec<_> =
        members.iter().flat_map(|&node| reads(node)).filter(|node| !members.contains(node)).collect();
    for nodes in [&mut inputs, &mut outputs] {
        nodes.retain(|node| !instance.arrays.contains_key(node));
        nodes.sort_unstable();
        nodes.dedup();
    }
    Knot { inputs, outputs }
}
