//! Factorials, and the gamma and error functions.

use super::{number, provided, whole};
use crate::functions::{Family, Parameter, Primitive};

const X: &[Parameter] = &[number("number")];
const CHOICE: &[Parameter] = &[number("number"), number("chosen")];

pub static FAMILY: Family = Family {
    name: "Factorials and special functions",
    primitives: &[
        Primitive::cell("FACT", X, |a, _| provided(a[0] >= 0.0, || product(whole(a[0]), |factor| factor)))
            .about("The factorial.")
            .example("FACT(5)", "120"),
        Primitive::cell("COMBIN", CHOICE, |a, _| of_choice(a, combinations))
            .about("The number of ways to choose so many, in any order.")
            .example("COMBIN(8, 2)", "28"),
        Primitive::cell("PERMUT", CHOICE, |a, _| {
            of_choice(a, |all, chosen| product(chosen, |place| all + 1.0 - place))
        })
        .about("The number of ways to choose so many, in order.")
        .example("PERMUT(8, 2)", "56"),
        Primitive::cell("GAMMA", X, |a, _| libm::tgamma(a[0]))
            .excel_name("_xlfn.GAMMA")
            .about("The gamma function.")
            .example("GAMMA(2.5)", "1.329340"),
        Primitive::cell("GAMMALN", X, |a, _| provided(a[0] > 0.0, || libm::lgamma(a[0])))
            .aliases(&["GAMMALN.PRECISE"])
            .about("The logarithm of the gamma function.")
            .example("GAMMALN(4)", "1.791759"),
        Primitive::cell("ERF", X, |a, _| libm::erf(a[0]))
            .aliases(&["ERF.PRECISE"])
            .about("The error function.")
            .example("ERF(1)", "0.842701"),
        Primitive::cell("ERFC", X, |a, _| libm::erfc(a[0]))
            .aliases(&["ERFC.PRECISE"])
            .about("`1 - ERF(number)`, accurate far into the tail.")
            .example("ERFC(1)", "0.157299"),
    ],
};

/// Any product here of more factors than this overflows.
const MOST_FACTORS: f64 = 1100.0;

fn places(count: f64) -> impl Iterator<Item = f64> {
    (1..=count.min(MOST_FACTORS) as u32).map(f64::from)
}

fn product(count: f64, factor: impl Fn(f64) -> f64) -> f64 {
    places(count).map(factor).product()
}

fn of_choice(arguments: &[f64], count: fn(f64, f64) -> f64) -> f64 {
    let (all, chosen) = (whole(arguments[0]), whole(arguments[1]));
    provided(arguments[1] >= 0.0 && chosen <= all, || count(all, chosen))
}

/// Each partial result is whole, so a small one is exact.
fn combinations(all: f64, chosen: f64) -> f64 {
    places(chosen.min(all - chosen)).fold(1.0, |ways, place| (ways / place * (all + 1.0 - place)).round())
}
