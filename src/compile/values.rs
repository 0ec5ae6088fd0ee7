//! Named values: from a definition, through overrides and scenarios, to one node.

use super::Compiler;
use super::context::{Context, Local};
use super::items::{ItemId, ScopeId, Slot, Source, Written};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{Case, DimId, Meta, NodeId, Op, Owner, Role, Shape, Type, Value, ValueId, ValueKind, calendar};
use crate::model::{Definition, Literal};
use crate::syntax::{Expr, ExprKind, Name};

impl<'m> Compiler<'m> {
    /// Gives the item its entry among the program's values, so that formulas can read it before it is built.
    pub(super) fn give_value(&mut self, item: ItemId) {
        let Some(slot) = self[item].slot().filter(|slot| slot.value.is_none()) else { return };
        let (kind, is_saved) = match slot.source {
            Source::Input(input) if self[item].variant.is_none() => {
                let table = self.program[input].table;
                (ValueKind::Input(input), table.is_some_and(|table| self.program.tables[table].is_saved_run))
            }
            _ => (ValueKind::Formula, false),
        };
        let (prefix, owner) = match self[item].variant {
            Some(variant) => (self.variants[variant].prefix.as_str(), Owner::Scenario),
            None if self[item].scope == ScopeId::MODEL && !is_saved => ("", Owner::Model),
            None => ("", Owner::Component),
        };
        let name = Name { value: format!("{prefix}{}", self.path_of(item)), span: self[item].name.span.clone() };
        let value = self.add_value(&name, kind, owner, slot.meta.clone());
        self[item].slot_mut().into_iter().for_each(|slot| slot.value = Some(value));
    }

    /// Until it is defined it has no dimensions and no type, from which a cycle's shapes and types grow.
    pub(super) fn add_value(&mut self, name: &Name, kind: ValueKind, owner: Owner, meta: Meta) -> ValueId {
        let value = ValueId(self.program.values.len() as u32);
        let node = self.add_as(Op::Constant(0.0), Shape::default(), Type::Blank, &name.span);
        self.program[node].within = Some(value);
        let (name, span) = (name.value.clone(), Some(name.span.clone()));
        self.program.by_name.entry(name.clone()).or_insert(value);
        self.program.values.push(Value { name, node, kind, owner, meta, span });
        value
    }

    /// Whether its shape or type has changed.
    pub(super) fn define(&mut self, value: ValueId, operand: NodeId, dims: &[DimId]) -> bool {
        let (id, is_unknown) = (self.program[value].node, self.any_unknown(&[operand]));
        let (shape, ty) = (self.shape(operand).with(dims).with(self.shape(id)), self.ty(operand));
        let may_be_blank = self.program[operand].may_be_blank || self.program[id].may_be_blank;
        let node = &mut self.program[id];
        let changed = (&node.shape, node.ty, node.may_be_blank) != (&shape, ty, may_be_blank);
        (node.op, node.shape, node.ty) = (Op::Copy(operand, Role::Value(value)), shape, ty);
        node.may_be_blank = may_be_blank;
        changed | (is_unknown && !std::mem::replace(&mut self.is_unknown[id.index()], true))
    }

