//! Formula text to trees with spans.

mod build;
mod clauses;
mod mistakes;
mod places;
mod screen;
#[cfg(test)]
mod tests;
mod tree;

use pest::Parser;
use pest::iterators::Pair;
pub use tree::*;

use crate::diagnostic::{Diagnostic, Span};
use build::Builder;
pub use build::date;
use grammar::{Grammar, Rule};
pub use places::Places;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/formula.pest"]
    pub struct Grammar;
}

/// Parses a formula that stands in its source exactly as it is meant, such as a command's argument or a CSV field.
/// On a mistake the tree is [`ExprKind::Missing`].
pub fn parse_plain(span: &Span, diagnostics: &mut Vec<Diagnostic>) -> Expr {
    parse(span.text(), span, diagnostics)
}

/// Parses `text`, which `span` may hold with YAML's quotes, escapes and line folds.
pub fn parse(text: &str, span: &Span, diagnostics: &mut Vec<Diagnostic>) -> Expr {
    let places = Places::new(text, span);
    build::lone_date(text, span)
        .or_else(|| read(Rule::formula, &places, diagnostics, |builder, pair| builder.formula(pair)))
        .unwrap_or_else(|| Expr { kind: ExprKind::Missing, span: span.clone() })
}

pub fn parse_signature(text: &str, span: &Span, diagnostics: &mut Vec<Diagnostic>) -> Option<Signature> {
    read(Rule::signature, &Places::new(text, span), diagnostics, |builder, pair| builder.signature(pair))
}

fn read<T>(
    rule: Rule,
    places: &Places,
    diagnostics: &mut Vec<Diagnostic>,
    build: impl FnOnce(&Builder, Pair<Rule>) -> Result<T, Diagnostic>,
) -> Option<T> {
    let attempt = || {
        screen::check(places)?;
        let mut pairs = Grammar::parse(rule, places.text).map_err(|error| mistakes::explain(&error, rule, places))?;
        build(&Builder { places }, pairs.next().expect("a rule that matches gives a pair"))
    };
    attempt().map_err(|mistake| diagnostics.push(mistake)).ok()
}
