//! Turns the program's nodes into terms.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Graph, Job, Key, Kind, Linear, Place, Root, TermId, renames};
use crate::engine::Instance;
use crate::engine::block::map::{MULTIPLY, Map};
use crate::engine::block::{Optimisation, Options};
use crate::functions;
use crate::functions::random::seed;
use crate::ir::{self, BLANK, Case, Comparison, DimId, ErrorKind, Index, NodeId, Op, Operator, Shape};

/// With more cases than this, a table says which one applies.
const FEW_CASES: usize = 4;

/// The most cells that such a table may have.
const LARGEST_CASE_TABLE: usize = 1 << 22;

pub fn lower<'a>(instance: &'a Instance, wanted: &[NodeId], options: &'a Options) -> Graph<'a> {
    let nodes = needed(instance, wanted);
    let merged = if options.uses(Optimisation::MergeDimensions) {
        renames::merge(instance, &nodes)
    } else {
        instance.program.dim_ids().collect()
    };
    let graph = Graph::new(instance, options);
    let (terms, labels, seeds) = Default::default();
    let has_empty_dimension = instance.labels.iter().flatten().any(|labels| labels.is_empty());
    let mut lowering = Lowering { graph, has_empty_dimension, merged, terms, labels, seeds };
    for node in nodes {
        lowering.graph.origin = node;
        let term = lowering.node(node);
        match lowering.terms.get(&node) {
            Some(&pending) => lowering.graph[pending].operands.push(term),
            None => drop(lowering.terms.insert(node, term)),
        }
    }
    for &node in wanted {
        lowering.root(node);
    }
    lowering.graph
}

/// What `wanted` needs, each node after its operands except round a cycle.
fn needed(instance: &Instance, wanted: &[NodeId]) -> Vec<NodeId> {
    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let mut stack: Vec<_> = wanted.iter().rev().map(|&node| (node, false)).collect();
    while let Some((node, is_ready)) = stack.pop() {
        if is_ready {
            order.push(node);
        } else if seen.insert(node) {
            stack.push((node, true));
            if !instance.arrays.contains_key(&node) {
                stack.extend(instance.program[node].op.operands().into_iter().rev().map(|operand| (operand, false)));
            }
        }
    }
    order
}

pub(super) struct Lowering<'a> {
    pub graph: Graph<'a>,
    pub has_empty_dimension: bool,
    merged: Vec<DimId>,
    terms: FxHashMap<NodeId, TermId>,
    labels: FxHashMap<DimId, TermId>,
    seeds: FxHashMap<(DimId, Cow<'a, str>), TermId>,
}

