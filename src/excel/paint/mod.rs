//! Paints a book's sheets, and saves them as one file.

mod canvas;
mod charts;
mod cover;
mod looks;
mod measure;
mod page;
mod print;
mod results;
mod workings;

use canvas::{Canvas, Painted};
use looks::Looks;
use rust_xlsxwriter::{DocProperties, ExcelDateTime};

use super::book::Book;
use super::exhibited::FIRST_PAGE;
use super::home::Subject;
use super::way_back::record;
use super::{Map, Request, SheetAddress, Summary, Workbook};
use crate::exhibit::Speller;
use crate::ir::Check;
use crate::xlsx::Area;

/// With fewer cells a file is small in any case, and packing it hard would take a sixth of the time.
const LIGHTLY_PACKED: usize = 10_000;

pub struct Painter<'a> {
    book: &'a Book<'a>,
    request: &'a Request,
    checks: &'a [&'a Check],
    looks: Looks<'a>,
    speller: Speller<'a>,
    map: Map,
    summary: Summary,
    has_marked_results: bool,
    /// The printed cells of each sheet so far.
    extents: Vec<Area>,
}

pub fn paint(book: &Book, request: &Request, checks: &[&Check]) -> Painted<Workbook> {
    let program = &book.instance.program;
    let mut painter = Painter {
        book,
        request,
        checks,
        looks: Looks::new(&program.style),
        speller: Speller::new(book.instance),
        map: Map { sheets: book.sheets.clone(), ..Map::default() },
        summary: Summary::default(),
        has_marked_results: false,
        extents: Vec::new(),
    };
    let mut file = rust_xlsxwriter::Workbook::new();
    file.push_worksheet(cover::paint(Canvas::new(&mut painter, 0)?)?);
    for (index, page) in (FIRST_PAGE..).zip(book.pages) {
        file.push_worksheet(Canvas::new(&mut painter, index)?.page(page)?);
    }
    for (index, sheet) in (FIRST_PAGE + book.pages.len()..).zip(&book.table_sheets) {
        file.push_worksheet(Canvas::new(&mut painter, index)?.tables(sheet)?);
    }
    let hidden = file.add_worksheet().set_name(record::SHEET)?.set_hidden(true);
    for (row, piece) in (0..).zip(record::pieces(book, &painter.extents, request)) {
        hidden.write_string(row, 0, piece)?;
    }
    for id in book.placed().filter(|&id| !matches!(book.home(id).subject, Subject::Node(_))) {
        let (sheet, area) = (book.site(id).sheet, book.home(id).layout.whole().map(|whole| book.area(id, whole)));
        let corners =
            |area: Area| [area.first, area.last].map(|at| SheetAddress { sheet, row: at.row, column: at.column });
        painter.map.helpers.extend(area.map(corners));
    }
    for id in book.placed() {
        if let (Some(name), Some(whole)) = (&book.names[id.index()], book.home(id).layout.whole()) {
            file.define_name(name, &format!("={}", book.absolute(book.site(id).sheet, book.area(id, whole))))?;
        }
    }
    // A fixed date, so that the same model and data give the same bytes.
    let properties = DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?);
    file.set_properties(&properties.set_title(program.title.as_deref().unwrap_or_default()));
    if painter.summary.formulas + painter.summary.inputs + painter.summary.frozen < LIGHTLY_PACKED {
        file.set_zip_compression_level(1);
    }
    let mut bytes = file.save_to_buffer()?;
    if painter.has_marked_results {
        bytes = results::without_marks(&bytes).map_err(std::io::Error::other)?;
    }
    Ok(Workbook { bytes, summary: painter.summary, map: painter.map, extract: None })
}
