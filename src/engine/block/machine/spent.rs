//! Proves that a scan has nothing left to add, as when every policy of a block has expired.
//!
//! It follows the body once, with bounds in place of cells and over all the remaining steps at once. If what is
//! carried is 0 and stays 0, and every sum gains 0, those steps would change nothing.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Machine;
use super::memory::Shared;
use super::registers::View;
use crate::engine::block::code::{Access, Home, Index, Instruction, Ramp, Register, State, Steps};
use crate::engine::block::graph::{Facts, Linear};
use crate::ir::DimId;

/// The most cells of a table to look through.
const MOST_CELLS: usize = 1 << 13;

struct Proof<'a> {
    machine: &'a Machine<'a>,
    shared: &'a Shared<'a>,
    state: &'a State,
    dim: DimId,
    /// The first and last of the remaining positions.
    span: (f64, f64),
    registers: FxHashMap<Register, Option<Facts>>,
}

impl Machine<'_> {
    pub(super) fn is_spent(&self, steps: &Steps, state: &State, remaining: Range<usize>, shared: &Shared) -> bool {
        let span = (remaining.start as f64, remaining.end as f64 - 1.0);
        let registers = FxHashMap::with_capacity_and_hasher(32, Default::default());
        Proof { machine: self, shared, state, dim: steps.dim, span, registers }.holds(&steps.body)
    }
}

impl Proof<'_> {
    fn holds(&mut self, code: &[Instruction]) -> bool {
        code.iter().all(|instruction| self.follow(instruction))
    }

    /// False if it may change what outlasts the loop.
    fn follow(&mut self, instruction: &Instruction) -> bool {
        let instance = self.machine.context.instance;
        let (to, facts) = match *instruction {
            Instruction::Constant { to, cell } => (to, Facts::of_cell(cell)),
            Instruction::Ramp { to, ref ramp } => (to, self.ramp(ramp)),
            Instruction::Load { to, ref access, default, .. } => (to, self.load(access, default)),
            Instruction::Guard(ref guard) => {
                let is_skipped = match guard.truth {
                    true => self.is_zero(guard.condition),
                    false => self.of(guard.condition).is_some_and(|facts| facts.low > 0.0),
                };
                if !is_skipped {
                    return self.holds(&guard.body);
                }
                (guard.result, None)
            }
            Instruction::Map { to, ref operands, .. } if self.state.sums.contains(&to) => {
                return self.is_zero(operands[1]);
            }
            Instruction::Map { to, map, ref operands } => {
                let operands: Vec<_> = operands.iter().map(|&operand| self.of(operand)).collect();
                (to, Facts::of_map(map, &operands, instance))
            }
            Instruction::Fused { to, inner, outer, is_second, operands: [a, b, c] } => {
                let pair = Facts::of_map(inner, &[self.of(a), self.of(b)], instance);
                if self.state.sums.contains(&to) {
                    return is_second && pair.is_some_and(is_zero);
                }
                (to, Facts::of_map(outer, &if is_second { [self.of(c), pair] } else { [pair, self.of(c)] }, instance))
            }
            Instruction::Move { to, from } if self.state.carries.contains(&to) => return self.is_zero(from),
            Instruction::Move { to, from } => (to, self.of(from)),
            Instruction::Write { from, fold: Some(_), .. } => return self.is_zero(from),
            _ => return false,
        };
        self.registers.insert(to, facts);
        true
    }

    fn is_zero(&mut self, register: Register) -> bool {
        self.of(register).is_some_and(is_zero)
    }

    /// A register that the body has not set keeps the cells that it has now.
    fn of(&mut self, register: Register) -> Option<Facts> {
        let known = self.registers.get(&register).copied();
        let facts = known.unwrap_or_else(|| self.of_view(self.machine.registers.view(register)));
        self.registers.insert(register, facts);
        facts
    }

    fn span(&self, dim: DimId) -> (f64, f64) {
        let position = self.machine.positions[dim.index()] as f64;
        if dim == self.dim { self.span } else { (position, position) }
    }

    fn ramp(&self, ramp: &Ramp) -> Option<Facts> {
        let (low, high) = ramp.steps.range(|dim| self.span(dim));
        let block = &self.machine.block;
        let lanes =
            (0..if ramp.lane == 0 { 1 } else { block.count }).map(|lane| ramp.lane * block.position(lane) as i64);
        Facts::between(low + lanes.clone().min()? as f64, high + lanes.max()? as f64, true)
    }

    /// Nothing inside such a loop writes a store, so a store's cells are those that later steps would read.
    fn load(&mut self, access: &Access, default: Option<Register>) -> Option<Facts> {
        let (mut start, mut extents, mut may_miss) = (0, Vec::new(), false);
        let mut add = |first: f64, last: f64, stride: usize| {
            start += first as usize * stride;
            extents.push(((last - first) as usize + 1, stride));
        };
        for &(dim, mask, stride) in &access.steps {
            let (first, last) = self.span(DimId(dim as u32));
            (mask == usize::MAX).then(|| add(first, last, stride))?;
        }
        if access.lane_stride != 0 {
            let lanes = self.ramp(&Ramp { steps: Linear::default(), lane: 1 })?;
            let last = self.machine.block.count as f64 - 1.0;
            let (first, last) = if access.home == Home::Local { (0.0, last) } else { (lanes.low, lanes.high) };
            add(first, last, access.lane_stride);
        }
        for axis in &access.axes {
            let (key, first) = match axis.index {
                Index::Ramp(ref ramp) => (self.ramp(ramp)?, 0.0),
                Index::Computed { key, first, .. } => (self.of(key)?, first),
            };
            let (low, high, last) = (key.low - first, key.high - first, axis.length as f64 - 1.0);
            if high < 0.0 || low > last {
                return self.of(default?);
            }
            may_miss |= low < 0.0 || high > last;
            (axis.mask == usize::MAX && axis.before.is_none())
                .then(|| add(low.max(0.0), high.min(last), axis.stride))?;
        }
        extents.retain(|&(length, stride)| length > 1 && stride > 0);
        extents.sort_unstable_by_key(|&(_, stride)| std::cmp::Reverse(stride));
        (extents.iter().fold(1usize, |cells, extent| cells.saturating_mul(extent.0)) <= MOST_CELLS).then_some(())?;
        let found = self.region(access, start, &extents)?;
        if may_miss { Some(found.or(self.of(default?)?)) } else { Some(found) }
    }

    fn region(&self, access: &Access, start: usize, extents: &[(usize, usize)]) -> Option<Facts> {
        let cells = self.machine.cells(access, self.shared);
        match *extents {
            [] if access.home == Home::Slots => self.of_view(self.machine.registers.slot(access.store, start)),
            [] => Facts::of_cell(cells[start]),
            [(length, 1)] if access.home != Home::Slots => Facts::of_cells(&cells[start..start + length]),
            [(length, stride), ref inner @ ..] => {
                let first = self.region(access, start, inner)?;
                (1..length)
                    .try_fold(first, |facts, at| Some(facts.or(self.region(access, start + at * stride, inner)?)))
            }
        }
    }

    fn of_view(&self, view: View) -> Option<Facts> {
        view.lanes.map_or(Facts::of_cell(view.cell), |lanes| Facts::of_cells(&lanes.0[..self.machine.block.count]))
    }
}

fn is_zero(facts: Facts) -> bool {
    facts.low == 0.0 && facts.high == 0.0
}
