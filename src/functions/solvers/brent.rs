//! Brent's method (Algorithms for Minimization without Derivatives, 1973, chapter 4), one step at a time.

#[derive(Debug, Clone, Copy)]
pub struct Sample {
    pub at: f64,
    pub value: f64,
}

impl Sample {
    pub fn straddles(self, other: Self) -> bool {
        (self.value < 0.0 && other.value > 0.0) || (self.value > 0.0 && other.value < 0.0)
    }
}

/// Narrows a change of sign.
#[derive(Debug, Clone, Copy)]
pub struct Brent {
    pub best: Sample,
    /// On the other side of zero from `best`.
    pub opposite: Sample,
    previous: Sample,
    step: f64,
    step_before: f64,
}

impl Brent {
    pub fn new(one: Sample, other: Sample) -> Self {
        let step = other.at - one.at;
        Self { best: other, opposite: one, previous: one, step, step_before: step }
    }

    /// Where to look next, unless the bracket is already as narrow as `resolution` allows.
    pub fn next_trial(&mut self, resolution: impl Fn(f64) -> f64) -> Option<f64> {
        if self.opposite.value.abs() < self.best.value.abs() {
            (self.previous, self.best, self.opposite) = (self.best, self.opposite, self.best);
        }
        let (least, half) = (resolution(self.best.at) / 2.0, self.opposite.at / 2.0 - self.best.at / 2.0);
        if half.abs() <= least {
            return None;
        }
        let step = self.interpolated();
        let is_converging = self.step_before.abs() >= least && self.best.value.abs() < self.previous.value.abs();
        let is_safe = step / half >= 0.0 && step.abs() < (1.5 * half.abs() - least).min(self.step_before.abs() / 2.0);
        (self.step_before, self.step) = if is_converging && is_safe { (self.step, step) } else { (half, half) };
        Some(self.best.at + if self.step.abs() > least { self.step } else { least.copysign(half) })
    }

    pub fn report(&mut self, sample: Sample) {
        (self.previous, self.best) = (self.best, sample);
        if !sample.straddles(self.opposite) {
            *self = Self::new(self.previous, sample);
        }
    }

    /// The step to zero along the secant or, given three points, the inverse parabola.
    fn interpolated(&self) -> f64 {
        let (a, b, c) = (self.previous, self.best, self.opposite);
        let pull = |to: Sample| (to.at - b.at) * (b.value / (b.value - to.value));
        if a.at == c.at {
            return pull(a);
        }
        let share = c.value / (c.value - a.value);
        pull(a) * share + pull(c) * (1.0 - share)
    }
}
