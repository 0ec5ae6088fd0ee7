//! `tontine fill`: the targets change, what follows from them recalculates, and all else stays as it was.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::path::Path;

use calamine::{Data, Reader, Xlsx, open_workbook};
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet, utility};

use crate::harness::{Outcome, Scratch, assert_close, has_libreoffice, project, shared};

const MODEL: &str = "
inputs:
  day: 2025-12-31
  quarter: 2025Q4
  remark: =1+1 <b> & _x0041_
tables:
  triangle:
    by: [origin, age]
    columns:
      paid: {optional: true, format: '#,##0'}
    rows: |
      origin, 12,   24
      2020,   1000, 1500
      2021,   1100
formulas:
  latest: LAST(paid over age)
  total: SUM(latest over origin)
  broken: 1 / (total - total)
checks:
  positive: total > 0
exhibits:
  Summary:
    - show: [total]
";

/// A template of one sheet, `S`, whose rows are given with `|` between cells.
fn template(rows: &[&str], names: &[(&str, &str)], more: impl FnOnce(&mut Worksheet)) -> Scratch {
    let (scratch, mut book) = (Scratch::with_model(MODEL), Workbook::new());
    let sheet = book.add_worksheet().set_name("S").unwrap();
    for (row, text) in (0..).zip(rows) {
        for (column, cell) in (0..).zip(text.split('|').map(str::trim)) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                _ if cell.starts_with('=') => sheet.write(row, column, Formula::new(cell).set_result("999")).unwrap(),
                _ => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    more(sheet);
    for (name, range) in names {
        book.define_name(*name, &format!("=S!{range}")).unwrap();
    }
    book.save(scratch.path("template.xlsx")).unwrap();
    scratch
}

fn fill(scratch: &Scratch) -> Outcome {
    scratch.tontine(&["fill", "model.yaml", "template.xlsx", "-o", "out.xlsx"])
}

/// What a reader that does not recalculate finds in these cells.
fn saved(book: &Path, sheet: &str, cells: &str) -> Vec<String> {
    let values = open_workbook::<Xlsx<_>, _>(book).unwrap().worksheet_range(sheet).unwrap();
    let value = |cell: &str| {
        let (letters, digits) = cell.split_at(cell.find(|c: char| c.is_ascii_digit()).unwrap());
        match values.get_value((digits.parse::<u32>().unwrap() - 1, utility::column_name_to_number(letters).into())) {
            Some(Data::DateTime(day)) => format!("date {}", day.as_f64()),
            other => other.map(Data::to_string).unwrap_or_default(),
        }
    };
    cells.split(' ').map(value).collect()
}

fn filled(scratch: &Scratch, cells: &str) -> Vec<String> {
    saved(&scratch.path("out.xlsx"), "S", cells)
}

fn parts(book: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(std::fs::read(book).unwrap())).unwrap();
    let count = archive.len();
    let part = |index| {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        (part.name().unwrap().into_owned(), bytes)
    };
    (0..count).map(part).collect()
}

fn rewrite(book: &Path, change: impl FnOnce(&mut BTreeMap<String, Vec<u8>>)) {
    let mut parts = parts(book);
    change(&mut parts);
    let mut out = zip::ZipWriter::new(std::fs::File::create(book).unwrap());
    for (name, bytes) in parts {
        out.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        out.write_all(&bytes).unwrap();
    }
    out.finish().unwrap();
}

fn changed_parts(before: &Path, after: &Path) -> Vec<String> {
    let (before, after) = (parts(before), parts(after));
    assert!(before.keys().eq(after.keys()));
    after.into_iter().filter(|(name, bytes)| before[name] != *bytes).map(|(name, _)| name).collect()
}

#[test]
fn a_named_range_follows_the_templates_own_labels() {
    let rows = [
        "",
        "AY 2021 | note | 7",
        "AY 2020 | note",
        "",
        "",
        "",
        "          | 2020 | 2021",
        "24 months | 5 | 5",
        "12 months",
    ];
    let scratch = template(&rows, &[("Latest", "$C$2:$C$3"), ("paid", "$B$8:$C$9"), ("total", "$H$20")], |_| {});
    fill(&scratch).succeeds().says("filled 7 cells");
    assert_eq!(filled(&scratch, "C2 C3 B8 C8 B9 C9 H20"), ["1100", "1500", "1500", "", "1000", "1100", "2600"]);
}

#[test]
fn labels_are_filled_too_and_may_be_stacked() {
    let scratch = template(&["1998", "1999"], &[("origin", "$A$1:$A$2"), ("latest", "$B$1:$B$2")], |_| {});
    fill(&scratch).succeeds();
    assert_eq!(filled(&scratch, "A1 A2 B1 B2"), ["2020", "2021", "1500", "1100"]);

    let scratch = template(&["2021 | 12", "", "2020 | 24", " | 12"], &[("paid", "$C$1:$C$4")], |_| {});
    fill(&scratch).succeeds();
    assert_eq!(filled(&scratch, "C1 C2 C3 C4"), ["1100", "", "1500", "1000"]);
}

