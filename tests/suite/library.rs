//! The built-in functions and the bundled methods, on data unlike their examples'.

use crate::harness::{Outcome, Scratch, assert_close, cells, run, tontine};

const DATA: &str = "
dimensions:
  t: RANGE(1, 4)
  term: [0, 1]
  age: RANGE(60, 69)
  change: RANGE(DATE(2024, 4, 1), DATE(2024, 4, 1))
tables:
  triangle:
    by: [origin, lag]
    across: lag
    columns: {paid: {optional: true}}
    rows: |
      origin, 1,   2,   3,   4
      1,      100, 180, 200, 205
      2,      120, 200, 230,
      3,      90,  170,    ,
      4,      130,    ,    ,
formulas:
  q: (age - 59) / 10
";

/// The figures are from NumPy and SciPy, payment by payment. Mack's is from chainladder 0.10.1.
#[test]
fn the_parameters_that_the_examples_leave_out_take_effect() {
    let calls = [
        ("FULL_CREDIBILITY_STANDARD(95%, 10%, 2, 1.5)", 2112.802),
        ("ANNUITY_DUE(5%, 3, 4)", 2.807831),
        ("ACCUMULATED_ANNUITY(5%, 3, 4)", 3.211009),
        (r#"PRESENT_VALUE(t, 5%, "start", 4 over t)"#, 9.759728),
        (r#"PRESENT_VALUE_SPOT(t, t / 100, "middle", 4 over t)"#, 9.794102),
        (r#"PRESENT_VALUE_FORWARD(t, t / 100, "start", 4 over t)"#, 9.913925),
        ("BOND_PRICE(6%, 5%, 2, 2, 1000)", 1018.81),
        ("BOND_YIELD(6%, 970, 2, 2, 1000)", 0.07646052),
        ("LIVES(q, 10 over age)[age = 62]", 7.2),
        (r#"SURVIVAL_PROBABILITY(q, 60.5, 2.25, "constant force" over age)"#, 0.5808109),
        (r#"DEATH_PROBABILITY(q, 60.5, 1.25, 1, "constant force" over age)"#, 0.2677172),
        ("WHOLE_LIFE_INSURANCE(q, 61, 5%, 4 over age)", 0.8842483),
        ("TERM_INSURANCE(q, 61, 5%, 3, 4 over age)", 0.6128294),
        ("ENDOWMENT_INSURANCE(q, 61, 5%, 3, 4 over age)", 0.9030788),
        ("LIFE_ANNUITY_IMMEDIATE(q, 61, 5%, 4 over age)", 2.136937),
        ("TEMPORARY_ANNUITY_IMMEDIATE(q, 61, 5%, 3, 4 over age)", 1.821192),
        ("DEFERRED_ANNUITY_DUE(q, 61, 5%, 2, 4 over age)", 0.8130262),
        ("NET_RESERVE(q, 61, 5%, 4, 1, 2, 10, 5 over age)", 3.526384),
        ("COMMUTATION_S(q, 5%, 1000 over age)[age = 62]", 164.1468),
        ("COMMUTATION_R(q, 5%, 1000 over age)[age = 62]", 73.36505),
        ("TREND_RATE(t^2 + 1, t / 2 over t where t > 1)", 2.4),
        ("EXPONENTIAL_FIT(t^2 + 1, SQRT(t) over t where t > 1)[t = 1]", 2.12081),
        ("ON_LEVEL_FACTOR(10%, DATE(2024, 1, 1), DATE(2025, 1, 1), 0.5, 20% over change)", 1.045163),
        ("INCREASED_LIMIT_FACTOR(100 * t, 350, 150, t over t)", 1.931034),
        ("LOSS_ELIMINATION_RATIO(100 * t, 150, t over t)", 0.4833333),
        ("DEDUCTIBLE_RELATIVITY(100 * t, 250, 150, t over t)", 0.483871),
        ("EXPONENTIAL_LEV(100, 40, 2)", 2280.648),
        ("PEARSON_RESIDUAL(18, 20, 2, 4)", -0.2),
        ("GLM_STANDARD_ERRORS(t, t^term, t^2 + 1, 1.5, t, 3 over t, term)[term = 1]", 0.3537749),
        ("GLM_LEVERAGE(t, t^term, t^2 + 1, 1.5, t over t, term)[t = 2]", 0.4500768),
        ("TWO_WAY_FIT(paid, 2, origin over origin, lag)[origin = 3, lag = 4]", 188.8578),
        ("TWO_WAY_LEVERAGE(paid, paid, 1.5, origin over origin, lag)[origin = 1, lag = 1]", 0.4116027),
        ("SIMPLE_FACTOR(paid over origin, lag where origin > 1)[lag = 1]", 1.777778),
        ("AVERAGE_OF_LATEST(t^2, 2 over t where t <> 3)", 10.0),
        ("AVERAGE_EX_HIGH_LOW(t^2 over t where t <> 3)", 4.0),
        (r#"INTERPOLATE_FACTOR(1 + 1 / t, 1.5, "exponential" over t)"#, 1.707107),
        ("BENKTANDER(130, 2, 225, 3)", 255.625),
        ("BUHLMANN(t * (1 + 2 * term), 10 over term, t)[term = 0]", 3.75),
        ("MACK_STANDARD_ERROR(paid over origin, lag where origin = 4)", 19.81329),
    ];
    let formulas: String = calls.iter().enumerate().map(|(at, (call, _))| format!("  call_{at}: {call}\n")).collect();
    let found = cells(&format!("{DATA}{formulas}"));
    for (at, (call, expected)) in calls.into_iter().enumerate() {
        let value = found.number(&format!("call_{at}"), "");
        assert!((value / expected - 1.0).abs() < 5e-7, "{call} gives {value}, not {expected}");
    }
}

/// A draw depends on the names of a function's steps. These are the figures of version 0.1.0.
#[test]
fn a_seed_keeps_the_draws_of_the_built_in_functions() {
    let found = cells(
        "
seed: 7
dimensions:
  sim: RANGE(1, 3)
  line: [motor, home]
  other: line
formulas:
  correlation: IF(line = other, 1, 0.5)
  latin: RAND.LATIN(over sim)
  normal: RAND.CORRELATED(correlation over line, other)
  student: RAND.T_COPULA(correlation, 4 over line, other)
",
    );
    let draws = ["latin", "normal", "student"].map(|name| found.numbers(name)).concat();
    let released = [0.13962293, 0.46857600, 0.87188807, -0.19576492, -0.43911005, 0.07991109, 0.40159606];
    assert_eq!(draws.len(), released.len());
    draws.into_iter().zip(released).for_each(|(draw, released)| assert_close(draw, released, 5e-9));
}

fn along(labels: &str, formula: &str) -> Outcome {
    run(&format!("dimensions:\n  t: {labels}\nformulas:\n  y: {formula}\n"))
}

fn number_along(labels: &str, formula: &str) -> f64 {
    along(labels, formula).succeeds().cells().number("y", "")
}

const NEW_YEARS: &str = "RANGE(DATE(2021, 1, 1), DATE(2023, 1, 1), 365)";

#[test]
fn a_late_payment_is_discounted_for_all_its_days() {
    for function in ["PRESENT_VALUE", "PRESENT_VALUE_SPOT", "PRESENT_VALUE_FORWARD"] {
        let by_the_year = number_along("[2190]", &format!("{function}(100, 5%, per_year := 365 over t)"));
        assert_close(by_the_year, 100.0 * 1.05_f64.powi(-6), 1e-9);
        let by_the_day = number_along("[2190]", &format!("{function}(100, 0.01% over t)"));
        assert_close(by_the_day, 100.0 * 1.0001_f64.powi(-2190), 1e-9);
    }
}

#[test]
fn no_cash_flows_are_worth_0() {
    assert_eq!(number_along("[1]", "PRESENT_VALUE(105, 5% over j in RANGE(1, 0))"), 0.0);
}

#[test]
fn thirty_years_of_days_keep_their_value() {
    let found = number_along("RANGE(1, 10950)", "PRESENT_VALUE_FORWARD(1, 10%, per_year := 365 over t)");
    assert_close(found, (1.0 - 1.1_f64.powi(-30)) / (1.1_f64.powf(1.0 / 365.0) - 1.0), 1e-6);
}

#[test]
fn a_trend_by_date_takes_its_times_in_years() {
    assert_close(number_along(NEW_YEARS, "TREND_RATE(1.05^POSITION(t), TIME_IN_YEARS(t) over t)"), 0.05, 1e-9);
}

#[test]
fn nobody_survives_the_last_age_that_has_lives() {
    let found = along("RANGE(1, 4)", "DEATH_RATE(IF(t < 3, 100 / t) over t)").succeeds().cells();
    assert_eq!(found.numbers("y"), [0.5, 1.0]);
}

/// What follows the factors 1 + 2^-k, for k from 1 to 5, over two periods.
const TAIL: f64 = (1.0 + 1.0 / 64.0) * (1.0 + 1.0 / 128.0);

#[test]
fn a_missing_factor_does_not_bend_the_tail() {
    for factor in ["IF(AND(t <= 5, t <> 3), 1 + 2^-t)", "IF(ISEVEN(t), 1 + 2^(-t / 2))"] {
        assert_close(number_along("RANGE(1, 10)", &format!("FITTED_TAIL({factor}, 2 over t)")), TAIL, 1e-12);
    }
    let closed_book = "
dimensions:
  origin: [2000]
  age: RANGE(1, 6)
  other: age
use:
  method:
    model: triangle-reserving/chain-ladder
    with:
      tail_periods: 2
formulas:
  cumulative_loss:
    formula: IF(age <> 3, PRODUCT(1 + 2^-other over other where other < age))
    by: [origin]
  tail: method.tail_factor
";
    assert_close(cells(closed_book).number("tail", ""), TAIL, 1e-12);
}

#[test]
fn a_binomial_count_gives_a_distribution_or_says_why_not() {
    let model = |count: &str| {
        format!(
            "dimensions:\n  total: RANGE(0, 600)\n  size: [1, 2, 5]\nformulas:\n  \
            recursion: PANJER(1 / 3, {count} over size, total)\n  \
            transform: COMPOUND(OR(size = total over size) / 3, {count} over total)\n  \
            gap: MAX(ABS(recursion - transform) over total)\n"
        )
    };
    assert_close(cells(&model("2.4, 0.2")).number("gap", ""), 0.0, 1e-12);
    run(&model("80, 0.2")).exits(1).says("unstable for this binomial count");
}

#[test]
fn a_method_warns_where_its_assumption_fails() {
    let valuation = |input| tontine(&["run", "premium-liabilities/full-valuation", "--set", input]).succeeds();
    valuation("policy_term_months=24").says("the cover ends within a year");
    valuation("initial_yield_years=0").says("lasts to the average accident date").says("contingent commissions");

    let folder = Scratch::new();
    folder.write("lags.csv", (0..12).fold("lag,loss_liability\n".to_owned(), |rows, lag| format!("{rows}{lag},1\n")));
    folder.type_in("run alae-reserves/year-end --table liabilities=lags.csv").succeeds().says("past every age");
    let selections: String = (1..=10).map(|year| format!("{},volume,1.0{}\n", 12 * year, 20 - year)).collect();
    folder.write("selections.csv", format!("age,selected_average,override_factor\n{selections}"));
    let with_tail = folder.type_in("run triangle-reserving/chain-ladder --table selections=selections.csv");
    with_tail.succeeds().says("where it would be ignored");
}
