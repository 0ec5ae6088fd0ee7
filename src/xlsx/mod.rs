//! A workbook's package and A1 syntax, for data, import and fill.

mod address;
pub mod formula;
mod outline;
mod package;
pub mod xml;

pub use address::{Address, Area, COLUMNS, ROWS, column_index, column_name, on_sheet, split_sheet};
pub use outline::{DefinedName, NamedTable, Outline, Sheet};
pub use package::{Package, Relationship};
