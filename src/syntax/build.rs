//! The parser's pairs to a tree, with Excel's precedence.

use std::ops::Range;
use std::sync::LazyLock;

use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::*;
use crate::diagnostic::Spanned;
use crate::ir::{Comparison, ErrorKind, calendar};

/// Later stages walk the tree by recursion.
const MOST_DEPTH: usize = 250;

static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let left = |rule| Op::infix(rule, Assoc::Left);
    let orders = left(Rule::less) | left(Rule::less_or_equal) | left(Rule::greater) | left(Rule::greater_or_equal);
    PrattParser::new()
        .op(left(Rule::equal) | left(Rule::not_equal) | orders)
        .op(left(Rule::join))
        .op(left(Rule::add) | left(Rule::subtract))
        .op(left(Rule::multiply) | left(Rule::divide))
        .op(left(Rule::power))
        .op(Op::prefix(Rule::negate) | Op::prefix(Rule::keep_sign))
        .op(Op::postfix(Rule::percent) | Op::postfix(Rule::subscript))
});

pub struct Builder<'a> {
    pub places: &'a Places<'a>,
}

/// A tree, with what its parent must know of how it was written.
pub struct Built {
    pub expr: Expr,
    pub depth: usize,
    /// In the text, with any brackets round it.
    range: Range<usize>,
    is_bracketed: bool,
}

pub type Outcome<T> = Result<T, Diagnostic>;

impl Builder<'_> {
    pub fn formula(&self, pair: Pair<Rule>) -> Outcome<Expr> {
        Ok(self.expr(child(pair, Rule::expr))?.expr)
    }

    pub fn expr(&self, pair: Pair<Rule>) -> Outcome<Built> {
        PRECEDENCE
            .map_primary(|primary| self.primary(primary))
            .map_prefix(|sign, operand| self.signed(&sign, operand?))
            .map_postfix(|operand, postfix| match postfix.as_rule() {
                Rule::percent => self.percent(operand?, &postfix),
                _ => {
                    let operand = operand?;
                    let range = operand.range.start..postfix.as_span().end();
                    let (kind, depth) = self.subscript(operand, postfix)?;
                    self.built(kind, range, depth)
                }
            })
            .map_infix(|left, operator, right| self.binary(left?, operator.as_rule(), right?))
            .parse(pair.into_inner())
    }

    fn primary(&self, pair: Pair<Rule>) -> Outcome<Built> {
        let (text, range) = (pair.as_str(), range(&pair));
        let kind = match pair.as_rule() {
            Rule::group => return Ok(Built { range, is_bracketed: true, ..self.expr(child(pair, Rule::expr))? }),
            Rule::call => {
                let (kind, depth) = self.call(pair)?;
                return self.built(kind, range, depth);
            }
            Rule::number => match text.parse::<f64>() {
                Ok(number) if number.is_finite() => ExprKind::Number(number),
                _ => return Err(Diagnostic::error(format!("`{text}` is too large a number")).at(self.places.of(range))),
            },
            Rule::text => ExprKind::Text(text[1..text.len() - 1].replace("\"\"", "\"")),
            Rule::error => ExprKind::Error(ErrorKind::parse(text).expect("the grammar lists the errors")),
            _ => boolean(text).unwrap_or_else(|| ExprKind::Name(text.replace('`', ""))),
        };
        self.built(kind, range, 0)
    }

    fn signed(&self, sign: &Pair<Rule>, operand: Built) -> Outcome<Built> {
        let range = sign.as_span().start()..operand.range.end;
        match sign.as_rule() {
            Rule::negate => self.built(ExprKind::Negate(Box::new(operand.expr)), range, operand.depth),
            _ => Ok(Built { range, ..operand }),
        }
    }

    fn percent(&self, operand: Built, sign: &Pair<Rule>) -> Outcome<Built> {
        let range = operand.range.start..sign.as_span().end();
        // Moving the decimal point gives the number nearest to what was written; dividing may not.
        if let ExprKind::Number(number) = operand.expr.kind
            && let Ok(hundredth) = format!("{number}e-2").parse()
        {
            return self.built(ExprKind::Number(hundredth), range, 0);
        }
        let hundred = Expr { kind: ExprKind::Number(100.0), span: self.span(sign) };
        self.built(ExprKind::Binary(BinaryOperator::Divide, operand.expr.into(), hundred.into()), range, operand.depth)
    }

    fn binary(&self, left: Built, rule: Rule, right: Built) -> Outcome<Built> {
        let operator = operator(rule);
        if let Some(mistake) = self.ambiguity(&left, operator, &right) {
            return Err(mistake.at(self.places.of(left.range.start..right.range.end)));
        }
        let kind = ExprKind::Binary(operator, Box::new(left.expr), Box::new(right.expr));
        self.built(kind, left.range.start..right.range.end, left.depth.max(right.depth))
    }

    /// What Excel and a mathematician read differently.
    fn ambiguity(&self, left: &Built, operator: BinaryOperator, right: &Built) -> Option<Diagnostic> {
        let text = self.places.text;
        let (first, second) = (&text[left.range.clone()], &text[right.range.clone()]);
        let whole = &text[left.range.start..right.range.end];
        let hint = match (&left.expr.kind, operator) {
            _ if left.is_bracketed => return None,
            (ExprKind::Negate(_), BinaryOperator::Power) => {
                let base = first.trim_start_matches(['-', '+', ' ']);
                format!("write `-({base}^{second})`, or `({first})^{second}` as Excel reads it")
            }
            (ExprKind::Binary(BinaryOperator::Power, ..), BinaryOperator::Power) => {
                format!("bracket one of the powers; Excel reads it as `({first})^{second}`")
            }
            (ExprKind::Binary(BinaryOperator::Compare(_), _, middle), BinaryOperator::Compare(_)) => {
                format!("to test both, write `AND({first}, {}{})`", middle.span.text(), &whole[first.len()..])
            }
            _ => return None,
        };
        Some(Diagnostic::error(format!("`{whole}` can be read in two ways")).hint(hint))
    }

    fn built(&self, kind: ExprKind, range: Range<usize>, depth_below: usize) -> Outcome<Built> {
        if depth_below == MOST_DEPTH {
            return Err(Diagnostic::error(format!("this formula chains more than {MOST_DEPTH} operations"))
                .at(self.places.of(range.end - 1..range.end))
                .hint("split it into several named values, or put the terms in a table and `SUM` over it"));
        }
        let expr = Expr { kind, span: self.places.of(range.clone()) };
        Ok(Built { expr, depth: depth_below + 1, range, is_bracketed: false })
    }

    pub fn span(&self, pair: &Pair<Rule>) -> Span {
        self.places.of(range(pair))
    }
}

