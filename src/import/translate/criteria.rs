//! The criteria of `SUMIFS` and the keys of look-ups, which match only cells of their own type.

use super::calls::comparison;
use super::coerce::{is_blank, rank};
use super::place::Place;
use super::term::Form;
use super::{At, Declaration, Kind, Outcome, Term, Translator, Words};
use crate::ir::{Comparison, Type, calendar, cell};
use crate::xlsx::formula::Formula;

/// Marks a character that stands for itself.
const ESCAPE: &str = "~";

/// For a criterion whose sign is not in the formula. It goes into the model's `functions`.
const MEETS: &str = r#"  MEETS(number, text, criterion):
    about: Whether a cell meets a criterion such as >=5, <>Closed or A*, as in SUMIFS. The cell is a number, a text or neither.
    steps:
      sign_length: IFS(OR(LEFT(criterion, 2) = "<=", LEFT(criterion, 2) = ">=", LEFT(criterion, 2) = "<>"), 2, OR(LEFT(criterion) = "<", LEFT(criterion) = ">", LEFT(criterion) = "="), 1, TRUE, 0)
      sign: LEFT(criterion, sign_length)
      key: MID(criterion, sign_length + 1, 255)
      limit: IFERROR(VALUE(key), IFERROR(N(DATEVALUE(key)), BLANK()))
      is_equal: IFS(KNOWN(limit), number = limit, key = "", AND(ISBLANK(number), IFBLANK(text = "", TRUE)), TRUE, IF(KNOWN(text), IFERROR(SEARCH("|" & key & "|", "|" & text & "|") = 1, FALSE)))
      order: IF(KNOWN(limit), (number > limit) - (number < limit), (text > key) - (text < key))
    formula: IFBLANK(SWITCH(sign, "<", order < 0, "<=", order <= 0, ">", order > 0, ">=", order >= 0, "<>", NOT(IFBLANK(is_equal, FALSE)), is_equal), FALSE)
"#;

