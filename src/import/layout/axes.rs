//! Gives each variable its dimensions. Tables share one when they share labels, or read each other row for row.

use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::lines::may_widen;
use super::uses::Uses;
use super::{Dimension, Labels, Layout, Variable, VariableId};
use crate::xlsx::formula::{ACROSS, ARRAY, Cell, DOWN, Formula, Rect, Run, Workbook};

/// How far before a table its labels may stand: columns to the left, and rows above.
const FURTHEST_LABELS: [i64; 2] = [3, 400];

/// A variable's side.
type Side = (VariableId, usize);

/// The rows or the columns of a block.
struct Axis {
    direction: usize,
    run: Run,
    variables: Vec<VariableId>,
}

pub fn assign(book: &Workbook, uses: &[Uses], layout: &mut Layout) {
    let links = links(book, layout);
    mark_labels(book, uses, layout);
    widen(uses, layout, &links);
    let axes = axes(layout);
    let mut axis_of: FxHashMap<Side, usize> = FxHashMap::default();
    for (index, axis) in axes.iter().enumerate() {
        axis_of.extend(axis.variables.iter().map(|&variable| ((variable, axis.direction), index)));
    }
    let of_grid = |variable| Some((*axis_of.get(&(variable, DOWN))?, *axis_of.get(&(variable, ACROSS))?));
    let mut sharing = Sharing {
        groups: UnionFind::new(axes.len()),
        labels: axes.iter().map(|axis| labels_of(book, layout, axis)).collect(),
        grids: (0..layout.variables.len()).filter_map(of_grid).collect(),
    };
    let mut with_labels: FxHashMap<Labels, Vec<usize>> = FxHashMap::default();
    for axis in 0..axes.len() {
        if let Some(same) = sharing.labels[axis].clone().map(|labels| with_labels.entry(labels).or_default())
            && !same.iter().any(|&other| sharing.unite(other, axis))
        {
            same.push(axis);
        }
    }
    for link in &links {
        let (reader, read) = (axis_of[&link.reader], axis_of[&link.read]);
        if axes[reader].run.shifted(link.offset) == axes[read].run {
            sharing.unite(read, reader);
        }
    }
    let mut in_same_place = FxHashMap::default();
    for (index, axis) in axes.iter().enumerate() {
        let place = (layout.variables[axis.variables[0]].sheet, axis.direction, axis.run);
        in_same_place.insert(place, index).map(|earlier| sharing.unite(earlier, index));
    }
    let mut dimensions = FxHashMap::default();
    for (index, axis) in axes.iter().enumerate() {
        let group = sharing.groups.find_mut(index);
        let dimension = *dimensions.entry(group).or_insert_with(|| {
            let labels = sharing.labels[group].clone().unwrap_or(Labels::positions(axis.run.len()));
            layout.dimensions.push(Dimension { name: String::new(), label: None, labels, twin: String::new() });
            layout.dimensions.len() - 1
        });
        axis.variables.iter().for_each(|&variable| layout.variables[variable].dims[axis.direction] = Some(dimension));
    }
}

struct Sharing {
    groups: UnionFind<usize>,
    /// For the axis that stands for each group.
    labels: Vec<Option<Labels>>,
    /// The two axes of each grid, which must stay apart.
    grids: Vec<(usize, usize)>,
}

impl Sharing {
    fn unite(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.groups.find_mut(a), self.groups.find_mut(b));
        let is_of_both = |&(down, across): &(usize, usize)| {
            [(a, b), (b, a)].contains(&(self.groups.find(down), self.groups.find(across)))
        };
        let differ = matches!((&self.labels[a], &self.labels[b]), (Some(a), Some(b)) if a != b);
        if a != b && !differ && !self.grids.iter().any(is_of_both) {
            let labels = self.labels[a].take().or(self.labels[b].take());
            self.groups.union(a, b);
            self.labels[self.groups.find_mut(a)] = labels;
        }
        self.groups.equiv(a, b)
    }
}

/// Copies of a formula that step along one variable's side as they step along their own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Link {
    reader: Side,
    read: Side,
    offset: i64,
}

fn links(book: &Workbook, layout: &Layout) -> Vec<Link> {
    let mut links = indexmap::IndexSet::new();
    for (sheet, grid) in book.grids.iter().enumerate() {
        for (hosts, id) in grid.copies() {
            let host = hosts.0.map(|run| (run.first + run.last + 1) / 2);
            let Some(reader) = layout.owner_at(book, sheet, host) else { continue };
            for reference in book.formulas[id].references() {
                let at = reference.from(host).last();
                let Some(read) = layout.owner_at(book, reference.sheet, at) else { continue };
                for (own, other) in [(DOWN, DOWN), (ACROSS, ACROSS), (DOWN, ACROSS), (ACROSS, DOWN)] {
                    let has_runs =
                        layout.variables[reader].runs[own].is_some() && layout.variables[read].runs[other].is_some();
                    let is_array = book.formulas[id].operands_of(ARRAY).is_some()
                        && reference.from(host)[other].len() == hosts[own].len();
                    if has_runs && is_array && own == other {
                        links.insert(Link {
                            reader: (reader, own),
                            read: (read, other),
                            offset: at[other] - hosts[own].last,
                        });
                    } else if has_runs && reference.edges[other][1].slopes[own] == 1 {
                        links.insert(Link {
                            reader: (reader, own),
                            read: (read, other),
                            offset: at[other] - host[own],
                        });
                    }
                }
            }
        }
    }
    links.into_iter().collect()
}

