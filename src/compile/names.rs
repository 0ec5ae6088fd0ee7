//! What a name in a formula stands for.

use super::Compiler;
use super::context::{Context, Local};
use super::items::{ItemId, Kind, ScopeId};
use crate::diagnostic::{Diagnostic, Span};
use crate::functions;
use crate::ir::{DimId, NodeId, Op};
use crate::model::{ComponentSource, Definition};
use crate::syntax::{Expr, ExprKind, Name};

/// Advice on an unknown name takes a search of all the others. It stops once about so many have been searched.
const MOST_SEARCHED: usize = 1_000_000;

impl Compiler<'_> {
    /// The scope's own name, a component's by its path, or a dimension that just one of its components has.
    pub(super) fn find_declared(&self, scope: ScopeId, name: &str) -> Option<ItemId> {
        let components = &self[scope].components;
        let by_path = || {
            let (component, rest) = name.split_once('.')?;
            self.find_declared(*components.get(component)?, rest)
        };
        let shared_dimension = || {
            let found = components.values().filter_map(|&inner| self.find_declared(inner, name));
            let mut dims = found.filter(|&item| self[item].dim().is_some());
            dims.next().filter(|&first| dims.all(|other| other == first))
        };
        self[scope].names.get(name).copied().or_else(by_path).or_else(shared_dimension)
    }

    /// Also finds the values of scenarios and saved runs, which become items when they are first named.
    pub(super) fn find(&mut self, scope: ScopeId, variant: Option<usize>, name: &str) -> Option<ItemId> {
        if let Some(item) = self.find_declared(scope, name) {
            return Some(self.in_variant(variant, item));
        }
        let (model, (head, rest)) = (self[scope].model, name.split_once('.')?);
        if let Some(&inner) = self[scope].components.get(head) {
            return self.find(inner, variant, rest);
        }
        if let Some(component) = model.components.get(head) {
            let item = self.saved_value(scope, component, name)?;
            return Some(self.in_variant(variant, item));
        }
        let variant = self.variant_of(scope, model.scenarios.get(head)?, variant);
        self.find(scope, Some(variant), rest)
    }

    pub(super) fn build_name(&mut self, name: &str, span: &Span, context: &Context) -> NodeId {
        match self.resolve(name, span, context, "name") {
            Some(local) => self.read(local, span),
            None => self.unknown(span),
        }
    }

    pub(super) fn read(&mut self, local: Local, span: &Span) -> NodeId {
        match local {
            Local::Value(node) => node,
            Local::Dimension(dim) => self.add(Op::Label(dim), span),
        }
    }

    /// `None` after reporting that it is no dimension.
    pub(super) fn dimension_named(&mut self, name: &Name, context: &Context) -> Option<DimId> {
        match self.resolve(&name.value, &name.span, context, "dimension")? {
            Local::Dimension(dim) => Some(dim),
            Local::Value(node) => {
                let error = Diagnostic::error(format!("`{}` is a value, not a dimension", name.value)).at(&name.span);
                self.report(self.with_shape(error, node, &name.span));
                None
            }
        }
    }

    /// The dimension of this name, if it is one. Nothing is reported.
    pub(super) fn as_dimension(&mut self, name: &str, context: &Context) -> Option<DimId> {
        match context.local(name) {
            Some(Local::Dimension(dim)) => Some(dim),
            None if !context.is_in_function => {
                self.find(context.scope, context.variant, name).and_then(|item| self[item].dim())
            }
            _ => None,
        }
    }

    fn resolve(&mut self, name: &str, span: &Span, context: &Context, expected: &str) -> Option<Local> {
        if let Some(local) = context.local(name) {
            return Some(local);
        }
        match self.find(context.scope, context.variant, name).filter(|_| !context.is_in_function) {
            Some(item) => self.meaning(item, span),
            None => {
                self.report_unknown(name, span, context, expected);
                None
            }
        }
    }

    /// `None` after reporting why the item cannot be used.
    pub(super) fn meaning(&mut self, item: ItemId, span: &Span) -> Option<Local> {
        match &self[item].kind {
            Kind::Value(slot) => Some(Local::Value(self.program[slot.value?].node)),
            Kind::Dimension { dim, .. } => Some(Local::Dimension(*dim)),
            Kind::Unusable(error) => {
                self.report(error.clone()?);
                None
            }
            Kind::Ambiguous(error) => {
                self.report(error.clone().at(span));
                None
            }
        }
    }

    pub(super) fn report_unknown(&mut self, name: &str, span: &Span, context: &Context, expected: &str) {
        let (scope, model) = (context.scope, self[context.scope].model);
        let component = name.split_once('.').and_then(|(head, _)| model.components.get(head));
        if component.is_some_and(|component| matches!(component.source, ComponentSource::Missing)) {
            return;
        }
        let error = Diagnostic::error(format!("unknown {expected} `{name}`")).at(span);
        if self.found.len() * self.items.len() > MOST_SEARCHED {
            return self.report(error);
        }
        let mut candidates: Vec<String> = context.locals.iter().map(|(name, _)| name.clone()).collect();
        if !context.is_in_function {
            candidates.extend(self.visible_names(scope, expected == "dimension"));
        }
        let in_components = || self[scope].components.iter().find(|&(_, &inner)| self[inner].names.contains_key(name));
        let error = match crate::diagnostic::nearest(name, &candidates) {
            _ if context.is_in_function && self.find_declared(scope, name).is_some() => error
                .note("a function sees only its parameters and steps")
                .hint(format!("pass `{name}` as an argument")),
            _ if model.tables.contains_key(name) => {
                let first = model.tables[name].columns.keys().next().map_or("column", String::as_str);
                error.hint(format!("`{name}` is a table; name one of its columns, such as `{first}`"))
            }
            _ if let Some((component, _)) = in_components() => {
                error.hint(format!("did you mean `{component}.{name}`?"))
            }
            Some(near) => error.hint(format!("did you mean `{near}`?")),
            None if !functions::named(&name.to_uppercase()).is_empty() && expected != "dimension" => {
                error.hint(format!("for the function, write `{}(…)`", name.to_uppercase()))
            }
            None if expected == "dimension" => {
                error.hint("a dimension is a key of a table, or is listed under `dimensions`")
            }
            None if self.is_label(name) => error.hint(format!("a label goes in double quotes: `\"{name}\"`")),
            None => error,
        };
        self.report(error);
    }

    fn is_label(&self, name: &str) -> bool {
        let texts = &self.dataset.texts;
        let is_it = |&cell: &f64| texts.get(cell).trim().eq_ignore_ascii_case(name);
        self.program.dim_ids().filter(|&dim| self.program[dim].ty == crate::ir::Type::Text).any(|dim| {
            matches!(&self.program[dim].labels, crate::ir::LabelSource::List(cells) if cells.iter().any(is_it))
                || self.key_columns(dim).iter().any(|column| column.cells.iter().take(1000).any(is_it))
        })
    }

    pub(super) fn visible_names(&self, scope: ScopeId, only_dimensions: bool) -> Vec<String> {
        let own = self[scope].names.iter().filter(|&(_, &item)| !only_dimensions || self[item].dim().is_some());
        let mut names: Vec<String> = own.map(|(name, _)| name.clone()).collect();
        for (component, &inner) in &self[scope].components {
            names.extend(self.visible_names(inner, only_dimensions).iter().map(|name| format!("{component}.{name}")));
        }
        let saved = self.dataset.tables.keys().filter_map(|name| name.strip_prefix(&self[scope].prefix));
        names.extend(saved.filter(|name| name.contains('.') && !only_dimensions).map(str::to_owned));
        names
    }

    /// Adds a note of the dimensions that a node has.
    pub(super) fn with_shape(&self, diagnostic: Diagnostic, node: NodeId, span: &Span) -> Diagnostic {
        match self.shape(node) {
            shape if shape.is_empty() => diagnostic.note(format!("{} is a single value", self.quoted(span))),
            shape => diagnostic.note(format!("{} runs along {}", self.quoted(span), self.names_of(shape))),
        }
    }
}

/// Adds every name that the formula holds, whether or not a local name hides it.
pub fn names_in<'a>(formula: &'a Expr, names: &mut Vec<&'a str>) {
    for part in formula.parts() {
        match &part.kind {
            ExprKind::Name(name) => names.push(name),
            ExprKind::Subscript { keys, .. } => {
                names.extend(keys.iter().filter_map(|key| Some(key.dim.as_ref()?.value.as_str())))
            }
            ExprKind::Call(call) => {
                let own = call.over.iter().filter(|over| over.labels.is_none()).map(|over| &over.dim);
                names.extend(own.chain(call.by.iter().map(|(dim, _)| dim)).map(|name| name.value.as_str()));
            }
            _ => {}
        }
    }
}

pub fn names_in_definition<'a>(definition: &'a Definition, names: &mut Vec<&'a str>) {
    if let Definition::For { dim, .. } = definition {
        names.push(&dim.value);
    }
    definition.formulas().into_iter().for_each(|formula| names_in(formula, names));
}
