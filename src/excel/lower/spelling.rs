//! Spells expressions, with just the brackets that Excel and a reader need.

use std::fmt::Write;

use super::expr::{Expr, ExprId, Exprs, Infix};
use crate::excel::formulas::HOLE;
use crate::excel::home::Reference;
use crate::ir::{ErrorKind, cell};

/// Excel's limit on the length of a text inside a formula.
const LONGEST_LITERAL: usize = 255;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Comparison,
    Join,
    Sum,
    Product,
    Power,
    Sign,
    Atom,
}

/// A skeleton and the references that fill its holes.
#[derive(Default)]
pub struct Spelling {
    pub text: String,
    pub references: Vec<Reference>,
}

impl Infix {
    fn spelling(self) -> (&'static str, Binding) {
        match self {
            Self::Compare(comparison) => (comparison.symbol(), Binding::Comparison),
            Self::Join => ("&", Binding::Join),
            Self::Add => ("+", Binding::Sum),
            Self::Subtract => ("-", Binding::Sum),
            Self::Multiply => ("*", Binding::Product),
            Self::Divide => ("/", Binding::Product),
            Self::Power => ("^", Binding::Power),
        }
    }
}

/// Each stretch of a template's own text, and the argument that follows it. A kernel's `{cell}` and `{position}` are
/// the last two of [`KERNEL_ARGUMENTS`].
pub fn pieces(template: &str) -> impl Iterator<Item = (&str, Option<usize>)> {
    let index = |name: &str| match name {
        "cell" => Some(KERNEL_ARGUMENTS - 2),
        "position" => Some(KERNEL_ARGUMENTS - 1),
        _ => name.parse().ok(),
    };
    let hole = move |piece| {
        let (text, name) = str::strip_suffix(piece, '}')?.rsplit_once('{')?;
        Some((text, Some(index(name)?)))
    };
    template.split_inclusive('}').map(move |piece| hole(piece).unwrap_or((piece, None)))
}

/// How many arguments a kernel's template is given.
pub const KERNEL_ARGUMENTS: usize = 10;

fn is_one_call(template: &str) -> bool {
    let body = template.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.' || c == '_');
    let mut depth = 0;
    let closes = |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    body.find(closes) == Some(body.len().saturating_sub(1))
}

fn spell_number(number: f64, out: &mut String) {
    match ErrorKind::of(number) {
        Some(ErrorKind::NotAvailable) => out.push_str("NA()"),
        Some(kind) => out.push_str(kind.spelling()),
        None if number.fract() == 0.0 && number.abs() < 1e15 => drop(write!(out, "{}", number as i64)),
        None => out.push_str(&cell::spell_number(number).to_uppercase()),
    }
}

fn is_one_literal(text: &str) -> bool {
    text.encode_utf16().count() <= LONGEST_LITERAL && !text.contains(|c| c < ' ')
}

fn spell_text(text: &str, out: &mut String) {
    out.push('"');
    let mut length = 0;
    for character in text.chars() {
        length += character.len_utf16();
        if length > LONGEST_LITERAL {
            out.push_str("\"&\"");
            length = character.len_utf16();
        }
        match character {
            '"' => out.push_str("\"\""),
            ..' ' => drop(write!(out, "\"&CHAR({})&\"", character as u32)),
            _ => out.push(character),
        }
    }
    out.push('"');
}

impl Exprs<'_> {
    fn binding(&self, id: ExprId) -> Binding {
        match self.get(id) {
            Expr::Number(..0.0) | Expr::Negate(_) => Binding::Sign,
            Expr::Infix(infix, ..) => infix.spelling().1,
            Expr::Text(text) if !is_one_literal(self.texts.get(text)) => Binding::Join,
            Expr::Template(template, _) if !is_one_call(template) => Binding::Comparison,
            _ => Binding::Atom,
        }
    }

    pub fn spell(&self, id: ExprId, out: &mut Spelling) {
        match self.get(id) {
            Expr::Number(number) => spell_number(number, &mut out.text),
            Expr::Text(text) => spell_text(self.texts.get(text), &mut out.text),
            Expr::Word(word) => out.text.push_str(word),
            Expr::Reference(reference) => {
                out.text.push(HOLE);
                out.references.push(reference);
            }
            Expr::Negate(operand) => {
                out.text.push('-');
                self.bracket(operand, self.binding(operand) != Binding::Atom, out);
            }
            Expr::Infix(infix, left, right) => {
                let (symbol, binding) = infix.spelling();
                let (before, after) = (self.binding(left), self.binding(right));
                let is_unclear =
                    (binding == Binding::Power && before != Binding::Atom) || before == Binding::Comparison;
                self.bracket(left, before < binding || is_unclear, out);
                out.text.push_str(symbol);
                self.bracket(right, after <= binding || (binding == Binding::Sum && after == Binding::Sign), out);
            }
            Expr::Call(name, list) => {
                out.text.push_str(name);
                out.text.push('(');
                for (index, &argument) in self.items(list).iter().enumerate() {
                    out.text.push_str(if index > 0 { "," } else { "" });
                    self.spell(argument, out);
                }
                out.text.push(')');
            }
            Expr::Template(template, list) => {
                let mut pieces = pieces(template).peekable();
                while let Some((text, index)) = pieces.next() {
                    out.text.push_str(text);
                    let Some(argument) = index.map(|index| self.items(list)[index]) else { continue };
                    let stands_alone = text.ends_with(['(', ','])
                        && pieces.peek().is_some_and(|(next, _)| next.starts_with([')', ',']));
                    self.bracket(argument, !stands_alone && self.binding(argument) != Binding::Atom, out);
                }
            }
        }
    }

    fn bracket(&self, id: ExprId, is_needed: bool, out: &mut Spelling) {
        out.text.push_str(if is_needed { "(" } else { "" });
        self.spell(id, out);
        out.text.push_str(if is_needed { ")" } else { "" });
    }
}
