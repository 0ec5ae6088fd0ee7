//! Delimiters, encodings, headers, and the rows that are not data.

use super::{LINES, TRIANGLE, is_the_triangle, lines, read, triangle};
use crate::harness::{Outcome, Scratch, cells, refusal};

const CLEAN: &str = "line,earned_premium,loss_ratio\nCafé,1000,0.5\nhome,2000,0.25\n";

#[track_caller]
fn is_clean(outcome: Outcome) -> Outcome {
    let outcome = outcome.succeeds();
    assert_eq!(outcome.stdout, "output,at,value\nloss,line=Café,500\nloss,line=home,500\n", "{}", outcome.stderr);
    outcome
}

#[test]
fn delimiters_line_ends_and_encodings_change_nothing() {
    for (from, to) in
        [(",", ";"), (",", "\t"), (",", " , "), ("\n", "\r\n"), ("\n", "\r"), ("\n", ",\n"), ("home", "\"home\"")]
    {
        assert_eq!(is_clean(lines(CLEAN.replace(from, to))).stderr, "");
    }
    let utf_16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    is_clean(lines(&marked));
    is_clean(lines(utf_16(&marked, u16::to_le_bytes)));
    is_clean(lines(utf_16(&marked, u16::to_be_bytes)));
    is_clean(lines(utf_16(CLEAN, u16::to_le_bytes)));
    is_clean(lines(CLEAN.chars().map(|c| c as u8).collect::<Vec<u8>>()));
}

#[test]
fn what_stands_around_a_table_is_skipped_and_said() {
    let file = "Motor book, year end\n\n,Loss Ratio,LINE,Broker,Earned Premium\n,(%),,,($)\n,50%,Café,Aon,\"$1,000\"\n,,,,\n\
                ,25%,home,,\"$2,000\"\n,33%,Total,,\"$3,000\"\n\nSource: the ledger, December\n";
    is_clean(lines(file))
        .says("skipped above the header: `Motor book, year end`")
        .says("ignored the column `Broker`")
        .says("1 empty row")
        .says("the total `33%, Total, $3,000` (data.csv:8)")
        .says("the note `Source: the ledger, December`");
    is_clean(lines("Line,Earned,Loss\n,premium,ratio\nCafé,1000,0.5\nhome,2000,0.25\n,3000,\n")).says("the total");
}

#[test]
fn new_business_below_an_empty_row_is_no_note() {
    for label in ["NB", "NB1001", "NB direct", "source_a"] {
        let cells = lines(format!("{CLEAN}\n{label},300,0.1\nNB2,400,0.1\n\nPage,1,\n")).succeeds().cells();
        assert_eq!(cells.numbers("loss"), [500.0, 500.0, 30.0, 40.0], "{label}");
    }
    let scratch = Scratch::with_model("inputs: {a: 1, source: {default: direct}}\nformulas: {x: source & a}");
    scratch.write("given/scalars.csv", "name,value\na,1\n\nsource,broker\n");
    scratch.type_in("run model.yaml --inputs given --format csv").succeeds().prints("x,,broker1");
}

#[test]
fn all_prior_years_are_no_total() {
    let model = "tables: {t: {by: [origin, age], columns: [paid]}}\nformulas: {sum: 'SUM(paid over origin, age)'}";
    let outcome = read(model, "t", "origin,12,24\n2021,1,2\n2022,3,4\nAll prior,50,60\nAll years,54,66\n", &[]);
    assert_eq!(outcome.succeeds().cells().numbers("sum"), [120.0]);
}

#[test]
fn what_is_left_out_on_little_evidence_gets_a_warning() {
    triangle("origin,about 12,24,36\n2020,1,2,3\n").says("warning: the column `about 12` is ignored");
    let model = "tables: {t: {columns: [amount]}}\nformulas: {sum: SUM(amount over t)}";
    read(model, "t", "remark,amount\n,1\nlate,2\n,3\n", &[]).says("warning: this row is skipped as a total");
}

