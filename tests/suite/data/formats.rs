//! Workbooks, Parquet and XTbML.

use rust_xlsxwriter::{ExcelDateTime, Format, Table, TableColumn, Workbook, Worksheet};

use super::{TRIANGLE, is_the_triangle, read};
use crate::harness::{Outcome, Scratch};

fn put(sheet: &mut Worksheet, top: u32, rows: &[&str]) {
    for (row, text) in (top..).zip(rows) {
        for (column, field) in (0..).zip(text.split(',')) {
            match field.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, field).unwrap(),
            };
        }
    }
}

fn table(scratch: &Scratch, table: &str) -> Outcome {
    scratch.tontine(&["run", "model.yaml", "--format", "csv", "--table", table])
}

#[test]
fn a_table_comes_from_a_sheet_a_range_or_a_named_table() {
    let (scratch, mut book) = (Scratch::with_model(TRIANGLE), Workbook::new());
    let wide = [",Origin,12,24", ",2020,100,1500", ",2021,110"];
    let paid = book.add_worksheet().set_name("Paid #1").unwrap();
    put(paid, 0, &["Paid losses"]);
    put(paid, 2, &wide);
    paid.write(1_048_575, 16_383, 1).unwrap();
    let both = book.add_worksheet().set_name("Both").unwrap();
    put(both, 0, &[",Origin,12,24", ",2020,1,2", ",2021,3"]);
    put(both, 5, &wide);
    let long = book.add_worksheet().set_name("Long").unwrap();
    let columns = ["origin", "age", "paid"].map(|header| TableColumn::new().set_header(header));
    long.add_table(0, 0, 4, 2, &Table::new().set_name("Cells").set_columns(&columns).set_total_row(true)).unwrap();
    put(long, 1, &["2020,12,100", "2020,24,1500", "2021,12,110", "2022,12,9"]);
    book.define_name("lower", "=Both!$B$6:$D$8").unwrap();
    book.save(scratch.path("book.xlsx")).unwrap();

    for part in ["paid #1", "Both!B6:D8", "lower", "Cells"] {
        is_the_triangle(table(&scratch, &format!("triangle=book.xlsx#{part}")));
    }
    table(&scratch, "triangle=book.xlsx").exits(2).says("could be on the sheets");
    table(&scratch, "triangle=book.xlsx#Bath").exits(2).says("did you mean `Both`");
    table(&scratch, "triangle=book.xlsx#Both").exits(2).says("book.xlsx, Both!C7");
    scratch.write(
        "model.yaml",
        TRIANGLE.replace("    columns:", "    file: book.xlsx\n    sheet: Both\n    range: B6:D8\n    columns:"),
    );
    is_the_triangle(scratch.tontine(&["run", "model.yaml", "--format", "csv"]));

    let bytes = std::fs::read(scratch.path("book.xlsx")).unwrap();
    scratch.write("cut.xlsx", &bytes[..bytes.len() / 2]);
    table(&scratch, "triangle=cut.xlsx").exits(2).says("damaged or cut short");
}

#[test]
fn a_sheets_cells_keep_their_types() {
    let scratch =
        Scratch::with_model("tables:\n  claims: {columns: [day, amount]}\nformulas:\n  y: day\n  z: amount * 1\n");
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    put(sheet, 0, &["day,amount", ",1.234", "13/02/2020"]);
    let day = ExcelDateTime::from_ymd(2020, 2, 1).unwrap();
    sheet.write_with_format(1, 0, day, &Format::new().set_num_format("mm/dd/yy")).unwrap();
    sheet.write(2, 1, "2.000,5").unwrap();
    book.save(scratch.path("book.xlsx")).unwrap();
    let cells = table(&scratch, "claims=book.xlsx").succeeds().cells();
    assert_eq!((cells.texts("y"), cells.numbers("z")), (vec!["2020-02-01", "2020-02-13"], vec![1.234, 2000.5]));
}

#[cfg(feature = "parquet")]
#[test]
fn a_table_comes_from_parquet() {
    let model = TRIANGLE.replace("    columns:", "    from: {paid: value}\n    columns:");
    let scratch = Scratch::with_model(&model);
    scratch.write("data.csv", "origin,12,24\n2020,100,1500\n2021,110\n");
    scratch
        .tontine(&["run", "model.yaml", "--table", "triangle=data.csv", "--only", "cell", "-o", "cells.parquet"])
        .succeeds();
    is_the_triangle(table(&scratch, "triangle=cells.parquet"));
}

