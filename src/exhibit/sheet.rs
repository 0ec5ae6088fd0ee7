//! One exhibit as its pages.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::naming::{dimension_title, label_format, value_format};
use super::numbering::Register;
use super::{Cell, Content, Page, Piece, Request, Row, RowKind, Speller};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{counted, thousands};
use crate::engine::Instance;
use crate::ir::exhibit::{Block, Body, Exhibit, Phrase, Prose};
use crate::ir::{DimId, NodeId, Point, Shape, Type};

/// The most sheets of one exhibit, and the most times that a block repeats.
const MOST_REPEATS: usize = 1000;

/// A page in the making.
pub struct Sheet<'a> {
    pub instance: &'a Instance,
    pub register: &'a Register<'a>,
    pub index: usize,
    pub exhibit: &'a Exhibit,
    pub most_rows: usize,
    pub page: Page,
    /// The labels of the cell being placed.
    pub point: Point,
    /// The dimensions that the sheet and the block are repeating for.
    pub fixed: Shape,
    /// How many columns name the rows. All tables have as many, so that their figures line up.
    pub stubs: usize,
    pub block: usize,
    /// The overrides that have a letter, and how many of them have their footnote.
    pub marked: Vec<usize>,
    pub explained: usize,
    /// The steps that its footnotes have spelt out.
    pub defined: Vec<NodeId>,
    label_formats: FxHashMap<DimId, Option<String>>,
}

pub fn pages(register: &Register, index: usize, request: &Request) -> Result<Vec<Page>, Diagnostic> {
    let (instance, exhibit) = (register.instance, &register.exhibits[index]);
    let new_sheet = || Sheet {
        instance,
        register,
        index,
        exhibit,
        most_rows: request.most_rows.unwrap_or(usize::MAX),
        page: Page { name: exhibit.name.clone(), ..Page::default() },
        point: instance.origin(),
        fixed: Shape::default(),
        stubs: exhibit.blocks.iter().filter_map(Block::table).map(super::tables::stub_count).max().unwrap_or(1),
        block: 0,
        marked: Vec::new(),
        explained: 0,
        defined: Vec::new(),
        label_formats: FxHashMap::default(),
    };
    let mut first = new_sheet();
    let in_heading = exhibit.heading_nodes().into_iter().filter(|&node| Some(node) != exhibit.filter);
    let per = first.unplaced(&exhibit.per, in_heading.collect(), &[]);
    let offsets = first.passing(exhibit.filter, &per);
    if offsets.len() > MOST_REPEATS {
        let message = format!("`{}` would take {}", exhibit.name, counted(offsets.len(), "sheet"));
        return Err(Diagnostic::error(message)
            .note(format!("an exhibit has at most {}", thousands(MOST_REPEATS)))
            .hint("choose some with `where`, or put the dimension `down`"));
    }
    Ok(offsets.into_iter().map(|offset| new_sheet().fill(&per, offset)).collect())
}

impl<'a> Sheet<'a> {
    fn fill(mut self, per: &[DimId], offset: usize) -> Page {
        let exhibit = self.exhibit;
        self.instance.move_to(per, offset, &mut self.point);
        self.page.structure.extend(exhibit.filter);
        self.write_heading(per);
        let continues = |_: &Block, next: &Block| next.table().is_some_and(|table| table.continues);
        let mut start = 0;
        for run in exhibit.blocks.chunk_by(continues) {
            self.fixed = per.iter().copied().collect();
            self.write_repeats(start..start + run.len());
            start += run.len();
        }
        self.page
    }

    fn write_heading(&mut self, per: &[DimId]) {
        let (exhibit, mut heading) = (self.exhibit, Vec::new());
        if let Some(title) = &exhibit.title {
            heading = self.pieces(title);
            self.page.title = Some(self.spell(heading.clone()));
        }
        if !self.page.title.as_ref().is_some_and(|title| title.starts_with(&exhibit.name)) {
            heading.insert(0, Piece::Text(format!("{}{}", exhibit.name, if heading.is_empty() { "" } else { ": " })));
        }
        self.say(RowKind::Title, heading);
        if !per.is_empty() {
            let labels: Vec<_> = per.iter().map(|&dim| self.label_text(dim)).collect();
            self.page.name = format!("{} {}", exhibit.name, labels.join(" "));
            let named = |(&dim, label)| format!("{}: {label}", dimension_title(&self.instance.program, dim));
            let place = per.iter().zip(labels).map(named).collect::<Vec<_>>().join("; ");
            self.say(RowKind::Subtitle, vec![Piece::Text(place)]);
        }
        for subtitle in &exhibit.subtitles {
            self.say(RowKind::Subtitle, self.pieces(subtitle));
        }
    }

    /// A block, with the tables that continue it, for each label of the dimensions that it does not place.
    fn write_repeats(&mut self, run: Range<usize>) {
        let (exhibit, mut per) = (self.exhibit, Vec::new());
        let blocks = &exhibit.blocks[run.clone()];
        for block in blocks {
            per.extend(&block.per);
            per = self.unplaced(&per, block.nodes(), &self.placed(block));
            self.page
                .structure
                .extend(block.filter.into_iter().chain(block.table().into_iter().flat_map(|t| t.structure())));
        }
        let (head, offsets) = (&blocks[0], self.passing(blocks[0].filter, &per));
        self.fixed = self.fixed.with(&per);
        let (first_row, mut written) = (self.page.rows.len(), 0);
        while written < offsets.len().min(MOST_REPEATS) && self.page.rows.len() - first_row <= self.most_rows {
            self.instance.move_to(&per, offsets[written], &mut self.point);
            self.block += 1;
            self.push(RowKind::Gap);
            let mut title = head.title.as_ref().map_or(Vec::new(), |title| self.pieces(title));
            if !per.is_empty() {
                title.push(Piece::Text(format!("{}{}", if title.is_empty() { "" } else { ": " }, self.describe(&per))));
            }
            match &head.body {
                Body::Table(_) => self.write_tables(run.clone(), title),
                Body::Chart(chart) => self.write_chart(chart, head.filter, title),
                Body::Text(prose) => {
                    self.say(RowKind::BlockTitle, title);
                    self.say(RowKind::Text, self.pieces(prose));
                }
            }
            written += 1;
            self.write_notes(run.clone(), written == offsets.len());
        }
        if written < offsets.len() {
            self.write_notes(run, true);
            self.note_cut(offsets.len() - written, "more table");
        }
    }

