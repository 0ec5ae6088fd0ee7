//! Text with commas, semicolons or tabs between its fields.

use std::ops::Range;

use super::grid::{Field, Grid, Mark, Row, Visit};
use crate::diagnostic::{Place, Span};

pub const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// The bytes that one task reads.
const PIECE: usize = 1 << 18;

#[derive(Debug)]
pub struct Delimited {
    pub span: Span,
    pub delimiter: u8,
}

impl Grid for Delimited {
    fn name(&self) -> String {
        self.span.source.name.clone()
    }

    fn marks(&self) -> Range<Mark> {
        self.span.range.start as Mark..self.span.range.end as Mark
    }

    fn scan<'a>(&'a self, marks: Range<Mark>, visit: Visit<'_, 'a>) -> Mark {
        let text = self.text();
        let (mut at, mut fields) = (marks.start as usize, Vec::new());
        while at < marks.end as usize {
            let start = at;
            fields.clear();
            loop {
                let (field, end) = self.field(text, at);
                fields.push(field);
                at = end + 1;
                if text.as_bytes().get(end).is_none_or(|&byte| byte == b'\n') {
                    break;
                }
            }
            if !visit(start as Mark, &fields) {
                break;
            }
        }
        at.min(text.len()) as Mark
    }

    fn piece_end(&self, mark: Mark) -> Mark {
        let bytes = self.text().as_bytes();
        let from = bytes.len().min(mark as usize + PIECE);
        memchr::memchr(b'\n', &bytes[from..]).map_or(bytes.len(), |at| from + at + 1) as Mark
    }

    fn place(&self, row: Mark, field: Option<usize>) -> Place {
        let (text, Some(row)) = (self.text(), Row::at(self, row)) else { return self.span.clone().into() };
        let part = match field.and_then(|field| row.fields.get(field)) {
            Some(Field::Text(part) | Field::Escaped(part) | Field::Unclosed(part)) => part,
            _ => text[row.mark as usize..row.end as usize].trim(),
        };
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Span::new(&self.span.source, start..start + part.len()).into()
    }

    fn delimiter(&self) -> Option<u8> {
        Some(self.delimiter)
    }
}

impl Delimited {
    /// From the start of the source, so that marks are offsets in it.
    fn text(&self) -> &str {
        &self.span.source.text[..self.span.range.end]
    }

    /// The field that starts at `start`, and where it ends.
    #[inline]
    fn field<'a>(&self, text: &'a str, start: usize) -> (Field<'a>, usize) {
        let end = self.field_end(text, start);
        let field = trimmed(&text[start..end]);
        if field.as_bytes().first() == Some(&b'"') {
            return self.quoted(text, field, end);
        }
        (Field::Text(field), end)
    }

    #[inline]
    fn field_end(&self, text: &str, start: usize) -> usize {
        let rest = &text.as_bytes()[start..];
        start + rest.iter().position(|&byte| byte == self.delimiter || byte == b'\n').unwrap_or(rest.len())
    }

    /// `plain` is what the field would be if its quote meant nothing, and `plain_end` where it would end.
    #[inline(never)]
    fn quoted<'a>(&self, text: &'a str, plain: &'a str, plain_end: usize) -> (Field<'a>, usize) {
        let (bytes, start) = (text.as_bytes(), plain.as_ptr().addr() - text.as_ptr().addr() + 1);
        let (mut from, mut is_escaped) = (start, false);
        while let Some(quote) = memchr::memchr(b'"', &bytes[from..]).map(|at| from + at) {
            if bytes.get(quote + 1) == Some(&b'"') {
                (from, is_escaped) = (quote + 2, true);
                continue;
            }
            let end = self.field_end(text, quote);
            if text[quote + 1..end].trim().is_empty() {
                let inner = trimmed(&text[start..quote]);
                return (if is_escaped { Field::Escaped(inner) } else { Field::Text(inner) }, end);
            }
            if quote < plain_end {
                return (Field::Text(plain), plain_end);
            }
            break;
        }
        (Field::Unclosed(plain), plain_end)
    }
}

#[inline]
fn trimmed(field: &str) -> &str {
    match field.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => field,
        [only] if only.is_ascii_graphic() => field,
        _ => field.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')),
    }
}
