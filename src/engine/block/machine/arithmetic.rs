//! The quickest paths: sums, differences and products, alone and in pairs, and simple operations on single cells.

use super::Machine;
use super::registers::View;
use super::simd::Arithmetic;
use crate::engine::block::code::Register;
use crate::engine::block::map::{ADD, MULTIPLY, Map, SUBTRACT};
use crate::ir::Operator;
use crate::ir::cell::{NEAR, boolean, is_blank};

/// The result for two single cells, or else something that is not finite.
#[inline(always)]
pub fn of_scalars(map: Map, a: f64, b: f64) -> f64 {
    let Map::Operator(operator) = map else { return f64::NAN };
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Compare(comparison) if a == b || (a - b).abs() > NEAR * a.abs() => {
            boolean(comparison.holds((a > b).cmp(&(a < b))))
        }
        _ if a.is_nan() || b.is_nan() => f64::NAN,
        Operator::And => boolean(a != 0.0 && b != 0.0),
        Operator::Or => boolean(a != 0.0 || b != 0.0),
        Operator::Min => a.min(b),
        Operator::Max => a.max(b),
        Operator::Int if a.abs() < 1e15 => {
            let below = (a as i64) as f64 - boolean(((a as i64) as f64) > a);
            if below == a || below + 1.0 - a > NEAR * a.abs() { below } else { f64::NAN }
        }
        _ => f64::NAN,
    }
}

/// Which of the two operands is the result, if one is 0, 1 or blank throughout.
#[inline(always)]
fn unchanged(map: Map, a: View, b: View, count: usize) -> Option<usize> {
    let are_numbers = |view: View| view.lanes.is_some_and(|lanes| lanes.are_numbers(count));
    match (map, a.uniform(), b.uniform()) {
        (ADD | SUBTRACT, _, Some(0.0)) | (MULTIPLY, _, Some(1.0)) => Some(0),
        (ADD, Some(0.0), _) | (MULTIPLY, Some(1.0), _) => Some(1),
        (MULTIPLY, Some(0.0), _) if are_numbers(b) => Some(0),
        (MULTIPLY, _, Some(0.0)) if are_numbers(a) => Some(1),
        (ADD | SUBTRACT | MULTIPLY, Some(cell), _) if is_blank(cell) && are_numbers(b) => Some(0),
        (ADD | SUBTRACT | MULTIPLY, _, Some(cell)) if is_blank(cell) && are_numbers(a) => Some(1),
        _ => None,
    }
}

impl Machine<'_> {
    /// `outer` of `inner(a, b)` and `c`, with the pair second if `is_second`.
    #[inline(always)]
    pub(super) fn fused(&mut self, to: Register, [inner, outer]: [Map; 2], is_second: bool, [a, b, c]: [Register; 3]) {
        let views = [self.registers.view(a), self.registers.view(b), self.registers.view(c)];
        let has_shortcut = (views[0].lanes.is_none() && views[1].lanes.is_none())
            || unchanged(inner, views[0], views[1], self.block.count).is_some()
            || views[2].uniform().is_some_and(|cell| cell == 0.0 || cell.is_nan());
        if let Some(target) = self.target().filter(|_| !has_shortcut) {
            let kernel = Arithmetic::pair(inner, outer, is_second).kernel();
            let mut out = self.registers.take_spare();
            if !kernel(target, &mut out, self.registers.view(a), self.registers.view(b), self.registers.view(c)) {
                return self.registers.put_numbers(to, out);
            }
            self.registers.give_back(out);
        }
        self.unfused(to, [inner, outer], is_second, [a, b, c]);
    }

    #[inline(never)]
    fn unfused(&mut self, to: Register, [inner, outer]: [Map; 2], is_second: bool, [a, b, c]: [Register; 3]) {
        let pair = self.context.code.registers;
        self.binary(pair, inner, a, b);
        if is_second { self.binary(to, outer, c, pair) } else { self.binary(to, outer, pair, c) }
    }

    #[inline(always)]
    pub(super) fn binary(&mut self, to: Register, map: Map, a: Register, b: Register) {
        let (first, second) = (self.registers.view(a), self.registers.view(b));
        if let (Some(a), Some(b)) = (first.uniform(), second.uniform()) {
            let quick = of_scalars(map, a, b);
            self.registers.set(to, if quick.is_finite() { quick } else { self.apply(map, &[a, b]) });
        } else if let Some(kept) = unchanged(map, first, second, self.block.count) {
            self.registers.copy(to, [a, b][kept]);
        } else {
            self.of_lanes(to, map, a, b);
        }
    }

    #[inline(never)]
    fn of_lanes(&mut self, to: Register, map: Map, a: Register, b: Register) {
        let (Some(arithmetic), Some(target)) = (Arithmetic::single(map), self.target()) else {
            return self.any_map(to, map, &[a, b]);
        };
        let mut out = self.registers.take_spare();
        if arithmetic.of_two(target, &mut out, self.registers.view(a), self.registers.view(b)) {
            self.mend(to, map, &[a, b], out);
        } else {
            self.registers.put_numbers(to, out);
        }
    }
}
