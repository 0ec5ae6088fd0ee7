//! `--inputs report.xlsx`: a reviewer's changes run through the model again.

use crate::harness::{Outcome, Scratch, has_libreoffice};
use crate::workbook_file::Book;

const MODEL: &str = "
inputs:
  loading: {value: 10%, max: 1}
  valued: 2024-12-31
  basis: paid
  is_final: true
tables:
  losses:
    by: [line, age]
    across: age
    columns:
      paid: {optional: true}
    rows: |
      line,  12,  24
      motor, 100, 150
      home,  40,
  picks:
    by: [age]
    columns:
      factor: {}
      reviewer: {optional: true}
    rows: |
      age, factor, reviewer
      12,  1.125,  007
      24,  1,
formulas:
  ultimate: paid * factor
  total: SUM(ultimate over line, age where KNOWN(paid)) * (1 + loading)
  stamp: basis & YEAR(valued) & is_final
overrides:
  - {output: ultimate, at: line=motor; age=24, value: 160, why: Large claim}
exhibits:
  By line:
    per: line
    blocks:
      - {down: age, show: [paid, ultimate], total: [ultimate]}
";

fn run_back(scratch: &Scratch, book: &Book, options: &[&str]) -> Outcome {
    book.save(&scratch.path("edited.xlsx"));
    scratch.tontine(&[&["run", "model.yaml", "--inputs", "edited.xlsx", "--format", "csv"], options].concat())
}

#[test]
fn an_untouched_workbook_gives_the_run_that_wrote_it() {
    let scratch = Scratch::with_model(MODEL);
    scratch.write("picks.csv", "age,factor,reviewer\n12,2,\n24,3,\n36,4,\n");
    let options = ["--set", "loading=0.3", "--table", "picks=picks.csv"];
    let book = Book::of(&scratch, &options);
    let expected = scratch.tontine(&[&["run", "model.yaml", "--format", "csv"], &options[..]].concat()).succeeds();
    let back = run_back(&scratch, &book, &[]).succeeds();
    assert_eq!(back.stdout, expected.stdout);
    assert!(!back.stderr.contains("typed over"), "{back:?}");
    if has_libreoffice() {
        let saved = scratch.recalculate(&["book.xlsx"]).remove(0);
        let back = scratch.tontine(&["run", "model.yaml", "--inputs", saved.to_str().unwrap(), "--format", "csv"]);
        assert!(back.stdout == expected.stdout && !back.stderr.contains("warning"), "{back:?}");
    }
}

#[test]
fn changed_inputs_come_back() {
    let scratch = Scratch::with_model(MODEL);
    let mut book = Book::of(&scratch, &[]);
    for (name, place, typed) in [
        ("loading", 0, "0.5"),
        ("factor", 0, "2"),
        ("basis", 0, "incurred"),
        ("valued", 0, "45000"),
        ("is_final", 0, "0"),
    ] {
        book.set(name, place, typed);
    }
    let cells = run_back(&scratch, &book, &[]).succeeds().cells();
    assert_eq!((cells.number("total", ""), cells.get("stamp", "")), (660.0, Some("incurred2023FALSE")));
    assert_eq!(run_back(&scratch, &book, &["--set", "loading=0"]).cells().number("total", ""), 440.0);
}

#[test]
fn what_is_typed_over_a_formula_comes_back_as_an_override() {
    let scratch = Scratch::with_model(MODEL);
    let mut book = Book::of(&scratch, &[]);
    let sheet = book.sheets()[2].clone();
    let shown = book.formulas_on(&sheet);
    let in_column = |column| shown.iter().filter(move |(spot, _)| spot.2 == column).map(|(spot, _)| spot);
    book.set("ultimate", 0, "200");
    book.set("ultimate", 1, "170");
    book.type_in(in_column(2).next().unwrap(), "30");
    book.type_in(in_column(2).next_back().unwrap(), "999");
    let back = run_back(&scratch, &book, &["--set", "loading=0"]).succeeds();
    assert_eq!(back.cells().numbers("ultimate"), [200.0, 170.0, 30.0]);
    let (home, row, column) = &book.range("ultimate")[0];
    let cell = format!("{home}!{}", rust_xlsxwriter::utility::row_col_to_cell(*row, *column as u16));
    back.says("`ultimate[line = motor, age = 12]` was typed over, so 200 overrides it")
        .says(&cell)
        .says("this run leaves that out");
}

