//! Random draws, and resampling.

use super::Compiler;
use super::calls::Matched;
use super::context::Context;
use super::items::ScopeId;
use crate::diagnostic::Span;
use crate::functions::{self, random::seed};
use crate::ir::{Comparison, Fold, Index, Key, LabelSource, NodeId, Op, Operator, PrimitiveId, Reduce, Type};

impl Compiler<'_> {
    /// The stream of the value of this path. A scenario shares the model's, so that it sees the same draws.
    pub(super) fn stream_of(&self, path: &str) -> u64 {
        seed::hash_text(self[ScopeId::MODEL].model.seed, path)
    }

    pub(super) fn draw(&mut self, id: PrimitiveId, arguments: &[NodeId], span: &Span, context: &Context) -> NodeId {
        let (_, stream) = context.count_call(functions::get(id).name);
        let shape = context.draws.with(&self.joint_shape(arguments));
        self.seeds_made += 1;
        let seed = self.add_as(Op::Seed { stream }, shape, Type::Number, span);
        self.add(Op::Function(id, [&[seed], arguments].concat()), span)
    }

    /// `RAND.PICK` numbers the cells that can be picked, lists them in that order, and draws a place in the list.
    pub(super) fn build_pick(&mut self, matched: &Matched, context: &Context) -> NodeId {
        let (call, span) = (matched.call, matched.span);
        self.refuse_clauses(call, &["over", "where"]);
        let Some(axes) = self.axes(call, span, context) else { return self.unknown(span) };
        let value = self.build_argument(matched, 0, &axes.context);
        let value = self.spread(value, &axes.dims, span);
        let mut is_in_pool = self.operator(Operator::Known, &[value], span);
        if let Some(filter) = self.filter(call, &axes, span) {
            let (filter, never) = (self.false_if_blank(filter, span), self.constant(0.0, Type::Boolean, span));
            is_in_pool = self.select(filter, is_in_pool, never, span);
        }

        let one = self.number(1.0, span);
        let (mut place, mut count) = (one, is_in_pool);
        for &along in axes.dims.iter().rev() {
            let so_far = self.running(Fold::Sum, count, along, false, None, span);
            let before = self.operator(Operator::Subtract, &[so_far, count], span);
            place = self.operator(Operator::Add, &[place, before], span);
            count = self.fold(Fold::Sum, count, &[along], span);
        }
        let most = self.fold(Fold::Count, one, &axes.dims, span);
        let list = self.add_local("pick", Type::Number, LabelSource::Range { first: one, last: most, step: one }, span);
        let (over, filter, by) = (axes.dims.clone(), Some(is_in_pool), vec![(list, place)]);
        let pool = self.add(Op::Reduce(Reduce { fold: Fold::First, operand: value, over, filter, by }), span);

        let uniform = self.draw(functions::named("RAND")[0], &[], span, context);
        let scaled = self.operator(Operator::Multiply, &[uniform, count], span);
        let below = self.operator(Operator::Int, &[scaled], span);
        let drawn = self.operator(Operator::Add, &[below, one], span);
        // `INT` sees 15 digits, so it can take a draw just under 1 for 1.
        let drawn = self.operator(Operator::Min, &[drawn, count], span);
        let keys = vec![Key { dim: list, index: Index::Position(drawn) }];
        let picked = self.add(Op::Gather { source: pool, keys, default: None }, span);
        let (zero, blank) = (self.number(0.0, span), self.blank(span));
        let has_pool = self.operator(Operator::Compare(Comparison::Greater), &[count, zero], span);
        let result = self.select(has_pool, picked, blank, span);
        self.leave_axes(result, &[], &axes, call, span)
    }
}
