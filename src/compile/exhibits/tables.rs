//! A table's rows, columns and items.

use super::totals::Grid;
use super::{Compiler, dimensions, named};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::exhibit::{Item, Level, Table};
use crate::ir::{Comparison, DimId, Dimension, LabelPart, LabelSource, Meta, NodeId, Op, Operator, Role, Shape};
use crate::model::exhibits as declared;
use crate::syntax::Expr;

/// `head` is the table whose columns it continues, and `fixed` the dimensions that it repeats for.
pub fn compile(
    compiler: &mut Compiler,
    declared: &declared::Table,
    head: Option<&Table>,
    fixed: &Shape,
    filter: Option<NodeId>,
) -> Table {
    let mut table = Table {
        down: declared.down.iter().filter_map(|formula| level(compiler, formula)).collect(),
        across: dimensions(compiler, &declared.across),
        as_rows: declared.as_rows,
        continues: head.is_some(),
        items: declared.items.iter().map(|declared| item(compiler, declared)).collect(),
        sort: declared.sort.as_ref().map(|sort| compiler.formula(sort)),
        numbers: declared.numbers,
        total_label: declared.total_label.clone(),
    };
    if let Some(head) = head {
        if let Some(name) = declared.across.first().filter(|_| table.across != head.across) {
            let mistake = Diagnostic::error("a table that continues has the `across` of the table above");
            compiler.report(mistake.at(&name.span).hint("leave `across` out, or start a new table"));
        }
        table.across.clone_from(&head.across);
    } else if declared.down.is_empty() && declared.across.is_empty() {
        let shape = |node: NodeId| compiler.program[node].shape.without(fixed).to_vec();
        let dims: Shape = table.items.iter().flat_map(Item::shown).flat_map(shape).collect();
        table.as_rows |= dims.is_empty();
        table.down = dims.iter().map(|&dim| Level { dim, key: None }).collect();
    }
    table.as_rows |= declared.down.is_empty() && table.down.is_empty() && head.is_some();
    check_dimensions(compiler, declared, &table, fixed);
    assign_columns(compiler, declared, &mut table, head);
    let grid = Grid { down: &table.down, across: &table.across, fixed, filter };
    for (item, declared) in table.items.iter_mut().zip(&declared.items) {
        item.totals = grid.totals(compiler, declared, item.node);
        compiler.bound.clear();
        if !table.as_rows && (!item.beside.is_empty() || item.has_emphasis) {
            let mistake = Diagnostic::error("`beside` and `emphasis` go only with `as: rows`");
            compiler.report(mistake.at(&declared.span));
        }
        for (&(_, node), (_, formula)) in item.beside.iter().zip(&declared.beside) {
            let spread = shared(&compiler.program[node].shape, &table.across);
            if !spread.is_empty() {
                let message = format!("`beside` has one column, and this varies by {}", named(compiler, &spread));
                compiler.report(Diagnostic::error(message).at(&formula.span));
            }
        }
    }
    table
}

pub fn shared(shape: &Shape, dims: &[DimId]) -> Vec<DimId> {
    dims.iter().copied().filter(|&dim| shape.has(dim)).collect()
}

/// A dimension; `dimension = column`; or a grouping column alone, with a new dimension of its distinct cells.
fn level(compiler: &mut Compiler, formula: &Expr) -> Option<Level> {
    let key = compiler.formula(formula);
    if let Op::Operator(Operator::Compare(Comparison::Equal) | Operator::CompareText(Comparison::Equal), sides) =
        &compiler.program[key].op
        && let Op::Label(dim) = compiler.program[sides[0]].op
        && !matches!(compiler.program[sides[1]].op, Op::Constant(_))
    {
        return Some(Level { dim, key: Some(sides[1]) });
    }
    let (program, node) = (&compiler.program, &compiler.program[key]);
    let named = match node.op {
        Op::Label(dim) => return Some(Level { dim, key: None }),
        _ if compiler.is_unknown[key.index()] => return None,
        Op::Gather { source, .. } => source,
        _ => key,
    };
    let (name, meta) = match program[named].op {
        Op::Copy(_, Role::Value(value)) => (program[value].name.clone(), program[value].meta.clone()),
        _ => (formula.span.text().to_owned(), Meta::default()),
    };
    let (ty, labels, span) = (node.ty, LabelSource::Union(vec![LabelPart::Cells(key)]), Some(formula.span.clone()));
    let dim = compiler.add_dimension(Dimension { name, ty, labels, meta, span, is_local: true });
    Some(Level { dim, key: Some(key) })
}

