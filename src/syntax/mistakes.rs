//! Says in plain words why the parser stopped.

use pest::error::{Error, InputLocation};

use super::screen::is_in_word;
use super::{Places, Rule};
use crate::diagnostic::Diagnostic;

const RESERVED: [&str; 5] = ["over", "where", "by", "else", "in"];

/// What other languages write, and what to write here.
const FOREIGN: &[(&str, &str)] = &[
    ("==", "write `=`"),
    ("!=", "write `<>`"),
    ("=>", "write `>=`"),
    ("=<", "write `<=`"),
    ("><", "write `<>`"),
    ("**", "write `^` for a power"),
    ("&&", "write `AND(a, b)`"),
    ("||", "write `OR(a, b)`"),
    (";", "separate arguments with commas, and write decimals with a point"),
    ("'", "text stands in double quotes, and an unusual name in backticks"),
    ("{", "a list of values is a table, and a list of labels is a dimension"),
    ("?", "write `IF(condition, a, b)`"),
    ("×", "write `*`"),
    ("÷", "write `/`"),
    ("−", "type a plain `-`"),
    ("–", "type a plain `-`"),
    ("—", "type a plain `-`"),
    ("≤", "write `<=`"),
    ("≥", "write `>=`"),
    ("≠", "write `<>`"),
];

pub fn explain(error: &Error<Rule>, rule: Rule, places: &Places) -> Diagnostic {
    let (InputLocation::Pos(stop) | InputLocation::Span((stop, _))) = error.location;
    let text = places.text;
    let at = text.len() - text[stop..].trim_start().len();
    let (before, found) = (text[..at].trim_end(), first_token(&text[at..]));
    let last = last_token(before);
    let last_place = before.len() - last.len()..before.len();
    let place = if found.is_empty() { last_place.clone() } else { at..at + found.len() };
    if rule == Rule::signature {
        return Diagnostic::error("this is not a function's name and parameters")
            .at(places.of(place))
            .hint("write it as `NAME(amount[t], rate, delay = 0 over t)`");
    }
    if let Some(reference) = cell_reference(text, at) {
        return Diagnostic::error(format!(
            "`{}` is a cell reference, and a model has no cells",
            &text[reference.clone()]
        ))
        .at(places.of(reference))
        .hint("use a value's name; to add up a column, write `SUM(paid over origin)`");
    }
    for (spelling, fix) in FOREIGN {
        let mut starts = [at, at.saturating_sub(1)].into_iter();
        if let Some(start) = starts.find(|&start| text.get(start..).is_some_and(|rest| rest.starts_with(spelling))) {
            let mistake = Diagnostic::error(format!("`{spelling}` has no meaning in a formula"));
            return mistake.at(places.of(start..start + spelling.len())).hint(*fix);
        }
    }
    let wants_more = RESERVED.contains(&last) || last.ends_with(|c| "+-*/^&<>=,([".contains(c));
    let (message, hint) = if wants_more || last.is_empty() { missing_value(last, found) } else { stray(last, found) };
    let mistake = Diagnostic::error(message).at(places.of(place));
    hint.into_iter().fold(mistake, Diagnostic::hint)
}

/// A value should have come after `last`.
fn missing_value(last: &str, found: &str) -> (String, Option<String>) {
    let hint = |hint: &str| Some(hint.to_owned());
    match (last, found) {
        ("" | "=", "") => ("this formula is empty".into(), None),
        (_, _) if found.starts_with(|c: char| c.is_ascii_digit()) && !RESERVED.contains(&last) => (
            format!("`{found}` is neither a number nor a name"),
            Some(format!("multiply with `*`; a label stands in quotes, \"{found}\", and an unusual name in backticks")),
        ),
        (",", "over" | "where" | "by" | "else") => (format!("no comma goes before `{found}`"), None),
        (_, _) if RESERVED.contains(&found) && !RESERVED.contains(&last) => (
            format!("a value is missing before `{found}`"),
            Some(format!("`{found}` is a reserved word; a value of that name stands in backticks")),
        ),
        ("," | "(", "," | ")") => ("a value is missing here".into(), hint("for an empty value, write `BLANK()`")),
        (_, "$" | "£" | "€") => (format!("`{found}` has no meaning in a formula"), hint("write the bare number")),
        ("", _) => (format!("a formula cannot start with `{found}`"), None),
        ("over", _) => ("`over` needs a dimension after it".into(), hint("as in `SUM(paid over origin)`")),
        (_, _) => (format!("`{last}` needs a value after it"), None),
    }
}

/// `found` follows a whole value.
fn stray(last: &str, found: &str) -> (String, Option<String>) {
    let word = found.to_ascii_lowercase();
    let (message, hint) = match word.as_str() {
        "and" | "or" => {
            (format!("`{found}` is a function, as in Excel"), format!("write `{}(a, b)`", word.to_uppercase()))
        }
        _ if last.eq_ignore_ascii_case("not") => ("`NOT` is a function, as in Excel".into(), "write `NOT(a)`".into()),
        "over" | "where" | "by" | "descending" => (
            format!("`{found}` belongs inside a function's brackets"),
            "as in `SUM(paid over origin where paid > 0)`".into(),
        ),
        "if" | "then" | "else" => (
            format!("`{found}` cannot stand here"),
            "write `IF(condition, a, b)`; or, for a missing label, `reserve[t + 1 else 0]`".into(),
        ),
        "in" => {
            ("`in` follows only a dimension after `over`".into(), "to test for labels, write `OR(x = 1, x = 2)`".into())
        }
        "," => (
            "this comma is not between arguments".into(),
            "write decimals with a point, and no separator of thousands".into(),
        ),
        ":" => ("`:` has no meaning in a formula".into(), "an argument is named with `:=`, as in `timing := 1`".into()),
        _ if found.starts_with(|c| is_in_word(c) || "(\"`".contains(c)) => (
            format!("an operator or a comma is missing between `{last}` and `{found}`"),
            "multiply with `*`; a name with spaces stands in backticks".into(),
        ),
        _ => return (format!("`{}` cannot stand after `{last}`", found.escape_debug()), None),
    };
    (message, Some(hint))
}

/// `B2:B9`, `$B$2` or `Sheet1!B2`, if one holds the place where the parser stopped.
fn cell_reference(text: &str, at: usize) -> Option<std::ops::Range<usize>> {
    let belongs = |c: char| is_in_word(c) || "$:!".contains(c);
    let start = text[..at].trim_end_matches(belongs).len();
    let end = text.len() - text[at..].trim_start_matches(belongs).len();
    let written = &text[start..end];
    let is_cell = |part: &str| {
        let part = part.replace('$', "");
        let column = part.trim_end_matches(|c: char| c.is_ascii_digit());
        (1..=3).contains(&column.len()) && column.bytes().all(|c| c.is_ascii_alphabetic())
    };
    (written.contains(['$', ':', '!']) && written.rsplit('!').next()?.split(':').all(is_cell)).then_some(start..end)
}

fn first_token(text: &str) -> &str {
    let word = text.len() - text.trim_start_matches(is_in_word).len();
    &text[..text.ceil_char_boundary(word.max(1))]
}

fn last_token(text: &str) -> &str {
    let operator = ["<=", ">=", "<>", ":="].into_iter().find(|operator| text.ends_with(operator)).map_or(1, str::len);
    let start = text.trim_end_matches(is_in_word).len().min(text.len().saturating_sub(operator));
    &text[text.floor_char_boundary(start)..]
}
