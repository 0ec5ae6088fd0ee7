//! What goes into a model and what comes out of it.

use crate::data::FrameColumn;
use crate::ir::{ErrorKind, Texts, Type, cell};

/// A column of a table in memory: numbers (NaN for an empty cell), booleans, or texts.
///
/// Texts are read as a file's fields are, so `2024-12-31` is a date, `2024Q1` a period and `""` an empty cell.
#[derive(Debug, Clone)]
pub struct Column(pub(super) FrameColumn);

/// A named value's cells, with the last dimension varying fastest.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Value {
    /// Each dimension's name and labels. A scalar has none.
    pub dimensions: Vec<(String, Vec<Cell>)>,
    pub cells: Vec<Cell>,
}

/// One cell, or one label.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    Blank,
    Number(f64),
    Boolean(bool),
    /// As `2024-12-31`.
    Date(String),
    /// Text, or a period such as `2024Q1`.
    Text(String),
    /// As Excel spells it, such as `#DIV/0!`.
    Error(&'static str),
}

impl Cell {
    pub(super) fn of(cell: f64, ty: Type, texts: &Texts) -> Self {
        match ty {
            _ if cell.is_nan() => ErrorKind::of(cell).map_or(Self::Blank, |kind| Self::Error(kind.spelling())),
            Type::Blank | Type::Number => Self::Number(cell),
            Type::Boolean => Self::Boolean(cell != 0.0),
            Type::Date => Self::Date(cell::spell(cell, ty, texts)),
            Type::Period | Type::Text => Self::Text(cell::spell(cell, ty, texts)),
        }
    }
}

impl From<Vec<f64>> for Column {
    fn from(numbers: Vec<f64>) -> Self {
        Self(FrameColumn::Numbers(numbers))
    }
}

impl From<Vec<bool>> for Column {
    fn from(truths: Vec<bool>) -> Self {
        Self(FrameColumn::Booleans(truths.into_iter().map(Some).collect()))
    }
}

impl From<Vec<String>> for Column {
    fn from(texts: Vec<String>) -> Self {
        Self(FrameColumn::Texts(texts))
    }
}

impl From<Vec<&str>> for Column {
    fn from(texts: Vec<&str>) -> Self {
        Self(FrameColumn::Texts(texts.into_iter().map(str::to_owned).collect()))
    }
}
