//! Reads the data that a model names, or that a command gives in its place.

use std::path::PathBuf;

use crate::diagnostic::Diagnostic;
use crate::files::Location;
use crate::ir::Dataset;
use crate::model::Declarations;

/// `--inputs`, `--table` and `--set`.
#[derive(Debug, Clone, Default)]
pub struct Replacements {
    pub inputs: Option<PathBuf>,
    /// A table's name and its file, which may end in `#Sheet`.
    pub tables: Vec<(String, String)>,
    pub scalars: Vec<(String, String)>,
}

#[derive(Debug, Clone, Default)]
pub struct Inputs {
    /// It has every scalar, with defaults applied. A table or scalar whose mistake has been reported is left out.
    pub dataset: Dataset,
    /// Every data file that was read.
    pub files: Vec<Location>,
}

/// Also adds the rows of the model's override files to its overrides, and likewise for its components.
pub fn read(_model: &mut Declarations, _replacements: &Replacements, _diagnostics: &mut Vec<Diagnostic>) -> Inputs {
    todo!()
}
