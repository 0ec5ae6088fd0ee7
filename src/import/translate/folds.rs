//! `SUM` and its kin: over lists of ranges, over products, and under criteria.

use super::loops::{Body, Loop, Reduction, Side, Stretch};
use super::place::Place;
use super::term::Form;
use super::{At, Kind, Outcome, Term, Translator, Words, coerce};
use crate::ir::{ErrorKind, Type};
use crate::xlsx::formula::{Formula, Run};

const OF_LISTS: [&str; 9] = ["SUM", "PRODUCT", "MIN", "MAX", "COUNT", "COUNTA", "AVERAGE", "AND", "OR"];
const MOST_PARTS: usize = 200;

pub fn is_fold(name: &str) -> bool {
    name == "SUMPRODUCT" || OF_LISTS.contains(&name.strip_suffix("IFS").unwrap_or(name))
}

/// What one cell gives to a fold, and on what condition. `None` if it never counts.
type Counted = Option<(Term, Option<Term>)>;

impl Translator<'_> {
    pub(super) fn fold(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome {
        let plain = if name == "SUMPRODUCT" { "SUM" } else { name.strip_suffix("IFS").unwrap_or(name) };
        let parts = self.parts(name, plain, operands, at)?;
        if parts.len() > MOST_PARTS {
            return Err(format!("its {name} reads more than {MOST_PARTS} separate values"));
        }
        let joined =
            |parts: Vec<Term>, sign: &str| parts.into_iter().reduce(|a, b| Term::binary(a, sign, b, Type::Number));
        Ok(match plain {
            "SUM" | "COUNT" | "COUNTA" => joined(parts, "+").unwrap_or(Term::whole(0)),
            "PRODUCT" => joined(parts, "*").unwrap_or(Term::whole(0)),
            "AND" | "OR" => match <[Term; 1]>::try_from(parts) {
                Ok([only]) if only.ty() != Type::Boolean => Term::binary(only, "<>", Term::whole(0), Type::Boolean),
                Ok([only]) => only,
                Err(parts) => Term::joint(plain, parts).unwrap_or(Term::error(ErrorKind::Value)),
            },
            "AVERAGE" => match <[Term; 1]>::try_from(parts) {
                Ok([only]) => only.filled(Term::error(ErrorKind::DivisionByZero)),
                Err(parts) => {
                    let is_sure =
                        parts.iter().all(|part| !part.kind.may_be_blank() && !part.text.starts_with("AVERAGE("));
                    if is_sure && !parts.is_empty() {
                        let count = Term::whole(parts.len() as i64);
                        return Ok(Term::binary(
                            joined(parts, "+").unwrap_or(Term::whole(0)),
                            "/",
                            count,
                            Type::Number,
                        ));
                    }
                    let mut total = |fold| {
                        Outcome::Ok(joined(self.parts(name, fold, operands, at)?, "+").unwrap_or(Term::whole(0)))
                    };
                    Term::binary(total("SUM")?, "/", total("COUNT")?, Type::Number)
                }
            },
            _ => self.extreme(plain, parts)?,
        })
    }

    /// `MIN` or `MAX`, which skip blanks and give 0 for nothing.
    fn extreme(&mut self, name: &str, mut parts: Vec<Term>) -> Outcome {
        // A model refuses to compare a date with a computed number.
        if parts.iter().any(|part| part.ty() == Type::Number && !matches!(part.form, Form::Number(_))) {
            parts = parts.into_iter().map(|part| self.undated(part)).collect();
        }
        let mut parts = self.unified(parts)?;
        let ty = parts.iter().map(Term::ty).find(|&ty| ty == Type::Date).unwrap_or(Type::Number);
        let sure = parts.iter().filter(|part| !part.kind.may_be_blank()).min_by_key(|part| part.text.len()).cloned();
        Ok(match (parts.len(), sure) {
            (0, _) => Term::whole(0),
            (1, _) => parts.remove(0).filled(Term::whole(0)),
            (_, Some(sure)) => Term::call(name, parts.into_iter().map(|part| part.filled(sure.clone())), ty),
            (count, None) => {
                let stretch = self.whole_stretch(&[Side { length: Place::at(count as i64), cells: None }]);
                let listed = self.reduce(&[stretch], &mut |this, at| {
                    Ok((vec![Term::chosen(this.spell(&at[0], 1, 1), parts.clone())], None))
                })?;
                listed.call(name, ty).or_else(Term::whole(0))
            }
        })
    }

    /// The fold of each stretch of the operands. Only those of `MIN`, `MAX` and `AVERAGE` may be blank.
    fn parts(&mut self, name: &str, fold: &str, operands: &[Formula], at: At) -> Outcome<Vec<Term>> {
        if name == "SUMPRODUCT" {
            return self.as_array(|this| {
                let sides = this.common_sides(operands, at)?;
                this.over_cells(fold, &sides, &mut |this, cell| {
                    let mut product: Option<Term> = None;
                    for operand in operands {
                        let Some(factor) = this.value(operand, Some(cell)).and_then(|term| this.counted(fold, term))?
                        else {
                            return Ok(None);
                        };
                        let factor = factor.filled(Term::whole(0));
                        product = Some(
                            product.map_or(factor.clone(), |product| Term::binary(product, "*", factor, Type::Number)),
                        );
                    }
                    Ok(product.map(|product| (product, None)))
                })
            });
        }
        if name.ends_with("IFS") {
            let (amounts, criteria) = operands.split_at(operands.len() % 2);
            let ranges: Vec<Formula> = criteria.iter().step_by(2).chain(amounts).cloned().collect();
            let sides = self.as_array(|this| this.common_sides(&ranges, at))?;
            return self.over_cells(fold, &sides, &mut |this, cell| {
                let conditions = criteria.chunks(2).map(|pair| this.meets(&pair[0], cell, &pair[1], at));
                let condition = Term::joint("AND", conditions.collect::<Outcome<_>>()?);
                let amount = match amounts {
                    [amounts] => this.value(amounts, Some(cell)).and_then(|term| this.counted(fold, term))?,
                    _ => Some(Term::whole(1)),
                };
                Ok(amount
                    .filter(|_| condition.as_ref().is_none_or(|condition| condition.form != Form::Boolean(false)))
                    .map(|amount| (amount, condition)))
            });
        }
        let mut parts = Vec::new();
        for operand in operands {
            if let Some(listed) = operand.operands_of(",") {
                parts.extend(self.parts(name, fold, listed, at)?);
                continue;
            }
            // Array constants make an array of any formula.
            if !self.is_array && operand.parts().any(|part| matches!(part, Formula::Constants(..))) {
                parts.extend(self.as_array(|this| this.parts(name, fold, std::slice::from_ref(operand), at))?);
                continue;
            }
            let (area, sides) = (self.area(operand, at)?, self.sides(operand, at)?);
            if area.is_none() && sides.iter().all(Vec::is_empty) {
                let term = self.value(operand, at.filter(|_| self.is_array))?;
                let term = if fold.starts_with("COUNT") { self.counted(fold, term)? } else { Some(self.number(term)) };
                parts.extend(term.map(|term| single(fold, self.for_fold(fold, term), None)));
                continue;
            }
            parts.extend(self.over_cells(fold, &sides, &mut |this, cell| {
                let term = match &area {
                    Some(area) => this.cell_in(area, Some(cell))?,
                    None => this.value(operand, Some(cell))?,
                };
                Ok(this.counted(fold, term)?.map(|term| (term, None)))
            })?);
            if let Some((area, "COUNTA")) = area.map(|area| (area, fold)) {
                let touched = self.context.touch_rect(area.sheet, area.reach);
                parts.extend((touched.caption_count > 0).then(|| Term::whole(touched.caption_count as i64)));
            }
        }
        Ok(parts)
    }

    /// A cell of a range as a fold sees it: blank where it is skipped, and `None` if it always is.
    pub(super) fn counted(&self, fold: &str, term: Term) -> Outcome<Option<Term>> {
        let kind = term.kind.clone();
        let blank_if_error = |term: Term| {
            let kind = Kind { may_be_empty: true, ..term.kind.clone() };
            Term::call("IFERROR", [term, Term::empty()], kind.ty).holding(kind)
        };
        Ok(match (fold, kind.ty) {
            ("COUNTA", _) if !kind.may_be_empty => Some(Term::whole(1)),
            _ if term.is_always_blank() => None,
            ("COUNTA", _) if self.skips_errors_in(&term) => {
                Some(Term::cases(vec![self.inspect("ISBLANK", term)?], vec![Term::empty(), Term::whole(1)]))
            }
            ("COUNTA", _) => Some(match coerce::empty_or_text(&term) {
                Some(wording) => Term::cases(vec![coerce::is_blank(term)], vec![wording, Term::quoted("number")]),
                None => term.holding(Kind { words: Words::None, ..kind }),
            }),
            (_, Type::Text) if kind.spells_numbers => {
                return Err("it reads cells that hold text or a number by turns".into());
            }
            ("AND" | "OR", Type::Boolean) => Some(term),
            (_, Type::Text | Type::Boolean) => {
                (fold != "COUNT" && term.may_fail()).then(|| Term::empty().unless_failing(&term))
            }
            ("COUNT", _) if self.skips_errors_in(&term) || kind.ty == Type::Blank => Some(blank_if_error(term)),
            _ => Some(self.for_fold(fold, term)),
        })
    }

    fn for_fold(&self, fold: &str, term: Term) -> Term {
        if ["MIN", "MAX"].contains(&fold) { term } else { self.undated(term) }
    }

    fn over_cells(
        &mut self,
        fold: &str,
        sides: &[Vec<Side>; 2],
        cell: &mut dyn FnMut(&mut Self, &[Place; 2]) -> Outcome<Counted>,
    ) -> Outcome<Vec<Term>> {
        let fold = if fold == "COUNTA" { "COUNT" } else { fold };
        let mut body = |this: &mut Self, at: &[Place]| -> Outcome<Body> {
            let Some((term, condition)) = cell(this, &[at[0].clone(), at[1].clone()])? else {
                return Ok((Vec::new(), None));
            };
            Ok((vec![neutral(fold).map_or(term.clone(), |neutral| term.filled(neutral))], condition))
        };
        let mut parts = Vec::new();
        for down in self.stretches(&sides[0]) {
            for across in self.stretches(&sides[1]) {
                let stretches = [down.clone(), across];
                if let Some(running) = self.running(fold, &stretches, &mut body)? {
                    parts.push(running);
                    continue;
                }
                let mut reduction = self.reduce(&stretches, &mut body)?;
                match (reduction.operands.is_empty(), reduction.over.is_empty()) {
                    (true, _) => {}
                    (false, true) => parts.push(single(fold, reduction.operands.remove(0), reduction.filter)),
                    (false, false) => parts.push(folded(fold, reduction)),
                }
            }
        }
        Ok(parts)
    }

    /// `CUMSUM` or its kin, if a stretch runs from an end of the formula's own dimension to its own cell, or the one before.
    fn running(
        &mut self,
        fold: &str,
        stretches: &[Stretch; 2],
        body: &mut dyn FnMut(&mut Self, &[Place]) -> Outcome<Body>,
    ) -> Outcome<Option<Term>> {
        let (way, run) = match stretches {
            [Stretch::Loop(run), Stretch::One(_)] => (0, run),
            [Stretch::One(_), Stretch::Loop(run)] => (1, run),
            _ => return Ok(None),
        };
        let (Some(dimension), Some(length), "SUM" | "PRODUCT" | "MIN" | "MAX") = (run.dimension, &run.length, fold)
        else {
            return Ok(None);
        };
        let Some(host) = (0..2).find(|&host| self.counters[host].dimension == Some(dimension)) else { return Ok(None) };
        let (first, end) = (Place::at(0) - run.origin.clone(), self.labels(dimension).len() - 1);
        let last = first.clone() + length.clone() + -1;
        let from_host = |place: &Place| (place.clone() - Place::counter(host)).fixed();
        let (order, shift) = match (first.fixed(), from_host(&last), from_host(&first), last.fixed()) {
            (Some(..=0), Some(shift @ (0 | -1)), ..) => ("", shift),
            (.., Some(shift @ (0 | 1)), Some(last)) if last >= end => (" descending", shift),
            _ => return Ok(None),
        };
        let mut whole = stretches.clone();
        whole[way] = Stretch::Loop(Loop { positions: Run::new(0, end), length: None, ..run.clone() });
        let mut reduction = self.reduce(&whole, body)?;
        let is_plain =
            reduction.operands.first().is_some_and(|term| !term.kind.may_be_blank()) && (shift == 0 || fold == "SUM");
        if !is_plain
            || reduction.over != [self.dimension_name(dimension)]
            || reduction.filter.is_some() && neutral(fold).is_none()
        {
            return Ok(None);
        }
        reduction.over[0].push_str(order);
        let ty = if neutral(fold).is_some() { Type::Number } else { reduction.operands[0].ty() };
        let so_far = reduction.call(&format!("CUM{fold}"), ty);
        Ok(Some(self.subscripted(so_far, &[(dimension, Place::counter(host) + shift)], Some(&Term::whole(0)))))
    }
}

