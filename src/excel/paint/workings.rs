//! Paints the tables of inputs and workings.

use rust_xlsxwriter::Worksheet;

use super::canvas::{Canvas, Painted};
use super::looks::{Align, Look, Origin, Role, Rule};
use super::print::Headers;
use crate::excel::home::{HomeId, Layout, Subject};
use crate::excel::tables::{Section, TITLE_ROWS, Table, TableSheet};
use crate::excel::titles::{home_format, home_title, named_value, purpose};
use crate::exhibit::{dimension_title, label_format};
use crate::ir::{DimId, Type};
use crate::xlsx::{Address, Area};

/// Room for the title and the warning, in the widths of a digit.
const NARROWEST_SHEET: f64 = 50.0;

impl Canvas<'_, '_> {
    pub fn tables(mut self, sheet: &TableSheet) -> Painted<Worksheet> {
        let homes = &self.painter.book.draft.homes;
        self.text(Address::default(), &sheet.name, &Look::of(Role::Title))?;
        self.heights.insert(0, 21.0);
        self.warn_if_stale(1)?;
        let (lists, grids): (Vec<_>, Vec<_>) = sheet.tables.iter().partition(|table| table.is_list(homes));
        grids.iter().try_for_each(|table| self.grid(table, sheet.tables.len() == 1))?;
        lists.iter().try_for_each(|table| self.list(table))?;
        if sheet.section == Section::Inputs {
            let colour = self.painter.looks.input_colour();
            self.sheet.set_tab_color(colour);
        }
        if self.widths.iter().sum::<f64>() < NARROWEST_SHEET {
            self.prose_columns();
        }
        self.settle_sizes()?;
        let stubs = sheet.tables.iter().map(|table| table.down.len().max(1)).min().unwrap_or(1) as u32;
        let rows = if let [only] = &sheet.tables[..] { only.top..only.first_row() } else { 0..0 };
        let blocks = sheet.tables.iter().map(|table| table.top..table.first_row() + table.rows + 1);
        let blocks: Vec<_> = std::iter::once(0..sheet.tables[0].top).chain(blocks).collect();
        self.set_up_pages(Some(Headers { rows, stubs, end: blocks[blocks.len() - 1].end }), &blocks)?;
        Ok(self.sheet)
    }

    /// Its defined name or, for a step, what it serves; then its unit, note and source.
    fn caption(&self, id: HomeId, is_full: bool) -> String {
        let book = self.painter.book;
        let (program, subject) = (&book.instance.program, book.home(id).subject);
        let meta =
            if let Subject::Node(node) = subject { named_value(program, node).map(|value| &value.meta) } else { None };
        let name = book.names[id.index()].clone().or_else(|| purpose(program, subject));
        let unit = meta.and_then(|meta| meta.unit.clone());
        let notes = meta
            .filter(|_| is_full)
            .map(|meta| [meta.note.clone(), meta.source.as_ref().map(|source| format!("Source: {source}"))]);
        [name, unit].into_iter().chain(notes.into_iter().flatten()).flatten().collect::<Vec<_>>().join(" · ")
    }

    fn list(&mut self, table: &Table) -> Painted {
        let book = self.painter.book;
        let (heading, header) = ("Single values", Look::of(Role::Header).ruled(Rule::Below));
        self.fit(0, heading, &header);
        for (row, &id) in (table.first_row()..).zip(&table.homes) {
            let title = home_title(&book.instance.program, book.home(id).subject);
            self.widen(0, (super::measure::width_of(&title) + 2.0).min(28.0));
            self.text(Address::new(row, 0), &title, &Look::default().wrapped())?;
            self.cells(id, false)?;
        }
        let last = self.prose_columns().max(2);
        let notes = |row| Area::new(Address::new(row, 2), Address::new(row, last));
        self.text(Address::new(table.top, 0), heading, &header)?;
        self.text(Address::new(table.top, 1), "Value", &header.clone().aligned(Align::Right))?;
        self.text(notes(table.top), "Name", &header.aligned(Align::Indented))?;
        for (row, &id) in (table.first_row()..).zip(&table.homes) {
            self.text(notes(row), &self.caption(id, true), &Look::of(Role::Note).aligned(Align::Indented).wrapped())?;
        }
        Ok(())
    }

