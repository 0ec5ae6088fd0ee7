//! `--inputs`, `--table` and `--set`; file patterns, override files and saved runs.

use crate::harness::{Outcome, Scratch};

const MODEL: &str = "
inputs:
  load: 10%
  floor: {default: 0}
tables:
  lines:
    by: [line]
    columns:
      premium: {}
      share: {default: 1}
    rows: |
      line, premium, share
      auto, 100,     0.5
formulas:
  gross: MAX(premium * share * (1 + load), floor)
";

fn run(scratch: &Scratch, more: &[&str]) -> Outcome {
    scratch.tontine(&[&["run", "model.yaml", "--format", "csv"], more].concat())
}

#[test]
fn example_data_never_fill_a_gap_in_a_folder() {
    let scratch = Scratch::with_model(MODEL);
    let inputs = |more: &[&str]| run(&scratch, &[&["--inputs", "in"], more].concat());
    inputs(&[]).exits(2).says("there is no such folder");
    scratch.write("in/readme.md", "");
    inputs(&[]).exits(2).says("lacks `lines.csv`").says("lacks `load`");
    scratch.write("in/Lines.CSV", "line,premium\nhome,200\n");
    assert_eq!(inputs(&["--set", "load=50%"]).succeeds().cells().numbers("gross"), [300.0]);
    scratch.write("in/scalars.csv", "name;value\nLoad;0,25\n");
    assert_eq!(inputs(&[]).succeeds().cells().numbers("gross"), [250.0]);

    scratch.write("in/scalars.csv", "name,value\nload,1\nload,2\nflor,1\n");
    scratch.write("in/line.csv", "");
    inputs(&[]).exits(2).says("`load` is given twice").says("did you mean `floor`").says("has no table `line`");
}

#[test]
fn one_table_or_scalar_is_replaced_by_name() {
    let scratch = Scratch::with_model(MODEL);
    scratch.write("new.csv", "line,premium,shaer\nhome,200,0.5\n");
    let outcome = run(&scratch, &["--table", "lines=new.csv"]).succeeds();
    outcome.says("still uses the model's own data for `load`").says("has no column `share`, but has `shaer`");
    run(&scratch, &["--table", "line=new.csv"]).exits(2).says("did you mean `lines`");
    run(&scratch, &["--table", "lines=none.csv"]).exits(2).says("no such file");
    run(&scratch, &["--set", "premium=1"]).exits(2).says("it is a column of the table `lines`");
    run(&scratch, &["--set", "load=high"]).exits(2).says("`high` in `load` is not a number");
    run(&scratch, &["--set", "floor=1,250"]).exits(2).says("could be 1250 or 1.25");
    assert_eq!(run(&scratch, &["--set", "floor=1,250.5"]).cells().numbers("gross"), [1250.5]);
}

#[test]
fn an_optional_column_may_be_absent_only_with_a_default() {
    let scratch = Scratch::with_model(&MODEL.replace("{default: 1}", "{optional: true}"));
    scratch.write("new.csv", "line,premium\nhome,200\n");
    run(&scratch, &["--table", "lines=new.csv"]).exits(2).says("default: blank");
    scratch.write("model.yaml", MODEL.replace("{default: 1}", "{optional: true, default: blank}"));
    assert!(run(&scratch, &["--table", "lines=new.csv"]).succeeds().cells().texts("gross").is_empty());
}

#[test]
fn a_pattern_joins_files() {
    let model = "tables:\n  payments: {columns: [amount], file: paid/*.csv}\nformulas:\n  each: amount * 1\n";
    let scratch = Scratch::with_model(model);
    run(&scratch, &[]).exits(2).says("no file matches");
    scratch.write("paid/2.CSV", "id;Amount\n3;3,5\n");
    scratch.write("paid/1.csv", "amount\n1\n2\n");
    scratch.write("paid/1.txt", "amount\n9\n");
    assert_eq!(run(&scratch, &[]).succeeds().cells().numbers("each"), [1.0, 2.0, 3.5]);
    scratch.write("paid/3.csv", "amount\n4\nfive\n");
    run(&scratch, &[]).exits(2).says("3.csv:3:1");
}

#[test]
fn overrides_come_from_a_file_also_in_a_component() {
    let scratch = Scratch::with_model("use:\n  part: {model: ./part.yaml}\nformulas:\n  y: part.x\n  z: part.day\n");
    let part = "dimensions:\n  k: [a, b, c, d]\nformulas:\n  x: {formula: 10, by: [k]}\n  day: DATE(2020, 1, 1)\n";
    scratch.write("part.yaml", format!("{part}overrides:\n  file: chosen.csv\n"));
    scratch.write(
        "chosen.csv",
        "Output;At;Value;Why\nx;k=a;1,25;\nx;k=b;x * 2;Doubled\nx;k=c;;Left out\nday;;2024-12-31;\n",
    );
    let cells = run(&scratch, &[]).succeeds().cells();
    assert_eq!((cells.numbers("y"), cells.texts("z")), (vec![1.25, 20.0, 10.0], vec!["2024-12-31"]));
    scratch.write("chosen.csv", "output,at,value\nx,k=e,1\n");
    run(&scratch, &[]).exits(2).says("matches nothing").says("chosen.csv:2:5");
}

#[test]
fn a_saved_run_reads_back() {
    let model =
        |labels: &str| format!("dimensions:\n  k: [{labels}]\n  t: RANGE(1, 2)\nformulas:\n  x: LEN(k) + t / 8\n");
    let scratch = Scratch::with_model(&model("'a;b', '1.10'"));
    scratch.write("last/results.csv", run(&scratch, &[]).succeeds().stdout);
    let movement = "  moved: x - IFBLANK(last.x, 0)\nuse:\n  last: {results: last}\n";
    scratch.write("model.yaml", model("'1.10', new") + movement);
    let cells = run(&scratch, &[]).succeeds().cells();
    assert_eq!(["k=1.10;t=2", "k=new;t=1"].map(|at| cells.number("moved", at)), [0.0, 3.125]);
}
