//! A program with its data: labels, inputs, and whatever has been computed.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::functions::random::seed;
use crate::ir::{Dataset, DimId, Labels, NodeId, Point, Program, Texts, Type, cell};

#[derive(Debug, Clone)]
pub struct Instance {
    pub program: Arc<Program>,
    pub dataset: Dataset,
    /// For each dimension; `None` only while binding.
    pub labels: Vec<Option<Arc<Labels>>>,
    /// For each of the program's tables.
    pub rows: Vec<Rows>,
    /// For each `Op::Cases`, the positions that each of its cases names.
    pub cases: FxHashMap<NodeId, Vec<Vec<(DimId, usize)>>>,
    /// The cells of every `Op::Input`, and of each node that has been evaluated.
    pub arrays: FxHashMap<NodeId, Arc<Vec<f64>>>,
    /// What fell to the cell evaluator, and why, for `--timings`.
    pub fallbacks: Vec<String>,
}

/// Which of a table's rows gave each cell of its columns.
#[derive(Debug, Clone, Default)]
pub enum Rows {
    /// Row and cell have the same number.
    #[default]
    InOrder,
    Scattered(Arc<Vec<Option<u32>>>),
}

impl Rows {
    /// `None` where the table has no row, which is structure rather than an empty input.
    pub fn row_of(&self, offset: usize) -> Option<usize> {
        match self {
            Rows::InOrder => Some(offset),
            Rows::Scattered(rows) => rows[offset].map(|row| row as usize),
        }
    }
}

impl Instance {
    pub fn texts(&self) -> &Texts {
        &self.dataset.texts
    }

    pub fn labels(&self, dim: DimId) -> &Arc<Labels> {
        self.labels[dim.index()].as_ref().expect("dimensions are bound before anything that has them is evaluated")
    }

    pub fn length(&self, dim: DimId) -> usize {
        self.labels(dim).len()
    }

    /// The number of cells along these dimensions, or `usize::MAX` if that is more.
    pub fn size(&self, dims: &[DimId]) -> usize {
        dims.iter().fold(1, |size, &dim| size.saturating_mul(self.length(dim)))
    }

    pub fn origin(&self) -> Point {
        Point::origin(self.labels.len())
    }

    /// Where `point` lies in an array along `dims`, the last varying fastest.
    pub fn offset(&self, dims: &[DimId], point: &Point) -> usize {
        dims.iter().fold(0, |offset, &dim| offset.wrapping_mul(self.length(dim)).wrapping_add(point[dim]))
    }

    /// Moves `point` to this offset along `dims`.
    pub fn move_to(&self, dims: &[DimId], mut offset: usize, point: &mut Point) {
        for &dim in dims.iter().rev() {
            let length = self.length(dim);
            point[dim] = offset % length;
            offset /= length;
        }
    }

    /// Which case of an `Op::Cases` applies at `point`.
    pub fn case_at(&self, node: NodeId, point: &Point) -> Option<usize> {
        self.cases[&node].iter().rposition(|at| at.iter().all(|&(dim, position)| point[dim] == position))
    }

    /// `origin = 1990, age = 12`, for messages.
    pub fn describe(&self, dims: &[DimId], point: &Point) -> String {
        let label =
            |&dim: &DimId| format!("{} = {}", self.program[dim].name, self.labels(dim).spell(point[dim], self.texts()));
        dims.iter().map(label).collect::<Vec<_>>().join(", ")
    }

    /// The name under which `dim` enters the seed of a draw along `shape`. A function's own dimension may be called
    /// what its caller's is, and under one name the cells (1, 2) and (2, 1) would share a draw.
    pub fn seed_name(&self, shape: &[DimId], dim: DimId) -> Cow<'_, str> {
        let name = &self.program[dim].name;
        match shape.iter().filter(|&&other| other < dim && self.program[other].name == *name).count() {
            0 => name.into(),
            namesakes => format!("{name} {namesakes}").into(),
        }
    }

    /// What the label at `position` adds to a draw's seed, under its [`seed_name`](Self::seed_name).
    pub fn seed_part(&self, dim: DimId, name: &str, position: usize) -> f64 {
        let labels = self.labels(dim);
        let label = labels.cells[position];
        match labels.ty {
            Type::Text => seed::part(name, &self.texts().lower(label)),
            _ => seed::numeric_part(seed::hash_text(0, name), cell::significant(label)),
        }
    }
}
