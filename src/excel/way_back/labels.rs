//! Inputs are read by their places in a range, which is right only while the labels beside it stand as they were written.

use rustc_hash::FxHashSet;

use super::opened::{Opened, Range, items, text};
use crate::diagnostic::Diagnostic;
use crate::xlsx::Address;

/// How far from its range a line of labels is looked for, once it is not where it was written.
const FURTHEST: u32 = 256;

/// The rows of a range, or its columns, and the dimension whose labels stood beside them.
struct Side<'a> {
    opened: &'a Opened,
    range: &'a Range<'a>,
    dim: usize,
    is_across: bool,
}

/// An error for each table that has been sorted, and a warning for each whose labels have been changed.
pub fn check(opened: &Opened, ranges: &[Range], found: &mut Vec<Diagnostic>) {
    let mut seen = FxHashSet::default();
    for range in ranges {
        for entry in items(&range.entry["labels"]) {
            let Some((dim, distance)) = entry[0].as_u64().zip(entry[1].as_u64()) else { continue };
            let dim = dim as usize;
            let side = Side { opened, range, dim, is_across: range.across.contains(&dim) };
            let line = side.edge().saturating_sub(distance as u32);
            if range.dims.contains(&dim) && seen.insert((range.sheet, dim, side.address(line, 0))) {
                found.extend(side.complaint(line));
            }
        }
    }
}

impl Side<'_> {
    /// `line` is the column or the row in which the labels were written.
    fn complaint(&self, line: u32) -> Option<Diagnostic> {
        let (opened, dimension) = (self.opened, &self.opened.dimensions[self.dim]);
        let dims = if self.is_across { &self.range.across } else { &self.range.down };
        let label = |index| dimension.label(opened.position(dims, index, self.dim));
        let written: Vec<_> = (0..opened.size(dims)).map(|index| label(index).trim().to_lowercase()).collect();
        let now = |line, index| {
            let cell = opened.cell(self.range.sheet, self.address(line, index));
            cell.spelt(dimension.ty).unwrap_or_default().to_lowercase()
        };
        let first_change = |line| (0..written.len()).find(|&index| now(line, index) != written[index]);
        first_change(line)?;

        let mut in_order = written.clone();
        in_order.sort_unstable();
        let has_all = |&line: &u32| {
            let known = |index| Some(now(line, index)).filter(|label| in_order.binary_search(label).is_ok());
            (0..written.len()).map(known).collect::<Option<Vec<_>>>().is_some_and(|mut labels| {
                labels.sort_unstable();
                labels == in_order
            })
        };
        let others = (self.edge().saturating_sub(FURTHEST)..self.edge()).rev();
        let rearranged = std::iter::once(line).chain(others).find(has_all);
        let line = rearranged.unwrap_or(line);
        let (index, name) = (first_change(line)?, text(&self.range.entry["table"]));
        let complaint = match rearranged {
            Some(_) => Diagnostic::error(format!(
                "`{name}` has been sorted, so its figures would take the wrong labels"
            ))
            .hint(format!("put the labels of `{}` back in the order in which they were written", dimension.name)),
            None => Diagnostic::warning(format!(
                "the labels of `{name}` have been changed, and this run keeps the old ones"
            ))
            .hint("to run on other labels, give the table with `--table`"),
        };
        let was = format!("this cell was `{}`", label(index));
        Some(complaint.at(opened.place(self.range.sheet, self.address(line, index))).note(was))
    }

    /// The range's first column or, for labels across, its first row.
    fn edge(&self) -> u32 {
        let first = self.range.area.first;
        if self.is_across { first.row } else { first.column }
    }

    fn address(&self, line: u32, index: usize) -> Address {
        let first = self.range.area.first;
        match self.is_across {
            true => Address::new(line, first.column + index as u32),
            false => Address::new(first.row + index as u32, line),
        }
    }
}
