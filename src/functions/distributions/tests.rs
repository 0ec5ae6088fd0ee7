use crate::functions::{self, Body, Presence, call_named};
use crate::ir::Texts;

/// Made by `tests/data/distributions.py`.
const REFERENCE: &str = include_str!("../../../tests/data/distributions.csv");

#[test]
fn distributions_match_the_reference_in_both_tails() {
    let mismatch = |line: &str| {
        let (name, numbers) = line.split_once(',').unwrap();
        let numbers: Vec<f64> = numbers.split([',', ' ']).map(|number| number.trim().parse().unwrap()).collect();
        let (expected, arguments) = numbers.split_last().unwrap();
        let found = call_named(name, arguments);
        ((found - expected).abs() > 1e-10 * expected.abs() || found.is_nan())
            .then(|| format!("{line}: found {found:e}"))
    };
    let mismatches: Vec<String> = REFERENCE.lines().skip(1).filter_map(mismatch).collect();
    assert!(REFERENCE.lines().count() > 1000 && mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn no_argument_makes_a_function_panic_or_hang() {
    const AWKWARD: [f64; 12] = [-1e300, -1.0, 0.0, 1e-300, 1e-9, 0.5, 1.0, 2.0, 45_000.0, 46_000.0, 1e18, 1e300];
    let (texts, mut stream) = (Texts::default(), functions::random::Stream::new(1.0));
    let primitives = functions::families().iter().flat_map(|family| family.primitives);
    for primitive in primitives.filter(|primitive| matches!(primitive.body, Body::Cell(_) | Body::Draw(_))) {
        let repeats = primitive.parameters.iter().any(|parameter| parameter.presence == Presence::Repeats);
        let count = primitive.parameters.len() + usize::from(repeats || matches!(primitive.body, Body::Draw(_)));
        for _ in 0..150 {
            let arguments: Vec<f64> = (0..count).map(|_| AWKWARD[(stream.uniform() * 12.0) as usize]).collect();
            let cell = functions::call(primitive, &arguments, &texts);
            assert!(!cell.is_infinite(), "{}{arguments:?}", primitive.name);
        }
    }
}
