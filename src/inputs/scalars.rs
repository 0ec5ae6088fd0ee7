//! The model's scalars: from `--set`, `scalars.csv`, the model itself, or their defaults.

use indexmap::IndexMap;

use super::folder::{Folder, SCALARS};
use super::sources::Source;
use super::{MOST_MESSAGES, Reader, Replacements, declared, settings, unknown};
use crate::data::{Conventions, Raw, Request, Settings, Subject, Survey, plain_name};
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::{Scalar, Type};
use crate::model::{Declarations, DimensionLabels, Literal, Optional, ScalarInput};

/// A value as it was written.
pub struct Written {
    pub text: String,
    pub place: Place,
    pub conventions: Conventions,
}

impl Written {
    /// In a model, the decimal mark is a point.
    fn in_model(literal: &Literal) -> Self {
        let usual = Settings { decimal: Some('.'), ..Settings::default() };
        Self {
            text: literal.value.clone(),
            place: (&literal.span).into(),
            conventions: Conventions::new(None, Settings::default(), usual),
        }
    }
}

impl Reader<'_> {
    pub(super) fn scalars(&mut self, model: &Declarations, replacements: &Replacements, folder: Option<&Folder>) {
        let listed = folder.map_or_else(|| Some(IndexMap::new()), |folder| self.listed(model, folder));
        let is_reported = listed.is_none();
        let mut given = listed.unwrap_or_default();
        for (name, text) in replacements.scalars.iter().filter(|(name, _)| settings::setting(model, name).is_none()) {
            let place = Place::Named(format!("--set {name}"));
            match model.inputs.contains_key(name) {
                true => {
                    drop(given.insert(
                        name.clone(),
                        Written { text: text.clone(), place, conventions: Conventions::default() },
                    ))
                }
                false => self.found.push(unknown(model, "scalar", name, place)),
            }
        }
        for (name, input) in &model.inputs {
            let example = input.value.as_ref().filter(|_| folder.is_none() && !given.contains_key(name));
            self.examples.extend(example.map(|_| name.clone()));
            let own = example.or(input.rules.default_value()).map(Written::in_model);
            let may_be_blank =
                input.rules.default.is_some() || (folder.is_none() && !matches!(input.rules.optional, Optional::No));
            let blank = || Written::in_model(&Literal { value: String::new(), span: input.name.span.clone() });
            match given.swap_remove(name).or(own).or_else(|| may_be_blank.then(blank)) {
                Some(written) => {
                    let scalar = self.scalar(name, &written, self.expected(model, input, &written.text));
                    self.inputs.dataset.scalars.extend(scalar.map(|scalar| (name.clone(), scalar)));
                }
                None if is_reported => {}
                None => self.found.push(lacking(input, folder)),
            }
        }
    }

    /// `None` after an error.
    pub(super) fn scalar(&mut self, name: &str, written: &Written, ty: Option<Type>) -> Option<Scalar> {
        let raw = Raw::of([&written.text]);
        let survey = Survey::of(&raw);
        let ty = ty.unwrap_or_else(|| survey.ty(false));
        let subject =
            Subject { name, ty, is_key: false, is_optional: false, has_gaps: false, place: &|_| written.place.clone() };
        let column = raw.settle(&survey, &subject, &written.conventions, &self.inputs.dataset.texts, self.found)?;
        Some(Scalar { ty, cell: column.cells[0], place: written.place.clone() })
    }

    /// The type that the model says or shows that a scalar has, unless `text` may be a label of another type.
    fn expected(&self, model: &Declarations, input: &ScalarInput, text: &str) -> Option<Type> {
        let survey = |text: &str| Survey::of(&Raw::of([text]));
        let usual =
            input.value.as_ref().or(input.rules.default_value()).map(|literal| survey(&literal.value).ty(false));
        input.rules.ty.or_else(|| match (usual?, survey(text).ty(false)) {
            (Type::Date, Type::Number) if survey(text).are_serials => Some(Type::Date),
            (Type::Boolean, Type::Number | Type::Text) => Some(Type::Boolean),
            (usual @ (Type::Number | Type::Date | Type::Period), Type::Text) if !self.is_label(model, text) => {
                Some(usual)
            }
            _ => None,
        })
    }

    fn is_label(&self, model: &Declarations, text: &str) -> bool {
        let texts = &self.inputs.dataset.texts;
        let folded = texts.folded(texts.intern(text));
        let columns = self.inputs.dataset.tables.values().flat_map(|table| table.keys.iter().chain(&table.columns));
        let is_listed = |labels: &DimensionLabels| matches!(labels, DimensionLabels::List(labels) if labels.iter().any(|label| texts.folded(texts.intern(&label.value)) == folded));
        columns
            .filter(|column| column.ty == Type::Text)
            .any(|column| column.cells.iter().any(|&cell| !cell.is_nan() && texts.folded(cell) == folded))
            || model.dimensions.values().any(|dimension| is_listed(&dimension.labels))
    }

    /// The rows of the folder's `scalars.csv`. `None` after an error.
    fn listed(&mut self, model: &Declarations, folder: &Folder) -> Option<IndexMap<String, Written>> {
        let mut given = IndexMap::<String, Written>::new();
        let Some(file) = folder.files.as_ref()?.get(SCALARS) else { return Some(given) };
        let labels = model.inputs.keys().map(|name| plain_name(name)).collect();
        let request = Request { labels, ..Request::list(SCALARS, &["name", "value"], &[], Place::Nowhere) };
        let raw = self.raw(&Source::plain(file), request)?;
        let mut conventions = raw.conventions(Conventions::default());
        raw.surveys[1].iter().for_each(|values| conventions.learn(values));
        for row in 0..raw.rows() {
            let (name, place) = (raw.text(row, 0), raw.place(row, Some(0)));
            match declared(&name, model.inputs.keys()) {
                Some(name) if let Some(first) = given.get(name) => {
                    let error = Diagnostic::error(format!("`{name}` is given twice")).at(place);
                    self.found.push(error.note(format!("the first is at {}", first.place)));
                }
                Some(name) => {
                    let written = Written {
                        text: raw.exact(row, 1),
                        place: raw.place(row, Some(1)),
                        conventions: conventions.clone(),
                    };
                    given.insert(name.clone(), written);
                }
                None if self.found.len() > MOST_MESSAGES => return None,
                None => self.found.push(unknown(model, "scalar", &name, place)),
            }
        }
        Some(given)
    }
}

fn lacking(input: &ScalarInput, folder: Option<&Folder>) -> Diagnostic {
    let name = &input.name.value;
    let error = match folder {
        Some(folder) => Diagnostic::error(format!("`{}` lacks `{name}`", folder.path.join("scalars.csv").display()))
            .note("the model's own value never fills a gap in `--inputs`; only a `default` does"),
        None => Diagnostic::error(format!("the scalar `{name}` has no value")),
    };
    let hint = if folder.is_some() { format!("add the row `{name},VALUE`") } else { "give it one".into() };
    error.at(&input.name.span).hint(format!("{hint}, or run with `--set {name}=VALUE`"))
}
