//! Turns each variable into a model's value: its formula, the constants that become inputs, and its overrides.

mod assemble;
mod conditions;
mod constants;
mod figures;
mod given;
mod pieces;
mod wording;

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::constants::literal;
use super::layout::{Layout, VariableId};
use super::translate::{Context, Declaration, Kind, Words};
use crate::ir::cycles_in_order;
use crate::xlsx::formula::Workbook;

/// How often one variable's kind may change before it is left as it is.
const MOST_CHANGES: usize = 8;

/// A sheet, and a place in its cells.
pub type Site = (usize, usize);

/// Where a formula cell has been moved to, below the formula of its region.
#[derive(Debug, Clone, PartialEq)]
pub enum Rung {
    Alone,
    /// With the reason.
    Frozen(String),
}

pub type Rungs = FxHashMap<Site, Rung>;

#[derive(Debug, Clone, Default)]
pub struct Definition {
    pub kind: Kind,
    /// `None` for an input, or for labels that are all constants.
    pub formula: Option<String>,
    /// For a `solve`, how far from 0 it looks. The formula is then an equation.
    pub bracket: Option<f64>,
    /// The formula alone would lack one of the variable's dimensions.
    pub needs_by: bool,
    /// What its overrides call it when they read its other cells.
    pub second_name: Option<String>,
    pub inputs: Vec<Input>,
    pub overrides: Vec<Override>,
    /// For each of the variable's cells.
    pub fates: Vec<Fate>,
    pub read: FxHashSet<VariableId>,
    pub declared: Vec<Declaration>,
    /// The text among its numbers, as a value of its own. It is kept only if a formula reads it.
    pub wording: Option<Wording>,
}

#[derive(Debug, Clone, Default)]
pub struct Wording {
    pub name: String,
    /// `None` if it is the input itself.
    pub formula: Option<String>,
    /// The text that is typed among the variable's constants.
    pub input: Option<Input>,
    pub overrides: Vec<Override>,
}

#[derive(Debug, Clone)]
pub struct Input {
    pub name: String,
    /// Places in the sheet's cells.
    pub cells: Vec<usize>,
    /// What it holds for those cells, if it is a number or a place taken from their formulas.
    pub figures: Vec<f64>,
    /// Which of the variable's dimensions it has.
    pub ways: [bool; 2],
    pub kind: Kind,
    /// Why some of its cells are frozen.
    pub frozen_because: Option<String>,
}

impl Input {
    pub fn is_scalar(&self) -> bool {
        self.ways == [false; 2]
    }
}

#[derive(Debug, Clone)]
pub struct Override {
    pub place: usize,
    pub value: String,
    pub why: String,
    /// It stands between copies of a formula.
    pub is_suspect: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Fate {
    Label,
    /// One of the definition's inputs.
    Input(usize),
    Region,
    Override,
    Cell,
    /// With the input that holds it, if one does, and the reason.
    Frozen(Option<usize>, String),
}

/// A translation depends on what the variables that it reads may hold, so they are defined again until that settles.
pub fn define_all(book: &Workbook, layout: &Layout, rungs: &Rungs) -> Vec<Definition> {
    let guesses = layout.variables.iter().map(|variable| constants::guess(book, layout, variable));
    let mut context = Context::new(book, layout, guesses.collect());
    let count = layout.variables.len();
    let (mut definitions, mut changes) = (vec![Definition::default(); count], vec![0; count]);
    let mut readers: Vec<FxHashSet<VariableId>> = vec![FxHashSet::default(); count];
    let mut waiting: BTreeSet<VariableId> = (0..count).collect();
    let mut id = 0;
    while let Some(next) = waiting.range(id..).next().or(waiting.first()).copied() {
        waiting.remove(&next);
        id = next;
        definitions[id] = pieces::define(&context, id, rungs);
        for &read in &definitions[id].read {
            readers[read].insert(id);
            if context.is_watched[id] && !std::mem::replace(&mut context.is_watched[read], true) {
                waiting.insert(read);
            }
        }
        let kind = Kind { has_errors: false, ..definitions[id].kind.clone() };
        let loses_wording = kind.words != Words::None && definitions[id].wording.is_none() && context.is_told[id];
        if kind != context.kinds[id] && changes[id] < MOST_CHANGES || loses_wording {
            context.is_told[id] &= !loses_wording;
            changes[id] += 1;
            context.kinds[id] = kind;
            waiting.extend(&readers[id]);
        }
        id += 1;
    }
    keep_dimensions_in_circles(layout, &mut definitions);
    wording::keep_those_read(&mut definitions);
    definitions
}

/// Grids that recur may read a dimension from nothing but each other, and so not have it.
fn keep_dimensions_in_circles(layout: &Layout, definitions: &mut [Definition]) {
    let is_grid = |id: &VariableId| layout.variables[*id].dims.iter().all(Option::is_some);
    for id in circles(definitions, is_grid).into_iter().flatten() {
        definitions[id].needs_by = true;
    }
}

/// The groups of variables that read one another, through none but those that `counts` admits.
pub fn circles(definitions: &[Definition], counts: impl Fn(&VariableId) -> bool) -> Vec<Vec<VariableId>> {
    let readers = (0..definitions.len()).filter(&counts);
    let reads = readers.flat_map(|id| definitions[id].read.iter().map(move |&read| (id, read)));
    let mut groups = cycles_in_order(definitions.len(), reads);
    groups.retain(|group| group.len() > 1 || counts(&group[0]) && definitions[group[0]].read.contains(&group[0]));
    groups
}
