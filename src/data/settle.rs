//! Turns a raw column into cells of one type.

use std::sync::Arc;

use super::conventions::Conventions;
use super::dates::CENTURY_TURN;
use super::raw::{Raw, spelling_of};
use super::survey::{Reading, Survey, answer, compact_date};
use super::workbook::NO_RESULT;
use crate::diagnostic::words::{counted, listed};
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::calendar::{self, Period};
use crate::ir::{BLANK, Column, Texts, Type, cell};
use crate::model::DateOrder;

/// The column being read.
pub struct Subject<'a> {
    pub name: &'a str,
    pub ty: Type,
    pub is_key: bool,
    pub is_optional: bool,
    /// Its wide layout has empty cells, which have no rows.
    pub has_gaps: bool,
    pub place: &'a dyn Fn(usize) -> Place,
}

/// How a column spells its cells.
#[derive(Clone, Copy)]
struct Style {
    decimal: char,
    order: DateOrder,
    dash: f64,
    epoch: f64,
}

impl Raw {
    /// `None` after an error.
    pub fn settle(
        self,
        survey: &Survey,
        subject: &Subject,
        conventions: &Conventions,
        texts: &Texts,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Column> {
        self.settle_with(survey, subject, conventions, |_, _| {}, texts, found)
    }

    /// `respell` is told whether every number must be spelt again as in its file, or only those that were text there.
    pub(super) fn settle_with(
        mut self,
        survey: &Survey,
        subject: &Subject,
        conventions: &Conventions,
        respell: impl Fn(&mut Raw, bool),
        texts: &Texts,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Column> {
        let (ty, mut style) =
            (subject.ty, Style { decimal: '.', order: DateOrder::DayFirst, dash: BLANK, epoch: conventions.epoch });
        if ty == Type::Number {
            style.decimal = conventions.decimal(&self, survey, subject, found)?;
            style.dash = if survey.dashes { conventions.dash(&self, subject, found)? } else { BLANK };
        } else if ty == Type::Date {
            style.order = conventions.order(&self, survey, subject, found)?;
        }
        let has_points = self.has_decimal_point || self.first_open_point.is_some();
        if ty == Type::Number && (self.has_dates || (style.decimal == ',' && has_points)) {
            respell(&mut self, false);
        } else if ty != Type::Number && (self.has_numbers || (self.has_dates && ty != Type::Date)) {
            respell(&mut self, true);
        }
        let values: Vec<Option<f64>> = self.spellings.iter().map(|text| value(text, subject, style, texts)).collect();
        if values.contains(&None) {
            found.push(self.misfit(subject, ty, |at| values[at].is_none(), Some(style))?);
            return None;
        }
        self.remark(survey, subject, found);
        let stray_text = (ty == Type::Text).then(|| self.stray_text(survey, subject)).flatten();
        if !values.is_empty() {
            for cell in &mut self.cells {
                *cell = spelling_of(*cell).and_then(|at| values[at]).unwrap_or(*cell);
            }
        }
        if let Some(row) = subject.is_key.then(|| self.cells.iter().position(|cell| cell.is_nan())).flatten() {
            let message = format!("`{}` cannot be a label of `{}`", self.quote(row), subject.name);
            found.push(Diagnostic::error(message).at((subject.place)(row)));
            return None;
        }
        self.cells.shrink_to_fit();
        Some(Column { name: subject.name.into(), ty, cells: Arc::new(self.cells), stray_text })
    }

    /// The error for the cells that are not of type `ty`.
    fn misfit(
        &self,
        subject: &Subject,
        ty: Type,
        is_misfit: impl Fn(usize) -> bool,
        style: Option<Style>,
    ) -> Option<Diagnostic> {
        let rows: Vec<usize> = self.rows_where(is_misfit).collect();
        let (&row, others) = rows.split_first()?;
        let written = self.quote(row);
        let mut error = Diagnostic::error(format!("`{written}` in `{}` is not {}", subject.name, ty.describe()))
            .at((subject.place)(row));
        if !others.is_empty() {
            let places = others.iter().map(|&row| format!("`{}` at {}", self.quote(row), (subject.place)(row)));
            error = error.note(format!("nor is {}", listed(places, 4)));
        }
        Some(match (Reading::of(&written), ty, style) {
            (Reading::Number(_), Type::Number, Some(style)) => error
                .note(format!("the column is read with `{}` as its decimal mark", style.decimal))
                .hint("write all its numbers in one way"),
            (Reading::Date(_), Type::Date, Some(style)) => {
                let first = ["day", "month", "year"][style.order as usize];
                error
                    .note(format!("the column is read with the {first} first"))
                    .hint("write all its dates in one way, or give the table `dates: dmy`, `mdy` or `ymd`")
            }
            (Reading::Code(_), ..) => error.hint(format!(
                "it is kept as text so as to lose no digit; if it is a number, give `{}` `type: number`",
                subject.name
            )),
            (_, Type::Boolean, None) => {
                error.hint(format!("to read it as one, give `{}` `type: boolean`", subject.name))
            }
            _ if subject.is_key => error,
            _ => error.hint("correct it, or leave the cell empty if it has no value"),
        })
    }

    /// For a column of text that was perhaps meant to be something else, the cells that keep it from that.
    fn stray_text(&self, survey: &Survey, subject: &Subject) -> Option<Diagnostic> {
        let ty = match () {
            _ if survey.dates => Type::Date,
            _ if survey.periods => Type::Period,
            _ if survey.numbers || survey.codes || survey.missing => Type::Number,
            _ if survey.booleans || survey.are_answers => Type::Boolean,
            _ => return None,
        };
        let is_stray = |text: &str| match (Reading::of(text), ty) {
            (Reading::Number(_), Type::Number)
            | (Reading::Date(_), Type::Date)
            | (Reading::Period(_), Type::Period) => false,
            (Reading::Missing | Reading::Dash, _) => subject.is_key || !(survey.numbers || survey.dates),
            (Reading::Code(_), _) => !survey.texts,
            (reading, _) => !matches!((reading, ty), (Reading::Error(_), _) | (Reading::Boolean(_), Type::Boolean)),
        };
        // One date among amounts is the stray, and so is one amount among dates.
        let numbers =
            self.spellings.iter().take(10_000).filter(|text| matches!(Reading::of(text), Reading::Number(_))).count();
        if ty != Type::Number && numbers * 2 > self.spellings.len().min(10_000) {
            return self.stray_text(&Survey { dates: false, periods: false, ..*survey }, subject);
        }
        let strays: Vec<bool> = self.spellings.iter().map(is_stray).collect();
        self.misfit(subject, ty, |at| strays[at], None)
    }

    /// Says what was read in a way that the user may not expect.
    fn remark(&self, survey: &Survey, subject: &Subject, found: &mut Vec<Diagnostic>) {
        let name = subject.name;
        let first = |test: &dyn Fn(&str) -> bool| {
            let at = self.spellings.iter().position(test)?;
            self.rows_where(move |other| other == at).next()
        };
        let mut say = |row, diagnostic: Diagnostic| found.push(diagnostic.at((subject.place)(row)));
        if let Some(row) = first(&|text| text == NO_RESULT) {
            let error = Diagnostic::error(format!("a formula in `{name}` has no saved result"));
            say(row, error.hint("open the workbook in a spreadsheet and save it"));
        }
        if subject.ty == Type::Text {
            return;
        }
        let is_missing = |at| Reading::of(self.spellings.get(at)) == Reading::Missing;
        if let Some(row) = survey.missing.then(|| self.rows_where(is_missing).next()).flatten() {
            let cells = counted(self.rows_where(is_missing).count(), "cell");
            say(row, Diagnostic::notice(format!("`{}` is read as empty in {cells} of `{name}`", self.quote(row))));
        }
        if let Some(row) = survey
            .has_short_year
            .then(|| first(&|text| matches!(Reading::of(text), Reading::Date(date) if date.has_short_year)))
            .flatten()
        {
            let rule = format!("they are read as {} to {}", 1900 + CENTURY_TURN, 1999 + CENTURY_TURN);
            say(
                row,
                Diagnostic::warning(format!("years in `{name}` have two digits; {rule}"))
                    .hint("save them with four digits"),
            );
        }
        if subject.ty != Type::Number {
            return;
        }
        let number = |text: &str| if let Reading::Number(number) = Reading::of(text) { Some(number) } else { None };
        let has_unit = |text: &str| !text.bytes().all(|byte| byte.is_ascii_digit() || b",.-() ".contains(&byte));
        let mut units = self
            .spellings
            .iter()
            .filter(|text| has_unit(text))
            .filter_map(number)
            .map(|number| number.unit)
            .filter(|unit| !unit.is_empty());
        let Some(unit) = units.next() else { return };
        if let Some(row) = units
            .find(|&other| other != unit)
            .and_then(|other| first(&|text| number(text).is_some_and(|number| number.unit == other)))
        {
            say(
                row,
                Diagnostic::warning(format!(
                    "`{name}` has `{}` among amounts in {unit}, and nothing is converted",
                    self.quote(row)
                )),
            );
        } else if let Some(row) = self.cells.iter().position(|&cell| unit == "%" && cell >= 2.0) {
            let message =
                format!("`{0}` stands among percentages in `{name}`, and is read as {0}, not as {0}%", self.quote(row));
            say(row, Diagnostic::warning(message));
        }
    }
}

fn value(text: &str, subject: &Subject, style: Style, texts: &Texts) -> Option<f64> {
    if subject.ty == Type::Text {
        let error = cell::ErrorKind::parse(text).filter(|_| !subject.is_key);
        return Some(error.map_or_else(|| texts.intern(text), cell::ErrorKind::cell));
    }
    match (Reading::of(text), subject.ty) {
        (Reading::Error(kind), _) => Some(kind.cell()),
        (Reading::Missing | Reading::Dash, _) if subject.is_key => None,
        (Reading::Missing, _) => Some(BLANK),
        (Reading::Dash, _) => Some(style.dash),
        (Reading::Number(number) | Reading::Code(number), Type::Number) => number.with(style.decimal),
        (Reading::Boolean(truth), Type::Number) => Some(cell::boolean(truth)),
        (Reading::Date(date), Type::Date) => date.with(style.order),
        (Reading::Number(number), Type::Date) => {
            let serial = number.either()? + style.epoch;
            compact_date(number.either()?).or((1.0..calendar::LAST_DAY + 1.0).contains(&serial).then_some(serial))
        }
        (Reading::Period(period), Type::Period) => Some(period),
        (Reading::Number(number), Type::Period) => number.either().filter(|&digits| Period::of(digits).is_some()),
        (Reading::Number(number), Type::Boolean) => number.either().filter(|&truth| truth == 0.0 || truth == 1.0),
        (_, Type::Boolean) => answer(text).map(cell::boolean),
        _ => None,
    }
}
