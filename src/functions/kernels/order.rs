//! Percentiles, ranks and sorting.

use std::cmp::Ordering;

use super::{Data, Kernel, series, statistics};
use crate::functions::cells::{number, rounding, whole};
use crate::functions::{Accepts, Along, Excel, Failure, Family, Parameter, Presence, brief};
use crate::ir::{ErrorKind, cell};

const VALUES: &[Parameter] = &[series("values")];
const AT_SHARE: &[Parameter] = &[series("values"), number("share")];
const AT_QUARTER: &[Parameter] = &[series("values"), number("quarter")];
const AT_PLACE: &[Parameter] = &[series("values"), number("place")];
const RANKED: &[Parameter] = &[series("values"), number("ascending").or(0.0)];
const AMONG: &[Parameter] = &[series("values"), number("x"), number("digits").or(3.0)];
const LABELLED: &[Parameter] =
    &[series("values"), Parameter::new("labels", Accepts::Any).presence(Presence::Labels).along(Along::First)];

pub static FAMILY: Family = Family {
    name: "Percentiles and ranks",
    primitives: &[
        Kernel::one(|d| inclusive(&d[0], 0.5))
            .named("MEDIAN", VALUES)
            .about("The middle value, or the mean of the middle two.")
            .example("MEDIAN(x over i)", "3.5"),
        Kernel::one(|d| inclusive(&d[0], d.single(1)))
            .named("PERCENTILE", AT_SHARE)
            .aliases(&["PERCENTILE.INC"])
            .about("The value this share of the way from the least to the greatest, interpolating between neighbours.")
            .example("PERCENTILE(x, 90% over i)", "6.8"),
        Kernel::one(|d| exclusive(&d[0], d.single(1)))
            .named("PERCENTILE.EXC", AT_SHARE)
            .excel_name("_xlfn.PERCENTILE.EXC")
            .about("A percentile that puts the k-th of n values at k / (n + 1).")
            .example("PERCENTILE.EXC(x, 70% over i)", "6"),
        Kernel::one(|d| inclusive(&d[0], whole(d.single(1)) / 4.0))
            .named("QUARTILE", AT_QUARTER)
            .aliases(&["QUARTILE.INC"])
            .about("The percentile at 0 to 4 quarters.")
            .example("QUARTILE(x, 1 over i)", "2.5"),
        Kernel::one(|d| exclusive(&d[0], whole(d.single(1)) / 4.0))
            .named("QUARTILE.EXC", AT_QUARTER)
            .excel_name("_xlfn.QUARTILE.EXC")
            .about("`PERCENTILE.EXC` at 1 to 3 quarters.")
            .example("QUARTILE.EXC(x, 1 over i)", "1.5"),
        Kernel::one(|d| place(d).map(|place| sorted_at(&d[0], place)))
            .named("SMALL", AT_PLACE)
            .returns_like(0)
            .template("SMALL({0},ROUNDUP({1},0))")
            .about("The value at this place from the least, counted from 1. A fractional place rounds up.")
            .example("SMALL(x, 2 over i)", "3"),
        Kernel::one(|d| place(d).map(|place| sorted_at(&d[0], (d[0].len() - 1) as f64 - place)))
            .named("LARGE", AT_PLACE)
            .returns_like(0)
            .template("LARGE({0},ROUNDUP({1},0))")
            .about("The value at this place from the greatest, counted from 1. A fractional place rounds up.")
            .example("LARGE(x, 2 over i)", "4"),
        Kernel::one(trimmed_mean)
            .named("TRIMMEAN", AT_SHARE)
            .about("The mean without this share of the values, half from each end, rounded down to whole values.")
            .example("TRIMMEAN(x, 50% over i)", "3.5"),
        Kernel::one(|d| mode(&d[0]))
            .named("MODE", VALUES)
            .aliases(&["MODE.SNGL"])
            // Of tied values, the plain `MODE` of LibreOffice gives the least.
            .excel_name("_xlfn.MODE.SNGL")
            .about("The value that occurs most often, or the first such; #N/A if none occurs twice.")
            .example("MODE(MAX(x, 3) over i)", "3"),
        Kernel::one(|d| percent_rank(d, 0.0))
            .named("PERCENTRANK", AMONG)
            .aliases(&["PERCENTRANK.INC"])
            .template("IF(OR({1}<MIN({0}),{1}>MAX({0})),NA(),ROUNDDOWN(PERCENTRANK({0},{1},15),{2}))")
            .about("The share at which `PERCENTILE` gives `x`, cut to so many digits.")
            .example("PERCENTRANK(x, 4 over i)", "0.666"),
        Kernel::one(|d| percent_rank(d, 1.0))
            .named("PERCENTRANK.EXC", AMONG)
            .template("IF(OR({1}<MIN({0}),{1}>MAX({0})),NA(),ROUNDDOWN(MIN(_xlfn.PERCENTRANK.EXC({0},{1},15),COUNT({0})/(COUNT({0})+1)),{2}))")
            .about("The share at which `PERCENTILE.EXC` gives `x`, cut to so many digits.")
            .example("PERCENTRANK.EXC(x, 4 over i)", "0.6"),
        Kernel::many(Along::First, |d| Ok(ranks(d, |first, _, _| first)))
            .named("RANK", RANKED)
            .aliases(&["RANK.EQ"])
            .template("RANK({cell},{0},{1})")
            .about("Each value's rank. As in Excel the greatest is 1, unless `ascending` is true. Ties share the best of their ranks.")
            .example("RANK(MAX(x, 3) over i)", "2, 3, 3, 1"),
        Kernel::many(Along::First, |d| Ok(ranks(d, |first, tied, _| first + (tied - 1.0) / 2.0)))
            .named("RANK.AVG", RANKED)
            .template("_xlfn.RANK.AVG({cell},{0},{1})")
            .about("Like `RANK`, but ties share the mean of their ranks.")
            .example("RANK.AVG(MAX(x, 3), TRUE over i)", "3, 1.5, 1.5, 4"),
        Kernel::many(Along::First, |d| Ok(ranks(d, |first, _, earlier| first + earlier)))
            .descending(Excel::Template("RANK({cell},{0},{1})+SUMPRODUCT(ISNUMBER({0})*({0}={cell})*(ROW({0})-ROW(INDEX({0},1))+COLUMN({0})-COLUMN(INDEX({0},1))+1>{position}))"))
            .named("RANK.UNIQUE", RANKED)
            .template("RANK({cell},{0},{1})+SUMPRODUCT(ISNUMBER({0})*({0}={cell})*(ROW({0})-ROW(INDEX({0},1))+COLUMN({0})-COLUMN(INDEX({0},1))+1<{position}))")
            .about("Like `RANK`, but of tied values the earlier comes first, so that each rank occurs once.")
            .example("RANK.UNIQUE(MAX(x, 3) over i)", "2, 3, 4, 1"),
        Kernel { is_packed: true, ..Kernel::many(Along::First, sort) }
            .descending(Excel::Template("IF({position}>COUNT({0}),\"\",LARGE({0},{position}))"))
            .with_gaps(Excel::Template("IF({position}>COUNT({0}),\"\",SMALL({0},{position}))"))
            .named("SORT", VALUES)
            .returns_like(0)
            .template("SMALL({0},{position})")
            .about("The values from least to greatest or, with `descending`, from greatest to least. Blanks come last.")
            .example("SORT(x over i)", "1, 3, 4, 8"),
        Kernel::one(|d| Ok(label_of_first(d, Ordering::Greater)))
            .descending(Excel::Frozen)
            .named("ARGMAX", LABELLED)
            .returns_like(1)
            .template("INDEX({1},MATCH(MAX({0}),{0},0))")
            .about("The label of the greatest value, or of the first such.")
            .example("ARGMAX(x over i)", "4"),
        Kernel::one(|d| Ok(label_of_first(d, Ordering::Less)))
            .descending(Excel::Frozen)
            .named("ARGMIN", LABELLED)
            .returns_like(1)
            .template("INDEX({1},MATCH(MIN({0}),{0},0))")
            .about("The label of the least value, or of the first such.")
            .example("ARGMIN(x over i)", "2"),
    ],
};

