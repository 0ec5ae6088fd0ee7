//! Where a number comes from, why it changed, and what moves it.

mod address;
pub mod explain;
mod figure;
pub mod graph;

pub use address::Address;
pub use figure::Figure;

/// A formula as it was typed, without its line breaks.
fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
