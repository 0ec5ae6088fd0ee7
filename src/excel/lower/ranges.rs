//! Ranges: what they may hold, and finding them among the cells that a reduction reads.

use super::expr::{Expr, ExprId, Infix};
use super::term::Term;
use super::{Lowered, Lowerer};
use crate::excel::home::{HomeId, Reference};
use crate::xlsx::{Address, Area};

/// More pieces than this are hard to read, and get a helper range.
const MOST_PIECES: usize = 8;

/// What is known of the cells of a range.
#[derive(Debug, Clone, Copy)]
pub struct Span {
    may_be_blank: bool,
    may_fail: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Range {
    pub expr: ExprId,
    pub area: Area,
    pub may_be_blank: bool,
    pub may_fail: bool,
}

/// Cells of one home.
pub type Piece = (HomeId, Area);

impl Lowerer<'_> {
    /// A range, every cell of which is lowered first.
    pub(super) fn range(&mut self, home: HomeId, area: Area) -> Lowered<Range> {
        let span = match self.spans.get(&(home, area)) {
            Some(&span) => span,
            None => {
                let mut span = Span { may_be_blank: false, may_fail: false };
                for address in area.cells() {
                    let slot = self.slot(home, self.homes[home.index()].layout.offset_at(address))?;
                    span.may_be_blank |= slot.may_be_blank || slot.is_empty();
                    span.may_fail |= slot.may_fail;
                }
                self.spans.insert((home, area), span);
                span
            }
        };
        Ok(Range { expr: self.reference((home, area)), area, may_be_blank: span.may_be_blank, may_fail: span.may_fail })
    }

    /// `None` if the home has no cells.
    pub(super) fn whole(&mut self, home: HomeId) -> Lowered<Option<Range>> {
        self.homes[home.index()].layout.whole().map(|area| self.range(home, area)).transpose()
    }

    /// A reference to cells that have been lowered, or that no formula will ever be written in.
    pub(super) fn reference(&mut self, (home, area): Piece) -> ExprId {
        self.exprs.add(Expr::Reference(Reference::Cells(home, area)))
    }

    pub(super) fn cell_of(&self, expr: ExprId) -> Option<Piece> {
        if let Expr::Reference(Reference::Cells(home, area)) = self.exprs.get(expr) { Some((home, area)) } else { None }
    }

    /// A few ranges that hold each of the terms once, and nothing else.
    pub(super) fn pieces_of(&self, terms: &[Term]) -> Option<Vec<Piece>> {
        let mut cells = terms.iter().map(|term| self.cell_of(term.expr)).collect::<Option<Vec<_>>>()?;
        cells.sort_by_key(|&(home, area)| (home.0, area.first.column, area.first.row));
        let columns = joined(cells, |a, b| a.first.column == b.first.column && a.last.row + 1 == b.first.row);
        let beside = |a: Area, b: Area| {
            (a.first.row, a.last.row, a.last.column + 1) == (b.first.row, b.last.row, b.first.column)
        };
        Some(joined(columns, beside)).filter(|pieces| pieces.len() <= MOST_PIECES)
    }

    /// The one range that these cells fill in order: down, across, or by rows.
    pub(super) fn run_of(&self, cells: impl Iterator<Item = ExprId> + Clone) -> Option<Piece> {
        let (home, first) = self.cell_of(cells.clone().next()?)?;
        let area = first.joined(self.cell_of(cells.clone().last()?)?.1);
        let is_filled =
            cells.map(|cell| self.cell_of(cell)).eq(area.cells().map(|address: Address| Some((home, address.into()))));
        is_filled.then_some((home, area))
    }

    /// The factors of a product, or the expression itself.
    pub(super) fn factors(&self, expr: ExprId, factors: &mut Vec<ExprId>) {
        match self.exprs.get(expr) {
            Expr::Infix(Infix::Multiply, left, right) => {
                [left, right].into_iter().for_each(|side| self.factors(side, factors))
            }
            _ => factors.push(expr),
        }
    }

    /// The sum of terms that are all the same product of ranges, and of factors that they share.
    pub(super) fn sum_of_products(&mut self, terms: &[Term]) -> Option<ExprId> {
        let (mut factors, mut width) = (Vec::new(), 0);
        for (index, term) in terms.iter().enumerate() {
            self.factors(term.expr, &mut factors);
            width = if index == 0 { factors.len() } else { width };
            if factors.len() != width * (index + 1) || term.may_be_blank() {
                return None;
            }
        }
        let (mut shared, mut runs) = (Vec::new(), Vec::new());
        for index in 0..width {
            let column = factors[index..].iter().copied().step_by(width);
            match column.clone().all(|factor| self.exprs.same(factor, factors[index])) {
                true => shared.push(factors[index]),
                false => runs.push(self.run_of(column)?),
            }
        }
        let size = |&(_, area): &Piece| (area.rows(), area.columns());
        runs.sort_by_key(size);
        let ranges: Vec<_> = runs.iter().map(|&run| self.reference(run)).collect();
        let sum = match runs[..] {
            [] => return None,
            [_] => self.exprs.call("SUM", &ranges),
            [first, ..] if runs.iter().all(|run| size(run) == size(&first)) => self.exprs.call("SUMPRODUCT", &ranges),
            [row, column] if size(&row).0 == 1 && size(&column).1 == 1 => {
                self.exprs.template("SUMPRODUCT(MMULT({0},{1}))", &ranges)
            }
            _ => return None,
        };
        Some(shared.into_iter().fold(sum, |product, factor| self.exprs.infix(product, Infix::Multiply, factor)))
    }
}

fn joined(pieces: Vec<Piece>, follows: impl Fn(Area, Area) -> bool) -> Vec<Piece> {
    let mut joined: Vec<Piece> = Vec::new();
    for (home, area) in pieces {
        match joined.last_mut() {
            Some((last_home, last)) if *last_home == home && follows(*last, area) => *last = last.joined(area),
            _ => joined.push((home, area)),
        }
    }
    joined
}
