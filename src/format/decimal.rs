//! A number as its 15 significant decimal digits, so that 1.005 rounds up as it does in a spreadsheet.

/// The number 0.`digits` × 10^`point`, which is not negative.
#[derive(Debug, Clone)]
pub struct Decimal {
    /// In ASCII, with no zero at either end, so zero has none.
    digits: Vec<u8>,
    pub point: i32,
}

impl Decimal {
    pub fn of(number: f64) -> Self {
        let text = format!("{number:.14e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or(("0", "0"));
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).collect();
        Self { digits, point: exponent.parse().unwrap_or(0) + 1 }.trimmed()
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    /// Times 10 to this power.
    pub fn shifted(mut self, power: i32) -> Self {
        self.point += power;
        self.trimmed()
    }

    /// Halves go up.
    pub fn rounded(mut self, places: usize) -> Self {
        let Ok(kept) = usize::try_from(self.point + places as i32) else { return Self::of(0.0) };
        let goes_up = self.digits.get(kept).is_some_and(|&digit| digit >= b'5');
        self.digits.truncate(kept);
        if goes_up {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(last) => *last += 1,
                None => (self.digits, self.point) = (vec![b'1'], self.point + 1),
            }
        }
        self.trimmed()
    }

    /// The digits before the point; none for a number below 1.
    pub fn whole(&self) -> String {
        (0..self.point).map(|index| self.digit(index)).collect()
    }

    /// The digits after the point, up to the last that is not zero.
    pub fn fraction(&self) -> String {
        (self.point..self.digits.len() as i32).map(|index| self.digit(index)).collect()
    }

    pub fn plain(&self) -> String {
        let (whole, fraction) = (self.whole(), self.fraction());
        format!("{whole:0>1}{}{fraction}", if fraction.is_empty() { "" } else { "." })
    }

    pub fn scientific(&self) -> String {
        let exponent = self.point - 1;
        format!("{}E{exponent:+03}", self.clone().shifted(-exponent).plain())
    }

    fn digit(&self, index: i32) -> char {
        usize::try_from(index).ok().and_then(|index| self.digits.get(index)).map_or('0', |&digit| digit as char)
    }

    fn trimmed(mut self) -> Self {
        while self.digits.pop_if(|digit| *digit == b'0').is_some() {}
        if self.is_zero() {
            self.point = 0;
        }
        self
    }
}
