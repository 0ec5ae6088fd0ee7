//! The cells of a workbook.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{ACROSS, DOWN, Formula, Point, Rect};
use crate::ir::ErrorKind;
use crate::xlsx::Outline;

pub type FormulaId = usize;

#[derive(Debug, Default)]
pub struct Workbook {
    pub outline: Outline,
    pub grids: Vec<Grid>,
    pub formulas: IndexSet<Formula, FxBuildHasher>,
    /// Number formats, by a cell's `style`. General is empty.
    pub formats: Vec<String>,
}

#[derive(Debug, Default)]
pub struct Grid {
    /// Those that hold something, row by row.
    pub cells: Vec<Cell>,
    pub merged: Vec<Rect>,
    /// Where the array formulas stand.
    pub arrays: Vec<Rect>,
    pub used: Option<Rect>,
    index: FxHashMap<Point, usize>,
}

#[derive(Debug, Clone)]
pub struct Cell {
    pub at: Point,
    /// The constant, or the formula's saved result.
    pub value: Value,
    pub formula: Option<FormulaId>,
    pub style: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// A formula with no saved result.
    Unknown,
    Number(f64),
    Text(Arc<str>),
    Boolean(bool),
    Error(ErrorKind),
}

impl Workbook {
    pub fn formula_of(&self, cell: &Cell) -> Option<&Formula> {
        cell.formula.map(|id| &self.formulas[id])
    }

    pub fn format_of(&self, cell: &Cell) -> &str {
        self.formats.get(cell.style).map_or("", String::as_str)
    }

    /// Gives a sheet's cell, by its place in [`Grid::cells`], another formula.
    pub fn set_formula(&mut self, sheet: usize, cell: usize, formula: Formula) {
        self.grids[sheet].cells[cell].formula = Some(self.formulas.insert_full(formula).0);
    }
}

impl Grid {
    pub fn new(mut cells: Vec<Cell>) -> Self {
        cells.sort_by_key(|cell| cell.at);
        cells.dedup_by_key(|cell| cell.at);
        let index = cells.iter().enumerate().map(|(place, cell)| (cell.at, place)).collect();
        Self { used: Rect::around(cells.iter().map(|cell| cell.at)), cells, index, ..Self::default() }
    }

    pub fn add(&mut self, cells: Vec<Cell>) {
        if !cells.is_empty() {
            let Self { cells: own, merged, arrays, .. } = std::mem::take(self);
            *self = Self { merged, arrays, ..Self::new([own, cells].concat()) };
        }
    }

    /// Rectangles of copies of one formula, which together hold each formula cell once.
    pub fn copies(&self) -> Vec<(Rect, FormulaId)> {
        let (mut is_taken, mut found) = (vec![false; self.cells.len()], Vec::new());
        for (place, cell) in self.cells.iter().enumerate() {
            let Some(id) = cell.formula.filter(|_| !is_taken[place]) else { continue };
            let mut rect = Rect::at(cell.at);
            for direction in [ACROSS, DOWN] {
                let is_copy =
                    |at| self.find(at).is_some_and(|place| !is_taken[place] && self.cells[place].formula == Some(id));
                while Rect::line(1 - direction, rect[1 - direction], rect[direction].last + 1).points().all(is_copy) {
                    rect[direction].last += 1;
                }
            }
            rect.points().filter_map(|at| self.find(at)).for_each(|place| is_taken[place] = true);
            found.push((rect, id));
        }
        found
    }

    /// The cell's place in `cells`.
    pub fn find(&self, at: Point) -> Option<usize> {
        self.index.get(&at).copied()
    }

    pub fn get(&self, at: Point) -> Option<&Cell> {
        self.find(at).map(|place| &self.cells[place])
    }

    /// The places of the cells in a rectangle, row by row, in a time that follows the smaller of its size and theirs.
    pub fn within(&self, rect: Rect) -> impl Iterator<Item = usize> {
        let rect = self.used.and_then(|used| used.shared(rect));
        let before = |row: i64| self.cells.partition_point(|cell| cell.at[DOWN] < row);
        let band = rect.map_or(0..0, |rect| before(rect[DOWN].first)..before(rect[DOWN].last + 1));
        let is_narrow = rect.is_some_and(|rect| rect.size() * 4 < band.len() as i64);
        let looked_up = rect.filter(|_| is_narrow).into_iter().flat_map(Rect::points).filter_map(|at| self.find(at));
        let is_inside = move |&place: &usize| rect.is_some_and(|rect| rect.contains(self.cells[place].at));
        looked_up.chain(if is_narrow { 0..0 } else { band }.filter(is_inside))
    }
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}
