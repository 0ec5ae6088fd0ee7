//! A table, with its heat maps.

use std::io::{self, Write};

use super::{Escaped, whereabouts};
use crate::exhibit::{Area, Cell, Content, HEAT_COLOURS, Page, Row, RowKind, Speller, worded_columns};
use crate::ir::cell;

/// A column's heading of more characters is wrapped.
const LONG_HEADING: usize = 12;

/// A heat map with its least, middle and greatest figures.
struct Heat {
    area: Area,
    stops: [f64; 3],
}

pub fn write(speller: &Speller, page: &Page, first_row: usize, rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    let is_worded = worded_columns(rows);
    let width = is_worded.len();
    let areas = page.heat_maps.iter().filter(|area| (first_row..first_row + rows.len()).contains(&area.first_row));
    let heats: Vec<_> = areas.filter_map(|&area| Heat::of(speller, page, area)).collect();
    let headers = rows.iter().take_while(|row| row.kind == RowKind::Header).count();
    write!(out, "<div class=\"table\"><table>\n<thead>")?;
    for (index, row) in rows.iter().enumerate() {
        write!(out, "{}", if index == headers { "</thead>\n<tbody>\n" } else { "" })?;
        if let (RowKind::Heading, Some(cell)) = (row.kind, row.cells.first()) {
            let text = speller.spell(&cell.content, None);
            writeln!(out, "<tr class=\"heading\"><th colspan=\"{width}\">{}</th></tr>", Escaped(&text))?;
            continue;
        }
        out.write_all(match row.kind {
            RowKind::Subtotal => b"<tr class=\"subtotal\">",
            RowKind::Total => b"<tr class=\"total\">",
            _ => b"<tr>",
        })?;
        let (mut column, empty) = (0, Cell::default());
        while column < width {
            let cell = row.cells.get(column).unwrap_or(&empty);
            let colour = heats.iter().find_map(|heat| heat.colour(speller, first_row + index, column, cell));
            let is_left = cell.is_stub || (is_worded[column] && cell.spans == 0);
            write_cell(speller, cell, row.kind == RowKind::Header, is_left, colour, out)?;
            column += cell.spans + 1;
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "{}</table></div>", if headers == rows.len() { "</thead>" } else { "</tbody>" })
}

fn write_cell(
    speller: &Speller,
    cell: &Cell,
    is_header: bool,
    is_left: bool,
    colour: Option<u32>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let tag = if cell.content != Content::Empty && (is_header || cell.is_stub) { "th" } else { "td" };
    let text = speller.spell(&cell.content, cell.format.as_deref());
    write!(out, "<{tag}")?;
    if speller.cell(&cell.content).is_some_and(|(figure, _)| cell::is_error(figure)) {
        write!(out, " class=\"failed\"")?;
    } else if is_left {
        write!(out, " class=\"left\"")?;
    } else if cell.spans > 0 {
        write!(out, " class=\"over\"")?;
    } else if is_header && text.chars().count() > LONG_HEADING {
        write!(out, " class=\"long\"")?;
    }
    if cell.spans > 0 {
        write!(out, " colspan=\"{}\"", cell.spans + 1)?;
    }
    if let Content::Value { node, offset } = cell.content {
        write!(out, "{}", whereabouts(node, offset))?;
    }
    if let Some(colour) = colour {
        write!(out, " style=\"background:#{colour:06x}\"")?;
    }
    write!(out, ">{}", Escaped(&text))?;
    if let Some(mark) = &cell.mark {
        write!(out, "<sup>{}</sup>", Escaped(mark))?;
    }
    write!(out, "</{tag}>")
}

impl Heat {
    fn of(speller: &Speller, page: &Page, area: Area) -> Option<Self> {
        let rows = page.rows[area.first_row..=area.last_row].iter();
        let cells = rows.flat_map(|row| row.cells.iter().take(area.last_column + 1).skip(area.first_column));
        let mut figures: Vec<_> = cells.filter_map(|cell| speller.number(&cell.content)).collect();
        figures.sort_by(f64::total_cmp);
        let (least, count) = (*figures.first()?, figures.len());
        let middle = f64::midpoint(figures[(count - 1) / 2], figures[count / 2]);
        Some(Self { area, stops: [least, middle, figures[count - 1]] })
    }

    fn colour(&self, speller: &Speller, row: usize, column: usize, cell: &Cell) -> Option<u32> {
        let Area { first_row, first_column, last_row, last_column } = self.area;
        let is_inside = (first_row..=last_row).contains(&row) && (first_column..=last_column).contains(&column);
        let figure = speller.number(&cell.content).filter(|_| is_inside)?;
        let end = if figure < self.stops[1] { 0 } else { 2 };
        let share =
            if figure == self.stops[1] { 0.0 } else { (figure - self.stops[1]) / (self.stops[end] - self.stops[1]) };
        let (from, to) = (HEAT_COLOURS[1].to_be_bytes(), HEAT_COLOURS[end].to_be_bytes());
        let mix = |channel: usize| f64::from(from[channel]) * (1.0 - share) + f64::from(to[channel]) * share;
        Some(u32::from_be_bytes(std::array::from_fn(|channel| mix(channel).round() as u8)))
    }
}
