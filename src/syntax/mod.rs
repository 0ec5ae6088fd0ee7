//! Formula text to trees with spans.

mod tree;

pub use tree::*;

use crate::diagnostic::{Diagnostic, Span};

/// Parses a formula that stands in its source exactly as it is meant, such as a command's argument or a CSV field.
/// On a mistake the tree is [`ExprKind::Missing`].
pub fn parse_plain(_span: &Span, _diagnostics: &mut Vec<Diagnostic>) -> Expr {
    todo!()
}
