//! Which nodes a workbook holds, which have homes, and which are frozen or left out.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::budget;
use super::home::{Layout, Site};
use super::survey::{beyond_excel, is_alias, may_be_emptied};
use crate::engine::Instance;
use crate::ir::{DimId, LabelSource, NodeId, Op, Owner, Program, Role, ValueKind};
use crate::xlsx::Address;

/// The most cells in one home, which then fits down a sheet.
pub const LARGEST_HOME: usize = 1_000_000;

/// The most labels across, which then fit beside any labels down.
pub const MOST_ACROSS: usize = 16_000;

/// A step that several formulas read gets a home if it has at least so many operations.
const WORTH_SHARING: usize = 3;

pub struct Plan {
    /// The values that are written whole, each after those that it reads.
    pub values: Vec<NodeId>,
    pub frozen: IndexMap<NodeId, Cause>,
    /// The keys and conditions that are taken as they stand, each with the node that chooses by it.
    pub pinned: FxHashSet<(NodeId, NodeId)>,
    /// The homes that lie on exhibits.
    pub exhibited: FxHashMap<NodeId, (Layout, Site)>,
    /// The dimensions that exhibits run across.
    pub shown_across: Vec<DimId>,
    /// For each input, whether formulas allow for a cell that now has a value being emptied.
    pub may_be_emptied: Vec<bool>,
    /// The dimensions of what is written.
    pub dims: IndexSet<DimId>,
    is_written: Vec<bool>,
    is_left_out: Vec<bool>,
    hosts: Vec<Option<NodeId>>,
    bodies: FxHashMap<NodeId, NodeId>,
    cycles: Vec<usize>,
}

/// Why cells are written as values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cause {
    Draw,
    Search,
    Optimiser,
    NoFunction,
    TooLarge,
    OutsideTheSlice,
    Circle,
}

impl Cause {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Draw => "random draws",
            Self::Search => "a root or an integral, found by iteration",
            Self::Optimiser => "found by an optimiser",
            Self::NoFunction => "Excel has no function for it",
            Self::TooLarge => "its workings are too large for a workbook",
            Self::OutsideTheSlice => "taken from the whole run",
            Self::Circle => "Excel would take its formula for a circular reference",
        }
    }
}

impl Plan {
    /// `wanted` is written with all that it reads, down to what is frozen. `forced` is frozen whatever it is.
    pub fn new(instance: &Instance, wanted: &[NodeId], largest: usize, forced: &IndexMap<NodeId, Cause>) -> Self {
        let program = &*instance.program;
        let order = program.in_order();
        let mut cycles = vec![0; program.nodes.len()];
        for (cycle, nodes) in order.iter().enumerate() {
            nodes.iter().for_each(|node| cycles[node.index()] = cycle);
        }
        let mut plan = Self {
            values: Vec::new(),
            frozen: IndexMap::new(),
            pinned: FxHashSet::default(),
            exhibited: FxHashMap::default(),
            shown_across: Vec::new(),
            may_be_emptied: program.inputs.iter().map(|input| may_be_emptied(instance, input)).collect(),
            dims: IndexSet::new(),
            is_written: vec![false; program.nodes.len()],
            is_left_out: program.nodes.iter().map(|node| instance.size(&node.shape) > largest).collect(),
            hosts: vec![None; program.nodes.len()],
            bodies: FxHashMap::default(),
            cycles,
        };
        let readers = plan.reach(instance, wanted, largest, forced);
        plan.give_homes(program);
        let mut weights = vec![0; program.nodes.len()];
        for &node in order.iter().flatten() {
            let is_heavy = matches!(program[node].op, Op::Reduce(_) | Op::Kernel(_));
            let own = usize::from(matches!(program[node].op, Op::Operator(..) | Op::Function(..) | Op::Select { .. }));
            let weight =
                own + program[node].op.operands().iter().map(|operand| weights[operand.index()]).sum::<usize>();
            let is_shared = readers[node.index()] > 1 && (is_heavy || weight >= WORTH_SHARING);
            let needs_cells =
                plan.frozen.contains_key(&node) || matches!(program[node].op, Op::Input(_) | Op::Running { .. });
            if plan.is_written(node) && (needs_cells || is_shared) {
                plan.give_home(node);
            }
            weights[node.index()] =
                if plan.host(node).is_some() { 0 } else { weight.max(WORTH_SHARING * usize::from(is_heavy)).min(100) };
        }
        let is_whole = |node: &&NodeId| match program[**node].op {
            Op::Copy(_, Role::Value(value)) => program[value].owner != Owner::Call,
            _ => matches!(program[**node].op, Op::Input(_)),
        };
        plan.values =
            order.iter().flatten().filter(is_whole).copied().filter(|&node| plan.host(node) == Some(node)).collect();
        plan
    }

