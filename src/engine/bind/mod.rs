//! Gives each dimension its labels and each input its cells.

use std::sync::Arc;

use super::{Instance, Options};
use crate::diagnostic::Diagnostic;
use crate::ir::{Dataset, Program};

/// `None` if the data do not fit the model.
pub fn bind(
    _program: Arc<Program>,
    _dataset: Dataset,
    _options: &Options,
    _diagnostics: &mut Vec<Diagnostic>,
) -> Option<Instance> {
    todo!()
}
