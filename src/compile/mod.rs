//! Expands functions and components, and infers shapes and types. It knows no labels.

use crate::diagnostic::Diagnostic;
use crate::ir::{Dataset, Program};
use crate::model::Declarations;

/// Of the dataset it reads only types, and which columns are there. `scenario` is applied to the model itself.
/// `None` if there is an error, here or in what it was given.
pub fn compile(
    _model: &Declarations,
    _dataset: &Dataset,
    _scenario: Option<&str>,
    _diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program> {
    todo!()
}
