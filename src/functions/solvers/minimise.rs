//! Finds a local minimum under constraints, and trusts it only when a fresh start from there finds nothing better.

use std::cell::RefCell;

use super::Trial;
use super::pole::is_beside_pole;
use super::scaled::{Evaluate, SLACK, Scaled};
use crate::functions::{Failure, brief};
use crate::ir::cell::{self, is_error};
use crate::ir::{BLANK, ErrorKind};

const MOST_ROUNDS: usize = 12;

/// If an unknown ends so many times smaller than it started, the search is made again from there, at most so often.
const FAR_SMALLER: f64 = 1e3;
const MOST_RESTARTS: usize = 2;

/// Each step costs the cube of this.
const MOST_UNKNOWNS: usize = 1000;

/// A method without slopes is of no use with more unknowns than this.
const MOST_TO_CRAWL: usize = 8;

/// A gain in the scaled objective that is no more than rounding.
const NEGLIGIBLE: f64 = 1e-11;

/// The point at which the objective is least. An unknown whose start is blank stays blank.
///
/// The outer error is the first that `evaluate` gives, after which it is not called again.
pub fn minimise<E>(
    start: &[f64],
    mut evaluate: impl FnMut(&[f64]) -> Result<Trial, E>,
) -> Result<Result<Vec<f64>, Failure>, E> {
    // The optimiser cannot be stopped half-way, so after an error it is fed its first trial until it ends.
    let (first, mut error) = (evaluate(start)?, None);
    let result = from_start(start, &first, &mut |unknowns| {
        let trial = error.is_none().then(|| evaluate(unknowns).map_err(|why| error = Some(why)).ok());
        trial.flatten().unwrap_or_else(|| first.clone())
    });
    error.map_or(Ok(result), Err)
}

fn from_start(start: &[f64], first: &Trial, evaluate: &mut dyn FnMut(&[f64]) -> Trial) -> Result<Vec<f64>, Failure> {
    let known: Vec<f64> = start.iter().copied().filter(|cell| !cell.is_nan()).collect();
    if known.is_empty() || start.iter().any(|&cell| is_error(cell)) {
        return Ok(vec![cell::passed_on(start).unwrap_or(BLANK); start.len()]);
    }
    if known.len() > MOST_UNKNOWNS {
        return Err(Failure::num(format!("there are {} unknowns, and the limit is {MOST_UNKNOWNS}", known.len())));
    }
    let constraints = first.equalities.iter().chain(&first.inequalities);
    for (what, &cell) in
        [("the objective", &first.objective)].into_iter().chain(constraints.map(|cell| ("a constraint", cell)))
    {
        if let Some(kind) = ErrorKind::of(cell) {
            return Err(Failure::passed_on(kind, format!("{what} is {} at the start", kind.spelling())));
        }
    }
    if first.objective.is_nan() {
        return Ok(vec![BLANK; start.len()]);
    }
    let with_blanks = |unknowns: &[f64]| -> Vec<f64> {
        let mut unknowns = unknowns.iter().copied();
        start.iter().map(|cell| if cell.is_nan() { BLANK } else { unknowns.next().unwrap_or(BLANK) }).collect()
    };
    let may_crawl = known.len() <= MOST_TO_CRAWL && first.equalities.is_empty();
    let mut evaluate = |unknowns: &[f64]| evaluate(&with_blanks(unknowns));
    let evaluate: &Evaluate = &RefCell::new(&mut evaluate);
    let found = with_restarts(known, may_crawl, evaluate)?;
    if is_beside_pole(&found, evaluate) { Err(unbounded()) } else { Ok(with_blanks(&found)) }
}

fn unbounded() -> Failure {
    Failure::num("the objective improves without limit; a constraint may be missing")
}