impl Translator<'_> {
    /// Whether a cell of `range` meets the criterion. It is blank for a blank cell that does not.
    pub(super) fn meets(&mut self, range: &Formula, cell: &[Place; 2], criterion: &Formula, at: At) -> Outcome {
        let cell = self.value(range, Some(cell))?;
        let (sign, key) = split(criterion);
        if sign.is_empty() && self.may_have_sign(&key, at)? {
            let criterion = self.value(&key, at).map(|criterion| self.shown(criterion))?;
            return self.meets_any(cell, criterion);
        }
        let comparison = comparison(sign).unwrap_or(Comparison::Equal);
        let key = self.key_of(&key, at)?;
        if key.form == Form::Text(String::new()) {
            let is_filled = match sign {
                "" => {
                    let (skips_errors, test) =
                        (self.skips_errors_in(&cell), self.compare(cell, Comparison::NotEqual, key)?);
                    if skips_errors || test.form == Form::Settled(true) { test.unless_error(true) } else { test }
                }
                _ => Term::call("NOT", [self.inspect("ISBLANK", cell)?], Type::Boolean),
            };
            return Ok(if sign == "<>" { is_filled } else { Term::call("NOT", [is_filled], Type::Boolean) });
        }
        // Unlike a look-up, a criterion reads text as a number where it can.
        let key = match (&key.form, rank(cell.ty())) {
            (Form::Text(text), 0) => match (cell::parse_number(text.trim()), calendar::parse_date(text.trim())) {
                (Some(number), _) => Term::number(number),
                (_, Some(date)) => Term::number(date - crate::import::epoch(self.context.book)),
                _ if text.contains('/') && text.starts_with(|c: char| c.is_ascii_digit()) => {
                    Term::call("DATEVALUE", [key], Type::Date)
                }
                _ => key,
            },
            (_, 0) if key.ty() == Type::Text && cell.kind.words != Words::None => {
                let sign = Term::quoted(comparison.symbol());
                return self.meets_any(cell, Term::binary(sign, "&", self.text(key)?, Type::Text));
            }
            (Form::Text(text), 2) if ["TRUE", "FALSE"].contains(&text.to_uppercase().as_str()) => {
                Term::boolean(text.len() == 4)
            }
            (_, 0) if key.ty() == Type::Text => {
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

    /// Whether a criterion begins with text that was saved with a sign such as `>`, in a cell or in a choice.
    fn may_have_sign(&mut self, criterion: &Formula, at: At) -> Outcome<bool> {
        if let Some(area) = self.area(criterion, at)? {
            return Ok(self.context.touch_rect(area.sheet, area.reach).has_operators);
        }
        let starts = match criterion {
            Formula::Text(text) => return Ok(text.starts_with(['<', '>', '='])),
            Formula::Constants(_, cells) => cells,
            Formula::Apply(name, operands) => match (name.as_str(), operands.split_first()) {
                ("&" | "CONCAT" | "CONCATENATE", Some(_)) => &operands[..1],
                ("IF" | "IFS" | "CHOOSE" | "SWITCH" | "VLOOKUP" | "HLOOKUP" | "XLOOKUP", Some((_, choices))) => choices,
                _ => &[],
            },
            _ => &[],
        };
        starts.iter().try_fold(false, |found, start| Ok(found || self.may_have_sign(start, at)?))
    }

    fn meets_any(&mut self, cell: Term, criterion: Term) -> Outcome {
        self.declared.insert(Declaration::Function(MEETS));
        let skips_errors = self.skips_errors_in(&cell);
        let [number, text] = match cell.ty() {
            Type::Text if cell.kind.spells_numbers => {
                let number = Term::call("VALUE", [cell.clone()], Type::Number);
                [Term::rescued("IFERROR", vec![number, Term::empty()]), cell]
            }
            Type::Text => [Term::empty(), cell],
            Type::Boolean => [Term::empty(), self.text(cell)?],
            _ => {
                let text = cell.wording().filter(|wording| !wording.is_always_blank());
                let text = text.map(|text| Term::cases(vec![is_blank(cell.clone())], vec![text, Term::empty()]));
                [self.undated(cell), text.unwrap_or_else(Term::empty)]
            }
        };
        let criterion = if criterion.ty() == Type::Text {
            criterion
        } else {
            Term::binary(criterion, "&", Term::quoted(""), Type::Text)
        };
        let test = Term::call("MEETS", [number, text, criterion], Type::Boolean);
        Ok(if skips_errors { test.unless_error(false) } else { test })
    }

    /// A key's value. It is a pattern if it is read from cells that were saved with wildcards, or is joined to one.
    pub(super) fn key_of(&mut self, key: &Formula, at: At) -> Outcome {
        let mut escaped = key;
        while let Some([inner, Formula::Text(old), Formula::Text(new)]) = escaped.operands_of("SUBSTITUTE")
            && *new == format!("{ESCAPE}{old}")
        {
            escaped = inner;
        }
        let term = self.value(escaped, at)?;
        if !std::ptr::eq(escaped, key) {
            return Ok(Term { form: Form::Other, ..term });
        }
        let is_wild = |part: &Formula| matches!(part, Formula::Text(text) if text.contains(['*', '?']));
        let is_pattern = match self.area(key, at)? {
            Some(area) => self.context.touch_rect(area.sheet, area.reach).has_wildcards,
            None => key.operands_of("SUBSTITUTE").is_none() && key.parts().any(is_wild),
        };
        Ok(if is_pattern && term.ty() == Type::Text && !matches!(term.form, Form::Text(_)) {
            Term { form: Form::Pattern, ..term }
        } else {
            term
        })
    }

    /// Whether a cell compares so with a key of its own type. It may be blank in place of false.
    pub(super) fn matches(&self, cell: Term, comparison: Comparison, key: Term) -> Outcome {
        let skips_errors = self.skips_errors_in(&cell);
        let may_be_empty = cell.kind.may_be_blank() || key.kind.may_be_blank();
        let is_equality = comparison == Comparison::Equal;
        let is_pattern = key.is_pattern();
        let test = match (&cell.kind.words, &key.form) {
            _ if key.ty() == Type::Blank => return Ok(key),
            (Words::One(word), Form::Text(text))
                if is_equality && !is_pattern && !cell.kind.may_be_empty && cell.ty() != Type::Text =>
            {
                return Ok(if word.eq_ignore_ascii_case(text) { is_blank(cell) } else { Term::boolean(false) });
            }
            (Words::One(_) | Words::Many, _) if key.ty() == Type::Text && cell.ty() != Type::Text => {
                let Some(wording) = cell.wording() else { return Ok(Term::boolean(false)) };
                let as_text = self.matches(wording, comparison, key)?;
                Term::cases(vec![is_blank(cell)], vec![as_text, Term::boolean(false)])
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
                let is_whole = Term::comparison(found, Comparison::Equal, Term::whole(1)).unless_error(false);
                return Ok(is_whole.holding(Kind { may_be_empty, ..Kind::of(Type::Boolean) }));
            }
            _ if is_equality && (self.is_no_label(&cell, &key) || self.is_no_label(&key, &cell)) => {
                return Ok(Term::boolean(false));
            }
            _ => self.plain_comparison(cell, comparison, key),
        };
        let test = if skips_errors { test.unless_error(false) } else { test };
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
