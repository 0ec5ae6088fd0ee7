//! The texts of one run. A text cell holds the number of its entry here.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

#[derive(Debug, Default)]
pub struct Texts {
    entries: boxcar::Vec<Entry>,
    index: Mutex<FxHashMap<Arc<str>, usize>>,
}

#[derive(Debug)]
struct Entry {
    text: Arc<str>,
    /// The entry of this text in lower case and without outer spaces, if that is another.
    folded: Option<usize>,
}

impl Texts {
    /// The cell that holds `text`.
    pub fn intern(&self, text: &str) -> f64 {
        let mut index = self.index.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if let Some(&entry) = index.get(text) {
            return entry as f64;
        }
        let mut add = |text: &str, folded| {
            let text: Arc<str> = text.into();
            *index.entry(text.clone()).or_insert_with(|| self.entries.push(Entry { text, folded }))
        };
        let folded = text.trim().to_lowercase();
        let folded = (folded != text).then(|| add(&folded, None));
        add(text, folded) as f64
    }

    pub fn get(&self, cell: f64) -> &str {
        self.entries.get(cell as usize).map_or("", |entry| &entry.text)
    }

    /// A cell that is the same for all texts that match, which they do whatever their case and outer spaces.
    pub fn folded(&self, cell: f64) -> f64 {
        self.entries.get(cell as usize).and_then(|entry| entry.folded).map_or(cell, |folded| folded as f64)
    }

    pub fn compare(&self, a: f64, b: f64) -> Ordering {
        self.get(self.folded(a)).cmp(self.get(self.folded(b)))
    }
}
