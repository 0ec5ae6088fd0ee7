//! `IF` and the fallbacks, which work out only the branch that they take.

use super::expr::{Expr, ExprId, Infix};
use super::term::Term;
use super::{Lowered, Lowerer};
use crate::functions::operators;
use crate::ir::{NodeId, Op, Operator, Point};

impl Lowerer<'_> {
    pub(super) fn is_error(&mut self, operator: Operator, operand: NodeId, point: &mut Point) -> Lowered {
        let term = self.lower(operand, point)?;
        let value = operators::apply(operator, &[term.value], self.instance.texts());
        if term.is_fixed {
            return Ok(self.number(value));
        }
        let closed = self.closed(term);
        let expr = self.exprs.call(if operator == Operator::IsNa { "ISNA" } else { "ISERROR" }, &[closed]);
        Ok(Term { may_fail: false, ..Term::live(expr, value).logical() })
    }

    pub(super) fn fallback(&mut self, operator: Operator, operands: &[NodeId], point: &mut Point) -> Lowered {
        let is_for_blanks = operator == Operator::IfBlank;
        let first = if is_for_blanks { self.operand(operands[0], point)? } else { self.lower(operands[0], point)? };
        let falls_back = operators::falls_back(operator, first.value);
        if first.is_fixed || (is_for_blanks && first.tests.is_empty()) {
            return if falls_back { self.lower(operands[1], point) } else { Ok(first) };
        }
        let second = self.lower(operands[1], point)?;
        if is_for_blanks {
            return Ok(self.if_blank(first, second));
        }
        let arguments = [first, second].map(|term| self.closed(term));
        let expr = self.exprs.call(if operator == Operator::IfNa { "_xlfn.IFNA" } else { "IFERROR" }, &arguments);
        let may_fail = second.may_fail || operator == Operator::IfNa;
        let term = Term { may_fail, ..Term::live(expr, if falls_back { second.value } else { first.value }) };
        Ok(if first.may_be_blank() || second.may_be_blank() { self.self_blanking(term) } else { term })
    }

    pub(super) fn if_blank(&mut self, first: Term, second: Term) -> Term {
        match first {
            _ if first.is_absent() => second,
            _ if first.tests.is_empty() || second.is_absent() => first,
            _ => {
                let (is_blank, known) = (self.blankness(first), self.known(first));
                self.either(is_blank, second, known)
            }
        }
    }

    pub(super) fn select(
        &mut self,
        node: NodeId,
        [condition, then, otherwise]: [NodeId; 3],
        point: &mut Point,
    ) -> Lowered {
        let test = self.choice(node, condition, point)?;
        match test.value {
            status if test.is_fixed && status.is_nan() => return Ok(test),
            truth if test.is_fixed => return self.lower(if truth == 0.0 { otherwise } else { then }, point),
            _ => {}
        }
        let mut branches = [test; 2];
        for (branch, (node, truth)) in branches.iter_mut().zip([(then, true), (otherwise, false)]) {
            let before = self.nonzero.len();
            self.nonzero.extend(self.shown_nonzero(test.expr, truth));
            let term = self.lower(node, point);
            self.nonzero.truncate(before);
            *branch = self.given(condition, truth, term?, point)?;
        }
        let chosen = self.either(self.known(test), branches[0], branches[1]);
        Ok(self.blank_where(test.tests, chosen))
    }

    /// The `x` of a condition such as `x<>0`, which keeps a division from failing.
    fn shown_nonzero(&self, condition: ExprId, truth: bool) -> Option<ExprId> {
        let Expr::Infix(Infix::Compare(comparison), left, right) = self.exprs.get(condition) else { return None };
        (matches!(self.exprs.get(right), Expr::Number(0.0)) && comparison.holds(std::cmp::Ordering::Equal) != truth)
            .then_some(left)
    }

    /// A term, where a condition is known to have this truth. That may show that it is not blank.
    pub(super) fn given(&mut self, condition: NodeId, truth: bool, term: Term, point: &mut Point) -> Lowered {
        if term.tests.is_empty() {
            return Ok(term);
        }
        let (mut ruled_out, mut stack) = (Vec::new(), vec![(condition, truth)]);
        let mut tested = vec![condition];
        while let Some((node, truth)) = stack.pop().filter(|_| tested.len() < 32) {
            match (&self.program[node].op, truth) {
                (Op::Copy(operand, _), _) if !self.plan.frozen.contains_key(operand) => stack.push((*operand, truth)),
                (Op::Operator(Operator::Not, operands), _) => stack.push((operands[0], !truth)),
                (Op::Operator(Operator::And, operands), true) | (Op::Operator(Operator::Or, operands), false) => {
                    stack.extend(operands.iter().map(|&operand| (operand, truth)));
                    tested.extend(operands);
                }
                (Op::Operator(Operator::Known, operands), true)
                | (Op::Operator(Operator::Compare(_) | Operator::CompareText(_), operands), _) => {
                    tested.extend(operands)
                }
                _ => {}
            }
        }
        for node in tested.into_iter().filter(|&node| self.plan.is_written(node)).collect::<Vec<_>>() {
            let tests = self.operand(node, point)?.tests;
            ruled_out.extend(self.exprs.items(tests));
        }
        Ok(self.assuming(&ruled_out, term))
    }
}
