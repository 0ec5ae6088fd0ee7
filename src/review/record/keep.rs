//! Writes a record, whole or not at all.

use std::io::Write;
use std::path::Path;

use indexmap::{IndexMap, IndexSet};
use serde_json::{Value, json};

use super::layout::Layout;
use super::{MANIFEST, RESULTS, Record, VERSION, recorded_values, results};
use crate::diagnostic::words::thousands;
use crate::diagnostic::{Diagnostic, Severity};
use crate::excel::Fingerprint;
use crate::files::{self, DraftFolder, Location, create_all, refuse_existing, write_whole};
use crate::inputs::Replacements;
use crate::ir::{Op, Role};
use crate::model;
use crate::run::{Log, Run, Stopped};

const MOST_CELLS: usize = 20_000_000;

/// Refuses what could not be recorded, before the work is done.
pub fn check_request(model: &Path, folder: &Path) -> Result<(), Diagnostic> {
    if Record::is_at(model) {
        return Err(Diagnostic::error(format!("`{}` is a recorded run already", model.display())));
    }
    refuse_existing(folder)
}

/// The record is run again before it is put in place, which shows that it lacks nothing.
pub fn keep(run: &mut Run, given: &Replacements, folder: &Path, log: &mut Log) -> Result<(), Stopped> {
    let program = run.instance.program.clone();
    let sizes = run.nodes_of(&recorded_values(run)).into_iter().map(|node| run.instance.size(&program[node].shape));
    if sizes.fold(0, usize::saturating_add) > MOST_CELLS {
        let error =
            Diagnostic::error(format!("the run has over {} results, too many to record", thousands(MOST_CELLS)));
        return Err(error.hint("name those to keep with `--only`").into());
    }
    let (results, _) = results(run, log)?;
    let sources = sources(run);
    let on_disk =
        sources.iter().filter_map(|source| if let Location::Disk(path) = source { path.parent() } else { None });
    let layout = Layout::around(on_disk.chain(given.inputs.as_deref().filter(|inputs| inputs.is_dir())));
    let mut files = IndexMap::from([(RESULTS.to_owned(), results)]);
    for source in &sources {
        if source.is_pipe() {
            let error = Diagnostic::error(format!("`{source}` is a pipe, so the run cannot be recorded"));
            return Err(error.hint("save what it gives in a file, and name that").into());
        }
        files.insert(layout.place(source), source.read()?.into_owned());
    }
    let place = |path: &Path| layout.place(&Location::Disk(path.into()));
    let remarks = log.messages.iter().filter(|message| message.severity > Severity::Note);
    let mut manifest = json!({
        "tontine": VERSION,
        "model": layout.place(&run.job.declarations.files[0].0),
        "inputs": given.inputs.as_deref().map(place),
        "tables": given.tables.iter().map(|(table, file)| (table.clone(), place(Path::new(file)))).collect::<Value>(),
        "set": given.scalars.iter().cloned().collect::<Value>(),
        "scenario": run.job.scenario,
        "only": run.only.iter().flatten().map(|&value| program[value].name.as_str()).collect::<Value>(),
        "passed": !log.has_errors(),
        "messages": remarks.map(|message| message.message.as_str()).collect::<Value>(),
        "root": [],
        "sha256": files.iter().map(|(name, contents)| (name.clone(), Fingerprint::of("", contents).sha256)).collect::<Value>(),
    });

    let unwritable = |error: std::io::Error| files::unwritable(folder, &error);
    let temporary = DraftFolder::beside(folder).map_err(unwritable)?;
    let draft = temporary.path();
    create_all(&files.into_iter().map(|(name, contents)| (draft.join(name), contents)).collect::<Vec<_>>())?;
    if let Some(inputs) = given.inputs.as_deref().filter(|inputs| inputs.is_dir()) {
        std::fs::create_dir_all(draft.join(place(inputs))).map_err(unwritable)?;
    }
    let write = |manifest: &Value| write_whole(&draft.join(MANIFEST), |file| writeln!(file, "{manifest:#}"));
    write(&manifest)?;
    // Where the files stood is the author's own affair, unless a path in the model is absolute or climbs above them.
    if prove(&draft, run).is_err() {
        manifest["root"] = layout.root.into();
        write(&manifest)?;
        prove(&draft, run)?;
    }
    refuse_existing(folder)?;
    Ok(std::fs::rename(&draft, folder).map_err(unwritable)?)
}

/// Every file that the run read; the model's own data, which settle the types of other data; and its built-in functions.
fn sources(run: &Run) -> IndexSet<Location> {
    let called = run.instance.program.nodes.iter().filter_map(|node| match &node.op {
        Op::Copy(_, Role::Call { name, .. }) => model::built_in_file(name),
        _ => None,
    });
    let own_data = run.job.declarations.tables.values().filter_map(|table| match &table.data {
        Some(model::TableData::File { location, .. }) => Some(&location.value).filter(|location| location.exists()),
        _ => None,
    });
    run.job.files().into_iter().chain(own_data).cloned().chain(called).collect()
}

fn prove(draft: &Path, run: &Run) -> Result<(), Diagnostic> {
    let mut log = Log::default();
    let replay = Record::open(draft)?.replay(run.job.options.clone(), &mut log);
    let causes = match log.close(replay) {
        Some(replay) if replay.differences.is_empty() => return Ok(()),
        Some(replay) => replay.differences,
        None => log.messages.iter().filter(|message| message.is_error()).map(|error| error.message.clone()).collect(),
    };
    let error = Diagnostic::error("the run could not be repeated from a copy of its files, so it is not recorded");
    Err(causes.into_iter().take(5).fold(error, Diagnostic::note))
}
