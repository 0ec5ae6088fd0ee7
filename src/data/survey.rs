//! What a column's cells could be, and which type that makes it.

use super::dates::{self, Date};
use super::numbers::{self, Number};
use super::raw::Raw;
use crate::ir::{ErrorKind, Type, calendar};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reading {
    Number(Number),
    /// Digits that only text keeps as typed.
    Code(Number),
    Date(Date),
    Period(f64),
    Boolean(bool),
    Dash,
    /// `NA`, `NaN` or `null`.
    Missing,
    Error(ErrorKind),
    Text,
}

impl Reading {
    pub fn of(text: &str) -> Self {
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
        // Policy numbers such as `P1234567` come by the million.
        if matches!(text.as_bytes(), [first, second, rest @ ..] if first.is_ascii_alphabetic() && second.is_ascii_alphanumeric() && !rest.is_empty() && rest.iter().all(u8::is_ascii_digit))
        {
            return Self::Text;
        }
        if text.bytes().any(|byte| byte.is_ascii_digit()) {
            if let Some(number) = numbers::read(text) {
                return if numbers::is_code(text) { Self::Code(number) } else { Self::Number(number) };
            }
            if let Some(reading) = dates::read(text).map(Self::Date).or_else(|| dates::period(text).map(Self::Period)) {
                return reading;
            }
        }
        match ErrorKind::parse(text) {
            Some(kind) => Self::Error(kind),
            None if is_among(&["true", "false"]) => Self::Boolean(text.len() == "true".len()),
            None if is_among(&["NA", "N/A", "n.a.", "NaN", "null", "<NA>", "NaT"]) => Self::Missing,
            None if numbers::is_dash(text) => Self::Dash,
            None => Self::Text,
        }
    }
}

/// `yes`, `no` and their kin, which are booleans only where the model expects one.
pub fn answer(text: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_among(["yes", "y", "t", "true"]) { Some(true) } else { is_among(["no", "n", "f", "false"]).then_some(false) }
}

/// Which kinds of cell a column has.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Survey {
    pub(super) numbers: bool,
    pub(super) codes: bool,
    pub(super) has_leading_zero: bool,
    pub(super) dates: bool,
    pub(super) periods: bool,
    pub(super) booleans: bool,
    pub(super) dashes: bool,
    pub(super) missing: bool,
    pub(super) texts: bool,
    /// Whether some cell can be read only in this way.
    pub(super) needs_point: bool,
    pub(super) needs_comma: bool,
    pub(super) needs_day_first: bool,
    pub(super) needs_month_first: bool,
    /// Whether some cell can be read in two ways.
    pub(super) has_open_number: bool,
    pub(super) has_open_date: bool,
    pub(super) has_short_year: bool,
    /// Whether all its numbers could be these, and all its words yes or no.
    pub are_years: bool,
    pub are_serials: bool,
    pub are_answers: bool,
}

impl Survey {
    pub fn of(raw: &Raw) -> Self {
        let mut survey = Self {
            numbers: raw.has_numbers,
            dates: raw.has_dates,
            needs_point: raw.has_decimal_point,
            has_open_number: raw.first_open_point.is_some(),
            are_years: true,
            are_serials: true,
            are_answers: true,
            ..Self::default()
        };
        if raw.has_numbers {
            let mut numbers = raw.cells.iter().filter(|cell| !cell.is_nan());
            while let Some(&number) =
                numbers.next().filter(|_| survey.are_years || survey.are_serials || survey.are_answers)
            {
                survey.add_value(number);
            }
        }
        for text in raw.spellings.iter() {
            survey.add(text);
        }
        survey
    }

    /// The type that it has when the model does not say.
    pub fn ty(&self, is_key: bool) -> Type {
        // Among numbers with fractions, a long run of digits is a large number.
        let has_codes = self.codes && (is_key || self.has_leading_zero || !(self.needs_point || self.needs_comma));
        let has_words = self.texts || has_codes || (is_key && (self.dashes || self.missing));
        match (self.numbers, self.dates, self.periods, self.booleans) {
            _ if has_words => Type::Text,
            (true, false, false, false) => Type::Number,
            (numbers, true, false, false) if !numbers || self.are_serials => Type::Date,
            (numbers, false, true, false) if !numbers || self.are_years => Type::Period,
            (numbers, false, false, true) if !numbers || self.are_answers => Type::Boolean,
            (false, false, false, false) if self.dashes => Type::Number,
            (false, false, false, false) if !self.missing => Type::Blank,
            _ => Type::Text,
        }
    }

    /// Whether it is text only to keep leading zeros.
    pub fn is_digits(&self) -> bool {
        Self { codes: false, numbers: true, ..*self }.ty(true) == Type::Number
    }

    fn add(&mut self, text: &str) {
        match Reading::of(text) {
            Reading::Number(number) => {
                self.numbers = true;
                self.needs_point |= number.with_comma.is_none();
                self.needs_comma |= number.with_point.is_none();
                self.has_open_number |= number.with_point.zip(number.with_comma).is_some_and(|(a, b)| a != b);
                self.add_value(number.either().unwrap_or(0.0));
            }
            Reading::Date(date) => {
                self.dates = true;
                self.has_short_year |= date.has_short_year;
                self.needs_day_first |= date.day_first.is_some() && date.month_first.is_none();
                self.needs_month_first |= date.month_first.is_some() && date.day_first.is_none();
                self.has_open_date |= date.day_first.zip(date.month_first).is_some_and(|(a, b)| a != b);
            }
            Reading::Code(_) => {
                (self.codes, self.are_answers) = (true, false);
                self.has_leading_zero |= text.starts_with('0');
            }
            Reading::Period(_) => self.periods = true,
            Reading::Boolean(_) => self.booleans = true,
            Reading::Dash => self.dashes = true,
            Reading::Missing => self.missing = true,
            Reading::Error(_) => {}
            Reading::Text => (self.texts, self.are_answers) = (true, self.are_answers && answer(text).is_some()),
        }
    }

    fn add_value(&mut self, number: f64) {
        self.are_years &= number.fract() == 0.0 && (1000.0..=9999.0).contains(&number);
        self.are_serials &= (3000.0..110_000.0).contains(&number) || compact_date(number).is_some();
        self.are_answers &= number == 0.0 || number == 1.0;
    }
}

/// The serial number of a date written as the number 20241231.
pub fn compact_date(number: f64) -> Option<f64> {
    let digits = number as i64;
    calendar::date(digits / 10_000, digits / 100 % 100, digits % 100).filter(|_| number.fract() == 0.0)
}