    fn placed(&self, block: &Block) -> Vec<DimId> {
        match &block.body {
            Body::Table(table) => table.down.iter().map(|level| level.dim).chain(table.across.clone()).collect(),
            Body::Chart(chart) => chart.along.iter().copied().chain(self.series_dims(chart, &block.per)).collect(),
            Body::Text(_) => Vec::new(),
        }
    }

    /// `first`, then the nodes' other dimensions, less those that are placed or fixed.
    pub fn unplaced(&self, first: &[DimId], nodes: Vec<NodeId>, placed: &[DimId]) -> Vec<DimId> {
        let others = nodes.into_iter().flat_map(|node| self.instance.program[node].shape.without(placed).to_vec());
        let mut dims = Vec::new();
        for dim in first.iter().copied().chain(others) {
            if !dims.contains(&dim) && !self.fixed.has(dim) {
                dims.push(dim);
            }
        }
        dims
    }

    /// The offsets along `dims` at which the condition holds for some label of its other dimensions.
    pub fn passing(&mut self, filter: Option<NodeId>, dims: &[DimId]) -> Vec<usize> {
        let (instance, all) = (self.instance, 0..self.instance.size(dims));
        let Some(filter) = filter else { return all.collect() };
        let free = instance.program[filter].shape.without(dims).without(&self.fixed);
        all.filter(|&offset| {
            instance.move_to(dims, offset, &mut self.point);
            (0..instance.size(&free)).any(|other| {
                instance.move_to(&free, other, &mut self.point);
                self.holds(filter)
            })
        })
        .collect()
    }

    /// An error does not hide a row.
    pub fn holds(&self, condition: NodeId) -> bool {
        let cell = self.read(condition);
        cell != 0.0 && !crate::ir::cell::is_blank(cell)
    }

    pub fn offset(&self, node: NodeId) -> usize {
        self.instance.offset(&self.instance.program[node].shape, &self.point)
    }

    pub fn read(&self, node: NodeId) -> f64 {
        self.instance.arrays[&node][self.offset(node)]
    }

    /// The present label of this dimension, or its caption.
    pub fn label(&mut self, dim: DimId) -> Cell {
        let mut captions = self.exhibit.captions.iter();
        if let Some(&(_, node)) = captions.find(|&&(own, caption)| own == dim && !self.read(caption).is_nan()) {
            return Cell { content: Content::Value { node, offset: self.offset(node) }, ..Cell::default() };
        }
        let format = self.label_formats.entry(dim).or_insert_with(|| label_format(self.instance, dim)).clone();
        Cell { content: Content::Label { dim, position: self.point[dim] }, format, ..Cell::default() }
    }

    pub fn label_text(&mut self, dim: DimId) -> String {
        let cell = self.label(dim);
        Speller::new(self.instance).spell(&cell.content, cell.format.as_deref())
    }

    /// `Motor, Accident year 1995`: a label that is not text needs its dimension to be understood.
    pub fn describe(&mut self, dims: &[DimId]) -> String {
        let mut parts = Vec::new();
        for &dim in dims {
            let (label, title) = (self.label_text(dim), dimension_title(&self.instance.program, dim));
            let is_text =
                self.instance.labels(dim).ty == Type::Text || self.exhibit.captions.iter().any(|c| c.0 == dim);
            parts.push(if is_text { label } else { format!("{title} {label}") });
        }
        parts.join(", ")
    }

    pub fn pieces(&self, prose: &Prose) -> Vec<Piece> {
        let piece = |phrase: &Phrase| match phrase {
            Phrase::Text(text) => Piece::Text(text.clone()),
            &Phrase::Value { node, ref format } => {
                let format = format.clone().or_else(|| value_format(self.instance, node));
                Piece::Value { node, offset: self.offset(node), format }
            }
        };
        prose.iter().map(piece).collect()
    }

    pub fn spell(&self, pieces: Vec<Piece>) -> String {
        Speller::new(self.instance).spell(&Content::Sentence(pieces), None)
    }

    pub fn push(&mut self, kind: RowKind) -> &mut Row {
        self.page.rows.push_mut(Row { kind, block: self.block, cells: Vec::new() })
    }

    /// A row of prose, unless there is nothing to say.
    pub fn say(&mut self, kind: RowKind, pieces: Vec<Piece>) {
        let mut joined: Vec<Piece> = Vec::new();
        for piece in pieces {
            match (joined.last_mut(), piece) {
                (Some(Piece::Text(before)), Piece::Text(text)) => *before += &text,
                (_, piece) => joined.push(piece),
            }
        }
        let content = match &joined[..] {
            [] => return,
            [Piece::Text(text)] => Content::Text(text.clone()),
            _ => Content::Sentence(joined),
        };
        self.push(kind).cells.push(Cell { content, ..Cell::default() });
    }

    pub fn note_cut(&mut self, count: usize, noun: &str) {
        let note = format!("Not shown: {}. A .csv file has every cell.", counted(count, noun));
        self.say(RowKind::Footnote, vec![Piece::Text(note)]);
    }
}
