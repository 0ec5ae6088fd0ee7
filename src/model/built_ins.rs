//! The functions in `models/functions/`. Each is found by its first line, and parsed only when it is first called.

use std::ops::Range;
use std::sync::{Arc, LazyLock, OnceLock};

use indexmap::IndexMap;

use super::load::read_source;
use super::reader::Reader;
use super::sections::functions;
use super::{Function, yaml};
use crate::diagnostic::Source;
use crate::files::{BUNDLED, Location};

struct Entry {
    family: &'static str,
    source: Arc<Source>,
    range: Range<usize>,
    function: OnceLock<Function>,
}

static INDEX: LazyLock<IndexMap<String, Entry>> = LazyLock::new(|| {
    let files = BUNDLED.get_dir("functions").into_iter().flat_map(|folder| folder.files());
    let mut families: Vec<&str> =
        files.filter_map(|file| file.path().file_name()?.to_str()?.strip_suffix(".yaml")).collect();
    families.sort_unstable();
    let mut index = IndexMap::new();
    for family in families {
        let source = read_source(&location(family)).expect("a bundled file is text");
        for (name, range) in outline(&source.text) {
            index.insert(name, Entry { family, source: source.clone(), range, function: OnceLock::new() });
        }
    }
    index
});

/// The function of this upper-case name in `models/functions/`.
pub fn built_in(name: &str) -> Option<&'static Function> {
    INDEX.get(name).map(Entry::function)
}

/// The file that holds it.
pub fn built_in_file(name: &str) -> Option<Location> {
    INDEX.get(name).map(|entry| location(entry.family))
}

/// Every function in `models/functions/`, with the name of its family.
pub fn built_ins() -> Vec<(&'static str, &'static Function)> {
    INDEX.values().map(|entry| (entry.family, entry.function())).collect()
}

fn location(family: &str) -> Location {
    Location::Bundled(format!("functions/{family}.yaml"))
}

/// The name and lines of each entry under `functions:`, whose keys are indented by two spaces.
fn outline(text: &str) -> Vec<(String, Range<usize>)> {
    let mut entries: Vec<(String, Range<usize>)> = Vec::new();
    let (mut start, mut in_section) = (0, false);
    for line in text.split_inclusive('\n') {
        let end = start + line.len();
        if line.starts_with(char::is_alphabetic) {
            in_section = line.starts_with("functions:");
        } else if in_section {
            let key = line.strip_prefix("  ").map(|key| key.trim_start_matches("? ").trim_start_matches(['"', '\'']));
            match key.filter(|key| key.starts_with(char::is_alphabetic)).and_then(|key| key.split_once('(')) {
                Some((name, _)) => entries.push((name.trim().to_uppercase(), start..end)),
                None => entries.last_mut().into_iter().for_each(|(_, range)| range.end = end),
            }
        }
        start = end;
    }
    entries
}

impl Entry {
    fn function(&self) -> &Function {
        self.function.get_or_init(|| {
            let (mut read, mut diagnostics) = (IndexMap::new(), Vec::new());
            if let Some(node) = yaml::parse(&self.source, self.range.clone(), &mut diagnostics) {
                let mut reader =
                    Reader { location: &location(self.family), redirect: None, diagnostics: &mut diagnostics };
                functions::read(&mut reader, &node, &mut read);
            }
            // A test reads them all, so this cannot fail in a release.
            assert!(diagnostics.is_empty(), "a built-in function has a mistake:\n{}", diagnostics[0]);
            read.pop().expect("the lines hold one function").1
        })
    }
}
