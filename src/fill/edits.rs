//! The cells that change: those that are filled, and the formulas whose saved results that makes stale.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::fit::Fit;
use super::labels::Finder;
use super::targets::{Target, Wanted, What};
use super::{Template, stale};
use crate::diagnostic::Diagnostic;
use crate::engine::Instance;
use crate::exhibit::{Speller, value_format};
use crate::functions::operators::LONGEST_TEXT;
use crate::ir::{DimId, ErrorKind, Type, cell};
use crate::xlsx::Area;
use crate::xlsx::formula::{DOWN, Grid, Point, Rect, Value, address};

#[derive(Debug, Clone, PartialEq)]
pub enum Edit {
    /// `None` empties the cell.
    Set(Option<Value>),
    /// A serial number, which needs a date's format if the cell has none.
    Date(f64),
    DropResult,
}

pub struct Edits {
    pub sheets: Vec<BTreeMap<Point, Edit>>,
    pub filled: usize,
    pub stale: usize,
}

/// A sheet as it is being filled.
pub struct Sheet<'a> {
    pub index: usize,
    /// What to add to its dates for the 1900 system.
    pub epoch: f64,
    grid: &'a Grid,
    targets: Vec<Rect>,
    /// Each filled cell, and what filled it.
    edits: FxHashMap<Point, (Edit, &'a str)>,
    /// The filled cells that are a dimension's labels.
    labels: FxHashSet<Point>,
}

impl Sheet<'_> {
    pub fn is_target(&self, at: Point) -> bool {
        self.targets.iter().any(|target| target.contains(at))
    }

    /// Whether a merged cell hides it.
    pub fn is_covered(&self, at: Point) -> bool {
        self.grid.merged.iter().any(|merged| merged.contains(at) && merged.first() != at)
    }

    /// What the cell will hold, unless that is a result.
    pub fn label(&self, at: Point) -> Option<Value> {
        match self.edits.get(&at) {
            Some((Edit::Set(value), _)) if self.labels.contains(&at) => value.clone(),
            Some(&(Edit::Date(day), _)) if self.labels.contains(&at) => Some(Value::Number(day)),
            _ => {
                let value = &self.grid.get(at)?.value;
                (!value.text().is_some_and(|text| text.trim().is_empty()) && !self.is_target(at)).then(|| value.clone())
            }
        }
    }
}

struct Filler<'a> {
    template: &'a Template,
    instance: &'a Instance,
    sheet: Sheet<'a>,
    /// The template's labels that results were matched to.
    followed: Vec<Point>,
    found: &'a mut Vec<Diagnostic>,
}

pub fn of(template: &Template, instance: &Instance, targets: &[Target], found: &mut Vec<Diagnostic>) -> Edits {
    let book = &template.book;
    let epoch = if book.outline.has_1904_dates { 1462.0 } else { 0.0 };
    let (mut edits, mut followed) = (Edits { sheets: Vec::new(), filled: 0, stale: 0 }, Vec::new());
    for (index, grid) in book.grids.iter().enumerate() {
        let own: Vec<&Target> = targets.iter().filter(|target| target.sheet == index).collect();
        let sheet = Sheet {
            index,
            epoch,
            grid,
            targets: Vec::new(),
            edits: FxHashMap::default(),
            labels: FxHashSet::default(),
        };
        let mut filler = Filler { template, instance, sheet, followed: Vec::new(), found };
        filler.fill(&own);
        followed.extend(filler.followed.into_iter().map(|at| (index, at)));
        edits.filled += filler.sheet.edits.len();
        let is_change = |(at, edit): &(Point, Edit)| *edit != Edit::Set(grid.get(*at).map(|cell| cell.value.clone()));
        edits.sheets.push(filler.sheet.edits.into_iter().map(|(at, (edit, _))| (at, edit)).filter(is_change).collect());
    }
    let changed = edits.sheets.iter().enumerate().flat_map(|(sheet, edits)| edits.keys().map(move |&at| (sheet, at)));
    let stale = stale::formulas(book, changed.collect());
    if let Some(&(sheet, at)) = followed.iter().find(|label| stale.contains(label)) {
        let error =
            Diagnostic::error("this label is a formula of cells that are filled, so results cannot be matched to it");
        found.push(
            error
                .at(template.place(sheet, address(at)))
                .hint("clear the labels, and name their range after the dimension"),
        );
    }
    edits.stale = stale.len();
    for (sheet, at) in stale {
        edits.sheets[sheet].insert(at, Edit::DropResult);
    }
    edits
}

