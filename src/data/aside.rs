//! The rows under a header that are not data: empty ones, rules, notes, totals, and those of the wrong length.

use super::grid::{EMPTY, Field, Grid, Mark, Row};
use super::header::{Layout, Slot};
use super::numbers;
use super::request::{Kind, Request, Role, plain_name, words};
use super::survey::Reading;
use crate::diagnostic::words::{counted, listed};
use crate::diagnostic::{Diagnostic, Place};

const TOTALS: [&str; 8] = ["total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt", "totaal"];
/// These mark a summary only where the other rows have numbers or dates.
const SUMMARIES: [&str; 7] = ["all", "average", "avg", "mean", "combined", "overall", "selected"];
const NOTES: [&str; 10] =
    ["note", "notes", "source", "sources", "nb", "prepared", "generated", "exported", "printed", "page"];

pub fn is_total(text: &str) -> bool {
    words(text).iter().any(|word| TOTALS.contains(&word.as_str()))
}

/// Tells the rows that are plainly data from those that need a closer look.
pub struct Screen<'a> {
    grid: &'a dyn Grid,
    request: &'a Request,
    layout: &'a Layout,
    keys: Vec<usize>,
    used: Vec<usize>,
    /// How many fields a row of a text needs, and how many it usually has.
    least: usize,
    usual: usize,
}

