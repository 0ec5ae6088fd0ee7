//! Rounding and remainders, which see a number as a spreadsheet does: at 15 significant digits.

use super::{DIVISION_BY_ZERO, NUM, number, whole};
use crate::functions::{Body, Family, Parameter, Primitive};
use crate::ir::Operator;
use crate::ir::cell::{self, NEAR};

const X: &[Parameter] = &[number("number")];
const TO_DIGITS: &[Parameter] = &[number("number"), number("digits").or(0.0)];
const TO_MULTIPLE: &[Parameter] = &[number("number"), number("multiple").or(1.0)];
const WITH_MODE: &[Parameter] = &[number("number"), number("multiple").or(1.0), number("mode").or(0.0)];
const DIVISION: &[Parameter] = &[number("number"), number("divisor")];

pub static FAMILY: Family = Family {
    name: "Rounding",
    primitives: &[
        Primitive::cell("ROUND", TO_DIGITS, |a, _| to_digits(a[0], a[1], nearest))
            .about("Rounds to so many decimal places, halves away from zero. Negative digits round to tens, hundreds and so on.")
            .example("ROUND(1.005, 2)", "1.01"),
        Primitive::cell("ROUNDUP", TO_DIGITS, |a, _| to_digits(a[0], a[1], up))
            .about("Rounds away from zero.")
            .example("ROUNDUP(0.1 + 0.2, 1)", "0.3"),
        Primitive::cell("ROUNDDOWN", TO_DIGITS, |a, _| to_digits(a[0], a[1], down))
            .about("Rounds towards zero.")
            .example("ROUNDDOWN(0.7 + 0.1, 1)", "0.8"),
        Primitive::cell("TRUNC", TO_DIGITS, |a, _| to_digits(a[0], a[1], down))
            .about("Cuts off decimal places, as `ROUNDDOWN` does.")
            .example("TRUNC(-8.9)", "-8"),
        Primitive::new("INT", X, Body::Operator(Operator::Int))
            .about("Rounds down to a whole number.")
            .example("INT(4.35 * 100)", "435"),
        Primitive::cell("MROUND", &[number("number"), number("multiple")], |a, _| nearest_multiple(a[0], a[1]))
            .template("IF({0}*{1}<0,#NUM!,IF({1}=0,0,ROUND({0}/{1},0)*{1}))")
            .about("Rounds to the nearest multiple, which must have the number's sign.")
            .example("MROUND(1.3, 0.2)", "1.4"),
        Primitive::cell("FLOOR", TO_MULTIPLE, |a, _| floor(a[0], a[1]))
            .about("Rounds down to a multiple; towards zero if both are negative.")
            .example("FLOOR(-2.5, 2)", "-4"),
        Primitive::cell("CEILING", TO_MULTIPLE, |a, _| ceiling(a[0], a[1]))
            .about("Rounds up to a multiple; away from zero if both are negative.")
            .example("CEILING(4.42, 0.05)", "4.45"),
        Primitive::cell("FLOOR.MATH", WITH_MODE, |a, _| multiple_below(a[0], signed_by_mode(a)))
            .aliases(&["FLOOR.PRECISE"])
            .excel_name("_xlfn.FLOOR.MATH")
            .about("Rounds down to a multiple of either sign. With a mode of 1, a negative number rounds towards zero.")
            .example("FLOOR.MATH(-5.5, 2, 1)", "-4"),
        Primitive::cell("CEILING.MATH", WITH_MODE, |a, _| multiple_below(a[0], -signed_by_mode(a)))
            .aliases(&["CEILING.PRECISE", "ISO.CEILING"])
            .excel_name("_xlfn.CEILING.MATH")
            .about("Rounds up to a multiple of either sign. With a mode of 1, a negative number rounds away from zero.")
            .example("CEILING.MATH(-5.5, 2, 1)", "-6"),
        Primitive::cell("EVEN", X, |a, _| signed_like(a[0], multiple_below(a[0].abs(), -2.0)))
            .about("Rounds away from zero to an even number.")
            .example("EVEN(-2.5)", "-4"),
        Primitive::cell("ODD", X, |a, _| signed_like(a[0], multiple_below(a[0].abs() + 1.0, -2.0) - 1.0))
            .about("Rounds away from zero to an odd number.")
            .example("ODD(1.5)", "3"),
        Primitive::cell("MOD", DIVISION, |a, _| remainder(a[0], a[1]))
            .about("The remainder, which has the divisor's sign.")
            .example("MOD(-3, 12)", "9"),
        Primitive::cell("QUOTIENT", DIVISION, |a, _| if a[1] == 0.0 { DIVISION_BY_ZERO } else { whole(a[0] / a[1]) })
            .template("TRUNC({0}/{1})")
            .about("The whole part of a division.")
            .example("QUOTIENT(-10, 3)", "-3"),
    ],
};

