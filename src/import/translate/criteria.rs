//! The criteria of `SUMIFS` and the keys of look-ups, which match only cells of their own type.

use super::calls::comparison;
use super::coerce::rank;
use super::place::Place;
use super::term::Form;
use super::{At, Kind, Outcome, Term, Translator, Words};
use crate::ir::{Comparison, Type, calendar, cell};
use crate::xlsx::formula::Formula;

/// Marks a character that stands for itself.
const ESCAPE: &str = "~";

impl Translator<'_> {
    /// Whether a cell of `range` meets the criterion. It is blank for a blank cell that does not.
    pub(super) fn meets(&mut self, range: &Formula, cell: &[Place; 2], criterion: &Formula, at: At) -> Outcome {
        let cell = self.value(range, Some(cell))?;
        let (sign, key) = split(criterion);
        let comparison = comparison(sign).unwrap_or(Comparison::Equal);
        let key = self.key_of(&key, at, sign.is_empty())?;
        if key.form == Form::Text(String::new()) {
            let is_filled = match sign {
                "" => self.compare(cell, Comparison::NotEqual, key)?,
                _ => Term::call("NOT", [self.inspect("ISBLANK", cell)?], Type::Boolean),
            };
            return Ok(if sign == "<>" { is_filled } else { Term::call("NOT", [is_filled], Type::Boolean) });
        }
        // Unlike a look-up, a criterion reads text as a number where it can.
        let key = match (&key.form, rank(cell.ty())) {
            (Form::Text(text), 0) => match (cell::parse_number(text.trim()), calendar::parse_date(text.trim())) {
                (Some(number), _) => Term::number(number),
                (_, Some(date)) => Term::number(date - crate::import::epoch(self.context.book)),
                _ if text.contains('/') => Term::call("DATEVALUE", [key], Type::Date),
                _ => key,
            },
            (Form::Text(text), 2) if ["TRUE", "FALSE"].contains(&text.to_uppercase().as_str()) => {
                Term::boolean(text.len() == 4)
            }
            (_, 0) if key.ty() == Type::Text && cell.kind.words == Words::None => {
                Term::call("IFERROR", [Term::call("VALUE", [key], Type::Number), Term::empty()], Type::Number)
                    .holding(Kind { words: Words::Many, ..Kind::of(Type::Number) })
            }
            (_, 1) if rank(key.ty()) == 0 && sign.is_empty() => {
                Term::binary(self.shown(key), "&", Term::quoted(""), Type::Text)
            }
            _ => self.shown(key),
        };
        if comparison != Comparison::NotEqual {
            return self.matches(cell, comparison, key);
        }
        let is_equal = self.matches(cell, Comparison::Equal, key)?.filled(Term::boolean(false));
        Ok(Term::call("NOT", [is_equal], Type::Boolean))
    }

    /// A key's value. It is refused if it is read from cells whose text Excel would take for a pattern.
    pub(super) fn key_of(&mut self, key: &Formula, at: At, reads_signs: bool) -> Outcome {
        if let Some([inner, Formula::Text(old), Formula::Text(new)]) = key.operands_of("SUBSTITUTE")
            && *new == format!("{ESCAPE}{old}")
        {
            return if inner.operands_of("SUBSTITUTE").is_some() {
                self.key_of(inner, at, false)
            } else {
                self.value(inner, at)
            };
        }
        if let Some(area) = self.area(key, at)? {
            let touched = self.context.touch_rect(area.sheet, area.reach);
            if touched.has_wildcards || touched.has_operators && reads_signs {
                return Err("it takes a pattern such as >5 or A* from a cell".into());
            }
        }
        let is_wild = |part: &Formula| matches!(part, Formula::Text(text) if text.contains(['*', '?']));
        let term = self.value(key, at)?;
        Ok(if key.operands_of("&").is_some() && key.parts().any(is_wild) {
            Term { form: Form::Pattern, ..term }
        } else {
            term
        })
    }

    /// Whether a cell compares so with a key of its own type. It may be blank in place of false.
    pub(super) fn matches(&self, cell: Term, comparison: Comparison, key: Term) -> Outcome {
        let has_errors = cell.kind.has_errors;
        let may_be_empty = cell.kind.may_be_blank() || key.kind.may_be_blank();
        let is_equality = comparison == Comparison::Equal;
        let is_pattern =
            key.form == Form::Pattern || matches!(&key.form, Form::Text(text) if text.contains(['*', '?', '~']));
        let test = match (&cell.kind.words, &key.form) {
            _ if key.ty() == Type::Blank => return Ok(key),
            (Words::One(word), Form::Text(text)) if word.eq_ignore_ascii_case(text) && !cell.kind.may_be_empty => {
                return Ok(Term::call("ISBLANK", [cell], Type::Boolean));
            }
            _ if cell.kind.spells_numbers && is_equality => {
                Term::comparison(cell, comparison, Term::binary(key, "&", Term::quoted(""), Type::Text))
            }
            _ if cell.is_always_blank() || rank(cell.ty()) != rank(key.ty()) => return Ok(Term::boolean(false)),
            _ if is_pattern && is_equality => {
                // `SEARCH` knows wildcards; the bars make it match the whole text.
                let bar = || Term::quoted("|");
                let barred = |text| Term::binary(Term::binary(bar(), "&", text, Type::Text), "&", bar(), Type::Text);
                let found = Term::call("SEARCH", [barred(key), barred(cell)], Type::Number);
                let at_start = Term::comparison(found, Comparison::Equal, Term::whole(1));
                Term::call("IFERROR", [at_start, Term::boolean(false)], Type::Boolean)
            }
            _ if is_equality && (self.is_no_label(&cell, &key) || self.is_no_label(&key, &cell)) => {
                return Ok(Term::boolean(false));
            }
            _ => self.plain_comparison(cell, comparison, key),
        };
        let test = if has_errors { Term::call("IFERROR", [test, Term::boolean(false)], Type::Boolean) } else { test };
        Ok(test.holding(Kind { may_be_empty, ..Kind::of(Type::Boolean) }))
    }
}

/// A criterion's sign, which may be empty, and what it compares with.
fn split(criterion: &Formula) -> (&'static str, Formula) {
    match (criterion, criterion.operands_of("&")) {
        (Formula::Text(text), _) => {
            let sign = ["<>", "<=", ">=", "<", ">", "="].into_iter().find(|sign| text.starts_with(sign)).unwrap_or("");
            (sign, Formula::Text(text[sign.len()..].into()))
        }
        (_, Some([start, rest])) => match split(start) {
            (sign, Formula::Text(text)) if text.is_empty() => (sign, rest.clone()),
            (sign, start) => (sign, Formula::apply("&", [start, rest.clone()])),
        },
        _ => ("", criterion.clone()),
    }
}
