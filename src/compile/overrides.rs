//! Judgement: the cells of a value that an override replaces.

use super::Compiler;
use super::context::Context;
use super::items::{ItemId, Kind, ScopeId, Written};
use crate::diagnostic::{Diagnostic, Spanned};
use crate::ir::{Case, DimId, NodeId, Op, Override};
use crate::model;

impl Compiler<'_> {
    /// A caller's overrides come after its component's, so they have the last word.
    pub(super) fn attach_overrides(&mut self) {
        for scope in self.scope_ids().rev() {
            for judgement in &self[scope].model.overrides {
                let name = &judgement.output;
                // Finding a saved run's value declares it. A scenario's is never declared, and cannot be overridden.
                match self.find(scope, None, &name.value).and_then(|_| self.find_declared(scope, &name.value)) {
                    None => self.report_unknown(&name.value, &name.span, &Context::new(scope, None, 0), "value"),
                    Some(item) => match &mut self[item].kind {
                        Kind::Value(slot) => slot.overrides.push((scope, judgement)),
                        Kind::Unusable(_) | Kind::Ambiguous(_) => drop(self.meaning(item, &name.span)),
                        Kind::Dimension { .. } => {
                            let message =
                                format!("`{}` is a dimension, and only a value can be overridden", name.value);
                            self.report(Diagnostic::error(message).at(&name.span));
                        }
                    },
                }
            }
        }
    }

    pub(super) fn apply_overrides(&mut self, item: ItemId, computed: NodeId, context: &Context) -> NodeId {
        let Some(slot) = self[item].slot().filter(|slot| !slot.overrides.is_empty()) else { return computed };
        let (overrides, Some(value)) = (slot.overrides.clone(), slot.value) else { return computed };
        let span = self[item].name.span.clone();
        let (mut nodes, mut spans) = (vec![computed], vec![&span]);
        let mut applied = Vec::new();
        for (scope, judgement) in overrides {
            let at = self.override_labels(judgement, item, scope, computed, context);
            let node = match &judgement.value {
                None => self.blank(&judgement.span),
                Some(formula) => {
                    let context = context.for_part(judgement.span.text());
                    let context = self.with_own_name(item, computed, Written { scope, formula }, &context);
                    self.build(formula, &context)
                }
            };
            let place = judgement.value.as_ref().map_or(&judgement.span, |formula| &formula.span);
            let extra = self.shape(node).without(self.shape(computed));
            if !extra.is_empty() && !self.any_unknown(&[node, computed]) {
                let (extra, name) = (self.names_of(&extra), &judgement.output.value);
                self.report(Diagnostic::error(format!("this runs along {extra}, and `{name}` does not")).at(place));
            } else if let Some(at) = at {
                nodes.push(node);
                spans.push(place);
                applied.push((at, judgement));
            }
        }
        self.unify(&mut nodes, &spans);

        let first = self.program.overrides.len();
        let case = |(index, (at, _)): (usize, &(Vec<_>, _))| Case {
            at: at.clone(),
            value: nodes[index + 1],
            judgement: Some(first + index),
        };
        let cases = applied.iter().enumerate().map(case).collect();
        let cases = self.add(Op::Cases { cases, otherwise: Some(nodes[0]) }, &span);
        self.program.overrides.extend(applied.into_iter().map(|(_, judgement)| {
            let (was, why, span) = (judgement.was.clone(), judgement.why.clone(), Some(judgement.span.clone()));
            Override { value, cases, was, why, span }
        }));
        cases
    }

    /// A dimension may go by the overrider's name for it or by the component's.
    fn override_labels(
        &mut self,
        judgement: &model::Override,
        item: ItemId,
        scope: ScopeId,
        computed: NodeId,
        context: &Context,
    ) -> Option<Vec<(DimId, Spanned<String>)>> {
        let (shape, output) = (self.shape(computed).clone(), &judgement.output);
        let (mut named, mut at) = (Vec::new(), Vec::new());
        if self.any_unknown(&[computed]) {
            return None;
        }
        for (name, label) in &judgement.at {
            let dims = [scope, self[item].scope].map(|scope| self.as_dimension(&name.value, &context.in_scope(scope)));
            let error = match dims.into_iter().flatten().find(|&dim| shape.has(dim)) {
                Some(dim) if named.contains(&dim) => Diagnostic::error(format!("`{}` is named twice", name.value)),
                Some(dim) => {
                    named.push(dim);
                    at.extend(label.clone().map(|label| (dim, label)));
                    continue;
                }
                None => {
                    let error = Diagnostic::error(format!("`{}` has no dimension `{}`", output.value, name.value));
                    let error = error.suggest(&name.value, shape.iter().map(|&dim| &self.program[dim].name));
                    self.with_shape(error, computed, &output.span)
                }
            };
            self.report(error.at(&name.span));
            return None;
        }
        let unnamed = shape.without(&named);
        // It holds all along a dimension that a scenario adds.
        if let Some(&dim) = unnamed.first().filter(|_| self[item].variant.is_none()) {
            let name = &self.program[dim].name;
            let error =
                Diagnostic::error(format!("this override does not say which {} it is for", self.names_of(&unnamed)))
                    .at(&output.span)
                    .hint(format!("add a label to `at`, or `{name}=*` for all"));
            self.report(error);
            return None;
        }
        Some(at)
    }
}