    pub(super) fn build_slot(&mut self, item: ItemId) -> bool {
        let Some(slot @ Slot { value: Some(value), .. }) = self[item].slot().cloned() else { return false };
        let (span, scope, variant) = (self[item].name.span.clone(), self[item].scope, self[item].variant);
        self.within = Some(value);
        let context = Context::new(scope, variant, self.stream_of(&self.path_of(item)));
        let mut dims = self.dimensions_named(slot.by, &context);
        for &key in &slot.keys {
            let key = self.in_variant(variant, key);
            if let Some(Local::Dimension(dim)) = self.meaning(key, &span) {
                dims.push(dim);
            }
        }
        let context = context.drawing_along(&dims).drawing_along(self.shape(self.program[value].node));
        let mut node = self.build_source(&slot, value, &dims, &span, &context);
        self.warn_of_bare_month(node);
        if dims.len() < slot.by.len() + slot.keys.len() {
            node = self.unknown(&span);
        }
        if !slot.overrides.is_empty() || !slot.changes.is_empty() {
            node = self.spread(node, &dims, &span);
            node = self.apply_overrides(item, node, &context);
        }
        for (earlier, &change) in slot.changes.iter().enumerate() {
            // Each change has draws of its own.
            let part = if earlier == 0 { "scenario".to_owned() } else { format!("scenario {}", earlier + 1) };
            node = self.apply_change(item, node, change, &context.for_part(&part));
        }
        let changed = self.define(value, node, &dims);
        if self.program[value].owner == Owner::Model {
            self.refuse_namesakes(value, &span);
        }
        self.within = None;
        changed
    }

    fn build_source(
        &mut self,
        slot: &Slot<'m>,
        value: ValueId,
        dims: &[DimId],
        span: &Span,
        context: &Context,
    ) -> NodeId {
        let node = match slot.source {
            Source::Input(input) => {
                let node = self.program[input].node;
                self.program[node].within.get_or_insert(value);
                if !dims.iter().all(|&dim| self.shape(node).has(dim)) {
                    let message = "a scenario that a formula names cannot change the labels of a table's keys";
                    return self.refuse(Diagnostic::error(message).hint("run it alone, with `--scenario`"), span);
                }
                return node;
            }
            Source::Formula(formula) => {
                let node = self.build_definition(&formula.definition, value, dims, span, context);
                self.inherit_meta(value, &formula.definition, node, context);
                return node;
            }
            Source::Default => return self.default_of(slot.rules, span),
            Source::Given(written) => self.build(written.formula, &context.in_scope(written.scope)),
            Source::Callers(other) => {
                let other = self.in_variant(context.variant, other);
                match self.meaning(other, span) {
                    Some(local) => self.read(local, span),
                    None => self.unknown(span),
                }
            }
        };
        self.literal_as(node, slot.rules.and_then(|rules| rules.ty).unwrap_or_default(), span)
    }

    fn warn_of_bare_month(&mut self, node: NodeId) {
        let Some(month) = self.bare_month(node).filter(|month| (190_000.0..220_000.0).contains(month)) else { return };
        let (written, year, month) = (calendar::spell_period(month), month as u32 / 100, month as u32 % 100);
        let warning =
            Diagnostic::warning(format!("`{written}` looks like a month, but is worked out as {}", year - month)).hint(
                format!("write `PERIOD(DATE({year}, {month}, 1), 1)`; for arithmetic, put spaces round the sign"),
            );
        self.report(warning.at(&self.program[node].span));
    }

    pub(super) fn dimensions_named(&mut self, names: &[Name], context: &Context) -> Vec<DimId> {
        names.iter().filter_map(|name| self.dimension_named(name, context)).collect()
    }

    /// `by` holds the dimensions that the value is declared to have.
    pub(super) fn build_definition(
        &mut self,
        definition: &Definition,
        value: ValueId,
        by: &[DimId],
        span: &Span,
        context: &Context,
    ) -> NodeId {
        match definition {
            Definition::Expr(formula) => self.build(formula, context),
            Definition::For { dim, cases, otherwise } => self.build_for(dim, cases, otherwise.as_ref(), span, context),
            Definition::Solve { equation, low, high } => self.build_solve(value, equation, [low, high], by, context),
            Definition::Optimise { .. } => self.build_optimise(value, definition, by, span, context),
        }
    }

