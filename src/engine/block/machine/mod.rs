//! Runs instructions.

mod jobs;
mod load;
mod loops;
mod maps;
mod memory;
mod registers;
mod simd;
mod write;

use std::sync::{Arc, OnceLock};

use fearless_simd::Level;
use memory::{Array, Log, Shared};
use rayon::{ThreadPool, ThreadPoolBuilder};
use registers::{CHUNK, Registers};
use rustc_hash::FxHashMap;

use super::code::{Code, Instruction, Ramp, Register};
use super::graph::Graph;
use super::{Optimisation, Options};
use crate::engine::Instance;
use crate::ir::NodeId;

/// Why a run ended early.
#[derive(Debug, Clone, Copy)]
pub enum Halt {
    Cancelled,
    /// This entry of `Graph::guesses` is wrong.
    WrongGuess(usize),
    /// The system would not give the memory for this store.
    NoRoom(usize),
}

pub type Results = Vec<(NodeId, Arc<Vec<f64>>)>;

pub fn run(graph: &Graph, code: &Code) -> Result<Results, Halt> {
    let context = Context {
        instance: graph.instance,
        options: graph.options,
        code,
        dimensions: graph.lengths.len(),
        is_guessing: !graph.guesses.is_empty(),
        level: graph.options.uses(Optimisation::Simd).then(Level::new),
        pool: OnceLock::new(),
    };
    let array = |known: &Option<_>| known.clone().map_or(Array::Computed(Vec::new()), Array::Known);
    let mut arrays: Vec<_> = code.stores.iter().map(|store| array(&store.known)).collect();
    let mut machine = Machine::new(&context);
    let work: Vec<_> = code.instructions.iter().map(Instruction::work).collect();
    let (all, mut done) = (work.iter().sum::<f64>().max(1.0), 0.0);
    for (instruction, work) in code.instructions.iter().zip(work) {
        let is_loop = matches!(instruction, Instruction::Steps(_) | Instruction::Lanes(_));
        machine.watch = (is_loop && graph.options.progress.is_some()).then_some((done / all, work / all));
        machine.run(std::slice::from_ref(instruction), &mut Shared::Own(&mut arrays))?;
        machine.helpers.clear();
        done += work;
    }
    let share = |array| match array {
        Array::Known(cells) => cells,
        Array::Computed(cells) => Arc::new(cells),
    };
    let arrays: Vec<_> = arrays.into_iter().map(share).collect();
    Ok(code.outputs.iter().map(|&(node, store)| (node, arrays[store].clone())).collect())
}

/// What all threads know.
struct Context<'a> {
    instance: &'a Instance,
    options: &'a Options,
    code: &'a Code,
    dimensions: usize,
    is_guessing: bool,
    level: Option<Level>,
    /// Made when first needed, if the threads are capped.
    pool: OnceLock<Option<ThreadPool>>,
}

/// One thread's state.
struct Machine<'a> {
    context: &'a Context<'a>,
    registers: Registers,
    /// Of each loop over steps.
    positions: Vec<usize>,
    block: Block,
    /// The stores that live inside a loop over lanes.
    local: Vec<Vec<f64>>,
    /// The trial point of each optimiser.
    unknowns: FxHashMap<NodeId, Vec<f64>>,
    arguments: Vec<f64>,
    watch: Option<(f64, f64)>,
    /// Kept from one run of a parallel loop to the next.
    helpers: Vec<Machine<'a>>,
    logs: Vec<Log>,
}

/// The lanes at work. Outside a loop over lanes there is one.
struct Block {
    first: usize,
    count: usize,
    /// Each lane's position, unless they run on from `first`.
    order: Vec<u32>,
}

impl Context<'_> {
    fn pool(&self) -> Option<&ThreadPool> {
        let capped = || self.options.threads.filter(|&threads| threads > 1);
        self.pool.get_or_init(|| ThreadPoolBuilder::new().num_threads(capped()?).build().ok()).as_ref()
    }

    fn threads(&self) -> usize {
        match self.options.threads {
            None => rayon::current_num_threads(),
            Some(_) => self.pool().map_or(1, ThreadPool::current_num_threads),
        }
    }

    fn install<T: Send>(&self, task: impl FnOnce() -> T + Send) -> T {
        match self.pool() {
            Some(pool) => pool.install(task),
            None => task(),
        }
    }
}

