//! Excel's mathematical functions.

use std::f64::consts::PI;

use super::{DIVISION_BY_ZERO, NUM, number, provided, whole};
use crate::functions::{Body, Family, Parameter, Primitive};
use crate::ir::cell::boolean;
use crate::ir::{Operator, Type};

const X: &[Parameter] = &[number("number")];
const ANGLE: &[Parameter] = &[number("radians")];
const SEVERAL: &[Parameter] = &[number("number").repeats()];

/// Beyond this, a float does not hold every whole number.
const EXACT_WHOLE: f64 = (1u64 << 53) as f64;

pub static FAMILY: Family = Family {
    name: "Mathematics",
    primitives: &[
        Primitive::new("MIN", SEVERAL, Body::Operator(Operator::Min))
            .returns_like(0)
            .about("The least of two or more values, cell by cell. It is blank if any of them is.")
            .example("MIN(x, 3)", "3, 1, 3, 3"),
        Primitive::new("MAX", SEVERAL, Body::Operator(Operator::Max))
            .returns_like(0)
            .about("The greatest of two or more values, cell by cell. It is blank if any of them is.")
            .example("MAX(x, 3)", "4, 3, 3, 8"),
        Primitive::cell("ABS", X, |a, _| a[0].abs()).about("A number without its sign.").example("ABS(-2)", "2"),
        Primitive::cell("SIGN", X, |a, _| boolean(a[0] > 0.0) - boolean(a[0] < 0.0))
            .about("1 for a positive number, -1 for a negative one, and 0 for zero.")
            .example("SIGN(-2)", "-1"),
        Primitive::new("POWER", &[number("base"), number("exponent")], Body::Operator(Operator::Power))
            .about("The same as `base ^ exponent`. Zero to the power of zero is 1.")
            .example("POWER(1.05, 2)", "1.1025"),
        Primitive::cell("SQRT", X, |a, _| a[0].sqrt()).about("The square root.").example("SQRT(2)", "1.414214"),
        Primitive::cell("EXP", X, |a, _| a[0].exp()).about("e to this power.").example("EXP(1)", "2.718282"),
        Primitive::cell("EXPM1", X, |a, _| a[0].exp_m1())
            .template("IF(ABS({0})<1,2*SINH({0}/2)*EXP({0}/2),EXP({0})-1)")
            .about("`EXP(number) - 1`, accurate near zero.")
            .example("EXPM1(1e-12) * 1e12", "1.000000000"),
        Primitive::cell("LN", X, |a, _| a[0].ln()).about("The natural logarithm.").example("LN(1.05)", "0.048790"),
        Primitive::cell("LN1P", X, |a, _| a[0].ln_1p())
            .template("IF(ABS({0})<0.0001,{0}*(1-{0}*(1/2-{0}*(1/3-{0}/4))),LN(1+{0}))")
            .about("`LN(1 + number)`, accurate near zero.")
            .example("LN1P(1e-12) * 1e12", "1.000000000"),
        Primitive::cell("LOG", &[number("number"), number("base").or(10.0)], |a, _| logarithm(a[0], a[1]))
            .about("The logarithm to a base.")
            .example("LOG(8, 2)", "3"),
        Primitive::cell("LOG10", X, |a, _| a[0].log10()).about("The logarithm to base 10.").example("LOG10(1000)", "3"),
        Primitive::cell("GCD", SEVERAL, |a, _| of_whole_numbers(a, 0.0, greatest_divisor))
            .about("The greatest common divisor.")
            .example("GCD(24, 36)", "12"),
        Primitive::cell("LCM", SEVERAL, |a, _| of_whole_numbers(a, 1.0, least_multiple))
            .about("The least common multiple.")
            .example("LCM(24, 36)", "72"),
        Primitive::cell("ISEVEN", X, |a, _| boolean(whole(a[0]) % 2.0 == 0.0))
            .returns(Type::Boolean)
            .about("Whether the whole part of a number is even.")
            .example("ISEVEN(2.5)", "TRUE"),
        Primitive::cell("ISODD", X, |a, _| boolean(whole(a[0]) % 2.0 != 0.0))
            .returns(Type::Boolean)
            .about("Whether the whole part of a number is odd.")
            .example("ISODD(-3)", "TRUE"),
        Primitive::cell("PI", &[], |_, _| PI).about("The number π.").example("PI()", "3.141593"),
        Primitive::cell("SIN", ANGLE, |a, _| a[0].sin()).about("The sine.").example("SIN(PI() / 6)", "0.500000"),
        Primitive::cell("COS", ANGLE, |a, _| a[0].cos()).about("The cosine.").example("COS(PI() / 3)", "0.500000"),
        Primitive::cell("TAN", ANGLE, |a, _| a[0].tan()).about("The tangent.").example("TAN(PI() / 4)", "1.000000"),
        Primitive::cell("ASIN", X, |a, _| a[0].asin()).about("The inverse sine.").example("ASIN(0.5)", "0.523599"),
        Primitive::cell("ACOS", X, |a, _| a[0].acos()).about("The inverse cosine.").example("ACOS(0.5)", "1.047198"),
        Primitive::cell("ATAN", X, |a, _| a[0].atan()).about("The inverse tangent.").example("ATAN(1)", "0.785398"),
        Primitive::cell("ATAN2", &[number("x"), number("y")], |a, _| angle(a[0], a[1]))
            .template("IF(AND({0}=0,{1}=0),1/0,ATAN2({0},{1}))")
            .about("The angle of the point (x, y), from -π to π.")
            .example("ATAN2(-1, 1)", "2.356194"),
        Primitive::cell("SINH", X, |a, _| a[0].sinh()).about("The hyperbolic sine.").example("SINH(1)", "1.175201"),
        Primitive::cell("COSH", X, |a, _| a[0].cosh()).about("The hyperbolic cosine.").example("COSH(1)", "1.543081"),
        Primitive::cell("TANH", X, |a, _| a[0].tanh()).about("The hyperbolic tangent.").example("TANH(1)", "0.761594"),
        Primitive::cell("ASINH", X, |a, _| libm::asinh(a[0]))
            .about("The inverse hyperbolic sine.")
            .example("ASINH(1)", "0.881374"),
        Primitive::cell("ACOSH", X, |a, _| provided(a[0] >= 1.0, || libm::acosh(a[0])))
            .about("The inverse hyperbolic cosine.")
            .example("ACOSH(2)", "1.316958"),
        Primitive::cell("ATANH", X, |a, _| libm::atanh(a[0]))
            .aliases(&["FISHER"])
            .about("The inverse hyperbolic tangent, which is Fisher's transformation of a correlation.")
            .example("ATANH(0.5)", "0.549306"),
        Primitive::cell("DEGREES", ANGLE, |a, _| a[0].to_degrees())
            .about("Radians as degrees.")
            .example("DEGREES(PI())", "180"),
        Primitive::cell("RADIANS", &[number("degrees")], |a, _| a[0].to_radians())
            .about("Degrees as radians.")
            .example("RADIANS(180)", "3.141593"),
    ],
};

