//! The block evaluator's own graph: what the wanted nodes need, with equal terms shared and labels known.

mod cycles;
mod decisions;
mod edges;
mod facts;
mod linear;
mod lower;
mod reductions;
mod renames;
mod simplify;
mod tabulate;

use std::sync::{Arc, OnceLock};

pub use cycles::{Guess, Stuck, order_cycles};
pub use edges::{Direction, Reach};
pub use facts::Facts;
pub use linear::Linear;
pub use lower::lower;
use rustc_hash::FxHashMap;
pub use tabulate::tabulate;

use super::Options;
use super::map::Map;
use crate::engine::Instance;
use crate::ir::{DimId, Fold, Goal, NodeId, PrimitiveId, Shape};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TermId(pub u32);

pub struct Graph<'a> {
    pub instance: &'a Instance,
    pub options: &'a Options,
    pub terms: Vec<Term>,
    pub known: Vec<Known>,
    /// Of the program's dimensions, and then of the graph's own.
    pub lengths: Vec<usize>,
    pub roots: Vec<Root>,
    pub guesses: Vec<Guess>,
    /// The node for which terms are being added.
    origin: NodeId,
    shared: FxHashMap<(Kind, Vec<TermId>, Shape), TermId>,
}

#[derive(Debug, Clone)]
pub struct Term {
    pub kind: Kind,
    pub operands: Vec<TermId>,
    /// The dimensions along which it is computed a cell at a time. It has only those on which it depends.
    pub free: Shape,
    /// Its other dimensions, along which one computation gives every cell, the last varying fastest.
    pub spans: Vec<DimId>,
    pub origin: NodeId,
    /// Whether it lies on a cycle or in a search, or reads something that does.
    pub is_looped: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The bits of a cell.
    Constant(u64),
    /// This entry of `Graph::known`.
    Known(usize),
    Linear(Linear),
    Copy,
    Map(Map),
    /// Its operands are the source, the default, and the position for each computed key.
    Gather(Vec<Key>),
    /// The state of a fold that begins with the cell whose bits are `start`. Its operands are the state to add,
    /// and the position along each of `by`.
    Fold {
        fold: Fold,
        start: u64,
        over: DimId,
        by: Vec<DimId>,
    },
    /// It reads each operand whole along these dimensions.
    Batch(Job, Vec<Vec<DimId>>),
    /// The trial value of this binder.
    Variable(NodeId),
    /// Its operands are the variable, the body and the two bounds.
    Search(Goal),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Job {
    /// The filter, if there is one, is the last operand.
    Kernel {
        primitive: PrimitiveId,
        axes: [Vec<DimId>; 2],
        has_filter: bool,
        descending: bool,
    },
    Running {
        fold: Fold,
        descending: bool,
    },
    /// Its operands are the variable, the objective, the start, and each constraint's residual.
    Optimise {
        maximise: bool,
        is_equality: Vec<bool>,
    },
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub dim: DimId,
    pub place: Place,
    /// It is guessed to point only at earlier steps of a scan in this direction.
    pub earlier: Option<Direction>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Place {
    Linear(Linear),
    /// An operand gives a whole number, which is `first` at the first position.
    Computed {
        first: i64,
    },
}

#[derive(Debug, Clone)]
pub struct Known {
    pub cells: Arc<Vec<f64>>,
    /// The last varies fastest.
    pub layout: Vec<DimId>,
    facts: OnceLock<Option<Facts>>,
}

/// A term to compute and keep.
#[derive(Debug, Clone)]
pub struct Root {
    pub term: TermId,
    pub layout: Vec<DimId>,
}

impl<'a> Graph<'a> {
    fn new(instance: &'a Instance, options: &'a Options) -> Self {
        Self {
            instance,
            options,
            terms: Vec::new(),
            known: Vec::new(),
            lengths: instance.labels.iter().map(|labels| labels.as_ref().map_or(0, |labels| labels.len())).collect(),
            roots: Vec::new(),
            guesses: Vec::new(),
            origin: NodeId(0),
            shared: FxHashMap::default(),
        }
    }

    pub fn length(&self, dim: DimId) -> usize {
        self.lengths[dim.index()]
    }

    pub fn size<'d>(&self, dims: impl IntoIterator<Item = &'d DimId>) -> usize {
        dims.into_iter().fold(1, |size, &dim| size.saturating_mul(self.length(dim)))
    }

    /// The first and last position.
    pub fn span(&self, dim: DimId) -> (f64, f64) {
        (0.0, self.length(dim).saturating_sub(1) as f64)
    }

    /// The terms that the roots need and that take computing.
    pub fn live(&self) -> Vec<TermId> {
        let roots: Vec<_> = self.roots.iter().map(|root| root.term).collect();
        let is_live = self.upstream(&roots, |_| true);
        (0..self.terms.len() as u32)
            .map(TermId)
            .filter(|&term| is_live[term.index()] && !self[term].is_leaf())
            .collect()
    }

    /// For each term, whether it is one of `terms`, or is read by one that is and whose operands it `follows`.
    fn upstream(&self, terms: &[TermId], follows: impl Fn(TermId) -> bool) -> Vec<bool> {
        let (mut is_reached, mut stack) = (vec![false; self.terms.len()], terms.to_vec());
        while let Some(term) = stack.pop() {
            if !std::mem::replace(&mut is_reached[term.index()], true) && follows(term) {
                stack.extend(&self[term].operands);
            }
        }
        is_reached
    }

    pub fn duplicate(&mut self, term: TermId) -> TermId {
        self.terms.push(self[term].clone());
        TermId(self.terms.len() as u32 - 1)
    }

    fn new_dimension(&mut self, length: usize) -> DimId {
        self.lengths.push(length);
        DimId(self.lengths.len() as u32 - 1)
    }

    /// A term that is shared with no other.
    fn push(&mut self, kind: Kind, operands: Vec<TermId>, free: Shape, spans: Vec<DimId>) -> TermId {
        let is_looped = matches!(kind, Kind::Variable(_)) || operands.iter().any(|&operand| self[operand].is_looped);
        self.terms.push(Term { kind, operands, free, spans, origin: self.origin, is_looped });
        TermId(self.terms.len() as u32 - 1)
    }

    fn add(&mut self, kind: Kind, operands: Vec<TermId>, free: Shape, spans: Vec<DimId>) -> TermId {
        let key = (kind, operands, free);
        if let Some(&term) = self.shared.get(&key) {
            return term;
        }
        let term = self.push(key.0.clone(), key.1.clone(), key.2.clone(), spans);
        self.shared.insert(key, term);
        term
    }

    fn constant(&mut self, cell: f64) -> TermId {
        self.add(Kind::Constant(cell.to_bits()), Vec::new(), Shape::default(), Vec::new())
    }

    fn array(&mut self, cells: Arc<Vec<f64>>, layout: Vec<DimId>) -> TermId {
        if layout.is_empty() {
            return self.constant(cells[0]);
        }
        let free = layout.iter().copied().collect();
        self.known.push(Known::new(cells, layout));
        self.push(Kind::Known(self.known.len() - 1), Vec::new(), free, Vec::new())
    }

    /// `term`, with at least these dimensions, and with cells that can be read at any position.
    fn stored(&mut self, term: TermId, dims: &[DimId]) -> TermId {
        let shape = self[term].shape();
        if dims.iter().all(|&dim| shape.has(dim)) && !matches!(self[term].kind, Kind::Linear(_)) {
            return term;
        }
        self.add(Kind::Copy, vec![term], shape.with(dims), Vec::new())
    }

    fn shape_of(&self, terms: &[TermId]) -> Shape {
        terms.iter().flat_map(|&term| self[term].free.iter().chain(&self[term].spans)).copied().collect()
    }
}

impl Known {
    fn new(cells: Arc<Vec<f64>>, layout: Vec<DimId>) -> Self {
        Self { cells, layout, facts: OnceLock::new() }
    }

