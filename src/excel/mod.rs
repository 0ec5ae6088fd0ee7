//! Lowers the IR to cell formulas, and writes workbooks.

mod book;
mod budget;
mod chart_data;
mod draft;
mod exhibited;
mod formulas;
mod guards;
mod home;
mod lower;
mod map;
mod names;
mod omissions;
mod paint;
mod plan;
mod slice;
mod survey;
mod tables;
mod titles;
mod way_back;

use std::sync::Arc;

use indexmap::IndexMap;
pub use map::*;
use plan::{Cause, Plan};
use rustc_hash::FxHashMap;
pub use way_back::{is_workbook, read_back};

use crate::diagnostic::Diagnostic;
use crate::engine::{self, Instance, report};
use crate::exhibit::{self, Page};
use crate::ir::{Check, InputId, NodeId, Owner, Program, ValueId, ValueKind};
use crate::xlsx::{COLUMNS, ROWS};

/// A larger value stands in the workings rather than in a default exhibit.
const MOST_DEFAULT_CELLS: usize = 50_000;

const MOST_EXHIBIT_ROWS: usize = 500_000;

#[derive(Debug, Clone, Default)]
pub struct Request {
    pub engine: engine::Options,
    /// Show just these values, in place of the model's exhibits and checks.
    pub only: Option<Vec<ValueId>>,
    /// An audit extract: the dimensions and labels to keep, as typed.
    pub slice: Vec<(String, String)>,
    /// About the most cells to work out, in place of the usual budget.
    pub most_cells: Option<usize>,
    /// The scenario that the run is under.
    pub scenario: Option<String>,
    /// What the cover sheet says the workbook was made from.
    pub sources: Vec<Fingerprint>,
    /// Other cells for these `Op::Input` nodes, as if typed into the finished workbook: no formula or saved result changes.
    pub retyped: FxHashMap<NodeId, Arc<Vec<f64>>>,
}

/// A model file, a data file or a setting that went into a run.
#[derive(Debug, Clone)]
pub struct Fingerprint {
    pub name: String,
    pub sha256: String,
}

pub struct Workbook {
    pub bytes: Vec<u8>,
    pub summary: Summary,
    pub map: Map,
    /// For a slice, the run that the map refers to, and the nodes in it that keep the whole run's numbers.
    pub extract: Option<(Instance, Vec<NodeId>)>,
}

#[derive(Debug, Clone, Default)]
pub struct Summary {
    pub formulas: usize,
    pub inputs: usize,
    /// Cells written as values although the model computes them.
    pub frozen: usize,
    /// What the user should be told: what is frozen or left out, and why.
    pub notices: Vec<Diagnostic>,
}

impl Fingerprint {
    pub fn of(name: impl Into<String>, contents: &[u8]) -> Self {
        use sha2::Digest;
        Self { name: name.into(), sha256: format!("{:x}", sha2::Sha256::digest(contents)) }
    }
}

/// Lays out the exhibits, evaluates whatever the workbook holds that is not yet in the instance, and writes it.
pub fn write(instance: &mut Instance, request: &Request) -> Result<Workbook, Diagnostic> {
    let program = instance.program.clone();
    let checks: Vec<_> = program.checks.iter().filter(|check| request.only.is_none() && !check.is_limit).collect();
    let mut wanted = values(&program, request);
    wanted.extend(checks.iter().map(|check| check.condition));
    if request.slice.is_empty() {
        return write_run(instance, request, &checks, wanted, IndexMap::new());
    }
    let shown = program.exhibits.iter().filter(|_| request.only.is_none()).flat_map(|exhibit| exhibit.nodes());
    let read: Vec<_> = wanted.iter().copied().chain(shown).collect();
    let (mut extract, crossing) = slice::extract(instance, &request.slice, &read, &request.engine)?;
    let frozen = crossing.iter().map(|&node| (node, Cause::OutsideTheSlice)).collect();
    let workbook = write_run(&mut extract, request, &checks, wanted, frozen)?;
    Ok(Workbook { extract: Some((extract, crossing)), ..workbook })
}