fn logarithm(number: f64, base: f64) -> f64 {
    match base {
        _ if number <= 0.0 || base <= 0.0 => NUM,
        1.0 => DIVISION_BY_ZERO,
        2.0 => number.log2(),
        10.0 => number.log10(),
        _ => number.ln() / base.ln(),
    }
}

fn angle(x: f64, y: f64) -> f64 {
    // Adding zero drops the sign of -0, which would turn π into -π.
    if x == 0.0 && y == 0.0 { DIVISION_BY_ZERO } else { (y + 0.0).atan2(x) }
}

fn of_whole_numbers(numbers: &[f64], start: f64, combine: fn(f64, f64) -> f64) -> f64 {
    let is_exact = |number: &f64| (0.0..EXACT_WHOLE).contains(number);
    let step = |so_far, &next: &f64| is_exact(&next).then(|| combine(so_far, whole(next))).filter(is_exact);
    numbers.iter().try_fold(start, step).unwrap_or(NUM)
}

fn greatest_divisor(a: f64, b: f64) -> f64 {
    if b == 0.0 { a } else { greatest_divisor(b, a % b) }
}

fn least_multiple(a: f64, b: f64) -> f64 {
    if a == 0.0 { 0.0 } else { a / greatest_divisor(a, b) * b }
}
