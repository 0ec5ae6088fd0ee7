//! The files of a recorded run, which no output may replace.

use std::path::Path;

use serde_json::Value;

use crate::diagnostic::Diagnostic;

/// The file that lists a record's other files.
pub const MANIFEST: &str = "record.json";

pub fn refuse_as_output(output: &Path) -> Result<(), Diagnostic> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    let Some(record) = target.ancestors().skip(1).find(|folder| lists(folder, &target) == Some(true)) else {
        return Ok(());
    };
    let message = format!("`{}` is part of a recorded run, so it is not overwritten", output.display());
    Err(Diagnostic::error(message).hint(format!("write it outside `{}`", record.display())))
}

/// `None` if the folder is no record.
fn lists(folder: &Path, file: &Path) -> Option<bool> {
    let manifest = Some(folder.join(MANIFEST)).filter(|manifest| manifest.is_file())?;
    let manifest: Value = serde_json::from_slice(&std::fs::read(manifest).ok()?).ok()?;
    let mut names = manifest["sha256"].as_object()?.keys().map(String::as_str).chain([MANIFEST]);
    Some(names.any(|name| folder.join(name) == file))
}
