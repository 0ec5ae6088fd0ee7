//! The forms that a random formula is made of.
//!
//! | Gap | Is filled with |
//! |---|---|
//! | `{W}` `{R}` `{B}` `{L}` `{T}` `{D}` | a whole number, any number, a condition, a label of `line`, text, a date |
//! | `@` | a dimension that the form does not name; the form removes it, unless marked `~` |
//! | `{w}` `{r}` `{b}` `{l}`, `{v}` | as above but running along `@`; a named value that does |
//! | `{N}` | a whole number that does not run along `@` |
//! | `{K}` | a label of `@` |
//! | `{=}` | the last filling again |
//! | `{name}` | that input or dimension |
//! | `?` | a fresh name |
//!
//! A form marked `#` needs numbers for the labels of `@`, and one marked `%` is too costly for long dimensions.

use super::expression::Kind;

pub fn of(kind: Kind) -> &'static [&'static str] {
    match kind {
        Kind::Whole => WHOLE,
        Kind::Real => REAL,
        Kind::Truth => TRUTH,
        Kind::Line => &["IF({B}, {L}, {L})", "IFBLANK({L}, {L})", "FIRST({l} over @)", "LAST({l} over @ where {b})"],
        Kind::Text => TEXT,
        Kind::Date => DATE,
    }
}

const WHOLE: &[&str] = &[
    "({W} + {W})",
    "({W} - {W})",
    "({W} * {W})",
    "({W} + {B})",
    "(-{W})",
    "ABS({W})",
    "SIGN({W})",
    "MOD({W}, 4)",
    "INT({W} / 3)",
    "INT({t} / 2)",
    "ROUND({W} / 4, 0)",
    "CEILING({W}, 2)",
    "(2^MOD({W}, 3))",
    "MIN({W}, {W})",
    "MAX({W}, {W}, {W})",
    "IF({B}, {W}, {W})",
    "IF({B}, {W})",
    "IFBLANK({W}, {W})",
    "IFERROR({W}, {W})",
    "CHOOSE(1 + MOD({W}, 2), {W}, {W})",
    "SWITCH({W}, 0, {W}, 1, {W}, 7)",
    "LEN({T})",
    "MONTH({D})",
    "(YEAR({D}) - 2020)",
    "MOD({D} - {D}, 9)",
    "PERIOD.DIFF(PERIOD({D}, 3), PERIOD({D}, 3))",
    "SUM({w} over @)",
    "SUM({w} over @ where KNOWN({=}))",
    "SUM({b} over @)",
    "COUNT({r} over @)",
    "COUNT({r} over @ where {b})",
    "MAX({w} over @)",
    "MIN({w} over @ where {b})",
    "LAST({w} over @)",
    "#ARGMAX({w} over @)",
    "SUM(IFBLANK({w}, 0) over @ by {line} = {l})",
    "~CUMSUM({w} over @)",
    "~CUMMAX({w} over @ descending)",
    "~RANK({w} over @)",
    "~POSITION(@)",
    "~PREV({w} over @ else {W})",
    "IFBLANK(reported[line = {L}, t = MOD({W}, 2)], 0)",
    "SUM(? over ? in RANGE(1, {term}))",
    "RAND.POISSON(2)",
];

