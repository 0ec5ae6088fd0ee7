//! Finds a root in a range: looks for a change of sign, narrows it, and tells a root from a jump.

use super::Step;
use super::brent::{Brent, Sample};
use crate::functions::{Failure, brief};
use crate::ir::cell::is_error;
use crate::ir::{BLANK, ErrorKind};

const MOST_TRIALS: u32 = 1500;

/// The survey of a range whose ends have one sign cuts it into this many equal parts.
const EQUAL_PARTS: u32 = 32;

/// The survey also nears each end, and zero from both sides, this many times, by a factor of 4.
const APPROACHES: u32 = 12;

/// A root is accepted if the formula is `GROWTH` times larger a share `NEARBY` of it away.
/// So its residual is no more than a change in its sixth digit would make, whatever the units.
const NEARBY: f64 = 1e-4;
const GROWTH: f64 = 100.0;

#[derive(Debug, Clone)]
pub struct Root {
    ends: [Sample; 2],
    phase: Phase,
    trial: f64,
    trials: u32,
    /// What is known of the formula, in order. Empty while the ends alone bracket the root.
    samples: Vec<Sample>,
    surveyed: u32,
}

#[derive(Debug, Clone, Copy)]
enum Phase {
    FirstEnd,
    SecondEnd,
    Narrowing(Brent),
    Confirming(Brent),
    Surveying,
}

impl Root {
    /// The first trial is `low`.
    pub fn new(low: f64, high: f64) -> Self {
        let ends = [low, high].map(|at| Sample { at, value: BLANK });
        Self { ends, phase: Phase::FirstEnd, trial: low, trials: 0, samples: Vec::new(), surveyed: 0 }
    }

    pub fn report(&mut self, value: f64) -> Step {
        let sample = Sample { at: self.trial, value };
        self.trials += 1;
        match self.phase {
            Phase::Confirming(brent) if value.abs() >= GROWTH * brent.opposite.value.abs() => {
                Step::Done(Ok(brent.best.at))
            }
            Phase::Confirming(brent) => self.survey(&[brent.best, brent.opposite]),
            _ if value == 0.0 => Step::Done(Ok(sample.at)),
            Phase::FirstEnd => {
                self.ends[0] = sample;
                self.try_at(self.ends[1].at, Phase::SecondEnd)
            }
            Phase::SecondEnd => {
                self.ends[1] = sample;
                if sample.straddles(self.ends[0]) {
                    self.narrow(Brent::new(self.ends[0], sample))
                } else {
                    self.survey(&[])
                }
            }
            Phase::Narrowing(brent) if value.is_nan() => self.survey(&[brent.best, brent.opposite, sample]),
            Phase::Narrowing(mut brent) => {
                brent.report(sample);
                self.narrow(brent)
            }
            Phase::Surveying => self.survey(&[sample]),
        }
    }

    fn try_at(&mut self, trial: f64, phase: Phase) -> Step {
        (self.trial, self.phase) = (trial, phase);
        if self.trials < MOST_TRIALS { Step::Try(trial) } else { self.give_up() }
    }

    fn range(&self) -> (f64, f64) {
        (self.ends[0].at.min(self.ends[1].at), self.ends[0].at.max(self.ends[1].at))
    }

    /// What counts as a size of 1 when the root is near zero.
    fn unit(&self) -> f64 {
        (self.ends[1].at - self.ends[0].at).abs().min(1.0)
    }

    fn resolution(&self, at: f64) -> f64 {
        4.0 * f64::EPSILON * at.abs() + 1e-20 * self.unit()
    }

    fn narrow(&mut self, mut brent: Brent) -> Step {
        if let Some(trial) = brent.next_trial(|at| self.resolution(at)) {
            return self.try_at(trial, Phase::Narrowing(brent));
        }
        let ((low, high), at) = (self.range(), brent.best.at);
        let away = (NEARBY * at.abs()).max(1e-9 * self.unit()).copysign(brent.opposite.at - at);
        let nearby = if (low..=high).contains(&(at + away)) { at + away } else { at - away };
        self.try_at(nearby.clamp(low, high), Phase::Confirming(brent))
    }

