//! Random draws, as pure functions of a seed.

mod counts;
pub mod seed;
mod stream;
#[cfg(test)]
mod tests;

pub use stream::Stream;

use super::cells::{NUM, number, provided};
use super::{Accepts, Body, Excel, Family, Form, Parameter, Primitive};
use crate::ir::cell;

const SHAPE_AND_SCALE: &[Parameter] = &[number("shape"), number("scale")];

/// Each is given once, or for every seed.
type Parameters<'a> = [&'a [f64]; 2];

#[derive(Clone, Copy)]
pub struct Draw {
    pub one: fn(&mut Stream, &[f64]) -> f64,
    /// Draws for each seed, and gives whether all the draws are finite. One is not if its seed or a parameter is NaN.
    pub many: fn(&[f64], Parameters, &mut [f64]) -> bool,
}

/// A macro, so that the body is compiled into the loop over many seeds.
macro_rules! draw {
    ($name:expr, $parameters:expr, |$stream:ident, $arguments:pat_param| $body:expr) => {{
        #[inline(always)]
        fn one($stream: &mut Stream, $arguments: &[f64]) -> f64 {
            $body
        }
        fn many(seeds: &[f64], parameters: Parameters, draws: &mut [f64]) -> bool {
            stream::for_each_seed(
                #[inline(always)]
                |stream, arguments| one(stream, arguments),
                seeds,
                parameters,
                draws,
            )
        }
        const _: () = assert!(<[Parameter]>::len($parameters) <= 2, "`Parameters` has room for two");
        let draw = Draw { one, many };
        Primitive::new($name, $parameters, Body::Draw(draw)).excel(Excel::Frozen)
    }};
}

