//! Finds what a call means, and builds the calls that work cell by cell.

use super::Compiler;
use super::context::Context;
use super::items::ScopeId;
use crate::diagnostic::{Diagnostic, Span};
use crate::functions::{self, Accepts, Body, Form, Parameter, Presence, Primitive, Returns};
use crate::ir::{NodeId, Op, Operator, PrimitiveId, Type};
use crate::model;
use crate::syntax::{Call, Expr, ExprKind, Name};

/// A call of a primitive, with its arguments matched to the parameters.
pub struct Matched<'c> {
    pub call: &'c Call,
    pub id: PrimitiveId,
    pub primitive: &'static Primitive,
    pub arguments: Vec<Option<&'c Expr>>,
    pub span: &'c Span,
}

impl<'c> Matched<'c> {
    pub fn parameter(&self, at: usize) -> &'static Parameter {
        &self.primitive.parameters[at.min(self.primitive.parameters.len() - 1)]
    }

    pub fn span_of(&self, at: usize) -> &'c Span {
        self.arguments[at].map_or(self.span, |argument| &argument.span)
    }

    pub fn spans(&self) -> Vec<&'c Span> {
        (0..self.arguments.len()).map(|at| self.span_of(at)).collect()
    }
}

impl<'m> Compiler<'m> {
    pub(super) fn build_call(&mut self, call: &Call, span: &Span, context: &Context) -> NodeId {
        if let Some((function, is_built_in)) = self.function_named(&call.name.value, context) {
            return self.expand(function, is_built_in, call, span, context);
        }
        let entries = functions::named(&call.name.value);
        let has_over = !call.over.is_empty() || entries.len() > 1 && self.bare_dimension(call, context).is_some();
        let fitting = entries.iter().find(|&&id| takes_over(functions::get(id)) == has_over);
        let Some(&id) = fitting.or(entries.first()) else {
            self.check_function_name(&call.name, context);
            return self.unknown(span);
        };
        let primitive = functions::get(id);
        if call.over.is_empty() && !has_over && entries.len() > 1 && call.arguments.len() == 1 {
            return self.lacks_over(call, span, context);
        }
        if call.over.is_empty() && call.arguments.len() > 1 && matches!(primitive.body, Body::Fold(_)) {
            return self.lacks_over(call, span, context);
        }
        if let Body::Form(Form::Position) = primitive.body {
            return self.build_position(call, span, context);
        }
        let Some(arguments) = self.match_primitive(call, primitive) else { return self.unknown(span) };
        let matched = Matched { call, id, primitive, arguments, span };
        if !takes_over(primitive) {
            self.refuse_clauses(call, &[]);
        }
        match primitive.body {
            Body::Cell(_) => {
                let operands = self.build_arguments(&matched, context);
                self.add(Op::Function(id, operands), span)
            }
            Body::Draw(_) => {
                let arguments = self.build_arguments(&matched, context);
                self.draw(id, &arguments, span, context)
            }
            Body::Operator(operator) => self.build_operator(operator, &matched, context),
            Body::Fold(fold) => self.build_fold(fold, &matched, context),
            Body::Running(fold) => self.build_running(fold, &matched, context),
            Body::Kernel(kernel) => self.build_kernel(kernel, &matched, context),
            Body::Form(form) => self.build_form(form, &matched, context),
        }
    }

    /// With whether it is built in.
    pub(super) fn function_named(&self, name: &str, context: &Context) -> Option<(&'m model::Function, bool)> {
        let is_in_built_in = context.is_in_function && self.calls.last().is_some_and(|call| call.is_built_in);
        self.function_in(context.scope, name, is_in_built_in)
    }

    /// The user's own function hides any other. A built-in function never sees the user's.
    pub(super) fn function_in(
        &self,
        scope: ScopeId,
        name: &str,
        is_in_built_in: bool,
    ) -> Option<(&'m model::Function, bool)> {
        match self[scope].model.functions.get(name).filter(|_| !is_in_built_in) {
            Some(function) => Some((function, false)),
            None if functions::named(name).is_empty() => {
                let recorded = self[ScopeId::MODEL].model.built_ins.get(name);
                Some((recorded.or_else(|| model::built_in(name))?, true))
            }
            None => None,
        }
    }

    pub(super) fn check_function_name(&mut self, name: &Name, context: &Context) {
        let name_text = name.value.as_str();
        if self.function_named(name_text, context).is_some() || !functions::named(name_text).is_empty() {
            return;
        }
        let error = Diagnostic::error(format!("unknown function `{name_text}`")).at(&name.span);
        let own = self[context.scope].model.functions.keys().map(String::as_str);
        let primitives = functions::families().iter().flat_map(|family| family.primitives).map(|entry| entry.name);
        let built_ins = model::built_ins().into_iter().map(|(_, function)| function.signature.name.value.as_str());
        let error = match in_place_of_excels(name_text) {
            Some(hint) => error.hint(hint),
            None if self.find_declared(context.scope, name.span.text()).is_some() => error.hint(format!(
                "`{0}` is a value; a subscript goes in square brackets, as in `{0}[t - 1]`",
                name.span.text()
            )),
            None => error.suggest(name_text, own.chain(primitives).chain(built_ins)),
        };
        self.report(error);
    }

    pub(super) fn build_arguments(&mut self, matched: &Matched, context: &Context) -> Vec<NodeId> {
        (0..matched.arguments.len()).map(|at| self.build_argument(matched, at, context)).collect()
    }

