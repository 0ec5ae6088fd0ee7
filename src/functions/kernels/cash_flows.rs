//! Present values and rates of return of a series of payments.

use super::{Blanks, Data, Kernel, series};
use crate::functions::cells::{date, number};
use crate::functions::{Along, Excel, Failure, Family, Parameter, brief, solvers};
use crate::ir::{ErrorKind, Goal, cell};

const DATES: Parameter = date("dates").along(Along::First);
const GUESS: Parameter = number("guess").or(0.1);

const fn payments(body: fn(&Data) -> Result<f64, Failure>) -> Kernel {
    Kernel::one(body).blanks(Blanks::Refused)
}

pub static FAMILY: Family = Family {
    name: "Cash flows",
    primitives: &[
        Kernel { if_empty: 0.0, ..payments(|d| Ok(present_value(d.single(0), d[1].iter().copied()))) }
            .ordered()
            .named("NPV", &[number("rate"), series("amounts")])
            .about("The present value of one amount for each period. As in Excel, the first is discounted by a whole period.")
            .example("NPV(10%, x over i)", "12.180862"),
        Kernel { if_empty: 0.0, ..payments(dated_value) }
            .named("XNPV", &[number("rate"), series("amounts"), DATES])
            .excel(Excel::Array("SUM(IF({1}=\"\",0,{1}/(1+{0})^((INT({2})-INT(MIN({2})))/365)))"))
            .about("The value of dated amounts at the earliest date, with 365 days to the year.")
            .example("XNPV(10%, x, DATE(2020 + i, 1, 1) over i)", "13.398948"),
        Kernel { caution: Some(|d| other_rate(&periodic(d), d.single(1))), ..payments(|d| rate_of_return(&periodic(d), d.single(1))) }
            .ordered()
            .named("IRR", &[series("amounts"), GUESS])
            .template("IFERROR(IRR({0},{1}),IRR({0},-0.8))")
            .about("The rate for each period at which the amounts are worth nothing. Of several, it gives the nearest to the guess, and warns.")
            .example("IRR(IF(i = 1, -10, x) over i)", "0.073563"),
        Kernel { caution: Some(|d| other_rate(&dated(&d[0], &d[1]), d.single(2))), ..payments(|d| rate_of_return(&dated(&d[0], &d[1]), d.single(2))) }
            .with_gaps(Excel::Frozen)
            .named("XIRR", &[series("amounts"), DATES, GUESS])
            .about("The yearly rate at which dated amounts are worth nothing.")
            .example("XIRR(IF(i = 1, -10, x), DATE(2020 + i, 1, 1) over i)", "0.073563"),
        payments(modified_rate)
            .ordered()
            .named("MIRR", &[series("amounts"), number("finance_rate"), number("reinvestment_rate")])
            .about("The rate of return when outgo is financed at one rate and income reinvested at another.")
            .example("MIRR(IF(i = 1, -10, x), 10%, 12% over i)", "0.080494"),
    ],
};

/// A time, and an amount that is not zero.
type Flow = (f64, f64);

fn periodic(data: &Data) -> Vec<Flow> {
    (0..).map(f64::from).zip(data[0].iter().copied()).filter(|flow| flow.1 != 0.0).collect()
}

/// In order of time, which is in years from the earliest date. The amounts of one day are netted.
fn dated(amounts: &[f64], dates: &[f64]) -> Vec<Flow> {
    let start = dates.iter().copied().fold(f64::INFINITY, f64::min).floor();
    let years = dates.iter().map(|date| (date.floor() - start) / 365.0);
    let mut flows: Vec<Flow> = years.zip(amounts.iter().copied()).collect();
    flows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let net = |day: &[Flow]| {
        let add = |sum: f64, &(_, amount): &Flow| if cell::compare(sum, -amount).is_eq() { 0.0 } else { sum + amount };
        (day[0].0, day.iter().fold(0.0, add))
    };
    flows.chunk_by(|a, b| a.0 == b.0).map(net).filter(|flow| flow.1 != 0.0).collect()
}

fn present_value(rate: f64, amounts: impl DoubleEndedIterator<Item = f64>) -> f64 {
    if rate == -1.0 {
        return ErrorKind::DivisionByZero.cell();
    }
    amounts.rev().fold(0.0, |later, amount| (later + amount) / (1.0 + rate))
}

fn dated_value(data: &Data) -> Result<f64, Failure> {
    let growth = 1.0 + data.single(0);
    Ok(dated(&data[1], &data[2]).iter().map(|(years, amount)| amount / growth.powf(*years)).sum())
}

fn modified_rate(data: &Data) -> Result<f64, Failure> {
    let income = present_value(data.single(2), data[0].iter().map(|amount| amount.max(0.0))) * (1.0 + data.single(2));
    let outgo = present_value(data.single(1), data[0].iter().map(|amount| -amount.min(0.0))) * (1.0 + data.single(1));
    if income == 0.0 || outgo == 0.0 {
        return Err(Failure::new(ErrorKind::DivisionByZero, ONE_SIGN));
    }
    Ok((income / outgo).powf(1.0 / (data[0].len() - 1) as f64) * (1.0 + data.single(2)) - 1.0)
}

const ONE_SIGN: &str = "a rate of return needs both a positive and a negative amount";

fn changes_of_sign(flows: &[Flow]) -> usize {
    flows.windows(2).filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0)).count()
}

/// The value at a force of interest, taken at whichever end keeps it from overflowing.
fn value(flows: &[Flow], force: f64) -> f64 {
    let now = flows[if force < 0.0 { flows.len() - 1 } else { 0 }].0;
    flows.iter().map(|(time, amount)| amount * (force * (now - time)).exp()).sum()
}

fn rate_of_return(flows: &[Flow], guess: f64) -> Result<f64, Failure> {
    if changes_of_sign(flows) == 0 {
        return Err(Failure::num(ONE_SIGN));
    }
    let found = rates(guess, |force| value(flows, force)).next();
    found.ok_or_else(|| Failure::num("no rate makes these amounts worth nothing"))
}

/// By Descartes' rule, there are no more rates than changes of sign.
fn other_rate(flows: &[Flow], guess: f64) -> Option<String> {
    let mut rates = (changes_of_sign(flows) > 1).then(|| rates(guess, |force| value(flows, force)))?;
    let first = rates.next()?;
    let other = rates.find(|other| (other - first).abs() > 1e-9)?;
    let [first, other] = [first, other].map(|rate| brief(100.0 * rate));
    Some(format!("there is more than one rate of return: it gives {first}%, but {other}% is another"))
}

/// The rates at which a function of the force of interest is zero, outwards from a guess.
pub fn rates(guess: f64, value: impl Fn(f64) -> f64) -> impl Iterator<Item = f64> {
    let start = guess.max(-0.999).ln_1p();
    let mut reached = [(start, value(start)); 2];
    let distances =
        std::iter::successors(Some(0.002), |distance| Some(distance * 1.25)).take_while(|&distance| distance < 40.0);
    distances.flat_map(|distance| [(0, distance), (1, -distance)]).filter_map(move |(side, distance): (usize, f64)| {
        let (far, at_far) = (start + distance, value(start + distance));
        let (near, at_near) = std::mem::replace(&mut reached[side], (far, at_far));
        let crosses = at_near == 0.0 || at_near.signum() == -at_far.signum();
        crosses.then(|| solvers::search(Goal::Root, near, far, &value).ok()).flatten().map(f64::exp_m1)
    })
}