pub static FAMILY: Family = Family {
    name: "Random draws",
    primitives: &[
        draw!("RAND", &[], |stream, _| stream.uniform())
            .about("A uniform draw between 0 and 1, never either. A draw is fresh for each cell, and depends only on the seed, its place and the cell's labels.")
            .example("AVERAGE(RAND() over k in RANGE(1, 2000))", "0.5"),
        draw!("RAND.UNIFORM", &[number("low"), number("high")], |stream, a| provided(a[0] <= a[1], || a[0] + (a[1] - a[0]) * stream.uniform()))
            .about("A uniform draw between two numbers.")
            .example("AVERAGE(RAND.UNIFORM(2, 4) over k in RANGE(1, 2000))", "3"),
        draw!("RANDBETWEEN", &[number("low"), number("high")], |stream, a| {
            let (low, high) = (0.0 - cell::floor(-a[0]), cell::floor(a[1]));
            provided(low <= high, || (low + ((high - low + 1.0) * stream.uniform()).floor()).min(high))
        })
        .about("A whole number from low to high, each as likely as the next.")
        .example("MAX(RANDBETWEEN(1, 6) over k in RANGE(1, 2000))", "6"),
        Primitive::new("RAND.PICK", &[Parameter::new("value", Accepts::Any)], Body::Form(Form::Pick))
            .returns_like(0)
            .about("One of the cells that are not blank, each as likely as the next.")
            .example("RAND.PICK(x over i where x > 4)", "8"),
        draw!("RAND.NORMAL", &[number("mean").or(0.0), number("sd").or(1.0)], |stream, a| provided(a[1] >= 0.0, || a[0] + a[1] * stream.normal()))
            .about("A normal draw.")
            .example("STDEV(RAND.NORMAL(10, 2) over k in RANGE(1, 2000))", "2"),
        draw!("RAND.LOGNORMAL", &[number("mu"), number("sigma")], |stream, a| provided(a[1] >= 0.0, || (a[0] + a[1] * stream.normal()).exp()))
            .about("A lognormal draw. `mu` and `sigma` are those of the logarithm.")
            .example("MEDIAN(RAND.LOGNORMAL(LN(3), 0.5) over k in RANGE(1, 2000))", "3"),
        draw!("RAND.GAMMA", SHAPE_AND_SCALE, |stream, a| if a[0] >= 0.0 && a[1] >= 0.0 { a[1] * stream.gamma(a[0]) } else { NUM })
            .about("A gamma draw, whose mean is the shape times the scale. If either is 0, so is the draw.")
            .example("AVERAGE(RAND.GAMMA(3, 2) over k in RANGE(1, 2000))", "6"),
        draw!("RAND.EXPONENTIAL", &[number("mean")], |stream, a| provided(a[0] >= 0.0, || a[0] * stream.exponential()))
            .about("An exponential draw with this mean; `EXPON.DIST` takes the rate instead.")
            .example("AVERAGE(RAND.EXPONENTIAL(2) over k in RANGE(1, 2000))", "2"),
        draw!("RAND.WEIBULL", SHAPE_AND_SCALE, |stream, a| provided(a[0] > 0.0 && a[1] >= 0.0, || a[1] * stream.exponential().powf(1.0 / a[0])))
            .about("A Weibull draw.")
            .example("MEDIAN(RAND.WEIBULL(2, 6) over k in RANGE(1, 2000))", "5"),
        draw!("RAND.PARETO", SHAPE_AND_SCALE, |stream, a| provided(a[0] > 0.0 && a[1] >= 0.0, || a[1] * (stream.exponential() / a[0]).exp_m1()))
            .about("A Pareto draw that starts at 0, and is above x with the chance `(scale / (scale + x))^shape`. Add the scale for the single-parameter Pareto, which starts there.")
            .example("MEDIAN(RAND.PARETO(1, 2) over k in RANGE(1, 2000))", "2"),
        draw!("RAND.BETA", &[number("alpha"), number("beta")], |stream, a| {
            provided(a[0] > 0.0 && a[1] > 0.0, || 1.0 / (1.0 + (stream.ln_gamma(a[1]) - stream.ln_gamma(a[0])).exp()))
        })
        .about("A beta draw.")
        .example("AVERAGE(RAND.BETA(2, 8) over k in RANGE(1, 2000))", "0.2"),
        draw!("RAND.CHISQ", &[number("degrees")], |stream, a| provided(a[0] > 0.0, || 2.0 * stream.gamma(a[0] / 2.0)))
            .about("A chi-squared draw.")
            .example("AVERAGE(RAND.CHISQ(3) over k in RANGE(1, 2000))", "3"),
        draw!("RAND.T", &[number("degrees")], |stream, a| {
            provided(a[0] > 0.0, || stream.normal() * (a[0] / 2.0 / stream.gamma(a[0] / 2.0)).sqrt())
        })
        .about("A draw from Student's t distribution.")
        .example("PERCENTILE(RAND.T(1), 75% over k in RANGE(1, 2000))", "1"),
        draw!("RAND.POISSON", &[number("mean")], |stream, a| provided(a[0] >= 0.0, || counts::poisson(stream, a[0])))
            .about("A Poisson count.")
            .example("AVERAGE(RAND.POISSON(4) over k in RANGE(1, 2000))", "4"),
        draw!("RAND.BINOMIAL", &[number("trials"), number("chance")], |stream, a| {
            let trials = cell::significant(a[0]);
            provided(trials >= 0.0 && trials.fract() == 0.0 && (0.0..=1.0).contains(&a[1]), || counts::binomial(stream, trials, a[1]))
        })
        .about("The successes in a whole number of trials.")
        .example("AVERAGE(RAND.BINOMIAL(10, 30%) over k in RANGE(1, 2000))", "3"),
        draw!("RAND.NEGBINOMIAL", &[number("successes"), number("chance")], |stream, a| {
            provided(a[0] >= 0.0 && a[1] > 0.0 && a[1] <= 1.0, || {
                let mean = stream.gamma(a[0]) * (1.0 - a[1]) / a[1];
                counts::poisson(stream, mean)
            })
        })
        .about("A negative binomial count, as in `NEGBINOM.DIST`. Its mean is `successes * (1 - chance) / chance`, and its variance is the mean over the chance.")
        .example("AVERAGE(RAND.NEGBINOMIAL(3, 50%) over k in RANGE(1, 2000))", "3"),
    ],
};
