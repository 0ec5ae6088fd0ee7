//! Each section of a model: its table of keys, and how it is read.

pub mod formulas;
pub mod functions;
pub mod inputs;
pub mod judgement;

use indexmap::IndexMap;

use super::reader::{Reader, bare};
use super::yaml::Node;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::{Expr, Name};

/// Reads each entry of a section into `into`, which may hold those of other files already.
pub fn read_named<T>(
    reader: &mut Reader,
    section: &Node,
    into: &mut IndexMap<String, T>,
    name_of: fn(&T) -> &Name,
    mut read: impl FnMut(&mut Reader, Name, &Node) -> T,
) {
    for entry in reader.entries(section) {
        let item = read(reader, bare(&entry.key), &entry.value);
        let name = name_of(&item);
        match into.get(&name.value) {
            Some(first) => reader.report(defined_twice(name, &name_of(first).span)),
            None => drop(into.insert(name.value.clone(), item)),
        }
    }
}

pub fn defined_twice(name: &Name, first: &Span) -> Diagnostic {
    Diagnostic::error(format!("`{}` is defined twice", name.value)).at(&name.span).related(first, "first here")
}

/// `with`: names, each with the formula that replaces it.
pub fn replacements(reader: &mut Reader, node: Option<&Node>) -> Vec<(Name, Expr)> {
    reader.entries(node).iter().map(|entry| (bare(&entry.key), reader.expr(&entry.value))).collect()
}

/// Reports each of `keys` that the map has, since they mean nothing without `needed`.
fn only_with(reader: &mut Reader, node: &Node, keys: &[&str], needed: &str) {
    for stray in keys.iter().filter_map(|key| node.get(key)) {
        reader.report(Diagnostic::error(format!("`{}` goes only with {needed}", stray.key)).at(&stray.span));
    }
}
