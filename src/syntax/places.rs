//! Finds a piece of a scalar's text in its source, where it may be quoted, escaped or folded.

use std::ops::Range;

use crate::diagnostic::Span;

pub struct Places<'a> {
    pub text: &'a str,
    span: &'a Span,
    /// The raw bytes behind each byte of the text. Empty if the two are the same.
    raw: Vec<Range<usize>>,
}

impl<'a> Places<'a> {
    pub fn new(text: &'a str, span: &'a Span) -> Self {
        Self { text, span, raw: if text == span.text() { Vec::new() } else { align(text, span.text()) } }
    }

    pub fn of(&self, range: Range<usize>) -> Span {
        let raw = match self.raw.last() {
            None => range,
            Some(last) => {
                let start = self.raw.get(range.start).unwrap_or(last).start;
                start..range.end.checked_sub(1).and_then(|end| self.raw.get(end)).unwrap_or(last).end.max(start)
            }
        };
        Span::new(&self.span.source, self.span.range.start + raw.start..self.span.range.start + raw.end)
    }
}

/// Walks the text and its raw form together.
fn align(text: &str, raw: &str) -> Vec<Range<usize>> {
    let marks = |text: &str| text.chars().filter(|c| !c.is_whitespace()).count();
    let is_quoted = raw.starts_with(['"', '\'']) && marks(raw) > marks(text);
    let has_escapes = is_quoted && raw.starts_with('"');
    let mut at = usize::from(is_quoted);
    let mut places = Vec::with_capacity(text.len());
    for wanted in text.chars() {
        let length = loop {
            let mut rest = raw[at..].chars();
            match (rest.next(), rest.next()) {
                (None, _) => break 0,
                (Some('\\'), Some('\n')) if has_escapes => at += 2,
                (Some('\\'), Some(code)) if has_escapes => break escape_length(code),
                (Some('\''), Some('\'')) if is_quoted && !has_escapes && wanted == '\'' => break 2,
                (Some(found), _) if found == wanted || found.is_whitespace() && wanted.is_whitespace() => {
                    break found.len_utf8();
                }
                _ if wanted.is_whitespace() => break 0,
                (Some(skipped), _) => at += skipped.len_utf8(),
            }
        };
        let end = raw.ceil_char_boundary(at + length);
        places.extend(std::iter::repeat_n(at..end, wanted.len_utf8()));
        at = end;
    }
    places
}

fn escape_length(code: char) -> usize {
    match code {
        'x' => 4,
        'u' => 6,
        'U' => 10,
        _ => 2,
    }
}
