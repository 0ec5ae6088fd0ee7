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
#[cfg(test)]
mod trace;

use graph::{Graph, Guess, Root, Stuck};
use machine::{Halt, Results};
pub use options::{Optimisation, Options, Progress};
#[cfg(test)]
pub use trace::Trace;

use super::{Circle, Instance, room};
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
            Ok(results) => instance.arrays.extend(nodes.into_iter().zip(results)),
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
    let (mut wrong, mut may_sort) = (Vec::new(), options.uses(Optimisation::Sort));
    loop {
        let mut graph = graph::lower(instance, wanted, options);
        match optimise(&mut graph).and_then(|()| compute(&mut graph, &wrong, may_sort)) {
            Ok(results) => return Ok(Ok(results)),
            Err(Setback::Stuck(stuck)) => return Ok(Err(stuck)),
            Err(Setback::Stop(stop)) => return Err(stop),
            Err(Setback::WrongGuess(guess)) => wrong.push(guess),
            Err(Setback::Unsorted) => may_sort = false,
        }
    }
}

/// Why a graph gave no results.
enum Setback {
    Stuck(Stuck),
    Stop(Stop),
    WrongGuess(Guess),
    Unsorted,
}

/// First computes the few columns that steer what is large, so that their cells can shape the plan.
fn optimise(graph: &mut Graph) -> Result<(), Setback> {
    let inputs = graph.inputs_of_decisions();
    if !inputs.is_empty() {
        let roots = inputs.iter().map(|&term| Root { term, layout: graph[term].shape().to_vec() }).collect();
        let wanted = std::mem::replace(&mut graph.roots, roots);
        let results = compute(graph, &[], false)?;
        inputs.into_iter().zip(results).for_each(|(term, cells)| graph.settle(term, cells));
        graph.roots = wanted;
    }
    if graph.options.uses(Optimisation::Tabulate) {
        graph::tabulate(graph);
    }
    Ok(())
}

fn compute(graph: &mut Graph, wrong: &[Guess], may_sort: bool) -> Result<Results, Setback> {
    let plan = graph::order_cycles(graph, wrong).and_then(|()| plan::plan(graph)).map_err(Setback::Stuck)?;
    let (instance, code) = (graph.instance, code::emit(graph, &plan, may_sort));
    #[cfg(test)]
    graph.options.trace.iter().for_each(|trace| trace.add_code(&code));
    let refused = |why| Setback::Stop(Stop::Refused(why));
    if let Some((peak, largest)) = code.peak(instance) {
        room::check(instance, peak, largest, graph.options).map_err(refused)?;
    }
    machine::run(graph, &code).map_err(|halt| match halt {
        Halt::WrongGuess(guess) => Setback::WrongGuess(graph.guesses[guess]),
        Halt::Unsorted => Setback::Unsorted,
        Halt::Cancelled => Setback::Stop(interrupted()),
        Halt::NoRoom(store) => refused(room::too_large(instance, code.need_of(store))),
    })
}

fn interrupted() -> Stop {
    Stop::Refused(Diagnostic::error("the run was interrupted"))
}
