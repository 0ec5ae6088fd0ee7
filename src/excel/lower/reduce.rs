//! Reductions. One reads its operand's own cells if they make plain ranges, and otherwise a helper range of its terms.

use super::expr::Expr;
use super::folds::{LEFT_OUT, Taken, fold_of, marks_left_out};
use super::groups::Groups;
use super::term::Term;
use super::{Lowered, Lowerer};
use crate::excel::home::Subject;
use crate::ir::cell::is_blank;
use crate::ir::{BLANK, ErrorKind, Fold, NodeId, Point, Reduce, Type};

/// The cells along `over` that structure does not leave out.
struct Members {
    offsets: Vec<usize>,
    /// An input decides whether some of them count.
    is_live: bool,
}

impl Lowerer<'_> {
    pub(super) fn reduce(&mut self, node: NodeId, reduce: &Reduce, point: &Point) -> Lowered {
        // Labels are read from their list, where they make a range.
        let reader = self.reader.take();
        let term = self.reduce_at(node, reduce, &mut point.clone());
        self.reader = reader;
        term
    }

    fn reduce_at(&mut self, node: NodeId, reduce: &Reduce, point: &mut Point) -> Lowered {
        let every = 0..self.instance.size(&reduce.over);
        if reduce.by.is_empty() {
            let members = self.members(node, every, point)?;
            return self.of_members(node, &members, point);
        }
        match &*self.groups(node, point)? {
            Groups::Broken => Ok(self.number(ErrorKind::NotAvailable.cell())),
            Groups::Fixed(groups) => {
                let dims: Vec<_> = reduce.by.iter().map(|&(dim, _)| dim).collect();
                let members = self.members(node, groups[self.instance.offset(&dims, point)].iter().copied(), point)?;
                if let Some(term) = self.plainly(node, &members, point)? {
                    return Ok(term);
                }
                self.by_criteria(node, point)?.map_or_else(|| self.through_helper(node, &members, point), Ok)
            }
            Groups::Live { .. } => {
                let term = match self.by_criteria(node, point)? {
                    Some(term) => term,
                    None => {
                        let members = self.members(node, every, point)?;
                        self.through_helper(node, &members, point)?
                    }
                };
                self.unless_a_key_fails(node, term, point)
            }
        }
    }

    fn of_members(&mut self, node: NodeId, members: &Members, point: &mut Point) -> Lowered {
        self.plainly(node, members, point)?.map_or_else(|| self.through_helper(node, members, point), Ok)
    }

    fn members(
        &mut self,
        node: NodeId,
        candidates: impl Iterator<Item = usize>,
        point: &mut Point,
    ) -> Lowered<Members> {
        let (reduce, mut members) = (self.reduction(node), Members { offsets: Vec::new(), is_live: false });
        for offset in candidates {
            let mark = self.exprs.mark();
            self.instance.move_to(&reduce.over, offset, point);
            let truth = self.admission(node, true, point)?.truth();
            self.exprs.forget_since(mark);
            members.is_live |= truth.is_none();
            members.offsets.extend((truth != Some(false)).then_some(offset));
        }
        Ok(members)
    }

    /// Whether a filter keeps a cell, as a condition that is never blank.
    pub(super) fn keeps(&mut self, chooser: NodeId, filter: Option<NodeId>, point: &mut Point) -> Lowered {
        let Some(filter) = filter else { return Ok(self.number(1.0)) };
        let term = self.choice(chooser, filter, point)?;
        if term.is_absent() {
            return Ok(self.number(0.0));
        } else if term.tests.is_empty() {
            return Ok(term);
        }
        let expr = if self.program[filter].ty == Type::Boolean && term.is_closed {
            self.exprs.template("{0}=1", &[term.expr])
        } else {
            let is_blank = self.any_of(term.tests);
            self.exprs.template("IF({0},FALSE,{1})", &[is_blank, term.expr])
        };
        let value = if is_blank(term.value) { 0.0 } else { term.value };
        Ok(Term { may_fail: term.may_fail, ..Term::live(expr, value).logical() })
    }

    /// Whether a cell counts: the filter keeps it and, if the terms are spread over the groups, it is in the point's.
    pub(super) fn admission(&mut self, node: NodeId, is_spread: bool, point: &mut Point) -> Lowered {
        let reduce = self.reduction(node);
        match is_spread && !reduce.by.is_empty() {
            true => self.is_in_group(node, point),
            false => self.keeps(node, reduce.filter, point),
        }
    }

    /// The reduction without a helper range, if it can be.
    fn plainly(&mut self, node: NodeId, members: &Members, point: &mut Point) -> Lowered<Option<Term>> {
        let Reduce { fold, operand, ref over, .. } = *self.reduction(node);
        if members.is_live {
            return self.skipping_blanks(node, members, point);
        }
        let mut terms = Vec::new();
        for index in 0..members.offsets.len() {
            let index = if fold == Fold::Last { members.offsets.len() - 1 - index } else { index };
            self.instance.move_to(over, members.offsets[index], point);
            let term = self.lower(operand, point)?;
            match fold {
                Fold::First | Fold::Last if term.is_absent() => continue,
                Fold::First | Fold::Last => return Ok(term.tests.is_empty().then_some(term)),
                _ => terms.push(term),
            }
            let may_join_a_range = term.is_fixed || self.cell_of(term.expr).is_some() || self.is_product(term);
            if !may_join_a_range && members.offsets.len() > 1 {
                return Ok(None);
            }
        }
        let value = fold_of(fold, terms.iter().map(|term| (term.value, 1.0)));
        let has_absent = terms.iter().any(Term::is_absent);
        terms.retain(|term| !term.is_absent());
        if terms.is_empty() {
            let value = if members.offsets.is_empty() { value } else { fold_of(fold, [(BLANK, 1.0)].into_iter()) };
            return Ok(Some(self.number(value)));
        }
        if has_absent && matches!(fold, Fold::Sum | Fold::Product) {
            let is_certain = terms.iter().any(|term| !term.may_be_blank());
            return Ok(is_certain.then(|| self.number(value)));
        }
        let taken = Taken::of(&terms, value);
        if let ([only], false) = (&terms[..], matches!(fold, Fold::Count | Fold::And | Fold::Or)) {
            return Ok(Some(*only));
        }
        let neutral = if fold == Fold::Sum { Some(0.0) } else { (fold == Fold::Product).then_some(1.0) };
        if !taken.may_be_blank {
            terms.retain(|term| !matches!(self.exprs.get(term.expr), Expr::Number(number) if Some(number) == neutral));
        }
        Ok(match self.pieces_of(&terms) {
            _ if terms.is_empty() => Some(self.number(value)),
            Some(pieces) if pieces.len() == 1 || !(taken.may_be_blank || fold == Fold::Count) => {
                Some(self.fold(fold, &pieces, taken, self.program[operand].ty))
            }
            _ if fold == Fold::Count && !taken.may_be_blank && !taken.may_fail => Some(self.number(value)),
            _ if fold == Fold::Sum => self.sum_of_products(&terms).map(|expr| taken.term(expr)),
            _ => None,
        })
    }

    /// The reduction, if all that its filter does is to leave out the blanks of a plain range, as Excel does anyway.
    fn skipping_blanks(&mut self, node: NodeId, members: &Members, point: &mut Point) -> Lowered<Option<Term>> {
        let Reduce { fold, operand, ref over, .. } = *self.reduction(node);
        if matches!(fold, Fold::First | Fold::Last) || self.plan.share_a_cycle(node, operand) {
            return Ok(None);
        }
        let mut terms = Vec::new();
        for &offset in &members.offsets {
            self.instance.move_to(over, offset, point);
            let (counts, term) = (self.admission(node, true, point)?, self.lower(operand, point)?);
            let is_known = term.may_be_blank().then(|| self.none_of(term.tests));
            let is_alike =
                is_known.map_or(counts.truth() == Some(true), |is_known| self.exprs.same(is_known, counts.expr));
            if !is_alike || self.cell_of(term.expr).is_none() {
                return Ok(None);
            }
            terms.push(term);
        }
        let mut taken =
            Taken::of(&terms, fold_of(fold, terms.iter().map(|term| (term.value, f64::from(!is_blank(term.value))))));
        if marks_left_out(fold) {
            taken = Taken { may_be_blank: false, may_all_be_blank: false, may_be_left_out: true, ..taken };
        }
        let pieces = self.pieces_of(&terms).filter(|pieces| pieces.len() == 1 || marks_left_out(fold));
        Ok(pieces.map(|pieces| self.fold(fold, &pieces, taken, self.program[operand].ty)))
    }

    fn is_product(&self, term: Term) -> bool {
        matches!(self.exprs.get(term.expr), Expr::Infix(super::expr::Infix::Multiply, ..))
    }

    fn through_helper(&mut self, node: NodeId, members: &Members, point: &mut Point) -> Lowered {
        let Reduce { fold, operand, ref over, .. } = *self.reduction(node);
        if matches!(fold, Fold::First | Fold::Last) {
            let end = if fold == Fold::Last { members.offsets.last() } else { members.offsets.first() };
            let Some(&end) = end else { return Ok(self.number(BLANK)) };
            self.instance.move_to(over, end, point);
            return self.read_subject(Subject::Carried(node), point);
        }
        let home = self.home(Subject::Terms { reduction: node, is_spread: true })?;
        let (mut terms, mut cells, mut area) = (Vec::new(), Vec::new(), None);
        for &offset in &members.offsets {
            self.instance.move_to(over, offset, point);
            let term = self.read(home, point)?;
            // An empty cell is a blank term where blanks count, and no term where they do not.
            if !term.is_absent() || marks_left_out(fold) {
                let address = self.homes[home.index()].layout.address(point).into();
                area = Some(area.map_or(address, |area: crate::xlsx::Area| area.joined(address)));
                terms.push(term);
            }
            cells.push((term.value, f64::from(!crate::ir::cell::same(term.value, LEFT_OUT))));
        }
        let value = fold_of(fold, cells.into_iter());
        let Some(area) = area.filter(|_| !terms.iter().all(Term::is_absent)) else { return Ok(self.number(value)) };
        let taken = Taken { may_be_left_out: members.is_live, ..Taken::of(&terms, value) };
        Ok(self.fold(fold, &[(home, area)], taken, self.program[operand].ty))
    }
}
