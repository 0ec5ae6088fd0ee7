//! The model's tables, with one type for each dimension.

use rustc_hash::FxHashMap;

use super::folder::Folder;
use super::sources::{Source, request};
use super::{Inputs, Reader, Replacements, unknown};
use crate::data::{Raw, RawTable, Survey};
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::{Column, Type, cell};
use crate::model::{Declarations, Dimension, DimensionLabels, Table};
use crate::syntax::ExprKind;

struct Read<'m> {
    table: &'m Table,
    raw: RawTable,
    is_own: bool,
    /// For each key and column, going by this table alone.
    types: Vec<Type>,
}

impl Reader<'_> {
    pub(super) fn tables(&mut self, model: &Declarations, replacements: &Replacements, folder: Option<&Folder>) {
        let given =
            replacements.tables.iter().map(|(name, _)| name).chain(replacements.frames.iter().map(|(name, _)| name));
        for name in given.filter(|name| !model.tables.contains_key(*name)) {
            self.found.push(unknown(model, "table", name, Place::Named(format!("--table {name}"))));
        }
        let mut tables = Vec::new();
        for table in model.tables.values() {
            let Some((source, is_own)) = self.source(table, replacements, folder) else { continue };
            let Some(raw) = self.raw(&source, request(model, table, is_own)) else { continue };
            if raw.rows() == 0 && !matches!(source, Source::Nothing | Source::Rows(_)) {
                let warning = Diagnostic::warning(format!("`{}` has a header and no rows", table.name.value));
                self.found.push(warning.at(raw.place(0, None)));
            }
            tables.push(Read { table, types: types(model, table, &raw, is_own), raw, is_own });
        }
        let key_types = key_types(model, &tables);
        for mut read in tables {
            for (ty, key) in read.types.iter_mut().zip(&read.table.by) {
                *ty = key_types[original(model, &key.value)];
            }
            let conventions = self.conventions(model, read.table, read.is_own, replacements);
            let data = read.raw.settle(&read.types, conventions, &self.inputs.dataset.texts, self.found);
            if let Some(data) = data.as_ref().filter(|_| !read.is_own) {
                self.found
                    .extend(data.keys.iter().enumerate().filter_map(|(at, key)| odd_label(model, read.table, at, key)));
            }
            self.inputs.dataset.tables.extend(data.map(|data| (read.table.name.value.clone(), data)));
        }
    }

    /// Where a table's rows come from, and whether they are the model's own. `None` after an error.
    fn source(
        &mut self,
        table: &Table,
        replacements: &Replacements,
        folder: Option<&Folder>,
    ) -> Option<(Source, bool)> {
        let name = &table.name.value;
        if let Some(given) = Source::given(name, replacements, folder) {
            return Some((given, false));
        }
        if let Some(own) = Source::own(table).filter(|_| folder.is_none()) {
            self.examples.push(name.clone());
            return Some((own, true));
        }
        if !table.columns.is_empty() && table.columns.values().all(|column| column.rules.default.is_some()) {
            return Some((Source::Nothing, false));
        }
        let error = match folder {
            Some(Folder { files: None, .. }) => return None,
            Some(Folder { path, .. }) => Diagnostic::error(format!("`{}` lacks `{name}.csv`", path.display()))
                .note("the model's own data never fill a gap in `--inputs`"),
            None => Diagnostic::error(format!("the table `{name}` has no data")),
        };
        let hint = if folder.is_some() { "add the file" } else { "give it `rows` or a `file`" };
        self.found.push(error.at(&table.name.span).hint(format!("{hint}, or run with `--table {name}=FILE`")));
        None
    }
}

/// What the model's own data hold in each key and column of a table.
fn own_surveys(model: &Declarations, table: &Table) -> Option<Vec<Option<Survey>>> {
    let mut quiet = Reader { inputs: Inputs::default(), examples: Vec::new(), found: &mut Vec::new() };
    quiet.raw(&Source::own(table)?, request(model, table, true)).map(|raw| raw.surveys)
}

/// A word among numbered labels may be meant, or may be a slip that has made a label of its own.
fn odd_label(model: &Declarations, table: &Table, at: usize, key: &Column) -> Option<Diagnostic> {
    let is_declared = model.dimensions.get(&key.name).and_then(declared_type).is_some();
    let stray = key.stray_text.as_ref().filter(|_| !is_declared)?;
    let usual = own_surveys(model, table)?[at]?.ty(true);
    let message = format!(
        "this label makes all those of `{}` text, where each of the model's own is {}",
        key.name,
        usual.describe()
    );
    (usual != Type::Text).then(|| Diagnostic::warning(message).at(stray.place.clone()))
}

