//! Random counts: by inversion for a small mean, and else by Hörmann's transformed rejection (1993).

use super::Stream;
use crate::functions::cells::NUM;
use crate::functions::special::beta::{self, Share};
use crate::functions::special::gamma;

const SMALL_MEAN: f64 = 10.0;

/// Beyond this, a float does not hold every count.
const LARGEST_MEAN: f64 = 1e15;

pub fn poisson(stream: &mut Stream, mean: f64) -> f64 {
    if mean < SMALL_MEAN {
        return by_inversion(stream, (-mean).exp(), |count| mean / count);
    }
    let b = 0.931 + 2.53 * mean.sqrt();
    let hat = Hat { a: 0.02483 * b - 0.059, b, centre: mean + 0.43, sure: 0.9277 - 3.6224 / (b - 2.0) };
    hat.draw(stream, f64::INFINITY, |count| gamma::ln_poisson(count, mean).exp() / (1.1239 + 1.1328 / (b - 3.4)))
}

pub fn binomial(stream: &mut Stream, trials: f64, chance: f64) -> f64 {
    if chance > 0.5 {
        let failures = binomial(stream, trials, 1.0 - chance);
        return if failures.is_nan() { failures } else { trials - failures };
    }
    let mean = trials * chance;
    if mean < SMALL_MEAN {
        let odds = chance / (1.0 - chance);
        return by_inversion(stream, (trials * (-chance).ln_1p()).exp(), |count| odds * (trials + 1.0 - count) / count);
    }
    let deviation = (mean * (1.0 - chance)).sqrt();
    let b = 1.15 + 2.53 * deviation;
    let hat = Hat { a: 0.0248 * b - 0.0873 + 0.01 * chance, b, centre: mean + 0.5, sure: 0.92 - 4.2 / b };
    let ln_chance = |count: f64| beta::ln_binomial(count, trials - count, Share::of(chance));
    let mode = ((trials + 1.0) * chance).floor();
    hat.draw(stream, trials, |count| (ln_chance(count) - ln_chance(mode)).exp() / ((2.83 + 5.1 / b) * deviation))
}

/// `ratio` is a count's chance over that of the count before.
fn by_inversion(stream: &mut Stream, chance_of_none: f64, ratio: impl Fn(f64) -> f64) -> f64 {
    loop {
        let (mut left, mut count, mut chance) = (stream.uniform(), 0.0, chance_of_none);
        // Rounding may leave the chances a hair short of 1, and then the draw is made again.
        while chance > 0.0 {
            if left <= chance {
                return count;
            }
            (left, count) = (left - chance, count + 1.0);
            chance *= ratio(count);
        }
    }
}

/// A curve that lies just above a count's chances, in the letters of Hörmann's papers.
struct Hat {
    a: f64,
    b: f64,
    centre: f64,
    /// A height below which a central draw needs no test.
    sure: f64,
}

impl Hat {
    /// `height` is a count's chance, scaled to lie under the hat.
    fn draw(&self, stream: &mut Stream, most: f64, height: impl Fn(f64) -> f64) -> f64 {
        if self.centre > LARGEST_MEAN || self.centre.is_nan() {
            return NUM;
        }
        loop {
            let (across, up) = (stream.uniform() - 0.5, stream.uniform());
            let from_edge = 0.5 - across.abs();
            let count = ((2.0 * self.a / from_edge + self.b) * across + self.centre).floor();
            let is_under = || up <= height(count) * (self.a / (from_edge * from_edge) + self.b);
            if (0.0..=most).contains(&count) && ((from_edge >= 0.07 && up <= self.sure) || is_under()) {
                return count;
            }
        }
    }
}
