//! Excel's number formats, printed as a spreadsheet shows them.

mod date;
mod decimal;
mod number;
mod parse;
#[cfg(test)]
mod tests;

use decimal::Decimal;
use parse::{Section, Token};

use crate::ir::Comparison;

#[derive(Debug, Clone)]
pub struct NumberFormat {
    /// For numbers; the section for text is not kept.
    sections: Vec<Section>,
}

impl NumberFormat {
    /// The error says what is wrong with the code.
    pub fn parse(code: &str) -> Result<Self, String> {
        Ok(Self { sections: parse::sections(code)? })
    }

    pub fn show(&self, number: f64) -> String {
        let Some((section, is_signed)) = self.section_for(number).filter(|_| number.is_finite()) else {
            return general(number);
        };
        if section.is_date() {
            return date::show(&section.tokens, number).unwrap_or_else(|| general(number));
        }
        let (text, is_zero) = number::show(&section.tokens, number.abs());
        if number < 0.0 && is_signed && !is_zero { format!("-{text}") } else { text }
    }

    pub fn is_date(&self) -> bool {
        self.sections.first().is_some_and(Section::is_date)
    }

    /// Whether it shows an amount: thousands are separated, and it is no percentage.
    pub fn is_amount(&self) -> bool {
        self.sections.first().is_some_and(|first| first.has(&Token::Grouping) && !first.has(&Token::Percent))
    }

    /// The section that shows this number, and whether a minus sign goes before it.
    fn section_for(&self, number: f64) -> Option<(&Section, bool)> {
        let implied = |index| match (index, self.sections.len()) {
            (0, 2) => Some((Comparison::GreaterOrEqual, 0.0)),
            (0, 3) => Some((Comparison::Greater, 0.0)),
            (1, 3) => Some((Comparison::Less, 0.0)),
            _ => None,
        };
        let condition = |index: usize| self.sections[index].condition.or(implied(index));
        let holds = |(comparison, bound): (Comparison, f64)| comparison.holds((number + 0.0).total_cmp(&bound));
        let index = (0..self.sections.len()).find(|&index| condition(index).is_none_or(holds))?;
        let is_only_for_negatives = match condition(index) {
            Some((Comparison::Less, bound)) => bound <= 0.0,
            Some((Comparison::LessOrEqual | Comparison::Equal, bound)) => bound < 0.0,
            Some(_) => false,
            None => index == 1 && matches!(condition(0), Some((Comparison::Greater | Comparison::GreaterOrEqual, 0.0))),
        };
        Some((&self.sections[index], !is_only_for_negatives))
    }
}

/// The code that shows numbers divided by 1,000 so many times.
pub fn scaled(code: &str, thousands: usize) -> String {
    let mut scaled = code.to_owned();
    for end in parse::ends_of_digits(code).into_iter().rev() {
        scaled.insert_str(end, &",".repeat(thousands));
    }
    scaled
}

/// A number as `&` spells it in Excel: at most 15 significant digits, and an exponent if it would take over 20 places.
pub fn general(number: f64) -> String {
    const MOST_PLACES: usize = 20;
    if !number.is_finite() {
        return number.to_string();
    }
    let sign = if number < 0.0 { "-" } else { "" };
    let decimal = Decimal::of(number.abs());
    let plain = decimal.plain();
    format!("{sign}{}", if plain.len() <= MOST_PLACES { plain } else { decimal.scientific() })
}
