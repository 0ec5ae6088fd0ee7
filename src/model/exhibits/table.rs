//! A table block and its items.

use crate::diagnostic::{Diagnostic, Span, words};
use crate::ir::Meta;
use crate::ir::exhibit::{Heat, Number, Numbers};
use crate::model::keys::{Holds, Key, META, SCALARS, key};
use crate::model::reader::{Reader, bare, flag};
use crate::model::yaml::Node;
use crate::syntax::{Expr, ExprKind, Name};

#[derive(Debug, Clone)]
pub struct Table {
    /// Dimensions, and the formulas of grouping columns.
    pub down: Vec<Expr>,
    pub across: Vec<Name>,
    pub as_rows: bool,
    pub continues: bool,
    pub items: Vec<Item>,
    pub sort: Option<Expr>,
    pub numbers: Numbers,
    pub total_label: Option<String>,
}

#[derive(Debug, Clone)]
pub struct Item {
    pub value: Option<Expr>,
    /// Its value as it was typed, by which `total` and `under` name it.
    typed: String,
    pub meta: Meta,
    pub heading: Option<String>,
    /// With `continue`, the item of the first table that `under` names.
    pub under: Option<usize>,
    pub beside: Vec<(String, Expr)>,
    pub total: Option<Expr>,
    pub subtotal: Option<Expr>,
    pub total_across: Option<Expr>,
    pub number: Number,
    pub scale: usize,
    pub heat: Heat,
    pub has_emphasis: bool,
    pub span: Span,
}

const SCALES: &[&str] = &["none", "thousands", "millions", "billions"];
const NUMBERS: &[&str] = &["digits", "letters", "totals", "none"];
const WAYS: &[&str] = &["columns", "rows"];
const TOTALS: Holds = Holds::Either(&[SCALARS, Holds::Named(&Holds::Scalar)]);

/// What an item takes from its table unless it has its own.
pub const SHARED: &[Key] = &[
    key("scale", Holds::Choice(SCALES), "The unit in which amounts are shown."),
    key(
        "heat",
        Holds::Either(&[Holds::Flag, Holds::Choice(&["columns"])]),
        "Shades cells by size, over all or within columns.",
    ),
];

const ITEM: &[&[Key]] = &[
    &[
        key("value", Holds::Scalar, "A name or a formula."),
        key("total", Holds::Scalar, "Its total: SUM, WEIGHTED(x, weight), or a formula of reductions."),
        key("subtotal", Holds::Scalar, "Its subtotals, where they are not worked out as its total is."),
        key("total_across", Holds::Scalar, "Its total column."),
        key("number", Holds::Scalar, "A number to go on from, `same` or `none`."),
        key("under", Holds::Scalar, "With `continue`, the item above whose column it takes."),
        key("beside", Holds::Named(&Holds::Scalar), "For a line, further columns: heading and formula."),
        key("emphasis", Holds::Flag, "Whether the line is ruled like a total."),
    ],
    SHARED,
    META,
];

const GROUP: &[Key] = &[
    key("heading", Holds::Scalar, "A heading over these columns or lines."),
    key("show", Holds::List(&Holds::Either(&[Holds::Scalar, Holds::Keys(ITEM)])), "The items under it."),
];

const ITEMS: Holds = Holds::List(&Holds::Either(&[Holds::Scalar, Holds::Keys(ITEM), Holds::Keys(&[GROUP])]));

pub const TABLE: &[Key] = &[
    key("show", ITEMS, "Its columns or lines."),
    key("down", SCALARS, "The dimensions and grouping columns of its rows, outermost first."),
    key("across", SCALARS, "The dimensions that its items spread across."),
    key("as", Holds::Choice(WAYS), "Whether its items are columns or lines."),
    key("total", TOTALS, "The items to sum, or a formula for each."),
    key("total_across", TOTALS, "The items that have a total column."),
    key("total_label", Holds::Scalar, "What the total is called."),
    key("sort", Holds::Scalar, "A formula to order the rows by, least first."),
    key("continue", Holds::Flag, "Whether it goes on in the columns of the table above."),
    key("numbers", Holds::Choice(NUMBERS), "How its columns or lines are numbered."),
];

