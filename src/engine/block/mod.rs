//! The block evaluator.

use super::{CellEvaluator, Circle, Instance};
use crate::diagnostic::Diagnostic;
use crate::ir::NodeId;

#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The most threads to use; all cores if `None`.
    pub threads: Option<usize>,
    /// Evaluate cell by cell, as the oracle does.
    pub by_cell: bool,
}

#[derive(Debug)]
pub enum Stop {
    Circle(Circle),
    /// It would not fit in memory, or was interrupted.
    Refused(Diagnostic),
}

/// Computes these nodes, and keeps their arrays in the instance.
pub fn evaluate(instance: &mut Instance, wanted: &[NodeId], _options: &Options) -> Result<(), Stop> {
    let mut cells = CellEvaluator::new(instance);
    let arrays: Vec<_> =
        wanted.iter().map(|&node| cells.array(node)).collect::<Result<_, _>>().map_err(Stop::Circle)?;
    for (&node, array) in wanted.iter().zip(arrays) {
        instance.arrays.insert(node, array.into());
    }
    Ok(())
}
