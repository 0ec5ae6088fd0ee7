//! Scenarios: one applied to the whole run, and those whose values a formula names, as in `stress.profit`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Compiler;
use super::context::Context;
use super::items::{Item, ItemId, Kind, ScopeId, Written};
use super::order::Read;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::model::Scenario;
use crate::syntax::Expr;

/// A scenario beside the model. It has a twin of each item that its changes reach, and shares the rest.
pub struct Variant<'m> {
    pub prefix: String,
    scope: ScopeId,
    /// The variant in which a component's own scenario is taken.
    outer: Option<usize>,
    changes: Vec<(ItemId, Written<'m>)>,
    reached: FxHashSet<ItemId>,
    twins: FxHashMap<ItemId, ItemId>,
}

impl<'m> Compiler<'m> {
    pub(super) fn apply_scenario(&mut self, name: &str) {
        let scenarios = &self[ScopeId::MODEL].model.scenarios;
        let Some(scenario) = scenarios.get(name) else {
            let error =
                Diagnostic::error(format!("the model has no scenario `{name}`")).suggest(name, scenarios.keys());
            let names = listed(scenarios.keys().map(|name| format!("`{name}`")), 10);
            return self.report(if names.is_empty() { error } else { error.note(format!("it has {names}")) });
        };
        for (item, change) in self.changes_of(ScopeId::MODEL, scenario) {
            change_item(&mut self[item], change);
        }
    }

    /// Mistakes in a scenario's names are reported even if nothing uses it.
    pub(super) fn check_scenarios(&mut self) {
        let context = Context::new(ScopeId::MODEL, None, 0);
        let model = self[ScopeId::MODEL].model;
        for scenario in model.scenarios.values() {
            self.changes_of(ScopeId::MODEL, scenario);
            for (_, formula) in &scenario.with {
                self.check_names(formula, &context);
            }
        }
    }

    /// Those of the scenarios that it builds on come first.
    fn changes_of(&mut self, scope: ScopeId, scenario: &'m Scenario) -> Vec<(ItemId, Written<'m>)> {
        let scenarios = &self[scope].model.scenarios;
        let mut chain = vec![scenario];
        while let Some(from) = &chain[chain.len() - 1].from {
            let error = match scenarios.get(&from.value) {
                Some(base) if chain.iter().all(|other| other.name.value != from.value) => {
                    chain.push(base);
                    continue;
                }
                Some(_) => Diagnostic::error(format!("the scenario `{}` builds on itself", from.value)),
                None => Diagnostic::error(format!("unknown scenario `{}`", from.value))
                    .suggest(&from.value, scenarios.keys()),
            };
            self.report(error.at(&from.span));
            break;
        }
        let change = |(name, formula): &'m (crate::syntax::Name, Expr)| {
            let item = self.find_declared(scope, &name.value);
            if item.is_none() {
                self.report_unknown(&name.value, &name.span, &Context::new(scope, None, 0), "name");
            }
            Some((item?, Written { scope, formula }))
        };
        chain.into_iter().rev().flat_map(|scenario| &scenario.with).filter_map(change).collect()
    }

    /// `current` is the variant of the formula that names the scenario.
    pub(super) fn variant_of(&mut self, scope: ScopeId, scenario: &'m Scenario, current: Option<usize>) -> usize {
        // A scenario of the same model, or of its caller, stands beside this one; an outer model's still applies.
        let is_outer = |&variant: &usize| self.variants[variant].scope.0 < scope.0;
        let outer = std::iter::successors(current, |&variant| self.variants[variant].outer).find(is_outer);
        let before = outer.map_or("", |outer| &self.variants[outer].prefix);
        let prefix = format!("{before}{}.", scenario.name.value);
        let is_same = |variant: &Variant| (variant.scope, variant.outer, &variant.prefix) == (scope, outer, &prefix);
        if let Some(variant) = self.variants.iter().position(is_same) {
            return variant;
        }
        let mut changes = outer.map_or_else(Vec::new, |outer| self.variants[outer].changes.clone());
        changes.extend(self.changes_of(scope, scenario));
        let reached = self.reached_by(changes.iter().map(|&(item, _)| item).collect(), scope);
        self.variants.push(Variant { prefix, scope, outer, changes, reached, twins: FxHashMap::default() });
        self.variants.len() - 1
    }

    /// These items and all that read them. What names a scenario of an inner component reads that scenario's changes too.
    fn reached_by(&self, mut stack: Vec<ItemId>, scope: ScopeId) -> FxHashSet<ItemId> {
        let mut readers: FxHashMap<ItemId, Vec<ItemId>> = FxHashMap::default();
        for item in self.item_ids().filter(|&item| self[item].variant.is_none()) {
            for read in self.reads_of(item) {
                match read {
                    Read::Item(read) => readers.entry(read).or_default().push(item),
                    Read::Name(within, name) => match self.find_declared(within, name) {
                        Some(read) => readers.entry(read).or_default().push(item),
                        None if self.names_inner_scenario(within, name, scope) => stack.push(item),
                        None => {}
                    },
                }
            }
        }
        let mut reached = FxHashSet::default();
        while let Some(item) = stack.pop() {
            if reached.insert(item) {
                stack.extend(readers.get(&item).into_iter().flatten());
            }
        }
        reached
    }

    fn names_inner_scenario(&self, within: ScopeId, name: &str, outer: ScopeId) -> bool {
        name.split_once('.').is_some_and(|(head, rest)| match self[within].components.get(head) {
            Some(&inner) => self.names_inner_scenario(inner, rest, outer),
            None => within.0 > outer.0 && self[within].model.scenarios.contains_key(head),
        })
    }

    /// The item as it is in this scenario.
    pub(super) fn in_variant(&mut self, variant: Option<usize>, item: ItemId) -> ItemId {
        let Some(variant) = variant.filter(|&variant| self.variants[variant].reached.contains(&item)) else {
            return item;
        };
        if let Some(&twin) = self.variants[variant].twins.get(&item) {
            return twin;
        }
        let mut twin = Item { variant: Some(variant), is_built: false, ..self[item].clone() };
        match &mut twin.kind {
            Kind::Value(slot) => slot.value = None,
            Kind::Dimension { dim, .. } => {
                let mut dimension = self.program[*dim].clone();
                dimension.name.insert_str(0, &self.variants[variant].prefix);
                *dim = self.add_dimension(dimension);
            }
            Kind::Unusable(_) => {}
        }
        let changes = self.variants[variant].changes.iter().filter(|&&(changed, _)| changed == item);
        changes.for_each(|&(_, change)| change_item(&mut twin, change));
        self.items.push(twin);
        let twin = ItemId(self.items.len() - 1);
        self.variants[variant].twins.insert(item, twin);
        twin
    }

    pub(super) fn original_of(&self, item: ItemId) -> ItemId {
        let twins = self[item].variant.into_iter().flat_map(|variant| &self.variants[variant].twins);
        twins.into_iter().find(|&(_, &twin)| twin == item).map_or(item, |(&original, _)| original)
    }
}

fn change_item<'m>(item: &mut Item<'m>, change: Written<'m>) {
    match &mut item.kind {
        Kind::Value(slot) => slot.changes.push(change),
        Kind::Dimension { formula, .. } => *formula = Some(change),
        Kind::Unusable(_) => {}
    }
}
