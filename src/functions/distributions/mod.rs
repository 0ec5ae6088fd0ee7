//! Excel's distribution functions, under their old and new names.

pub mod continuous;
pub mod counts;
pub mod sampling;
#[cfg(test)]
mod tests;

use super::Parameter;
use super::cells::{NUM, number};

const X: Parameter = number("x");
const PROBABILITY: Parameter = number("probability");
const CUMULATIVE: Parameter = number("cumulative");

/// Where the arguments are in range, the distribution function or the density, as `cumulative` asks; else `#NUM!`.
fn either(in_range: bool, cumulative: f64, below: impl FnOnce() -> f64, density: impl FnOnce() -> f64) -> f64 {
    match cumulative {
        _ if !in_range => NUM,
        0.0 => density(),
        _ => below(),
    }
}

fn all_positive(numbers: &[f64]) -> bool {
    numbers.iter().all(|&number| number > 0.0)
}

fn is_chance(number: f64) -> bool {
    (0.0..=1.0).contains(&number)
}
