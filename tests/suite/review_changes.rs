//! `diff`, recorded runs, and the quarterly review.

use serde_json::{Value, json};

use crate::harness::{Cells, Scratch, assert_close, project};

const RESERVE: &str = "
inputs: {loading: 10%}
tables:
  claims: {by: [line], columns: [paid], file: data/claims.csv}
  factors: {by: [line], columns: [factor], file: data/factors.csv}
use: {part: ./parts/margin.yaml}
formulas:
  unpaid: paid * (factor - 1)
  total: SUM(unpaid over line) * (1 + loading) + part.margin
";

fn reserve() -> Scratch {
    let scratch = Scratch::with_model(RESERVE);
    scratch.write("parts/margin.yaml", "formulas:\n  margin: 100 * DISCOUNT_FACTOR(0%, 1)");
    scratch.write("data/claims.csv", "line,paid\nmotor,1000\nhome,500\n");
    scratch.write("data/factors.csv", "line,factor\nmotor,1.5\nhome,1.2\n");
    scratch.write("next/claims.csv", "line,paid\nmarine,100\nhome,500\nmotor,1200\n");
    scratch.write("next/factors.csv", "line,factor\nmotor,1.5\nhome,1.2\nmarine,2\n");
    scratch.write("next/scalars.csv", "name,value\nloading,20%\n");
    scratch
}

#[track_caller]
fn assert_steps(found: &Value, expected: &[(&str, f64)]) {
    let steps = found["analysis"]["steps"].as_array().unwrap();
    assert_eq!(
        steps.iter().map(|step| &step["name"]).collect::<Vec<_>>(),
        expected.iter().map(|(name, _)| name).collect::<Vec<_>>()
    );
    for (step, (_, change)) in steps.iter().zip(expected) {
        assert_close(step["change"].as_f64().unwrap(), *change, 1e-9);
    }
    assert_eq!(steps.last().unwrap()["result"], found["analysis"]["after"]);
}

#[test]
fn a_space_is_a_change_only_where_it_has_meaning() {
    let model =
        "inputs: {city: New York}\ndimensions: {area: [up town]}\nformulas: {rate: '1+IF(city=\"New York\",1,2)'}";
    let scratch = Scratch::with_model(model);
    scratch.write("other.yaml", model.replace("up town", "uptown").replace('+', " + "));
    let found = scratch.type_in("diff model.yaml other.yaml --to-set city=NewYork --format json").succeeds().json();
    let names: Vec<_> = found["changes"].as_array().unwrap().iter().map(|change| &change["name"]).collect();
    assert_eq!(names, ["city", "area"]);
}

#[test]
fn two_folders_are_matched_by_label_and_tables_that_share_one_move_together() {
    let scratch = reserve();
    let diff = |flags: &str| {
        scratch.type_in(&format!("diff model.yaml --to-inputs next --result total --format json {flags}"))
    };
    let found = diff("").succeeds().json();
    assert_eq!(found["labels"], json!([{"dimension": "line", "removed": [], "added": ["marine"]}]));
    assert_eq!(found["inputs"][0]["cells_moved"], 2);
    assert_eq!(found["inputs"][0]["largest"][0], json!({"at": {"line": "motor"}, "before": 1000, "after": 1200}));
    assert_steps(&found, &[("claims (table) and factors (table)", 220.0), ("loading from 0.1 to 0.2", 80.0)]);
    assert_steps(
        &diff("--order loading").json(),
        &[("loading from 0.1 to 0.2", 60.0), ("claims (table) and factors (table)", 240.0)],
    );
    diff("--order loadnig").exits(2).says("did you mean `loading`?");
    scratch.type_in("diff model.yaml").exits(2).says("only one run");
    scratch.type_in("diff model.yaml model.yaml --result total").succeeds().prints("No result has moved");
}

#[test]
fn two_models_give_a_step_for_each_override_and_formula() {
    let scratch = reserve();
    scratch.write("parts/higher.yaml", "formulas: {margin: 130}");
    let changed =
        RESERVE.replace("margin.yaml", "higher.yaml").replace("paid * (factor - 1)", "paid * (factor * tail - 1)");
    let changed = changed.replace("10%}", "10%, tail: 1.1}").replace("(1 + loading)", "(1+loading)");
    scratch.write("new.yaml", changed + "overrides: [{output: factor, at: line=home, value: 1.4}]");
    let found = scratch.type_in("diff model.yaml new.yaml --result total --format json").succeeds().json();
    let formula = "unpaid (formula) and tail (new input)";
    assert_steps(&found, &[("overrides of factor", 110.0), (formula, 242.0), ("part.margin (formula)", 30.0)]);
    assert_eq!(found["changes"].as_array().unwrap().len(), 4);
    scratch.type_in("diff model.yaml new.yaml --result total").succeeds().prints("paid * (factor * tail - 1)");
}

