//! What a workbook holds only as values, and what it does not hold at all. Neither goes unsaid.

use super::book::Book;
use super::home::{Holds, Subject};
use super::plan::Cause;
use super::titles::{named_value, node_title, served_value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::ir::Owner;
use crate::xlsx::Address;

const MOST_NAMED: usize = 6;

pub struct Frozen {
    pub title: String,
    /// The value that it is, or is part of.
    pub name: String,
    pub cause: Cause,
    pub cells: usize,
    pub sheet: usize,
    pub corner: Address,
}

pub struct LeftOut {
    pub names: Vec<String>,
    pub advice: String,
}

pub fn frozen(book: &Book) -> Vec<Frozen> {
    let (program, plan) = (&book.instance.program, &book.draft.plan);
    let entry = |id| {
        let (home, site) = (book.home(id), book.site(id));
        let Subject::Node(node) = home.subject else { return None };
        let (cause, own) = (*plan.frozen.get(&plan.body(node))?, node_title(program, node));
        let value = served_value(program, node);
        let title = match value.filter(|_| named_value(program, node).is_none()) {
            Some(value) => format!("{own}, in {}", value.name),
            // Labels are often too short to tell values apart.
            None => value.map_or(own.clone(), |value| value.name.clone()),
        };
        let cells = home.slots.iter().filter(|slot| slot.holds == Holds::Frozen).count();
        let name = value.map_or(own, |value| value.name.clone());
        (cells > 0).then_some(Frozen { title, name, cause, cells, sheet: site.sheet, corner: site.corner })
    };
    book.placed().filter_map(entry).collect()
}

pub fn left_out(book: &Book) -> Option<LeftOut> {
    let (instance, program, plan) = (book.instance, &book.instance.program, &book.draft.plan);
    let is_read = program.upstream(plan.frozen.keys().copied());
    let values = program.values.iter().filter(|value| plan.is_left_out(value.node));
    let values: Vec<_> = values
        .filter(|value| value.owner == Owner::Model || (value.owner != Owner::Call && is_read[value.node.index()]))
        .collect();
    let dims =
        values.iter().flat_map(|value| program[value.node].shape.iter().copied()).filter(|&dim| !program[dim].is_local);
    let longest = dims.max_by_key(|&dim| instance.length(dim))?;
    let example = format!("--slice {}={}", program[longest].name, instance.labels(longest).spell(0, instance.texts()));
    let advice = format!("write an extract for a few labels, as with {example}");
    Some(LeftOut { names: values.iter().map(|value| value.name.clone()).collect(), advice })
}

pub fn notices(book: &Book) -> Vec<Diagnostic> {
    let quoted = |names: Vec<String>| listed(names.into_iter().map(|name| format!("`{name}`")), MOST_NAMED);
    let mut by_cause: indexmap::IndexMap<Cause, indexmap::IndexSet<String>> = Default::default();
    for entry in frozen(book) {
        by_cause.entry(entry.cause).or_default().insert(entry.name);
    }
    let frozen = by_cause.into_iter().map(|(cause, names)| {
        Diagnostic::notice(format!(
            "the workbook holds values, not formulas, in {}",
            quoted(names.into_iter().collect())
        ))
        .note(cause.describe())
    });
    let left_out = left_out(book).map(|left_out| {
        Diagnostic::notice(format!("too large for a workbook, and left out: {}", quoted(left_out.names)))
            .hint(left_out.advice)
    });
    left_out.into_iter().chain(frozen).collect()
}
