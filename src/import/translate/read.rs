//! One cell of a sheet, wherever its row and column may fall, as the variables that own those cells.

use std::rc::Rc;

use super::areas::{Area, Outside};
use super::place::Place;
use super::term::Form;
use super::touch::Touched;
use super::{Kind, Outcome, Term, Translator, Words};
use crate::import::layout::{DimensionId, Labels, VariableId};
use crate::ir::{Comparison, ErrorKind, Type};
use crate::xlsx::formula::{ACROSS, DOWN, Point, Rect, Run};

const MOST_VARIABLES: usize = 240;

impl Translator<'_> {
    /// The cell of `area` at this offset from its first.
    pub(super) fn read(&mut self, area: &Area, offset: &[Place; 2]) -> Outcome {
        let at = [0, 1].map(|way| area.first[way].clone() + offset[way].clone());
        let spans = Rect([0, 1].map(|way| self.span(&at[way]).unwrap_or(area.reach[way])));
        let Some(rect) = spans.shared(area.reach) else { return Ok(Term::error(ErrorKind::Ref)) };
        let touched = self.touched(area.sheet, &at, rect);
        let with_errors = |term: Term| Term { kind: Kind { has_errors: touched.has_errors, ..term.kind }, ..term };
        if let Some(owner) = area.owner {
            self.read.push(owner);
            return Ok(with_errors(self.cell_of(owner, &at, None, false)));
        }
        if touched.variables.len() > MOST_VARIABLES {
            return Err(format!("it reads more than {MOST_VARIABLES} separate values through one reference"));
        }
        self.read.extend(touched.variables.keys());
        let mut parts: Vec<(VariableId, Rect)> =
            touched.variables.iter().map(|(&variable, &rect)| (variable, rect)).collect();
        let is_wording = |&(variable, _): &(VariableId, Rect)| self.context.kinds[variable].ty == Type::Text;
        let is_text = parts.iter().all(is_wording);
        let void = match &touched.captions {
            Words::One(caption) if is_text && !touched.has_empty => Term::quoted(caption),
            captions if touched.has_voids() => {
                let words = if is_text { Words::None } else { captions.clone() };
                Term::empty().holding(Kind { may_be_empty: touched.has_empty || is_text, words, ..Kind::default() })
            }
            _ => Term::empty(),
        };
        let is_open = |way: usize| at[way].is_computed() && area.outside == Outside::Empty;
        let has_voids = touched.has_voids() || is_open(0) || is_open(1);
        let term = match parts[..] {
            // Even where every cell is empty, a look-up that fails is an error.
            [] if at.iter().any(Place::is_computed) => {
                let places = at.iter().filter(|place| place.is_computed()).map(|place| self.spell(place, 1, 1));
                Term::cases(vec![Term::call("KNOWN", places, Type::Boolean)], vec![void, Term::empty()])
            }
            [] => void,
            [(only, _)] if self.holds_along(only, rect, &at) => {
                let is_past_end = !self.context.layout.variables[only].frame().covers(rect) || is_open(0) || is_open(1);
                let cell = self.cell_of(only, &at, has_voids.then_some(&void), has_voids && is_past_end);
                if is_open(DOWN) { self.or_heading(cell, only, &at[DOWN], rect) } else { cell }
            }
            _ => {
                parts.sort_by_key(|(_, part)| part.size());
                self.one_of(parts, &at, rect, void, has_voids)?
            }
        };
        Ok(with_errors(term))
    }

    /// An offset that steps just above a column of numbers finds its heading, which is not 0.
    fn or_heading(&self, cell: Term, id: VariableId, row: &Place, rect: Rect) -> Term {
        let variable = &self.context.layout.variables[id];
        let above = [variable.frame()[DOWN].first - 1, rect[ACROSS].first];
        let heading = self.context.book.grids[variable.sheet].get(above).and_then(|cell| cell.value.text());
        match heading.filter(|_| cell.ty() == Type::Number && self.options.shows_text) {
            Some(heading) => {
                let is_above = self.bound(row, Comparison::Equal, above[DOWN]);
                Term::cases(vec![is_above], vec![Term::words(Words::One(heading.into())), self.shown(cell)])
            }
            None => cell,
        }
    }

    pub(super) fn touched(&self, sheet: usize, at: &[Place; 2], rect: Rect) -> Rc<Touched> {
        if self.hosts.len() > 1 && rect.size() > 1 && at.iter().all(Place::has_only_hosts) {
            let points: Vec<Point> = self.at_hosts(&at[0]).zip(self.at_hosts(&at[1])).map(Point::from).collect();
            return self.context.touch_points(sheet, &points);
        }
        self.context.touch_rect(sheet, rect)
    }

    /// Whether the variable has a dimension in each direction in which the cell moves.
    fn holds_along(&self, variable: VariableId, rect: Rect, at: &[Place; 2]) -> bool {
        (0..2).all(|way| {
            self.context.layout.variables[variable].dims[way].is_some()
                || rect[way].len() == 1 && !at[way].is_computed()
        })
    }

    fn one_of(
        &mut self,
        mut parts: Vec<(VariableId, Rect)>,
        at: &[Place; 2],
        rect: Rect,
        void: Term,
        has_voids: bool,
    ) -> Outcome {
        let is_row_of = |way: usize| {
            let mut places: Vec<Run> = parts.iter().map(|(_, part)| part[way]).collect();
            places.sort_unstable();
            places.into_iter().eq(rect[way].places().map(Run::at)) && (parts.len() > 2 || at[way].is_computed())
        };
        if let Some(way) = (0..2).find(|&way| !has_voids && is_row_of(way)) {
            parts.sort_by_key(|(_, part)| part[way]);
            let values = parts.iter().map(|&(variable, _)| self.cell_of(variable, at, None, false)).collect();
            return Ok(Term::chosen(self.spell(&at[way], 1, 1 - rect[way].first), self.unified(values)?));
        }
        let is_computed = at.iter().any(Place::is_computed);
        let (mut conditions, mut values) = (Vec::new(), Vec::new());
        for &(variable, part) in &parts {
            let known = |way: usize| if at[way].is_computed() { Run::new(i64::MIN, i64::MAX) } else { rect[way] };
            let bounds = (0..2).flat_map(|way| self.bounds_on(&at[way], part[way], known(way)));
            conditions.push(Term::joint("AND", bounds.collect()).unwrap_or(Term::boolean(true)));
            values.push(self.cell_of(variable, at, has_voids.then_some(&void), false));
        }
        match (has_voids, is_computed) {
            (true, _) => values.push(void),
            (false, true) => values.push(Term::error(ErrorKind::Ref)),
            (false, false) => drop(conditions.pop()),
        }
        Ok(Term::cases(conditions, self.unified(values)?))
    }

    /// `void` is what the variable's gaps stand for, if any is read, and what lies past its ends.
    fn cell_of(&self, id: VariableId, at: &[Place; 2], void: Option<&Term>, is_past_end: bool) -> Term {
        let variable = &self.context.layout.variables[id];
        let frame = variable.frame();
        let position = |way: usize| Some((variable.dims[way]?, at[way].clone() + -frame[way].first));
        let positions: Vec<_> = (0..2).filter_map(position).collect();
        let mut kind = self.context.kinds[id].clone();
        let name = match &positions[..] {
            [(dimension, position)] if variable.is_labels => {
                let is_plain =
                    !is_past_end && !position.is_computed() && !matches!(self.labels(*dimension), Labels::Dates(_));
                if let Some(label) = self.key(*dimension, position).filter(|_| is_plain) {
                    return label;
                }
                self.dimension_name(*dimension)
            }
            _ => self.options.own_name.as_ref().filter(|_| id == self.variable).unwrap_or(&variable.name),
        };
        let has_gaps = void.is_some() && (variable.cells.len() as i64) < frame.size();
        let is_blank_within = has_gaps || kind.may_be_blank();
        if let Some(void) = void.filter(|_| is_past_end || has_gaps) {
            kind = kind
                .or(Kind { may_be_empty: has_gaps, ..Kind::default() })
                .or(Kind { ty: Type::Blank, ..void.kind.clone() });
        }
        let default = void.filter(|_| is_past_end);
        let is_told = kind.is_ambiguous() && self.context.is_told[id] && *name == variable.name;
        let wording = is_told.then(|| self.wording_of(id, &positions, default)).flatten();
        let scenario = self.options.scenario.as_ref().filter(|_| !variable.is_labels);
        let name = scenario.map_or_else(|| name.to_owned(), |scenario| format!("{scenario}.{name}"));
        let term = self.subscripted(Term::name(name, kind), &positions, default);
        let ends_blank = default.is_some_and(Term::is_always_blank) && term.text.contains(" else BLANK()");
        let form = match ends_blank && !is_blank_within {
            true => Form::BlankPastEnd,
            false if self.context.is_data[id] && !at.iter().any(Place::is_computed) => Form::Data,
            false => Form::Other,
        };
        Term { form, ..term }.worded(wording.filter(|_| scenario.is_none()))
    }

    /// A variable that has text among its numbers keeps that text in a value of its own.
    fn wording_of(&self, id: VariableId, positions: &[(DimensionId, Place)], default: Option<&Term>) -> Option<Term> {
        let default = default.map_or(Some(None), |default| default.wording().map(Some))?;
        let layout = self.context.layout;
        let text = Term::name(layout.names.of_text(&layout.variables[id].name), Kind::optional_text());
        (self.context.kinds[id].words != Words::None).then(|| self.subscripted(text, positions, default.as_ref()))
    }
}
