//! `output,at,value`: a line for each cell that is not blank.

use std::io::{self, Write};
use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::engine::Instance;
use crate::ir::{DimId, Type, ValueId, cell};

/// Cells spelt by one task, and tasks whose text is held at once.
const CHUNK: usize = 8192;
const CHUNKS_AT_ONCE: usize = 32;

/// For programs: text is exactly as it is.
pub fn write_csv(instance: &Instance, values: &[ValueId], out: &mut dyn Write) -> io::Result<()> {
    write(instance, values, str::to_owned, out)
}

/// For a file: text that a spreadsheet would run gets a space before it, which a saved run ignores.
pub fn write_csv_for_spreadsheet(instance: &Instance, values: &[ValueId], out: &mut dyn Write) -> io::Result<()> {
    let defuse =
        |text: &str| if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { format!(" {text}") } else { text.into() };
    write(instance, values, defuse, out)
}

fn write(instance: &Instance, values: &[ValueId], guard: fn(&str) -> String, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"output,at,value\n")?;
    let mut coordinates: FxHashMap<DimId, Coordinates> = FxHashMap::default();
    for &value in values {
        let value = &instance.program[value];
        let node = &instance.program[value.node];
        for &dim in node.shape.iter() {
            coordinates.entry(dim).or_insert_with(|| Coordinates::of(instance, dim, guard));
        }
        let lines = Lines {
            instance,
            name: field(guard(&value.name)),
            ty: node.ty,
            cells: &instance.arrays[&value.node],
            coordinates: node.shape.iter().map(|dim| &coordinates[dim]).collect(),
            guard,
        };
        let count = lines.cells.len();
        for start in (0..count).step_by(CHUNK * CHUNKS_AT_ONCE) {
            let starts: Vec<_> = (start..count).step_by(CHUNK).take(CHUNKS_AT_ONCE).collect();
            let spell = |&start: &usize| lines.spell(start..count.min(start + CHUNK));
            let chunks: Vec<_> =
                if count > CHUNK { starts.par_iter().map(spell).collect() } else { starts.iter().map(spell).collect() };
            chunks.iter().try_for_each(|chunk| out.write_all(chunk.as_bytes()))?;
        }
    }
    Ok(())
}

/// `dimension=label` for each label, end to end.
struct Coordinates {
    text: String,
    bounds: Vec<usize>,
    may_need_quotes: bool,
}

impl Coordinates {
    fn of(instance: &Instance, dim: DimId, guard: fn(&str) -> String) -> Self {
        let (name, labels) = (guard(&instance.program[dim].name), instance.labels(dim));
        let (mut text, mut bounds) = (String::new(), vec![0]);
        for position in 0..labels.len() {
            push_escaped(&mut text, &name);
            text.push('=');
            push_escaped(&mut text, &labels.spell(position, instance.texts()));
            bounds.push(text.len());
        }
        Self { may_need_quotes: needs_quotes(&text), text, bounds }
    }

    fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    fn get(&self, position: usize) -> &str {
        &self.text[self.bounds[position]..self.bounds[position + 1]]
    }
}

struct Lines<'a> {
    instance: &'a Instance,
    name: String,
    ty: Type,
    cells: &'a [f64],
    coordinates: Vec<&'a Coordinates>,
    guard: fn(&str) -> String,
}

impl Lines<'_> {
    fn spell(&self, offsets: Range<usize>) -> String {
        let may_need_quotes = self.coordinates.iter().any(|coordinates| coordinates.may_need_quotes);
        let mut text = String::new();
        for offset in offsets.filter(|&offset| !cell::is_blank(self.cells[offset])) {
            text += &self.name;
            text.push(',');
            let (start, mut stride) = (text.len(), self.cells.len());
            for (index, coordinates) in self.coordinates.iter().enumerate() {
                stride /= coordinates.len();
                text += if index == 0 { "" } else { ";" };
                text += coordinates.get(offset / stride % coordinates.len());
            }
            if may_need_quotes {
                let at = field(text.split_off(start));
                text += &at;
            }
            text.push(',');
            let spelt = cell::spell(self.cells[offset], self.ty, self.instance.texts());
            text += &if self.ty == Type::Text { field((self.guard)(&spelt)) } else { spelt };
            text.push('\n');
        }
        text
    }
}

/// Adds a label as `at` spells it.
pub fn push_escaped(text: &mut String, label: &str) {
    for character in label.chars() {
        if matches!(character, '\\' | ';' | '=') {
            text.push('\\');
        }
        text.push(character);
    }
}

fn needs_quotes(text: &str) -> bool {
    text.contains([',', '"', '\n', '\r'])
}

/// The text as a field of a CSV file.
pub fn field(text: String) -> String {
    if needs_quotes(&text) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