/// A file of columns of numbers, in which NaN is a null.
#[cfg(feature = "parquet")]
fn parquet_of(columns: &[(&str, &[f64])]) -> Vec<u8> {
    use parquet::{data_type::DoubleType, file::writer::SerializedFileWriter, schema::parser::parse_message_type};
    let fields: String = columns.iter().map(|(name, _)| format!("optional double {name}; ")).collect();
    let schema = parse_message_type(&format!("message rows {{ {fields} }}")).unwrap();
    let mut file = SerializedFileWriter::new(Vec::new(), schema.into(), Default::default()).unwrap();
    let mut group = file.next_row_group().unwrap();
    for (_, cells) in columns {
        let known: Vec<f64> = cells.iter().copied().filter(|cell| !cell.is_nan()).collect();
        let levels: Vec<i16> = cells.iter().map(|cell| i16::from(!cell.is_nan())).collect();
        let mut column = group.next_column().unwrap().unwrap();
        column.typed::<DoubleType>().write_batch(&known, Some(&levels), None).unwrap();
        column.close().unwrap();
    }
    group.close().unwrap();
    file.into_inner().unwrap()
}

#[cfg(feature = "parquet")]
#[test]
fn the_other_columns_of_a_parquet_file_count_as_a_csv_files_do() {
    const NULL: f64 = f64::NAN;
    let listing = |columns: &[(&str, &[f64])]| {
        read("tables: {t: {columns: [amount]}}\nformulas: {sum: SUM(amount over t)}", "t", parquet_of(columns), &[])
    };
    assert_eq!(listing(&[("id", &[7.0, 8.0, 9.0]), ("amount", &[1.0, 2.0, 3.0])]).cells().numbers("sum"), [6.0]);
    listing(&[("id", &[7.0, NULL]), ("amount", &[1.0, NULL]), ("age", &[40.0, 50.0])]).exits(2).says("row 2");

    let model = TRIANGLE
        .replace("paid: {optional: true}", "{paid: {optional: true}, premium: {}, exposure: {}}\n    across: age");
    let fixed: [(&str, &[f64]); 3] = [("origin", &[2020.0]), ("premium", &[5.0]), ("exposure", &[6.0])];
    let wide = parquet_of(&[&fixed[..], &[("12", &[100.0]), ("24", &[150.0])]].concat());
    assert_eq!(read(&model, "triangle", wide, &[]).succeeds().cells().numbers("cell"), [100.0, 150.0]);
}

#[test]
fn a_mortality_table_comes_from_xtbml() {
    let file = r#"<?xml version="1.0" encoding="utf-8"?>
<XTbML>
  <Table>
    <MetaData><ScalingFactor>0</ScalingFactor><AxisDef id="Age"/><AxisDef id="Duration"/></MetaData>
    <Values>
      <Axis t="30"><Axis><Y t="1">0.001</Y><Y t="2">0.002</Y></Axis></Axis>
      <Axis t="31"><Axis><Y t="1">0.003</Y><Y t="2">4E-03</Y></Axis></Axis>
    </Values>
  </Table>
  <Table>
    <MetaData><AxisDef id="Age"/></MetaData>
    <Values><Axis><Y t="32">0.005</Y><Y t="33">1</Y><Y t="34"></Y></Axis></Values>
  </Table>
</XTbML>"#;
    let rates = |by: &str, file: &str| {
        read(&format!("tables:\n  rates: {{by: [{by}], columns: [q]}}\nformulas:\n  y: q * 1\n"), "rates", file, &[])
    };
    assert_eq!(rates("age", file).succeeds().cells().numbers("y"), [0.005, 1.0]);
    let select =
        rates("policy_year, issue_age", file).succeeds().says("Age as `issue_age` and Duration as `policy_year`");
    assert_eq!(select.cells().number("y", "issue_age=31;policy_year=1"), 0.003);
    rates("age", &file[..file.len() - 60]).exits(2).says("cut short");
}