/// `above` is the table whose columns it would continue.
pub fn read(reader: &mut Reader, node: &Node, above: Option<&Table>) -> Option<Table> {
    let numbers = [Numbers::Digits, Numbers::Letters, Numbers::Totals, Numbers::None];
    let mut table = Table {
        down: node.get("down").map_or(&[][..], Node::items).iter().map(|level| reader.expr(level)).collect(),
        across: reader.names(node.get("across")),
        as_rows: reader.choice(node.get("as"), WAYS) == Some(1),
        continues: reader.flag(node.get("continue")).unwrap_or(false),
        items: Vec::new(),
        sort: reader.formula(node.get("sort")),
        numbers: numbers[reader.choice(node.get("numbers"), NUMBERS).unwrap_or(0)],
        total_label: reader.text(node.get("total_label")),
    };
    if let Some(key) = node.get("continue").filter(|_| table.continues && above.is_none()) {
        reader.report(Diagnostic::error("there is no table just above to `continue`").at(&key.span));
        table.continues = false;
    }
    let above = above.filter(|_| table.continues);
    let shared = (reader.choice(node.get("scale"), SCALES).unwrap_or(0), heat(reader, node).unwrap_or_default());
    for entry in super::shown(reader, node, "a table block") {
        let (mut heading, mut entries) = (None, std::slice::from_ref(entry));
        if entry.get("heading").is_some() || entry.get("show").is_some() {
            reader.keys(entry, "a heading", &[GROUP]);
            heading = reader.required(entry, "a group of items", "heading").and_then(|heading| reader.text(heading));
            entries = super::shown(reader, entry, "a heading");
        }
        for entry in entries {
            table.items.push(Item { heading: heading.clone(), ..item(reader, entry, shared, above) });
        }
    }
    totals(reader, node.get("total"), &mut table.items, |item| &mut item.total);
    totals(reader, node.get("total_across"), &mut table.items, |item| &mut item.total_across);
    (!table.items.is_empty()).then_some(table)
}

fn item(reader: &mut Reader, node: &Node, (scale, shading): (usize, Heat), above: Option<&Table>) -> Item {
    let mut value = Some(node);
    if node.is_map() {
        reader.keys(node, "an item", ITEM);
        value =
            if node.get("beside").is_some() { node.get("value") } else { reader.required(node, "an item", "value") };
    }
    let under = reader.name(node.get("under")).and_then(|name| match above {
        Some(table) => find(reader, &table.items, &name, "the table above"),
        None => {
            reader.report(Diagnostic::error("`under` goes only with `continue: true`").at(&name.span));
            None
        }
    });
    let number = |text: &str| match text {
        "same" => Some(Number::Same),
        "none" => Some(Number::None),
        _ => text.parse().ok().filter(|number| (1..1_000_000).contains(number)).map(Number::Given),
    };
    let number = node.get("number").and_then(|node| reader.parsed(node, "a number from 1, `same` or `none`", number));
    let beside = reader.entries(node.get("beside"));
    Item {
        value: reader.formula(value),
        typed: value.and_then(Node::scalar).unwrap_or("").trim().replace('`', ""),
        meta: reader.meta(node),
        heading: None,
        under,
        beside: beside.iter().map(|entry| (entry.key.value.clone(), reader.expr(&entry.value))).collect(),
        total: reader.formula(node.get("total")),
        subtotal: reader.formula(node.get("subtotal")),
        total_across: reader.formula(node.get("total_across")),
        number: number.unwrap_or_default(),
        scale: reader.choice(node.get("scale"), SCALES).unwrap_or(scale),
        heat: heat(reader, node).unwrap_or(shading),
        has_emphasis: reader.flag(node.get("emphasis")).unwrap_or(false),
        span: value.unwrap_or(node).span.clone(),
    }
}

fn heat(reader: &mut Reader, node: &Node) -> Option<Heat> {
    reader.parsed(node.get("heat")?, "`true`, `false` or `columns`", |text| match flag(text) {
        Some(is_shaded) => Some(if is_shaded { Heat::Whole } else { Heat::None }),
        None => (text == "columns").then_some(Heat::EachColumn),
    })
}

/// Hands a table's totals to its items. An item's own comes first.
fn totals(reader: &mut Reader, node: Option<&Node>, items: &mut [Item], slot: fn(&mut Item) -> &mut Option<Expr>) {
    let Some(node) = node else { return };
    let sum = |name: Name| (Expr { kind: ExprKind::Boolean(true), span: name.span.clone() }, name);
    let names_an_item = node.scalar().is_some_and(|text| items.iter().any(|item| item.typed == text.trim()));
    let named: Vec<(Expr, Name)> = if node.is_map() {
        reader.entries(node).iter().map(|entry| (reader.expr(&entry.value), bare(&entry.key))).collect()
    } else if node.is_list() || names_an_item {
        node.items().iter().filter_map(|name| reader.name(name)).map(sum).collect()
    } else {
        let formula = reader.expr(node);
        for item in items.iter_mut() {
            slot(item).get_or_insert_with(|| formula.clone());
        }
        Vec::new()
    };
    for (formula, name) in named {
        if let Some(index) = find(reader, items, &name, "this table") {
            slot(&mut items[index]).get_or_insert(formula);
        }
    }
}

fn find(reader: &mut Reader, items: &[Item], name: &Name, table: &str) -> Option<usize> {
    let found = items.iter().position(|item| item.typed == name.value);
    if found.is_none() {
        let shown = words::listed(items.iter().map(|item| format!("`{}`", item.typed)), 8);
        let mistake = Diagnostic::error(format!("{table} does not show `{}`", name.value)).at(&name.span);
        reader.report(
            mistake.note(format!("it shows {shown}")).suggest(&name.value, items.iter().map(|item| &item.typed)),
        );
    }
    found
}