impl<'a> Filler<'a> {
    /// Labels come first, since results are matched to them.
    fn fill(&mut self, targets: &[&'a Target]) {
        let (mut labels, mut values) = (Vec::new(), Vec::new());
        let mut repeated = IndexMap::<&Wanted, Vec<Area>>::new();
        for &Target { area, ref what, .. } in targets.iter().copied() {
            match what {
                &What::Labels(dim) if self.needs_labels(area, dim) => {
                    labels.push((area, dim, self.instance.program[dim].name.as_str()))
                }
                What::Labels(_) => continue,
                What::Value(wanted) if let Some(dim) = self.dimension(wanted) => {
                    labels.push((area, dim, wanted.spelling()))
                }
                What::Value(wanted) if wanted.is_placeholder && !self.dims(wanted).is_empty() => {
                    repeated.entry(wanted).or_default().push(area)
                }
                What::Value(wanted) => values.push((area, wanted)),
                What::Sentence(parts, end) => self.sentence(area, parts, end),
            }
            self.sheet.targets.push(area.into());
        }
        // A placeholder that is copied over a rectangle makes it the value's range.
        values.extend(
            repeated
                .into_iter()
                .flat_map(|(wanted, cells)| rectangles(&cells).into_iter().map(move |area| (area, wanted))),
        );
        for (area, dim, name) in labels {
            let labels = self.instance.labels(dim);
            self.place(area, name, &[dim], &labels.cells, labels.ty);
            self.sheet.labels.extend(self.sheet.edits.keys().filter(|&&at| Rect::from(area).contains(at)));
        }
        for (area, wanted) in values {
            let Some(node) = wanted.value(self.instance).map(|value| self.instance.program[value].node) else {
                continue;
            };
            self.place(
                area,
                wanted.spelling(),
                self.dims(wanted),
                &self.instance.arrays[&node],
                self.instance.program[node].ty,
            );
        }
    }

    fn dims(&self, wanted: &Wanted) -> &'a [DimId] {
        let program = &*self.instance.program;
        wanted.value(self.instance).map_or(&[], |value| &program[program[value].node].shape)
    }

    /// The dimension whose name a range in `fill` is given.
    fn dimension(&self, wanted: &Wanted) -> Option<DimId> {
        self.dims(wanted)
            .iter()
            .copied()
            .find(|&dim| !wanted.is_placeholder && self.instance.program[dim].name == wanted.spelling())
    }

    /// A range that computes its labels, or has them all in an order of its own, is left as it is.
    fn needs_labels(&self, area: Area, dim: DimId) -> bool {
        let (grid, finder) = (self.sheet.grid, Finder::new(self.instance, dim, self.sheet.epoch));
        let cells = || grid.within(area.into()).map(|place| &grid.cells[place]);
        let positions: FxHashSet<usize> = cells().filter_map(|cell| finder.position(&cell.value)).collect();
        positions.len() < self.instance.length(dim) && cells().all(|cell| cell.formula.is_none())
    }

    fn place(&mut self, area: Area, name: &'a str, dims: &[DimId], cells: &[f64], ty: Type) {
        let fit = Fit { template: self.template, instance: self.instance, sheet: &self.sheet, area, name, dims, cells };
        let outcome = fit.fit().and_then(|fitted| {
            fitted
                .cells
                .iter()
                .try_for_each(|&(at, offset)| self.set(at, self.edit(cells[offset], ty), name, area))
                .map(|()| fitted)
        });
        match outcome {
            Ok(fitted) => {
                self.found.extend(fitted.warnings);
                self.followed.extend(fitted.labels);
            }
            Err(error) => self.found.push(error),
        }
    }

