//! Notices where YAML silently cuts what the author meant as one text: at ` #`, and at commas inside brackets.

use super::{Entry, Kind, Node, Quoting, quoted};
use crate::diagnostic::{Diagnostic, Span};

/// The comment, from its `#`, that follows a plain or empty value on its line.
pub fn comment_after(node: &Node) -> Option<Span> {
    let text = &node.span.source.text;
    let rest = text[node.span.range.end..].lines().next()?;
    let gap = match node.kind {
        Kind::Empty => rest.trim_start().strip_prefix(':')?,
        Kind::Scalar(_, Quoting::Plain) => rest,
        _ => return None,
    };
    let comment = gap.trim_start();
    let start = node.span.range.end + rest.len() - comment.len();
    comment.starts_with('#').then(|| Span::new(&node.span.source, start..start + comment.trim_end().len()))
}

pub fn cut_by_comment(node: &Node, comment: &Span) -> Diagnostic {
    let whole = if node.is_empty() { comment.clone() } else { node.span.to(comment) };
    Diagnostic::error(format!("YAML takes `{}` for a comment, and leaves it out of `{}`", comment.text(), node.key))
        .at(comment)
        .hint(format!("put it all in quotes: {}", quoted(whole.text())))
}

/// `[MAX(a, b) > 0]` is two items, and so is `[1,000]`.
pub fn rejoin_items(items: Vec<Node>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Node> {
    let is_spaced = items.windows(2).any(|pair| pair[1].span.range.start > pair[0].span.range.end + 1);
    let mut joined: Vec<(Node, bool)> = Vec::with_capacity(items.len());
    for item in items {
        match joined.last_mut() {
            Some((last, was_cut))
                if last.is_plain() && item.scalar().is_some() && runs_on(&last.span, &item.span, is_spaced) =>
            {
                extend(last, &item.span);
                *was_cut = true;
            }
            _ => joined.push((item, false)),
        }
    }
    diagnostics.extend(joined.iter().filter(|(_, was_cut)| *was_cut).map(|(node, _)| cut_at_comma(node, "[...]")));
    joined.into_iter().map(|(node, _)| node).collect()
}

/// `{value: 1,250}` is a value of 1, and a key `250` without a colon.
pub fn rejoin_entries(entries: Vec<Entry>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Entry> {
    let mut joined: Vec<(Entry, bool)> = Vec::with_capacity(entries.len());
    for entry in entries {
        let key = &entry.key.span;
        let has_colon = key.source.text[key.range.end..].trim_start().starts_with(':');
        match joined.last_mut() {
            Some((last, was_cut)) if last.value.is_plain() && !has_colon => {
                extend(&mut last.value, key);
                *was_cut = true;
            }
            _ => joined.push((entry, false)),
        }
    }
    let cut = joined.iter().filter(|(_, was_cut)| *was_cut);
    diagnostics.extend(cut.map(|(entry, _)| cut_at_comma(&entry.value, "{...}")));
    joined.into_iter().map(|(entry, _)| entry).collect()
}

fn runs_on(first: &Span, second: &Span, list_is_spaced: bool) -> bool {
    let (before, after) = (first.text(), second.text());
    let in_brackets = before.matches('(').count() > before.matches(')').count();
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    let touches = second.range.start == first.range.end + 1;
    let in_number = touches && digits == 3 && before.ends_with(|c: char| c.is_ascii_digit());
    second.range.start > first.range.end && (in_brackets || in_number && (list_is_spaced || after.starts_with('0')))
}

fn extend(node: &mut Node, piece: &Span) {
    node.span = node.span.to(piece);
    node.kind = Kind::Scalar(node.span.text().to_owned(), Quoting::Plain);
}

fn cut_at_comma(node: &Node, brackets: &str) -> Diagnostic {
    let text = node.span.text();
    let is_number = &*node.key != "format" && text.chars().all(|c| c.is_ascii_digit() || ",.-".contains(c));
    let in_thousands =
        text.split(',').skip(1).all(|group| group.split('.').next().is_some_and(|whole| whole.len() == 3));
    let fix = match (is_number, in_thousands) {
        (true, true) => format!("write the number without commas: {}", text.replace(',', "")),
        (true, false) => format!("write the number with a decimal point: {}", text.replace(',', ".")),
        _ => format!("put it in quotes: {}", quoted(text)),
    };
    Diagnostic::error(format!("inside `{brackets}`, YAML cuts `{text}` at the comma")).at(&node.span).hint(fix)
}
