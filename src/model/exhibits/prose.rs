//! Text with `{{ formula | format }}` in it.

use crate::diagnostic::Diagnostic;
use crate::format::NumberFormat;
use crate::model::reader::Reader;
use crate::model::yaml::Node;
use crate::syntax::{self, Expr, Places};

pub type Prose = Vec<Phrase>;

#[derive(Debug, Clone)]
pub enum Phrase {
    Text(String),
    Value { formula: Expr, format: Option<String> },
}

pub fn lines(reader: &mut Reader, node: Option<&Node>) -> Vec<Prose> {
    node.map_or(&[][..], Node::items).iter().map(|line| read(reader, line)).collect()
}

pub fn read(reader: &mut Reader, node: &Node) -> Prose {
    let Some(text) = reader.text(node) else { return Vec::new() };
    let (places, mut prose, mut done) = (Places::new(&text, &node.span), Vec::new(), 0);
    while let Some(open) = text[done..].find("{{").map(|at| done + at) {
        let Some(close) = text[open..].find("}}").map(|at| open + at) else {
            reader.report(Diagnostic::error("this `{{` is never closed by `}}`").at(places.of(open..open + 2)));
            return prose;
        };
        let end = bar(&text[open..close]).map_or(close, |at| open + at);
        let format = (end < close).then(|| text[end + 1..close].trim().to_owned());
        if let Some((code, Err(cause))) = format.as_ref().map(|code| (code, NumberFormat::parse(code))) {
            let mistake = Diagnostic::error(format!("`{code}` is not a number format: {cause}"));
            reader.report(mistake.at(places.of(end + 1..close)));
        }
        let formula = syntax::parse(&text[open + 2..end], &places.of(open + 2..end), reader.diagnostics);
        prose.extend([Phrase::Text(text[done..open].to_owned()), Phrase::Value { formula, format }]);
        done = close + 2;
    }
    prose.push(Phrase::Text(text[done..].to_owned()));
    prose.retain(|phrase| !matches!(phrase, Phrase::Text(text) if text.is_empty()));
    prose
}

/// The first `|` that is not inside quotes.
fn bar(text: &str) -> Option<usize> {
    text.match_indices('|').map(|(at, _)| at).find(|&at| text[..at].matches('"').count().is_multiple_of(2))
}
