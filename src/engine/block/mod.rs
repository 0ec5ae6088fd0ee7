//! The block evaluator, which computes many cells with each instruction.
//!
//! The wanted nodes become a [`graph`] of terms; the terms are arranged in a [`plan`] of nested loops; the plan is
//! written as [`code`]; and the [`machine`] runs that. Its results are the cell evaluator's, but for the rounding of
//! long sums, and are the same bits on any number of threads.

mod by_cell;
mod code;
mod graph;
mod machine;
mod map;
mod options;
mod plan;
mod room;

use graph::Stuck;
use machine::{Halt, Results};
pub use options::{Optimisation, Options, Progress};

use super::{Circle, Instance};
use crate::diagnostic::Diagnostic;
use crate::ir::{NodeId, Op};

#[derive(Debug)]
pub enum Stop {
    Circle(Circle),
    /// It would not fit in memory, or was interrupted.
    Refused(Diagnostic),
}

/// Computes these nodes, and keeps their arrays in the instance.
pub fn evaluate(instance: &mut Instance, wanted: &[NodeId], options: &Options) -> Result<(), Stop> {
    let wanted: Vec<_> = wanted.iter().copied().filter(|node| !instance.arrays.contains_key(node)).collect();
    if options.by_cell || wanted.is_empty() {
        return by_cell::evaluate(instance, &wanted, options);
    }
    // A node inside the body of a search has no cells of its own, but those that the cell evaluator gives it.
    let program = instance.program.clone();
    let has_variables = program.nodes.iter().any(|node| matches!(node.op, Op::Variable { .. }));
    let open = if has_variables { program.open_binders() } else { Default::default() };
    let (inside, outside): (Vec<_>, Vec<_>) = wanted.iter().partition(|node| open.contains_key(node));
    match mostly_in_blocks(instance, outside, options) {
        // Only the cells that `wanted` reads can make a circle.
        Err(Stop::Circle(_)) => by_cell::evaluate(instance, &wanted, options),
        outcome => outcome.and_then(|()| by_cell::evaluate(instance, &inside, options)),
    }
}

/// Where a plan is stuck, it computes what the knot reads, unties that cell by cell, and tries again.
fn mostly_in_blocks(instance: &mut Instance, wanted: Vec<NodeId>, options: &Options) -> Result<(), Stop> {
    let mut tasks = vec![(wanted, false)];
    while let Some((nodes, is_knot)) = tasks.pop() {
        if is_knot {
            by_cell::evaluate(instance, &nodes, options)?;
            continue;
        }
        match in_blocks(instance, &nodes, options)? {
            Ok(results) => instance.arrays.extend(results),
            Err(Stuck { node, why }) => {
                let name = instance.program[node].within.map_or("a formula", |value| &instance.program[value].name);
                instance.fallbacks.push(format!("`{name}` is computed cell by cell: {why}"));
                match by_cell::knot(instance, node, &nodes) {
                    knot if knot.outputs.is_empty() => tasks.push((nodes, true)),
                    knot => tasks.extend([(nodes, false), (knot.outputs, true), (knot.inputs, false)]),
                }
            }
        }
    }
    Ok(())
}

fn in_blocks(instance: &Instance, wanted: &[NodeId], options: &Options) -> Result<Result<Results, Stuck>, Stop> {
    let mut wrong = Vec::new();
    loop {
        let mut graph = graph::lower(instance, wanted, options);
        let plan = match graph::order_cycles(&mut graph, &wrong).and_then(|()| plan::plan(&graph)) {
            Ok(plan) => plan,
            Err(stuck) => return Ok(Err(stuck)),
        };
        let code = code::emit(&graph, &plan);
        room::check_code(instance, &code, options)?;
        match machine::run(&graph, &code) {
            Ok(results) => return Ok(Ok(results)),
            Err(Halt::WrongGuess(guess)) => wrong.push(graph.guesses[guess]),
            Err(Halt::Cancelled) => return Err(interrupted()),
            Err(Halt::NoRoom(store)) => {
                return Err(Stop::Refused(room::too_large(instance, room::of_store(&code, store))));
            }
        }
    }
}

fn interrupted() -> Stop {
    Stop::Refused(Diagnostic::error("the run was interrupted"))
}
