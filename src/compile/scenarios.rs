//! Scenarios: one applied to the whole run, and those whose values a formula names, as in `stress.profit`.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Compiler;
use super::context::Context;
use super::items::{Item, ItemId, Kind, ScopeId, Written};
use super::order::Read;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::model::Scenario;
use crate::syntax::{Expr, Name};

/// A scenario beside the model. It has a twin of each item that its changes reach, and shares the rest.
pub struct Variant<'m> {
    pub prefix: String,
    scope: ScopeId,
    /// The variant in which a component's own scenario is taken.
    outer: Option<usize>,
    changes: Vec<(ItemId, Written<'m>)>,
    reached: FxHashSet<ItemId>,
    /// Those of `reached` that have a twin, or that a twin reads and so will have one.
    needed: FxHashSet<ItemId>,
    twins: FxHashMap<ItemId, ItemId>,
}

/// Which items read which, where no scenario applies.
#[derive(Default)]
pub struct Links {
    reads: FxHashMap<ItemId, Vec<ItemId>>,
    readers: FxHashMap<ItemId, Vec<ItemId>>,
    /// Each item that names a scenario, with the scope that the scenario belongs to, if that is a component.
    of_inner_scenarios: Vec<(ItemId, ScopeId)>,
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
        self.links = None;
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
        for Name { value: key, span } in &model.scenario_keys {
            if self[ScopeId::MODEL].names.contains_key(key) {
                let message = format!("this is the scenario's own `{key}`, and leaves the model's `{key}` as it is");
                let hint = format!("put the scenario's changes under `with`, as `with: {{{key}: …}}`");
                self.report(Diagnostic::warning(message).at(span).hint(hint));
            }
        }
    }

    fn changes_of(&mut self, scope: ScopeId, scenario: &'m Scenario) -> Vec<(ItemId, Written<'m>)> {
        let changes = self[scope].model.changes_in(&scenario.name.value);
        let change = |(name, formula): &'m (Name, Expr)| {
            let item = self.find_declared(scope, &name.value);
            match item {
                None => self.report_unknown(&name.value, &name.span, &Context::new(scope, None, 0), "name"),
                Some(item) if matches!(self[item].kind, Kind::Ambiguous(_)) => drop(self.meaning(item, &name.span)),
                Some(_) => {}
            }
            Some((item?, Written { scope, formula }))
        };
        changes.filter_map(change).collect()
    }

    /// `current` is the variant of the formula that names the scenario.
    pub(super) fn variant_of(&mut self, scope: ScopeId, scenario: &'m Scenario, current: Option<usize>) -> usize {
        // A scenario of the same model, or of its caller, stands beside this one; an outer model's still applies.
        let is_outer = |&variant: &usize| self.variants[variant].scope.0 < scope.0;
        let outer = std::iter::successors(current, |&variant| self.variants[variant].outer).find(is_outer);
        let before = outer.map_or("", |outer| &self.variants[outer].prefix);
        let prefix = format!("{before}{}.", scenario.name.value);
        let key = (scope, outer, prefix.clone());
        if let Some(variant) = self.variants.get_index_of(&key) {
            return variant;
        }
        let mut changes = outer.map_or_else(Vec::new, |outer| self.variants[outer].changes.clone());
        changes.extend(self.changes_of(scope, scenario));
        let reached = self.reached_by(changes.iter().map(|&(item, _)| item).collect(), scope);
        let (needed, twins) = Default::default();
        self.variants.insert_full(key, Variant { prefix, scope, outer, changes, reached, needed, twins }).0
    }

    /// These items and all that read them. What names a scenario of an inner component reads that scenario's changes too.
    fn reached_by(&mut self, mut stack: Vec<ItemId>, scope: ScopeId) -> FxHashSet<ItemId> {
        let links = self.links();
        stack.extend(links.of_inner_scenarios.iter().filter(|(_, owner)| owner.0 > scope.0).map(|&(item, _)| item));
        let mut reached = FxHashSet::default();
        while let Some(item) = stack.pop() {
            if reached.insert(item) {
                stack.extend(links.readers.get(&item).into_iter().flatten());
            }
        }
        reached
    }

    fn links(&mut self) -> Rc<Links> {
        if let Some(links) = &self.links {
            return links.clone();
        }
        let mut links = Links::default();
        for item in self.item_ids().filter(|&item| self[item].variant.is_none()) {
            for read in self.reads_of(item) {
                let read = match read {
                    Read::Item(read) => read,
                    Read::Name(within, name) if let Some(read) = self.find_declared(within, name) => read,
                    Read::Name(within, name) => {
                        let owner = self.owner_of_scenario(within, name).filter(|&owner| owner != ScopeId::MODEL);
                        links.of_inner_scenarios.extend(owner.map(|owner| (item, owner)));
                        continue;
                    }
                };
                links.reads.entry(item).or_default().push(read);
                links.readers.entry(read).or_default().push(item);
            }
        }
        self.links.insert(Rc::new(links)).clone()
    }

    /// The scope whose scenario a name such as `part.stress.profit` passes through.
    fn owner_of_scenario(&self, within: ScopeId, name: &str) -> Option<ScopeId> {
        let (head, rest) = name.split_once('.')?;
        match self[within].components.get(head) {
            Some(&inner) => self.owner_of_scenario(inner, rest),
            None => self[within].model.scenarios.contains_key(head).then_some(within),
        }
    }

    /// The item as it is in this scenario.
    pub(super) fn in_variant(&mut self, variant: Option<usize>, item: ItemId) -> ItemId {
        let Some(variant) = variant.filter(|&variant| self.variants[variant].reached.contains(&item)) else {
            return item;
        };
        if let Some(&twin) = self.variants[variant].twins.get(&item) {
            return twin;
        }
        self.foresee_twins(variant, item);
        self.twins_to_come -= 1;
        let mut twin = Item { variant: Some(variant), is_built: false, ..self[item].clone() };
        match &mut twin.kind {
            Kind::Value(slot) => slot.value = None,
            Kind::Dimension { dim, .. } => {
                let mut dimension = self.program[*dim].clone();
                dimension.name.insert_str(0, &self.variants[variant].prefix);
                *dim = self.add_dimension(dimension);
            }
            Kind::Unusable(_) | Kind::Ambiguous(_) => {}
        }
        let changes = self.variants[variant].changes.iter().filter(|&&(changed, _)| changed == item);
        changes.for_each(|&(_, change)| change_item(&mut twin, change));
        self.items.push(twin);
        let twin = ItemId(self.items.len() - 1);
        self.variants[variant].twins.insert(item, twin);
        twin
    }

    /// Counts the twins that this item's twin will call for, so that too many are refused before any is made.
    fn foresee_twins(&mut self, variant: usize, item: ItemId) {
        let (links, mut stack) = (self.links(), vec![item]);
        while let Some(item) = stack.pop() {
            let Variant { reached, needed, .. } = &mut self.variants[variant];
            if reached.contains(&item) && needed.insert(item) {
                self.twins_to_come += 1;
                // A change to a dimension replaces what it read.
                stack.extend(links.reads.get(&item).filter(|_| self[item].slot().is_some()).into_iter().flatten());
            }
        }
    }
}

fn change_item<'m>(item: &mut Item<'m>, change: Written<'m>) {
    match &mut item.kind {
        Kind::Value(slot) => slot.changes.push(change),
        Kind::Dimension { formula, .. } => *formula = Some(change),
        Kind::Unusable(_) | Kind::Ambiguous(_) => {}
    }
}
