//! One cell of a node: worked out in place, or read from cells of its own.

use super::expr::Expr;
use super::term::Term;
use super::{Lowered, Lowerer};
use crate::excel::home::{Reference, Subject};
use crate::ir::{DimId, ErrorKind, NodeId, Op, Point};

/// A step that is longer or more deeply nested than this gets cells of its own.
const LONGEST_STEP: u32 = 240;

const DEEPEST_STEP: u32 = 12;

/// So does one that must be spelt twice, if it is longer than this.
const LONGEST_REPEAT: u32 = 30;

impl Lowerer<'_> {
    /// One cell of a node. `point` comes back as it was given.
    pub(super) fn lower(&mut self, node: NodeId, point: &mut Point) -> Lowered {
        if self.plan.host(node).is_some() {
            return self.spill(node, point);
        }
        self.depth += 1;
        let term = self.lower_in_place(node, point);
        self.depth -= 1;
        let term = term?;
        let is_unwieldy = self.exprs.length(term.expr) > LONGEST_STEP || self.exprs.depth(term.expr) > DEEPEST_STEP;
        if is_unwieldy && self.is_step(node) { self.spill(node, point) } else { Ok(term) }
    }

    /// The same, for a reader that tests it for a blank before using it.
    pub(super) fn operand(&mut self, node: NodeId, point: &mut Point) -> Lowered {
        let term = self.lower(node, point)?;
        if term.is_closed && !term.tests.is_empty() { self.repeatable(node, point, term) } else { Ok(term) }
    }

    /// A node's term, made short enough to be spelt twice.
    pub(super) fn repeatable(&mut self, node: NodeId, point: &Point, term: Term) -> Lowered {
        let is_long = self.exprs.length(term.expr) > LONGEST_REPEAT;
        if is_long && self.is_step(node) { self.spill(node, point) } else { Ok(term) }
    }

    fn is_step(&self, node: NodeId) -> bool {
        !matches!(self.program[node].op, Op::Constant(_))
    }

    /// The term that reads a node from cells of its own.
    pub(super) fn spill(&mut self, node: NodeId, point: &Point) -> Lowered {
        let home = self.home_of(node)?;
        self.read(home, point)
    }

    /// A key or a condition of `chooser`. If that is pinned, it is taken as it stands and counts as structure.
    pub(super) fn choice(&mut self, chooser: NodeId, node: NodeId, point: &mut Point) -> Lowered {
        if self.plan.is_pinned(chooser, node) {
            let value = self.evaluate(node, point);
            return Ok(self.constant(value, self.program[node].ty));
        }
        let term = self.operand(node, point)?;
        if !term.is_fixed {
            self.choosers.insert(chooser);
        }
        Ok(term)
    }

    pub(super) fn lower_in_place(&mut self, node: NodeId, point: &mut Point) -> Lowered {
        let program = self.program;
        match &program[node].op {
            &Op::Constant(value) => Ok(self.constant(value, program[node].ty)),
            &Op::Label(dim) => self.label(dim, point),
            &Op::Position(dim) => self.read_subject(Subject::Positions(dim), point),
            &Op::Copy(operand, _) => self.lower(operand, point),
            Op::Operator(operator, operands) => self.operator(*operator, operands, point),
            Op::Function(primitive, operands) => self.function(*primitive, operands, point),
            &Op::Select { condition, then, otherwise } => self.select(node, [condition, then, otherwise], point),
            Op::Cases { cases, otherwise } => {
                match self.instance.case_at(node, point).map(|case| cases[case].value).or(*otherwise) {
                    Some(chosen) => self.lower(chosen, point),
                    None => Ok(self.number(ErrorKind::NotAvailable.cell())),
                }
            }
            Op::Gather { source, keys, default } => self.gather(node, *source, keys, *default, point),
            Op::Reduce(reduce) if self.is_shared(node, &reduce.over) => self.spill(node, point),
            Op::Reduce(reduce) => self.reduce(node, reduce, point),
            &Op::Running { fold, operand, along, descending } => {
                self.running(node, fold, operand, (along, descending), point)
            }
            Op::Kernel(call) if self.is_shared(node, &call.axes[0]) => self.spill(node, point),
            Op::Kernel(call) => self.kernel(node, call, point),
            Op::Input(_) | Op::Seed { .. } | Op::Variable { .. } | Op::Search(_) | Op::Optimise(_) => {
                unreachable!("the plan gives inputs homes, and freezes what Excel cannot compute")
            }
        }
    }

    /// Whether a long reduction would be worked out again in each of many cells.
    fn is_shared(&self, node: NodeId, over: &[DimId]) -> bool {
        const LONGEST_REPEATED: usize = 24;
        let Some((reader, _)) = self.reader else { return false };
        let home = &self.homes[reader.index()];
        home.slots.len() > self.instance.size(&self.program[node].shape)
            && self.instance.size(over) > LONGEST_REPEATED
            && self.by_node[self.plan.host(node).unwrap_or(node).index()] != Some(reader)
    }

    fn label(&mut self, dim: DimId, point: &Point) -> Lowered {
        let is_in_line = self.reader.is_some_and(|(home, offset)| {
            let home = &self.homes[home.index()];
            home.labelled.contains(&dim)
                && home.layout.axis(dim).is_some_and(|axis| axis.position_at(offset) == point[dim])
        });
        if !is_in_line {
            return self.read_subject(Subject::Labels(dim), point);
        }
        let expr = self.exprs.add(Expr::Reference(Reference::Label(dim)));
        Ok(Term::fixed(expr, self.instance.labels(dim).cells[point[dim]]))
    }
}
