//! Totals. Each reduction in one is given the dimensions, the rows and the groups of its table.

use super::tables::shared;
use super::{Compiler, anywhere, named};
use crate::diagnostic::{Diagnostic, Span};
use crate::functions::{self, Along, Body};
use crate::ir::exhibit::{Level, Total, WEIGHTED};
use crate::ir::{Comparison, DimId, NodeId, Op, Role, Shape};
use crate::model::exhibits as declared;
use crate::syntax::{Argument, BinaryOperator, Call, Expr, ExprKind, Name, Over};

pub struct Grid<'a> {
    pub down: &'a [Level],
    pub across: &'a [DimId],
    pub fixed: &'a Shape,
    pub filter: Option<NodeId>,
}

/// One total in the making.
struct Scope<'a, 'c, 'm> {
    compiler: &'c mut Compiler<'m>,
    grid: &'a Grid<'a>,
    /// The levels of `down` that it keeps.
    kept: &'a [Level],
    over: Vec<DimId>,
    span: &'a Span,
    reductions: usize,
    /// A reduction has none of the dimensions in `over`.
    is_idle: bool,
}

impl Grid<'_> {
    pub fn totals(&self, compiler: &mut Compiler, item: &declared::Item, node: Option<NodeId>) -> Vec<Total> {
        let (mut down, mut across) = (item.total.as_ref(), item.total_across.as_ref());
        if self.down.is_empty() {
            across = across.or(down.take());
        }
        let [down, subtotal, across] =
            [down, item.subtotal.as_ref().or(down), across].map(|total| spelt_out(compiler, total?, node?));
        let mut totals = Vec::new();
        let depths = (0..self.down.len()).map(Some);
        let wanted = depths.flat_map(|depth| [(depth, false), (depth, true)]).chain([(None, true)]);
        for (depth, is_across) in wanted.filter(|&(_, is_across)| !is_across || across.is_some()) {
            let formula = match depth {
                None => &across,
                Some(0) => &down,
                Some(_) => &subtotal,
            };
            match formula.as_ref().map(|formula| self.total(compiler, formula, depth, is_across)) {
                Some(Ok(node)) => totals.push(Total { depth, is_across, node }),
                Some(Err(mistake)) if is_outermost(depth, is_across) => compiler.report(mistake),
                _ => {}
            }
        }
        let has_subtotal = totals.iter().any(|total| total.depth.is_some_and(|depth| depth > 0));
        if let Some(unused) = subtotal.filter(|_| item.subtotal.is_some() && !has_subtotal) {
            let mistake = Diagnostic::error("this gives no figure for each group of `down`").at(&unused.span);
            compiler.report(mistake.hint("a subtotal needs an outer entry of `down`, and varies by that alone"));
        }
        totals
    }

    fn total(
        &self,
        compiler: &mut Compiler,
        formula: &Expr,
        depth: Option<usize>,
        is_across: bool,
    ) -> Result<NodeId, Diagnostic> {
        let (kept, inner) = self.down.split_at(depth.unwrap_or(self.down.len()));
        let rows = inner.iter().filter(|level| level.key.is_none()).map(|level| level.dim);
        let over = rows.chain(self.across.iter().copied().filter(|_| is_across)).collect();
        let mut scope = Scope { compiler, grid: self, kept, over, span: &formula.span, reductions: 0, is_idle: false };
        let mut rewritten = formula.clone();
        scope.rewrite(&mut rewritten);
        let Scope { over, reductions, is_idle, .. } = scope;
        let mistake = |message: String| Err(Diagnostic::error(message).at(&formula.span));
        if over.is_empty() {
            return mistake("there is nothing to total: the table has no `down` or `across` to run along".into());
        } else if is_idle {
            return mistake(format!("there is nothing to total: this does not vary by {}", named(compiler, &over)));
        }
        let node = compiler.formula(&rewritten);
        // A value of the model's belongs only in the rows whose dimensions it has.
        let (shape, groups) = (&compiler.program[node].shape, inner.iter().map(|level| level.dim));
        let is_for_group = !is_across && kept.last().is_some_and(|level| shape.has(level.dim));
        match &shared(shape, &Shape::from_iter(groups).with(&over))[..] {
            [] if reductions == 0 && !is_outermost(depth, is_across) && !is_for_group => mistake(String::new()),
            [] => Ok(node),
            left => {
                mistake(format!("a total is one figure for all its rows, and this varies by {}", named(compiler, left)))
                    .map_err(|mistake: Diagnostic| mistake.hint("reduce it, as in `SUM(losses) / SUM(premium)`"))
            }
        }
    }
}

