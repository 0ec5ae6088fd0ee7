//! Whether a row that looks like a total is one. A label may be `Total loss`, so the word alone is not enough.

use super::aside::{Suspect, Verdict};
use super::grid::{EMPTY, Field, Row};
use super::numbers;
use super::request::{Kind, plain_name};
use super::screen::Screen;
use super::survey::Reading;
use crate::diagnostic::Diagnostic;

const TOTALS: [&str; 8] = ["total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt", "totaal"];
/// These mark a summary only under a wide layout's numbered rows, or in a row that lacks a key.
const SUMMARIES: [&str; 7] = ["all", "average", "avg", "mean", "combined", "overall", "selected"];
/// `All prior` and `All other` gather what has no row of its own.
const REMAINDERS: [&str; 6] = ["prior", "previous", "earlier", "older", "other", "others"];

fn has_word(text: &str, words: &[&str]) -> bool {
    let mut own = text.as_bytes().split(|byte| !byte.is_ascii_alphabetic()).filter(|word| word.len() > 2);
    own.any(|own| words.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(own)))
}

pub fn is_total(text: &str) -> bool {
    has_word(text, &TOTALS)
}

pub fn may_be_summary(text: &str) -> bool {
    is_total(text) || (has_word(text, &SUMMARIES) && !has_word(text, &REMAINDERS))
}

impl Screen<'_> {
    /// The field that makes a row look like a total: one that says so, or an empty first one.
    pub fn total_label(&self, row: &Row) -> Option<usize> {
        let says_so = |&at: &usize| may_be_summary(&row.get(at).text()) && !self.request.lists(&row.get(at).text());
        let is_unlabelled = self.keys.iter().chain([&self.start]).all(|&at| row.get(at).is_empty());
        let first = row.filled().next().map(|(at, _)| at);
        self.labels.iter().copied().chain(first).find(says_so).or(is_unlabelled.then_some(self.start))
    }

    /// Gives each [`Verdict::Total`] another verdict. `last` is the last suspect, if no plain row follows it.
    pub fn judge_totals(
        &self,
        suspects: &[Suspect],
        last: Option<usize>,
        verdicts: &mut [Verdict],
        found: &mut Vec<Diagnostic>,
    ) {
        let amounts = self.used.iter().filter(|at| !self.keys.contains(at));
        let empty: Vec<Sum> = amounts.map(|&field| Sum { field, ..Sum::default() }).collect();
        let (mut whole, mut group) = (empty.clone(), empty.clone());
        let (mut next, mut first, mut warning) = (0, None, None);
        self.grid.scan(self.layout.body..self.grid.marks().end, &mut |mark, fields| {
            let row = || Row { mark, end: mark, fields: fields.to_vec() };
            let suspect = suspects.get(next).is_some_and(|suspect| suspect.mark == mark).then_some(next);
            next += usize::from(suspect.is_some());
            if let Some(at) = suspect.filter(|&at| verdicts[at] == Verdict::Total) {
                let summed = whole.iter().chain(&group).filter(|sum| sum.is_in(fields)).map(|sum| sum.rows).max();
                let (verdict, doubt) = self.judge_total(&row(), first.as_ref(), summed.unwrap_or(0), last == Some(at));
                (verdicts[at], warning) = (verdict, warning.take().or(doubt));
                if verdict != Verdict::Keep {
                    group.clone_from(&empty);
                }
            }
            if suspect.is_none_or(|at| verdicts[at] == Verdict::Keep) {
                first.get_or_insert_with(row);
                whole.iter_mut().chain(&mut group).for_each(|sum| sum.add(fields));
            }
            next < suspects.len()
        });
        found.extend(warning);
    }

    /// `first` is the first row of data, and `summed` how many rows above this one add up to it in some column.
    fn judge_total(
        &self,
        row: &Row,
        first: Option<&Row>,
        summed: usize,
        is_last: bool,
    ) -> (Verdict, Option<Diagnostic>) {
        let label = self.total_label(row).unwrap_or(0);
        let (text, as_data, is_file) = (row.get(label).text(), self.as_data(row), self.request.kind == Kind::File);
        let is_exact = TOTALS.contains(&plain_name(&text).as_str());
        let is_key = self.keys.contains(&label);
        let among_numbers = first
            .is_some_and(|first| !matches!(Reading::of(&first.get(label).text()), Reading::Text | Reading::Missing));
        let is_sparse = first.is_some_and(|first| row.filled().count() < first.filled().count());

        let is_out_of_place =
            as_data != Verdict::Keep || (among_numbers && (is_total(&text) || (is_file && self.layout.is_wide())));
        let is_evident = !text.is_empty() && (is_out_of_place || (is_exact && is_last && !self.used.contains(&label)));
        let adds_up = summed >= if is_exact { 1 } else { 2 } && (is_total(&text) || text.is_empty());
        let is_where_totals_are = is_last || as_data != Verdict::Keep || (!text.is_empty() && (is_key || is_sparse));
        let doubt = |message: String| Diagnostic::warning(message).at(self.grid.place(row.mark, Some(label)));
        if is_evident || (adds_up && is_where_totals_are && (is_file || is_exact)) {
            let has_numbers = self.used.iter().any(|&at| numbers::of(row.get(at)).is_some());
            let is_wrong = is_exact && summed == 0 && has_numbers;
            let is_like_first =
                text.is_empty() && as_data == Verdict::Keep && first.is_some_and(|first| first.get(label).is_empty());
            let warning = if is_like_first {
                let message = "this row is skipped as a total, only because it is the sum of those above it";
                Some(
                    doubt(message.into())
                        .hint("if it is data, fill its first cell; if it is a total, write `Total` there"),
                )
            } else {
                is_wrong.then(|| doubt("this total is not the sum of the rows above it".into()))
            };
            return (Verdict::Skip("the total"), warning);
        }
        let warning = (is_exact && is_file && (is_last || is_key)).then(|| {
            doubt(format!("`{text}` is read as a label, since its row is not the sum of those above it"))
                .hint("if it is a total, remove it; if it is a label, list the labels under `dimensions`")
        });
        (as_data, warning)
    }
}

/// A field's sum so far, with either decimal mark.
#[derive(Clone, Copy, Default)]
struct Sum {
    field: usize,
    values: [f64; 2],
    rows: usize,
}

impl Sum {
    fn readings(&self, fields: &[Field]) -> Option<[f64; 2]> {
        match *fields.get(self.field).unwrap_or(&EMPTY) {
            Field::Text(text) if let Some((number, numbers::Point::Decimal)) = numbers::plain(text) => {
                Some([number, f64::NAN])
            }
            Field::Text(text) if text.contains([',', '.']) => {
                numbers::read(text).map(|number| ['.', ','].map(|mark| number.with(mark).unwrap_or(f64::NAN)))
            }
            field => numbers::of(field).map(|number| [number; 2]),
        }
    }

    fn add(&mut self, fields: &[Field]) {
        if let Some([point, comma]) = self.readings(fields) {
            (self.values, self.rows) = ([self.values[0] + point, self.values[1] + comma], self.rows + 1);
        }
    }

    /// Allows for each row's having been rounded.
    fn is_in(&self, fields: &[Field]) -> bool {
        let is_near = |(total, sum): (f64, f64)| total != 0.0 && (total - sum).abs() <= 2e-3 * total.abs();
        self.readings(fields).is_some_and(|totals| totals.into_iter().zip(self.values).any(is_near))
    }
}
