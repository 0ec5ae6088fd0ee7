//! A laid-out sheet. Rows and columns count from 0.

pub use crate::ir::exhibit::ChartKind;
use crate::ir::{DimId, NodeId};

/// For a heat map's least, median and greatest figures, as `0xRRGGBB`.
pub const HEAT_COLOURS: [u32; 3] = [0x9D_C3E6, 0xFF_FFFF, 0xF4_B183];

/// For a chart's series, in turn.
pub const SERIES_COLOURS: [u32; 10] =
    [0x1F_4E8C, 0xD9_7B29, 0x2E_8B6F, 0xB2_3A48, 0x7A_5CA8, 0x4F_A3D1, 0x8C_6D46, 0xC9_6BA5, 0x6B_7280, 0x9A_A326];

#[derive(Debug, Clone, Default)]
pub struct Page {
    /// As the author wrote it; a writer makes it safe and unique.
    pub name: String,
    pub title: Option<String>,
    pub rows: Vec<Row>,
    pub charts: Vec<Chart>,
    pub heat_maps: Vec<Area>,
    /// The conditions, groupings and sort keys that settled which rows and columns it has, and in what order.
    pub structure: Vec<NodeId>,
}

#[derive(Debug, Clone, Default)]
pub struct Row {
    pub kind: RowKind,
    /// Rows of one block share a number, as do blocks that `continue`; a terminal or a page aligns each on its own.
    pub block: usize,
    /// One for each column, up to the last that is used. Those under a span are empty.
    pub cells: Vec<Cell>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum RowKind {
    #[default]
    Gap,
    Title,
    Subtitle,
    BlockTitle,
    /// Header groups, column titles, labels across, and column numbers.
    Header,
    /// A heading over some of a table's lines, in its first cell.
    Heading,
    Body,
    Subtotal,
    Total,
    /// Prose in the first cell, to be wrapped to the page's width, as is a footnote.
    Text,
    Footnote,
    /// Left empty for a chart to lie on.
    ChartSpace,
}

#[derive(Debug, Clone, Default)]
pub struct Cell {
    pub content: Content,
    /// An Excel number format, scale included. It is set for every value and label that is not text.
    pub format: Option<String>,
    /// How many further columns it covers.
    pub spans: usize,
    /// It names its row, rather than holding a figure.
    pub is_stub: bool,
    /// The footnote letter of an override.
    pub mark: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Content {
    #[default]
    Empty,
    Text(String),
    Label {
        dim: DimId,
        position: usize,
    },
    /// The cell at this offset of the node's array.
    Value {
        node: NodeId,
        offset: usize,
    },
    /// Prose with values in it.
    Sentence(Vec<Piece>),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Piece {
    Text(String),
    Value { node: NodeId, offset: usize, format: Option<String> },
}

/// Both ends are included.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Area {
    pub first_row: usize,
    pub first_column: usize,
    pub last_row: usize,
    pub last_column: usize,
}

#[derive(Debug, Clone)]
pub struct Chart {
    pub kind: ChartKind,
    pub title: Option<String>,
    /// It lies on the `ChartSpace` rows that start here.
    pub row: usize,
    pub height_in_rows: usize,
    pub x_title: Option<String>,
    pub y_title: Option<String>,
    pub x_format: Option<String>,
    pub y_format: Option<String>,
    pub is_stacked: bool,
    pub is_horizontal: bool,
    pub is_x_logarithmic: bool,
    pub is_y_logarithmic: bool,
    pub series: Vec<Series>,
}

/// Each point is a `Label` or a `Value`; in `y`, a gap is `Empty`, and gaps at the end are left off. They need not be on the page: a workbook ties them to their homes.
#[derive(Debug, Clone)]
pub struct Series {
    pub name: String,
    /// It is not drawn, and the others stand on it.
    pub is_base: bool,
    pub x: Vec<Content>,
    pub y: Vec<Content>,
}

impl Page {
    /// The rows of each table together, and those of each chart's space; any other row alone.
    pub fn runs(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| {
            let is_space = |row: &Row| row.kind == RowKind::ChartSpace;
            a.block == b.block && ((a.kind.is_in_table() && b.kind.is_in_table()) || (is_space(a) && is_space(b)))
        })
    }
}

impl Chart {
    /// For each series; a base has none. Series of one name are parts of one, and share a colour.
    pub fn colours(&self) -> Vec<Option<u32>> {
        let legend = self.legend();
        let colour = |series: &Series| {
            let place = legend.iter().position(|&first| self.series[first].name == series.name);
            place.filter(|_| !series.is_base).map(|place| SERIES_COLOURS[place % SERIES_COLOURS.len()])
        };
        self.series.iter().map(colour).collect()
    }

    /// The first series of each name that is drawn.
    pub fn legend(&self) -> Vec<usize> {
        let mut names = std::collections::HashSet::new();
        (0..self.series.len())
            .filter(|&index| !self.series[index].is_base && names.insert(&self.series[index].name))
            .collect()
    }
}

impl Series {
    /// Whether a line has few enough points to mark each.
    pub fn has_dots(&self) -> bool {
        self.x.len() <= 40
    }
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { content: Content::Text(text.into()), ..Self::default() }
    }
}

impl Row {
    /// Puts the cell in this column, to cover `width` columns.
    pub fn put(&mut self, column: usize, width: usize, cell: Cell) {
        if self.cells.len() < column + width {
            self.cells.resize_with(column + width, Cell::default);
        }
        self.cells[column] = Cell { spans: width - 1, ..cell };
    }
}

/// For each column of a table, whether it is aligned left: it names the rows, or holds words and no figures.
pub fn worded_columns(rows: &[Row]) -> Vec<bool> {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let (mut names_rows, mut has_words, mut has_figures) = (vec![false; width], vec![false; width], vec![false; width]);
    for row in rows {
        for (column, cell) in row.cells.iter().enumerate().filter(|(_, cell)| cell.content != Content::Empty) {
            names_rows[column..=column + cell.spans].iter_mut().for_each(|names| *names |= cell.is_stub);
            has_words[column] |= row.kind != RowKind::Header && cell.format.is_none();
            has_figures[column] |= row.kind != RowKind::Header && cell.format.is_some();
        }
    }
    (0..width).map(|column| names_rows[column] || (has_words[column] && !has_figures[column])).collect()
}

impl RowKind {
    pub fn is_in_table(self) -> bool {
        matches!(self, Self::Header | Self::Heading | Self::Body | Self::Subtotal | Self::Total)
    }
}