#[test]
fn placeholders_take_any_formula() {
    let rows = [
        "{{ total }} | {{paid[origin = 2020, age = 24]}} | Paid {{ paid[origin = 2021, age = 12] }} by {{ day }}.",
        "{{ day }} | {{ quarter }} | {{ remark }} | {{ total > 0 }}",
        "2021 | {{ latest }}",
        "2020 | {{ latest }}",
    ];
    let scratch = template(&rows, &[], |_| {});
    fill(&scratch).succeeds();
    assert_eq!(filled(&scratch, "A1 B1 C1 B3 B4"), ["2600", "1500", "Paid 1,100 by 2025-12-31.", "1100", "1500"]);
    assert_eq!(filled(&scratch, "A2 B2 C2 D2"), ["date 46022", "2025Q4", "=1+1 <b> & _x0041_", "true"]);

    fill(&template(&["", "x | {{ totl }}"], &[], |_| {})).exits(2).says("S!B2").says("did you mean `total`");
    fill(&template(&["All {{ latest }}"], &[], |_| {})).exits(2).says("latest[origin = 2020]");
    let scratch = template(&["{{ broken }}"], &[], |_| {});
    fill(&scratch).exits(1).says("broken");
    assert_eq!(filled(&scratch, "A1"), ["#DIV/0!"]);
}

#[test]
fn the_fill_section_maps_values_to_plain_ranges() {
    let scratch = template(&[], &[("total", "$H$1")], |sheet| {
        sheet.merge_range(2, 0, 2, 1, "", &Format::new()).unwrap();
    });
    scratch.write("model.yaml", format!("{MODEL}fill:\n  latest / 100: S!D9:E9\n  total: [S!A3:B3, A1]\n"));
    fill(&scratch).succeeds();
    assert_eq!(filled(&scratch, "D9 E9 A3 B3 A1 H1"), ["15", "11", "2600", "", "2600", ""]);
    scratch.write("model.yaml", format!("{MODEL}fill:\n  total: T!A1\n"));
    fill(&scratch).exits(2).says("has no sheet `T`");
    scratch.write("model.yaml", format!("{MODEL}fill:\n  total: S!B3\n  day: S!A9\n  quarter: S!A9\n"));
    fill(&scratch).exits(2).says("S!B3").says("A9 is filled with `day` too");
}

#[test]
fn what_does_not_fit_is_refused_and_nothing_is_written() {
    for (rows, range, message) in [
        (&[][..], "$B$1:$B$3", "`latest` does not fit S!B1:B3"),
        (&[], "$B:$B", "does not fit S!B1:B1048576"),
        (&["2020", "Prior to 2021"], "$B$1:$B$2", "`Prior to 2021` is not a label of `origin`"),
        (&["2019", "2020"], "$B$1:$B$2", "`2019` is not a label of `origin`"),
        (&["1998", "1999"], "$B$1:$B$2", "`1998` is not a label of `origin`"),
        (&["2020", "2020"], "$B$1:$B$2", "both have the labels origin = 2020"),
        (&["2020"], "$B$1", "no cell for [origin = 2021]"),
        (&["2020 | =1", "2021"], "$B$1:$B$2", "cannot fill S!B1:B2: B1 holds a formula"),
    ] {
        let scratch = template(rows, &[("latest", range)], |_| {});
        fill(&scratch).exits(2).says(message);
        assert!(!scratch.path("out.xlsx").exists());
    }
    let scratch = template(&["x"], &[], |_| {});
    fill(&scratch).exits(2).says("has nothing to fill");
    scratch.tontine(&["fill", "model.yaml", "template.xlsx", "-o", "./template.xlsx"]).exits(2).says("not overwritten");
    scratch.tontine(&["fill", "model.yaml", "template.xlsx", "-o", "out.xlsm"]).exits(2).says("must end in .xlsx");
    scratch.tontine(&["fill", "model.yaml", "model.yaml", "-o", "out.xlsx"]).exits(2).says("it is not a workbook");
}

#[test]
fn formulas_lose_their_saved_results_only_where_these_are_stale() {
    let rows = ["5 | =A1*2 | =SUM(B:B) | =total+1 | =INDIRECT(\"A\"&1)", "7 | =A2*2", "{{ total / 2 }}"];
    let scratch = template(&rows, &[("total", "$A$1")], |sheet| {
        sheet.write_array_formula(0, 6, 1, 6, Formula::new("=A1:A2*3").set_result("999")).unwrap();
    });
    fill(&scratch).succeeds();
    assert_eq!(filled(&scratch, "B1 C1 D1 E1 G1 G2 B2"), ["", "", "", "", "", "", "999"]);
    if has_libreoffice() {
        let book = &scratch.recalculate(&["out.xlsx"])[0];
        assert_eq!(saved(book, "S", "B1 C1 D1 E1 G1 G2"), ["5200", "5214", "2601", "2600", "7800", "21"]);
    }
}

