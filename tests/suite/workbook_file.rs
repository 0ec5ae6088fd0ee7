//! A written workbook, for tests to read and to type in.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::path::Path;

use calamine::{Data, Reader, Xlsx};

use crate::harness::Scratch;

pub struct Book {
    /// The XML parts, by name.
    pub parts: BTreeMap<String, String>,
    reader: Xlsx<Cursor<Vec<u8>>>,
}

/// A sheet's name, a row and a column, from 0.
pub type Spot = (String, u32, u32);

/// The text between the first `start` and the next `end`.
pub fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

fn row_and_column(cell: &str) -> (u32, u32) {
    let (letters, digits) = cell.trim_start_matches('$').split_once('$').unwrap();
    (digits.parse::<u32>().unwrap() - 1, rust_xlsxwriter::utility::column_name_to_number(letters).into())
}

impl Book {
    /// The workbook of `model.yaml`, which is left in the folder as `book.xlsx`.
    #[track_caller]
    pub fn of(scratch: &Scratch, options: &[&str]) -> Self {
        let outcome = scratch.tontine(&[&["run", "model.yaml", "-o", "book.xlsx"], options].concat());
        assert!(outcome.code < 2, "{outcome:?}");
        Self::open(&scratch.path("book.xlsx"))
    }

    pub fn open(path: &Path) -> Self {
        let bytes = std::fs::read(path).unwrap();
        let (mut package, mut parts) = (zip::ZipArchive::new(Cursor::new(&bytes)).unwrap(), BTreeMap::new());
        for index in 0..package.len() {
            let (mut part, mut text) = (package.by_index(index).unwrap(), String::new());
            if part.read_to_string(&mut text).is_ok() {
                parts.insert(String::from_utf8_lossy(part.name_raw()).into_owned(), text);
            }
        }
        Self { parts, reader: Xlsx::new(Cursor::new(bytes)).unwrap() }
    }

    pub fn sheets(&self) -> Vec<String> {
        self.reader.sheet_names()
    }

    pub fn names(&self) -> Vec<String> {
        self.reader
            .defined_names()
            .iter()
            .map(|(name, _)| name.clone())
            .filter(|name| !name.starts_with("_xlnm"))
            .collect()
    }

    /// The cells of a defined name, by rows.
    #[track_caller]
    pub fn range(&self, name: &str) -> Vec<Spot> {
        let (_, reference) = self.reader.defined_names().iter().find(|(own, _)| own == name).expect(name);
        let (sheet, cells) = reference.rsplit_once('!').unwrap();
        let (first, last) = cells.split_once(':').unwrap_or((cells, cells));
        let ((top, left), (bottom, right)) = (row_and_column(first), row_and_column(last));
        let sheet = sheet.trim_matches('\'').replace("''", "'");
        (top..=bottom)
            .flat_map(|row| (left..=right).map(move |column| (row, column)))
            .map(|(row, column)| (sheet.clone(), row, column))
            .collect()
    }

    pub fn values(&mut self, name: &str) -> Vec<Data> {
        let spots = self.range(name);
        let cells = self.reader.worksheet_range(&spots[0].0).unwrap();
        spots.iter().map(|&(_, row, column)| cells.get_value((row, column)).cloned().unwrap_or_default()).collect()
    }

    pub fn shown(&mut self, name: &str) -> Vec<String> {
        self.values(name).iter().map(Data::to_string).collect()
    }

    /// Empty for a cell that has none.
    pub fn formulas(&mut self, name: &str) -> Vec<String> {
        let spots = self.range(name);
        let cells = self.reader.worksheet_formula(&spots[0].0).unwrap();
        spots.iter().map(|&(_, row, column)| cells.get_value((row, column)).cloned().unwrap_or_default()).collect()
    }

    /// Every formula of a sheet, with its cell.
    pub fn formulas_on(&mut self, sheet: &str) -> Vec<(Spot, String)> {
        let cells = self.reader.worksheet_formula(sheet).unwrap();
        let (top, left) = cells.start().unwrap_or_default();
        cells
            .used_cells()
            .map(|(row, column, text)| ((sheet.to_owned(), top + row as u32, left + column as u32), text.clone()))
            .collect()
    }

    /// All that a sheet shows, a line for each row.
    pub fn text_of(&mut self, sheet: &str) -> String {
        let line = |row: &[Data]| {
            row.iter().map(Data::to_string).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" | ") + "\n"
        };
        self.reader.worksheet_range(sheet).unwrap().rows().map(line).collect()
    }

    /// Types a number or a text over a cell that has been written, or empties it. Only [`Book::save`] shows the change.
    #[track_caller]
    pub fn type_in(&mut self, (sheet, row, column): &Spot, typed: &str) {
        let index = self.sheets().iter().position(|name| name == sheet).unwrap();
        let part = self.parts.get_mut(&format!("xl/worksheets/sheet{}.xml", index + 1)).unwrap();
        let opening = format!("<c r=\"{}\"", rust_xlsxwriter::utility::row_col_to_cell(*row, *column as u16));
        let start = part.find(&opening).expect("the cell is in the file");
        let tag = start + part[start..].find('>').unwrap();
        let end = if part[..tag].ends_with('/') { tag + 1 } else { start + part[start..].find("</c>").unwrap() + 4 };
        let cell = match typed {
            "" => format!("{opening}/>"),
            _ if typed.parse::<f64>().is_ok() => format!("{opening}><v>{typed}</v></c>"),
            _ => format!("{opening} t=\"inlineStr\"><is><t>{}</t></is></c>", quick_xml::escape::escape(typed)),
        };
        part.replace_range(start..end, &cell);
    }

    /// Types over the cell of a defined name at this place, counted by rows.
    #[track_caller]
    pub fn set(&mut self, name: &str, place: usize, typed: &str) {
        self.type_in(&self.range(name)[place], typed);
    }

    pub fn save(&self, path: &Path) {
        let mut package = zip::ZipWriter::new(std::fs::File::create(path).unwrap());
        for (name, text) in &self.parts {
            package.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            package.write_all(text.as_bytes()).unwrap();
        }
        package.finish().unwrap();
    }
}
