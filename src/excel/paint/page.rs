//! Paints an exhibit.

use std::ops::Range;

use indexmap::IndexMap;
use rust_xlsxwriter::{ConditionalFormat3ColorScale, Worksheet};
use rustc_hash::FxHashMap;

use super::canvas::{Canvas, Painted};
use super::looks::{Align, Look, Origin, Role, Rule};
use super::print::Headers;
use crate::excel::book::Anchors;
use crate::excel::exhibited::{FIRST_PAGE, contents};
use crate::excel::home::HomeId;
use crate::exhibit::{Cell, Content, HEAT_COLOURS, Page, Row, RowKind, worded_columns};
use crate::ir::{NodeId, Op, Type};
use crate::xlsx::{Address, Area};

/// Prose and charts take the tables' width, within these bounds, in the widths of a digit.
const PROSE_WIDTHS: Range<f64> = 88.0..130.0;

impl Canvas<'_, '_> {
    pub fn page(mut self, page: &Page) -> Painted<Worksheet> {
        let mut anchors = FxHashMap::default();
        let mut top = 0;
        for run in page.runs() {
            if run[0].kind.is_in_table() {
                self.table(run, top, &mut anchors)?;
            }
            top += run.len() as u32;
        }
        let last_column = self.prose_columns();
        for (index, row) in (0..).zip(&page.rows).filter(|(_, row)| !row.kind.is_in_table()) {
            self.prose(Area::new(Address::new(index, 0), Address::new(index, last_column)), row, &mut anchors)?;
        }
        if let Some(gap) = page.rows.iter().position(|row| row.kind == RowKind::Gap) {
            self.warn_if_stale(gap as u32)?;
        }
        let [least, middle, greatest] = HEAT_COLOURS;
        let shades = ConditionalFormat3ColorScale::new()
            .set_minimum_color(least)
            .set_midpoint_color(middle)
            .set_maximum_color(greatest);
        for area in &page.heat_maps {
            let (rows, columns) = (
                [area.first_row, area.last_row].map(|row| row as u32),
                [area.first_column, area.last_column].map(|column| column as u16),
            );
            self.sheet.add_conditional_format(rows[0], columns[0], rows[1], columns[1], &shades)?;
        }
        let mut homes: Vec<_> = anchors.into_keys().collect();
        homes.sort_unstable_by_key(|home| home.0);
        homes.into_iter().try_for_each(|home| self.validate(home))?;
        self.note_links_to_inputs(page)?;
        self.settle_sizes()?;
        self.charts(page)?;
        self.set_up_pages(headers(page), &blocks(page))?;
        Ok(self.sheet)
    }

    fn note_links_to_inputs(&mut self, page: &Page) -> Painted {
        let book = self.painter.book;
        let (program, plan) = (&book.instance.program, &book.draft.plan);
        let mut links: IndexMap<NodeId, Vec<Address>> = IndexMap::new();
        for (address, content) in
            contents(page).filter(|(address, _)| book.draft.loose.shown[self.index - FIRST_PAGE].contains_key(address))
        {
            if let Content::Value { node, .. } = *content {
                links.entry(plan.original(program, node)).or_default().push(address);
            }
        }
        links.retain(|&node, _| matches!(program[plan.body(node)].op, Op::Input(_)));
        links
            .iter()
            .filter_map(|(node, cells)| Some((*book.homes_of_nodes.get(node)?, cells)))
            .try_for_each(|(id, cells)| self.point_to_input(id, cells))
    }

