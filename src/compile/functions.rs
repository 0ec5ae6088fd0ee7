//! Writes out a call of a function that is defined in the model language.

use super::Compiler;
use super::arguments::Expected;
use super::axes::{keeps_local, partner};
use super::context::{Context, Local};
use super::items::ScopeId;
use super::names::names_in_definition;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{DimId, NodeId, Op, Owner, Role, ValueKind};
use crate::model::{Definition, Function};
use crate::syntax::{Call, Expr, Name, Parameter};

/// How deep functions may call functions.
pub const DEEPEST: usize = 64;

/// A function with a parameter of this name takes `where` and `by`, which become its value.
const INCLUDE: &str = "include";

pub struct Expansion<'m> {
    pub function: &'m Function,
    pub is_built_in: bool,
    pub span: Span,
}

impl<'m> Compiler<'m> {
    pub(super) fn expand(
        &mut self,
        function: &'m Function,
        is_built_in: bool,
        call: &Call,
        span: &Span,
        context: &Context,
    ) -> NodeId {
        let signature = &function.signature;
        let expected = signature
            .parameters
            .iter()
            .map(|parameter| Expected { name: &parameter.name.value, is_required: parameter.default.is_none() });
        let matched = self.match_arguments(call, &expected.collect::<Vec<_>>(), false);
        let include = signature.parameters.iter().position(|parameter| parameter.name.value == INCLUDE);
        let clauses: &[_] = match include {
            _ if signature.over.is_empty() => &[],
            Some(at) if matched.as_ref().is_none_or(|matched| matched[at].is_none()) => &["over", "where", "by"],
            _ => &["over"],
        };
        self.refuse_clauses(call, clauses);
        let Some(matched) = matched.filter(|_| self.may_call(function, call, span)) else { return self.unknown(span) };
        let mut axes = if signature.over.is_empty() { None } else { self.axes(call, span, context) };
        let mut filter = None;
        if let Some(axes) = &mut axes {
            if clauses.contains(&"where") {
                let Some(membership) = self.membership(call, axes, span, context) else { return self.unknown(span) };
                filter = membership.map(|condition| self.false_if_blank(condition, span));
            } else if !axes.within_bounds.is_empty() {
                let message = format!("`{}` needs a range whose ends are the same for every cell", call.name.value);
                return self.refuse(Diagnostic::error(message), span);
            }
        }
        let (dims, inside) = axes.as_ref().map_or((&[][..], context), |axes| (&axes.dims, &axes.context));
        if dims.len() != signature.over.len() {
            return self.unknown(span);
        }

        let along = |parameter: &Parameter, dims: &[DimId]| -> Vec<DimId> {
            let position = |name: &Name| signature.over.iter().position(|over| over.value == name.value);
            parameter.along.iter().filter_map(position).map(|at| dims[at]).collect()
        };
        let (mut arguments, mut given) = (Vec::new(), Vec::new());
        for (at, (parameter, argument)) in signature.parameters.iter().zip(&matched).enumerate() {
            let along = along(parameter, dims);
            let mut context = inside.clone();
            context.draws = context.draws.without(dims).with(&along);
            let node =
                argument.map(|argument| self.build(argument, &context)).or(filter.filter(|_| include == Some(at)));
            given.push(node.is_some());
            arguments.extend(node.map(|node| (node, along)));
        }
        let written: Vec<_> = arguments.iter().map(|&(node, _)| node).collect();
        let pairs = self.separate(dims, &mut arguments, span);
        let own_dims: Vec<_> = pairs.iter().map(|&(_, partner)| partner).collect();

        let (ordinal, stream) = context.count_call(&call.name.value);
        let mut body = Context::new(context.scope, context.variant, stream);
        body.is_in_function = true;
        body.draws = context.draws.iter().map(|&dim| partner(&pairs, dim)).collect();
        body.locals.extend(
            signature.over.iter().zip(&own_dims).map(|(name, &dim)| (name.value.clone(), Local::Dimension(dim))),
        );
        self.calls.push(Expansion { function, is_built_in, span: span.clone() });
        let mut arguments = arguments.into_iter();
        for (parameter, is_given) in signature.parameters.iter().zip(given) {
            let node = match (if is_given { arguments.next() } else { None }, &parameter.default) {
                (Some((node, _)), _) => node,
                (None, Some(default)) => self.build(default, &body),
                (None, None) => self.unknown(span),
            };
            let node = self.spread(node, &along(parameter, &own_dims), span);
            body.locals.push((parameter.name.value.clone(), Local::Value(node)));
        }
        let result = match self.add_own_dimensions(function, &mut body) {
            Some(inner_dims) => {
                let result = self.build_body(function, ordinal, body);
                match inner_dims.iter().find(|&&dim| self.shape(result).has(dim)) {
                    Some(&dim) => {
                        self.refuse(Diagnostic::error(keeps_local(&call.name.value, &self.program[dim].name)), span)
                    }
                    None => result,
                }
            }
            None => self.unknown(span),
        };
        self.calls.pop();

        let result = axes.as_ref().map_or(result, |axes| self.leave_axes(result, &pairs, axes, call, span));
        let role = Role::Call { name: call.name.value.clone(), arguments: written, over: dims.to_vec() };
        self.add(Op::Copy(result, role), span)
    }

