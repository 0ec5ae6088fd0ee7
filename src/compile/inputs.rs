//! Scalars and columns: the model's come from the dataset, and a component's from its caller.

use rustc_hash::FxHashMap;

use super::Compiler;
use super::context::Context;
use super::dimensions::{keys_of, tables_by};
use super::items::{ItemId, Kind, ScopeId, Slot, Source};
use crate::diagnostic::words::listed;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::cell::type_of_literals;
use crate::ir::{
    Check, Column, Comparison, Gaps, Input, InputId, LabelSource, NodeId, Op, Shape, TableUse, Type, cell,
};
use crate::model::{self, InputRules, Literal, Optional};
use crate::syntax::Name;

impl<'m> Compiler<'m> {
    pub(super) fn declare_inputs(&mut self, scope: ScopeId) {
        let model = self[scope].model;
        for (name, scalar) in &model.inputs {
            let source = match self.dataset.scalars.get(name) {
                _ if scope != ScopeId::MODEL => self.component_input(scope, &[name], &scalar.rules).map_err(Some),
                Some(data) => Ok(self.own_input(&scalar.name, None, data.ty, &scalar.rules)),
                None => Err(None),
            };
            let slot = |source| Slot { rules: Some(&scalar.rules), ..Slot::new(source, &scalar.meta) };
            let kind = source.map_or_else(Kind::Unusable, |source| Kind::Value(Box::new(slot(source))));
            self.declare(scope, &scalar.name, kind);
        }
        let owners = tables_by(model, |table| table.columns.keys().map(String::as_str));
        model.tables.values().for_each(|table| self.declare_table(scope, table, &owners));
    }

    /// `owners` has the tables with a column of each name.
    fn declare_table(&mut self, scope: ScopeId, table: &'m model::Table, owners: &FxHashMap<&str, Vec<&model::Table>>) {
        let table_name = &table.name.value;
        let keys: Vec<ItemId> = keys_of(table).iter().map(|key| self[scope].names[&key.value]).collect();
        for (key, &item) in table.by.iter().zip(&keys) {
            self[scope].names.insert(format!("{table_name}.{}", key.value), item);
        }
        if scope == ScopeId::MODEL {
            self.use_table(table, &keys);
        }
        for (name, column) in &table.columns {
            let qualified = Name { value: format!("{table_name}.{name}"), span: column.name.span.clone() };
            let owners = &owners[name.as_str()];
            let own_name = if owners.len() > 1 { &qualified } else { &column.name };
            let source = match self.dataset.tables.get(table_name).map(|data| data.column(name)) {
                _ if scope != ScopeId::MODEL => self.component_column(scope, table, column, own_name).map_err(Some),
                Some(None) if column.rules.default.is_some() => Ok(Source::Default),
                Some(data) => {
                    let ty = data.map(|data| data.ty).unwrap_or_default();
                    Ok(self.own_input(own_name, Some(self.program.tables.len() - 1), ty, &column.rules))
                }
                None => Err(None),
            };
            let mut meta = column.meta.clone();
            meta.source = meta.source.or_else(|| table.meta.source.clone());
            let slot = |source| Slot { keys: keys.clone(), rules: Some(&column.rules), ..Slot::new(source, &meta) };
            let kind = source.map_or_else(Kind::Unusable, |source| Kind::Value(Box::new(slot(source))));
            let item = self.declare(scope, own_name, kind);
            self[scope].names.insert(qualified.value, item);
            if owners.len() > 1 && owners[0].name.value == *table_name {
                let spellings = listed(owners.iter().map(|table| format!("`{}.{name}`", table.name.value)), 5);
                let error = Diagnostic::error(format!("more than one table has a column `{name}`"));
                self.declare(scope, &column.name, Kind::Ambiguous(error.hint(format!("say which of {spellings}"))));
            }
        }
    }

