//! Second thoughts, once every number has a variable.

use rustc_hash::FxHashSet;

use super::islands::Sheet;
use super::uses::Uses;
use super::{Layout, Variable, blocks};
use crate::xlsx::formula::{ACROSS, DOWN, Formula, Point, Rect, Workbook, moved};

/// A longer side is never split.
const LONGEST_SPLIT: i64 = 24;
const MOST_ROUNDS: usize = 12;

/// Splits a variable whose copies each read another variable: a row of totals under separate columns is separate totals.
pub fn split_crossings(book: &Workbook, layout: &mut Layout) {
    let areas = book.outline.names.iter().filter_map(|defined| book.outline.area_of(&defined.formula));
    let named: FxHashSet<(usize, Rect)> = areas.map(|(sheet, area)| (sheet, area.into())).collect();
    for _ in 0..MOST_ROUNDS {
        let split =
            |variable: &Variable| match [ACROSS, DOWN].into_iter().find(|&way| crosses(book, layout, variable, way)) {
                Some(way) if !named.contains(&(variable.sheet, variable.core)) => {
                    let place_of = |&place: &usize| book.grids[variable.sheet].cells[place].at[way];
                    let mut cells = variable.cells.clone();
                    cells.sort_by_key(place_of);
                    let mut runs = variable.runs;
                    runs[way] = None;
                    let part =
                        |cells: &[usize]| Variable { runs, ..Variable::new(book, variable.sheet, cells.to_vec()) };
                    cells.chunk_by(|a, b| place_of(a) == place_of(b)).map(part).collect()
                }
                _ => vec![variable.clone()],
            };
        let blocks: Vec<Vec<_>> =
            layout.blocks().map(|block| layout.variables[block].iter().flat_map(split).collect()).collect();
        if blocks.iter().map(Vec::len).sum::<usize>() == layout.variables.len() {
            return;
        }
        layout.adopt(book, blocks);
    }
}

fn crosses(book: &Workbook, layout: &Layout, variable: &Variable, direction: usize) -> bool {
    let length = variable.core[direction].len();
    if variable.runs[direction].is_none() || length > LONGEST_SPLIT {
        return false;
    }
    let grid = &book.grids[variable.sheet];
    let middle = &grid.cells[variable.cells[variable.cells.len() / 2]];
    let line = Rect::line(direction, variable.core[direction], middle.at[1 - direction]);
    let copies: Vec<Point> =
        line.points().filter(|&at| grid.get(at).is_some_and(|cell| cell.formula == middle.formula)).collect();
    book.formula_of(middle).into_iter().flat_map(|formula| formula.references()).any(|reference| {
        let owner = |&host: &Point| {
            let mut read = book.grids[reference.sheet].within(reference.from(host));
            read.find_map(|place| layout.owner(reference.sheet, place))
        };
        let owners: FxHashSet<_> = copies.iter().filter_map(owner).collect();
        let is_own = owners.iter().any(|&owner| std::ptr::eq(&layout.variables[owner], variable));
        !is_own && owners.len() > 1 && 3 * owners.len() > 2 * copies.len()
    })
}

/// Gives variables to the text that is data: columns beside a table, a grid's headings, and whatever formulas give or read.
pub fn add_text(book: &Workbook, uses: &[Uses], layout: &mut Layout) {
    let mut blocks = layout.cloned_blocks();
    let mut is_taken: Vec<Vec<bool>> =
        layout.owners.iter().map(|owners| owners.iter().map(Option::is_some).collect()).collect();
    for block in &mut blocks {
        let (sheet, mut beside) = (block[0].sheet, Vec::new());
        for variable in block.iter() {
            for direction in [DOWN, ACROSS] {
                let is_wanted = direction == DOWN || variable.line_direction().is_none();
                let Some(run) = variable.runs[direction].filter(|_| is_wanted) else { continue };
                let edge = variable.core[1 - direction];
                let (before, after) = ((0..edge.first).rev(), edge.last + 1..);
                let sides: [Box<dyn Iterator<Item = i64>>; 2] = match direction {
                    DOWN => [Box::new(before), Box::new(after)],
                    _ => [Box::new(before.take(1)), Box::new(std::iter::empty())],
                };
                for side in sides {
                    for line in side.map(|place| Rect::line(direction, run, place)) {
                        let cells: Vec<usize> =
                            book.grids[sheet].within(line).filter(|&place| !is_taken[sheet][place]).collect();
                        let is_link = |&place: &usize| {
                            matches!(book.formula_of(&book.grids[sheet].cells[place]), Some(Formula::Reference(_)))
                        };
                        let is_echo =
                            cells.iter().any(|place| is_link(place) && !uses[sheet].cells[*place].is_read_as_text)
                                && run.len() <= LONGEST_SPLIT;
                        if 5 * (cells.len() as i64) < 3 * run.len() || is_echo {
                            break;
                        }
                        cells.iter().for_each(|&place| is_taken[sheet][place] = true);
                        let mut text = Variable::new(book, sheet, cells);
                        text.runs[direction] = Some(run);
                        beside.push(text);
                    }
                }
            }
        }
        block.extend(beside);
    }
    for (index, grid) in book.grids.iter().enumerate() {
        let sheet = Sheet::new(book, index, &uses[index]);
        let heads_data = |at: Point| grid.find(moved(at, DOWN, 1)).is_some_and(|below| is_taken[index][below]);
        let is_data = |&place: &usize| {
            let (cell, how) = (&grid.cells[place], sheet.use_of(place));
            let is_only_heading = !how.is_pinned && !how.runs(ACROSS) && heads_data(cell.at);
            !is_taken[index][place]
                && (cell.formula.is_some() || cell.value.text().is_none() || how.is_read_as_text && !is_only_heading)
        };
        let is_link = |&place: &usize| matches!(book.formula_of(&grid.cells[place]), Some(Formula::Reference(_)));
        let (links, others): (Vec<usize>, Vec<usize>) = (0..grid.cells.len()).filter(is_data).partition(is_link);
        // Each link to a heading is a value of its own.
        let is_to_heading = |&place: &usize| {
            let mut links = book.formula_of(&grid.cells[place]).into_iter().flat_map(Formula::references);
            !sheet.use_of(place).is_read_as_text
                && links.all(|link| {
                    book.grids[link.sheet]
                        .within(link.from(grid.cells[place].at))
                        .all(|target| !is_taken[link.sheet][target])
                })
        };
        let (headings, links): (Vec<usize>, Vec<usize>) = links.into_iter().partition(is_to_heading);
        let mut cells = [links, others].concat();
        cells.sort_unstable();
        blocks.extend(blocks::blocks_of(&sheet, cells));
        blocks.push(headings.into_iter().map(|place| Variable::new(book, index, vec![place])).collect());
    }
    layout.adopt(book, blocks);
}