/// The first constants of a block are its labels if they look the part, and so is any line that repeats them.
fn mark_labels(book: &Workbook, uses: &[Uses], layout: &mut Layout) {
    let mut firsts: FxHashMap<(usize, usize), Option<Labels>> = FxHashMap::default();
    for variable in &mut layout.variables {
        let counts_on = |cell: &Cell, part: &Formula| match part {
            Formula::Reference(read) => read.sheet == variable.sheet && variable.core.covers(read.from(cell.at)),
            Formula::Apply(name, _) => name == "+",
            other => matches!(other, Formula::Number(_)),
        };
        let is_own =
            |cell: &Cell| book.formula_of(cell).is_none_or(|formula| formula.parts().all(|part| counts_on(cell, part)));
        let Some(way) = variable.line_direction().filter(|_| variable.cells_in(book).all(is_own)) else { continue };
        let is_read = variable.cells.iter().any(|&place| uses[variable.sheet].cells[place].is_read);
        let is_full = variable.cells.len() as i64 == variable.frame().size();
        let labels = Labels::of(book, &variable.cells_in(book).collect::<Vec<_>>(), is_read).filter(|_| is_full);
        if labels.is_some() || variable.cells_in(book).all(|cell| cell.value.text().is_none()) {
            variable.is_labels =
                *firsts.entry((variable.block, way)).or_insert(labels.clone()) == labels && labels.is_some();
        }
    }
}

/// A forecast that fills only the later columns of a sheet takes the columns of the history that it reads.
fn widen(uses: &[Uses], layout: &mut Layout, links: &[Link]) {
    let is_fixed =
        |variable: &Variable| variable.is_labels || uses[variable.sheet].cells[variable.cells[0]].is_in_matrix;
    let side_of = |variable: &Variable, way: usize| (variable.block, way, variable.runs[way]);
    let blocks: Vec<_> = layout.blocks().collect();
    let mut counts: FxHashMap<_, usize> = FxHashMap::default();
    for (variable, way) in layout.variables.iter().flat_map(|variable| [(variable, DOWN), (variable, ACROSS)]) {
        *counts.entry((variable.sheet, way, variable.runs[way])).or_default() += 1;
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for link in links.iter().filter(|link| link.offset == 0 && link.reader.1 == link.read.1) {
            for (narrow, wide) in [(link.reader.0, link.read.0), (link.read.0, link.reader.0)] {
                let (way, narrow, wide) = (link.reader.1, &layout.variables[narrow], &layout.variables[wide]);
                let (Some(run), Some(to)) = (narrow.runs[way], wide.runs[way]) else { continue };
                // One odd row does not widen a whole sheet.
                let count = |run: Run| counts.get(&(wide.sheet, way, Some(run))).copied().unwrap_or(0);
                if narrow.sheet != wide.sheet || run == to || !may_widen(run, to) || 4 * count(to) < count(run) {
                    continue;
                }
                let (side, block) = (side_of(narrow, way), blocks[narrow.block].clone());
                let members: Vec<_> =
                    layout.variables[block].iter_mut().filter(|member| side_of(member, way) == side).collect();
                if !members.iter().any(|member| is_fixed(member)) {
                    members.into_iter().for_each(|member| member.runs[way] = Some(to));
                    has_changed = true;
                }
            }
        }
    }
}

/// Rows first, so that it is the columns of a square grid that take a second dimension.
fn axes(layout: &Layout) -> Vec<Axis> {
    let mut axes: IndexMap<_, Axis> = IndexMap::new();
    for direction in [DOWN, ACROSS] {
        for (id, variable) in layout.variables.iter().enumerate() {
            if let Some(run) = variable.runs[direction] {
                let axis = Axis { direction, run, variables: Vec::new() };
                axes.entry((variable.block, direction, run)).or_insert(axis).variables.push(id);
            }
        }
    }
    axes.into_values().collect()
}

fn labels_of(book: &Workbook, layout: &Layout, axis: &Axis) -> Option<Labels> {
    let members = || axis.variables.iter().map(|&variable| &layout.variables[variable]);
    if let Some(own) = members().find(|variable| variable.is_labels) {
        return Labels::of(book, &own.cells_in(book).collect::<Vec<_>>(), false);
    }
    let first = members().min_by_key(|variable| variable.core[1 - axis.direction].first)?;
    let (grid, edge) = (&book.grids[first.sheet], first.core[1 - axis.direction].first);
    // A statement's years may head a whole sheet, but a grid's labels stand by it.
    let furthest = FURTHEST_LABELS[if first.line_direction().is_some() { axis.direction } else { DOWN }];
    let is_clear = |&place: &i64| {
        let mut owners = grid
            .within(Rect::line(axis.direction, axis.run, place))
            .filter_map(|place| layout.owner(first.sheet, place));
        axis.direction == ACROSS || owners.all(|owner| layout.variables[owner].runs[DOWN] == Some(axis.run))
    };
    ((edge - furthest).max(0)..edge).rev().take_while(is_clear).find_map(|place| {
        let label = |at| {
            let place = grid.find(at)?;
            layout
                .owner(first.sheet, place)
                .is_none_or(|owner| layout.variables[owner].is_labels)
                .then(|| &grid.cells[place])
        };
        let cells: Vec<_> = Rect::line(axis.direction, axis.run, place).points().map(label).collect::<Option<_>>()?;
        Labels::of(book, &cells, false)
    })
}
