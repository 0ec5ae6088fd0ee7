//! Excel's conversions between empty cells, text, numbers and dates, spelt out.

use std::cmp::Ordering;

use super::term::Form;
use super::{Kind, Outcome, Term, Translator, Words};
use crate::ir::{Comparison, ErrorKind, Type, cell};

impl Translator<'_> {
    fn epoch(&self) -> f64 {
        crate::import::epoch(self.context.book)
    }

    /// As a cell shows it: a formula that gives an empty cell shows 0.
    pub(super) fn shown(&self, term: Term) -> Term {
        if let Some(wording) = empty_or_text(&term) {
            let (kind, is_empty) = (Kind { may_be_empty: false, ..term.kind.clone() }, is_blank(wording.clone()));
            let zero = self.shown(Term::empty().holding(Kind { words: Words::None, ..term.kind.clone() }));
            let fallback = Term::cases(vec![is_empty], vec![zero, Term::empty()]);
            return term.or_else(fallback).holding(kind).worded(Some(wording));
        }
        match (term.kind.may_be_empty, term.ty()) {
            (false, _) => term,
            (true, Type::Text) => {
                term.or_else(Term::quoted("0").holding(Kind { spells_numbers: true, ..Kind::of(Type::Text) }))
            }
            (true, Type::Date) => term.or_else(Term::number(self.epoch())),
            (true, _) => term.or_else(Term::whole(0)),
        }
    }

    /// For arithmetic. A date stays a date.
    pub(super) fn number(&self, term: Term) -> Term {
        if let Some(wording) = empty_or_text(&term) {
            let zero = self.shown(Term::empty().holding(Kind { words: Words::None, ..term.kind.clone() }));
            return term.or_else(Term::cases(vec![is_blank(wording)], vec![zero, Term::error(ErrorKind::Value)]));
        }
        match (&term.form, term.ty()) {
            (Form::Text(text), _) if !text.contains(|c: char| c.is_ascii_digit()) => Term::error(ErrorKind::Value),
            (_, Type::Text) => {
                let kind = Kind { ty: Type::Number, spells_numbers: false, ..term.kind.clone() };
                self.number(Term::call("VALUE", [term], Type::Number).holding(kind))
            }
            _ if term.kind.may_be_empty => self.shown(term),
            // A heading past the end is an error either way, and the bare subscript reads better.
            (Form::BlankPastEnd, _) if !self.options.has_errors && term.text.ends_with(']') => {
                let kind = Kind { words: Words::None, ..term.kind };
                Term { text: term.text.replace(" else BLANK()]", "]"), kind, form: Form::Other, ..term }
            }
            _ => term.filled(Term::error(ErrorKind::Value)),
        }
    }

    /// A number, with a date as the workbook's serial.
    pub(super) fn serial(&self, term: Term) -> Term {
        if self.epoch() == 0.0 { self.number(term) } else { self.plain_number(term) }
    }

    /// As [`Self::serial`], and never of the type date.
    pub(super) fn plain_number(&self, term: Term) -> Term {
        self.undated(self.number(term))
    }

    /// Blanks stay.
    pub(super) fn undated(&self, term: Term) -> Term {
        if term.ty() != Type::Date {
            return term;
        }
        let (kind, wording) = (Kind { ty: Type::Number, ..term.kind.clone() }, term.wording());
        let days = Term::call("N", [term], Type::Number);
        if self.epoch() == 0.0 { days } else { Term::binary(days, "-", Term::number(self.epoch()), Type::Number) }
            .holding(kind)
            .worded(wording)
    }

    /// For where a date is expected. Blanks stay.
    pub(super) fn dated(&self, term: Term) -> Term {
        if self.epoch() == 0.0 || !matches!(term.ty(), Type::Number | Type::Boolean) {
            return term;
        }
        let kind = term.kind.clone();
        Term::binary(term, "+", Term::number(self.epoch()), Type::Number).holding(kind)
    }

    pub(super) fn text(&self, term: Term) -> Outcome {
        let fallback = match (term.wording(), &term.kind.words) {
            (_, Words::One(word)) if word.is_empty() => Term::quoted(""),
            (Some(wording), _) => wording.filled(Term::quoted("")),
            (None, Words::Many) => return Err("it reads text that stands among numbers".into()),
            (None, _) => Term::quoted(""),
        };
        let term = if self.epoch() == 0.0 { term } else { self.undated(term) };
        if !term.kind.may_be_blank() || term.ty() == Type::Text || term.is_always_blank() {
            return Ok(term.filled(fallback));
        }
        Ok(Term::binary(term, "&", Term::quoted(""), Type::Text).or_else(fallback))
    }

    /// The branches of a choice, as one type.
    pub fn unified(&self, values: Vec<Term>) -> Outcome<Vec<Term>> {
        let is_numeric = |value: &Term| !matches!(value.ty(), Type::Text | Type::Blank);
        if values.iter().any(|value| value.ty() == Type::Date) && values.iter().all(|value| value.ty() != Type::Text) {
            return Ok(values.into_iter().map(|value| self.dated(value)).collect());
        }
        // A choice between `""` and errors has no type yet, and may go into a choice of numbers.
        let is_nothing = |value: &Term| value.form == Form::Text(String::new());
        if values.len() > 1 && values.iter().all(|value| is_nothing(value) || value.ty() == Type::Blank) {
            let blank = |value: Term| if is_nothing(&value) { Term::words(Words::One(String::new())) } else { value };
            return Ok(values.into_iter().map(blank).collect());
        }
        if !values.iter().any(is_numeric) || values.iter().all(|value| value.ty() != Type::Text) {
            return Ok(values);
        }
        let is_wordy = |value: &Term| value.ty() == Type::Text && value.form != Form::Text(String::new());
        let is_figure = |value: &Term| is_numeric(value) && !matches!(value.form, Form::Number(_));
        let is_live_text = |value: &Term| value.ty() == Type::Text && !matches!(value.form, Form::Text(_));
        if self.options.prefers_text && values.iter().any(is_wordy)
            || values.iter().any(is_live_text) && !values.iter().any(is_figure)
        {
            let spelt = |value: Term| match is_numeric(&value) {
                true => {
                    let text = Term::binary(self.text(self.shown(value))?, "&", Term::quoted(""), Type::Text);
                    Ok(text.holding(Kind { spells_numbers: true, ..Kind::of(Type::Text) }))
                }
                false => Ok(value),
            };
            return values.into_iter().map(spelt).collect();
        }
        let numeric = |value: Term| match (value.ty(), value.form.clone()) {
            (Type::Text, Form::Text(text)) => Ok(Term::words(Words::One(text))),
            (Type::Text, _) if value.kind.spells_numbers => {
                Err("it chooses between numbers, and text that may be a number".to_owned())
            }
            (Type::Text, _) => Ok(Term::words(Words::Many).unless_failing(&value).worded(Some(value))),
            _ => Ok(value),
        };
        self.unified(values.into_iter().map(numeric).collect::<Outcome<_>>()?)
    }

    /// Excel's comparison, in which every number comes before all text, and text before `FALSE`.
    pub(super) fn compare(&self, left: Term, comparison: Comparison, right: Term) -> Outcome {
        let sides = [left, right];
        // Each meaning of a blank is compared on its own.
        if let Some(side) = (0..2).find(|&side| sides[side].kind.may_be_blank()) {
            let (term, other) = (&sides[side], &sides[1 - side]);
            let is_only_nothing = term.kind.words == Words::One(String::new()) && other.ty() == Type::Text;
            let wording = term.wording().filter(|_| term.kind.is_ambiguous() && !is_only_nothing);
            // Which text it is matters only beside what may be text too.
            let its_text = match wording.clone().filter(|_| other.kind.may_be_blank()) {
                Some(wording) => Term { form: Form::Data, ..wording }.holding(Kind::of(Type::Text)),
                None => Term::quoted("text"),
            };
            let stand_in = match (&term.kind.words, other.ty()) {
                (_, Type::Text) if wording.is_some() => self.text(Term::words(Words::Many).worded(wording.clone()))?,
                (Words::One(word), _) if !term.kind.may_be_empty || other.form == Form::Text(word.clone()) => {
                    Term::quoted(word)
                }
                (Words::Many, Type::Text) => return Err("it compares text that stands among numbers".into()),
                (Words::Many, _) if !term.kind.may_be_empty => its_text.clone(),
                (_, Type::Text) => Term::quoted(""),
                (_, Type::Boolean) => Term::boolean(false),
                _ => Term::whole(0),
            };
            let with = |term: Term| {
                let [left, right] = if side == 0 { [term, other.clone()] } else { [other.clone(), term] };
                self.compare(left, comparison, right)
            };
            let may_be_text = wording.filter(|_| term.kind.may_be_empty && other.ty() != Type::Text);
            if may_be_text.is_none() && (term.ty() == Type::Blank || rank(term.ty()) == rank(stand_in.ty())) {
                return with(term.clone().or_else(if term.ty() == Type::Date {
                    self.dated(stand_in)
                } else {
                    stand_in
                }));
            }
            // The test for a blank passes its errors on.
            let known = Term { form: Form::Data, ..term.clone() }.holding(Kind {
                may_be_empty: false,
                words: Words::None,
                ..term.kind.clone()
            });
            let (mut if_blank, if_known) = (with(stand_in)?, with(known.clone())?);
            if let Some(wording) = may_be_text {
                if_blank = Term::cases(vec![is_blank(wording)], vec![if_blank, with(its_text)?]);
            }
            return Ok(match (&if_blank.form, &if_known.form) {
                (Form::Boolean(true), Form::Boolean(false)) => is_blank(known),
                (Form::Boolean(false), Form::Boolean(true)) => Term::call("KNOWN", [known], Type::Boolean),
                _ => Term::cases(vec![is_blank(known)], vec![if_blank, if_known]),
            });
        }
        let [left, right] = sides;
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let settled = |order: Ordering| Ok(Term::settled(comparison.holds(order), [left.clone(), right.clone()]));
        match (&left.form, &right.form) {
            (Form::Text(a), Form::Text(b)) if is_equality => settled(a.to_lowercase().cmp(&b.to_lowercase())),
            _ if left.ty() == Type::Blank => Ok(left),
            _ if right.ty() == Type::Blank => Ok(right),
            _ if is_equality && (self.is_no_label(&left, &right) || self.is_no_label(&right, &left)) => {
                settled(Ordering::Less)
            }
            _ if rank(left.ty()) == rank(right.ty()) => Ok(self.plain_comparison(left, comparison, right)),
            _ if !left.kind.spells_numbers && !right.kind.spells_numbers => {
                settled(rank(left.ty()).cmp(&rank(right.ty())))
            }
            _ if is_equality => {
                let [left, right] = [left, right].map(|side| Term::binary(side, "&", Term::quoted(""), Type::Text));
                Ok(Term::comparison(left, comparison, right))
            }
            _ => Err("it compares a cell that holds text or a number by turns".into()),
        }
    }

    /// Of two numbers or two texts. A blank on either side gives a blank.
    pub(super) fn plain_comparison(&self, left: Term, comparison: Comparison, right: Term) -> Term {
        if left.ty() == right.ty() {
            Term::comparison(left, comparison, right)
        } else {
            Term::comparison(self.undated(left), comparison, self.undated(right))
        }
    }

    /// A model refuses to compare a dimension with a literal that is none of its labels.
    pub(super) fn is_no_label(&self, labels: &Term, literal: &Term) -> bool {
        let Form::Labels(dimension) = labels.form else { return false };
        let spelt = match &literal.form {
            Form::Text(text) => text.to_lowercase(),
            Form::Number(number) => cell::spell_number(*number),
            _ => return false,
        };
        !(0..self.labels(dimension).len())
            .any(|position| self.labels(dimension).spell(position).to_lowercase() == spelt)
    }
}

pub fn is_blank(term: Term) -> Term {
    Term::call("ISBLANK", [term], Type::Boolean)
}

/// The wording of a number whose blanks may be empty cells as well as text.
pub fn empty_or_text(term: &Term) -> Option<Term> {
    let is_mixed = term.kind.may_be_empty && term.kind.words != Words::None && term.ty() != Type::Text;
    is_mixed.then(|| term.wording()).flatten()
}

/// Types of different ranks are never equal.
pub fn rank(ty: Type) -> u8 {
    match ty {
        Type::Text => 1,
        Type::Boolean => 2,
        _ => 0,
    }
}
