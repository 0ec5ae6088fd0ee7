//! Kernels, solvers and draws, as a model sees them.

use crate::harness::{Scratch, assert_close, cells, has_libreoffice, project, refusal, run, tontine, words};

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
fn amounts_that_cancel_on_one_day_have_no_rate_of_return() {
    let rate = |days: &str| {
        let formula = format!("XIRR(CHOOSE(t, -0.3, 0.1, 0.2), DATE(2021, 1, 1) + {days} over t)");
        run(&format!("dimensions:\n  t: RANGE(1, 3)\nformulas:\n  rate: {formula}\n"))
    };
    rate("0").exits(1).says("both a positive and a negative amount");
    assert_close(rate("365 * (t = 3)").succeeds().cells().number("rate", ""), 0.0, 1e-12);
}

#[test]
fn digits_that_are_whole_but_for_rounding_count_as_whole() {
    let cells = cells("formulas:\n  rounded: ROUND(1.23456, 0.3 / 0.1)\n  spelt: FIXED(1.23456, 0.3 / 0.1)\n");
    assert_eq!(cells.number("rounded", ""), 1.235);
    assert_eq!(cells.texts("spelt"), ["1.235"]);
}

#[test]
fn an_optimum_is_found_far_from_its_start() {
    let cells = cells(
        "dimensions:\n  t: RANGE(0, 4)\n  lag: RANGE(0, 4)\nformulas:\n  aim: MOD(lag + t, 5) / 4\n  \
        weight:\n    minimize: SUM((100 * weight - aim)^2 over t)\n    by: [lag, t]\n    start: 0.2\n    \
        subject_to: [SUM(weight over t) = 0.01]\n  gap: MAX(ABS(100 * weight - (aim - 0.3)) over lag, t)\n  \
        small: {minimize: (1e6 * small - 2.7)^2, start: 100}\n",
    );
    assert_close(cells.number("gap", ""), 0.0, 1e-7);
    assert_close(cells.number("small", ""), 2.7e-6, 1e-13);
}

#[test]
fn draws_are_fresh_along_two_dimensions_of_one_name() {
    let scratch = Scratch::with_model(
        "functions:\n  DRAW(place): SUM(RAND() * (k = place) over k in RANGE(1, 2))\n\
        formulas:\n  spread: STDEV(DRAW(3 - k) over k in RANGE(1, 2))\n",
    );
    let [in_blocks, by_cell] = ["", "--by-cell"].map(|flag| {
        let line = format!("run model.yaml --format csv {flag}");
        scratch.tontine(&words(&line)).succeeds().cells().number("spread", "")
    });
    assert!(in_blocks > 0.0 && in_blocks == by_cell, "{in_blocks} and {by_cell}");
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

fn data_file(name: &str) -> String {
    project("tests/data").join(name).to_string_lossy().into_owned()
}

#[test]
fn kernels_with_gaps_are_live_in_a_workbook() {
    if has_libreoffice() {
        tontine(&["verify", &data_file("kernels.yaml")]).succeeds().prints(" 0 frozen, 0 different");
    }
}

#[test]
fn a_poisson_glm_is_the_chain_ladder_despite_zeros_and_negative_cells() {
    let outcome = tontine(&["run", &data_file("two-way.yaml"), "--only", "gap,hat", "--format", "csv"]);
    let cells = outcome.exits(1).says("add up to less than 0").says("book = negative_age").cells();
    for book in ["plain", "last_age_nil", "last_year_nil", "first_year_late", "negative_cell", "short"] {
        let at = format!("book={book}");
        assert_close(cells.number("gap", &at), 0.0, 0.001);
        assert_close(cells.number("hat", &at), if book == "short" { 5.0 } else { 7.0 }, 1e-6);
    }
}

#[test]
fn a_glm_keeps_its_digits_with_a_calendar_year_as_a_term() {
    let cells = cells(
        "dimensions:\n  year: RANGE(2020, 2024)\n  term: [level, trend]\n  power: [0, 1, 1.5, 2, 3]\n\
        formulas:\n  design: IF(term = \"trend\", year, 1)\n  \
        fit: GLM(1000000 * EXP(0.05 * (year - 2020)), design, power over year, term)\n  trend: fit[term = \"trend\"]\n",
    );
    assert_eq!(cells.numbers("trend").len(), 5);
    cells.numbers("trend").into_iter().for_each(|trend| assert_close(trend, 0.05, 1e-13));
}

#[test]
fn panjer_and_the_fourier_transform_agree() {
    let cells = cells(
        "dimensions:\n  total: RANGE(0, 6, 0.1)\n  size: RANGE(0, 1.2, 0.3)\n  ratio: [0.5, 1, 3]\n\
        formulas:\n  severity: (1 + size) / SUM(1 + size over size)\n  \
        recursion: PANJER(severity, 4, ratio over size, total)\n  \
        transform: COMPOUND(severity[size = total else 0], 4, ratio over total)\n  \
        gap: MAX(ABS(recursion - transform) over total, ratio)\n  held: MIN(SUM(recursion over total) over ratio)\n",
    );
    assert_close(cells.number("gap", ""), 0.0, 1e-13);
    assert!(cells.number("held", "") > 0.8);
}

#[test]
fn aggregate_models_refuse_what_they_cannot_hold() {
    tontine(&["run", "aggregate-loss/panjer", "--set", "max_total=90"]).exits(1).says("max_total is large enough");
    tontine(&["run", "aggregate-loss/fft", "--set", "bucket_count=3500"]).exits(1).says("enough buckets");
    run("dimensions:\n  total: RANGE(0, 9)\n  size: [1]\nformulas:\n  g: PANJER(1, 2000 over size, total)\n")
        .exits(1)
        .says("too many claims for Panjer's recursion");
}

#[test]
fn each_label_of_a_latin_hypercube_has_its_own_order() {
    let cells = cells(
        "dimensions:\n  sim: RANGE(1, 400)\n  risk: [1, 2]\nformulas:\n  \
        draw:\n    formula: RAND.LATIN(over sim)\n    by: [risk]\n  \
        is_stratified: AND(SORT(INT(400 * draw) over sim) = sim - 1 over sim, risk)\n  \
        correlation: CORREL(draw[risk = 1], draw[risk = 2] over sim)\n",
    );
    assert_eq!(cells.texts("is_stratified"), ["TRUE"]);
    assert_close(cells.number("correlation", ""), 0.0, 0.2);
}

#[test]
fn a_pole_is_no_minimum() {
    let least = |objective: &str, start: f64, bound: f64| {
        run(&format!(
            "formulas:\n  x:\n    minimize: {objective}\n    start: {start}\n    subject_to: [x >= {bound}]\n"
        ))
    };
    let poles = [("LN(x)", 1.0), ("LN(x)", 100.0), ("LN(x - 3)", 5.0), ("LN(ABS(x - 3))", 5.0), ("1 / x", -1.0)];
    for (objective, start) in poles.into_iter().chain([("-1 / (x - 2)^2", 1.0), ("-1 / x^2", 1.0)]) {
        least(objective, start, -10.0).exits(1).says("improves without limit");
    }
    for (objective, bound, expected) in [
        ("LN(x)", 0.001, 0.001),
        ("LN(x) + 1e-12 / x", 0.0, 1e-12),
        ("ABS(x - 3)^0.2", 0.0, 3.0),
        ("IF(x > 5, 100, -x)", 0.0, 5.0),
        ("x - LN(x)", 0.0, 1.0),
    ] {
        assert_close(least(objective, 5.0, bound).succeeds().cells().number("x", ""), expected, 1e-5 * expected);
    }
}