#[test]
fn scenarios_are_sides_or_steps() {
    let scratch = reserve();
    scratch.write(
        "model.yaml",
        format!("{RESERVE}scenarios:\n  a: {{paid: paid * 2}}\n  b: {{from: a, label: No loading, loading: 0}}"),
    );
    let diff = |flags: &str| {
        scratch.type_in(&format!("diff model.yaml --result total --format json {flags}")).succeeds().json()
    };
    assert_steps(&diff("--steps a,b"), &[("a", 660.0), ("No loading", -120.0)]);
    assert_steps(&diff("--scenario a --to-scenario b"), &[("loading (scenario)", -120.0)]);
    assert_steps(&diff("--steps a --to-set loading=10%"), &[("a", 660.0), ("All other changes", -660.0)]);
}

#[test]
fn a_record_outlives_its_sources_and_is_never_overwritten() {
    let scratch = reserve();
    let absolute = scratch.path("data/factors.csv").display().to_string();
    scratch.write("model.yaml", RESERVE.replace("data/factors.csv", &format!("'{absolute}'")));
    scratch.type_in("run model.yaml --set loading=20% --table claims=data/claims.csv --record kept/first").succeeds();
    scratch.type_in("run model.yaml --inputs next --record kept/second").succeeds();
    scratch.type_in("run model.yaml --record kept/first").exits(2).says("exists already");
    for folder in ["data", "parts", "next"] {
        std::fs::remove_dir_all(scratch.path(folder)).unwrap();
    }
    std::fs::rename(scratch.path("kept"), scratch.path("moved")).unwrap();
    scratch.type_in("test moved/first").succeeds().prints("Nothing differs");
    let found = scratch.type_in("diff moved/first moved/second --result total --format json").succeeds().json();
    assert_steps(&found, &[("claims (table) and factors (table)", 240.0)]);
    scratch.write(
        "model.yaml",
        "use: {prior: {results: moved/first}}\nformulas: {net: prior.total / (1 + prior.loading)}",
    );
    assert_close(
        scratch.type_in("run model.yaml --format csv").succeeds().cells().number("net", ""),
        820.0 / 1.2,
        1e-9,
    );
}

#[test]
fn a_record_runs_on_its_own_built_ins_and_shows_any_alteration() {
    let scratch = reserve();
    scratch.type_in("run model.yaml --record kept").succeeds();
    let functions = "kept/library/functions/interest.yaml";
    scratch.write(functions, "functions:\n  DISCOUNT_FACTOR(rate, time): 2");
    scratch
        .type_in("test kept")
        .exits(1)
        .prints("interest.yaml has been changed")
        .prints("part.margin is 200; expected 100");
    scratch.type_in("explain kept total").exits(2).says("no longer as it was recorded");
    scratch.type_in("run triangle-reserving/chain-ladder --record bundled").succeeds();
    assert_eq!(scratch.type_in("test bundled --format json").succeeds().json()["identical"], true);
}

#[test]
fn a_record_names_the_authors_folder_only_if_a_path_needs_it() {
    let scratch = reserve();
    let root = |model: &str, record: &str| {
        scratch.write("model.yaml", model);
        scratch.type_in(&format!("run model.yaml --record {record}")).succeeds();
        scratch.type_in(&format!("test {record}")).succeeds();
        serde_json::from_str::<Value>(&scratch.read(&format!("{record}/record.json"))).unwrap()["root"].clone()
    };
    assert_eq!(root(RESERVE, "relative"), json!([]));
    let absolute = RESERVE.replace("data/claims.csv", &format!("'{}'", scratch.path("data/claims.csv").display()));
    assert_ne!(root(&absolute, "absolute"), json!([]));
}

#[test]
fn the_quarterly_review_runs_and_its_steps_tie_to_its_exhibits() {
    let scratch = Scratch::new();
    scratch.copy(&project("examples/quarterly-review"), ".");
    // Whoever has followed the example in place has left records there.
    std::fs::remove_dir_all(scratch.path("records")).ok();
    for line in scratch.read("README.md").lines().filter_map(|line| line.strip_prefix("tontine ")) {
        scratch.type_in(line).succeeds();
    }
    let results = |quarter: &str| Cells::parse(&scratch.read(&format!("records/{quarter}/results.csv")));
    let (first, second) = (results("2025Q1"), results("2025Q2"));
    let sum = |cells: &Cells, name| cells.numbers(name).iter().sum::<f64>();
    let payments = scratch.read("claims/in-2025Q2.csv");
    let paid: f64 = payments.lines().skip(1).map(|line| line.split(',').nth(3).unwrap().parse::<f64>().unwrap()).sum();
    assert_close(sum(&second, "paid_to_date") - sum(&first, "paid_to_date"), paid, 1e-6);

    let steps = "run_off,new_quarter,experience,new_factors,assumptions";
    let line = format!("diff records/2025Q1 records/2025Q2 --result total_unpaid --steps {steps} --format json");
    let found = scratch.type_in(&line).succeeds().json();
    let changes: Vec<_> =
        found["analysis"]["steps"].as_array().unwrap().iter().map(|step| step["change"].as_f64().unwrap()).collect();
    assert_eq!(changes.len(), 5);
    assert_close(changes[0], -sum(&second, "expected_paid"), 1e-6);
    assert_close(changes.iter().sum(), sum(&second, "total_unpaid") - sum(&first, "total_unpaid"), 1e-6);
}
