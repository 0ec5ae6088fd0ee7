//! What passes between the parts and the place that combines them, as JSON.

use rustc_hash::FxHashSet;
use serde_json::json;

use crate::diagnostic::Diagnostic;
use crate::ir::{Labels, Texts, Type};

/// Cells that mean the same in another process: numbers as their bits, or else texts as they are spelt.
pub type Portable = (Vec<u64>, Vec<String>);

/// What is known of the whole so far.
#[derive(Debug, Clone, Default)]
pub struct Settled {
    /// By the number of the fact.
    pub(super) facts: Vec<(usize, Portable)>,
    /// Why totals hold errors. They are told only if a result is spoilt.
    pub(super) causes: Vec<String>,
}

/// What one part found in one round.
#[derive(Debug, Clone, Default)]
pub struct Report {
    pub(super) fingerprint: String,
    /// For each fact of the round, its cells and their counts.
    pub(super) shares: Vec<(Portable, Portable)>,
    /// For each label that the model names, whether this part has it.
    pub(super) has_named: Vec<bool>,
    pub(super) causes: Vec<String>,
}

impl Settled {
    pub fn to_json(&self) -> String {
        json!([self.facts, self.causes]).to_string()
    }

    /// No text stands for the start, when nothing is known.
    pub fn from_json(text: &str) -> Result<Self, Diagnostic> {
        let (facts, causes) =
            if text.is_empty() { Default::default() } else { serde_json::from_str(text).map_err(garbled)? };
        Ok(Self { facts, causes })
    }

    pub fn causes(&self) -> &[String] {
        &self.causes
    }
}

impl Report {
    pub fn to_json(&self) -> String {
        json!([self.fingerprint, self.shares, self.has_named, self.causes]).to_string()
    }

    pub fn from_json(text: &str) -> Result<Self, Diagnostic> {
        let (fingerprint, shares, has_named, causes) = serde_json::from_str(text).map_err(garbled)?;
        Ok(Self { fingerprint, shares, has_named, causes })
    }
}

fn garbled(error: serde_json::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read what another process sent: {error}"))
        .hint("install the same version of tontine on every machine")
}

pub fn pack_numbers(cells: &[f64]) -> Portable {
    (cells.iter().map(|cell| cell.to_bits()).collect(), Vec::new())
}

/// Each label once, without blanks, and in an order that does not depend on where they were found.
pub fn pack_labels(cells: &[f64], ty: Type, texts: &Texts) -> Portable {
    let mut seen = FxHashSet::default();
    let is_new = |&label: &f64| !label.is_nan() && seen.insert(Labels::identity(ty, label, texts));
    let mut labels: Vec<f64> = cells.iter().copied().filter(is_new).collect();
    if ty != Type::Text {
        return pack_numbers(&labels);
    }
    labels.sort_by(|&a, &b| texts.compare(a, b));
    (Vec::new(), labels.into_iter().map(|label| texts.get(label).to_owned()).collect())
}

pub fn unpack((bits, spellings): &Portable, texts: &Texts) -> Vec<f64> {
    bits.iter().map(|&bits| f64::from_bits(bits)).chain(spellings.iter().map(|text| texts.intern(text))).collect()
}
