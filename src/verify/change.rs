//! Other values for a workbook's inputs, such that it still computes numbers rather than errors.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::reference::Reference;
use crate::engine::Instance;
use crate::excel::{Kind, Map};
use crate::ir::exhibit::Table;
use crate::ir::{BLANK, Index, Input, LabelPart, LabelSource, NodeId, Op, Program, Type};

/// A frozen node with more cells is not held, so the inputs behind it stay as they are.
const LARGEST_HELD: usize = 50_000_000;

type Arrays = FxHashMap<NodeId, Arc<Vec<f64>>>;

#[derive(Default)]
pub struct Change {
    /// The new cells of each input that changes.
    pub cells: Arrays,
    /// `None` if none does.
    pub reference: Option<Reference>,
}

/// Changes all the inputs at once if it can, and otherwise as many as leave no more errors than there were.
pub fn choose(instance: &Instance, map: &Map, written: &Reference) -> Change {
    let program = &instance.program;
    let frozen = frozen_arrays(instance, map, written);
    let is_free = free_inputs(program, map, &frozen);
    let is_key = program.upstream(keys(program));
    let mut typed: FxHashMap<NodeId, Vec<usize>> = FxHashMap::default();
    for cell in map.cells.iter().filter(|cell| cell.kind == Kind::Input) {
        typed.entry(cell.node).or_default().push(cell.offset);
    }
    let choices: Vec<_> = (program.inputs.iter().zip(is_free))
        .filter(|(input, is_free)| *is_free && typed.contains_key(&input.node))
        .map(|(input, _)| (input.node, candidates(instance, input, &typed[&input.node], is_key[input.node.index()])))
        .filter(|(_, candidates)| !candidates.is_empty())
        .collect();

    let mut bare = instance.clone();
    bare.arrays.retain(|&node, _| matches!(program[node].op, Op::Input(_)));
    bare.arrays.extend(frozen);
    // A model that has errors already may well have them in other cells.
    let most_errors = written.errors() + written.errors() / 2;
    let attempt = |cells: Arrays| {
        let mut changed = bare.clone();
        changed.arrays.extend(cells.clone());
        let reference = Reference::of(&changed, map).ok().filter(|reference| reference.errors() <= most_errors)?;
        (!cells.is_empty()).then_some(Change { cells, reference: Some(reference) })
    };
    if let Some(change) = attempt(choices.iter().map(|(node, candidates)| (*node, candidates[0].clone())).collect()) {
        return change;
    }
    let mut change = Change::default();
    for (node, candidates) in choices {
        let with = |cells| change.cells.clone().into_iter().chain([(node, cells)]).collect();
        change = candidates.into_iter().find_map(|cells| attempt(with(cells))).unwrap_or(change);
    }
    change
}

/// The frozen nodes as they were written, which is how the workbook keeps them whatever is typed.
fn frozen_arrays(instance: &Instance, map: &Map, written: &Reference) -> Arrays {
    let mut arrays = Arrays::default();
    for (mapped, &cell) in map.cells.iter().zip(&written.cells).filter(|(mapped, _)| mapped.kind == Kind::Frozen) {
        let size = instance.size(&instance.program[mapped.node].shape);
        if let Some(whole) = instance.arrays.get(&mapped.node) {
            arrays.entry(mapped.node).or_insert_with(|| whole.clone());
        } else if size <= LARGEST_HELD {
            Arc::make_mut(arrays.entry(mapped.node).or_insert_with(|| vec![BLANK; size].into()))[mapped.offset] = cell;
        }
    }
    arrays
}

