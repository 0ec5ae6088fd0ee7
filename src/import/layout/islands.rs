//! A sheet's cells, with what the search for tables asks about them.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::captions::is_unit;
use super::labels::{is_date_format, is_usual_step};
use super::uses::{Use, Uses};
use crate::xlsx::formula::{ACROSS, Cell, DOWN, Formula, Grid, Point, Value, Workbook, moved};

/// What people type where a number is missing.
const PLACEHOLDERS: [&str; 11] = ["", "-", "--", "–", "—", ".", "n/a", "n.a.", "na", "nil", "null"];

pub struct Sheet<'a> {
    pub book: &'a Workbook,
    pub index: usize,
    pub grid: &'a Grid,
    uses: &'a Uses,
    bridges: FxHashMap<usize, Vec<usize>>,
}

impl<'a> Sheet<'a> {
    pub fn new(book: &'a Workbook, index: usize, uses: &'a Uses) -> Self {
        let mut bridges: FxHashMap<_, Vec<_>> = FxHashMap::default();
        uses.bridges.iter().for_each(|&(from, to)| bridges.entry(from).or_default().push(to));
        Self { book, index, grid: &book.grids[index], uses, bridges }
    }

    pub fn cell(&self, place: usize) -> &'a Cell {
        &self.grid.cells[place]
    }

    pub fn use_of(&self, place: usize) -> Use {
        self.uses.cells[place]
    }

    /// The cells that hold numbers, or stand for them.
    pub fn numeric_cells(&self) -> Vec<usize> {
        let is_wordy = |cell: &Cell| cell.value.text().is_some_and(|text| !is_placeholder(text));
        let numeric: FxHashSet<_> =
            self.grid.cells.iter().filter(|cell| !is_wordy(cell)).filter_map(|cell| cell.formula).collect();
        let is_numeric = |cell: &Cell| match (cell.formula, cell.value.text()) {
            (Some(id), _) if matches!(self.book.formulas[id], Formula::Reference(_)) && is_wordy(cell) => {
                numeric.contains(&id)
                    && [-1, 1]
                        .iter()
                        .all(|&step| self.grid.get(moved(cell.at, DOWN, step)).is_some_and(|cell| !is_wordy(cell)))
            }
            (Some(id), _) => numeric.contains(&id),
            (None, None) => true,
            (None, Some(text)) => {
                // It must follow a number, or it would be a heading.
                let follows =
                    |direction| self.grid.get(moved(cell.at, direction, -1)).is_some_and(|cell| !is_wordy(cell));
                is_placeholder(text) && follows(DOWN)
            }
        };
        (0..self.grid.cells.len())
            .filter(|&place| !self.use_of(place).is_code && is_numeric(self.cell(place)))
            .collect()
    }

    /// Splits cells into groups that touch, each in order.
    pub fn islands(&self, cells: &[usize]) -> Vec<Vec<usize>> {
        let members: FxHashMap<usize, usize> = cells.iter().copied().zip(0..).collect();
        let mut groups = UnionFind::new(cells.len());
        for (member, &place) in cells.iter().enumerate() {
            let touching = [DOWN, ACROSS].map(|direction| self.grid.find(moved(self.cell(place).at, direction, 1)));
            for other in touching.iter().flatten().chain(self.bridges.get(&place).into_iter().flatten()) {
                members.get(other).map(|&other| groups.union(member, other));
            }
        }
        let mut islands: indexmap::IndexMap<usize, Vec<usize>> = indexmap::IndexMap::new();
        cells
            .iter()
            .enumerate()
            .for_each(|(member, &place)| islands.entry(groups.find_mut(member)).or_default().push(place));
        islands.into_values().collect()
    }

    /// Splits cells into the rows or columns that run in `direction`, each in order.
    pub fn lines(&self, cells: &[usize], direction: usize) -> Vec<Vec<usize>> {
        let mut sorted = cells.to_vec();
        let across = |place: usize| self.cell(place).at[1 - direction];
        sorted.sort_by_key(|&place| (across(place), place));
        sorted.chunk_by(|&a, &b| across(a) == across(b)).map(Vec::from).collect()
    }

    pub fn is_copy_at(&self, place: usize, direction: usize, steps: i64) -> bool {
        let cell = self.cell(place);
        cell.formula.is_some()
            && self.grid.get(moved(cell.at, direction, steps)).is_some_and(|other| other.formula == cell.formula)
    }

    /// Whether a neighbour in this direction has a copy of its formula.
    pub fn has_copy(&self, place: usize, direction: usize) -> bool {
        [-1, 1].into_iter().any(|steps| self.is_copy_at(place, direction, steps))
    }

    pub fn has_words(&self, at: Point) -> bool {
        self.grid.get(at).and_then(|cell| cell.value.text()).is_some_and(|text| !is_placeholder(text))
    }

    /// Whether words stand before a cell, with nothing else between but units.
    pub fn has_caption(&self, at: Point, direction: usize) -> bool {
        let furthest = [1, 5][direction];
        let before = (0..furthest).filter_map(|steps| self.grid.get(moved(at, direction, -steps)));
        before
            .map_while(|cell| cell.value.text())
            .any(|text| !is_placeholder(text) && !is_unit(text) && !self.is_repeated(text, at, direction))
    }

    /// Whether a neighbouring line has the same words, which then tell it from nothing.
    fn is_repeated(&self, text: &str, at: Point, direction: usize) -> bool {
        let beside = [-1, 1]
            .into_iter()
            .flat_map(|side| (0..5).map(move |steps| moved(moved(at, 1 - direction, side), direction, -steps)));
        direction == ACROSS && beside.filter_map(|at| self.grid.get(at)).any(|cell| cell.value.text() == Some(text))
    }

    /// Whether it is one of three in a line that count like ages or years, or are rising dates.
    pub fn is_in_series(&self, at: Point, direction: usize) -> bool {
        let number = |steps| self.grid.get(moved(at, direction, steps)).and_then(|cell| cell.value.number());
        let is_date = || self.grid.get(at).is_some_and(|cell| is_date_format(self.book.format_of(cell)));
        (-2..=0).any(|start| match [0, 1, 2].map(|steps| number(start + steps)) {
            [Some(a), Some(b), Some(c)] => b - a == c - b && is_usual_step(a, b - a) || a < b && b < c && is_date(),
            _ => false,
        })
    }

    pub fn is_constant(&self, place: usize) -> bool {
        self.cell(place).formula.is_none() && self.cell(place).value != Value::Unknown
    }
}

pub fn is_placeholder(text: &str) -> bool {
    text.len() < 12 && PLACEHOLDERS.iter().any(|placeholder| placeholder.eq_ignore_ascii_case(text.trim()))
}

/// Whether the test holds for at least half of the cells.
pub fn mostly(cells: &[usize], test: impl Fn(usize) -> bool) -> bool {
    2 * cells.iter().filter(|&&place| test(place)).count() >= cells.len().max(1)
}
