//! A problem restated so that its unknowns, objective and constraints are all of about size 1, as `basin` needs.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use basin::{
    ConstraintDescription, ConstraintJacobian, ConstraintSet, ConstraintSolveError, Constraints, CostFunction,
    DenseMatrix, Executor, Gradient, NelderMead, NoBounds, NoLinearConstraints, NonlinearBlock, NonlinearBlocks,
    NonlinearEqualityValues, NonlinearInequalityValues, SelectedFirstOrderState, SimplexProgress, Slsqp,
};
use nalgebra::DVector;

use super::Trial;
use crate::ir::cell::is_blank;

pub type Evaluate<'a> = RefCell<&'a mut dyn FnMut(&[f64]) -> Trial>;

/// The step of a central difference: about the cube root of a float's precision.
const STEP: f64 = 6e-6;

/// A step long enough that a kink does not pass for a great curvature.
const STRIDE: f64 = 0.1;

/// How far a scaled constraint may be broken.
pub const SLACK: f64 = 1e-9;

/// Its rows are the objective, then the equalities, then the inequalities.
#[derive(Clone)]
pub struct Scaled<'a, 'e> {
    evaluate: &'a Evaluate<'e>,
    /// The size of each unknown.
    sizes: &'a [f64],
    /// The size of each row.
    units: Vec<f64>,
    /// The rows that the optimiser sees. An equality that the others imply would stop it.
    equalities: Vec<usize>,
    inequalities: Vec<usize>,
    /// Whether the objective has a kink where the units were taken, so that its slopes mislead.
    pub is_kinked: bool,
    last_rows: Memo<Vec<f64>>,
    last_slopes: Memo<Slopes>,
}

type Memo<T> = RefCell<Option<(Vec<f64>, Rc<T>)>>;

struct Slopes {
    /// For each unknown, the slope of each row.
    columns: Vec<Vec<f64>>,
    /// The objective's greatest second derivative.
    curvature: f64,
}

impl<'a, 'e> Scaled<'a, 'e> {
    /// Takes its units from the slopes at `point`.
    pub fn around(evaluate: &'a Evaluate<'e>, point: &[f64], sizes: &'a [f64]) -> Self {
        let trial = evaluate.borrow_mut()(point);
        let first_inequality = 1 + trial.equalities.len();
        let count = first_inequality + trial.inequalities.len();
        let mut scaled = Self {
            evaluate,
            sizes,
            units: vec![1.0; count],
            equalities: Vec::new(),
            inequalities: (first_inequality..count).collect(),
            is_kinked: false,
            last_rows: Memo::default(),
            last_slopes: Memo::default(),
        };
        let at = scaled.shrink(point);
        let (rows, slopes) = (scaled.rows(&at), scaled.slopes(&at));
        let normal = |row: usize| DVector::from_iterator(at.len(), slopes.columns.iter().map(|column| column[row]));
        let bend = |unknown: usize| {
            let [above, below] = scaled.either_side(&at, unknown, STRIDE);
            (above[0] - 2.0 * rows[0] + below[0]).abs() / (STRIDE * STRIDE)
        };
        // A steep wall a stride away says nothing of the objective here.
        let bend = (0..at.len()).map(bend).fold(0.0, f64::max).min(slopes.curvature);
        for (row, unit) in scaled.units.iter_mut().enumerate() {
            let steepest = normal(row).amax().max(if row == 0 { bend } else { 0.0 });
            *unit = [steepest, rows[row].abs()].into_iter().find(|size| size.is_normal()).unwrap_or(1.0);
        }
        scaled.is_kinked = slopes.curvature > 100.0 * scaled.units[0];
        let mut directions: Vec<DVector<f64>> = Vec::new();
        for row in 1..first_inequality {
            let novel =
                directions.iter().fold(normal(row) / scaled.units[row], |rest, old| &rest - old * old.dot(&rest));
            if novel.norm() > 1e-7 {
                directions.push(novel.normalize());
                scaled.equalities.push(row);
            }
        }
        Self { last_rows: Memo::default(), last_slopes: Memo::default(), ..scaled }
    }

    /// Sequential quadratic programming. Gives where it stopped, and whether it ran out of iterations on its way.
    pub fn descend(&self, point: &[f64]) -> (Vec<f64>, bool) {
        let (next, was_cut_short) = self.slsqp(point);
        if self.judge(&next).1 <= SLACK {
            return (next, was_cut_short);
        }
        // The objective's rounding can hide the gain of a last step on to the constraints, so that is made without it.
        let mut aimless = Self { last_rows: Memo::default(), last_slopes: Memo::default(), ..self.clone() };
        aimless.units[0] = f64::INFINITY;
        (aimless.slsqp(&next).0, was_cut_short)
    }

