//! Making nodes, each with its shape and whether it may be blank; and taking them back.

use super::Compiler;
use crate::diagnostic::Span;
use crate::functions;
use crate::ir::{
    BLANK, DimId, Dimension, Fold, Index, Key, Node, NodeId, Op, Operator, Reduce, Role, Shape, Type, cell,
};

/// How much had been made at some moment.
pub struct Mark {
    pub nodes: usize,
    dimensions: usize,
    values: usize,
    overrides: usize,
    solves: usize,
    found: usize,
}

impl Compiler<'_> {
    /// Its operands have the types that it needs.
    pub(super) fn add(&mut self, op: Op, span: &Span) -> NodeId {
        let (shape, ty) = (self.shape_for(&op), self.type_for(&op));
        self.add_as(op, shape, ty, span)
    }

    pub(super) fn add_as(&mut self, op: Op, shape: Shape, ty: Type, span: &Span) -> NodeId {
        let operands = op.operands();
        let may_be_blank = self.may_be_blank(&op, &operands);
        self.is_unknown.push(self.any_unknown(&operands));
        self.program.nodes.push(Node { op, shape, ty, may_be_blank, span: Some(span.clone()), within: self.within });
        self.nodes_made += 1;
        NodeId(self.program.nodes.len() as u32 - 1)
    }

    pub(super) fn add_dimension(&mut self, dimension: Dimension) -> DimId {
        self.program.dimensions.push(dimension);
        DimId(self.program.dimensions.len() as u32 - 1)
    }

    pub(super) fn constant(&mut self, cell: f64, ty: Type, span: &Span) -> NodeId {
        self.add_as(Op::Constant(cell), Shape::default(), ty, span)
    }

    pub(super) fn number(&mut self, number: f64, span: &Span) -> NodeId {
        self.constant(number, Type::Number, span)
    }

    pub(super) fn blank(&mut self, span: &Span) -> NodeId {
        self.constant(BLANK, Type::Blank, span)
    }

    pub(super) fn unknown(&mut self, span: &Span) -> NodeId {
        let node = self.blank(span);
        self.is_unknown[node.index()] = true;
        node
    }

    pub(super) fn any_unknown(&self, nodes: &[NodeId]) -> bool {
        nodes.iter().any(|node| self.is_unknown[node.index()])
    }

    pub(super) fn operator(&mut self, operator: Operator, operands: &[NodeId], span: &Span) -> NodeId {
        self.add(Op::Operator(operator, operands.to_vec()), span)
    }

    /// A call of the cell-by-cell primitive of this name.
    pub(super) fn primitive(&mut self, name: &str, operands: &[NodeId], span: &Span) -> NodeId {
        self.add(Op::Function(functions::named(name)[0], operands.to_vec()), span)
    }

    pub(super) fn select(&mut self, condition: NodeId, then: NodeId, otherwise: NodeId, span: &Span) -> NodeId {
        self.add(Op::Select { condition, then, otherwise }, span)
    }

    pub(super) fn fold(&mut self, fold: Fold, operand: NodeId, over: &[DimId], span: &Span) -> NodeId {
        let operand = self.spread(operand, over, span);
        self.add(Op::Reduce(Reduce { fold, operand, over: over.to_vec(), filter: None, by: Vec::new() }), span)
    }

    /// The node, with at least these dimensions.
    pub(super) fn spread(&mut self, node: NodeId, dims: &[DimId], span: &Span) -> NodeId {
        let Node { shape, ty, .. } = &self.program[node];
        if dims.iter().all(|&dim| shape.has(dim)) {
            return node;
        }
        self.add_as(Op::Copy(node, Role::Spread), shape.with(dims), *ty, span)
    }

    /// The node along the second dimension of each pair in place of the first, which has the same labels.
    pub(super) fn rename(&mut self, node: NodeId, pairs: &[(DimId, DimId)], span: &Span) -> NodeId {
        let mut keys = Vec::new();
        for &(from, to) in pairs {
            if from != to && self.shape(node).has(from) {
                keys.push(Key { dim: from, index: Index::Position(self.add(Op::Position(to), span)) });
            }
        }
        if keys.is_empty() { node } else { self.add(Op::Gather { source: node, keys, default: None }, span) }
    }

    pub(super) fn shape(&self, node: NodeId) -> &Shape {
        &self.program[node].shape
    }

    pub(super) fn ty(&self, node: NodeId) -> Type {
        self.program[node].ty
    }

    pub(super) fn joint_shape(&self, nodes: &[NodeId]) -> Shape {
        nodes.iter().flat_map(|&node| self.shape(node).iter().copied()).collect()
    }

    fn shape_for(&self, op: &Op) -> Shape {
        let operands = op.operands();
        let joint = || self.joint_shape(&operands);
        match op {
            Op::Label(dim) | Op::Position(dim) | Op::Running { along: dim, .. } => joint().with(&[*dim]),
            Op::Gather { source, keys, .. } => {
                let is_looked_up = |key: &&Key| !matches!(key.index, Index::Shift(_));
                let looked_up: Vec<_> = keys.iter().filter(is_looked_up).map(|key| key.dim).collect();
                let shifted: Vec<_> = keys.iter().filter(|key| !is_looked_up(key)).map(|key| key.dim).collect();
                self.shape(*source).without(&looked_up).with(&shifted).with(&self.joint_shape(&operands[1..]))
            }
            Op::Reduce(reduce) => {
                joint().without(&reduce.over).with(&reduce.by.iter().map(|&(dim, _)| dim).collect::<Vec<_>>())
            }
            Op::Kernel(call) => {
                let kept = functions::get(call.primitive).result_along().dims(&call.axes);
                joint().without(&call.axes.concat()).with(&kept)
            }
            Op::Cases { cases, .. } => {
                joint().with(&cases.iter().flat_map(|case| &case.at).map(|&(dim, _)| dim).collect::<Vec<_>>())
            }
            _ => joint(),
        }
    }

    /// This takes it that no dimension is empty; binding allows for one that is.
    fn may_be_blank(&self, op: &Op, operands: &[NodeId]) -> bool {
        let blank = |node: &NodeId| self.program[*node].may_be_blank;
        match op {
            Op::Constant(cell) => cell::is_blank(*cell),
            Op::Operator(Operator::Known | Operator::IsError | Operator::IsNa, _) => false,
            Op::Operator(Operator::IfBlank, _) => operands.iter().all(blank),
            Op::Reduce(Reduce { fold, operand, filter, by, .. }) => match fold {
                Fold::Count => false,
                Fold::Sum | Fold::Product | Fold::And | Fold::Or => blank(operand),
                _ => blank(operand) || filter.is_some() || !by.is_empty(),
            },
            Op::Kernel(call) if call.filter.is_some() => true,
            _ => operands.iter().any(blank),
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            nodes: self.program.nodes.len(),
            dimensions: self.program.dimensions.len(),
            values: self.program.values.len(),
            overrides: self.program.overrides.len(),
            solves: self.solves.len(),
            found: self.found.len(),
        }
    }

    pub(super) fn roll_back(&mut self, mark: &Mark) {
        self.program.nodes.truncate(mark.nodes);
        self.is_unknown.truncate(mark.nodes);
        self.program.dimensions.truncate(mark.dimensions);
        for value in self.program.values.drain(mark.values..) {
            if self.program.by_name.get(&value.name).is_some_and(|first| first.index() >= mark.values) {
                self.program.by_name.remove(&value.name);
            }
        }
        self.program.overrides.truncate(mark.overrides);
        self.solves.truncate(mark.solves);
        self.found.truncate(mark.found);
    }
}
