//! The triangle methods on the awkward triangles of a real reserve review.

use crate::harness::{Cells, Outcome, Scratch, assert_close, cells};

/// Rows are parted by `/`, and `_` is a missing cell. The origins start at 2020, and the ages go up by `step`.
fn rows(triangle: &str, key: &str, step: usize) -> String {
    let cells = triangle.split('/').zip(2020..).flat_map(|(row, origin)| {
        let known = row.split_whitespace().zip(1..).filter(|(loss, _)| *loss != "_");
        known.map(move |(loss, age)| format!("{key}{origin},{},{loss}\n", age * step))
    });
    cells.collect()
}

/// Runs a bundled method through `use`, and gives its values their own names.
fn through(method: &str, keys: &str, rows: &str, values: &[&str], rest: &str) -> Outcome {
    let formulas: String = values.iter().map(|name| format!("  {name}: method.{name}\n")).collect();
    let folder = Scratch::with_model(&format!(
        "tables:\n  triangle:\n    by: [{keys}]\n    columns: {{cumulative_loss: {{optional: true}}}}\n    file: triangle.csv\n\
         use:\n  method: {{model: triangle-reserving/{method}}}\nformulas:\n{formulas}{rest}"
    ));
    folder.write("triangle.csv", format!("{keys},cumulative_loss\n{rows}"));
    folder.tontine(&["run", "model.yaml", "--format", "csv"])
}

fn chain_ladder(triangle: &str, rest: &str) -> Outcome {
    let values = ["volume_factor", "simple_factor", "latest_volume_factor", "ex_high_low_factor", "ultimate"];
    through("chain-ladder", "origin,age", &rows(triangle, "", 12), &values, &format!("  tail_periods: 0\n{rest}"))
}

#[test]
fn a_zero_is_an_observation() {
    let found = chain_ladder("0 100 100 / 100 200 / 50", "").succeeds().says("no losses develop from 0").cells();
    assert_eq!(found.number("volume_factor", "age=12"), 3.0);
    assert_eq!(found.number("simple_factor", "age=12"), 2.0);
    assert_eq!(found.number("ultimate", "origin=2022"), 150.0);
}

#[test]
fn a_gap_is_neither_the_start_nor_half_a_pair() {
    let found =
        chain_ladder("_ 500 / 100 200 / 50", "  increment: INCREMENTAL(cumulative_loss over age)\n").succeeds().cells();
    assert_eq!(found.get("increment", "origin=2020;age=24"), None);
    assert_eq!(found.number("volume_factor", "age=12"), 2.0);
}

#[test]
fn the_latest_are_counted_after_exclusions() {
    let excluded =
        "  latest_n: 1\noverrides:\n  - {output: method.link_ratio, at: origin=2021; age=12, value: blank}\n";
    let found = chain_ladder("100 150 150 / 100 900 / 100", excluded).succeeds().cells();
    assert_eq!(found.number("latest_volume_factor", "age=12"), 1.5);
    assert_eq!(found.number("volume_factor", "age=12"), 1.5);
}

#[test]
fn one_high_and_one_low_are_dropped() {
    let found = chain_ladder("100 110 / 100 110 / 100 150 / 100 150 / 100", "").succeeds().cells();
    assert_close(found.number("ex_high_low_factor", "age=12"), 1.3, 1e-12);
}

#[test]
fn an_origin_that_ends_early_is_kept() {
    assert_eq!(
        chain_ladder("100 150 / 110 165 / 120", "").succeeds().cells().numbers("ultimate"),
        [150.0, 165.0, 180.0]
    );
}

#[test]
fn losses_may_fall() {
    assert_eq!(chain_ladder("100 75 / 200", "").succeeds().cells().numbers("ultimate"), [75.0, 150.0]);
}

#[test]
fn an_age_without_a_factor_is_reported() {
    chain_ladder("100 _ 150 / 100 120 / 50", "")
        .exits(1)
        .says("every origin has factors from its latest age to the last");
    chain_ladder("0 0 / 50", "").exits(1).says("the losses at this age sum to 0");
}

