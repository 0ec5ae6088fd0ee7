//! Where each term stands in a plan, and so how it reaches each of its readers.

use crate::engine::block::Optimisation;
use crate::engine::block::graph::{Graph, Kind, Reach, TermId};
use crate::engine::block::plan::{Item, Nest};
use crate::ir::Op;

pub struct Places<'a> {
    graph: &'a Graph<'a>,
    /// For each body of the plan, the loops round it: each with its number in this list.
    pub scopes: Vec<Vec<(usize, Nest)>>,
    /// For each term, the scope in which it reads its operands, and the number of its item at the top of the plan.
    of_term: Vec<(usize, usize)>,
    pub terms: Vec<TermId>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Route {
    Leaf,
    Register,
    /// A register that keeps the last step's cell.
    Carry,
    /// A store inside so many loops, which may keep only a window of steps along the next.
    Store {
        level: usize,
        window: Option<usize>,
    },
}

impl<'a> Places<'a> {
    pub fn new(graph: &'a Graph<'a>, plan: &[Item]) -> Self {
        let of_term = vec![(0, 0); graph.terms.len()];
        let mut places = Self { graph, scopes: vec![Vec::new()], of_term, terms: Vec::new() };
        plan.iter().enumerate().for_each(|(top, item)| places.visit(item, 0, top));
        places
    }

    fn visit(&mut self, item: &Item, scope: usize, top: usize) {
        let (term, scope) = match item {
            Item::Term(term) => (*term, scope),
            Item::Nest(nest, body) => {
                let inner = self.scopes.len();
                self.scopes.push([self.scopes[scope].as_slice(), &[(inner, *nest)]].concat());
                body.iter().for_each(|item| self.visit(item, inner, top));
                let Nest::Trials(binder) = nest else { return };
                (*binder, inner)
            }
        };
        self.of_term[term.index()] = (scope, top);
        self.terms.push(term);
    }

    pub fn top(&self, term: TermId) -> usize {
        self.of_term[term.index()].1
    }

    fn inside(&self, term: TermId) -> &[(usize, Nest)] {
        &self.scopes[self.of_term[term.index()].0]
    }

    /// Whether it is a fold along its innermost loop, and so can keep its state in a register.
    pub fn is_accumulator(&self, term: TermId) -> bool {
        let is_innermost =
            matches!(self.inside(term), [.., (_, Nest::Steps(dim, _))] if Some(*dim) == self.graph[term].over());
        is_innermost && self.graph[term].spans.is_empty()
    }

    /// The loops in which a term's result appears.
    pub fn home(&self, term: TermId) -> &[(usize, Nest)] {
        let inside = self.inside(term);
        &inside[..inside.len() - usize::from(self.graph[term].is_binder() || self.is_accumulator(term))]
    }

    /// Whether it writes straight to its stores.
    pub fn is_batch(&self, term: TermId) -> bool {
        match self.graph[term].kind {
            Kind::Fold { .. } => !self.is_accumulator(term),
            Kind::Batch(..) => true,
            Kind::Variable(binder) => matches!(self.graph.instance.program[binder].op, Op::Optimise(_)),
            _ => false,
        }
    }

    pub fn route(&self, reader: TermId, slot: usize) -> Route {
        let graph = self.graph;
        let term = graph[reader].operands[slot];
        if graph[term].is_leaf() {
            return Route::Leaf;
        }
        let (home, inside) = (self.home(term), self.inside(reader));
        let common = home.iter().zip(inside).take_while(|(a, b)| a.0 == b.0).count();
        for (level, (_, nest)) in home[..common].iter().enumerate() {
            let Some(dim) = nest.dim() else { continue };
            let distance = match graph.reach(reader, slot, dim) {
                Reach::Aligned => continue,
                Reach::Behind(_, distance) if graph.options.uses(Optimisation::Window) => distance,
                _ => usize::MAX,
            };
            if distance >= graph.length(dim) / 2 || self.is_batch(term) {
                return Route::Store { level, window: None };
            }
            if distance == 1
                && graph.as_shift(reader).is_some()
                && level + 1 == home.len()
                && home.len() == inside.len()
            {
                return Route::Carry;
            }
            return Route::Store { level, window: Some((distance + 1).next_power_of_two()) };
        }
        let needs_store = matches!((&graph[reader].kind, slot), (Kind::Gather(_), 0) | (Kind::Batch(..), _));
        if common == home.len() && !needs_store && !self.is_batch(term) {
            return Route::Register;
        }
        Route::Store { level: common, window: None }
    }
}