    /// The function's own `dimensions`, fresh for this call. `None` after an error.
    fn add_own_dimensions(&mut self, function: &Function, body: &mut Context) -> Option<Vec<DimId>> {
        let add = |(name, formula): &(Name, Expr)| {
            let (ty, labels) = self.labels(formula, body)?;
            let dim = self.add_local(&name.value, ty, labels, &name.span);
            body.locals.push((name.value.clone(), Local::Dimension(dim)));
            Some(dim)
        };
        function.dimensions.iter().map(add).collect()
    }

    /// If not, that has been reported.
    fn may_call(&mut self, function: &Function, call: &Call, span: &Span) -> bool {
        let (name, over) = (&call.name.value, &function.signature.over);
        let error = if self.calls.iter().any(|outer| std::ptr::eq(outer.function, function)) {
            Diagnostic::error(format!("`{name}` calls itself"))
                .hint("write the repetition as a recurrence along a dimension, in the function's `steps`")
        } else if self.calls.len() == DEEPEST {
            Diagnostic::error(format!("functions call each other deeper than the limit of {DEEPEST}"))
        } else if call.over.len() != over.len() && !over.is_empty() && !(call.over.is_empty() && over.len() == 1) {
            let count = crate::diagnostic::words::counted(over.len(), "dimension");
            Diagnostic::error(format!("`{name}` needs {count} after `over`"))
                .note(format!("it is `{}`", function.signature.span.text()))
        } else {
            return true;
        };
        self.report(error.at(span));
        false
    }

    /// Each step is a value of its own, named after the value that holds the call.
    fn build_body(&mut self, function: &'m Function, ordinal: usize, mut context: Context) -> NodeId {
        let (caller, signature) = (self.within, &function.signature);
        let mut prefix = caller.map_or(signature.name.value.to_lowercase(), |caller| self.program[caller].name.clone());
        if ordinal > 1 {
            prefix = format!("{prefix}_{ordinal}");
        }
        let steps: Vec<_> = function.steps.values().collect();
        let (mut values, mut reads) = (Vec::new(), Vec::new());
        for step in &steps {
            let name = Name { value: format!("{prefix}.{}", step.name.value), span: step.name.span.clone() };
            let value = self.add_value(&name, ValueKind::Formula, Owner::Call, step.meta.clone());
            if context.local(&step.name.value).is_some() {
                let message = format!("`{}` is both a step and a parameter or dimension", step.name.value);
                self.report(Diagnostic::error(message).at(&step.name.span));
            }
            context.locals.push((step.name.value.clone(), Local::Value(self.program[value].node)));
            values.push(value);
            let mut names = Vec::new();
            names_in_definition(&step.definition, &mut names);
            reads.push(names.into_iter().filter_map(|name| function.steps.get_index_of(name)).collect());
        }
        // Along the function's own dimensions, a step's draws follow the step's shape and not the caller's.
        let own = |(_, local): &(String, Local)| if let Local::Dimension(dim) = local { Some(*dim) } else { None };
        let passing_through = context.draws.without(&context.locals.iter().filter_map(own).collect::<Vec<_>>());
        let spans: Vec<_> = steps.iter().map(|step| step.name.span.clone()).collect();
        self.build_in_order(&reads, &spans, &mut |this, at| {
            let (step, value) = (steps[at], values[at]);
            this.within = Some(value);
            let by = this.dimensions_named(&step.by, &context);
            let mut context = context.for_part(&step.name.value);
            context.draws = passing_through.with(&by).with(this.shape(this.program[value].node));
            let node = this.build_definition(&step.definition, value, &by, &step.name.span, &context);
            this.define(value, node, &by)
        });
        self.within = caller;
        match &function.result {
            Definition::Expr(formula) => self.build(formula, &context),
            Definition::For { dim, cases, otherwise } => {
                self.build_for(dim, cases, otherwise.as_ref(), &signature.span, &context)
            }
            _ => {
                let error = Diagnostic::error("an unknown needs a name")
                    .hint("make it one of the `steps`, and give that as the `formula`");
                self.refuse(error, &signature.span)
            }
        }
    }

    /// A function is built only where it is called, but a misspelt name in it is a mistake all the same.
    pub(super) fn check_uncalled_functions(&mut self) {
        for function in self[ScopeId::MODEL].model.functions.values() {
            let signature = &function.signature;
            let mut context = Context::new(ScopeId::MODEL, None, 0);
            context.is_in_function = true;
            let names = signature.parameters.iter().map(|parameter| &parameter.name).chain(&signature.over);
            let names = names.chain(function.dimensions.iter().map(|(name, _)| name));
            let names = names.chain(function.steps.values().map(|step| &step.name));
            context.locals.extend(names.map(|name| (name.value.clone(), Local::Value(NodeId(0)))));
            for definition in function.steps.values().map(|step| &step.definition).chain([&function.result]) {
                if let Definition::Expr(formula) = definition {
                    self.check_names(formula, &context);
                }
            }
        }
    }
}
