//! A model and its data as parts, which are compared with another's.

use std::sync::Arc;

use indexmap::IndexMap;

use super::mixing::applied;
use super::wording::{default, formula_text, function_text, gaps, names, text, without_layout};
use crate::diagnostic::words::counted;
use crate::ir::Dataset;
use crate::model::{self, ComponentSource, Declarations, DimensionLabels, Function};
use crate::review::Figure;
use crate::review::memo::are_same;
use crate::run::Job;

#[derive(Debug, Clone)]
pub struct Change {
    pub key: Key,
    /// The part as it is written, in each run that has it.
    pub texts: [Option<String>; 2],
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Key {
    /// The components that it lies in.
    pub path: Vec<String>,
    pub kind: Kind,
    pub name: String,
}

/// In the order in which an analysis takes them: data, then judgement, then method.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    /// Its keys and rows.
    Table,
    /// Of this table.
    Column(String),
    Input,
    /// What `--scenario` does to one value.
    Applied,
    Overrides,
    Dimension,
    Component,
    /// What `with` gives this component.
    Given(String),
    Formula,
    Function,
    BuiltIn,
    Scenario,
    Seed,
}

#[derive(Default)]
struct Part {
    text: String,
    /// What counts for a change, but is not shown.
    detail: String,
    data: Vec<Arc<Vec<f64>>>,
}

impl Kind {
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Column(_) => "column",
            Self::Input => "input",
            Self::Applied => "scenario's formula",
            Self::Overrides => "overrides",
            Self::Dimension => "dimension",
            Self::Component => "component",
            Self::Given(_) | Self::Formula => "formula",
            Self::Function => "function",
            Self::BuiltIn => "built-in function",
            Self::Scenario => "scenario",
            Self::Seed => "setting",
        }
    }
}

impl Key {
    pub fn name(&self) -> String {
        let component = if let Kind::Given(component) = &self.kind { Some(component) } else { None };
        self.path.iter().chain(component).chain([&self.name]).cloned().collect::<Vec<_>>().join(".")
    }
}

pub fn changes(before: &Job, after: &Job) -> Vec<Change> {
    let kept: Vec<_> = [before, after].iter().flat_map(|job| job.declarations.built_ins.keys()).collect();
    let [old, new] = [before, after].map(|job| parts_of(job, &kept));
    let is_changed = |key: &Key| match (old.get(key), new.get(key)) {
        (Some(old), Some(new)) => {
            let has_same_data =
                old.data.len() == new.data.len() && old.data.iter().zip(&new.data).all(|(a, b)| are_same(a, b));
            without_layout(&old.text) != without_layout(&new.text) || old.detail != new.detail || !has_same_data
        }
        (old, new) => old.is_some() != new.is_some(),
    };
    let is_in_changed_whole = |key: &Key| {
        let whole = |depth: usize, kind, name: &String| {
            is_changed(&Key { path: key.path[..depth].to_vec(), kind, name: name.clone() })
        };
        key.path.iter().enumerate().any(|(depth, component)| whole(depth, Kind::Component, component))
            || matches!(&key.kind, Kind::Column(table) if whole(key.path.len(), Kind::Table, table))
            || matches!(&key.kind, Kind::Given(component) if whole(key.path.len(), Kind::Component, component))
    };
    let keys = new.keys().chain(old.keys().filter(|key| !new.contains_key(*key)));
    let change =
        |key: &Key| Change { key: key.clone(), texts: [&old, &new].map(|parts| Some(parts.get(key)?.text.clone())) };
    let mut changes: Vec<_> = keys.filter(|key| is_changed(key) && !is_in_changed_whole(key)).map(change).collect();
    changes.sort_by_key(|change| match &change.key.kind {
        Kind::Column(_) => Kind::Table,
        kind => kind.clone(),
    });
    changes
}

fn parts_of(job: &Job, built_ins: &[&String]) -> IndexMap<Key, Part> {
    let mut parts = IndexMap::new();
    add_parts(&job.declarations, &job.dataset, &[], &mut parts);
    let mut add = |kind, name: &str, text| {
        parts.insert(Key { path: Vec::new(), kind, name: name.into() }, Part { text, ..Part::default() })
    };
    for name in built_ins {
        built_in(job, name).map(|function| add(Kind::BuiltIn, name, function_text(function)));
    }
    let applied = applied(job);
    for (name, _) in &applied {
        let own = applied.iter().filter(|(other, _)| other.value == name.value);
        add(Kind::Applied, &name.value, own.map(|(_, formula)| text(formula)).collect::<Vec<_>>().join(", then "));
    }
    add(Kind::Seed, "seed", job.declarations.seed.to_string());
    parts
}

