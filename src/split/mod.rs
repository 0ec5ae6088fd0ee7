//! One run in parts, each with some of a dimension's labels. Something else, such as Spark, carries the parts.
//!
//! The parts can share only [`Fact`]s: totals over the split dimension, and labels that the split tables give to other
//! dimensions. In each round every part [reports](Plan::run_part) on the facts that are ready, and one place
//! [combines](Plan::combine) the reports. Everyone derives the same [`Plan`] for themselves, so only cells travel.

mod needs;
mod plan;
mod rewrite;
mod rounds;
mod rows;
mod soundness;
mod totals;
mod wire;

use needs::Item;
pub use plan::{Plan, Request};
pub use rows::{SplitTable, is_keyed_by, routes};
pub use wire::{Report, Settled};

use crate::ir::{DimId, LabelPart, NodeId};

/// Something about the whole that each part has a share in.
#[derive(Debug, Clone)]
enum Fact {
    /// A reduction over the split dimension, and the count that its fold needs to be combined.
    Total { node: NodeId, count: Option<NodeId> },
    /// Cells in the parts that `dim` takes labels from.
    Labels { dim: DimId, part: LabelPart },
}

impl Fact {
    /// What waits for it.
    fn item(&self) -> Item {
        match *self {
            Self::Total { node, .. } => Item::Node(node),
            Self::Labels { dim, .. } => Item::Dim(dim),
        }
    }
}
