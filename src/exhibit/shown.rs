//! A page's cells as the text that a spreadsheet would show.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::{Content, Piece};
use crate::engine::Instance;
use crate::format::{self, NumberFormat};
use crate::ir::{Type, cell};

pub struct Speller<'a> {
    instance: &'a Instance,
    formats: RefCell<FxHashMap<String, Option<NumberFormat>>>,
}

impl<'a> Speller<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, formats: RefCell::default() }
    }

    pub fn spell(&self, content: &Content, format: Option<&str>) -> String {
        match content {
            Content::Empty => String::new(),
            Content::Text(text) => text.clone(),
            Content::Sentence(pieces) => pieces.iter().map(|piece| self.piece(piece)).collect(),
            Content::Label { .. } | Content::Value { .. } => {
                self.cell(content).map_or(String::new(), |(cell, ty)| self.figure(cell, ty, format))
            }
        }
    }

    /// A format that suits these numbers.
    pub fn format_for(numbers: &[f64]) -> String {
        super::naming::magnitude_format(numbers, false).to_owned()
    }

    pub fn piece(&self, piece: &Piece) -> String {
        match piece {
            Piece::Text(text) => text.clone(),
            &Piece::Value { node, offset, ref format } => {
                self.spell(&Content::Value { node, offset }, format.as_deref()).trim().to_owned()
            }
        }
    }

    /// What a label or a value holds.
    pub fn cell(&self, content: &Content) -> Option<(f64, Type)> {
        match *content {
            Content::Label { dim, position } => {
                let labels = self.instance.labels(dim);
                Some((labels.cells[position], labels.ty))
            }
            Content::Value { node, offset } => {
                Some((self.instance.arrays[&node][offset], self.instance.program[node].ty))
            }
            _ => None,
        }
    }

    /// The number that a label or a value holds, if it holds one.
    pub fn number(&self, content: &Content) -> Option<f64> {
        self.cell(content).filter(|&(cell, ty)| ty != Type::Text && !cell.is_nan()).map(|(cell, _)| cell)
    }

    pub fn figure(&self, cell: f64, ty: Type, format: Option<&str>) -> String {
        let Some(code) = format.filter(|_| ty != Type::Text && !cell.is_nan()) else {
            return cell::spell(cell, ty, self.instance.texts());
        };
        let mut formats = self.formats.borrow_mut();
        if !formats.contains_key(code) {
            formats.insert(code.to_owned(), NumberFormat::parse(code).ok());
        }
        formats[code].as_ref().map_or_else(|| format::general(cell), |format| format.show(cell))
    }
}
