//! Places on a sheet, indexed by direction so that one piece of code serves rows and columns.

use std::fmt;
use std::ops::{Index, IndexMut, RangeInclusive};

use crate::xlsx::{Address, Area, COLUMNS, ROWS};

/// The direction in which the row changes.
pub const DOWN: usize = 0;
pub const ACROSS: usize = 1;

/// A row and a column, counted from 0.
pub type Point = [i64; 2];

/// Neighbouring rows or columns, with both ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Run {
    pub first: i64,
    pub last: i64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rect(pub [Run; 2]);

pub fn moved(mut point: Point, direction: usize, steps: i64) -> Point {
    point[direction] += steps;
    point
}

pub fn address(point: Point) -> Address {
    Address::new(point[DOWN] as u32, point[ACROSS] as u32)
}

impl Run {
    pub const fn new(first: i64, last: i64) -> Self {
        Self { first, last }
    }

    pub const fn at(only: i64) -> Self {
        Self::new(only, only)
    }

    pub fn len(self) -> i64 {
        self.last - self.first + 1
    }

    pub fn contains(self, place: i64) -> bool {
        self.places().contains(&place)
    }

    pub fn covers(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }

    pub fn joined(self, other: Self) -> Self {
        Self::new(self.first.min(other.first), self.last.max(other.last))
    }

    pub fn shared(self, other: Self) -> Option<Self> {
        Some(Self::new(self.first.max(other.first), self.last.min(other.last))).filter(|run| run.len() > 0)
    }

    pub fn shifted(self, steps: i64) -> Self {
        Self::new(self.first + steps, self.last + steps)
    }

    pub fn places(self) -> RangeInclusive<i64> {
        self.first..=self.last
    }

    pub fn around(places: impl IntoIterator<Item = i64>) -> Option<Self> {
        places.into_iter().map(Self::at).reduce(Self::joined)
    }
}

impl Rect {
    pub const SHEET: Self = Self([Run::new(0, ROWS as i64 - 1), Run::new(0, COLUMNS as i64 - 1)]);

    pub fn at(point: Point) -> Self {
        Self(point.map(Run::at))
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(Self::at).reduce(Self::joined)
    }

    /// The row or column at `place` that runs in `direction`.
    pub fn line(direction: usize, run: Run, place: i64) -> Self {
        Self::at([place; 2]).with(direction, run)
    }

    pub fn with(mut self, direction: usize, run: Run) -> Self {
        self[direction] = run;
        self
    }

    pub fn first(self) -> Point {
        self.0.map(|run| run.first)
    }

    pub fn last(self) -> Point {
        self.0.map(|run| run.last)
    }

    pub fn size(self) -> i64 {
        self[DOWN].len() * self[ACROSS].len()
    }

    pub fn contains(self, point: Point) -> bool {
        self[DOWN].contains(point[DOWN]) && self[ACROSS].contains(point[ACROSS])
    }

    pub fn covers(self, other: Self) -> bool {
        self.contains(other.first()) && self.contains(other.last())
    }

    pub fn joined(self, other: Self) -> Self {
        Self([self[DOWN].joined(other[DOWN]), self[ACROSS].joined(other[ACROSS])])
    }

    pub fn shared(self, other: Self) -> Option<Self> {
        Some(Self([self[DOWN].shared(other[DOWN])?, self[ACROSS].shared(other[ACROSS])?]))
    }

    /// Row by row.
    pub fn points(self) -> impl Iterator<Item = Point> + Clone {
        self[DOWN].places().flat_map(move |row| self[ACROSS].places().map(move |column| [row, column]))
    }
}

impl From<Area> for Rect {
    fn from(area: Area) -> Self {
        let run = |first: u32, last: u32| Run::new(first.into(), last.into());
        Self([run(area.first.row, area.last.row), run(area.first.column, area.last.column)])
    }
}

impl fmt::Display for Rect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Area::new(address(self.first()), address(self.last())).fmt(f)
    }
}

impl Index<usize> for Rect {
    type Output = Run;

    fn index(&self, direction: usize) -> &Run {
        &self.0[direction]
    }
}

impl IndexMut<usize> for Rect {
    fn index_mut(&mut self, direction: usize) -> &mut Run {
        &mut self.0[direction]
    }
}