/// The named values that are written whether or not anything reads them.
fn values(program: &Program, request: &Request) -> Vec<NodeId> {
    if let Some(only) = &request.only {
        return only.iter().map(|&value| program[value].node).collect();
    }
    let (own, unknowns) = (program.values.iter().filter(|value| value.owner == Owner::Model), program.open_binders());
    let own: Vec<_> = own.map(|value| value.node).filter(|node| !unknowns.contains_key(node)).collect();
    // A component's inputs are shown even if they feed only what is frozen.
    let is_read = program.upstream(own.iter().copied());
    let inputs = program.values.iter().filter(|value| value.kind != ValueKind::Formula && is_read[value.node.index()]);
    inputs.map(|value| value.node).chain(own.iter().copied()).collect()
}

fn write_run(
    instance: &mut Instance,
    request: &Request,
    checks: &[&Check],
    mut wanted: Vec<NodeId>,
    frozen: IndexMap<NodeId, Cause>,
) -> Result<Workbook, Diagnostic> {
    let largest = budget::largest(instance, &wanted, request.most_cells.unwrap_or(budget::BUDGET));
    let layout = exhibit::Request {
        only: request.only.clone(),
        most_rows: Some(MOST_EXHIBIT_ROWS),
        most_default_cells: Some(largest.min(MOST_DEFAULT_CELLS)),
    };
    let mut needed = exhibit::needed(instance, &layout);
    wanted.extend(&needed);
    needed.extend(checks.iter().map(|check| check.condition));
    let [values, steps] = draft::evaluated(&instance.program, &Plan::new(instance, &wanted, largest, &frozen));
    needed.extend(values);
    // A frozen step in a branch that is not taken may be a circle, and is then worked out only where it is read.
    if evaluate(instance, &[needed.as_slice(), &steps].concat(), request).is_err() {
        evaluate(instance, &needed, request)?;
    }
    let mut pages = exhibit::lay_out(instance, &layout)?;
    chart_data::add_page(instance, &mut pages);
    pages.iter().try_for_each(fits_a_sheet)?;

    let brief = draft::Brief { instance, pages: &pages, checks, wanted: &wanted, largest };
    let draft = std::thread::scope(|scope| {
        let lowering = std::thread::Builder::new().stack_size(lower::STACK_BYTES);
        let no_room =
            |_| unwritable(format!("it needs a stack of {} MB, and none is to be had", lower::STACK_BYTES >> 20));
        let lowering = lowering.spawn_scoped(scope, || draft::draft(&brief, frozen)).map_err(no_room)?;
        lowering.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    let book = book::Book::new(instance, &pages, draft);
    let mut workbook = paint::paint(&book, request, checks).map_err(unwritable)?;
    let (program, fixes) = (&instance.program, instance.program.upstream(book.draft.fixing.iter().copied()));
    workbook.map.fixing = (0..)
        .map(InputId)
        .zip(&program.inputs)
        .filter(|(_, input)| fixes[input.node.index()])
        .map(|(id, _)| id)
        .collect();
    workbook.summary.notices = omissions::notices(&book);
    Ok(workbook)
}

fn evaluate(instance: &mut Instance, nodes: &[NodeId], request: &Request) -> Result<(), Diagnostic> {
    let mut missing: Vec<_> = nodes.iter().copied().filter(|node| !instance.arrays.contains_key(node)).collect();
    missing.sort_unstable();
    missing.dedup();
    engine::evaluate(instance, &missing, &request.engine).map_err(|stop| report::stopped(instance, stop))
}

fn fits_a_sheet(page: &Page) -> Result<(), Diagnostic> {
    let columns = page.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let (count, most, lines) = match page.rows.len() {
        rows if rows > ROWS as usize => (rows, ROWS, "rows"),
        _ if columns >= COLUMNS as usize => (columns, COLUMNS - 1, "columns"),
        _ => return Ok(()),
    };
    let error = Diagnostic::error(format!("`{}` has {count} {lines}, and a sheet holds {most}", page.name));
    Err(error.hint("put the longest dimension `down`, or leave some out with `where` or `--slice`"))
}

fn unwritable(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("the workbook cannot be written: {cause}"))
}
