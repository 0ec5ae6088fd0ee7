//! One pass before the parser: limits, brackets and quotes, and what would parse but not mean what was meant.

use super::Places;
use crate::diagnostic::{Diagnostic, words};

const MOST_CHARACTERS: usize = 50_000;
/// Excel allows 64.
const MOST_BRACKETS: usize = 100;

pub fn check(places: &Places) -> Result<(), Diagnostic> {
    let text = places.text;
    if text.chars().count() > MOST_CHARACTERS {
        let message = format!("this formula has more than {} characters", words::thousands(MOST_CHARACTERS));
        return Err(Diagnostic::error(message).at(places.of(0..1)).hint("split it into several named values"));
    }
    let mut open: Vec<usize> = Vec::new();
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let here = |message: String| Diagnostic::error(message).at(places.of(at..at + c.len_utf8()));
        let mut length = c.len_utf8();
        match c {
            '"' | '`' => {
                let name = if c == '"' { "quote" } else { "backtick" };
                length += 1 + rest[1..].find(c).ok_or_else(|| here(format!("this {name} is never closed")))?;
            }
            '“' | '”' | '„' | '‘' | '’' => {
                return Err(here("text needs straight quotes, and this one is curly".into()).hint("type `\"` instead"));
            }
            '(' | '[' if open.len() == MOST_BRACKETS => {
                let mistake = here(format!("brackets nest more than {MOST_BRACKETS} deep here"));
                return Err(mistake.hint("split the formula into several named values"));
            }
            '(' | '[' => open.push(at),
            ')' | ']' => {
                let start = open.pop().ok_or_else(|| here(format!("this `{c}` closes nothing")))?;
                let closer = if text[start..].starts_with('(') { ')' } else { ']' };
                if c != closer {
                    let mistake = here(format!("`{closer}` is needed before this `{c}`"));
                    return Err(mistake.related(&places.of(start..start + 1), "to close this"));
                }
            }
            _ if is_in_word(c) => {
                length = rest.find(|c| !is_in_word(c)).unwrap_or(rest.len());
                let in_range = open.last().is_some_and(|&start| ends_with_word(&text[..start], "RANGE"));
                if let Some((length, mistake)) = c.is_ascii_digit().then(|| misread_number(rest, in_range)).flatten() {
                    return Err(mistake.at(places.of(at..at + length)));
                }
            }
            _ => {}
        }
        at += length;
    }
    open.pop().map_or(Ok(()), |start| {
        Err(Diagnostic::error(format!("this `{}` is never closed", &text[start..=start]))
            .at(places.of(start..start + 1)))
    })
}

fn ends_with_word(text: &str, word: &str) -> bool {
    text.get(text.len().saturating_sub(word.len())..).is_some_and(|end| end.eq_ignore_ascii_case(word))
}

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.'
}

/// The runs of digits at the start of `text` that `separator` joins.
fn digit_groups(text: &str, separator: char) -> Vec<&str> {
    let end = text.find(|c: char| !c.is_ascii_digit() && c != separator).unwrap_or(text.len());
    text[..end].split(separator).take_while(|group| !group.is_empty()).collect()
}

/// A date that would be read as arithmetic, or a number whose commas would part arguments. `RANGE(1,100)` is neither.
fn misread_number(text: &str, in_range: bool) -> Option<(usize, Diagnostic)> {
    for separator in ['-', '/'] {
        let groups = digit_groups(text, separator);
        let spelling = match groups[..] {
            [year, month, day] if year.len() == 4 && month.len() <= 2 && day.len() <= 2 => {
                format!("DATE({year}, {}, {})", month.trim_start_matches('0'), day.trim_start_matches('0'))
            }
            [first, second, year] if first.len() <= 2 && second.len() <= 2 && year.len() == 4 && year > "1899" => {
                format!("DATE({year}, month, day)")
            }
            _ => continue,
        };
        let written = groups.join(&separator.to_string());
        let mistake =
            Diagnostic::error(format!("`{written}` looks like a date, but would be worked out as arithmetic"));
        return Some((
            written.len(),
            mistake.hint(format!("write `{spelling}`; for arithmetic, put spaces round the signs")),
        ));
    }
    let groups = digit_groups(text, ',');
    let (first, others) = groups.split_first()?;
    let thousands = others.iter().take_while(|group| group.len() == 3).count();
    if thousands == 0 || first.len() > 3 || first.starts_with('0') || in_range && !others[0].starts_with('0') {
        return None;
    }
    let written = groups[..=thousands].join(",");
    let mistake = Diagnostic::error(format!("`{written}` could be one number or several"))
        .hint(format!("write `{}` for one number, or put a space after the comma", written.replace(',', "")));
    Some((written.len(), mistake))
}
