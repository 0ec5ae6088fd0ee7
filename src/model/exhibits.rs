//! The `exhibits` and `style` sections.

#[derive(Debug, Clone)]
pub struct Exhibit {}
