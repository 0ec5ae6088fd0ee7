//! Has LibreOffice recalculate a workbook, and compares every cell with the engine.

pub mod office;
