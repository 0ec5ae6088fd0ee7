//! Tells, quickly, the rows that are plainly data from those that need a closer look.

use super::grid::{EMPTY, Field, Grid, Row};
use super::header::{Layout, Slot};
use super::request::{Request, Role};
use super::{numbers, totals};

const NOTES: [&str; 10] =
    ["note", "notes", "source", "sources", "nb", "prepared", "generated", "exported", "printed", "page"];

pub struct Screen<'a> {
    pub grid: &'a dyn Grid,
    pub request: &'a Request,
    pub layout: &'a Layout,
    /// The fields that hold keys, and all those that are read.
    pub keys: Vec<usize>,
    pub used: Vec<usize>,
    /// How many fields a row of a text needs, and how many it usually has.
    pub least: usize,
    usual: usize,
    /// The first field that has a header or a key.
    pub start: usize,
    /// The fields that could name a row as a total or a note.
    pub labels: Vec<usize>,
}

impl<'a> Screen<'a> {
    pub fn new(grid: &'a dyn Grid, request: &'a Request, layout: &'a Layout) -> Self {
        let keys = layout.slots.iter().zip(&request.fields).filter(|(_, wanted)| wanted.is_key());
        let keys: Vec<usize> = keys.filter_map(|(slot, _)| slot.field()).collect();
        let named = || (0..layout.headers.len()).filter(|&at| !layout.headers[at].is_empty());
        let widths = Row::filled_from(grid, layout.body).take(5).map(|row| row.fields.len());
        let usual = widths.min().unwrap_or(0).max(layout.headers.len());
        let least =
            named().next_back().filter(|_| !layout.is_wide() && grid.delimiter().is_some()).map_or(0, |last| last + 1);
        let start = named().chain(keys.iter().copied()).min().unwrap_or(0);
        let labels = (0..=start).chain(keys.iter().copied().filter(|&key| key > start)).collect();
        Self { grid, request, layout, keys, used: layout.used().collect(), least, usual, start, labels }
    }

    #[inline]
    pub fn passes(&self, fields: &[Field]) -> bool {
        let is_filled = |&at: &usize| !fields.get(at).unwrap_or(&EMPTY).is_empty();
        ((self.least..=self.layout.headers.len()).contains(&fields.len()) || self.fits(fields))
            && is_filled(&self.start)
            && self.keys.iter().all(is_filled)
            && self.used.iter().any(is_filled)
            && !fields.iter().any(|field| matches!(field, Field::Unclosed(_)))
            && self.labels.iter().all(|&at| match fields.get(at).unwrap_or(&EMPTY) {
                Field::Text(text) => text.bytes().all(|byte| byte.is_ascii_digit()) || self.is_plain(text, at, fields),
                _ => true,
            })
    }

    fn is_plain(&self, text: &str, at: usize, fields: &[Field]) -> bool {
        let is_alone =
            || fields.iter().skip(at + 1).all(|field| field.is_empty()) && (self.used.len() > 1 || text.contains(' '));
        let is_odd = || {
            text.starts_with(['#', '*', '(', '[', '-', '=', '_', '$', '%', '`'])
                || self.layout.headers.get(at).is_some_and(|header| header == text)
                || starts_as_note(text)
                || is_alone()
        };
        numbers::plain(text).is_some() || !(totals::may_be_summary(text) || (at <= self.start && is_odd()))
    }

    /// Whether a row has as many fields as it should.
    pub fn fits(&self, fields: &[Field]) -> bool {
        let width = self.layout.headers.len();
        // With its last column empty, a row that an unquoted `1,234` has shifted would otherwise look whole.
        let needs_last = || {
            let mut slots = self.layout.slots.iter().zip(&self.request.fields);
            slots.any(|(&slot, wanted)| {
                slot == Slot::At(width - 1) && !matches!(wanted.role, Role::Column { is_optional: true, .. })
            })
        };
        let has_idle_end = || {
            fields[width..].iter().all(|field| field.is_empty())
                && (fields.len() <= self.usual || self.layout.is_wide() || needs_last())
        };
        self.grid.delimiter().is_none() || (fields.len() >= self.least && (fields.len() <= width || has_idle_end()))
    }
}

pub fn starts_as_note(text: &str) -> bool {
    let word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    NOTES.iter().any(|note| note.eq_ignore_ascii_case(word))
}
