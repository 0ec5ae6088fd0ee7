//! Decides which cell of a value each cell of its range receives.

use super::Template;
use super::edits::Sheet;
use super::labels::{Finder, Line, Match, lines};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{counted, listed, thousands};
use crate::engine::Instance;
use crate::ir::{DimId, Type, cell};
use crate::xlsx::Area;
use crate::xlsx::formula::{ACROSS, DOWN, Point, Rect, Run, Value, address};

const NOUNS: [&str; 2] = ["row", "column"];
const WAYS: [&str; 2] = ["down", "across"];
const MOST_DIMENSIONS: usize = 8;

pub struct Fit<'a> {
    pub template: &'a Template,
    pub instance: &'a Instance,
    pub sheet: &'a Sheet<'a>,
    pub area: Area,
    pub name: &'a str,
    pub dims: &'a [DimId],
    pub cells: &'a [f64],
}

#[derive(Default)]
pub struct Fitted {
    /// Each cell of the range that is filled, with its offset in the value.
    pub cells: Vec<(Point, usize)>,
    /// The template's labels that it went by.
    pub labels: Vec<Point>,
    pub warnings: Vec<Diagnostic>,
}

/// The rows or the columns of the range, with the labels beside them.
struct Axis {
    places: Vec<i64>,
    lines: Vec<Line>,
    /// For each dimension, the lines that could be its labels.
    matches: Vec<Vec<Match>>,
}

