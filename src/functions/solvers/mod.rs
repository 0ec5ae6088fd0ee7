//! Roots, integrals and optima.

mod brent;
mod integral;
mod minimise;
mod pole;
mod root;
mod scaled;
#[cfg(test)]
mod tests;

pub use minimise::minimise;

use super::Failure;
use crate::ir::{Goal, cell};

/// A root or an integral, one trial at a time, so that a block of them can advance together.
#[derive(Debug, Clone)]
pub struct Searcher(Search);

#[derive(Debug, Clone)]
enum Search {
    Root(root::Root),
    Integral(Box<integral::Integral>),
    Finished(f64),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Step {
    /// Evaluate the body here, and report it.
    Try(f64),
    /// The result, which is blank or an error if a bound or the body was.
    Done(Result<f64, Failure>),
}

impl Searcher {
    /// The bounds are any cells.
    pub fn start(goal: Goal, low: f64, high: f64) -> (Self, Step) {
        let finished = |cell| (Self(Search::Finished(cell)), Step::Done(Ok(cell)));
        match (cell::passed_on(&[low, high]), goal) {
            (Some(status), _) => finished(status),
            (None, Goal::Root) => (Self(Search::Root(root::Root::new(low, high))), Step::Try(low)),
            (None, Goal::Integral) if low == high => finished(0.0),
            (None, Goal::Integral) => {
                let integral = integral::Integral::new(low, high);
                let step = Step::Try(integral.trial());
                (Self(Search::Integral(Box::new(integral))), step)
            }
        }
    }

    /// Takes the body's cell at the last trial, which may be blank or an error.
    pub fn report(&mut self, body: f64) -> Step {
        match &mut self.0 {
            Search::Root(root) => root.report(body),
            Search::Integral(integral) => integral.report(body),
            Search::Finished(cell) => Step::Done(Ok(*cell)),
        }
    }
}

/// A whole search, for a body that is a Rust function.
pub fn search(goal: Goal, low: f64, high: f64, mut body: impl FnMut(f64) -> f64) -> Result<f64, Failure> {
    let (mut searcher, mut step) = Searcher::start(goal, low, high);
    loop {
        match step {
            Step::Try(trial) => step = searcher.report(cell::checked(body(trial))),
            Step::Done(result) => return result,
        }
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
