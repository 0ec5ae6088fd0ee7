//! A chart's series are ranges: those of an exhibit that shows the same cells in a line, or else of a sheet of their own.

use super::exhibited::{content_at, contents};
use crate::engine::Instance;
use crate::exhibit::{Cell, Content, Page, Row, RowKind, label_format, value_format};
use crate::xlsx::{Address, Area};

/// The page, counted from 0, and the cells on it that hold this run. [`add_page`] makes sure that there are some.
pub fn range_of(pages: &[Page], run: &[Content]) -> Option<(usize, Area)> {
    let gap = run.iter().position(|content| *content != Content::Empty)?;
    let (before, after) = (gap as u32, (run.len() - 1 - gap) as u32);
    pages.iter().enumerate().find_map(|(index, page)| {
        let starts = contents(page).filter(|(_, content)| **content == run[gap]).map(|(address, _)| address);
        let mut lines = starts.flat_map(|Address { row, column }| {
            let down =
                row.checked_sub(before).map(|top| (Address::new(top, column), Address::new(row + after, column)));
            let across =
                column.checked_sub(before).map(|left| (Address::new(row, left), Address::new(row, column + after)));
            down.into_iter().chain(across).map(|(first, last)| Area::new(first, last))
        });
        let line = lines
            .find(|line| line.cells().zip(run).all(|(address, content)| content_at(page, address) == Some(content)));
        Some((index, line?))
    })
}

/// Adds a page for the runs that no page has, if there are any.
pub fn add_page(instance: &Instance, pages: &mut Vec<Page>) {
    const FIRST_ROW: usize = 3;
    let mut missing: Vec<(String, &[Content])> = Vec::new();
    for chart in pages.iter().flat_map(|page| &page.charts) {
        for series in &chart.series {
            for (title, run) in
                [(chart.x_title.clone().unwrap_or_default(), &series.x), (series.name.clone(), &series.y)]
            {
                if !run.is_empty() && !missing.iter().any(|(_, other)| other == run) && range_of(pages, run).is_none() {
                    missing.push((title, run));
                }
            }
        }
    }
    let Some(longest) = missing.iter().map(|(_, run)| run.len()).max() else { return };
    let kinds =
        [RowKind::Title, RowKind::Gap, RowKind::Header].into_iter().chain(std::iter::repeat_n(RowKind::Body, longest));
    let mut rows: Vec<_> = kinds.map(|kind| Row { kind, ..Row::default() }).collect();
    rows[0].put(0, 1, Cell::text("Chart data"));
    for (column, (title, run)) in missing.into_iter().enumerate() {
        rows[FIRST_ROW - 1].put(column, 1, Cell::text(title));
        let format = match run[run.len() - 1] {
            Content::Label { dim, .. } => label_format(instance, dim),
            Content::Value { node, .. } => value_format(instance, node),
            _ => None,
        };
        for (row, content) in rows[FIRST_ROW..].iter_mut().zip(run) {
            row.put(column, 1, Cell { content: content.clone(), format: format.clone(), ..Cell::default() });
        }
    }
    pages.push(Page { name: "Chart data".to_owned(), rows, ..Page::default() });
}