    fn survey(&mut self, learnt: &[Sample]) -> Step {
        for &sample in self.ends.iter().chain(learnt) {
            if let Err(place) = self.samples.binary_search_by(|known| known.at.total_cmp(&sample.at)) {
                self.samples.insert(place, sample);
            }
        }
        let crossing = self.gaps().find(|(left, right)| left.straddles(*right));
        if let Some((left, right)) = crossing {
            return self.narrow(Brent::new(left, right));
        }
        // A formula often runs off to infinity where it stops being defined, and crosses zero on the way.
        let edge = self.gaps().find(|(left, right)| left.value.is_nan() != right.value.is_nan());
        match edge.map(middle).or_else(|| self.next_survey_point()).or_else(|| self.dip()) {
            Some(trial) => self.try_at(trial, Phase::Surveying),
            None => self.give_up(),
        }
    }

    /// Neighbouring samples with room between them.
    fn gaps(&self) -> impl Iterator<Item = (Sample, Sample)> + use<'_> {
        let pairs = self.samples.windows(2).map(|pair| (pair[0], pair[1]));
        pairs.filter(|(left, right)| right.at - left.at > 2.0 * self.resolution(left.at))
    }

    fn next_survey_point(&mut self) -> Option<f64> {
        let (low, high) = self.range();
        let width = high - low;
        while self.surveyed < EQUAL_PARTS - 1 + 4 * APPROACHES {
            self.surveyed += 1;
            let point = match self.surveyed.checked_sub(EQUAL_PARTS) {
                // Reversed bits give a half, then the quarters, then the eighths.
                None => low + width * f64::from(self.surveyed.reverse_bits()) / 2f64.powi(32),
                Some(count) => {
                    let distance = width / f64::from(EQUAL_PARTS) / 4f64.powi(1 + (count / 4) as i32);
                    [low + distance, high - distance, distance, -distance][count as usize % 4]
                }
            };
            if low < point && point < high {
                return Some(point);
            }
        }
        None
    }

    /// A place beside a sample that is nearer zero than its neighbours, where two roots may hide close together.
    fn dip(&self) -> Option<f64> {
        self.samples.windows(3).find_map(|three| {
            let (left, centre, right) = (three[0], three[1], three[2]);
            let rise = |side: Sample| side.value / centre.value - 1.0;
            let is_dip = rise(left) >= 0.0 && rise(right) >= 0.0 && rise(left) + rise(right) > 1e-3;
            let wider = if centre.at - left.at > right.at - centre.at { (left, centre) } else { (centre, right) };
            (is_dip && wider.1.at - wider.0.at > 1e6 * self.resolution(centre.at)).then(|| middle(wider))
        })
    }

    fn give_up(&self) -> Step {
        let (low, high) = self.range();
        let range = format!("between {} and {}", brief(low), brief(high));
        let known = || self.samples.iter().chain(&self.ends);
        let numbers = known().filter(|sample| !sample.value.is_nan());
        let Some(nearest) = numbers.min_by(|a, b| a.value.abs().total_cmp(&b.value.abs())) else {
            let error = known().map(|sample| sample.value).find(|&value| is_error(value)).and_then(ErrorKind::of);
            let failure = |kind: ErrorKind| {
                Failure::passed_on(kind, format!("the equation is {} everywhere {range}", kind.spelling()))
            };
            return Step::Done(error.map_or(Ok(BLANK), |kind| Err(failure(kind))));
        };
        let why = match self.samples.windows(2).find(|pair| pair[0].straddles(pair[1])) {
            Some([left, right]) => format!(
                "there is no root {range}: the residual jumps from {} to {} at {}",
                brief(left.value),
                brief(right.value),
                brief(left.at)
            ),
            _ => format!(
                "no root was found {range}: the least residual was {}, at {}",
                brief(nearest.value),
                brief(nearest.at)
            ),
        };
        Step::Done(Err(Failure::num(why)))
    }
}

fn middle((left, right): (Sample, Sample)) -> f64 {
    left.at / 2.0 + right.at / 2.0
}