fn add_parts(model: &Declarations, dataset: &Dataset, path: &[String], parts: &mut IndexMap<Key, Part>) {
    let key = |kind, name: &str| Key { path: path.to_vec(), kind, name: name.into() };
    let written = |text| Part { text, ..Part::default() };
    for (name, table) in &model.tables {
        let data = dataset.tables.get(name).filter(|_| path.is_empty());
        let keys = data.iter().flat_map(|data| &data.keys).map(|key| key.cells.clone()).collect();
        let text = data.map(|data| counted(data.rows, "row")).unwrap_or_default();
        parts.insert(key(Kind::Table, name), Part { text, detail: names(&table.by), data: keys });
        for (column, declared) in &table.columns {
            let cells = data.and_then(|data| data.column(column));
            let text = if cells.is_some() { "from the data".into() } else { default(&declared.rules) };
            let detail = format!("{:?}{}", cells.map(|cells| cells.ty), gaps(&declared.rules));
            let part = Part { text, detail, data: cells.iter().map(|cells| cells.cells.clone()).collect() };
            parts.insert(key(Kind::Column(name.clone()), column), part);
        }
    }
    for (name, input) in &model.inputs {
        let scalar = dataset.scalars.get(name).filter(|_| path.is_empty());
        let value = scalar.map(|scalar| Figure::of(scalar.cell, scalar.ty, &dataset.texts));
        let text = value.map_or_else(
            || default(&input.rules),
            |value| if value == Figure::Blank { value.to_string() } else { value.spelt() },
        );
        parts.insert(key(Kind::Input, name), Part { detail: text.clone(), ..written(text) });
    }
    for (name, dimension) in &model.dimensions {
        let labels = match &dimension.labels {
            DimensionLabels::FromTables => continue,
            DimensionLabels::List(labels) => format!("[{}]", names(labels)),
            DimensionLabels::Formula(formula) => text(formula),
        };
        parts.insert(key(Kind::Dimension, name), written(labels));
    }
    for (name, formula) in &model.formulas {
        parts.insert(key(Kind::Formula, name), written(formula_text(formula)));
    }
    for (name, function) in &model.functions {
        parts.insert(key(Kind::Function, name), written(function_text(function)));
    }
    for judgement in &model.overrides {
        let at = judgement
            .at
            .iter()
            .map(|(dim, label)| format!("{}={}", dim.value, label.as_ref().map_or("*", |label| &label.value)));
        let (at, value) = (at.collect::<Vec<_>>().join("; "), judgement.value.as_ref().map_or("blank".into(), text));
        let part = parts.entry(key(Kind::Overrides, &judgement.output.value)).or_default();
        part.text += &if at.is_empty() { format!("{value}\n") } else { format!("{at}: {value}\n") };
    }
    for (name, scenario) in &model.scenarios {
        let from = scenario.from.iter().map(|from| format!("from: {}", from.value));
        let with = scenario.with.iter().map(|(name, formula)| format!("{}: {}", name.value, text(formula)));
        parts.insert(key(Kind::Scenario, name), written(from.chain(with).collect::<Vec<_>>().join("\n")));
    }
    for (name, component) in &model.components {
        let inside = [path, std::slice::from_ref(name)].concat();
        for (given, formula) in &component.with {
            parts.insert(key(Kind::Given(name.clone()), &given.value), written(text(formula)));
        }
        let mut part = written("a model".into());
        if let ComponentSource::Model(inner) = &component.source {
            add_parts(inner, dataset, &inside, parts);
        } else {
            let saved = dataset.tables.iter().filter(|(table, _)| table.starts_with(&prefix(&inside)));
            let columns = saved.flat_map(|(_, table)| table.keys.iter().chain(&table.columns));
            part = Part { data: columns.map(|column| column.cells.clone()).collect(), ..written("a saved run".into()) };
        }
        parts.insert(key(Kind::Component, name), part);
    }
}

fn built_in<'a>(job: &'a Job, name: &str) -> Option<&'a Function> {
    job.declarations.built_ins.get(name).or_else(|| model::built_in(name))
}

/// What the names of a component's values start with.
pub fn prefix(path: &[String]) -> String {
    path.join(".") + "."
}