impl Fit<'_> {
    pub fn fit(&self) -> Result<Fitted, Diagnostic> {
        let rect = Rect::from(self.area);
        // Spacer rows and merged cells make a range larger than its value, but not by this much.
        if rect.size() as usize > self.cells.len().saturating_mul(64).max(4096) || self.dims.len() > MOST_DIMENSIONS {
            return Err(self.misfit());
        }
        let axes = [DOWN, ACROSS].map(|direction| self.axis(rect, direction));
        // Each way of dealing the dimensions to the two directions. Of equals, the first has the earlier ones down.
        let count = self.dims.len();
        let deal = |bits: usize| {
            [DOWN, ACROSS]
                .map(|direction| (0..count).filter(|at| bits >> (count - 1 - at) & 1 == direction).collect::<Vec<_>>())
        };
        let merit = |deal: &[Vec<usize>; 2]| {
            let [down, across] = [DOWN, ACROSS].map(|direction| self.merit(&axes[direction], &deal[direction]));
            Some(down? + across?)
        };
        let mut deals: Vec<_> = (0..1 << count).map(deal).filter_map(|deal| Some((merit(&deal)?, deal))).collect();
        deals.sort_by_key(|&(merit, _)| std::cmp::Reverse(merit));
        let Some((best, deal)) = deals.first() else { return Err(self.misfit()) };

        let mut fitted = Fitted::default();
        let is_long = |&at: &usize| self.instance.length(self.dims[at]) > 1;
        let differs = |other: &[Vec<usize>; 2]| {
            !other[DOWN].iter().copied().filter(is_long).eq(deal[DOWN].iter().copied().filter(is_long))
        };
        if deals.iter().any(|(merit, other)| merit == best && differs(other)) {
            let message = format!(
                "nothing beside the range shows which way `{}` lies, so {} runs down",
                self.name,
                self.names(&deal[DOWN])
            );
            fitted
                .warnings
                .push(self.at_range(Diagnostic::warning(message)).hint("write the dimension's name above its labels"));
        }
        let rows = self.offsets(&axes[DOWN], DOWN, &deal[DOWN], &mut fitted)?;
        let columns = self.offsets(&axes[ACROSS], ACROSS, &deal[ACROSS], &mut fitted)?;
        fitted.cells = rows
            .iter()
            .flat_map(|&(row, down)| columns.iter().map(move |&(column, across)| ([row, column], down + across)))
            .collect();
        self.check_whole(&fitted.cells).map(|()| fitted)
    }

    fn axis(&self, rect: Rect, direction: usize) -> Axis {
        let is_shown =
            |&place: &i64| rect.with(direction, Run::at(place)).points().any(|at| !self.sheet.is_covered(at));
        let places: Vec<i64> = rect[direction].places().filter(is_shown).collect();
        let lines = if self.dims.is_empty() {
            Vec::new()
        } else {
            lines(self.sheet, direction, &places, rect[1 - direction].first)
        };
        let matches =
            self.dims.iter().map(|&dim| Finder::new(self.instance, dim, self.sheet.epoch).matches(&lines)).collect();
        Axis { places, lines, matches }
    }

    /// How well these dimensions suit an axis; `None` if they cannot run along it.
    fn merit(&self, axis: &Axis, dealt: &[usize]) -> Option<usize> {
        let merit = |found: &Match| 2 * found.found + usize::from(found.is_named);
        match self.chosen(axis, dealt) {
            Some(chosen) if !dealt.is_empty() => Some(chosen.into_iter().map(|(_, found)| merit(found)).sum()),
            _ => (dealt.iter().map(|&at| self.instance.length(self.dims[at])).product::<usize>() == axis.places.len())
                .then_some(0),
        }
    }

    /// A line of its own for each of the dimensions that have more than one label, if some have one and all can.
    fn chosen<'m>(&self, axis: &'m Axis, dealt: &[usize]) -> Option<Vec<(usize, &'m Match)>> {
        let mut chosen: Vec<(usize, &Match)> = Vec::new();
        for &at in dealt {
            let is_free =
                |found: &&Match| chosen.iter().all(|(_, taken)| taken.line.cells[0].0 != found.line.cells[0].0);
            match axis.matches[at].iter().find(is_free) {
                Some(found) => chosen.push((at, found)),
                None if self.instance.length(self.dims[at]) == 1 => {}
                None => return None,
            }
        }
        (!chosen.is_empty()).then_some(chosen)
    }

    /// Each row or column that is filled, with what it adds to an offset in the value.
    fn offsets(
        &self,
        axis: &Axis,
        direction: usize,
        dealt: &[usize],
        fitted: &mut Fitted,
    ) -> Result<Vec<(i64, usize)>, Diagnostic> {
        let stride = |at: usize| self.instance.size(&self.dims[at + 1..]);
        let Some(chosen) = self.chosen(axis, dealt) else {
            fitted.warnings.extend(self.unlabelled(axis, direction, dealt)?);
            let offset = |mut rest: usize| {
                let part = |&at: &usize| {
                    let length = self.instance.length(self.dims[at]);
                    let position = rest % length;
                    rest /= length;
                    position * stride(at)
                };
                dealt.iter().rev().map(part).sum()
            };
            return Ok(axis.places.iter().copied().zip((0..).map(offset)).collect());
        };
        let (mut offsets, mut above) = (Vec::new(), vec![None; chosen.len()]);
        for (index, &place) in axis.places.iter().enumerate() {
            if chosen.iter().all(|(_, found)| found.line.cells[index].1.is_none()) {
                continue;
            }
            // An outer label is often written once for all its rows.
            for (&(at, found), above) in chosen.iter().zip(&mut above) {
                let (point, value) = &found.line.cells[index];
                *above = if value.is_some() { found.positions[index] } else { *above };
                above.ok_or_else(|| self.no_label(*point, value.as_ref(), self.dims[at]))?;
                fitted.labels.push(*point);
            }
            offsets.push((
                place,
                chosen.iter().zip(&above).map(|(&(at, _), position)| position.unwrap_or(0) * stride(at)).sum(),
            ));
        }
        if let [(at, best)] = chosen[..] {
            let is_rival = |other: &&Match| {
                (other.found, other.is_named) == (best.found, best.is_named) && other.positions != best.positions
            };
            fitted.warnings.extend(axis.matches[at].iter().find(is_rival).map(|rival| {
                let [best, rival] = [best, rival].map(|found| address(found.line.cells[0].0));
                let message =
                    format!("`{}` follows the labels from {best}, though those from {rival} would do too", self.name);
                self.at_range(Diagnostic::warning(message))
                    .hint(format!("write {} before the labels that are meant", self.names(&[at])))
            }));
        }
        Ok(offsets)
    }

    /// What to say of an axis that is filled in the model's order, though something stands beside it.
    fn unlabelled(&self, axis: &Axis, direction: usize, dealt: &[usize]) -> Result<Option<Diagnostic>, Diagnostic> {
        let is_full = |line: &&Line| line.cells.len() > 1 && line.cells.iter().all(|(_, value)| value.is_some());
        for line in axis.lines.iter().filter(is_full).filter(|line| line.has_years()) {
            let has_years = |&&at: &&usize| {
                let labels = self.instance.labels(self.dims[at]);
                labels.ty != Type::Text && labels.cells.iter().all(|year| (1800.0..2300.0).contains(year))
            };
            if let Some(&at) = dealt.iter().find(has_years).filter(|&&at| axis.matches[at].is_empty()) {
                let finder = Finder::new(self.instance, self.dims[at], self.sheet.epoch);
                let stray = line
                    .cells
                    .iter()
                    .find(|(_, value)| value.as_ref().and_then(|value| finder.position(value)).is_none());
                stray.map_or(Ok(()), |(point, value)| Err(self.no_label(*point, value.as_ref(), self.dims[at])))?;
            }
        }
        Ok(axis.lines.iter().rfind(is_full).map(|line| {
            let (first, names) = (address(line.cells[0].0), self.names(dealt));
            let message = format!(
                "`{}` is filled {} in the model's order, since the cells from {first} are not the labels of {names}",
                self.name, WAYS[direction]
            );
            self.at_range(Diagnostic::warning(message))
        }))
    }

    /// A total under a range that lacks a row, or has one twice, would be wrong.
    fn check_whole(&self, placed: &[(Point, usize)]) -> Result<(), Diagnostic> {
        let describe = |offset| {
            let mut point = self.instance.origin();
            self.instance.move_to(self.dims, offset, &mut point);
            self.instance.describe(self.dims, &point)
        };
        let mut homes = vec![None; self.cells.len()];
        for &(point, offset) in placed {
            if let Some(first) = homes[offset].replace(address(point)) {
                let message = format!(
                    "{first} and {} both have the labels {} of `{}`",
                    address(point),
                    describe(offset),
                    self.name
                );
                return Err(self.at_range(Diagnostic::error(message)));
            }
        }
        let lacking: Vec<usize> =
            (0..homes.len()).filter(|&offset| homes[offset].is_none() && !cell::is_blank(self.cells[offset])).collect();
        if lacking.is_empty() {
            return Ok(());
        }
        let lacking = listed(lacking.into_iter().map(|offset| format!("[{}]", describe(offset))), 3);
        Err(self.misfit().note(format!("the range has no cell for {lacking}")))
    }

    fn no_label(&self, point: Point, value: Option<&Value>, dim: DimId) -> Diagnostic {
        let (labels, name) = (self.instance.labels(dim), &self.instance.program[dim].name);
        let written = match value {
            Some(Value::Text(text)) => format!("`{text}`"),
            Some(&Value::Number(number)) => format!("`{}`", cell::spell_number(number)),
            _ => "this cell".into(),
        };
        let range = self.template.cells(self.sheet.index, self.area);
        Diagnostic::error(format!("{written} is not a label of `{name}`, so `{}` does not fit {range}", self.name))
            .at(self.template.place(self.sheet.index, address(point)))
            .note(format!(
                "`{name}` has {}",
                listed((0..labels.len()).map(|at| labels.spell(at, self.instance.texts())), 12)
            ))
    }

    fn misfit(&self) -> Diagnostic {
        let lengths = self
            .dims
            .iter()
            .map(|&dim| format!("{} of `{}`", thousands(self.instance.length(dim)), self.instance.program[dim].name));
        let shape = if self.dims.is_empty() {
            "is one cell".into()
        } else {
            format!("has {}", lengths.collect::<Vec<_>>().join(" by "))
        };
        let [rows, columns] = [(self.area.rows(), DOWN), (self.area.columns(), ACROSS)]
            .map(|(count, direction)| counted(count as usize, NOUNS[direction]));
        let range = self.template.cells(self.sheet.index, self.area);
        let error = Diagnostic::error(format!("`{}` does not fit {range}", self.name))
            .note(format!("it {shape}, and the range has {rows} and {columns}"));
        match self.dims.first().filter(|&&dim| self.area.size() == 1 && self.instance.length(dim) > 0) {
            Some(&dim) => {
                let label = self.instance.labels(dim).spell(0, self.instance.texts());
                let label = if self.instance.labels(dim).ty == Type::Number { label } else { format!("\"{label}\"") };
                self.at_range(error)
                    .hint(format!("pick one cell, as `{}[{} = {label}]`", self.name, self.instance.program[dim].name))
            }
            None => self.at_range(error),
        }
    }

    fn names(&self, dealt: &[usize]) -> String {
        listed(dealt.iter().map(|&at| format!("`{}`", self.instance.program[self.dims[at]].name)), MOST_DIMENSIONS)
    }

    fn at_range(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.at(self.template.place(self.sheet.index, self.area))
    }
}
