//! Which rows a table has, in what order, and where its subtotals fall.

use std::cmp::Ordering;

use super::sheet::Sheet;
use crate::ir::exhibit::{Item, Level, Table};
use crate::ir::{NodeId, Type, cell};

/// The position of a row whose grouping column is blank.
pub const NO_GROUP: usize = usize::MAX;

pub struct Entry {
    /// Along each level of `down`.
    pub positions: Vec<usize>,
    /// For a total: how many levels it keeps.
    pub depth: Option<usize>,
    /// The first level at which it differs from the row before.
    pub first_change: usize,
}

impl Sheet<'_> {
    /// The rows that these items need, and how many more have been cut.
    pub fn entries(&mut self, table: &Table, filter: Option<NodeId>, items: &[Item]) -> (Vec<Entry>, usize) {
        let dims = table.row_dims();
        let mut offsets = self.passing(filter, &dims);
        let cut = offsets.len().saturating_sub(self.most_rows);
        if table.structure().next().is_none() {
            offsets.truncate(self.most_rows);
        }
        let mut rows: Vec<(Vec<usize>, f64)> = Vec::new();
        for offset in offsets {
            self.instance.move_to(&dims, offset, &mut self.point);
            let positions = table.down.iter().map(|level| self.position(level)).collect();
            rows.push((positions, table.sort.map_or(0.0, |sort| self.read(sort))));
        }
        self.sort(table, &mut rows);
        rows.truncate(self.most_rows);
        let has_total = |depth| items.iter().any(|item| item.totals.iter().any(|total| total.depth == Some(depth)));
        let (mut entries, mut starts, mut first_change) = (Vec::new(), vec![0; table.down.len()], 0);
        for (index, (positions, _)) in rows.iter().enumerate() {
            entries.push(Entry { positions: positions.clone(), depth: None, first_change });
            let differs = |(next, _): &(Vec<usize>, f64)| positions.iter().zip(next).position(|(a, b)| a != b);
            first_change = rows.get(index + 1).and_then(differs).unwrap_or(0);
            for depth in (first_change + 1..table.down.len()).rev() {
                let count = index + 1 - std::mem::replace(&mut starts[depth], index + 1);
                let repeats_total = count == rows.len() && has_total(0);
                if has_total(depth) && count > 1 && !repeats_total && !positions[..depth].contains(&NO_GROUP) {
                    entries.push(Entry { positions: positions.clone(), depth: Some(depth), first_change: depth - 1 });
                }
            }
        }
        if has_total(0) {
            entries.push(Entry { positions: Vec::new(), depth: Some(0), first_change: 0 });
        }
        (entries, cut)
    }

    pub fn move_to_entry(&mut self, table: &Table, entry: &Entry) {
        for (level, &position) in table.down.iter().zip(&entry.positions).filter(|(_, at)| **at != NO_GROUP) {
            self.point[level.dim] = position;
        }
    }

    fn position(&self, level: &Level) -> usize {
        match level.key.map(|key| self.read(key)) {
            None => self.point[level.dim],
            Some(key) if key.is_nan() => NO_GROUP,
            Some(key) => self.instance.labels(level.dim).find(key, self.instance.texts()).unwrap_or(NO_GROUP),
        }
    }

    /// The sort key orders the outermost level that settles it, so groups stay together.
    fn sort(&self, table: &Table, rows: &mut [(Vec<usize>, f64)]) {
        let key = table.sort.map(|sort| &self.instance.program[sort]);
        let level = key.and_then(|key| table.down.iter().rposition(|level| key.shape.has(level.dim))).unwrap_or(0);
        let by_key = |a: f64, b: f64| match key {
            _ if a.is_nan() || b.is_nan() => a.is_nan().cmp(&b.is_nan()),
            Some(key) if key.ty == Type::Text => self.instance.texts().compare(a, b),
            _ => cell::significant(a).partial_cmp(&cell::significant(b)).unwrap_or(Ordering::Equal),
        };
        rows.sort_by(|(a, a_key), (b, b_key)| {
            a[..level].cmp(&b[..level]).then_with(|| by_key(*a_key, *b_key)).then_with(|| a.cmp(b))
        });
    }
}
