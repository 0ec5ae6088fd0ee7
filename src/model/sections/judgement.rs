//! `overrides`, `checks`, `scenarios` and `fill`.

use indexmap::IndexMap;

use super::{defined_twice, read_named, replacements};
use crate::diagnostic::{Diagnostic, Spanned};
use crate::model::keys::{Holds, Key, META, SCALARS, key};
use crate::model::reader::{Reader, bare};
use crate::model::yaml::{self, Node};
use crate::model::{Check, Declarations, Fill, Literal, Override, Scenario};
use crate::syntax::{Name, Places};

const OVERRIDE_KEYS: &[&[Key]] = &[&[
    key("output", Holds::Scalar, "The value to override."),
    key("at", CELLS, "Its cells, as `line=motor; basis=*; age=12`."),
    key("value", Holds::Either(&[Holds::Scalar, Holds::Nothing]), "A number or a formula; or `blank`, to exclude."),
    key("was", Holds::Scalar, "The computed value when the choice was made; a run warns if it has moved."),
    key("why", Holds::Scalar, "The reason, which exhibits show as a footnote."),
]];
const CELLS: Holds = Holds::Either(&[Holds::Scalar, Holds::Named(&Holds::Scalar), Holds::Nothing]);
const FILE_KEYS: &[&[Key]] = &[&[key("file", SCALARS, "A CSV file with the columns output, at, value, was and why.")]];
pub const OVERRIDES: Holds = Holds::List(&Holds::Either(&[Holds::Keys(OVERRIDE_KEYS), Holds::Keys(FILE_KEYS)]));

const CHECK_KEYS: &[&[Key]] = &[&[
    key("formula", Holds::Scalar, "The condition that must hold in every cell."),
    key("within", Holds::Scalar, "The amount by which the two sides of `=` may differ."),
    key("warn", Holds::Flag, "Whether a failure only warns."),
]];
pub const CHECK: Holds = Holds::Either(&[Holds::Scalar, Holds::Keys(CHECK_KEYS)]);

const SCENARIO_KEYS: &[&[Key]] = &[
    &[
        key("from", Holds::Scalar, "The scenario that this one builds on."),
        key(
            "with",
            Holds::Named(&Holds::Scalar),
            "Values and their new formulas, in which a value's name is its old value.",
        ),
    ],
    META,
];
pub const SCENARIO: Holds = Holds::Either(&[Holds::Keys(SCENARIO_KEYS), Holds::Named(&Holds::Scalar), Holds::Nothing]);

pub fn overrides(reader: &mut Reader, section: &Node, model: &mut Declarations) {
    for item in section.items() {
        if let Some(files) = item.get("file") {
            reader.keys(item, "a file of overrides", FILE_KEYS);
            model.override_files.extend(files.items().iter().filter_map(|file| reader.file(file)));
        } else if item.is_map() {
            model.overrides.extend(one_override(reader, item));
        } else {
            reader.expected(item, "a list of overrides, or `file: selections.csv`");
        }
    }
}

fn one_override(reader: &mut Reader, node: &Node) -> Option<Override> {
    reader.keys(node, "an override", OVERRIDE_KEYS);
    let output = reader.required(node, "an override", "output");
    let value = reader.required(node, "an override", "value");
    let excludes = |value: &Node| match value.scalar() {
        Some(text) => text.eq_ignore_ascii_case("blank"),
        None => value.is_empty() && yaml::comment_after(value).is_none_or(|comment| comment.text().starts_with("# ")),
    };
    let at = match node.get("at") {
        Some(at) if at.scalar().is_some() => cells(&reader.literal(at)?, reader.diagnostics),
        at => {
            let entries = reader.entries(at).iter();
            let label = |label: Literal| Some(label).filter(|label| label.value != "*");
            entries.map(|entry| Some((bare(&entry.key), label(reader.literal(&entry.value)?)))).collect()
        }
    };
    let (was, why) = (reader.literal(node.get("was")), reader.text(node.get("why")));
    let value = reader.formula(Some(value?).filter(|value| !excludes(value)));
    let output = reader.name(output)?;
    Some(Override { span: output.span.clone(), output, at: at?, value, was, why })
}

