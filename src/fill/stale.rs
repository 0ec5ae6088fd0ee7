//! The formulas that may depend on cells that have changed.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::xlsx::formula::{Formula, Point, Rect, Workbook};

/// A sheet and a cell of it.
type Cell = (usize, Point);

/// For each direction, the power of two that a block of cells spans.
type Level = [u32; 2];

pub fn formulas(book: &Workbook, mut changed: Vec<Cell>) -> FxHashSet<Cell> {
    let mut stale = FxHashSet::default();
    if changed.is_empty() {
        return stale;
    }
    let is_opaque: Vec<bool> =
        book.formulas.iter().map(|formula| formula.parts().any(|part| hides_what_it_reads(part, book))).collect();
    let mut readers = FxHashMap::<(usize, Rect), Vec<Cell>>::default();
    for (sheet, grid) in book.grids.iter().enumerate() {
        for (at, id) in grid.cells.iter().filter_map(|cell| Some((cell.at, cell.formula?))) {
            if is_opaque[id] {
                stale.insert((sheet, at));
                changed.push((sheet, at));
                continue;
            }
            for reference in book.formulas[id].references() {
                let read = reference.from(at).shared(Rect::SHEET).unwrap_or(Rect::SHEET);
                readers.entry((reference.sheet, read)).or_default().push((sheet, at));
            }
        }
    }

    // A range is filed under the blocks of about its own size that it touches, which are four at most.
    let mut blocks = FxHashMap::<(usize, Level, Point), Vec<Rect>>::default();
    let block = |at: Point, level: Level| [at[0] >> level[0], at[1] >> level[1]];
    for &(sheet, rect) in readers.keys() {
        let level = rect.0.map(|run| (run.len() as u64).next_power_of_two().ilog2());
        for at in Rect::at(block(rect.first(), level)).joined(Rect::at(block(rect.last(), level))).points() {
            blocks.entry((sheet, level, at)).or_default().push(rect);
        }
    }
    let levels: FxHashSet<Level> = blocks.keys().map(|&(_, level, _)| level).collect();
    while let Some((sheet, at)) = changed.pop() {
        for &level in &levels {
            let Some(rects) = blocks.get_mut(&(sheet, level, block(at, level))) else { continue };
            for rect in rects.extract_if(.., |rect| rect.contains(at)) {
                changed.extend(
                    readers.remove(&(sheet, rect)).into_iter().flatten().filter(|&reader| stale.insert(reader)),
                );
            }
        }
    }
    stale
}

fn hides_what_it_reads(part: &Formula, book: &Workbook) -> bool {
    let size = |operand: &Formula| {
        if let Formula::Reference(reference) = operand {
            Some(reference.from([0, 0]).0.map(|run| run.len()))
        } else {
            None
        }
    };
    match part {
        Formula::Beyond(_) => true,
        // These stretch their last range to the size of their first.
        Formula::Apply(name, operands) if name == "SUMIF" || name == "AVERAGEIF" => {
            operands.get(2).is_some_and(|summed| size(summed) != size(&operands[0]))
        }
        Formula::Apply(name, _) => {
            ["INDIRECT", "OFFSET", ":"].contains(&name.as_str())
                || book
                    .outline
                    .names
                    .iter()
                    .any(|lambda| lambda.name.eq_ignore_ascii_case(name) && lambda.formula.contains("LAMBDA"))
        }
        _ => false,
    }
}
