//! Excel expressions, kept in an arena while a cell's formula is built.

use super::spelling::pieces;
use crate::excel::home::Reference;
use crate::ir::{Comparison, Texts, cell};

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

#[derive(Clone, Copy)]
struct Entry {
    expr: Expr,
    length: u32,
    depth: u32,
}

pub struct Exprs<'a> {
    entries: Vec<Entry>,
    lists: Vec<ExprId>,
    pub texts: &'a Texts,
}

#[derive(Clone, Copy)]
pub struct Mark(usize, usize);

impl List {
    pub fn is_empty(self) -> bool {
        self.length == 0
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
}