#[test]
fn a_label_is_a_total_only_if_it_adds_up() {
    let kept = lines(format!("{CLEAN}Total,700,0.1\n")).succeeds().says("`Total` is read as a label");
    assert_eq!(kept.cells().number("loss", "line=Total"), 70.0);
    let subtotals =
        "line,earned_premium,loss_ratio\na,1,1\nb,2,1\nPersonal total,3,1\nTotal loss,40,1\nGrand total,43,1\n";
    assert_eq!(lines(subtotals).cells().numbers("loss"), [1.0, 2.0, 40.0]);

    let listing = "tables:\n  claims: {columns: [amount]}\nformulas:\n  all: SUM(amount over claims)\n";
    let sum = |file: &str| read(listing, "claims", file, &[]).succeeds().cells().number("all", "");
    assert_eq!(sum("kind,amount\nfire,1\ntheft,2\nTotal loss,3\n,6\nTotal,4\nfire,1\n"), 17.0);
    assert_eq!(sum("claim,amount\n1,10\n2,20\nTotal,30\n"), 30.0);
    read(listing, "claims", "claim,amount\n1,10\n2,20\nTotal,35\n", &[])
        .succeeds()
        .says("not the sum of the rows above");
}

#[test]
fn a_broken_row_is_shown_with_its_line() {
    lines(format!("{CLEAN}\r\nmarine,1,000,0.5\n"))
        .exits(2)
        .says("has 4 fields, and the header has 3")
        .says("data.csv:5:");
    lines(format!("{CLEAN}marine,1000\nfire,5\n")).exits(2).says("data.csv:4:1").says("likewise at data.csv:5");
    lines(format!("{CLEAN},1000,0.5\n")).exits(2).says("has no `line`");
    lines(format!("{CLEAN}\"marine,1000,0.5\nfire,1,1\n")).exits(2).says("quote is not closed").says("data.csv:4:1");
    lines(format!("{CLEAN}HOME,1,1\n")).exits(2).says("second row").says("data.csv:4");
    lines(CLEAN.replace("2000", "2OOO"))
        .exits(2)
        .says("`2OOO` in `earned_premium` is not a number")
        .says("data.csv:3:6");
    lines(CLEAN.replace("loss_ratio", "loss_raito")).exits(2).says("lacks the column `loss_ratio`").says("from:");
    lines(CLEAN.replace("loss_ratio", "Loss ratio (%)")).exits(2).says("lacks the column `loss_ratio`");
    lines("line,earned_premium,loss_ratio,Loss Ratio\na,1,1,2\n").exits(2).says("two columns could be `loss_ratio`");
    lines("").exits(2).says("is empty");
    lines([0, 159, 146, 150, 0, 0, 7]).exits(2).says("it is not text");
}

#[test]
fn a_shifted_row_is_not_hidden_by_an_empty_last_column() {
    let model = LINES.replace("[earned_premium, loss_ratio]", "{earned_premium: {}, loss_ratio: {optional: true}}");
    read(&model, "lines", "line,earned_premium,loss_ratio\na,1,234,\nb,5,\n", &[]).exits(2).says("has 4 fields");
}

#[test]
fn a_triangle_may_be_long_or_wide() {
    for file in [
        "Age,Origin,Paid\n12,2020,100\n24,2020,1500\n12,2021,110\n",
        "origin,12,24\n2020,100,1500\n2021,110\n",
        "age,2020,2021\n12,100,110\n24,1500,\n",
        "Paid losses\nAY,12 months,24 months,Total\n2020,100,1500,1600\n2021,110,,110\nTotal,210,1500,1710\n",
        "Origin,Age in months,\n,12,24\n2020,100,1500\n2021,110,\nAverage,105,1500\n",
        ";2020;2021\n12;100;110\n24;1.500,0;\n",
    ] {
        is_the_triangle(triangle(file));
    }
    triangle(",1,2\n1,100,1500\n2,110,\n").exits(2).says("which key runs down");
    triangle("origin,agee,paid\n2020,12,100\n").exits(2).says("lacks the key `age`");
    triangle("origin,12,24,ca. 36\n2020,100,1500,1600\n").says("warning: the column `ca. 36` is ignored");
    read(&TRIANGLE.replace("{optional: true}", "{}"), "triangle", "origin,12,24\n2020,1,2\n2021,,\n", &[])
        .exits(2)
        .says("2021");
}

