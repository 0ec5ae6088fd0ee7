//! Excel's functions that are other functions in disguise.

use crate::ir::ErrorKind;
use crate::xlsx::formula::Formula;

/// 1, 2, 3, … in the shape of its operand, which is a row or a column.
pub const COUNTING: &str = "ONE TO N";
/// One text, of a range's cells with a separator between them.
pub const JOINED: &str = "JOINED CELLS";

const SUBTOTALS: [&str; 11] =
    ["AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP"];

pub fn in_other_terms(name: &str, operands: &[Formula]) -> Option<Formula> {
    let call = |name: &str, operands: &[&Formula]| {
        Formula::Apply(name.into(), operands.iter().map(|&part| part.clone()).collect())
    };
    let (not_available, number) = (Formula::Error(ErrorKind::NotAvailable), Formula::number);
    let is_given = |operand: &&Formula| **operand != Formula::Omitted;
    let is_on = |operand: Option<&Formula>| {
        operand.is_some_and(|on| ![Formula::Omitted, Formula::Boolean(false), number(0.0)].contains(on))
    };
    let xs = || operands.get(1).filter(is_given).cloned().unwrap_or_else(|| call(COUNTING, &[&operands[0]]));
    let has_constant = |at: usize| operands.get(at).filter(is_given).is_none() || is_on(operands.get(at));
    let square = |operand: &Formula| call("^", &[operand, &number(2.0)]);
    Some(match (name, operands) {
        ("TRUE" | "FALSE", []) => Formula::Boolean(name == "TRUE"),
        ("NA", []) => not_available,
        ("CONCATENATE", _) => operands.iter().cloned().reduce(|text, next| Formula::apply("&", [text, next]))?,
        ("CONCAT", _) => {
            let part = |part: &Formula| match part {
                Formula::Reference(cells) if !cells.is_one_cell() => {
                    call(JOINED, &[&Formula::Text(String::new()), part])
                }
                _ => part.clone(),
            };
            Formula::Apply(
                "CONCATENATE".into(),
                [Formula::Text(String::new())].into_iter().chain(operands.iter().map(part)).collect(),
            )
        }
        ("TEXTJOIN", [separator, _, cells]) if is_on(operands.get(1)) => call(JOINED, &[separator, cells]),
        ("IFS", [_, _, ..]) => {
            operands.chunks_exact(2).rev().fold(not_available, |rest, case| call("IF", &[&case[0], &case[1], &rest]))
        }
        ("SWITCH", [key, cases @ ..]) => {
            let otherwise = cases.chunks_exact(2).remainder().first().cloned().unwrap_or(not_available);
            cases
                .chunks_exact(2)
                .rev()
                .fold(otherwise, |rest, case| call("IF", &[&call("=", &[key, &case[0]]), &case[1], &rest]))
        }
        ("ISERR", [value]) => call("AND", &[&call("ISERROR", &[value]), &call("NOT", &[&call("ISNA", &[value])])]),
        ("ISNONTEXT", [value]) => call("NOT", &[&call("ISTEXT", &[value])]),
        ("VALUE" | "NUMBERVALUE", [value @ Formula::Reference(_)]) => call("*", &[value, &number(1.0)]),
        ("HYPERLINK", [.., shown]) => shown.clone(),
        ("SUBTOTAL", [Formula::Number(code), cells @ ..]) => {
            Formula::apply(SUBTOTALS.get((f64::from_bits(*code) as usize % 100).checked_sub(1)?)?, cells)
        }
        ("SUMIF" | "AVERAGEIF", [cells, criterion, rest @ ..]) => {
            call(&format!("{name}S"), &[rest.first().filter(is_given).unwrap_or(cells), cells, criterion])
        }
        ("COUNTIF", [_, _]) => Formula::apply("COUNTIFS", operands),
        ("COUNTBLANK", [cells]) => {
            let size = call("*", &[&call("ROWS", &[cells]), &call("COLUMNS", &[cells])]);
            let is_filled = call("*", &[&call("<>", &[cells, &Formula::Text(String::new())]), &number(1.0)]);
            call("-", &[&size, &call("SUMPRODUCT", &[&is_filled])])
        }
        ("RANK" | "RANK.EQ", [value, cells, ..]) => {
            let ahead = Formula::Text(if is_on(operands.get(2)) { "<" } else { ">" }.into());
            call("+", &[&number(1.0), &call("COUNTIFS", &[cells, &call("&", &[&ahead, value])])])
        }
        ("SUMXMY2", [a, b]) => call("SUMPRODUCT", &[&square(&call("-", &[a, b]))]),
        ("SUMX2MY2", [a, b]) => call("SUMPRODUCT", &[&call("-", &[&square(a), &square(b)])]),
        ("SUMX2PY2", [a, b]) => call("SUMPRODUCT", &[&call("+", &[&square(a), &square(b)])]),
        ("LINEST", [ys, ..]) if has_constant(2) => {
            let line = ["SLOPE", "INTERCEPT"].map(|name| call(name, &[ys, &xs()]));
            Formula::Constants(2, line.into())
        }
        ("LOGEST", [ys, ..]) if has_constant(2) => {
            let line = ["SLOPE", "INTERCEPT"].map(|name| call("EXP", &[&call(name, &[&call("LN", &[ys]), &xs()])]));
            Formula::Constants(2, line.into())
        }
        ("TREND", [ys, ..]) if has_constant(3) => {
            call("FORECAST", &[operands.get(2).filter(is_given).unwrap_or(&xs()), ys, &xs()])
        }
        ("GROWTH", [ys, rest @ ..]) => call("EXP", &[&Formula::apply("TREND", [&[call("LN", &[ys])], rest].concat())]),
        _ => return None,
    })
}
