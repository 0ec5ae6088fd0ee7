//! What each kind of home holds in a cell.

use super::{Lowered, Lowerer};
use crate::excel::home::{Holds, HomeId, Slot, Subject};
use crate::ir::cell::{is_blank, is_error, significant};
use crate::ir::{InputId, NodeId, Op, Operator, Point, Type};

impl Lowerer<'_> {
    pub(super) fn define(&mut self, home: HomeId, offset: usize, point: &mut Point) -> Lowered<Slot> {
        let term = match self.homes[home.index()].subject {
            Subject::Node(node) => return self.define_node(node, offset, point),
            Subject::Labels(dim) => {
                let labels = self.instance.labels(dim);
                let label = labels.cells[offset];
                return Ok(structure(if labels.ty == Type::Number { significant(label) } else { label }));
            }
            Subject::Positions(_) => return Ok(structure(offset as f64 + 1.0)),
            Subject::AsWritten(node) => {
                let original = self.home_of(node)?;
                return Ok(structure(self.slot(original, offset)?.value));
            }
            Subject::Array(kernel) => return self.array_cell(kernel, home, point),
            Subject::Place { key, dim, missing_is_zero } => {
                let term = self.operand(key, point)?;
                self.place(key, term, dim, missing_is_zero, point)?
            }
            Subject::Group { reduction, key } => self.group_position(reduction, key, point)?,
            Subject::Terms { reduction, is_spread } => self.term_of(reduction, is_spread, point)?,
            Subject::Carried(reduction) => self.carried(reduction, home, point)?,
            Subject::Argument { kernel, index } => self.argument(kernel, index, point)?,
        };
        Ok(self.store(term))
    }

    fn define_node(&mut self, node: NodeId, offset: usize, point: &mut Point) -> Lowered<Slot> {
        let body = self.plan.body(node);
        if self.plan.frozen.contains_key(&body) {
            let evaluated = if self.instance.arrays.contains_key(&node) { node } else { body };
            return Ok(frozen(self.evaluate(evaluated, point)));
        }
        if let Op::Input(input) = self.program[body].op {
            return Ok(self.input(input, offset));
        }
        if self.is_overridden_by_a_constant(body, point) {
            let value = self.evaluate(body, point);
            let (may_be_blank, may_fail) = (is_blank(value), is_error(value));
            return Ok(Slot { holds: Holds::Override, value, is_fixed: false, may_be_blank, may_fail });
        }
        let term = self.lower_in_place(body, point)?;
        let slot = self.store(term);
        Ok(Slot { value: self.instance.arrays.get(&node).map_or(slot.value, |cells| cells[offset]), ..slot })
    }

    fn input(&self, id: InputId, offset: usize) -> Slot {
        let input = &self.program[id];
        if input.table.is_some_and(|table| self.instance.rows[table].row_of(offset).is_none()) {
            return Slot::NOTHING;
        }
        let value = self.instance.arrays[&input.node][offset];
        let may_be_blank = is_blank(value) || self.plan.may_be_emptied[id.index()];
        Slot { holds: Holds::Input, value, is_fixed: false, may_be_blank, may_fail: is_error(value) }
    }

    fn is_overridden_by_a_constant(&self, node: NodeId, point: &Point) -> bool {
        let Op::Cases { cases, .. } = &self.program[node].op else { return false };
        let case = self.instance.case_at(node, point).map(|case| &cases[case]);
        case.is_some_and(|case| case.judgement.is_some() && self.is_constant(case.value))
    }

    fn is_constant(&self, node: NodeId) -> bool {
        match &self.program[node].op {
            Op::Constant(_) => true,
            Op::Operator(Operator::Negate, operands) => self.is_constant(operands[0]),
            _ => false,
        }
    }
}

fn structure(value: f64) -> Slot {
    Slot { holds: Holds::Structure, is_fixed: true, ..frozen(value) }.unless_blank()
}

pub fn frozen(value: f64) -> Slot {
    Slot { holds: Holds::Frozen, value, is_fixed: false, may_be_blank: false, may_fail: is_error(value) }.unless_blank()
}

impl Slot {
    fn unless_blank(self) -> Self {
        if is_blank(self.value) { Self::NOTHING } else { self }
    }
}
