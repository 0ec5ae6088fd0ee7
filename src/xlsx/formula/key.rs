//! A key that copies of a formula share, found without parsing, so that each is parsed once.

use std::fmt::Write;

use super::{ACROSS, DOWN, Point};
use crate::xlsx::{Address, column_index};

/// Writes the formula with its relative rows and columns as offsets from `host`.
pub fn write_key(text: &str, host: Point, key: &mut String) {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || !c.is_ascii() || "$_.\\?".contains(c);
    let mut rest = text;
    key.clear();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' | '\'' => rest[1..].find(first).map_or(rest.len(), |end| end + 2),
            '[' => bracketed_length(rest),
            _ if is_in_word(first) => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
            _ => 1,
        };
        let (word, after) = rest.split_at(length);
        let is_an_end = key.ends_with(':') || after.starts_with(':');
        match edges(word, is_an_end).filter(|_| !after.starts_with(['(', '!', '['])) {
            Some(edges) => {
                for (direction, edge) in edges.into_iter().enumerate() {
                    let _ = match edge {
                        Some((place, true)) => write!(key, "\0${place}"),
                        Some((place, false)) => write!(key, "\0{}", place - host[direction]),
                        None => write!(key, "\0"),
                    };
                }
            }
            None => key.push_str(word),
        }
        rest = after;
    }
}

/// The row and column that a word names, each with whether it has a `$`. An end of a range may lack one.
pub fn edges(word: &str, is_an_end: bool) -> Option<[Option<(i64, bool)>; 2]> {
    let mut edges = [None; 2];
    if let Some(cell) = Address::parse(word) {
        edges[DOWN] = Some((cell.row.into(), word[1..].contains('$')));
        edges[ACROSS] = Some((cell.column.into(), word.starts_with('$')));
    } else if !is_an_end {
        return None;
    } else if let Some(column) = column_index(word) {
        edges[ACROSS] = Some((column.into(), word.starts_with('$')));
    } else {
        edges[DOWN] = Some((i64::from(word.trim_start_matches('$').parse::<u32>().ok()?) - 1, word.starts_with('$')));
    }
    Some(edges)
}

fn bracketed_length(text: &str) -> usize {
    let (mut depth, mut is_escaped) = (0, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\'' => is_escaped = true,
            b'[' => depth += 1,
            b']' if depth == 1 => return at + 1,
            b']' => depth -= 1,
            _ => {}
        }
    }
    text.len()
}
