//! The library's public types.

use tontine::{Cell, Column, Model};

use crate::commands::reserve;

#[test]
fn a_model_runs_again_with_other_inputs() {
    let scratch = reserve();
    let model = Model::load(scratch.path("model.yaml")).unwrap();
    let total = |model: Model| model.run().unwrap().number("reserve").unwrap();
    assert_eq!(total(model.clone().set("margin", 1).set("margin", "50%")), 1500.0);
    assert_eq!(total(model.clone().scenario("adverse").threads(1)), 2500.0);
    assert_eq!(total(model.clone().table_file("claims", scratch.write("b.csv", "year,paid,factor\n1,4,2\n"))), 5.0);
    assert_eq!(total(model), 1250.0);
}

#[test]
fn a_table_comes_from_memory_and_results_have_their_labels() {
    let scratch = reserve();
    let claims = [
        ("year", Column::from(vec!["2025Q2", "2025Q1"])),
        ("paid", vec![10.0, 20.0].into()),
        ("factor", vec![3.0, 1.5].into()),
    ];
    let mut results = Model::load(scratch.path("")).unwrap().table("claims", claims).run().unwrap();
    assert!(results.passed() && results.names() == ["unpaid", "reserve"]);
    let unpaid = results.value("unpaid").unwrap();
    assert_eq!(unpaid.dimensions, [("year".into(), vec![Cell::Text("2025Q1".into()), Cell::Text("2025Q2".into())])]);
    assert_eq!(unpaid.cells, [Cell::Number(10.0), Cell::Number(20.0)]);
    assert!(results.number("unpaid").is_err());
    results.write(scratch.path("out.xlsx")).unwrap();
    assert!(scratch.path("out.xlsx").is_file() && results.write(scratch.path("claims.csv")).is_err());
}

#[test]
fn mistakes_are_errors_and_failures_are_results() {
    let mistake = Model::parse("inputs:\n  rate: 1\nformulas:\n  double: 2 * raet\n").unwrap().run().unwrap_err();
    assert!(mistake.to_string().contains("did you mean `rate`"), "{mistake}");
    let mut results = Model::parse("inputs:\n  rate: 0\nformulas:\n  term: 1 / rate\n").unwrap().run().unwrap();
    assert!(!results.passed() && results.messages().len() == 1);
    assert_eq!(results.value("term").unwrap().cells, [Cell::Error("#DIV/0!")]);
}