    fn slsqp(&self, point: &[f64]) -> (Vec<f64>, bool) {
        let (solver, iterations) =
            (Slsqp::new().with_absolute_accuracy_tolerance(1e-16), 100 + 10 * point.len() as u64);
        let at = self.shrink(point);
        let executor = Executor::new(self, solver, SelectedFirstOrderState::new(at.clone()));
        let Ok(result) = executor.max_iter(iterations).run() else { return (point.to_vec(), false) };
        // At a corner of the constraints it may spend every iteration on their rounding.
        let has_moved = result.param().iter().zip(&at).any(|(end, start)| (end - start).abs() > SLACK);
        (self.expand(result.param()), has_moved && result.iter() >= iterations)
    }

    /// Nelder and Mead's method, which gets past the kinks and saddles that stop a method of slopes.
    pub fn crawl(&self, point: &[f64]) -> Vec<f64> {
        let afresh = |at: Vec<f64>, step: f64| {
            let solver = NelderMead::adaptive()
                .with_absolute_simplex_size_tolerance(1e-12)
                .with_absolute_simplex_cost_tolerance(1e-13);
            let corners = (0..at.len()).map(|unknown| moved(&at, unknown, step)).chain([at.clone()]).collect();
            let executor = Executor::new(Fenced(self), solver, SimplexProgress::from_simplex(corners));
            let Ok(result) = executor.max_iter(200 * at.len() as u64).run();
            result.param().clone()
        };
        // A simplex can collapse on a ridge, so it is rebuilt in other sizes and directions.
        self.expand(&[1.0, -0.3, 0.03, -0.001].into_iter().fold(self.shrink(point), afresh))
    }

    /// Larger sizes for the unknowns that barely move the objective, as one does that starts at 0 and belongs in millions.
    pub fn wider_sizes(&self, point: &[f64]) -> Option<Vec<f64>> {
        let here = self.judge(point).0;
        let wider = |(unknown, &size): (usize, &f64)| {
            let matters = |step: f64| (self.judge(&moved(point, unknown, step)).0 - here).abs() > 1e-3;
            (0..8).map(|power| size * 100f64.powi(power)).find(|&step| matters(step)).unwrap_or(size)
        };
        Some(self.sizes.iter().enumerate().map(wider).collect()).filter(|sizes: &Vec<f64>| sizes != self.sizes)
    }

    /// The objective, and the most by which a constraint is broken, in their units. An error is infinitely bad.
    pub fn judge(&self, point: &[f64]) -> (f64, f64) {
        let rows = self.rows(&self.shrink(point));
        let first_inequality = rows.len() - self.inequalities.len();
        let breach = |row: usize| if row < first_inequality { rows[row].abs() } else { rows[row] };
        let or_worst = |size: f64| if size.is_nan() { f64::INFINITY } else { size };
        (or_worst(rows[0]), (1..rows.len()).map(breach).map(or_worst).fold(0.0, f64::max))
    }

    fn shrink(&self, point: &[f64]) -> Vec<f64> {
        point.iter().zip(self.sizes).map(|(unknown, size)| unknown / size).collect()
    }

    fn expand(&self, at: &[f64]) -> Vec<f64> {
        at.iter().zip(self.sizes).map(|(unknown, size)| unknown * size).collect()
    }

    fn rows(&self, at: &[f64]) -> Rc<Vec<f64>> {
        remembered(&self.last_rows, at, || {
            if !at.iter().all(|unknown| unknown.is_finite()) {
                return vec![f64::NAN; self.units.len()];
            }
            let Trial { objective, equalities, inequalities } = self.evaluate.borrow_mut()(&self.expand(at));
            let unbound =
                |cells: Vec<f64>, met: f64| cells.into_iter().map(move |cell| if is_blank(cell) { met } else { cell });
            let rows = [objective].into_iter().chain(unbound(equalities, 0.0)).chain(unbound(inequalities, -1.0));
            rows.zip(&self.units).map(|(row, unit)| row / unit).collect()
        })
    }

