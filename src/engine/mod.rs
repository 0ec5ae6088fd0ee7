//! Binds data and labels, plans and evaluates. It knows nothing of YAML or Excel.

mod bind;
mod block;
mod cell;
mod instance;
pub mod report;
mod room;

pub use bind::{Given, bind, bind_given, with_labels};
#[cfg(test)]
pub use block::{Optimisation, Trace};
pub use block::{Options, Progress, Stop, evaluate};
pub use cell::{CellEvaluator, Circle, DISTURBANCE};
pub use instance::*;
