//! Gives each name of the model and its components an item.

use indexmap::IndexMap;

use super::Compiler;
use super::items::{ItemId, Kind, Scope, ScopeId, Slot, Source};
use crate::diagnostic::Diagnostic;
use crate::model::{self, ComponentSource, Declarations};
use crate::syntax::Name;

impl<'m> Compiler<'m> {
    pub(super) fn declare_model(&mut self, model: &'m Declarations) {
        self.declare_scope(model, String::new(), None);
        self.shorten_dimension_names();
    }

    fn declare_scope(
        &mut self,
        model: &'m Declarations,
        prefix: String,
        caller: Option<(ScopeId, &'m model::Component)>,
    ) -> ScopeId {
        let scope = ScopeId(self.scopes.len());
        self.scopes.push(Scope { model, prefix, caller, names: IndexMap::new(), components: IndexMap::new() });
        self.declare_dimensions(scope);
        self.declare_inputs(scope);
        for formula in model.formulas.values() {
            let slot = Slot { by: &formula.by, ..Slot::new(Source::Formula(formula), &formula.meta) };
            self.declare(scope, &formula.name, Kind::Value(Box::new(slot)));
        }
        for (name, component) in &model.components {
            let ComponentSource::Model(inner) = &component.source else { continue };
            let inner = self.declare_scope(inner, format!("{}{name}.", self[scope].prefix), Some((scope, component)));
            self[scope].components.insert(name.clone(), inner);
            self.apply_with(inner);
        }
        scope
    }

    pub(super) fn declare(&mut self, scope: ScopeId, name: &Name, kind: Kind<'m>) -> ItemId {
        let item = self.add_item(scope, name, kind);
        self.name_item(scope, name, item);
        item
    }

    pub(super) fn name_item(&mut self, scope: ScopeId, name: &Name, item: ItemId) {
        let first = *self[scope].names.entry(name.value.clone()).or_insert(item);
        if first != item {
            let error = Diagnostic::error(format!("`{}` is defined twice", name.value))
                .at(&name.span)
                .related(&self[first].name.span, "it is also this")
                .hint("dimensions, inputs, columns and formulas share their names, so rename one");
            self.report(error);
        }
    }

    /// What is built whether or not anything reads it: all but the inputs of components.
    pub(super) fn roots(&self) -> Vec<ItemId> {
        let is_root = |&item: &ItemId| match &self[item].kind {
            Kind::Value(slot) => {
                self[item].scope == ScopeId::MODEL
                    || matches!(slot.source, Source::Formula(_) | Source::Given(_))
                    || !slot.overrides.is_empty()
            }
            Kind::Dimension { .. } => true,
            Kind::Unusable(_) | Kind::Ambiguous(_) => false,
        };
        self.item_ids().filter(is_root).collect()
    }
}
