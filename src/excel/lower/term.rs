//! A term is one cell of a node as an expression, with what is known of it. Excel has no blank, so a term that may be
//! blank carries the tests that its readers must make first.

use super::Lowerer;
use super::expr::{Expr, ExprId, Infix, List};
use crate::excel::home::{Holds, Reference, Slot};
use crate::ir::cell::{is_blank, is_error};
use crate::ir::{BLANK, Comparison, Type, calendar};

#[derive(Debug, Clone, Copy)]
pub struct Term {
    /// Right only where none of the tests holds, unless the term is closed.
    pub expr: ExprId,
    /// It is blank where any of these holds.
    pub tests: List,
    /// What it is with the inputs as they stand.
    pub value: f64,
    /// No input can change it.
    pub is_fixed: bool,
    pub may_fail: bool,
    /// The expression gives `TRUE` or `FALSE`, where a cell holds 1 or 0.
    pub is_logical: bool,
    /// The expression itself gives `""` where it is blank.
    pub is_closed: bool,
}

impl Term {
    /// A live term that is never blank, and may be an error.
    pub fn live(expr: ExprId, value: f64) -> Self {
        Self {
            expr,
            tests: List::default(),
            value,
            is_fixed: false,
            may_fail: true,
            is_logical: false,
            is_closed: false,
        }
    }

    pub fn fixed(expr: ExprId, value: f64) -> Self {
        Self { is_fixed: true, may_fail: is_error(value), ..Self::live(expr, value) }
    }

    /// A structural blank.
    pub fn is_absent(&self) -> bool {
        self.is_fixed && is_blank(self.value)
    }

    pub fn may_be_blank(&self) -> bool {
        !self.tests.is_empty() || self.is_absent()
    }

    /// For a condition: whether it holds, if structure settles that.
    pub fn truth(&self) -> Option<bool> {
        (self.is_fixed && !is_error(self.value)).then(|| self.holds())
    }

    pub fn holds(&self) -> bool {
        self.value != 0.0 && !self.value.is_nan()
    }

    pub fn logical(self) -> Self {
        Self { is_logical: true, ..self }
    }
}

