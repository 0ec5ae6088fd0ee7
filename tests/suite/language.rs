//! What formulas mean, on small models whose answers can be worked by hand.

use crate::harness::{Scratch, assert_close, cells, refusal, run};

/// The cells of a formula, with `i` = 1, 2, 3, 4, its copy `j`, and `x` = 4, 1, 3, 8 by `i`.
#[track_caller]
fn of(formula: &str) -> String {
    let model = format!(
        "dimensions:\n  j: i\ntables:\n  data:\n    by: [i]\n    columns: [x]\n    rows: |\n      i,x\n      1,4\n      2,1\n      \
         3,3\n      4,8\nformulas:\n  result: >\n    {formula}\n"
    );
    run(&model).cells().texts("result").join(", ")
}

#[test]
fn local_ranges_follow_each_cells_own_ends() {
    assert_eq!(of("SUM(k over k in RANGE(1, x))"), "10, 1, 6, 36");
    assert_eq!(of("SUM(k over k in RANGE(i, x))"), "10, 0, 3, 30");
    assert_eq!(of("SUM(k over k in RANGE(i, 7, 2))"), "16, 12, 15, 10");
    assert_eq!(of("SUM(k over k in RANGE(i / 4, 2))"), "1.5, 2, 2.5, 3");
    assert_eq!(of("SUM(k over k in RANGE(3, i, -1))"), "6, 5, 3, 0");
    assert_eq!(of("SUM(1 over a in RANGE(1, i), b in RANGE(1, a))"), "1, 3, 6, 10");
}

#[test]
fn a_range_with_a_blank_or_failed_end_is_not_zero() {
    assert_eq!(of("IFBLANK(SUM(k over k in RANGE(1, PREV(x over i))), -1)"), "-1, 10, 1, 6");
    assert_eq!(of("SUM(k over k in RANGE(1, 1 / (MIN(x over i) - 1)))"), "#DIV/0!");
}

#[test]
fn groups_take_their_own_label_inside_the_call() {
    assert_eq!(of("SUM(x * j over i by j = MIN(i, 2))"), "4, 24, 0, 0");
    assert_eq!(of("SUM(x over i by i = MIN(i, 2))"), "4, 12, 0, 0");
    assert_eq!(of("MEDIAN(x over i by j = MIN(i, 2))"), "4, 3");
    assert_eq!(of("MEDIAN(x over i by j = i + 1)[j = 2]"), "#N/A");
}

#[test]
fn a_single_argument_may_have_the_dimension_that_a_call_works_along() {
    assert_eq!(of("SMALL(x, i over i)"), "1, 3, 4, 8");
    assert_eq!(of("INTERPOLATE(x, i, MIN(i + 0.5, 4) over i)"), "2.5, 2, 5.5, 8");
    assert_eq!(of("ROUND(ROOT(r, SUM(r * x over i) - 16 * i, 0, 10), 9)"), "1, 2, 3, 4");
}

#[test]
fn positions_count_from_either_end() {
    assert_eq!(of("POSITION(over i descending)"), "4, 3, 2, 1");
    assert_eq!(of("POSITION(over i descending where x > 1)"), "3, 2, 1");
    assert_eq!(of("CUMSUM(x over i where x > 3)"), "4, 4, 4, 12");
    assert_eq!(of("FIRST(x over i descending)"), "8");
}

#[test]
fn unlike_periods_are_not_compared() {
    let model = |formula: &str| {
        format!(
            "inputs: {{valued: 2024Q1}}\ndimensions:\n  quarter: RANGE(\"2023Q4\", \"2024Q2\")\n  \
             month: RANGE(\"2023-12\", \"2024-02\")\nformulas:\n  paid: POSITION(over quarter)\n  \
             due: PREV(due over month else valued) + 1\n  result: >\n    {formula}\n"
        )
    };
    for (formula, sides) in [
        ("SUM(paid over quarter where quarter = month)", "quarters with months"),
        ("IF(month <> due, 1, 0)", "months with quarters"),
        ("valued = \"2024-01\"", "quarters with months"),
        ("MAX(valued, MAX(month))", "quarters with months"),
        ("MIN(quarter, 2024)", "quarters with years"),
        ("paid[quarter = PERIOD(DATE(2024, 1, 1), 1) else 0]", "months with quarters"),
        ("paid[quarter = YEAR(month) else 0]", "years with quarters"),
    ] {
        run(&model(formula)).exits(2).says(&format!("error: this compares {sides}"));
    }
    let converted = cells(&model("SUM(paid over quarter where quarter = PERIOD(PERIOD.START(month), 3))"));
    assert_eq!(converted.numbers("result"), [1.0, 2.0, 2.0]);
    let guarded = run(&model("IF(PERIOD.MONTHS(valued) = 1, valued = \"2024-03\", valued = \"2024Q1\")")).succeeds();
    assert_eq!(guarded.says("warning: this compares").cells().texts("result"), ["TRUE"]);
}

