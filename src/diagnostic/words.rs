//! Counts and lists, as a message spells them.

/// `12,345`.
pub fn thousands(count: usize) -> String {
    let digits = count.to_string();
    let mut spelt = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            spelt.push(',');
        }
        spelt.push(digit);
    }
    spelt
}

/// `1 row`, `2,000 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(count), if count == 1 { "" } else { "s" })
}

/// `a, b and c`; or, with `most` 2, `a, b and 1 more`.
pub fn listed(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let count = items.len();
    let mut shown: Vec<String> = items.take(most).collect();
    if count > most {
        shown.push(format!("{} more", thousands(count - most)));
    }
    match shown.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}
