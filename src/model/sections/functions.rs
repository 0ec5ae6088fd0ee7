//! `functions`.

use indexmap::IndexMap;

use super::formulas::{self, DEFINITION, FORMULA};
use super::{defined_twice, read_named};
use crate::diagnostic::Diagnostic;
use crate::model::keys::{Holds, Key, META, SCALARS, key};
use crate::model::reader::Reader;
use crate::model::yaml::Node;
use crate::model::{Example, Function};
use crate::syntax::{self, Signature};

const EXAMPLE_KEYS: &[&[Key]] = &[&[
    key("model", Holds::Scalar, "A small model with a value named `result`, in a block after `model: |`."),
    key("gives", SCALARS, "The cells of `result`, each right to its last digit; `_` is a blank."),
    key("source", Holds::Scalar, "Where these figures were published, or what computed them."),
]];

const KEYS: &[&[Key]] = &[
    &[
        key("about", Holds::Scalar, "What the function gives."),
        key("parameters", Holds::Named(&Holds::Scalar), "What each parameter means."),
        key("dimensions", Holds::Named(&Holds::Scalar), "Dimensions of its own: a `RANGE`, a `UNIQUE` or a copy."),
        key("steps", Holds::Named(&FORMULA), "Named values on the way to the result."),
        key("example", Holds::Keys(EXAMPLE_KEYS), "A use of the function, with its result."),
    ],
    DEFINITION,
    META,
];
pub const FUNCTION: Holds = Holds::Either(&[Holds::Scalar, Holds::Keys(KEYS)]);

pub fn read(reader: &mut Reader, section: &Node, functions: &mut IndexMap<String, Function>) {
    for entry in reader.entries(section) {
        let Some(signature) = syntax::parse_signature(&entry.key.value, &entry.key.span, reader.diagnostics) else {
            continue;
        };
        match functions.get(&signature.name.value) {
            Some(first) => reader.report(defined_twice(&signature.name, &first.signature.name.span)),
            None => drop(functions.insert(signature.name.value.clone(), function(reader, signature, &entry.value))),
        }
    }
}

fn function(reader: &mut Reader, signature: Signature, node: &Node) -> Function {
    let has_known_keys = node.is_map() && reader.keys(node, "a function", KEYS);
    let names = || signature.parameters.iter().map(|parameter| &parameter.name).chain(&signature.over);
    let mut parameters = IndexMap::new();
    for entry in reader.entries(node.get("parameters")) {
        let name = &entry.key.value;
        if names().all(|known| known.value != *name) {
            let mistake = Diagnostic::error(format!("`{}` has no parameter `{name}`", signature.name.value));
            reader.report(mistake.at(&entry.key.span).suggest(name, names().map(|known| &known.value)));
        }
        parameters.extend(reader.text(&entry.value).map(|meaning| (name.clone(), meaning)));
    }
    let mut steps = IndexMap::new();
    if let Some(section) = node.get("steps") {
        read_named(reader, section, &mut steps, |step| &step.name, formulas::formula);
    }
    let mut dimensions = Vec::new();
    for entry in reader.entries(node.get("dimensions")) {
        if let Some(first) = names().find(|name| name.value == entry.key.value) {
            reader.report(defined_twice(&entry.key, &first.span));
        }
        dimensions.push((entry.key.clone(), reader.expr(&entry.value)));
    }
    for name in names() {
        if let Some(step) = steps.get(&name.value) {
            reader.report(defined_twice(&step.name, &name.span));
        }
    }
    Function {
        about: reader.text(node.get("about")),
        parameters,
        dimensions,
        steps,
        result: formulas::definition(reader, &signature.name, node, has_known_keys),
        meta: reader.meta(node),
        example: node.get("example").and_then(|node| example(reader, node)),
        signature,
    }
}

fn example(reader: &mut Reader, node: &Node) -> Option<Example> {
    reader.keys(node, "an example", EXAMPLE_KEYS);
    let (model, gives) = (reader.required(node, "an example", "model"), reader.required(node, "an example", "gives"));
    Some(Example {
        model: reader.literal(model)?,
        gives: gives?.items().iter().filter_map(|cell| reader.literal(cell)).collect(),
        source: reader.text(node.get("source")),
    })
}