impl Block {
    fn single() -> Self {
        Self { first: 0, count: 1, order: Vec::new() }
    }

    #[inline(always)]
    fn position(&self, lane: usize) -> usize {
        self.order.get(lane).map_or(self.first + lane, |&position| position as usize)
    }
}

impl<'a> Machine<'a> {
    fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            registers: Registers::new(context.code.registers),
            positions: vec![0; context.dimensions],
            block: Block::single(),
            local: vec![Vec::new(); context.code.stores.len()],
            unknowns: FxHashMap::default(),
            arguments: Vec::new(),
            watch: None,
            helpers: Vec::new(),
            logs: Vec::new(),
        }
    }

    fn run(&mut self, code: &[Instruction], shared: &mut Shared) -> Result<(), Halt> {
        for instruction in code {
            match instruction {
                &Instruction::Constant { to, cell } => self.registers.set(to, cell),
                Instruction::Ramp { to, ramp } if ramp.lane == 0 => self.registers.set(*to, self.ramp(ramp, 0) as f64),
                Instruction::Ramp { to, ramp } => self.ramp_lanes(*to, ramp),
                Instruction::Map { to, map, operands } => self.map(*to, *map, operands)?,
                &Instruction::Move { to, from, takes: true } => self.registers.take(to, from, self.block.count),
                &Instruction::Move { to, from, .. } => self.registers.copy(to, from, self.block.count),
                Instruction::Load { to, access, default } => self.load(*to, access, *default, shared),
                Instruction::Write { from, access, fold } => self.write(*from, access, *fold, shared),
                Instruction::Group { from, access, fold, keys, groups } => {
                    self.group(*from, (access, *groups), *fold, keys, shared);
                }
                &Instruction::Prepare { store, fill } => self.prepare(store, fill, shared)?,
                &Instruction::Release { store } => *self.array(store, shared) = Vec::new(),
                Instruction::Batch(batch) => self.batch(batch, shared)?,
                Instruction::Unknowns { binder, writes } => {
                    let unknowns = self.unknowns.remove(binder).unwrap_or_default();
                    self.write_batch(writes, 0, &unknowns, shared);
                }
                Instruction::Steps(steps) => self.steps(steps, shared)?,
                Instruction::Lanes(lanes) => self.lanes(lanes, shared)?,
                Instruction::Search(search) => self.search(search, shared)?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn ramp_lanes(&mut self, to: Register, ramp: &Ramp) {
        let (mut out, count) = (self.registers.take_spare(), self.block.count);
        let (start, slope) = (self.ramp(ramp, 0) as f64, ramp.lane as f64);
        if self.block.order.is_empty() {
            out.0.iter_mut().zip(0..count as i32).for_each(|(cell, lane)| *cell = start + slope * f64::from(lane));
        } else {
            out.0[..count].iter_mut().enumerate().for_each(|(lane, cell)| *cell = self.ramp(ramp, lane) as f64);
        }
        self.registers.finish(to, out, count);
    }

    fn array<'s>(&'s mut self, store: usize, shared: &'s mut Shared) -> &'s mut Vec<f64> {
        match shared {
            Shared::Own(arrays) if !self.context.code.stores[store].is_local => arrays[store].cells_mut(),
            _ => &mut self.local[store],
        }
    }

    fn prepare(&mut self, store: usize, fill: Option<f64>, shared: &mut Shared) -> Result<(), Halt> {
        let size = self.context.code.stores[store].size;
        let cells = self.array(store, shared);
        if cells.len() != size {
            cells.try_reserve_exact(size).map_err(|_| Halt::NoRoom(store))?;
            cells.resize(size, fill.unwrap_or(0.0));
        } else if let Some(cell) = fill {
            cells.fill(cell);
        }
        Ok(())
    }

    #[inline(always)]
    fn target(&self) -> Option<simd::Target> {
        Some(simd::Target { level: self.context.level?, chunks: self.block.count.div_ceil(CHUNK) })
    }

    #[inline]
    fn check_cancel(&self) -> Result<(), Halt> {
        if self.context.options.is_cancelled() { Err(Halt::Cancelled) } else { Ok(()) }
    }
}
