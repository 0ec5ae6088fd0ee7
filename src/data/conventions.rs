//! Settles what a spelling leaves open: the decimal mark, the order of a date, and the meaning of a dash.

use super::raw::Raw;
use super::settle::Subject;
use super::survey::{Reading, Survey};
use crate::diagnostic::Diagnostic;
use crate::ir::{BLANK, calendar, cell};
use crate::model::DateOrder;

/// `decimal`, `dates` and `dash`.
#[derive(Debug, Clone, Copy, Default)]
pub struct Settings {
    pub decimal: Option<char>,
    pub dates: Option<DateOrder>,
    pub dash_is_zero: Option<bool>,
}

#[derive(Debug, Clone, Default)]
pub struct Conventions {
    /// The table that takes the settings; `None` where there is no setting to give.
    table: Option<String>,
    /// What was said of this very data, which holds whatever the cells show.
    stated: Settings,
    /// What holds where the cells show nothing.
    usual: Settings,
    /// What the table's other columns show.
    pub(super) nearby: Survey,
    pub(super) delimiter: Option<u8>,
    pub(super) is_wide: bool,
    pub(super) epoch: f64,
}

fn only<T>(first: (bool, T), second: (bool, T)) -> Option<T> {
    (first.0 != second.0).then_some(if first.0 { first.1 } else { second.1 })
}

impl Conventions {
    pub fn new(table: Option<String>, stated: Settings, usual: Settings) -> Self {
        Self { table, stated, usual, ..Self::default() }
    }

    /// Counts a column of numbers or dates as evidence for the others.
    pub fn learn(&mut self, survey: &Survey) {
        self.nearby.needs_point |= survey.needs_point;
        self.nearby.needs_comma |= survey.needs_comma;
        self.nearby.needs_day_first |= survey.needs_day_first;
        self.nearby.needs_month_first |= survey.needs_month_first;
    }

    /// `None` after an error.
    pub(super) fn decimal(
        &self,
        raw: &Raw,
        survey: &Survey,
        subject: &Subject,
        found: &mut Vec<Diagnostic>,
    ) -> Option<char> {
        let shown = |survey: &Survey| only((survey.needs_point, '.'), (survey.needs_comma, ','));
        if let Some(decimal) = self.stated.decimal.or(shown(survey)) {
            return Some(decimal);
        }
        if survey.needs_point || !survey.has_open_number {
            // In a column that has both, the cells that differ from the file's likely mark are then reported.
            return Some(if self.delimiter == Some(b';') && survey.needs_comma { ',' } else { '.' });
        }
        let is_open = |at| matches!(Reading::of(raw.spellings.get(at)), Reading::Number(number) if number.with_point != number.with_comma);
        let comma = raw.rows_where(|at| raw.spellings.get(at).contains(',') && is_open(at)).next();
        let row = comma.or(raw.first_open_point).or_else(|| raw.rows_where(is_open).next())?;
        let written = if raw.cells[row].is_nan() { raw.quote(row) } else { format!("{:.3}", raw.cells[row]) };
        let Reading::Number(number) = Reading::of(&written) else { return Some('.') };
        let value = |decimal| cell::spell_number(number.with(decimal).unwrap_or(0.0));
        let hint = self.hint(
            "decimal",
            ["\".\"", "\",\""],
            &format!(
                "write {} or {}0",
                value(if comma.is_some() { '.' } else { ',' }),
                value(if comma.is_some() { ',' } else { '.' })
            ),
        );
        let told = |decimal: char, why: &str| {
            let message = format!("`{written}` in `{}` is read as {}, {why}", subject.name, value(decimal));
            Diagnostic::notice(message).at((subject.place)(row)).hint(hint.clone())
        };
        let is_plain = comma.is_none() && !self.nearby.needs_comma;
        match (shown(&self.nearby), self.usual.decimal) {
            (Some('.'), _) if is_plain => Some('.'),
            (Some(decimal), _) => {
                found.push(told(decimal, "going by the numbers beside it"));
                Some(decimal)
            }
            (None, Some(decimal)) => {
                found.extend((decimal == ',').then(|| told(decimal, "going by the model's `decimal`")));
                Some(decimal)
            }
            _ if is_plain && self.delimiter != Some(b';') => {
                found.extend(
                    (self.delimiter == Some(b'\t')).then(|| told('.', "though its point could separate thousands")),
                );
                Some('.')
            }
            _ => {
                let message = format!(
                    "`{written}` could be {} or {}, and nothing else in `{}` shows which is the decimal mark",
                    value('.'),
                    value(','),
                    subject.name
                );
                found.push(Diagnostic::error(message).at((subject.place)(row)).hint(hint));
                None
            }
        }
    }

