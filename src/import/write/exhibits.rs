//! An exhibit for each sheet, with its tables in their order.

use std::fmt::Write;

use super::yaml::{self, scalar};
use crate::import::Draft;
use crate::import::layout::{DimensionId, Variable};
use crate::xlsx::formula::{ACROSS, DOWN};

const WIDEST_LIST: usize = 100;

pub fn write(draft: Draft) -> String {
    let (mut text, layout) = (String::new(), draft.layout);
    for sheet in layout.variables.chunk_by(|a, b| a.sheet == b.sheet) {
        // Values of one shape that follow each other, or stand in one block, are one table.
        let mut tables: Vec<([Option<DimensionId>; 2], Vec<&Variable>)> = Vec::new();
        for variable in sheet.iter().filter(|variable| !variable.is_labels) {
            let is_grid = variable.line_direction().is_none() && variable.dims != [None; 2];
            let count = tables.len();
            let takes_it = |(index, (dims, shown)): &(usize, &mut (_, Vec<&Variable>))| {
                *dims == variable.dims
                    && !is_grid
                    && (index + 1 == count || shown.iter().any(|other| other.block == variable.block))
            };
            match tables.iter_mut().enumerate().rev().take(4).find(takes_it) {
                Some((_, (_, shown))) => shown.push(variable),
                None => tables.push((variable.dims, vec![variable])),
            }
        }
        if !tables.is_empty() {
            let _ = writeln!(text, "  {}:", scalar(&draft.book.outline.sheets[sheet[0].sheet].name));
        }
        for (dims, shown) in tables {
            let name = |way: usize| dims[way].map(|dimension| &layout.dimensions[dimension].name);
            let mut settings: Vec<String> = name(DOWN).map(|name| format!("down: {name}")).into_iter().collect();
            settings.extend(name(ACROSS).map(|name| format!("across: {name}")));
            settings.extend((name(DOWN).is_none() && name(ACROSS).is_some()).then(|| "as: rows".into()));
            let names = || shown.iter().map(|variable| variable.name.clone());
            settings.push(match yaml::list(names()) {
                list if list.len() <= WIDEST_LIST => format!("show: {list}"),
                _ => format!("show:{}", names().map(|name| format!("\n        - {name}")).collect::<String>()),
            });
            let _ = writeln!(text, "    - {}", settings.join("\n      "));
        }
    }
    if text.is_empty() { text } else { format!("\nexhibits:\n{text}") }
}
