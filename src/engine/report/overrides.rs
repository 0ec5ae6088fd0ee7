//! Overrides that were made for a computed value which has since moved.

use super::sources::Reader;
use super::trace::with_wide_reductions;
use super::{cell_name, shown};
use crate::diagnostic::Diagnostic;
use crate::engine::{Instance, Options};
use crate::ir::{NodeId, Op, Override, Owner, Type, cell};

/// A warning for each override that `wanted` depends on, and whose computed value has left `was`.
pub fn stale_overrides(instance: &Instance, wanted: &[NodeId], options: &Options) -> Vec<Diagnostic> {
    let program = &instance.program;
    let is_watched =
        |judgement: &Override| judgement.was.is_some() && program[judgement.value].owner != Owner::Scenario;
    if !program.overrides.iter().any(is_watched) {
        return Vec::new();
    }
    let is_read = program.upstream(wanted.iter().copied());
    let watched = (0..program.overrides.len())
        .filter(|&index| is_watched(&program.overrides[index]) && is_read[program.overrides[index].cases.index()]);
    let roots: Vec<NodeId> = watched.clone().map(|index| program.overrides[index].cases).collect();
    let instance = with_wide_reductions(instance, &roots, options);
    let mut reader = Reader::new(&instance);
    watched.filter_map(|index| stale(&mut reader, index)).collect()
}

fn stale(reader: &mut Reader, index: usize) -> Option<Diagnostic> {
    let (instance, program) = (reader.instance, &reader.instance.program);
    let judgement = &program.overrides[index];
    let (was, node) = (judgement.was.as_ref()?, &program[judgement.cases]);
    let Op::Cases { cases, otherwise: Some(computed) } = &node.op else { return None };
    // Inside a solve the computed value has no cells of its own.
    if program.open_binders().contains_key(computed) {
        return None;
    }
    let (ty, text) = (program[*computed].ty, was.value.trim());
    let expected = match text {
        _ if text.eq_ignore_ascii_case("blank") => Some(cell::BLANK),
        _ if text.starts_with('#') => cell::ErrorKind::parse(text).map(cell::ErrorKind::cell),
        _ => cell::parse(text, ty, instance.texts()),
    };
    let Some(expected) = expected else {
        return Some(
            Diagnostic::warning(format!("`was` should be {}, and `{text}` is not", ty.describe())).at(&was.span),
        );
    };
    let has_stayed = |now: f64| match ty {
        _ if now.is_nan() || expected.is_nan() => cell::same(now, expected),
        Type::Text => instance.texts().compare(now, expected).is_eq(),
        Type::Number => (now - expected).abs() <= half_unit(text) + cell::NEAR * expected.abs(),
        _ => now == expected,
    };

    let at = &instance.cases[&judgement.cases][cases.iter().position(|case| case.judgement == Some(index))?];
    let mut point = instance.origin();
    at.iter().for_each(|&(dim, position)| point[dim] = position);
    let free = node.shape.without(&at.iter().map(|&(dim, _)| dim).collect::<Vec<_>>());
    let now = (0..instance.size(&free)).find_map(|offset| {
        instance.move_to(&free, offset, &mut point);
        Some(reader.get(*computed, &point)).filter(|&now| !has_stayed(now))
    })?;
    let (name, now) = (cell_name(instance, program[judgement.value].node, &point), shown(instance, *computed, now));
    let warning =
        Diagnostic::warning(format!("{name} was {text} when it was overridden, and is now computed as {now}"));
    Some(warning.at(&was.span).hint("review the override, and then bring `was` up to date"))
}

/// Half a unit of the last digit of a number as it is written: 0.005 for `1.31`, 0.0005 for `12.5%`.
pub fn half_unit(number: &str) -> f64 {
    let (number, shift) = number.strip_suffix('%').map_or((number, 0), |number| (number.trim_end(), 2));
    let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    0.5 * 10f64.powf(exponent.parse().unwrap_or(0.0) - (decimals + shift) as f64)
}