    fn component_column(
        &self,
        scope: ScopeId,
        table: &model::Table,
        column: &model::Column,
        own_name: &Name,
    ) -> Result<Source<'m>, Diagnostic> {
        let qualified = format!("{}.{}", table.name.value, column.name.value);
        let source = self.component_input(scope, &[&qualified, &own_name.value], &column.rules);
        // An optional column may be left out, but a table of nothing else, such as a triangle, must be given.
        let is_required = |other: &model::Column| !matches!(other.rules.optional, Optional::Yes);
        let may_be_absent = !is_required(column)
            && table.columns.values().any(|other| is_required(other) || other.rules.default.is_some());
        source.or_else(|error| if may_be_absent { Ok(Source::Default) } else { Err(error) })
    }

    fn use_table(&mut self, table: &model::Table, keys: &[ItemId]) {
        let dims: Vec<_> = keys.iter().filter_map(|&key| self[key].dim()).collect();
        if table.by.is_empty() {
            let labels = LabelSource::Rows(self.program.tables.len());
            let rows = &mut self.program[dims[0]];
            let is_declared = !matches!(rows.labels, LabelSource::Tables);
            (rows.ty, rows.labels) = (Type::Number, labels);
            if is_declared || matches!(self[keys[0]].kind, Kind::Dimension { formula: Some(_), .. }) {
                let name = &table.name.value;
                let error = Diagnostic::error(format!("`{name}` is both a dimension and a table with no `by`"));
                self.report(error.at(&table.name.span).hint(format!("give the table `by: [{name}]`, or rename it")));
            }
        }
        let dataset = self.dataset;
        for (&dim, key) in dims.iter().zip(dataset.tables.get(&table.name.value).iter().flat_map(|data| &data.keys)) {
            self.widen_for_key(dim, key);
        }
        let (name, span) = (table.name.value.clone(), Some(table.name.span.clone()));
        self.program.tables.push(TableUse { name, dims, is_saved_run: false, span });
    }

    fn own_input(&mut self, name: &Name, table: Option<usize>, ty: Type, rules: &InputRules) -> Source<'m> {
        let ty = if ty == Type::Blank { rules.ty.unwrap_or(ty) } else { ty };
        let gaps = if matches!(rules.optional, Optional::No) { Gaps::Refused } else { Gaps::Allowed };
        let input = self.add_input(name, table, ty, gaps);
        let node = self.program[input].node;
        let [min, max] = [&rules.min, &rules.max].map(|limit| self.limit(limit.as_ref()?, node).map(|(cell, _)| cell));
        (self.program[input].min, self.program[input].max) = (min, max);
        Source::Input(input)
    }

    pub(super) fn add_input(&mut self, name: &Name, table: Option<usize>, ty: Type, gaps: Gaps) -> InputId {
        let input = InputId(self.program.inputs.len() as u32);
        let shape =
            table.map_or_else(Shape::default, |table| self.program.tables[table].dims.iter().copied().collect());
        let node = self.add_as(Op::Input(input), shape, ty, &name.span);
        self.program[node].may_be_blank = gaps != Gaps::Refused;
        self.program.inputs.push(Input { name: name.value.clone(), node, table, gaps, min: None, max: None });
        input
    }

    pub(super) fn column_of(&self, input: InputId) -> Option<&'m Column> {
        let input = &self.program[input];
        self.dataset.tables.get(&self.program.tables[input.table?].name)?.column_of(input)
    }

    fn limit(&mut self, limit: &Literal, of: NodeId) -> Option<(f64, Type)> {
        let ty = type_of_literals([limit.value.as_str()].into_iter());
        let is_number = |ty| matches!(ty, Type::Number | Type::Boolean | Type::Period);
        let found = self.ty(of);
        if ty != Type::Text && (found == ty || found == Type::Blank || is_number(found) && is_number(ty)) {
            return Some((cell::parse(&limit.value, ty, &self.dataset.texts)?, ty));
        }
        let message = format!("this limit is {}, but the value is {}", ty.describe(), found.describe());
        self.report_type(&[of], Diagnostic::error(message).at(&limit.span));
        None
    }

    pub(super) fn default_of(&mut self, rules: Option<&InputRules>, span: &Span) -> NodeId {
        let Some((rules, default)) = rules.and_then(|rules| Some((rules, rules.default_value()?))) else {
            return self.blank(span);
        };
        if default.value.is_empty() && matches!(rules.optional, Optional::Yes) {
            return self.blank(span);
        }
        let ty = rules.ty.unwrap_or_else(|| type_of_literals([default.value.as_str()].into_iter()));
        match cell::parse(&default.value, ty, &self.dataset.texts) {
            Some(cell) => self.constant(cell, ty, &default.span),
            None => self.refuse(Diagnostic::error(format!("this default is not {}", ty.describe())), &default.span),
        }
    }

    /// The conditions under which the model's columns may have gaps, and the limits of its components' inputs.
    pub(super) fn build_input_rules(&mut self) {
        for item in self.item_ids() {
            let Some(&Slot { source, rules: Some(rules), value: Some(value), .. }) = self[item].slot() else {
                continue;
            };
            match (source, &rules.optional) {
                _ if self[item].variant.is_some() => {}
                (Source::Input(input), Optional::Where(condition)) => {
                    let node = self.free_standing(condition, &Context::new(ScopeId::MODEL, None, 0));
                    self.program[input].gaps = Gaps::AllowedWhere(self.as_condition(node, &condition.span));
                }
                (Source::Given(_) | Source::Callers(_), _) => {
                    let node = self.program[value].node;
                    self.check_limit(item, node, Comparison::GreaterOrEqual, rules.min.as_ref());
                    self.check_limit(item, node, Comparison::LessOrEqual, rules.max.as_ref());
                }
                _ => {}
            }
        }
    }

    fn check_limit(&mut self, item: ItemId, node: NodeId, comparison: Comparison, limit: Option<&Literal>) {
        let Some(limit) = limit else { return };
        let Some((cell, ty)) = self.limit(limit, node) else { return };
        let bound = self.constant(cell, ty, &limit.span);
        let condition = self.operator(crate::ir::Operator::Compare(comparison), &[node, bound], &limit.span);
        let name = format!("{} {} {}", self.path_of(item), comparison.symbol(), limit.value);
        let span = self[self[item].scope].caller.map(|(_, component)| component.name.span.clone());
        let sides = Some((node, bound));
        self.program.checks.push(Check { name, condition, sides, only_warns: false, is_limit: true, span });
    }
}
