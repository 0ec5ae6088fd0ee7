//! Excel's functions that are other functions in disguise.

use crate::ir::ErrorKind;
use crate::xlsx::Outline;
use crate::xlsx::formula::{ARRAY, Edge, Formula, Reference, parse};

/// 1, 2, 3, … in the shape of its operand, which is a row or a column.
pub const COUNTING: &str = "ONE TO N";
/// One text, of a range's cells with a separator between them.
pub const JOINED: &str = "JOINED CELLS";
/// An array with an empty cell for each error.
pub const WITHOUT_ERRORS: &str = "WITHOUT ERRORS";

/// By the numbers that `AGGREGATE` gives them. `SUBTOTAL` has the first eleven.
const AGGREGATES: [&str; 19] = [
    "AVERAGE",
    "COUNT",
    "COUNTA",
    "MAX",
    "MIN",
    "PRODUCT",
    "STDEV",
    "STDEVP",
    "SUM",
    "VAR",
    "VARP",
    "MEDIAN",
    "MODE",
    "LARGE",
    "SMALL",
    "PERCENTILE",
    "QUARTILE",
    "PERCENTILE.EXC",
    "QUARTILE.EXC",
];
/// From this one on they take one array and a number.
const FIRST_RANKED: usize = 14;

/// Functions that are a formula of their arguments, which stand as A, B, C and so on, with the defaults of the last.
const FORMULAS: [(&str, usize, &[&str], &str); 18] = [
    ("ACCRINTM", 5, &["1000", "0"], "D*C*YEARFRAC(A,B,E)"),
    ("COMBINA", 2, &[], "COMBIN(INT(A)+INT(B)-1,B)"),
    ("COT", 1, &[], "1/TAN(A)"),
    ("DELTA", 2, &["0"], "IF(A=B,1,0)"),
    ("DOLLAR", 2, &["2"], r#"IF(A<0,"($"&FIXED(-A,B)&")","$"&FIXED(A,B))"#),
    ("FISHERINV", 1, &[], "TANH(A)"),
    ("GAUSS", 1, &[], "NORM.S.DIST(A,TRUE)-0.5"),
    ("GESTEP", 2, &["0"], "IF(A>=B,1,0)"),
    ("ISPMT", 4, &[], "D*A*(B/C-1)"),
    ("NETWORKDAYS.INTL", 2, &[], "NETWORKDAYS(A,B)"),
    ("PROB", 4, &["C"], "SUMPRODUCT(B*(A>=C)*(A<=D))"),
    ("RECEIVED", 5, &["0"], "C/(1-D*YEARFRAC(A,B,E))"),
    ("SQRTPI", 1, &[], "SQRT(A*PI())"),
    ("SUMX2MY2", 2, &[], "SUMPRODUCT(A^2-B^2)"),
    ("SUMX2PY2", 2, &[], "SUMPRODUCT(A^2+B^2)"),
    ("SUMXMY2", 2, &[], "SUMPRODUCT((A-B)^2)"),
    ("TBILLPRICE", 3, &[], "100*(1-C*(B-A)/360)"),
    ("TBILLYIELD", 3, &[], "(100-C)/C*360/(B-A)"),
];

pub fn is_given(operand: &&Formula) -> bool {
    **operand != Formula::Omitted
}

/// A switch that is typed into the formula.
pub fn is_on(switch: &Formula) -> Result<bool, String> {
    super::lookups::literal(switch).map(|number| number != 0.0).ok_or_else(|| "one of its switches is computed".into())
}

/// The formula with its arguments for A, B, C and so on.
fn filled_in(formula: &str, arguments: &[Formula]) -> Formula {
    parse(formula, 0, [0, 0], &Outline::default()).replaced(&mut |part| match part {
        Formula::Name(letter) => arguments.get(usize::from(letter.as_bytes()[0] - b'A')).cloned(),
        _ => None,
    })
}

fn as_formula(name: &str, operands: &[Formula]) -> Option<Formula> {
    let &(_, count, defaults, formula) = FORMULAS.iter().find(|entry| entry.0 == name && operands.len() <= entry.1)?;
    let mut arguments = Vec::new();
    for index in 0..count {
        let default = || Some(filled_in(defaults.get((index + defaults.len()).checked_sub(count)?)?, &arguments));
        arguments.push(operands.get(index).filter(is_given).cloned().or_else(default)?);
    }
    Some(filled_in(formula, &arguments))
}

/// `SUMIF` takes as many amounts as it has cells to test, from the first that it is given.
fn sized_like(amounts: &Formula, cells: &Formula) -> Formula {
    let (Formula::Reference(amounts), Formula::Reference(cells)) = (amounts, cells) else { return amounts.clone() };
    let edges = [0, 1].map(|way| {
        let ([first, _], [from, to]) = (amounts.edges[way], cells.edges[way]);
        let slopes = [0, 1].map(|along| first.slopes[along] + to.slopes[along] - from.slopes[along]);
        [first, Edge { base: first.base + to.base - from.base, slopes }]
    });
    Formula::Reference(Reference { edges, ..*amounts })
}

pub fn in_other_terms(name: &str, operands: &[Formula]) -> Option<Formula> {
    let call = |name: &str, operands: &[&Formula]| {
        Formula::Apply(name.into(), operands.iter().map(|&part| part.clone()).collect())
    };
    let (not_available, number) = (Formula::Error(ErrorKind::NotAvailable), Formula::number);
    let is_on = |operand: Option<&Formula>| operand.is_some_and(|switch| is_on(switch) != Ok(false));
    let aggregate = |code: &Formula| AGGREGATES.get((code.literal()? as usize % 100).checked_sub(1)?);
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
        ("TEXTJOIN", [separator, _, texts @ ..]) if is_on(operands.get(1)) => {
            Formula::apply(JOINED, [std::slice::from_ref(separator), texts].concat())
        }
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
        ("SUBTOTAL", [code, cells @ ..]) => Formula::apply(aggregate(code)?, cells),
        ("AGGREGATE", [code, options, rest @ ..]) => {
            let arrays = if code.literal()? as usize >= FIRST_RANKED { 1 } else { rest.len() };
            let skips_errors = options.literal().unwrap_or(0.0) as usize & 2 != 0;
            let operand = |(index, operand): (usize, &Formula)| match index < arrays && skips_errors {
                true => call(WITHOUT_ERRORS, &[operand]),
                false => operand.clone(),
            };
            Formula::apply(aggregate(code)?, rest.iter().enumerate().map(operand).collect::<Vec<_>>())
        }
        ("SUMIF" | "AVERAGEIF", [cells, criterion, rest @ ..]) => {
            let amounts =
                rest.first().filter(is_given).map_or_else(|| cells.clone(), |amounts| sized_like(amounts, cells));
            call(&format!("{name}S"), &[&amounts, cells, criterion])
        }
        ("COUNTIF", [_, _]) => Formula::apply("COUNTIFS", operands),
        ("COUNTBLANK", [_]) => filled_in(r#"ROWS(A)*COLUMNS(A)-SUMPRODUCT(IFERROR(A<>"",TRUE)*1)"#, operands),
        ("RANK" | "RANK.EQ", [_, _, ..]) => {
            let ahead = Formula::Text(if is_on(operands.get(2)) { "<" } else { ">" }.into());
            filled_in("IF(COUNTIFS(B,--A)>0,1+COUNTIFS(B,C&A),NA())", &[&operands[..2], &[ahead]].concat())
        }
        ("SUM" | "AVERAGE" | "MIN" | "MAX" | "MEDIAN" | "PRODUCT", [Formula::Apply(filter, picked)])
            if filter == "FILTER" =>
        {
            let otherwise =
                picked.get(2).map_or(Formula::Error(ErrorKind::Value), |otherwise| call(name, &[otherwise]));
            let fold = filled_in(&format!("IF(OR(B),{name}(IF(B,A)),C)"), &[picked.get(..2)?, &[otherwise]].concat());
            call(ARRAY, &[&fold])
        }
        ("RANK.AVG", [_, _, ..]) => {
            call("+", &[&Formula::apply("RANK", operands), &filled_in("(COUNTIFS(B,A)-1)/2", operands)])
        }
        ("FVSCHEDULE", [amount, _]) => call("*", &[amount, &call(ARRAY, &[&filled_in("PRODUCT(1+B)", operands)])]),
        ("SERIESSUM", [.., coefficients]) if operands.len() == 4 => {
            filled_in("SUMPRODUCT(D*A^(B+C*(E-1)))", &[operands, &[call(COUNTING, &[coefficients])]].concat())
        }
        ("NETWORKDAYS", [_, _, _]) => filled_in(
            "NETWORKDAYS(A,B)-IF(A>B,-1,1)*SUMPRODUCT((C>=MIN(A,B))*(C<=MAX(A,B))*(WEEKDAY(C,2)<6)/COUNTIFS(C,C))",
            operands,
        ),
        ("MATCH", [_, _, order]) if super::lookups::literal(order).is_none() => {
            filled_in("IF(C=0,MATCH(A,B,0),IF(C>0,MATCH(A,B,1),MATCH(A,B,-1)))", operands)
        }
        ("GROWTH", [ys, rest @ ..]) => call("EXP", &[&Formula::apply("TREND", [&[call("LN", &[ys])], rest].concat())]),
        _ => return as_formula(name, operands),
    })
}
