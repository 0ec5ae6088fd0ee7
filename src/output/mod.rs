//! Results as terminal text, CSV, JSON, Parquet and HTML. What is to be written has been evaluated.

mod csv;
mod json;
#[cfg(feature = "parquet")]
mod parquet;
mod terminal;

pub use self::csv::{write_csv, write_csv_for_spreadsheet};
#[cfg(feature = "parquet")]
pub use self::parquet::write_parquet;
pub use json::write_json;
pub use terminal::write_terminal;

/// One self-contained page. The errors and warnings among `messages` stand at its top.
pub fn write_html(
    _instance: &crate::engine::Instance,
    _pages: &[crate::exhibit::Page],
    _messages: &[crate::diagnostic::Diagnostic],
    _out: &mut dyn std::io::Write,
) -> std::io::Result<()> {
    todo!()
}