impl Lowerer<'_> {
    pub(super) fn constant(&mut self, value: f64, ty: Type) -> Term {
        let expr = match ty {
            _ if is_blank(value) => self.exprs.empty_text(),
            Type::Text if !value.is_nan() => self.exprs.add(Expr::Text(value)),
            Type::Date if value.fract() == 0.0 && (61.0..=calendar::LAST_DAY).contains(&value) => {
                let (year, month, day) = calendar::civil(value as i64);
                let parts = [year, month, day].map(|part| self.exprs.number(part as f64));
                self.exprs.call("DATE", &parts)
            }
            _ => self.exprs.number(value),
        };
        Term::fixed(expr, value)
    }

    pub(super) fn number(&mut self, value: f64) -> Term {
        self.constant(value, Type::Number)
    }

    /// The term that reads a cell.
    pub(super) fn reading(&mut self, reference: Reference, slot: Slot) -> Term {
        if slot.is_empty() {
            return self.number(BLANK);
        }
        let expr = self.exprs.add(Expr::Reference(reference));
        let term = Term { is_fixed: slot.is_fixed, may_fail: slot.may_fail, ..Term::live(expr, slot.value) };
        match slot.may_be_blank {
            // A link to an empty cell would read 0.
            true => Term { is_closed: matches!(slot.holds, Holds::Formula(_)), ..self.self_blanking(term) },
            false => term,
        }
    }

    /// The term, whose expression may give `""`.
    pub(super) fn self_blanking(&mut self, term: Term) -> Term {
        let empty = self.exprs.empty_text();
        let test = self.exprs.equal(term.expr, empty);
        Term { tests: self.exprs.list(&[test]), is_closed: true, is_fixed: false, ..term }
    }

    /// The term, blank also where any of `tests` holds. They are made before anything in it is worked out.
    pub(super) fn blank_where(&mut self, tests: List, term: Term) -> Term {
        if tests.is_empty() || term.is_absent() {
            term
        } else if term.tests.is_empty() {
            Term { tests, is_closed: false, is_fixed: false, ..term }
        } else {
            let (inner, test, empty) = (self.closed(term), self.any_of(tests), self.exprs.empty_text());
            let expr = self.exprs.call("IF", &[test, empty, inner]);
            self.self_blanking(Term { expr, is_logical: false, ..term })
        }
    }

    /// The tests of all these terms, each once.
    pub(super) fn tests_of(&mut self, terms: &[Term]) -> List {
        let mut tests: Vec<ExprId> = Vec::new();
        for &test in terms.iter().flat_map(|term| self.exprs.items(term.tests)) {
            if !tests.iter().any(|&other| self.exprs.same(other, test)) {
                tests.push(test);
            }
        }
        self.exprs.list(&tests)
    }

    /// The term, less the tests that are known not to hold.
    pub(super) fn assuming(&mut self, ruled_out: &[ExprId], term: Term) -> Term {
        let is_open = |test: &ExprId| !ruled_out.iter().any(|&other| self.exprs.same(other, *test));
        let tests: Vec<_> = self.exprs.items(term.tests).iter().copied().filter(is_open).collect();
        Term { tests: self.exprs.list(&tests), ..term }
    }

    pub(super) fn any_of(&mut self, tests: List) -> ExprId {
        let tests = self.exprs.items(tests).to_vec();
        self.exprs.call_on_many("OR", &tests)
    }

    pub(super) fn none_of(&mut self, tests: List) -> ExprId {
        let opposites: Vec<_> = self.exprs.items(tests).to_vec().into_iter().map(|test| self.opposite(test)).collect();
        self.exprs.call_on_many("AND", &opposites)
    }

    pub(super) fn opposite(&mut self, condition: ExprId) -> ExprId {
        let opposite = match self.exprs.get(condition) {
            Expr::Infix(Infix::Compare(Comparison::Equal), left, right) => (left, Comparison::NotEqual, right),
            Expr::Infix(Infix::Compare(Comparison::NotEqual), left, right) => (left, Comparison::Equal, right),
            _ => return self.exprs.call("NOT", &[condition]),
        };
        self.exprs.infix(opposite.0, Infix::Compare(opposite.1), opposite.2)
    }

    /// Its expression, with 1 and 0 for `TRUE` and `FALSE`.
    pub(super) fn numeric(&mut self, term: Term) -> ExprId {
        if term.is_logical { self.exprs.template("IF({0},1,0)", &[term.expr]) } else { term.expr }
    }

    /// What a cell that holds it says.
    pub(super) fn closed(&mut self, term: Term) -> ExprId {
        let expr = self.numeric(term);
        if term.is_closed || term.tests.is_empty() {
            return expr;
        }
        let (test, empty) = (self.any_of(term.tests), self.exprs.empty_text());
        self.exprs.call("IF", &[test, empty, expr])
    }

    /// The term with its tests made part of its expression.
    pub(super) fn close(&mut self, term: Term) -> Term {
        let expr = self.closed(term);
        Term { expr, is_logical: false, is_closed: true, ..term }
    }

    /// `IF`, on a live condition that is never blank.
    pub(super) fn either(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        let value = match condition.value {
            status if status.is_nan() => status,
            0.0 => otherwise.value,
            _ => then.value,
        };
        if then.is_absent() && otherwise.is_absent() && !is_error(value) {
            return then;
        }
        let branches = [then, otherwise].map(|branch| self.closed(branch));
        let expr = self.exprs.call("IF", &[condition.expr, branches[0], branches[1]]);
        let term =
            Term { may_fail: condition.may_fail || then.may_fail || otherwise.may_fail, ..Term::live(expr, value) };
        if then.may_be_blank() || otherwise.may_be_blank() { self.self_blanking(term) } else { term }
    }

    /// The condition that a term is blank.
    pub(super) fn blankness(&mut self, term: Term) -> Term {
        let value = if is_error(term.value) { term.value } else { f64::from(is_blank(term.value)) };
        Term { may_fail: term.may_fail, ..Term::live(self.any_of(term.tests), value).logical() }
    }

    /// The term, for use where it is known not to be blank.
    pub(super) fn known(&self, term: Term) -> Term {
        Term { tests: List::default(), is_closed: false, ..term }
    }
}