/// Whether it is the total row or the total column, rather than a subtotal or a corner.
fn is_outermost(depth: Option<usize>, is_across: bool) -> bool {
    matches!((depth, is_across), (Some(0), false) | (None, _))
}

/// `SUM` is short for the sum of the item, as is `true`; `false` is no total.
fn spelt_out(compiler: &mut Compiler, total: &Expr, item: NodeId) -> Option<Expr> {
    let function = match &total.kind {
        ExprKind::Boolean(false) | ExprKind::Missing => return None,
        ExprKind::Boolean(true) => "SUM".to_owned(),
        ExprKind::Name(name) if compiler.program.value_named(name).is_none() && reduces(&name.to_uppercase(), 1) => {
            name.to_uppercase()
        }
        _ => return Some(total.clone()),
    };
    let item = reference(compiler, item, &total.span);
    Some(expr(ExprKind::Call(Box::new(call(&function, vec![item], &total.span))), &total.span))
}

/// Whether a call with so many arguments can only be meant as a reduction.
fn reduces(name: &str, arguments: usize) -> bool {
    functions::named(name).iter().map(|&id| functions::get(id)).any(|primitive| match primitive.body {
        Body::Fold(_) => arguments == 1,
        Body::Kernel(_) => primitive.result_along() == Along::Neither,
        _ => false,
    })
}