    fn table(&mut self, rows: &[Row], top: u32, anchors: &mut FxHashMap<HomeId, Anchors>) -> Painted {
        let is_worded = worded_columns(rows);
        let columns = is_worded.len();
        let empty = Cell::default();
        for (index, row) in rows.iter().enumerate() {
            let ends_header =
                row.kind == RowKind::Header && rows.get(index + 1).is_none_or(|next| next.kind != RowKind::Header);
            let mut column = 0;
            while column < columns {
                let cell = row.cells.get(column).unwrap_or(&empty);
                let mut look = look_of(row.kind, cell, is_worded[column] || cell.is_stub, ends_header);
                if look.align == Align::Left && column > 0 && !is_worded[column - 1] {
                    look.align = Align::Indented;
                }
                let first = Address::new(top + index as u32, column as u32);
                let area = Area::new(first, Address::new(first.row, first.column + cell.spans as u32));
                let text = self.cell(area, cell, &look, anchors)?;
                match row.kind {
                    _ if text.is_empty() => {}
                    RowKind::Header if look.wraps => self.fit_header(area, &text, &look),
                    RowKind::Heading if row.cells[1..].iter().all(|cell| cell.content == Content::Empty) => {}
                    _ if cell.spans > 0 => {
                        let others = self.width_of(area) - self.width_of(area.last.into());
                        self.widen(area.last.column, super::measure::width_of(&text) * look.scale() + 2.0 - others);
                    }
                    _ => self.fit(first.column, &text, &look),
                }
                column += 1 + cell.spans;
            }
        }
        Ok(())
    }

    /// The last column that prose covers.
    pub(super) fn prose_columns(&mut self) -> u32 {
        let mut width = 0.0;
        let fitting = self.widths.iter().take_while(|&&column| {
            width += column;
            width <= PROSE_WIDTHS.end
        });
        let (count, total) = (fitting.count(), self.widths.iter().sum::<f64>());
        if total >= PROSE_WIDTHS.start {
            return count.max(1) as u32 - 1;
        }
        self.widths.push(PROSE_WIDTHS.start - total);
        count as u32
    }

    fn prose(&mut self, area: Area, row: &Row, anchors: &mut FxHashMap<HomeId, Anchors>) -> Painted {
        let Some(cell) = row.cells.first().filter(|cell| cell.content != Content::Empty) else { return Ok(()) };
        let look = Look::of(match row.kind {
            RowKind::Title => Role::Title,
            RowKind::Subtitle => Role::Subtitle,
            RowKind::BlockTitle => Role::Heading,
            RowKind::Footnote => Role::Note,
            _ => Role::Body,
        });
        if row.kind == RowKind::Title {
            self.heights.insert(area.first.row, 21.0);
        }
        // A line that fits needs no merged cells, which get in the way of selecting a column.
        let text = self.painter.speller.spell(&cell.content, None);
        match super::measure::lines_of(&text, (self.width_of(area) - 4.0) / look.scale()).len() {
            1 => self.cell(area.first.into(), cell, &look, anchors).map(drop),
            _ => self.cell(area, cell, &look.wrapped(), anchors).map(drop),
        }
    }

    /// Paints a cell, and gives the text that it shows.
    fn cell(
        &mut self,
        area: Area,
        cell: &Cell,
        look: &Look,
        anchors: &mut FxHashMap<HomeId, Anchors>,
    ) -> Painted<String> {
        let (book, address) = (self.painter.book, area.first);
        let text = self.painter.speller.spell(&cell.content, look.number_format.as_deref());
        let loose = book.draft.loose.shown[self.index - FIRST_PAGE].get(&address).copied();
        if area.size() > 1 && matches!(cell.content, Content::Label { .. } | Content::Value { .. }) {
            self.merge(area, look)?;
        }
        match (&cell.content, loose) {
            (Content::Empty, _)
                if look.role == Role::Body || (look.role == Role::Strong && look.rule == Rule::None) => {}
            (Content::Empty, _) => self.merge(area, look)?,
            (Content::Sentence(_), Some(slot)) => {
                self.text(area, &text, look)?;
                self.loose(address, slot, Type::Text, look)?;
            }
            (Content::Text(_) | Content::Sentence(_), _) => self.text(area, &text, look)?,
            (&Content::Label { dim, position }, _) => {
                let format = self.painter.looks.format(look).clone();
                self.put_label(address, dim, position, &format)?;
            }
            (&Content::Value { node, offset }, Some(slot)) => {
                self.record(address, node, offset, slot);
                self.loose(address, slot, book.instance.program[node].ty, look)?;
            }
            (&Content::Value { node, offset }, None) => self.worked_out_here(node, offset, look, anchors)?,
        }
        if look.wraps {
            self.make_room(area, &text, look);
        }
        Ok(text)
    }

