//! A table that has been read from its files, and whose columns are yet to be given types.

use std::borrow::Cow;
use std::sync::Arc;

use rayon::prelude::*;

use super::conventions::Conventions;
use super::gather::gather;
use super::grid::Field;
use super::header::Slot;
use super::open::Opened;
use super::origin::{Origin, Part};
use super::raw::Raw;
use super::request::{Request, Role};
use super::settle::Subject;
use super::survey::Survey;
use crate::diagnostic::{Diagnostic, Place, Source, Span, has_errors};
use crate::ir::{Table, TableOrigin, Texts, Type};
use crate::model::Literal;

pub struct RawTable {
    pub request: Request,
    /// For each field of the request; `None` if the data lack it.
    pub surveys: Vec<Option<Survey>>,
    columns: Vec<Raw>,
    origin: Origin,
    has_gaps: bool,
}

impl RawTable {
    /// The rows of each file in turn. `None` after an error.
    pub fn read(request: Request, files: Vec<Opened>, found: &mut Vec<Diagnostic>) -> Option<Self> {
        let before = found.len();
        let mut origin =
            Origin { names: request.fields.iter().map(|wanted| wanted.name.clone()).collect(), parts: Vec::new() };
        let (mut columns, mut has_gaps) = (vec![Raw::default(); request.fields.len()], false);
        for Opened { grid, layout } in files {
            layout.report(&*grid, &request, found);
            let gathered = gather(&*grid, &request, &layout, found);
            if let Some(first) = origin.parts.first() {
                let differs =
                    |&at: &usize| (first.layout.slots[at] == Slot::Absent) != (layout.slots[at] == Slot::Absent);
                found.extend((0..columns.len()).filter(differs).map(|at| {
                    let message = format!(
                        "only one of `{}` and `{}` has the column `{}`",
                        first.grid.name(),
                        grid.name(),
                        origin.names[at]
                    );
                    Diagnostic::error(message).at(grid.place(layout.header, None))
                }));
                columns.iter_mut().zip(&gathered.columns).for_each(|(column, more)| column.append(more));
            } else {
                columns = gathered.columns;
            }
            has_gaps |= gathered.has_gaps;
            origin.parts.push(Part {
                grid,
                layout,
                first_row: origin.rows(),
                marks: gathered.marks,
                spread: gathered.spread,
            });
        }
        let survey = |(at, column)| {
            origin.parts.first().filter(|part| part.layout.slots[at] != Slot::Absent).map(|_| Survey::of(column))
        };
        let surveys = match origin.rows() > 10_000 {
            true => columns.par_iter().enumerate().map(survey).collect(),
            false => columns.iter().enumerate().map(survey).collect::<Vec<Option<Survey>>>(),
        };
        (!has_errors(&found[before..])).then_some(Self { request, surveys, columns, origin, has_gaps })
    }

    pub fn rows(&self) -> usize {
        self.origin.rows()
    }

    /// A cell as it is written.
    pub fn text(&self, row: usize, field: usize) -> Cow<'_, str> {
        self.origin.field(row, field).text()
    }

    /// The same, but a number that its file holds as one is spelt so that no decimal mark can change it.
    pub fn exact(&self, row: usize, field: usize) -> String {
        match self.origin.field(row, field) {
            Field::Cell(Type::Number, number) if number.fract().abs() > 0.0 => format!("{number:e}"),
            other => other.text().into(),
        }
    }

    /// The same, with its span; one that is not in a text gets a source of its own.
    pub fn literal(&self, row: usize, field: usize) -> Literal {
        let value = self.text(row, field).into_owned();
        let span = match self.place(row, Some(field)) {
            Place::Span(span) => span,
            other => Span::whole(&Source::new(other.to_string(), &value)),
        };
        Literal { value, span }
    }

    pub fn place(&self, row: usize, field: Option<usize>) -> Place {
        self.origin.place_of(row, field)
    }

    pub fn into_origin(self) -> Arc<dyn TableOrigin> {
        Arc::new(self.origin)
    }

    /// Adds what the files show of how they spell numbers and dates.
    pub fn conventions(&self, mut conventions: Conventions) -> Conventions {
        if let Some(Part { grid, layout, .. }) = self.origin.parts.first() {
            (conventions.delimiter, conventions.is_wide, conventions.epoch) =
                (grid.delimiter(), layout.is_wide(), grid.epoch());
        }
        self.surveys.iter().flatten().filter(|survey| !survey.texts).for_each(|survey| conventions.learn(survey));
        conventions
    }

    /// `types` has one for each field of the request. `None` after an error.
    pub fn settle(
        mut self,
        types: &[Type],
        conventions: Conventions,
        texts: &Texts,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Table> {
        let (before, conventions, origin) = (found.len(), self.conventions(conventions), &self.origin);
        let (mut keys, mut columns) = (Vec::new(), Vec::new());
        for (at, (raw, wanted)) in self.columns.into_iter().zip(&self.request.fields).enumerate() {
            let Some(survey) = self.surveys[at].or(wanted.is_key().then(Survey::default)) else { continue };
            let subject = Subject {
                name: &wanted.name,
                ty: types[at],
                is_key: wanted.is_key(),
                is_optional: matches!(wanted.role, Role::Column { is_optional: true, .. }),
                has_gaps: self.has_gaps,
                place: &|row| origin.place_of(row, Some(at)),
            };
            let respell = |raw: &mut Raw, takes_cells: bool| {
                let written =
                    |row| Some(origin.field(row, at)).filter(|field| takes_cells || matches!(field, Field::Text(_)));
                raw.respell(|row| written(row).map(|field| field.text().into()));
            };
            let column = raw.settle_with(&survey, &subject, &conventions, respell, texts, found);
            if wanted.is_key() { keys.extend(column) } else { columns.extend(column) }
        }
        for part in &mut self.origin.parts {
            part.grid = part.grid.emptied().unwrap_or_else(|| part.grid.clone());
        }
        (!has_errors(&found[before..])).then(|| Table {
            rows: self.origin.rows(),
            keys,
            columns,
            origin: Arc::new(self.origin),
        })
    }
}
