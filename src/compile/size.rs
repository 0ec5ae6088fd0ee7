//! The limits on a model with everything written out, and a count ahead that refuses one before it is built.

use super::Compiler;
use super::functions::DEEPEST;
use super::items::{ItemId, ScopeId, Source};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::thousands;
use crate::functions::{self, Body};
use crate::model::{Function, MOST_NAMES};
use crate::syntax::{Expr, ExprKind};

/// The most nodes that expanding functions, components and solves may make.
const MOST_MADE: usize = 4_000_000;

/// Where a formula's calls are looked up.
#[derive(Clone, Copy)]
struct Site {
    scope: ScopeId,
    is_in_built_in: bool,
    depth: usize,
}

impl Compiler<'_> {
    /// Once it is so, nothing more is built.
    pub(super) fn is_too_large(&self) -> bool {
        self.nodes_made > MOST_MADE || self.items.len() + self.twins_to_come > MOST_NAMES
    }

    pub(super) fn size_refusal(&self) -> Diagnostic {
        let (limit, noun, hint) = match self.nodes_made > MOST_MADE {
            true => (
                MOST_MADE,
                "operations",
                "where a function calls another many times over, name the result as a step and use that",
            ),
            false => (MOST_NAMES, "names", "in place of many scenarios, give the inputs that they change a dimension"),
        };
        let limit = thousands(limit);
        Diagnostic::error(format!("written out, the model passes the limit of {limit} {noun}")).hint(hint)
    }

    /// Makes the model too large now if building these formulas is sure to.
    pub(super) fn foresee<'f>(&mut self, formulas: impl IntoIterator<Item = (ScopeId, &'f Expr)>) {
        let mut least = self.nodes_made;
        for (scope, formula) in formulas {
            least += self.least_nodes(formula, Site { scope, is_in_built_in: false, depth: 0 });
            if least > MOST_MADE {
                self.nodes_made = least;
                return;
            }
        }
    }

    pub(super) fn foresee_items(&mut self, items: impl Iterator<Item = ItemId>) {
        let mut formulas = Vec::new();
        for item in items {
            match self[item].slot().map(|slot| slot.source) {
                Some(Source::Formula(formula)) => {
                    formulas.extend(formula.definition.formulas().into_iter().map(|own| (self[item].scope, own)))
                }
                Some(Source::Given(written)) => formulas.push((written.scope, written.formula)),
                _ => {}
            }
        }
        self.foresee(formulas);
    }

    /// Never more than building it makes, so that no model within the limit is refused.
    fn least_nodes(&mut self, formula: &Expr, site: Site) -> usize {
        let nodes = |part: &Expr| match &part.kind {
            ExprKind::Name(_) => 0,
            ExprKind::Call(call) => match self.function_in(site.scope, &call.name.value, site.is_in_built_in) {
                Some((function, is_in_built_in)) => {
                    self.least_nodes_of_call(function, Site { is_in_built_in, depth: site.depth + 1, ..site })
                }
                None => {
                    let is_node = |&id| !matches!(functions::get(id).body, Body::Form(_));
                    usize::from(functions::named(&call.name.value).iter().all(is_node))
                }
            },
            _ => 1,
        };
        capped_sum(formula.parts().map(nodes))
    }

    fn least_nodes_of_call(&mut self, function: &Function, site: Site) -> usize {
        let key = std::ptr::from_ref(function);
        if let Some(nodes) = self.least_nodes_of.get(&key).copied().or((site.depth > DEEPEST).then_some(0)) {
            return nodes;
        }
        // This stands while it is counted, in case it calls itself.
        self.least_nodes_of.insert(key, 0);
        let definitions = function.steps.values().map(|step| &step.definition).chain([&function.result]);
        let formulas = definitions.flat_map(|definition| definition.formulas());
        let nodes = 1 + function.steps.len() + capped_sum(formulas.map(|formula| self.least_nodes(formula, site)));
        self.least_nodes_of.insert(key, nodes);
        nodes
    }
}

/// Counts past the limit are all alike, and would soon overflow.
fn capped_sum(counts: impl Iterator<Item = usize>) -> usize {
    counts.fold(0, |sum, count| (sum + count).min(MOST_MADE + 1))
}
