//! A thread's registers. One whose lanes are all the same holds a single cell, and costs no more than a scalar.

use crate::engine::block::code::{Register, WIDTH};
use crate::ir::cell::same;

/// The lanes of one vector. A block's last is filled up with copies of its last lane.
pub const CHUNK: usize = 8;

#[repr(align(64))]
pub struct Cells(pub [f64; WIDTH]);

#[derive(Clone, Copy)]
pub struct View<'a> {
    /// `None` if every lane holds `cell`.
    pub lanes: Option<&'a Cells>,
    pub cell: f64,
}

#[derive(Default)]
struct Content {
    lanes: Option<Box<Cells>>,
    cell: f64,
}

pub struct Registers {
    contents: Vec<Content>,
    /// The one freed last is used first, while it is still in the cache.
    #[expect(clippy::vec_box, reason = "the boxes move in and out of registers")]
    spare: Vec<Box<Cells>>,
}

impl<'a> View<'a> {
    pub fn all(cell: f64) -> Self {
        Self { lanes: None, cell }
    }

    pub fn of(cells: &'a Cells) -> Self {
        Self { lanes: Some(cells), cell: 0.0 }
    }

    #[inline(always)]
    pub fn at(&self, lane: usize) -> f64 {
        match self.lanes {
            Some(cells) => cells.0[lane],
            None => self.cell,
        }
    }

    #[inline(always)]
    pub fn uniform(&self) -> Option<f64> {
        if self.lanes.is_none() { Some(self.cell) } else { None }
    }
}

impl Cells {
    #[inline]
    pub fn is_uniform(&self, count: usize) -> bool {
        let first = self.0[0];
        same(first, self.0[count - 1]) && self.0[..count].iter().all(|&cell| same(cell, first))
    }
}

impl Registers {
    pub fn new(count: usize) -> Self {
        Self { contents: (0..count).map(|_| Content::default()).collect(), spare: Vec::new() }
    }

    #[inline(always)]
    pub fn view(&self, register: Register) -> View<'_> {
        let content = &self.contents[register];
        View { lanes: content.lanes.as_deref(), cell: content.cell }
    }

    #[inline(always)]
    pub fn set(&mut self, register: Register, cell: f64) {
        let content = &mut self.contents[register];
        content.cell = cell;
        if let Some(lanes) = content.lanes.take() {
            self.spare.push(lanes);
        }
    }

    #[inline(always)]
    pub fn take_spare(&mut self) -> Box<Cells> {
        self.spare.pop().unwrap_or_else(new_cells)
    }

    #[inline(always)]
    pub fn give_back(&mut self, cells: Box<Cells>) {
        self.spare.push(cells);
    }

    #[inline(always)]
    pub fn put(&mut self, register: Register, cells: Box<Cells>) {
        if let Some(old) = self.contents[register].lanes.replace(cells) {
            self.spare.push(old);
        }
    }

    /// Sets a register from the first `count` lanes of `cells`.
    #[inline]
    pub fn finish(&mut self, register: Register, mut cells: Box<Cells>, count: usize) {
        if cells.is_uniform(count) {
            self.set(register, cells.0[0]);
            return self.spare.push(cells);
        }
        let last = cells.0[count - 1];
        cells.0[count..count.next_multiple_of(CHUNK)].fill(last);
        self.put(register, cells);
    }

    #[inline]
    pub fn copy(&mut self, to: Register, from: Register, count: usize) {
        if let Some(cell) = self.view(from).uniform() {
            return self.set(to, cell);
        }
        let (mut cells, padded) = (self.take_spare(), count.next_multiple_of(CHUNK));
        if let Some(lanes) = self.view(from).lanes {
            cells.0[..padded].copy_from_slice(&lanes.0[..padded]);
        }
        self.put(to, cells);
    }

    /// Like `copy`, but it leaves `from` holding anything.
    #[inline]
    pub fn take(&mut self, to: Register, from: Register, count: usize) {
        match self.contents[from].lanes.take() {
            Some(cells) => self.finish(to, cells, count),
            None => self.set(to, self.contents[from].cell),
        }
    }

    /// Takes over what another thread computed outside the loop over lanes.
    pub fn inherit(&mut self, parent: &Registers) {
        parent.contents.iter().enumerate().for_each(|(register, content)| self.set(register, content.cell));
    }
}

#[cold]
fn new_cells() -> Box<Cells> {
    Box::new(Cells([0.0; WIDTH]))
}
