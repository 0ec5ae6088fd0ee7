//! `dimensions`, `inputs` and `tables`.

use indexmap::IndexMap;

use super::{only_with, read_named};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Type;
use crate::model::keys::{Holds, Key, META, SCALARS, key};
use crate::model::reader::{Reader, bare, flag};
use crate::model::yaml::{Kind, Node, Quoting};
use crate::model::*;
use crate::syntax::Name;

const DIMENSION_KEYS: &[&[Key]] =
    &[&[key("labels", SCALARS, "A list of labels, or a formula such as RANGE(0, 10) or UNIQUE(line)."), TYPE], META];
pub const DIMENSION: Holds = Holds::Either(&[SCALARS, Holds::Keys(DIMENSION_KEYS), Holds::Nothing]);

const TYPE_NAMES: &[&str] = &["number", "text", "boolean", "date", "period"];
const TYPES: [Type; 5] = [Type::Number, Type::Text, Type::Boolean, Type::Date, Type::Period];

const TYPE: Key = key("type", Holds::Choice(TYPE_NAMES), "What it holds; without this, the data settle it.");

const RULES: &[Key] = &[
    TYPE,
    key("default", Holds::Scalar, "Its value when none is given. Unlike example data, this always carries over."),
    key("min", Holds::Scalar, "The least value allowed."),
    key("max", Holds::Scalar, "The greatest value allowed."),
    key("optional", Holds::Scalar, "Whether it may be blank: true, or a condition."),
];

const INPUT_KEYS: &[&[Key]] = &[&[key("value", Holds::Scalar, "Its value in this model.")], RULES, META];
pub const INPUT: Holds = Holds::Either(&[Holds::Scalar, Holds::Keys(INPUT_KEYS), Holds::Nothing]);

const COLUMN_KEYS: &[&[Key]] = &[RULES, META];
const COLUMNS: Holds =
    Holds::Either(&[SCALARS, Holds::Named(&Holds::Either(&[Holds::Keys(COLUMN_KEYS), Holds::Nothing]))]);

const DECIMAL_MARKS: &[&str] = &[".", ","];
const DASHES: &[&str] = &["zero", "blank"];
const DATE_ORDER_NAMES: &[&str] = &["dmy", "mdy", "ymd"];
const DATE_ORDERS: [DateOrder; 3] = [DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst];

const TABLE_KEYS: &[&[Key]] = &[
    &[
        key("by", SCALARS, "The dimensions that key its rows. A table without them is a listing."),
        key("columns", COLUMNS, "The names of its columns, or a map that describes each."),
        key("rows", Holds::Scalar, "Its data as CSV with a header, in a block after `rows: |`."),
        key("file", Holds::Scalar, "A CSV, Parquet or workbook file, or a pattern such as payments/*.csv."),
        key("sheet", Holds::Scalar, "The sheet of the workbook."),
        key("range", Holds::Scalar, "A range such as A1:K11, a defined name or a table of the workbook."),
        key("across", Holds::Scalar, "The key whose labels run across the header."),
        key("from", Holds::Named(&Holds::Scalar), "The header of a key or column, where that is not its name."),
        key("dash", Holds::Choice(DASHES), "What a lone dash in a column of numbers stands for."),
        key("decimal", Holds::Choice(DECIMAL_MARKS), "The decimal mark, where the data leave it open."),
        key(
            "dates",
            Holds::Choice(DATE_ORDER_NAMES),
            "The order of day, month and year, where the data leave it open.",
        ),
    ],
    META,
];
pub const TABLE: Holds = Holds::Keys(TABLE_KEYS);

pub fn dimension(reader: &mut Reader, name: Name, node: &Node) -> Dimension {
    let labels = if node.is_map() {
        reader.keys(node, "a dimension", DIMENSION_KEYS);
        node.get("labels")
    } else {
        Some(node).filter(|node| !node.is_empty())
    };
    let labels = match labels {
        None => DimensionLabels::FromTables,
        Some(list) if list.is_list() => {
            DimensionLabels::List(list.items().iter().filter_map(|label| reader.literal(label)).collect())
        }
        Some(formula) => DimensionLabels::Formula(reader.expr(formula)),
    };
    Dimension { name, labels, ty: ty(reader, node), meta: reader.meta(node) }
}

pub fn input(reader: &mut Reader, name: Name, node: &Node) -> ScalarInput {
    let value = match node.kind {
        Kind::Map(_) => {
            reader.keys(node, "an input", INPUT_KEYS);
            reader.literal(node.get("value"))
        }
        Kind::List(_) => {
            let mistake = Diagnostic::error(format!("the input `{}` needs a single value, not a list", name.value));
            reader.report(mistake.at(&node.span).hint("several values make a column of a table, under `tables`"));
            None
        }
        Kind::Empty => None,
        Kind::Scalar(..) => reader.literal(node),
    };
    ScalarInput { name, value, rules: rules(reader, node), meta: reader.meta(node) }
}

