//! A column before it has a type: plain numbers and dates as they are, and all else as spelt.

use rustc_hash::FxHashMap;

use super::dates;
use super::grid::Field;
use super::numbers::{self, Point};
use crate::ir::{BLANK, Type, cell};

/// Many short texts in one allocation.
#[derive(Debug, Default, Clone)]
pub struct Spellings {
    text: String,
    ends: Vec<usize>,
}

impl Spellings {
    /// Gives its position.
    pub fn push(&mut self, text: &str) -> usize {
        self.text.push_str(text);
        self.ends.push(self.text.len());
        self.ends.len() - 1
    }

    pub fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }
}

#[derive(Debug, Default, Clone)]
pub struct Raw {
    /// A number, a blank, an error, or a NaN whose payload is a position in `spellings`.
    pub(super) cells: Vec<f64>,
    pub(super) spellings: Spellings,
    /// What the cells that are not spelt hold.
    pub(super) has_numbers: bool,
    pub(super) has_dates: bool,
    pub(super) has_decimal_point: bool,
    pub(super) first_open_point: Option<usize>,
}

/// The position of each spelling that a column has met, so that a label is kept once.
pub type Known<'a> = FxHashMap<&'a str, usize>;

const SPELT: u64 = 1 << 48;

/// The position of a cell's spelling.
#[inline]
pub fn spelling_of(cell: f64) -> Option<usize> {
    let payload = cell.to_bits() ^ cell::status(SPELT).to_bits();
    (payload < SPELT).then_some(payload as usize)
}

#[inline]
fn spelt(position: usize) -> f64 {
    cell::status(SPELT | position as u64)
}

impl Raw {
    pub fn of<S: AsRef<str>>(texts: impl IntoIterator<Item = S>) -> Self {
        let mut raw = Self::default();
        texts.into_iter().for_each(|text| raw.push_spelt(text.as_ref().trim()));
        raw
    }

    pub fn push_spelt(&mut self, text: &str) {
        let cell = if text.is_empty() { BLANK } else { spelt(self.spellings.push(text)) };
        self.cells.push(cell);
    }

    #[inline]
    pub(super) fn push<'a>(&mut self, field: Field<'a>, known: &mut Known<'a>) {
        let cell = match field {
            Field::Text("") => BLANK,
            Field::Text(text) => match numbers::plain(text) {
                Some((number, point)) => self.number(number, point),
                None if let Some(day) = dates::plain(text) => self.date(day),
                None => self.spelling(text, known),
            },
            Field::Cell(_, error) if error.is_nan() => error,
            Field::Cell(Type::Number, number) => self.number(number + 0.0, Point::None),
            Field::Cell(Type::Boolean, truth) => self.spelling(if truth == 0.0 { "FALSE" } else { "TRUE" }, known),
            Field::Cell(Type::Date, day) => self.date(day),
            _ => return self.push_spelt(&field.text()),
        };
        self.cells.push(cell);
    }

    #[inline]
    fn number(&mut self, number: f64, point: Point) -> f64 {
        self.has_numbers = true;
        match point {
            Point::None => {}
            Point::Decimal => self.has_decimal_point = true,
            Point::Open => self.first_open_point = self.first_open_point.or(Some(self.cells.len())),
        }
        number
    }

    fn date(&mut self, day: f64) -> f64 {
        self.has_dates = true;
        day
    }

    fn spelling<'a>(&mut self, text: &'a str, known: &mut Known<'a>) -> f64 {
        spelt(*known.entry(text).or_insert_with(|| self.spellings.push(text)))
    }

    pub(super) fn append(&mut self, other: &Raw) {
        let (rows, known) = (self.cells.len(), self.spellings.len());
        self.cells.extend(other.cells.iter().map(|&cell| spelling_of(cell).map_or(cell, |at| spelt(known + at))));
        for text in other.spellings.iter() {
            self.spellings.push(text);
        }
        self.has_numbers |= other.has_numbers;
        self.has_dates |= other.has_dates;
        self.has_decimal_point |= other.has_decimal_point;
        self.first_open_point = self.first_open_point.or(other.first_open_point.map(|row| rows + row));
    }

    /// Puts in place of each number the spelling that `written` gives for its row, if it gives one.
    pub(super) fn respell(&mut self, written: impl Fn(usize) -> Option<String>) {
        for (row, cell) in self.cells.iter_mut().enumerate().filter(|(_, cell)| !cell.is_nan()) {
            *cell = written(row).map_or(*cell, |text| spelt(self.spellings.push(&text)));
        }
    }

    /// The rows whose spelling, given by its position, passes the test.
    pub(super) fn rows_where(&self, test: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(move |&row| spelling_of(self.cells[row]).is_some_and(&test))
    }

    /// A row's cell, for a message.
    pub(super) fn quote(&self, row: usize) -> String {
        let number = || cell::spell(self.cells[row], Type::Number, &Default::default());
        spelling_of(self.cells[row]).map_or_else(number, |at| super::grid::excerpt(self.spellings.get(at)))
    }
}
