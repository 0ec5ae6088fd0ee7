//! The standard normal distribution.

use std::f64::consts::{SQRT_2, TAU};

pub fn density(z: f64) -> f64 {
    (-z * z / 2.0).exp() / TAU.sqrt()
}

pub fn below(z: f64) -> f64 {
    libm::erfc(-z / SQRT_2) / 2.0
}

/// Not finite unless the probability is between 0 and 1.
pub fn quantile(probability: f64) -> f64 {
    0.0 - SQRT_2 * statrs::function::erf::erfc_inv(2.0 * probability)
}
