//! What a model wants from a file.

use crate::diagnostic::Place;

#[derive(Debug, Clone, Default)]
pub struct Request {
    pub table: String,
    /// The keys, then the columns.
    pub fields: Vec<Wanted>,
    /// The key that the model says is spread across the header.
    pub across: Option<usize>,
    /// The labels that the model lists for the keys, as plain names. None of these is taken for a total or a note.
    pub labels: Vec<String>,
    /// Where the model asks for the table.
    pub place: Place,
    pub kind: Kind,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    /// A table in a file, with whatever people put around it.
    #[default]
    File,
    /// A table in the model itself.
    Inline,
    /// A list such as `name,value`, which is never wide and has no totals.
    List,
}

#[derive(Debug, Clone)]
pub struct Wanted {
    pub name: String,
    /// The headers that it may stand under, best first.
    pub headers: Vec<String>,
    pub role: Role,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Key,
    Column { is_required: bool, is_optional: bool },
}

impl Request {
    /// A list with these columns.
    pub fn list(table: &str, required: &[&str], optional: &[&str], place: Place) -> Self {
        let wanted = |name: &&str| Wanted {
            name: (*name).into(),
            headers: vec![(*name).into()],
            role: Role::Column { is_required: required.contains(name), is_optional: true },
        };
        let fields = required.iter().chain(optional).map(wanted).collect();
        Self { table: table.into(), fields, place, kind: Kind::List, ..Self::default() }
    }

    pub fn lists(&self, label: &str) -> bool {
        !self.labels.is_empty() && self.labels.contains(&plain_name(label))
    }
}

impl Wanted {
    pub fn is_key(&self) -> bool {
        self.role == Role::Key
    }

    pub fn is_required(&self) -> bool {
        !matches!(self.role, Role::Column { is_required: false, .. })
    }
}

/// The same for `Accident Year` and `accident_year`. A `%` stays, since `Rate (%)` holds other numbers than `rate`.
pub fn plain_name(name: &str) -> String {
    let plain: String =
        name.chars().filter(|&c| c.is_alphanumeric() || c == '%').flat_map(char::to_lowercase).collect();
    if plain.is_empty() { name.trim().into() } else { plain }
}

/// The words of a name or label, in lower case.
pub fn words(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
