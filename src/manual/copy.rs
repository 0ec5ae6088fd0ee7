//! An editable copy of a bundled model, with its data and parts.

use indexmap::IndexMap;

use crate::diagnostic::Diagnostic;
use crate::files::Location;
use crate::model;
use crate::run::{Job, expected};

pub const MODEL_FILE: &str = "model.yaml";
const SCHEMA_FILE: &str = "tontine.schema.json";

/// Each file of the copy, by its path from the copy's folder, with forward slashes.
pub fn files(job: &Job) -> Result<IndexMap<String, Vec<u8>>, Diagnostic> {
    let original = &job.declarations.files[0].0;
    let sources = job.files().into_iter().chain(job.named_files()).filter(|location| location.exists());
    let places: IndexMap<&Location, String> = sources.map(|location| (location, place(location, original))).collect();
    let mut files = IndexMap::new();
    for (location, path) in &places {
        let mut contents = location.read()?.into_owned();
        if path.ends_with(".yaml") {
            let to_top = "../".repeat(path.matches('/').count());
            let link = format!("# yaml-language-server: $schema={to_top}{SCHEMA_FILE}\n");
            let text = String::from_utf8_lossy(&contents);
            let lines = text.split_inclusive('\n').map(|line| redirected(line, location, &to_top, &places));
            contents = (link + &lines.collect::<String>()).into_bytes();
        }
        files.insert(path.clone(), contents);
    }
    if let Some(expected) = expected::beside(original) {
        files.insert("expected.csv".into(), expected.read()?.into_owned());
    }
    files.insert(SCHEMA_FILE.into(), format!("{:#}\n", model::schema()).into_bytes());
    Ok(files)
}

/// The method's folder becomes the copy's. What it takes from other methods goes under `library`.
fn place(file: &Location, original: &Location) -> String {
    let (path, folder) = (file.to_string(), original.sibling("").to_string() + "/");
    match path.strip_prefix(&folder) {
        _ if file == original => MODEL_FILE.into(),
        Some(inside) => inside.into(),
        None => path.replacen("models/", "library/", 1),
    }
}

/// The line, with each scalar that names a copied file made to name the copy.
fn redirected(line: &str, file: &Location, to_top: &str, places: &IndexMap<&Location, String>) -> String {
    const ENDS: [char; 9] = [':', ',', '[', ']', '{', '}', '"', '\'', '#'];
    let redirect = |piece: &str| {
        let name = piece.trim_end_matches(ENDS).trim().trim_start_matches("- ");
        let (beside, bundled) = (file.sibling(name), Location::Bundled(format!("{name}.yaml")));
        let place = places.get(&beside).or(places.get(&bundled))?;
        Some(piece.replacen(name, &format!("{}{place}", if to_top.is_empty() { "./" } else { to_top }), 1))
    };
    line.split_inclusive(ENDS).map(|piece| redirect(piece).unwrap_or_else(|| piece.into())).collect()
}