/// A row that needs a closer look, and how many plain rows precede it.
pub type Suspect = (Mark, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Keep,
    Empty,
    Skip(&'static str),
    Total,
    Unclosed(usize),
    Ragged,
    NoKey(usize),
}

impl<'a> Screen<'a> {
    pub fn new(grid: &'a dyn Grid, request: &'a Request, layout: &'a Layout) -> Self {
        let key = |(slot, wanted): (&Slot, &super::Wanted)| {
            if let (Slot::At(at), Role::Key) = (slot, wanted.role) { Some(*at) } else { None }
        };
        let keys = layout.slots.iter().zip(&request.fields).filter_map(key).collect();
        let named = layout.headers.iter().rposition(|header| !header.is_empty()).map_or(0, |last| last + 1);
        let widths = Row::filled_from(grid, layout.body).take(5).map(|row| row.fields.len());
        let usual = widths.min().unwrap_or(0).max(layout.headers.len());
        let least = if layout.is_wide() || grid.delimiter().is_none() { 0 } else { named };
        Self { grid, request, layout, keys, used: layout.used().collect(), least, usual }
    }

    #[inline]
    pub fn passes(&self, fields: &[Field]) -> bool {
        let get = |at: usize| fields.get(at).copied().unwrap_or(EMPTY);
        let is_plain = |field: &Field| match field {
            Field::Text(text) => {
                text.as_bytes().last().is_none_or(u8::is_ascii_digit)
                    && text.len() < 12
                    && text.as_bytes().first().is_none_or(|first| !matches!(first | 0x20, b't' | b'#'))
            }
            other => matches!(other, Field::Cell(..)),
        };
        let fits = (self.least..=self.layout.headers.len()).contains(&fields.len()) || self.fits(fields);
        fits && self.keys.iter().all(|&key| !get(key).is_empty())
            && self.used.iter().any(|&at| !get(at).is_empty())
            && (fields.iter().all(is_plain) && !get(0).is_empty() || self.has_plain_words(fields))
    }

    fn has_plain_words(&self, fields: &[Field]) -> bool {
        let mut filled = fields.iter().enumerate().filter(|(_, field)| !field.is_empty());
        let Some((at, &Field::Text(first))) = filled.next() else {
            return !fields.iter().any(|field| matches!(field, Field::Unclosed(_)));
        };
        let is_alone = filled.next().is_none() && (self.used.len() > 1 || first.contains(' '));
        let has_digit =
            |field: &Field| !matches!(field, Field::Text(text) if !text.bytes().any(|byte| byte.is_ascii_digit()));
        let may_be_header = || self.layout.headers.get(at).is_some_and(|header| header == first);
        let may_be_total = |field: &Field| matches!(field, Field::Text(text) if may_be_total(text));
        let may_be_unlabelled = at > 0 && self.keys.is_empty() && !self.layout.headers[0].is_empty();
        !(is_alone
            || may_be_header()
            || may_be_unlabelled
            || first.contains(':') && !first.as_bytes()[0].is_ascii_digit())
            && (!first.starts_with(['#', '*', '(', '[', '-', '=', '_', '$', '%']) || numbers::plain(first).is_some())
            && !fields.iter().any(|field| matches!(field, Field::Unclosed(_)))
            && !fields.iter().take(at + self.keys.len().max(1)).any(may_be_total)
            && (fields.iter().any(has_digit) || !starts_as_note(first))
    }

    fn fits(&self, fields: &[Field]) -> bool {
        let width = self.layout.headers.len();
        // With its last column empty, a row that an unquoted `1,234` has shifted would otherwise look whole.
        let needs_last = || {
            self.layout.slots.iter().zip(&self.request.fields).any(|(&slot, wanted)| {
                slot == Slot::At(width - 1) && !matches!(wanted.role, Role::Column { is_optional: true, .. })
            })
        };
        let has_idle_end = || {
            fields[width..].iter().all(|field| field.is_empty())
                && (fields.len() <= self.usual || self.layout.is_wide() || needs_last())
        };
        self.grid.delimiter().is_none() || (fields.len() >= self.least && (fields.len() <= width || has_idle_end()))
    }

    /// Reports the suspects that are not data, and gives those that are. `plain` counts all the plain rows.
    pub fn judge(&self, suspects: &[Suspect], plain: usize, found: &mut Vec<Diagnostic>) -> Vec<Mark> {
        let row_at = |mark| Row::at(self.grid, mark).unwrap_or(Row { mark, end: mark, fields: Vec::new() });
        let mut verdicts: Vec<Verdict> = suspects.iter().map(|&(mark, _)| self.verdict(&row_at(mark))).collect();
        let is_set_off = |verdicts: &[Verdict], at: usize| {
            at > 0
                && suspects[at - 1].1 == plain
                && matches!(verdicts[at - 1], Verdict::Empty | Verdict::Total | Verdict::Skip(_))
        };
        // Notes stand below the last row of data.
        let mut notes = Vec::new();
        for at in suspects.partition_point(|&(_, before)| before < plain)..suspects.len() {
            match verdicts[at] {
                Verdict::Empty | Verdict::Skip(_) => {}
                _ if self.is_note(&row_at(suspects[at].0), is_set_off(&verdicts, at)) => {
                    notes.push((at, std::mem::replace(&mut verdicts[at], Verdict::Skip("the note"))));
                }
                Verdict::Keep => notes.drain(..).for_each(|(at, verdict)| verdicts[at] = verdict),
                _ => {}
            }
        }
        if verdicts.contains(&Verdict::Total) {
            self.judge_totals(suspects, &mut verdicts, found);
        }
        let marks = |test: &dyn Fn(Verdict) -> bool| -> Vec<(Mark, Verdict)> {
            suspects
                .iter()
                .zip(&verdicts)
                .filter(|&(_, &verdict)| test(verdict))
                .map(|(&(mark, _), &verdict)| (mark, verdict))
                .collect()
        };
        let inner = suspects
            .iter()
            .zip(&verdicts)
            .filter(|&(&(_, before), &verdict)| verdict == Verdict::Empty && before > 0 && before < plain);
        self.report_skipped(&marks(&|verdict| matches!(verdict, Verdict::Skip(_))), inner.count(), found);
        found.extend(self.error(&marks(&|verdict| matches!(verdict, Verdict::Unclosed(_)))));
        found.extend(self.error(&marks(&|verdict| verdict == Verdict::Ragged)));
        found.extend(self.error(&marks(&|verdict| matches!(verdict, Verdict::NoKey(_)))));
        marks(&|verdict| verdict == Verdict::Keep).into_iter().map(|(mark, _)| mark).collect()
    }

    fn verdict(&self, row: &Row) -> Verdict {
        let texts: Vec<_> = row.filled().map(|(_, field)| field.text()).collect();
        let all = |test: &dyn Fn(&str) -> bool| texts.iter().all(|text| test(text));
        let is_bracketed = |text: &str| text.starts_with(['(', '[']) && text.ends_with([')', ']']);
        let is_first = || Row::filled_from(self.grid, self.layout.body).take(2).any(|first| first.mark == row.mark);
        let is_unit = |text: &str| {
            !self.request.lists(text)
                && numbers::read(text).is_none_or(|number| number.either() == Some(0.0))
                && (is_bracketed(text) || ["$", "%"].contains(&text))
        };
        let is_numbering =
            || texts.len() > 1 && texts.iter().zip(1..).all(|(text, number)| text.starts_with(&format!("({number})")));
        let is_used = |at: usize| {
            self.used.contains(&at)
                || (self.keys.is_empty() && self.layout.headers.get(at).is_some_and(|header| !header.is_empty()))
        };
        match texts.first() {
            None => Verdict::Empty,
            Some(first) if first.starts_with("# ") || first == "#" => Verdict::Skip("the comment"),
            _ if all(&|text| text.len() > 2 && text.chars().all(|c| "-=_:".contains(c))) => Verdict::Skip("the rule"),
            _ if texts.len() > 1
                && row
                    .filled()
                    .all(|(at, field)| self.layout.headers.get(at).is_some_and(|header| *header == field.text())) =>
            {
                Verdict::Skip("the repeated header")
            }
            _ if self.used.len() > 1 && (all(&is_unit) || is_numbering()) && is_first() => Verdict::Skip("the heading"),
            _ if self.request.kind != Kind::List
                && self.total_label(row).is_some()
                && (row.fields.len() < self.least || self.fits(&row.fields)) =>
            {
                Verdict::Total
            }
            _ if self.fits(&row.fields) && !row.filled().any(|(at, _)| is_used(at)) => Verdict::Skip("the stray row"),
            _ => self.as_data(row),
        }
    }

    fn as_data(&self, row: &Row) -> Verdict {
        match row.fields.iter().position(|field| matches!(field, Field::Unclosed(_))) {
            Some(at) => Verdict::Unclosed(at),
            None if !self.fits(&row.fields) => Verdict::Ragged,
            None => {
                self.keys.iter().find(|&&key| row.get(key).is_empty()).map_or(Verdict::Keep, |&key| Verdict::NoKey(key))
            }
        }
    }

    fn is_note(&self, row: &Row, is_set_off: bool) -> bool {
        let Some(first) = row.filled().next().map(|(_, field)| field.text()) else { return false };
        let is_wordy = row.filled().all(|(_, field)| Reading::of(&field.text()) == Reading::Text);
        let is_prose = first.contains(':')
            || first.split(' ').count() > 3
            || first.starts_with(['*', '#'])
            || starts_as_note(&first);
        let is_unfit = self.as_data(row) != Verdict::Keep;
        let is_alone = row.filled().count() == 1 && self.used.len() > 1;
        let is_marked = starts_as_note(&first) && (first.contains(':') || is_set_off);
        !self.request.lists(&first)
            && Reading::of(&first) == Reading::Text
            && (is_marked
                || (is_wordy && (is_alone || is_unfit) && (is_prose || is_set_off))
                || (is_unfit && is_prose && is_set_off))
    }

    /// The field that makes a row look like a total: one that says so, or an empty first one.
    fn total_label(&self, row: &Row) -> Option<usize> {
        let (first, _) = row.filled().next()?;
        let says_so = |&(_, field): &(usize, Field)| {
            let text = field.text();
            !self.request.lists(&text)
                && (is_total(&text) || words(&text).iter().any(|word| SUMMARIES.contains(&word.as_str())))
        };
        let label =
            row.filled().take_while(|&(at, _)| at < first + self.keys.len().max(1)).find(says_so).map(|(at, _)| at);
        let start = self
            .layout
            .headers
            .iter()
            .position(|header| !header.is_empty())
            .into_iter()
            .chain(self.keys.iter().copied())
            .min()?;
        label.or((first > start && self.keys.iter().all(|&key| row.get(key).is_empty())).then_some(start))
    }

    /// A row is a total if it adds up, or if it says so where the other rows have numbers or dates.
    fn judge_totals(&self, suspects: &[Suspect], verdicts: &mut [Verdict], found: &mut Vec<Diagnostic>) {
        let amounts: Vec<usize> = self.used.iter().copied().filter(|at| !self.keys.contains(at)).collect();
        let (mut whole, mut group) = (vec![Sum::default(); amounts.len()], vec![Sum::default(); amounts.len()]);
        let (mut next, mut sample) = (0, None);
        self.grid.scan(self.layout.body..self.grid.marks().end, &mut |mark, fields| {
            let get = |at: usize| fields.get(at).copied().unwrap_or(EMPTY);
            let suspect = suspects.get(next).is_some_and(|suspect| suspect.0 == mark).then_some(next);
            next += usize::from(suspect.is_some());
            if let Some(at) = suspect.filter(|&at| verdicts[at] == Verdict::Total) {
                let row = Row { mark, end: mark, fields: fields.to_vec() };
                let label = self.total_label(&row).unwrap_or(0);
                let (text, adds_up) = (row.get(label).text(), |sums: &[Sum], least| {
                    sums.iter().zip(&amounts).any(|(sum, &at)| sum.rows >= least && sum.is(get(at)))
                });
                let is_exact = TOTALS.contains(&plain_name(&text).as_str());
                let least = if is_exact { 1 } else { 2 };
                let is_sum = (is_total(&text) || text.is_empty()) && (adds_up(&whole, least) || adds_up(&group, least));
                let among_numbers = sample.as_ref().is_some_and(|sample: &Row| {
                    !matches!(Reading::of(&sample.get(label).text()), Reading::Text | Reading::Missing)
                });
                let is_last = suspects[at..].iter().all(|later| later.1 == suspects[at].1) && at + 1 == suspects.len();
                let is_unfit = self.as_data(&row) != Verdict::Keep;
                let is_evident = !text.is_empty()
                    && (is_unfit
                        || (among_numbers && (is_total(&text) || self.request.kind == Kind::File))
                        || (is_exact && !self.used.contains(&label)));
                let place = || self.grid.place(mark, Some(label));
                verdicts[at] = if is_sum && (self.request.kind == Kind::File || is_exact || is_unfit) || is_evident {
                    Verdict::Skip("the total")
                } else {
                    self.as_data(&row)
                };
                if verdicts[at] != Verdict::Keep {
                    group.fill(Sum::default());
                    let has_numbers = amounts.iter().any(|&at| numbers::of(get(at)).is_some());
                    found
                        .extend((is_exact && !is_sum && has_numbers).then(|| {
                            Diagnostic::warning("this total is not the sum of the rows above it").at(place())
                        }));
                } else if is_exact && self.request.kind == Kind::File && (is_last || self.keys.contains(&label)) {
                    let warning = Diagnostic::warning(format!(
                        "`{text}` is read as a label, since its row is not the sum of those above it"
                    ));
                    found.push(
                        warning
                            .at(place())
                            .hint("if it is a total, remove it; if it is a label, list the labels under `dimensions`"),
                    );
                }
            }
            if suspect.is_none_or(|at| verdicts[at] == Verdict::Keep) {
                sample.get_or_insert_with(|| Row { mark, end: mark, fields: fields.to_vec() });
                for sums in [&mut whole, &mut group] {
                    sums.iter_mut().zip(&amounts).for_each(|(sum, &at)| sum.add(get(at)));
                }
            }
            next < suspects.len()
        });
    }

    fn report_skipped(&self, skipped: &[(Mark, Verdict)], empty: usize, found: &mut Vec<Diagnostic>) {
        let is_inline = self.request.kind == Kind::Inline;
        let mut parts = Vec::new();
        for &(mark, verdict) in
            skipped.iter().filter(|&&(_, verdict)| !is_inline || verdict != Verdict::Skip("the comment"))
        {
            let (Verdict::Skip(what), true) = (verdict, parts.len() < 6) else {
                parts.push(String::new());
                continue;
            };
            let excerpt = Row::at(self.grid, mark).map(|row| row.excerpt()).unwrap_or_default();
            parts.push(format!("{what} `{excerpt}` ({})", self.grid.place(mark, None)));
        }
        if empty > 0 && !is_inline {
            parts.insert(
                0,
                if self.grid.delimiter().is_some() { counted(empty, "empty row") } else { "empty rows".into() },
            );
        }
        found
            .extend((!parts.is_empty()).then(|| {
                Diagnostic::notice(format!("{}: skipped {}", self.grid.name(), listed(parts.into_iter(), 6)))
            }));
    }

    /// One error for all the rows with one kind of fault.
    fn error(&self, rows: &[(Mark, Verdict)]) -> Option<Diagnostic> {
        let (&(mark, verdict), others) = rows.split_first()?;
        let (row, width) = (Row::at(self.grid, mark)?, self.layout.headers.len());
        let place = |field| -> Place { self.grid.place(mark, field) };
        let error = match verdict {
            Verdict::Unclosed(at) => Diagnostic::error("this quote is not closed")
                .at(place(Some(at)))
                .hint("close it, and write a quote inside a field as \"\""),
            Verdict::NoKey(at) => {
                let key = self.layout.slots.iter().position(|&slot| slot == Slot::At(at))?;
                let error = Diagnostic::error(format!(
                    "this row of `{}` has no `{}`",
                    self.request.table, self.request.fields[key].name
                ));
                error
                    .at(place(Some(at)))
                    .hint("every row needs its own keys; if the cell is merged with the one above, fill it in")
            }
            _ => {
                let error = Diagnostic::error(format!(
                    "this row has {}, and the header has {}",
                    counted(row.fields.len(), "field"),
                    if row.fields.len() > width { width } else { self.least }
                ));
                match row.fields.len() > width {
                    true => error
                        .at(place(Some(width)))
                        .hint("a field that holds the separator needs quotes, as in \"1,234\""),
                    false => {
                        error.at(place(None)).hint("give the row every field; an empty one still needs its separator")
                    }
                }
            }
        };
        let places = others
            .iter()
            .enumerate()
            .map(|(at, &(mark, _))| if at < 4 { self.grid.place(mark, None).to_string() } else { String::new() });
        Some(if others.is_empty() { error } else { error.note(format!("likewise at {}", listed(places, 4))) })
    }
}

fn starts_as_note(text: &str) -> bool {
    let word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    NOTES.iter().any(|note| note.eq_ignore_ascii_case(word))
}

/// A quick test that no total or summary fails.
fn may_be_total(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_alphabetic())
        .any(|word| word.len() >= 3 && TOTALS.iter().chain(&SUMMARIES).any(|total| total.eq_ignore_ascii_case(word)))
}

/// A column's sum so far, with either decimal mark.
#[derive(Clone, Copy, Default)]
struct Sum {
    values: [f64; 2],
    rows: usize,
}

impl Sum {
    fn readings(field: Field) -> Option<[f64; 2]> {
        match field {
            Field::Text(text) if text.contains([',', '.']) => {
                numbers::read(text).map(|number| ['.', ','].map(|mark| number.with(mark).unwrap_or(f64::NAN)))
            }
            _ => numbers::of(field).map(|number| [number; 2]),
        }
    }

    fn add(&mut self, field: Field) {
        if let Some([point, comma]) = Self::readings(field) {
            *self = Self { values: [self.values[0] + point, self.values[1] + comma], rows: self.rows + 1 };
        }
    }

    /// Allows for each row's having been rounded.
    fn is(&self, field: Field) -> bool {
        let is_near = |(total, sum): (f64, f64)| total != 0.0 && (total - sum).abs() <= 2e-3 * total.abs();
        Self::readings(field).is_some_and(|totals| totals.into_iter().zip(self.values).any(is_near))
    }
}