const REAL: &[&str] = &[
    "({R} + {R})",
    "({R} + {R})",
    "({R} - {R})",
    "({R} * {R})",
    "({R} * {R})",
    "({R} * {R} + {R})",
    "({R} / (1 + ABS({R})))",
    "({R} / {W})",
    "({R} * (1 + {rate})^-{t})",
    "((1 + ABS({R}))^0.3)",
    "(1 - (1 - 0.1 / (1 + ABS({W})))^(1 / 12))",
    "EXP(-ABS({R}))",
    "SQRT(1 + ABS({R}))",
    "SQRT({W})",
    "LN(2 + {W})",
    "SIN({R})",
    "NORM.S.DIST(SIN({R}), TRUE)",
    "MIN({R}, {R})",
    "MAX({R} - {R}, 0)",
    "IF({B}, {R}, {R})",
    "IF({B}, {R}, {R})",
    "IF({B}, {R})",
    "IF({t} < {term}, {R}, 0)",
    "({R} * ({t} <= {term}))",
    "IFS({B}, {R}, {B}, {R}, TRUE, {R})",
    "IFBLANK({R}, {R})",
    "IFERROR({R}, {R})",
    "IFNA({R}, {R})",
    "YEARFRAC({D}, {D}, 3)",
    "BLEND({R}, {R}, 0.3)",
    // Subscripts.
    "death_rate[age = {issue_age} + {t}]",
    "death_rate[age = {issue_age} + {t} else 1]",
    "death_rate[age = MIN({issue_age} + INT({t} / 2), 29)]",
    "death_rate[age = 20 + MOD({W}, 10)]",
    "loading[line = {L}]",
    "paid[line = {L}, t = MOD({W}, 2)]",
    "{v}[@ = {K}]",
    "{v}[@ = {K}]",
    "INDEX({v}, 1 + MOD({W}, 3) over @ else {R})",
    "~#{v}[@ - 1]",
    "~#{v}[@ + {lag} else {R}]",
    "~PREV({r} over @)",
    "~NEXT({r} over @ else 0)",
    // Along a dimension.
    "SUM({r} over @)",
    "SUM({r} over @ where KNOWN({=}))",
    "SUM(IFBLANK({r}, 0) over @ where {b})",
    "SUM(IFBLANK({r} * {r}, 0) over @)",
    "#SUM(IFBLANK({r}, 0) over @ where @ <= {N})",
    "SUM(IFBLANK({r}, 0) over @ by {line} = {l})",
    "SUM(IFBLANK({r}, 0) over @ where {b} by {t} = MOD({w}, 2))",
    "MAX({r} over @ by {line} = {l})",
    "%SUM(IFBLANK(paid * amount, 0) * {rate} over line, t, policy)",
    "PRODUCT(1 + SIN({r}) / 500 over @ where KNOWN({=}))",
    "AVERAGE({r} over @)",
    "AVERAGE({r} over @ where {b})",
    "MAX({r} over @)",
    "MIN({r} over @ where {b})",
    "FIRST({r} over @ where {b})",
    "LAST({r} over @)",
    "~CUMSUM({r} over @)",
    "~CUMSUM({r} over @ descending)",
    "~CUMPRODUCT(1 + SIN({r}) / 500 over @)",
    "~CUMMIN({r} over @)",
    "~({r} - AVERAGE({=} over @))",
    "SPREAD({r} over @)",
    "~SMOOTHED({r} over @)",
    "SUM(IFBLANK({R}, 0) / ? over ? in RANGE(1, {term}))",
    "SUM(death_rate[age = 20 + ?] over ? in RANGE(0, MIN({t}, 3)))",
    // Kernels and matrices.
    "MEDIAN({r} over @)",
    "STDEV({r} + POSITION(@) / 7 over @)",
    "PERCENTILE({r}, 0.3 over @)",
    "#SLOPE({r}, @ over @)",
    "NPV(0.05, IFBLANK({r}, 0) over @)",
    "~SORT({r} over @)",
    "INTERPOLATE(death_rate, age, 24.5 + 4 * SIN({R}) over age)",
    "BAND(death_rate, age, 20 + ABS({W}) over age)",
    "%MINVERSE(IF({t} = {u}, 9, SIN({rate} + t - u * 2)) over t, u)",
    "%MSOLVE(IF(t = {u}, 9, SIN({rate} + t - u * 2)), {rate} + t over t, u)",
    "%MDETERM(IF(t = u, 1, {rate} / (1 + t + u)) over t, u)",
    // Searches and draws.
    "%ROOT(?, ? + ?^3 - {R}, -20, 20)",
    "%ROOT(?, ? + SUM(?^3 / (1 + t) over t) - {R}, -20, 20)",
    "%INTEGRAL(?, EXP(-? * ?) * {R}, 0, 1 + MOD({W}, 3))",
    "({R} * RAND())",
    "RAND.NORMAL({R}, 1)",
    "RAND.PICK({r} over @)",
];

