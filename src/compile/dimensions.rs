//! Dimensions: their order, whose they are, and where their labels come from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Compiler;
use super::context::Context;
use super::items::{ItemId, Kind, ScopeId, Written};
use crate::diagnostic::Diagnostic;
use crate::functions::Accepts;
use crate::ir::cell::type_of_literals;
use crate::ir::{BLANK, Column, DimId, Dimension, LabelPart, LabelSource, Meta, NodeId, Op, Type, cell};
use crate::model::{self, Declarations, DimensionLabels, Literal};
use crate::syntax::{Call, Expr, ExprKind, Name};

impl<'m> Compiler<'m> {
    pub(super) fn declare_dimensions(&mut self, scope: ScopeId) {
        let model = self[scope].model;
        let keyed = tables_by(model, |table| keys_of(table).iter().map(|key| key.value.as_str()));
        for name in in_order(model) {
            let item = self.dimension_item(scope, name, keyed.get(name.value.as_str()).map_or(&[], Vec::as_slice));
            self[scope].names.insert(name.value.clone(), item);
        }
    }

    /// A component's dimension is the caller's if `with` says so, or if it keys a table and the caller has one of its name.
    fn dimension_item(&mut self, scope: ScopeId, name: &Name, keyed: &[&model::Table]) -> ItemId {
        let declared = self[scope].model.dimensions.get(&name.value);
        let as_key = |table: &&model::Table| self.given(scope, &format!("{}.{}", table.name.value, name.value));
        let given = self.given(scope, &name.value).or_else(|| keyed.iter().find_map(as_key));
        let is_key = !keyed.is_empty();
        let labels = declared.map_or(&DimensionLabels::FromTables, |declared| &declared.labels);
        let callers = match (given, self[scope].caller) {
            (Some(Written { scope, formula: Expr { kind: ExprKind::Name(name), .. } }), _) => {
                self.find_declared(scope, name)
            }
            (None, Some((caller, _))) if is_key || matches!(labels, DimensionLabels::FromTables) => {
                self.find_declared(caller, &name.value)
            }
            _ => None,
        };
        if let Some(item) = callers.filter(|&item| self[item].slot().is_none()) {
            return item;
        }

        let (mut formula, mut list) = (given, None);
        match labels {
            _ if given.is_some() => {}
            DimensionLabels::Formula(own) => formula = Some(Written { scope, formula: own }),
            DimensionLabels::List(literals) => {
                list = Some(self.read_list(literals, declared.and_then(|declared| declared.ty)))
            }
            DimensionLabels::FromTables if scope == ScopeId::MODEL => {}
            DimensionLabels::FromTables => {
                return self.add_item(scope, name, Kind::Unusable(self.lacks_dimension(scope, &name.value)));
            }
        }
        if let Some(same) = list.as_ref().and_then(|(ty, cells)| self.same_list(&name.value, *ty, cells)) {
            return same;
        }
        let dim = self.blank_dimension(name, &declared.map(|declared| declared.meta.clone()).unwrap_or_default());
        self.program[dim].name.insert_str(0, &self.scopes[scope.0].prefix);
        if let Some((ty, cells)) = list {
            (self.program[dim].ty, self.program[dim].labels) = (ty, LabelSource::List(cells));
        }
        self.add_item(scope, declared.map_or(name, |declared| &declared.name), Kind::Dimension { dim, formula })
    }

    pub(super) fn blank_dimension(&mut self, name: &Name, meta: &Meta) -> DimId {
        let (name, span) = (name.value.clone(), Some(name.span.clone()));
        let (ty, labels) = (Type::Blank, LabelSource::Tables);
        self.add_dimension(Dimension { name, ty, labels, meta: meta.clone(), span, is_local: false })
    }

    fn read_list(&self, literals: &[Literal], declared: Option<Type>) -> (Type, Vec<f64>) {
        let fits =
            |&ty: &Type| literals.iter().all(|label| cell::parse(&label.value, ty, &self.dataset.texts).is_some());
        let ty = declared
            .filter(fits)
            .unwrap_or_else(|| type_of_literals(literals.iter().map(|literal| literal.value.as_str())));
        let read = |literal: &Literal| cell::parse(&literal.value, ty, &self.dataset.texts).unwrap_or(BLANK);
        (ty, literals.iter().map(read).collect())
    }

