//! The top level of one model file.

use super::keys::{Holds, Key, SCALARS, key};
use super::load::{COMPONENT, Loader};
use super::reader::Reader;
use super::sections::{formulas, functions, inputs, judgement, read_named};
use super::yaml::Node;
use super::{Declarations, exhibits};
use crate::diagnostic::Diagnostic;

pub const PRACTICES: &[&str] = &["reserving", "pricing", "life", "capital and finance", "statistics"];

const KEYS: &[&[Key]] = &[&[
    key("tontine", Holds::Whole, "The version of the format; 1 when absent."),
    key("title", Holds::Scalar, "The title on the cover sheet."),
    key("about", Holds::Scalar, "What the model is for."),
    key("practice", Holds::Choice(PRACTICES), "Where the library lists it."),
    key("source", Holds::Scalar, "The citation of the method."),
    key("seed", Holds::Whole, "The seed of the random draws."),
    key("include", SCALARS, "More files of this model."),
    key("dimensions", Holds::Named(&inputs::DIMENSION), "Labels that no table supplies."),
    key("inputs", Holds::Named(&inputs::INPUT), "Single values."),
    key("tables", Holds::Named(&inputs::TABLE), "Columns of data, keyed by dimensions."),
    key("formulas", Holds::Named(&formulas::FORMULA), "Computed values, in any order."),
    key("functions", Holds::Named(&functions::FUNCTION), "Your own functions, as `NAME(amount[t], rate over t)`."),
    key("use", Holds::Named(&COMPONENT), "Other models, or saved runs, as components."),
    key("overrides", judgement::OVERRIDES, "Cells set by judgement, with reasons."),
    key("checks", Holds::Named(&judgement::CHECK), "Conditions that must hold."),
    key("scenarios", Holds::Named(&judgement::SCENARIO), "Named changes to the model."),
    key("exhibits", exhibits::EXHIBITS, "How the results are laid out."),
    key("style", exhibits::STYLE, "The font, colours, logo and page header of the exhibits."),
    key("fill", Holds::Named(&SCALARS), "The ranges of a template that `tontine fill` puts values in."),
]];

/// The JSON Schema of a model file, for editors.
pub fn schema() -> serde_json::Value {
    let mut schema = Holds::Keys(KEYS).schema();
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "A tontine model".into();
    schema
}

/// Adds a file's declarations to the model. False if the file is not a model that this program can read.
pub fn read(loader: &mut Loader, reader: &mut Reader, root: &Node, model: &mut Declarations) -> bool {
    if !root.is_map() {
        let mistake = Diagnostic::error(format!("`{}` is not a model", reader.location));
        reader
            .report(mistake.hint("a model is a YAML file with sections such as `inputs:`, `tables:` and `formulas:`"));
        return false;
    }
    if let Some(version) = root.get("tontine") {
        reader.parsed(version, "the version of the format, 1", |text| text.parse::<u64>().ok().filter(|&n| n > 0));
    }
    reader.keys(root, "a model", KEYS);
    let mut is_whole = true;
    for entry in reader.entries(root) {
        let node = &entry.value;
        match entry.word() {
            "include" => node.items().iter().for_each(|file| is_whole &= loader.include(reader, file, model)),
            "use" => read_named(
                reader,
                node,
                &mut model.components,
                |used| &used.name,
                |reader, name, node| loader.component(reader, name, node),
            ),
            name => section(reader, name, node, model),
        }
    }
    // These come last, so that a file's own prevail over those of the files that it includes.
    model.title = reader.text(root.get("title")).or(model.title.take());
    model.about = reader.text(root.get("about")).or(model.about.take());
    model.source = reader.text(root.get("source")).or(model.source.take());
    model.practice =
        reader.choice(root.get("practice"), PRACTICES).map(|at| PRACTICES[at].into()).or(model.practice.take());
    model.seed = reader.whole(root.get("seed")).unwrap_or(model.seed);
    if let Some(style) = root.get("style") {
        model.pictures.extend(exhibits::read_style(reader, style, &mut model.style));
    }
    is_whole
}

fn section(reader: &mut Reader, name: &str, node: &Node, model: &mut Declarations) {
    match name {
        "dimensions" => read_named(reader, node, &mut model.dimensions, |item| &item.name, inputs::dimension),
        "inputs" => read_named(reader, node, &mut model.inputs, |item| &item.name, inputs::input),
        "tables" => read_named(reader, node, &mut model.tables, |item| &item.name, inputs::table),
        "formulas" => read_named(reader, node, &mut model.formulas, |item| &item.name, formulas::formula),
        "scenarios" => judgement::scenarios(reader, node, model),
        "functions" => functions::read(reader, node, &mut model.functions),
        "overrides" => judgement::overrides(reader, node, model),
        "checks" => judgement::checks(reader, node, &mut model.checks),
        "fill" => judgement::fill(reader, node, &mut model.fill),
        "exhibits" => exhibits::read(reader, node, &mut model.exhibits),
        _ => {}
    }
}
