//! Sets of dimensions, and a position along each.

use super::DimId;

/// A set of dimensions, in order of their ids. An array of this shape has the last one varying fastest.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shape(Vec<DimId>);

impl Shape {
    pub fn has(&self, dim: DimId) -> bool {
        self.0.contains(&dim)
    }

    pub fn with(&self, dims: &[DimId]) -> Shape {
        self.iter().chain(dims).copied().collect()
    }

    pub fn without(&self, dims: &[DimId]) -> Shape {
        Shape(self.iter().copied().filter(|dim| !dims.contains(dim)).collect())
    }

    pub fn is_within(&self, dims: &[DimId]) -> bool {
        self.iter().all(|dim| dims.contains(dim))
    }
}

impl FromIterator<DimId> for Shape {
    fn from_iter<I: IntoIterator<Item = DimId>>(dims: I) -> Self {
        let mut dims: Vec<_> = dims.into_iter().collect();
        dims.sort_unstable();
        dims.dedup();
        Shape(dims)
    }
}

impl std::ops::Deref for Shape {
    type Target = [DimId];

    fn deref(&self) -> &[DimId] {
        &self.0
    }
}

/// A position, from 0, along every dimension of a program. A node reads only those of its shape.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Point(Vec<usize>);

impl Point {
    pub fn origin(dimensions: usize) -> Self {
        Point(vec![0; dimensions])
    }
}

impl std::ops::Index<DimId> for Point {
    type Output = usize;

    fn index(&self, dim: DimId) -> &usize {
        &self.0[dim.index()]
    }
}

impl std::ops::IndexMut<DimId> for Point {
    fn index_mut(&mut self, dim: DimId) -> &mut usize {
        &mut self.0[dim.index()]
    }
}
