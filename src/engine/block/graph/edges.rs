//! Which cells of its operand a term reads, along each dimension.

use rustc_hash::FxHashMap;

use super::{Graph, Key, Kind, Linear, Place, TermId};
use crate::ir::{DimId, cycles_in_order};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Only the cell at its own position.
    Aligned,
    /// Only earlier steps of a scan in this direction, at most so many back.
    Behind(Direction, usize),
    /// Any cell, so the operand must be complete.
    Anywhere,
}

/// One term reading another, each numbered by its place in some list.
#[derive(Debug, Clone, Copy)]
pub struct Edge {
    pub reader: usize,
    pub read: usize,
    /// Which of the reader's operands it is; `None` where a variable waits for its binder.
    pub slot: Option<usize>,
}

impl Graph<'_> {
    pub fn reach(&self, reader: TermId, slot: usize, dim: DimId) -> Reach {
        let term = &self[reader];
        if !self[term.operands[slot]].free.has(dim) || !term.space().any(|own| own == dim) {
            return Reach::Anywhere;
        }
        match &term.kind {
            Kind::Gather(keys) if slot == 0 => {
                keys.iter().find(|key| key.dim == dim).map_or(Reach::Aligned, |key| self.reach_of(key))
            }
            Kind::Batch(_, reads) if reads[slot].contains(&dim) => Reach::Anywhere,
            _ => Reach::Aligned,
        }
    }

    pub(super) fn reach_of(&self, key: &Key) -> Reach {
        if let Some(direction) = key.earlier {
            return Reach::Behind(direction, usize::MAX);
        }
        let Place::Linear(linear) = &key.place else { return Reach::Anywhere };
        match linear.plus(-1, &Linear::along(key.dim, 0, 1)).map(|shift| shift.range(|dim| self.span(dim))) {
            Some((low, ..0.0)) => Reach::Behind(Direction::Forward, -low as usize),
            Some((1.0.., high)) => Reach::Behind(Direction::Backward, high as usize),
            _ => Reach::Anywhere,
        }
    }

    /// The edges among `terms`, less those that read an earlier step of one of `scans`.
    pub fn edges(&self, terms: &[TermId], scans: &[(DimId, Direction)], with_binders: bool) -> Vec<Edge> {
        let numbers: FxHashMap<TermId, usize> = terms.iter().copied().zip(0..).collect();
        let mut edges = Vec::new();
        for (reader, &term) in terms.iter().enumerate() {
            for (slot, operand) in self[term].operands.iter().enumerate() {
                let Some(&read) = numbers.get(operand) else { continue };
                let is_carried = |&(dim, direction): &(DimId, Direction)| matches!(self.reach(term, slot, dim), Reach::Behind(behind, _) if behind == direction);
                if !(slot == 0 && matches!(self[term].kind, Kind::Gather(_)) && scans.iter().any(is_carried)) {
                    edges.push(Edge { reader, read, slot: Some(slot) });
                }
                if slot == 0 && with_binders && self[term].is_binder() {
                    edges.push(Edge { reader: read, read: reader, slot: None });
                }
            }
        }
        edges
    }

    /// The numbers of `count` terms grouped by cycle, each group after all that it reads; and each term's group.
    pub fn groups(count: usize, edges: &[Edge]) -> (Vec<Vec<usize>>, Vec<usize>) {
        let groups = if edges.iter().all(|edge| edge.read < edge.reader) {
            (0..count).map(|number| vec![number]).collect()
        } else {
            cycles_in_order(count, edges.iter().map(|edge| (edge.reader, edge.read)))
        };
        let mut group_of = vec![0; count];
        for (group, members) in groups.iter().enumerate() {
            members.iter().for_each(|&member| group_of[member] = group);
        }
        (groups, group_of)
    }
}