/// Serial numbers are dates, and `yes` is true, where the model's own data have dates or booleans.
fn types(model: &Declarations, table: &Table, raw: &RawTable, is_own: bool) -> Vec<Type> {
    let example = std::cell::LazyCell::new(|| (!is_own).then(|| own_surveys(model, table)).flatten());
    let ty = |(at, survey): (usize, &Option<Survey>)| {
        let (wanted, Some(survey)) = (&raw.request.fields[at], survey) else { return Type::Blank };
        let rules = table.columns.get(&wanted.name).filter(|_| !wanted.is_key()).map(|column| &column.rules);
        let usual = || example.as_ref().and_then(|surveys| surveys[at]).map(|survey| survey.ty(wanted.is_key()));
        let limit = rules.and_then(|rules| rules.min.as_ref().or(rules.max.as_ref()));
        match (rules.and_then(|rules| rules.ty), survey.ty(wanted.is_key())) {
            (Some(declared), _) => declared,
            (_, Type::Number) if survey.are_serials && usual() == Some(Type::Date) => Type::Date,
            (_, Type::Text) if survey.are_answers && usual() == Some(Type::Boolean) => Type::Boolean,
            (_, Type::Text) if let Some(limit) = limit => Survey::of(&Raw::of([&limit.value])).ty(false),
            (_, ty) => ty,
        }
    };
    raw.surveys.iter().enumerate().map(ty).collect()
}

/// The type of each dimension that keys a table. A copy goes by the name of its original.
fn key_types<'m>(model: &'m Declarations, tables: &[Read<'m>]) -> FxHashMap<&'m str, Type> {
    let mut keys: FxHashMap<&str, Vec<(Type, Survey)>> = FxHashMap::default();
    for read in tables {
        for (at, key) in read.table.by.iter().enumerate() {
            let surveyed = read.raw.surveys[at].map(|survey| (read.types[at], survey));
            keys.entry(original(model, &key.value)).or_default().extend(surveyed);
        }
    }
    keys.into_iter().map(|(name, keys)| (name, key_type(model, name, &keys))).collect()
}

/// The type of a dimension's labels, going by its declaration and by what each of its keys holds.
fn key_type(model: &Declarations, name: &str, keys: &[(Type, Survey)]) -> Type {
    let keys = || keys.iter().copied();
    let dimension = model.dimensions.get(name);
    let declared = dimension.and_then(declared_type);
    let is_range = matches!(dimension.map(|dimension| &dimension.labels), Some(DimensionLabels::Formula(formula)) if matches!(&formula.kind, ExprKind::Call(call) if call.name.value == "RANGE"));
    let takes_digits = is_range || declared.is_some_and(|ty| ty != Type::Text);
    let types = || {
        keys()
            .map(|(ty, survey)| if ty == Type::Text && takes_digits && survey.is_digits() { Type::Number } else { ty })
            .chain(declared)
    };
    let fits = |ty: Type, holds: fn(&Survey) -> bool| {
        types().all(|other| [ty, Type::Number, Type::Blank].contains(&other))
            && keys().all(|(other, survey)| other != Type::Number || holds(&survey))
    };
    let widest = types().filter(|&ty| ty != Type::Blank).reduce(|a, b| if a == Type::Number { b } else { a });
    match (dimension.and_then(|dimension| dimension.ty), widest) {
        (Some(stated), _) => stated,
        (_, None) => Type::Blank,
        (_, Some(Type::Number)) => Type::Number,
        (_, Some(Type::Period)) if fits(Type::Period, |survey| survey.are_years) => Type::Period,
        (_, Some(Type::Date)) if fits(Type::Date, |survey| survey.are_serials) => Type::Date,
        (_, Some(Type::Boolean)) if fits(Type::Boolean, |survey| survey.are_answers) => Type::Boolean,
        _ => declared.unwrap_or(Type::Text),
    }
}

pub fn declared_type(dimension: &Dimension) -> Option<Type> {
    let DimensionLabels::List(labels) = &dimension.labels else { return dimension.ty };
    dimension.ty.or_else(|| {
        (!labels.is_empty()).then(|| cell::type_of_literals(labels.iter().map(|label| label.value.as_str())))
    })
}

/// The dimension that `name` is a copy of, or itself.
fn original<'m>(model: &'m Declarations, name: &'m str) -> &'m str {
    let copied = |name: &&'m str| match &model.dimensions.get(*name)?.labels {
        DimensionLabels::Formula(formula) if let ExprKind::Name(other) = &formula.kind => Some(other.as_str()),
        _ => None,
    };
    std::iter::successors(Some(name), copied).take(model.dimensions.len() + 1).last().unwrap_or(name)
}
