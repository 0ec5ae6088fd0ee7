//! Where a formula stands: the names that it sees, and what its draws depend on.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::checks::Tolerance;
use super::items::ScopeId;
use crate::functions::random::seed;
use crate::ir::{DimId, NodeId, Shape};

#[derive(Clone)]
pub struct Context {
    pub scope: ScopeId,
    pub variant: Option<usize>,
    /// In a function, which sees nothing but `locals`.
    pub is_in_function: bool,
    /// Later ones hide earlier ones, and all hide the scope's names.
    pub locals: Vec<(String, Local)>,
    /// A draw is fresh along these.
    pub draws: Shape,
    pub tolerance: Option<Rc<Tolerance>>,
    stream: u64,
    /// How often the formula has called each function so far.
    calls: Rc<RefCell<FxHashMap<String, usize>>>,
}

#[derive(Clone, Copy)]
pub enum Local {
    Value(NodeId),
    Dimension(DimId),
}

impl Context {
    pub fn new(scope: ScopeId, variant: Option<usize>, stream: u64) -> Self {
        let (locals, draws, calls) = Default::default();
        Self { scope, variant, is_in_function: false, locals, draws, tolerance: None, stream, calls }
    }

    pub fn with(&self, name: &str, local: Local) -> Self {
        let mut context = self.clone();
        context.locals.push((name.to_owned(), local));
        context
    }

    pub fn in_scope(&self, scope: ScopeId) -> Self {
        Self { scope, ..self.clone() }
    }

    pub fn drawing_along(&self, dims: &[DimId]) -> Self {
        Self { draws: self.draws.with(dims), ..self.clone() }
    }

    /// For another formula in the same place, whose draws are its own.
    pub fn for_part(&self, name: &str) -> Self {
        Self { stream: seed::hash_text(self.stream, name), calls: Rc::default(), ..self.clone() }
    }

    /// For building the same part of a formula again, with the same draws.
    pub fn for_trial(&self) -> Self {
        Self { calls: Rc::new(RefCell::new(self.calls.borrow().clone())), ..self.clone() }
    }

    pub fn local(&self, name: &str) -> Option<Local> {
        self.locals.iter().rev().find(|(other, _)| other == name).map(|&(_, local)| local)
    }

    /// Counts a call of this function. Gives which call it is, from 1, and the stream of its draws.
    pub fn count_call(&self, function: &str) -> (usize, u64) {
        let mut calls = self.calls.borrow_mut();
        let count = calls.entry(function.to_owned()).or_default();
        *count += 1;
        (*count, seed::hash_text(self.stream, &format!("{function} {count}")))
    }
}
