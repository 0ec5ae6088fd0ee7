//! Exhibits: their formulas as nodes, and their names as dimensions.

mod tables;
mod totals;

use super::Compiler;
use crate::diagnostic::{Diagnostic, Span, words};
use crate::ir::exhibit::{Block, Body, Chart, ChartKind, Exhibit, Phrase, Prose};
use crate::ir::{BLANK, DimId, Fold, NodeId, Op, Reduce, Shape, Type};
use crate::model::exhibits as declared;
use crate::syntax::Name;

pub fn compile(compiler: &mut Compiler, exhibits: &[declared::Exhibit]) -> Vec<Exhibit> {
    exhibits.iter().map(|exhibit| sheet(compiler, exhibit)).collect()
}

fn sheet(compiler: &mut Compiler, declared: &declared::Exhibit) -> Exhibit {
    let mut exhibit = Exhibit {
        name: declared.name.value.clone(),
        title: declared.title.as_ref().map(|title| prose(compiler, title)),
        subtitles: declared.subtitles.iter().map(|subtitle| prose(compiler, subtitle)).collect(),
        per: dimensions(compiler, &declared.per),
        filter: declared.filter.as_ref().map(|filter| condition(compiler, filter)),
        ..Exhibit::default()
    };
    for declared in &declared.blocks {
        let block = block(compiler, declared, &exhibit);
        exhibit.blocks.push(block);
    }
    exhibit.captions = captions(compiler, &exhibit);
    exhibit.results = results(compiler, &exhibit, &declared.name.span);
    exhibit
}

fn block(compiler: &mut Compiler, declared: &declared::Block, sheet: &Exhibit) -> Block {
    let per = dimensions(compiler, &declared.per);
    let filter = declared.filter.as_ref().map(|filter| condition(compiler, filter));
    let mut fixed: Shape = sheet.per.iter().chain(&per).copied().collect();
    let body = match &declared.body {
        declared::Body::Text(text) => Body::Text(prose(compiler, text)),
        declared::Body::Chart(declared) => Body::Chart(chart(compiler, declared, &fixed)),
        declared::Body::Table(table) => {
            let head = sheet.blocks.iter().rfind(|block| block.table().is_some_and(|table| !table.continues));
            let head = head.filter(|_| table.continues);
            fixed = fixed.with(head.map_or(&[], |head| &head.per));
            Body::Table(tables::compile(compiler, table, head.and_then(Block::table), &fixed, filter))
        }
    };
    let title = declared.title.as_ref().map(|title| prose(compiler, title));
    Block { title, notes: declared.notes.iter().map(|note| prose(compiler, note)).collect(), per, filter, body }
}

fn dimensions(compiler: &mut Compiler, names: &[Name]) -> Vec<DimId> {
    names.iter().filter_map(|name| compiler.dimension(name)).collect()
}

fn condition(compiler: &mut Compiler, formula: &crate::syntax::Expr) -> NodeId {
    let node = compiler.formula(formula);
    let ty = compiler.program[node].ty;
    if !matches!(ty, Type::Boolean | Type::Number | Type::Blank) {
        compiler.report(
            Diagnostic::error(format!("`where` needs a condition, and this is {}", ty.describe())).at(&formula.span),
        );
    }
    node
}

fn prose(compiler: &mut Compiler, declared: &declared::Prose) -> Prose {
    let phrase = |phrase: &declared::Phrase| match phrase {
        declared::Phrase::Text(text) => Phrase::Text(text.clone()),
        declared::Phrase::Value { formula, format } => {
            Phrase::Value { node: compiler.formula(formula), format: format.clone() }
        }
    };
    declared.iter().map(phrase).collect()
}

