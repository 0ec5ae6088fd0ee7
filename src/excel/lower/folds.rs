//! The formula of each fold over ranges, in which a blank is `""` or an empty cell.

use super::Lowerer;
use super::expr::ExprId;
use super::ranges::Piece;
use super::term::Term;
use crate::functions::folds;
use crate::ir::{Fold, Type, cell};

/// The value of a term that a live filter leaves out, where that differs from a blank. Its cell shows a dash.
pub const LEFT_OUT: f64 = cell::status(96);

/// What is known of the terms that a fold takes.
#[derive(Debug, Clone, Copy)]
pub struct Taken {
    pub value: f64,
    pub count: usize,
    pub is_fixed: bool,
    pub may_be_blank: bool,
    pub may_all_be_blank: bool,
    pub may_fail: bool,
    pub may_be_left_out: bool,
}

impl Taken {
    pub fn of(terms: &[Term], value: f64) -> Self {
        Self {
            value,
            count: terms.len(),
            is_fixed: terms.iter().all(|term| term.is_fixed),
            may_be_blank: terms.iter().any(Term::may_be_blank),
            may_all_be_blank: terms.iter().all(Term::may_be_blank),
            may_fail: terms.iter().any(|term| term.may_fail),
            may_be_left_out: false,
        }
    }

    pub fn term(self, expr: ExprId) -> Term {
        Term {
            is_fixed: self.is_fixed,
            may_fail: self.may_fail || cell::is_error(self.value),
            ..Term::live(expr, self.value)
        }
    }
}

/// Whether the fold tells a blank from a cell that is left out.
pub fn marks_left_out(fold: Fold) -> bool {
    matches!(fold, Fold::Sum | Fold::Product | Fold::And | Fold::Or)
}

/// The fold of these cells, each with its filter.
pub fn fold_of(fold: Fold, cells: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (state, known) = cells.fold((folds::EMPTY, 0.0), |(state, known), (cell, filter)| {
        (folds::combine(fold, state, folds::term(fold, cell, filter)), known + f64::from(!cell.is_nan()))
    });
    match folds::finish(fold, state) {
        total if fold == Fold::Average && !total.is_nan() => total / known,
        result => result,
    }
}

impl Lowerer<'_> {
    /// How many cells a range has, spelt the same for each of a triangle's columns.
    pub(super) fn size_of(&mut self, piece: Piece) -> ExprId {
        let range = self.reference(piece);
        match (piece.1.rows(), piece.1.columns()) {
            (_, 1) => self.exprs.call("ROWS", &[range]),
            (1, _) => self.exprs.call("COLUMNS", &[range]),
            _ => self.exprs.number(piece.1.size() as f64),
        }
    }

    /// There is just one piece if the terms may be blank or are counted. Any of its cells that is no term is empty.
    pub(super) fn fold(&mut self, fold: Fold, pieces: &[Piece], taken: Taken, ty: Type) -> Term {
        let mut ranges: Vec<_> = pieces.iter().map(|&piece| self.reference(piece)).collect();
        let (range, cells) = (ranges[0], pieces[0].1.size() as f64);
        let (name, neutral) = match fold {
            Fold::Count if ty == Type::Text || taken.may_fail => {
                return taken.term(self.exprs.template("SUMPRODUCT(--({0}<>\"\"))", &[range]));
            }
            Fold::Count => {
                return Term { is_fixed: !taken.may_be_blank, ..taken.term(self.exprs.call("COUNT", &[range])) };
            }
            Fold::Sum => ("SUM", None),
            Fold::Product => ("PRODUCT", Some("1")),
            Fold::And => ("AND", Some("TRUE")),
            Fold::Or => ("OR", Some("FALSE")),
            Fold::Min => ("MIN", None),
            Fold::Max => ("MAX", None),
            Fold::Average => ("AVERAGE", None),
            Fold::First | Fold::Last => unreachable!("these carry a cell forward"),
        };
        ranges.extend(neutral.filter(|_| taken.may_be_left_out).map(|word| self.exprs.word(word)));
        let is_logical = matches!(fold, Fold::And | Fold::Or);
        let term = Term { is_logical, ..taken.term(self.exprs.call(name, &ranges)) };
        let refuses_a_mixture = matches!(fold, Fold::Sum | Fold::Product);
        if !(taken.may_all_be_blank
            || (taken.may_be_blank && (refuses_a_mixture || taken.may_be_left_out && is_logical)))
        {
            return term;
        }
        let (gaps, cells) = (self.exprs.number(cells - taken.count as f64), self.size_of(pieces[0]));
        let has_dashes = taken.may_be_left_out && marks_left_out(fold);
        let has_nothing = match (has_dashes, taken.may_fail) {
            (_, false) => self.exprs.template("COUNT({0})=0", &[range]),
            (false, true) => self.exprs.template("COUNTBLANK({0})={1}", &[range, cells]),
            (true, true) => self.exprs.template("COUNTBLANK({0})+COUNTIF({0},\"-\")={1}", &[range, cells]),
        };
        if refuses_a_mixture {
            let template = "IF(COUNTBLANK({0})={1},{2},IF({3},\"\",IF(ISERROR({2}),{2},#VALUE!)))";
            let plain = "IF(COUNTBLANK({0})={1},{2},IF({3},\"\",#VALUE!))";
            let expr = self.exprs.template(
                if cell::is_error(taken.value) { template } else { plain },
                &[range, gaps, term.expr, has_nothing],
            );
            return self.self_blanking(Term::live(expr, taken.value));
        }
        let test = match has_dashes {
            true => self.exprs.template("AND(COUNTBLANK({0})>{1},{2})", &[range, gaps, has_nothing]),
            false => has_nothing,
        };
        Term { tests: self.exprs.list(&[test]), is_fixed: false, ..term }
    }
}
