//! The bundled models, grouped by practice.

use indexmap::IndexMap;

use super::{capitalised, row};
use crate::diagnostic::words::{counted, thousands};
use crate::files::{Location, bundled_models};
use crate::model::{self, Declarations};
use crate::run::{Log, expected};

const PRACTICES: [&str; 5] = ["reserving", "pricing", "life", "capital and finance", "statistics"];

pub struct Entry {
    pub name: &'static str,
    pub model: Declarations,
    /// The rows of its expected values, and those of them that its source prints.
    pub expected: usize,
    pub published: usize,
}

/// Every bundled model, under its practice.
pub fn by_practice() -> IndexMap<String, Vec<Entry>> {
    let mut groups: IndexMap<_, Vec<_>> = PRACTICES.iter().map(|practice| (practice.to_string(), Vec::new())).collect();
    for entry in bundled_models().into_iter().filter_map(Entry::of) {
        groups.entry(entry.model.practice.clone().unwrap_or_else(|| "other".into())).or_default().push(entry);
    }
    groups.retain(|_, entries| !entries.is_empty());
    groups
}

impl Entry {
    pub fn of(name: &'static str) -> Option<Self> {
        let location = Location::bundled_model(name)?;
        let model = model::load(&location, &mut Vec::new())?;
        let rows = expected::beside(&location)
            .and_then(|file| expected::read(&file, &mut Log::default()).ok())
            .unwrap_or_default();
        let published = rows.iter().filter(|row| row.basis == "printed").count();
        Some(Self { name, model, expected: rows.len(), published })
    }

    pub fn title(&self) -> &str {
        self.model.title.as_deref().unwrap_or("")
    }
}

/// The whole of `docs/methods.md`.
pub fn reference() -> String {
    let groups = by_practice();
    let total = |count: fn(&Entry) -> usize| groups.values().flatten().map(count).sum::<usize>();
    let mut text = format!(
        "# Methods\n\n\
        This page is generated from the bundled models. Each runs as it stands (`tontine run NAME`) or on your data\n\
        (`--inputs DIR`); `tontine doc NAME` lists what it takes, and `tontine new NAME DIR` makes a copy to edit.\n\n\
        The library has {}. The tests hold them to {}, of which {} are figures printed in the sources.\n\
        The others were recomputed, where a source prints no figure or a wrong one, or come from other packages.\n",
        counted(total(|_| 1), "model"),
        counted(total(|entry| entry.expected), "expected value"),
        thousands(total(|entry| entry.published)),
    );
    for (practice, entries) in &groups {
        text += &format!("\n## {}\n\n", capitalised(practice));
        text += "| Model | Job | Source | Published figures | All expected values |\n|---|---|---|--:|--:|\n";
        for entry in entries {
            let (link, source) = (format!("[{0}](../models/{0}.yaml)", entry.name), entry.model.source.as_deref());
            text += &row(&[
                &link,
                entry.title(),
                source.unwrap_or(""),
                &thousands(entry.published),
                &thousands(entry.expected),
            ]);
        }
    }
    text
}
