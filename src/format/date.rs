//! Prints a serial number as a date or a time.

use super::number::literal;
use super::parse::Token;
use crate::ir::calendar::{self, MONTHS, WEEKDAYS};

/// `None` for a number that is no date.
pub fn show(tokens: &[Token], serial: f64) -> Option<String> {
    if !(0.0..calendar::LAST_DAY + 1.0).contains(&serial) {
        return None;
    }
    let places = tokens.iter().filter(|token| matches!(token, Token::Digit(_))).count().min(3);
    let ticks_a_second = 10_i64.pow(places as u32);
    let ticks = (serial * 86_400.0 * ticks_a_second as f64).round() as i64;
    let (seconds, fraction) = (ticks / ticks_a_second, format!("{:0places$}", ticks % ticks_a_second));
    let (days, hour) = (seconds / 86_400, seconds / 3600 % 24);
    let (year, month, day) = calendar::civil(days);
    let has_meridiem = tokens.iter().any(|token| matches!(token, Token::Meridiem { .. }));
    let padded = |number: i64, length: usize| format!("{number:0width$}", width = length.min(2));
    let named = |name: &str, length: usize| name[..[3, name.len(), 1][(length - 3).min(2)]].to_owned();
    let mut fraction = fraction.chars();
    let piece = |(index, token): (usize, &Token)| match *token {
        Token::Date('y', 1 | 2) => padded(year % 100, 2),
        Token::Date('y', _) => year.to_string(),
        Token::Date('m', length @ (1 | 2)) if is_minute(tokens, index) => padded(seconds / 60 % 60, length),
        Token::Date('m', length @ (1 | 2)) => padded(month, length),
        Token::Date('m', length) => named(MONTHS[month as usize - 1], length),
        Token::Date('d', length @ (1 | 2)) => padded(day, length),
        Token::Date('d', length) => named(WEEKDAYS[days as usize % 7], length.min(4)),
        Token::Date('h', length) => padded(if has_meridiem { (hour + 11) % 12 + 1 } else { hour }, length),
        Token::Date(_, length) => padded(seconds % 60, length),
        Token::Elapsed('h', length) => padded(seconds / 3600, length),
        Token::Elapsed('m', length) => padded(seconds / 60, length),
        Token::Elapsed(_, length) => padded(seconds, length),
        Token::Meridiem { is_short } => ["AM", "PM"][hour as usize / 12][..2 - usize::from(is_short)].into(),
        Token::Digit(_) => fraction.next().unwrap_or('0').into(),
        _ => literal(token).into(),
    };
    Some(tokens.iter().enumerate().map(piece).collect())
}

/// `m` is the minute after an hour or before a second, and otherwise the month.
fn is_minute(tokens: &[Token], index: usize) -> bool {
    let unit = |token: &Token| match *token {
        Token::Date(unit, _) | Token::Elapsed(unit, _) => Some(unit),
        _ => None,
    };
    tokens[..index].iter().rev().find_map(unit) == Some('h') || tokens[index + 1..].iter().find_map(unit) == Some('s')
}