impl Scope<'_, '_, '_> {
    fn rewrite(&mut self, formula: &mut Expr) {
        match &mut formula.kind {
            ExprKind::Negate(operand) | ExprKind::Subscript { value: operand, .. } => self.rewrite(operand),
            ExprKind::Binary(_, left, right) => [left, right].into_iter().for_each(|operand| self.rewrite(operand)),
            ExprKind::Call(call) if call.over.is_empty() => {
                let is_weighted = call.name.value == WEIGHTED && call.arguments.len() == 2;
                if !is_weighted && !reduces(&call.name.value, call.arguments.len()) {
                    return call.arguments.iter_mut().for_each(|argument| self.rewrite(&mut argument.value));
                }
                self.reductions += 1;
                let arguments: Vec<_> =
                    call.arguments.iter().map(|given| self.compiler.formula(&given.value)).collect();
                let node = if is_weighted {
                    self.weighted(call, arguments)
                } else {
                    self.reduce(call, &arguments, &arguments)
                };
                *formula = reference(self.compiler, node, &formula.span);
            }
            _ => {}
        }
    }

    fn weighted(&mut self, written: &Call, arguments: Vec<NodeId>) -> NodeId {
        let span = self.span;
        let binary = |operator, left, right| expr(ExprKind::Binary(operator, Box::new(left), Box::new(right)), span);
        let [value, weight] = [0, 1].map(|index| reference(self.compiler, arguments[index], span));
        let product = self.compiler.formula(&binary(BinaryOperator::Multiply, value, weight.clone()));
        let sum = Call { filter: written.filter.clone(), ..call("SUM", vec![weight], span) };
        let [above, below] = [product, arguments[1]].map(|node| self.reduce(&sum, &[node], &arguments));
        let [above, below] = [above, below].map(|node| reference(self.compiler, node, span));
        let has_weight =
            binary(BinaryOperator::Compare(Comparison::NotEqual), below.clone(), expr(ExprKind::Number(0.0), span));
        let mean = call("IF", vec![has_weight, binary(BinaryOperator::Divide, above, below)], span);
        let mean = self.compiler.formula(&expr(ExprKind::Call(Box::new(mean)), span));
        self.compiler.add(Op::Copy(mean, Role::Call { name: WEIGHTED.into(), arguments, over: Vec::new() }), span)
    }

    /// The call, on these arguments, over the rows shown in which all of `rows` are known.
    fn reduce(&mut self, written: &Call, arguments: &[NodeId], rows: &[NodeId]) -> NodeId {
        let (compiler, span) = (&mut *self.compiler, self.span);
        let shape: Shape = rows.iter().flat_map(|&node| compiler.program[node].shape.to_vec()).collect();
        let over = shared(&shape, &self.over);
        if over.is_empty() {
            self.is_idle |= rows.iter().all(|&node| !compiler.is_unknown[node.index()]);
            return arguments[0];
        }
        let mut reduction = written.clone();
        for (argument, &node) in reduction.arguments.iter_mut().zip(arguments) {
            argument.value = reference(compiler, node, &argument.value.span);
        }
        reduction.over = over.iter().map(|&dim| Over { dim: dimension(compiler, dim, span), labels: None }).collect();
        let mut conditions: Vec<_> = reduction.filter.take().into_iter().collect();
        if let Some(filter) = self.grid.filter {
            let grid = self.grid.down.iter().map(|level| level.dim).chain(self.grid.across.iter().copied());
            let kept =
                compiler.program[filter].shape.without(&grid.collect::<Vec<_>>()).with(&shape).with(self.grid.fixed);
            let filter = anywhere(compiler, filter, &kept, span);
            conditions.push(reference(compiler, filter, span));
        }
        // A weight with fewer dimensions than its value counts once for each of the value's cells.
        let is_spread = over.iter().any(|&dim| arguments.iter().all(|&node| !compiler.program[node].shape.has(dim)));
        let mut tested: Vec<_> =
            rows.iter().copied().filter(|&node| is_spread || compiler.program[node].may_be_blank).collect();
        let is_fold =
            functions::named(&written.name.value).iter().any(|&id| matches!(functions::get(id).body, Body::Fold(_)));
        for (dim, key) in self.kept.iter().filter_map(|level| Some((level.dim, level.key?))) {
            if shared(&compiler.program[key].shape, &over).is_empty() {
                continue;
            }
            tested.extend(Some(key).filter(|&key| compiler.program[key].may_be_blank));
            let (dim, key) = (dimension(compiler, dim, span), reference(compiler, key, span));
            if is_fold {
                reduction.by.push((dim, key));
            } else {
                let (label, equal) =
                    (expr(ExprKind::Name(dim.value), span), BinaryOperator::Compare(Comparison::Equal));
                conditions.push(expr(ExprKind::Binary(equal, Box::new(key), Box::new(label)), span));
            }
        }
        if !tested.is_empty() {
            let tested = tested.into_iter().map(|node| reference(compiler, node, span)).collect();
            conditions.push(expr(ExprKind::Call(Box::new(call("KNOWN", tested, span))), span));
        }
        reduction.filter = match conditions.len() {
            0 | 1 => conditions.pop(),
            _ => Some(expr(ExprKind::Call(Box::new(call("AND", conditions, span))), span)),
        };
        compiler.formula(&expr(ExprKind::Call(Box::new(reduction)), span))
    }
}

fn expr(kind: ExprKind, span: &Span) -> Expr {
    Expr { kind, span: span.clone() }
}

fn call(name: &str, arguments: Vec<Expr>, span: &Span) -> Call {
    let arguments = arguments.into_iter().map(|value| Argument { name: None, value }).collect();
    Call { arguments, ..Call::new(Name { value: name.to_owned(), span: span.clone() }) }
}

/// A formula that means this very node. No typed name holds a backtick.
fn reference(compiler: &mut Compiler, node: NodeId, span: &Span) -> Expr {
    let name = format!("`node {}", node.index());
    compiler.bind_value(&name, node);
    expr(ExprKind::Name(name), span)
}

fn dimension(compiler: &mut Compiler, dim: DimId, span: &Span) -> Name {
    let name = format!("`dimension {}", dim.index());
    compiler.bind_dimension(&name, dim);
    Name { value: name, span: span.clone() }
}
