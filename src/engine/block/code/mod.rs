//! A plan as instructions on registers and stores.
//!
//! A register holds one cell or, inside a loop over lanes, a block of them. A store is an array that carries a term
//! from one loop to another.

mod access;
mod emit;
mod places;
mod registers;
mod stores;

use std::sync::Arc;

pub use access::{Access, Axis, Index, Ramp, Region};
pub use emit::emit;

use super::graph::{Direction, Job};
use super::map::Map;
use crate::ir::{DimId, Fold, Goal, NodeId, Operator};

/// The most lanes in a block: a dozen registers then fit in the first-level cache.
pub const WIDTH: usize = 256;

/// How many lanes cost as much as starting an instruction.
const OVERHEAD: f64 = 16.0;

pub type Register = usize;

pub struct Code {
    pub instructions: Vec<Instruction>,
    pub registers: usize,
    pub stores: Vec<Store>,
    /// The store of each wanted node.
    pub outputs: Vec<(NodeId, usize)>,
}

#[derive(Debug)]
pub struct Store {
    pub size: usize,
    pub known: Option<Arc<Vec<f64>>>,
    /// It lives inside a loop over lanes, so each thread has its own.
    pub is_local: bool,
    pub origin: NodeId,
    pub dims: Vec<DimId>,
}

#[derive(Debug)]
pub enum Instruction {
    Constant {
        to: Register,
        cell: f64,
    },
    Ramp {
        to: Register,
        ramp: Ramp,
    },
    Map {
        to: Register,
        map: Map,
        operands: Vec<Register>,
    },
    /// It `takes` the cells, rather than copy them, if nothing reads `from` again.
    Move {
        to: Register,
        from: Register,
        takes: bool,
    },
    /// `default` stands in where a key finds no position.
    Load {
        to: Register,
        access: Box<Access>,
        default: Option<Register>,
    },
    /// Replaces cells of a store, or folds into them.
    Write {
        from: Register,
        access: Box<Access>,
        fold: Option<Fold>,
    },
    /// Folds each lane into the one of the `groups` cells from `access` that its keys name, each with its length.
    Group {
        from: Register,
        access: Box<Access>,
        fold: Fold,
        keys: Vec<(Register, usize)>,
        groups: usize,
    },
    /// Makes room for a store, filling it if it holds a fold's state.
    Prepare {
        store: usize,
        fill: Option<f64>,
    },
    Release {
        store: usize,
    },
    Batch(Box<Batch>),
    /// Writes the trial point of the optimiser for this node.
    Unknowns {
        binder: NodeId,
        writes: Vec<Access>,
    },
    Steps(Box<Steps>),
    Lanes(Box<Lanes>),
    Search(Box<Search>),
}

#[derive(Debug)]
pub struct Batch {
    pub job: Job,
    pub origin: NodeId,
    /// The length of each axis of a kernel.
    pub lengths: [usize; 2],
    pub reads: Vec<Region>,
    /// Each takes all of a result's `size` cells, one after another.
    pub writes: Vec<Access>,
    pub size: usize,
    /// For an optimiser, what computes a trial.
    pub body: Vec<Instruction>,
}

#[derive(Debug)]
pub struct Steps {
    pub dim: DimId,
    pub length: usize,
    pub direction: Direction,
    pub body: Vec<Instruction>,
}

#[derive(Debug)]
pub struct Lanes {
    pub length: usize,
    /// The lanes in a block. It does not depend on the threads, and so neither does any sum.
    pub width: usize,
    pub body: Vec<Instruction>,
    /// Roughly the simple operations for each lane.
    pub work: f64,
}

#[derive(Debug)]
pub struct Search {
    pub goal: Goal,
    pub bounds: [Register; 2],
    pub variable: Register,
    pub body: Vec<Instruction>,
    /// What the body gives.
    pub value: Register,
    pub to: Register,
}

impl Instruction {
    pub fn body(&self) -> &[Instruction] {
        match self {
            Instruction::Steps(steps) => &steps.body,
            Instruction::Lanes(lanes) => &lanes.body,
            Instruction::Search(search) => &search.body,
            Instruction::Batch(batch) => &batch.body,
            _ => &[],
        }
    }

    /// Roughly the simple operations that it takes, for each lane if it stands among lanes.
    pub fn work(&self) -> f64 {
        let body = || self.body().iter().map(Instruction::work).sum::<f64>();
        match self {
            Instruction::Steps(steps) => steps.length as f64 * body(),
            Instruction::Lanes(lanes) => (lanes.length as f64 / OVERHEAD).ceil() * lanes.work,
            Instruction::Search(_) => 12.0 * (body() + 30.0),
            Instruction::Batch(batch) => 100.0 * body() + 30.0 * batch.reads.iter().map(Region::size).sum::<f64>(),
            Instruction::Map { map: Map::Function(_) | Map::Operator(Operator::Power), .. } => 40.0,
            _ => 1.0,
        }
    }
}
