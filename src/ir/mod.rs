//! Nodes, labels and cells: what the later stages share.

pub mod calendar;
pub mod cell;
mod dataset;
pub mod exhibit;
mod graph;
mod labels;
mod node;
mod program;
mod shape;
mod texts;

pub use cell::{BLANK, ErrorKind, Type};
pub use dataset::*;
pub use graph::cycles_in_order;
pub use labels::Labels;
pub use node::*;
pub use program::*;
pub use shape::{Point, Shape};
pub use texts::Texts;

macro_rules! ids {
    ($($name:ident),*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids!(NodeId, DimId, ValueId, InputId, PrimitiveId);