fn chart(compiler: &mut Compiler, declared: &declared::Chart, fixed: &Shape) -> Chart {
    let x = compiler.formula(&declared.x);
    let (along, ty) = (compiler.program[x].shape.without(fixed), compiler.program[x].ty);
    let is_scatter = declared.kind == ChartKind::Scatter;
    let mistake = match along.len() {
        _ if compiler.is_unknown[x.index()] => None,
        0 => Some(Diagnostic::error("`x` needs a dimension, or a formula along one, and this is a single figure")),
        2.. if !is_scatter => {
            let mistake =
                Diagnostic::error(format!("`x` runs along {}, and a chart has one axis", named(compiler, &along)));
            Some(mistake.hint("repeat the chart for all but one with `per`, or make it a `scatter`"))
        }
        _ if ty == Type::Text && (is_scatter || declared.is_x_logarithmic) => {
            Some(Diagnostic::error("this chart's `x` needs numbers or dates, and this is text"))
        }
        _ => None,
    };
    mistake.into_iter().for_each(|mistake| compiler.report(mistake.at(&declared.x.span)));
    let mut series = Vec::new();
    for (formula, meta) in &declared.series {
        let node = compiler.formula(formula);
        if compiler.program[node].ty == Type::Text {
            compiler.report(Diagnostic::error("a chart draws numbers, and this is text").at(&formula.span));
        }
        series.push((node, meta.clone()));
    }
    Chart {
        kind: declared.kind,
        along: along.to_vec(),
        x,
        series,
        x_title: declared.x_title.clone(),
        y_title: declared.y_title.clone(),
        is_stacked: declared.is_stacked,
        is_horizontal: declared.is_horizontal,
        has_base: declared.has_base,
        is_x_logarithmic: declared.is_x_logarithmic,
        is_y_logarithmic: declared.is_y_logarithmic,
    }
}

/// `line_title`, for each dimension such as `line` that the exhibit has.
fn captions(compiler: &Compiler, exhibit: &Exhibit) -> Vec<(DimId, NodeId)> {
    let program = &compiler.program;
    let dims: Shape = exhibit.nodes().into_iter().flat_map(|node| program[node].shape.to_vec()).collect();
    let caption = |&dim: &DimId| {
        let node = program[program.value_named(&format!("{}_title", program[dim].name))?].node;
        (program[node].ty == Type::Text && program[node].shape[..] == [dim]).then_some((dim, node))
    };
    dims.iter().filter_map(caption).collect()
}

/// What it shows, blank wherever `where` hides it, so that an error there does not count.
fn results(compiler: &mut Compiler, exhibit: &Exhibit, span: &Span) -> Vec<NodeId> {
    let mut results = exhibit.heading_nodes();
    for block in &exhibit.blocks {
        let groups = block.table().into_iter().flat_map(|table| &table.down).filter(|level| level.key.is_some());
        let groups: Vec<_> = groups.map(|level| level.dim).collect();
        for node in block.nodes() {
            let filter = block.filter.filter(|&filter| filter != node);
            // A group may have no row left, and then its subtotal is not shown.
            if filter.is_none() || !groups.iter().any(|&dim| compiler.program[node].shape.has(dim)) {
                results.push(filter.into_iter().chain(exhibit.filter).fold(node, |node, filter| {
                    let condition = anywhere(compiler, filter, &compiler.program[node].shape.clone(), span);
                    let otherwise = compiler.add(Op::Constant(BLANK), span);
                    compiler.add(Op::Select { condition, then: node, otherwise }, span)
                }));
            }
        }
    }
    results
}

/// Whether the condition holds for any label of its dimensions that are not among `kept`.
fn anywhere(compiler: &mut Compiler, condition: NodeId, kept: &[DimId], span: &Span) -> NodeId {
    match compiler.program[condition].shape.without(kept).to_vec() {
        over if over.is_empty() => condition,
        over => compiler
            .add(Op::Reduce(Reduce { fold: Fold::Or, operand: condition, over, filter: None, by: vec![] }), span),
    }
}

fn named(compiler: &Compiler, dims: &[DimId]) -> String {
    words::listed(dims.iter().map(|&dim| format!("`{}`", compiler.program[dim].name)), usize::MAX)
}
