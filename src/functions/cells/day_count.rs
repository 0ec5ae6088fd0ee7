//! Calendar days, and the conventions for counting them.

use super::whole;
use crate::ir::calendar::{self, LAST_DAY};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day {
    pub serial: i64,
    pub year: i64,
    pub month: i64,
    pub day: i64,
}

impl Day {
    /// The day of a serial number, without its time.
    pub fn of(cell: f64) -> Option<Self> {
        let serial = (0.0..LAST_DAY + 1.0).contains(&cell).then(|| whole(cell) as i64)?;
        let (year, month, day) = calendar::civil(serial);
        Some(Self { serial, year, month, day })
    }

    /// The same day of a later month, or the last of a shorter one.
    pub fn months_on(self, months: i64) -> Self {
        let count = self.year * 12 + self.month - 1 + months;
        let (year, month) = (count.div_euclid(12), count.rem_euclid(12) + 1);
        let day = self.day.min(calendar::days_in_month(year, month));
        Self { serial: calendar::serial(year, month, day), year, month, day }
    }

    pub fn month_end(self) -> Self {
        let day = calendar::days_in_month(self.year, self.month);
        Self { serial: self.serial + day - self.day, day, ..self }
    }

    /// The days since the weekday of that serial number, from 0 to 6.
    pub fn days_since(self, weekday: i64) -> i64 {
        (self.serial - weekday).rem_euclid(7)
    }

    fn ends_february(self) -> bool {
        self.month == 2 && self == self.month_end()
    }
}

/// Excel's day count bases, 0 to 4.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Us360,
    Actual,
    Actual360,
    Actual365,
    European360,
}

impl Basis {
    pub fn of(code: f64) -> Option<Self> {
        let all = [Self::Us360, Self::Actual, Self::Actual360, Self::Actual365, Self::European360];
        all.get(whole(code) as usize).copied().filter(|_| code >= 0.0)
    }

    /// `start` is not after `end`.
    pub fn days(self, start: Day, end: Day) -> i64 {
        match self {
            Self::Us360 => {
                // Unlike `DAYS360`, this looks for the 30th before it moves the end of February there.
                let ends_month = (end.day == 31 && start.day >= 30) || (start.ends_february() && end.ends_february());
                let first = if start.ends_february() { 30 } else { start.day.min(30) };
                thirty_day_months(start, end) + if ends_month { 30 } else { end.day } - first
            }
            Self::European360 => days_360(start, end, true),
            _ => end.serial - start.serial,
        }
    }

    /// `start` is not after `end`.
    pub fn years(self, start: Day, end: Day) -> f64 {
        self.days(start, end) as f64 / self.year_length(start, end)
    }

    pub fn year_length(self, start: Day, end: Day) -> f64 {
        match self {
            Self::Actual => actual_year_length(start, end),
            Self::Actual365 => 365.0,
            _ => 360.0,
        }
    }
}

/// Excel's `DAYS360`.
pub fn days_360(start: Day, end: Day, is_european: bool) -> i64 {
    let first = if !is_european && start.ends_february() { 30 } else { start.day.min(30) };
    let last = if is_european || first == 30 { end.day.min(30) } else { end.day };
    thirty_day_months(start, end) + last - first
}

fn thirty_day_months(start: Day, end: Day) -> i64 {
    360 * (end.year - start.year) + 30 * (end.month - start.month)
}

/// Excel's rule: over more than a year, the mean length of the years touched; else 366 if a leap day is in reach.
fn actual_year_length(start: Day, end: Day) -> f64 {
    if start.year == end.year || end > start.months_on(12) {
        let days = calendar::serial(end.year + 1, 1, 1) - calendar::serial(start.year, 1, 1);
        return days as f64 / (end.year - start.year + 1) as f64;
    }
    let in_reach = |leap_day: f64| (start.serial..=end.serial).contains(&(leap_day as i64));
    if [start.year, end.year].into_iter().filter_map(|year| calendar::date(year, 2, 29)).any(in_reach) {
        366.0
    } else {
        365.0
    }
}
