//! The rows under a header that are not data: empty ones, rules, notes, totals, and those of the wrong length.

use super::grid::{Field, Mark, Row};
use super::header::Slot;
use super::numbers;
use super::request::Kind;
use super::screen::{Screen, starts_as_note};
use super::survey::Reading;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{counted, listed};

/// A row that needs a closer look.
#[derive(Clone, Copy)]
pub struct Suspect {
    pub mark: Mark,
    /// How many plain rows precede it.
    pub after: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Keep,
    Empty,
    /// With what it is.
    Skip(&'static str),
    /// It may be a total, which the rows above it will show.
    Total,
    Unclosed(usize),
    Ragged,
    NoKey(usize),
}

const COMMENT: Verdict = Verdict::Skip("the comment");

impl Screen<'_> {
    /// Reports the suspects that are not data, and gives those that are. `plain` counts all the plain rows.
    pub fn judge(&self, suspects: &[Suspect], plain: usize, found: &mut Vec<Diagnostic>) -> Vec<Mark> {
        let first = Row::filled_from(self.grid, self.layout.body).take(2).last().map_or(0, |row| row.mark);
        let mut verdicts: Vec<Verdict> = suspects
            .iter()
            .map(|suspect| self.verdict(&self.row(suspect.mark), suspect.mark <= first && suspect.after == 0))
            .collect();
        let footer = suspects.partition_point(|suspect| suspect.after < plain);
        self.find_notes(&suspects[footer..], &mut verdicts[footer..]);
        if verdicts.contains(&Verdict::Total) {
            let last = (footer..suspects.len()).rfind(|&at| !matches!(verdicts[at], Verdict::Empty | Verdict::Skip(_)));
            self.judge_totals(suspects, last, &mut verdicts, found);
        }
        let judged = || suspects.iter().zip(verdicts.iter().copied());
        let rows = |test: &dyn Fn(Verdict) -> bool| -> Vec<(Mark, Verdict)> {
            judged().filter(|&(_, verdict)| test(verdict)).map(|(suspect, verdict)| (suspect.mark, verdict)).collect()
        };
        let empty =
            judged().take(footer).filter(|&(suspect, verdict)| verdict == Verdict::Empty && suspect.after > 0).count();
        let is_inline = self.request.kind == Kind::Inline;
        let skipped = rows(&|verdict| matches!(verdict, Verdict::Skip(_)) && !(is_inline && verdict == COMMENT));
        found.extend(self.notice(&skipped, if is_inline { 0 } else { empty }));
        found.extend(self.error(&rows(&|verdict| matches!(verdict, Verdict::Unclosed(_)))));
        found.extend(self.error(&rows(&|verdict| verdict == Verdict::Ragged)));
        found.extend(self.error(&rows(&|verdict| matches!(verdict, Verdict::NoKey(_)))));
        judged().filter(|&(_, verdict)| verdict == Verdict::Keep).map(|(suspect, _)| suspect.mark).collect()
    }