const TRUTH: &[&str] = &[
    "({W} < {W})",
    "({W} <= {W})",
    "({W} >= {W})",
    "({W} > 1)",
    "({W} = {W})",
    "({W} <> {W})",
    "({t} < {term})",
    "({L} = {L})",
    "({T} <> {T})",
    "({D} <= {D})",
    "AND({B}, {B})",
    "OR({B}, {B})",
    "NOT({B})",
    "KNOWN({R}, {R})",
    "ISBLANK({R})",
    "ISERROR({R})",
    "ISEVEN({W})",
    "AND({b} over @)",
    "OR({b} over @)",
];

const TEXT: &[&str] =
    &["({T} & {T})", "({T} & {W})", "UPPER({T})", "LEFT({T}, 1 + MOD({W}, 3))", "IF({B}, {T}, {T})", "IF({B}, {T})"];

const DATE: &[&str] = &[
    "EDATE({D}, MOD({W}, 14))",
    "EOMONTH({D}, MOD({W}, 3))",
    "({D} + MOD({W}, 40))",
    "DATE(2020 + MOD({W}, 4), 1 + MOD({W}, 12), 28)",
    "MAX({D}, {D})",
    "PERIOD.END(PERIOD.ADD(PERIOD({D}, 3), MOD({W}, 5)))",
    "IF({B}, {D}, {D})",
];

/// `{self}` is the value being defined. A second line defines `{other}`.
pub const RECURRENCES: &[(Kind, &str)] = &[
    (Kind::Real, "IF({t} = 0, {R}, {self}[t - 1] / 2 + {R})"),
    (Kind::Real, "IF({t} < 2, {R}, {self}[t - 1] / 3 - {self}[t - 2] / 4 + {R})"),
    (Kind::Real, "({self}[{t} + 1 else 0] / 2 + {R}) / (1 + {rate})"),
    (Kind::Real, "IF({t} >= {term}, 0, {self}[t + 1 else 0] / 2 + {R})"),
    (Kind::Real, "{self}[{t} - 1 - MOD({W}, 2) else 1] / 2 + {R}"),
    (Kind::Real, "~PREV({self} over @ else {R}) / 2 + {R}"),
    (Kind::Real, "~IFBLANK(NEXT({self} over @), 1) * SIN({R}) / 2 + {R}"),
    (Kind::Real, "~IF({B}, {R}, PREV({self} over @))"),
    (Kind::Real, "~PREV({self} over @ else 0) / 3 + NEXT({self} over {t} else 1) / 3 + {R}"),
    (Kind::Real, "~PREV(AVERAGE({self} over @) over {t} else 0) / 2 + {r}"),
    (Kind::Real, "%IF({t} = 0, {R}, SUM({self}[t - ?] / 2^(? + 1) over ? in RANGE(1, t)) + {R})"),
    (Kind::Real, "%ROOT(?, ? + ?^3 - PREV({self} over {t} else 1) - {R}, -20, 20)"),
    (Kind::Real, "~PREV({self} - {other} over @ else {R})\n{self} * (1 + SIN({R})) / 3"),
    (
        Kind::Real,
        "IF({t} = 0, {amount}, IF(t > {term}, 0, {self}[t - 1] - {other}[t - 1]))\n{self} * death_rate[age = {issue_age} + t else 1]",
    ),
    (Kind::Whole, "~MOD(PREV({self} over @ else 1) * 3 + {W}, 11)"),
    (Kind::Whole, "~MAX(NEXT({self} over @ else 0) - 1, {W})"),
    (Kind::Whole, "IF({t} = 0, {W}, IF({self}[t - 1] > 3, 0, {self}[t - 1] + MOD({W}, 3)))"),
];
