//! The `exhibits` and `style` sections.

mod prose;
mod style;
mod table;

pub use prose::{Phrase, Prose};
pub use style::{STYLE, read_style};
pub use table::{Item, Table};

use super::keys::{Holds, Key, META, SCALARS, key};
use super::reader::Reader;
use super::yaml::Node;
use crate::diagnostic::Diagnostic;
use crate::ir::Meta;
use crate::ir::exhibit::ChartKind;
use crate::syntax::{Expr, Name};

#[derive(Debug, Clone)]
pub struct Exhibit {
    pub name: Name,
    pub title: Option<Prose>,
    pub subtitles: Vec<Prose>,
    pub per: Vec<Name>,
    pub filter: Option<Expr>,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone)]
pub struct Block {
    pub title: Option<Prose>,
    pub notes: Vec<Prose>,
    pub per: Vec<Name>,
    pub filter: Option<Expr>,
    pub body: Body,
}

#[derive(Debug, Clone)]
pub enum Body {
    Table(Table),
    Text(Prose),
    Chart(Chart),
}

#[derive(Debug, Clone)]
pub struct Chart {
    pub kind: ChartKind,
    pub x: Expr,
    pub series: Vec<(Expr, Meta)>,
    pub x_title: Option<String>,
    pub y_title: Option<String>,
    pub is_stacked: bool,
    pub is_horizontal: bool,
    /// The first series is the `base`.
    pub has_base: bool,
    pub is_x_logarithmic: bool,
    pub is_y_logarithmic: bool,
}

const CHART_KINDS: &[&str] = &["line", "bar", "scatter", "area"];
const AXES: &[&str] = &["x", "y", "both"];

const SHEET: &[Key] = &[
    key("title", Holds::Scalar, "The sheet's title."),
    key("subtitle", SCALARS, "Lines under the title."),
    key("per", SCALARS, "Dimensions: there is a sheet for each label."),
    key("where", Holds::Scalar, "Which labels of `per` get a sheet."),
    key("blocks", BLOCKS, "Its tables, text and charts."),
];

const BLOCK: &[Key] = &[
    key("title", Holds::Scalar, "A heading above it."),
    key("notes", SCALARS, "Lines below it."),
    key("per", SCALARS, "Dimensions: it repeats for each label."),
    key("where", Holds::Scalar, "Which labels are shown."),
];

const TEXT: &[Key] = &[key("text", Holds::Scalar, "A paragraph, in which {{ formula }} shows a value.")];

const SERIES: &[&[Key]] = &[&[key("value", Holds::Scalar, "A name or a formula.")], META];

const CHART: &[Key] = &[
    key("chart", Holds::Choice(CHART_KINDS), "The kind of chart."),
    key("x", Holds::Scalar, "A dimension, or a formula along one."),
    key("show", Holds::List(&Holds::Either(&[Holds::Scalar, Holds::Keys(SERIES)])), "Its series."),
    key("x_title", Holds::Scalar, "The title of the horizontal axis."),
    key("y_title", Holds::Scalar, "The title of the vertical axis."),
    key("stacked", Holds::Flag, "Whether bars or areas stand on one another."),
    key("horizontal", Holds::Flag, "Whether bars lie on their sides."),
    key("base", Holds::Scalar, "A formula for the gap under stacked bars, as in a waterfall."),
    key("log", Holds::Choice(AXES), "Which axes are logarithmic."),
];

const BLOCKS: Holds = Holds::List(&Holds::Either(&[
    Holds::Keys(&[BLOCK, table::TABLE, table::SHARED]),
    Holds::Keys(&[BLOCK, TEXT]),
    Holds::Keys(&[BLOCK, CHART]),
]));

pub const EXHIBITS: Holds = Holds::Named(&Holds::Either(&[BLOCKS, Holds::Keys(&[SHEET])]));

/// Adds one file's `exhibits` section to those of the files read so far.
pub fn read(reader: &mut Reader, node: &Node, exhibits: &mut Vec<Exhibit>) {
    for entry in reader.entries(node) {
        let exhibit = sheet(reader, entry.key.clone(), &entry.value);
        match exhibits.iter().find(|other| other.name.value == exhibit.name.value) {
            Some(first) => {
                let mistake = Diagnostic::error(format!("there are two exhibits called `{}`", exhibit.name.value));
                reader.report(mistake.at(&exhibit.name.span).related(&first.name.span, "the first is here"));
            }
            None => exhibits.push(exhibit),
        }
    }
}

