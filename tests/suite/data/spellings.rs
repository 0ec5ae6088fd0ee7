//! Numbers, dates and labels.

use super::{TRIANGLE, read, triangle};
use crate::harness::{Outcome, cells};

/// Reads these cells as a column, whose declaration is `rules`.
fn column(rules: &str, written: &[&str], more: &[&str]) -> Outcome {
    let model = format!("tables:\n  data:\n    by: [row]\n    columns:\n      x: {{{rules}}}\nformulas:\n  y: x\n");
    let rows: String = written.iter().enumerate().map(|(row, cell)| format!("{row},\"{cell}\"\n")).collect();
    read(&model, "data", format!("row,x\n{rows}"), more)
}

#[track_caller]
fn gives(written: &[&str], expected: &[&str]) {
    assert_eq!(column("", written, &[]).succeeds().cells().texts("y"), expected);
}

#[test]
fn a_column_settles_how_its_numbers_are_spelt() {
    gives(
        &["1,234.5", "(1,234)", "$1,234", "-", "1e3", "−2", "7-"],
        &["1234.5", "-1234", "1234", "0", "1000", "-2", "-7"],
    );
    gives(&["1.234,5", "1.234", "1,234", "1 234", "5"], &["1234.5", "1234", "1.234", "1234", "5"]);
    gives(&["1.1%", "5 %", "0.07"], &["0.011", "0.05", "0.07"]);
    gives(&["1.234", "2"], &["1.234", "2"]);
    column("", &["1.5", "2,5"], &[]).exits(2).says("`2,5` in `x` is not a number");
    column("", &["5%", "6"], &[]).says("stands among percentages");
    column("", &["$5", "€6"], &[]).says("nothing is converted");
    column("optional: true", &["1", "NA"], &[]).succeeds().says("`NA` is read as empty");
    column("min: 0", &["1", "none"], &[]).exits(2).says("`none` in `x` is not a number");
}

#[test]
fn what_is_ambiguous_names_the_setting_that_settles_it() {
    column("", &["1,234", "5"], &[]).exits(2).says("`1,234` could be 1234 or 1.234").says("decimal: \".\"");
    assert_eq!(column("", &["1,234"], &["--set", "data.decimal=."]).cells().numbers("y"), [1234.0]);
    assert_eq!(column("", &["1,234"], &["--set", "data.decimal=,"]).cells().numbers("y"), [1.234]);
    triangle("origin;12\n2020;1.500\n").exits(2).says("`1.500` could be 1.5 or 1500");

    column("", &["01/02/2020"], &[]).exits(2).says("could be 2020-02-01 or 2020-01-02").says("dates: dmy");
    assert_eq!(column("", &["01/02/2020"], &["--set", "data.dates=mdy"]).cells().texts("y"), ["2020-01-02"]);
    column("", &["13/02/2020", "02/13/2020"], &[]).exits(2).says("is not a date");

    let dashes = "origin,12,24\n2020,100,150\n2021,110,-\n";
    triangle(dashes).exits(2).says("dash: zero");
    let with = |setting| read(TRIANGLE, "triangle", dashes, &["--set", setting]).cells().numbers("cell");
    assert_eq!(with("triangle.dash=zero"), [100.0, 150.0, 110.0, 0.0]);
    assert_eq!(with("triangle.dash=blank"), [100.0, 150.0, 110.0]);
}

#[test]
fn a_models_setting_does_not_spoil_a_clean_file() {
    let model = TRIANGLE.replace("    columns:", "    decimal: \",\"\n    columns:");
    let outcome = read(&model, "triangle", "origin,12,24\n2020,1.234,2.5\n", &[]);
    assert_eq!(outcome.cells().numbers("cell"), [1.234, 2.5]);
}

#[test]
fn dates_come_in_the_usual_spellings_and_as_serial_numbers() {
    gives(
        &["01/02/2020", "13/02/2020", "1 Feb 2020", "43862"],
        &["2020-02-01", "2020-02-13", "2020-02-01", "2020-02-01"],
    );
    gives(&["01/02/2020", "2/13/2020"], &["2020-01-02", "2020-02-13"]);
    gives(&["Q1 2020", "2020q2"], &["2020Q1", "2020Q2"]);
    assert_eq!(column("type: date", &["43862", "20200201"], &[]).cells().texts("y"), ["2020-02-01"; 2]);
    column("type: number", &["2020-01-31"], &[]).exits(2).says("is not a number");
    gives(&["2020-01-31", "open"], &["2020-01-31", "open"]);
    column("", &["31/01/45"], &[]).says("have two digits");

    let model = "tables:\n  claims:\n    columns: [day, open]\n    rows: |\n      day, open\n      2020-01-01, true\nformulas:\n  y: day\n  z: open";
    let cells = read(model, "claims", "day,open\n43862,No\n", &[]).cells();
    assert_eq!((cells.texts("y"), cells.texts("z")), (vec!["2020-02-01"], vec!["FALSE"]));
}

#[test]
fn labels_are_kept_as_typed() {
    gives(&["007", "12", "1.10"], &["007", "12", "1.10"]);
    gives(&["NA", "EU", "1e3", "no"], &["NA", "EU", "1e3", "no"]);
    gives(&["12345678901234567", "12345678901234568"], &["12345678901234567", "12345678901234568"]);
    let sections = "
dimensions:
  section: {type: text}
tables:
  limits:
    by: [section]
    columns: [limit]
    rows: |
      section, limit
      1.1, 5
      1.10, 6
formulas:
  y: limit[section = \"1.10\"]
";
    assert_eq!(cells(sections).number("y", ""), 6.0);
}

#[test]
fn a_word_among_numbered_labels_is_pointed_out() {
    let model = "tables:\n  years:\n    by: [origin]\n    columns: [x]\n    rows: |\n      origin, x\n      1990, 1\nformulas:\n  y: x";
    read(model, "years", "origin,x\n2020,1\n2O21,2\n", &[])
        .succeeds()
        .says("makes all those of `origin` text")
        .says("data.csv:3:1");
}

#[test]
fn a_dimension_has_one_type_in_every_table() {
    let model = "
tables:
  factors:
    by: [band]
    columns: [factor]
    rows: |
      band, factor
      1.50, 2
      10+, 3
  exposures:
    by: [band]
    columns: {exposure: {optional: true}}
    rows: |
      band, exposure
      1.50, 10
formulas:
  y: factor * exposure
";
    assert_eq!(cells(model).number("y", "band=1.50"), 20.0);
    let periods = model.replace("1.50", "2020").replace("10+", "2021Q1");
    assert_eq!(cells(&periods).number("y", "band=2020"), 20.0);
    let padded = model.replace("1.50", "01").replace("10+", "2");
    assert_eq!(cells(&format!("dimensions:\n  band: RANGE(1, 2)\n{padded}")).number("y", "band=1"), 20.0);
}
