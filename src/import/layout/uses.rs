//! How formulas read each cell, which is the best evidence of what belongs together.

use rustc_hash::FxHashSet;

use super::islands::is_placeholder;
use crate::xlsx::formula::{ACROSS, DOWN, Formula, Grid, Rect, Reference, Run, Workbook, moved};

/// These skip text, so a heading inside their range is no data.
const NUMERIC: [&str; 9] = ["SUM", "AVERAGE", "MIN", "MAX", "COUNT", "PRODUCT", "MEDIAN", "NPV", "SUBTOTAL"];
/// Up to so many plain links in a line are taken for an echo of separate values.
const LONGEST_ECHO: i64 = 12;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Use {
    pub is_read: bool,
    /// Read on its own, by a reference that does not move.
    pub is_pinned: bool,
    /// Read by something that can see text.
    pub is_read_as_text: bool,
    /// Inside a range that runs in this direction.
    pub ranged: [bool; 2],
    /// Copies of a formula step over it in this direction.
    pub swept: [bool; 2],
    pub is_in_matrix: bool,
    /// Among the keys of a look-up, some of which are numbers and some text.
    pub is_code: bool,
    /// Inside a row or column that has a defined name, and runs in this direction.
    pub named: [bool; 2],
}

#[derive(Debug, Default)]
pub struct Uses {
    pub cells: Vec<Use>,
    /// Pairs of cells that one reference reads along a line, with only empty cells between them.
    pub bridges: Vec<(usize, usize)>,
}

impl Use {
    pub fn runs(self, direction: usize) -> bool {
        self.ranged[direction] || self.swept[direction]
    }

    fn add(&mut self, other: Self) {
        self.is_read = true;
        self.is_pinned |= other.is_pinned;
        self.is_read_as_text |= other.is_read_as_text;
        self.is_in_matrix |= other.is_in_matrix;
        for direction in [DOWN, ACROSS] {
            self.ranged[direction] |= other.ranged[direction];
            self.swept[direction] |= other.swept[direction];
        }
    }
}

pub fn find(book: &Workbook) -> Vec<Uses> {
    let (mut reads, mut key_columns) = (FxHashSet::default(), FxHashSet::default());
    for (hosts, id) in book.grids.iter().flat_map(Grid::copies) {
        let formula = &book.formulas[id];
        let is_echo = matches!(formula, Formula::Reference(_)) && hosts.size() <= LONGEST_ECHO;
        visit(formula, None, &mut |reference, call| {
            let (one, all) = (reference.from(hosts.first()), reference.swept(hosts));
            let mut ranged =
                [DOWN, ACROSS].map(|way| one[way].len() > 1 || reference.from(hosts.last())[way].len() > 1);
            let swept = [DOWN, ACROSS].map(|way| !is_echo && !ranged[way] && all[way].len() > 1);
            match call {
                Some(("VLOOKUP", [_, _, Formula::Number(_), ..])) => ranged[ACROSS] = false,
                Some(("HLOOKUP", [_, _, Formula::Number(_), ..])) => ranged[DOWN] = false,
                _ => {}
            }
            if let Some(("VLOOKUP" | "MATCH" | "XLOOKUP" | "XMATCH", [_, Formula::Reference(keys), ..])) = call
                && keys == reference
            {
                key_columns.insert((keys.sheet, all.with(ACROSS, Run::at(all[ACROSS].first))));
            }
            let is_read_as_text = call.is_some_and(|(name, _)| !NUMERIC.contains(&name));
            let (is_pinned, is_in_matrix) = (all.size() == 1, ranged == [true; 2]);
            reads.insert((
                reference.sheet,
                all,
                Use { is_read: true, is_pinned, is_read_as_text, ranged, swept, is_in_matrix, ..Use::default() },
            ));
        });
    }
    let unread = |grid: &Grid| Uses { cells: vec![Use::default(); grid.cells.len()], bridges: Vec::new() };
    let mut uses: Vec<Uses> = book.grids.iter().map(unread).collect();
    for (sheet, rect, how) in reads {
        let (grid, uses) = (&book.grids[sheet], &mut uses[sheet]);
        let along = [DOWN, ACROSS].into_iter().find(|&direction| rect[1 - direction].len() == 1);
        let mut previous: Option<usize> = None;
        for place in grid.within(rect) {
            uses.cells[place].add(how);
            if let (Some(direction), Some(previous)) = (along, previous)
                && moved(grid.cells[previous].at, direction, 1) != grid.cells[place].at
            {
                uses.bridges.push((previous, place));
            }
            previous = Some(place);
        }
    }
    for (sheet, area) in book.outline.names.iter().filter_map(|defined| book.outline.area_of(&defined.formula)) {
        let rect = Rect::from(area);
        let named = [DOWN, ACROSS].map(|way| rect[way].len() > 1 && rect[1 - way].len() == 1);
        for place in book.grids[sheet].within(rect).filter(|_| named != [false; 2]) {
            uses[sheet].cells[place].named = named;
        }
    }
    for (sheet, rect) in key_columns {
        let (grid, places) = (&book.grids[sheet], book.grids[sheet].within(rect).collect::<Vec<_>>());
        let cells = || places.iter().map(|&place| &grid.cells[place]);
        // The first may be a heading.
        let has_text = cells().skip(1).any(|cell| cell.value.text().is_some_and(|text| !is_placeholder(text)));
        let is_one_list = cells()
            .skip(1)
            .zip(cells())
            .all(|(cell, above)| cell.formula.is_none() && cell.at[DOWN] == above.at[DOWN] + 1);
        if has_text && is_one_list {
            places.iter().for_each(|&place| uses[sheet].cells[place].is_code = true);
        }
    }
    follow_links(book, &mut uses);
    uses
}

/// Text that is only linked to is a heading. It is data if something reads the link.
fn follow_links(book: &Workbook, uses: &mut [Uses]) {
    let mut waiting: Vec<(usize, usize)> = Vec::new();
    for (sheet, grid) in book.grids.iter().enumerate() {
        let is_read_link =
            |&place: &usize| grid.cells[place].formula.is_some() && uses[sheet].cells[place].is_read_as_text;
        waiting.extend((0..grid.cells.len()).filter(is_read_link).map(|place| (sheet, place)));
    }
    while let Some((sheet, place)) = waiting.pop() {
        let cell = &book.grids[sheet].cells[place];
        if let Some(Formula::Reference(link)) = book.formula_of(cell)
            && let Some(target) = book.grids[link.sheet].find(link.from(cell.at).first())
            && !std::mem::replace(&mut uses[link.sheet].cells[target].is_read_as_text, true)
        {
            waiting.push((link.sheet, target));
        }
    }
}

type Call<'a> = Option<(&'a str, &'a [Formula])>;

fn visit<'a>(formula: &'a Formula, call: Call<'a>, found: &mut impl FnMut(&Reference, Call<'a>)) {
    match formula {
        Formula::Reference(reference) => found(reference, call),
        Formula::Apply(name, operands) => {
            let read = if name == crate::xlsx::formula::ARRAY { &operands[..1] } else { operands };
            read.iter().for_each(|operand| visit(operand, Some((name, operands)), found));
        }
        _ => {}
    }
}