    pub fn facts(&self) -> Option<Facts> {
        *self.facts.get_or_init(|| Facts::of_cells(&self.cells))
    }
}

impl Term {
    pub fn shape(&self) -> Shape {
        self.free.with(&self.spans)
    }

    /// A leaf is read where it is needed, and has no place of its own in a plan.
    pub fn is_leaf(&self) -> bool {
        matches!(self.kind, Kind::Constant(_) | Kind::Known(_) | Kind::Linear(_))
    }

    /// Whether its first operand is its variable.
    pub fn is_binder(&self) -> bool {
        matches!(self.kind, Kind::Search(_) | Kind::Batch(Job::Optimise { .. }, _))
    }

    pub fn constant(&self) -> Option<f64> {
        match self.kind {
            Kind::Constant(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    pub fn over(&self) -> Option<DimId> {
        match self.kind {
            Kind::Fold { over, .. } => Some(over),
            _ => None,
        }
    }

    /// The dimensions along which loops must carry it.
    pub fn space(&self) -> impl Iterator<Item = DimId> {
        self.free.iter().copied().chain(self.over())
    }
}

impl TermId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Index<TermId> for Graph<'_> {
    type Output = Term;

    fn index(&self, term: TermId) -> &Term {
        &self.terms[term.index()]
    }
}

impl std::ops::IndexMut<TermId> for Graph<'_> {
    fn index_mut(&mut self, term: TermId) -> &mut Term {
        &mut self.terms[term.index()]
    }
}
