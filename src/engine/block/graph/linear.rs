//! Whole numbers that are linear in the positions along dimensions: even labels, and keys such as `s - j`.

use crate::ir::DimId;

/// Below this, whole numbers are exact, and differ within 15 significant digits.
pub const LARGEST_WHOLE: f64 = 1e14;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Linear {
    pub constant: i64,
    /// In order of dimension, and none zero.
    pub slopes: Vec<(DimId, i64)>,
}

impl Linear {
    pub fn along(dim: DimId, first: i64, step: i64) -> Self {
        Self { constant: first, slopes: vec![(dim, step)] }
    }

    pub fn whole(number: f64) -> Option<Self> {
        let is_whole = number.fract() == 0.0 && number.abs() < LARGEST_WHOLE;
        is_whole.then(|| Self { constant: number as i64, slopes: Vec::new() })
    }

    /// `self + times * other`, unless a coefficient would overflow.
    pub fn plus(&self, times: i64, other: &Self) -> Option<Self> {
        let mut sum = self.clone();
        sum.constant = sum.constant.checked_add(times.checked_mul(other.constant)?)?;
        for &(dim, slope) in &other.slopes {
            let slope = slope.checked_mul(times)?.checked_add(self.slope(dim))?;
            sum.slopes.retain(|&(other, _)| other != dim);
            sum.slopes.extend((slope != 0).then_some((dim, slope)));
        }
        sum.slopes.sort_unstable();
        Some(sum)
    }

    /// The position among the labels `first`, `first + step`, ..., if it is always a whole number.
    pub fn position_among(&self, first: i64, step: i64) -> Option<Self> {
        let exactly = |number: i64| (number % step == 0).then(|| number / step);
        let slopes = self.slopes.iter().map(|&(dim, slope)| Some((dim, exactly(slope)?))).collect::<Option<_>>()?;
        Some(Self { constant: exactly(self.constant - first)?, slopes })
    }

    pub fn slope(&self, dim: DimId) -> i64 {
        self.slopes.iter().find(|&&(other, _)| other == dim).map_or(0, |&(_, slope)| slope)
    }

    /// The shift, if this is the position along `dim` plus a constant.
    pub fn shift(&self, dim: DimId) -> Option<i64> {
        (self.slopes == [(dim, 1)]).then_some(self.constant)
    }

    /// The least and the greatest value, where each position lies in its `span`.
    pub fn range(&self, span: impl Fn(DimId) -> (f64, f64)) -> (f64, f64) {
        self.slopes.iter().fold((self.constant as f64, self.constant as f64), |(low, high), &(dim, slope)| {
            let (first, last) = span(dim);
            let (a, b) = (slope as f64 * first, slope as f64 * last);
            (low + a.min(b), high + a.max(b))
        })
    }

    #[inline]
    pub fn at(&self, positions: &[usize]) -> i64 {
        let mut value = self.constant;
        for &(dim, slope) in &self.slopes {
            value += slope * positions[dim.index()] as i64;
        }
        value
    }
}
