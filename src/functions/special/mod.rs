//! The functions behind the distributions, each accurate in both tails.

pub mod beta;
pub mod gamma;
pub mod normal;

/// The chances of being at most a value, and above it. Each keeps its digits when it is tiny.
#[derive(Debug, Clone, Copy)]
pub struct Tails {
    pub lower: f64,
    pub upper: f64,
}

impl Tails {
    pub fn lower(lower: f64) -> Self {
        Self { lower, upper: 1.0 - lower }
    }

    pub fn upper(upper: f64) -> Self {
        Self::lower(upper).swapped()
    }

    pub fn swapped(self) -> Self {
        Self { lower: self.upper, upper: self.lower }
    }
}

/// More terms than any series or fraction needs for a shape below 1e10.
const MOST_TERMS: u32 = 1_000_000;

/// `first + a1 / (b1 + a2 / (b2 + …))`, by Lentz's method. `term` gives each a and b.
fn continued_fraction(first: f64, term: impl Fn(f64) -> (f64, f64)) -> f64 {
    let not_zero = |number: f64| if number == 0.0 { 1e-150 } else { number };
    let (mut value, mut above, mut below) = (not_zero(first), not_zero(first), 0.0);
    for (a, b) in (1..MOST_TERMS).map(f64::from).map(term) {
        (above, below) = (not_zero(b + a / above), 1.0 / not_zero(b + a * below));
        value *= above * below;
        if (above * below - 1.0).abs() <= f64::EPSILON || value.is_nan() {
            return value;
        }
    }
    f64::NAN
}

/// Where a distribution on the whole line has these tails. `measure` gives the tails and the density at a point.
///
/// The density must be log-concave. So, then, is each tail, and Newton's method on its logarithm cannot go astray.
fn invert(target: Tails, start: f64, measure: impl Fn(f64) -> (Tails, f64)) -> f64 {
    let (wanted, rising) = if target.lower <= target.upper { (target.lower, 1.0) } else { (target.upper, -1.0) };
    let (mut at, mut last_seen, mut retreat) = (start, None, 1.0);
    for _ in 0..300 {
        let (tails, density) = measure(at);
        let tail = if rising > 0.0 { tails.lower } else { tails.upper };
        if tail < 1e-305 {
            at = last_seen.map_or(at + rising * retreat, |seen: f64| seen.midpoint(at));
            retreat *= 2.0;
            continue;
        }
        let reach = 5.0 + at.abs();
        let step = (rising * (wanted / tail).ln() * tail / density).clamp(-reach, reach);
        if step.abs() <= 1e-11 * (tail / density).min(1.0) + 4.0 * f64::EPSILON * (1.0 + at.abs()) || step.is_nan() {
            return at + step;
        }
        (last_seen, at) = (Some(at), at + step);
    }
    f64::NAN
}
