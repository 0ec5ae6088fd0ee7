//! `ROOT` and `INTEGRAL`: a variable that has one trial value for each cell of the result.

use rustc_hash::FxHashSet;

use super::Compiler;
use super::calls::Matched;
use super::context::{Context, Local};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{Comparison, DimId, Goal, NodeId, Op, Operator, Search, Shape, Type};
use crate::syntax::{BinaryOperator, Expr, ExprKind};

impl Compiler<'_> {
    pub(super) fn build_search(&mut self, goal: Goal, matched: &Matched, context: &Context) -> NodeId {
        let (span, function) = (matched.span, &matched.call.name.value);
        let [Some(Expr { kind: ExprKind::Name(name), .. }), Some(formula), ..] = matched.arguments[..] else {
            let error = Diagnostic::error(format!("the first argument of `{function}` is a name for its variable"));
            return self
                .refuse(error.hint(format!("write `{function}(x, formula of x, low, high)`")), matched.span_of(0));
        };
        let bounds = [2, 3].map(|at| self.build_argument(matched, at, context));
        let build = |this: &mut Self, shape: Shape, context: &Context| {
            let variable = this.add_variable(shape, matched.span_of(0));
            let context = context.with(name, Local::Value(variable));
            let body = if goal == Goal::Root {
                this.build_residual(formula, &context)
            } else {
                this.build_number(formula, "for `INTEGRAL`", &context)
            };
            (variable, body)
        };

        // A first try, with a single value for the variable, shows the result's shape.
        let mark = self.mark();
        let (variable, body) = build(self, Shape::default(), &context.for_trial());
        let shape = self.joint_shape(&[body, bounds[0], bounds[1]]);
        let made: Vec<_> = (mark.nodes..self.program.nodes.len()).map(|node| NodeId(node as u32)).collect();
        let dependent = self.dependents(variable, &made);
        let mixed: Vec<DimId> = dependent.iter().flat_map(|&node| self.mixed_by(node, &dependent)).collect();
        let is_idle = goal == Goal::Root && !dependent.contains(&body) && !self.any_unknown(&[body]);
        self.roll_back(&mark);
        if is_idle {
            self.report(
                Diagnostic::error(format!("this does not depend on `{name}`, so it has no root")).at(&formula.span),
            );
        }

        // Where the body also works along a dimension of the result, the variable runs along a copy that it leaves alone.
        let pairs: Vec<_> = shape
            .iter()
            .map(|&dim| (dim, if mixed.contains(&dim) { self.fresh_copy(dim, span) } else { dim }))
            .collect();
        let (variable, body) = build(self, pairs.iter().map(|&(_, partner)| partner).collect(), context);
        let [body, low, high] = [body, bounds[0], bounds[1]].map(|node| self.rename(node, &pairs, span));
        let search = self.add_binder(Op::Search(Search { goal, variable, body, low, high }), variable, span);
        self.rename(search, &pairs.iter().map(|&(dim, partner)| (partner, dim)).collect::<Vec<_>>(), span)
    }

    /// `a = b` is solved as `a - b`.
    pub(super) fn build_residual(&mut self, equation: &Expr, context: &Context) -> NodeId {
        match &equation.kind {
            ExprKind::Binary(BinaryOperator::Compare(Comparison::Equal), left, right) => {
                self.build_difference([left, right], &equation.span, context)
            }
            ExprKind::Binary(BinaryOperator::Compare(_), ..) => {
                self.refuse(Diagnostic::error("only an equation can be solved, not an inequality"), &equation.span)
            }
            _ => self.build_number(equation, "in an equation", context),
        }
    }

    pub(super) fn build_difference(&mut self, sides: [&Expr; 2], span: &Span, context: &Context) -> NodeId {
        let sides = sides.map(|side| self.build_number(side, "in an equation", context));
        self.operator(Operator::Subtract, &sides, span)
    }

    pub(super) fn add_variable(&mut self, shape: Shape, span: &Span) -> NodeId {
        self.add_as(Op::Variable { binder: NodeId(0) }, shape, Type::Number, span)
    }

    /// A search or an optimiser, with the shape of its variable.
    pub(super) fn add_binder(&mut self, op: Op, variable: NodeId, span: &Span) -> NodeId {
        let binder = self.add_as(op, self.shape(variable).clone(), Type::Number, span);
        self.program[variable].op = Op::Variable { binder };
        binder
    }

    /// The root, and those of these nodes that read it through each other.
    pub(super) fn dependents(&self, root: NodeId, among: &[NodeId]) -> FxHashSet<NodeId> {
        let mut readers: rustc_hash::FxHashMap<NodeId, Vec<NodeId>> = Default::default();
        for &node in among {
            self.program[node]
                .op
                .operands()
                .into_iter()
                .for_each(|operand| readers.entry(operand).or_default().push(node));
        }
        let (mut found, mut stack) = (FxHashSet::default(), vec![root]);
        while let Some(node) = stack.pop() {
            if found.insert(node) {
                stack.extend(readers.get(&node).into_iter().flatten());
            }
        }
        found
    }

    /// The dimensions along which this node reads other cells than its own of what is `dependent`.
    pub(super) fn mixed_by(&self, node: NodeId, dependent: &FxHashSet<NodeId>) -> Vec<DimId> {
        match &self.program[node].op {
            Op::Gather { source, keys, .. } if dependent.contains(source) => keys.iter().map(|key| key.dim).collect(),
            Op::Reduce(reduce) => reduce.over.iter().copied().chain(reduce.by.iter().map(|&(dim, _)| dim)).collect(),
            Op::Running { along, .. } => vec![*along],
            Op::Kernel(call) => call.axes.concat(),
            Op::Optimise(problem) => problem.by.clone(),
            _ => Vec::new(),
        }
    }
}
