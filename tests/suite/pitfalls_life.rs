//! Faults that users of other life and interest libraries have met, and the edges of ours.

use crate::harness::{Outcome, Scratch, assert_close, cells, run};

const ULTIMATE: &str = "
dimensions:
  age: RANGE(20, 130)
formulas:
  q: SULT_DEATH_RATE(age)
";

/// Projects one policy of ten years, for 100 lives aged 20 at issue, on mortality that starts at age 18.
fn project(months_in_force: i32, flags: &[&str]) -> Outcome {
    let scratch = Scratch::new();
    let header = "policy,issue_age,term_years,policy_count,sum_assured,months_in_force";
    scratch.write("policies.csv", format!("{header}\n1,20,10,100,50000,{months_in_force}\n2,30,10,0,50000,0\n"));
    let command = ["run", "term-life-projection/basic-term", "--table", "policies=policies.csv", "--format", "csv"];
    scratch.tontine(&[&command, flags].concat())
}

#[test]
fn future_business_needs_no_mortality_before_it_is_issued() {
    let cells = project(-36, &[]).succeeds().cells();
    let premiums = cells.numbers("total_premiums");
    assert_eq!(premiums[..36], [0.0; 36]);
    assert_close(premiums[36], 100.0 * cells.number("monthly_premium", "policy=1"), 1e-9);
}

#[test]
fn a_policy_past_its_term_is_never_projected() {
    project(121, &[]).exits(1).says("no policy is past its term");
    let unchecked = project(121, &["--only", "pv_net_cash_flow"]).succeeds().cells();
    assert_eq!(unchecked.number("pv_net_cash_flow", "policy=1"), 0.0);
}

#[test]
fn time_since_selection_counts() {
    let cells = cells(
        "
dimensions:
  age: RANGE(50, 79)
  entry_age: [60]
  duration: RANGE(0, 14)
formulas:
  select: 1 / (80 - entry_age - duration)
  q: SELECT_DEATH_RATE(select, 1 / (80 - age), 60, age - 60 over entry_age, duration, age)
  annuity: TEMPORARY_ANNUITY_DUE(q, 70, 0, 4, per_year := 0 over age)
",
    );
    assert_close(cells.number("annuity", ""), 3.2, 1e-12);
}

#[test]
fn present_values_follow_a_changing_rate() {
    let cells = cells(
        "
dimensions:
  t: [1, 2]
formulas:
  rate: IF(t = 1, 10%, 20%)
  by_period: PRESENT_VALUE_FORWARD(100, rate over t)
  by_spot: PRESENT_VALUE_SPOT(100, SPOT_RATE(rate over t) over t)
",
    );
    assert_close(cells.number("by_period", ""), 166.666667, 5e-7);
    assert_close(cells.number("by_spot", ""), 166.666667, 5e-7);
}

#[test]
fn a_table_that_ends_early_serves_a_term_but_not_the_whole_of_life() {
    let short = ULTIMATE.replace("130", "69");
    let terms = "  a: TERM_INSURANCE(q, 50, 5%, 20 over age)\n  b: TEMPORARY_ANNUITY_DUE(q, 50, 5%, 20 over age)\n";
    let (open, closed) = (cells(&format!("{short}{terms}")), cells(&format!("{ULTIMATE}{terms}")));
    for name in ["a", "b"] {
        assert_close(open.number(name, ""), closed.number(name, ""), 1e-12);
    }
    for formula in [
        "TERM_INSURANCE(q, 50, 5%, 21 over age)",
        "TERM_INSURANCE(q, 50, 5%, 10.5 over age)",
        "WHOLE_LIFE_INSURANCE(q, 50, 5% over age)",
        "LIFE_ANNUITY_DUE(q, 50, 5% over age)",
        "CURTATE_EXPECTATION(q, 50 over age)",
        "COMMUTATION_N(q, 5% over age)[age = 50]",
        "SURVIVAL_PROBABILITY(q, 19, 5 over age)",
    ] {
        assert_eq!(run(&format!("{short}  a: {formula}\n")).exits(1).cells().texts("a"), ["#N/A"], "{formula}");
    }
}

#[test]
fn values_run_smoothly_through_a_rate_of_zero() {
    let cells = cells(&format!(
        "{}
  level: ANNUITY_DUE(rate, 10, 12)
  rising: INCREASING_ANNUITY(rate, 10)
  growing: GROWING_ANNUITY(3% + rate, 10, 3%) * 1.03
  life: LIFE_ANNUITY_DUE(q, 65, rate, 0 over age) - CURTATE_EXPECTATION(q, 65 over age)
  insurance: WHOLE_LIFE_INSURANCE(q, 65, rate, 12 over age)
",
        ULTIMATE.replace("formulas:", "  rate: [-1E-12, 0, 1E-12]\nformulas:")
    ));
    for (name, limit) in [("level", 10.0), ("rising", 55.0), ("growing", 10.0), ("life", 0.5), ("insurance", 1.0)] {
        assert_eq!(cells.numbers(name).len(), 3);
        cells.numbers(name).into_iter().for_each(|value| assert_close(value, limit, 1e-8));
    }
}

#[test]
fn reserves_agree_by_formula_by_recursion_and_by_commutation() {
    let cells = cells(&format!(
        "{}
  premium: NET_PREMIUM(q, 45, 4%, 20, 10, 1000, 500 over age)
  by_formula: NET_RESERVE(q, 45, 4%, 20, t, 10, 1000, 500 over age)
  by_recursion: POLICY_VALUE(q[age = 45 + t], 4%, 20, IF(t < 10, -premium, 0), 1000, 500 over t)
  d: COMMUTATION_D(q, 4% over age)
  m: COMMUTATION_M(q, 4% over age)
  n: COMMUTATION_N(q, 4% over age)
  by_commutation: (1000 * (m[age = 45] - m[age = 65]) + 500 * d[age = 65]) / (n[age = 45] - n[age = 55])
",
        ULTIMATE.replace("formulas:", "  t: RANGE(0, 22)\nformulas:")
    ));
    assert_close(cells.number("premium", ""), cells.number("by_commutation", ""), 1e-9);
    let (by_formula, by_recursion) = (cells.numbers("by_formula"), cells.numbers("by_recursion"));
    assert_eq!((by_formula.len(), by_recursion.len()), (21, 21));
    by_formula.into_iter().zip(by_recursion).for_each(|(one, other)| assert_close(one, other, 1e-9));
}

#[test]
fn two_lives_may_be_named_in_either_order() {
    let cells = cells(&format!(
        "{ULTIMATE}
  older_first: JOINT_LIFE_ANNUITY_DUE(q, q, 75, 40, 5% over age)
  younger_first: JOINT_LIFE_ANNUITY_DUE(q, q, 40, 75, 5% over age)
"
    ));
    assert_close(cells.number("older_first", ""), cells.number("younger_first", ""), 1e-12);
}
