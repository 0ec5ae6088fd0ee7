//! The dimensions that a call works along: `over`, local dimensions, and fresh copies.

use super::Compiler;
use super::context::{Context, Local};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{Comparison, DimId, Dimension, LabelSource, Meta, NodeId, Op, Operator, Type};
use crate::syntax::{Call, Name};

pub struct Axes {
    pub dims: Vec<DimId>,
    /// For the call's arguments, which see its local dimensions.
    pub context: Context,
    /// Which labels of the local dimensions each cell runs over.
    pub within_bounds: Vec<NodeId>,
    /// The ends of local ranges that may be blank or an error.
    computed_bounds: Vec<NodeId>,
}

impl Compiler<'_> {
    /// `None` after an error.
    pub(super) fn axes(&mut self, call: &Call, span: &Span, context: &Context) -> Option<Axes> {
        let mut axes = Axes { dims: vec![], context: context.clone(), within_bounds: vec![], computed_bounds: vec![] };
        if call.over.is_empty() {
            match self.bare_dimension(call, context) {
                Some(dim) => axes.dims.push(dim),
                None => {
                    self.lacks_over(call, span, context);
                    return None;
                }
            }
        }
        let mut is_sound = true;
        for over in &call.over {
            let dim = match &over.labels {
                None => self.dimension_named(&over.dim, &axes.context),
                Some(labels) => {
                    let source = self.labels(labels, &axes.context);
                    source.map(|(ty, source)| self.local_dimension(&over.dim, ty, source, &mut axes, &labels.span))
                }
            };
            if dim.is_some_and(|dim| axes.dims.contains(&dim)) {
                let error = Diagnostic::error(format!("`{}` is named twice", over.dim.value)).at(&over.dim.span);
                self.report(
                    error.hint(format!("a matrix needs a second dimension, such as `other_{0}: {0}`", over.dim.value)),
                );
                is_sound = false;
            }
            is_sound &= dim.is_some();
            axes.dims.extend(dim);
        }
        axes.context = axes.context.drawing_along(&axes.dims);
        is_sound.then_some(axes)
    }

    /// The one dimension of a call whose result runs along it too.
    pub(super) fn kept_dimension(&mut self, call: &Call, span: &Span, context: &Context) -> Option<(DimId, Context)> {
        let (function, axes) = (&call.name.value, self.axes(call, span, context)?);
        let (place, message) = match call.over.as_slice() {
            [_, second, ..] => (&second.dim.span, format!("`{function}` works along one dimension")),
            [only] if only.labels.is_some() => (&only.dim.span, keeps_local(function, &only.dim.value)),
            _ => return Some((axes.dims[0], axes.context)),
        };
        self.report(Diagnostic::error(message).at(place));
        None
    }

    fn local_dimension(&mut self, name: &Name, ty: Type, labels: LabelSource, axes: &mut Axes, span: &Span) -> DimId {
        let LabelSource::Range { first, last, step } = labels else {
            let dim = self.add_local(&name.value, ty, labels, &name.span);
            axes.context = axes.context.with(&name.value, Local::Dimension(dim));
            return dim;
        };
        axes.computed_bounds.extend([first, last, step].into_iter().filter(|&bound| !self.is_always_a_number(bound)));
        let rises = matches!(self.program[step].op, Op::Constant(step) if step > 0.0);
        let (dim, local, end) = if self.joint_shape(&[first, step]).is_empty() && (rises || self.shape(last).is_empty())
        {
            let dim = self.add_local(&name.value, ty, labels, &name.span);
            (dim, Local::Dimension(dim), last)
        } else {
            // Where each cell has its own start, the dimension counts steps from it, and the name is the label reached.
            let is_unit = matches!(self.program[step].op, Op::Constant(1.0));
            let length = self.sum(Operator::Subtract, [last, first], [span; 2], span);
            let steps = if is_unit { length } else { self.operator(Operator::Divide, &[length, step], span) };
            let steps = self.rounded_for_counting(steps, span);
            let (zero, one) = (self.number(0.0, span), self.number(1.0, span));
            let counted = LabelSource::Range { first: zero, last: steps, step: one };
            let dim = self.add_local(&format!("{}_step", name.value), Type::Number, counted, &name.span);
            let count = self.add(Op::Label(dim), span);
            let distance = if is_unit { count } else { self.operator(Operator::Multiply, &[count, step], span) };
            (dim, Local::Value(self.sum(Operator::Add, [first, distance], [span; 2], &name.span)), steps)
        };
        if !self.shape(end).is_empty() {
            let label = self.add(Op::Label(dim), span);
            axes.within_bounds.push(self.operator(Operator::Compare(Comparison::LessOrEqual), &[label, end], span));
        }
        axes.context = axes.context.with(&name.value, local);
        dim
    }

    /// A difference of fractions can fall short of a whole number by more than the 15 digits that comparisons forgive.
    fn rounded_for_counting(&mut self, steps: NodeId, span: &Span) -> NodeId {
        let digits = self.number(9.0, span);
        self.primitive("ROUND", &[steps, digits], span)
    }

    fn is_always_a_number(&self, node: NodeId) -> bool {
        match &self.program[node].op {
            Op::Constant(cell) => !cell.is_nan(),
            Op::Label(_) | Op::Position(_) => true,
            Op::Operator(Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Negate, operands) => {
                operands.iter().all(|&operand| self.is_always_a_number(operand))
            }
            _ => false,
        }
    }

    pub(super) fn add_local(&mut self, name: &str, ty: Type, labels: LabelSource, span: &Span) -> DimId {
        let meta =
            if let LabelSource::Copy(original) = labels { self.program[original].meta.format.clone() } else { None };
        let meta = Meta { format: meta, ..Meta::default() };
        self.add_dimension(Dimension {
            name: name.to_owned(),
            ty,
            labels,
            meta,
            span: Some(span.clone()),
            is_local: true,
        })
    }

    pub(super) fn fresh_copy(&mut self, dim: DimId, span: &Span) -> DimId {
        let name = format!("other_{}", self.program[dim].name);
        self.add_local(&name, self.program[dim].ty, LabelSource::Copy(dim), span)
    }

    /// Each axis, paired with a fresh copy if an argument that does not run along it has it too, or else with itself.
    /// An argument comes with the axes that it runs along, and is given back along their partners.
    pub(super) fn separate(
        &mut self,
        axes: &[DimId],
        arguments: &mut [(NodeId, Vec<DimId>)],
        span: &Span,
    ) -> Vec<(DimId, DimId)> {
        let mut pairs = Vec::new();
        for &dim in axes {
            let passes_through =
                arguments.iter().any(|(node, along)| self.shape(*node).has(dim) && !along.contains(&dim));
            pairs.push((dim, if passes_through { self.fresh_copy(dim, span) } else { dim }));
        }
        for (node, along) in arguments {
            let own: Vec<_> = pairs.iter().copied().filter(|(dim, _)| along.contains(dim)).collect();
            let renamed = self.rename(*node, &own, span);
            *node = self.spread(renamed, &own.iter().map(|&(_, partner)| partner).collect::<Vec<_>>(), span);
        }
        pairs
    }

    /// The result along the caller's dimensions again. It is blank, or an error, where a local range's end is.
    pub(super) fn leave_axes(
        &mut self,
        result: NodeId,
        pairs: &[(DimId, DimId)],
        axes: &Axes,
        call: &Call,
        span: &Span,
    ) -> NodeId {
        let back: Vec<_> = pairs.iter().map(|&(dim, partner)| (partner, dim)).collect();
        let result = self.rename(result, &back, span);
        let locals = call.over.iter().zip(&axes.dims).filter(|(over, _)| over.labels.is_some());
        if let Some((over, _)) = locals.into_iter().find(|&(_, &dim)| self.shape(result).has(dim)) {
            return self.refuse(Diagnostic::error(keeps_local(&call.name.value, &over.dim.value)), &over.dim.span);
        }
        let is_outside = |bound: &NodeId| !axes.dims.iter().any(|&dim| self.shape(*bound).has(dim));
        let bounds: Vec<_> = axes.computed_bounds.iter().copied().filter(is_outside).collect();
        if bounds.is_empty() {
            return result;
        }
        let known = self.operator(Operator::Known, &bounds, span);
        let may_be_blank = bounds.iter().any(|&bound| self.program[bound].may_be_blank);
        let otherwise = if may_be_blank {
            self.blank(span)
        } else {
            self.add(Op::Constant(crate::ir::ErrorKind::NotAvailable.cell()), span)
        };
        self.select(known, result, otherwise, span)
    }
}

/// What stands for `dim` inside a call, by the pairs that [`Compiler::separate`] gives.
pub(super) fn partner(pairs: &[(DimId, DimId)], dim: DimId) -> DimId {
    pairs.iter().find(|&&(own, _)| own == dim).map_or(dim, |&(_, partner)| partner)
}

pub(super) fn keeps_local(function: &str, dim: &str) -> String {
    format!("the result of `{function}` would run along `{dim}`, which exists only inside it")
}
