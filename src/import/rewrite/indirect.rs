//! `INDIRECT` of text that constants settle.

use crate::format::general;
use crate::ir::ErrorKind;
use crate::xlsx::formula::{ACROSS, ARRAY, DOWN, Edge, Formula, Point, Value, Workbook, parse};
use crate::xlsx::{Address, COLUMNS, ROWS, on_sheet};

/// Puts references in place of `INDIRECT`. Where a cell gave the address, the result is `#REF!` if that cell changes.
pub fn resolved(book: &Workbook, formula: &Formula, sheet: usize, host: Point) -> Formula {
    if let Some([inner, corner @ ..]) = formula.operands_of(ARRAY) {
        return Formula::apply(ARRAY, [&[resolved(book, inner, sheet, host)], corner].concat());
    }
    let mut guards = Vec::new();
    let plain = formula.replaced(&mut |part| {
        let ([address] | [address, Formula::Boolean(true)]) = part.operands_of("INDIRECT")? else { return None };
        let text = text_of(book, address, host)?;
        let target = match parse(&text, sheet, host, &book.outline) {
            target @ Formula::Reference(_) => target.with_edges(|edge| Edge::fixed(edge.from(host))),
            Formula::Name(_) | Formula::Error(_) => Formula::Error(ErrorKind::Ref),
            _ => return None,
        };
        for &cell in address.references() {
            let saved = match book.grids[cell.sheet].get(cell.from(host).first()).map(|cell| &cell.value) {
                Some(Value::Number(number)) => Formula::number(*number),
                Some(Value::Text(text)) => Formula::Text(text.to_string()),
                _ => continue,
            };
            guards.push(Formula::apply("=", [Formula::Reference(cell), saved]));
        }
        Some(target)
    });
    let guarded = |formula, guard| Formula::apply("IF", [guard, formula, Formula::Error(ErrorKind::Ref)]);
    guards.into_iter().fold(plain, guarded)
}

fn text_of(book: &Workbook, formula: &Formula, host: Point) -> Option<String> {
    let number = |operand: &Formula| text_of(book, operand, host)?.parse::<f64>().ok();
    match formula {
        Formula::Text(text) => Some(text.clone()),
        Formula::Number(bits) => Some(general(f64::from_bits(*bits))),
        Formula::Reference(reference) if reference.is_one_cell() => {
            let cell =
                book.grids[reference.sheet].get(reference.from(host).first()).filter(|cell| cell.formula.is_none())?;
            cell.value.text().map(String::from).or_else(|| cell.value.number().map(general))
        }
        Formula::Apply(name, operands) => match (name.as_str(), operands.as_slice()) {
            ("&" | "CONCAT" | "CONCATENATE", _) => {
                operands.iter().map(|operand| text_of(book, operand, host)).collect()
            }
            ("+", [a, b]) => Some(general(number(a)? + number(b)?)),
            ("-", [a, b]) => Some(general(number(a)? - number(b)?)),
            ("ROW", []) => Some((host[DOWN] + 1).to_string()),
            ("COLUMN", []) => Some((host[ACROSS] + 1).to_string()),
            ("ADDRESS", [row, column, rest @ ..]) => {
                let place =
                    |operand, count: u32| (number(operand)? as u32).checked_sub(1).filter(|&place| place < count);
                let cell = Address::new(place(row, ROWS)?, place(column, COLUMNS)?);
                match rest {
                    [_, _, sheet] => Some(on_sheet(&text_of(book, sheet, host)?, cell)),
                    _ => Some(cell.to_string()),
                }
            }
            _ => None,
        },
        _ => None,
    }
}
