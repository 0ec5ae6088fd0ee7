//! A dimension's labels, and how a key finds one.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::{Texts, Type, cell};

#[derive(Debug)]
pub struct Labels {
    pub ty: Type,
    /// Distinct, and none blank.
    pub cells: Arc<Vec<f64>>,
    /// False for text in the order first seen, which has no `PREV` or `CUMSUM`.
    pub is_ordered: bool,
    /// The first label and the step, if the labels are evenly spaced whole numbers.
    pub even: Option<(f64, f64)>,
    index: OnceLock<FxHashMap<u64, usize>>,
}

impl Labels {
    pub fn new(ty: Type, cells: Vec<f64>, is_ordered: bool) -> Self {
        Self::shared(ty, Arc::new(cells), is_ordered)
    }

    pub fn shared(ty: Type, cells: Arc<Vec<f64>>, is_ordered: bool) -> Self {
        let first = cells.first().copied().unwrap_or(0.0);
        let step = cells.get(1).map_or(1.0, |second| second - first);
        let is_whole = |number: f64| number.fract() == 0.0 && number.abs() < 1e12;
        let is_even = ty != Type::Text
            && step != 0.0
            && is_whole(first)
            && is_whole(step)
            && cells.iter().enumerate().all(|(position, &label)| label == first + step * position as f64);
        Self { ty, cells, is_ordered, even: is_even.then_some((first, step)), index: OnceLock::new() }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The position of the label that matches `key`, which is neither blank nor an error.
    pub fn find(&self, key: f64, texts: &Texts) -> Option<usize> {
        if let Some((first, step)) = self.even {
            let position = ((key - first) / step + 0.5) as usize;
            return self.cells.get(position).filter(|&&label| cell::compare(label, key).is_eq()).map(|_| position);
        }
        let identity = |label| Self::identity(self.ty, label, texts);
        let index = self.index.get_or_init(|| self.cells.iter().map(|&label| identity(label)).zip(0..).collect());
        index.get(&identity(key)).copied()
    }

    /// A number that is the same for two cells exactly when they are the same label.
    pub fn identity(ty: Type, label: f64, texts: &Texts) -> u64 {
        let bits = if ty == Type::Text { texts.folded(label) } else { cell::significant(label) + 0.0 }.to_bits();
        // Whole numbers end in zero bits, which hash badly.
        bits ^ (bits >> 32)
    }

    pub fn spell(&self, position: usize, texts: &Texts) -> String {
        let label = self.cells[position];
        cell::spell(if self.ty == Type::Number { cell::significant(label) } else { label }, self.ty, texts)
    }
}
