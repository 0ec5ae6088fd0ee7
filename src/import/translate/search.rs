//! Finds a key: by a subscript, by `BAND`, or as the first cell that meets a condition.

use super::coerce::rank;
use super::loops::{Loop, Side, Stretch};
use super::place::{Place, Step};
use super::term::Form;
use super::{Kind, Outcome, Term, Translator};
use crate::import::layout::Labels;
use crate::ir::{Comparison, ErrorKind, Type};
use crate::xlsx::formula::{DOWN, Formula};

/// A key, and the line of cells in which it is looked for.
pub struct Search {
    pub key: Term,
    pub keys: Formula,
    pub direction: usize,
    pub sides: Vec<Side>,
    /// How the cell that is found compares with the key.
    pub comparison: Comparison,
    pub takes_last: bool,
}

/// Reads the result at an offset along the keys.
pub type Found<'a, T> = &'a mut dyn FnMut(&mut T, Place) -> Outcome;

impl Translator<'_> {
    pub(super) fn found(&mut self, search: &Search, result: Found<Self>) -> Outcome {
        if self.by_label(search).is_none() {
            let (term, is_known) = self.scanned(search, result)?;
            if is_known {
                return Ok(term);
            }
        }
        let offset = self.offset_found(search)?;
        result(self, offset)
    }

    pub(super) fn offset_found(&mut self, search: &Search) -> Outcome<Place> {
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
        Ok(Place::computed(position) + -1)
    }

    /// Where the keys are all the labels of a dimension, the key is a subscript.
    pub(super) fn by_label(&self, search: &Search) -> Option<Place> {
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
        let is_pattern = key.is_pattern() || self.is_no_label(&labels, &key);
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

pub fn cell_at(direction: usize, along: Place, beside: Place) -> [Place; 2] {
    if direction == DOWN { [along, beside] } else { [beside, along] }
}