#[test]
fn a_sorted_table_is_refused_and_a_changed_label_is_reported() {
    let scratch = Scratch::with_model(MODEL);
    let relabelled = |name: &str, labels: [&str; 2], is_across: bool| {
        let mut book = Book::of(&scratch, &[]);
        for ((sheet, row, column), label) in book.range(name).into_iter().zip(labels) {
            book.type_in(&if is_across { (sheet, row - 1, column) } else { (sheet, row, 0) }, label);
        }
        run_back(&scratch, &book, &[])
    };
    relabelled("factor", ["24", "12"], false).exits(2).says("`picks` has been sorted").says("this cell was `12`");
    relabelled("paid", ["24", "12"], true).exits(2).says("`losses` has been sorted");
    let changed = relabelled("factor", ["12", "36"], false).succeeds().says("this cell was `24`");
    assert_eq!(changed.stderr.matches("have been changed").count(), 1);
    assert_eq!(changed.cells().numbers("ultimate"), [112.5, 160.0, 45.0]);
}

#[test]
fn a_column_that_the_data_lacked_takes_its_default_again() {
    let scratch = Scratch::with_model(
        "tables:
  risks:
    by: [risk]
    columns: {premium: {}, share: {default: 50%}, fee: {default: blank, optional: true}}
    rows: |
      risk, premium
      a,    100
formulas: {net: 'premium * share - IFBLANK(fee, 0)', gross: premium * 1}",
    );
    let mut book = Book::of(&scratch, &[]);
    book.set("premium", 0, "300");
    assert_eq!(run_back(&scratch, &book, &[]).succeeds().cells().numbers("net"), [150.0]);

    scratch.write("risks.csv", "risk,premium,share\na,100,20%\n");
    let book = Book::of(&scratch, &["--table", "risks=risks.csv", "--only", "gross"]);
    run_back(&scratch, &book, &[]).exits(2).says("does not hold `risks`");
}

#[test]
fn an_override_keeps_its_time_of_day() {
    let scratch = Scratch::with_model(
        "inputs: {start: 2024-01-01}\nformulas: {typed: start + 1, listed: start + 2}\noverrides: {file: picks.csv}",
    );
    scratch.write("picks.csv", "output,at,value\nlisted,,2025-01-01T06:00:00\n");
    let mut book = Book::of(&scratch, &[]);
    book.set("typed", 0, "45658.75");
    let cells = run_back(&scratch, &book, &[]).succeeds().cells();
    assert_eq!([cells.texts("typed"), cells.texts("listed")], [["2025-01-01T18:00:00"], ["2025-01-01T06:00:00"]]);
}

#[test]
fn a_workbook_that_cannot_be_trusted_is_refused_with_the_cause() {
    let scratch = Scratch::with_model(MODEL);
    let mut book = Book::of(&scratch, &[]);
    scratch
        .tontine(&["run", "model.yaml", "--inputs", "book.xlsx", "-o", "book.xlsx"])
        .exits(2)
        .says("not overwritten");
    book.set("factor", 0, "n/a");
    run_back(&scratch, &book, &[])
        .exits(2)
        .says("`factor` must be a number, and this cell holds `n/a`")
        .says("Inputs!");

    let mut book = Book::of(&scratch, &[]);
    let outline = book.parts.get_mut("xl/workbook.xml").unwrap();
    *outline = outline.replace("name=\"factor\"", "name=\"ldf_picks\"");
    run_back(&scratch, &book, &[]).exits(2).says("`factor` has been deleted or renamed");

    let book = Book::of(&scratch, &["--only", "stamp"]);
    run_back(&scratch, &book, &[]).exits(2).says("does not hold `losses`");

    let mut stranger = rust_xlsxwriter::Workbook::new();
    stranger.add_worksheet();
    stranger.save(scratch.path("stranger.xlsx")).unwrap();
    scratch.tontine(&["run", "model.yaml", "--inputs", "stranger.xlsx"]).exits(2).says("tontine did not write it");
}

#[test]
fn a_workbook_remembers_its_scenario() {
    let scratch = Scratch::with_model(
        "inputs: {claims: 100}\nformulas:\n  cost: claims * 2\n  price: cost + 1\n  gross: price * 2\n\
         scenarios:\n  worse: {cost: cost * 1.5}\n  worst: {from: worse, claims: claims + 10}\n",
    );
    let again = ["--scenario", "worst"];
    let mut book = Book::of(&scratch, &again);
    let base = run_back(&scratch, &book, &[]).succeeds().says("was written under the scenario `worst`");
    let same = run_back(&scratch, &book, &again).succeeds();
    assert_eq!([&base, &same].map(|run| run.cells().number("price", "")), [201.0, 331.0]);
    assert_eq!(same.stderr, "");
    book.set("price", 0, "500");
    assert_eq!(run_back(&scratch, &book, &again).succeeds().cells().number("gross", ""), 1000.0);
    book.set("cost", 0, "400");
    run_back(&scratch, &book, &again).exits(2).says("`cost` was typed over, and the scenario `worst` would change it");
}
