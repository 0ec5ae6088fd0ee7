//! Roots, integrals and optima.

use super::Failure;
use crate::ir::Goal;

/// A root or an integral, one trial at a time, so that a block of them can advance together.
#[derive(Debug, Clone)]
pub struct Searcher {}

#[derive(Debug, Clone, PartialEq)]
pub enum Step {
    /// Evaluate the body here, and report it.
    Try(f64),
    /// The result, which is blank or an error if a bound or the body was.
    Done(Result<f64, Failure>),
}

impl Searcher {
    /// The bounds are any cells.
    pub fn start(_goal: Goal, _low: f64, _high: f64) -> (Self, Step) {
        todo!()
    }

    /// Takes the body's cell at the last trial, which may be blank or an error.
    pub fn report(&mut self, _body: f64) -> Step {
        todo!()
    }
}

/// A problem's value at one trial point. The constraints are as many at every point, and a blank one does not bind.
#[derive(Debug, Clone, Default)]
pub struct Trial {
    pub objective: f64,
    /// Each must be 0.
    pub equalities: Vec<f64>,
    /// Each must be at most 0.
    pub inequalities: Vec<f64>,
}

/// The point at which the objective is least.
pub fn minimise(_start: &[f64], _evaluate: &mut dyn FnMut(&[f64]) -> Trial) -> Result<Vec<f64>, Failure> {
    todo!()
}