    /// Central differences, or one-sided ones at the edge of where a formula is defined.
    fn slopes(&self, at: &[f64]) -> Rc<Slopes> {
        remembered(&self.last_slopes, at, || {
            let (here, mut curvature) = (self.rows(at), 0f64);
            let column = |unknown: usize| {
                let step = STEP * at[unknown].abs().max(1.0);
                let [above, below] = self.either_side(at, unknown, step);
                curvature = curvature.max((above[0] - 2.0 * here[0] + below[0]).abs() / (step * step));
                let slope = |row: usize| {
                    let rises = [(above[row] - below[row]) / 2.0, above[row] - here[row], here[row] - below[row]];
                    rises.into_iter().find(|rise| rise.is_finite()).unwrap_or(0.0) / step
                };
                (0..here.len()).map(slope).collect()
            };
            let columns = (0..at.len()).map(column).collect();
            Slopes { columns, curvature }
        })
    }

    fn either_side(&self, at: &[f64], unknown: usize, step: f64) -> [Rc<Vec<f64>>; 2] {
        [step, -step].map(|step| self.rows(&moved(at, unknown, step)))
    }

    fn picked(&self, at: &[f64], wanted: &[usize]) -> Vec<f64> {
        let rows = self.rows(at);
        wanted.iter().map(|&row| rows[row]).collect()
    }
}

fn moved(point: &[f64], unknown: usize, step: f64) -> Vec<f64> {
    let mut moved = point.to_vec();
    moved[unknown] += step;
    moved
}

fn remembered<T>(memo: &Memo<T>, at: &[f64], compute: impl FnOnce() -> T) -> Rc<T> {
    let known = memo.borrow().as_ref().filter(|(last, _)| last == at).map(|(_, result)| result.clone());
    known.unwrap_or_else(|| {
        let result = Rc::new(compute());
        memo.replace(Some((at.to_vec(), result.clone())));
        result
    })
}

type Answer<T> = Result<T, ConstraintSolveError<Infallible>>;

impl CostFunction for Scaled<'_, '_> {
    type Param = Vec<f64>;
    type Output = f64;
    type Error = Infallible;

    fn cost(&self, at: &Vec<f64>) -> Result<f64, Infallible> {
        Ok(self.rows(at)[0])
    }
}

impl Gradient for Scaled<'_, '_> {
    type Gradient = Vec<f64>;

    fn gradient(&self, at: &Vec<f64>) -> Result<Vec<f64>, Infallible> {
        Ok(self.slopes(at).columns.iter().map(|column| column[0]).collect())
    }
}

impl Constraints for Scaled<'_, '_> {
    type Set = ConstraintSet<NoBounds, NoLinearConstraints, NonlinearBlocks<NonlinearBlock, NonlinearBlock>>;

    fn constraints(&self) -> <Self::Set as ConstraintDescription>::Borrowed<'_> {
        ConstraintSet::new()
            .with_nonlinear_equalities(self.equalities.len())
            .with_nonlinear_inequalities(self.inequalities.len())
    }
}

impl NonlinearEqualityValues for Scaled<'_, '_> {
    type Param = Vec<f64>;
    type Values = Vec<f64>;
    type Error = Infallible;

    fn nonlinear_equalities(&self, at: &Vec<f64>) -> Answer<Vec<f64>> {
        Ok(self.picked(at, &self.equalities))
    }
}

impl NonlinearInequalityValues for Scaled<'_, '_> {
    type Param = Vec<f64>;
    type Values = Vec<f64>;
    type Error = Infallible;

    fn nonlinear_inequalities(&self, at: &Vec<f64>) -> Answer<Vec<f64>> {
        Ok(self.picked(at, &self.inequalities))
    }
}

impl ConstraintJacobian for Scaled<'_, '_> {
    type Param = Vec<f64>;
    type Jacobian = DenseMatrix;
    type Error = Infallible;

    fn constraint_jacobian(&self, at: &Vec<f64>) -> Answer<DenseMatrix> {
        let (slopes, rows) = (self.slopes(at), [self.equalities.as_slice(), &self.inequalities].concat());
        Ok(DenseMatrix::from_fn(rows.len(), at.len(), |row, unknown| slopes.columns[unknown][rows[row]]))
    }
}

/// The objective, made infinite wherever a constraint is broken.
struct Fenced<'s, 'a, 'e>(&'s Scaled<'a, 'e>);

impl CostFunction for Fenced<'_, '_, '_> {
    type Param = Vec<f64>;
    type Output = f64;
    type Error = Infallible;

    fn cost(&self, at: &Vec<f64>) -> Result<f64, Infallible> {
        let (objective, breach) = self.0.judge(&self.0.expand(at));
        Ok(if breach > 1e-14 { f64::INFINITY } else { objective })
    }
}
