//! Checks, in which `=` allows for rounding.

use std::rc::Rc;

use super::Compiler;
use super::context::Context;
use super::items::{Kind, ScopeId};
use super::names::names_in;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{Check, Comparison, NodeId, Op, Operator, Type};
use crate::model;
use crate::syntax::{BinaryOperator, Expr, ExprKind};

const RELATIVE_TOLERANCE: f64 = 1e-9;

pub struct Tolerance {
    /// The comparisons that give the check's verdict, as opposed to those that choose what it tests.
    comparisons: Vec<Span>,
    within: Option<NodeId>,
    /// The sides of the last of them that was built.
    sides: std::cell::Cell<Option<(NodeId, NodeId)>>,
}

impl Compiler<'_> {
    pub(super) fn build_checks(&mut self) {
        for scope in self.scope_ids() {
            for check in &self[scope].model.checks {
                if scope == ScopeId::MODEL || !self.tests_what_was_not_given(scope, check) {
                    self.build_check(scope, check);
                }
            }
        }
    }

    /// When `with` replaces the only formulas that read an input, the input is not needed, and nor are its checks.
    fn tests_what_was_not_given(&self, scope: ScopeId, check: &model::Check) -> bool {
        let mut names = Vec::new();
        names_in(&check.condition, &mut names);
        let mut items = names.into_iter().filter_map(|name| self.find_declared(scope, name));
        items.any(|item| matches!(self[item].kind, Kind::Unusable(Some(_))))
    }

    fn build_check(&mut self, scope: ScopeId, check: &model::Check) {
        let name = match self[scope].prefix.strip_suffix('.') {
            Some(component) => format!("{component}: {}", check.name.value),
            None => check.name.value.clone(),
        };
        let mut context = Context::new(scope, None, self.stream_of(&name));
        let within = check.within.as_ref().map(|within| {
            let node = self.free_standing(within, &context);
            self.accept(node, crate::functions::Accepts::Number, "for `within`", &within.span)
        });
        let comparisons = verdicts(&check.condition);
        if let Some(within) = check.within.as_ref().filter(|_| comparisons.is_empty()) {
            self.report(Diagnostic::error("`within` needs a check that compares two numbers").at(&within.span));
        }
        let tolerance = Rc::new(Tolerance { comparisons, within, sides: None.into() });
        context.tolerance = Some(tolerance.clone());
        let condition = self.free_standing(&check.condition, &context);
        if !matches!(self.ty(condition), Type::Boolean | Type::Blank) {
            let error =
                Diagnostic::error(format!("a check is true or false, but this is {}", self.ty(condition).describe()));
            self.report_type(&[condition], error.at(&check.condition.span).hint("compare it with something"));
        }
        let sides = tolerance.sides.get().filter(|_| tolerance.comparisons.len() == 1);
        let span = Some(check.name.span.clone());
        self.program.checks.push(Check { name, condition, sides, only_warns: check.only_warns, is_limit: false, span });
    }

    /// A comparison that gives a check's verdict and allows for rounding; `None` for any other.
    pub(super) fn compare_loosely(
        &mut self,
        comparison: Comparison,
        sides: [NodeId; 2],
        span: &Span,
        context: &Context,
    ) -> Option<NodeId> {
        let tolerance = context.tolerance.as_ref().filter(|tolerance| tolerance.comparisons.contains(span))?;
        tolerance.sides.set(Some((sides[0], sides[1])));
        let is_amount = |&side: &NodeId| matches!(self.ty(side), Type::Number | Type::Blank);
        let are_dates = tolerance.within.is_some() && sides.iter().all(|&side| self.ty(side) == Type::Date);
        let has_label = sides.iter().any(|&side| matches!(self.program[side].op, Op::Label(_)));
        if !(sides.iter().all(is_amount) || are_dates)
            || tolerance.within.is_none() && (comparison != Comparison::Equal || has_label)
        {
            return None;
        }
        let allowed = tolerance.within.unwrap_or_else(|| {
            let sizes = sides.map(|side| self.primitive("ABS", &[side], span));
            let operands = [self.number(RELATIVE_TOLERANCE, span), self.operator(Operator::Max, &sizes, span)];
            self.operator(Operator::Multiply, &operands, span)
        });
        let [left, right] = sides;
        let is_floor = matches!(comparison, Comparison::Greater | Comparison::GreaterOrEqual);
        let mut excess = self.operator(Operator::Subtract, &if is_floor { [right, left] } else { [left, right] }, span);
        if matches!(comparison, Comparison::Equal | Comparison::NotEqual) {
            excess = self.primitive("ABS", &[excess], span);
        }
        let test = if comparison == Comparison::NotEqual { Comparison::Greater } else { Comparison::LessOrEqual };
        Some(self.operator(Operator::Compare(test), &[excess, allowed], span))
    }
}

/// The comparisons that are the condition itself, a branch of its `IF`, or a part of its `AND` or `OR`.
fn verdicts(condition: &Expr) -> Vec<Span> {
    match &condition.kind {
        ExprKind::Binary(BinaryOperator::Compare(_), ..) => vec![condition.span.clone()],
        ExprKind::Call(call) => {
            let skipped = match call.name.value.as_str() {
                "AND" | "OR" | "IFBLANK" | "IFERROR" | "IFNA" => 0,
                "IF" => 1,
                _ => return Vec::new(),
            };
            call.arguments.iter().skip(skipped).flat_map(|argument| verdicts(&argument.value)).collect()
        }
        _ => Vec::new(),
    }
}