    fn row(&self, mark: Mark) -> Row<'_> {
        Row::at(self.grid, mark).unwrap_or(Row { mark, end: mark, fields: Vec::new() })
    }

    fn verdict(&self, row: &Row, is_at_top: bool) -> Verdict {
        let texts: Vec<_> = row.filled().map(|(_, field)| field.text()).collect();
        let headers = &self.layout.headers;
        let is_header = || {
            texts.len() > 1
                && row.filled().all(|(at, field)| headers.get(at).is_some_and(|header| *header == field.text()))
        };
        // In a listing, a row that only an extra column fills still counts.
        let counts = |at: usize| {
            self.used.contains(&at)
                || (self.keys.is_empty() && headers.get(at).is_some_and(|header| !header.is_empty()))
        };
        let is_short_or_whole = row.fields.len() < self.least || self.fits(&row.fields);
        match texts.first() {
            None => Verdict::Empty,
            Some(first) if first.starts_with("# ") || first == "#" => COMMENT,
            _ if texts.iter().all(|text| text.len() > 2 && text.chars().all(|c| "-=_:`".contains(c))) => {
                Verdict::Skip("the rule")
            }
            _ if is_header() => Verdict::Skip("the repeated header"),
            _ if is_at_top && self.is_heading(row) => Verdict::Skip("the heading"),
            _ if self.fits(&row.fields) && !row.filled().any(|(at, _)| counts(at)) => Verdict::Skip("the stray row"),
            _ if self.request.kind != Kind::List && is_short_or_whole && self.total_label(row).is_some() => {
                Verdict::Total
            }
            _ => self.as_data(row),
        }
    }

    /// Units, or the columns' numbers, under the header.
    fn is_heading(&self, row: &Row) -> bool {
        let texts = || row.filled().map(|(_, field)| field.text());
        let is_number = |text: &str| numbers::read(text).is_some_and(|number| number.either() != Some(0.0));
        let is_unit = |text: &str| {
            (text.starts_with(['(', '[']) && text.ends_with([')', ']']) && !self.request.lists(text))
                || ["$", "%"].contains(&text)
        };
        // `$000` reads as the number 0.
        let is_caption = |text: &str| {
            (text.ends_with("000") && numbers::read(text).is_some())
                || matches!(Reading::of(text), Reading::Text | Reading::Dash)
        };
        let lacks_keys = !self.keys.is_empty() && self.keys.iter().all(|&key| row.get(key).is_empty());
        let is_numbering =
            texts().count() > 1 && texts().zip(1..).all(|(text, number)| text.starts_with(&format!("({number})")));
        self.used.len() > 1
            && (is_numbering
                || texts().all(|text| !is_number(&text) && (is_unit(&text) || (lacks_keys && is_caption(&text)))))
    }

    pub fn as_data(&self, row: &Row) -> Verdict {
        match row.fields.iter().position(|field| matches!(field, Field::Unclosed(_))) {
            Some(at) => Verdict::Unclosed(at),
            None if !self.fits(&row.fields) => Verdict::Ragged,
            None => {
                self.keys.iter().find(|&&key| row.get(key).is_empty()).map_or(Verdict::Keep, |&key| Verdict::NoKey(key))
            }
        }
    }

    /// Notes stand below the last row of data.
    fn find_notes(&self, footer: &[Suspect], verdicts: &mut [Verdict]) {
        let mut notes = Vec::new();
        for (at, suspect) in footer.iter().enumerate() {
            let is_set_off = at > 0 && matches!(verdicts[at - 1], Verdict::Empty | Verdict::Total | Verdict::Skip(_));
            match verdicts[at] {
                Verdict::Empty | Verdict::Skip(_) => {}
                _ if self.is_note(&self.row(suspect.mark), is_set_off) => {
                    notes.push((at, std::mem::replace(&mut verdicts[at], Verdict::Skip("the note"))));
                }
                Verdict::Keep => notes.drain(..).for_each(|(at, verdict)| verdicts[at] = verdict),
                _ => {}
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
        // `NB` may be new business, and `NB1001` a policy.
        let is_code = !first.contains(' ') && first.contains(|c: char| c.is_ascii_digit() || c == '_');
        let has_amount = self.used.iter().any(|&at| numbers::of(row.get(at)).is_some());
        let is_page_number = first.eq_ignore_ascii_case("page");
        let is_like_data = !is_unfit && !is_alone && (is_code || (has_amount && !is_page_number));
        let is_marked = starts_as_note(&first) && (first.contains(':') || (is_set_off && !is_like_data));
        let is_loose = if is_wordy {
            (is_alone || is_unfit) && (is_prose || is_set_off)
        } else {
            is_unfit && is_prose && is_set_off
        };
        !self.request.lists(&first) && Reading::of(&first) == Reading::Text && (is_marked || is_loose)
    }

    fn notice(&self, skipped: &[(Mark, Verdict)], empty: usize) -> Option<Diagnostic> {
        let describe = |&(mark, verdict): &(Mark, Verdict)| {
            let what = if let Verdict::Skip(what) = verdict { what } else { "the row" };
            format!("{what} `{}` ({})", self.row(mark).excerpt(), self.grid.place(mark, None))
        };
        // A sheet's run of empty rows has been visited as one.
        let count = if self.grid.delimiter().is_some() { counted(empty, "empty row") } else { "empty rows".into() };
        let parts =
            [(empty > 0).then_some(count), (!skipped.is_empty()).then(|| listed(skipped.iter().map(describe), 6))];
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        (!parts.is_empty())
            .then(|| Diagnostic::notice(format!("{}: skipped {}", self.grid.name(), parts.join(", and "))))
    }

    /// One error for all the rows with one kind of fault.
    fn error(&self, rows: &[(Mark, Verdict)]) -> Option<Diagnostic> {
        let (&(mark, verdict), others) = rows.split_first()?;
        let (fields, width) = (self.row(mark).fields.len(), self.layout.headers.len());
        let ragged = |expected| format!("this row has {}, and the header has {expected}", counted(fields, "field"));
        let (message, field, hint) = match verdict {
            Verdict::Unclosed(at) => {
                ("this quote is not closed".into(), Some(at), "close it, and write a quote inside a field as \"\"")
            }
            Verdict::NoKey(at) => {
                let key = &self.request.fields[self.layout.slots.iter().position(|&slot| slot == Slot::At(at))?];
                let hint = "every row needs its own keys; if the cell is merged with the one above, fill it in";
                (format!("this row of `{}` has no `{}`", self.request.table, key.name), Some(at), hint)
            }
            _ if fields > width => {
                (ragged(width), Some(width), "a field that holds the separator needs quotes, as in \"1,234\"")
            }
            _ => (ragged(self.least), None, "give the row every field; an empty one still needs its separator"),
        };
        let error = Diagnostic::error(message).at(self.grid.place(mark, field)).hint(hint);
        let places = others.iter().map(|&(mark, _)| self.grid.place(mark, None).to_string());
        Some(if others.is_empty() { error } else { error.note(format!("likewise at {}", listed(places, 4))) })
    }
}