impl Lowering<'_> {
    pub fn dim(&self, dim: DimId) -> DimId {
        self.merged[dim.index()]
    }

    pub fn dims(&self, dims: &[DimId]) -> Vec<DimId> {
        dims.iter().map(|&dim| self.dim(dim)).collect()
    }

    pub fn shape(&self, node: NodeId) -> Shape {
        self.graph.instance.program[node].shape.iter().map(|&dim| self.dim(dim)).collect()
    }

    /// A node that has no term yet closes a cycle, and gets a copy whose operand is filled in later.
    pub fn term(&mut self, node: NodeId) -> TermId {
        if let Some(&term) = self.terms.get(&node) {
            return term;
        }
        let pending = self.pending(self.shape(node));
        self.graph[pending].origin = node;
        self.terms.insert(node, pending);
        pending
    }

    pub fn pending(&mut self, shape: Shape) -> TermId {
        let pending = self.graph.push(Kind::Copy, Vec::new(), shape, Vec::new());
        self.graph[pending].is_looped = true;
        pending
    }

    fn root(&mut self, node: NodeId) {
        self.graph.origin = node;
        let (term, layout) = (self.term(node), self.dims(&self.graph.instance.program[node].shape));
        let mut term = self.graph.stored(term, &layout);
        let is_laid_out = match &self.graph[term].kind {
            Kind::Known(known) => self.graph.known[*known].layout == layout,
            _ => self.graph[term].spans.is_empty() || self.graph[term].spans == layout,
        };
        if !is_laid_out {
            term = self.graph.add(Kind::Copy, vec![term], self.shape(node), Vec::new());
        }
        self.graph.roots.push(Root { term, layout });
    }

    fn node(&mut self, node: NodeId) -> TermId {
        let instance = self.graph.instance;
        let program = &instance.program;
        if let Some(cells) = instance.arrays.get(&node) {
            return self.graph.array(cells.clone(), self.dims(&program[node].shape));
        }
        let op = &program[node].op;
        let operands: Vec<_> = op.operands().into_iter().map(|operand| self.term(operand)).collect();
        match op {
            Op::Constant(cell) => self.graph.constant(*cell),
            Op::Input(_) => unreachable!("inputs are bound before they are read"),
            Op::Label(dim) => self.label(*dim),
            Op::Position(dim) => self.graph.linear(Linear::along(self.dim(*dim), 1, 1)),
            Op::Copy(..) => operands[0],
            Op::Operator(operator, _) => self.operator(*operator, &operands),
            Op::Function(id, _) if operands.is_empty() => {
                self.graph.constant(functions::call(functions::get(*id), &[], instance.texts()))
            }
            Op::Function(id, _) => self.graph.map(Map::Function(*id), &operands),
            Op::Select { .. } => self.graph.map(Map::Select, &operands),
            Op::Cases { cases, otherwise } => self.cases(node, cases, *otherwise),
            Op::Gather { keys, default, .. } => self.gather(operands[0], keys, *default),
            Op::Reduce(reduce) => self.reduce(reduce),
            &Op::Running { fold, along, descending, .. } => self.running(fold, operands[0], along, descending),
            Op::Kernel(call) => self.kernel(call, &operands),
            Op::Seed { stream } => self.seed(*stream, &program[node].shape),
            Op::Variable { binder } => {
                let spans = match &program[*binder].op {
                    Op::Optimise(problem) => self.dims(&problem.by),
                    _ => Vec::new(),
                };
                self.graph.add(Kind::Variable(*binder), Vec::new(), self.shape(*binder).without(&spans), spans)
            }
            Op::Search(search) => self.graph.add(Kind::Search(search.goal), operands, self.shape(node), Vec::new()),
            Op::Optimise(problem) => {
                let by = self.dims(&problem.by);
                let problems = self.shape(node).without(&by);
                let mut reads = vec![by.clone(), Vec::new(), by.clone()];
                for constraint in &problem.constraints {
                    let along = self.dims(&program[constraint.residual].shape);
                    reads.push(along.into_iter().filter(|&dim| !problems.has(dim)).collect());
                }
                let is_equality = problem.constraints.iter().map(|constraint| constraint.is_equality).collect();
                let kind = Kind::Batch(Job::Optimise { maximise: problem.maximise, is_equality }, reads);
                let operands = operands.iter().map(|&operand| self.graph.stored(operand, &[])).collect();
                self.graph.add(kind, operands, problems, by)
            }
        }
    }

    fn label(&mut self, dim: DimId) -> TermId {
        if let Some(&term) = self.labels.get(&dim) {
            return term;
        }
        let (labels, own) = (self.graph.instance.labels(dim), self.dim(dim));
        let is_exact = labels.cells.last().and_then(|&last| Linear::whole(last)).is_some();
        let term = match labels.even {
            Some((first, step)) if is_exact => self.graph.linear(Linear::along(own, first as i64, step as i64)),
            _ => self.graph.array(labels.cells.clone(), vec![own]),
        };
        self.labels.insert(dim, term);
        term
    }

    fn operator(&mut self, operator: Operator, operands: &[TermId]) -> TermId {
        let graph = &mut self.graph;
        let in_pairs = |graph: &mut Graph, operator, operands: &[TermId]| match operands {
            &[only] => graph.map(Map::Operator(operator), &[only, only]),
            _ => operands[1..].iter().fold(operands[0], |a, &b| graph.map(Map::Operator(operator), &[a, b])),
        };
        match operator {
            Operator::Negate => {
                let minus_one = graph.constant(-1.0);
                graph.map(MULTIPLY, &[operands[0], minus_one])
            }
            Operator::Not => {
                let zero = graph.constant(0.0);
                graph.map(Map::Operator(Operator::Compare(Comparison::Equal)), &[operands[0], zero])
            }
            Operator::Min | Operator::Max | Operator::And | Operator::Or => in_pairs(graph, operator, operands),
            Operator::Known if operands.len() > 1 => {
                let each: Vec<_> = operands.iter().map(|&term| graph.map(Map::Operator(operator), &[term])).collect();
                in_pairs(graph, Operator::And, &each)
            }
            _ => graph.map(Map::Operator(operator), operands),
        }
    }

    fn cases(&mut self, node: NodeId, cases: &[Case], otherwise: Option<NodeId>) -> TermId {
        let instance = self.graph.instance;
        let places = &instance.cases[&node];
        let mut result = self.or_not_available(otherwise);
        let named: Shape = places.iter().flatten().map(|&(dim, _)| dim).collect();
        let values: Vec<_> = cases.iter().map(|case| self.term(case.value)).collect();
        if !self.graph.options.is_large(cases.len(), FEW_CASES + 1) || instance.size(&named) > LARGEST_CASE_TABLE {
            for (at, value) in places.iter().zip(values) {
                let mut applies = self.graph.constant(1.0);
                for &(dim, position) in at {
                    let own = self.graph.linear(Linear::along(self.dim(dim), 0, 1));
                    let is_there = self.equals(own, position as f64);
                    applies = self.graph.map(MULTIPLY, &[applies, is_there]);
                }
                result = self.graph.map(Map::Select, &[applies, value, result]);
            }
            return result;
        }

        // The constants share one array, and so count as one case, numbered after the others.
        let (size, mut point) = (instance.size(&named), instance.origin());
        let (mut chosen, mut constants) = (vec![-1.0; size], vec![BLANK; size]);
        for (number, (at, &value)) in places.iter().zip(&values).enumerate() {
            let unnamed: Vec<_> =
                named.iter().copied().filter(|dim| at.iter().all(|(other, _)| other != dim)).collect();
            for along in 0..instance.size(&unnamed) {
                at.iter().for_each(|&(dim, position)| point[dim] = position);
                instance.move_to(&unnamed, along, &mut point);
                let (offset, constant) = (instance.offset(&named, &point), self.graph[value].constant());
                chosen[offset] = if constant.is_some() { cases.len() } else { number } as f64;
                constants[offset] = constant.unwrap_or(BLANK);
            }
        }
        let mut computed: Vec<_> =
            (0..).zip(values).filter(|&(_, term)| self.graph[term].constant().is_none()).collect();
        let [chosen, constants] = [chosen, constants].map(|cells| self.graph.array(Arc::new(cells), self.dims(&named)));
        computed.push((cases.len(), constants));
        for (number, value) in computed {
            let applies = self.equals(chosen, number as f64);
            result = self.graph.map(Map::Select, &[applies, value, result]);
        }
        result
    }

    fn equals(&mut self, term: TermId, number: f64) -> TermId {
        let number = self.graph.constant(number);
        self.graph.map(Map::Operator(Operator::Compare(Comparison::Equal)), &[term, number])
    }

    fn or_not_available(&mut self, node: Option<NodeId>) -> TermId {
        match node {
            Some(node) => self.term(node),
            None => self.graph.constant(ErrorKind::NotAvailable.cell()),
        }
    }

    fn gather(&mut self, source: TermId, keys: &[ir::Key], default: Option<NodeId>) -> TermId {
        let (mut lowered, mut computed) = (Vec::new(), Vec::new());
        for key in keys {
            let dim = self.dim(key.dim);
            let position = match key.index {
                Index::Shift(shift) => self.graph.linear(Linear::along(dim, shift as i64, 1)),
                Index::Label(node) => self.position(node, Map::Find(key.dim), self.graph.instance.labels(key.dim).even),
                Index::Position(node) => self.position(node, Map::Place, Some((1.0, 1.0))),
            };
            let place = self.graph.as_linear(position).map_or(Place::Computed { first: 0 }, Place::Linear);
            computed.extend(matches!(place, Place::Computed { .. }).then_some(position));
            lowered.push(Key { dim, place, earlier: None });
        }
        let default = self.or_not_available(default);
        self.graph.gather(source, default, lowered, &computed)
    }

    /// Where `key` stands among labels that are perhaps `even`. A linear position may lie outside them.
    fn position(&mut self, key: NodeId, find: Map, even: Option<(f64, f64)>) -> TermId {
        let key = self.term(key);
        let linear = even.zip(self.graph.as_linear(key));
        match linear.and_then(|((first, step), linear)| linear.position_among(first as i64, step as i64)) {
            Some(linear) => self.graph.linear(linear),
            None => self.graph.map(find, &[key]),
        }
    }

    fn seed(&mut self, stream: u64, shape: &[DimId]) -> TermId {
        let instance = self.graph.instance;
        let mut dims = shape.to_vec();
        dims.sort_by_key(|&dim| instance.length(dim));
        let mut sum = self.graph.constant(seed::cell(stream));
        for dim in dims {
            let (own, name) = (self.dim(dim), instance.seed_name(shape, dim));
            let parts = *self.seeds.entry((dim, name)).or_insert_with_key(|(_, name)| {
                let parts = (0..instance.length(dim)).map(|position| instance.seed_part(dim, name, position));
                self.graph.array(Arc::new(parts.collect()), vec![own])
            });
            sum = self.graph.map(Map::AddSeed, &[sum, parts]);
        }
        sum
    }
}
