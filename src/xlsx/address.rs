//! Cells and rectangles of a sheet, and their A1 spellings.

use std::fmt;

pub const ROWS: u32 = 1 << 20;
pub const COLUMNS: u32 = 1 << 14;

/// Counted from 0. Addresses sort as a sheet stores them: by row, then by column.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Default)]
pub struct Address {
    pub row: u32,
    pub column: u32,
}

/// A rectangle, with both corners inside it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Area {
    pub first: Address,
    pub last: Address,
}

impl Address {
    pub const fn new(row: u32, column: u32) -> Self {
        Self { row, column }
    }

    /// Reads `B7` or `$B$7`.
    pub fn parse(text: &str) -> Option<Self> {
        let (letters, digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        Some(Self::new(row_index(digits)?, column_index(letters.strip_suffix('$').unwrap_or(letters))?))
    }
}

impl Area {
    pub const SHEET: Self = Self { first: Address::new(0, 0), last: Address::new(ROWS - 1, COLUMNS - 1) };

    /// The rectangle with these opposite corners.
    pub fn new(a: Address, b: Address) -> Self {
        Self {
            first: Address::new(a.row.min(b.row), a.column.min(b.column)),
            last: Address::new(a.row.max(b.row), a.column.max(b.column)),
        }
    }

    /// Reads `B7`, `B7:D9`, `B:D` or `7:9`, with or without `$`.
    pub fn parse(text: &str) -> Option<Self> {
        let Some((a, b)) = text.split_once(':') else { return Address::parse(text).map(Self::from) };
        let cells = || Some((Address::parse(a)?, Address::parse(b)?));
        let columns = || Some((Address::new(0, column_index(a)?), Address::new(ROWS - 1, column_index(b)?)));
        let rows = || Some((Address::new(row_index(a)?, 0), Address::new(row_index(b)?, COLUMNS - 1)));
        cells().or_else(columns).or_else(rows).map(|(a, b)| Self::new(a, b))
    }

    pub fn rows(self) -> u32 {
        self.last.row - self.first.row + 1
    }

    pub fn columns(self) -> u32 {
        self.last.column - self.first.column + 1
    }

    pub fn size(self) -> u64 {
        u64::from(self.rows()) * u64::from(self.columns())
    }

    pub fn contains(self, cell: Address) -> bool {
        self.overlaps(cell.into())
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.first.row <= other.last.row
            && other.first.row <= self.last.row
            && self.first.column <= other.last.column
            && other.first.column <= self.last.column
    }

    /// The smallest rectangle that holds both.
    pub fn joined(self, other: Self) -> Self {
        Self { first: Self::new(self.first, other.first).first, last: Self::new(self.last, other.last).last }
    }

    /// Row by row.
    pub fn cells(self) -> impl Iterator<Item = Address> {
        (self.first.row..=self.last.row)
            .flat_map(move |row| (self.first.column..=self.last.column).map(move |column| Address::new(row, column)))
    }
}

impl From<Address> for Area {
    fn from(cell: Address) -> Self {
        Self { first: cell, last: cell }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", column_name(self.column), self.row + 1)
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last { self.first.fmt(f) } else { write!(f, "{}:{}", self.first, self.last) }
    }
}

/// `A` for 0.
pub fn column_name(column: u32) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", column_name(column / 26 - 1)) }
}

/// 0 for `A`, `a` or `$A`.
pub fn column_index(letters: &str) -> Option<u32> {
    let letters = letters.strip_prefix('$').unwrap_or(letters);
    if !(1..=3).contains(&letters.len()) || !letters.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        return None;
    }
    let number = letters.bytes().fold(0, |number, letter| number * 26 + u32::from(letter.to_ascii_uppercase() - b'@'));
    (number <= COLUMNS).then(|| number - 1)
}

fn row_index(digits: &str) -> Option<u32> {
    let digits = digits.strip_prefix('$').unwrap_or(digits);
    let number: u32 = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
    (1..=ROWS).contains(&number).then(|| number - 1)
}

/// Splits `'My sheet'!B7` into the sheet's name and the rest.
pub fn split_sheet(reference: &str) -> (Option<String>, &str) {
    let Some((sheet, rest)) = reference.rsplit_once('!') else { return (None, reference) };
    let quoted = sheet.strip_prefix('\'').and_then(|sheet| sheet.strip_suffix('\''));
    (Some(quoted.map_or_else(|| sheet.to_owned(), |sheet| sheet.replace("''", "'"))), rest)
}

/// `Paid!B7` or `'My sheet'!B7`, for a message.
pub fn on_sheet(sheet: &str, cells: impl fmt::Display) -> String {
    match sheet.chars().all(|c| c.is_alphanumeric() || c == '_') {
        true => format!("{sheet}!{cells}"),
        false => format!("'{}'!{cells}", sheet.replace('\'', "''")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_read_back() {
        for text in ["A1", "Z9", "AA10", "B2:AZ7", "XFD1048576"] {
            assert_eq!(Area::parse(text).unwrap().to_string(), text);
        }
        assert_eq!(Area::parse("$d$9:$B$7").unwrap().to_string(), "B7:D9");
        assert_eq!(Area::parse("$B:$C").unwrap().to_string(), "B1:C1048576");
        for text in ["XFE1", "A0", "A1048577", "A", "7", "A1:B", "rate1x"] {
            assert_eq!(Area::parse(text), None, "{text}");
        }
        assert_eq!(split_sheet(&on_sheet("Bob's", "A1")), (Some("Bob's".into()), "A1"));
    }
}
