//! The words around a variable.

use super::{Layout, Variable};
use crate::xlsx::formula::{ACROSS, DOWN, Formula, Point, Workbook, moved};

/// Longer text is prose, not a heading.
const LONGEST_CAPTION: usize = 90;
const FURTHEST_LEFT: i64 = 40;

pub struct Captions<'a> {
    pub book: &'a Workbook,
    pub layout: &'a Layout,
}

impl<'a> Captions<'a> {
    /// The heading of a variable, then those that tell it from others of the same heading.
    pub fn of(&self, variable: &Variable) -> Vec<&'a str> {
        let (sheet, corner) = (variable.sheet, variable.frame().first());
        let (left, above) = (self.left_of(sheet, corner), |furthest| self.above(sheet, corner, furthest));
        let is_near = |direction: usize| self.at(sheet, moved(corner, direction, -1)).is_some();
        match variable.runs.map(|run| run.is_some()) {
            [true, false] => above(4),
            [false, true] => [left, self.section_of(sheet, corner)].concat(),
            [true, true] => self.title_of(variable),
            _ if is_near(ACROSS) || !is_near(DOWN) && !left.is_empty() => {
                [left, above(800), self.section_of(sheet, corner)].concat()
            }
            _ => [above(3), left].concat(),
        }
    }

    /// What stands over a grid or at its corner, past its labels.
    pub fn title_of(&self, variable: &Variable) -> Vec<&'a str> {
        let corner = variable.frame().first();
        let around = (1..=4).flat_map(|up| [0, 1, 2, 3].map(|left| [corner[DOWN] - up, corner[ACROSS] - left]));
        let heads_labels = |at: Point| {
            let is_labels = |way| self.owner(variable.sheet, moved(at, way, 1)).is_some_and(|owner| owner.is_labels);
            is_labels(DOWN) || is_labels(ACROSS)
        };
        let (later, first): (Vec<Point>, Vec<Point>) = around.partition(|&at| heads_labels(at));
        let beside = self.left_of(variable.sheet, corner);
        let mut titles: Vec<_> = first.into_iter().filter_map(|at| self.at(variable.sheet, at)).chain(beside).collect();
        titles.extend(later.into_iter().filter_map(|at| self.at(variable.sheet, at)));
        titles.dedup();
        titles
    }

    /// The stack of headings over a cell, nearest first.
    fn above(&self, sheet: usize, at: Point, furthest: i64) -> Vec<&'a str> {
        let texts = (1..=at[DOWN]).map(|up| self.at(sheet, moved(at, DOWN, -up)));
        let start = texts.clone().take(furthest as usize).position(|text| text.is_some());
        let mut stack: Vec<_> =
            start.into_iter().flat_map(|start| texts.clone().skip(start).take(3).flatten()).collect();
        stack.dedup();
        stack.sort_by_key(|text| is_unit(text));
        stack
    }

    /// The nearest captions to the left, with any unit last.
    fn left_of(&self, sheet: usize, at: Point) -> Vec<&'a str> {
        let texts = (1..=at[ACROSS].min(FURTHEST_LEFT)).map(|left| self.at(sheet, moved(at, ACROSS, -left)));
        let mut found: Vec<_> = texts.skip_while(Option::is_none).take(3).flatten().collect();
        found.dedup();
        found.sort_by_key(|text| is_unit(text));
        found
    }

    /// The nearest caption above this row's own that has no figure beside it.
    fn section_of(&self, sheet: usize, at: Point) -> Vec<&'a str> {
        let rows = (1..=at[DOWN].min(30)).map(|up| moved(at, DOWN, -up));
        let mut bare =
            rows.filter(|&at| self.owner(sheet, at).is_none() && self.owner(sheet, moved(at, ACROSS, 1)).is_none());
        bare.find_map(|at| self.left_of(sheet, moved(at, ACROSS, 1)).first().copied()).into_iter().collect()
    }

    fn owner(&self, sheet: usize, at: Point) -> Option<&'a Variable> {
        self.layout.owner_at(self.book, sheet, at).map(|owner| &self.layout.variables[owner])
    }

    /// The words shown at a cell, unless they are data of a column.
    fn at(&self, sheet: usize, at: Point) -> Option<&'a str> {
        let grid = &self.book.grids[sheet];
        let cell = grid.get(at).or_else(|| grid.get(grid.merged.iter().find(|rect| rect.contains(at))?.first()))?;
        let is_link = matches!(self.book.formula_of(cell), Some(Formula::Reference(_)));
        let is_data = self.owner(sheet, cell.at).is_some_and(|owner| owner.runs[DOWN].is_some() && !is_link);
        let text = cell.value.text()?.trim();
        (!is_data && text.len() <= LONGEST_CAPTION && text.contains(char::is_alphabetic)).then_some(text)
    }
}

fn is_unit(text: &str) -> bool {
    const UNITS: [&str; 8] = ["usd", "eur", "gbp", "days", "years", "months", "x", "m"];
    text.len() <= 10 && (text.contains(['$', '€', '£', '%']) || text.contains("000") || text.starts_with(['(', '[']))
        || UNITS.contains(&text.to_lowercase().as_str())
}