    fn grid(&mut self, table: &Table, is_alone: bool) -> Painted {
        let book = self.painter.book;
        let (instance, program, last_header) = (book.instance, &book.instance.program, table.first_row() - 1);
        let header =
            |row: u32, role| Look::of(role).wrapped().ruled(if row == last_header { Rule::Below } else { Rule::None });
        let stubs = Layout::new(instance, table.down.clone(), Vec::new());
        for column in 0..table.down.len().max(1) as u32 {
            let dim = table.down.get(column as usize).copied();
            for row in table.top..=last_header {
                let title =
                    dim.filter(|_| row == last_header).map_or(String::new(), |dim| dimension_title(program, dim));
                self.fit_header(Address::new(row, column).into(), &title, &header(row, Role::Header));
                self.text(Address::new(row, column), &title, &header(row, Role::Header))?;
            }
            if let Some(dim) = dim {
                self.labels(dim, &stubs, Address::new(table.first_row(), column), Look::default())?;
            }
        }
        for &id in table.homes.iter().filter(|&&id| !matches!(book.home(id).subject, Subject::Labels(_))) {
            let (home, corner) = (book.home(id), book.site(id).corner);
            let is_wide = !home.layout.across.is_empty();
            let across: Vec<_> = home.layout.across.iter().map(|&dim| dimension_title(program, dim)).collect();
            let caption = [
                self.caption(id, is_wide),
                if is_wide { format!("{} across", across.join(", ")) } else { String::new() },
            ];
            let caption = caption.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ");
            let lines = [(home_title(program, home.subject), Role::Header), (caption, Role::Caption)];
            let lines = lines.into_iter().chain(std::iter::repeat((String::new(), Role::Header)));
            let first_labels = table.first_row() - across.len() as u32;
            for (row, (text, role)) in (table.top..first_labels.max(table.top + TITLE_ROWS)).zip(lines) {
                let area = Area::new(
                    Address::new(row, corner.column),
                    Address::new(row, corner.column + home.layout.columns - 1),
                );
                let look = header(row, role).aligned(match home.ty {
                    _ if is_wide => Align::Left,
                    Type::Text => Align::Indented,
                    _ => Align::Right,
                });
                // A name has no spaces to wrap at.
                let shrinks = role == Role::Caption && area.size() == 1;
                let look = Look { shrinks, wraps: !shrinks, ..look };
                self.fit_header(area, &text, &look);
                self.text(area, &text, &look)?;
            }
            for (row, &dim) in (first_labels..).zip(&home.layout.across) {
                self.labels(
                    dim,
                    &home.layout,
                    Address::new(row, corner.column),
                    Look { wraps: false, ..header(row, Role::Header) }.aligned(Align::Right),
                )?;
            }
            self.cells(id, is_alone)?;
        }
        Ok(())
    }

    /// A dimension's label for each row or each column of a layout.
    fn labels(&mut self, dim: DimId, layout: &Layout, first: Address, look: Look) -> Painted {
        const MOST_MEASURED: u32 = 2_000;
        let instance = self.painter.book.instance;
        let (labels, look) = (instance.labels(dim), Look { number_format: label_format(instance, dim), ..look });
        let (Some(axis), format) = (layout.axis(dim), self.painter.looks.format(&look).clone()) else { return Ok(()) };
        let lines = if axis.is_across { layout.columns } else { layout.rows };
        for line in 0..lines {
            let address = if axis.is_across {
                Address::new(first.row, first.column + line)
            } else {
                Address::new(first.row + line, first.column)
            };
            let position = axis.position_on(line);
            self.put_label(address, dim, position, &format)?;
            if axis.is_across || labels.ty == Type::Text || line < MOST_MEASURED || line + 1 == lines {
                self.fit_figure(address.column, labels.cells[position], labels.ty, &look);
            }
        }
        Ok(())
    }

    fn cells(&mut self, id: HomeId, owns_its_columns: bool) -> Painted {
        let book = self.painter.book;
        let (home, anchors, corner) = (book.home(id), book.anchors(id), book.site(id).corner);
        let look = Look::figure(home_format(book.instance, home));
        let look = if look.align == Align::Left { look.aligned(Align::Indented) } else { look };
        let formats = Origin::ALL.map(|origin| self.painter.looks.format(&Look { origin, ..look.clone() }).clone());
        let Some(whole) = home.layout.whole() else { return Ok(()) };
        self.has_column_formats = owns_its_columns;
        if owns_its_columns {
            let (first, last) = (corner.column as u16, (corner.column + whole.last.column) as u16);
            self.sheet.set_column_range_format(first, last, &formats[Origin::Formula as usize])?;
        }
        // By rows, so that an array formula comes before the results that it covers.
        for offset in
            whole.cells().map(|address| home.layout.offset_at(address)).filter(|&offset| !home.slots[offset].is_empty())
        {
            self.home_cell(id, &anchors, offset, &formats[Origin::of(home.slots[offset].holds) as usize])?;
        }
        self.has_column_formats = false;
        let known = || home.slots.iter().map(|slot| slot.value).filter(|value| !value.is_nan());
        let length = |&text: &f64| book.instance.texts().get(text).len();
        let widest = match home.ty {
            Type::Text => [known().max_by_key(length), None, None],
            _ => [known().reduce(f64::min), known().reduce(f64::max), known().next_back()],
        };
        for (value, column) in
            widest.into_iter().flatten().flat_map(|value| (0..home.layout.columns).map(move |column| (value, column)))
        {
            self.fit_figure(corner.column + column, value, home.ty, &look);
        }
        self.validate(id)
    }
}
