//! Changes that let a program run on some of a dimension's labels.

use rustc_hash::FxHashSet;

use super::needs::Item;
use crate::diagnostic::Spanned;
use crate::ir::{
    BLANK, Case, Comparison, DimId, Fold, LabelSource, Node, NodeId, Op, Operator, Program, Reduce, Role, Shape, Texts,
    Type, cell,
};

/// Adds a node that has the type and the place of `like`.
pub fn add(program: &mut Program, op: Op, shape: Shape, like: NodeId) -> NodeId {
    program.nodes.push(Node { op, shape, may_be_blank: true, ..program[like].clone() });
    NodeId(program.nodes.len() as u32 - 1)
}

/// A local range runs to the greatest of its ends. Written as a total, that is settled like any other.
pub fn total_range_ends(program: &mut Program, split: DimId) {
    for dim in program.dim_ids() {
        let LabelSource::Range { first, last, step } = program[dim].labels else { continue };
        let shape = program[last].shape.clone();
        if shape.has(split) {
            let blank = add(program, Op::Constant(BLANK), Shape::default(), last);
            let operand = add(program, Op::Operator(Operator::IfError, vec![last, blank]), shape.clone(), last);
            let greatest = Reduce { fold: Fold::Max, operand, over: shape.to_vec(), filter: None, by: Vec::new() };
            let last = add(program, Op::Reduce(greatest), Shape::default(), last);
            program[dim].labels = LabelSource::Range { first, last, step };
        }
    }
}

/// Blanks what the results do not need, so that binding finds no fault with it.
pub fn prune(program: &mut Program, needed: &FxHashSet<Item>) {
    for node in program.node_ids().filter(|&node| !needed.contains(&Item::Node(node))) {
        if !matches!(program[node].op, Op::Input(_)) {
            program[node].op = Op::Constant(BLANK);
        }
    }
    for dim in program.dim_ids().filter(|&dim| !needed.contains(&Item::Dim(dim))) {
        program[dim].labels = LabelSource::List(Vec::new());
    }
}

/// The labels of `split` that the model names: in `for`, in overrides and in comparisons with text.
///
/// Each must be in some part, and not in all, so comparisons are hidden from the check that binding makes.
pub fn named_labels(program: &mut Program, split: DimId, texts: &Texts) -> Vec<Spanned<String>> {
    use Comparison::{Equal, NotEqual};
    let mut named = Vec::new();
    for node in program.node_ids() {
        match program[node].op.clone() {
            Op::Cases { cases, .. } => named.extend(cases.iter().filter_map(|case| label_of(case, split)).cloned()),
            Op::Operator(
                test @ (Operator::Compare(Equal | NotEqual) | Operator::CompareText(Equal | NotEqual)),
                sides,
            ) => {
                let is_label = |side: NodeId| matches!(program[side].op, Op::Label(dim) if dim == split);
                let Some(at) = sides.iter().position(|&side| is_label(side)) else { continue };
                let (label, other) = (sides[at], &program[sides[1 - at]]);
                if let (&Op::Constant(key), Type::Text, Some(span)) = (&other.op, other.ty, &other.span) {
                    named.push(Spanned { value: cell::spell(key, Type::Text, texts), span: span.clone() });
                }
                let hidden = add(program, Op::Copy(label, Role::Spread), [split].into_iter().collect(), label);
                program[node].op = Op::Operator(test, vec![sides[1 - at], hidden]);
            }
            _ => {}
        }
    }
    named
}

/// Leaves out the cases of a `for`, and the overrides, that are for labels of other parts.
pub fn keep_own_cases(program: &mut Program, split: DimId, is_own: impl Fn(&str) -> bool) {
    for node in &mut program.nodes {
        if let Op::Cases { cases, otherwise } = &mut node.op {
            cases.retain(|case| label_of(case, split).is_none_or(|label| is_own(&label.value)));
            if let (true, Some(otherwise)) = (cases.is_empty(), *otherwise) {
                node.op = Op::Copy(otherwise, Role::Spread);
            }
        }
    }
}

fn label_of(case: &Case, split: DimId) -> Option<&Spanned<String>> {
    case.at.iter().find(|(dim, _)| *dim == split).map(|(_, label)| label)
}

/// Cuts a total off from its terms, now that its cells are given. A trace of an error in them ends here.
pub fn cut_off(program: &mut Program, total: NodeId, cells: &[f64]) {
    let error = cells.iter().copied().find(|&cell| cell::is_error(cell));
    let end = add(program, Op::Constant(error.unwrap_or(BLANK)), Shape::default(), total);
    program[total].op = Op::Copy(end, Role::Spread);
}
