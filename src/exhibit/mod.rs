//! Places values on a grid, with labels and footnotes. It knows no file format.

mod naming;
mod page;
mod shown;

pub use naming::{dimension_title, label_format, title, value_format};
pub use page::*;
pub use shown::Speller;

use crate::diagnostic::Diagnostic;
use crate::engine::Instance;
use crate::ir::{NodeId, ValueId};

#[derive(Debug, Clone, Default)]
pub struct Request {
    /// Lay out just these values, grouped by shape, in place of the model's exhibits.
    pub only: Option<Vec<ValueId>>,
    /// A table with more rows is cut there, with a note that says how many are left out and how to see them.
    pub most_rows: Option<usize>,
    /// Values with more cells are left out of the default exhibits, with a note.
    pub most_default_cells: Option<usize>,
}

/// The model's exhibits or, if it has none, the default ones. What they show has been evaluated.
pub fn lay_out(_instance: &Instance, _request: &Request) -> Result<Vec<Page>, Diagnostic> {
    todo!()
}

/// The nodes that must be evaluated before [`lay_out`].
pub fn needed(_instance: &Instance, _request: &Request) -> Vec<NodeId> {
    todo!()
}
