//! YAML to declarations.

mod declarations;
pub mod exhibits;

pub use declarations::*;

use crate::diagnostic::Diagnostic;
use crate::files::Location;

/// Reads a model with its includes and components. `None` only if nothing could be made of it.
pub fn load(_location: &Location, _diagnostics: &mut Vec<Diagnostic>) -> Option<Declarations> {
    todo!()
}

/// Reads a model from `text`, as if it stood at `location`.
pub fn load_text(_text: &str, _location: &Location, _diagnostics: &mut Vec<Diagnostic>) -> Option<Declarations> {
    todo!()
}

/// The function of this upper-case name in `models/functions/`.
pub fn built_in(_name: &str) -> Option<&'static Function> {
    None
}

/// Every function in `models/functions/`, with the name of its family.
pub fn built_ins() -> Vec<(&'static str, &'static Function)> {
    Vec::new()
}