#[test]
fn a_first_row_of_numbers_is_never_taken_for_a_header_of_words() {
    let model = "tables:\n  m: {by: [line, other], across: other, columns: [x]}\nformulas:\n  y: x * 1\n";
    for corner in ["line", "", "Correlations\nLine"] {
        let outcome = read(model, "m", format!("{corner},a,b\na,1,2\nb,3,4\n"), &[]).succeeds();
        assert_eq!((outcome.cells().numbers("y").len(), outcome.cells().number("y", "line=a;other=b")), (4, 2.0));
    }
    read(model, "m", "class,a,b\na,1,2\nb,3,4\n", &[]).exits(2);
    read(&model.replace("across: other, ", ""), "m", "line,a,b\na,2020,2021\nb,3,4\n", &[]).exits(2);
    let one_row = read(&model.replace("line, ", ""), "m", "Rates\na,b\n1,2\n", &[]).succeeds();
    assert_eq!(one_row.cells().number("y", "other=b"), 2.0);
}

#[test]
fn rows_in_the_model_are_read_in_the_same_way() {
    let model = "
tables:
  rates:
    by: [year, line]
    across: line
    from: {year: Policy Year}
    columns: [rate]
    rows: |
      Policy Year, auto, \"home, owners\"
      2020,        5%,   (1.5)

      # A new filing
      2021,        6%,   2
formulas:
  same: rate * 1
";
    assert_eq!(cells(model).numbers("same"), [0.05, -1.5, 0.06, 2.0]);
    assert!(refusal(&model.replace("6%,", "six,")).contains("model.yaml:13:20"));
}

#[test]
fn a_large_file_is_read_whole_though_its_quotes_hold_line_breaks() {
    let mut file = String::from("policy,remark,kind,amount\n");
    for row in 1..=30_000 {
        file += &format!("{row},\"one\n2,\"\"x\"\",3,4\n\n5,6,7,8\",k{},{row}.5\n", row % 3);
    }
    let model = "
tables:
  policies: {by: [policy], columns: [kind, amount]}
formulas:
  first: SUM(amount over policy where kind = \"k1\")
";
    let outcome = read(model, "policies", &file, &[]).succeeds();
    assert_eq!(
        outcome.cells().number("first", ""),
        (1..=30_000).step_by(3).map(|row| f64::from(row) + 0.5).sum::<f64>()
    );
    read(model, "policies", file.replace(",29999.5", ",oops"), &[]).exits(2).says("data.csv:119997:");
}

#[test]
fn the_places_of_a_mistake_are_told_apart_however_wide_the_table() {
    let refused = |rows: usize| {
        let ages: String = (1..=300).map(|age| format!(", {age}")).collect();
        let years: String = (1..=rows).map(|year| format!("      {year}{ages}\n")).collect();
        let table = format!("  t:\n    by: [year, age]\n    columns: [paid]\n    rows: |\n      year{ages}\n{years}");
        refusal(&format!("dimensions: {{year: [2022]}}\ntables:\n{table}formulas: {{x: paid}}"))
    };
    let (few, many) = (refused(3), refused(6));
    assert!(few.contains("likewise at model.yaml:9 and model.yaml:10\n"), "{few}");
    assert!(many.contains("model.yaml:12 and elsewhere: 1,800 rows in all"), "{many}");
}

#[test]
fn a_wide_tables_key_is_named_once() {
    let said = refusal(
        "dimensions: {year: [2022]}
tables:
  t:
    by: [year, age]
    columns: [paid]
    rows: |
      year, 12, 24
      2023, 1, 2
      2024, 3, 4
formulas: {x: paid}",
    );
    let (_, others) = said.split_once("likewise at ").unwrap();
    assert_eq!(others.lines().next().unwrap().matches("model.yaml").count(), 1, "{said}");
}

#[test]
fn a_row_of_units_may_say_thousands() {
    let model =
        "tables:\n  claims: {by: [year], columns: [paid], file: claims.csv}\nformulas:\n  total: SUM(paid over year)\n";
    let scratch = Scratch::with_model(model);
    let with_row = |row| {
        scratch.write("claims.csv", format!("year,paid\n{row}\n2023,1\n2024,2\n"));
        scratch.type_in("run model.yaml --format csv")
    };
    assert_eq!(with_row(",$000").succeeds().says("skipped the heading").cells().number("total", ""), 3.0);
    with_row(",$1000").exits(2).says("has no `year`");
}
