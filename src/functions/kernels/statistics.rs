//! Moments of one series, and straight lines through two.

use super::{Blanks, Data, Kernel, series};
use crate::functions::{Failure, Family, Parameter};
use crate::ir::ErrorKind;

const VALUES: &[Parameter] = &[series("values")];
const PAIRS: &[Parameter] = &[series("ys"), series("xs")];

pub static FAMILY: Family = Family {
    name: "Statistics",
    primitives: &[
        Kernel::one(|d| covariance(&d[0], &d[0], 1))
            .named("VAR", VALUES)
            .aliases(&["VAR.S"])
            .about("The variance of a sample, which divides by one less than the count.")
            .example("VAR(x over i)", "8.666667"),
        Kernel::one(|d| covariance(&d[0], &d[0], 0))
            .named("VAR.P", VALUES)
            .aliases(&["VARP"])
            .excel_name("VARP")
            .about("The variance of a whole population, which divides by the count.")
            .example("VAR.P(x over i)", "6.5"),
        Kernel::one(|d| covariance(&d[0], &d[0], 1).map(f64::sqrt))
            .named("STDEV", VALUES)
            .aliases(&["STDEV.S"])
            .about("The standard deviation of a sample.")
            .example("STDEV(x over i)", "2.943920"),
        Kernel::one(|d| covariance(&d[0], &d[0], 0).map(f64::sqrt))
            .named("STDEV.P", VALUES)
            .aliases(&["STDEVP"])
            .excel_name("STDEVP")
            .about("The standard deviation of a whole population.")
            .example("STDEV.P(x over i)", "2.549510"),
        Kernel::one(|d| Ok(co_moment(&d[0], &d[0])))
            .named("DEVSQ", VALUES)
            .about("The sum of the squared distances from the mean.")
            .example("DEVSQ(x over i)", "26"),
        Kernel::one(|d| Ok(about_the_mean(&d[0], f64::abs)))
            .named("AVEDEV", VALUES)
            .about("The mean distance from the mean.")
            .example("AVEDEV(x over i)", "2"),
        Kernel { if_empty: 0.0, ..Kernel::one(|d| Ok(d[0].iter().map(|value| value * value).sum())) }
            .blanks(Blanks::Refused)
            .named("SUMSQ", VALUES)
            .about("The sum of the squares. Like `SUM`, it does not skip blanks.")
            .example("SUMSQ(x over i)", "90"),
        Kernel::one(|d| standard_moment(&d[0], 3).map(|(skew, n)| skew * (n * (n - 1.0)).sqrt() / (n - 2.0)))
            .named("SKEW", VALUES)
            .about("The skewness of a sample.")
            .example("SKEW(x over i)", "0.940661"),
        Kernel::one(|d| standard_moment(&d[0], 3).map(|(skew, _)| skew))
            .named("SKEW.P", VALUES)
            .template("SKEW({0})*(COUNT({0})-2)/SQRT(COUNT({0})*(COUNT({0})-1))")
            .about("The skewness of a whole population.")
            .example("SKEW.P(x over i)", "0.543091"),
        Kernel::one(|d| {
            let (kurtosis, n) = standard_moment(&d[0], 4)?;
            Ok(((n + 1.0) * kurtosis - 3.0 * (n - 1.0)) * (n - 1.0) / ((n - 2.0) * (n - 3.0)))
        })
        .named("KURT", VALUES)
        .about("The excess kurtosis of a sample, which is 0 for a normal distribution.")
        .example("KURT(x over i)", "1.500000"),
        Kernel::one(|d| mean_of_positive(&d[0], f64::ln).map(f64::exp))
            .named("GEOMEAN", VALUES)
            .about("The geometric mean of positive numbers.")
            .example("GEOMEAN(x over i)", "3.130169"),
        Kernel::one(|d| mean_of_positive(&d[0], f64::recip).map(f64::recip))
            .named("HARMEAN", VALUES)
            .about("The harmonic mean of positive numbers.")
            .example("HARMEAN(x over i)", "2.341463"),
        Kernel::one(|d| covariance(&d[0], &d[1], 1))
            .named("COVARIANCE.S", PAIRS)
            .aliases(&["COVARIANCE"])
            .excel_name("_xlfn.COVARIANCE.S")
            .about("The covariance of a sample of pairs. A pair with a blank is skipped.")
            .example("COVARIANCE.S(x, i over i)", "2.333333"),
        Kernel::one(|d| covariance(&d[0], &d[1], 0))
            .named("COVARIANCE.P", PAIRS)
            .aliases(&["COVAR"])
            .excel_name("COVAR")
            .about("The covariance of a whole population of pairs.")
            .example("COVARIANCE.P(x, i over i)", "1.75"),
        Kernel::one(correlation)
            .named("CORREL", PAIRS)
            .aliases(&["PEARSON"])
            .about("Pearson's correlation.")
            .example("CORREL(x, i over i)", "0.613941"),
        Kernel::one(|d| correlation(d).map(|correlation| correlation * correlation))
            .named("RSQ", PAIRS)
            .about("The square of the correlation.")
            .example("RSQ(x, i over i)", "0.376923"),
        Kernel::one(|d| slope(&d[0], &d[1]))
            .named("SLOPE", PAIRS)
            .about("The slope of the least-squares line. A pair with a blank is skipped.")
            .example("SLOPE(x, i over i)", "1.4"),
        Kernel::one(|d| forecast(0.0, &d[0], &d[1]))
            .named("INTERCEPT", PAIRS)
            .about("The height of the least-squares line at zero.")
            .example("INTERCEPT(x, i over i)", "0.5"),
        Kernel::one(|d| forecast(d.single(0), &d[1], &d[2]))
            .named("FORECAST", &[Parameter::number("x"), series("ys"), series("xs")])
            .aliases(&["FORECAST.LINEAR"])
            .about("The height of the least-squares line at `x`.")
            .example("FORECAST(5, x, i over i)", "7.5"),
        Kernel::one(|d| standard_error(&d[0], &d[1]))
            .named("STEYX", PAIRS)
            .about("The standard deviation of the residuals about the least-squares line.")
            .example("STEYX(x, i over i)", "2.846050"),
    ],
};

