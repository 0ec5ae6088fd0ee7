//! A file of overrides: `output,at,value,was,why`.

use super::scalars::Written;
use super::sources::Source;
use super::{MOST_MESSAGES, Reader};
use crate::data::{Conventions, Raw, RawTable, Request, Selection, Survey};
use crate::diagnostic::{Diagnostic, Spanned};
use crate::files::Location;
use crate::ir::{Type, cell};
use crate::model::{Override, parse_at};
use crate::syntax::{self, Expr, ExprKind};

const OUTPUT: usize = 0;
const VALUE: usize = 1;
const AT: usize = 2;
const WAS: usize = 3;
const WHY: usize = 4;

impl Reader<'_> {
    /// `None` after an error.
    pub(super) fn overrides(&mut self, file: &Spanned<Location>) -> Option<Vec<Override>> {
        let source = Source::File(file.value.clone(), Selection::default(), (&file.span).into());
        let raw = self.raw(
            &source,
            Request::list("overrides", &["output", "value"], &["at", "was", "why"], (&file.span).into()),
        )?;
        let mut conventions = raw.conventions(Conventions::default());
        raw.surveys[VALUE].iter().for_each(|values| conventions.learn(values));
        let before = self.found.len();
        let row =
            |row| (self.found.len() < before + MOST_MESSAGES).then(|| self.one_override(&raw, row, &conventions))?;
        Some((0..raw.rows()).filter_map(row).collect())
    }

    fn one_override(&mut self, raw: &RawTable, row: usize, conventions: &Conventions) -> Option<Override> {
        let output = raw.literal(row, OUTPUT);
        if output.value.is_empty() {
            self.found.push(Diagnostic::error("this override has no `output`").at(raw.place(row, None)));
            return None;
        }
        let at = parse_at(&raw.literal(row, AT), self.found);
        let written = raw.literal(row, VALUE);
        let value = match self.constant(raw, row, VALUE, conventions)? {
            Some((Type::Number, number)) => Some(Expr { kind: ExprKind::Number(number), span: written.span }),
            Some((_, day)) => Some(syntax::date(day, &written.span)),
            None if written.value.is_empty() || written.value.eq_ignore_ascii_case("blank") => None,
            None => Some(syntax::parse(&written.value, &written.span, self.found)),
        };
        let mut was = Some(raw.literal(row, WAS)).filter(|was| !was.value.is_empty());
        // Its digits say how closely it must hold, so it stays as written where that can be read.
        if let (Some(was), Some((ty, value))) = (&mut was, self.constant(raw, row, WAS, conventions)?)
            && cell::parse(&was.value, ty, &self.inputs.dataset.texts) != Some(value)
        {
            was.value = cell::spell(value, ty, &self.inputs.dataset.texts);
        }
        let why = Some(raw.text(row, WHY).into_owned()).filter(|why| !why.is_empty());
        Some(Override { span: output.span.clone(), output, at: at?, value, was, why })
    }

    /// A field that is a number or a date, however it is spelt. The outer `None` is an error.
    fn constant(
        &mut self,
        raw: &RawTable,
        row: usize,
        field: usize,
        conventions: &Conventions,
    ) -> Option<Option<(Type, f64)>> {
        let written = Written {
            text: raw.exact(row, field),
            place: raw.place(row, Some(field)),
            conventions: conventions.clone(),
        };
        if !matches!(Survey::of(&Raw::of([&written.text])).ty(false), Type::Number | Type::Date) {
            return Some(None);
        }
        self.scalar(&raw.request.fields[field].name, &written, None).map(|scalar| Some((scalar.ty, scalar.cell)))
    }
}
