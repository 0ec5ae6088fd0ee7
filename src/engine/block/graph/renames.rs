//! A call gives a function dimensions of its own. Wherever no node has both, the copy and the original become one,
//! so that the call costs nothing and hides no recurrence.

use rustc_hash::FxHashSet;

use crate::engine::Instance;
use crate::ir::{DimId, Index, NodeId, Op};

/// For each dimension, the one that stands for it.
pub fn merge(instance: &Instance, nodes: &[NodeId]) -> Vec<DimId> {
    let program = &instance.program;
    let mut leaders: Vec<DimId> = program.dim_ids().collect();
    let computed = || nodes.iter().filter(|node| !instance.arrays.contains_key(node));
    let renames: Vec<_> = computed().flat_map(|&node| renames(instance, node)).collect();
    if renames.is_empty() {
        return leaders;
    }

    let mut together = vec![FxHashSet::default(); leaders.len()];
    let mut meet = |dims: &[DimId]| dims.iter().for_each(|dim| together[dim.index()].extend(dims.iter().copied()));
    nodes.iter().for_each(|&node| meet(&program[node].shape));
    for &node in computed() {
        let (op, mut dims) = (&program[node].op, program[node].shape.to_vec());
        match op {
            Op::Gather { source, keys, .. } => {
                dims = program[*source].shape.iter().copied().chain(keys.iter().map(|key| key.dim)).collect();
            }
            Op::Reduce(reduce) => dims.extend(&reduce.over),
            Op::Kernel(call) => dims.extend(call.axes.concat()),
            Op::Search(_) | Op::Optimise(_) => {
                dims.extend(op.operands().into_iter().flat_map(|operand| program[operand].shape.iter()));
            }
            _ => continue,
        }
        meet(&dims);
    }

    let leader_of = |leaders: &[DimId], mut dim: DimId| {
        while leaders[dim.index()] != dim {
            dim = leaders[dim.index()];
        }
        dim
    };
    for (a, b) in renames {
        let (a, b) = (leader_of(&leaders, a), leader_of(&leaders, b));
        let (kept, merged) = (a.min(b), a.max(b));
        if kept != merged && together[merged.index()].iter().all(|&dim| leader_of(&leaders, dim) != kept) {
            leaders[merged.index()] = kept;
            let met = std::mem::take(&mut together[merged.index()]);
            together[kept.index()].extend(met);
        }
    }
    program.dim_ids().map(|dim| leader_of(&leaders, dim)).collect()
}

/// The pairs of dimensions that this node matches position for position.
fn renames(instance: &Instance, node: NodeId) -> Vec<(DimId, DimId)> {
    let Op::Gather { keys, .. } = &instance.program[node].op else { return Vec::new() };
    let renamed = |index: Index| match index {
        Index::Position(key) => match instance.program[key].op {
            Op::Position(other) => Some(other),
            _ => None,
        },
        _ => None,
    };
    let pairs = keys.iter().filter_map(|key| Some((key.dim, renamed(key.index)?)));
    pairs.filter(|&(a, b)| instance.length(a) == instance.length(b)).collect()
}
