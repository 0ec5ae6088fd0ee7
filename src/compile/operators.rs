//! Arithmetic, comparisons and `&`, for each type.

use super::Compiler;
use super::context::Context;
use crate::diagnostic::{Diagnostic, Span};
use crate::functions::Accepts;
use crate::ir::{Comparison, NodeId, Op, Operator, Type};
use crate::syntax::{BinaryOperator, Expr};

impl Compiler<'_> {
    pub(super) fn build_binary(
        &mut self,
        operator: BinaryOperator,
        sides: [&Expr; 2],
        span: &Span,
        context: &Context,
    ) -> NodeId {
        let (nodes, spans) = (sides.map(|side| self.build(side, context)), sides.map(|side| &side.span));
        let (operator, purpose) = match operator {
            BinaryOperator::Add => return self.sum(Operator::Add, nodes, spans, span),
            BinaryOperator::Subtract => return self.sum(Operator::Subtract, nodes, spans, span),
            BinaryOperator::Compare(comparison) => {
                let loose = self.compare_loosely(comparison, nodes, span, context);
                return loose.unwrap_or_else(|| self.compare(comparison, nodes, spans, span));
            }
            BinaryOperator::Join => {
                let texts = [0, 1].map(|side| self.as_text(nodes[side], spans[side]));
                return self.operator(Operator::Join, &texts, span);
            }
            BinaryOperator::Multiply => (Operator::Multiply, "for `*`"),
            BinaryOperator::Divide => (Operator::Divide, "for `/`"),
            BinaryOperator::Power => (Operator::Power, "for `^`"),
        };
        let numbers = [0, 1].map(|side| self.accept(nodes[side], Accepts::Number, purpose, spans[side]));
        self.operator(operator, &numbers, span)
    }

    /// `+` or `-`. Periods count in periods, and dates in days.
    pub(super) fn sum(&mut self, operator: Operator, nodes: [NodeId; 2], spans: [&Span; 2], span: &Span) -> NodeId {
        let is_add = operator == Operator::Add;
        let purpose = if is_add { "for `+`" } else { "for `-`" };
        let [left, right] = if is_add { nodes } else { self.with_literals_read(nodes, spans) };
        match (self.ty(left), self.ty(right)) {
            (Type::Period, Type::Period) if !is_add => self.primitive("PERIOD.DIFF", &[left, right], span),
            (Type::Period, _) => {
                let count = self.accept(right, Accepts::Number, purpose, spans[1]);
                let count = if is_add { count } else { self.negate(count, spans[1]) };
                self.primitive("PERIOD.ADD", &[left, count], span)
            }
            (_, Type::Period) if is_add => self.sum(operator, [right, left], [spans[1], spans[0]], span),
            (Type::Blank, Type::Period) => self.primitive("PERIOD.DIFF", &[left, right], span),
            _ => {
                let numbers = [(left, spans[0]), (right, spans[1])]
                    .map(|(node, at)| self.accept(node, Accepts::Number, purpose, at));
                self.operator(operator, &numbers, span)
            }
        }
    }

    fn with_literals_read(&mut self, [left, right]: [NodeId; 2], spans: [&Span; 2]) -> [NodeId; 2] {
        [self.literal_as(left, self.ty(right), spans[0]), self.literal_as(right, self.ty(left), spans[1])]
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        nodes: [NodeId; 2],
        spans: [&Span; 2],
        span: &Span,
    ) -> NodeId {
        let mut nodes = self.with_literals_read(nodes, spans);
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        for side in [0, 1] {
            // Labels such as 1, 2 and `3+` are all text, and `band = 1` means the first.
            if let (&Op::Label(dim), Op::Constant(_)) =
                (&self.program[nodes[side]].op, &self.program[nodes[1 - side]].op)
                && is_equality
            {
                nodes[1 - side] = self.literal_as_label(nodes[1 - side], dim, spans[1 - side]);
            }
        }
        let types = nodes.map(|node| self.ty(node));
        if !self.are_comparable(nodes, spans, span) {
            let (blank, shape) = (self.constant(0.0, Type::Boolean, span), self.joint_shape(&nodes));
            return self.spread(blank, &shape, span);
        }
        if types.contains(&Type::Text) {
            let texts = [0, 1].map(|side| self.as_text(nodes[side], spans[side]));
            return self.operator(Operator::CompareText(comparison), &texts, span);
        }
        // Counting the periods between them makes it an error to compare a quarter with a year.
        if types.contains(&Type::Period) && (!is_equality || types.contains(&Type::Number)) {
            nodes = [self.primitive("PERIOD.DIFF", &nodes, span), self.number(0.0, span)];
        }
        self.operator(Operator::Compare(comparison), &nodes, span)
    }

    /// If they are not, that has been reported.
    pub(super) fn are_comparable(&mut self, nodes: [NodeId; 2], spans: [&Span; 2], span: &Span) -> bool {
        use Type::{Blank, Boolean, Date, Number, Period, Text};
        let [left, right] = nodes.map(|node| self.ty(node));
        let hint = match (left, right) {
            _ if left == right => return true,
            (Blank, _) | (_, Blank) | (Number, Boolean | Period) | (Boolean | Period, Number) => return true,
            _ if nodes.iter().any(|&node| self.text_literal(node) == Some("")) => {
                "test for a blank with `ISBLANK` or `KNOWN`"
            }
            (Date, Period) | (Period, Date) => {
                "`PERIOD.END` gives a period's last day, and `PERIOD(date, 3)` a date's quarter"
            }
            (Date, _) | (_, Date) => "write a date as `\"2024-12-31\"` or `DATE(2024, 12, 31)`, or compare its `YEAR`",
            (Text, Period) | (Period, Text) => "write a period as `\"2024Q1\"` or `\"2024-01\"`",
            _ => "text goes in double quotes, and a number without them",
        };
        let error = Diagnostic::error(format!("this compares {} with {}", left.describe(), right.describe()))
            .at(span)
            .related(spans[0], left.describe())
            .related(spans[1], right.describe());
        self.report_type(&nodes, error.hint(hint));
        false
    }
}