    /// `None` after an error.
    pub(super) fn order(
        &self,
        raw: &Raw,
        survey: &Survey,
        subject: &Subject,
        found: &mut Vec<Diagnostic>,
    ) -> Option<DateOrder> {
        use DateOrder::{DayFirst, MonthFirst, YearFirst};
        let shown = |survey: &Survey| only((survey.needs_day_first, DayFirst), (survey.needs_month_first, MonthFirst));
        let year_first = self.usual.dates.filter(|&order| {
            order == YearFirst
                && raw
                    .spellings
                    .iter()
                    .all(|text| !matches!(Reading::of(text), Reading::Date(date) if date.year_first.is_none()))
        });
        if let Some(order) = self.stated.dates.or(year_first).or(shown(survey)) {
            return Some(order);
        }
        let date = |at| if let Reading::Date(date) = Reading::of(raw.spellings.get(at)) { Some(date) } else { None };
        let is_open = |at| date(at).is_some_and(|date| date.day_first != date.month_first);
        let open = (survey.has_open_date && !survey.needs_day_first).then(|| raw.rows_where(is_open).next()).flatten();
        let Some((row, Reading::Date(date))) = open.map(|row| (row, Reading::of(&raw.quote(row)))) else {
            return Some(DayFirst);
        };
        let value = |order| calendar::spell_date(date.with(order).unwrap_or(0.0));
        let hint = self.hint("dates", ["dmy", "mdy"], &format!("write {} or {}", value(DayFirst), value(MonthFirst)));
        let (order, written) = (shown(&self.nearby).or(self.usual.dates), raw.quote(row));
        let diagnostic = match order {
            Some(_) if order == self.usual.dates => return order,
            Some(order) => Diagnostic::notice(format!(
                "`{written}` in `{}` is read as {}, going by the dates beside it",
                subject.name,
                value(order)
            )),
            None => Diagnostic::error(format!(
                "`{written}` could be {} or {}, and nothing else in `{}` shows whether the day or the month comes first",
                value(DayFirst),
                value(MonthFirst),
                subject.name
            )),
        };
        found.push(diagnostic.at((subject.place)(row)).hint(hint));
        order
    }

    /// What a dash stands for among numbers. `None` after an error.
    pub(super) fn dash(&self, raw: &Raw, subject: &Subject, found: &mut Vec<Diagnostic>) -> Option<f64> {
        if let Some(is_zero) = self.stated.dash_is_zero.or(self.usual.dash_is_zero) {
            return Some(if is_zero { 0.0 } else { BLANK });
        }
        // Where a gap is not allowed, or is shown by an empty cell, a dash is not one.
        if !subject.is_optional || raw.cells.iter().any(|&cell| cell::is_blank(cell)) || subject.has_gaps {
            return Some(0.0);
        }
        let row = raw.rows_where(|at| Reading::of(raw.spellings.get(at)) == Reading::Dash).next()?;
        let diagnostic = match self.is_wide {
            true => {
                Diagnostic::error(format!("a dash in `{}` could be zero or a cell that is not there", subject.name))
            }
            false => {
                Diagnostic::warning(format!("a dash in `{}` is read as zero, though it could be a gap", subject.name))
            }
        };
        found.push(diagnostic.at((subject.place)(row)).hint(self.hint(
            "dash",
            ["zero", "blank"],
            "write 0, or leave it empty",
        )));
        (!self.is_wide).then_some(0.0)
    }

    fn hint(&self, setting: &str, [first, second]: [&str; 2], otherwise: &str) -> String {
        let Some(table) = &self.table else { return format!("to leave no doubt, {otherwise}") };
        format!(
            "say which with `{setting}: {first}` or `{setting}: {second}` in the table, or with `--set {table}.{setting}={first}`"
        )
    }
}