fn sheet(reader: &mut Reader, name: Name, node: &Node) -> Exhibit {
    let mut exhibit = Exhibit { name, title: None, subtitles: vec![], per: vec![], filter: None, blocks: vec![] };
    let is_one_block =
        node.get("blocks").is_none() && ["show", "text", "chart"].iter().any(|key| node.get(key).is_some());
    let mut blocks = Some(node);
    if node.is_map() && !is_one_block {
        reader.keys(node, "an exhibit", &[SHEET]);
        exhibit.title = node.get("title").map(|title| prose::read(reader, title));
        exhibit.subtitles = prose::lines(reader, node.get("subtitle"));
        exhibit.per = reader.names(node.get("per"));
        exhibit.filter = reader.formula(node.get("where"));
        blocks = reader.required(node, "an exhibit", "blocks");
    }
    if let Some(empty) = blocks.filter(|blocks| blocks.items().is_empty()) {
        reader.expected(empty, "at least one table, text or chart");
    }
    for node in blocks.map_or(&[][..], Node::items) {
        let block = block(reader, node, &exhibit.blocks);
        exhibit.blocks.extend(block);
    }
    exhibit
}

fn block(reader: &mut Reader, node: &Node, above: &[Block]) -> Option<Block> {
    if !node.is_map() {
        reader.expected(node, "blocks such as `- show: [premium]`, `- text: ...` or `- chart: line`");
        return None;
    }
    let body = if let Some(text) = node.get("text") {
        reader.keys(node, "a text block", &[BLOCK, TEXT]);
        Body::Text(prose::read(reader, text))
    } else if node.get("chart").is_some() {
        reader.keys(node, "a chart", &[BLOCK, CHART]);
        Body::Chart(chart(reader, node)?)
    } else {
        reader.keys(node, "a table block", &[BLOCK, table::TABLE, table::SHARED]);
        let tables =
            above.iter().rev().map_while(|block| if let Body::Table(table) = &block.body { Some(table) } else { None });
        let mut head = tables.skip_while(|table| table.continues);
        Body::Table(table::read(reader, node, head.next())?)
    };
    Some(Block {
        title: node.get("title").map(|title| prose::read(reader, title)),
        notes: prose::lines(reader, node.get("notes")),
        per: reader.names(node.get("per")),
        filter: reader.formula(node.get("where")),
        body,
    })
}

fn chart(reader: &mut Reader, node: &Node) -> Option<Chart> {
    let kinds = [ChartKind::Line, ChartKind::Bar, ChartKind::Scatter, ChartKind::Area];
    let kind = reader.choice(node.get("chart"), CHART_KINDS).map(|index| kinds[index]);
    let x = reader.required(node, "a chart", "x").map(|x| reader.expr(x));
    let mut series = Vec::new();
    for item in shown(reader, node, "a chart") {
        let mut value = Some(item);
        if item.is_map() {
            reader.keys(item, "a series", SERIES);
            value = reader.required(item, "a series", "value");
        }
        series.extend(value.map(|value| (reader.expr(value), reader.meta(item))));
    }
    let log = reader.choice(node.get("log"), AXES).map(|index| AXES[index]);
    let is_stacked = reader.flag(node.get("stacked")).unwrap_or(false);
    if let Some(stacked) =
        node.get("stacked").filter(|_| is_stacked && matches!(kind, Some(ChartKind::Line | ChartKind::Scatter)))
    {
        reader.report(Diagnostic::error("only bars and areas are `stacked`").at(&stacked.span));
    }
    let is_horizontal = reader.flag(node.get("horizontal")).unwrap_or(false);
    if let Some(key) =
        node.get("horizontal").filter(|_| is_horizontal && kind.is_some_and(|kind| kind != ChartKind::Bar))
    {
        reader.report(Diagnostic::error("only bars are `horizontal`").at(&key.span));
    }
    let base = node.get("base").filter(|_| !series.is_empty());
    if let Some(base) = base {
        if !is_stacked || kind == Some(ChartKind::Area) {
            reader.report(Diagnostic::error("only `stacked` bars have a `base`").at(&base.span));
        }
        let meta = Meta { label: Some("Base".into()), format: series[0].1.format.clone(), ..Meta::default() };
        series.insert(0, (reader.expr(base), meta));
    }
    let is_x_logarithmic = log.is_some_and(|axes| axes != "y");
    if let Some(log) =
        node.get("log").filter(|_| is_x_logarithmic && matches!(kind, Some(ChartKind::Bar | ChartKind::Area)))
    {
        reader.report(Diagnostic::error("only a line or a scatter has a logarithmic `x`").at(&log.span));
    }
    let (x_title, y_title) = (reader.text(node.get("x_title")), reader.text(node.get("y_title")));
    let is_y_logarithmic = log.is_some_and(|axes| axes != "x");
    let chart = Chart {
        kind: kind?,
        x: x?,
        series,
        x_title,
        y_title,
        is_stacked,
        is_horizontal,
        has_base: base.is_some(),
        is_x_logarithmic,
        is_y_logarithmic,
    };
    (!chart.series.is_empty()).then_some(chart)
}

/// The entries of `show`, of which there must be one.
fn shown<'n>(reader: &mut Reader, node: &'n Node, what: &str) -> &'n [Node] {
    let Some(show) = reader.required(node, what, "show") else { return &[] };
    if show.items().is_empty() {
        reader.report(Diagnostic::error("`show` needs at least one name or formula").at(&show.span));
    }
    show.items()
}
