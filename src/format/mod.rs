//! Excel's number formats, printed as a spreadsheet shows them.

#[derive(Debug, Clone)]
pub struct NumberFormat {}

impl NumberFormat {
    /// The error says what is wrong with the code.
    pub fn parse(_code: &str) -> Result<Self, String> {
        Ok(Self {})
    }

    pub fn show(&self, number: f64) -> String {
        general(number)
    }
}

/// A number as `&` spells it in Excel: at most 15 significant digits.
pub fn general(number: f64) -> String {
    crate::ir::cell::spell_number(crate::ir::cell::significant(number))
}
