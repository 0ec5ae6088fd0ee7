//! Adaptive Gauss-Kronrod quadrature on 21 points, one trial at a time.

use std::sync::LazyLock;

use super::Step;
use crate::functions::{Failure, brief};
use crate::ir::cell::{checked, is_blank};
use crate::ir::{BLANK, ErrorKind};

/// The error aimed at, and the most that is accepted, as shares of the integral of the absolute value.
const AIM: f64 = 1e-10;
const ACCEPTABLE: f64 = 1e-6;

const MOST_PANELS: usize = 5000;

/// A formula that seems to be zero everywhere is searched on this many panels before it is believed.
const PANELS_FOR_ZERO: usize = 128;

const POINTS: usize = 21;

/// Distance from the centre, Kronrod weight and Gauss weight (Piessens and others, QUADPACK, 1983).
const RULE: [[f64; 3]; 11] = [
    [0.0, 0.149_445_554_002_916_9, 0.0],
    [0.148_874_338_981_631_22, 0.147_739_104_901_338_49, 0.295_524_224_714_752_87],
    [0.294_392_862_701_460_2, 0.142_775_938_577_060_09, 0.0],
    [0.433_395_394_129_247_2, 0.134_709_217_311_473_34, 0.269_266_719_309_996_35],
    [0.562_757_134_668_604_7, 0.123_491_976_262_065_84, 0.0],
    [0.679_409_568_299_024_4, 0.109_387_158_802_297_64, 0.219_086_362_515_982_04],
    [0.780_817_726_586_416_9, 0.093_125_454_583_697_6, 0.0],
    [0.865_063_366_688_984_5, 0.075_039_674_810_919_96, 0.149_451_349_150_580_6],
    [0.930_157_491_355_708_2, 0.054_755_896_574_351_995, 0.0],
    [0.973_906_528_517_171_7, 0.032_558_162_307_964_725, 0.066_671_344_308_688_14],
    [0.995_657_163_025_808_1, 0.011_694_638_867_371_874, 0.0],
];

fn rule(point: usize) -> [f64; 3] {
    let [distance, kronrod, gauss] = RULE[point.abs_diff(POINTS / 2)];
    [if point < POINTS / 2 { -distance } else { distance }, kronrod, gauss]
}

/// The weights that carry the polynomial through the points on to the right-hand end.
static TO_THE_END: LazyLock<[f64; POINTS]> = LazyLock::new(|| {
    std::array::from_fn(|point| {
        let others = (0..POINTS).filter(|&other| other != point).map(|other| rule(other)[0]);
        others.map(|other| (1.0 - other) / (rule(point)[0] - other)).product()
    })
});

#[derive(Debug, Clone)]
pub struct Integral {
    sign: f64,
    /// Where the range is first cut, and the formula there. These are tried before anything else.
    cuts: Vec<Edge>,
    cuts_tried: usize,
    /// The last is being measured, and `values` holds its points so far.
    waiting: Vec<Span>,
    values: Vec<f64>,
    panels: Vec<Panel>,
}

/// The formula may be undefined here, as at a singularity.
#[derive(Debug, Clone, Copy)]
struct Edge {
    at: f64,
    value: f64,
}

#[derive(Debug, Clone, Copy)]
struct Span {
    left: Edge,
    right: Edge,
    depth: u32,
}

#[derive(Debug, Clone, Copy)]
struct Panel {
    span: Span,
    centre: Edge,
    area: f64,
    magnitude: f64,
    error: f64,
}

impl Integral {
    pub fn new(low: f64, high: f64) -> Self {
        let cuts = first_cuts(low.min(high), low.max(high)).into_iter().map(|at| Edge { at, value: BLANK }).collect();
        let (waiting, values, panels) = (Vec::new(), Vec::with_capacity(POINTS), Vec::new());
        Self { sign: (high - low).signum(), cuts, cuts_tried: 0, waiting, values, panels }
    }

    pub fn trial(&self) -> f64 {
        self.waiting.last().map_or_else(|| self.cuts[self.cuts_tried].at, |span| span.point(self.values.len()))
    }

    pub fn report(&mut self, value: f64) -> Step {
        match self.waiting.last().copied() {
            None => {
                self.cuts[self.cuts_tried].value = value;
                self.cuts_tried += 1;
                if self.cuts_tried == self.cuts.len() {
                    self.waiting.extend(self.cuts.windows(2).map(|pair| Span {
                        left: pair[0],
                        right: pair[1],
                        depth: 0,
                    }));
                }
            }
            Some(_) if value.is_nan() => return Step::Done(self.undefined(value)),
            Some(span) => {
                self.values.push(value);
                if self.values.len() == POINTS {
                    self.panels.push(span.measure(&self.values));
                    self.values.clear();
                    self.waiting.pop();
                    if self.waiting.is_empty()
                        && let Some(result) = self.refine()
                    {
                        return Step::Done(result);
                    }
                }
            }
        }
        Step::Try(self.trial())
    }