    /// Marks what is written and what is frozen, and counts each node's readers.
    fn reach(
        &mut self,
        instance: &Instance,
        wanted: &[NodeId],
        largest: usize,
        forced: &IndexMap<NodeId, Cause>,
    ) -> Vec<usize> {
        let program = &*instance.program;
        let (mut readers, mut stack) = (vec![0; program.nodes.len()], wanted.iter().rev().copied().collect::<Vec<_>>());
        while let Some(node) = stack.pop() {
            if self.is_left_out(node) || std::mem::replace(&mut self.is_written[node.index()], true) {
                continue;
            }
            let operands = program[node].op.operands();
            let is_too_large =
                budget::extent(instance, node) > largest || operands.iter().any(|&read| self.is_left_out(read));
            let cause = forced.get(&node).copied().or(beyond_excel(&program[node].op));
            match cause.or(is_too_large.then_some(Cause::TooLarge)) {
                Some(cause) => drop(self.frozen.insert(node, cause)),
                None => operands.into_iter().rev().for_each(|operand| {
                    readers[operand.index()] += 1;
                    stack.push(operand);
                }),
            }
            let mut dims = program[node].shape.to_vec();
            if let (Op::Reduce(reduce), false) = (&program[node].op, self.frozen.contains_key(&node)) {
                dims.extend(&reduce.over);
            }
            while let Some(dim) = dims.pop() {
                if self.dims.insert(dim) {
                    stack.extend(program[dim].labels.nodes());
                    dims.extend(if let LabelSource::Copy(original) = program[dim].labels {
                        Some(original)
                    } else {
                        None
                    });
                }
            }
        }
        readers
    }

    /// A named value has a home, unless it is only another name, inside a component or a function, for something else.
    fn give_homes(&mut self, program: &Program) {
        let mut values: Vec<_> = program.values.iter().filter(|value| self.is_written(value.node)).collect();
        values.sort_by_key(|value| (value.kind == ValueKind::Formula, value.owner == Owner::Call));
        for value in values {
            let is_frozen = self.frozen.contains_key(&value.node);
            let is_own = value.owner == Owner::Model || value.kind != ValueKind::Formula;
            if self.host(value.node).is_some() || !(is_own || is_frozen || !is_alias(program, value.node)) {
                continue;
            }
            self.give_home(value.node);
            let mut body = value.node;
            while let (&Op::Copy(operand, _), false) = (&program[body].op, self.frozen.contains_key(&body)) {
                let is_another_value = matches!(program[operand].op, Op::Copy(_, Role::Value(other)) if program[other].owner != Owner::Call);
                let is_leaf = matches!(program[operand].op, Op::Constant(_) | Op::Label(_) | Op::Position(_));
                let is_anothers_input = matches!(program[operand].op, Op::Input(_)) && value.kind == ValueKind::Formula;
                if is_another_value
                    || is_leaf
                    || is_anothers_input
                    || self.host(operand).is_some()
                    || program[operand].shape != program[body].shape
                {
                    break;
                }
                self.hosts[operand.index()] = Some(value.node);
                body = operand;
            }
            self.bodies.insert(value.node, body);
        }
    }

    pub fn give_home(&mut self, node: NodeId) {
        self.hosts[node.index()].get_or_insert(node);
    }

    /// The node in whose home this one's cells stand, if they are never worked out inside another formula.
    pub fn host(&self, node: NodeId) -> Option<NodeId> {
        self.hosts[node.index()]
    }

    /// The node that gives a host's cells their formulas.
    pub fn body(&self, host: NodeId) -> NodeId {
        self.bodies.get(&host).copied().unwrap_or(host)
    }

    /// The node, or what it is a mere copy of.
    pub fn original(&self, program: &Program, mut node: NodeId) -> NodeId {
        while let (None, &Op::Copy(operand, _)) = (self.host(node), &program[node].op)
            && program[operand].shape == program[node].shape
        {
            node = operand;
        }
        self.host(node).unwrap_or(node)
    }

    /// The sheet and the cell of an exhibit in which this cell is worked out, if there is one.
    pub fn home_at(&self, node: NodeId, offset: usize) -> Option<(usize, Address)> {
        let (layout, site) = self.exhibited.get(&self.host(node)?)?;
        let within = layout.address_of(offset);
        Some((site.sheet, Address::new(site.corner.row + within.row, site.corner.column + within.column)))
    }

    pub fn is_written(&self, node: NodeId) -> bool {
        self.is_written[node.index()]
    }

    /// Whether it has too many cells for the workbook.
    pub fn is_left_out(&self, node: NodeId) -> bool {
        self.is_left_out[node.index()]
    }

    pub fn is_pinned(&self, chooser: NodeId, node: NodeId) -> bool {
        !self.pinned.is_empty() && self.pinned.contains(&(chooser, node))
    }

    pub fn share_a_cycle(&self, a: NodeId, b: NodeId) -> bool {
        self.cycles[a.index()] == self.cycles[b.index()]
    }
}
