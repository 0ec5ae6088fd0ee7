//! Lowers the IR to cell formulas, and writes workbooks.

mod map;

use std::sync::Arc;

pub use map::*;
use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::engine::{self, Instance};
use crate::ir::{NodeId, ValueId};

#[derive(Debug, Clone, Default)]
pub struct Request {
    pub engine: engine::Options,
    /// Show just these values, in place of the model's exhibits and checks.
    pub only: Option<Vec<ValueId>>,
    /// An audit extract: the dimensions and labels to keep, as typed.
    pub slice: Vec<(String, String)>,
    /// What the cover sheet says the workbook was made from.
    pub sources: Vec<Fingerprint>,
    /// Other cells for these `Op::Input` nodes, as if typed into the finished workbook: no formula or saved result changes.
    pub retyped: FxHashMap<NodeId, Arc<Vec<f64>>>,
}

/// A model file, a data file or a setting that went into a run.
#[derive(Debug, Clone)]
pub struct Fingerprint {
    pub name: String,
    pub sha256: String,
}

pub struct Workbook {
    pub bytes: Vec<u8>,
    pub summary: Summary,
    pub map: Map,
}

#[derive(Debug, Clone, Default)]
pub struct Summary {
    pub formulas: usize,
    pub inputs: usize,
    /// Cells written as values although the model computes them.
    pub frozen: usize,
    /// What the user should be told: what is frozen or left out, and why.
    pub notices: Vec<Diagnostic>,
}

impl Fingerprint {
    pub fn of(name: impl Into<String>, contents: &[u8]) -> Self {
        use sha2::Digest;
        Self { name: name.into(), sha256: format!("{:x}", sha2::Sha256::digest(contents)) }
    }
}

/// Lays out the exhibits, evaluates whatever the workbook holds that is not yet in the instance, and writes it.
pub fn write(_instance: &mut Instance, _request: &Request) -> Result<Workbook, Diagnostic> {
    Err(Diagnostic::error("workbooks cannot be written yet"))
}
