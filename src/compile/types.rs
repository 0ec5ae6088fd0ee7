//! Each node's type, and the few conversions that need not be asked for.

use super::Compiler;
use crate::diagnostic::{Diagnostic, Span};
use crate::functions::{self, Accepts, Body, Primitive, Returns};
use crate::ir::{Fold, Node, NodeId, Op, Operator, Reduce, Type, calendar, cell};

/// The type of a value that may be either; `None` if they do not go together.
fn common(a: Type, b: Type) -> Option<Type> {
    use Type::{Blank, Boolean, Date, Number, Period};
    match (a, b) {
        _ if a == b => Some(a),
        (Blank, other) | (other, Blank) => Some(other),
        (Boolean, Number) | (Number, Boolean) => Some(Number),
        (Number, other @ (Date | Period)) | (other @ (Date | Period), Number) => Some(other),
        _ => None,
    }
}

impl Compiler<'_> {
    pub(super) fn type_for(&self, op: &Op) -> Type {
        match op {
            Op::Constant(cell) if cell.is_nan() => Type::Blank,
            Op::Label(dim) => self.program[*dim].ty,
            Op::Copy(operand, _) => self.ty(*operand),
            Op::Operator(operator, operands) => self.operator_type(*operator, operands),
            Op::Function(id, operands) => {
                let primitive = functions::get(*id);
                self.result_type(primitive, &operands[usize::from(matches!(primitive.body, Body::Draw(_)))..])
            }
            Op::Kernel(call) => self.result_type(functions::get(call.primitive), &call.arguments),
            Op::Select { then, otherwise, .. } => self.common_type(&[*then, *otherwise]),
            Op::Cases { .. } => self.common_type(&op.operands()),
            Op::Gather { source, default, .. } => self.common_type(&[*source, default.unwrap_or(*source)]),
            Op::Reduce(Reduce { fold, operand, .. }) | Op::Running { fold, operand, .. } => match fold {
                Fold::And | Fold::Or => Type::Boolean,
                Fold::First | Fold::Last => self.ty(*operand),
                Fold::Min | Fold::Max => counted(self.ty(*operand)),
                _ => Type::Number,
            },
            _ => Type::Number,
        }
    }

    fn operator_type(&self, operator: Operator, operands: &[NodeId]) -> Type {
        use Operator::*;
        match operator {
            Add | Subtract => match (operator, self.ty(operands[0]), self.ty(operands[1])) {
                // In a recurrence, it may yet turn out to be a date.
                (_, Type::Blank, _) | (_, _, Type::Blank) => Type::Blank,
                (_, Type::Date, Type::Date) => Type::Number,
                (_, Type::Date, _) | (Add, _, Type::Date) => Type::Date,
                _ => Type::Number,
            },
            Multiply | Divide | Power | Negate => Type::Number,
            Int if self.ty(operands[0]) == Type::Date => Type::Date,
            Int => Type::Number,
            Compare(_) | CompareText(_) | And | Or | Not | Known | IsError | IsNa => Type::Boolean,
            Min | Max => counted(self.common_type(operands)),
            IfBlank | IfError | IfNa => self.common_type(operands),
            Join | ToText(_) => Type::Text,
        }
    }

    fn result_type(&self, primitive: &Primitive, arguments: &[NodeId]) -> Type {
        match primitive.returns {
            Returns::Always(ty) => ty,
            Returns::Like(at) if primitive.parameters[at].accepts == Accepts::Any => self.ty(arguments[at]),
            Returns::Like(at) => counted(self.ty(arguments[at])),
        }
    }

    fn common_type(&self, nodes: &[NodeId]) -> Type {
        nodes.iter().fold(Type::Blank, |ty, &node| common(ty, self.ty(node)).unwrap_or(ty))
    }

    /// Makes these the alternatives of one value, such as the branches of an `IF`.
    pub(super) fn unify(&mut self, nodes: &mut [NodeId], spans: &[&Span]) {
        let is_open = |node| self.text_literal(node).is_some() || self.bare_month(node).is_some();
        let is_telling = |&at: &usize| self.ty(nodes[at]) != Type::Blank && !is_open(nodes[at]);
        let telling = (0..nodes.len()).find(is_telling);
        let Some(mut first) = telling.or((0..nodes.len()).find(|&at| self.ty(nodes[at]) != Type::Blank)) else {
            return;
        };
        for at in 0..nodes.len() {
            let expected = self.ty(nodes[first]);
            nodes[at] = self.literal_as(nodes[at], expected, spans[at]);
            let found = self.ty(nodes[at]);
            if let Some(ty) = common(expected, found) {
                first = if ty == expected { first } else { at };
                continue;
            }
            let message = format!("this is {}, where another case is {}", found.describe(), expected.describe());
            let error = Diagnostic::error(message).at(spans[at]).related(spans[first], expected.describe());
            let error = match self.text_literal(nodes[at]).or(self.text_literal(nodes[first])) {
                Some("") => error.hint("for no value, write `BLANK()`, or leave out the third argument of `IF`"),
                _ => error.note("every cell of a value has the same type"),
            };
            self.report_type(&[nodes[at], nodes[first]], error);
            nodes[at] = self.blank(spans[at]);
        }
    }

    pub(super) fn text_literal(&self, node: NodeId) -> Option<&str> {
        match self.program[node].op {
            Op::Constant(cell) if self.ty(node) == Type::Text => Some(self.dataset.texts.get(cell)),
            _ => None,
        }
    }

    /// The month that a subtraction such as `2024-06` spells.
    pub(super) fn bare_month(&self, node: NodeId) -> Option<f64> {
        let Node { op: Op::Operator(Operator::Subtract, _), span: Some(span), .. } = &self.program[node] else {
            return None;
        };
        calendar::parse_period(span.text())
    }

    /// Quoted text that spells a date or a period is one, where one is expected. So is a bare `2024-06`.
    pub(super) fn literal_as(&mut self, node: NodeId, ty: Type, span: &Span) -> NodeId {
        let literal = self.text_literal(node).filter(|_| matches!(ty, Type::Date | Type::Period));
        let month = || self.bare_month(node).filter(|_| ty == Type::Period);
        match literal.and_then(|text| cell::parse(text, ty, &self.dataset.texts)).or_else(month) {
            Some(cell) => self.constant(cell, ty, span),
            None => node,
        }
    }

    /// The node as an argument of this kind. `purpose` completes "… is needed", as in "for `*`".
    pub(super) fn accept(&mut self, node: NodeId, accepts: Accepts, purpose: &str, span: &Span) -> NodeId {
        let expected = match accepts {
            Accepts::Any => return node,
            Accepts::Text => return self.as_text(node, span),
            Accepts::Number => Type::Number,
            Accepts::Date => Type::Date,
            Accepts::Period => Type::Period,
        };
        let node = self.literal_as(node, expected, span);
        let hint = match (self.ty(node), expected) {
            (Type::Text, Type::Date) => "write a date as `\"2024-12-31\"` or `DATE(2024, 12, 31)`",
            (Type::Text, Type::Period) => "write a period as `\"2024Q1\"` or `\"2024-01\"`",
            (Type::Text, _) => "text never becomes a number unasked; `VALUE(text)` converts it",
            (Type::Period, Type::Number) => "a period less another is a number, and `PERIOD.START` gives its first day",
            (Type::Period, Type::Date) => "`PERIOD.START` and `PERIOD.END` give its first and last days",
            (Type::Date, Type::Period) => "`PERIOD(date, 3)` gives a date's quarter",
            _ => return node,
        };
        let (name, found) = (self.quoted(span), self.ty(node).describe());
        let message = format!("{name} is {found}, but {} is needed {purpose}", expected.describe());
        self.report_type(&[node], Diagnostic::error(message).at(span).hint(hint));
        let shape = self.shape(node).clone();
        let blank = self.blank(span);
        self.spread(blank, &shape, span)
    }

    pub(super) fn as_text(&mut self, node: NodeId, span: &Span) -> NodeId {
        match (self.ty(node), &self.program[node].op) {
            (Type::Text, _) => node,
            (Type::Number, &Op::Constant(number)) => {
                let text = self.dataset.texts.intern(&crate::format::general(number));
                self.constant(text, Type::Text, span)
            }
            // A column that is empty today may hold anything once it is filled in.
            (Type::Blank, _) => self.operator(Operator::ToText(Type::Number), &[node], span),
            (ty, _) => self.operator(Operator::ToText(ty), &[node], span),
        }
    }

    /// Where the cause is a stray word in a column of numbers, the error is at that cell of the file.
    pub(super) fn report_type(&mut self, nodes: &[NodeId], error: Diagnostic) {
        match nodes.iter().find_map(|&node| self.stray_text(node)) {
            Some(stray) => self.found.push(stray),
            None if self.any_unknown(nodes) => {}
            None => self.report(error),
        }
    }

    fn stray_text(&self, node: NodeId) -> Option<Diagnostic> {
        let (mut stack, mut seen) = (vec![node], rustc_hash::FxHashSet::default());
        while let Some(node) = stack.pop() {
            // The operands of a value in a cycle may have been taken back.
            if self.program.nodes.get(node.index()).is_none_or(|node| node.ty != Type::Text) || !seen.insert(node) {
                continue;
            }
            let stray = match self.program[node].op {
                Op::Input(input) => self.column_of(input).and_then(|column| column.stray_text.clone()),
                Op::Label(dim) => self.key_columns(dim).into_iter().find_map(|column| column.stray_text.clone()),
                _ => None,
            };
            if stray.is_some() {
                return stray;
            }
            stack.extend(self.program[node].op.operands());
        }
        None
    }

    /// A short stretch of a formula in backticks, or else "this".
    pub(super) fn quoted(&self, span: &Span) -> String {
        match span.text().trim_matches('`') {
            text if text.len() <= 40 && !text.contains('\n') => format!("`{text}`"),
            _ => "this".to_owned(),
        }
    }
}

/// Booleans count as 1 and 0.
fn counted(ty: Type) -> Type {
    if ty == Type::Boolean { Type::Number } else { ty }
}
