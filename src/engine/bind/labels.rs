//! Columns of keys as sets of labels.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::engine::Instance;
use crate::ir::{BLANK, DimId, Labels, Texts, Type, cell};

/// How many labels a message lists, and among how many it looks for a near one.
const MOST_LISTED: usize = 8;
const MOST_SEARCHED: usize = 10_000;

/// The cells as labels of type `to`. One that cannot be such a label becomes blank.
pub fn converted(cells: &Arc<Vec<f64>>, from: Type, to: Type, texts: &Texts) -> Arc<Vec<f64>> {
    if (from == Type::Text) == (to == Type::Text) {
        return cells.clone();
    }
    let convert = |&key: &f64| match from {
        _ if key.is_nan() => key,
        Type::Number => texts.intern(&cell::spell_number(cell::significant(key))),
        _ => cell::parse(&cell::spell(key, from, texts), to, texts).unwrap_or(BLANK),
    };
    Arc::new(cells.iter().map(convert).collect())
}

/// Each label once, without blanks: text as first seen, and the rest sorted. Cells that are so already are shared.
pub fn distinct(ty: Type, cells: &Arc<Vec<f64>>, texts: &Texts) -> Arc<Vec<f64>> {
    let known = cells.iter().copied().filter(|key| !key.is_nan());
    if ty == Type::Text {
        // Texts are numbered from 0, so a list of flags does the work of a hash set.
        let mut seen = Vec::new();
        let is_new = |&key: &f64| {
            let entry = texts.folded(key) as usize;
            seen.resize(seen.len().max(entry + 1), false);
            !std::mem::replace(&mut seen[entry], true)
        };
        let labels: Vec<f64> = known.filter(is_new).collect();
        return if labels.len() == cells.len() { cells.clone() } else { Arc::new(labels) };
    }
    if cells.first().is_none_or(|first| !first.is_nan()) && cells.is_sorted_by(|&a, &b| cell::compare(a, b).is_lt()) {
        return cells.clone();
    }
    let mut seen = FxHashSet::default();
    let mut labels: Vec<f64> = known.filter(|key| seen.insert(key.to_bits() ^ (key.to_bits() >> 32))).collect();
    labels.sort_unstable_by(f64::total_cmp);
    labels.dedup_by(|a, b| cell::compare(*a, *b).is_eq());
    Arc::new(labels)
}

/// The first of `keys` that `labels` lacks.
pub fn first_outside(labels: &Labels, keys: &[f64], texts: &Texts) -> Option<f64> {
    if labels.cells.as_slice() == keys {
        return None;
    }
    keys.iter().copied().find(|&key| labels.find(key, texts).is_none())
}

/// Adds what labels `dim` has, and a suggestion if `typed` is near one.
pub fn with_labels(diagnostic: Diagnostic, instance: &Instance, dim: DimId, typed: &str) -> Diagnostic {
    let (labels, name) = (instance.labels(dim), &instance.program[dim].name);
    let spelt = || (0..labels.len()).map(|position| labels.spell(position, instance.texts()));
    let diagnostic = diagnostic.note(match labels.len() {
        0 => format!("`{name}` has no labels"),
        length if length > MOST_LISTED && labels.ty != Type::Text => {
            let [first, second, last] = [0, 1, length - 1].map(|position| labels.spell(position, instance.texts()));
            format!("`{name}` runs {first}, {second}, … {last}")
        }
        _ => format!("`{name}` has {}", listed(spelt(), MOST_LISTED)),
    });
    if labels.ty == Type::Text { diagnostic.suggest(typed, spelt().take(MOST_SEARCHED)) } else { diagnostic }
}
