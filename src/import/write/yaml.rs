//! YAML as a person would write it.

use std::fmt::Write;

const WIDTH: usize = 110;

/// A name with its settings, which are spelt already.
pub struct Entry {
    pub name: String,
    settings: Vec<(&'static str, String)>,
}

impl Entry {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), settings: Vec::new() }
    }

    pub fn with(mut self, key: &'static str, value: Option<String>) -> Self {
        self.settings.extend(value.map(|value| (key, value)));
        self
    }

    pub fn is_bare(&self) -> bool {
        self.settings.is_empty()
    }

    /// If `main` is its only setting, that follows the name directly.
    pub fn write(&self, text: &mut String, main: &str, indent: usize) {
        let start = format!("{:indent$}{}:", "", self.name);
        let is_plain_in_braces =
            |value: &String| value.starts_with(['"', '\'']) || !value.contains([',', '[', ']', '{', '}']);
        let pairs: Vec<String> = self.settings.iter().map(|(key, value)| format!("{key}: {value}")).collect();
        let is_short = start.len() + pairs.join(", ").len() < WIDTH && main != "formula";
        let _ = match &self.settings[..] {
            [] if main == "labels" => Ok(()),
            [(key, value)] if *key == main => writeln!(text, "{start} {value}"),
            settings if is_short && settings.iter().all(|(_, value)| is_plain_in_braces(value)) => {
                writeln!(text, "{start} {{{}}}", pairs.join(", "))
            }
            _ => writeln!(text, "{start}")
                .and_then(|()| pairs.iter().try_for_each(|pair| writeln!(text, "{:indent$}  {pair}", ""))),
        };
    }
}

/// The text, in quotes if YAML would read it otherwise.
pub fn scalar(text: &str) -> String {
    let is_minus = text.starts_with('-') && text[1..].starts_with(|c: char| c.is_alphanumeric() || c == '(');
    let is_plain = (is_minus || text.starts_with(|c: char| c.is_alphanumeric() || c == '('))
        && !text.ends_with([' ', ':'])
        && !text.contains(": ")
        && !text.contains(" #")
        && !text.eq_ignore_ascii_case("null")
        && !text.contains(is_unprintable);
    if is_plain { text.into() } else { quoted(text) }
}

pub fn quoted(text: &str) -> String {
    if text.contains(['"', '\\']) && !text.contains(is_unprintable) {
        return format!("'{}'", text.replace('\'', "''"));
    }
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if is_unprintable(c) => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

pub fn list(items: impl IntoIterator<Item = String>) -> String {
    let item = |item: String| {
        if item.contains([',', '[', ']', '{', '}', ':', '(', '"']) { quoted(&item) } else { scalar(&item) }
    };
    format!("[{}]", items.into_iter().map(item).collect::<Vec<_>>().join(", "))
}

pub fn comment(text: &str) -> String {
    text.replace(is_unprintable, " ")
}

fn is_unprintable(character: char) -> bool {
    character.is_control() || ['\u{2028}', '\u{2029}', '\u{feff}', '\u{fffe}', '\u{ffff}'].contains(&character)
}
