//! A saved run, `output,at,value`, as a table for each of its values.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Reader;
use super::sources::Source;
use super::tables::declared_type;
use crate::data::{Conventions, Raw, RawTable, Request, Selection, Subject, Survey};
use crate::diagnostic::{Diagnostic, Place, Spanned};
use crate::files::Location;
use crate::ir::{Table, TableOrigin, Type};
use crate::model::{Dimension, parse_at};

const OUTPUT: usize = 0;
const AT: usize = 1;
const VALUE: usize = 2;

/// One output's rows of the file.
#[derive(Default)]
struct Saved {
    rows: Vec<usize>,
    keys: IndexMap<String, Raw>,
    values: Raw,
}

#[derive(Debug)]
struct Origin {
    file: Arc<dyn TableOrigin>,
    rows: Vec<usize>,
}

impl Reader<'_> {
    /// `None` after an error.
    pub(super) fn saved_run(
        &mut self,
        file: &Spanned<Location>,
        prefix: &str,
        dimensions: &IndexMap<String, Dimension>,
    ) -> Option<()> {
        let location = match &file.value {
            Location::Disk(path) if path.is_dir() => Location::Disk(path.join("results.csv")),
            Location::Bundled(path) if !file.value.exists() => Location::Bundled(format!("{path}/results.csv")),
            other => other.clone(),
        };
        let source = Source::File(location, Selection::default(), (&file.span).into());
        let raw =
            self.raw(&source, Request::list("a saved run", &["output", "at", "value"], &[], (&file.span).into()))?;
        let outputs = self.outputs(&raw)?;
        let (plain, conventions) = (Conventions::default(), raw.conventions(Conventions::default()));
        let file = raw.into_origin();

        // A dimension has one type in all the outputs, and is text if the model's dimension of its name is.
        let keys = outputs.values().flat_map(|saved| &saved.keys);
        let own =
            self.inputs.dataset.tables.values().flat_map(|table| &table.keys).map(|key| (&key.name, Some(key.ty)));
        let types = keys.map(|(name, labels)| (name, Some(Survey::of(labels).ty(true)))).chain(own);
        let types = types.chain(dimensions.iter().map(|(name, dimension)| (name, declared_type(dimension))));
        let textual: Vec<String> =
            types.filter(|&(_, ty)| ty == Some(Type::Text)).map(|(name, _)| name.clone()).collect();

        for (output, Saved { rows, keys, values }) in outputs {
            let origin = Origin { file: file.clone(), rows };
            let mut settle = |name: &str, raw: Raw, is_key: bool| {
                let survey = Survey::of(&raw);
                let ty =
                    if is_key && textual.iter().any(|other| other == name) { Type::Text } else { survey.ty(is_key) };
                let place = |row| origin.place(row, Some(name));
                let subject = Subject { name, ty, is_key, is_optional: true, has_gaps: true, place: &place };
                raw.settle(
                    &survey,
                    &subject,
                    if is_key { &plain } else { &conventions },
                    &self.inputs.dataset.texts,
                    self.found,
                )
            };
            let columns = vec![settle("value", values, false)?];
            let keys = keys.into_iter().map(|(name, labels)| settle(&name, labels, true)).collect::<Option<_>>()?;
            let table = Table { rows: origin.rows.len(), keys, columns, origin: Arc::new(origin) };
            self.inputs.dataset.tables.insert(format!("{prefix}{output}"), table);
        }
        Some(())
    }

    fn outputs(&mut self, raw: &RawTable) -> Option<IndexMap<String, Saved>> {
        let mut outputs = IndexMap::<String, Saved>::new();
        for row in 0..raw.rows() {
            let (output, at) = (raw.text(row, OUTPUT), parse_at(&raw.literal(row, AT), self.found)?);
            let saved = outputs.entry(output.to_string()).or_default();
            if saved.rows.is_empty() {
                saved.keys.extend(at.iter().map(|(dim, _)| (dim.value.clone(), Raw::default())));
            }
            if at.len() != saved.keys.len() || at.iter().any(|(dim, _)| !saved.keys.contains_key(&dim.value)) {
                let error = Diagnostic::error(format!("`{output}` has other dimensions here than in its first row"));
                self.found.push(
                    error.at(raw.place(row, Some(AT))).note(format!("that is at {}", raw.place(saved.rows[0], None))),
                );
                return None;
            }
            for (dim, label) in &at {
                saved.keys[&dim.value].push_spelt(label.as_ref().map_or("*", |label| &label.value));
            }
            saved.values.push_spelt(&raw.exact(row, VALUE));
            saved.rows.push(row);
        }
        Some(outputs)
    }
}

impl TableOrigin for Origin {
    fn name(&self) -> String {
        self.file.name()
    }

    fn place(&self, row: usize, column: Option<&str>) -> Place {
        let column = column.map(|column| if column == "value" { column } else { "at" });
        self.rows.get(row).map_or_else(|| Place::Named(self.name()), |&row| self.file.place(row, column))
    }
}
