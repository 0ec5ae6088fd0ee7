//! The one number whose movements are studied, in run after run.

use super::address::names;
use super::memo::Memo;
use super::{Address, Figure};
use crate::diagnostic::Diagnostic;
use crate::engine::report;
use crate::exhibit::value_format;
use crate::ir::{Type, cell};
use crate::run::{Job, Log, Run, Stage, Stopped};

/// A cell, or the sum of the cells that an address leaves open.
pub struct Target {
    address: Address,
    pub title: String,
    /// The value's own format, or one that suits it.
    pub format: String,
    /// What it is in the run that it was found in.
    pub base: f64,
    memo: Memo,
}

impl Target {
    pub fn new(address: &Address, run: &mut Run, log: &mut Log) -> Result<Self, Stopped> {
        let (cells, mut memo) = (address.cells(run)?, Memo::default());
        let base = measure(address, &mut memo, run, log)?;
        let title = match run.instance.size(&cells.free) {
            1 => address.to_string(),
            _ => format!("{address}, summed over {}", names(&run.instance, &cells.free).replace('`', "")),
        };
        let format =
            value_format(&run.instance, cells.node).filter(|_| run.instance.program[cells.node].ty == Type::Number);
        Ok(Self { address: address.clone(), title, format: format.unwrap_or("General".into()), base, memo })
    }

    pub fn in_run(&mut self, run: &mut Run, log: &mut Log) -> Result<f64, Stopped> {
        measure(&self.address, &mut self.memo, run, log)
    }

    /// What it is in a variant of the model, or why that cannot be run. Only the times go into the log.
    pub fn in_variant(&mut self, mut job: Job, log: &mut Log) -> Result<f64, Diagnostic> {
        job.declarations.exhibits.clear();
        job.declarations.checks.clear();
        let earlier = std::mem::take(&mut log.messages);
        let outcome = job.bind(log).and_then(|mut run| self.in_run(&mut run, log));
        let number = log.close(outcome);
        let cause = std::mem::replace(&mut log.messages, earlier).into_iter().find(Diagnostic::is_error);
        number.ok_or_else(|| cause.unwrap_or_else(|| Diagnostic::error("it cannot be computed")))
    }
}

fn measure(address: &Address, memo: &mut Memo, run: &mut Run, log: &mut Log) -> Result<f64, Stopped> {
    let mut cells = address.cells(run)?;
    let own = run.instance.program[cells.node].clone();
    if !matches!(own.ty, Type::Number | Type::Boolean) {
        return Err(Diagnostic::error(format!("`{address}` is {}, and a number is needed", own.ty.describe())).into());
    }
    memo.evaluate(run, &[cells.node], log)?;
    let (instance, mut total) = (&run.instance, None);
    for offset in 0..instance.size(&cells.free) {
        instance.move_to(&cells.free, offset, &mut cells.point);
        let term = instance.arrays[&cells.node][instance.offset(&own.shape, &cells.point)];
        if cell::is_error(term) {
            log.timed(Stage::Evaluate, |messages| {
                messages.extend(report::causes(instance, &[cells.node], &run.job.options))
            });
            return Err(
                Diagnostic::error(format!("`{address}` is {}", Figure::of(term, own.ty, instance.texts()))).into()
            );
        }
        if !cell::is_blank(term) {
            *total.get_or_insert(0.0) += term;
        }
    }
    total.ok_or_else(|| Diagnostic::error(format!("`{address}` is blank")).into())
}