/// Steps and tolerances follow the sizes at the start, and so are too coarse for an unknown that ends far smaller.
fn with_restarts(mut point: Vec<f64>, may_crawl: bool, evaluate: &Evaluate) -> Result<Vec<f64>, Failure> {
    let mut sizes = sizes_of(&point);
    let mut result = improve(&mut point, &sizes, may_crawl, evaluate);
    for _ in 0..MOST_RESTARTS {
        let before = std::mem::replace(&mut sizes, sizes_of(&point));
        if sizes.iter().zip(before).all(|(&size, before)| size >= before / FAR_SMALLER) {
            break;
        }
        result = improve(&mut point, &sizes, may_crawl, evaluate).or(result);
    }
    result
}

/// An unknown that is about 0 is taken to be as large as the largest.
fn sizes_of(point: &[f64]) -> Vec<f64> {
    let largest = point.iter().fold(0.0, |largest: f64, unknown| largest.max(unknown.abs()));
    let typical =
        |unknown: &f64| [unknown.abs(), largest].into_iter().find(|&size| size > 1e-9 * largest).unwrap_or(1.0);
    point.iter().map(typical).collect()
}

/// Moves `point` as far as it gets, even if it fails.
fn improve(
    point: &mut Vec<f64>,
    first_sizes: &[f64],
    may_crawl: bool,
    evaluate: &Evaluate,
) -> Result<Vec<f64>, Failure> {
    let (start, mut sizes, mut is_feasible) = (point.clone(), first_sizes.to_vec(), true);
    for round in 0..MOST_ROUNDS {
        let problem = Scaled::around(evaluate, point, &sizes);
        let (objective, breach) = problem.judge(point);
        let (mut next, was_cut_short) = problem.descend(point);
        let (mut next_objective, next_breach) = problem.judge(&next);
        is_feasible = next_breach <= SLACK;
        if breach <= SLACK && (!is_feasible || next_objective > objective + NEGLIGIBLE) {
            (next, next_objective, is_feasible) = (point.clone(), objective, true);
        }
        let rounding = NEGLIGIBLE + 1e-14 * objective.abs();
        let has_settled = !was_cut_short && next_objective >= objective - rounding;
        if round > 0 && breach <= SLACK && (has_settled || (may_crawl && problem.is_kinked)) {
            let is_better = |other: &Vec<f64>| {
                let (objective, breach) = problem.judge(other);
                objective < next_objective - rounding && breach <= SLACK
            };
            let may_crawl = may_crawl && (problem.is_kinked || next == start);
            let widened =
                problem.wider_sizes(&next).map(|sizes| Scaled::around(evaluate, &next, &sizes).descend(&next).0);
            match widened.filter(is_better).or_else(|| may_crawl.then(|| problem.crawl(&next)).filter(is_better)) {
                Some(better) => next = better,
                None => {
                    *point = tidied(next, &sizes, &problem);
                    return Ok(point.clone());
                }
            }
        }
        *point = next;
        if point.iter().zip(first_sizes).any(|(unknown, size)| unknown.abs() > 1e15 * size.max(1.0)) {
            return Err(unbounded());
        }
        sizes = point.iter().zip(first_sizes).map(|(unknown, size)| unknown.abs().max(size / 100.0)).collect();
    }
    let last = evaluate.borrow_mut()(point);
    let worst = last.equalities.iter().map(|cell| cell.abs()).chain(last.inequalities).fold(0.0, f64::max);
    Err(Failure::num(if is_feasible {
        format!(
            "the optimiser did not settle: the objective was still moving, at a size of {}",
            brief(last.objective.abs())
        )
    } else {
        format!("no point was found that meets the constraints: the last residual was {}", brief(worst))
    }))
}

/// An unknown that rests on a bound such as 0 or 25% misses it by rounding; this puts it there.
fn tidied(point: Vec<f64>, sizes: &[f64], problem: &Scaled) -> Vec<f64> {
    let tidy = |(&unknown, &size): (&f64, &f64)| {
        let short = format!("{unknown:.5e}").parse().unwrap_or(unknown);
        [0.0, short].into_iter().find(|round| (round - unknown).abs() <= 1e-10 * size).unwrap_or(unknown)
    };
    let tidy: Vec<f64> = point.iter().zip(sizes).map(tidy).collect();
    let (objective, breach) = problem.judge(&tidy);
    if objective.is_finite() && breach <= SLACK { tidy } else { point }
}
