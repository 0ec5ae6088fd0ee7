//! Vector kernels, compiled for each instruction set and chosen at run time. None fuses a multiplication with an
//! addition, so every processor gives the same bits.
//!
//! A kernel that cannot be sure of a lane leaves it infinite or NaN, and returns true.

use std::cmp::Ordering;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8, u64x8};

use super::registers::{CHUNK, Cells, View};
use crate::engine::block::map::{ADD, AHEAD, MISSING, MULTIPLY, Map, SUBTRACT};
use crate::functions::folds::EMPTY;
use crate::ir::cell::{NEAR, boolean};
use crate::ir::{BLANK, Comparison};

/// Where a kernel runs, and on how many vectors.
#[derive(Clone, Copy)]
pub struct Target {
    pub level: Level,
    pub chunks: usize,
}

/// The body gives the result, and a probe that is finite where the result is sure.
macro_rules! kernel {
    ($(#[$doc:meta])* $name:ident($($view:ident),* $(; $($number:ident),*)?) |$all:ident| $body:expr) => {
        $(#[$doc])*
        #[inline(never)]
        pub fn $name(target: Target, out: &mut Cells, $($view: View,)* $($($number: f64),*)?) -> bool {
            #[inline(always)]
            #[allow(clippy::too_many_arguments, reason = "a kernel takes each operand apart, to keep it in a register")]
            fn run<S: Simd>(simd: S, chunks: usize, out: &mut Cells, $($view: View,)* $($($number: f64),*)?) -> bool {
                let $all = Splat(simd);
                $(let $view = ($view.lanes, $all.of($view.cell));)*
                $($(let $number = $all.of($number);)*)?
                let (out, mut probes) = (out.0.as_chunks_mut::<CHUNK>().0, $all.of(0.0));
                for chunk in 0..chunks.min(out.len()) {
                    $(let $view = match $view.0 {
                        Some(cells) => f64x8::load_array_ref(simd, &cells.0.as_chunks::<CHUNK>().0[chunk]),
                        None => $view.1,
                    };)*
                    let (result, probe): (f64x8<S>, Option<f64x8<S>>) = $body;
                    result.store_array(&mut out[chunk]);
                    if let Some(probe) = probe {
                        probes += probe;
                    }
                }
                !$all.are_finite(probes)
            }
            dispatch!(target.level, simd => run(simd, target.chunks, out, $($view,)* $($($number),*)?))
        }
    };
}

pub struct Splat<S>(pub S);

impl<S: Simd> Splat<S> {
    #[inline(always)]
    pub fn of(&self, cell: f64) -> f64x8<S> {
        f64x8::splat(self.0, cell)
    }

    #[inline(always)]
    fn same(&self, cells: f64x8<S>, status: f64x8<S>) -> mask64x8<S> {
        cells.bitcast::<u64x8<S>>().simd_eq(status.bitcast::<u64x8<S>>())
    }

    /// 0, or NaN if either is NaN.
    #[inline(always)]
    #[expect(clippy::eq_op, reason = "NaN less itself is NaN")]
    pub fn taint(&self, a: f64x8<S>, b: f64x8<S>) -> f64x8<S> {
        (a - a) + (b - b)
    }

    #[inline(always)]
    pub fn are_finite(&self, cells: f64x8<S>) -> bool {
        (cells * self.of(0.0)).simd_eq(self.of(0.0)).all_true()
    }

    #[inline(always)]
    pub fn min(&self, a: f64x8<S>, b: f64x8<S>) -> f64x8<S> {
        a.min(b) + self.taint(a, b)
    }

    #[inline(always)]
    pub fn max(&self, a: f64x8<S>, b: f64x8<S>) -> f64x8<S> {
        a.max(b) + self.taint(a, b)
    }

    /// Whether at least `needed` of the two hold.
    #[inline(always)]
    pub fn logic(&self, a: f64x8<S>, b: f64x8<S>, needed: f64x8<S>) -> f64x8<S> {
        let (no, yes) = (self.of(0.0), self.of(1.0));
        let holding = a.simd_eq(no).select(no, yes) + b.simd_eq(no).select(no, yes);
        holding.simd_ge(needed).select(yes, no) + self.taint(a, b)
    }

    /// One of the [`truths`], or NaN where only the fifteenth digit can tell.
    #[inline(always)]
    pub fn compare(&self, a: f64x8<S>, b: f64x8<S>, [less, equal, greater]: [f64x8<S>; 3]) -> f64x8<S> {
        let is_apart = (a - b).abs().simd_gt(a.abs() * self.of(NEAR));
        a.simd_eq(b).select(equal, is_apart.select(a.simd_lt(b).select(less, greater), self.of(f64::NAN)))
    }
}

#[inline(always)]
fn probed<V: Copy>(result: V) -> (V, Option<V>) {
    (result, Some(result))
}

/// Declares each variant of [`Arithmetic`], with its formula and its kernel.
macro_rules! arithmetic {
    ($a:ident, $b:ident, $c:ident; $($variant:ident = $formula:expr,)*) => {
        /// A sum, a difference or a product, or two of them in one pass.
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum Arithmetic {
            $($variant,)*
        }

        impl Arithmetic {
            #[inline(always)]
            pub fn of<S: Simd>(self, $a: f64x8<S>, $b: f64x8<S>, $c: f64x8<S>) -> f64x8<S> {
                match self {
                    $(Self::$variant => $formula,)*
                }
            }

            #[inline(always)]
            pub fn kernel(self) -> fn(Target, &mut Cells, View, View, View) -> bool {
                match self {
                    $(Self::$variant => {
                        kernel!(own(a, b, c) | all | probed(Arithmetic::$variant.of(a, b, c)));
                        own
                    })*
                }
            }
        }

        /// Calls a macro with an argument, and then the name of every variant.
        macro_rules! for_arithmetic {
            ($then:ident, $argument:expr) => { $then!($argument; $($variant)*) };
        }
        pub(super) use for_arithmetic;
    };
}

arithmetic!(a, b, c;
    Add = a + b,
    Subtract = a - b,
    Multiply = a * b,
    SumPlus = a + b + c,
    SumMinus = a + b - c,
    MinusSum = c - (a + b),
    SumTimes = (a + b) * c,
    DifferencePlus = a - b + c,
    DifferenceMinus = a - b - c,
    MinusDifference = c - (a - b),
    DifferenceTimes = (a - b) * c,
    ProductPlus = a * b + c,
    ProductMinus = a * b - c,
    MinusProduct = c - a * b,
    ProductTimes = a * b * c,
);

impl Arithmetic {
    const SINGLES: [(Map, Self); 3] = [(ADD, Self::Add), (SUBTRACT, Self::Subtract), (MULTIPLY, Self::Multiply)];

    #[inline(always)]
    pub fn single(map: Map) -> Option<Self> {
        Self::SINGLES.into_iter().find(|single| single.0 == map).map(|single| single.1)
    }

    /// Runs the kernel of a sum, a difference or a product alone.
    #[inline(always)]
    pub fn of_two(self, target: Target, out: &mut Cells, a: View, b: View) -> bool {
        self.kernel()(target, out, a, b, View::all(0.0))
    }

    pub fn as_single(self) -> Option<Map> {
        Self::SINGLES.into_iter().find(|single| single.1 == self).map(|single| single.0)
    }

    /// `outer` of `inner(a, b)` and `c`, with the pair second if `is_second`.
    #[inline(always)]
    pub fn pair(inner: Map, outer: Map, is_second: bool) -> Self {
        match (inner, outer, is_second) {
            (ADD, ADD, _) => Self::SumPlus,
            (ADD, SUBTRACT, false) => Self::SumMinus,
            (ADD, SUBTRACT, true) => Self::MinusSum,
            (ADD, ..) => Self::SumTimes,
            (SUBTRACT, ADD, _) => Self::DifferencePlus,
            (SUBTRACT, SUBTRACT, false) => Self::DifferenceMinus,
            (SUBTRACT, SUBTRACT, true) => Self::MinusDifference,
            (SUBTRACT, ..) => Self::DifferenceTimes,
            (_, ADD, _) => Self::ProductPlus,
            (_, SUBTRACT, false) => Self::ProductMinus,
            (_, SUBTRACT, true) => Self::MinusProduct,
            _ => Self::ProductTimes,
        }
    }
}

/// What a comparison gives if its first side is less, equal, and greater.
pub fn truths(comparison: Comparison) -> [f64; 3] {
    [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|order| boolean(comparison.holds(order)))
}

kernel!(divide(a, b) | all | probed(a / b));
kernel!(min(a, b) | all | probed(all.min(a, b)));
kernel!(max(a, b) | all | probed(all.max(a, b)));
kernel!(first(a, b) | all | probed(a + all.taint(a, b)));
kernel!(place(a) | all | probed(a.floor().max(all.of(0.0)) - all.of(1.0) + all.taint(a, a)));
kernel!(abs(a) | all | probed(a.abs()));
kernel!(sqrt(a) | all | probed(a.sqrt()));

kernel!(logic(a, b; needed) |all| probed(all.logic(a, b, needed)));
kernel!(compare(a, b; less, equal, greater) |all| probed(all.compare(a, b, [less, equal, greater])));

kernel!(
    floor(a) | all | {
        let below = a.floor();
        let is_sure = below.simd_eq(a) | (below + all.of(1.0) - a).simd_gt(a.abs() * all.of(NEAR));
        probed(is_sure.select(below, all.of(f64::NAN)))
    }
);

kernel!(
    select(condition, then, otherwise) | all | {
        let chosen = condition.simd_eq(all.of(0.0)).select(otherwise, then);
        (condition.simd_eq(condition).select(chosen, condition), None)
    }
);

kernel!(
    /// `b` where `a` is this status, and else `a`.
    replace(a, b; status) |all| (all.same(a, status).select(b, a), None)
);

kernel!(
    /// 1 for a number and 0 for a blank. An error stays.
    known(a) |all| (a.simd_eq(a).select(all.of(1.0), all.same(a, all.of(BLANK)).select(all.of(0.0), a)), None)
);

kernel!(
    filter(condition, kept, left_out) | all | {
        let is_out = condition.simd_eq(all.of(0.0)) | all.same(condition, all.of(BLANK));
        (is_out.select(left_out, condition.simd_eq(condition).select(kept, condition)), None)
    }
);

kernel!(add_modulo(a, b; modulus) |all| ((a + b).simd_ge(modulus).select(a + b - modulus, a + b), None));

kernel!(
    /// The position among `length` even labels.
    find(key; start, step, length) |all| {
        let position = ((key - start) / step).floor();
        let is_inside = position.simd_ge(all.of(0.0)) & position.simd_lt(length);
        let found = is_inside.select(position, all.of(MISSING));
        probed((position * step + start).simd_eq(key).select(found, all.of(f64::NAN)))
    }
);

kernel!(
    /// Moves each offset along one axis, to NaN if the key lies outside it.
    advance(offset, key; start, length, stride) |all| {
        let position = key - start;
        let is_inside = position.simd_ge(all.of(0.0)) & position.simd_lt(length);
        (is_inside.select(offset + position * stride, all.of(f64::NAN)), None)
    }
);

kernel!(
    /// Mends the result of an operation that passes on its operands' first error, or else a blank.
    pass_on(a, b, result) |all| {
        let (a_is_number, b_is_number) = (a.simd_eq(a), b.simd_eq(b));
        let yields = a_is_number | all.same(a, all.of(BLANK)) | all.same(b, all.of(AHEAD));
        let status = (yields & !b_is_number).select(b, a);
        let are_numbers = a_is_number & b_is_number;
        (are_numbers.select(result, status), Some(are_numbers.select(result, all.of(0.0))))
    }
);

kernel!(
    /// Mends the combination of two states, either of which may be empty or the status that the fold skips.
    skip(a, b, result; skipped) |all| {
        let are_blank = all.same(a, all.of(BLANK)) & all.same(b, all.of(BLANK));
        let takes_b = all.same(a, all.of(EMPTY)) | (all.same(a, skipped) & !all.same(b, all.of(EMPTY)));
        let takes_a = all.same(b, all.of(EMPTY)) | all.same(b, skipped) | are_blank;
        (takes_b.select(b, takes_a.select(a, result)), Some((takes_a | takes_b).select(all.of(0.0), result)))
    }
);
