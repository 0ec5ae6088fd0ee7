//! Dates and periods as people write them.

use crate::ir::calendar::{self, MONTHS, Period, WEEKDAYS};
use crate::model::DateOrder;

/// A year of two digits below this is in the 2000s, as in Excel.
pub const CENTURY_TURN: i64 = 30;

/// A spelling's serial number in each order that it can be read in. At least one is there.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Date {
    pub day_first: Option<f64>,
    pub month_first: Option<f64>,
    pub year_first: Option<f64>,
    pub has_short_year: bool,
}

impl Date {
    pub fn with(self, order: DateOrder) -> Option<f64> {
        match order {
            DateOrder::DayFirst => self.day_first,
            DateOrder::MonthFirst => self.month_first,
            DateOrder::YearFirst => self.year_first,
        }
    }
}

/// Reads `2020-01-31`, quickly.
#[inline]
pub fn plain(text: &str) -> Option<f64> {
    let &[y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1] = text.as_bytes() else { return None };
    let number = |digits: &[u8]| {
        digits.iter().try_fold(0, |number, digit| digit.is_ascii_digit().then(|| number * 10 + i64::from(digit - b'0')))
    };
    calendar::date(number(&[y0, y1, y2, y3])?, number(&[m0, m1])?, number(&[d0, d1])?)
}

pub fn is_date_or_period(text: &str) -> bool {
    read(text).is_some() || period(text).is_some()
}

/// Reads `2020-01-31`, `31/01/2020`, `1/31/20`, `31.1.2020`, `31-Jan-2020`, `January 31, 2020` and their kin, with or
/// without a time. A time zone is left out, so the date is the one that is written.
pub fn read(text: &str) -> Option<Date> {
    if !(6..=48).contains(&text.len()) {
        return None;
    }
    let (text, time) = without_time(text)?;
    let mut parts = parts(text)?;
    parts.retain(|part| !["st", "nd", "rd", "th", "of"].contains(part) && named(part, &WEEKDAYS).is_none());
    let [a, b, c] = parts[..] else { return None };
    let small = |part: &str| part.parse::<i64>().ok().filter(|_| part.len() <= 2);
    let date = |year: &str, month: Option<i64>, day: &str| {
        let century =
            small(year).filter(|_| year.len() == 2).map(|year| year + if year < CENTURY_TURN { 2000 } else { 1900 });
        Some(calendar::date(century.or_else(|| full_year(year))?, month?, small(day)?)? + time)
    };
    let has_short_year = full_year(a).or(full_year(c)).is_none();
    let certain =
        |day| Some(Date { day_first: Some(day), month_first: Some(day), year_first: Some(day), has_short_year });
    let separators: Vec<char> = text.chars().filter(|c| !c.is_ascii_digit() && *c != ' ').collect();
    match (named(a, &MONTHS), named(b, &MONTHS), &separators[..]) {
        (None, Some(month), _) if full_year(a).is_some() => certain(date(a, Some(month), c)?),
        (None, Some(month), _) => certain(date(c, Some(month), a)?),
        (Some(month), None, _) => certain(date(c, Some(month), b)?),
        (_, _, ['-', '-'] | ['/', '/'] | ['.', '.']) if full_year(a).is_some() => certain(date(a, small(b), c)?),
        // `1.2.10` is a section's number.
        (_, _, ['.', '.']) if has_short_year && text.len() < 8 => None,
        (_, _, ['-', '-'] | ['/', '/'] | ['.', '.']) => {
            let (day_first, month_first) = (date(c, small(b), a), date(c, small(a), b));
            // With points between, the day comes first wherever it can.
            let month_first =
                month_first.filter(|_| separators[0] != '.' || day_first.is_none() || day_first == month_first);
            let year_first = date(a, small(b), c);
            day_first.or(month_first).or(year_first).map(|_| Date {
                day_first,
                month_first,
                year_first,
                has_short_year,
            })
        }
        _ => None,
    }
}

