//! Subscripts. A key that structure settles picks its cell now; a live one becomes a position, for `INDEX`.

use std::ops::Range;

use super::expr::{ExprId, Infix};
use super::term::Term;
use super::{Lowered, Lowerer};
use crate::excel::home::{HomeId, Subject};
use crate::ir::cell::{self, is_error};
use crate::ir::{Comparison, DimId, ErrorKind, Index, Key, NodeId, Op, Point, Type};
use crate::xlsx::Area;

struct LiveKey {
    node: NodeId,
    dim: DimId,
    is_label: bool,
    term: Term,
    /// The positions that it may reach.
    reach: Range<usize>,
}

impl Lowerer<'_> {
    pub(super) fn gather(
        &mut self,
        node: NodeId,
        source: NodeId,
        keys: &[Key],
        default: Option<NodeId>,
        point: &mut Point,
    ) -> Lowered {
        let (mut moves, mut terms, mut live, mut is_missing) = (Vec::new(), Vec::new(), Vec::new(), false);
        for &Key { dim, index } in keys {
            let position = match index {
                Index::Shift(shift) => point[dim].checked_add_signed(shift),
                Index::Position(key) if let Op::Position(other) = self.program[key].op => Some(point[other]),
                Index::Label(key) | Index::Position(key) => {
                    let (term, is_label) = (self.choice(node, key, point)?, matches!(index, Index::Label(_)));
                    terms.push(term);
                    if !term.is_fixed {
                        live.push(LiveKey { node: key, dim, is_label, term, reach: 0..self.instance.length(dim) });
                        continue;
                    }
                    self.position_of(term.value, dim, is_label)
                }
            };
            match position.filter(|&position| position < self.instance.length(dim)) {
                Some(position) => moves.push((dim, position)),
                None => is_missing = true,
            }
        }
        if let Some(status) = self.passed_on(&terms) {
            return Ok(status);
        }
        if is_missing || live.iter().any(|key| key.reach.is_empty()) {
            let fallback = self.default_of(default, point)?;
            return Ok(self.after_keys(&terms, fallback));
        }
        if live.is_empty() {
            swap(&mut moves, point);
            let term = self.lower(source, point);
            swap(&mut moves, point);
            return term;
        }
        if self.plan.share_a_cycle(node, source) {
            live.iter_mut().for_each(|key| self.confine(node, key, point));
        }
        let mut there = point.clone();
        swap(&mut moves, &mut there);
        self.look_up(source, &live, default, point, &mut there)
    }

    fn default_of(&mut self, default: Option<NodeId>, point: &mut Point) -> Lowered {
        match default {
            Some(default) => self.lower(default, point),
            None => Ok(self.number(ErrorKind::NotAvailable.cell())),
        }
    }

    /// A term, unless one of the keys is a blank or an error.
    fn after_keys(&mut self, keys: &[Term], term: Term) -> Term {
        let tests = self.tests_of(keys);
        let mut term = self.blank_where(tests, term);
        for &key in keys.iter().rev().filter(|key| is_error(key.value)) {
            let key = self.close(key);
            let fails = Term::live(self.exprs.call("ISERROR", &[key.expr]), 1.0);
            term = self.either(fails, key, term);
        }
        Term { value: cell::passed_on(&super::cellwise::values(keys)).unwrap_or(term.value), ..term }
    }

    /// Within a recurrence, a key reaches only the side of the cell's own step on which it now lies.
    fn confine(&mut self, gather: NodeId, key: &mut LiveKey, point: &Point) {
        if !self.program[gather].shape.has(key.dim) {
            return;
        }
        let (own, labels) = (point[key.dim], self.instance.labels(key.dim));
        let is_past_the_end = || {
            let (first, last) =
                if key.is_label { (labels.cells[0], labels.cells[labels.len() - 1]) } else { (1.0, 2.0) };
            if last >= first { key.term.value > first } else { key.term.value < first }
        };
        key.reach = match self.position_of(key.term.value, key.dim, key.is_label) {
            Some(position) if position == own => 0..own + 1,
            Some(position) if position > own => own + 1..labels.len(),
            None if labels.ty != Type::Text && is_past_the_end() => own + 1..labels.len(),
            _ => 0..own,
        };
        self.confined.insert(key.node);
    }

    fn look_up(
        &mut self,
        source: NodeId,
        keys: &[LiveKey],
        default: Option<NodeId>,
        point: &mut Point,
        there: &mut Point,
    ) -> Lowered {
        let is_confined = keys.iter().any(|key| key.reach.len() < self.instance.length(key.dim));
        // A blank key outranks a missing label, and so does an error in a later key.
        let has_rivals = keys.len() > 1 && keys.iter().any(|key| key.term.may_be_blank() || is_error(key.term.value));
        let missing_is_zero = default.is_some() || has_rivals;
        let positions = keys.iter().map(|key| self.position(key, missing_is_zero, is_confined, point));
        let positions = positions.collect::<Lowered<Vec<_>>>()?;
        let known: Vec<_> = positions.iter().map(|&position| self.known(position)).collect();

        let home = self.home_of(source)?;
        let mut found = self.index(home, keys, &known, there)?;
        for (key, position) in
            keys.iter().zip(&known).filter(|(key, _)| key.reach.len() < self.instance.length(key.dim))
        {
            let (comparison, end) = match key.reach.start {
                0 => (Comparison::LessOrEqual, key.reach.end),
                start => (Comparison::Greater, start),
            };
            let end = self.exprs.number(end as f64);
            let is_in_reach = self.exprs.infix(position.expr, Infix::Compare(comparison), end);
            let out_of_reach = self.number(ErrorKind::Ref.cell());
            found = self.either(Term::live(is_in_reach, 1.0), found, out_of_reach);
        }
        if missing_is_zero {
            let zero = self.exprs.number(0.0);
            let tests: Vec<_> = known.iter().map(|position| self.exprs.equal(position.expr, zero)).collect();
            let now = f64::from(known.iter().any(|position| position.value == 0.0));
            let may_fail = known.iter().any(|position| position.may_fail);
            let is_missing = Term { may_fail, ..Term::live(self.exprs.call_on_many("OR", &tests), now) };
            let fallback = self.default_of(default, point)?;
            found = self.either(is_missing, fallback, found);
        }
        let value = cell::passed_on(&super::cellwise::values(&positions)).unwrap_or(found.value);
        let tests = self.combined(&positions, found.expr, value, false).tests;
        Ok(Term { value, ..self.blank_where(tests, found) })
    }

    /// `INDEX` over the cells that the keys may reach.
    fn index(&mut self, home: HomeId, keys: &[LiveKey], positions: &[Term], there: &mut Point) -> Lowered {
        if keys.iter().any(|key| key.reach.is_empty()) {
            return Ok(self.number(ErrorKind::Ref.cell()));
        }
        let layout = &self.homes[home.index()].layout;
        let mut corner = |end: fn(&LiveKey) -> usize| {
            keys.iter().for_each(|key| there[key.dim] = end(key));
            layout.address(there)
        };
        let area = Area::new(corner(|key| key.reach.start), corner(|key| key.reach.end - 1));
        let axes: Vec<_> = keys.iter().map(|key| layout.axis(key.dim)).collect();
        let range = self.range(home, area)?;

        let mut lines: [Vec<(ExprId, usize)>; 2] = Default::default();
        for ((key, position), axis) in keys.iter().zip(positions).zip(axes) {
            let within = self.shifted(position.expr, -(key.reach.start as f64));
            lines[usize::from(axis.is_some_and(|axis| axis.is_across))]
                .push((within, axis.map_or(0, |axis| axis.step)));
            there[key.dim] = (position.value as usize).saturating_sub(1).clamp(key.reach.start, key.reach.end - 1);
        }
        let mut arguments = vec![range.expr];
        for line in lines.iter_mut().filter(|line| !line.is_empty()) {
            line.sort_by_key(|&(_, step)| std::cmp::Reverse(step));
            arguments.push(self.line_number(line));
        }
        let now = self.homes[home.index()].slots[self.homes[home.index()].layout.offset(there)].value;
        let may_fail = range.may_fail || positions.iter().any(|position| position.may_fail);
        let term = Term { may_fail, ..Term::live(self.exprs.call("INDEX", &arguments), now) };
        Ok(if range.may_be_blank { Term { is_closed: false, ..self.self_blanking(term) } } else { term })
    }

    /// The row or column, from 1, for these positions along dimensions that are stacked so many lines apart.
    fn line_number(&mut self, positions: &[(ExprId, usize)]) -> ExprId {
        let has_single_steps = positions.iter().position(|&(_, step)| step == 1);
        let mut parts = Vec::new();
        for (index, &(position, step)) in positions.iter().enumerate() {
            if has_single_steps == Some(index) {
                parts.push(position);
            } else {
                let (before, step) = (self.shifted(position, -1.0), self.exprs.number(step as f64));
                parts.push(self.exprs.infix(before, Infix::Multiply, step));
            }
        }
        let sum = parts[1..].iter().fold(parts[0], |sum, &part| self.exprs.infix(sum, Infix::Add, part));
        self.shifted(sum, f64::from(has_single_steps.is_none()))
    }

    fn shifted(&mut self, expr: ExprId, by: f64) -> ExprId {
        if by == 0.0 {
            return expr;
        }
        let amount = self.exprs.number(by.abs());
        self.exprs.infix(expr, if by < 0.0 { Infix::Subtract } else { Infix::Add }, amount)
    }

    /// A live key's position: in cells of its own, unless just one formula needs it, once.
    fn position(&mut self, key: &LiveKey, missing_is_zero: bool, is_repeated: bool, point: &mut Point) -> Lowered {
        let length = self.instance.length(key.dim) as f64;
        if !key.is_label {
            let term = self.repeatable(key.node, point, key.term)?;
            let missing = if missing_is_zero { 0.0 } else { ErrorKind::NotAvailable.cell() };
            let arguments = [self.numeric(term), self.exprs.number(length + 1.0), self.exprs.number(missing)];
            let expr = self.exprs.template("IF(AND({0}>=1,{0}<{1}),INT({0}),{2})", &arguments);
            let now = self.position_of(term.value, key.dim, false).map_or(missing, |position| position as f64 + 1.0);
            return Ok(self.combined(&[term], expr, if term.value.is_nan() { term.value } else { now }, true));
        }
        let readers = self.reader.map_or(1, |(home, _)| self.homes[home.index()].slots.len());
        let is_short = !missing_is_zero && self.instance.labels(key.dim).ty != Type::Text;
        if is_short && !is_repeated && self.instance.size(&self.program[key.node].shape) >= readers {
            return self.place(key.node, key.term, key.dim, false, point);
        }
        let subject = Subject::Place { key: self.plan.original(self.program, key.node), dim: key.dim, missing_is_zero };
        self.read_subject(subject, point)
    }
}

/// Exchanges these positions with the point's own.
fn swap(moves: &mut [(DimId, usize)], point: &mut Point) {
    for (dim, position) in moves {
        std::mem::swap(position, &mut point[*dim]);
    }
}
