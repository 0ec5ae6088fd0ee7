//! Workbooks for the tests of `import`: built from short descriptions, changed, and compared with the imported model.

use std::collections::HashMap;
use std::io::{Cursor, Read, Write};
use std::path::Path;

use calamine::{Data, Reader};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};

use crate::harness::{Cells, Outcome, Scratch};

/// A line of `cells.csv`: sheet, cell, output, at and kind.
pub type Fate = [String; 5];

/// A sheet, a cell and its new number.
pub type Change = (String, String, f64);

pub fn position(cell: &str) -> (u32, u16) {
    let (letters, digits) = cell.split_at(cell.find(|c: char| c.is_ascii_digit()).unwrap());
    (digits.parse::<u32>().unwrap() - 1, rust_xlsxwriter::utility::column_name_to_number(letters))
}

/// Each line is `[Sheet]`, `name := reference`, or cells and what they hold.
///
/// `B2 a | 1 | =A1` fills a row from B2. `B2:B9 =A2*2` copies a formula, and `B2:B9 {=…}` is an array formula.
/// `=A1 -> 5` saves a result.
pub fn book(description: &str) -> Workbook {
    let (mut book, mut sheets) = (Workbook::new(), 0);
    for line in description.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if let Some((name, reference)) = line.split_once(" := ") {
            book.define_name(name, &format!("={reference}")).unwrap();
            continue;
        }
        if line.starts_with('[') || sheets == 0 {
            let sheet = book.add_worksheet();
            sheets += 1;
            if let Some(name) = line.strip_prefix('[') {
                sheet.set_name(name.trim_end_matches(']')).unwrap();
                continue;
            }
        }
        let (sheet, (cells, content)) = (book.worksheet_from_index(sheets - 1).unwrap(), line.split_once(' ').unwrap());
        let (first, last) = cells.split_once(':').unwrap_or((cells, cells));
        let ((top, left), (bottom, right), content) = (position(first), position(last), content.trim());
        if content.starts_with("{=") {
            sheet.write_array_formula(top, left, bottom, right, content).unwrap();
            continue;
        }
        for (row, column) in (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column))) {
            for (content, further) in content.split('|').zip(0..) {
                write(sheet, row, column + further, &copied(content.trim(), row - top, column - left));
            }
        }
    }
    book
}

fn write(sheet: &mut Worksheet, row: u32, column: u16, content: &str) {
    let date =
        (content.len() == 10 && content.matches('-').count() == 2).then(|| ExcelDateTime::parse_from_str(content).ok());
    match (content.parse::<f64>(), date.flatten(), content.split_once(" -> ")) {
        _ if content.is_empty() => return,
        (Ok(number), ..) => sheet.write(row, column, number),
        (_, Some(date), _) => sheet.write_with_format(row, column, &date, &Format::new().set_num_format("yyyy-mm-dd")),
        (.., Some((formula, saved))) => sheet.write(row, column, Formula::new(formula).set_result(saved)),
        _ if content.starts_with('=') => sheet.write(row, column, Formula::new(content)),
        _ => sheet.write(row, column, content),
    }
    .unwrap();
}

/// A formula as it reads when copied down and across. Its references have one letter.
fn copied(formula: &str, down: u32, across: u16) -> String {
    let (bytes, mut copy, mut at) = (formula.as_bytes(), Vec::new(), 0);
    while at < bytes.len() {
        let is_start =
            bytes[at].is_ascii_uppercase() && at > 0 && !bytes[at - 1].is_ascii_alphanumeric() && bytes[0] == b'=';
        let is_row_fixed = bytes.get(at + 1) == Some(&b'$');
        let digits = at + 1 + usize::from(is_row_fixed);
        let length = bytes.iter().skip(digits).take_while(|byte| byte.is_ascii_digit()).count();
        if is_start && length > 0 {
            let row = formula[digits..digits + length].parse::<u32>().unwrap() + if is_row_fixed { 0 } else { down };
            let letter = char::from(bytes[at] + if bytes[at - 1] == b'$' { 0 } else { across as u8 });
            write!(copy, "{letter}{}{row}", &formula[at + 1..digits]).unwrap();
            at = digits + length;
        } else {
            copy.push(bytes[at]);
            at += 1;
        }
    }
    String::from_utf8(copy).unwrap()
}

