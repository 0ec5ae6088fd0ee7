//! `VLOOKUP`, `MATCH` and their kin, each as a search for a key.

use super::areas::Area;
use super::loops::Side;
use super::place::Place;
use super::search::{Search, cell_at};
use super::term::Form;
use super::{At, Outcome, Term, Translator};
use crate::ir::{Comparison, ErrorKind, Type};
use crate::xlsx::formula::{ACROSS, DOWN, Formula, Rect};

pub const NAMES: [&str; 6] = ["VLOOKUP", "HLOOKUP", "LOOKUP", "XLOOKUP", "MATCH", "XMATCH"];

/// The one match mode of `XLOOKUP` in which `*` and `?` mean more than themselves.
const WITH_WILDCARDS: f64 = 2.0;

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
                let mut both = self.unified(both)?;
                let key = self.value(key, at)?;
                if !key.may_fail() && self.is_all_data(results, at)? {
                    return Ok(Term::rescued("IFNA", both));
                }
                // The fallback is for a key that is not found, and not for an #N/A in the key or the result.
                let is_na = |term| Term::call("ISNA", [term], Type::Boolean);
                let mut conditions = vec![self.offset_found(&search).map(|offset| is_na(self.spell(&offset, 1, 1)))?];
                conditions.extend(key.may_fail().then(|| Term::call("NOT", [is_na(key)], Type::Boolean)));
                both.reverse();
                Ok(Term::cases(Term::joint("AND", conditions).into_iter().collect(), both))
            }
            _ => {
                let offset = self
                    .matched(name, operands, at)?
                    .ok_or_else(|| format!("it calls {name} in a way that has no translation"))?;
                Ok(self.spell(&offset, 1, 1))
            }
        }
    }

    fn is_all_data(&mut self, cells: &Formula, at: At) -> Outcome<bool> {
        let touched = self.area(cells, at)?.map(|area| self.context.touch_rect(area.sheet, area.reach));
        Ok(touched.is_some_and(|touched| touched.variables.keys().all(|&variable| self.context.is_data[variable])))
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
        let key = if order == 0.0 { self.key_of(key, at)? } else { self.value(key, at)? };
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
        let mut search = Search { takes_last: mode(1)? == -1.0, ..self.search(&key, keys, None, 0.0, at)? };
        if mode(0)? != WITH_WILDCARDS && search.key.is_pattern() {
            search.key.form = Form::Other;
        }
        Ok(search)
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
}

pub fn literal(formula: &Formula) -> Option<f64> {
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