    /// Lists with the same name and labels are one dimension, whichever components hold them.
    fn same_list(&self, name: &str, ty: Type, cells: &[f64]) -> Option<ItemId> {
        let is_same = |dimension: &Dimension| {
            dimension.ty == ty && matches!(&dimension.labels, LabelSource::List(others) if others == cells)
        };
        let mut namesakes = self.scopes.iter().filter_map(|scope| scope.names.get(name).copied());
        namesakes.find(|&item| self[item].dim().is_some_and(|dim| is_same(&self.program[dim])))
    }

    /// A component's dimension goes without its path where no other has its name.
    pub(super) fn shorten_dimension_names(&mut self) {
        let dims: Vec<_> = self.items.iter().filter_map(|item| Some((item.dim()?, item.name.value.clone()))).collect();
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        dims.iter().for_each(|(_, name)| *counts.entry(name).or_default() += 1);
        for (dim, name) in &dims {
            if counts[name.as_str()] == 1 && !self[ScopeId::MODEL].names.contains_key(name) {
                self.program[*dim].name.clone_from(name);
            }
        }
    }

    pub(super) fn key_columns(&self, dim: DimId) -> Vec<&'m Column> {
        let column = |table: &crate::ir::TableUse| {
            self.dataset.tables.get(&table.name)?.keys.get(table.dims.iter().position(|&other| other == dim)?)
        };
        self.program.tables.iter().filter_map(column).collect()
    }

    /// A dimension that takes its labels from tables must hold those of this key too.
    pub(super) fn widen_for_key(&mut self, dim: DimId, key: &Column) {
        let dimension = &mut self.program[dim];
        if matches!(dimension.labels, LabelSource::Tables) {
            dimension.ty = widest_type([dimension.ty, key.ty].into_iter());
        }
    }

    /// Whether its type has changed.
    pub(super) fn build_dimension(&mut self, item: ItemId) -> bool {
        let Kind::Dimension { dim, formula: Some(written) } = self[item].kind else { return false };
        let context = Context::new(written.scope, self[item].variant, self.stream_of(&self.path_of(item)));
        let (ty, labels) = self.labels(written.formula, &context).unwrap_or((Type::Blank, LabelSource::List(vec![])));
        if let LabelSource::Range { first, last, step } = labels
            && let Some(varying) = [first, last, step].into_iter().find(|&node| !self.shape(node).is_empty())
        {
            let (name, along) = (&self[item].name.value, self.names_of(self.shape(varying)));
            let error = Diagnostic::error(format!("the range of `{name}` must be the same for every {along}"))
                .at(&written.formula.span)
                .hint("take the widest, with `MIN(… over …)` or `MAX(… over …)`");
            self.report(error);
        }
        self.program[dim].labels = labels;
        std::mem::replace(&mut self.program[dim].ty, ty) != ty
    }

    /// `RANGE`, `UNIQUE`, `UNION` or another dimension's name.
    pub(super) fn labels(&mut self, formula: &Expr, context: &Context) -> Option<(Type, LabelSource)> {
        match &formula.kind {
            ExprKind::Missing => None,
            ExprKind::Name(name) => {
                let dim = self.dimension_named(&Name { value: name.clone(), span: formula.span.clone() }, context)?;
                Some((self.program[dim].ty, LabelSource::Copy(dim)))
            }
            ExprKind::Call(call) if call.name.value == "RANGE" => self.range(call, formula, context),
            ExprKind::Call(call) if matches!(call.name.value.as_str(), "UNIQUE" | "UNION") => self.union(call, context),
            _ => {
                let error = Diagnostic::error("these are not the labels of a dimension").at(&formula.span);
                self.report(
                    error.hint(
                        "write `RANGE(first, last)`, `UNIQUE(values)`, `UNION(a, b)` or another dimension's name",
                    ),
                );
                None
            }
        }
    }

    fn range(&mut self, call: &Call, formula: &Expr, context: &Context) -> Option<(Type, LabelSource)> {
        let primitive = crate::functions::get(crate::functions::named("RANGE")[0]);
        self.refuse_clauses(call, &[]);
        let arguments = self.match_primitive(call, primitive)?;
        let spans: Vec<_> =
            arguments.iter().map(|argument| argument.map_or(&formula.span, |given| &given.span)).collect();
        let mut ends = [0, 1].map(|end| match arguments[end] {
            Some(given) => self.build(given, context),
            None => self.unknown(&formula.span),
        });
        // Beside a number, `2024-10` is a subtraction.
        let has_number = ends.iter().any(|&end| self.ty(end) == Type::Number && self.bare_month(end).is_none());
        for (end, span) in ends.iter_mut().zip(&spans) {
            if !has_number || self.ty(*end) == Type::Text {
                *end = [Type::Date, Type::Period].into_iter().fold(*end, |end, ty| self.literal_as(end, ty, span));
            }
            if self.ty(*end) != Type::Period {
                *end = self.accept(*end, Accepts::Number, "for `RANGE`", span);
            }
        }
        self.unify(&mut ends, &spans);
        let step = match arguments[2] {
            Some(step) => self.build_number(step, "as the step of `RANGE`", context),
            None => self.number(1.0, &formula.span),
        };
        let ty = match widest_type(ends.iter().map(|&end| self.ty(end))) {
            Type::Blank | Type::Boolean => Type::Number,
            ty => ty,
        };
        Some((ty, LabelSource::Range { first: ends[0], last: ends[1], step }))
    }

    fn union(&mut self, call: &Call, context: &Context) -> Option<(Type, LabelSource)> {
        self.refuse_clauses(call, &["where"]);
        let arguments =
            self.match_primitive(call, crate::functions::get(crate::functions::named(&call.name.value)[0]))?;
        let filter = call.filter.as_ref().map(|filter| self.build_condition(filter, context));
        let parts: Vec<_> =
            arguments.into_iter().flatten().map(|part| self.label_part(part, filter, context)).collect();
        let ty = widest_type(parts.iter().map(|&(ty, _)| ty));
        Some((ty, LabelSource::Union(parts.into_iter().map(|(_, part)| part).collect())))
    }

    fn label_part(&mut self, part: &Expr, filter: Option<NodeId>, context: &Context) -> (Type, LabelPart) {
        if let (ExprKind::Name(name), ScopeId::MODEL, false, None) =
            (&part.kind, context.scope, context.is_in_function, filter)
            && let Some((table_name, key_name)) = name.rsplit_once('.')
            && let Some(table) = self.program.tables.iter().position(|table| table.name == table_name)
            && let Some(data) = self.dataset.tables.get(table_name)
            && let Some(key) = data.keys.iter().position(|key| key.name == key_name)
        {
            return (data.keys[key].ty, LabelPart::TableKey { table, key });
        }
        let mut node = self.build(part, context);
        if let Some(condition) = filter {
            let otherwise = self.blank(&part.span);
            node = self.add(Op::Select { condition, then: node, otherwise }, &part.span);
        }
        (self.ty(node), LabelPart::Cells(node))
    }

    /// `origin and age`.
    pub(super) fn names_of(&self, dims: &[DimId]) -> String {
        crate::diagnostic::words::listed(dims.iter().map(|&dim| format!("`{}`", self.program[dim].name)), 6)
    }
}

