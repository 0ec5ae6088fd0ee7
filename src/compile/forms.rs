//! The functions that are spelt out as other nodes: choices, neighbours and positions.

use super::Compiler;
use super::calls::Matched;
use super::context::Context;
use crate::diagnostic::{Diagnostic, Span};
use crate::functions::{self, Form};
use crate::ir::{Comparison, ErrorKind, Fold, Goal, Index, Key, NodeId, Op, Operator, Role, Type};
use crate::syntax::Call;

impl Compiler<'_> {
    pub(super) fn build_form(&mut self, form: Form, matched: &Matched, context: &Context) -> NodeId {
        let span = matched.span;
        match form {
            Form::If | Form::Ifs | Form::Switch | Form::Choose => self.build_choice(form, matched, context),
            Form::Blank => self.blank(span),
            Form::Na => self.add(Op::Constant(ErrorKind::NotAvailable.cell()), span),
            Form::True => self.constant(1.0, Type::Boolean, span),
            Form::False => self.constant(0.0, Type::Boolean, span),
            Form::IsBlank => {
                let value = self.build_argument(matched, 0, context);
                let known = self.operator(Operator::Known, &[value], span);
                self.operator(Operator::Not, &[known], span)
            }
            Form::Prev => self.build_neighbour(-1, matched, context),
            Form::Next => self.build_neighbour(1, matched, context),
            Form::Position => self.build_position(matched.call, span, context),
            Form::Index => self.build_index(matched, context),
            Form::Number => {
                let value = self.build_argument(matched, 0, context);
                self.add_as(Op::Copy(value, Role::Spread), self.shape(value).clone(), Type::Number, span)
            }
            Form::Root => self.build_search(Goal::Root, matched, context),
            Form::Integral => self.build_search(Goal::Integral, matched, context),
            Form::Pick => self.build_pick(matched, context),
            Form::Range | Form::Unique | Form::Union => {
                let name = &matched.call.name.value;
                let error = Diagnostic::error(format!("`{name}` gives the labels of a dimension, not a value"));
                self.refuse(error.hint(format!("put it under `dimensions`, or write `over j in {name}(…)`")), span)
            }
        }
    }

    /// Each is a chain of conditions with a value for each, and a value for when none holds.
    fn build_choice(&mut self, form: Form, matched: &Matched, context: &Context) -> NodeId {
        let (span, given): (_, Vec<_>) = (matched.span, matched.arguments.iter().flatten().collect());
        let mut conditions = Vec::new();
        let formulas: Vec<_> = match form {
            Form::If => {
                conditions.push(self.build_condition(given[0], context));
                given[1..].to_vec()
            }
            Form::Ifs if given.len() % 2 == 1 => {
                let error = Diagnostic::error("`IFS` takes pairs of a condition and a value");
                return self.refuse(
                    error.hint("for the last case, write `TRUE` as its condition"),
                    &given[given.len() - 1].span,
                );
            }
            Form::Ifs => {
                conditions.extend(given.iter().step_by(2).map(|condition| self.build_condition(condition, context)));
                given.iter().skip(1).step_by(2).copied().collect()
            }
            Form::Switch => {
                let (key, pairs) = (self.build(given[0], context), given[1..].chunks(2));
                for pair in pairs.clone().filter(|pair| pair.len() == 2) {
                    let label = self.build(pair[0], context);
                    conditions.push(self.compare(
                        Comparison::Equal,
                        [key, label],
                        [&given[0].span, &pair[0].span],
                        &pair[0].span,
                    ));
                }
                pairs.map(|pair| pair[pair.len() - 1]).collect()
            }
            _ => {
                let position = self.build_argument(matched, 0, context);
                let position = self.operator(Operator::Int, &[position], span);
                for place in 1..given.len() {
                    let place = self.number(place as f64, span);
                    conditions.push(self.operator(Operator::Compare(Comparison::Equal), &[position, place], span));
                }
                given[1..].to_vec()
            }
        };
        let mut values: Vec<_> = formulas.iter().map(|formula| self.build(formula, context)).collect();
        self.unify(&mut values, &formulas.iter().map(|formula| &formula.span).collect::<Vec<_>>());

        let is_true = |node: NodeId| matches!(self.program[node].op, Op::Constant(1.0));
        if form == Form::Ifs && conditions.last().is_some_and(|&last| is_true(last)) {
            conditions.pop();
        }
        let otherwise = values.get(conditions.len()).copied().unwrap_or_else(|| match form {
            Form::If => self.blank(span),
            Form::Choose => self.add(Op::Constant(ErrorKind::Value.cell()), span),
            _ => self.add(Op::Constant(ErrorKind::NotAvailable.cell()), span),
        });
        let cases = conditions.into_iter().zip(values).rev();
        cases.fold(otherwise, |otherwise, (condition, then)| {
            let [then, otherwise] = [then, otherwise].map(|value| self.placed_error(value, condition));
            self.select(condition, then, otherwise, span)
        })
    }

    /// `FAIL("…")` takes the dimensions of what chooses it, so that a run can say which cells it arose in.
    pub(super) fn placed_error(&mut self, value: NodeId, chooser: NodeId) -> NodeId {
        if matches!(self.program[value].op, Op::Function(id, _) if functions::get(id).name == "FAIL") {
            self.program[value].shape = self.joint_shape(&[value, chooser]);
        }
        value
    }

    fn build_neighbour(&mut self, shift: isize, matched: &Matched, context: &Context) -> NodeId {
        let (call, span) = (matched.call, matched.span);
        self.refuse_clauses(call, &["over", "else"]);
        let Some((dim, inner)) = self.kept_dimension(call, span, context) else { return self.unknown(span) };
        let source = self.build_argument(matched, 0, &inner);
        let mut source = self.spread(source, &[dim], span);
        let default = match &call.default {
            Some(default) => self.build_default(&mut source, matched.span_of(0), default, context),
            None => self.blank(span),
        };
        self.add(
            Op::Gather { source, keys: vec![Key { dim, index: Index::Shift(shift) }], default: Some(default) },
            span,
        )
    }

    fn build_index(&mut self, matched: &Matched, context: &Context) -> NodeId {
        let (call, span) = (matched.call, matched.span);
        self.refuse_clauses(call, &["over", "else"]);
        let Some((dim, inner)) = self.kept_dimension(call, span, context) else { return self.unknown(span) };
        let source = self.build_argument(matched, 0, &inner);
        let mut source = self.spread(source, &[dim], span);
        let mut position = self.build_argument(matched, 1, context);
        if !matches!(self.program[position].op, Op::Constant(place) if place.fract() == 0.0) {
            position = self.operator(Operator::Int, &[position], span);
        }
        let default =
            call.default.as_ref().map(|default| self.build_default(&mut source, matched.span_of(0), default, context));
        self.add(Op::Gather { source, keys: vec![Key { dim, index: Index::Position(position) }], default }, span)
    }

    /// `POSITION(age)`; or `POSITION(over origin descending where pair)`, which counts only the cells that meet the condition.
    pub(super) fn build_position(&mut self, call: &Call, span: &Span, context: &Context) -> NodeId {
        self.refuse_clauses(call, &["over", "descending", "where"]);
        let Some((along, _)) = self.kept_dimension(call, span, context) else { return self.unknown(span) };
        if !call.arguments.is_empty() && self.bare_dimension(call, context) != Some(along) {
            let error = Diagnostic::error("`POSITION` takes a dimension, not a value")
                .hint("for a value's place in order of size, use `RANK`");
            return self.refuse(error, &call.arguments[0].value.span);
        }
        if call.filter.is_none() && !call.descending {
            return self.add(Op::Position(along), span);
        }
        let (one, filter) =
            (self.number(1.0, span), call.filter.as_ref().map(|filter| self.build_condition(filter, context)));
        let count = self.running(Fold::Sum, one, along, call.descending, filter, span);
        filter.map_or(count, |filter| {
            let blank = self.blank(span);
            self.select(filter, count, blank, span)
        })
    }
}
