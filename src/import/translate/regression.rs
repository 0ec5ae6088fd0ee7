//! `LINEST` and `TREND`, with any number of variables.

use super::arrays::Sides;
use super::loops::Side;
use super::place::Place;
use super::respell::{COUNTING, is_given, is_on};
use super::search::cell_at;
use super::{At, Outcome, Term, Translator};
use crate::ir::{Comparison, ErrorKind, Type};
use crate::xlsx::formula::{ACROSS, DOWN, Formula};

pub const NAMES: [&str; 3] = ["LINEST", "LOGEST", "TREND"];

/// Of a result with its statistics.
const ROWS: i64 = 5;
/// Excel's own limit.
const MOST_VARIABLES: i64 = 64;

struct Fit {
    ys: Formula,
    xs: Formula,
    /// In which the observations run.
    direction: usize,
    variables: i64,
    has_constant: bool,
}

impl Fit {
    fn terms(&self) -> i64 {
        self.variables + i64::from(self.has_constant)
    }

    /// Excel and a model both have functions of their own for a straight line.
    fn is_line(&self) -> bool {
        self.variables == 1 && self.has_constant
    }
}

impl Translator<'_> {
    fn fit(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome<Fit> {
        let ys = operands.first().ok_or_else(|| format!("it calls {name} with no arguments"))?;
        let xs = operands.get(1).filter(is_given).cloned().unwrap_or_else(|| Formula::apply(COUNTING, [ys.clone()]));
        let ([rows, columns], size) = (self.size_of(ys, at)?, self.size_of(&xs, at)?);
        let direction = if rows.fixed() == Some(1) { ACROSS } else { DOWN };
        let variables = if [rows, columns] == size { Some(1) } else { size[1 - direction].fixed() };
        if variables.is_some_and(|count| count > MOST_VARIABLES) {
            return Err(format!("its {name} has more than {MOST_VARIABLES} variables"));
        }
        let constant = operands.get(if name == "TREND" { 3 } else { 2 }).filter(is_given);
        Ok(Fit {
            ys: if name == "LOGEST" { Formula::apply("LN", [ys.clone()]) } else { ys.clone() },
            xs,
            direction,
            variables: variables.ok_or_else(|| format!("the number of variables of its {name} is computed"))?,
            has_constant: constant.map_or(Ok(true), is_on)?,
        })
    }

    pub(super) fn regression_sides(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome<Sides> {
        let fit = self.fit(name, operands, at)?;
        if name != "TREND" {
            let rows = if operands.get(3).map_or(Ok(false), is_on)? { ROWS } else { 1 };
            return Ok([rows, fit.variables + 1].map(|length| Side::counted(Place::at(length))));
        }
        let mut sides = self.sides(operands.get(2).filter(is_given).unwrap_or(&fit.xs), at)?;
        sides[1 - fit.direction].retain(|_| fit.variables == 1);
        Ok(sides)
    }

    pub(super) fn regression(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome {
        let (fit, cell) = (self.fit(name, operands, at)?, at.cloned().unwrap_or_default());
        if name == "TREND" {
            return self.trend(&fit, operands.get(2).filter(is_given).unwrap_or(&fit.xs), at);
        }
        let rows = if operands.get(3).map_or(Ok(false), is_on)? { ROWS } else { 1 };
        self.one_of_count(&cell[DOWN], rows, &mut |this, row| match row {
            0 => this.coefficient(&fit, &cell[ACROSS], "LEAST_SQUARES").map(|term| match name {
                "LOGEST" => Term::call("EXP", [term], Type::Number),
                _ => term,
            }),
            1 => this.coefficient(&fit, &cell[ACROSS], "STANDARD_ERRORS"),
            _ => this
                .one_of_count(&cell[ACROSS], fit.variables + 1, &mut |this, column| this.statistic(&fit, row, column)),
        })
    }

    /// The value that `case` gives for a place, which counts from 0.
    fn one_of_count(&mut self, place: &Place, count: i64, case: &mut dyn FnMut(&mut Self, i64) -> Outcome) -> Outcome {
        match self.settled(place.clone()).fixed() {
            _ if count == 1 => case(self, 0),
            Some(only) if (0..count).contains(&only) => case(self, only),
            Some(_) => Ok(Term::error(ErrorKind::Ref)),
            None => {
                let values = (0..count).map(|index| case(self, index)).collect::<Outcome<_>>()?;
                Ok(Term::chosen(self.spell(place, 1, 1), values))
            }
        }
    }

    /// Excel lists the variables last first, and then the constant.
    fn coefficient(&mut self, fit: &Fit, column: &Place, function: &str) -> Outcome {
        if fit.is_line() && function == "LEAST_SQUARES" {
            let line = ["SLOPE", "INTERCEPT"].map(|name| Formula::apply(name, [fit.ys.clone(), fit.xs.clone()]));
            return self.one_of_count(column, 2, &mut |this, index| this.value(&line[index as usize], None));
        }
        let column = self.settled(column.clone());
        let term = Place::at(fit.terms() - 1) - column.clone();
        let value = self.over_design(fit, function, Some(&term))?;
        let absent = if function == "LEAST_SQUARES" { Term::whole(0) } else { Term::error(ErrorKind::NotAvailable) };
        Ok(match column.fixed() {
            Some(column) if column == fit.terms() => absent,
            None if !fit.has_constant => {
                Term::cases(vec![self.bound(&column, Comparison::Equal, fit.variables)], vec![absent, value])
            }
            _ => value,
        })
    }

    /// R², the standard error; F, the degrees of freedom; and the explained and residual sums of squares.
    fn statistic(&mut self, fit: &Fit, row: i64, column: i64) -> Outcome {
        let of_ys = |name: &str| Formula::apply(name, [fit.ys.clone()]);
        let number = |left, sign, right| Term::binary(left, sign, right, Type::Number);
        let count = self.as_array(|this| this.value(&of_ys("COUNT"), None))?;
        let total = self.value(&of_ys(if fit.has_constant { "DEVSQ" } else { "SUMSQ" }), None)?;
        let (variance, degrees) =
            (self.over_design(fit, "RESIDUAL_VARIANCE", None)?, number(count, "-", Term::whole(fit.terms())));
        let residual = number(variance.clone(), "*", degrees.clone());
        let explained = number(total.clone(), "-", residual.clone());
        Ok(match (row, column) {
            (2, 0) if fit.is_line() => self.value(&Formula::apply("RSQ", [fit.ys.clone(), fit.xs.clone()]), None)?,
            (2, 0) => number(Term::whole(1), "-", number(residual, "/", total)),
            (2, 1) => Term::call("SQRT", [variance], Type::Number),
            (3, 0) => number(number(explained, "/", Term::whole(fit.variables)), "/", variance),
            (3, 1) => degrees,
            (4, 0) => explained,
            (4, 1) => residual,
            _ => Term::error(ErrorKind::NotAvailable),
        })
    }

    fn trend(&mut self, fit: &Fit, new_xs: &Formula, at: At) -> Outcome {
        if fit.is_line() {
            return self.value(&Formula::apply("FORECAST", [new_xs.clone(), fit.ys.clone(), fit.xs.clone()]), at);
        }
        let (cell, terms) = (at.cloned().unwrap_or_default(), Side { length: Place::at(fit.terms()), cells: None });
        let sum = self.reduce(&[self.whole_stretch(&[terms])], &mut |this, term| {
            let x = match fit.variables {
                1 => this.value(new_xs, at).map(|x| this.plain_number(x))?,
                _ => this.design(fit, new_xs, &cell[fit.direction], &term[0])?,
            };
            let coefficient = this.over_design(fit, "LEAST_SQUARES", Some(&term[0]))?;
            Ok((vec![Term::binary(coefficient, "*", x, Type::Number)], None))
        })?;
        Ok(sum.call("SUM", Type::Number))
    }

    /// A term's value in one observation. The constant is the first term.
    fn design(&mut self, fit: &Fit, xs: &Formula, observation: &Place, term: &Place) -> Outcome {
        let cell = cell_at(fit.direction, observation.clone(), term.clone() + -i64::from(fit.has_constant));
        let is_constant = self.bound(term, Comparison::Equal, 0);
        // The constant reads no cell.
        let counter = self.counters.iter().enumerate().position(|(counter, _)| term.factor(counter) == 1);
        let first =
            counter.map(|own| std::mem::replace(&mut self.counters[own].positions.first, fit.has_constant.into()));
        let x = self.as_array(|this| this.value(xs, Some(&cell))).map(|x| self.plain_number(x));
        counter.zip(first).into_iter().for_each(|(own, first)| self.counters[own].positions.first = first);
        Ok(if fit.has_constant { Term::cases(vec![is_constant], vec![Term::whole(1), x?]) } else { x? })
    }

    /// A function of the ys and the design, at one of its terms if its result has them.
    fn over_design(&mut self, fit: &Fit, function: &str, term: Option<&Place>) -> Outcome {
        let (terms, sides) = (self.numbered("term", fit.terms()), self.as_array(|this| this.sides(&fit.ys, None))?);
        if sides.iter().filter(|sides| !sides.is_empty()).count() != 1 {
            return Err("the ys of its regression are not one row or column".into());
        }
        let mut closed = 0;
        let mut reduction = self.reduce(&[self.whole_stretch(&sides[fit.direction])], &mut |this, observation| {
            let cell = cell_at(fit.direction, observation[0].clone(), Place::at(0));
            let y = this.as_array(|this| this.value(&fit.ys, Some(&cell))).map(|y| this.plain_number(y))?;
            let own = this.counters.len();
            this.counters.push(terms.clone());
            let x = this.design(fit, &fit.xs, &observation[0], &Place::counter(own));
            this.counters.truncate(own);
            closed = 1 << own;
            Ok((vec![y, x?], None))
        })?;
        // A row whose y is blank is left out.
        if let Some(filter) = reduction.filter.take() {
            reduction.operands[0] = Term::cases(vec![filter], vec![reduction.operands[0].clone(), Term::empty()]);
        }
        reduction.over.push(terms.name.clone());
        let mut result = reduction.call(function, Type::Number);
        result.uses &= !closed;
        Ok(result.keyed(&Vec::from_iter(term.map(|term| (terms.name.as_str(), self.spell(term, 1, 1))))))
    }
}
