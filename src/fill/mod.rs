//! Puts results into the user's own workbook, and changes nothing else in it.

mod edits;
mod fit;
mod labels;
mod repack;
mod splice;
mod stale;
mod styles;
mod targets;

use std::io::Write;
use std::path::Path;

use crate::diagnostic::words::counted;
use crate::diagnostic::{Diagnostic, Place, has_errors};
use crate::engine::report;
use crate::files::{Location, is_same_file, write_whole};
use crate::run::{Job, Log, Stage, Stopped};
use crate::xlsx::formula::Workbook;
use crate::xlsx::{Area, on_sheet};

struct Template {
    name: String,
    book: Workbook,
}

impl Template {
    fn cells(&self, sheet: usize, area: impl Into<Area>) -> String {
        on_sheet(&self.book.outline.sheets[sheet].name, area.into())
    }

    fn place(&self, sheet: usize, area: impl Into<Area>) -> Place {
        Place::Named(format!("{}, {}", self.name, self.cells(sheet, area)))
    }
}

/// Nothing is written unless every target can be filled.
pub fn fill(mut job: Job, template: &Path, output: &Path, log: &mut Log) -> Result<(), Stopped> {
    let (name, bytes) = (template.display().to_string(), Location::Disk(template.into()).read()?);
    let unreadable = |why: String| Diagnostic::error(format!("cannot read `{name}`: {why}"));
    let template_book = log.timed(Stage::Read, |_| Workbook::read(&bytes)).map_err(unreadable)?;
    refuse_as_output(template, output)?;
    job.refuse_as_output(output)?;
    let template = Template { name: name.clone(), book: template_book };

    let mut targets = targets::written(&template, &mut job.declarations, &mut log.messages);
    let mut run = job.bind(log)?;
    targets.extend(targets::named(&template, &run, &mut log.messages));
    if targets.is_empty() && !log.has_errors() {
        let error = Diagnostic::error(format!("`{name}` has nothing to fill"));
        let hint = "name a range after a value, write `{{ value }}` in a cell, or give the model a `fill` section";
        return Err(error.hint(hint).into());
    }
    if log.has_errors() {
        return Err(Stopped::LOGGED);
    }
    let nodes: Vec<_> = targets.iter().flat_map(|target| target.nodes(&run.instance)).collect();
    run.compute(&nodes, log)?;
    log.messages.extend(report::errors(&run.instance, &nodes, &run.job.options));

    log.timed(Stage::Write, |messages| {
        let before = messages.len();
        let edits = edits::of(&template, &run.instance, &targets, messages);
        if has_errors(&messages[before..]) {
            return Err(Stopped::LOGGED);
        }
        let filled = repack::repack(&bytes, &template.book, &edits).map_err(unreadable)?;
        write_whole(output, |out| out.write_all(&filled))?;
        let (cells, stale) = (counted(edits.filled, "cell"), counted(edits.stale, "formula"));
        messages
            .push(Diagnostic::notice(format!("filled {cells}; {stale} will recalculate when the workbook is opened")));
        if template.book.outline.relationships.iter().any(|link| link.kind == "pivotCacheDefinition") {
            messages.push(Diagnostic::notice(
                "the template's pivot tables show their old figures until they are refreshed",
            ));
        }
        Ok(())
    })
}

fn refuse_as_output(template: &Path, output: &Path) -> Result<(), Diagnostic> {
    let extension = |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if is_same_file(output, template) {
        let error = Diagnostic::error(format!("`{}` is the template, so it is not overwritten", output.display()));
        return Err(error.hint("give the output another name"));
    }
    if extension(template) != extension(output) {
        let error = Diagnostic::error(format!(
            "`{}` must end in .{}, as the template does",
            output.display(),
            extension(template)
        ));
        return Err(error.note("Excel refuses a workbook whose name is that of another kind"));
    }
    Ok(())
}
