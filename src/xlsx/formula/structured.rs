//! Structured references, such as `Sales[[#This Row],[Amount]]`.

use super::{ACROSS, DOWN, Edge, Rect, Reference, Run};
use crate::xlsx::NamedTable;

/// The cells of `table` that the selectors name: its body, if there are none.
pub fn select(table: &NamedTable, selectors: &[String]) -> Option<Reference> {
    let whole = Rect::from(table.area);
    let all = whole[DOWN];
    let body = Run::new(all.first + i64::from(table.header_rows), all.last - i64::from(table.total_rows));
    let (mut rows, mut columns, mut is_this_row) = (Vec::new(), Vec::new(), false);
    for selector in selectors {
        match selector.trim().to_lowercase().as_str() {
            "#this row" => is_this_row = true,
            "#all" => rows.push(all),
            "#data" => rows.push(body),
            "#headers" if table.header_rows > 0 => rows.push(Run::at(all.first)),
            "#totals" if table.total_rows > 0 => rows.push(Run::at(all.last)),
            header => {
                let header = unescaped(header);
                let at = table.columns.iter().position(|column| column.trim().to_lowercase() == header)?;
                columns.push(whole[ACROSS].first + at as i64);
            }
        }
    }
    let rows = rows.into_iter().reduce(Run::joined).unwrap_or(body);
    let mut reference = Reference::fixed(table.sheet, Rect([rows, Run::around(columns).unwrap_or(whole[ACROSS])]));
    if is_this_row {
        reference.edges[DOWN] = [Edge::relative(DOWN, 0); 2];
    }
    Some(reference)
}

fn unescaped(header: &str) -> String {
    let mut characters = header.chars();
    std::iter::from_fn(|| characters.next().and_then(|c| if c == '\'' { characters.next() } else { Some(c) })).collect()
}