/// The value at a place in sorted order, counted from 0, which may lie between two.
fn sorted_at(values: &[f64], place: f64) -> f64 {
    let (mut values, below) = (values.to_vec(), cell::floor(place));
    let (_, &mut lower, above) = values.select_nth_unstable_by(below as usize, f64::total_cmp);
    match above.iter().copied().reduce(f64::min) {
        Some(upper) if cell::compare(place, below).is_gt() => lower + (place - below) * (upper - lower),
        _ => lower,
    }
}

fn sorted(values: &[f64]) -> Vec<f64> {
    let mut values = values.to_vec();
    values.sort_unstable_by(f64::total_cmp);
    values
}

fn inclusive(values: &[f64], share: f64) -> Result<f64, Failure> {
    if !(0.0..=1.0).contains(&cell::significant(share)) {
        return Err(Failure::num(format!("the share is {}, and must be from 0 to 1", brief(share))));
    }
    Ok(sorted_at(values, share.min(1.0) * (values.len() - 1) as f64))
}

fn exclusive(values: &[f64], share: f64) -> Result<f64, Failure> {
    let count = values.len() as f64;
    let place = cell::significant(share * (count + 1.0));
    if !(1.0..=count).contains(&place) {
        return Err(Failure::num(format!("a share of {} lies beyond these {count} values", brief(share))));
    }
    Ok(sorted_at(values, place - 1.0))
}

