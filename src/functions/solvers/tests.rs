use std::convert::Infallible;
use std::f64::consts::PI;

use super::{Trial, search};
use crate::functions::Failure;
use crate::ir::cell::is_blank;
use crate::ir::{BLANK, Goal};

type Case = (&'static str, fn(f64) -> f64, f64, f64, f64);

fn assert_all(goal: Goal, tolerance: f64, cases: &[Case]) {
    for &(name, body, low, high, expected) in cases {
        let found = search(goal, low, high, body).unwrap_or_else(|failure| panic!("{name}: {}", failure.why));
        assert!((found - expected).abs() <= tolerance * expected.abs() + 1e-15, "{name}: {found}, not {expected}");
    }
}

#[test]
fn roots_are_found() {
    assert_all(
        Goal::Root,
        1e-12,
        &[
            ("smooth", |x| x * x - 2.0, 0.0, 2.0, 2f64.sqrt()),
            ("ends reversed", |x| x * x - 2.0, 2.0, 0.0, 2f64.sqrt()),
            ("huge at one end", |r| (1.0 + r).powi(-100) - 0.5, -0.99, 10.0, 2f64.powf(0.01) - 1.0),
            ("at zero", |r| 110.0 / (1.0 + r) - 110.0, -0.5, 3.0, 0.0),
            ("tiny units", |x| 1e-30 * (x - 0.3), 0.0, 1.0, 0.3),
            ("vertical", |x| (x * x - 2.0).cbrt(), 0.0, 2.0, 2f64.sqrt()),
            ("undefined at an end", |x| x.ln() + 20.0, 0.0, 5.0, (-20f64).exp()),
            ("just short of a bound", |u| 1.0 / (0.7 - u).sqrt() - 1e4, 0.0, 100.0, 0.7 - 1e-8),
            ("two close together", |x| (x - 3.0) * (x - 3.001), -50.0, 71.0, 3.0),
            ("beyond a pole", |x| 1.0 / (x - 1.1) - 0.2, 0.0, 10.0, 6.1),
        ],
    );
}

#[test]
fn a_straight_line_takes_few_trials() {
    let mut trials = 0;
    let premium = search(Goal::Root, 0.0, 1e5, |premium| {
        trials += 1;
        11.3 * premium - 4567.89
    });
    assert!((premium.unwrap() - 4567.89 / 11.3).abs() < 1e-10 && trials <= 7, "{trials} trials");
}

#[test]
fn what_is_no_root_says_why() {
    let why = |body: fn(f64) -> f64| search(Goal::Root, -1e9, 1e9, body).unwrap_err().why;
    assert!(why(|x| x + if x < 1.0 { -2.0 } else { 2.0 }).ends_with("jumps from -1 to 3 at 1"));
    assert!(why(|x| 1.0 / (x * x * x - 2.0)).contains("jumps"));
    assert!(why(|x| x * x + 1.0).contains("the least residual was 1, at 0"));
    assert!(why(|_| f64::NAN).contains("#NUM! everywhere"));
    assert!(is_blank(search(Goal::Root, 0.0, 1.0, |_| BLANK).unwrap()));
    assert!(is_blank(search(Goal::Root, BLANK, 1.0, |x| x).unwrap()));
}

#[test]
fn integrals_are_accurate() {
    assert_all(
        Goal::Integral,
        2e-9,
        &[
            ("smooth", f64::sin, 0.0, PI, 2.0),
            ("backwards", f64::sin, PI, 0.0, -2.0),
            ("kink", |x| x.min(0.3), 0.0, 1.0, 0.255),
            ("jump beside a cut", |x| f64::from(x < 0.5001), 0.0, 1.0, 0.5001),
            ("staircase", f64::floor, 0.0, 50.5, 1250.0),
            ("singular at zero", |x| x.powf(-0.9), 0.0, 1.0, 10.0),
            ("logarithm", f64::ln, 0.0, 1.0, -1.0),
            ("mass near zero", |x| (-x).exp(), 0.0, 1e9, 1.0),
            ("mass very near zero", |x| 1e7 * (-1e7 * x).exp(), 0.0, 1e9, 1.0),
            ("mass near the start", |x| (1e3 - x).exp(), 1e3, 1e9, 1.0),
            ("both ways", |x| (-x * x).exp(), -1e9, 1e9, PI.sqrt()),
            ("far peak", |x| (-((x - 3.3e6) / 1e3).powi(2)).exp(), 0.0, 1e9, 1e3 * PI.sqrt()),
            ("heavy tail", |x| (1.0 + x).powi(-2), 0.0, 1e9, 1.0 - 1.0 / (1.0 + 1e9)),
            ("nothing", |_| 0.0, 0.0, 1.0, 0.0),
        ],
    );
    assert_all(Goal::Integral, 1e-7, &[("singular at one", |x| (1.0 - x).powf(-0.5), 0.0, 1.0, 2.0)]);
}

#[test]
fn what_has_no_integral_says_why() {
    let why = |body: fn(f64) -> f64| search(Goal::Integral, 0.0, 1.0, body).unwrap_err().why;
    assert!(why(|x| 1.0 / x).contains("does not converge"));
    assert!(why(|x| (0.5 - x).sqrt()).contains("#NUM! at"));
    assert!(why(|x| if x < 0.5 { BLANK } else { x }).contains("blank"));
}

fn free(objective: f64) -> Trial {
    Trial { objective, ..Trial::default() }
}

fn minimise(start: &[f64], evaluate: impl Fn(&[f64]) -> Trial) -> Result<Vec<f64>, Failure> {
    let Ok(result) = super::minimise(start, |unknowns| Ok::<_, Infallible>(evaluate(unknowns)));
    result
}

#[track_caller]
fn assert_minimum(start: &[f64], expected: &[f64], evaluate: impl Fn(&[f64]) -> Trial) {
    let found = minimise(start, evaluate).unwrap();
    let is_near = |(found, expected): (&f64, &f64)| (found - expected).abs() <= 1e-6 * expected.abs();
    assert!(found.iter().zip(expected).all(is_near), "{found:?}, not {expected:?}");
}

#[test]
fn minima_are_found_in_any_units() {
    assert_minimum(&[-1.2, 1.0], &[1.0, 1.0], |x| free((1.0 - x[0]).powi(2) + 100.0 * (x[1] - x[0] * x[0]).powi(2)));
    assert_minimum(&[0.0, 0.0], &[3e6, 0.002], |x| {
        free(1e-9 * ((x[0] / 3e6 - 1.0).powi(2) + (x[1] / 0.002 - 1.0).powi(2)))
    });
    assert_minimum(&[5.0], &[0.01], |x| free(100.0 * x[0] - x[0].ln()));
    assert_minimum(&[0.0, 0.0], &[1.0, 2.0], |x| free((x[0] - 1.0).abs() + 3.0 * (x[1] - 2.0 * x[0]).abs()));
    assert_minimum(&[0.0], &[1.0], |x| free((x[0] * x[0] - 1.0).powi(2)));
}

#[test]
fn constraints_bind() {
    // Problem 71 of Hock and Schittkowski (1981).
    assert_minimum(&[1.0, 5.0, 5.0, 1.0], &[1.0, 4.742_999_6, 3.821_150_0, 1.379_408_3], |x| Trial {
        objective: x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
        equalities: vec![x.iter().map(|x| x * x).sum::<f64>() - 40.0],
        inequalities: x.iter().flat_map(|x| [1.0 - x, x - 5.0]).chain([25.0 - x.iter().product::<f64>()]).collect(),
    });
    // A linear problem, with an equality stated twice and a constraint that is blank.
    assert_minimum(&[0.3, 0.3, 0.3], &[0.6, 0.4, 0.0], |x| Trial {
        objective: 1e8 * (x[0] + 2.0 * x[1] + 3.0 * x[2]),
        equalities: vec![x.iter().sum::<f64>() - 1.0, 2.0 * x.iter().sum::<f64>() - 2.0, BLANK],
        inequalities: x.iter().flat_map(|x| [-x, x - 0.6]).chain([BLANK]).collect(),
    });
}

#[test]
fn the_start_may_be_far_from_the_constraints_and_of_any_size() {
    for size in [0.0, 1e-6, 1e-4, 1e-2, 1.0, 1e2, 1e4, 1e6, 1e8] {
        for unit in [1e-3, 1.0, 10.0, 100.0] {
            let start = [0.2, 0.5, 0.2, 0.9].map(|share| share * size * unit);
            let shares = |objective, x: &[f64]| Trial {
                objective,
                equalities: vec![x.iter().sum::<f64>() - unit],
                inequalities: x.iter().map(|x| -x).collect(),
            };
            assert_minimum(&start, &[0.5, 0.0, 0.25, 0.25].map(|share| share * unit), |x| {
                shares(x.iter().zip([1.25, 0.25, 1.0, 1.0]).map(|(x, aim)| (x / unit - aim).powi(2)).sum(), x)
            });
            if size > 0.0 {
                assert_minimum(&start, &[0.1, 0.2, 0.3, 0.4].map(|share| share * unit), |x| {
                    shares(x.iter().zip([1.0, 2.0, 3.0, 4.0]).map(|(x, count)| -count * x.ln()).sum(), x)
                });
            }
        }
    }
}

#[test]
fn what_has_no_minimum_says_why() {
    let why = |evaluate: fn(&[f64]) -> Trial| minimise(&[1.0], evaluate).unwrap_err().why;
    assert!(why(|x| free(x[0])).contains("without limit"));
    assert!(
        why(|x| Trial { inequalities: vec![2.0 - x[0], x[0] - 1.0], ..free(x[0]) }).contains("meets the constraints")
    );
    assert!(why(|_| free(f64::NAN)).contains("at the start"));
}
