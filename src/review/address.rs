//! A value or some of its cells, as a command names them: `ibnr[origin = 1990]`.

use std::fmt;
use std::str::FromStr;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::engine::{Instance, with_labels};
use crate::ir::{DimId, NodeId, Point, cell};
use crate::run::Run;

#[derive(Debug, Clone, PartialEq)]
pub struct Address {
    pub name: String,
    /// Each dimension with its label. The dimension is empty in `ibnr[1990]`.
    pub at: Vec<(String, String)>,
}

/// The cells of one run that an address names.
pub struct Cells {
    pub node: NodeId,
    pub point: Point,
    /// The dimensions for which it gave no label.
    pub free: Vec<DimId>,
}

impl FromStr for Address {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mistake = || "write a value's name and its labels, as in 'ibnr[origin = 1990, age = 12]'".to_owned();
        let (name, keys) = match split_outside_quotes(text.trim(), &['['])[..] {
            [name] => (name, ""),
            [name, keys] => (name, keys.strip_suffix(']').ok_or_else(mistake)?),
            _ => return Err(mistake()),
        };
        let key = |key: &str| match split_outside_quotes(key, &['='])[..] {
            [dim, _, ..] => (unquoted(dim), unquoted(&key[dim.len() + 1..])),
            _ => (String::new(), unquoted(key)),
        };
        let keys = split_outside_quotes(keys, &[',', ';']).into_iter().filter(|key| !key.trim().is_empty());
        let address = Self { name: name.trim().replace('`', ""), at: keys.map(key).collect() };
        if address.name.is_empty() { Err(mistake()) } else { Ok(address) }
    }
}

fn split_outside_quotes<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let mut quote = None;
    let is_separator = |character: char| {
        match (quote, character) {
            (None, '"' | '`') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            _ => {}
        }
        quote.is_none() && separators.contains(&character)
    };
    text.split(is_separator).collect()
}

fn unquoted(text: &str) -> String {
    let text = text.trim();
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    ['"', '`', '\''].into_iter().find_map(inside).map_or_else(|| text.to_owned(), |text| text.replace("\"\"", "\""))
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let key = |(dim, label): &(String, String)| {
            let is_plain = !label.contains([',', ';', '[', ']', '"', '`']);
            let label = if is_plain { label.clone() } else { format!("\"{}\"", label.replace('"', "\"\"")) };
            if dim.is_empty() { label } else { format!("{dim} = {label}") }
        };
        match self.at.iter().map(key).collect::<Vec<_>>().join(", ") {
            keys if keys.is_empty() => f.write_str(&self.name),
            keys => write!(f, "{}[{keys}]", self.name),
        }
    }
}

impl Address {
    pub fn of(name: &str, instance: &Instance, dims: &[DimId], point: &Point) -> Self {
        let key = |&dim: &DimId| {
            (instance.program[dim].name.clone(), instance.labels(dim).spell(point[dim], instance.texts()))
        };
        Self { name: name.to_owned(), at: dims.iter().map(key).collect() }
    }

    pub fn labels_as_json(&self) -> serde_json::Value {
        self.at.iter().map(|(dim, label)| (dim.clone(), label.clone())).collect()
    }

    pub fn cells(&self, run: &Run) -> Result<Cells, Diagnostic> {
        let (instance, program) = (&run.instance, &run.instance.program);
        // A function's steps are no results, but an explanation names them.
        let value = run.value(&self.name).or_else(|unknown| program.value_named(&self.name).ok_or(unknown))?;
        let node = program[value].node;
        let mut cells = Cells { node, point: instance.origin(), free: program[node].shape.to_vec() };
        for (name, label) in &self.at {
            let dim = self.dimension(instance, node, &cells.free, name)?;
            let (labels, texts) = (instance.labels(dim), instance.texts());
            let position = cell::parse(label, labels.ty, texts).and_then(|key| labels.find(key, texts));
            cells.point[dim] = position.ok_or_else(|| {
                let error = Diagnostic::error(format!("`{label}` is not a label of `{}`", program[dim].name));
                with_labels(error, instance, dim, label)
            })?;
            cells.free.retain(|&free| free != dim);
        }
        Ok(cells)
    }

    /// The one cell that it names. A dimension with a single label may be left out.
    pub fn cell(&self, run: &Run) -> Result<Cells, Diagnostic> {
        let (cells, instance) = (self.cells(run)?, &run.instance);
        match instance.size(&cells.free) {
            1 => Ok(cells),
            0 => Err(Diagnostic::error(format!("`{self}` has no cells"))),
            _ => {
                let example = Self::of(&self.name, instance, &instance.program[cells.node].shape, &cells.point);
                let error = Diagnostic::error(format!("`{self}` runs along {}", names(instance, &cells.free)));
                Err(error.hint(format!("name one cell, as in '{example}'")))
            }
        }
    }

    /// A component's own dimension may go without its prefix.
    fn dimension(&self, instance: &Instance, node: NodeId, free: &[DimId], name: &str) -> Result<DimId, Diagnostic> {
        let (program, shape) = (&instance.program, &instance.program[node].shape);
        let named = |is_it: &dyn Fn(&str) -> bool| free.iter().copied().find(|&dim| is_it(&program[dim].name));
        let found = named(&|own| own == name).or_else(|| named(&|own| own.rsplit('.').next() == Some(name)));
        found.or_else(|| free.first().copied().filter(|_| name.is_empty() && shape.len() == 1)).ok_or_else(|| {
            let error = Diagnostic::error(match name {
                _ if shape.is_empty() => return Diagnostic::error(format!("`{}` is a single value", self.name)),
                "" => format!("`{self}` does not say which dimension each label is for"),
                _ if shape.iter().any(|&dim| program[dim].name == name) => format!("`{name}` is named twice"),
                _ => format!("`{}` has no dimension `{name}`", self.name),
            });
            error.note(format!("it runs along {}", names(instance, shape)))
        })
    }
}

/// `` `origin` and `age` ``.
pub fn names(instance: &Instance, dims: &[DimId]) -> String {
    listed(dims.iter().map(|&dim| format!("`{}`", instance.program[dim].name)), usize::MAX)
}
