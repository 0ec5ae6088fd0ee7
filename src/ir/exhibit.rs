//! Exhibits as the model asks for them, with every formula compiled to a node.

use super::{DimId, Meta, NodeId, Op, Program};

#[derive(Debug, Clone, Default)]
pub struct Exhibit {
    pub name: String,
    pub title: Option<Prose>,
    pub subtitles: Vec<Prose>,
    /// There is a sheet for each of these labels at which `filter` holds.
    pub per: Vec<DimId>,
    pub filter: Option<NodeId>,
    pub blocks: Vec<Block>,
    /// Texts to show in place of a dimension's labels.
    pub captions: Vec<(DimId, NodeId)>,
    /// Its nodes, each blank where `where` hides it. An error in one of these fails the run.
    pub results: Vec<NodeId>,
}

/// Text with values in it.
pub type Prose = Vec<Phrase>;

#[derive(Debug, Clone)]
pub enum Phrase {
    Text(String),
    Value { node: NodeId, format: Option<String> },
}

#[derive(Debug, Clone)]
pub struct Block {
    pub title: Option<Prose>,
    pub notes: Vec<Prose>,
    /// It repeats for these, and for any other dimension that it has and does not place.
    pub per: Vec<DimId>,
    pub filter: Option<NodeId>,
    pub body: Body,
}

#[derive(Debug, Clone)]
pub enum Body {
    Table(Table),
    Text(Prose),
    Chart(Chart),
}

#[derive(Debug, Clone, Default)]
pub struct Table {
    pub down: Vec<Level>,
    /// A table that continues has those of the table above.
    pub across: Vec<DimId>,
    pub as_rows: bool,
    pub continues: bool,
    pub items: Vec<Item>,
    pub sort: Option<NodeId>,
    pub numbers: Numbers,
    pub total_label: Option<String>,
}

/// An entry of `down`.
#[derive(Debug, Clone)]
pub struct Level {
    pub dim: DimId,
    /// For a grouping column: the column, whose cells are labels of `dim`.
    pub key: Option<NodeId>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Numbers {
    #[default]
    Digits,
    Letters,
    /// Columns are lettered, and the total row and those that continue it are numbered.
    Totals,
    None,
}

/// A numbered column or line.
#[derive(Debug, Clone, Default)]
pub struct Item {
    /// `None` for a line that has only `beside`.
    pub node: Option<NodeId>,
    pub meta: Meta,
    pub heading: Option<String>,
    /// Which item of the first table in its run of continued tables it stands under.
    pub column: usize,
    pub beside: Vec<(String, NodeId)>,
    pub totals: Vec<Total>,
    pub number: Number,
    /// How many times amounts are divided by 1,000.
    pub scale: usize,
    pub heat: Heat,
    pub has_emphasis: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Number {
    #[default]
    Next,
    Same,
    Given(usize),
    None,
}

/// Among which of an item's cells each is shaded by its size.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Heat {
    #[default]
    None,
    Whole,
    EachColumn,
}

#[derive(Debug, Clone, Copy)]
pub struct Total {
    /// How many levels of `down` it keeps: 0 for the total row. `None` in the body's rows.
    pub depth: Option<usize>,
    pub is_across: bool,
    pub node: NodeId,
}

/// The name of the call that a weighted total is wrapped in. Its arguments are the value and the weight.
pub const WEIGHTED: &str = "WEIGHTED";

#[derive(Debug, Clone)]
pub struct Chart {
    pub kind: ChartKind,
    /// The dimensions that its points run along.
    pub along: Vec<DimId>,
    pub x: NodeId,
    pub series: Vec<(NodeId, Meta)>,
    pub x_title: Option<String>,
    pub y_title: Option<String>,
    pub is_stacked: bool,
    pub is_horizontal: bool,
    /// The first series is not drawn, and the others stand on it.
    pub has_base: bool,
    pub is_x_logarithmic: bool,
    pub is_y_logarithmic: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChartKind {
    Line,
    Bar,
    Scatter,
    Area,
}

/// The firm's font, colours, logo and page header.
#[derive(Debug, Clone, Default)]
pub struct Style {
    pub font: Option<String>,
    /// As `0xRRGGBB`.
    pub heading_colour: Option<u32>,
    pub input_colour: Option<u32>,
    /// A PNG or JPEG picture.
    pub logo: Option<std::sync::Arc<[u8]>>,
    pub header: Option<String>,
    pub footer: Option<String>,
}

impl Exhibit {
    /// Every node that it shows or tests.
    pub fn nodes(&self) -> Vec<NodeId> {
        let captions = self.captions.iter().map(|&(_, caption)| caption);
        self.heading_nodes().into_iter().chain(captions).chain(self.blocks.iter().flat_map(Block::nodes)).collect()
    }

    /// The nodes that stand outside its blocks.
    pub fn heading_nodes(&self) -> Vec<NodeId> {
        self.title.iter().chain(&self.subtitles).flat_map(nodes_in).chain(self.filter).collect()
    }
}

impl Block {
    pub fn new(body: Body) -> Self {
        Self { title: None, notes: Vec::new(), per: Vec::new(), filter: None, body }
    }

    pub fn table(&self) -> Option<&Table> {
        if let Body::Table(table) = &self.body { Some(table) } else { None }
    }

    pub fn nodes(&self) -> Vec<NodeId> {
        let mut nodes: Vec<_> = self.title.iter().chain(&self.notes).flat_map(nodes_in).chain(self.filter).collect();
        match &self.body {
            Body::Text(prose) => nodes.extend(nodes_in(prose)),
            Body::Chart(chart) => nodes.extend(chart.series.iter().map(|&(node, _)| node).chain([chart.x])),
            Body::Table(table) => {
                nodes.extend(table.structure());
                for item in &table.items {
                    nodes.extend(item.shown().chain(item.totals.iter().map(|total| total.node)));
                }
            }
        }
        nodes
    }
}

impl Table {
    /// The dimensions whose labels make its rows.
    pub fn row_dims(&self) -> Vec<DimId> {
        self.down.iter().filter(|level| level.key.is_none()).map(|level| level.dim).collect()
    }

    /// The level of `down` whose labels the item shows, if it does.
    pub fn stub_of(&self, program: &Program, item: &Item) -> Option<usize> {
        let node = item.node.filter(|_| !self.as_rows && !self.continues)?;
        let is_label = |dim| matches!(program[node].op, Op::Label(own) if own == dim);
        self.down.iter().position(|level| level.key == Some(node) || is_label(level.dim))
    }

    /// What groups and orders its rows.
    pub fn structure(&self) -> impl Iterator<Item = NodeId> {
        self.down.iter().filter_map(|level| level.key).chain(self.sort)
    }
}

impl Item {
    /// Its value, and those beside it.
    pub fn shown(&self) -> impl Iterator<Item = NodeId> {
        self.node.into_iter().chain(self.beside.iter().map(|&(_, node)| node))
    }

    /// What it shows in a row of this depth, under a label or in the total column.
    pub fn node_at(&self, depth: Option<usize>, is_across: bool) -> Option<NodeId> {
        if depth.is_none() && !is_across {
            return self.node;
        }
        self.totals.iter().find(|total| total.depth == depth && total.is_across == is_across).map(|total| total.node)
    }
}

pub fn nodes_in(prose: &Prose) -> impl Iterator<Item = NodeId> {
    prose.iter().filter_map(|phrase| if let Phrase::Value { node, .. } = phrase { Some(*node) } else { None })
}