fn item(compiler: &mut Compiler, declared: &declared::Item) -> Item {
    Item {
        node: declared.value.as_ref().map(|value| compiler.formula(value)),
        meta: declared.meta.clone(),
        heading: declared.heading.clone(),
        column: 0,
        beside: declared.beside.iter().map(|(heading, value)| (heading.clone(), compiler.formula(value))).collect(),
        totals: Vec::new(),
        number: declared.number,
        scale: declared.scale,
        heat: declared.heat,
        has_emphasis: declared.has_emphasis,
    }
}

/// Each dimension has one place, and what groups or orders the rows does not vary across them.
fn check_dimensions(compiler: &mut Compiler, declared: &declared::Table, table: &Table, fixed: &Shape) {
    let mut mistakes: Vec<(String, &Span)> = Vec::new();
    let program = &compiler.program;
    let down = table.down.iter().map(|level| level.dim).zip(declared.down.iter().map(|formula| &formula.span));
    let across = table.across.iter().copied().zip(declared.across.iter().map(|name| &name.span));
    let inherited = if declared.across.is_empty() { &table.across[..] } else { &[] };
    let mut placed = fixed.with(inherited);
    for (dim, span) in down.chain(across) {
        if placed.has(dim) {
            mistakes
                .push((format!("`{}` stands in more than one of `per`, `down` and `across`", program[dim].name), span));
        }
        placed = placed.with(&[dim]);
    }
    let keys = table.down.iter().zip(&declared.down).filter_map(|(level, formula)| Some((level.key?, formula)));
    for (key, formula) in keys.chain(table.sort.zip(declared.sort.as_ref())) {
        let spread = shared(&program[key].shape, &table.across);
        if !spread.is_empty() {
            mistakes.push((format!("this varies by {}, which goes across", named(compiler, &spread)), &formula.span));
        }
    }
    for (index, (level, formula)) in table.down.iter().zip(&declared.down).enumerate() {
        let is_grouped = |key: NodeId| table.down[index + 1..].iter().any(|later| program[key].shape.has(later.dim));
        if level.key.is_some_and(|key| !is_grouped(key)) {
            let message = "this is not a dimension, so it groups rows, and `down` must list its dimension after it";
            mistakes.push((message.to_owned(), &formula.span));
        }
    }
    for (message, span) in mistakes {
        compiler.report(Diagnostic::error(message).at(span));
    }
}

fn assign_columns(compiler: &mut Compiler, declared: &declared::Table, table: &mut Table, head: Option<&Table>) {
    let count = head.map_or(usize::MAX, |head| if head.as_rows { 1 } else { head.items.len() });
    let is_spread = |compiler: &Compiler, item: &Item| {
        item.node.is_some_and(|node| !shared(&compiler.program[node].shape, &table.across).is_empty())
    };
    let names_rows = |compiler: &Compiler, column: usize| {
        head.is_some_and(|head| {
            head.items.get(column).is_some_and(|item| head.stub_of(&compiler.program, item).is_some())
        })
    };
    let mut columns = Vec::new();
    for (item, declared) in table.items.iter().zip(&declared.items) {
        let next = columns.last().map_or(0, |last| last + 1);
        let column = match (head, declared.under) {
            (Some(head), Some(under)) if !head.as_rows => under,
            (Some(head), _) if table.as_rows && !head.as_rows => {
                let is_alike = |other: &Item| is_spread(compiler, other) == is_spread(compiler, item);
                let mut alike = (0..count).filter(|&at| is_alike(&head.items[at]) && !names_rows(compiler, at));
                if is_spread(compiler, item) { alike.next() } else { alike.next_back() }.unwrap_or(count - 1)
            }
            _ if table.as_rows => 0,
            _ => (next..).find(|&column| !names_rows(compiler, column)).unwrap_or(next),
        };
        if column >= count || names_rows(compiler, column) || (!table.as_rows && columns.contains(&column)) {
            let mistake = Diagnostic::error("the table above has no column left for this").at(&declared.span);
            compiler.report(mistake.hint("say which item it goes `under`, or start a new table"));
        }
        columns.push(column.min(count - 1));
    }
    for (item, column) in table.items.iter_mut().zip(columns) {
        item.column = column;
    }
}
