//! Numbers as people write them.

use super::grid::Field;
use crate::ir::Type;

const CURRENCIES: [&str; 20] = [
    "US$", "C$", "A$", "R$", "$", "€", "£", "¥", "₹", "USD", "EUR", "GBP", "CHF", "CAD", "AUD", "JPY", "SEK", "NOK",
    "DKK", "ZAR",
];

/// What a plain number's point says of its column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Point {
    None,
    Decimal,
    /// As in `1.234`, where it could separate thousands.
    Open,
}

/// Reads a number as a program prints it, quickly. One that may be a code, such as `007`, is left to [`read`].
#[inline]
pub fn plain(text: &str) -> Option<(f64, Point)> {
    const POWERS: [f64; 16] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    let (is_negative, bytes) = match text.as_bytes() {
        [b'-', rest @ ..] => (true, rest),
        bytes => (false, bytes),
    };
    let mut mantissa = 0u64;
    let mut digits = |bytes: &[u8]| {
        let digits = bytes.iter().take_while(|byte| byte.is_ascii_digit());
        digits.map(|byte| mantissa = mantissa.wrapping_mul(10).wrapping_add(u64::from(byte - b'0'))).count()
    };
    let whole = digits(bytes);
    if whole == 0 || whole > 15 || (whole > 1 && bytes[0] == b'0') {
        return None;
    }
    let (places, point) = match bytes.get(whole) {
        None => return Some((if is_negative { 0.0 - mantissa as f64 } else { mantissa as f64 }, Point::None)),
        Some(b'.') => match digits(&bytes[whole + 1..]) {
            3 if whole <= 3 && bytes[0] != b'0' && bytes.len() == whole + 4 => (3, Point::Open),
            places => (places, Point::Decimal),
        },
        Some(b'e' | b'E') => return Some((finite(text)?, Point::None)),
        Some(_) => return None,
    };
    if whole + 1 + places != bytes.len() || whole + places > 15 {
        return Some((finite(text)?, point));
    }
    // Both are exact, so the quotient is correctly rounded.
    let size = mantissa as f64 / POWERS[places];
    Some((if is_negative { 0.0 - size } else { size }, point))
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A spelling's value if the decimal mark is a point, and if it is a comma. At least one is there.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Number {
    pub with_point: Option<f64>,
    pub with_comma: Option<f64>,
    /// `%` or a currency, or empty.
    pub unit: &'static str,
}

impl Number {
    pub fn with(self, decimal: char) -> Option<f64> {
        if decimal == ',' { self.with_comma } else { self.with_point }
    }

    pub fn either(self) -> Option<f64> {
        self.with_point.or(self.with_comma)
    }
}

/// A field's number, where it matters only whether it has one and roughly which.
pub fn of(field: Field) -> Option<f64> {
    match field {
        Field::Cell(Type::Number, number) => Some(number).filter(|number| !number.is_nan()),
        Field::Text(text) => plain(text).map(|(number, _)| number).or_else(|| read(text)?.either()),
        _ => None,
    }
}

