//! The cells of a reduction's helper range, and of a running fold.

use super::folds::{LEFT_OUT, marks_left_out};
use super::term::Term;
use super::{Lowered, Lowerer};
use crate::excel::home::HomeId;
use crate::functions::folds;
use crate::ir::cell::is_error;
use crate::ir::{BLANK, DimId, Fold, NodeId, Operator, Point, Reduce};

impl Lowerer<'_> {
    /// A cell of a reduction's helper range.
    pub(super) fn term_of(&mut self, node: NodeId, is_spread: bool, point: &mut Point) -> Lowered {
        let Reduce { fold, operand, filter, .. } = *self.reduction(node);
        let counts = self.admission(node, is_spread, point)?;
        let left_out = match marks_left_out(fold) {
            true => Term::fixed(self.exprs.word("\"-\""), LEFT_OUT),
            false => self.number(BLANK),
        };
        match counts.truth() {
            Some(true) => self.lower(operand, point),
            Some(false) => Ok(self.number(BLANK)),
            None if counts.is_fixed => Ok(counts),
            None => {
                let term = self.lower(operand, point)?;
                let term = filter.map_or(Ok(term), |filter| self.given(filter, true, term, point))?;
                Ok(self.either(counts, term, Term { may_fail: false, ..left_out }))
            }
        }
    }

    /// The latest term up to this one that is not blank, going from the end at which the reduction does not look.
    pub(super) fn carried(&mut self, node: NodeId, home: HomeId, point: &mut Point) -> Lowered {
        let Reduce { fold, operand, filter, ref over, .. } = *self.reduction(node);
        let own = self.instance.offset(over, point);
        let counts = self.admission(node, true, point)?;
        let mut term = match counts.truth() {
            Some(false) => self.number(BLANK),
            None if counts.is_fixed => counts,
            _ => self.operand(operand, point)?,
        };
        if let (Some(filter), false) = (filter, counts.is_fixed) {
            term = self.given(filter, true, term, point)?;
        }
        if counts.is_fixed && !term.may_be_blank() {
            return Ok(term);
        }
        let earlier = if fold == Fold::Last { own.checked_sub(1) } else { Some(own + 1) };
        let before = match earlier.filter(|&earlier| earlier < self.instance.size(over)) {
            Some(earlier) => {
                self.instance.move_to(over, earlier, point);
                self.read(home, point)?
            }
            None => self.number(BLANK),
        };
        let latest = self.if_blank(term, before);
        Ok(if counts.is_fixed { latest } else { self.either(counts, latest, before) })
    }

    /// A running fold, as a recurrence on its own cells.
    pub(super) fn running(
        &mut self,
        node: NodeId,
        fold: Fold,
        operand: NodeId,
        (along, descending): (DimId, bool),
        point: &mut Point,
    ) -> Lowered {
        let own = point[along];
        let earlier = if descending { Some(own + 1) } else { own.checked_sub(1) };
        let Some(earlier) = earlier.filter(|&earlier| earlier < self.instance.length(along)) else {
            return self.lower(operand, point);
        };
        point[along] = earlier;
        let before = self.spill(node, point);
        point[along] = own;
        let (before, mut term) = (before?, self.operand(operand, point)?);
        let value = folds::run_on(fold, before.value, term.value);
        let operator = match fold {
            Fold::Sum => return Ok(self.apply(Operator::Add, &[before, term], value)),
            Fold::Product => return Ok(self.apply(Operator::Multiply, &[before, term], value)),
            _ if before.is_absent() => return Ok(term),
            _ if term.is_absent() => return Ok(before),
            Fold::Min => Operator::Min,
            _ => Operator::Max,
        };
        if before.may_be_blank() {
            term = self.repeatable(operand, point, term)?;
        }
        let mut extreme = self.apply(operator, &[self.known(before), self.known(term)], value);
        for (blank, other) in [(term, self.known(before)), (before, term)] {
            if blank.may_be_blank() {
                let is_blank = self.blankness(blank);
                extreme = self.either(is_blank, other, extreme);
            }
        }
        Ok(Term { value, may_fail: extreme.may_fail || is_error(value), ..extreme })
    }
}
