//! The gamma distribution of scale 1, and the Poisson probability that goes with it.

use std::f64::consts::TAU;

use super::{MOST_TERMS, Tails, continued_fraction, invert, normal};

/// What Stirling's formula leaves out of `ln(n!)`.
pub(super) fn stirling_error(n: f64) -> f64 {
    if n < 15.0 {
        return libm::lgamma(n + 1.0) - (n + 0.5) * n.ln() + n - TAU.ln() / 2.0;
    }
    let terms = [1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0];
    terms.iter().rev().fold(0.0, |later, term| term + later / (n * n)) / n
}

/// `count * ln(count / mean) + mean - count`, which keeps its digits when the two are close.
pub(super) fn deviance(count: f64, mean: f64) -> f64 {
    let ratio = (count - mean) / (count + mean);
    if ratio.abs() >= 0.1 {
        let log = if (count / mean).is_normal() { (count / mean).ln() } else { count.ln() - mean.ln() };
        return count * log + mean - count;
    }
    let odd_powers = (1..9).rev().fold(0.0, |later, term| (later + 1.0 / f64::from(2 * term + 1)) * ratio * ratio);
    ratio * (count - mean + 2.0 * count * odd_powers)
}

/// The logarithm of the Poisson probability of a count, which need not be whole, in Loader's form (2000).
pub fn ln_poisson(count: f64, mean: f64) -> f64 {
    match count {
        0.0 => -mean,
        _ => -stirling_error(count) - deviance(count, mean) - (TAU * count).ln() / 2.0,
    }
}

/// The density at `x`, times `x`.
fn weight(x: f64, shape: f64) -> f64 {
    shape * ln_poisson(shape, x).exp()
}

pub fn density(x: f64, shape: f64) -> f64 {
    if x == 0.0 { x.powf(shape - 1.0) } else { (ln_poisson(shape, x) + shape.ln() - x.ln()).exp() }
}

pub fn tails(x: f64, shape: f64) -> Tails {
    if x.is_infinite() {
        return Tails::upper(0.0);
    }
    weighted_tails(x, shape, weight(x, shape))
}

fn weighted_tails(x: f64, shape: f64, weight: f64) -> Tails {
    match weight {
        0.0 => Tails::lower(f64::from(x > shape)),
        _ if x < shape + 1.0 => Tails::lower((weight * series(x, shape)).min(1.0)),
        _ => {
            Tails::upper(weight / continued_fraction(x + 1.0 - shape, |n| (n * (shape - n), x + 2.0 * n + 1.0 - shape)))
        }
    }
}

fn series(x: f64, shape: f64) -> f64 {
    let (mut term, mut sum) = (1.0 / shape, 1.0 / shape);
    for n in 1..MOST_TERMS {
        term *= x / (shape + f64::from(n));
        sum += term;
        if term <= sum * 1e-17 {
            return sum;
        }
    }
    f64::NAN
}

pub fn quantile(target: Tails, shape: f64) -> f64 {
    // Near zero the distribution function is a power, and further out the cube root is nearly normal.
    let ln_least = (target.lower.ln() + libm::lgamma(shape + 1.0)) / shape;
    if ln_least < -40.0 {
        return ln_least.exp();
    }
    let z = if target.lower < 0.5 { normal::quantile(target.lower) } else { -normal::quantile(target.upper) };
    let cube_root = 1.0 - 1.0 / (9.0 * shape) + z / (3.0 * shape.sqrt());
    let start = (shape.ln() + 3.0 * cube_root.ln()).max(ln_least);
    let measure = |log: f64| {
        let weight = weight(log.exp(), shape);
        (weighted_tails(log.exp(), shape, weight), weight)
    };
    invert(target, start, measure).exp()
}
