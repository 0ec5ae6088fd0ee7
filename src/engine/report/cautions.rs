//! Results that are numbers, but that a reader should not take on trust.

use super::{at, placed};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::counted;
use crate::engine::{self, CellEvaluator, Instance, Options};
use crate::functions;
use crate::ir::{KernelCall, NodeId, Op};

/// A warning for each kernel that `wanted` depends on and that has one, such as an `IRR` with a second root.
pub fn cautions(instance: &Instance, wanted: &[NodeId], options: &Options) -> Vec<Diagnostic> {
    let program = &instance.program;
    let is_read = program.upstream(wanted.iter().copied());
    let warning = |node: NodeId| match &program[node].op {
        // Inside a solve, a call has no cells of its own.
        Op::Kernel(call)
            if functions::get(call.primitive).may_caution() && !program.open_binders().contains_key(&node) =>
        {
            caution(instance.clone(), node, call, options)
        }
        _ => None,
    };
    (0..).map(NodeId).zip(is_read).filter(|&(_, is_read)| is_read).filter_map(|(node, _)| warning(node)).collect()
}

fn caution(mut instance: Instance, node: NodeId, call: &KernelCall, options: &Options) -> Option<Diagnostic> {
    let mut operands = instance.program[node].op.operands();
    operands.retain(|operand| !instance.arrays.contains_key(operand));
    // Only for speed: whatever is not computed here is computed cell by cell below.
    engine::evaluate(&mut instance, &operands, options).ok();
    let (shape, mut cells) = (&instance.program[node].shape, CellEvaluator::new(&instance));
    let mut found = (0..instance.size(shape)).filter_map(|offset| {
        let mut point = instance.origin();
        instance.move_to(shape, offset, &mut point);
        Some((cells.caution(call, &point)?, point))
    });
    let (why, point) = found.next()?;
    let name = functions::get(call.primitive).name;
    let mut warning = Diagnostic::warning(format!("for `{name}`{}, {why}", at(&instance, node, &point)));
    if let others @ 1.. = found.count() {
        warning.notes.push(format!("it is so in {} too", counted(others, "other cell")));
    }
    Some(placed(warning, &instance.program, node, None))
}