#[test]
fn labels_may_mix_periods_and_are_said_to_be_out_of_order() {
    let with_year = |year| {
        run(&format!(
            "tables:\n  data:\n    by: [period]\n    columns: [paid]\n    rows: |\n      period,paid\n      {year},1\n      \
             2024Q1,2\nformulas:\n  first: SUM(paid over period where period = \"2024Q1\")\n"
        ))
    };
    let in_order = with_year(2023).succeeds();
    assert_eq!((in_order.cells().number("first", ""), in_order.stderr.as_str()), (2.0, ""));
    with_year(2025).succeeds().says("in `period`, 2025 comes before 2024Q1");
}

#[test]
fn dates_and_periods_keep_their_types() {
    let found = cells(
        "dimensions:\n  quarter: RANGE(\"2023Q3\", \"2024Q1\")\nformulas:\n  next: quarter + 1\n  \
         year: YEAR(quarter)\n  late: quarter >= \"2023Q4\"\n  due: PREV(due over quarter else DATE(2024, 1, 1)) + 30\n",
    );
    assert_eq!(found.texts("next"), ["2023Q4", "2024Q1", "2024Q2"]);
    assert_eq!(found.texts("year"), ["2023", "2023", "2024"]);
    assert_eq!(found.texts("late"), ["FALSE", "TRUE", "TRUE"]);
    assert_eq!(found.texts("due"), ["2024-01-31", "2024-03-01", "2024-03-31"]);
    assert_eq!(of("PERIOD(DATE(2019, 2, 1), 3) >= 2020"), "#VALUE!");
    assert!(refusal("formulas:\n  d: DATE(2021, 1, 1)\n  late: d > 2020-12-31\n").contains("date"));
}

#[test]
fn a_functions_dimensions_are_fresh_at_each_call() {
    let found = cells(
        "dimensions:\n  t: [1, 2]\nfunctions:\n  SCALED(a[t], k over t): SUM(a * k over t)\n  \
         RUNNING(a[t], k over t): CUMSUM(a * k over t)\n  TOTAL(a[t], include[t] = TRUE over t): SUM(a over t where include)\n\
         formulas:\n  summed: SCALED(t, 10 * t over t)\n  kept: RUNNING(t, 10 * t over t)\n  flat: SCALED(5, 1 over t)\n  \
         some: TOTAL(10 * t over t where t > 1)\n",
    );
    assert_eq!(found.numbers("summed"), [30.0, 60.0]);
    assert_eq!(found.numbers("kept"), [10.0, 60.0]);
    assert_eq!(found.numbers("flat"), [10.0]);
    assert_eq!(found.numbers("some"), [20.0]);
}

#[test]
fn the_users_function_hides_a_built_in_one_from_the_user_alone() {
    let found = cells(
        "functions:\n  TIME_IN_YEARS(date): 7\nformulas:\n  own: TIME_IN_YEARS(1)\n  \
         trend: TREND_FACTOR(10%, DATE(2020, 1, 1), DATE(2021, 1, 1))\n",
    );
    assert_eq!(found.number("own", ""), 7.0);
    assert_close(found.number("trend", ""), 1.1, 1e-12);
}

#[test]
fn panjer_recursion_gives_a_poisson_count_of_unit_claims() {
    let found = cells(
        "dimensions:\n  s: RANGE(0, 6)\nformulas:\n  f: s = 1\n  \
         density: IF(s = 0, EXP(-2), SUM(2 * j / s * f[s = j] * density[s - j] over j in RANGE(1, s)))\n",
    );
    assert_close(found.number("density", "s=4"), (-2f64).exp() * 16.0 / 24.0, 1e-15);
}

