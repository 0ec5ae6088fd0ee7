//! The labels that a `for` or an override names.

use rustc_hash::FxHashMap;

use super::labels::with_labels;
use crate::diagnostic::words::listed;
use crate::diagnostic::{Diagnostic, Spanned};
use crate::engine::Instance;
use crate::ir::{Case, DimId, NodeId, Op, cell};

pub fn bind(instance: &mut Instance, node: NodeId, found: &mut Vec<Diagnostic>) -> Option<()> {
    let Op::Cases { cases, otherwise } = &instance.program[node].op else { return None };
    let mut positions = |case: &Case| -> Option<Vec<(DimId, usize)>> {
        let at = case.at.iter().map(|(dim, label)| Some((*dim, position(instance, case, *dim, label, found)?)));
        at.collect::<Vec<_>>().into_iter().collect()
    };
    let bound: Vec<_> = cases.iter().map(&mut positions).collect();
    let bound: Vec<_> = bound.into_iter().collect::<Option<_>>()?;

    let mut earlier = FxHashMap::default();
    for (case, at) in cases.iter().zip(&bound) {
        let mut at = at.clone();
        at.sort_unstable();
        found.extend(earlier.insert(at, case).map(|first| twice(instance, first, case)));
    }
    if let (None, Some(&(dim, _))) = (otherwise, bound.first().and_then(|at| at.first())) {
        let labels = instance.labels(dim);
        let missed: Vec<_> =
            (0..labels.len()).filter(|&position| !earlier.contains_key(&vec![(dim, position)])).collect();
        if !missed.is_empty() {
            let missed = listed(missed.iter().map(|&position| labels.spell(position, instance.texts())), 8);
            let error = Diagnostic::error(format!("there is no formula for {} = {missed}", instance.program[dim].name));
            found.push(error.at(&instance.program[node].span).hint("give each label a formula, or add an `else`"));
        }
    }
    instance.cases.insert(node, bound);
    Some(())
}

fn position(
    instance: &Instance,
    case: &Case,
    dim: DimId,
    label: &Spanned<String>,
    found: &mut Vec<Diagnostic>,
) -> Option<usize> {
    let (labels, texts) = (instance.labels(dim), instance.texts());
    let position = cell::parse(&label.value, labels.ty, texts).and_then(|key| labels.find(key, texts));
    if position.is_none() {
        let lead = if case.judgement.is_some() { "this override matches nothing: " } else { "" };
        let message = format!("{lead}`{}` is not a label of `{}`", label.value, instance.program[dim].name);
        found.push(with_labels(Diagnostic::error(message).at(&label.span), instance, dim, &label.value));
    }
    position
}

fn twice(instance: &Instance, first: &Case, second: &Case) -> Diagnostic {
    let span = |case: &Case| match case.judgement {
        Some(judgement) => instance.program.overrides[judgement].span.clone(),
        None => case.at.first().map(|(_, label)| label.span.clone()),
    };
    let diagnostic = match second.judgement {
        Some(_) => Diagnostic::warning("this override replaces an earlier one of the same cells"),
        None => Diagnostic::error("this label has a formula already"),
    };
    span(first).iter().fold(diagnostic.at(&span(second)), |diagnostic, span| diagnostic.related(span, "the first"))
}
