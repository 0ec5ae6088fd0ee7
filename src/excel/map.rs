//! Where each value stands in a written workbook.

use crate::ir::{InputId, NodeId};

#[derive(Debug, Clone, Default)]
pub struct Map {
    /// The sheets' names, in order.
    pub sheets: Vec<String>,
    /// Every cell that holds a cell of one of the program's nodes. A structural blank has none.
    pub cells: Vec<MappedCell>,
    /// The first and last cell of each helper range, whose cells belong to no node.
    pub helpers: Vec<[SheetAddress; 2]>,
    /// The inputs that labels, an exhibit's rows or frozen cells were made from. Changing one may trip a guard.
    pub fixing: Vec<InputId>,
    /// The cover sheet's guards. Each reads [`GUARD_HOLDS`] until the workbook must be written again.
    pub guards: Vec<SheetAddress>,
}

pub const GUARD_HOLDS: &str = "OK";

/// Rows and columns count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct SheetAddress {
    pub sheet: usize,
    pub row: u32,
    pub column: u32,
}

/// A blank is an empty cell or `""`, a boolean is 1 or 0, and an error may be of another kind than the engine's.
#[derive(Debug, Clone, Copy)]
pub struct MappedCell {
    pub address: SheetAddress,
    /// For an input, the `Op::Input` node.
    pub node: NodeId,
    pub offset: usize,
    pub kind: Kind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Input,
    /// A value that an override gives, which may be typed over like an input.
    Override,
    Live,
    Frozen,
}