    fn undefined(&self, value: f64) -> Result<f64, Failure> {
        let at = brief(self.trial());
        let is_all_blank =
            self.panels.is_empty() && self.values.is_empty() && self.cuts.iter().all(|cut| is_blank(cut.value));
        match ErrorKind::of(value) {
            Some(kind) => Err(Failure::passed_on(kind, format!("the integrand is {} at {at}", kind.spelling()))),
            None if is_all_blank => Ok(BLANK),
            None => Err(Failure::new(ErrorKind::Value, format!("the integrand is blank at {at}, but not everywhere"))),
        }
    }

    /// Halves the worst panel, or else gives the result.
    fn refine(&mut self) -> Option<Result<f64, Failure>> {
        let total = |part: fn(&Panel) -> f64| self.panels.iter().map(part).sum::<f64>();
        let (area, magnitude, error) =
            (total(|panel| panel.area), total(|panel| panel.magnitude), total(|panel| panel.error));
        let divisible = self.panels.iter().enumerate().filter(|(_, panel)| panel.span.is_divisible());
        let reducible: f64 = divisible.clone().map(|(_, panel)| panel.error).sum();
        let worst =
            divisible.max_by(|(_, a), (_, b)| a.error.total_cmp(&b.error).then(b.span.depth.cmp(&a.span.depth)));
        let goes_on = reducible > AIM * magnitude || (magnitude == 0.0 && self.panels.len() < PANELS_FOR_ZERO);
        match worst.map(|(place, _)| place).filter(|_| goes_on && self.panels.len() < MOST_PANELS) {
            Some(place) => {
                let Panel { span, centre, .. } = self.panels.swap_remove(place);
                let depth = span.depth + 1;
                self.waiting.extend([Span { right: centre, depth, ..span }, Span { left: centre, depth, ..span }]);
                None
            }
            None if magnitude == 0.0 || error <= ACCEPTABLE * magnitude => Some(Ok(checked(self.sign * area + 0.0))),
            None => Some(Err(Failure::num(format!(
                "the integral does not converge: the last estimate was {}, give or take {}",
                brief(self.sign * area),
                brief(error)
            )))),
        }
    }
}

impl Span {
    fn half_width(&self) -> f64 {
        self.right.at / 2.0 - self.left.at / 2.0
    }

    fn point(&self, point: usize) -> f64 {
        self.left.at + self.half_width() * (1.0 + rule(point)[0])
    }

    /// Whether the points of each half would still differ from its ends.
    fn is_divisible(&self) -> bool {
        self.half_width() > (2e-13 * self.left.at.abs()).max(1e-280)
    }

    fn measure(self, values: &[f64]) -> Panel {
        let (mut area, mut coarse, mut magnitude, mut at_left, mut at_right) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for (point, value) in values.iter().enumerate() {
            let [_, kronrod, gauss] = rule(point);
            area += kronrod * value;
            coarse += gauss * value;
            magnitude += kronrod * value.abs();
            at_left += TO_THE_END[POINTS - 1 - point] * value;
            at_right += TO_THE_END[point] * value;
        }
        // Neither rule sees a jump or a spike beyond its outermost points, but the ends give it away.
        let surprise =
            |edge: Edge, expected: f64| if edge.value.is_nan() { 0.0 } else { (edge.value - expected).abs() };
        let unseen = (surprise(self.left, at_left) + surprise(self.right, at_right)) * (1.0 - RULE[10][0]);
        let (scale, centre) = (self.half_width(), Edge { at: self.point(POINTS / 2), value: values[POINTS / 2] });
        let error = scale * ((area - coarse).abs() + unseen);
        Panel { span: self, centre, area: scale * area, magnitude: scale * magnitude, error }
    }
}

/// A wide range often stands for an infinite one, with its mass near the start or near zero; so panels grow from there.
fn first_cuts(low: f64, high: f64) -> Vec<f64> {
    let distances = std::iter::successors(Some(10.0), |distance| Some(distance * 10.0));
    let distances = distances.take_while(|&distance| distance < high / 4.0 - low / 4.0);
    let centre = 0f64.clamp(low, high);
    let inner = distances.flat_map(|distance| [centre - distance, centre + distance]).chain([centre]);
    let mut cuts: Vec<f64> = inner.filter(|&cut| low < cut && cut < high).chain([low, high]).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    cuts
}
