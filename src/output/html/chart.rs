//! A chart as SVG.

use std::io::{self, Write};

use super::axis::Axis;
use super::{Escaped, whereabouts};
use crate::exhibit::{Chart, ChartKind, Content, Series, Speller};
use crate::ir::Type;

pub const WIDTH: f64 = 760.0;
const HEIGHT: f64 = 340.0;
pub const RIGHT: f64 = WIDTH - 24.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = HEIGHT - 48.0;
pub const CHARACTER_WIDTH: f64 = 7.0;

struct Plot<'a> {
    speller: &'a Speller<'a>,
    chart: &'a Chart,
    left: f64,
    /// `None` where the points are categories, evenly spaced.
    x: Option<Axis>,
    y: Axis,
}

/// What each point spans: from its foot, which is 0 unless it is stacked, to its head. `None` for a gap.
pub type Extents = Vec<Option<(f64, f64)>>;

pub fn write(speller: &Speller, chart: &Chart, out: &mut dyn Write) -> io::Result<()> {
    let (extents, colours) = (extents(speller, chart), chart.colours());
    let title = Escaped(chart.title.as_deref().unwrap_or(""));
    writeln!(out, "<figure><figcaption>{title}</figcaption>")?;
    if chart.is_horizontal {
        super::bars::write(speller, chart, &extents, out)?;
    } else {
        let plot = Plot::of(speller, chart, &extents);
        writeln!(out, "<svg viewBox=\"0 0 {WIDTH} {HEIGHT}\" role=\"img\" aria-label=\"Chart {title}\">")?;
        plot.write_axes(out)?;
        for (index, colour) in colours.iter().enumerate().filter_map(|(index, colour)| Some((index, (*colour)?))) {
            writeln!(out, "<g class=\"series\" color=\"#{colour:06x}\">")?;
            plot.write_series(index, &extents[index], out)?;
            writeln!(out, "</g>")?;
        }
    }
    write!(out, "</svg>\n<ul class=\"legend\">")?;
    for index in chart.legend().into_iter().filter(|_| chart.series.len() > 1) {
        let (colour, name) = (colours[index].unwrap_or(0), Escaped(&chart.series[index].name));
        write!(out, "<li><i style=\"background:#{colour:06x}\"></i>{name}</li>")?;
    }
    writeln!(out, "</ul></figure>")
}

/// The bar or dot of this series and point, with its figure as a tip.
pub fn write_mark(
    speller: &Speller,
    chart: &Chart,
    (series, index): (usize, usize),
    tag: &str,
    shape: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let series = &chart.series[series];
    let Content::Value { node, offset } = series.y[index] else { return Ok(()) };
    let x = speller.spell(&series.x[index], chart.x_format.as_deref());
    let tip = format!("{}, {x}: {}", series.name, speller.spell(&series.y[index], chart.y_format.as_deref()));
    writeln!(out, "<{tag} {shape}{}><title>{}</title></{tag}>", whereabouts(node, offset), Escaped(&tip))
}

fn extents(speller: &Speller, chart: &Chart) -> Vec<Extents> {
    // The heights so far above and below 0.
    let mut stacks = vec![[0.0; 2]; chart.series.iter().map(|series| series.y.len()).max().unwrap_or(0)];
    let extents = |series: &Series| {
        let extent = |(content, stack): (&Content, &mut [f64; 2])| {
            let figure = speller.number(content)?;
            let stack = &mut stack[usize::from(figure < 0.0 && chart.kind == ChartKind::Bar)];
            let foot = if chart.is_stacked { std::mem::replace(stack, *stack + figure) } else { 0.0 };
            Some((foot, foot + figure))
        };
        series.y.iter().zip(&mut stacks).map(extent).collect()
    };
    chart.series.iter().map(extents).collect()
}

impl<'a> Plot<'a> {
    fn of(speller: &'a Speller<'a>, chart: &'a Chart, extents: &[Extents]) -> Self {
        let xs = || chart.series.iter().flat_map(|series| &series.x);
        let is_numeric = xs().all(|x| speller.cell(x).is_some_and(|(_, ty)| !matches!(ty, Type::Text | Type::Period)));
        let x = (is_numeric && chart.kind != ChartKind::Bar).then(|| {
            let is_tight = chart.kind != ChartKind::Scatter;
            Axis::covering(xs().filter_map(|x| speller.number(x)), chart.is_x_logarithmic, is_tight)
        });
        let heads = extents.iter().flatten().flatten().map(|&(_, head)| head);
        let floor = matches!(chart.kind, ChartKind::Bar | ChartKind::Area).then_some(0.0);
        let y = Axis::covering(heads.chain(floor), chart.is_y_logarithmic, false);
        let widest = tick_labels(speller, &y, &chart.y_format).iter().map(|(_, label)| label.chars().count()).max();
        Self { speller, chart, left: 36.0 + CHARACTER_WIDTH * widest.unwrap_or(0).min(30) as f64, x, y }
    }

    fn categories(&self) -> &[Content] {
        self.chart.series.iter().map(|series| &series.x[..]).max_by_key(|x| x.len()).unwrap_or(&[])
    }

    fn band(&self) -> f64 {
        (RIGHT - self.left) / self.categories().len().max(1) as f64
    }

    fn across(&self, share: f64) -> f64 {
        self.left + share * (RIGHT - self.left)
    }

    fn x_of(&self, index: usize, x: &Content) -> Option<f64> {
        match &self.x {
            Some(axis) => Some(self.across(axis.share(self.speller.number(x)?)?)),
            None => Some(self.left + self.band() * (index as f64 + 0.5)),
        }
    }