/// The second argument, counted from 0.
fn place(data: &Data) -> Result<f64, Failure> {
    let (place, count) = (-cell::floor(-data.single(1)), data[0].len() as f64);
    let why = || format!("there is no place {} among {count} values", brief(data.single(1)));
    if (1.0..=count).contains(&place) { Ok(place - 1.0) } else { Err(Failure::num(why())) }
}

fn trimmed_mean(data: &Data) -> Result<f64, Failure> {
    let (values, share) = (sorted(&data[0]), data.single(1));
    if !(0.0..1.0).contains(&share) {
        return Err(Failure::num("the share must be at least 0 and below 1"));
    }
    let dropped = (whole(share * values.len() as f64 / 2.0) as usize).min((values.len() - 1) / 2);
    Ok(statistics::mean(&values[dropped..values.len() - dropped]))
}

/// The places of the values from least to greatest, or the other way. Ties keep their order.
fn arranged(values: &[f64], is_ascending: bool) -> Vec<(f64, usize)> {
    let sign = if is_ascending { 1.0 } else { -1.0 };
    let mut arranged: Vec<_> = values.iter().map(|value| sign * value + 0.0).zip(0..).collect();
    arranged.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    arranged
}

fn mode(values: &[f64]) -> Result<f64, Failure> {
    let arranged = arranged(values, true);
    let repeats = arranged.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1);
    let commonest = repeats.max_by_key(|run| (run.len(), std::cmp::Reverse(run[0].1)));
    commonest.map(|run| run[0].0).ok_or_else(|| Failure::new(ErrorKind::NotAvailable, "no value occurs twice"))
}

/// `margin` is the number of imagined values beyond each end.
fn percent_rank(data: &Data, margin: f64) -> Result<f64, Failure> {
    let (values, x) = (sorted(&data[0]), data.single(1));
    let below = values.partition_point(|&value| value < x);
    let place = match values.get(below) {
        Some(&value) if value == x => below as f64,
        Some(&above) if below > 0 => below as f64 - (above - x) / (above - values[below - 1]),
        _ => return Err(Failure::new(ErrorKind::NotAvailable, format!("{} lies outside the values", brief(x)))),
    };
    let span = (values.len() - 1) as f64 + 2.0 * margin;
    Ok(if span == 0.0 { 1.0 } else { rounding::round_down((place + margin) / span, data.single(2)) })
}

/// `rank` takes the best rank of a value's ties, their number, and how many of them come before it.
fn ranks(data: &Data, rank: fn(f64, f64, f64) -> f64) -> Vec<f64> {
    let (mut ranks, mut first) = (vec![0.0; data[0].len()], 1.0);
    for tied in arranged(&data[0], data.single(1) != 0.0).chunk_by(|a, b| a.0 == b.0) {
        for (earlier, &(_, place)) in tied.iter().enumerate() {
            ranks[place] = rank(first, tied.len() as f64, earlier as f64);
        }
        first += tied.len() as f64;
    }
    ranks
}

fn sort(data: &Data) -> Result<Vec<f64>, Failure> {
    let mut values = sorted(&data[0]);
    if data.descending {
        values.reverse();
    }
    Ok(values)
}

fn label_of_first(data: &Data, better: Ordering) -> f64 {
    let values = &data[0];
    let best = (1..values.len())
        .fold(0, |best, next| if values[next].partial_cmp(&values[best]) == Some(better) { next } else { best });
    data[1][best]
}
