//! A workbook's package and A1 syntax, for data, import and fill.