    fn write_axes(&self, out: &mut dyn Write) -> io::Result<()> {
        let (chart, left) = (self.chart, self.left);
        for (share, label) in tick_labels(self.speller, &self.y, &chart.y_format) {
            let (y, label) = (height(share), Escaped(&label));
            write!(out, "<path class=\"grid\" d=\"M{left} {y:.1}H{RIGHT}\"/>")?;
            writeln!(out, "<text x=\"{}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>", left - 8.0, y + 4.0)?;
        }
        let category = |(index, x)| Some((self.x_of(index, x)?, self.speller.spell(x, chart.x_format.as_deref())));
        let labels: Vec<(f64, String)> = match &self.x {
            Some(axis) if chart.kind == ChartKind::Scatter || self.categories().len() > 15 => {
                let labels = tick_labels(self.speller, axis, &chart.x_format).into_iter();
                labels.map(|(share, label)| (self.across(share), label)).collect()
            }
            _ => self.categories().iter().enumerate().filter_map(category).collect(),
        };
        // A word is squeezed to its place, since it cannot be inferred; a number that would overlap is left out.
        let are_words = labels.len() <= 15 && self.x.is_none();
        let mut taken = f64::NEG_INFINITY;
        for (x, label) in labels {
            let width = CHARACTER_WIDTH * label.chars().count() as f64;
            let squeeze = match are_words && width > self.band() {
                true => format!(" textLength=\"{:.0}\" lengthAdjust=\"spacingAndGlyphs\"", self.band() - 4.0),
                false => String::new(),
            };
            if are_words || x - width / 2.0 > taken {
                writeln!(out, "<text x=\"{x:.1}\" y=\"{}\"{squeeze}>{}</text>", BOTTOM + 18.0, Escaped(&label))?;
                taken = x + width / 2.0 + 8.0;
            }
        }
        let zero = self.y.share(0.0).filter(|share| (0.0..=1.0).contains(share)).map_or(BOTTOM, height);
        writeln!(out, "<path class=\"axis\" d=\"M{left} {zero:.1}H{RIGHT}\"/>")?;
        let [x_title, y_title] = [&chart.x_title, &chart.y_title].map(|title| Escaped(title.as_deref().unwrap_or("")));
        writeln!(out, "<text x=\"{}\" y=\"{}\">{x_title}</text>", self.across(0.5), HEIGHT - 8.0)?;
        writeln!(out, "<text transform=\"translate(14 {}) rotate(-90)\">{y_title}</text>", height(0.5))
    }

    fn write_series(&self, number: usize, extents: &Extents, out: &mut dyn Write) -> io::Result<()> {
        let (chart, series) = (self.chart, &self.chart.series[number]);
        let point = |index: usize| {
            let (foot, head) = extents[index]?;
            let foot = self.y.share(foot).map_or(BOTTOM, |share| height(share.clamp(0.0, 1.0)));
            Some((self.x_of(index, &series.x[index])?, foot, height(self.y.share(head)?)))
        };
        let points: Vec<_> = (0..extents.len()).map(point).collect();
        let is_joined = matches!(chart.kind, ChartKind::Line | ChartKind::Area);
        for run in points.split(Option::is_none).filter(|run| is_joined && !run.is_empty()) {
            let heads: String = run.iter().flatten().map(|(x, _, head)| format!("{x:.1},{head:.1} ")).collect();
            if chart.kind == ChartKind::Area {
                let feet: String =
                    run.iter().flatten().rev().map(|(x, foot, _)| format!("{x:.1},{foot:.1} ")).collect();
                writeln!(out, "<polygon points=\"{heads}{feet}\"/>")?;
            }
            writeln!(out, "<polyline points=\"{heads}\"/>")?;
        }
        if is_joined && !series.has_dots() {
            return Ok(());
        }
        let (place, places) = if chart.is_stacked { (0.0, 1.0) } else { (number as f64, chart.series.len() as f64) };
        let bar = self.band() * 0.72 / places;
        for (index, (x, foot, head)) in points.iter().enumerate().filter_map(|(index, point)| Some((index, (*point)?)))
        {
            let (tag, shape) = if chart.kind == ChartKind::Bar {
                let (x, y, tall) = (x + bar * (place - places / 2.0), head.min(foot), (head - foot).abs());
                ("rect", format!("x=\"{x:.1}\" y=\"{y:.1}\" width=\"{bar:.2}\" height=\"{tall:.1}\""))
            } else {
                ("circle", format!("cx=\"{x:.1}\" cy=\"{head:.1}\" r=\"3\""))
            };
            write_mark(self.speller, chart, (number, index), tag, &shape, out)?;
        }
        Ok(())
    }
}

fn height(share: f64) -> f64 {
    BOTTOM - share * (BOTTOM - TOP)
}

/// Each tick's place and text. A format too coarse to tell two ticks apart is not used.
pub fn tick_labels(speller: &Speller, axis: &Axis, format: &Option<String>) -> Vec<(f64, String)> {
    let labels = |format: Option<&str>| -> Vec<_> {
        let label =
            |&tick: &f64| Some((axis.share(tick)?, speller.figure(tick, Type::Number, format).trim().to_owned()));
        axis.ticks.iter().filter_map(label).collect()
    };
    let formatted = labels(format.as_deref());
    if formatted.windows(2).any(|pair| pair[0].1 == pair[1].1) { labels(None) } else { formatted }
}
