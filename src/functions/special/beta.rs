//! The beta distribution, and the binomial probability that goes with it.

use std::f64::consts::TAU;

use super::gamma::{deviance, stirling_error};
use super::{Tails, continued_fraction, invert};

/// A number from 0 to 1 with its complement, so that neither loses digits to the other.
#[derive(Debug, Clone, Copy)]
pub struct Share(pub f64, pub f64);

impl Share {
    pub fn of(share: f64) -> Self {
        Self(share, 1.0 - share)
    }

    pub fn of_odds(odds: f64) -> Self {
        Self(1.0 / (1.0 + 1.0 / odds), 1.0 / (1.0 + odds))
    }

    fn ln(self) -> f64 {
        if self.0 < 0.5 { self.0.ln() } else { (-self.1).ln_1p() }
    }

    fn swapped(self) -> Self {
        Self(self.1, self.0)
    }
}

/// The logarithm of the binomial probability of these counts, which need not be whole, in Loader's form (2000).
pub fn ln_binomial(successes: f64, failures: f64, chance: Share) -> f64 {
    let trials = successes + failures;
    match (successes, failures) {
        (0.0, 0.0) => 0.0,
        (0.0, _) => failures * chance.swapped().ln(),
        (_, 0.0) => successes * chance.ln(),
        _ => {
            let stirling = stirling_error(trials) - stirling_error(successes) - stirling_error(failures);
            let deviances = deviance(successes, trials * chance.0) + deviance(failures, trials * chance.1);
            stirling - deviances - (TAU * successes * (failures / trials)).ln() / 2.0
        }
    }
}

/// The density at `x`, times `x * (1 - x)`. It is the density of the logarithm of the odds.
pub fn weight(x: Share, a: f64, b: f64) -> f64 {
    a * (b / (a + b)) * ln_binomial(a, b, x).exp()
}

pub fn density(x: Share, a: f64, b: f64) -> f64 {
    match x {
        Share(0.0, _) => b * 0f64.powf(a - 1.0),
        Share(_, 0.0) => a * 0f64.powf(b - 1.0),
        _ => a * (b / (a + b)) * (ln_binomial(a, b, x) - x.ln() - x.swapped().ln()).exp(),
    }
}

pub fn tails(x: Share, a: f64, b: f64) -> Tails {
    let is_low = x.0 * (b + 1.0) < x.1 * (a + 1.0);
    if is_low { Tails::lower(near_tail(x, a, b)) } else { Tails::upper(near_tail(x.swapped(), b, a)) }
}

/// The continued fraction of DiDonato and Morris (1992), which is quick below the mean.
fn near_tail(share: Share, a: f64, b: f64) -> f64 {
    let (Share(x, y), weight) = (share, weight(share, a, b));
    if weight == 0.0 {
        return 0.0;
    }
    let distance = a * y - b * x + 1.0;
    let fraction = continued_fraction(a * distance / (a + 1.0), |n| {
        let shared = n * (b - n) * x / (a + 2.0 * n - 1.0);
        (
            shared * (a + n - 1.0) * (a + b + n - 1.0) * x / (a + 2.0 * n - 1.0),
            n + shared + (a + n) * (distance + n * (1.0 + y)) / (a + 2.0 * n + 1.0),
        )
    });
    (weight / fraction).min(1.0)
}

/// The quantile, as the odds `x / (1 - x)`.
pub fn quantile_odds(target: Tails, a: f64, b: f64) -> f64 {
    // Near either end the tail is a power of the distance from it.
    let ln_beta = libm::lgamma(a) + libm::lgamma(b) - libm::lgamma(a + b);
    let ln_distance = |tail: f64, shape: f64| (tail.ln() + shape.ln() + ln_beta) / shape;
    match (ln_distance(target.lower, a), ln_distance(target.upper, b)) {
        (ln_share @ ..-600.0, _) => ln_share.exp(),
        (_, ln_rest @ ..-600.0) => (-ln_rest).exp(),
        _ => {
            let measure = |log: f64| (tails(Share::of_odds(log.exp()), a, b), weight(Share::of_odds(log.exp()), a, b));
            invert(target, (a / b).ln(), measure).exp()
        }
    }
}
