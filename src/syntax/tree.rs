//! The tree of a formula.

use crate::diagnostic::{Span, Spanned};
use crate::ir::{Comparison, ErrorKind};

/// A name without backticks. `table.column` and `component.value` are one name, with its dots.
pub type Name = Spanned<String>;

#[derive(Debug, Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

impl Expr {
    /// Itself, and all the formulas inside it at any depth.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let part = stack.pop()?;
            match &part.kind {
                ExprKind::Negate(operand) => stack.push(operand),
                ExprKind::Binary(_, left, right) => stack.extend([&**right, &**left]),
                ExprKind::Subscript { value, keys, default } => {
                    stack.extend(keys.iter().map(|key| &key.label).chain(default.as_deref()).chain([&**value]));
                }
                ExprKind::Call(call) => {
                    stack.extend(call.over.iter().filter_map(|over| over.labels.as_ref()));
                    stack.extend(call.by.iter().map(|(_, key)| key).chain(&call.filter).chain(&call.default));
                    stack.extend(call.arguments.iter().rev().map(|argument| &argument.value));
                }
                _ => {}
            }
            Some(part)
        })
    }
}

#[derive(Debug, Clone)]
pub enum ExprKind {
    /// Stands for a formula whose mistake has been reported; nothing built on it is reported again.
    Missing,
    /// `5%` is 0.05.
    Number(f64),
    Text(String),
    Boolean(bool),
    Error(ErrorKind),
    Name(String),
    Negate(Box<Expr>),
    Binary(BinaryOperator, Box<Expr>, Box<Expr>),
    Call(Box<Call>),
    Subscript {
        value: Box<Expr>,
        keys: Vec<SubscriptKey>,
        default: Option<Box<Expr>>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Join,
    Compare(Comparison),
}

/// `age = 12`; or `t - 1`, where the dimension is the name that the formula starts with.
#[derive(Debug, Clone)]
pub struct SubscriptKey {
    pub dim: Option<Name>,
    pub label: Expr,
}

/// `F(arguments over dimensions descending where condition by keys else default)`.
#[derive(Debug, Clone)]
pub struct Call {
    /// In upper case.
    pub name: Name,
    pub arguments: Vec<Argument>,
    pub over: Vec<Over>,
    pub descending: bool,
    pub filter: Option<Expr>,
    /// `by line = product`. A bare `by line` is not allowed.
    pub by: Vec<(Name, Expr)>,
    pub default: Option<Expr>,
}

impl Call {
    /// A call with no arguments or clauses.
    pub fn new(name: Name) -> Self {
        Self { name, arguments: vec![], over: vec![], descending: false, filter: None, by: vec![], default: None }
    }
}

/// An argument by position, or by the parameter's name, as in `timing := "end"`.
#[derive(Debug, Clone)]
pub struct Argument {
    pub name: Option<Name>,
    pub value: Expr,
}

/// `age`, or a local dimension: `j in age`, `j in RANGE(1, n)`.
#[derive(Debug, Clone)]
pub struct Over {
    pub dim: Name,
    pub labels: Option<Expr>,
}

/// `PRESENT_VALUE(amount[t], rate, delay = 0 over t)`.
#[derive(Debug, Clone)]
pub struct Signature {
    /// In upper case.
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub over: Vec<Name>,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub struct Parameter {
    pub name: Name,
    pub along: Vec<Name>,
    /// It may use the parameters before it.
    pub default: Option<Expr>,
}
