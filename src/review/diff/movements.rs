//! The cells and labels that differ between two runs. Cells are matched by their labels.

use super::analysis::are_level;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{listed, thousands};
use crate::engine::Instance;
use crate::ir::{BLANK, DimId, LabelSource, NodeId, Owner, Type, ValueKind, cell};
use crate::review::{Address, Figure};
use crate::run::{Log, Run, Stopped};

/// A larger formula is compared only if it is asked for.
const MOST_CELLS: usize = 1_000_000;

pub struct Movement {
    pub name: String,
    /// How many cells differ.
    pub count: usize,
    /// Those that moved furthest, with what each is in either run.
    pub largest: Vec<(Address, [Figure; 2])>,
    /// Its dimensions in each run, if they differ so that no cell can be matched.
    pub reshaped: Option<[String; 2]>,
}

pub struct LabelChange {
    pub dimension: String,
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

pub fn labels([before, after]: &[Run; 2]) -> Vec<LabelChange> {
    let (old, new) = (&before.instance, &after.instance);
    let lacking = |from: &Instance, dim: DimId, other: &Instance, twin: DimId| {
        let found = positions(from, dim, other, twin).into_iter().enumerate();
        found
            .filter(|(_, found)| found.is_none())
            .map(|(at, _)| from.labels(dim).spell(at, from.texts()))
            .collect::<Vec<_>>()
    };
    let is_named = |instance: &Instance, dim: DimId| {
        let dimension = &instance.program[dim];
        !dimension.is_local && !dimension.name.contains('.') && !matches!(dimension.labels, LabelSource::Rows(_))
    };
    let change = |dim: DimId| {
        let dimension = new.program[dim].name.clone();
        let twin = old.program.dim_ids().find(|&twin| is_named(old, twin) && old.program[twin].name == dimension)?;
        let (removed, added) = (lacking(old, twin, new, dim), lacking(new, dim, old, twin));
        (removed.len() + added.len() > 0).then_some(LabelChange { dimension, removed, added })
    };
    new.program.dim_ids().filter(|&dim| is_named(new, dim)).filter_map(change).collect()
}

/// The model's own columns. Its scalars are among the changes.
pub fn inputs([before, after]: &[Run; 2], most: usize) -> Vec<Movement> {
    let (old, new) = (&before.instance, &after.instance);
    let columns = new
        .program
        .inputs
        .iter()
        .filter(|input| input.table.is_some_and(|table| !new.program.tables[table].is_saved_run));
    let pairs =
        columns.filter_map(|input| Some((old.program.inputs.iter().find(|twin| twin.name == input.name)?, input)));
    pairs.filter_map(|(twin, input)| compare(&input.name, [(old, twin.node), (new, input.node)], most)).collect()
}

/// The values of these names, or else each formula that both models have.
pub fn results(runs: &mut [Run; 2], only: &[String], most: usize, log: &mut Log) -> Result<Vec<Movement>, Stopped> {
    let is_own = |run: &Run, name: &str| {
        let (program, value) = (&run.instance.program, run.instance.program.value_named(name)?);
        (program[value].owner == Owner::Model)
            .then(|| (program[value].kind, run.instance.size(&program[program[value].node].shape)))
    };
    let (mut names, mut too_large) = (only.to_vec(), Vec::new());
    for name in runs[1].instance.program.values.iter().map(|value| &value.name).filter(|_| only.is_empty()) {
        match runs.each_ref().map(|run| is_own(run, name)) {
            [Some((ValueKind::Input(_), _)), Some((ValueKind::Input(_), _))] => {}
            [Some((_, old)), Some((_, new))] if old.max(new) > MOST_CELLS => too_large.push(format!("`{name}`")),
            [Some(_), Some(_)] => names.push(name.clone()),
            _ => {}
        }
    }
    if !too_large.is_empty() {
        let notice = format!(
            "values of over {} cells are not compared: {}",
            thousands(MOST_CELLS),
            listed(too_large.into_iter(), 5)
        );
        log.messages.push(Diagnostic::notice(notice).hint("`--only` compares any value"));
    }
    let mut nodes = Vec::new();
    for run in runs.iter_mut() {
        let own = run.nodes_of(&names.iter().map(|name| run.value(name)).collect::<Result<Vec<_>, _>>()?);
        run.evaluate(&own, log)?;
        nodes.push(own);
    }
    let sides = |index: usize| [0, 1].map(|side| (&runs[side].instance, nodes[side][index]));
    Ok(names.iter().enumerate().filter_map(|(index, name)| compare(name, sides(index), most)).collect())
}

/// A cell whose labels one run lacks is blank there.
fn compare(name: &str, sides: [(&Instance, NodeId); 2], most: usize) -> Option<Movement> {
    let mut movement = Movement { name: name.into(), count: 0, largest: Vec::new(), reshaped: None };
    let [(old, before), (new, after)] = sides;
    if is_relisted(sides) {
        let total = |(instance, node): (&Instance, NodeId)| {
            instance.arrays[&node].iter().filter(|cell| !cell.is_nan()).sum::<f64>()
        };
        let (totals, address) = (sides.map(total), Address { name: format!("{name}, in total"), at: Vec::new() });
        let has_moved = new.program[after].ty == Type::Number && !are_level(totals[0], totals[1]);
        return has_moved.then(|| Movement {
            count: 1,
            largest: vec![(address, totals.map(Figure::Number))],
            ..movement
        });
    }
    let (Some(in_old), Some(in_new)) = (matches(new, after, old, before), matches(old, before, new, after)) else {
        let dims = |(instance, node): (&Instance, NodeId)| {
            let names = instance.program[node].shape.iter().map(|&dim| instance.program[dim].name.clone());
            if names.len() == 0 { "a single value".into() } else { format!("by {}", listed(names, usize::MAX)) }
        };
        return Some(Movement { reshaped: Some(sides.map(dims)), ..movement });
    };
    let (old_cells, new_cells) = (&old.arrays[&before], &new.arrays[&after]);
    let types = [old.program[before].ty, new.program[after].ty];
    let kept = in_old
        .enumerate()
        .map(|(offset, twin)| (1, offset, [twin.map_or(BLANK, |twin| old_cells[twin]), new_cells[offset]]));
    let gone = in_new
        .enumerate()
        .filter(|(_, twin)| twin.is_none())
        .map(|(offset, _)| (0, offset, [old_cells[offset], BLANK]));
    let has_moved = |[a, b]: [f64; 2]| match types {
        _ if a.is_nan() || b.is_nan() => !cell::same(a, b),
        [Type::Number, Type::Number] => !are_level(a, b),
        [old, new] => old != new || a != b,
    };
    let mut moved: Vec<_> = kept.chain(gone).filter(|&(.., cells)| has_moved(cells)).collect();
    let distance = |cells: [f64; 2]| match cells.map(|cell| if cell.is_nan() { 0.0 } else { cell }) {
        _ if cells.into_iter().any(cell::is_error) => f64::INFINITY,
        [a, b] if types == [Type::Number; 2] => (a - b).abs(),
        _ => 0.0,
    };
    movement.count = moved.len();
    // A cell that has come or gone ranks below those that have moved.
    let is_new = |cells: [f64; 2]| cells.into_iter().any(cell::is_blank);
    moved.sort_by(|a, b| is_new(a.2).cmp(&is_new(b.2)).then(distance(b.2).total_cmp(&distance(a.2))));
    for (side, offset, cells) in moved.into_iter().take(most) {
        let (instance, node) = sides[side];
        let (shape, mut point) = (&instance.program[node].shape, instance.origin());
        instance.move_to(shape, offset, &mut point);
        let figures = [0, 1].map(|side| Figure::of(cells[side], types[side], instance.texts()));
        movement.largest.push((Address::of(name, instance, shape, &point), figures));
    }
    (movement.count > 0).then_some(movement)
}

/// Whether it runs along the rows of a table that has no keys, and has gained or lost some, so that none can be matched.
fn is_relisted(sides: [(&Instance, NodeId); 2]) -> bool {
    let [old, new] = sides.map(|(instance, node)| {
        let dims = instance.program[node].shape.iter();
        let listings = dims.filter(|&&dim| matches!(instance.program[dim].labels, LabelSource::Rows(_)));
        listings.map(|&dim| instance.length(dim)).collect::<Vec<_>>()
    });
    old.len() == new.len() && old != new
}

/// For each cell of `node`, the offset of the cell of `twin` that has its labels. `None` if their dimensions differ.
fn matches<'a>(
    from: &'a Instance,
    node: NodeId,
    to: &'a Instance,
    twin: NodeId,
) -> Option<impl Iterator<Item = Option<usize>> + 'a> {
    let (shape, twin_shape) = (&from.program[node].shape, &to.program[twin].shape);
    let pair = |&dim: &DimId| {
        let other = *twin_shape.iter().find(|&&other| to.program[other].name == from.program[dim].name)?;
        Some((dim, other, positions(from, dim, to, other)))
    };
    let pairs: Vec<_> = shape.iter().map(pair).collect::<Option<_>>()?;
    let (mut point, mut there) = (from.origin(), to.origin());
    let offset_there = move |offset| {
        from.move_to(shape, offset, &mut point);
        for (dim, other, positions) in &pairs {
            there[*other] = positions[point[*dim]]?;
        }
        Some(to.offset(twin_shape, &there))
    };
    (shape.len() == twin_shape.len()).then(|| (0..from.size(shape)).map(offset_there))
}

/// Where each label of `dim` stands among those of `twin`.
fn positions(from: &Instance, dim: DimId, to: &Instance, twin: DimId) -> Vec<Option<usize>> {
    let (own, other, texts) = (from.labels(dim), to.labels(twin), to.texts());
    let key = |at: usize| {
        if own.ty == other.ty { Some(own.cells[at]) } else { cell::parse(&own.spell(at, texts), other.ty, texts) }
    };
    let is_same = own.ty == other.ty && own.cells == other.cells;
    (0..own.len()).map(|at| if is_same { Some(at) } else { other.find(key(at)?, texts) }).collect()
}
