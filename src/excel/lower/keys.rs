//! Finds a live key among a dimension's labels.

use super::term::Term;
use super::{Lowered, Lowerer};
use crate::excel::home::Subject;
use crate::ir::{DimId, ErrorKind, NodeId, Op, Operator, Point, Type};

/// To `MATCH`, `*`, `?` and `~` in a key make it a pattern.
const MATCH_TEXT: &str = r#"MATCH(SUBSTITUTE(SUBSTITUTE(SUBSTITUTE({0},"~","~~"),"*","~*"),"?","~?"),{1},0)"#;

/// `MATCH` compares every bit of two numbers, and `=` only their 15 digits.
const MATCH_ROUNDED: &str = "MATCH(ROUND({0},9),{1},0)";

const MATCH_FRACTION: &str = "SUMPRODUCT(MATCH(1,--({1}={0}),0))";

impl Lowerer<'_> {
    pub(super) fn position_of(&self, key: f64, dim: DimId, is_label: bool) -> Option<usize> {
        match key {
            _ if key.is_nan() => None,
            _ if is_label => self.instance.labels(dim).find(key, self.instance.texts()),
            _ => (key as usize).checked_sub(1).filter(|&position| position < self.instance.length(dim)),
        }
    }

    /// The position of a key among a dimension's labels.
    pub(super) fn place(
        &mut self,
        node: NodeId,
        key: Term,
        dim: DimId,
        missing_is_zero: bool,
        point: &Point,
    ) -> Lowered {
        let missing = if missing_is_zero { 0.0 } else { ErrorKind::NotAvailable.cell() };
        let found = self.position_of(key.value, dim, true).map_or(missing, |position| position as f64 + 1.0);
        let value = if key.value.is_nan() { key.value } else { found };
        let home = self.home(Subject::Labels(dim))?;
        let Some(labels) = self.whole(home)?.filter(|_| !(key.is_fixed && key.value.is_nan())) else {
            return Ok(self.number(value));
        };
        let key = if missing_is_zero && key.may_fail { self.repeatable(node, point, key)? } else { key };
        let template = match self.instance.labels(dim) {
            labels if labels.ty == Type::Text => MATCH_TEXT,
            labels if labels.even.is_none() && labels.cells.iter().any(|label| label.fract() != 0.0) => MATCH_FRACTION,
            _ if self.may_be_inexact(node, 0) => MATCH_ROUNDED,
            _ => "MATCH({0},{1},0)",
        };
        let sought = self.numeric(key);
        let position = self.exprs.template(template, &[sought, labels.expr]);
        let expr = match (missing_is_zero, key.may_fail) {
            (false, _) => position,
            (true, false) => self.exprs.template("IFERROR({0},0)", &[position]),
            (true, true) => self.exprs.template("IF(ISERROR({1}),{1},IFERROR({0},0))", &[position, sought]),
        };
        Ok(self.combined(&[key], expr, value, !missing_is_zero))
    }

    /// Whether rounding errors may leave it a hair away from the whole number that it should be.
    fn may_be_inexact(&self, node: NodeId, depth: usize) -> bool {
        let inner = |&operand: &NodeId| depth > 12 || self.may_be_inexact(operand, depth + 1);
        match &self.program[node].op {
            Op::Constant(number) => number.fract() != 0.0,
            Op::Label(dim) => self.instance.labels(*dim).even.is_none(),
            Op::Input(_) => self.instance.arrays[&node].iter().take(1000).any(|cell| cell.fract().abs() > 0.0),
            Op::Position(_) | Op::Operator(Operator::Int | Operator::Compare(_) | Operator::CompareText(_), _) => false,
            Op::Operator(Operator::Divide | Operator::Power, _) | Op::Kernel(_) | Op::Search(_) | Op::Optimise(_) => {
                true
            }
            Op::Function(id, _) => {
                !["YEAR", "MONTH", "ROUND", "PERIOD", "DATE"].contains(&crate::functions::get(*id).name)
            }
            Op::Gather { source, .. } => inner(source),
            Op::Reduce(reduce) => reduce.fold == crate::ir::Fold::Average || inner(&reduce.operand),
            op => op.operands().iter().any(inner),
        }
    }
}
