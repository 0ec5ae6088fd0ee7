//! Reads the data that a model names, or that a command gives in its place.

mod folder;
mod overrides;
pub mod pattern;
mod saved;
mod scalars;
mod settings;
mod sources;
mod tables;

use std::path::PathBuf;
use std::sync::Arc;

use crate::data::Frame;
use crate::diagnostic::words::listed;
use crate::diagnostic::{Diagnostic, Place};
use crate::files::Location;
use crate::ir::Dataset;
use crate::model::{ComponentSource, Declarations};

/// A list that is wrong in every row is not reported to its end.
const MOST_MESSAGES: usize = 50;

/// `--inputs`, `--table` and `--set`.
#[derive(Debug, Clone, Default)]
pub struct Replacements {
    pub inputs: Option<PathBuf>,
    /// A table's name and its file, which may end in `#Sheet`.
    pub tables: Vec<(String, String)>,
    /// Tables in memory, which are read as a file with these columns would be.
    pub frames: Vec<(String, Frame)>,
    /// Also a table's settings, such as `claims.dates`.
    pub scalars: Vec<(String, String)>,
}

#[derive(Debug, Clone, Default)]
pub struct Inputs {
    /// It has every scalar, with defaults applied. A table or scalar whose mistake has been reported is left out.
    pub dataset: Dataset,
    /// Every data file that was read.
    pub files: Vec<Location>,
}

/// Also adds the rows of the model's override files to its overrides, and likewise for its components.
pub fn read(model: &mut Declarations, replacements: &Replacements, diagnostics: &mut Vec<Diagnostic>) -> Inputs {
    let mut reader = Reader { inputs: Inputs::default(), examples: Vec::new(), found: diagnostics };
    let folder = replacements.inputs.as_ref().map(|path| reader.folder(model, path));
    reader.tables(model, replacements, folder.as_ref());
    reader.scalars(model, replacements, folder.as_ref());
    if !reader.examples.is_empty() && replacements.tables.len() + replacements.frames.len() > 0 {
        let names = listed(reader.examples.iter().map(|name| format!("`{name}`")), 30);
        reader.found.push(Diagnostic::notice(format!("this run still uses the model's own data for {names}")));
    }
    reader.attachments(model, "");
    reader.inputs
}

struct Reader<'a> {
    inputs: Inputs,
    /// The tables and scalars that have the model's own data.
    examples: Vec<String>,
    found: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    /// The override files and saved runs of a model and of its components.
    fn attachments(&mut self, model: &mut Declarations, prefix: &str) {
        for file in &model.override_files {
            model.overrides.extend(self.overrides(file).unwrap_or_default());
        }
        for (name, component) in &mut model.components {
            match &mut component.source {
                ComponentSource::Model(inner) if has_attachments(inner) => {
                    self.attachments(Arc::make_mut(inner), &format!("{prefix}{name}."))
                }
                ComponentSource::Results(file) => {
                    let saved = self.saved_run(file, &format!("{prefix}{name}."), &model.dimensions);
                    if saved.is_none() {
                        component.source = ComponentSource::Missing;
                    }
                }
                _ => {}
            }
        }
    }
}

fn has_attachments(model: &Declarations) -> bool {
    let brings_some = |source: &ComponentSource| match source {
        ComponentSource::Model(inner) => has_attachments(inner),
        other => matches!(other, ComponentSource::Results(_)),
    };
    !model.override_files.is_empty() || model.components.values().any(|component| brings_some(&component.source))
}

/// The error for a name that is given data, and is not the `kind` of input that takes them.
fn unknown(model: &Declarations, kind: &str, name: &str, place: Place) -> Diagnostic {
    let error = Diagnostic::error(format!("the model has no {kind} `{name}`")).at(place);
    let names: Vec<&String> =
        if kind == "table" { model.tables.keys().collect() } else { model.inputs.keys().collect() };
    if let Some(table) = model.tables.values().find(|table| table.columns.contains_key(name)) {
        error.hint(format!("it is a column of the table `{0}`, which `--table {0}=FILE` replaces", table.name.value))
    } else if model.formulas.contains_key(name) {
        error.hint("it is a formula; an override or a scenario can replace it")
    } else if model.tables.contains_key(name) {
        error.hint(format!("it is a table, which `--table {name}=FILE` replaces"))
    } else if model.inputs.contains_key(name) {
        error.hint(format!("it is a scalar, which `--set {name}=VALUE` replaces"))
    } else if names.is_empty() {
        error
    } else {
        error.note(format!("it has {}", listed(names.iter().map(|name| format!("`{name}`")), 12))).suggest(name, names)
    }
}

/// The declared name that `given` spells, perhaps in another case or spacing.
fn declared<'a>(given: &str, names: impl Iterator<Item = &'a String> + Clone) -> Option<&'a String> {
    let plain = crate::data::plain_name(given);
    names
        .clone()
        .find(|name| *name == given)
        .or_else(|| names.clone().find(|name| crate::data::plain_name(name) == plain))
}