/// The powers of ten that a float holds exactly.
const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
    1e21, 1e22,
];

/// A number this near to one of 15 digits, as a share of it, has those digits.
const INDISTINGUISHABLE: f64 = 3e-16;

/// Excel's `ROUND`.
pub fn round(number: f64, digits: f64) -> f64 {
    to_digits(number, digits, nearest)
}

/// Excel's `ROUNDDOWN`.
pub fn round_down(number: f64, digits: f64) -> f64 {
    to_digits(number, digits, down)
}

// These three take a size from 0 to 1e15. A cast is much quicker than `floor` on processors without SSE4.
fn down(size: f64) -> f64 {
    size as i64 as f64
}

fn up(size: f64) -> f64 {
    down(size) + cell::boolean(down(size) < size)
}

fn nearest(size: f64) -> f64 {
    down(size + 0.5)
}

#[inline]
fn to_digits(number: f64, digits: f64, to_whole: impl Fn(f64) -> f64) -> f64 {
    let digits = if f64::from(digits as i32) == digits { digits as i32 } else { whole(digits) as i32 }.clamp(-400, 400);
    if let Some(&scale) = POWERS_OF_TEN.get(digits.unsigned_abs() as usize)
        && let Some(size) = settled(if digits < 0 { number.abs() / scale } else { number.abs() * scale })
    {
        return signed_like(number, if digits < 0 { to_whole(size) * scale } else { to_whole(size) / scale });
    }
    let size = move_point(number.abs(), digits);
    if size >= 1e15 { number } else { signed_like(number, move_point(to_whole(size), -digits)) }
}

/// A size that rounds as its 15 digits would, unless only those digits can tell.
#[inline]
fn settled(size: f64) -> Option<f64> {
    if size >= 1e13 {
        return None;
    }
    let turning_point = nearest(2.0 * size) / 2.0;
    let gap = (size - turning_point).abs();
    if gap > NEAR * size { Some(size) } else { (gap <= INDISTINGUISHABLE * size).then_some(turning_point) }
}

/// Multiplies the first 15 digits by a power of ten, in decimal.
#[cold]
fn move_point(size: f64, places: i32) -> f64 {
    let spelt = format!("{size:.14e}");
    let moved =
        |(digits, exponent): (&str, &str)| format!("{digits}e{}", exponent.parse::<i32>().ok()? + places).parse().ok();
    spelt.split_once('e').and_then(moved).unwrap_or(size)
}

/// Never gives -0.
fn signed_like(number: f64, size: f64) -> f64 {
    if number < 0.0 { 0.0 - size } else { size }
}

/// A negative multiple gives the one above.
fn multiple_below(number: f64, multiple: f64) -> f64 {
    if multiple == 0.0 { 0.0 } else { cell::floor(number / multiple) * multiple + 0.0 }
}

fn signed_by_mode(arguments: &[f64]) -> f64 {
    if arguments[0] < 0.0 && arguments[2] != 0.0 { -arguments[1].abs() } else { arguments[1].abs() }
}

fn floor(number: f64, multiple: f64) -> f64 {
    match multiple {
        0.0 if number != 0.0 => DIVISION_BY_ZERO,
        ..0.0 if number > 0.0 => NUM,
        _ => multiple_below(number, multiple),
    }
}

fn ceiling(number: f64, multiple: f64) -> f64 {
    if multiple < 0.0 && number > 0.0 { NUM } else { multiple_below(number, -multiple) }
}

fn nearest_multiple(number: f64, multiple: f64) -> f64 {
    match multiple {
        0.0 => 0.0,
        _ if number * multiple < 0.0 => NUM,
        _ => round(number / multiple, 0.0) * multiple + 0.0,
    }
}

#[inline]
fn remainder(number: f64, divisor: f64) -> f64 {
    if divisor == 0.0 {
        return DIVISION_BY_ZERO;
    }
    let (top, bottom) = (number as i64, divisor as i64);
    if top as f64 == number && bottom as f64 == divisor && number.abs().max(divisor.abs()) < 1e18 {
        let left = top % bottom;
        return (if left != 0 && (left < 0) != (bottom < 0) { left + bottom } else { left }) as f64;
    }
    let quotient = number / divisor;
    let times = cell::floor(quotient);
    if cell::compare(quotient, times).is_eq() { 0.0 } else { number - divisor * times }
}
