//! An audit extract: the run cut down to a few labels. What reads across those labels keeps the whole run's numbers.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::engine::{self, Instance, Options, Rows, report};
use crate::ir::{DimId, Index, Labels, NodeId, Op, Program, cell};

/// The positions that are kept, in order, along each dimension that is cut.
type Kept = Vec<(DimId, Vec<usize>)>;

/// The extract, and the nodes in it that hold the whole run's numbers. Only what `wanted` reads is worked out.
pub fn extract(
    whole: &mut Instance,
    labels: &[(String, String)],
    wanted: &[NodeId],
    options: &Options,
) -> Result<(Instance, Vec<NodeId>), Diagnostic> {
    let (kept, program) = (kept(whole, labels)?, whole.program.clone());
    let label_nodes = program.dim_ids().flat_map(|dim| program[dim].labels.nodes());
    let (is_read, unknowns) = (program.upstream(wanted.iter().copied().chain(label_nodes)), program.open_binders());
    let crosses =
        |node: &NodeId| is_read[node.index()] && kept.iter().any(|(dim, _)| reads_across(&program, *node, *dim));
    // What is inside a search has no cells of its own, so the search as a whole is kept.
    let outermost = |node: NodeId| {
        let mut nodes = vec![node];
        while let Some(at) = nodes.iter().position(|node| unknowns.contains_key(node)) {
            let inner = nodes.swap_remove(at);
            nodes.extend(&unknowns[&inner]);
        }
        nodes
    };
    let mut crossing: Vec<_> = program.node_ids().filter(crosses).flat_map(outermost).collect();
    crossing.sort_unstable();
    crossing.dedup();
    engine::evaluate(whole, &crossing, options).map_err(|stop| report::stopped(whole, stop))?;

    let mut part = whole.clone();
    for (dim, positions) in &kept {
        let all = whole.labels(*dim);
        let cells = positions.iter().map(|&position| all.cells[position]).collect();
        part.labels[dim.index()] = Some(Arc::new(Labels::new(all.ty, cells, all.is_ordered)));
        for (_, position) in part.cases.values_mut().flatten().flatten().filter(|(named, _)| named == dim) {
            *position = positions.binary_search(position).unwrap_or(usize::MAX);
        }
    }
    part.arrays.clear();
    for node in program.inputs.iter().map(|input| input.node).chain(crossing.iter().copied()) {
        let (cells, offsets) = (&whole.arrays[&node], offsets(whole, &part, &kept, &program[node].shape));
        part.arrays.insert(node, Arc::new(offsets.iter().map(|&offset| cells[offset]).collect()));
    }
    for input in &program.inputs {
        let Some(table) = input.table else { continue };
        let rows = offsets(whole, &part, &kept, &program[input.node].shape)
            .into_iter()
            .map(|offset| whole.rows[table].row_of(offset));
        part.rows[table] = Rows::Scattered(Arc::new(rows.map(|row| row.map(|row| row as u32)).collect()));
    }
    Ok((part, crossing))
}

fn kept(instance: &Instance, labels: &[(String, String)]) -> Result<Kept, Diagnostic> {
    let (program, texts, mut kept) = (&instance.program, instance.texts(), Kept::new());
    let dims = || program.dim_ids().filter(|&dim| !program[dim].is_local);
    for (name, label) in labels {
        let place = crate::diagnostic::Place::Named(format!("--slice {name}={label}"));
        let Some(dim) = dims().find(|&dim| program[dim].name == *name) else {
            let error = Diagnostic::error(format!("the model has no dimension `{name}`")).at(place);
            return Err(error.suggest(name, dims().map(|dim| program[dim].name.as_str())));
        };
        let all = instance.labels(dim);
        let Some(position) = cell::parse(label, all.ty, texts).and_then(|key| all.find(key, texts)) else {
            let error = Diagnostic::error(format!("`{label}` is not a label of `{name}`")).at(place);
            return Err(engine::with_labels(error, instance, dim, label));
        };
        match kept.iter_mut().find(|(other, _)| *other == dim) {
            Some((_, positions)) => positions.push(position),
            None => kept.push((dim, vec![position])),
        }
    }
    for (_, positions) in &mut kept {
        positions.sort_unstable();
        positions.dedup();
    }
    Ok(kept)
}

/// Whether a cell of the node depends on other labels of `dim` than its own.
fn reads_across(program: &Program, node: NodeId, dim: DimId) -> bool {
    let is_its_position = |key: NodeId| matches!(program[key].op, Op::Position(other) if other == dim);
    match &program[node].op {
        Op::Position(along) | Op::Running { along, .. } => *along == dim,
        Op::Gather { keys, .. } => {
            keys.iter().any(|key| key.dim == dim || matches!(key.index, Index::Position(key) if is_its_position(key)))
        }
        Op::Reduce(reduce) => reduce.over.contains(&dim) || reduce.by.iter().any(|&(group, _)| group == dim),
        Op::Kernel(call) => call.axes.concat().contains(&dim),
        Op::Optimise(problem) => problem.by.contains(&dim) || !program[node].shape.has(dim),
        _ => false,
    }
}

/// For each cell of the extract along these dimensions, its offset in the whole run.
fn offsets(whole: &Instance, part: &Instance, kept: &Kept, dims: &[DimId]) -> Vec<usize> {
    let mut point = whole.origin();
    let offset = |offset| {
        part.move_to(dims, offset, &mut point);
        for (dim, positions) in kept.iter().filter(|(dim, _)| dims.contains(dim)) {
            point[*dim] = positions[point[*dim]];
        }
        whole.offset(dims, &point)
    };
    (0..part.size(dims)).map(offset).collect()
}
