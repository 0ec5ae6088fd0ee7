//! The classic mistakes of spreadsheets. The model keeps them, since it computes as the workbook did.

use super::Draft;
use crate::format::general;
use crate::xlsx::formula::{ACROSS, Cell, DOWN, Formula, Point, Rect, Reference, Run};

/// A sum that covers less of its column than this is a subtotal.
const LEAST_SHARE: f64 = 0.6;
const TOTALS: [&str; 5] = ["SUM", "AVERAGE", "SUMPRODUCT", "NPV", "SUBTOTAL"];

pub struct Finding {
    pub sheet: usize,
    pub at: Point,
    pub what: String,
}

pub fn find(draft: Draft) -> Vec<Finding> {
    let Draft { book, layout, definitions } = draft;
    let mut findings = Vec::new();
    for (variable, definition) in layout.variables.iter().zip(definitions) {
        let sheet = variable.sheet;
        for judgement in definition.overrides.iter().filter(|judgement| judgement.is_suspect) {
            let cell = &book.grids[sheet].cells[judgement.place];
            let is_typed = book.formula_of(cell).is_none_or(|formula| formula.references().next().is_none());
            let what = match (is_typed, cell.value.number()) {
                (true, Some(number)) => {
                    format!("a constant, {}, is typed over the formula of `{}`", general(number), variable.name)
                }
                (true, None) => format!("a constant is typed over the formula of `{}`", variable.name),
                (false, _) => format!("the formula differs from its neighbours in `{}`", variable.name),
            };
            findings.push(Finding { sheet, at: cell.at, what });
        }
        for cell in variable.cells_in(book) {
            let calls = book.formula_of(cell).into_iter().flat_map(Formula::parts);
            let what = calls.filter_map(|part| match part {
                Formula::Apply(name, operands) => slip(draft, sheet, cell, name, operands),
                _ => None,
            });
            findings.extend(what.take(1).map(|what| Finding { sheet, at: cell.at, what }));
        }
    }
    findings.sort_by_key(|finding| (finding.sheet, finding.at));
    findings
}

fn slip(draft: Draft, sheet: usize, cell: &Cell, name: &str, operands: &[Formula]) -> Option<String> {
    match operands {
        [only @ Formula::Apply(sign, _)] if ["MIN", "MAX"].contains(&name) && ["+", "-"].contains(&sign.as_str()) => {
            let is_one_number = only.references().all(Reference::is_one_cell);
            is_one_number.then(|| format!("the {name} of one number changes nothing; a `, 0` may be missing"))
        }
        _ if TOTALS.contains(&name) => operands.iter().find_map(|operand| {
            let Formula::Reference(range) = operand else { return None };
            let left_out = left_out(draft, sheet, cell, range)?;
            Some(format!("the {name} of {} stops short, and leaves out {left_out}", range.from(cell.at)))
        }),
        _ => None,
    }
}

/// The numbers at one end of a variable's row or column that a range misses, and that nothing else in the formula reads.
fn left_out(draft: Draft, sheet: usize, cell: &Cell, range: &Reference) -> Option<Rect> {
    let Draft { book, layout, .. } = draft;
    let (rect, grid) = (range.from(cell.at), &book.grids[range.sheet]);
    let way = [DOWN, ACROSS].into_iter().find(|&way| rect[way].len() > 1 && rect[1 - way].len() == 1)?;
    let owner = layout.owner(range.sheet, grid.within(rect).next()?)?;
    let core = layout.variables[owner].core[way];
    // A range that moves or grows along its line, as copies of its formula go by, is meant to be a part.
    let host = &layout.variables[layout.owner_at(book, sheet, cell.at)?];
    let moves = |own: usize| host.runs[own].is_some() && range.edges[way].iter().any(|edge| edge.slopes[own] != 0);
    let is_below = sheet == range.sheet && rect[1 - way].contains(cell.at[1 - way]);
    let is_forecast = std::ptr::eq(host, &layout.variables[owner])
        && host.cells_in(book).filter(|other| other.formula == cell.formula).nth(1).is_some();
    if is_forecast
        || moves(DOWN)
        || moves(ACROSS)
        || !is_below && (rect[way].len() as f64) < LEAST_SHARE * core.len() as f64
    {
        return None;
    }
    let formula = book.formula_of(cell)?;
    let is_missed = |&place: &usize| {
        let other = &grid.cells[place];
        let is_read =
            formula.references().any(|read| read.sheet == range.sheet && read.from(cell.at).contains(other.at));
        let is_itself = range.sheet == sheet && other.at == cell.at;
        layout.owner(range.sheet, place) == Some(owner) && other.value.text().is_none() && !is_read && !is_itself
    };
    let missed =
        |run: Run| Rect::around(grid.within(rect.with(way, run)).filter(is_missed).map(|place| grid.cells[place].at));
    let after = (rect[way].last < core.last).then(|| missed(Run::new(rect[way].last + 1, core.last))).flatten();
    let before = (rect[way].first > core.first).then(|| missed(Run::new(core.first, rect[way].first - 1))).flatten();
    // Leaving out the opening figure is common and meant, unless the total stands right under its column.
    match (before, after) {
        (None, Some(after)) => Some(after),
        (Some(before), None) if is_below && before.size() < rect.size() => Some(before),
        _ => None,
    }
}