const PART: &str = "dimensions:\n  t: RANGE(1, years)\ninputs:\n  years: {value: 9, default: 2, max: 5}\n  rate: 99\n\
    formulas:\n  flow: rate * t\n  total: SUM(flow over t)\n";

fn with_part(model: &str) -> crate::harness::Outcome {
    let folder = Scratch::with_model(model);
    folder.write("part.yaml", PART);
    folder.tontine(&["run", "model.yaml", "--format", "csv"])
}

#[test]
fn a_component_takes_with_then_the_callers_value_then_its_default() {
    let model = "inputs: {rate: 2}\nuse:\n  a: {model: ./part.yaml}\n  b: {model: ./part.yaml, with: {rate: 10, years: 3}}\n  \
        c: {model: ./part.yaml, with: {flow: 1 + 0 * c.t}}\nformulas:\n  first: a.total\n  second: b.total\n  third: c.total\n";
    let found = with_part(model).succeeds().cells();
    assert_eq!(["first", "second", "third"].map(|name| found.number(name, "")), [6.0, 60.0, 2.0]);
}

#[test]
fn a_components_example_never_carries_over_and_its_limits_do() {
    with_part("use:\n  a: {model: ./part.yaml}\nformulas:\n  x: a.total\n")
        .exits(2)
        .says("needs a value for its input `rate`");
    with_part("use:\n  a: {model: ./part.yaml, with: {rate: 1, years: 6}}\nformulas:\n  x: a.total\n")
        .exits(1)
        .says("a.years <= 5");
}

#[test]
fn two_components_dimensions_are_not_mixed_in_silence() {
    let uses = |with: &str| {
        format!("inputs: {{rate: 2}}\nuse:\n  a: {{model: ./part.yaml{with}}}\n  b: {{model: ./part.yaml{with}}}\n")
    };
    with_part(&(uses("") + "formulas:\n  x: a.flow + b.flow\n")).exits(2).says("runs along both `a.t` and `b.t`");
    let shared = uses(", with: {t: t}") + "dimensions:\n  t: [1, 2, 3]\nformulas:\n  x: a.flow + b.flow\n";
    assert_eq!(with_part(&shared).succeeds().cells().numbers("x"), [4.0, 8.0, 12.0]);
}

#[test]
fn overrides_reach_inputs_recurrences_and_components() {
    let model = "inputs: {rate: 2}\nuse:\n  a: {model: ./part.yaml}\nformulas:\n  total: a.total\n  \
        running: PREV(running over t else 0) + 1\noverrides:\n  - {output: rate, value: 3}\n  \
        - {output: a.flow, at: t=2, value: a.flow * 10}\n  - {output: running, at: t=1, value: 5}\n";
    let found = with_part(model).succeeds().cells();
    assert_eq!(found.number("total", ""), 63.0);
    assert_eq!(found.numbers("running"), [5.0, 6.0]);
}

#[test]
fn scenarios_build_on_each_other_and_may_change_a_range() {
    let model = "dimensions:\n  t: RANGE(1, years)\ninputs: {years: 2, rate: 1}\nformulas:\n  total: SUM(rate * t over t)\n  \
        doubled: up.total\n  longer: long.total\nscenarios:\n  up: {rate: rate * 2}\n  long: {from: up, rate: rate + 1, years: 3}\n";
    let found = cells(model);
    assert_eq!(["total", "doubled", "longer"].map(|name| found.number(name, "")), [3.0, 6.0, 18.0]);
    let alone = Scratch::with_model(model).tontine(&[
        "run",
        "model.yaml",
        "--scenario",
        "long",
        "--only",
        "total",
        "--format",
        "csv",
    ]);
    assert_eq!(alone.cells().number("total", ""), 18.0);
}

