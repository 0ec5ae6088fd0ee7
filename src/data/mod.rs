//! Files to typed columns, as people really save them.
//!
//! Each format becomes a [`Grid`] of rows. `header` finds the columns in it, `aside` the rows that are not data, and
//! `gather` collects the rest. A column's type, and how it spells numbers and dates, is settled from all its cells.

mod aside;
mod conventions;
mod dates;
mod delimited;
mod frame;
mod gather;
mod grid;
mod header;
mod list;
mod numbers;
mod open;
mod origin;
#[cfg(feature = "parquet")]
mod parquet;
mod raw;
mod request;
mod screen;
mod settle;
mod sheet;
mod specimen;
mod survey;
mod table;
mod totals;
mod wide;
mod workbook;
mod xtbml;

pub use conventions::{Conventions, Settings};
pub use frame::{Frame, FrameColumn};
pub use grid::Field;
pub use list::List;
pub use open::{Opened, Selection};
pub use raw::Raw;
pub use request::{Kind, Request, Role, Wanted, plain_name};
pub use settle::Subject;
pub use specimen::{is_whole, specimen_rows};
pub use survey::Survey;
pub use table::RawTable;
pub use workbook::Workbook;
