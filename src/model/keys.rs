//! Tables of keys, from which both the reader's checks and the JSON Schema come.

use serde_json::{Map, Value, json};

#[derive(Debug, Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub holds: Holds,
    /// One line, for editors.
    pub doc: &'static str,
}

/// What may stand under a key.
#[derive(Debug, Clone, Copy)]
pub enum Holds {
    /// Prose, a name, a number or a formula.
    Scalar,
    Nothing,
    Flag,
    Whole,
    Choice(&'static [&'static str]),
    /// A list of these, or just one.
    List(&'static Holds),
    /// A map from the author's own names to these.
    Named(&'static Holds),
    /// A map with the keys of these tables. A name that ends in a space, `for `, is the start of a key.
    Keys(&'static [&'static [Key]]),
    Either(&'static [Holds]),
}

pub const fn key(name: &'static str, holds: Holds, doc: &'static str) -> Key {
    Key { name, holds, doc }
}

pub const SCALARS: Holds = Holds::List(&Holds::Scalar);

pub const META: &[Key] = &[
    key("label", Holds::Scalar, "The heading that exhibits show."),
    key("format", Holds::Scalar, "An Excel number format, in quotes: \"#,##0\"."),
    key("unit", Holds::Scalar, "What it is measured in."),
    key("note", Holds::Scalar, "A remark for the reader."),
    key("source", Holds::Scalar, "Where it came from."),
];

impl Key {
    pub fn matches(&self, written: &str) -> bool {
        written == self.name || self.name.ends_with(' ') && written.starts_with(self.name)
    }
}

impl Holds {
    pub fn schema(&self) -> Value {
        match self {
            Holds::Scalar => json!({"type": ["string", "number", "boolean"]}),
            Holds::Nothing => json!({"type": "null"}),
            Holds::Flag => json!({"type": "boolean"}),
            Holds::Whole => json!({"type": "integer", "minimum": 0}),
            Holds::Choice(choices) => json!({"enum": choices}),
            Holds::List(item) => json!({"anyOf": [{"type": "array", "items": item.schema()}, item.schema()]}),
            Holds::Named(value) => json!({"type": "object", "additionalProperties": value.schema()}),
            Holds::Either(choices) => json!({"anyOf": choices.iter().map(Holds::schema).collect::<Vec<_>>()}),
            Holds::Keys(tables) => {
                let (mut whole, mut patterns) = (Map::new(), Map::new());
                for key in tables.iter().copied().flatten() {
                    let mut schema = key.holds.schema();
                    schema["description"] = key.doc.into();
                    if key.name.ends_with(' ') {
                        patterns.insert(format!("^{}", key.name), schema);
                    } else {
                        whole.insert(key.name.to_owned(), schema);
                    }
                }
                json!({"type": "object", "properties": whole, "patternProperties": patterns, "additionalProperties": false})
            }
        }
    }
}