/// What leaves a fold as it was.
fn neutral(fold: &str) -> Option<Term> {
    match fold {
        "SUM" => Some(Term::whole(0)),
        "PRODUCT" => Some(Term::whole(1)),
        "AND" | "OR" => Some(Term::boolean(fold == "AND")),
        _ => None,
    }
}

/// The fold of one cell.
fn single(fold: &str, term: Term, condition: Option<Term>) -> Term {
    let is_count = fold.starts_with("COUNT");
    let term = match (is_count, term.kind.may_be_blank()) {
        (true, true) => Term::call("N", [Term::call("KNOWN", [term], Type::Boolean)], Type::Number),
        (true, false) => Term::whole(1),
        (false, _) => term,
    };
    let otherwise = if is_count { Term::whole(0) } else { neutral(fold).unwrap_or_else(Term::empty) };
    match condition {
        Some(condition) => Term::cases(vec![condition.filled(Term::boolean(false))], vec![term, otherwise]),
        None => term,
    }
}

fn folded(fold: &str, reduction: Reduction) -> Term {
    let operand = &reduction.operands[0];
    let (ty, may_be_empty) = match fold {
        "AND" | "OR" => (Type::Boolean, false),
        "MIN" | "MAX" if operand.ty() == Type::Date => {
            (Type::Date, operand.kind.may_be_blank() || reduction.has_condition)
        }
        "MIN" | "MAX" | "AVERAGE" => (Type::Number, operand.kind.may_be_blank() || reduction.has_condition),
        _ => (Type::Number, false),
    };
    let term = reduction.call(fold, ty);
    Term { kind: Kind { may_be_empty, ..term.kind }, ..term }
}
