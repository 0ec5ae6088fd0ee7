//! The folder of `--inputs`: a file for each table, and `scalars.csv`.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use super::{Reader, declared, unknown};
use crate::diagnostic::{Diagnostic, Place};
use crate::files::Location;
use crate::model::Declarations;

/// A file with one of the first three must be a table of the model's. A workbook may be someone's report.
const EXTENSIONS: [&str; 10] = ["csv", "tsv", "parquet", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods", "xml"];
/// What `import` and `run` leave beside a model's data.
const OTHERS: [&str; 3] = ["expected", "cells", "results"];
pub const SCALARS: &str = "scalars";

pub struct Folder {
    pub path: PathBuf,
    /// By table. `None` if the folder could not be read, which has been reported.
    pub files: Option<IndexMap<String, PathBuf>>,
}

impl Reader<'_> {
    pub(super) fn folder(&mut self, model: &Declarations, path: &Path) -> Folder {
        let Ok(entries) = path.read_dir() else {
            let why = if path.is_file() {
                "it is a file, not a folder"
            } else if path.exists() {
                "permission is denied"
            } else {
                "there is no such folder"
            };
            let error = Diagnostic::error(format!("cannot read the inputs in `{}`: {why}", path.display()));
            self.found.push(
                error.hint("`--inputs` takes a folder with a file for each table; `--table NAME=FILE` takes one file"),
            );
            return Folder { path: path.into(), files: None };
        };
        let rank = |file: &Path| {
            EXTENSIONS.iter().position(|known| file.extension().is_some_and(|own| own.eq_ignore_ascii_case(known)))
        };
        let mut paths: Vec<_> =
            entries.flatten().filter_map(|entry| Some((rank(&entry.path())?, entry.path()))).collect();
        paths.sort();
        let (scalars, mut files) = (SCALARS.to_owned(), IndexMap::<String, PathBuf>::new());
        for (rank, file) in paths {
            let stem = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            if stem.starts_with(['.', '~']) {
                continue;
            }
            let is_overrides = model.override_files.iter().any(|overrides| matches!(&overrides.value, Location::Disk(own) if own.canonicalize().ok() == file.canonicalize().ok()));
            match declared(&stem, model.tables.keys().chain([&scalars])) {
                Some(name) if let Some(first) = files.get(name) => {
                    let message =
                        format!("`{name}` is read from `{}`, and not from `{}`", first.display(), file.display());
                    self.found.push(Diagnostic::warning(message));
                }
                Some(name) => drop(files.insert(name.clone(), file)),
                None if rank < 3 && !is_overrides && !OTHERS.contains(&stem.as_str()) => {
                    self.found.push(unknown(model, "table", &stem, Place::Named(file.display().to_string())));
                }
                None => {}
            }
        }
        Folder { path: path.into(), files: Some(files) }
    }
}
