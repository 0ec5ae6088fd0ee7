//! What a component takes from its caller, and the values of a saved run.

use super::Compiler;
use super::items::{ItemId, Kind, ScopeId, Slot, Source, Written};
use crate::diagnostic::{Diagnostic, Spanned};
use crate::ir::{Gaps, Meta, TableUse, Type};
use crate::model::{self, InputRules, Optional};
use crate::syntax::Name;

impl<'m> Compiler<'m> {
    /// What `with` gives a component for this name.
    pub(super) fn given(&self, scope: ScopeId, name: &str) -> Option<Written<'m>> {
        let (caller, component) = self[scope].caller?;
        let (_, formula) = component.with.iter().find(|(other, _)| other.value == name)?;
        Some(Written { scope: caller, formula })
    }

    /// An input binds to `with`, else to the caller's value of its name, else to its default. `names` are its spellings.
    pub(super) fn component_input(
        &self,
        scope: ScopeId,
        names: &[&str],
        rules: &InputRules,
    ) -> Result<Source<'m>, Diagnostic> {
        let Some((caller, component)) = self[scope].caller else { return Ok(Source::Default) };
        let given = names.iter().find_map(|name| self.given(scope, name)).map(Source::Given);
        let callers = || names.iter().find_map(|&name| self[caller].names.get(name)).map(|&item| Source::Callers(item));
        let has_default = rules.default.is_some() || matches!(rules.optional, Optional::Yes) && names.len() == 1;
        let name = names[names.len() - 1];
        given.or_else(callers).or(has_default.then_some(Source::Default)).ok_or_else(|| {
            Diagnostic::error(format!("`{}` needs a value for its input `{name}`", component.name.value))
                .at(&component.name.span)
                .note("a component's example data never carry over")
                .suggest(name, self[caller].names.keys())
                .hint(format!("give it under `with`, as `{name}: …`, or call one of your own values `{name}`"))
        })
    }

    pub(super) fn lacks_dimension(&self, scope: ScopeId, name: &str) -> Option<Diagnostic> {
        let (_, component) = self[scope].caller?;
        let error = Diagnostic::error(format!("`{}` needs a dimension for its `{name}`", component.name.value));
        Some(error.at(&component.name.span).hint(format!("name one of yours under `with`, as `{name}: …`")))
    }

    /// Replaces the formulas that `with` names. Inputs and dimensions have taken theirs as they were declared.
    pub(super) fn apply_with(&mut self, scope: ScopeId) {
        let Some((caller, component)) = self[scope].caller else { return };
        for (name, formula) in &component.with {
            let Some(item) = self.find_declared(scope, &name.value) else {
                let message = format!("`{}` has no input, formula or dimension `{}`", component.name.value, name.value);
                self.report(Diagnostic::error(message).at(&name.span).suggest(&name.value, self[scope].names.keys()));
                continue;
            };
            let is_own_dimension = self[scope].names.contains_key(&name.value);
            match &mut self[item].kind {
                Kind::Value(slot) => slot.source = Source::Given(Written { scope: caller, formula }),
                Kind::Ambiguous(_) => drop(self.meaning(item, &name.span)),
                _ if is_own_dimension => {}
                _ => {
                    let message = format!("`{}` can be given only by the model that uses it directly", name.value);
                    self.report(Diagnostic::error(message).at(&name.span));
                }
            }
        }
    }

    /// `name` is `<component>.<value>`. Only the values that are read become items.
    pub(super) fn saved_value(
        &mut self,
        scope: ScopeId,
        component: &'m model::Component,
        name: &str,
    ) -> Option<ItemId> {
        let path = format!("{}{name}", self[scope].prefix);
        let table = self.dataset.tables.get(&path)?;
        let at = |value: &str| Spanned { value: value.to_owned(), span: component.name.span.clone() };
        let keys: Vec<_> =
            table.keys.iter().map(|key| self.saved_dimension(scope, component, &at(&key.name))).collect();
        let dims: Vec<_> = keys.iter().map(|&key| self[key].dim()).collect::<Option<_>>()?;
        let span = Some(component.name.span.clone());
        self.program.tables.push(TableUse { name: path.clone(), dims: dims.clone(), is_saved_run: true, span });
        for (dim, key) in dims.into_iter().zip(&table.keys) {
            if self.program[dim].ty == Type::Blank {
                self.widen_for_key(dim, key);
            }
        }
        let ty = table.columns.first().map(|column| column.ty).unwrap_or_default();
        let input = self.add_input(&at(&path), Some(self.program.tables.len() - 1), ty, Gaps::Allowed);
        let slot = Slot { keys, ..Slot::new(Source::Input(input), &Meta::default()) };
        Some(self.declare(scope, &at(name), Kind::Value(Box::new(slot))))
    }

    /// The caller's dimension of a saved run's key, or else a new one.
    fn saved_dimension(&mut self, scope: ScopeId, component: &'m model::Component, key: &Name) -> ItemId {
        let own = Spanned { value: format!("{}.{}", component.name.value, key.value), span: key.span.clone() };
        let found = self.find_declared(scope, &key.value).filter(|&item| self[item].dim().is_some());
        found.or_else(|| self[scope].names.get(&own.value).copied()).unwrap_or_else(|| {
            let dim = self.blank_dimension(&own, &Meta::default());
            self.declare(scope, &own, Kind::Dimension { dim, formula: None })
        })
    }
}