    pub(super) fn build_for(
        &mut self,
        dim: &Name,
        cases: &[(Literal, Expr)],
        otherwise: Option<&Expr>,
        span: &Span,
        context: &Context,
    ) -> NodeId {
        let dim = self.dimension_named(dim, context);
        let formulas: Vec<&Expr> = cases.iter().map(|(_, formula)| formula).chain(otherwise).collect();
        let mut nodes: Vec<NodeId> = formulas.iter().map(|formula| self.build(formula, context)).collect();
        self.unify(&mut nodes, &formulas.iter().map(|formula| &formula.span).collect::<Vec<_>>());
        let Some(dim) = dim else { return self.unknown(span) };
        let case = |((label, _), &value): (&(Literal, Expr), &NodeId)| Case {
            at: vec![(dim, label.clone())],
            value,
            judgement: None,
        };
        let op = Op::Cases {
            cases: cases.iter().zip(&nodes).map(case).collect(),
            otherwise: nodes.get(cases.len()).copied(),
        };
        let node = self.add(op, span);
        self.spread(node, &[dim], span)
    }

    /// A scenario's formula, in which the value's own name is what it was.
    fn apply_change(&mut self, item: ItemId, old: NodeId, change: Written, context: &Context) -> NodeId {
        let context = self.with_own_name(item, old, change, context);
        let span = &change.formula.span;
        let new = self.build(change.formula, &context);
        let mut both = [old, new];
        let declared = self[item].name.span.clone();
        self.unify(&mut both, &[&declared, span]);
        let shape = self.shape(old).clone();
        self.spread(both[1], &shape, span)
    }

    /// The context of a formula in which every spelling of the item's name stands for `node`.
    pub(super) fn with_own_name(&self, item: ItemId, node: NodeId, written: Written, context: &Context) -> Context {
        let (mut names, original) = (Vec::new(), self[item].original);
        super::names::names_in(written.formula, &mut names);
        names.retain(|name| self.find_declared(written.scope, name) == Some(original));
        names.into_iter().fold(context.in_scope(written.scope), |context, name| context.with(name, Local::Value(node)))
    }

    /// `ultimate: paid_basis.ultimate` keeps its label and format, and a bare call takes its function's format.
    fn inherit_meta(&mut self, value: ValueId, definition: &Definition, node: NodeId, context: &Context) {
        let Definition::Expr(formula) = definition else { return };
        let last = |name: &str| name.rsplit('.').next().map(str::to_owned);
        let from = match (&formula.kind, &self.program[node].op) {
            (ExprKind::Name(name), &Op::Copy(_, Role::Value(other)))
                if last(name) == last(&self.program[value].name) =>
            {
                self.program[other].meta.clone()
            }
            (ExprKind::Call(call), _) => match self.function_named(&call.name.value, context) {
                Some((function, _)) => Meta { format: function.meta.format.clone(), ..Meta::default() },
                None => return,
            },
            _ => return,
        };
        let meta = &mut self.program[value].meta;
        let fields = [&mut meta.label, &mut meta.format, &mut meta.unit, &mut meta.note, &mut meta.source];
        for (own, inherited) in fields.into_iter().zip([from.label, from.format, from.unit, from.note, from.source]) {
            *own = own.take().or(inherited);
        }
    }

    /// Two components' own `t` are different dimensions, and a value along both is hardly what was meant.
    fn refuse_namesakes(&mut self, value: ValueId, span: &Span) {
        let shape = self.shape(self.program[value].node);
        let last = |dim: DimId| self.program[dim].name.rsplit('.').next().unwrap_or_default();
        let mut pairs = shape.iter().flat_map(|&a| shape.iter().filter(move |&&b| a < b).map(move |&b| [a, b]));
        if let Some(pair) = pairs.find(|&[a, b]| last(a) == last(b)) {
            let (name, short) = (&self.program[value].name, last(pair[0]));
            let error = Diagnostic::error(format!("`{name}` runs along both {}", self.names_of(&pair)))
                .at(span)
                .note("a component or a scenario that computes the labels of a dimension has its own")
                .hint(format!("to share one, declare `{short}` here and put `{short}: {short}` under `with`"));
            self.report(error);
        }
    }
}
