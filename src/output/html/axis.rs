//! A numeric axis with round ticks.

use crate::ir::cell;

pub struct Axis {
    low: f64,
    high: f64,
    is_logarithmic: bool,
    pub ticks: Vec<f64>,
}

impl Axis {
    /// Wide enough for all the figures; if `is_tight`, no wider.
    pub fn covering(figures: impl Iterator<Item = f64>, is_logarithmic: bool, is_tight: bool) -> Self {
        const TICKS: f64 = 6.0;
        let mut axis = Self { low: 0.0, high: 1.0, is_logarithmic, ticks: Vec::new() };
        let range = figures.filter_map(|figure| axis.scaled(figure)).map(|at| (at, at));
        let (mut low, mut high) = range.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0));
        if high - low <= 1e-9 * high.abs() {
            let margin = if high == 0.0 { 1.0 } else { high.abs() / 10.0 };
            (low, high) = (low - margin, high + margin);
        }
        let rough = (high / TICKS - low / TICKS).max(if is_logarithmic { 1.0 } else { f64::MIN_POSITIVE });
        let power = 10f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(|&step| step >= rough).unwrap_or(10.0 * power);
        let (below, above) = (cell::floor(low / step), -cell::floor(-high / step));
        (axis.low, axis.high) = if is_tight { (low, high) } else { (below * step, above * step) };
        let ticks = (below as i64..=above as i64).take(20).map(|count| cell::significant(count as f64 * step));
        let inside = ticks.filter(|&tick| !is_tight || (low..=high).contains(&tick));
        axis.ticks = inside.map(|tick| if is_logarithmic { 10f64.powf(tick) } else { tick }).collect();
        axis
    }

    /// From 0 at its low end to 1 at its high end. A logarithmic axis has no place for what is not positive.
    pub fn share(&self, figure: f64) -> Option<f64> {
        Some((self.scaled(figure)? - self.low) / (self.high - self.low))
    }

    fn scaled(&self, figure: f64) -> Option<f64> {
        Some(if self.is_logarithmic { figure.log10() } else { figure }).filter(|at| at.is_finite())
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    #[test]
    fn ticks_are_round_and_cover_the_figures() {
        let ticks =
            |figures: &[f64], is_logarithmic| Axis::covering(figures.iter().copied(), is_logarithmic, false).ticks;
        assert_eq!(ticks(&[0.0, 0.28], false), [0.0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3]);
        assert_eq!(ticks(&[-130.0, 410.0], false), [-200.0, -100.0, 0.0, 100.0, 200.0, 300.0, 400.0, 500.0]);
        assert_eq!(ticks(&[0.0, 3.0, 700.0], true), [1.0, 10.0, 100.0, 1000.0]);
        assert_eq!(ticks(&[0.0], false), [-1.0, -0.5, 0.0, 0.5, 1.0]);
    }
}
