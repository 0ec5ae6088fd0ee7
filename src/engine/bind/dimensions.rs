//! One dimension's labels, from a list, the tables or a formula.

use std::sync::Arc;

use super::Given;
use super::labels::{converted, distinct, first_outside};
use super::range::range;
use crate::diagnostic::Diagnostic;
use crate::engine::{Instance, Options, evaluate, report};
use crate::ir::{DimId, Dimension, LabelPart, LabelSource, Labels, NodeId, Op, Type, cell};

/// `keys` are the tables' keys that name it. `has_no_data` says that something which the labels are computed from is
/// empty. `None` after an error.
pub fn labels_of(
    instance: &mut Instance,
    dim: DimId,
    keys: &[(usize, usize)],
    has_no_data: bool,
    given: &Given,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Option<Arc<Labels>> {
    let program = instance.program.clone();
    let dimension = &program[dim];
    let labels = match &dimension.labels {
        LabelSource::Copy(original) => return Some(instance.labels(*original).clone()),
        LabelSource::List(cells) => from_list(instance, dimension, cells, found)?,
        LabelSource::Rows(table) => {
            let rows = instance.dataset.tables.get(&program.tables[*table].name)?.rows;
            Labels::new(Type::Number, (1..=rows).map(|row| row as f64).collect(), true)
        }
        LabelSource::Tables => from_tables(instance, dim, keys, given, found)?,
        LabelSource::Union(parts) => {
            let part = |part: &LabelPart| match *part {
                LabelPart::TableKey { table, key } => of_key(instance, table, key, dimension.ty, given),
                LabelPart::Cells(node) => of_cells(instance, dimension, node, given, options, found),
            };
            let parts: Vec<_> = parts.iter().map(part).collect();
            union(instance, dimension.ty, parts.into_iter().collect::<Option<_>>()?)
        }
        &LabelSource::Range { first, last, step } => {
            let [first, last, step] =
                [first, last, step].map(|node| computed(instance, dimension, node, options, found));
            from_range(instance, dimension, [&first?, &last?, &step?], has_no_data, options, found)?
        }
    };
    Some(Arc::new(labels))
}

fn from_list(instance: &Instance, dimension: &Dimension, cells: &[f64], found: &mut Vec<Diagnostic>) -> Option<Labels> {
    let (ty, texts) = (dimension.ty, instance.texts());
    let labels = Labels::shared(ty, distinct(ty, &Arc::new(cells.to_vec()), texts), true);
    let mut seen = vec![false; labels.len()];
    let mut positions = cells.iter().filter_map(|&label| labels.find(label, texts));
    if let Some(twice) = positions.find(|&position| std::mem::replace(&mut seen[position], true)) {
        let message = format!("`{}` lists the label `{}` twice", dimension.name, labels.spell(twice, texts));
        found.push(Diagnostic::error(message).at(&dimension.span));
        return None;
    }
    Some(labels)
}

fn of_key(instance: &Instance, table: usize, key: usize, ty: Type, given: &Given) -> Option<Labels> {
    let keys = &instance.dataset.tables.get(&instance.program.tables[table].name)?.keys;
    let (column, texts) = (keys.get(key)?, instance.texts());
    let gathered = given.labels.get(&LabelPart::TableKey { table, key });
    let cells = distinct(ty, &converted(gathered.unwrap_or(&column.cells), column.ty, ty, texts), texts);
    Some(Labels::shared(ty, cells, ty != Type::Text || (keys.len() == 1 && gathered.is_none())))
}

fn of_cells(
    instance: &mut Instance,
    dimension: &Dimension,
    node: NodeId,
    given: &Given,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Option<Labels> {
    let gathered = given.labels.get(&LabelPart::Cells(node));
    let cells = gathered.cloned().or_else(|| computed(instance, dimension, node, options, found))?;
    let (ty, texts, node) = (dimension.ty, instance.texts(), &instance.program[node]);
    let is_ordered =
        ty != Type::Text || matches!(node.op, Op::Label(dim) if gathered.is_none() && instance.labels(dim).is_ordered);
    Some(Labels::shared(ty, distinct(ty, &converted(&cells, node.ty, ty, texts), texts), is_ordered))
}

/// The set that has the most labels; of equals, the first that has an order.
fn widest(sets: &[Labels]) -> Option<usize> {
    (0..sets.len()).rev().max_by_key(|&set| (sets[set].len(), sets[set].is_ordered))
}

fn union(instance: &Instance, ty: Type, mut sets: Vec<Labels>) -> Labels {
    let texts = instance.texts();
    let holds_all = |&set: &usize| sets.iter().all(|other| first_outside(&sets[set], &other.cells, texts).is_none());
    if let Some(set) = widest(&sets).filter(holds_all) {
        return sets.swap_remove(set);
    }
    let all = Arc::new(sets.iter().flat_map(|set| set.cells.iter().copied()).collect());
    Labels::shared(ty, distinct(ty, &all, texts), ty != Type::Text)
}

fn from_tables(
    instance: &Instance,
    dim: DimId,
    keys: &[(usize, usize)],
    given: &Given,
    found: &mut Vec<Diagnostic>,
) -> Option<Labels> {
    let (program, texts) = (&instance.program, instance.texts());
    let (name, ty) = (&program[dim].name, program[dim].ty);
    let (saved, own): (Vec<_>, Vec<_>) =
        keys.iter().copied().partition(|&(table, _)| program.tables[table].is_saved_run);
    let sets = |keys: &[(usize, usize)]| -> Option<Vec<Labels>> {
        keys.iter().map(|&(table, key)| of_key(instance, table, key, ty, given)).collect()
    };
    if own.is_empty() && !saved.is_empty() {
        return Some(union(instance, ty, sets(&saved)?));
    }
    let mut sets = sets(&own)?;
    let Some(wide) = widest(&sets) else {
        let error = Diagnostic::error(format!("`{name}` has no labels: no table has it as a key"));
        found.push(error.at(&program[dim].span).hint(format!("list them under `dimensions`, as `{name}: [a, b]`")));
        return None;
    };
    let stray = |set: usize| Some((set, first_outside(&sets[wide], &sets[set].cells, texts)?));
    let Some((other, label)) = (0..sets.len()).filter(|&set| set != wide).find_map(stray) else {
        return Some(sets.swap_remove(wide));
    };

    let [wide_name, other_name] = [wide, other].map(|set| &program.tables[own[set].0].name);
    let (data, spelt) = (&instance.dataset.tables[other_name], cell::spell(label, ty, texts));
    let column = &data.keys[own[other].1];
    let row = converted(&column.cells, column.ty, ty, texts).iter().position(|&key| key == label).unwrap_or(0);
    let mut error = Diagnostic::error(format!("`{other_name}` has {name} = {spelt}, which `{wide_name}` lacks"))
        .at(data.origin.place(row, Some(&column.name)))
        .note(format!("`{name}` takes its labels from the table that holds all the others' labels, and none does"));
    if let Some(lacking) = first_outside(&sets[other], &sets[wide].cells, texts) {
        error = error.note(format!("`{other_name}` in turn lacks {}", cell::spell(lacking, ty, texts)));
    }
    if ty == Type::Text {
        error = error.suggest(&spelt, sets[wide].cells.iter().take(10_000).map(|&label| texts.get(label)));
    }
    let declaration = format!("{name}: UNION({wide_name}.{name}, {other_name}.{name})");
    found.push(error.hint(format!("if both are right, declare it under `dimensions`: `{declaration}`")));
    None
}

fn from_range(
    instance: &Instance,
    dimension: &Dimension,
    [first, last, step]: [&[f64]; 3],
    has_no_data: bool,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Option<Labels> {
    let (name, ty) = (&dimension.name, dimension.ty);
    let least = |cells: &[f64]| cells.iter().copied().filter(|cell| !cell.is_nan()).reduce(f64::min);
    let greatest = |cells: &[f64]| cells.iter().copied().filter(|cell| !cell.is_nan()).reduce(f64::max);
    let ends = match least(step) {
        Some(..0.0) => greatest(first).zip(least(last)),
        _ => least(first).zip(greatest(last)),
    };
    let cells = match (ends, least(step)) {
        _ if least(step) != greatest(step) => Err("the step differs from cell to cell".to_owned()),
        (Some((first, last)), Some(step)) => range(ty, first, last, step, options).inspect(|cells| {
            if cells.is_empty() && !dimension.is_local && !has_no_data {
                let [first, last] = [first, last].map(|end| cell::spell(end, ty, instance.texts()));
                let message = format!("`{name}` has no labels: it runs from {first} to {last} in steps of {step}");
                found.push(Diagnostic::warning(message).at(&dimension.span));
            }
        }),
        _ if has_no_data || dimension.is_local => Ok(Vec::new()),
        _ => Err("an end or the step is blank".to_owned()),
    };
    let refuse = |why| {
        found.push(Diagnostic::error(format!("the labels of `{name}` cannot be made: {why}")).at(&dimension.span))
    };
    cells.map(|cells| Labels::new(ty, cells, true)).map_err(refuse).ok()
}

/// The cells of a node that labels are made from. A local dimension's errors show in the cells that run over it.
fn computed(
    instance: &mut Instance,
    dimension: &Dimension,
    node: NodeId,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Option<Arc<Vec<f64>>> {
    let name = &dimension.name;
    if let Op::Constant(cell) = instance.program[node].op
        && !cell::is_error(cell)
    {
        return Some(Arc::new(vec![cell]));
    }
    if !instance.arrays.contains_key(&node) && instance.program.open_binders().contains_key(&node) {
        let error = Diagnostic::error(format!("the labels of `{name}` depend on an unknown that is being solved for"));
        found.push(error.at(&dimension.span).hint("give it fixed ends, and leave cells out with `where`"));
        return None;
    }
    if let Err(stop) = evaluate(instance, &[node], options) {
        found.push(report::stopped(instance, stop));
        return None;
    }
    let cells = instance.arrays[&node].clone();
    if !dimension.is_local && cells.iter().any(|&cell| cell::is_error(cell)) {
        let causes = report::causes(instance, &[node], options);
        found.extend(causes.into_iter().map(|cause| cause.note(format!("the labels of `{name}` depend on it"))));
        return None;
    }
    Some(cells)
}
