//! The exhibits' formulas, as nodes.

use super::Compiler;
use crate::{ir, model};

pub fn compile(_compiler: &mut Compiler, _exhibits: &[model::exhibits::Exhibit]) -> Vec<ir::exhibit::Exhibit> {
    Vec::new()
}
