//! One cell of a formula: literals, operators, choices, and functions that work cell by cell.

use super::areas::Area;
use super::place::Place;
use super::respell::{self, WITHOUT_ERRORS};
use super::term::{Binding, Form};
use super::{At, Kind, Outcome, Term, Translator, Words, coerce, folds, lookups, regression, spills};
use crate::functions::{self, Accepts, Body, Presence, Primitive, Returns};
use crate::import::rewrite::{FIXED_POINT, STEPPING, UNKNOWN};
use crate::ir::{Comparison, ErrorKind, Type};
use crate::xlsx::formula::{ACROSS, ARRAY, DOWN, Formula, WHAT_IF};

const VOLATILE: [&str; 5] = ["RAND", "RANDBETWEEN", "RANDARRAY", "TODAY", "NOW"];
const SPILLING: [&str; 7] = ["TOCOL", "TOROW", "TEXTSPLIT", "WRAPROWS", "WRAPCOLS", "EXPAND", "GROUPBY"];
/// The commonest of the functions that give an error whenever an operand is one.
const STRICT: [&str; 12] = ["+", "-", "*", "/", "^", "%", "&", "ABS", "EXP", "MAX", "MIN", "ROUND"];

impl Translator<'_> {
    pub(super) fn spend(&mut self) -> Outcome<()> {
        self.budget = self.budget.checked_sub(1).ok_or("its formula is too involved")?;
        Ok(())
    }

    pub(super) fn value(&mut self, formula: &Formula, at: At) -> Outcome {
        self.spend()?;
        if let Some(term) = self.index_of_match(formula, at)? {
            return Ok(term);
        }
        if let Some(area) = self.area(formula, at)? {
            return self.cell_in(&area, at);
        }
        match formula {
            Formula::Number(bits) => Ok(Term::number(f64::from_bits(*bits))),
            Formula::Text(text) => Ok(Term::quoted(text)),
            Formula::Boolean(truth) => Ok(Term::boolean(*truth)),
            Formula::Error(kind) => Ok(Term::error(*kind)),
            Formula::Omitted | Formula::Reference(_) => Ok(Term::whole(0)),
            Formula::Name(_) => Ok(Term::error(ErrorKind::Name)),
            Formula::Beyond(why) => Err(why.clone()),
            Formula::Constants(width, cells) => self.constant_at(*width, cells, at),
            Formula::Apply(name, operands) => match respell::in_other_terms(name, operands) {
                Some(other) => self.value(&other, at),
                None => self.apply(formula, name, operands, at),
            },
        }
    }

    pub(super) fn values(&mut self, formulas: &[Formula], at: At) -> Outcome<Vec<Term>> {
        formulas.iter().map(|formula| self.value(formula, at)).collect()
    }

    /// Outside an array formula, a range stands for its cell in the formula's own row or column.
    pub(super) fn cell_in(&mut self, area: &Area, at: At) -> Outcome {
        let mut offset = [Place::at(0), Place::at(0)];
        for way in [DOWN, ACROSS].into_iter().filter(|&way| !area.is_thin(way)) {
            offset[way] = at.map_or(self.here[way].clone() - area.first[way].clone(), |at| at[way].clone());
            let room = self.span(&(area.length(way) - offset[way].clone()));
            if at.is_none()
                && (room.is_none_or(|room| room.first < 1) || self.span(&offset[way]).is_none_or(|span| span.first < 0))
            {
                return match room.is_some() && self.hosts.len() == 1 {
                    true => Ok(Term::error(ErrorKind::Value)),
                    false => Err("it has a range where one cell is expected".into()),
                };
            }
        }
        let cell = self.read(area, &offset)?;
        Ok(match Term::joint("AND", area.guards.clone()) {
            Some(guard) => Term::cases(vec![guard], vec![cell, Term::error(ErrorKind::Ref)]),
            None => cell,
        })
    }

    fn apply(&mut self, formula: &Formula, name: &str, operands: &[Formula], at: At) -> Outcome {
        if let (Some(comparison), [left, right]) = (comparison(name), operands) {
            let (left, right) = (self.value(left, at)?, self.value(right, at)?);
            return self.compare(left, comparison, right);
        }
        match (name, operands) {
            (ARRAY, [inner, corner @ ..]) => self.array_formula(inner, corner.first()),
            ("SINGLE", [inner]) => self.value(inner, None),
            (super::FIGURE, [index]) => {
                Ok(self.figure(&self.options.figures[index.literal().unwrap_or_default() as usize]))
            }
            (WHAT_IF, [result, changes @ ..]) => self.what_if(result, changes),
            (WITHOUT_ERRORS, [inner]) => {
                let term = self.as_array(|this| this.value(inner, at))?;
                Ok(Term::rescued("IFERROR", vec![term, Term::empty()]))
            }
            ("-", [operand]) if matches!(operand.operands_of("-"), Some([_])) => {
                let term = self
                    .value(&operand.operands_of("-").unwrap_or_default()[0], at)
                    .map(|term| self.plain_number(term))?;
                Ok(if term.ty() == Type::Boolean { Term::call("N", [term], Type::Number) } else { term })
            }
            ("-", [operand]) => self.value(operand, at).map(|term| self.serial(term).negated()),
            ("%", [operand]) => self.value(operand, at).map(|term| match term.form {
                Form::Number(number) if number >= 0.0 => Term::name(format!("{}%", term.text), term.kind),
                _ => Term::binary(self.serial(term), "/", Term::whole(100), Type::Number),
            }),
            ("+" | "-" | "*" | "/" | "^", [left, right]) => {
                let sides = [self.value(left, at)?, self.value(right, at)?];
                Ok(self.arithmetic(name, sides))
            }
            ("&", [left, right]) => {
                let (left, right) = (self.value(left, at)?, self.value(right, at)?);
                Ok(Term::binary(self.text(left)?, "&", self.text(right)?, Type::Text))
            }
            ("IF", [condition, then, otherwise @ ..]) if otherwise.len() < 2 => {
                self.choice(condition, then, otherwise.first(), at)
            }
            ("CHOOSE", [position, choices @ ..]) if !choices.is_empty() => {
                let position = self.value(position, at)?;
                Ok(Term::chosen(self.plain_number(position), self.branches(choices, at)?))
            }
            ("IFERROR" | "IFNA", [_, _]) => {
                let both: Vec<Term> = self.branches(operands, at)?.into_iter().map(|term| self.shown(term)).collect();
                Ok(Term::rescued(name, both))
            }
            ("ISBLANK" | "ISNUMBER" | "ISTEXT" | "ISLOGICAL" | "ISERROR" | "ISNA" | "N" | "T", [operand]) => {
                let term = self.value(operand, at)?;
                self.inspect(name, term)
            }
            ("ROW" | "COLUMN" | "ROWS" | "COLUMNS" | STEPPING, _) => {
                let place = self
                    .exactly(formula, at)?
                    .ok_or_else(|| format!("it calls {name} on something that is not a range"))?;
                Ok(self.spell(&place, 1, 0))
            }
            (UNKNOWN, []) => {
                Ok(Term::name(self.options.unknown.as_ref().unwrap_or(&self.context.unknown), Kind::of(Type::Number)))
            }
            (FIXED_POINT, [inner]) => {
                let (trial, next) = (self.value(&Formula::apply(UNKNOWN, []), at)?, self.value(inner, at)?);
                let gap = Term::binary(self.plain_number(next), "-", trial.clone(), Type::Number);
                let bracket = [-self.options.bracket, self.options.bracket].map(Term::number);
                Ok(Term::call("ROOT", [trial, gap].into_iter().chain(bracket), Type::Number))
            }
            _ if VOLATILE.contains(&name) => Err(format!("it calls {name}, which changes at every recalculation")),
            _ if SPILLING.contains(&name) => Err(format!("it calls {name}, whose result changes shape with the data")),
            ("INDIRECT", _) => Err("it calls INDIRECT on an address that is computed".into()),
            _ if spills::NAMES.contains(&name) => self.spilled(name, operands, at),
            _ if regression::NAMES.contains(&name) => self.regression(name, operands, at),
            _ if lookups::NAMES.contains(&name) => self.look_up(name, operands, at),
            _ if folds::is_fold(name) => self.fold(name, operands, at),
            _ => self.of_arrays(name, operands, at)?.map_or_else(|| self.cell_function(name, operands, at), Ok),
        }
    }

    fn arithmetic(&self, sign: &str, sides: [Term; 2]) -> Term {
        let [left, right] = sides.map(|side| self.number(side));
        let is_date = [&left, &right].map(|side| side.ty() == Type::Date);
        match (sign, is_date) {
            ("+" | "-", [true, false]) | ("+", [false, true]) => Term::binary(left, sign, right, Type::Date),
            ("-", [true, true]) => Term::binary(left, sign, right, Type::Number),
            ("^", _) if right.binding == Binding::Sign && !right.text.contains('^') => {
                Term::binary(self.serial(left), sign, Term { binding: Binding::Whole, ..right }, Type::Number)
            }
            _ => Term::binary(self.serial(left), sign, self.serial(right), Type::Number),
        }
    }

    fn choice(&mut self, test: &Formula, then: &Formula, otherwise: Option<&Formula>, at: At) -> Outcome {
        let condition = self.value(test, at).map(|condition| self.plain_number(condition))?;
        let otherwise = otherwise.unwrap_or(&Formula::Boolean(false));
        if let Form::Boolean(truth) | Form::Settled(truth) = condition.form {
            let branch = if truth { then } else { otherwise };
            let taken = self.value(branch, at)?;
            if !condition.may_fail() || meets_errors_of(branch, test) {
                return Ok(taken);
            }
            let mut values = vec![Term::name("BLANK()", Kind::default()); 2];
            values[usize::from(!truth)] = taken;
            return Ok(Term::cases(vec![condition], values));
        }
        let mut values = self.branches(&[then.clone(), otherwise.clone()], at)?;
        if at.is_some() {
            values = values.into_iter().map(|value| self.shown(value)).collect();
            // In an array, FALSE among numbers is 0 to arithmetic and nothing to MIN or AVERAGE, as an empty cell is.
            if *otherwise == Formula::Boolean(false)
                && matches!(values[0].ty(), Type::Number | Type::Date)
                && self.counters.len() > 2
            {
                values[1] = Term::empty();
            }
        }
        Ok(Term::cases(vec![condition], values))
    }

    pub(super) fn branches(&mut self, formulas: &[Formula], at: At) -> Outcome<Vec<Term>> {
        let values = self.values(formulas, at)?;
        let values = self.unified(values)?;
        let has_words = values.iter().any(|value| value.kind.words != Words::None);
        Ok(values.into_iter().map(|value| if has_words { self.shown(value) } else { value }).collect())
    }

    /// The functions that ask what a cell holds.
    pub(super) fn inspect(&self, name: &str, term: Term) -> Outcome {
        let (kind, is_blank) = (term.kind.clone(), coerce::is_blank(term.clone()));
        let unless_error = |test: Term| if term.may_fail() { test.unless_error(false) } else { test };
        let is_one = |types: &[Type]| match (types.contains(&kind.ty), kind.may_be_blank()) {
            (false, _) => Term::boolean(false),
            (true, true) => unless_error(Term::call("KNOWN", [term.clone()], Type::Boolean)),
            (true, false) => Term::call("NOT", [Term::call("ISERROR", [term.clone()], Type::Boolean)], Type::Boolean),
        };
        if let ("ISBLANK" | "ISTEXT", Some(wording)) = (name, coerce::empty_or_text(&term)) {
            let test = Term::call(if name == "ISTEXT" { "KNOWN" } else { name }, [wording], Type::Boolean);
            return Ok(unless_error(Term::cases(vec![is_blank], vec![test, Term::boolean(false)])));
        }
        let has_words = kind.words != Words::None;
        Ok(match name {
            "ISERROR" | "ISNA" => Term::call(name, [term], Type::Boolean),
            _ if kind.spells_numbers && name != "ISBLANK" => {
                return Err(format!("it calls {name} on text or a number by turns"));
            }
            "ISBLANK" if kind.may_be_empty && term.is_always_blank() => Term::boolean(true),
            "ISBLANK" if kind.may_be_empty => unless_error(is_blank),
            "ISBLANK" => Term::boolean(false),
            "ISNUMBER" => is_one(&[Type::Number, Type::Date]),
            "ISLOGICAL" => is_one(&[Type::Boolean]),
            "ISTEXT" if has_words => unless_error(is_blank),
            "ISTEXT" => is_one(&[Type::Text]),
            "N" if kind.ty == Type::Text => Term::whole(0),
            "N" if kind.ty == Type::Boolean => Term::call("N", [term.filled(Term::whole(0))], Type::Number),
            "N" => self.undated(term).filled(Term::whole(0)),
            _ if kind.ty == Type::Text => term.filled(Term::quoted("")),
            _ => Term::quoted(""),
        })
    }

    fn cell_function(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome {
        let is_cell_by_cell = |primitive: &&Primitive| {
            matches!(primitive.body, Body::Cell(_) | Body::Operator(_)) && takes(primitive, operands.len())
        };
        let primitive = functions::named(name).iter().map(|&id| functions::get(id)).find(is_cell_by_cell);
        let primitive = primitive.ok_or_else(|| match functions::named(name) {
            [] => format!("it calls {name}, which is a macro or a function that tontine lacks"),
            _ => format!("it calls {name} with arguments that have no translation"),
        })?;
        let mut arguments = Vec::new();
        for (index, operand) in operands.iter().enumerate() {
            let term = self.value(operand, at)?;
            arguments.push(self.argument(primitive, index, term)?);
        }
        let ty = result_type(primitive, &arguments);
        Ok(Term::call(name, arguments, ty))
    }

    pub(super) fn argument(&self, primitive: &Primitive, index: usize, term: Term) -> Outcome {
        Ok(match primitive.parameters[index.min(primitive.parameters.len() - 1)].accepts {
            Accepts::Text => self.text(term)?,
            Accepts::Date => self.dated(self.number(term)),
            Accepts::Any => self.shown(term),
            _ if term.ty() == Type::Date && ["TEXT", "INT"].contains(&primitive.name) => self.number(term),
            _ => self.serial(term),
        })
    }
}

