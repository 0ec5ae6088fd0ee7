//! Kernels, through their Excel spelling. Each series or matrix is a plain range, or else a helper range.

use super::expr::ExprId;
use super::series::{Series, kernel_of};
use super::spelling::{KERNEL_ARGUMENTS, pieces};
use super::term::Term;
use super::{Lowered, Lowerer, Stop};
use crate::excel::home::{Holds, HomeId, Reference, Slot, Subject};
use crate::excel::plan::Cause;
use crate::functions::kernels::Blanks;
use crate::functions::{self, Along, Excel};
use crate::ir::cell::{is_blank, is_error};
use crate::ir::{BLANK, KernelCall, NodeId, Point};
use crate::xlsx::Address;

impl Lowerer<'_> {
    pub(super) fn kernel(&mut self, node: NodeId, call: &KernelCall, point: &mut Point) -> Lowered {
        let series = self.series(node, point)?;
        let (kernel, own) = (kernel_of(call), self.instance.offset(&call.axes[0], point));
        let position = if kernel.is_packed { Some(own) } else { own.checked_sub(series.kept[0].start) };
        let position = position.filter(|&position| position < series.kept[0].len());
        if series.ranges.is_empty() {
            let value = self.evaluate(node, point);
            return Ok(self.number(value));
        }
        match functions::get(call.primitive).spelling(call.descending, series.has_gaps) {
            Excel::Frozen | Excel::Structural => Err(Stop::Freeze(node, Cause::NoFunction)),
            Excel::Array(_) => self.read_subject(Subject::Array(node), point),
            _ if kernel.result == Along::First && position.is_none() => Ok(self.number(BLANK)),
            _ => self.call_on(node, &series, position.filter(|_| kernel.result == Along::First), point),
        }
    }

    /// A cell of an array formula. The first holds the formula.
    pub(super) fn array_cell(&mut self, node: NodeId, home: HomeId, point: &mut Point) -> Lowered<Slot> {
        let (call, series) = (self.kernel_call(node), self.series(node, point)?);
        let area = self.block(call, home, kernel_of(call).result, &series.kept, point);
        let layout = &self.homes[home.index()].layout;
        let (own, first) = (layout.address(point), layout.offset_at(area.first));
        if !area.contains(own) {
            return Ok(Slot::NOTHING);
        }
        if own != area.first {
            let offset = layout.offset(point);
            self.slot(home, first)?;
            return Ok(self.homes[home.index()].slots[offset]);
        }
        let term = self.call_on(node, &series, None, point)?;
        let slot = self.store(term);
        let slot = Slot { may_be_blank: slot.may_be_blank || series.has_gaps, ..slot };
        self.homes[home.index()].arrays.insert(first, area);
        for address in area.cells().skip(1) {
            let layout = &self.homes[home.index()].layout;
            let offset = layout.offset_at(address);
            self.instance.move_to(&layout.shape, offset, point);
            self.homes[home.index()].slots[offset] =
                Slot { holds: Holds::InArray, value: self.evaluate(node, point), ..slot };
        }
        Ok(slot)
    }

    /// The formula. `position` is the result's own place in the ranges, if it runs along them.
    fn call_on(&mut self, node: NodeId, series: &Series, position: Option<usize>, point: &mut Point) -> Lowered {
        let call = self.kernel_call(node);
        let spelling = functions::get(call.primitive).spelling(call.descending, series.has_gaps);
        let uses = |index| match spelling {
            Excel::Template(text) | Excel::Array(text) => pieces(text).filter(|piece| piece.1 == Some(index)).count(),
            _ => usize::from(index < call.arguments.len()),
        };
        let (mut arguments, mut singles): (Vec<ExprId>, Vec<Term>) = Default::default();
        for (index, (&argument, range)) in call.arguments.iter().zip(&series.ranges).enumerate() {
            arguments.push(match range {
                Some(range) => self.reference(*range),
                None => {
                    let term = self.operand(argument, point)?;
                    singles.push(if uses(index) > 1 { self.repeatable(argument, point, term)? } else { term });
                    self.numeric(singles[singles.len() - 1])
                }
            });
        }
        let first = series.ranges.iter().flatten().next().copied().unwrap_or((HomeId(0), Address::default().into()));
        let (count, padding) = (arguments.len(), self.exprs.number(0.0));
        arguments.resize(KERNEL_ARGUMENTS, padding);
        if let Some(position) = position {
            let step =
                if first.1.rows() > 1 { Address::new(position as u32, 0) } else { Address::new(0, position as u32) };
            let address = Address::new(first.1.first.row + step.row, first.1.first.column + step.column);
            let slot = self.slot(first.0, self.homes[first.0.index()].layout.offset_at(address))?;
            let cell = self.reading(Reference::Cells(first.0, address.into()), slot);
            singles.extend((uses(KERNEL_ARGUMENTS - 2) > 0).then_some(cell));
            arguments[KERNEL_ARGUMENTS - 2] = cell.expr;
            arguments[KERNEL_ARGUMENTS - 1] = match call.axes[0][..] {
                [dim] if point[dim] == position && uses(KERNEL_ARGUMENTS - 1) > 0 => {
                    self.read_subject(Subject::Positions(dim), point)?.expr
                }
                _ => self.exprs.number(position as f64 + 1.0),
            };
        }
        let value = self.evaluate(node, point);
        let mut term = match self.passed_on(&singles) {
            Some(status) => status,
            None => {
                let (expr, may_give_blank) = match spelling {
                    Excel::Template(text) | Excel::Array(text) => {
                        (self.exprs.template(text, &arguments), text.contains(",\"\"") && position.is_some())
                    }
                    Excel::Call(name) => (self.exprs.call(name, &arguments[..count]), false),
                    _ => return Err(Stop::Freeze(node, Cause::NoFunction)),
                };
                let reads_a_blank = kernel_of(call).blanks == Blanks::Seen && series.has_gaps;
                let mut term = Term::live(expr, value);
                if may_give_blank || reads_a_blank {
                    term = Term { is_closed: may_give_blank, ..self.self_blanking(term) };
                }
                let is_tested = !may_give_blank && uses(KERNEL_ARGUMENTS - 2) == 0;
                for range in series.may_be_empty.iter().filter_map(|&index| series.ranges[index].filter(|_| is_tested))
                {
                    let arguments = [self.reference(range), self.size_of(range)];
                    let is_empty = self.exprs.template("COUNTBLANK({0})={1}", &arguments);
                    let tests = self.exprs.list(&[is_empty]);
                    term = self.blank_where(tests, term);
                }
                let tests = self.combined(&singles, expr, value, true).tests;
                self.blank_where(tests, term)
            }
        };
        // Some of Excel's functions pass over the errors in a range.
        if let Some(range) = series.failing.filter(|_| is_error(value)) {
            let range = self.reference(range);
            let sum = self.exprs.call("SUM", &[range]);
            let fails = Term::live(self.exprs.call("ISERROR", &[sum]), 1.0);
            term = self.either(fails, Term::live(sum, value), term);
        }
        // No spelling tells every kind of nothing from an error, so where this one would not, the value is kept.
        if is_blank(value) && !term.may_be_blank() && !matches!(spelling, Excel::Array(_) if series.has_gaps) {
            return Err(Stop::Freeze(node, Cause::NoFunction));
        }
        Ok(Term { value, ..term })
    }
}