/// Measured from the first value, so that equal values have exactly that mean.
pub fn mean(values: &[f64]) -> f64 {
    values[0] + values.iter().map(|value| value - values[0]).sum::<f64>() / values.len() as f64
}

fn about_the_mean(values: &[f64], measure: impl Fn(f64) -> f64) -> f64 {
    let centre = mean(values);
    values.iter().map(|value| measure(value - centre)).sum::<f64>() / values.len() as f64
}

fn co_moment(ys: &[f64], xs: &[f64]) -> f64 {
    let (y_mean, x_mean) = (mean(ys), mean(xs));
    ys.iter().zip(xs).map(|(y, x)| (y - y_mean) * (x - x_mean)).sum()
}

fn at_least(needed: usize, values: &[f64]) -> Result<(), Failure> {
    let why = || format!("it needs at least {needed} values, and has {}", values.len());
    if values.len() >= needed { Ok(()) } else { Err(Failure::new(ErrorKind::DivisionByZero, why())) }
}

/// The sum of squared distances from the mean, which is not zero.
fn spread(values: &[f64], name: &str) -> Result<f64, Failure> {
    at_least(2, values)?;
    match co_moment(values, values) {
        0.0 => Err(Failure::new(ErrorKind::DivisionByZero, format!("the {name} are all the same"))),
        spread => Ok(spread),
    }
}

fn covariance(ys: &[f64], xs: &[f64], lost: usize) -> Result<f64, Failure> {
    at_least(lost + 1, ys)?;
    Ok(co_moment(ys, xs) / (ys.len() - lost) as f64)
}

/// The population's moment in standard deviations, and the count.
fn standard_moment(values: &[f64], power: usize) -> Result<(f64, f64), Failure> {
    at_least(power, values)?;
    let count = values.len() as f64;
    let deviation = (spread(values, "values")? / count).sqrt();
    Ok((about_the_mean(values, |distance| (distance / deviation).powi(power as i32)), count))
}

fn mean_of_positive(values: &[f64], transform: fn(f64) -> f64) -> Result<f64, Failure> {
    if values.iter().any(|&value| value <= 0.0) {
        return Err(Failure::num("every value must be above zero"));
    }
    Ok(values.iter().map(|&value| transform(value)).sum::<f64>() / values.len() as f64)
}

fn correlation(data: &Data) -> Result<f64, Failure> {
    let scale = spread(&data[0], "ys")?.sqrt() * spread(&data[1], "xs")?.sqrt();
    Ok((co_moment(&data[0], &data[1]) / scale).clamp(-1.0, 1.0))
}

fn slope(ys: &[f64], xs: &[f64]) -> Result<f64, Failure> {
    Ok(co_moment(ys, xs) / spread(xs, "xs")?)
}

fn forecast(x: f64, ys: &[f64], xs: &[f64]) -> Result<f64, Failure> {
    Ok(mean(ys) + slope(ys, xs)? * (x - mean(xs)))
}

fn standard_error(ys: &[f64], xs: &[f64]) -> Result<f64, Failure> {
    at_least(3, ys)?;
    let (slope, y_mean, x_mean) = (slope(ys, xs)?, mean(ys), mean(xs));
    let squares: f64 = ys.iter().zip(xs).map(|(y, x)| (y - y_mean - slope * (x - x_mean)).powi(2)).sum();
    Ok((squares / (ys.len() - 2) as f64).sqrt())
}
