//! Dates as Excel's serial numbers, and periods as their digits.

/// The serial number of 9999-12-31, Excel's last day.
pub const LAST_DAY: f64 = 2_958_465.0;

pub const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// From the day with serial number 0.
pub const WEEKDAYS: [&str; 7] = ["Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday"];

/// The serial number of a date. Months and days past their ends carry over, as in Excel's `DATE`.
pub fn serial(year: i64, month: i64, day: i64) -> i64 {
    let months = year * 12 + month - 3;
    let (march_year, march_month) = (months.div_euclid(12), months.rem_euclid(12));
    let leap_days = march_year.div_euclid(4) - march_year.div_euclid(100) + march_year.div_euclid(400);
    let first = 365 * march_year + leap_days + (153 * march_month + 2) / 5 - 693_899;
    // Excel counts a 29 February 1900.
    first - i64::from(first < 61) + day - 1
}

/// Year, month and day of a serial number.
pub fn civil(day_number: i64) -> (i64, i64, i64) {
    if day_number < 1 {
        return (1900, 1, day_number);
    }
    let mut months = 1900 * 12 + day_number * 4800 / 146_097 + 1;
    while serial(0, months + 1, 1) > day_number {
        months -= 1;
    }
    (months / 12, months % 12 + 1, day_number - serial(0, months + 1, 0))
}

pub fn days_in_month(year: i64, month: i64) -> i64 {
    serial(year, month + 1, 1) - serial(year, month, 1)
}

/// The serial number of a real date between 1900 and 9999.
pub fn date(year: i64, month: i64, day: i64) -> Option<f64> {
    let is_real =
        (1900..=9999).contains(&year) && (1..=12).contains(&month) && (1..=days_in_month(year, month)).contains(&day);
    is_real.then(|| serial(year, month, day) as f64)
}

pub fn spell_date(cell: f64) -> String {
    if !(0.0..LAST_DAY + 1.0).contains(&cell) {
        return super::cell::spell_number(cell);
    }
    let seconds = (cell * 86_400.0).round() as i64;
    let (year, month, day) = civil(seconds / 86_400);
    match seconds % 86_400 {
        0 => format!("{year:04}-{month:02}-{day:02}"),
        time => format!("{year:04}-{month:02}-{day:02}T{:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60),
    }
}

/// A date as a model's formula, with its time of day if it has one.
pub fn date_formula(cell: f64) -> String {
    let (year, month, day) = civil(cell as i64);
    let time = if cell.fract() > 0.0 { format!(" + {}", cell.fract()) } else { String::new() };
    format!("DATE({year}, {month}, {day}){time}")
}

/// Reads `2024-12-31`, or `2024-12-31T18:30:00`.
pub fn parse_date(text: &str) -> Option<f64> {
    let (day, time) = text.split_once('T').unwrap_or((text, "00:00:00"));
    let [year, month, day] = fields(day, '-', [4, 2, 2])?;
    let [hour, minute, second] = fields(time, ':', [2, 2, 2])?;
    let seconds = (hour < 24 && minute < 60 && second < 60).then_some(hour * 3600 + minute * 60 + second)?;
    Some(date(year, month, day)? + seconds as f64 / 86_400.0)
}

/// The number format that shows any period as it is spelt.
pub const PERIOD_FORMAT: &str = "[>99999]0000\\-00;[>9999]0000\\Q0;0";

/// A period taken apart: how many make a year, and how many have passed since the year 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Period {
    pub per_year: i64,
    pub count: i64,
}

impl Period {
    pub fn of(cell: f64) -> Option<Self> {
        let digits = cell as i64;
        let (per_year, year, part) = match digits {
            1000..=9999 => (1, digits, 1),
            10_000..=99_999 => (4, digits / 10, digits % 10),
            100_000..=999_999 => (12, digits / 100, digits % 100),
            _ => return None,
        };
        (digits as f64 == cell && (1..=per_year).contains(&part))
            .then_some(Self { per_year, count: year * per_year + part - 1 })
    }

    pub fn cell(self) -> Option<f64> {
        let (year, part) = (self.count.div_euclid(self.per_year), self.count.rem_euclid(self.per_year) + 1);
        (1000..=9999).contains(&year).then(|| match self.per_year {
            1 => year as f64,
            4 => (year * 10 + part) as f64,
            _ => (year * 100 + part) as f64,
        })
    }
}

pub fn spell_period(cell: f64) -> String {
    match Period::of(cell) {
        Some(Period { per_year: 4, count }) => format!("{}Q{}", count / 4, count % 4 + 1),
        Some(Period { per_year: 12, count }) => format!("{}-{:02}", count / 12, count % 12 + 1),
        _ => super::cell::spell_number(cell),
    }
}

/// Reads `2024`, `2024Q1` or `2024-01`.
pub fn parse_period(text: &str) -> Option<f64> {
    let quarter = || fields(&text.to_ascii_uppercase(), 'Q', [4, 1]).map(|[year, quarter]| (4, year, quarter));
    let month = || fields(text, '-', [4, 2]).map(|[year, month]| (12, year, month));
    let (per_year, year, part) = fields(text, '-', [4]).map(|[year]| (1, year, 1)).or_else(quarter).or_else(month)?;
    (1..=per_year).contains(&part).then_some(Period { per_year, count: year * per_year + part - 1 })?.cell()
}

/// Exactly `N` runs of digits of the given widths.
fn fields<const N: usize>(text: &str, separator: char, widths: [usize; N]) -> Option<[i64; N]> {
    let mut parts = text.split(separator);
    let mut numbers = [0; N];
    for (number, width) in numbers.iter_mut().zip(widths) {
        *number = parts
            .next()
            .filter(|part| part.len() == width && part.bytes().all(|b| b.is_ascii_digit()))?
            .parse()
            .ok()?;
    }
    parts.next().is_none().then_some(numbers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn serial_numbers_are_excels() {
        for (number, date) in [
            (1, (1900, 1, 1)),
            (60, (1900, 2, 29)),
            (61, (1900, 3, 1)),
            (36_526, (2000, 1, 1)),
            (2_958_465, (9999, 12, 31)),
        ] {
            assert_eq!(civil(number), date);
            assert_eq!(serial(date.0, date.1, date.2), number);
        }
        for number in (1..2_958_465).step_by(97) {
            let (year, month, day) = civil(number);
            assert_eq!(date(year, month, day), Some(number as f64));
        }
    }

    #[test]
    fn periods_read_back() {
        for text in ["2024", "2024Q4", "2024-01"] {
            assert_eq!(spell_period(parse_period(text).unwrap()), text);
        }
        assert_eq!(parse_period("2024Q5"), None);
    }
}
