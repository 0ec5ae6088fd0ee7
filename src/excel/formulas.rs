//! Finished formulas. Each is a skeleton, shared by all that differ only in what they read, and its references.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::home::Reference;

/// Stands in a skeleton for its next reference. No text in a formula holds it.
pub const HOLE: char = '\u{1}';

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Formula {
    pub skeleton: u32,
    first_reference: u32,
}

#[derive(Default)]
pub struct Formulas {
    skeletons: IndexSet<Box<str>, FxBuildHasher>,
    references: Vec<Reference>,
}

impl Formulas {
    pub fn add(&mut self, skeleton: &str, references: &[Reference]) -> Formula {
        let known = self.skeletons.get_index_of(skeleton);
        let skeleton = known.unwrap_or_else(|| self.skeletons.insert_full(skeleton.into()).0) as u32;
        let first_reference = self.references.len() as u32;
        self.references.extend(references);
        Formula { skeleton, first_reference }
    }

    pub fn skeleton(&self, formula: Formula) -> &str {
        &self.skeletons[formula.skeleton as usize]
    }

    /// The reference that fills this hole.
    pub fn reference(&self, formula: Formula, hole: usize) -> Reference {
        self.references[formula.first_reference as usize + hole]
    }

    pub fn references(&self, formula: Formula) -> impl Iterator<Item = Reference> {
        (0..self.skeleton(formula).matches(HOLE).count()).map(move |hole| self.reference(formula, hole))
    }
}