fn ty(reader: &mut Reader, node: &Node) -> Option<Type> {
    reader.choice(node.get("type"), TYPE_NAMES).map(|index| TYPES[index])
}

fn rules(reader: &mut Reader, node: &Node) -> InputRules {
    let optional = node.get("optional").map_or(Optional::No, |optional| match optional.scalar().and_then(flag) {
        Some(true) => Optional::Yes,
        Some(false) => Optional::No,
        None => Optional::Where(reader.expr(optional)),
    });
    InputRules {
        ty: ty(reader, node),
        default: reader.literal(node.get("default")),
        min: reader.literal(node.get("min")),
        max: reader.literal(node.get("max")),
        optional,
    }
}

pub fn table(reader: &mut Reader, name: Name, node: &Node) -> Table {
    let has_known_keys = reader.keys(node, "a table", TABLE_KEYS);
    let mut table = Table {
        name,
        by: reader.names(node.get("by")),
        columns: node.get("columns").map(|node| columns(reader, node)).unwrap_or_default(),
        data: data(reader, node),
        across: reader.name(node.get("across")),
        headers: IndexMap::new(),
        decimal: reader
            .choice(node.get("decimal"), DECIMAL_MARKS)
            .and_then(|index| DECIMAL_MARKS[index].chars().next()),
        dates: reader.choice(node.get("dates"), DATE_ORDER_NAMES).map(|index| DATE_ORDERS[index]),
        dash_is_zero: reader.choice(node.get("dash"), DASHES).map(|index| DASHES[index] == "zero"),
        meta: reader.meta(node),
    };
    for entry in reader.entries(node.get("from")) {
        let name = bare(&entry.key);
        let names = || table.by.iter().map(|key| &key.value).chain(table.columns.keys());
        if !names().any(|known| *known == name.value) {
            let message = format!("`{}` is not a key or a column of `{}`", name.value, table.name.value);
            let mistake = Diagnostic::error(message).at(&name.span).suggest(&name.value, names());
            reader.report(mistake.note("`from` gives the model's name first, and then the header in the data"));
        }
        table.headers.extend(reader.literal(&entry.value).map(|header| (name.value, header)));
    }
    if has_known_keys {
        check_layout(reader, &table);
    }
    table
}

fn check_layout(reader: &mut Reader, table: &Table) {
    let name = &table.name.value;
    if table.by.is_empty() && table.columns.is_empty() {
        let mistake = Diagnostic::error(format!("the table `{name}` has no keys and no columns")).at(&table.name.span);
        reader.report(mistake.hint("name its keys under `by`, and its columns under `columns`"));
    }
    for key in &table.by {
        if let Some(column) = table.columns.get(&key.value) {
            let mistake = Diagnostic::error(format!("`{}` is both a key and a column of `{name}`", key.value));
            reader.report(mistake.at(&column.name.span).hint("a key stands only under `by`"));
        }
    }
    if let Some(across) = table.across.as_ref().filter(|across| table.by.iter().all(|key| key.value != across.value)) {
        let mistake = Diagnostic::error(format!("`{}` runs across `{name}`, but is not one of its keys", across.value));
        reader.report(mistake.at(&across.span).hint("list it under `by` too"));
    }
}

fn columns(reader: &mut Reader, node: &Node) -> IndexMap<String, Column> {
    let mut columns = IndexMap::new();
    if node.is_map() {
        let read = |reader: &mut Reader, name, node: &Node| {
            reader.keys(node, "a column", COLUMN_KEYS);
            Column { name, rules: rules(reader, node), meta: reader.meta(node) }
        };
        read_named(reader, node, &mut columns, |column| &column.name, read);
    } else {
        for name in reader.names(node) {
            columns.insert(name.value.clone(), Column { name, rules: Default::default(), meta: Default::default() });
        }
    }
    columns
}

fn data(reader: &mut Reader, node: &Node) -> Option<TableData> {
    let Some(file) = node.get("file") else {
        only_with(reader, node, &["sheet", "range"], "`file`");
        return rows(reader, node.get("rows")?).map(TableData::Rows);
    };
    if node.get("rows").is_some() {
        reader.report(Diagnostic::error("a table has either `rows` or a `file`, not both").at(&file.span));
    }
    let (sheet, range) = (reader.literal(node.get("sheet")), reader.literal(node.get("range")));
    Some(TableData::File { location: reader.file(file)?, sheet, range })
}

/// The whole lines of a block.
fn rows(reader: &mut Reader, node: &Node) -> Option<Span> {
    if !matches!(&node.kind, Kind::Scalar(text, Quoting::Lines) if !text.trim().is_empty()) {
        let mistake = Diagnostic::error("`rows` needs lines of comma-separated values, the first of them a header");
        reader.report(mistake.at(&node.span).hint("write `rows: |`, and indent the lines under it"));
        if node.span.text().trim().lines().count() < 2 {
            return None;
        }
    }
    let Span { source, range } = &node.span;
    let start = source.text[..range.start].trim_end_matches(' ').len();
    Some(Span::new(source, start..source.text[..range.end].trim_end_matches(' ').len()))
}
