//! An empty cell with a caption, which only arithmetic reads, is an input that happens to be 0.

use indexmap::IndexSet;

use crate::xlsx::formula::{ACROSS, Cell, Formula, Grid, Point, Rect, Reference, Value, Workbook, moved};

const MOST_CELLS: usize = 500;
const FURTHEST_CAPTION: i64 = 2;

pub fn fill(book: &mut Workbook) {
    let mut empties: IndexSet<(usize, Point)> = IndexSet::new();
    let mut other_reads: Vec<(usize, Rect)> = Vec::new();
    for (hosts, id) in book.grids.iter().flat_map(Grid::copies) {
        visit(&book.formulas[id], false, &mut |reference, is_arithmetic| {
            let (grid, rect) = (&book.grids[reference.sheet], reference.swept(hosts));
            let caption = || (1..=FURTHEST_CAPTION).find_map(|left| grid.get(moved(rect.first(), ACROSS, -left)));
            if !is_arithmetic {
                other_reads.push((reference.sheet, rect));
            } else if rect.size() == 1
                && grid.get(rect.first()).is_none()
                && caption().is_some_and(|cell| cell.value.text().is_some())
            {
                empties.insert((reference.sheet, rect.first()));
            }
        });
    }
    empties.truncate(MOST_CELLS);
    empties.retain(|&(sheet, at)| !other_reads.iter().any(|&(read, rect)| read == sheet && rect.contains(at)));
    for (sheet, grid) in book.grids.iter_mut().enumerate() {
        let zero = |&(_, at): &(usize, Point)| Cell { at, value: Value::Number(0.0), formula: None, style: 0 };
        grid.add(empties.iter().filter(|(own, _)| *own == sheet).map(zero).collect());
    }
}

fn visit(formula: &Formula, is_arithmetic: bool, found: &mut impl FnMut(&Reference, bool)) {
    match formula {
        Formula::Reference(reference) => found(reference, is_arithmetic),
        Formula::Apply(name, operands) => {
            let is_arithmetic = ["+", "-", "*", "/", "^", "%"].contains(&name.as_str());
            operands.iter().for_each(|operand| visit(operand, is_arithmetic, found));
        }
        _ => {}
    }
}