#[test]
fn a_month_without_quotes_is_no_subtraction_where_a_period_is_expected() {
    let found = cells(
        "dimensions:\n  month: RANGE(2024-05, 2024-10)\n  year: RANGE(2024-02, 2024)\ninputs: {close: 2024-03}\n\
         formulas:\n  n: POSITION(month)\n  june: n[month = 2024-06]\n  late: COUNT(n over month where month > 2024-08)\n  \
         moved: later.close\n  chosen: IF(june = 2, 2024-11, close)\n  booked: close\n  years: COUNT(year)\n\
         scenarios: {later: {close: 2024-06}}\noverrides: [{output: booked, value: 2024-12}]\n",
    );
    let found = ["june", "late", "moved", "chosen", "booked", "years"].map(|name| found.texts(name)[0]);
    assert_eq!(found, ["2", "2", "2024-06", "2024-11", "2024-12", "3"]);
    run("formulas: {x: 2024-06}").succeeds().says("looks like a month, but is worked out as 2018");
    assert_eq!(run("formulas: {x: 2024 - 06, y: 5000-10}").succeeds().stderr, "");
}

#[test]
fn what_follows_a_date_is_not_dropped() {
    assert!(refusal("formulas: {x: 2024-1-1+1}").contains("looks like a date"));
}

#[test]
fn a_change_that_would_have_no_effect_is_reported() {
    let scratch = Scratch::new();
    scratch.write("rates.csv", "k,rate\n1,2\n");
    let table = "{by: [k], columns: {rate: {default: 1}}, file: rates.csv}";
    let part = format!("tables: {{a: {table}, b: {table}}}\nformulas: {{x: a.rate + b.rate}}\n");
    scratch.write("part.yaml", &part);
    for model in [
        format!("{part}scenarios: {{double: {{rate: 4}}}}"),
        "dimensions: {k: [1]}\nuse: {part: {model: ./part.yaml, with: {rate: 4}}}".into(),
    ] {
        scratch.write("model.yaml", model);
        scratch.type_in("run model.yaml").exits(2).says("say which of `a.rate` and `b.rate`");
    }
    scratch.write("model.yaml", "dimensions: {k: [1], j: [1, 2]}\nuse: {part: {model: ./part.yaml, with: {a.k: j, a.rate: j}}}\nformulas: {n: COUNT(part.x over j), last: 'part.a.rate[part.k = 2]'}");
    assert_eq!(scratch.type_in("run model.yaml --format csv").succeeds().cells().numbers("last"), [2.0]);

    let model = "inputs: {unit: 1}\nformulas: {x: 5 * unit, y: big.x}\nscenarios:\n  big: ";
    run(&format!("{model}{{unit: 1000}}")).succeeds().says("leaves the model's `unit` as it is");
    let outcome = run(&format!("{model}{{unit: dollars, with: {{unit: 1000}}}}"));
    assert_eq!((outcome.cells().numbers("y"), outcome.stderr.as_str()), (vec![5000.0], ""));
}

#[test]
fn an_override_of_a_scenarios_value_does_not_fall_on_the_models() {
    let model = "inputs: {a: 1, b: 2}\nscenarios: {s: {a: 5}}\noverrides: [{output: s.b, value: 100}]";
    assert!(refusal(model).contains("unknown value `s.b`"));
}

#[test]
fn a_scenario_and_the_one_it_builds_on_draw_apart() {
    let found = cells(
        "inputs: {a: 0}\nformulas: {first: s.a, second: t.a - s.a}\n\
         scenarios: {s: {a: a + RAND()}, t: {from: s, a: a + RAND()}}",
    );
    let [first, second] = ["first", "second"].map(|name| found.number(name, ""));
    assert!((first - second).abs() > 1e-6 && (0.0..1.0).contains(&second));
}

#[test]
fn a_saved_run_is_blank_where_it_lacks_a_label() {
    let folder = Scratch::with_model(
        "dimensions:\n  origin: [2023, 2024]\nuse:\n  before: {results: booked.csv}\nformulas:\n  \
         movement: 100 - IFBLANK(before.ultimate, 0)\n  change: 200 - before.total\n",
    );
    folder.write("booked.csv", "output,at,value\nultimate,origin=2022,70\nultimate,origin=2023,90\ntotal,,160\n");
    let found = folder.tontine(&["run", "model.yaml", "--format", "csv"]).succeeds().cells();
    assert_eq!(found.numbers("movement"), [10.0, 100.0]);
    assert_eq!(found.number("change", ""), 40.0);
}