/// A listing with no `by` has its own name as its row dimension.
pub fn keys_of(table: &model::Table) -> &[Name] {
    if table.by.is_empty() { std::slice::from_ref(&table.name) } else { &table.by }
}

/// For each name that `names_of` gives, the tables that have it.
pub fn tables_by<'m, Names: Iterator<Item = &'m str>>(
    model: &'m Declarations,
    names_of: impl Fn(&'m model::Table) -> Names,
) -> FxHashMap<&'m str, Vec<&'m model::Table>> {
    let mut tables: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for table in model.tables.values() {
        names_of(table).for_each(|name| tables.entry(name).or_default().push(table));
    }
    tables
}

/// An order that agrees with the tables' keys and the `dimensions` section, as far as they agree with each other.
fn in_order(model: &Declarations) -> Vec<&Name> {
    let mut lists: Vec<Vec<&Name>> = model.tables.values().map(|table| keys_of(table).iter().collect()).collect();
    lists.sort_by_key(|list| std::cmp::Reverse(list.len()));
    lists.push(model.dimensions.values().map(|dimension| &dimension.name).collect());
    let (mut order, mut seen) = (Vec::<&Name>::new(), FxHashSet::default());
    for list in lists {
        let (mut before, mut fresh) = (order.len(), Vec::new());
        for name in list.into_iter().rev() {
            if seen.insert(&name.value) {
                fresh.push(name);
            } else if let Some(at) = order[..before].iter().rposition(|other| other.value == name.value) {
                order.splice(before..before, fresh.drain(..).rev());
                before = at;
            }
        }
        order.splice(before..before, fresh.into_iter().rev());
    }
    order
}

/// The type that can hold labels of all these types.
fn widest_type(types: impl Iterator<Item = Type>) -> Type {
    use Type::{Blank, Boolean, Date, Number, Period, Text};
    let order = [Blank, Boolean, Number, Period, Date, Text];
    types.max_by_key(|ty| order.iter().position(|other| other == ty)).unwrap_or(Blank)
}