/// The workbook with some of its parts edited. `edit` is given each part's name and text.
pub fn edited(bytes: &[u8], mut edit: impl FnMut(&str, String) -> String) -> Vec<u8> {
    let (mut archive, mut copy) =
        (zip::ZipArchive::new(Cursor::new(bytes)).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..archive.len() {
        let (mut part, mut contents) = (archive.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut contents).unwrap();
        let name = part.name().unwrap().to_string();
        let contents =
            String::from_utf8(contents).map_or_else(|other| other.into_bytes(), |text| edit(&name, text).into_bytes());
        copy.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        copy.write_all(&contents).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

/// The workbook with other numbers in some cells. Its sheets' parts must be numbered in order.
pub fn changed(path: &Path, changes: &[Change]) -> Vec<u8> {
    let names = calamine::open_workbook_auto(path).unwrap().sheet_names();
    edited(&std::fs::read(path).unwrap(), |part, text| {
        let is_its = |sheet: &str| {
            names
                .iter()
                .position(|name| name == sheet)
                .is_some_and(|at| part == format!("xl/worksheets/sheet{}.xml", at + 1))
        };
        let own: HashMap<&str, f64> =
            changes.iter().filter(|change| is_its(&change.0)).map(|change| (change.1.as_str(), change.2)).collect();
        let cell = |cell: &str| match (own.get(cell.split('"').next().unwrap()), cell.split_once("<v>")) {
            (Some(number), Some((start, rest))) => format!("{start}<v>{number}{}", &rest[rest.find("</v>").unwrap()..]),
            _ => cell.to_owned(),
        };
        text.split("<c r=\"").map(cell).collect::<Vec<_>>().join("<c r=\"")
    })
}

pub fn values(path: &Path) -> impl Fn(&str, &str) -> Data + use<> {
    let sheets: HashMap<_, _> = calamine::open_workbook_auto(path).unwrap().worksheets().into_iter().collect();
    move |sheet, cell| {
        let (row, column) = position(cell);
        sheets[sheet].get_value((row, column.into())).cloned().unwrap_or_default()
    }
}

/// A workbook that has been imported into a folder of its own.
pub struct Import {
    pub scratch: Scratch,
    pub outcome: Outcome,
    pub model: String,
    pub fates: Vec<Fate>,
}

impl Import {
    pub fn of(path: &Path) -> Self {
        let scratch = Scratch::new();
        let outcome = scratch.tontine(&["import", path.to_str().unwrap(), "-o", "."]);
        assert!(outcome.code < 2, "{}: {outcome:?}", path.display());
        let records = csv::Reader::from_path(scratch.path("cells.csv")).unwrap().into_records().map(Result::unwrap);
        let fates = records.map(|record| [0, 1, 2, 3, 4].map(|field| record[field].to_owned())).collect();
        Self { model: scratch.read("model.yaml"), scratch, outcome, fates }
    }

    /// Of a workbook as it is written, with no results but those that its description saves.
    pub fn described(description: &str) -> Self {
        Self::of_bytes(&book(description).save_to_buffer().unwrap())
    }

    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self::of(&Scratch::new().write("book.xlsx", bytes))
    }

    #[track_caller]
    pub fn fate(&self, cell: &str) -> &Fate {
        self.fates.iter().find(|fate| fate[1] == cell).unwrap_or_else(|| panic!("cells.csv lacks {cell}"))
    }

    #[track_caller]
    pub fn has(&self, text: &str) -> &Self {
        assert!(self.model.contains(text), "no `{text}` in:\n{}", self.model);
        self
    }

    /// A count of the report, such as `reproduced`; 0 if it is not there.
    pub fn count(&self, what: &str) -> usize {
        let line =
            self.outcome.stdout.lines().find_map(|line| line.trim().strip_prefix(what)?.split_whitespace().next());
        line.map_or(0, |count| count.replace(',', "").parse().unwrap())
    }

    /// Every cell of the model, with these inputs changed.
    pub fn run(&self, changes: &[Change]) -> Cells {
        let inputs: HashMap<_, _> =
            self.fates.iter().filter(|fate| fate[4] == "input").map(|fate| ((&fate[0], &fate[1]), fate)).collect();
        let mut overrides = csv::Writer::from_writer(Vec::new());
        overrides.write_record(["output", "at", "value"]).unwrap();
        for (sheet, cell, number) in changes {
            let fate = inputs.get(&(sheet, cell)).unwrap_or_else(|| panic!("{cell} is no input of:\n{}", self.model));
            overrides.write_record([&fate[2], &fate[3], &number.to_string()]).unwrap();
        }
        self.scratch.write("changes.csv", overrides.into_inner().unwrap());
        self.scratch.write("changed.yaml", "include: [model.yaml]\noverrides: {file: changes.csv}\n");
        let outcome = self.scratch.tontine(&[
            "run",
            if changes.is_empty() { "model.yaml" } else { "changed.yaml" },
            "--format",
            "csv",
        ]);
        assert!(outcome.code < 2, "{}\n{}", outcome.stderr, self.model);
        outcome.cells()
    }

    /// What the model computes for these cells; empty for a blank.
    pub fn results<const N: usize>(&self, cells: [&str; N]) -> [String; N] {
        self.results_after(&[], cells)
    }

    pub fn results_after<const N: usize>(&self, changes: &[Change], cells: [&str; N]) -> [String; N] {
        let run = self.run(changes);
        cells.map(|cell| run.get(&self.fate(cell)[2], &self.fate(cell)[3]).unwrap_or_default().to_owned())
    }

    /// A different change to each input that is a fraction or an amount, and so is unlikely to be a key or a switch.
    pub fn nudges(&self, path: &Path) -> Vec<Change> {
        let value = values(path);
        let nudge = |(index, [sheet, cell, .., kind]): (usize, &Fate)| match value(sheet, cell) {
            Data::Float(number) if kind == "input" && (number.fract() != 0.0 || number.abs() > 2200.0) => {
                Some((sheet.clone(), cell.clone(), number * (0.97 - 0.001 * (index % 7) as f64)))
            }
            _ => None,
        };
        self.fates.iter().enumerate().filter_map(nudge).collect()
    }

    /// The live cells in which the model, with these changes, differs from a recalculated workbook.
    pub fn differences(&self, changes: &[Change], recalculated: &Path) -> Vec<String> {
        let (run, value) = (self.run(changes), values(recalculated));
        let key = |output: &str, at: &str| {
            (output.to_owned(), at.split(';').map(String::from).collect::<std::collections::BTreeSet<_>>())
        };
        let run: HashMap<_, _> = run.0.iter().map(|[output, at, value]| (key(output, at), value.as_str())).collect();
        let differs = |[sheet, cell, output, at, _]: &Fate| {
            let (found, expected) = (run.get(&key(output, at)).copied().unwrap_or_default(), value(sheet, cell));
            let number = match found {
                "TRUE" | "FALSE" => Some(f64::from(found == "TRUE")),
                _ => {
                    found.parse().ok().or_else(|| ExcelDateTime::parse_from_str(found).ok().map(|date| date.to_excel()))
                }
            };
            let is_near =
                |expected: f64| number.is_some_and(|found| (found - expected).abs() <= 1e-7 * expected.abs() + 1e-7);
            let agrees = match &expected {
                Data::Float(expected) => is_near(*expected),
                Data::DateTime(expected) => is_near(expected.as_f64()),
                Data::Bool(truth) => is_near(f64::from(*truth)),
                Data::Error(_) => found.starts_with('#'),
                other => found.is_empty() || found.trim() == other.to_string().trim(),
            };
            (!agrees).then(|| format!("{sheet}!{cell}: {output}[{at}] is {found}, not {expected}"))
        };
        self.fates.iter().filter(|fate| !["input", "frozen"].contains(&fate[4].as_str())).filter_map(differs).collect()
    }
}
