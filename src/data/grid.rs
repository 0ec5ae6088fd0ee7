//! Rows of fields: what every file format comes down to.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::Place;
use crate::ir::{Texts, Type, cell};

/// Where a row starts, in its grid's own terms: a byte of a text, or a row of a sheet.
pub type Mark = u32;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Field<'a> {
    /// Without quotes and outer spaces. It may be empty.
    Text(&'a str),
    /// Quoted text in which quotes are still doubled.
    Escaped(&'a str),
    /// Text after a quote that nothing closes.
    Unclosed(&'a str),
    /// What its file holds as a number, date, boolean or error.
    Cell(Type, f64),
}

pub const EMPTY: Field = Field::Text("");

/// Is given each row, and says whether to go on.
pub type Visit<'v, 'a> = &'v mut dyn FnMut(Mark, &[Field<'a>]) -> bool;

pub trait Grid: fmt::Debug + Send + Sync {
    /// The file, as the user would name it.
    fn name(&self) -> String;

    fn marks(&self) -> Range<Mark>;

    /// Visits the rows that start within `marks`, and gives where the next one starts.
    fn scan<'a>(&'a self, marks: Range<Mark>, visit: Visit<'_, 'a>) -> Mark;

    /// A likely start of a row, one task's work after `mark`.
    fn piece_end(&self, mark: Mark) -> Mark {
        mark.saturating_add(1 << 14).min(self.marks().end)
    }

    /// One field of a row, or the whole row.
    fn place(&self, row: Mark, field: Option<usize>) -> Place;

    /// What separates the fields of a text. Only a text's rows can be too long or too short.
    fn delimiter(&self) -> Option<u8> {
        None
    }

    /// What to add to a date's serial number for the 1900 system.
    fn epoch(&self) -> f64 {
        0.0
    }

    /// A copy that can only give places, if that frees memory.
    fn emptied(&self) -> Option<Arc<dyn Grid>> {
        None
    }
}

#[derive(Debug, Clone)]
pub struct Row<'a> {
    pub mark: Mark,
    /// Where the next row starts.
    pub end: Mark,
    pub fields: Vec<Field<'a>>,
}

impl<'a> Row<'a> {
    /// The first row at or after `mark`.
    pub fn at(grid: &'a dyn Grid, mark: Mark) -> Option<Self> {
        let mut found = None;
        let end = grid.scan(mark..grid.marks().end, &mut |mark, fields| {
            found = Some((mark, fields.to_vec()));
            false
        });
        found.map(|(mark, fields)| Self { mark, end, fields })
    }

    /// The rows from `mark` on that are not empty.
    pub fn filled_from(grid: &'a dyn Grid, mark: Mark) -> impl Iterator<Item = Self> {
        let rows = std::iter::successors(Self::at(grid, mark), move |row| Self::at(grid, row.end));
        rows.filter(|row| row.filled().next().is_some())
    }

    pub fn get(&self, index: usize) -> Field<'a> {
        self.fields.get(index).copied().unwrap_or(EMPTY)
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, Field<'a>)> {
        self.fields.iter().copied().enumerate().filter(|(_, field)| !field.is_empty())
    }

    /// How it starts, for a message.
    pub fn excerpt(&self) -> String {
        excerpt(&self.filled().take(4).map(|(_, field)| field.text()).collect::<Vec<_>>().join(", "))
    }
}

impl<'a> Field<'a> {
    #[inline]
    pub fn is_empty(self) -> bool {
        matches!(self, Field::Text(""))
    }

    pub fn text(self) -> Cow<'a, str> {
        match self {
            Field::Text(text) | Field::Unclosed(text) => text.into(),
            Field::Escaped(text) => text.replace("\"\"", "\"").into(),
            Field::Cell(ty, value) => cell::spell(value, ty, &Texts::default()).into(),
        }
    }
}

/// The start of a text, on one line.
pub fn excerpt(text: &str) -> String {
    const MOST: usize = 60;
    let start = text.chars().take(MOST).map(|c| if c.is_control() { ' ' } else { c });
    start.chain(text.chars().nth(MOST).map(|_| '…')).collect()
}
