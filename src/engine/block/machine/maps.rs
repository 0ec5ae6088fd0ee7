//! Runs a cell-by-cell operation on a block: with a vector kernel if there is one, and then with care where it is unsure.

use super::registers::{CHUNK, Cells, Spare, View};
use super::simd::Arithmetic;
use super::{Halt, Machine, arithmetic, simd};
use crate::engine::block::code::Register;
use crate::engine::block::map::{AHEAD, Map};
use crate::functions::random::seed;
use crate::functions::{self, folds};
use crate::ir::cell::{is_blank, same};
use crate::ir::{BLANK, ErrorKind, Fold, Operator};

impl Machine<'_> {
    #[inline(always)]
    pub(super) fn map(&mut self, to: Register, map: Map, operands: &[Register]) -> Result<(), Halt> {
        match (map, operands) {
            (_, &[a, b]) => self.binary(to, map, a, b),
            (Map::Verify(guess), &[from]) => {
                if (0..self.block.count).any(|lane| same(self.registers.view(from).at(lane), AHEAD)) {
                    return Err(Halt::WrongGuess(guess));
                }
                self.registers.copy(to, from);
            }
            (Map::Select, &[condition, then, otherwise])
                if let Some(cell) = self.registers.view(condition).uniform() =>
            {
                self.registers.copy(
                    to,
                    if cell == 0.0 {
                        otherwise
                    } else if cell.is_nan() {
                        condition
                    } else {
                        then
                    },
                );
            }
            (_, &[only]) if let Some(cell) = self.registers.view(only).uniform() => {
                let quick = arithmetic::of_scalars(map, cell, cell);
                self.registers.set(to, if quick.is_finite() { quick } else { self.apply(map, &[cell]) });
            }
            (Map::Operator(Operator::Known), &[only])
                if self.registers.view(only).lanes.is_some_and(|lanes| lanes.are_numbers(self.block.count)) =>
            {
                self.registers.set(to, 1.0);
            }
            _ => self.any_map(to, map, operands),
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn apply(&self, map: Map, cells: &[f64]) -> f64 {
        map.apply(cells, self.context.instance)
    }

    #[inline(never)]
    pub(super) fn any_map(&mut self, to: Register, map: Map, operands: &[Register]) {
        let count = self.block.count;
        if let Map::Select | Map::Term(_) = map {
            self.registers.notice_uniform(operands[0], count);
        }
        if let Some(chosen) = self.chosen(map, operands) {
            self.registers.copy(to, chosen);
        } else if operands.iter().all(|&operand| self.registers.view(operand).lanes.is_none()) {
            self.arguments.clear();
            self.arguments.extend(operands.iter().map(|&operand| self.registers.view(operand).cell));
            self.registers.set(to, self.apply(map, &self.arguments));
        } else {
            let mut out = self.registers.take_spare();
            match self.quickly(map, operands, &mut out) {
                Some(false) if matches!(map, Map::Operator(Operator::Compare(_))) => {
                    self.registers.finish(to, out, count)
                }
                Some(false) => self.registers.put(to, out),
                Some(true) => self.mend(to, map, operands, out),
                None => {
                    self.by_lane(map, operands, &mut out.lanes()[..count]);
                    self.registers.finish(to, out, count);
                }
            }
        }
    }

    /// The operand that is the result in every lane, if one plainly is.
    #[inline]
    fn chosen(&self, map: Map, operands: &[Register]) -> Option<Register> {
        let uniform = |slot: usize| self.registers.view(operands[slot]).uniform();
        let slot = match map {
            Map::Select => match uniform(0)? {
                0.0 => 2,
                condition => usize::from(!condition.is_nan()),
            },
            Map::Term(fold) => match uniform(0)? {
                filter if filter == 0.0 || is_blank(filter) => 2,
                filter => (!filter.is_nan() && fold != Fold::Count).then_some(1)?,
            },
            Map::Combine(_) if uniform(1).is_some_and(|state| same(state, folds::EMPTY)) => 0,
            Map::Combine(_) => same(uniform(0)?, folds::EMPTY).then_some(1)?,
            _ => return None,
        };
        Some(operands[slot])
    }

    /// `None` if there is no kernel; else whether some lane is unsure.
    #[inline]
    fn quickly(&mut self, map: Map, operands: &[Register], out: &mut Cells) -> Option<bool> {
        let target = self.target()?;
        if map == Map::Term(Fold::Count) {
            let mut counted = self.registers.take_spare();
            let [filter, cells, left_out] = [0, 1, 2].map(|slot| self.registers.view(operands[slot]));
            simd::known(target, &mut counted, cells);
            simd::filter(target, out, filter, View::of(&counted), left_out);
            self.registers.give_back(counted);
            return Some(false);
        }
        let (a, b) = (self.registers.view(operands[0]), self.registers.view(operands[operands.len() - 1]));
        Some(match map {
            Map::Combine(Fold::Sum | Fold::Count | Fold::Average) => Arithmetic::Add.of_two(target, out, a, b),
            Map::Combine(Fold::Product) => Arithmetic::Multiply.of_two(target, out, a, b),
            Map::Operator(Operator::Divide) => simd::divide(target, out, a, b),
            Map::Operator(Operator::Min) | Map::Combine(Fold::Min) => simd::min(target, out, a, b),
            Map::Operator(Operator::Max) | Map::Combine(Fold::Max) => simd::max(target, out, a, b),
            Map::Operator(Operator::And) | Map::Combine(Fold::And) | Map::Finish(Fold::And | Fold::Or) => {
                simd::logic(target, out, a, b, 2.0)
            }
            Map::Operator(Operator::Or) | Map::Combine(Fold::Or) => simd::logic(target, out, a, b, 1.0),
            Map::Combine(Fold::First) | Map::Finish(_) => simd::first(target, out, a, b),
            Map::Combine(Fold::Last) => simd::first(target, out, b, a),
            Map::Operator(Operator::Compare(comparison)) => {
                let [less, equal, greater] = simd::truths(comparison);
                simd::compare(target, out, a, b, less, equal, greater)
            }
            Map::Place => simd::place(target, out, a),
            Map::Operator(Operator::Int) => simd::floor(target, out, a),
            Map::Operator(Operator::Known) => simd::known(target, out, a),
            Map::Operator(Operator::IfBlank) => simd::replace(target, out, a, b, BLANK),
            Map::Operator(Operator::IfNa) => simd::replace(target, out, a, b, ErrorKind::NotAvailable.cell()),
            Map::Operator(Operator::IfError) => simd::first(target, out, a, a),
            Map::Select => simd::select(target, out, a, self.registers.view(operands[1]), b),
            Map::Term(_) => simd::filter(target, out, a, self.registers.view(operands[1]), b),
            Map::AddSeed => simd::add_modulo(target, out, a, b, seed::MODULUS),
            Map::Find(dim) => {
                let labels = self.context.instance.labels(dim);
                let (first, step) = labels.even?;
                simd::find(target, out, a, first, step, labels.len() as f64)
            }
            Map::Function(id) => match functions::get(id).name {
                "ABS" => simd::abs(target, out, a),
                "SIGN" => simd::compare(target, out, a, View::all(0.0), -1.0, 0.0, 1.0),
                "SQRT" => simd::sqrt(target, out, a),
                _ => return None,
            },
            _ => return None,
        })
    }

    /// Blanks and errors are passed on by vector; what is left is done a lane at a time.
    #[inline(never)]
    pub(super) fn mend(&mut self, to: Register, map: Map, operands: &[Register], rough: Spare) {
        let Some(target) = self.target() else { return };
        let mut out = self.registers.take_spare();
        let (a, b) = (self.registers.view(operands[0]), self.registers.view(operands[operands.len() - 1]));
        let is_unsure = match map {
            Map::Combine(Fold::Sum | Fold::Product) => {
                simd::skip(target, &mut out, a, b, View::of(&rough), folds::EMPTY)
            }
            Map::Combine(_) => simd::skip(target, &mut out, a, b, View::of(&rough), BLANK),
            _ => simd::pass_on(target, &mut out, a, b, View::of(&rough)) || !map.is_strict(),
        };
        let lanes = if is_unsure { target.chunks * CHUNK } else { 0 };
        for (lane, (cell, &rough)) in out.lanes()[..lanes].iter_mut().zip(&(*rough).0).enumerate() {
            *cell =
                if rough.is_finite() { rough } else { self.apply(map, &[a.at(lane), b.at(lane)][..operands.len()]) };
        }
        self.registers.give_back(rough);
        self.registers.finish(to, out, self.block.count);
    }
}
