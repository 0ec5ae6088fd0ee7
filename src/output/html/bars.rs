//! Bars that lie on their sides, which leaves room for long labels.

use std::io::{self, Write};

use super::Escaped;
use super::axis::Axis;
use super::chart::{CHARACTER_WIDTH, Extents, RIGHT, WIDTH, tick_labels, write_mark};
use crate::exhibit::{Chart, Speller};

const BAND: f64 = 28.0;
const MARGIN: f64 = 44.0;
const MOST_CHARACTERS: usize = 48;

/// The `svg` element, but for its end.
pub fn write(speller: &Speller, chart: &Chart, extents: &[Extents], out: &mut dyn Write) -> io::Result<()> {
    let categories = chart.series.iter().map(|series| &series.x[..]).max_by_key(|x| x.len()).unwrap_or(&[]);
    let labels: Vec<String> =
        categories.iter().map(|x| shortened(speller.spell(x, chart.x_format.as_deref()))).collect();
    let left = 12.0 + CHARACTER_WIDTH * labels.iter().map(|label| label.chars().count()).max().unwrap_or(0) as f64;
    let heads = extents.iter().flatten().flatten().map(|&(_, head)| head);
    let axis = Axis::covering(heads.chain([0.0]), chart.is_y_logarithmic, false);
    let across = |share: f64| left + share.clamp(0.0, 1.0) * (RIGHT - 12.0 - left);
    let (bottom, title) = (BAND * labels.len() as f64, Escaped(chart.title.as_deref().unwrap_or("")));
    writeln!(out, "<svg viewBox=\"0 0 {WIDTH} {}\" role=\"img\" aria-label=\"Chart {title}\">", bottom + MARGIN)?;
    let mut taken = f64::NEG_INFINITY;
    for (share, label) in tick_labels(speller, &axis, &chart.y_format) {
        let (x, half) = (across(share), CHARACTER_WIDTH * label.chars().count() as f64 / 2.0);
        write!(out, "<path class=\"grid\" d=\"M{x:.1} 0V{bottom}\"/>")?;
        if x - half > taken {
            writeln!(out, "<text x=\"{x:.1}\" y=\"{}\">{}</text>", bottom + 16.0, Escaped(&label))?;
            taken = x + half;
        }
    }
    for (index, label) in labels.iter().enumerate() {
        let y = BAND * (index as f64 + 0.5) + 4.0;
        writeln!(out, "<text x=\"{:.1}\" y=\"{y}\" text-anchor=\"end\">{}</text>", left - 8.0, Escaped(label))?;
    }
    let y_title = Escaped(chart.y_title.as_deref().unwrap_or(""));
    writeln!(out, "<text x=\"{:.1}\" y=\"{}\">{y_title}</text>", across(0.5), bottom + MARGIN - 8.0)?;
    for (number, colour) in chart.colours().into_iter().enumerate() {
        let Some(colour) = colour else { continue };
        writeln!(out, "<g class=\"series\" color=\"#{colour:06x}\">")?;
        let (place, places) = if chart.is_stacked { (0.0, 1.0) } else { (number as f64, chart.series.len() as f64) };
        let thick = BAND * 0.72 / places;
        for (index, extent) in extents[number].iter().enumerate() {
            let Some((foot, Some(head))) = extent.map(|(foot, head)| (axis.share(foot), axis.share(head))) else {
                continue;
            };
            let (foot, head) = (across(foot.unwrap_or(0.0)), across(head));
            let (x, y) = (foot.min(head), BAND * (index as f64 + 0.5) + thick * (place - places / 2.0));
            let shape = format!("x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{thick:.2}\"", (head - foot).abs());
            write_mark(speller, chart, (number, index), "rect", &shape, out)?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "<path class=\"axis\" d=\"M{:.1} 0V{bottom}\"/>", across(axis.share(0.0).unwrap_or(0.0)))
}

fn shortened(label: String) -> String {
    match label.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    }
}
