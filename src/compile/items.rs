//! What a name stands for before it is built.

use indexmap::IndexMap;

use super::Compiler;
use crate::diagnostic::Diagnostic;
use crate::ir::{DimId, InputId, Meta, ValueId};
use crate::model::{self, Declarations, InputRules};
use crate::syntax::{Expr, Name};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ScopeId(pub usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ItemId(pub usize);

/// The model, or one use of a component.
pub struct Scope<'m> {
    pub model: &'m Declarations,
    /// Empty, or the component's path and a dot.
    pub prefix: String,
    pub caller: Option<(ScopeId, &'m model::Component)>,
    /// Values and dimensions. A column is here as `table.column` too.
    pub names: IndexMap<String, ItemId>,
    pub components: IndexMap<String, ScopeId>,
}

#[derive(Clone)]
pub struct Item<'m> {
    pub name: Name,
    pub scope: ScopeId,
    /// The scenario whose values it reads in place of the model's.
    pub variant: Option<usize>,
    /// The item that it is a scenario's twin of, or else itself.
    pub original: ItemId,
    pub kind: Kind<'m>,
    pub is_built: bool,
}

#[derive(Clone)]
pub enum Kind<'m> {
    Value(Box<Slot<'m>>),
    Dimension {
        dim: DimId,
        formula: Option<Written<'m>>,
    },
    /// Using it is this mistake; or one that has been reported.
    Unusable(Option<Diagnostic>),
    /// A column's bare name, where several tables have it. Naming it in any way is this mistake.
    Ambiguous(Diagnostic),
}

#[derive(Clone)]
pub struct Slot<'m> {
    pub source: Source<'m>,
    pub meta: Meta,
    /// The dimensions of a column's table.
    pub keys: Vec<ItemId>,
    /// The dimensions that a formula is declared to have.
    pub by: &'m [Name],
    pub rules: Option<&'m InputRules>,
    /// Each with the scope that it was written in, the innermost component's first.
    pub overrides: Vec<(ScopeId, &'m model::Override)>,
    /// What scenarios put in its place, each building on the one before.
    pub changes: Vec<Written<'m>>,
    /// Set once it is needed.
    pub value: Option<ValueId>,
}

#[derive(Clone, Copy)]
pub enum Source<'m> {
    Input(InputId),
    Formula(&'m model::Formula),
    /// By `with`.
    Given(Written<'m>),
    /// The caller's value or dimension of the same name.
    Callers(ItemId),
    /// Its `default`; or blank, if it has none.
    Default,
}

/// A formula and the scope of its names.
#[derive(Clone, Copy)]
pub struct Written<'m> {
    pub scope: ScopeId,
    pub formula: &'m Expr,
}

impl ScopeId {
    pub const MODEL: Self = Self(0);
}

impl<'m> Slot<'m> {
    pub fn new(source: Source<'m>, meta: &Meta) -> Self {
        let (keys, overrides, changes) = Default::default();
        Self { source, meta: meta.clone(), keys, by: &[], rules: None, overrides, changes, value: None }
    }
}

impl<'m> Item<'m> {
    pub fn slot(&self) -> Option<&Slot<'m>> {
        if let Kind::Value(slot) = &self.kind { Some(slot) } else { None }
    }

    pub fn slot_mut(&mut self) -> Option<&mut Slot<'m>> {
        if let Kind::Value(slot) = &mut self.kind { Some(slot) } else { None }
    }

    pub fn dim(&self) -> Option<DimId> {
        if let Kind::Dimension { dim, .. } = self.kind { Some(dim) } else { None }
    }
}

impl<'m> Compiler<'m> {
    pub(super) fn add_item(&mut self, scope: ScopeId, name: &Name, kind: Kind<'m>) -> ItemId {
        let item = ItemId(self.items.len());
        self.items.push(Item { name: name.clone(), scope, variant: None, original: item, kind, is_built: false });
        self.links = None;
        item
    }

    pub(super) fn scope_ids(&self) -> impl DoubleEndedIterator<Item = ScopeId> + use<> {
        (0..self.scopes.len()).map(ScopeId)
    }

    pub(super) fn item_ids(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.items.len()).map(ItemId)
    }

    /// With its component's path, as in `paid_basis.ultimate`.
    pub(super) fn path_of(&self, item: ItemId) -> String {
        format!("{}{}", self[self[item].scope].prefix, self[item].name.value)
    }
}

macro_rules! index_by {
    ($($id:ty => $field:ident: $item:ident),*) => {$(
        impl<'m> std::ops::Index<$id> for Compiler<'m> {
            type Output = $item<'m>;

            fn index(&self, id: $id) -> &$item<'m> {
                &self.$field[id.0]
            }
        }

        impl<'m> std::ops::IndexMut<$id> for Compiler<'m> {
            fn index_mut(&mut self, id: $id) -> &mut $item<'m> {
                &mut self.$field[id.0]
            }
        }
    )*};
}

index_by!(ScopeId => scopes: Scope, ItemId => items: Item);
