//! Lowers the IR to cell formulas, and writes workbooks.
