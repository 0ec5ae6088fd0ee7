//! Which values a model ends in, and which inputs it never reads.

use crate::diagnostic::Diagnostic;
use crate::ir::exhibit::Exhibit;
use crate::ir::{Gaps, NodeId, Op, Owner, Program, Role, ValueId, ValueKind};

/// The model's own formulas that no other uses. The values of a recurrence stand or fall together.
pub fn final_values(program: &Program) -> Vec<ValueId> {
    let own_formula = |node: &NodeId| match program[*node].op {
        Op::Copy(_, Role::Value(value)) => {
            (program[value].owner == Owner::Model && program[value].kind == ValueKind::Formula).then_some(value)
        }
        _ => None,
    };
    let (mut is_used, mut finals) = (vec![false; program.nodes.len()], Vec::new());
    for group in program.in_order().iter().rev() {
        let (before, was_used) = (finals.len(), group.iter().any(|node| is_used[node.index()]));
        finals.extend(group.iter().filter(|_| !was_used).filter_map(own_formula));
        if was_used || finals.len() > before {
            for operand in group.iter().flat_map(|&node| program[node].op.operands()) {
                is_used[operand.index()] = true;
            }
        }
    }
    finals.sort_unstable();
    finals
}

/// A warning for each input that no formula, dimension, check or exhibit reads.
pub fn unused_inputs(program: &Program) -> Vec<Diagnostic> {
    let formulas = program.values.iter().filter(|value| value.kind == ValueKind::Formula).map(|value| value.node);
    let mut roots: Vec<NodeId> = formulas.chain(program.exhibits.iter().flat_map(Exhibit::nodes)).collect();
    roots.extend(program.checks.iter().map(|check| check.condition));
    for input in &program.inputs {
        if let Gaps::AllowedWhere(condition) = input.gaps {
            roots.push(condition);
        }
    }
    roots.extend(program.dimensions.iter().flat_map(|dimension| dimension.labels.nodes()));
    let is_read = program.upstream(roots);
    let is_unused = |input: crate::ir::InputId| {
        let input = &program[input];
        !is_read[input.node.index()] && !input.table.is_some_and(|table| program.tables[table].is_saved_run)
    };
    (program.values.iter())
        .filter(|value| {
            value.owner == Owner::Model && matches!(value.kind, ValueKind::Input(input) if is_unused(input))
        })
        .map(|value| Diagnostic::warning(format!("nothing uses the input `{}`", value.name)).at(&value.span))
        .collect()
}
