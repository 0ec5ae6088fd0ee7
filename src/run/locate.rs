//! Which model a name means.

use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::files::{Location, bundled_models};

/// A file, a folder that holds `model.yaml`, or else a bundled model.
pub fn locate(model: &Path) -> Result<Location, Diagnostic> {
    if model.exists() && !model.is_dir() {
        return Ok(Location::Disk(model.to_owned()));
    }
    if model.join("model.yaml").is_file() {
        return Ok(Location::Disk(model.join("model.yaml")));
    }
    let name = model.to_string_lossy().replace('\\', "/");
    Location::bundled_model(&name).ok_or_else(|| unknown(model, &name))
}

fn unknown(model: &Path, name: &str) -> Diagnostic {
    let error = Diagnostic::error(match model.is_dir() {
        true => format!("`{}` is a folder with no `model.yaml`", model.display()),
        false => format!("there is no file or bundled model called `{}`", model.display()),
    });
    let bundled = bundled_models();
    let is_meant = |full: &&&str| full.split('/').any(|part| part == name.trim_end_matches('/'));
    let cases: Vec<_> = bundled.iter().filter(is_meant).map(|full| format!("`{full}`")).collect();
    let error = match cases.is_empty() {
        true => error.suggest(name, bundled.iter().map(|name| name.to_string()).chain(models_beside(model))),
        false => error.note(format!("the library has {}", listed(cases.into_iter(), 8))),
    };
    error.hint("`tontine list` shows the bundled models")
}

fn models_beside(model: &Path) -> Vec<String> {
    let folder = model.parent().unwrap_or(Path::new(""));
    let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let paths = entries.map(|entry| folder.join(entry.file_name()).to_string_lossy().replace('\\', "/"));
    paths.filter(|path| path.ends_with(".yaml") || path.ends_with(".yml")).collect()
}
