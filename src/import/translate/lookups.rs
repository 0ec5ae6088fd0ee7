//! `VLOOKUP`, `MATCH` and their kin, as subscripts, `BAND`, or the first cell that meets a condition.

use super::areas::Area;
use super::coerce::rank;
use super::loops::{Loop, Side, Stretch};
use super::place::{Place, Step};
use super::term::Form;
use super::{At, Kind, Outcome, Term, Translator};
use crate::import::layout::Labels;
use crate::ir::{Comparison, ErrorKind, Type};
use crate::xlsx::formula::{ACROSS, DOWN, Formula, Rect};

pub const NAMES: [&str; 6] = ["VLOOKUP", "HLOOKUP", "LOOKUP", "XLOOKUP", "MATCH", "XMATCH"];

/// A key, and the line of cells in which it is looked for.
struct Search {
    key: Term,
    keys: Formula,
    direction: usize,
    sides: Vec<Side>,
    /// How the cell that is found compares with the key.
    comparison: Comparison,
    takes_last: bool,
}

/// Reads the result at an offset along the keys.
type Found<'a, T> = &'a mut dyn FnMut(&mut T, Place) -> Outcome;

impl Translator<'_> {
    pub(super) fn look_up(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome {
        match (name, operands) {
            ("VLOOKUP" | "HLOOKUP", [key, table, line, sorted @ ..]) => {
                let direction = if name == "VLOOKUP" { DOWN } else { ACROSS };
                match sorted.first().map_or(Some(1.0), literal) {
                    Some(sorted) => self.in_table(key, table, direction, line, sorted != 0.0, at),
                    None => {
                        let with =
                            |sorted| Formula::apply(name, [&operands[..3], &[Formula::Boolean(sorted)]].concat());
                        self.value(&Formula::apply("IF", [sorted[0].clone(), with(true), with(false)]), at)
                    }
                }
            }
            ("LOOKUP", [key, table]) => {
                let lengths = self
                    .as_array(|this| this.sides(table, at))?
                    .map(|sides| sides.first().map_or(Some(1), |side| side.length.fixed()));
                let direction = if lengths[ACROSS] > lengths[DOWN] { ACROSS } else { DOWN };
                self.in_table(
                    key,
                    table,
                    direction,
                    &Formula::number(lengths[1 - direction].unwrap_or(1) as f64),
                    true,
                    at,
                )
            }
            ("LOOKUP", [key, keys, results]) => {
                let search = self.search(key, keys, None, 1.0, at)?;
                self.in_line(&search, results, at)
            }
            ("XLOOKUP", [key, keys, results, rest @ ..]) => {
                let search = self.modern_search(key, keys, rest.get(1..).unwrap_or_default(), at)?;
                let found = self.in_line(&search, results, at)?;
                let Some(fallback) = rest.first().filter(|fallback| **fallback != Formula::Omitted) else {
                    return Ok(found);
                };
                let both = vec![self.shown(found), self.value(fallback, at).map(|term| self.shown(term))?];
                let both = self.unified(both)?;
                let kind = both[0].kind.clone().or(both[1].kind.clone());
                Ok(Term::call("IFNA", both, kind.ty).holding(kind))
            }
            _ => {
                let offset = self
                    .matched(name, operands, at)?
                    .ok_or_else(|| format!("it calls {name} in a way that has no translation"))?;
                Ok(self.spell(&offset, 1, 1))
            }
        }
    }

    /// The offset that `MATCH` or `XMATCH` finds.
    pub(super) fn matched(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome<Option<Place>> {
        self.search_of(name, operands, at)?.map(|search| self.offset_found(&search)).transpose()
    }

    /// `INDEX(results, MATCH(…))` is a look-up too.
    pub(super) fn index_of_match(&mut self, formula: &Formula, at: At) -> Outcome<Option<Term>> {
        let Some([results @ Formula::Reference(cells), Formula::Apply(name, operands)]) = formula.operands_of("INDEX")
        else {
            return Ok(None);
        };
        let is_line = cells.edges.iter().any(|[first, last]| first == last);
        let search = if is_line { self.search_of(name, operands, at)? } else { None };
        search.map(|search| self.in_line(&search, results, at)).transpose()
    }

    fn search_of(&mut self, name: &str, operands: &[Formula], at: At) -> Outcome<Option<Search>> {
        match (name, operands) {
            ("MATCH", [key, keys, order @ ..]) => order
                .first()
                .map_or(Some(1.0), literal)
                .map(|order| self.search(key, keys, None, order, at))
                .transpose(),
            ("XMATCH", [key, keys, modes @ ..]) => self.modern_search(key, keys, modes, at).map(Some),
            _ => Ok(None),
        }
    }

    /// `order` is that of the keys: 1 if they rise, -1 if they fall, and 0 for an exact match.
    fn search(
        &mut self,
        key: &Formula,
        keys: &Formula,
        direction: Option<usize>,
        order: f64,
        at: At,
    ) -> Outcome<Search> {
        let key = if order == 0.0 { self.key_of(key, at, false)? } else { self.value(key, at)? };
        let key = if order == 0.0 || key.ty() == Type::Text {
            key.filled(Term::error(ErrorKind::NotAvailable))
        } else {
            self.shown(key)
        };
        let key = key.filled(Term::error(ErrorKind::NotAvailable));
        let mut sides = self.as_array(|this| this.sides(keys, at))?;
        let direction = direction.unwrap_or(if sides[DOWN].is_empty() { ACROSS } else { DOWN });
        let first_line = |(area, way): (Area, usize)| {
            (self.below_heading(self.tightened(area.narrowed(1 - way, Place::at(0)))), way)
        };
        let sides = std::mem::take(&mut sides[direction])
            .into_iter()
            .map(|side| Side { cells: side.cells.map(first_line), ..side });
        let comparison = match order {
            0.0 => Comparison::Equal,
            ..0.0 => Comparison::GreaterOrEqual,
            _ => Comparison::LessOrEqual,
        };
        Ok(Search { key, keys: keys.clone(), direction, sides: sides.collect(), comparison, takes_last: order != 0.0 })
    }

    /// A column of keys without the heading that a range such as `A:A` takes in.
    fn below_heading(&self, mut keys: Area) -> Area {
        let (layout, touched) = (self.context.layout, self.context.touch_rect(keys.sheet, keys.reach));
        let is_column = |&(&variable, _): &(&usize, &Rect)| layout.variables[variable].runs[DOWN].is_some();
        let is_heading = |(&variable, _): (&usize, &Rect)| self.context.kinds[variable].ty == Type::Text;
        let (columns, others): (Vec<_>, Vec<_>) = touched.variables.iter().partition(is_column);
        if let ([(_, column)], [heading]) = (&columns[..], &others[..])
            && is_heading(*heading)
            && heading.1[DOWN].last < column[DOWN].first
            && layout.variables[*heading.0].runs[ACROSS].is_some()
        {
            keys.reach[DOWN].first = column[DOWN].first;
        }
        keys
    }

    /// `XLOOKUP`'s nearest key needs no order: it is found first, and then matched exactly.
    fn modern_search(&mut self, key: &Formula, keys: &Formula, modes: &[Formula], at: At) -> Outcome<Search> {
        let mode =
            |index: usize| modes.get(index).map_or(Some(0.0), literal).ok_or("the way that it searches is computed");
        let nearest = |fold: &str, sign: &str| {
            let criterion = Formula::apply("&", [Formula::Text(sign.into()), key.clone()]);
            let count = Formula::apply("COUNTIFS", [keys.clone(), criterion.clone()]);
            Formula::apply(
                "IF",
                [
                    count,
                    Formula::apply(fold, [keys.clone(), keys.clone(), criterion]),
                    Formula::Error(ErrorKind::NotAvailable),
                ],
            )
        };
        let key = match mode(0)? {
            -1.0 => nearest("MAXIFS", "<="),
            1.0 => nearest("MINIFS", ">="),
            _ => key.clone(),
        };
        Ok(Search { takes_last: mode(1)? == -1.0, ..self.search(&key, keys, None, 0.0, at)? })
    }

    fn in_table(
        &mut self,
        key: &Formula,
        table: &Formula,
        direction: usize,
        line: &Formula,
        is_sorted: bool,
        at: At,
    ) -> Outcome {
        let search = self.search(key, table, Some(direction), f64::from(u8::from(is_sorted)), at)?;
        let offset = self.whole_number(line, at, "INT")? + -1;
        let Some(area) = self.area(table, at)? else {
            return self.found(&search, &mut |this, along| {
                this.value(table, Some(&cell_at(direction, along, offset.clone())))
            });
        };
        let skips_labels = offset.is_computed() && self.by_label(&search).is_some();
        let mut results =
            self.tightened(self.line_of(area, 1 - direction, offset, line.operands_of("MATCH").is_some()));
        // A computed column is not expected to be the keys themselves. If it is, the result is an error.
        results.reach[1 - direction].first += i64::from(skips_labels && results.reach[1 - direction].len() > 1);
        self.found(&search, &mut |this, along| this.cell_in(&results, Some(&cell_at(direction, along, Place::at(0)))))
    }

    fn in_line(&mut self, search: &Search, results: &Formula, at: At) -> Outcome {
        let sides = self.as_array(|this| this.sides(results, at))?;
        let direction = if sides[search.direction].is_empty() { 1 - search.direction } else { search.direction };
        let beside = at.map_or(Place::at(0), |at| at[1 - direction].clone());
        self.found(search, &mut |this, along| this.value(results, Some(&cell_at(direction, along, beside.clone()))))
    }

    fn found(&mut self, search: &Search, result: Found<Self>) -> Outcome {
        if self.by_label(search).is_none() {
            let (term, is_known) = self.scanned(search, result)?;
            if is_known {
                return Ok(term);
            }
        }
        let offset = self.offset_found(search)?;
        result(self, offset)
    }

    fn offset_found(&mut self, search: &Search) -> Outcome<Place> {
        if let Some(offset) = self.by_label(search) {
            return Ok(offset);
        }
        if let Stretch::Loop(Loop { dimension: Some(dimension), origin, .. }) = self.whole_stretch(&search.sides)
            && !matches!(self.labels(dimension), Labels::Dates(_))
        {
            let (label, _) = self.scanned(search, &mut |this, _| Ok(this.counter(this.counters.len() - 1)))?;
            return Ok(Place::of(Step::Key(dimension, label)) + origin);
        }
        let (position, _) = self.scanned(search, &mut |this, offset| Ok(this.spell(&offset, 1, 1)))?;
        Ok(Place::of(Step::Computed(position)) + -1)
    }

    /// Where the keys are all the labels of a dimension, the key is a subscript.
    fn by_label(&self, search: &Search) -> Option<Place> {
        let ([Side { cells: Some((area, way)), length }], Formula::Reference(_)) = (&search.sides[..], &search.keys)
        else {
            return None;
        };
        let touched = self.context.touch_rect(area.sheet, area.reach);
        let (&id, &cells) =
            touched.variables.first().filter(|_| touched.variables.len() == 1 && length.fixed().is_some())?;
        let variable =
            Some(&self.context.layout.variables[id]).filter(|variable| variable.is_labels && variable.core == cells)?;
        let (dimension, key) = (variable.dims[*way]?, self.undated(search.key.clone()));
        let labels = Term { form: Form::Labels(dimension), ..Term::empty() };
        let is_pattern = key.form == Form::Pattern || self.is_no_label(&labels, &key);
        let key = match (self.labels(dimension), search.comparison, rank(key.ty())) {
            (Labels::Texts(_), Comparison::Equal, 1) | (Labels::Counted { .. }, Comparison::Equal, 0)
                if !is_pattern =>
            {
                key
            }
            (&Labels::Counted { first, step: 1, length }, Comparison::LessOrEqual, 0) => Term::call(
                "MIN",
                [Term::call("INT", [key], Type::Number), Term::whole(first + length - 1)],
                Type::Number,
            ),
            _ => return None,
        };
        Some(Place::of(Step::Key(dimension, key)) + (cells[*way].first - area.first[*way].fixed()?))
    }

    /// The result at the cell that is found, and whether that is all: a blank result would pass for none found.
    fn scanned(&mut self, search: &Search, result: Found<Self>) -> Outcome<(Term, bool)> {
        let stretch = self.whole_stretch(&search.sides);
        let is_band = self.is_band(search);
        let mut reduction = self.reduce(std::slice::from_ref(&stretch), &mut |this, offset| {
            let cell = this.as_array(|this| {
                this.value(&search.keys, Some(&cell_at(search.direction, offset[0].clone(), Place::at(0))))
            })?;
            let result = result(this, offset[0].clone())?;
            if is_band {
                return Ok((vec![result, cell], None));
            }
            // `LOOKUP(2, 1 / (test), …)` counts on errors being passed over.
            let has_errors = cell.kind.has_errors || search.takes_last && search.keys.operands_of("/").is_some();
            let cell = Term { kind: Kind { has_errors, ..cell.kind }, ..cell };
            Ok((vec![result], Some(this.matches(cell, search.comparison, search.key.clone())?)))
        })?;
        let (kind, missing) = (reduction.operands[0].kind.clone(), Term::error(ErrorKind::NotAvailable));
        let term = match (stretch, reduction.filter.clone()) {
            (Stretch::One(_), filter) => {
                let filter = filter.map(|filter| filter.filled(Term::boolean(false)));
                Term::cases(filter.into_iter().collect(), vec![reduction.operands.remove(0), missing])
            }
            _ if is_band => {
                reduction.operands.push(search.key.clone());
                reduction.call("BAND", kind.ty)
            }
            _ => reduction.call(if search.takes_last { "LAST" } else { "FIRST" }, kind.ty).or_else(missing),
        };
        Ok((term.holding(kind.clone()), !kind.may_be_blank()))
    }

    /// Whether the keys are rising constants of the key's type.
    fn is_band(&self, search: &Search) -> bool {
        let ([Side { cells: Some((area, _)), length }], Formula::Reference(_)) = (&search.sides[..], &search.keys)
        else {
            return false;
        };
        let (grid, touched) = (&self.context.book.grids[area.sheet], self.context.touch_rect(area.sheet, area.reach));
        let constant = |place: usize| grid.cells[place].value.number().filter(|_| grid.cells[place].formula.is_none());
        search.comparison == Comparison::LessOrEqual
            && length.fixed() == Some(area.reach.size())
            && touched.variables.len() == 1
            && !touched.has_voids()
            && touched.variables.keys().all(|&keys| self.context.kinds[keys].ty == search.key.ty())
            && grid.within(area.reach).map(constant).is_sorted_by(|a, b| a.is_some() && a < b)
    }
}

fn cell_at(direction: usize, along: Place, beside: Place) -> [Place; 2] {
    if direction == DOWN { [along, beside] } else { [beside, along] }
}

fn literal(formula: &Formula) -> Option<f64> {
    match formula {
        Formula::Number(bits) => Some(f64::from_bits(*bits)),
        Formula::Omitted | Formula::Boolean(false) => Some(0.0),
        Formula::Boolean(true) => Some(1.0),
        Formula::Apply(name, operands) if operands.is_empty() => {
            ["FALSE", "TRUE"].iter().position(|truth| truth == name).map(|at| at as f64)
        }
        _ => None,
    }
}
