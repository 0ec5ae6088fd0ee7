//! Follows the errors in results back to the cells where they began.
//!
//! The cell evaluator takes each step. What would be slow there, such as a sum over a million policies, is
//! first computed by the block evaluator, and so is the list of the policies that fail.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sources::{Cause, Cell, Reader, Status};
use crate::engine::{Instance, Options, evaluate};
use crate::ir::cell::{self, is_error};
use crate::ir::{Fold, Node, NodeId, Op, Operator, Owner, Point, Program, Reduce, Role, Shape, Type, ValueId};

/// Past this many cells read or remembered, a trace finds one cause for each result and stops counting.
const MOST_WORK: usize = 1_000_000;

/// A reduction is wide if it reads more cells than this for each of its own.
pub const WIDE: usize = 2_000;

/// The largest array that is computed only to help a message.
pub const MOST_STORED: usize = 8_000_000;

pub struct Traced {
    /// By node, with the dimension of a missing label or the kind of error.
    pub origins: BTreeMap<(NodeId, u64), Origin>,
    /// Whether every error was followed, so that the counts are exact.
    pub is_complete: bool,
}

/// The cells of one node at which errors of one kind begin.
pub struct Origin {
    pub within: Within,
    /// By offset, so that the first is the earliest.
    pub cells: BTreeMap<usize, (Point, Cause)>,
}

/// The named value whose formula was being followed, and the call in that formula that led further in.
#[derive(Clone, Copy, Default)]
pub struct Within {
    pub value: Option<ValueId>,
    pub call: Option<NodeId>,
}

impl Within {
    pub fn entering(self, program: &Program, node: NodeId) -> Self {
        match &program[node].op {
            Op::Copy(_, Role::Value(value)) if program[*value].owner != Owner::Call => {
                Within { value: Some(*value), call: None }
            }
            _ if self.call.is_some_and(|call| is_argument(program, call, node)) => {
                Within { call: None, ..self }.entering(program, node)
            }
            Op::Copy(_, Role::Call { .. }) => Within { call: self.call.or(Some(node)), ..self },
            _ => self,
        }
    }
}

fn is_argument(program: &Program, call: NodeId, node: NodeId) -> bool {
    matches!(&program[call].op, Op::Copy(_, Role::Call { arguments, .. }) if arguments.contains(&node))
}

/// Also gives the instance with the further arrays that the trace needed.
pub fn trace(instance: &Instance, results: &[NodeId], options: &Options) -> (Instance, Traced) {
    let mut instance = with_wide_reductions(instance, results, options);
    let mut suspects = FxHashMap::default();
    loop {
        match follow(&instance, results, &suspects) {
            Ok(traced) => return (instance, traced),
            Err(wide) => drop(suspects.insert(wide, narrow(&mut instance, wide, options))),
        }
    }
}

/// A copy of the instance in which any cell of `roots` is quick to compute on its own.
pub fn with_wide_reductions(instance: &Instance, roots: &[NodeId], options: &Options) -> Instance {
    let (program, mut prepared) = (&instance.program, instance.clone());
    let (is_upstream, open) = (program.upstream(roots.iter().copied()), program.open_binders());
    let wanted: Vec<NodeId> = (program.node_ids())
        .filter(|&node| is_upstream[node.index()] && !open.contains_key(&node) && !instance.arrays.contains_key(&node))
        .filter(|&node| is_wide(instance, node) && instance.size(&program[node].shape) <= MOST_STORED)
        .collect();
    // If this is refused, the cell evaluator still gets there, more slowly.
    if !wanted.is_empty() {
        evaluate(&mut prepared, &wanted, options).ok();
    }
    prepared
}

pub fn is_wide(instance: &Instance, node: NodeId) -> bool {
    match &instance.program[node].op {
        Op::Reduce(reduce) => instance.size(&reduce.over) > WIDE,
        Op::Kernel(call) => instance.size(&call.axes.concat()) > WIDE,
        _ => false,
    }
}

