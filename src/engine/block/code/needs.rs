//! The memory that code needs.

use super::{Batch, Code, Home, Instruction, WIDTH};
use crate::engine::Instance;
use crate::engine::block::graph::Job;
use crate::engine::room::{CELL_BYTES, Need};
use crate::functions;

impl Code {
    /// The most bytes held at once, and the largest single need, if there is any.
    pub fn peak<'a>(&'a self, instance: &'a Instance) -> Option<(f64, Need<'a>)> {
        let (mut held, mut peak, mut largest) = (0.0, 0.0f64, None::<Need>);
        let mut stack: Vec<_> = self.instructions.iter().rev().collect();
        while let Some(instruction) = stack.pop() {
            stack.extend(instruction.body().iter().rev());
            let (need, is_kept) = match instruction {
                &Instruction::Prepare { store, .. } => (self.need_of(store), true),
                Instruction::Batch(batch) => (need_of_batch(batch, instance), false),
                &Instruction::Release { store } => {
                    held -= self.need_of(store).bytes;
                    continue;
                }
                _ => continue,
            };
            peak = peak.max(held + need.bytes);
            held += if is_kept { need.bytes } else { 0.0 };
            largest = largest.filter(|largest| largest.bytes >= need.bytes).or(Some(need));
        }
        Some((peak, largest?))
    }

    pub fn need_of(&self, store: usize) -> Need<'_> {
        let store = &self.stores[store];
        let lanes = if store.home == Home::Slots { WIDTH as f64 } else { 1.0 };
        Need { node: store.origin, dims: &store.dims, bytes: store.size as f64 * CELL_BYTES * lanes }
    }
}

fn need_of_batch<'a>(batch: &Batch, instance: &'a Instance) -> Need<'a> {
    let workspace = match batch.job {
        Job::Kernel { primitive, .. } => functions::get(primitive).workspace(batch.lengths),
        _ => 0.0,
    };
    let cells = batch.reads.iter().map(|read| read.size()).sum::<f64>() + workspace + batch.size as f64;
    Need { node: batch.origin, dims: &instance.program[batch.origin].shape, bytes: cells * CELL_BYTES }
}