/// Reads `line=motor; basis=*`, in which a backslash escapes the next character. `*` gives `None`.
pub fn cells(at: &Literal, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<(Name, Option<Literal>)>> {
    let places = Places::new(&at.value, &at.span);
    let piece = |start: usize, text: &str| {
        let start = start + text.len() - text.trim_start().len();
        Spanned { value: unescaped(text.trim()), span: places.of(start..start + text.trim().len()) }
    };
    let mut cells: Vec<(Name, Option<Literal>)> = Vec::new();
    for (start, part) in split_unescaped(&at.value, ';').filter(|(_, part)| !part.trim().is_empty()) {
        let [(_, dim), (offset, label)] = split_unescaped(part, '=').collect::<Vec<_>>()[..] else {
            let part = piece(start, part);
            let mistake = Diagnostic::error(format!("`{}` is not one dimension and its label", part.value));
            diagnostics.push(mistake.at(part.span).hint("write `line=motor; age=12`, with `*` for every label"));
            return None;
        };
        let dim = piece(start, dim);
        if cells.iter().any(|(earlier, _)| earlier.value == dim.value) {
            diagnostics.push(Diagnostic::error(format!("`{}` is named twice", dim.value)).at(dim.span));
            return None;
        }
        cells.push((dim, (label.trim() != "*").then(|| piece(start + offset, label))));
    }
    Some(cells)
}

/// Each part, with where it starts.
fn split_unescaped(text: &str, separator: char) -> impl Iterator<Item = (usize, &str)> {
    let mut is_escaped = false;
    let parts = text.split(move |c| {
        let separates = c == separator && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        separates
    });
    parts.scan(0, |start, part| Some((std::mem::replace(start, *start + part.len() + 1), part)))
}

fn unescaped(text: &str) -> String {
    let mut chars = text.chars();
    std::iter::from_fn(|| chars.next().map(|c| if c == '\\' { chars.next().unwrap_or(c) } else { c })).collect()
}

pub fn checks(reader: &mut Reader, section: &Node, checks: &mut Vec<Check>) {
    // A key that is repeated within one file has been dropped already.
    let of_other_files = checks.len();
    for entry in reader.entries(section) {
        let node = &entry.value;
        let condition = if node.is_map() {
            let has_known_keys = reader.keys(node, "a check", CHECK_KEYS);
            if has_known_keys { reader.required(node, "a check", "formula") } else { node.get("formula") }
        } else {
            Some(node)
        };
        let (within, only_warns) = (reader.formula(node.get("within")), reader.flag(node.get("warn")) == Some(true));
        let Some(condition) = reader.formula(condition) else { continue };
        match checks[..of_other_files].iter().find(|first| first.name.value == entry.key.value) {
            Some(first) => reader.report(defined_twice(&entry.key, &first.name.span)),
            None => checks.push(Check { name: entry.key.clone(), condition, within, only_warns }),
        }
    }
}

pub fn scenarios(reader: &mut Reader, section: &Node, model: &mut Declarations) {
    let read = |reader: &mut Reader, name, node: &Node| scenario(reader, name, node, &mut model.scenario_keys);
    read_named(reader, section, &mut model.scenarios, |scenario| &scenario.name, read);
}

/// Without `with`, every key that a scenario does not have itself is a value to replace.
fn scenario(reader: &mut Reader, name: Name, node: &Node, own_keys: &mut Vec<Name>) -> Scenario {
    let with = if node.get("with").is_some() {
        reader.keys(node, "a scenario", SCENARIO_KEYS);
        replacements(reader, node.get("with"))
    } else {
        let is_own = |written: &str| SCENARIO_KEYS.iter().copied().flatten().any(|key| key.matches(written));
        let (own, changes): (Vec<_>, Vec<_>) = reader.entries(node).iter().partition(|entry| is_own(&entry.key.value));
        own_keys.extend(own.into_iter().map(|entry| entry.key.clone()));
        changes.into_iter().map(|entry| (bare(&entry.key), reader.expr(&entry.value))).collect()
    };
    Scenario { name, from: reader.name(node.get("from")), with, meta: reader.meta(node) }
}

/// Reports, and cuts, each `from` that names no scenario or leads back to its own.
pub fn check_scenarios(scenarios: &mut IndexMap<String, Scenario>, diagnostics: &mut Vec<Diagnostic>) {
    for index in 0..scenarios.len() {
        let name = &scenarios[index].name.value;
        let Some(from) = &scenarios[index].from else { continue };
        let bases = std::iter::successors(Some(from), |base| scenarios.get(&base.value)?.from.as_ref());
        let mistake = if !scenarios.contains_key(&from.value) {
            Diagnostic::error(format!("there is no scenario `{}`", from.value)).suggest(&from.value, scenarios.keys())
        } else if bases.take(scenarios.len()).any(|base| base.value == *name) {
            Diagnostic::error(format!("the scenario `{name}` builds on itself"))
        } else {
            continue;
        };
        diagnostics.push(mistake.at(&from.span));
        scenarios[index].from = None;
    }
}

pub fn fill(reader: &mut Reader, section: &Node, fill: &mut Vec<Fill>) {
    for entry in reader.entries(section) {
        if entry.value.is_empty() {
            reader.expected(&entry.value, "a range, such as `Summary!B4:B13`");
        }
        let ranges = entry.value.items().iter().filter_map(|range| reader.literal(range));
        fill.extend(ranges.map(|range| Fill { value: entry.key.clone(), range }));
    }
}