/// Stores a wide reduction's operands or, if they are too large, finds the offsets along `over` that hold an error.
fn narrow(instance: &mut Instance, node: NodeId, options: &Options) -> Option<Vec<usize>> {
    let program = instance.program.clone();
    let is_small = |operand: &NodeId| instance.size(&program[*operand].shape) <= MOST_STORED;
    let (small, large): (Vec<_>, Vec<_>) = program[node].op.operands().into_iter().partition(is_small);
    evaluate(instance, &small, options).ok();
    let Op::Reduce(reduce) = &program[node].op else { return None };
    if large.is_empty() || !reduce.by.is_empty() || matches!(reduce.fold, Fold::First | Fold::Last) {
        return None;
    }
    let mut probe = Program::clone(&program);
    let mut add = |op, shape| {
        probe.nodes.push(Node { op, shape, ty: Type::Boolean, may_be_blank: false, span: None, within: None });
        NodeId(probe.nodes.len() as u32 - 1)
    };
    let fails = add(Op::Operator(Operator::IsError, vec![reduce.operand]), program[reduce.operand].shape.clone());
    let all: Shape = small.iter().chain(&large).flat_map(|&operand| program[operand].shape.iter().copied()).collect();
    let others = all.without(&reduce.over);
    let any = Reduce { fold: Fold::Or, operand: fails, over: others.to_vec(), filter: reduce.filter, by: Vec::new() };
    let any = add(Op::Reduce(any), all.without(&others));
    let mut probe = Instance { program: Arc::new(probe), ..instance.clone() };
    evaluate(&mut probe, &[any], options).ok()?;

    let (flags, mut point) = (&probe.arrays[&any], instance.origin());
    let is_suspect = |&offset: &usize| {
        probe.move_to(&reduce.over, offset, &mut point);
        flags[probe.offset(&probe.program[any].shape, &point)] != 0.0
    };
    let suspects: Vec<usize> = (0..instance.size(&reduce.over)).filter(is_suspect).collect();
    (!suspects.is_empty()).then_some(suspects)
}

/// The error is a wide reduction that must be narrowed first.
fn follow(
    instance: &Instance,
    results: &[NodeId],
    suspects: &FxHashMap<NodeId, Option<Vec<usize>>>,
) -> Result<Traced, NodeId> {
    let program = &instance.program;
    let (mut reader, mut seen) = (Reader::new(instance), FxHashSet::default());
    let mut traced = Traced { origins: BTreeMap::new(), is_complete: true };
    for &result in results {
        let cells = &instance.arrays[&result];
        let mut failing = (0..cells.len()).filter(|&offset| is_error(cells[offset])).map(|offset| {
            let mut point = instance.origin();
            instance.move_to(&program[result].shape, offset, &mut point);
            ((result, point), Within::default())
        });
        let (mut stack, mut is_explained): (Vec<(Cell, Within)>, _) = (Vec::new(), false);
        while let Some(((node, point), within)) = stack.pop().or_else(|| failing.next()) {
            if is_explained && reader.reads + reader.cells.remembered() > MOST_WORK {
                traced.is_complete = false;
                break;
            }
            if !seen.insert((node, instance.offset(&program[node].shape, &point))) {
                is_explained = true;
                continue;
            }
            if is_wide(instance, node) && !suspects.contains_key(&node) {
                return Err(node);
            }
            let all = suspects.get(&node).and_then(Option::as_deref);
            let some = all.map(|all| &all[..all.len().min(WIDE)]);
            traced.is_complete &= some.map(<[usize]>::len) == all.map(<[usize]>::len);
            let mut step = reader.step(node, &point, Status::Error, some);
            if some.is_some() && step.from.is_empty() {
                // Other cells of this reduction have those suspects; this one's cause lies elsewhere.
                if is_explained {
                    traced.is_complete = false;
                    continue;
                }
                step = reader.step(node, &point, Status::Error, None);
            }
            let within = within.entering(program, node);
            for cause in step.causes {
                traced.add(&mut reader, (node, &point), within, cause);
                is_explained = true;
            }
            stack.extend(step.from.into_iter().rev().map(|cell| (cell, within)));
        }
    }
    Ok(traced)
}

impl Traced {
    fn add(&mut self, reader: &mut Reader, (node, point): (NodeId, &Point), within: Within, cause: Cause) {
        let instance = reader.instance;
        let offset = |(node, point): (NodeId, &Point)| instance.offset(&instance.program[node].shape, point);
        let (kind, offset) = match &cause {
            Cause::MissingLabel { dim, .. } => (dim.index() as u64, offset((node, point))),
            Cause::NoGroup { dim, key } => (dim.index() as u64, offset((key.0, &key.1))),
            Cause::Mixed(_) => (cell::BLANK.to_bits(), offset((node, point))),
            Cause::Own => (reader.get(node, point).to_bits(), offset((node, point))),
        };
        let origin = self.origins.entry((node, kind)).or_insert_with(|| Origin { within, cells: BTreeMap::new() });
        origin.cells.insert(offset, (point.clone(), cause));
    }
}
