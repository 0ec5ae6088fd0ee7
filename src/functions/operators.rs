//! What each operator gives for one cell.

use crate::ir::cell::{self, boolean, checked, is_blank, is_error};
use crate::ir::{ErrorKind, Operator, Texts, Type};

/// Excel's limit on the length of a cell's text.
pub const LONGEST_TEXT: usize = 32_767;

#[inline]
pub fn apply(operator: Operator, operands: &[f64], texts: &Texts) -> f64 {
    let first = operands[0];
    match operator {
        Operator::IfBlank | Operator::IfError | Operator::IfNa => {
            if falls_back(operator, first) {
                operands[1]
            } else {
                first
            }
        }
        Operator::IsError => boolean(falls_back(Operator::IfError, first)),
        Operator::IsNa => boolean(falls_back(Operator::IfNa, first)),
        Operator::Known => cell::passed_on(operands).map_or(1.0, |status| if is_blank(status) { 0.0 } else { status }),
        _ => cell::passed_on(operands).unwrap_or_else(|| of_known(operator, operands, texts)),
    }
}

/// Whether `IFBLANK`, `IFERROR` or `IFNA` turns to its second operand.
#[inline]
pub fn falls_back(operator: Operator, first: f64) -> bool {
    match operator {
        Operator::IfBlank => is_blank(first),
        Operator::IfError => is_error(first),
        _ => cell::same(first, ErrorKind::NotAvailable.cell()),
    }
}

#[inline]
fn of_known(operator: Operator, operands: &[f64], texts: &Texts) -> f64 {
    let (a, b) = (operands[0], operands[operands.len() - 1]);
    match operator {
        Operator::Add => checked(a + b),
        Operator::Subtract => checked(a - b),
        Operator::Multiply => checked(a * b),
        Operator::Divide if b == 0.0 => ErrorKind::DivisionByZero.cell(),
        Operator::Divide => checked(a / b),
        Operator::Power => power(a, b),
        Operator::Negate => -a,
        Operator::Compare(comparison) => boolean(comparison.holds(cell::compare(a, b))),
        Operator::CompareText(comparison) => boolean(comparison.holds(texts.compare(a, b))),
        Operator::Min => operands.iter().copied().fold(a, f64::min),
        Operator::Max => operands.iter().copied().fold(a, f64::max),
        Operator::And => boolean(operands.iter().all(|&operand| operand != 0.0)),
        Operator::Or => boolean(operands.iter().any(|&operand| operand != 0.0)),
        Operator::Not => boolean(a == 0.0),
        Operator::Int => cell::floor(a),
        Operator::Join => {
            let joined: String = operands.iter().map(|&operand| texts.get(operand)).collect();
            if joined.chars().count() > LONGEST_TEXT { ErrorKind::Value.cell() } else { texts.intern(&joined) }
        }
        Operator::ToText(Type::Number | Type::Date) => texts.intern(&crate::format::general(a)),
        Operator::ToText(ty) => texts.intern(&cell::spell(a, ty, texts)),
        Operator::IfBlank
        | Operator::IfError
        | Operator::IfNa
        | Operator::IsError
        | Operator::IsNa
        | Operator::Known => {
            unreachable!("`apply` handles the operators that look at blanks and errors")
        }
    }
}

/// `0^0` is 1, as in every formula of mathematics that meets it; Excel gives `#NUM!`, so workbooks guard it.
fn power(base: f64, exponent: f64) -> f64 {
    match (base, exponent) {
        (0.0, ..0.0) => ErrorKind::DivisionByZero.cell(),
        (_, 2.0) => checked(base * base),
        _ => checked(base.powf(exponent)),
    }
}