#[test]
fn a_valuation_in_june_has_ages_of_6_and_18() {
    let folder = Scratch::new();
    folder.write("inputs/scalars.csv", "name,value\nfirst_origin,2023\nvaluation_date,2024-06-30\n");
    folder.write("inputs/lines.csv", "line,tail_factor\nmotor,1\n");
    let listing = "transaction,line_of_business,accident_date,payment_date,amount\n1,motor,2023-02-01,2023-06-30,40\n\
        2,motor,2023-09-01,2023-10-01,60\n3,motor,2024-01-10,2024-05-01,60\n4,motor,2024-01-10,2024-07-01,999\n";
    folder.write("inputs/transactions.csv", listing);
    let run =
        || folder.tontine(&["run", "triangle-reserving/claim-transactions", "--inputs", "inputs", "--format", "csv"]);
    let found = run().succeeds().cells();
    assert_eq!(found.number("cumulative_paid", "line=motor;origin=2023;age=6"), 40.0);
    assert_eq!(found.number("cumulative_paid", "line=motor;origin=2023;age=18"), 100.0);
    assert_eq!(found.number("ultimate", "line=motor;origin=2024"), 150.0);
    folder.write("inputs/transactions.csv", listing.replace("3,motor", "3,marine"));
    run().exits(1).says("marine");
}

#[test]
fn quarterly_origins_and_ages_work_like_any_others() {
    let rows = "2024Q3,3,100\n2024Q3,6,150\n2024Q3,9,165\n2024Q4,3,200\n2024Q4,6,300\n2025Q1,3,80\n";
    let rest = "  earned_premium: 200\n  expected_loss_ratio: 0.5\n  annual_trend: 21%\n";
    let found = through("expected-loss-methods", "origin,age", rows, &["trend_factor", "chain_ladder_ultimate"], rest)
        .succeeds()
        .cells();
    assert_close(found.number("trend_factor", "origin=2024Q3"), 1.1, 1e-12);
    assert_close(found.number("chain_ladder_ultimate", "origin=2025Q1"), 132.0, 1e-12);
}

#[test]
fn a_listing_is_refused_when_its_valuation_falls_inside_an_age() {
    let found = cells(
        "dimensions:\n  origin: [2024]\n  age: [12]\n  row: [1]\nformulas:\n  \
         failed: ISERROR(TRIANGLE(5, DATE(2024, 1, 1), DATE(2024, 2, 1), DATE(2024, 6, 30) over row, origin, age))\n",
    );
    assert_eq!(found.texts("failed"), ["TRUE"]);
}

#[test]
fn segments_of_different_lengths_give_what_they_give_alone() {
    let triangles = [
        ("long", "100 180 200 205 206 / 120 200 230 240 / 90 170 185 / 130 250 / 140"),
        ("short", "_ / 50 95 104 108 / 60 100 115 / 45 90 / 70"),
        ("closed", "10 22 25 26 / 12 20 24 / 9 19"),
    ];
    let methods: [(&str, &[&str], &str); 4] = [
        ("chain-ladder", &["tail_factor", "total_reserve"], "  tail_periods: 10\n"),
        ("mack", &["total_reserve", "total_standard_error", "total_reserve_percentile"], ""),
        (
            "expected-loss-methods",
            &["cape_cod_total_reserve", "decayed_cape_cod_total_reserve", "benktander_total_reserve"],
            "  earned_premium: IF(OR(KNOWN(cumulative_loss) over age), 300)\n  expected_loss_ratio: 0.7\n  annual_trend: 5%\n",
        ),
        (
            "odp-bootstrap",
            &["scale_parameter"],
            "  simulations: 2\n  probability: 0.5\ndimensions:\n  level: [median]\n",
        ),
    ];
    for (method, values, rest) in methods {
        let all: String = triangles.iter().map(|(name, triangle)| rows(triangle, &format!("{name},"), 12)).collect();
        let joint: Cells = through(method, "line,origin,age", &all, values, rest).succeeds().cells();
        for (name, triangle) in triangles {
            let alone = through(method, "origin,age", &rows(triangle, "", 12), values, rest).succeeds().cells();
            for value in values {
                assert_close(joint.number(value, &format!("line={name}")), alone.number(value, ""), 1e-12);
            }
        }
    }
}

#[test]
fn a_segment_that_fails_leaves_the_others_their_answers() {
    let good = rows("100 180 200 205 / 120 200 230 / 90 170 / 130", "good,", 12);
    let negative = rows("100 180 200 205 / -20 200 230 / 90 170 / 130", "negative,", 12);
    let outcome =
        through("mack", "line,origin,age", &(good + &negative), &["total_reserve", "total_standard_error"], "");
    let found = outcome.exits(1).says("does not allow negative cumulative losses").cells();
    assert_close(found.number("total_standard_error", "line=good"), 22.322178, 5e-7);
    assert!(found.number("total_reserve", "line=negative") > 0.0);
}
