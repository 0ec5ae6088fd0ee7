//! The `exhibits` and `style` sections.

use super::keys::Holds;
use super::reader::Reader;
use super::yaml::Node;
use crate::ir::exhibit::Style;

pub const EXHIBITS: Holds = Holds::Named(&Holds::Nothing);
pub const STYLE: Holds = Holds::Keys(&[]);

#[derive(Debug, Clone)]
pub struct Exhibit {}

/// Adds one file's `exhibits` section to those of the files read so far.
pub fn read(_reader: &mut Reader, _node: &Node, _exhibits: &mut Vec<Exhibit>) {}

/// Lays one file's `style` section over the style so far; the model's own file comes last.
pub fn read_style(_reader: &mut Reader, _node: &Node, _style: &mut Style) {}
