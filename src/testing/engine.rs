//! The block evaluator on models chosen to reach each of its paths, and on what it promises besides its numbers.

use std::fmt::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::agreement::compare;
use super::random::Dice;
use super::{assert_none, bound};
use crate::engine::{self, Instance, Optimisation, Options, Progress, report};
use crate::run::on_large_stack;

/// Formulas over [`book`], one model in each paragraph. None may need the cell evaluator.
const IN_BLOCKS: &str = "
month: duration + t
year: INT(month / 12)
on_risk: AND(month >= 0, month < term)
death: 1 - (1 - IF(on_risk, rate[age = issue_age + year], 0))^(1 / 12)
lives: IF(t = 0, IF(duration > 0, amount, 0), exposed[t - 1] - deaths[t - 1])
exposed: lives - IF(month = term, lives, 0) + IF(month = 0, amount, 0)
deaths: exposed * death
by_month: SUM(deaths over policy)
result: SUM(SUM((exposed - 50 * deaths - IF(year = 0, exposed / 3, 0)) * 1.003^-t over t) over policy)

lives: PREV(IF(t + duration < term, lives * 0.9, 0) over t else amount)
late: SUM(lives + (t = 38) * issue_age over t)
result: SUM(lives * rate[age = issue_age + INT(t / 4)] over t)

lives: PREV(IF(t < term / 2, lives, 0) over t else amount)
result: SUM(lives / (t - 30 - MOD(issue_age, 20)) over t)

lives: PREV(IF(t < term / 2, lives, 0) over t else amount)
result: SUM(IF(t + duration < 45, lives) over t) + MAX(lives - 1 + t over t)

failing: IF(t + duration = 30, IF(issue_age > 25, 1 / 0, SQRT(-amount)), amount)
result: SUM(failing over policy)

stake: PREV(stake * (1 + bonus) over t else amount)
bonus: 1 / (10 + SUM(IF(t < term, stake, 0) over policy))
share: stake / SUM(stake over policy)
result: SUM(share^2 over t)

reserve: IF(t < term, amount + reserve[t + 1 else 0] / 1.01, 0)
lives: PREV(lives * 0.99 over t else 1)
result: SUM(lives * (reserve - reserve[t + 2 else 0]) over t)

flow: amount * EXP(-t / (20 + issue_age))
weight: SUM(flow over policy, t)
result: SUM(MAX(flow - weight / 5000, 0) over t)

density: IF(t = 0, 0.1, SUM((0.2 + j / t) * 0.5^j * density[t - j] over j in RANGE(1, t)))
window: SUM(density[t = u] over u where AND(u > t - 4, u <= t))
result: SUM(amount * u over u where u < IF(duration > 0, duration))

result: IF(t = 39, amount, result[t = MIN(39, t + 1 + MOD(issue_age + t, 3))] / 2 + 1)

result: IF(t = 0, 1, MEDIAN(result[t = u] over u where u < t) + IFERROR(result[t = 0], 5) / (1 + t))

result: IF(t = 0, u, IF(u = 39, t, result[t - 1] / 2 + result[u + 1] / 3))

result: SUM(amount * t over policy, t by t = MOD(t + issue_age, 40), age = issue_age)

result: SUM(amount over policy where t > 3 by age = issue_age + t)

result: ROOT(r, SUM(IF(t < term, (1 + r)^-t, 0) over t) - 2 - amount / 9, 0, 2)

weight: {minimize: 'SUM((weight - rate * 5)^2 over age where age < 23) + SUM(weight^2 over age)', by: [age], start: 0.1}
result: ROUND(SUM(weight over age), 3)
";

/// Policies whose conditions turn at different steps, some of them after a late start.
fn book(policies: usize, formulas: &str) -> String {
    let mut dice = Dice(policies as u64);
    let mut yaml = "dimensions:\n  t: RANGE(0, 39)\n  u: t\ntables:\n  ages:\n    by: [age]\n".to_owned();
    yaml += "    columns: [rate]\n    rows: |\n      age, rate\n";
    (20..34).for_each(|age| writeln!(yaml, "      {age}, 0.0{age}").unwrap());
    yaml += "  policies:\n    by: [policy]\n    columns: [issue_age, term, duration, amount]\n    rows: |\n";
    yaml += "      policy, issue_age, term, duration, amount\n";
    for policy in 1..=policies {
        let (age, term, duration) = (20 + dice.below(9), 12 + 12 * dice.below(2), 5 * dice.below(4) as i32 - 5);
        writeln!(yaml, "      {policy}, {age}, {term}, {duration}, {}.5", dice.below(9)).unwrap();
    }
    formulas.lines().fold(yaml + "formulas:\n", |yaml, line| yaml + "  " + line + "\n")
}

/// The instance with `result` computed, or else the message.
fn evaluated(yaml: &str, options: &Options) -> Result<Instance, String> {
    let mut instance = bound(yaml).unwrap().instance;
    let node = instance.program[instance.program.value_named("result").unwrap()].node;
    let outcome = engine::evaluate(&mut instance, &[node], options);
    outcome.map_err(|stop| report::stopped(&instance, stop).to_string()).map(|()| instance)
}

fn result(instance: &Instance) -> &[f64] {
    &instance.arrays[&instance.program[instance.program.value_named("result").unwrap()].node]
}

