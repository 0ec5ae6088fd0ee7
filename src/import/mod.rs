//! Lifts a workbook to a model.
//!
//! `rewrite` makes its formulas plainer, `layout` finds its values and dimensions, `translate` and `define` give each
//! value a formula, and `write` spells the files. `check` runs them, and `demote` moves what differs down a rung.

mod check;
mod define;
mod demote;
mod findings;
mod layout;
mod names;
mod open;
mod report;
mod rewrite;
mod translate;
mod write;

use std::path::Path;

pub use report::Report;
pub use write::MODEL_FILE;

use self::define::{Definition, define_all};
use self::demote::Ladder;
use self::layout::Layout;
use crate::diagnostic::Diagnostic;
use crate::xlsx::formula::Workbook;

/// The model is run at most so often. What differs after that is reported as different.
const MOST_RUNS: usize = 16;

pub struct Imported {
    /// Each file's name within the folder, and its text.
    pub files: Vec<(String, String)>,
    pub report: Report,
}

/// A model in the making.
#[derive(Clone, Copy)]
struct Draft<'a> {
    book: &'a Workbook,
    layout: &'a Layout,
    /// For each variable.
    definitions: &'a [Definition],
}

pub fn import(path: &Path, messages: &mut Vec<Diagnostic>) -> Result<Imported, Diagnostic> {
    let mut book = open::open(path, messages)?;
    if book.grids.iter().all(|grid| grid.cells.is_empty()) {
        return Err(Diagnostic::error(format!("`{}` has no cells to import", path.display())));
    }
    if book.outline.relationships.iter().any(|link| link.kind == "pivotCacheDefinition") {
        messages.push(Diagnostic::warning(
            "pivot tables are imported as the values that they show, and do not follow their sources",
        ));
    }
    let formulas = report::formulas(&book);
    rewrite::simplify(&mut book);
    let (layout, mut ladder) = (Layout::of(&book), Ladder::default());
    if layout.variables.is_empty() {
        return Err(Diagnostic::error(format!("`{}` holds only text, so there is no model in it", path.display())));
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut runs = 0;
    loop {
        runs += 1;
        let definitions = define_all(&book, &layout, &ladder.rungs);
        let draft = Draft { book: &book, layout: &layout, definitions: &definitions };
        if ladder.freeze_tangles(draft) {
            continue;
        }
        let model = write::model(draft, &name);
        match check::run(draft, &model)? {
            Err(refusals) => ladder.freeze_refused(draft, &model, refusals)?,
            Ok(checked) if runs < MOST_RUNS && ladder.lower(draft, &checked) => {}
            Ok(checked) => {
                let mut files = model.files;
                files.extend(write::records(draft, &checked));
                return Ok(Imported { files, report: Report::new(draft, &checked, &formulas) });
            }
        }
    }
}

/// What turns the workbook's serial numbers into those of the 1900 system.
fn epoch(book: &Workbook) -> f64 {
    if book.outline.has_1904_dates { 1462.0 } else { 0.0 }
}
