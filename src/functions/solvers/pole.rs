//! Tells a minimum from a pole, such as `LN(x)` has at 0, beside which an optimiser stops only for want of digits.

use super::Trial;
use super::scaled::Evaluate;

/// An objective of this size stopped falling because it overflowed.
const VAST: f64 = 1e300;

/// Steps along an unknown, as shares of its size.
const FIRST_STEP: f64 = 1e-3;
const LAST_STEP: f64 = 1e-13;
const MOST_STEPS: usize = 1000;

/// Whether the objective falls without limit beside `point`, along one unknown and within the constraints.
pub fn is_beside_pole(point: &[f64], evaluate: &Evaluate) -> bool {
    let here = evaluate.borrow_mut()(point);
    let along = |(unknown, &at): (usize, &f64)| {
        let objective = |at: f64| {
            let mut moved = point.to_vec();
            moved[unknown] = at;
            let trial = evaluate.borrow_mut()(&moved);
            if breaks_more(&trial, &here) { f64::NAN } else { trial.objective }
        };
        // The smallest numbers have too few digits to step among.
        at != 0.0 && sinks(at.abs().max(1e-200).copysign(at), objective)
    };
    here.objective < -VAST || point.iter().enumerate().any(along)
}

fn breaks_more(trial: &Trial, before: &Trial) -> bool {
    trial.equalities.iter().zip(&before.equalities).any(|(now, was)| now.abs() > was.abs())
        || trial.inequalities.iter().zip(&before.inequalities).any(|(&now, was)| now > was.max(0.0))
}

/// Walks downhill in ever shorter steps. The objective levels out towards a minimum, even at a kink, but not towards a pole.
fn sinks(mut at: f64, objective: impl Fn(f64) -> f64) -> bool {
    let size = at.abs();
    let (mut step, mut lowest, mut first_rise) = (FIRST_STEP * size, objective(at), None);
    for _ in 0..MOST_STEPS {
        let sides = [at + step, at - step].map(|side| (side, objective(side)));
        if let Some(lower) = sides.into_iter().find(|&(_, height)| height < lowest) {
            ((at, lowest), step) = (lower, 2.0 * step);
            continue;
        }
        let rise = sides.iter().map(|(_, height)| height - lowest).fold(0.0, f64::max);
        if rise <= 1e-3 * *first_rise.get_or_insert(rise) + 1e-9 * lowest.abs() {
            return false;
        }
        step /= 8.0;
        if step < LAST_STEP * size {
            // At a jump it does not level out either, but falls only once.
            return [1.0, -1.0].into_iter().any(|side| {
                let heights = [1e2, 1e3, 1e4, 1e5].map(|far| objective(at + side * far * LAST_STEP * size));
                let [near, middle, far] = [0, 1, 2].map(|stretch| heights[stretch + 1] - heights[stretch]);
                far > 0.0 && middle > 0.9 * far && near > 0.9 * middle
            });
        }
    }
    false
}
