//! Types YAML nodes by where they stand.
//!
//! Each method takes a node or an `Option` of one, so that `reader.text(node.get("label"))` reads an optional key.
//! It gives `None` for an absent node, and for a wrong one, which it reports.

use super::keys::Key;
use super::yaml::{self, Entry, Kind, Node};
use super::{Literal, Redirect};
use crate::diagnostic::{Diagnostic, Spanned, nearest, words};
use crate::files::Location;
use crate::format::NumberFormat;
use crate::ir::{ErrorKind, Meta};
use crate::syntax::{self, Expr, ExprKind, Name};

pub struct Reader<'a> {
    /// The file being read.
    pub location: &'a Location,
    pub redirect: Option<Redirect>,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports that the node is not what its key needs, such as "a list of names".
    pub fn expected(&mut self, node: &Node, what: &str) {
        let found = match &node.kind {
            Kind::Empty if let Some(comment) = yaml::comment_after(node) => {
                return self.report(yaml::cut_by_comment(node, &comment));
            }
            Kind::Empty => "but has nothing".to_owned(),
            Kind::Scalar(text, _) => format!("not `{}`", text.lines().next().unwrap_or("")),
            Kind::List(_) => "not a list".to_owned(),
            Kind::Map(_) => "not a map of keys".to_owned(),
        };
        let subject = if node.key.is_empty() { "a model".to_owned() } else { format!("`{}`", node.key) };
        self.report(Diagnostic::error(format!("{subject} needs {what}, {found}")).at(&node.span));
    }

    /// The entries of a map whose keys the author chooses. An empty node has none.
    pub fn entries<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> &'n [Entry] {
        let Some(node) = node.into() else { return &[] };
        match &node.kind {
            Kind::Map(entries) => return entries,
            Kind::Empty => {}
            _ => self.expected(node, "entries such as `name: ...`"),
        }
        &[]
    }

    /// Checks that the node is a map (or empty) with no keys but these. `what` is, say, "a table".
    pub fn keys(&mut self, node: &Node, what: &str, tables: &[&[Key]]) -> bool {
        let known = || tables.iter().copied().flatten();
        let mut all_known = node.is_map() || node.is_empty();
        for Entry { key, meant, .. } in self.entries(node) {
            if known().any(|known| known.matches(&key.value)) {
                continue;
            }
            let names: Vec<&str> = known().map(|known| known.name.trim_end()).collect();
            let is_slip = |name: &&str| strsim::osa_distance(&key.value.to_lowercase(), name) <= 1;
            meant.set(known().map(|known| known.name).find(is_slip).filter(|name| node.get(name).is_none()));
            let hint = match nearest(&key.value, &names) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("its keys are {}", words::listed(names.iter().map(|name| format!("`{name}`")), 30)),
            };
            self.report(Diagnostic::error(format!("{what} has no key `{}`", key.value)).at(&key.span).hint(hint));
            all_known = false;
        }
        all_known
    }

    /// The value of a key that `what` cannot do without.
    pub fn required<'n>(&mut self, node: &'n Node, what: &str, key: &str) -> Option<&'n Node> {
        // A misspelling of the key has been reported already.
        let is_misspelt = matches!(&node.kind, Kind::Map(entries)
            if entries.iter().any(|entry| nearest(&entry.key.value, [key]).is_some()));
        if node.get(key).is_none() && !is_misspelt {
            self.report(Diagnostic::error(format!("{what} needs `{key}`")).at(&node.span));
        }
        node.get(key)
    }

    /// A scalar's text, with its place.
    pub fn literal<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<Literal> {
        let node = node.into()?;
        let Some(text) = node.scalar() else {
            self.expected(node, "a single value");
            return None;
        };
        let is_number = text.trim_end_matches('%').parse::<f64>().is_ok();
        // A comment is set off by a space and starts with a word; `Claim #4471` and `Policy #` are not.
        let reads_on = |comment: &str| comment.strip_prefix("# ").is_none_or(|rest| rest.parse::<u64>().is_ok());
        if let Some(comment) = yaml::comment_after(node).filter(|comment| !is_number && reads_on(comment.text())) {
            self.report(yaml::cut_by_comment(node, &comment).hint("if it is a comment, put a space after the `#`"));
        }
        Some(Spanned { value: text.to_owned(), span: node.span.clone() })
    }

    /// Prose, without the line end that a block leaves.
    pub fn text<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<String> {
        self.literal(node).map(|literal| literal.value.trim_end().to_owned())
    }

    pub fn name<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<Name> {
        self.literal(node).map(|literal| bare(&literal))
    }

    /// A list of different names, or just one.
    pub fn names<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        for item in node.into().map_or(&[][..], Node::items) {
            let Some(name) = self.name(item) else { continue };
            if item.is_plain() && name.value.contains(',') {
                let mistake = Diagnostic::error("a list of names needs square brackets").at(&name.span);
                self.report(mistake.hint(format!("write `[{}]`", name.value)));
            } else if names.iter().any(|earlier| earlier.value == name.value) {
                self.report(Diagnostic::error(format!("`{}` is listed twice", name.value)).at(&name.span));
            } else {
                names.push(name);
            }
        }
        names
    }

    /// A formula with a mistake is `Some`, and [`ExprKind::Missing`].
    pub fn formula<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<Expr> {
        node.into().map(|node| self.expr(node))
    }

    pub fn expr(&mut self, node: &Node) -> Expr {
        let missing = Expr { kind: ExprKind::Missing, span: node.span.clone() };
        let Some(text) = node.scalar() else {
            self.expected(node, "a formula");
            return missing;
        };
        let mut mistakes = Vec::new();
        let expr = syntax::parse(text, &node.span, &mut mistakes);
        let reads_on = |comment: &str| {
            text.matches('"').count() % 2 == 1 || ErrorKind::ALL.iter().any(|kind| comment.starts_with(kind.spelling()))
        };
        if let Some(comment) = yaml::comment_after(node).filter(|comment| reads_on(comment.text())) {
            self.report(yaml::cut_by_comment(node, &comment));
            return missing;
        }
        self.diagnostics.append(&mut mistakes);
        expr
    }

    pub fn flag<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<bool> {
        self.parsed(node.into()?, "`true` or `false`", flag)
    }

    pub fn whole<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<u64> {
        self.parsed(node.into()?, "a whole number", |text| text.parse().ok())
    }

    /// Which of the choices it is, without regard to case.
    pub fn choice<'n>(&mut self, node: impl Into<Option<&'n Node>>, choices: &[&str]) -> Option<usize> {
        let node = node.into()?;
        let spelt = choices.iter().map(|choice| format!("`{choice}`")).collect::<Vec<_>>().join(" or ");
        self.parsed(node, &spelt, |text| choices.iter().position(|choice| choice.eq_ignore_ascii_case(text)))
    }

    pub fn parsed<T>(&mut self, node: &Node, what: &str, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let parsed = node.scalar().and_then(|text| parse(text.trim()));
        if parsed.is_none() {
            self.expected(node, what);
        }
        parsed
    }

    /// A file, named relative to the one being read.
    pub fn file<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<Spanned<Location>> {
        self.literal(node)
            .map(|name| Spanned { value: self.found(self.location.sibling(name.value.trim())), span: name.span })
    }

    /// Where a file that the model names is to be read from.
    pub fn found(&self, named: Location) -> Location {
        match &self.redirect {
            Some(redirect) => redirect(named),
            None => named,
        }
    }

    /// An Excel number format.
    pub fn format<'n>(&mut self, node: impl Into<Option<&'n Node>>) -> Option<String> {
        let code = self.literal(node)?;
        if let Err(cause) = NumberFormat::parse(&code.value) {
            self.report(Diagnostic::error(format!("`{}` is not a number format: {cause}", code.value)).at(code.span));
            return None;
        }
        Some(code.value)
    }

    /// The keys of [`super::keys::META`] in this map.
    pub fn meta(&mut self, node: &Node) -> Meta {
        Meta {
            label: self.text(node.get("label")),
            format: self.format(node.get("format")),
            unit: self.text(node.get("unit")),
            note: self.text(node.get("note")),
            source: self.text(node.get("source")),
        }
    }
}

pub fn flag(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        _ => None,
    }
}

/// A name as formulas know it: without backticks or outer spaces.
pub fn bare(name: &Literal) -> Name {
    Spanned { value: name.value.trim().replace('`', ""), span: name.span.clone() }
}
