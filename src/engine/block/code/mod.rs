//! A plan as instructions on registers and stores.
//!
//! A register holds one cell or, inside a loop over lanes, a block of them. A store is an array that carries a term
//! from one loop to another.

mod access;
mod bounds;
mod emit;
mod needs;
mod places;
mod preview;
mod refine;
mod registers;
mod stores;
mod stretch;

use std::sync::Arc;

pub use access::{Access, Axis, Home, Index, Ramp, Region};
pub use emit::emit;
pub use preview::Preview;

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
    /// The store of each root.
    pub outputs: Vec<usize>,
}

#[derive(Debug)]
pub struct Store {
    pub size: usize,
    pub known: Option<Arc<Vec<f64>>>,
    pub home: Home,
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
    /// `outer` of `inner` of the first two operands, and the third. The pair `is_second` in `outer`, or else first.
    Fused {
        to: Register,
        inner: Map,
        outer: Map,
        is_second: bool,
        operands: [Register; 3],
    },
    Move {
        to: Register,
        from: Register,
    },
    /// `default` stands in where a key finds no position. `memo` keeps where the cells now in `to` came from.
    Load {
        to: Register,
        access: Box<Access>,
        default: Option<Register>,
        memo: Option<Register>,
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
    Guard(Box<Guard>),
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

/// What only one branch needs, which is computed only for the lanes in which `condition` has this `truth`.
#[derive(Debug)]
pub struct Guard {
    pub condition: Register,
    pub truth: bool,
    pub body: Vec<Instruction>,
    pub result: Register,
}

#[derive(Debug)]
pub struct Steps {
    pub dim: DimId,
    pub length: usize,
    pub direction: Direction,
    pub bounds: Vec<Bound>,
    pub body: Vec<Instruction>,
    /// Present among lanes.
    pub parts: Option<Parts>,
    pub preview: Option<Preview>,
    /// Present if the loop leaves nothing behind but sums, and so may stop early.
    pub state: Option<State>,
}

/// The head of a step's body, which a preview spares it.
#[derive(Debug)]
pub struct Parts {
    /// How many instructions are likely to be the same in every lane.
    pub steady: usize,
    /// How many more give the same throughout a stretch of steps.
    pub lasting: usize,
    /// The results of either kind that last for a stretch, and that a later part reads.
    pub held: Vec<Register>,
}

/// The registers that outlast a step.
#[derive(Debug)]
pub struct State {
    pub carries: Vec<Register>,
    pub sums: Vec<Register>,
}

/// A loop has nothing to do past the position at which `rest + slope * position` reaches `other`.
#[derive(Debug)]
pub struct Bound {
    pub rest: Register,
    pub slope: f64,
    pub other: Register,
    pub is_upper: bool,
}

#[derive(Debug)]
pub struct Lanes {
    pub length: usize,
    pub bounds: Vec<Bound>,
    /// The columns by which the lanes are sorted, the most significant first.
    pub sorted_by: Vec<Column>,
    /// The lanes in a block. It does not depend on the threads, and so neither does any sum.
    pub width: usize,
    pub body: Vec<Instruction>,
    /// Roughly the simple operations for each lane.
    pub work: f64,
    /// The cells for each lane that it writes to shared stores.
    pub written: f64,
}

/// It holds `count` different whole numbers at most, from `low`.
#[derive(Debug)]
pub struct Column {
    /// Which register it is loaded into, until they are renumbered.
    register: Register,
    pub cells: Arc<Vec<f64>>,
    pub low: f64,
    pub count: usize,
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

impl State {
    pub fn kept(&self) -> impl Iterator<Item = Register> {
        self.carries.iter().chain(&self.sums).copied()
    }
}

impl Steps {
    pub fn each_stretch(&self) -> &[Instruction] {
        self.parts.as_ref().map_or(&[], |parts| &self.body[parts.steady..][..parts.lasting])
    }

    pub fn each_step(&self) -> &[Instruction] {
        &self.body[self.parts.as_ref().map_or(0, |parts| parts.steady + parts.lasting)..]
    }
}

impl Instruction {
    pub fn body(&self) -> &[Instruction] {
        match self {
            Instruction::Steps(steps) => &steps.body,
            Instruction::Lanes(lanes) => &lanes.body,
            Instruction::Search(search) => &search.body,
            Instruction::Batch(batch) => &batch.body,
            Instruction::Guard(guard) => &guard.body,
            _ => &[],
        }
    }

    fn body_mut(&mut self) -> Option<&mut Vec<Instruction>> {
        match self {
            Instruction::Steps(steps) => Some(&mut steps.body),
            Instruction::Lanes(lanes) => Some(&mut lanes.body),
            Instruction::Search(search) => Some(&mut search.body),
            Instruction::Batch(batch) => Some(&mut batch.body),
            Instruction::Guard(guard) => Some(&mut guard.body),
            _ => None,
        }
    }

    /// The cells for each lane that it writes to shared stores.
    pub fn written(&self) -> f64 {
        let body = || self.body().iter().map(Instruction::written).sum::<f64>();
        match self {
            Instruction::Write { access, .. } if access.home == Home::Shared && access.lane_stride != 0 => 1.0,
            Instruction::Group { access, .. } if access.home == Home::Shared => 1.0,
            Instruction::Steps(steps) => steps.length as f64 * body(),
            _ => body(),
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
            Instruction::Load { default: Some(_), .. } => 3.0,
            _ => 1.0 + body(),
        }
    }
}
