//! Loops over steps and over lanes, and the threads that share the lanes.

use std::sync::Mutex;

use rayon::prelude::*;

use super::memory::{Array, Log, Shared};
use super::{Block, Halt, Machine};
use crate::engine::block::code::{Lanes, Steps};
use crate::engine::block::graph::Direction;

/// Less work than this is not worth waking a thread for.
const PARALLEL_WORK: usize = 1 << 20;

/// About the work of one task.
const TASK_WORK: f64 = (1 << 19) as f64;

/// How many tasks each thread runs before their writes are applied.
const TASKS_IN_WAVE: usize = 12;

impl<'a> Machine<'a> {
    pub(super) fn steps(&mut self, steps: &Steps, shared: &mut Shared) -> Result<(), Halt> {
        let watch = self.watch.take();
        for step in 0..steps.length {
            if step % 64 == 0 || watch.is_some_and(|_| steps.length < 1 << 12) {
                self.report(watch, step, steps.length)?;
            }
            let position = if steps.direction == Direction::Forward { step } else { steps.length - 1 - step };
            self.positions[steps.dim.index()] = position;
            self.run(&steps.body, shared)?;
        }
        Ok(())
    }

    pub(super) fn lanes(&mut self, lanes: &Lanes, shared: &mut Shared) -> Result<(), Halt> {
        let (watch, blocks) = (self.watch.take(), lanes.length.div_ceil(lanes.width));
        let is_heavy = self.context.options.is_large((lanes.work * lanes.length as f64) as usize, PARALLEL_WORK);
        if let Shared::Own(arrays) = shared
            && blocks > 1
            && is_heavy
            && self.context.threads() > 1
        {
            return self.in_parallel(lanes, blocks, arrays, watch);
        }
        for block in 0..blocks {
            self.report(watch, block, blocks)?;
            self.run_block(lanes, block, shared)?;
        }
        self.block = Block::single();
        Ok(())
    }

    fn run_block(&mut self, lanes: &Lanes, block: usize, shared: &mut Shared) -> Result<(), Halt> {
        self.block.first = block * lanes.width;
        self.block.count = lanes.width.min(lanes.length - self.block.first);
        self.run(&lanes.body, shared)
    }

    fn in_parallel(
        &mut self,
        lanes: &Lanes,
        blocks: usize,
        arrays: &mut [Array],
        watch: Option<(f64, f64)>,
    ) -> Result<(), Halt> {
        let context = self.context;
        let tasks = context.threads() * TASKS_IN_WAVE;
        let in_task = ((TASK_WORK / (lanes.work * lanes.width as f64)) as usize).clamp(1, blocks.div_ceil(tasks));
        let (helpers, mut logs) = (Mutex::new(std::mem::take(&mut self.helpers)), std::mem::take(&mut self.logs));
        logs.resize_with(tasks, Log::default);
        let idle = || helpers.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        for wave in (0..blocks).step_by(in_task * tasks) {
            self.report(watch, wave, blocks)?;
            let (parent, readable) = (&*self, &*arrays);
            let task = |(task, log): (usize, &mut Log)| {
                let first = wave + task * in_task;
                let mut helper = idle().pop().unwrap_or_else(|| Machine::new(context));
                helper.registers.inherit(&parent.registers);
                helper.positions.clone_from(&parent.positions);
                let mut shared = Shared::Logged(readable, log);
                let outcome = (first..blocks.min(first + in_task))
                    .try_for_each(|block| helper.run_block(lanes, block, &mut shared));
                idle().push(helper);
                outcome
            };
            let logs = &mut logs[..tasks.min((blocks - wave).div_ceil(in_task))];
            let outcomes: Vec<_> =
                context.install(|| logs.par_iter_mut().enumerate().with_max_len(1).map(task).collect());
            outcomes.into_iter().collect::<Result<(), Halt>>()?;
            logs.iter_mut().for_each(|log| log.apply(arrays));
        }
        (self.helpers, self.logs) = (std::mem::take(&mut *idle()), logs);
        Ok(())
    }

    /// `watch` is the share of the run that came before this loop, and its own; only the outermost has it.
    #[inline]
    fn report(&self, watch: Option<(f64, f64)>, done: usize, all: usize) -> Result<(), Halt> {
        if let Some((before, own)) = watch {
            self.context.options.tell_progress(before + own * done as f64 / all as f64);
        }
        self.check_cancel()
    }
}
