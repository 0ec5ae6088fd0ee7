//! Calls that work along dimensions: reductions, running totals and kernels.

use super::Compiler;
use super::axes::{Axes, partner};
use super::calls::Matched;
use super::context::Context;
use crate::diagnostic::{Diagnostic, Span};
use crate::functions::Presence;
use crate::functions::kernels::{self, Kernel};
use crate::ir::{BLANK, Comparison, DimId, Fold, Index, KernelCall, Key, NodeId, Op, Operator, Reduce};
use crate::syntax::Call;

impl Compiler<'_> {
    pub(super) fn build_fold(&mut self, fold: Fold, matched: &Matched, context: &Context) -> NodeId {
        let (call, span) = (matched.call, matched.span);
        let (fold, clauses): (_, &[_]) = match (fold, call.descending) {
            (Fold::First, true) => (Fold::Last, &["over", "descending", "where", "by"]),
            (Fold::Last, true) => (Fold::First, &["over", "descending", "where", "by"]),
            _ => (fold, &["over", "where", "by"]),
        };
        self.refuse_clauses(call, clauses);
        let Some(mut axes) = self.axes(call, span, context) else { return self.unknown(span) };
        let Some(mut by) = self.group_keys(call, &mut axes, context) else { return self.unknown(span) };
        let mut operand = self.build_argument(matched, 0, &axes.context);
        let mut filter = self.filter(call, &axes, span);

        let read: Vec<_> = [operand].into_iter().chain(filter).chain(by.iter().map(|&(_, key)| key)).collect();
        if matches!(fold, Fold::Sum | Fold::Count) && !context.is_in_function && !self.any_unknown(&read) {
            self.refuse_idle_dimensions(matched, &axes, operand, &read);
        }
        operand = self.spread(operand, &axes.dims, span);
        // Inside the call, a dimension that it groups by is each cell's own group.
        let own_group = by.iter().filter(|(dim, _)| !axes.dims.contains(dim));
        let own_group: Vec<_> = own_group.map(|&(dim, key)| Key { dim, index: Index::Label(key) }).collect();
        for node in [&mut operand].into_iter().chain(&mut filter) {
            let keys: Vec<_> = own_group.iter().copied().filter(|key| self.shape(*node).has(key.dim)).collect();
            if !keys.is_empty() {
                *node = self.add(Op::Gather { source: *node, keys, default: None }, span);
            }
        }
        let mut pairs = Vec::new();
        for (dim, _) in by.iter_mut().filter(|(dim, _)| axes.dims.contains(dim)) {
            pairs.push((*dim, self.fresh_copy(*dim, span)));
            *dim = pairs[pairs.len() - 1].1;
        }
        let result = self.add(Op::Reduce(Reduce { fold, operand, over: axes.dims.clone(), filter, by }), span);
        self.leave_axes(result, &pairs, &axes, call, span)
    }

    /// To sum along a dimension that nothing has would multiply by its length.
    fn refuse_idle_dimensions(&mut self, matched: &Matched, axes: &Axes, operand: NodeId, read: &[NodeId]) {
        let (shape, argument) = (self.joint_shape(read), matched.span_of(0));
        for (over, &dim) in matched.call.over.iter().zip(&axes.dims) {
            if !shape.has(dim) && over.labels.is_none() {
                let (subject, name) = (self.quoted(argument), &over.dim.value);
                let error = Diagnostic::error(format!(
                    "{subject} has no dimension `{name}` to {} over",
                    matched.call.name.value.to_lowercase()
                ))
                .at(&over.dim.span)
                .hint(format!("if each label should count it once, multiply by `COUNT({name})`"));
                self.report(self.with_shape(error, operand, argument));
            }
        }
    }

    /// The dimensions and keys of `by`. `None` after an error.
    fn group_keys(&mut self, call: &Call, axes: &mut Axes, context: &Context) -> Option<Vec<(DimId, NodeId)>> {
        let dims: Vec<_> = call.by.iter().map(|(name, _)| self.dimension_named(name, context)).collect();
        let dims: Vec<DimId> = dims.into_iter().collect::<Option<_>>()?;
        axes.context.draws = axes.context.draws.without(&dims).with(&axes.dims);
        let mut by: Vec<(DimId, NodeId)> = Vec::new();
        for ((name, formula), &dim) in call.by.iter().zip(&dims) {
            let key = self.build(formula, &axes.context);
            let error = match dims.iter().find(|&&dim| self.shape(key).has(dim) && !axes.dims.contains(&dim)) {
                _ if by.iter().any(|&(other, _)| other == dim) => {
                    Diagnostic::error(format!("`{}` is named twice", name.value))
                }
                Some(&dim) => Diagnostic::error(format!(
                    "this key runs along `{}`, which the groups make",
                    self.program[dim].name
                ))
                .hint("a key says which group each cell goes to, as in `by line = product`"),
                None => {
                    by.push((dim, self.as_label(key, dim, &formula.span)));
                    continue;
                }
            };
            self.report(error.at(&formula.span));
            return None;
        }
        Some(by)
    }

    /// The bounds of local dimensions, and then `where`, which is not looked at outside them.
    pub(super) fn filter(&mut self, call: &Call, axes: &Axes, span: &Span) -> Option<NodeId> {
        let condition = call.filter.as_ref().map(|filter| self.build_condition(filter, &axes.context));
        axes.within_bounds.iter().rev().fold(condition, |inner, &bound| Some(self.provided(bound, inner, span)))
    }

    fn provided(&mut self, outer: NodeId, inner: Option<NodeId>, span: &Span) -> NodeId {
        inner.map_or(outer, |inner| {
            let never = self.constant(0.0, crate::ir::Type::Boolean, span);
            self.select(outer, inner, never, span)
        })
    }

    pub(super) fn build_running(&mut self, fold: Fold, matched: &Matched, context: &Context) -> NodeId {
        let (call, span) = (matched.call, matched.span);
        self.refuse_clauses(call, &["over", "descending", "where"]);
        let Some((along, inner)) = self.kept_dimension(call, span, context) else { return self.unknown(span) };
        let operand = self.build_argument(matched, 0, &inner);
        let filter = call.filter.as_ref().map(|filter| self.build_condition(filter, &inner));
        self.running(fold, operand, along, call.descending, filter, span)
    }

    /// A cell that `filter` leaves out carries the result so far.
    pub(super) fn running(
        &mut self,
        fold: Fold,
        mut operand: NodeId,
        along: DimId,
        descending: bool,
        filter: Option<NodeId>,
        span: &Span,
    ) -> NodeId {
        if let Some(filter) = filter {
            let neutral = match fold {
                Fold::Sum => 0.0,
                Fold::Product => 1.0,
                _ => BLANK,
            };
            let (filter, neutral) = (self.false_if_blank(filter, span), self.add(Op::Constant(neutral), span));
            operand = self.select(filter, operand, neutral, span);
        }
        let operand = self.spread(operand, &[along], span);
        self.add(Op::Running { fold, operand, along, descending }, span)
    }

    pub(super) fn false_if_blank(&mut self, condition: NodeId, span: &Span) -> NodeId {
        if !self.program[condition].may_be_blank {
            return condition;
        }
        let never = self.constant(0.0, crate::ir::Type::Boolean, span);
        self.operator(Operator::IfBlank, &[condition, never], span)
    }

    pub(super) fn build_kernel(&mut self, kernel: Kernel, matched: &Matched, context: &Context) -> NodeId {
        let (call, span) = (matched.call, matched.span);
        self.refuse_clauses(call, &["over", "descending", "where", "by"]);
        let Some(mut axes) = self.axes(call, span, context) else { return self.unknown(span) };
        let Some(split) = self.split_axes(kernel, &axes.dims, matched) else { return self.unknown(span) };
        let Some(filter) = self.membership(call, &mut axes, span, context) else { return self.unknown(span) };

        let mut arguments = Vec::new();
        for at in 0..matched.arguments.len() {
            let along = matched.parameter(at).along.dims(&split);
            let node = if matched.parameter(at).presence == Presence::Labels {
                let labels = self.add(Op::Label(axes.dims[0]), span);
                self.accept_argument(labels, matched, at)
            } else {
                self.build_argument(matched, at, if along.is_empty() { context } else { &axes.context })
            };
            arguments.push((node, along));
        }
        // The condition keeps its own shape: on a matrix, one along the rows alone picks the columns too.
        let pairs = self.separate(&axes.dims, &mut arguments, span);
        let filter = filter.map(|filter| self.rename(filter, &pairs, span));
        let kernel_call = KernelCall {
            primitive: matched.id,
            arguments: arguments.into_iter().map(|(node, _)| node).collect(),
            axes: split.map(|axis| axis.iter().map(|&dim| partner(&pairs, dim)).collect()),
            filter,
            descending: call.descending,
        };
        let result = self.add(Op::Kernel(kernel_call), span);
        self.leave_axes(result, &pairs, &axes, call, span)
    }

    /// `where` and `by` as one condition, for a call that cannot make groups itself. `None` after an error.
    pub(super) fn membership(
        &mut self,
        call: &Call,
        axes: &mut Axes,
        span: &Span,
        context: &Context,
    ) -> Option<Option<NodeId>> {
        let by = self.group_keys(call, axes, context)?;
        let mut filter = self.filter(call, axes, span);
        for (dim, key) in by {
            if axes.dims.contains(&dim) {
                let message = format!("`{}` cannot group by the dimension that it works along", call.name.value);
                self.report(Diagnostic::error(message).at(span));
                return None;
            }
            // Looking the key up makes it an error if it is no label.
            let source = self.add(Op::Position(dim), span);
            let keys = vec![Key { dim, index: Index::Label(key) }];
            let group = self.add(Op::Gather { source, keys, default: None }, span);
            let is_member = self.operator(Operator::Compare(Comparison::Equal), &[group, source], span);
            filter = Some(filter.map_or(is_member, |filter| self.provided(filter, Some(is_member), span)));
        }
        Some(filter)
    }

    fn split_axes(&mut self, kernel: Kernel, dims: &[DimId], matched: &Matched) -> Option<[Vec<DimId>; 2]> {
        let has_labels = matched.primitive.parameters.iter().any(|parameter| parameter.presence == Presence::Labels);
        let first = match kernel.axes {
            kernels::Axes::One if has_labels && dims.len() > 1 => Err("one dimension"),
            kernels::Axes::One => Ok(dims.len()),
            kernels::Axes::Square if dims.len() % 2 == 1 => Err("the dimension of the rows and that of the columns"),
            kernels::Axes::Square => Ok(dims.len() / 2),
            kernels::Axes::RowsAndColumn if dims.len() < 2 => {
                Err("the dimensions of the rows, and then that of the columns")
            }
            kernels::Axes::RowsAndColumn => Ok(dims.len() - 1),
        };
        let refuse = |needed| {
            let error = Diagnostic::error(format!("after `over`, `{}` needs {needed}", matched.call.name.value));
            self.report(error.at(matched.span));
        };
        first.map(|first| [dims[..first].to_vec(), dims[first..].to_vec()]).map_err(refuse).ok()
    }
}