/// For each input, whether it may change: it fixes nothing, or nothing but cells that are held.
fn free_inputs(program: &Program, map: &Map, held: &Arrays) -> Vec<bool> {
    let mut structure: Vec<NodeId> = Vec::new();
    for exhibit in &program.exhibits {
        structure.extend(exhibit.filter);
        for block in &exhibit.blocks {
            structure.extend(block.table().into_iter().flat_map(Table::structure).chain(block.filter));
        }
    }
    structure.extend(
        map.cells
            .iter()
            .filter(|cell| cell.kind == Kind::Frozen && !held.contains_key(&cell.node))
            .map(|cell| cell.node),
    );
    for dimension in &program.dimensions {
        match &dimension.labels {
            &LabelSource::Range { first, last, step } => structure.extend([first, last, step]),
            LabelSource::Union(parts) => structure.extend(
                parts.iter().filter_map(|part| if let LabelPart::Cells(node) = part { Some(node) } else { None }),
            ),
            _ => {}
        }
    }
    let (is_structure, is_behind_held) = (program.upstream(structure), program.upstream(held.keys().copied()));
    let is_free = |(index, input): (usize, &Input)| {
        !map.fixing.iter().any(|fixing| fixing.index() == index)
            || (is_behind_held[input.node.index()] && !is_structure[input.node.index()])
    };
    program.inputs.iter().enumerate().map(is_free).collect()
}

/// The nodes whose cells must be labels or positions.
fn keys(program: &Program) -> Vec<NodeId> {
    let mut nodes = Vec::new();
    for node in &program.nodes {
        match &node.op {
            Op::Gather { keys, .. } => nodes.extend(keys.iter().filter_map(|key| match key.index {
                Index::Label(node) | Index::Position(node) => Some(node),
                Index::Shift(_) => None,
            })),
            Op::Reduce(reduce) => nodes.extend(reduce.by.iter().map(|&(_, key)| key)),
            _ => {}
        }
    }
    nodes
}

/// Other cells for an input, the most telling first. Blanks stay blank, whole numbers whole, and limits hold.
fn candidates(instance: &Instance, input: &Input, typed: &[usize], is_key: bool) -> Vec<Arc<Vec<f64>>> {
    let cells = &instance.arrays[&input.node];
    let offsets: Vec<usize> = typed.iter().copied().filter(|&offset| !cells[offset].is_nan()).collect();
    let with = |change: &dyn Fn(usize, f64) -> f64| {
        let mut changed = cells.to_vec();
        for (index, &offset) in offsets.iter().enumerate() {
            let cell = change(index, cells[offset]);
            if input.min.is_none_or(|min| cell >= min) && input.max.is_none_or(|max| cell <= max) {
                changed[offset] = cell;
            }
        }
        changed
    };
    // From 1% to 4%, and unlike in each cell, since a common factor would cancel in ratios.
    let share =
        |index: usize| 0.01 + 0.03 * ((index + 7 * input.node.index() + 1) as f64 * std::f64::consts::SQRT_2).fract();
    let rotated = || with(&|index, _| cells[offsets[(index + 1) % offsets.len()]]);
    let stepped = |sign: f64| with(&|_, cell| cell + sign);
    let scaled = |sign: f64| with(&|index, cell| cell * (1.0 + sign * share(index)));
    let scaled_whole = |sign: f64| {
        with(&|index, cell| cell + if cell == 0.0 { 0.0 } else { sign * (cell * share(index)).abs().ceil() })
    };
    let is_whole = offsets.iter().all(|&offset| cells[offset].fract() == 0.0);
    let mut candidates = match instance.program[input.node].ty {
        Type::Blank => Vec::new(),
        Type::Text | Type::Period => vec![rotated()],
        Type::Boolean => vec![with(&|_, cell| 1.0 - cell)],
        Type::Date => vec![rotated(), stepped(-1.0), stepped(1.0)],
        Type::Number if is_key && is_whole => vec![rotated(), stepped(1.0), stepped(-1.0)],
        Type::Number if is_whole => vec![scaled_whole(1.0), scaled_whole(-1.0), stepped(1.0), rotated()],
        Type::Number => vec![scaled(-1.0), scaled(1.0), rotated()],
    };
    candidates.retain(|changed| offsets.iter().any(|&offset| changed[offset] != cells[offset]));
    candidates.into_iter().map(Arc::new).collect()
}
