//! Kernels, solvers and draws, as a model sees them.

use crate::harness::{assert_close, cells, refusal, run};

fn cash_flows(amounts: [i32; 3]) -> String {
    let [first, second, third] = amounts;
    format!("dimensions:\n  t: RANGE(1, 3)\nformulas:\n  rate: IRR(CHOOSE(t, {first}, {second}, {third}) over t)\n")
}

#[test]
fn irr_is_found_far_from_its_guess() {
    let outcome = run(&cash_flows([-1000, 50, 40])).succeeds();
    assert_close(outcome.cells().number("rate", ""), -0.77344, 5e-6);
    assert_eq!(outcome.stderr, "");
}

#[test]
fn irr_warns_of_another_root() {
    let outcome = run(&cash_flows([-100, 230, -132])).succeeds().says("it gives 10%, but 20% is another");
    assert_close(outcome.cells().number("rate", ""), 0.1, 1e-12);
}

#[test]
fn a_failure_is_reported_with_its_reason() {
    run("formulas:\n  x: ROOT(u, u * u + 1, -1, 1)\n").exits(1).says("the least residual was 1, at");
    run("formulas:\n  x: IF(1 < 2, FAIL(\"the grid is too short\"), 0)\n")
        .exits(1)
        .says("error: the grid is too short");
    run("dimensions:\n  i: [1, 2]\n  j: i\nformulas:\n  x: MINVERSE(i * j over i, j)\n").exits(1).says("singular");
}

#[test]
fn an_error_that_a_solver_reads_is_traced_to_where_it_began() {
    run("inputs:\n  count: 0\nformulas:\n  target: 1 / count\n  x: ROOT(u, u - target, 0, 1)\n")
        .exits(1)
        .says("division by zero");
}

#[test]
fn a_function_may_have_dimensions_of_its_own() {
    let model = |result: &str| {
        format!(
            "functions:\n  HERON(x):\n    dimensions:\n      step: RANGE(1, 8)\n    steps:\n      \
            guess: PREV((guess + x / guess) / 2 over step else 1)\n    formula: {result}\nformulas:\n  root: HERON(2) * HERON(8)\n"
        )
    };
    assert_close(cells(&model("LAST(guess over step)")).number("root", ""), 4.0, 1e-12);
    assert!(refusal(&model("guess")).contains("exists only inside it"));
}