#[test]
fn shared_formulas_and_macros_survive() {
    let scratch = template(&[], &[], |_| {});
    let cells = r#"<x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheetData>
        <x:row r="1" spans="1:2"><x:c r="A1"><x:v>1</x:v></x:c><x:c r="B1"><x:f t="shared" ref="B1:B3" si="0">A1*2</x:f><x:v>2</x:v></x:c></x:row>
        <x:row><x:c><x:v>2</x:v></x:c><x:c><x:f t="shared" si="0"/><x:v>4</x:v></x:c></x:row>
        <x:row r="3"><x:c r="B3"><x:f t="shared" si="0"/><x:v>0</x:v></x:c></x:row><x:row r="5"/></x:sheetData></x:worksheet>"#;
    let book = scratch.path("template.xlsm");
    std::fs::rename(scratch.path("template.xlsx"), &book).unwrap();
    rewrite(&book, |parts| {
        parts.insert("xl/worksheets/sheet1.xml".into(), cells.into());
        parts.insert("xl/vbaProject.bin".into(), (0..=255).collect());
        let workbook = String::from_utf8(parts["xl/workbook.xml"].clone()).unwrap();
        let start = workbook.find("<calcPr").unwrap();
        parts.insert("xl/workbook.xml".into(), format!("{}</workbook>", &workbook[..start]).into());
    });
    let with = |ranges: &str| {
        scratch.write("model.yaml", format!("{MODEL}fill:\n  total: [{ranges}]\n"));
        scratch.tontine(&["fill", "model.yaml", "template.xlsm", "-o", "out.xlsm"])
    };
    with("S!B1").exits(2).says("B1 holds a formula");
    with("S!B2").exits(2).says("B2 holds a formula");
    with("S!A2, S!A3, S!C1, S!A4, S!B5, S!A7").succeeds();
    let out = scratch.path("out.xlsm");
    assert_eq!(saved(&out, "S", "B1 B2 B3"), ["2", "", ""]);
    assert_eq!(saved(&out, "S", "A2 A3 C1 A4 B5 A7"), ["2600"; 6]);
    assert_eq!(changed_parts(&book, &out), ["xl/workbook.xml", "xl/worksheets/sheet1.xml"]);
    assert!(parts(&out)["xl/workbook.xml"].ends_with(br#"</sheets><calcPr fullCalcOnLoad="1"/></workbook>"#));
    let formulas = open_workbook::<Xlsx<_>, _>(&out).unwrap().worksheet_formula("S").unwrap();
    assert_eq!(formulas.get_value((2, 1)).unwrap(), "A3*2");
}

#[test]
fn the_example_is_completed() {
    let (scratch, [model, template]) =
        (Scratch::new(), ["model.yaml", "template.xlsx"].map(|file| project(&format!("examples/reserve-memo/{file}"))));
    let outcome =
        scratch.tontine(&["fill", model.to_str().unwrap(), template.to_str().unwrap(), "-o", "memo.xlsx"]).succeeds();
    assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
    assert_eq!(
        changed_parts(&template, &scratch.path("memo.xlsx")),
        ["xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml"]
    );
    assert_eq!(
        saved(&scratch.path("memo.xlsx"), "Memo", "A2 B7"),
        ["Paid chain ladder at 31 December 2025, in thousands", "5530"]
    );
    if has_libreoffice() {
        let reserve =
            scratch.tontine(&["run", model.to_str().unwrap(), "--format", "csv"]).cells().number("total_reserve", "");
        assert_close(saved(&scratch.recalculate(&["memo.xlsx"])[0], "Memo", "D12")[0].parse().unwrap(), reserve, 1e-6);
    }
}

#[test]
fn other_peoples_workbooks_change_only_where_they_are_filled() {
    let Some(Ok(folder)) = shared().map(|shared| shared.join("workbooks").read_dir()) else { return };
    let scratch = Scratch::new();
    for book in
        folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|kind| kind == "xlsx"))
    {
        let before = parts(&book);
        if before.values().map(Vec::len).sum::<usize>() > 3 << 20 {
            continue;
        }
        let sheet = open_workbook::<Xlsx<_>, _>(&book).unwrap().sheet_names()[0].clone();
        scratch.write("model.yaml", format!("inputs:\n  probe: 42\nfill:\n  probe: \"'{sheet}'!ZZ3\"\n"));
        scratch.tontine(&["fill", "model.yaml", book.to_str().unwrap(), "-o", "out.xlsx"]).succeeds();
        let changed = changed_parts(&book, &scratch.path("out.xlsx"));
        assert!(
            changed.iter().all(|part| part == "xl/workbook.xml" || part.starts_with("xl/worksheets/sheet")),
            "{book:?}: {changed:?}"
        );
        assert_eq!(saved(&scratch.path("out.xlsx"), &sheet, "ZZ3"), ["42"]);
    }
}
