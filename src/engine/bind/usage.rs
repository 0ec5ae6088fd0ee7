//! What formulas assume of labels: that a literal is one, and that a dimension has an order.

use super::labels::with_labels;
use super::periods;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{Instance, report};
use crate::functions::{self, Body};
use crate::ir::{Comparison, DimId, Fold, Index, NodeId, Op, Operator, Owner, Program, Role, Type, cell};

pub fn check(instance: &Instance, found: &mut Vec<Diagnostic>) {
    let program = &instance.program;
    let labels = |dim: DimId| instance.labels[dim.index()].as_ref();
    let calls = enclosing_calls(program);
    found.extend(program.dim_ids().filter_map(|dim| periods::out_of_order(instance, dim)));
    for (node, mistake) in periods::unlike(instance) {
        found.push(report::placed(mistake, program, node, calls[node.index()]));
    }
    for node in program.node_ids() {
        let call = calls[node.index()];
        let is_unordered = |&dim: &DimId| labels(dim).is_some_and(|labels| !labels.is_ordered);
        if let Some(dim) = ordered_dims(&program[node].op).into_iter().find(is_unordered) {
            found.push(report::placed(unordered(program, dim), program, node, call));
        }
        // A function serves many dimensions, and need not find its literals in each.
        for (dim, literal) in if call.is_none() { literals(program, node) } else { Vec::new() } {
            let (Op::Constant(key), Some(labels)) = (&program[literal].op, labels(dim)) else { continue };
            if key.is_nan() || labels.is_empty() || labels.find(*key, instance.texts()).is_some() {
                continue;
            }
            // Comparing with a number can be right for other data: `t = 12` in a projection that ends sooner.
            let is_harmless = labels.ty != Type::Text && !matches!(program[node].op, Op::Gather { .. });
            if is_harmless && program[dim].is_local {
                continue;
            }
            let spelt = cell::spell(*key, labels.ty, instance.texts());
            let severity = if is_harmless { Severity::Warning } else { Severity::Error };
            let diagnostic = Diagnostic::new(severity, format!("`{spelt}` is not a label of `{}`", program[dim].name));
            let span = program[literal].span.clone().or_else(|| program[node].span.clone());
            found.push(with_labels(diagnostic.at(&span), instance, dim, &spelt));
        }
    }
}

/// The dimensions whose order decides this node's result.
fn ordered_dims(op: &Op) -> Vec<DimId> {
    match op {
        Op::Gather { keys, .. } => keys
            .iter()
            .filter(|key| matches!(key.index, Index::Shift(shift) if shift != 0))
            .map(|key| key.dim)
            .collect(),
        Op::Running { along, .. } => vec![*along],
        Op::Reduce(reduce) if matches!(reduce.fold, Fold::First | Fold::Last) => reduce.over.clone(),
        Op::Kernel(call) if matches!(functions::get(call.primitive).body, Body::Kernel(kernel) if kernel.needs_order) => {
            call.axes[0].clone()
        }
        _ => Vec::new(),
    }
}

fn unordered(program: &Program, dim: DimId) -> Diagnostic {
    let name = &program[dim].name;
    Diagnostic::error(format!("this depends on the order of `{name}`, which has none"))
        .note("text labels take their order from a list, or from a table that has no other key")
        .hint(format!("list them in order under `dimensions`, as `{name}: [first, second]`"))
}

/// Each operand that should be a label of a dimension, if it is a literal.
fn literals(program: &Program, node: NodeId) -> Vec<(DimId, NodeId)> {
    use Comparison::{Equal, NotEqual};
    match &program[node].op {
        Op::Gather { keys, default: None, .. } => (keys.iter())
            .filter_map(|key| if let Index::Label(label) = key.index { Some((key.dim, label)) } else { None })
            .collect(),
        Op::Operator(Operator::Compare(Equal | NotEqual) | Operator::CompareText(Equal | NotEqual), sides) => (0..2)
            .filter_map(
                |side| if let Op::Label(dim) = program[sides[side]].op { Some((dim, sides[1 - side])) } else { None },
            )
            .collect(),
        _ => Vec::new(),
    }
}

/// For each node in the body of a function, the call in the user's own formula that led there.
fn enclosing_calls(program: &Program) -> Vec<Option<NodeId>> {
    let mut calls = vec![None; program.nodes.len()];
    for call in program.node_ids() {
        let Op::Copy(body, Role::Call { arguments, .. }) = &program[call].op else { continue };
        if calls[call.index()].is_some() {
            continue;
        }
        let mut stack = vec![*body];
        while let Some(node) = stack.pop() {
            let is_callers = node == call
                || arguments.contains(&node)
                || matches!(program[node].op, Op::Copy(_, Role::Value(value)) if program[value].owner != Owner::Call);
            if !is_callers && calls[node.index()].replace(call) != Some(call) {
                stack.extend(program[node].op.operands());
            }
        }
    }
    calls
}
