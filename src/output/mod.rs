//! Results as terminal text, CSV, JSON, Parquet and HTML. What is to be written has been evaluated.

mod csv;
mod html;
mod json;
#[cfg(feature = "parquet")]
mod parquet;
mod terminal;

pub use self::csv::{field, push_escaped, write_csv, write_csv_for_spreadsheet};
#[cfg(feature = "parquet")]
pub use self::parquet::write_parquet;
pub use html::{EXPLAIN_SCRIPT, EXPLAIN_STYLES, write_html};
pub use json::write_json;
pub use terminal::write_terminal;