    fn sentence(&mut self, area: Area, parts: &'a [(String, Wanted)], end: &str) {
        let (instance, speller, mut text) = (self.instance, Speller::new(self.instance), String::new());
        for (before, wanted) in parts {
            let Some(value) = wanted.value(instance) else { continue };
            let node = instance.program[value].node;
            let &[cell] = &instance.arrays[&node][..] else {
                return self.place(area, wanted.spelling(), self.dims(wanted), &instance.arrays[&node], Type::Blank);
            };
            let format = value_format(instance, node);
            text += before;
            text += speller.figure(cell, instance.program[node].ty, format.as_deref()).trim();
        }
        let outcome =
            self.set(Rect::from(area).first(), Edit::Set(Some(Value::Text((text + end).into()))), "the text", area);
        self.found.extend(outcome.err());
    }

    fn edit(&self, cell: f64, ty: Type) -> Edit {
        let text = || Value::Text(cell::spell(cell, ty, self.instance.texts()).into());
        Edit::Set(match ty {
            _ if cell.is_nan() => ErrorKind::of(cell).map(Value::Error),
            Type::Date if cell >= self.sheet.epoch => return Edit::Date(cell - self.sheet.epoch),
            Type::Boolean => Some(Value::Boolean(cell != 0.0)),
            Type::Text | Type::Date => Some(text()),
            Type::Period if cell > 9999.0 => Some(text()),
            _ => Some(Value::Number(cell)),
        })
    }

    fn set(&mut self, at: Point, edit: Edit, name: &'a str, area: Area) -> Result<(), Diagnostic> {
        let (sheet, old) = (&self.sheet, self.sheet.grid.get(at));
        let is_header = |table: &crate::xlsx::NamedTable| {
            table.sheet == sheet.index
                && table.header_rows > 0
                && table.area.contains(address(at))
                && i64::from(table.area.first.row) == at[DOWN]
        };
        let (why, hint) = match &edit {
            _ if old.is_some_and(|old| old.formula.is_some()) => {
                ("holds a formula".into(), "clear the cell in the template, or leave it out of the range")
            }
            _ if sheet.is_covered(at) => {
                ("is hidden by a merged cell".into(), "unmerge it, or leave it out of the range")
            }
            _ if self.template.book.outline.tables.iter().any(is_header) => {
                ("is the header of a table".into(), "leave it out of the range")
            }
            Edit::Set(Some(Value::Text(text))) if text.encode_utf16().count() > LONGEST_TEXT => {
                ("cannot hold so long a text".into(), "Excel's limit is 32,767 characters")
            }
            _ => match sheet.edits.get(&at) {
                Some((other, owner)) if *other != edit => {
                    (format!("is filled with `{owner}` too"), "give each its own cells")
                }
                _ => {
                    self.sheet.edits.insert(at, (edit, name));
                    return Ok(());
                }
            },
        };
        let message = format!("`{name}` cannot fill {}: {} {why}", self.template.cells(sheet.index, area), address(at));
        Err(Diagnostic::error(message).at(self.template.place(sheet.index, address(at))).hint(hint))
    }
}

/// Joins cells, which come row by row, into rectangles.
fn rectangles(cells: &[Area]) -> Vec<Area> {
    let runs = cells.chunk_by(|a, b| a.first.row == b.first.row && a.first.column + 1 == b.first.column);
    let mut rectangles: Vec<Area> = Vec::new();
    for run in runs.map(|run| run[0].joined(run[run.len() - 1])) {
        let is_above = |area: &&mut Area| {
            (area.first.column, area.last.column, area.last.row + 1)
                == (run.first.column, run.last.column, run.first.row)
        };
        match rectangles.iter_mut().rfind(is_above) {
            Some(above) => above.last = run.last,
            None => rectangles.push(run),
        }
    }
    rectangles
}
