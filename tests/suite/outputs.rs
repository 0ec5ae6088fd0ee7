//! The terminal, CSV, JSON and Parquet.

use serde_json::json;

use crate::harness::{Cells, Scratch};

const KINDS: &str = r#"
dimensions:
  name: ["=1+1", "a;b=c\\", "x,\"y\""]
  t: [1, 2]
formulas:
  figure: IF(POSITION(name) < 3, POSITION(name) / 3 * t)
  day: DATE(2024, t, 29)
  is_late: t > 1
  word: '"@" & t'
  fault: 1 / (t - 1)
"#;

/// Writes `KINDS`, whose `fault` holds an error.
fn written(file: &str) -> Scratch {
    let scratch = Scratch::with_model(KINDS);
    scratch.tontine(&["run", "model.yaml", "-o", file]).exits(1);
    scratch
}

#[test]
fn csv_has_every_cell_at_full_precision() {
    let cells = Scratch::with_model(KINDS).tontine(&["run", "model.yaml", "--format", "csv"]).exits(1).cells();
    assert_eq!(cells.numbers("figure"), [1.0 / 3.0, 2.0 / 3.0, 2.0 / 3.0, 4.0 / 3.0]);
    assert_eq!(cells.0[2][1], r"name=a\;b\=c\\;t=1");
    assert_eq!(cells.texts("day"), ["2024-01-29", "2024-02-29"]);
    assert_eq!(cells.texts("is_late"), ["FALSE", "TRUE"]);
    assert_eq!(cells.texts("word"), ["@1", "@2"]);
    assert_eq!(cells.texts("fault"), ["#DIV/0!", "1"]);
}

#[test]
fn a_csv_file_holds_no_text_that_a_spreadsheet_would_run() {
    assert_eq!(Cells::parse(&written("out.csv").read("out.csv")).texts("word"), [" @1", " @2"]);
}

#[test]
fn json_keeps_types_blanks_and_errors_apart() {
    let results: serde_json::Value = serde_json::from_str(&written("out.json").read("out.json")).unwrap();
    let cells = |name: &str| &results["values"][name]["cells"];
    assert_eq!(results["dimensions"], json!({"name": ["=1+1", "a;b=c\\", "x,\"y\""], "t": [1, 2]}));
    assert_eq!(results["values"]["figure"]["dimensions"], json!(["name", "t"]));
    assert_eq!(*cells("figure"), json!([[1.0 / 3.0, 2.0 / 3.0], [2.0 / 3.0, 4.0 / 3.0], [null, null]]));
    assert_eq!(*cells("day"), json!(["2024-01-29", "2024-02-29"]));
    assert_eq!(*cells("is_late"), json!([false, true]));
    assert_eq!(*cells("fault"), json!([{"error": "#DIV/0!"}, 1]));
}

#[cfg(feature = "parquet")]
mod parquet_files {
    use parquet::file::reader::{FileReader, SerializedFileReader};
    use parquet::record::RowAccessor;

    use super::*;

    fn open(scratch: &Scratch) -> SerializedFileReader<std::fs::File> {
        SerializedFileReader::new(std::fs::File::open(scratch.path("out.parquet")).unwrap()).unwrap()
    }

    #[test]
    fn have_a_typed_column_for_each_dimension() {
        let rows: Vec<_> = open(&written("out.parquet")).into_iter().map(|row| row.unwrap().to_string()).collect();
        assert_eq!(rows.len(), 12);
        assert_eq!(
            rows[0],
            r#"{output: "figure", name: "=1+1", t: 1, value: 0.3333333333333333, text: null, error: null}"#
        );
        assert_eq!(rows[5], r#"{output: "day", name: null, t: 2, value: null, text: "2024-02-29", error: null}"#);
        assert_eq!(rows[10], r##"{output: "fault", name: null, t: 1, value: null, text: null, error: "#DIV/0!"}"##);
    }

    #[test]
    fn count_no_29_february_1900() {
        let scratch = Scratch::with_model("dimensions: {day: [1900-01-01, 1900-03-01]}\nformulas: {x: POSITION(day)}");
        scratch.tontine(&["run", "model.yaml", "-o", "out.parquet"]).succeeds();
        let day = |row: parquet::record::Row| row.into_columns().remove(1).1;
        let days: Vec<_> = open(&scratch).into_iter().map(Result::unwrap).map(day).collect();
        assert_eq!(days, [-25_567, -25_508].map(parquet::record::Field::Date));
    }

    #[test]
    fn are_written_a_group_of_rows_at_a_time() {
        let scratch = Scratch::with_model(LARGE);
        scratch.tontine(&["run", "model.yaml", "-o", "out.parquet"]).succeeds();
        let file = open(&scratch);
        assert!(file.metadata().num_row_groups() > 1);
        assert_eq!(file.metadata().file_metadata().num_rows(), 300_000);
        for row in file.into_iter().map(Result::unwrap) {
            assert_eq!(row.get_double(3).unwrap(), (row.get_long(1).unwrap() * 1000 + row.get_long(2).unwrap()) as f64);
        }
    }
}

/// More cells than a writer holds at once.
const LARGE: &str = "dimensions: {i: 'RANGE(1, 500)', j: 'RANGE(1, 600)'}\nformulas: {x: i * 1000 + j}";

#[test]
fn a_large_csv_keeps_its_order() {
    let output = Scratch::with_model(LARGE).tontine(&["run", "model.yaml", "--format", "csv"]).succeeds().stdout;
    let expected = (1..=500).flat_map(|i| (1..=600).map(move |j| format!("x,i={i};j={j},{}", i * 1000 + j)));
    assert!(output.lines().skip(1).eq(expected));
}

#[test]
fn the_terminal_aligns_wide_characters_and_shows_no_control_codes() {
    let model = "dimensions:\n  line: [\"火災\", \"a\\e[31m\"]\nformulas:\n  x: POSITION(line) * 500";
    let output = Scratch::with_model(model).tontine(&["run", "model.yaml"]).succeeds().stdout;
    assert!(output.contains("火災      500\na\u{FFFD}[31m  1,000\n"), "{output}");
}

#[test]
fn a_table_wider_than_the_terminal_is_printed_in_panels() {
    let scratch =
        Scratch::with_model("dimensions: {i: [a, b], j: 'RANGE(1, 30)'}\nformulas: {x: POSITION(i) * j * 1000}");
    let output =
        crate::harness::Outcome::of(scratch.command(&["run", "model.yaml"]).env("COLUMNS", "60")).succeeds().stdout;
    assert!(output.lines().all(|line| line.chars().count() <= 60), "{output}");
    let figures = output.lines().filter_map(|line| line.strip_prefix("b ")).flat_map(str::split_whitespace);
    assert!(figures.eq((1..=30).map(|j| format!("{},000", 2 * j))), "{output}");
}