/// Reads `2020Q1`, `Q1 2020`, `2020-01`, `2020M01`, `01/2020`, `Jan 2020` and their kin.
pub fn period(text: &str) -> Option<f64> {
    let is = |part: &str, letter: &str| part.eq_ignore_ascii_case(letter);
    if !(6..=16).contains(&text.len()) {
        return None;
    }
    let (per_year, year, part) = match parts(text)?[..] {
        [year, q, quarter] | [q, quarter, year] | [quarter, q, year] if is(q, "q") && year.len() == 4 => {
            (4, year, quarter.parse().ok()?)
        }
        [year, m, month] if is(m, "m") => (12, year, month.parse().ok()?),
        [month, year] | [year, month] if year.len() == 4 && named(month, &MONTHS).is_some() => {
            (12, year, named(month, &MONTHS)?)
        }
        [year, month] if month.len() == 2 && text.contains('-') => (12, year, month.parse().ok()?),
        [month, year] if month.len() <= 2 && text.contains('/') => (12, year, month.parse().ok()?),
        _ => return None,
    };
    let year = full_year(year).filter(|_| (1..=per_year).contains(&part))?;
    Period { per_year, count: year * per_year + part - 1 }.cell()
}

fn full_year(part: &str) -> Option<i64> {
    part.parse().ok().filter(|_| part.len() == 4)
}

/// The position, from 1, of the name that `part` is or abbreviates.
fn named(part: &str, names: &[&str]) -> Option<i64> {
    let is_it =
        |name: &&str| part.len() >= 3 && name.get(..part.len()).is_some_and(|start| start.eq_ignore_ascii_case(part));
    names.iter().position(is_it).map(|at| at as i64 + 1)
}

/// The runs of digits and of letters.
fn parts(text: &str) -> Option<Vec<&str>> {
    let (mut parts, mut rest) = (Vec::new(), text);
    while !rest.is_empty() {
        let run = |is_in: fn(&u8) -> bool| rest.bytes().take_while(is_in).count();
        let length = run(u8::is_ascii_digit).max(run(u8::is_ascii_alphabetic));
        parts.push(rest.get(..length).filter(|part| !part.is_empty())?);
        rest = rest[length..].trim_start_matches([' ', '\u{a0}', ',', '-', '/', '.']);
    }
    Some(parts)
}

/// Takes off a time such as `T18:30:00Z` or ` 6:30 PM`, and gives it as a part of a day.
fn without_time(text: &str) -> Option<(&str, f64)> {
    let Some(colon) = text.find(':') else { return Some((text, 0.0)) };
    let (day, time) = text.split_at(text[..colon].rfind([' ', 'T'])?);
    let time = time[1..].to_ascii_uppercase();
    let (clock, suffix) =
        time.split_at(time.find(|c: char| !c.is_ascii_digit() && !":.".contains(c)).unwrap_or(time.len()));
    let numbers: Vec<f64> = clock.split(':').map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let (hour, minute, second) = match numbers[..] {
        [hour, minute] => (hour, minute, 0.0),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let hour = match suffix.trim() {
        "AM" => hour % 12.0,
        "PM" => hour % 12.0 + 12.0,
        "" | "Z" | "UTC" | "GMT" => hour,
        zone => zone.starts_with(['+', '-']).then_some(hour)?,
    };
    (hour < 24.0 && minute < 60.0 && second < 61.0)
        .then(|| (day.trim_end_matches([' ', ',']), (hour * 3600.0 + minute * 60.0 + second) / 86_400.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_spellings_are_one_date() {
        for text in [
            "2020-01-31",
            "2020/1/31",
            "31/01/2020",
            "31.1.2020",
            "31-Jan-20",
            "31JAN2020",
            "January 31st, 2020",
            "Fri, 31 Jan 2020",
            "2020-01-31T00:00:00+05:30",
            "31/01/2020 12:00 AM",
        ] {
            assert_eq!(read(text).and_then(|date| date.day_first), Some(43861.0), "{text}");
        }
        for text in ["2020-02-30", "1.2.10", "13/13/2020", "1 2 2020", "2020-01", "1,234,56"] {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn periods_have_several_spellings() {
        assert_eq!(["2020Q3", "2020-q3", "Q3 2020", "3Q2020"].map(period), [Some(20203.0); 4]);
        assert_eq!(["2020-03", "2020M03", "3/2020", "Mar 2020"].map(period), [Some(202_003.0); 4]);
        assert_eq!(["2020Q5", "2020-21", "2020.10", "Mar-20"].map(period), [None; 4]);
    }
}
