//! Builds items in dependency order, and each cycle until its shapes and types settle.

use indexmap::IndexSet;

use super::Compiler;
use super::context::Context;
use super::items::{ItemId, Kind, ScopeId, Source, Written};
use super::names::{names_in, names_in_definition};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{NodeId, cycles_in_order};
use crate::syntax::Expr;

/// What an item reads, before any scenario is allowed for.
pub enum Read<'m> {
    Name(ScopeId, &'m str),
    Item(ItemId),
}

impl<'m> Compiler<'m> {
    /// Builds these items and all that they read, unless they are built.
    pub(super) fn build_items(&mut self, roots: Vec<ItemId>) {
        let mut pending: IndexSet<ItemId> = roots.into_iter().filter(|&item| !self[item].is_built).collect();
        let mut reads: Vec<Vec<usize>> = Vec::new();
        while let Some(&item) = pending.get_index(reads.len()) {
            if self.is_too_large() {
                return;
            }
            self.give_value(item);
            let variant = self[item].variant;
            let found = self.reads_of(item).into_iter().filter_map(|read| match read {
                Read::Name(scope, name) => self.find(scope, variant, name),
                Read::Item(item) => Some(self.in_variant(variant, item)),
            });
            let found: Vec<_> = found.collect();
            let unbuilt = found.into_iter().filter(|&read| !self[read].is_built);
            reads.push(unbuilt.map(|read| pending.insert_full(read).0).collect());
        }
        self.foresee_items(pending.iter().copied());
        if self.is_too_large() {
            return;
        }
        let spans: Vec<_> = pending.iter().map(|&item| self[item].name.span.clone()).collect();
        self.build_in_order(&reads, &spans, &mut |this, member| {
            let item = pending[member];
            this[item].is_built = true;
            this.build_dimension(item) | this.build_slot(item)
        });
    }

    /// `reads` says which members each one reads. `build` says whether a member's shape or type has changed.
    pub(super) fn build_in_order(
        &mut self,
        reads: &[Vec<usize>],
        spans: &[Span],
        build: &mut dyn FnMut(&mut Self, usize) -> bool,
    ) {
        let edges = reads.iter().enumerate().flat_map(|(member, reads)| reads.iter().map(move |&read| (member, read)));
        for mut group in cycles_in_order(reads.len(), edges) {
            let is_cycle = group.len() > 1 || reads[group[0]].contains(&group[0]);
            let mark = self.mark();
            group.sort_unstable();
            for round in 0.. {
                let seeds = self.seeds_made;
                let changed = group.iter().filter(|&&member| build(self, member)).count() > 0;
                // A draw takes the shape of the value that it stands in, so it too depends on the result.
                if !changed || !(is_cycle || self.seeds_made > seeds) || self.is_too_large() {
                    break;
                }
                if round > 4 * group.len() + 20 {
                    let error = Diagnostic::error("the type of this recurrence changes from one step to the next");
                    self.report(error.at(&spans[group[0]]));
                    break;
                }
                self.roll_back(&mark);
                // A shape travels a whole chain in one round if the round goes its way.
                group.reverse();
            }
        }
    }

    /// Builds the items that these names stand for.
    pub(super) fn build_named(&mut self, names: &[&str], context: &Context) {
        let items = names.iter().filter_map(|name| self.find(context.scope, context.variant, name)).collect();
        self.build_items(items);
    }

    /// Builds a formula that is no value's definition, such as a check.
    pub(super) fn free_standing(&mut self, formula: &Expr, context: &Context) -> NodeId {
        let mut names = Vec::new();
        names_in(formula, &mut names);
        self.build_named(&names, context);
        self.foresee([(context.scope, formula)]);
        let (mark, seeds) = (self.mark(), self.seeds_made);
        let node = self.build(formula, &context.for_trial());
        if self.seeds_made == seeds {
            return node;
        }
        let context = context.drawing_along(self.shape(node));
        self.roll_back(&mark);
        self.build(formula, &context)
    }

    pub(super) fn reads_of(&self, item: ItemId) -> Vec<Read<'m>> {
        let mut reads = Vec::new();
        let mut add = |scope: ScopeId, collect: &dyn Fn(&mut Vec<&'m str>)| {
            let mut names = Vec::new();
            collect(&mut names);
            reads.extend(names.into_iter().map(|name| Read::Name(scope, name)));
        };
        let (mut formulas, mut items): (Vec<Written<'m>>, Vec<ItemId>) = Default::default();
        match &self[item].kind {
            Kind::Dimension { formula, .. } => formulas.extend(formula),
            Kind::Unusable(_) | Kind::Ambiguous(_) => {}
            Kind::Value(slot) => {
                items.extend(&slot.keys);
                formulas.extend(&slot.changes);
                add(self[item].scope, &|names| names.extend(slot.by.iter().map(|dim| dim.value.as_str())));
                match slot.source {
                    Source::Formula(formula) => {
                        add(self[item].scope, &|names| names_in_definition(&formula.definition, names))
                    }
                    Source::Given(written) => formulas.push(written),
                    Source::Callers(other) => items.push(other),
                    Source::Input(_) | Source::Default => {}
                }
                for &(scope, judgement) in &slot.overrides {
                    formulas.extend(judgement.value.as_ref().map(|formula| Written { scope, formula }));
                    for scope in [scope, self[item].scope] {
                        add(scope, &|names| names.extend(judgement.at.iter().map(|(dim, _)| dim.value.as_str())));
                    }
                }
            }
        }
        for written in formulas {
            add(written.scope, &|names| names_in(written.formula, names));
        }
        reads.extend(items.into_iter().map(Read::Item));
        reads
    }
}
