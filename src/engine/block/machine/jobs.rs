//! Kernels, optimisers and searches.

use super::memory::Shared;
use super::{Halt, Machine};
use crate::engine::block::code::{Batch, Home, Region, Search};
use crate::engine::block::graph::Job;
use crate::engine::block::map::AHEAD;
use crate::functions::kernels::{self, Operands};
use crate::functions::solvers::{self, Searcher, Step, Trial};
use crate::functions::{self, Failure, folds};
use crate::ir::cell::same;
use crate::ir::{BLANK, Fold};

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn batch(&mut self, batch: &Batch, shared: &mut Shared) -> Result<(), Halt> {
        let mut arguments = vec![Vec::new(); batch.reads.len()];
        for lane in 0..self.block.count {
            self.check_cancel()?;
            let result = if let Job::Optimise { maximise, is_equality } = &batch.job {
                self.optimise(batch, *maximise, is_equality, shared)?
            } else {
                batch.reads.iter().zip(&mut arguments).for_each(|(read, cells)| self.read(read, lane, shared, cells));
                self.kernel(batch, &mut arguments)
            };
            let cells = result.unwrap_or_else(|failure| vec![failure.kind.cell(); batch.size]);
            match (batch.writes.as_slice(), &mut *shared) {
                ([only], Shared::Own(arrays))
                    if only.home == Home::Shared && arrays[only.store].cells().len() == cells.len() =>
                {
                    *arrays[only.store].cells_mut() = cells;
                }
                _ => self.write_batch(&batch.writes, lane, &cells[..batch.size], shared),
            }
        }
        Ok(())
    }

    fn kernel(&self, batch: &Batch, arguments: &mut [Vec<f64>]) -> Result<Vec<f64>, Failure> {
        let (primitive, axes, has_filter, descending) = match &batch.job {
            Job::Kernel { primitive, axes, has_filter, descending } => (*primitive, axes, *has_filter, *descending),
            &Job::Running { fold, descending } => {
                return Ok(running(fold, descending, std::mem::take(&mut arguments[0])));
            }
            Job::Optimise { .. } => unreachable!("an optimiser has a body to run"),
        };
        let (arguments, filter) = arguments.split_at_mut(arguments.len() - usize::from(has_filter));
        let filter = filter.first().map(Vec::as_slice);
        if let Some(filter) = filter.filter(|_| axes[1].is_empty()) {
            for (cells, _) in arguments.iter_mut().zip(&batch.reads).filter(|(_, read)| !read.extents.is_empty()) {
                let left_out = cells.iter_mut().zip(filter).filter(|&(_, &kept)| kept == 0.0 || kept.is_nan());
                left_out.for_each(|(cell, _)| *cell = BLANK);
            }
        }
        let mut cells = arguments.iter().flatten().chain(filter.into_iter().flatten());
        if self.context.is_guessing && cells.any(|&cell| same(cell, AHEAD)) {
            return Ok(vec![AHEAD; batch.size]);
        }
        let (lengths, texts) = (batch.lengths, self.context.instance.texts());
        kernels::run(functions::get(primitive), &Operands { arguments, filter, lengths, descending, texts })
    }

    fn optimise(
        &mut self,
        batch: &Batch,
        maximise: bool,
        is_equality: &[bool],
        shared: &mut Shared,
    ) -> Result<Result<Vec<f64>, Failure>, Halt> {
        let (mut start, mut cells) = (Vec::new(), Vec::new());
        self.read(&batch.reads[1], 0, shared, &mut start);
        solvers::minimise(&start, |unknowns| {
            self.unknowns.insert(batch.origin, unknowns.to_vec());
            self.check_cancel().and_then(|()| self.run(&batch.body, shared))?;
            self.read(&batch.reads[0], 0, shared, &mut cells);
            let objective = if maximise && !cells[0].is_nan() { -cells[0] } else { cells[0] };
            let mut trial = Trial { objective, ..Trial::default() };
            for (residual, &is_equality) in batch.reads[2..].iter().zip(is_equality) {
                self.read(residual, 0, shared, &mut cells);
                if is_equality { &mut trial.equalities } else { &mut trial.inequalities }.extend(&cells);
            }
            Ok(trial)
        })
    }

    /// Every lane's search advances together. One that has ended repeats a trial, which is not heeded.
    #[inline(never)]
    pub(super) fn search(&mut self, search: &Search, shared: &mut Shared) -> Result<(), Halt> {
        let count = self.block.count;
        let [low, high] = search.bounds.map(|bound| self.registers.view(bound));
        let mut lanes: Vec<_> =
            (0..count).map(|lane| Searcher::start(search.goal, low.at(lane), high.at(lane))).collect();
        let trial = |(_, step): &(Searcher, Step)| if let Step::Try(trial) = step { Some(*trial) } else { None };
        while let Some(any) = lanes.iter().find_map(trial) {
            self.check_cancel()?;
            let mut trials = self.registers.take_spare();
            trials.lanes().iter_mut().zip(&lanes).for_each(|(cell, lane)| *cell = trial(lane).unwrap_or(any));
            self.registers.finish(search.variable, trials, count);
            self.run(&search.body, shared)?;
            let values = self.registers.view(search.value);
            for (lane, (searcher, step)) in lanes.iter_mut().enumerate() {
                if matches!(step, Step::Try(_)) {
                    *step = searcher.report(values.at(lane));
                }
            }
        }
        let mut found = self.registers.take_spare();
        for (cell, (_, step)) in found.lanes().iter_mut().zip(lanes) {
            if let Step::Done(result) = step {
                *cell = result.unwrap_or_else(|failure| failure.kind.cell());
            }
        }
        self.registers.finish(search.to, found, count);
        Ok(())
    }

    fn read(&self, region: &Region, lane: usize, shared: &Shared, into: &mut Vec<f64>) {
        into.clear();
        append(self.cells(&region.start, shared), self.offset(&region.start, lane), &region.extents, into);
    }
}

fn append(cells: &[f64], start: usize, extents: &[(usize, usize)], into: &mut Vec<f64>) {
    match *extents {
        [] => into.push(cells[start]),
        [(length @ 1.., 1)] => into.extend_from_slice(&cells[start..start + length]),
        [(length, stride)] => into.extend((0..length).map(|at| cells[start + at * stride])),
        [(length, stride), ref inner @ ..] => {
            (0..length).for_each(|at| append(cells, start + at * stride, inner, into))
        }
    }
}

fn running(fold: Fold, descending: bool, mut cells: Vec<f64>) -> Vec<f64> {
    let mut state = folds::run_start(fold);
    let step = |cell: &mut f64| {
        let sum = state + *cell;
        state = if fold == Fold::Sum && sum.is_finite() { sum } else { folds::run_on(fold, state, *cell) };
        *cell = state;
    };
    if descending {
        cells.iter_mut().rev().for_each(step);
    } else {
        cells.iter_mut().for_each(step);
    }
    cells
}
