//! Excel expressions, kept in an arena while a cell's formula is built, and their spelling.

use std::fmt::Write;

use crate::excel::formulas::HOLE;
use crate::excel::home::Reference;
use crate::ir::{Comparison, ErrorKind, Texts, cell};

/// Excel's limit on the length of a text inside a formula.
const LONGEST_LITERAL: usize = 255;

/// About how many characters a reference takes.
const REFERENCE_LENGTH: u32 = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ExprId(u32);

/// A run of expressions.
#[derive(Debug, Clone, Copy, Default)]
pub struct List {
    start: u32,
    length: u32,
}

#[derive(Debug, Clone, Copy)]
pub enum Expr {
    /// A number or an error.
    Number(f64),
    /// An entry of the run's texts.
    Text(f64),
    /// Spelt as it stands.
    Word(&'static str),
    Reference(Reference),
    Negate(ExprId),
    Infix(Infix, ExprId, ExprId),
    Call(&'static str, List),
    /// A formula in which `{0}`, `{1}`, … are the list's expressions.
    Template(&'static str, List),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Infix {
    Compare(Comparison),
    Join,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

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

#[derive(Clone, Copy)]
struct Entry {
    expr: Expr,
    length: u32,
    depth: u32,
}

pub struct Exprs<'a> {
    entries: Vec<Entry>,
    lists: Vec<ExprId>,
    texts: &'a Texts,
}

#[derive(Clone, Copy)]
pub struct Mark(usize, usize);

/// A skeleton and the references that fill its holes.
#[derive(Default)]
pub struct Spelling {
    pub text: String,
    pub references: Vec<Reference>,
}

impl List {
    pub fn is_empty(self) -> bool {
        self.length == 0
    }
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

impl<'a> Exprs<'a> {
    pub fn new(texts: &'a Texts) -> Self {
        Self { entries: Vec::new(), lists: Vec::new(), texts }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.entries.len(), self.lists.len())
    }

    pub fn forget_since(&mut self, mark: Mark) {
        self.entries.truncate(mark.0);
        self.lists.truncate(mark.1);
    }

    pub fn add(&mut self, expr: Expr) -> ExprId {
        let over = |own: usize, parts: &mut dyn Iterator<Item = ExprId>| {
            parts.map(|part| self.entry(part)).fold((own as u32, 0), |(length, depth): (u32, u32), part| {
                (length.saturating_add(part.length + 1).min(1 << 30), depth.max(part.depth))
            })
        };
        let (length, depth) = match expr {
            Expr::Number(number) => (if number.fract() == 0.0 { 3 } else { 8 }, 0),
            Expr::Text(text) => (self.texts.get(text).len() as u32 + 2, 0),
            Expr::Word(word) => (word.len() as u32, 0),
            Expr::Reference(_) => (REFERENCE_LENGTH, 0),
            Expr::Negate(operand) => over(0, &mut [operand].into_iter()),
            Expr::Infix(_, left, right) => over(0, &mut [left, right].into_iter()),
            Expr::Call(name, list) => {
                let (length, depth) = over(name.len() + 1, &mut self.items(list).iter().copied());
                (length, depth + 1)
            }
            Expr::Template(template, list) => {
                let mut used = pieces(template).filter_map(|(_, index)| Some(self.items(list)[index?]));
                let (length, depth) = over(template.len(), &mut used);
                (length, depth + template.matches('(').count().min(8) as u32)
            }
        };
        self.entries.push(Entry { expr, length, depth });
        ExprId(self.entries.len() as u32 - 1)
    }

    pub fn number(&mut self, number: f64) -> ExprId {
        self.add(Expr::Number(number))
    }

    pub fn word(&mut self, word: &'static str) -> ExprId {
        self.add(Expr::Word(word))
    }

    pub fn text(&mut self, text: &str) -> ExprId {
        self.add(Expr::Text(self.texts.intern(text)))
    }

    pub fn empty_text(&mut self) -> ExprId {
        self.word("\"\"")
    }

    pub fn infix(&mut self, left: ExprId, infix: Infix, right: ExprId) -> ExprId {
        self.add(Expr::Infix(infix, left, right))
    }

    pub fn equal(&mut self, left: ExprId, right: ExprId) -> ExprId {
        self.infix(left, Infix::Compare(Comparison::Equal), right)
    }

    pub fn call(&mut self, name: &'static str, arguments: &[ExprId]) -> ExprId {
        /// Excel's limit.
        const MOST_ARGUMENTS: usize = 255;
        if arguments.len() > MOST_ARGUMENTS {
            let parts: Vec<_> = arguments.chunks(MOST_ARGUMENTS).map(|part| self.call(name, part)).collect();
            return self.call(name, &parts);
        }
        let list = self.list(arguments);
        self.add(Expr::Call(name, list))
    }

    /// The call, or its argument if it has only one.
    pub fn call_on_many(&mut self, name: &'static str, arguments: &[ExprId]) -> ExprId {
        if let [only] = arguments { *only } else { self.call(name, arguments) }
    }

    pub fn template(&mut self, template: &'static str, arguments: &[ExprId]) -> ExprId {
        let list = self.list(arguments);
        self.add(Expr::Template(template, list))
    }

    pub fn list(&mut self, items: &[ExprId]) -> List {
        let start = self.lists.len() as u32;
        self.lists.extend(items);
        List { start, length: items.len() as u32 }
    }

    pub fn items(&self, list: List) -> &[ExprId] {
        &self.lists[list.start as usize..][..list.length as usize]
    }

    fn entry(&self, id: ExprId) -> Entry {
        self.entries[id.0 as usize]
    }

    pub fn get(&self, id: ExprId) -> Expr {
        self.entry(id).expr
    }

    /// About how many characters it takes.
    pub fn length(&self, id: ExprId) -> u32 {
        self.entry(id).length
    }

    /// How deeply its calls nest.
    pub fn depth(&self, id: ExprId) -> u32 {
        self.entry(id).depth
    }

    pub fn same(&self, a: ExprId, b: ExprId) -> bool {
        let all_same = |a: List, b: List| {
            a.length == b.length && self.items(a).iter().zip(self.items(b)).all(|(&a, &b)| self.same(a, b))
        };
        match (self.get(a), self.get(b)) {
            _ if a == b => true,
            (Expr::Number(a), Expr::Number(b)) | (Expr::Text(a), Expr::Text(b)) => cell::same(a, b),
            (Expr::Word(a), Expr::Word(b)) => a == b,
            (Expr::Reference(a), Expr::Reference(b)) => a == b,
            (Expr::Negate(a), Expr::Negate(b)) => self.same(a, b),
            (Expr::Infix(infix, a, c), Expr::Infix(other, b, d)) => {
                infix == other && self.same(a, b) && self.same(c, d)
            }
            (Expr::Call(name, a), Expr::Call(other, b)) | (Expr::Template(name, a), Expr::Template(other, b)) => {
                name == other && all_same(a, b)
            }
            _ => false,
        }
    }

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