    pub(super) fn build_argument(&mut self, matched: &Matched, at: usize, context: &Context) -> NodeId {
        let span = matched.span_of(at);
        let node = match (matched.arguments[at], matched.parameter(at).presence) {
            (Some(argument), _) => self.build(argument, context),
            (None, Presence::Default(cell)) => self.add(Op::Constant(cell), span),
            (None, _) => self.blank(span),
        };
        self.accept_argument(node, matched, at)
    }

    pub(super) fn accept_argument(&mut self, node: NodeId, matched: &Matched, at: usize) -> NodeId {
        if matched.primitive.name == "YEAR" && self.ty(node) == Type::Period {
            return self.primitive("PERIOD.START", &[node], matched.span_of(at));
        }
        // The least or the latest of some periods is a period; their mean or their logarithm is nothing.
        let picks = matches!(matched.primitive.returns, Returns::Like(_))
            && matches!(
                matched.primitive.body,
                Body::Fold(_) | Body::Running(_) | Body::Operator(Operator::Min | Operator::Max)
            );
        let accepts = if picks && self.ty(node) == Type::Period { Accepts::Any } else { matched.parameter(at).accepts };
        self.accept(node, accepts, &format!("for `{}`", matched.call.name.value), matched.span_of(at))
    }

    fn build_operator(&mut self, operator: Operator, matched: &Matched, context: &Context) -> NodeId {
        let spans = matched.spans();
        if !matches!(operator, Operator::Min | Operator::Max) {
            let mut operands = self.build_arguments(matched, context);
            if matches!(operator, Operator::IfBlank | Operator::IfError | Operator::IfNa) {
                self.unify(&mut operands, &spans);
                self.placed_error(operands[1], operands[0]);
            }
            return self.operator(operator, &operands, matched.span);
        }
        let mut operands: Vec<_> =
            matched.arguments.iter().flatten().map(|argument| self.build(argument, context)).collect();
        let mut types = operands.iter().map(|&operand| self.ty(operand));
        let ty = types.find(|ty| matches!(ty, Type::Date | Type::Period)).unwrap_or_default();
        for at in 0..operands.len() {
            let operand = self.literal_as(operands[at], ty, spans[at]);
            operands[at] = self.accept_argument(operand, matched, at);
            self.are_comparable([operands[0], operands[at]], [spans[0], spans[at]], matched.span);
        }
        self.operator(operator, &operands, matched.span)
    }

    /// The dimension that is the call's only argument, as in `MAX(age)`.
    pub(super) fn bare_dimension(&mut self, call: &Call, context: &Context) -> Option<crate::ir::DimId> {
        match call.arguments.as_slice() {
            [only] if let ExprKind::Name(name) = &only.value.kind => self.as_dimension(name, context),
            _ => None,
        }
    }

    pub(super) fn lacks_over(&mut self, call: &Call, span: &Span, context: &Context) -> NodeId {
        let function = &call.name.value;
        let nodes: Vec<_> = call.arguments.iter().map(|argument| self.build(&argument.value, context)).collect();
        if self.any_unknown(&nodes) {
            return self.unknown(span);
        }
        let written: Vec<_> = call.arguments.iter().map(|argument| argument.value.span.text()).collect();
        let error = Diagnostic::error(format!("`{function}` needs `over`, to say which dimension it works along"));
        let error = match self.joint_shape(&nodes).last() {
            _ if nodes.len() > 1 && function == "SUM" => {
                error.hint(format!("to add them, write `{}`", written.join(" + ")))
            }
            Some(&dim) => {
                error.hint(format!("write `{function}({} over {})`", written.join(", "), self.program[dim].name))
            }
            None => error,
        };
        let error = call
            .arguments
            .first()
            .iter()
            .fold(error, |error, first| self.with_shape(error, nodes[0], &first.value.span));
        self.refuse(error, span)
    }
}

fn takes_over(primitive: &Primitive) -> bool {
    use Form::{Index, Next, Pick, Position, Prev};
    matches!(
        primitive.body,
        Body::Fold(_) | Body::Running(_) | Body::Kernel(_) | Body::Form(Prev | Next | Position | Index | Pick)
    )
}

/// Excel's functions of ranges, whose work named dimensions do.
pub fn in_place_of_excels(function: &str) -> Option<&'static str> {
    Some(match function {
        "VLOOKUP" | "HLOOKUP" | "XLOOKUP" | "LOOKUP" | "MATCH" => {
            "look a value up with a subscript, as in `qx[age = issue_age]`, or with `BAND` for the nearest below"
        }
        "SUMIF" | "SUMIFS" => "write `SUM(amount over policy where condition)`",
        "COUNTIF" | "COUNTIFS" | "COUNTA" => "write `COUNT(amount over policy where condition)`",
        "AVERAGEIF" | "AVERAGEIFS" => "write `AVERAGE(amount over policy where condition)`",
        "MAXIFS" | "MINIFS" => "write `MAX(amount over policy where condition)`, or the same with `MIN`",
        "SUMPRODUCT" | "MMULT" => "write `SUM(a * b over k)`",
        "OFFSET" => "write `x[t - 1]`, or `PREV(x over t)`",
        "TRANSPOSE" => "write `m[i = j, j = i]`",
        "TODAY" | "NOW" => "a model gives the same results on any day, so make the date an input",
        _ => return None,
    })
}