/// Reads `1,234.5`, `1.234,5`, `1 234`, `(1,234)`, `1234-`, `$1,234`, `5%` and their kin.
pub fn read(text: &str) -> Option<Number> {
    let (mut rest, mut signs, mut unit) = (text.trim(), Vec::new(), "");
    while !(rest.starts_with(|c: char| c.is_ascii_digit() || ".,".contains(c))
        && rest.ends_with(|c: char| c.is_ascii_digit() || ".,".contains(c)))
    {
        let bracketed = || rest.strip_prefix('(')?.strip_suffix(')');
        let minus = ['-', '−', '–'];
        if let Some(inner) = bracketed().or_else(|| rest.strip_prefix(minus)).or_else(|| rest.strip_suffix(minus)) {
            rest = inner;
            signs.push("-");
        } else if let Some(inner) = rest.strip_prefix('+') {
            rest = inner;
            signs.push("");
        } else {
            let around =
                |name: &&'static str| Some((*name, rest.strip_prefix(name).or_else(|| rest.strip_suffix(name))?));
            let percent = rest.strip_suffix('%').map(|inner| ("%", inner));
            (unit, rest) = percent.or_else(|| CURRENCIES.iter().find_map(around)).filter(|_| unit.is_empty())?;
        }
        rest = rest.trim();
        if signs.len() > 1 {
            return None;
        }
    }
    let (digits, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
    // Moving the decimal point is exact, where dividing by 100 is not.
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - if unit == "%" { 2 } else { 0 };
    let value = |decimal| {
        let (whole, fraction) = split(digits, decimal)?;
        finite(&format!("{}0{whole}.{fraction}e{exponent}", signs.concat())).map(|number| number + 0.0)
    };
    let (with_point, with_comma) = (value('.'), value(','));
    // Dollars and pounds are written with a decimal point, and no thousands are marked before an exponent.
    let has_point =
        text.trim_start_matches(['(', '-']).starts_with(['$', '£']) || (digits != rest && digits.contains('.'));
    let with_comma = with_comma.filter(|_| with_point.is_none() || with_point == with_comma || !has_point);
    (with_point.is_some() || with_comma.is_some()).then_some(Number { with_point, with_comma, unit })
}

/// The digits before and after the decimal mark, if those before are grouped as thousands are.
fn split(digits: &str, decimal: char) -> Option<(String, &str)> {
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let are_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let groups: Vec<&str> = match whole.chars().find(|c| !c.is_ascii_digit()) {
        Some(separator @ (',' | '.' | ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')) => {
            whole.split(separator).collect()
        }
        _ => vec![whole],
    };
    let is_grouped = match groups[..] {
        [only] => only.len() + fraction.len() > 0,
        // India groups in pairs above the thousands.
        [first, ref middle @ .., last] => {
            let is_even = |size| (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size);
            !first.starts_with('0') && last.len() == 3 && (is_even(3) || (is_even(2) && whole.contains(',')))
        }
        [] => false,
    };
    let ends_well = !digits.ends_with(',');
    (is_grouped && ends_well && are_digits(fraction) && groups.iter().all(|group| are_digits(group)))
        .then(|| (groups.concat(), fraction))
}

/// Digits that would not come back as typed if they were read as a number: `007`, or a long policy number.
pub fn is_code(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
        && ((text.len() > 1 && text.starts_with('0')) || text.trim_end_matches('0').len() > 15)
}

/// An accountant's dash, with or without a currency.
pub fn is_dash(text: &str) -> bool {
    let is_dash = |text: &str| matches!(text.trim(), "-" | "–" | "—" | "−" | "--");
    is_dash(text)
        || CURRENCIES
            .iter()
            .any(|name| text.strip_prefix(name).or_else(|| text.strip_suffix(name)).is_some_and(is_dash))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_has_its_values() {
        let both = |text| read(text).map(|number| (number.with_point, number.with_comma));
        assert_eq!(both("1,234.5"), Some((Some(1234.5), None)));
        assert_eq!(both("1.234,5"), Some((None, Some(1234.5))));
        assert_eq!(both("(1,234)"), Some((Some(-1234.0), Some(-1.234))));
        assert_eq!(both("$ (1,234)"), Some((Some(-1234.0), None)));
        assert_eq!(both("1\u{202f}234,50 €"), Some((None, Some(1234.5))));
        assert_eq!(both("12,34,567"), Some((Some(1_234_567.0), None)));
        assert_eq!(both("0,123"), Some((None, Some(0.123))));
        assert_eq!(both("1.1%"), Some((Some(0.011), None)));
        assert_eq!(both("12-"), Some((Some(-12.0), Some(-12.0))));
        for text in
            ["", "-", ".", "1,23,4", "1 2", "(-5)", "--5", "5%%", "$5%", "1e999", "10+", "1.2.3", "inf", "12-24", "1,"]
        {
            assert_eq!(both(text), None, "{text}");
        }
    }

    #[test]
    fn the_quick_reader_agrees_with_the_standard_one() {
        let mut state = 0x9E37_79B9_7F4A_7C15_u64;
        for _ in 0..20_000 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let number = (state as i64 >> (state >> 58)) as f64 / 1e6;
            let text = format!("{number:.places$}", places = (state >> 20) as usize % 18);
            assert_eq!(plain(&text).map(|(number, _)| number), text.parse().ok(), "{text}");
        }
    }
}