    fn worked_out_here(
        &mut self,
        node: NodeId,
        offset: usize,
        look: &Look,
        anchors: &mut FxHashMap<HomeId, Anchors>,
    ) -> Painted {
        let book = self.painter.book;
        let id = book.homes_of_nodes[&book.draft.plan.host(node).unwrap_or(node)];
        let origin = Origin::of(book.home(id).slots[offset].holds);
        let look = if origin == Origin::Formula { look } else { &Look { origin, ..look.clone() } };
        let format = self.painter.looks.format(look).clone();
        self.home_cell(id, anchors.entry(id).or_insert_with(|| book.anchors(id)), offset, &format)
    }
}

fn look_of(kind: RowKind, cell: &Cell, is_worded: bool, ends_header: bool) -> Look {
    let format =
        cell.format.as_ref().map(|format| cell.mark.as_ref().map_or(format.clone(), |mark| marked(format, mark)));
    let mut look = Look::figure(format);
    look.align = if is_worded { Align::Left } else { Align::Right };
    match kind {
        RowKind::Header => {
            let is_number =
                matches!(&cell.content, Content::Text(text) if text.starts_with('(') && text.ends_with(')'));
            let is_group = cell.spans > 0 && !cell.is_stub && cell.content != Content::Empty;
            Look {
                role: if is_number { Role::Caption } else { Role::Header },
                align: if is_group { Align::Centre } else { look.align },
                wraps: cell.format.is_none(),
                rule: if ends_header || is_group { Rule::Below } else { Rule::None },
                ..look
            }
        }
        RowKind::Heading => Look { role: Role::Strong, align: Align::Left, ..look },
        RowKind::Subtotal => Look { role: Role::Strong, rule: Rule::Above, ..look },
        RowKind::Total => Look { role: Role::Strong, rule: Rule::Both, ..look },
        _ => look,
    }
}

/// A number format that shows an override's footnote letter after the figure.
fn marked(format: &str, mark: &str) -> String {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let ends_section = |character| {
        let is_plain = !std::mem::take(&mut is_escaped);
        is_quoted ^= is_plain && character == '"';
        is_escaped = is_plain && !is_quoted && "\\_*".contains(character);
        is_plain && !is_quoted && character == ';'
    };
    format.split(ends_section).map(|section| format!("{section}\" [{mark}]\"")).collect::<Vec<_>>().join(";")
}

/// The first table's headers if no other table has any; or else just the columns that name rows.
fn headers(page: &Page) -> Option<Headers> {
    let is_header = |row: &Row| row.kind == RowKind::Header;
    let start = page.rows.iter().position(is_header).unwrap_or(0);
    let end = start + page.rows[start..].iter().take_while(|row| is_header(row)).count();
    let body = page.rows.iter().find(|row| row.kind == RowKind::Body)?;
    let stubs = body.cells.iter().take_while(|cell| cell.is_stub).count() as u32;
    let is_alone = !page.rows[end..].iter().any(is_header);
    let rows = if is_alone { start as u32..end as u32 } else { 0..0 };
    Some(Headers { rows, stubs, end: page.rows.iter().rposition(|row| row.kind.is_in_table())? as u32 + 1 })
}

/// The rows of each block. The sheet's titles go with the first.
fn blocks(page: &Page) -> Vec<Range<u32>> {
    let mut top = 0;
    let belongs = |a: &Row, b: &Row| {
        a.kind != RowKind::Gap
            || matches!(
                b.kind,
                RowKind::Gap | RowKind::Footnote | RowKind::Heading | RowKind::Subtotal | RowKind::Total
            )
    };
    let extent = |rows: &[Row]| {
        top += rows.len() as u32;
        top - rows.len() as u32..top
    };
    page.rows.chunk_by(belongs).map(extent).collect()
}
