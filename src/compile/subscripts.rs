//! `x[age = 12]` and `x[t - 1]`.

use super::Compiler;
use super::context::Context;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{DimId, Index, Key, NodeId, Op, Operator, Type, cell};
use crate::syntax::{Expr, ExprKind, SubscriptKey};

impl Compiler<'_> {
    pub(super) fn build_subscript(
        &mut self,
        value: &Expr,
        written: &[SubscriptKey],
        default: Option<&Expr>,
        span: &Span,
        context: &Context,
    ) -> NodeId {
        let mut source = self.build(value, context);
        let mut keys: Vec<Key> = Vec::new();
        for key in written {
            let label = self.build(&key.label, context);
            let Some(dim) = self.keyed_dimension(key, source, label, &value.span, context) else { continue };
            let place = key.dim.as_ref().map_or(&key.label.span, |name| &name.span);
            if keys.iter().any(|other| other.dim == dim) {
                self.report(Diagnostic::error(format!("`{}` is named twice", self.program[dim].name)).at(place));
                continue;
            }
            if !self.shape(source).has(dim) && !context.is_in_function && !self.any_unknown(&[source]) {
                let message = format!("{} has no dimension `{}`", self.quoted(&value.span), self.program[dim].name);
                self.report(self.with_shape(Diagnostic::error(message).at(place), source, &value.span));
            }
            source = self.spread(source, &[dim], &value.span);
            keys.push(Key { dim, index: Index::Label(self.as_label(label, dim, &key.label.span)) });
        }
        let default = default.map(|default| self.build_default(&mut source, &value.span, default, context));
        if keys.len() < written.len() {
            return self.unknown(span);
        }
        self.add(Op::Gather { source, keys, default }, span)
    }

    /// What `else` gives, as one type with the source.
    pub(super) fn build_default(
        &mut self,
        source: &mut NodeId,
        span: &Span,
        default: &Expr,
        context: &Context,
    ) -> NodeId {
        let mut both = [*source, self.build(default, context)];
        self.unify(&mut both, &[span, &default.span]);
        *source = both[0];
        both[1]
    }

    fn keyed_dimension(
        &mut self,
        key: &SubscriptKey,
        source: NodeId,
        label: NodeId,
        source_span: &Span,
        context: &Context,
    ) -> Option<DimId> {
        if let Some(name) = &key.dim {
            return self.dimension_named(name, context);
        }
        let mut first = &key.label;
        while let ExprKind::Binary(_, left, _) = &first.kind {
            first = left;
        }
        let dim = if let ExprKind::Name(name) = &first.kind { self.as_dimension(name, context) } else { None };
        if dim.is_none() && !self.any_unknown(&[source, label]) {
            let example = self.shape(source).last().map_or("dimension", |&dim| &self.program[dim].name);
            let error = Diagnostic::error("this subscript does not say which dimension it is for")
                .at(&key.label.span)
                .hint(format!("name it, as in `[{example} = {}]`", key.label.span.text()));
            self.report(self.with_shape(error, source, source_span));
        }
        dim
    }

    /// A literal as the dimension's labels are typed, if it can be read so.
    pub(super) fn literal_as_label(&mut self, node: NodeId, dim: DimId, span: &Span) -> NodeId {
        let ty = self.program[dim].ty;
        match self.text_literal(node).and_then(|text| cell::parse(text, ty, &self.dataset.texts)) {
            _ if self.ty(node) == ty || ty == Type::Blank => node,
            Some(label) => self.constant(label, ty, span),
            None if ty == Type::Text && self.ty(node) == Type::Number => self.as_text(node, span),
            None => self.literal_as(node, ty, span),
        }
    }

    /// A key, as the dimension's labels are typed.
    pub(super) fn as_label(&mut self, node: NodeId, dim: DimId, span: &Span) -> NodeId {
        use Type::{Blank, Boolean, Date, Number, Period, Text};
        let node = self.literal_as_label(node, dim, span);
        let (found, expected) = (self.ty(node), self.program[dim].ty);
        match (found, expected) {
            _ if found == expected => node,
            (Date, Text) => {
                let format = self.constant(self.dataset.texts.intern("yyyy-mm-dd"), Text, span);
                self.primitive("TEXT", &[node, format], span)
            }
            (Blank, Text) => self.operator(Operator::ToText(Number), &[node], span),
            (_, Text) => self.as_text(node, span),
            (Blank, _) | (_, Blank) | (Number, Boolean | Period) | (Boolean | Period, Number) => node,
            _ => {
                let (key, name) = (self.quoted(span), &self.program[dim].name);
                let message =
                    format!("{key} is {}, but each label of `{name}` is {}", found.describe(), expected.describe());
                self.report_type(&[node], Diagnostic::error(message).at(span));
                node
            }
        }
    }
}
