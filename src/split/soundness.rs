//! Whether a split gives the results of the whole.

use rustc_hash::FxHashSet;

use super::needs::{Item, Needs};
use crate::diagnostic::Diagnostic;
use crate::engine::Instance;
use crate::functions;
use crate::ir::{DimId, Fold, Index, LabelPart, LabelSource, NodeId, Op, Owner, Program, Type};

/// The dimension of this name, if the rows of tables are what give it its labels.
pub fn dimension(program: &Program, name: &str) -> Result<DimId, Diagnostic> {
    let is_from_rows = |&dim: &DimId| match &program[dim].labels {
        LabelSource::Tables | LabelSource::Rows(_) => true,
        LabelSource::Union(parts) => parts.iter().all(|part| match *part {
            LabelPart::TableKey { table, key } => program.tables[table].dims[key] == dim,
            LabelPart::Cells(_) => false,
        }),
        _ => false,
    };
    let own = || program.dim_ids().filter(|&dim| !program[dim].is_local);
    match own().find(|&dim| program[dim].name == name) {
        Some(dim) if is_from_rows(&dim) => Ok(dim),
        Some(dim) => Err(Diagnostic::error(format!("cannot split by `{name}`: no table gives it its labels"))
            .at(&program[dim].span)
            .hint("make it the key of a table, and give that table in parts")),
        None => Err(Diagnostic::error(format!("the model has no dimension called `{name}`"))
            .suggest(name, own().map(|dim| &program[dim].name))),
    }
}

pub fn is_total(program: &Program, node: NodeId, split: DimId) -> bool {
    matches!(&program[node].op, Op::Reduce(reduce) if reduce.over.contains(&split))
}

/// An error for each needed formula or dimension that ties the parts together.
pub fn refusals(program: &Program, split: DimId, needs: &Needs, needed: &FxHashSet<Item>) -> Vec<Diagnostic> {
    let (name, on_cycles, in_searches) = (&program[split].name, needs.on_cycles(), program.open_binders());
    let of_node = |node: NodeId| {
        let why = match is_total(program, node, split) {
            true if in_searches.contains_key(&node) => format!("solves for a total over `{name}`"),
            true if on_cycles.contains(&Item::Node(node)) => format!("has a total over `{name}` in a recurrence"),
            _ => tie(program, node, split)?,
        };
        Some(refusal(program, split, node, &why))
    };
    let of_dim = |dim: DimId| {
        let why = match program[dim].labels {
            LabelSource::Copy(original) if original == split => {
                format!("is a copy of `{name}`, and so pairs its labels")
            }
            _ if on_cycles.contains(&Item::Dim(dim)) => "has labels that depend on themselves".to_owned(),
            _ => return None,
        };
        Some(
            Diagnostic::error(format!("cannot split by `{name}`: `{}` {why}", program[dim].name))
                .at(&program[dim].span),
        )
    };
    let nodes = program.node_ids().filter(|&node| needed.contains(&Item::Node(node)));
    let dims = program.dim_ids().filter(|&dim| needed.contains(&Item::Dim(dim)));
    nodes.filter_map(of_node).chain(dims.filter_map(of_dim)).collect()
}

/// Why a cell of this node needs more than its own label of `split`, or than a total.
fn tie(program: &Program, node: NodeId, split: DimId) -> Option<String> {
    let (name, own) = (&program[split].name, &program[node]);
    let is_own_label = |index| match index {
        Index::Shift(shift) => shift == 0,
        Index::Label(key) => matches!(program[key].op, Op::Label(dim) if dim == split),
        Index::Position(_) => false,
    };
    let reads_split = || own.op.operands().into_iter().any(|operand| program[operand].shape.has(split));
    Some(match &own.op {
        &Op::Position(dim) | &Op::Running { along: dim, .. } if dim == split => {
            format!("depends on the order of `{name}`")
        }
        Op::Gather { keys, .. } if keys.iter().any(|key| key.dim == split && !is_own_label(key.index)) => {
            format!("looks up another label of `{name}`")
        }
        Op::Reduce(reduce) if reduce.by.iter().any(|&(dim, _)| dim == split) => format!("makes groups by `{name}`"),
        Op::Reduce(reduce) if reduce.over.contains(&split) => match reduce.fold {
            Fold::First | Fold::Last => format!("depends on the order of `{name}`"),
            _ if own.ty == Type::Text => format!("makes one text from all of `{name}`"),
            _ => return None,
        },
        Op::Kernel(call) if call.axes.concat().contains(&split) => {
            format!("takes `{}` over `{name}`", functions::get(call.primitive).name)
        }
        Op::Optimise(problem) if problem.by.contains(&split) => format!("optimises all of `{name}` together"),
        _ if !own.shape.has(split) && reads_split() => format!("needs all of `{name}` at once"),
        _ => return None,
    })
}

/// Text labels that are gathered from the parts have no order but by chance, so nothing may count on it.
pub fn refuse_positions(instance: &Instance, split: DimId) -> Result<(), Diagnostic> {
    let program = &instance.program;
    let position = |node: NodeId| if let Op::Position(dim) = program[node].op { Some(dim) } else { None };
    let is_unordered = |&dim: &DimId| instance.labels[dim.index()].as_ref().is_some_and(|labels| !labels.is_ordered);
    for node in program.node_ids() {
        let counted: Vec<DimId> = match &program[node].op {
            // A position along a copy of the dimension only renames it.
            Op::Gather { keys, .. } => (keys.iter())
                .filter(|key| matches!(key.index, Index::Position(at) if position(at).is_none()))
                .map(|key| key.dim)
                .collect(),
            op => op.operands().into_iter().filter_map(position).collect(),
        };
        if let Some(dim) = counted.into_iter().find(is_unordered) {
            let why = format!("depends on the order of `{}`, which has none", program[dim].name);
            return Err(refusal(program, split, node, &why));
        }
    }
    Ok(())
}

fn refusal(program: &Program, split: DimId, node: NodeId, why: &str) -> Diagnostic {
    let (name, formula) = (&program[split].name, formula_of(program, node));
    let subject = program[formula].within.map_or("a formula".to_owned(), |value| format!("`{}`", program[value].name));
    Diagnostic::error(format!("cannot split by `{name}`: {subject} {why}"))
        .at(&program[formula].span)
        .note("the parts can share sums, products, counts, averages, minima and maxima, and nothing else")
        .hint("leave what needs it out of `only`, or run the model on one machine")
}

/// The node or, for one inside a function, the nearest that reads it in the author's own formula.
fn formula_of(program: &Program, node: NodeId) -> NodeId {
    let is_authors = |node: &NodeId| {
        let is_built_in = |name: &str| name.starts_with("models/functions/");
        program[*node].within.is_some_and(|value| program[value].owner != Owner::Call)
            && program[*node].span.as_ref().is_some_and(|span| !is_built_in(&span.source.name))
    };
    let (readers, mut reached, mut next) = (program.readers(), indexmap::IndexSet::from([node]), 0);
    while let Some(&candidate) = reached.get_index(next) {
        if is_authors(&candidate) {
            return candidate;
        }
        reached.extend(&readers[candidate.index()]);
        next += 1;
    }
    node
}
