//! Prints a number that is not negative by one section of a format.

use super::decimal::Decimal;
use super::parse::Token;

/// The text, and whether it shows no figure but zero.
pub fn show(tokens: &[Token], number: f64) -> (String, bool) {
    if let Some(stroke) = tokens.iter().position(|token| matches!(token, Token::Over(_))) {
        return fraction(tokens, stroke, number);
    }
    let count = |wanted: Token| tokens.iter().filter(|&token| *token == wanted).count() as i32;
    let decimal = Decimal::of(number).shifted(2 * count(Token::Percent).min(1) - 3 * count(Token::Thousands));
    if count(Token::General) > 0 {
        let piece = |token| if token == &Token::General { general_in_cell(&decimal) } else { literal(token).into() };
        return (tokens.iter().map(piece).collect(), decimal.is_zero());
    }
    match tokens.iter().position(|token| matches!(token, Token::Exponent { .. })) {
        Some(at) => scientific(tokens, at, decimal),
        None => fixed(tokens, decimal),
    }
}

/// `General` fits a number into the 11 places of a standard column.
fn general_in_cell(decimal: &Decimal) -> String {
    let rounded = decimal.clone().rounded((10 - decimal.point.max(1)).max(0) as usize);
    if rounded.point <= 11 && (decimal.point > -4 || decimal.plain().len() <= 11) {
        return rounded.plain();
    }
    decimal.clone().shifted(-decimal.point).rounded(6).shifted(decimal.point).scientific()
}

fn fixed(tokens: &[Token], decimal: Decimal) -> (String, bool) {
    let (before, after) = split_at_point(tokens);
    let decimal = decimal.rounded(digit_count(after));
    let mut text = whole(before, &decimal.whole());
    if digit_count(before) == 0 && !after.is_empty() {
        text += &decimal.whole();
    }
    let fraction = decimal.fraction();
    let mut digits = fraction.chars();
    for token in after {
        match token {
            Token::Digit(placeholder) => text.extend(digits.next().or(padding(*placeholder))),
            _ => text += literal(token),
        }
    }
    (text, decimal.is_zero() || digit_count(tokens) == 0)
}

fn scientific(tokens: &[Token], at: usize, decimal: Decimal) -> (String, bool) {
    let (before, after) = split_at_point(&tokens[..at]);
    // With several places before the point, the exponent is a multiple of their number.
    let step = digit_count(before).max(1) as i32;
    let exponent_of =
        |decimal: &Decimal| if decimal.is_zero() { 0 } else { (decimal.point - 1).div_euclid(step) * step };
    let first_guess = exponent_of(&decimal);
    let decimal = decimal.shifted(-first_guess).rounded(digit_count(after)).shifted(first_guess);
    let exponent = exponent_of(&decimal);
    let (mantissa, is_zero) = fixed(&tokens[..at], decimal.shifted(-exponent));
    let plus = if tokens[at] == (Token::Exponent { shows_plus: true }) { "+" } else { "" };
    let sign = if exponent < 0 { "-" } else { plus };
    (format!("{mantissa}E{sign}{}", whole(&tokens[at + 1..], &exponent.abs().to_string())), is_zero)
}

fn fraction(tokens: &[Token], stroke: usize, number: f64) -> (String, bool) {
    const MOST_DIGITS: usize = 4;
    let start = tokens[..stroke].iter().rposition(|token| !matches!(token, Token::Digit(_))).map_or(0, |at| at + 1);
    let (before, above, below) = (&tokens[..start], &tokens[start..stroke], &tokens[stroke + 1..]);
    let mut units = if digit_count(before) > 0 { number.floor() } else { 0.0 };
    let part = number - units;
    let miss = |denominator: &u32| ((part * f64::from(*denominator)).round() / f64::from(*denominator) - part).abs();
    let denominator = match tokens[stroke] {
        Token::Over(Some(fixed)) => fixed,
        _ => (1..10_u32.pow(digit_count(below).min(MOST_DIGITS) as u32))
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
            .unwrap_or(1),
    };
    let mut numerator = (part * f64::from(denominator)).round();
    if digit_count(before) > 0 && numerator == f64::from(denominator) {
        (units, numerator) = (units + 1.0, 0.0);
    }
    let width = below.iter().filter(|&token| *token == Token::Digit('?')).count();
    let mut stacked = format!("{}/{denominator:<width$}", whole(above, &Decimal::of(numerator).plain()));
    let mut digits = Decimal::of(units).whole();
    if digit_count(before) > 0 && numerator == 0.0 {
        (stacked, digits) = (" ".repeat(stacked.len()), Decimal::of(units).plain());
    }
    let suffix: String = below.iter().map(literal).collect();
    (format!("{}{stacked}{suffix}", whole(before, &digits)), units == 0.0 && numerator == 0.0)
}

/// Fills the placeholders from the right; the first takes all the digits that are left.
fn whole(tokens: &[Token], digits: &str) -> String {
    let is_grouped = tokens.contains(&Token::Grouping);
    let first = tokens.iter().position(|token| matches!(token, Token::Digit(_)));
    let (mut reversed, mut placed, mut digits) = (Vec::new(), 0, digits.chars().rev());
    for (index, token) in tokens.iter().enumerate().rev() {
        let Token::Digit(placeholder) = token else {
            reversed.extend(literal(token).chars().rev());
            continue;
        };
        let own = digits.next().or(padding(*placeholder));
        for digit in own.into_iter().chain(digits.by_ref().take(if Some(index) == first { usize::MAX } else { 0 })) {
            if is_grouped && placed > 0 && placed % 3 == 0 {
                reversed.push(if digit == ' ' { ' ' } else { ',' });
            }
            reversed.push(digit);
            placed += 1;
        }
    }
    reversed.into_iter().rev().collect()
}

fn split_at_point(tokens: &[Token]) -> (&[Token], &[Token]) {
    tokens.split_at(tokens.iter().position(|token| *token == Token::Point).unwrap_or(tokens.len()))
}

fn digit_count(tokens: &[Token]) -> usize {
    tokens.iter().filter(|token| matches!(token, Token::Digit(_))).count()
}

fn padding(placeholder: char) -> Option<char> {
    match placeholder {
        '0' => Some('0'),
        '?' => Some(' '),
        _ => None,
    }
}

pub fn literal(token: &Token) -> &str {
    match token {
        Token::Literal(text) => text,
        Token::Point => ".",
        Token::Percent => "%",
        _ => "",
    }
}
