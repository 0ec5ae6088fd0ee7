//! Periods of unlike lengths. A cell holds a period as its digits, so nothing would fail where they are matched or ranked.

use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::Instance;
use crate::functions;
use crate::ir::calendar::{Period, spell_period};
use crate::ir::{Comparison, DimId, Index, NodeId, Op, Operator, Program, Type};

/// The lengths that some periods may have, as a bit for each entry of [`LENGTHS`].
type Lengths = u8;

const LENGTHS: [(i64, &str); 3] = [(12, "years"), (3, "quarters"), (1, "months")];
const ANY: Lengths = 0b111;

/// Each node whose two sides can never be periods of one length. It is a warning where the model may be allowing for that.
pub fn unlike(instance: &Instance) -> Vec<(NodeId, Diagnostic)> {
    let program = &instance.program;
    if program.nodes.iter().all(|node| node.ty != Type::Period) {
        return Vec::new();
    }
    let lengths = lengths_of_nodes(instance);
    let is_guarded = program.upstream(program.node_ids().flat_map(|node| alternatives(program, node)));
    let mistake = |node: NodeId| {
        let is_unlike = |&[a, b]: &[Lengths; 2]| a != 0 && b != 0 && a & b == 0;
        let [left, right] = sides(instance, node, &lengths).into_iter().find(is_unlike)?.map(spell);
        let severity = if is_guarded[node.index()] { Severity::Warning } else { Severity::Error };
        let mistake = Diagnostic::new(severity, format!("this compares {left} with {right}"));
        Some((
            node,
            mistake.hint("`PERIOD(PERIOD.START(month), 3)` gives a month's quarter, and `YEAR` a period's year"),
        ))
    };
    program.node_ids().filter_map(mistake).collect()
}

/// A warning if the labels mix lengths in such a way that their order is not that of time.
pub fn out_of_order(instance: &Instance, dim: DimId) -> Option<Diagnostic> {
    let labels = instance.labels[dim.index()].as_ref().filter(|labels| labels.ty == Type::Period)?;
    let first_month = |cell| Period::of(cell).map(|period| period.count * 12 / period.per_year);
    let pair = labels.cells.windows(2).find(|pair| pair[0] < pair[1] && first_month(pair[0]) > first_month(pair[1]))?;
    let (dim, first, second) = (&instance.program[dim], spell_period(pair[0]), spell_period(pair[1]));
    let warning = Diagnostic::warning(format!("in `{}`, {first} comes before {second}", dim.name)).at(&dim.span);
    Some(
        warning
            .note("years come before quarters and quarters before months, for `CUMSUM`, `PREV`, `LAST` and `MAX` too"),
    )
}

/// The lengths on either side of each comparison that the node makes.
fn sides(instance: &Instance, node: NodeId, lengths: &[Lengths]) -> Vec<[Lengths; 2]> {
    use Comparison::{Equal, NotEqual};
    let program = &instance.program;
    let is_period = |node: &NodeId| program[*node].ty == Type::Period;
    match &program[node].op {
        Op::Operator(Operator::Compare(Equal | NotEqual) | Operator::Min | Operator::Max, operands)
            if operands.iter().any(is_period) =>
        {
            operands.windows(2).map(|pair| [lengths[pair[0].index()], lengths[pair[1].index()]]).collect()
        }
        // With no default, the look-up fails of itself.
        Op::Gather { keys, default: Some(_), .. } => (keys.iter())
            .filter_map(|key| match key.index {
                Index::Label(label) if is_period(&label) || program[key.dim].ty == Type::Period => {
                    Some([lengths[label.index()], of_labels(instance, key.dim)])
                }
                _ => None,
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// The operands that count only in some cases, or that are one test among several.
fn alternatives(program: &Program, node: NodeId) -> Vec<NodeId> {
    use Operator::{And, IfBlank, IfError, IfNa, Or};
    match program[node].op {
        Op::Select { then, otherwise, .. } if !matches!(program[otherwise].op, Op::Select { .. }) => {
            vec![then, otherwise]
        }
        Op::Select { .. } | Op::Cases { .. } | Op::Operator(And | Or | IfBlank | IfError | IfNa, _) => {
            program[node].op.operands()
        }
        _ => Vec::new(),
    }
}

fn lengths_of_nodes(instance: &Instance) -> Vec<Lengths> {
    let program = &instance.program;
    let (mut lengths, mut passing) = (vec![0; program.nodes.len()], Vec::new());
    for node in program.node_ids() {
        match passed_on(program, node) {
            Some(sources) => passing.push((node, sources)),
            None => lengths[node.index()] = own_lengths(instance, node),
        }
    }
    // A recurrence reads nodes that come after it.
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (node, sources) in &passing {
            let all = sources.iter().fold(0, |all, source| all | lengths[source.index()]);
            has_grown |= std::mem::replace(&mut lengths[node.index()], all) != all;
        }
    }
    lengths
}

/// The nodes whose periods this one gives, unchanged in length.
fn passed_on(program: &Program, node: NodeId) -> Option<Vec<NodeId>> {
    use Operator::{IfBlank, IfError, IfNa, Max, Min};
    let op = &program[node].op;
    Some(match op {
        Op::Copy(source, _) => vec![*source],
        _ if program[node].ty != Type::Period => return None,
        Op::Function(id, operands) if functions::get(*id).name == "PERIOD.ADD" => vec![operands[0]],
        Op::Operator(Min | Max | IfBlank | IfError | IfNa, _) | Op::Cases { .. } => op.operands(),
        Op::Select { then, otherwise, .. } => vec![*then, *otherwise],
        Op::Gather { source, default, .. } => vec![*source, default.unwrap_or(*source)],
        Op::Reduce(reduce) => vec![reduce.operand],
        Op::Running { operand, .. } => vec![*operand],
        _ => return None,
    })
}

fn own_lengths(instance: &Instance, node: NodeId) -> Lengths {
    let program = &instance.program;
    match &program[node].op {
        Op::Constant(cell) => of_cells(&[*cell]),
        Op::Label(dim) => of_labels(instance, *dim),
        Op::Input(_) if program[node].ty == Type::Period => {
            instance.arrays.get(&node).map_or(ANY, |cells| of_cells(cells))
        }
        Op::Function(id, operands) => {
            match (functions::get(*id).name, operands.get(1).map(|&months| &program[months].op)) {
                ("YEAR", _) => of_months(12),
                ("PERIOD", Some(&Op::Constant(months))) => of_months(months as i64),
                _ => ANY,
            }
        }
        _ => ANY,
    }
}

fn of_labels(instance: &Instance, dim: DimId) -> Lengths {
    instance.labels[dim.index()].as_ref().map_or(ANY, |labels| of_cells(&labels.cells))
}

fn of_cells(cells: &[f64]) -> Lengths {
    let mut known = cells.iter().filter(|cell| !cell.is_nan());
    known.try_fold(0, |all, &cell| Some(all | of_months(12 / Period::of(cell)?.per_year))).unwrap_or(ANY)
}

fn of_months(months: i64) -> Lengths {
    LENGTHS.iter().position(|length| length.0 == months).map_or(ANY, |bit| 1 << bit)
}

fn spell(lengths: Lengths) -> String {
    let names = LENGTHS.iter().filter(|length| lengths & of_months(length.0) != 0).map(|length| length.1);
    names.collect::<Vec<_>>().join(" and ")
}