/// Whether a branch is an error wherever a side of its comparison is, as `A1*2` is for `A1=""`.
fn meets_errors_of(branch: &Formula, test: &Formula) -> bool {
    fn passes_on(formula: &Formula, side: &Formula) -> bool {
        formula == side
            || matches!(formula, Formula::Apply(name, operands)
                if STRICT.contains(&name.as_str()) && operands.iter().any(|operand| passes_on(operand, side)))
    }
    let is_met = |side: &Formula| matches!(side, Formula::Text(_) | Formula::Number(_)) || passes_on(branch, side);
    matches!(test, Formula::Apply(sign, sides) if comparison(sign).is_some() && sides.iter().all(is_met))
}

pub fn takes(primitive: &Primitive, count: usize) -> bool {
    let with = |wanted: Presence| primitive.parameters.iter().filter(|parameter| parameter.presence == wanted).count();
    count >= with(Presence::Required) + with(Presence::Repeats)
        && (count <= primitive.parameters.len() || with(Presence::Repeats) > 0)
}

pub fn result_type(primitive: &Primitive, arguments: &[Term]) -> Type {
    let like = |index: usize| arguments.get(index).map(Term::ty).filter(|&ty| ty == Type::Date).unwrap_or(Type::Number);
    match primitive.returns {
        _ if primitive.name == "INT" => like(0),
        Returns::Always(ty) => ty,
        Returns::Like(index) => like(index),
    }
}

pub fn comparison(sign: &str) -> Option<Comparison> {
    use Comparison::*;
    [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual]
        .into_iter()
        .find(|comparison| comparison.symbol() == sign)
}