fn watched(yaml: &str, options: Options) -> Vec<f64> {
    let shares = Arc::new(Mutex::new(Vec::new()));
    let told = shares.clone();
    let progress = Some(Progress::new(move |share| told.lock().unwrap().push(share)));
    evaluated(yaml, &Options { progress, ..options }).unwrap();
    shares.lock().unwrap().clone()
}

#[test]
fn chosen_models_agree_with_each_optimisation_off() {
    let mut failures = Vec::new();
    for (formulas, seed) in IN_BLOCKS.trim().split("\n\n").zip(0..) {
        let outcome = on_large_stack(|| compare(&bound(&book(60, formulas))?, seed, &Optimisation::ALL));
        match outcome {
            Ok(comparison) if !comparison.fell_back => {}
            Ok(_) => failures.push(format!("it fell to the cell evaluator\n{formulas}")),
            Err(what) => failures.push(format!("{what}\n{formulas}")),
        }
    }
    assert_none(&failures);
}

#[test]
fn a_recurrence_in_no_order_falls_to_the_cell_evaluator_and_says_so() {
    let formulas = "hops: IF(t = 20, 0, hops[t = IF(t < 20, t + 1, t - 1)] + 1)\nresult: SUM(hops over t)";
    let instance = evaluated(&book(3, formulas), &Options::default()).unwrap();
    assert_eq!(result(&instance), [400.0]);
    assert_eq!(instance.fallbacks, ["`hops` is computed cell by cell: no dimension puts its recurrence in order"]);
}

#[test]
fn a_circle_is_found_even_behind_iferror() {
    let formulas = "result: IF(t = 0, 1, IFERROR(result[t = IF(t = 7, 7, t - 1)], 0))";
    let message = evaluated(&book(3, formulas), &Options::default()).unwrap_err();
    assert!(message.contains("depends on itself") && message.contains("t = 7"), "{message}");
}

#[test]
fn memory_follows_what_is_asked_for() {
    // Half of what one value by policy and month would take.
    let options = Options { memory: Some(1_000 * 40 * 4), ..Options::default() };
    let paragraphs: Vec<_> = IN_BLOCKS.trim().split("\n\n").collect();
    evaluated(&book(1_000, paragraphs[0]), &options).unwrap();
    evaluated(&book(1_000, paragraphs[5]), &options).unwrap();
    let unfused = Options { without: vec![Optimisation::FuseLoops], ..options.clone() };
    assert!(evaluated(&book(1_000, paragraphs[0]), &unfused).is_err());

    let two_stages = book(1_000, paragraphs[7]);
    assert!(evaluated(&two_stages, &options).is_err());
    evaluated(&two_stages, &Options { as_if_large: true, ..options }).unwrap();
}

#[test]
fn a_value_too_large_for_memory_is_refused_by_name_and_shape() {
    let yaml = "dimensions: {i: 'RANGE(1, 100000)', j: i, k: i}\nformulas:\n  result: i / j + k\n";
    let message = evaluated(yaml, &Options::default()).unwrap_err();
    let expected =
        "`result` does not fit in memory: it runs along i (100,000) by j (100,000) by k (100,000), and takes 8.0 PB";
    assert!(message.contains(expected), "{message}");
}

#[test]
fn the_working_space_of_a_matrix_function_is_counted() {
    let yaml = "dimensions: {i: 'RANGE(1, 100)', j: i}\nformulas:\n  result: MSOLVE(MIN(i, j), i over i, j)\n";
    let with_room_for = |matrices: usize| Options { memory: Some(matrices * 100 * 100 * 8), ..Options::default() };
    assert!(evaluated(yaml, &with_room_for(4)).unwrap_err().contains("`result` does not fit in memory"));
    evaluated(yaml, &with_room_for(6)).unwrap();
}

#[test]
fn a_run_reports_its_progress_and_can_be_cancelled() {
    let yaml = "dimensions: {t: 'RANGE(1, 5000)'}\nformulas:\n  result: PREV(result over t else 1) / 2 + t\n";
    let shares = watched(yaml, Options::default());
    assert!(shares.is_sorted() && shares[0] < 0.1 && shares[shares.len() - 1] > 0.9, "{shares:?}");

    let cancel = Arc::new(AtomicBool::new(false));
    let flag = cancel.clone();
    let progress = Some(Progress::new(move |share| flag.store(share > 0.5, Ordering::Relaxed)));
    let message = evaluated(yaml, &Options { cancel: Some(cancel), progress, ..Options::default() }).unwrap_err();
    assert!(message.contains("interrupted"), "{message}");
}

#[test]
fn long_chains_and_recurrences_need_no_deep_stack() {
    let mut chain = "dimensions: {t: 'RANGE(1, 3)'}\nformulas:\n  link_0: t\n  result: link_10000\n".to_owned();
    (1..=10_000).for_each(|link| writeln!(chain, "  link_{link}: IF(t = {link}, 0, link_{} + 0.5)", link - 1).unwrap());
    assert_eq!(result(&evaluated(&chain, &Options::default()).unwrap()), [4999.5, 4999.0, 4998.5]);

    let yaml =
        "dimensions: {t: 'RANGE(1, 1000000)'}\nformulas:\n  sum: sum[t - 1 else 0] + t\n  result: MAX(sum over t)\n";
    assert_eq!(result(&evaluated(yaml, &Options::default()).unwrap()), [500_000_500_000.0]);
}