#[test]
fn solves_go_through_the_graph_and_nest() {
    let found = cells(
        "dimensions:\n  policy: [1, 2]\n  t: [1, 2]\nformulas:\n  fund: PREV(fund over t else 0) * 2 + premium\n  \
         premium:\n    solve: LAST(fund over t) = 30 * policy\n    between: [0, 100]\n  \
         a:\n    solve: a + b = 10\n    between: [-100, 100]\n  b:\n    solve: a - 2 * b = 1\n    between: [-200, 200]\n",
    );
    assert_close(found.number("premium", "policy=2"), 20.0, 1e-10);
    assert_close(found.number("fund", "policy=1;t=2"), 30.0, 1e-10);
    assert_close(found.number("a", ""), 7.0, 1e-9);
    assert_close(found.number("b", ""), 3.0, 1e-9);
    let tied = "dimensions:\n  t: [1, 2]\nformulas:\n  x:\n    solve: x + SUM(x over t) = t\n    between: [-9, 9]\n";
    assert!(refusal(tied).contains("depend on each other along `t`"));
}

#[test]
fn an_optimiser_has_a_problem_for_each_cell_of_its_objective() {
    let found = cells(
        "dimensions:\n  budget: [4, 8]\n  line: [1, 3]\nformulas:\n  weight:\n    minimize: SUM(line * weight^2 over line)\n    \
         by: [line, budget]\n    start: 1\n    subject_to:\n      - SUM(weight over line) = budget\n",
    );
    assert_close(found.number("weight", "budget=4;line=1"), 3.0, 1e-6);
    assert_close(found.number("weight", "budget=8;line=3"), 2.0, 1e-6);
}

#[test]
fn a_draw_is_fresh_for_each_cell_and_survives_unrelated_edits() {
    let model = |extra: &str, last: u32| {
        format!(
            "dimensions:\n  sim: RANGE(1, {last})\nfunctions:\n  NOISY(x): x + RAND()\nformulas:\n{extra}  \
             u: NOISY(0 * sim)\n  twice: RAND() - RAND() + 0 * sim\n  spread: STDEV(RAND() over sim)\n"
        )
    };
    let (found, edited) = (cells(&model("", 50)), cells(&model("  other: RAND()\n", 60)));
    assert_eq!(found.numbers("u"), edited.numbers("u")[..50]);
    assert!(found.numbers("u").windows(2).all(|pair| pair[0] != pair[1]));
    assert!(found.numbers("twice").iter().all(|&difference| difference != 0.0));
    assert!(found.number("spread", "") > 0.2);
}

#[test]
fn resampling_takes_each_known_cell_equally_often() {
    let found = cells(
        "dimensions:\n  sim: RANGE(1, 3000)\n  a: [1, 2]\n  b: [1, 2]\nformulas:\n  pool: IF(a + b < 4, 10 * a + b)\n  \
         picked: {formula: 'RAND.PICK(pool over a, b)', by: [sim]}\n  share: IF(KNOWN(pool), AVERAGE(picked = pool over sim))\n",
    );
    let shares = found.numbers("share");
    assert_close(shares.iter().sum(), 1.0, 1e-12);
    assert!(shares.len() == 3 && shares.iter().all(|share| (share - 1.0 / 3.0).abs() < 0.04), "{shares:?}");
}

#[test]
fn a_checks_tolerance_is_for_its_verdict_alone() {
    run("inputs: {n: 2}\nchecks:\n  close: n * (1 + 1e-10) = n\n").succeeds();
    run("inputs: {n: 2}\nchecks:\n  far: n * (1 + 1e-8) = n\n").exits(1);
    run("inputs: {n: 2}\nchecks:\n  chosen: {formula: 'IF(n = 1, n = n, n = 10)', within: 5}\n").exits(1);
}

#[test]
fn a_long_chain_and_a_long_cycle_compile() {
    let chain: String = (1..=3000).map(|step| format!("  x{step}_: x{}_ + 1\n", step - 1)).collect();
    let found = cells(&format!("dimensions:\n  t: [1, 2]\nformulas:\n{chain}  x0_: PREV(x3000_ over t else 0)\n"));
    assert_eq!(found.numbers("x3000_"), [3000.0, 6000.0]);
}
