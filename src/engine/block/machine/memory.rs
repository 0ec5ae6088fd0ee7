//! The stores that threads share. Inside a parallel loop they are only read: each thread logs its writes, and the
//! logs are applied in the order of the blocks, so that any number of threads gives the same bits.

use std::sync::Arc;

use crate::engine::block::map::{AHEAD, combine};
use crate::ir::Fold;
use crate::ir::cell::same;

pub enum Array {
    Known(Arc<Vec<f64>>),
    Computed(Vec<f64>),
}

pub enum Shared<'a> {
    Own(&'a mut [Array]),
    Logged(&'a [Array], &'a mut Log),
}

#[derive(Clone, Copy)]
pub enum Offsets<T> {
    Even {
        start: usize,
        stride: usize,
    },
    Listed(T),
    /// The one cell, a status, goes to all of these.
    Spoil {
        start: usize,
        count: usize,
    },
}

#[derive(Default)]
pub struct Log {
    /// Each write's store, fold, offsets, and count of cells.
    writes: Vec<(usize, Option<Fold>, Offsets<()>, usize)>,
    cells: Vec<f64>,
    offsets: Vec<usize>,
}

impl Array {
    #[inline(always)]
    pub fn cells(&self) -> &[f64] {
        match self {
            Array::Known(cells) => cells,
            Array::Computed(cells) => cells,
        }
    }

    #[inline(always)]
    pub fn cells_mut(&mut self) -> &mut Vec<f64> {
        match self {
            Array::Computed(cells) => cells,
            Array::Known(_) => unreachable!("what is known is never written"),
        }
    }
}

impl Shared<'_> {
    #[inline(always)]
    pub fn arrays(&self) -> &[Array] {
        match self {
            Shared::Own(arrays) => arrays,
            Shared::Logged(arrays, _) => arrays,
        }
    }

    #[inline]
    pub fn write(&mut self, store: usize, fold: Option<Fold>, offsets: Offsets<&[usize]>, cells: &[f64]) {
        let log = match self {
            Shared::Own(arrays) => return write(arrays[store].cells_mut(), fold, offsets, cells),
            Shared::Logged(_, log) => log,
        };
        log.cells.extend_from_slice(cells);
        log.writes.push((store, fold, offsets.with(|listed| log.offsets.extend_from_slice(listed)), cells.len()));
    }
}

impl<T> Offsets<T> {
    fn with<U>(self, change: impl FnOnce(T) -> U) -> Offsets<U> {
        match self {
            Offsets::Even { start, stride } => Offsets::Even { start, stride },
            Offsets::Listed(listed) => Offsets::Listed(change(listed)),
            Offsets::Spoil { start, count } => Offsets::Spoil { start, count },
        }
    }
}

impl Log {
    /// Applies the writes, and forgets them.
    pub fn apply(&mut self, arrays: &mut [Array]) {
        let (mut cells, mut listed) = (self.cells.as_slice(), self.offsets.as_slice());
        for (store, fold, offsets, count) in self.writes.drain(..) {
            let offsets = offsets.with(|()| listed.split_off(..count).unwrap_or_default());
            write(arrays[store].cells_mut(), fold, offsets, cells.split_off(..count).unwrap_or_default());
        }
        self.cells.clear();
        self.offsets.clear();
    }
}

#[inline]
pub fn write(array: &mut [f64], fold: Option<Fold>, offsets: Offsets<&[usize]>, cells: &[f64]) {
    match (offsets, fold) {
        (Offsets::Even { start, .. }, None) if cells.len() == 1 => array[start] = cells[0],
        (Offsets::Even { start, stride: 1 }, None) => array[start..start + cells.len()].copy_from_slice(cells),
        (Offsets::Even { start, stride }, _) => write_each(array, fold, (0..).map(|at| start + at * stride), cells),
        (Offsets::Listed(offsets), _) => write_each(array, fold, offsets.iter().copied(), cells),
        (Offsets::Spoil { start, count }, _) => {
            if count > 0 && !same(array[start], cells[0]) && !same(array[start], AHEAD) {
                array[start..start + count].fill(cells[0]);
            }
        }
    }
}

fn write_each(array: &mut [f64], fold: Option<Fold>, offsets: impl Iterator<Item = usize>, cells: &[f64]) {
    let pairs = offsets.zip(cells);
    match fold {
        None => pairs.for_each(|(offset, &cell)| array[offset] = cell),
        Some(Fold::Sum) => pairs.for_each(|(offset, &cell)| {
            let (state, sum) = (array[offset], array[offset] + cell);
            array[offset] = if sum.is_finite() { sum } else { combine(Fold::Sum, state, cell) };
        }),
        Some(fold) => pairs.for_each(|(offset, &cell)| array[offset] = combine(fold, array[offset], cell)),
    }
}
