//! The block evaluator against the cell evaluator, on random models.

use super::random::{Dice, RandomModel, Size, seeds};
use super::{assert_none, loaded};
use crate::engine::{self, Instance, Optimisation, Options, report};
use crate::inputs::Replacements;
use crate::ir::{NodeId, cell};
use crate::run::{Run, on_large_stack};

/// The evaluators add in different orders, and the models' numbers are of the order of 1 to 1,000.
const TOLERANCE: f64 = 1e-9;

pub struct Comparison {
    /// The first few of each value.
    cells: Vec<f64>,
    pub fell_back: bool,
}

#[derive(Default)]
struct Tally {
    numbers: usize,
    blanks: usize,
    errors: usize,
    models_with_fallbacks: u64,
}

#[test]
fn the_evaluators_agree_on_random_models() {
    let (folder, seeds) = (tempfile::tempdir().unwrap(), seeds(400));
    let (mut tally, mut failures) = (Tally::default(), Vec::new());
    for seed in seeds.clone() {
        let model = RandomModel::new(seed, Size::Any);
        let one_off = [Optimisation::ALL[seed as usize % Optimisation::ALL.len()]];
        let attempt = || {
            let comparison = compare(&loaded(&model.save(folder.path()), &Replacements::default())?, seed, &one_off)?;
            tally.models_with_fallbacks += u64::from(comparison.fell_back);
            for cell in comparison.cells {
                tally.numbers += usize::from(!cell.is_nan());
                tally.blanks += usize::from(cell::is_blank(cell));
                tally.errors += usize::from(cell::is_error(cell));
            }
            Ok::<(), String>(())
        };
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| on_large_stack(attempt)));
        failures.extend(outcome.unwrap_or_else(|_| Err("it panicked".into())).err().map(|what| model.failure(&what)));
    }
    assert_none(&failures);

    // Agreement would mean little if most cells were errors, or if the block evaluator handed most models over.
    let (Tally { numbers, blanks, errors, models_with_fallbacks }, models) = (tally, seeds.end - seeds.start);
    println!(
        "{numbers} numbers, {blanks} blanks, {errors} errors; {models_with_fallbacks} of {models} models fell back"
    );
    if models >= 100 {
        assert!(blanks > 0 && errors > 0 && numbers > blanks + errors);
        assert!(models_with_fallbacks < models / 50);
    }
}

/// Evaluates it as it is, as if it were large, and then without each of `switched_off`.
pub fn compare(run: &Run, seed: u64, switched_off: &[Optimisation]) -> Result<Comparison, String> {
    let all = run.nodes_of(&run.listed_values());
    let evaluated = |nodes: &[NodeId], options: &Options| {
        let mut instance = run.instance.clone();
        let outcome = engine::evaluate(&mut instance, nodes, options);
        outcome.map_err(|stop| report::stopped(&instance, stop).to_string()).map(|()| instance)
    };
    let oracle = evaluated(&all, &Options { by_cell: true, ..Options::default() })?;
    let is_close = |a: f64, b: f64| cell::same(a, b) || (a - b).abs() <= TOLERANCE * a.abs().max(1.0);
    // What is not asked for is not stored, which takes other paths.
    let (last, any) = ([all[all.len() - 1]], [all[Dice(seed).below(all.len())]]);
    let without_each = switched_off.iter().map(|&optimisation| (true, vec![optimisation]));
    let mut fell_back = false;
    for (as_if_large, without) in [(false, Vec::new()), (true, Vec::new())].into_iter().chain(without_each) {
        for nodes in [&all[..], &last, &any] {
            let options = Options { threads: Some(1), as_if_large, without: without.clone(), ..Options::default() };
            let how = format!("asking for {} with as_if_large {as_if_large}, without {without:?}", nodes.len());
            let one_thread = evaluated(nodes, &options)?;
            first_difference(&oracle, &one_thread, nodes, is_close)
                .map_err(|cell| format!("by cell and by block, {how}, {cell}"))?;
            let three_threads = evaluated(nodes, &Options { threads: Some(3), ..options })?;
            first_difference(&one_thread, &three_threads, nodes, cell::same)
                .map_err(|cell| format!("on one thread and on three, {how}, {cell}"))?;
            fell_back |= without.is_empty() && !one_thread.fallbacks.is_empty();
        }
    }

    let cells = all.iter().flat_map(|node| oracle.arrays[node].iter().take(20)).copied().collect();
    Ok(Comparison { cells, fell_back })
}

fn first_difference(
    a: &Instance,
    b: &Instance,
    nodes: &[NodeId],
    agree: impl Fn(f64, f64) -> bool,
) -> Result<(), String> {
    for node in nodes {
        let (first, second) = (&a.arrays[node], &b.arrays[node]);
        assert_eq!(first.len(), second.len());
        let Some(offset) = (0..first.len()).find(|&offset| !agree(first[offset], second[offset])) else { continue };
        let [first, second] =
            [first[offset], second[offset]].map(|found| cell::spell(found, a.program[*node].ty, a.texts()));
        return Err(format!("{} is `{first}` and `{second}`", crate::verify::cell_name(a, *node, offset)));
    }
    Ok(())
}