/// A formula that is just `2024-12-31` means that date.
pub fn lone_date(text: &str, span: &Span) -> Option<Expr> {
    let day = calendar::parse_date(text.trim()).filter(|_| !text.contains('T'))?;
    Some(date(day, span))
}

/// The call of `DATE` for a serial number, with any time of day added.
pub fn date(serial: f64, span: &Span) -> Expr {
    let (year, month, day) = calendar::civil(serial as i64);
    let expr = |kind| Expr { kind, span: span.clone() };
    let mut call = Call::new(Spanned { value: "DATE".into(), span: span.clone() });
    let argument = |part| Argument { name: None, value: expr(ExprKind::Number(part as f64)) };
    call.arguments.extend([year, month, day].map(argument));
    let date = expr(ExprKind::Call(Box::new(call)));
    match serial.fract() {
        0.0 => date,
        time => expr(ExprKind::Binary(BinaryOperator::Add, date.into(), expr(ExprKind::Number(time)).into())),
    }
}

pub fn boolean(word: &str) -> Option<ExprKind> {
    let is_true = word.eq_ignore_ascii_case("TRUE");
    (is_true || word.eq_ignore_ascii_case("FALSE")).then_some(ExprKind::Boolean(is_true))
}

pub fn child(pair: Pair<Rule>, rule: Rule) -> Pair<Rule> {
    children(pair, rule).next().expect("the grammar requires it")
}

pub fn children(pair: Pair<Rule>, rule: Rule) -> impl Iterator<Item = Pair<Rule>> {
    pair.into_inner().filter(move |child| child.as_rule() == rule)
}

fn range(pair: &Pair<Rule>) -> Range<usize> {
    pair.as_span().start()..pair.as_span().start() + pair.as_str().trim_end().len()
}

fn operator(rule: Rule) -> BinaryOperator {
    match rule {
        Rule::add => BinaryOperator::Add,
        Rule::subtract => BinaryOperator::Subtract,
        Rule::multiply => BinaryOperator::Multiply,
        Rule::divide => BinaryOperator::Divide,
        Rule::power => BinaryOperator::Power,
        Rule::join => BinaryOperator::Join,
        Rule::not_equal => BinaryOperator::Compare(Comparison::NotEqual),
        Rule::less => BinaryOperator::Compare(Comparison::Less),
        Rule::less_or_equal => BinaryOperator::Compare(Comparison::LessOrEqual),
        Rule::greater => BinaryOperator::Compare(Comparison::Greater),
        Rule::greater_or_equal => BinaryOperator::Compare(Comparison::GreaterOrEqual),
        _ => BinaryOperator::Compare(Comparison::Equal),
    }
}
