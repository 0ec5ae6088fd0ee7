//! A chart's series.

use super::naming::{node_title, value_format};
use super::sheet::Sheet;
use super::{Chart, Content, Piece, RowKind, Series};
use crate::ir::{DimId, NodeId, Op, cell, exhibit};

const HEIGHT_IN_ROWS: usize = 18;

/// Excel's own limit.
const MOST_SERIES: usize = 255;

/// Excel draws no more in one series.
const MOST_POINTS: usize = 32_000;

impl Sheet<'_> {
    /// The dimensions that give a series for each label.
    pub fn series_dims(&self, chart: &exhibit::Chart, per: &[DimId]) -> Vec<DimId> {
        let nodes = chart.series.iter().map(|&(node, _)| node).collect();
        self.unplaced(&[], nodes, &[&chart.along, per].concat())
    }

    pub fn write_chart(&mut self, chart: &exhibit::Chart, filter: Option<NodeId>, title: Vec<Piece>) {
        let (instance, program) = (self.instance, &self.instance.program);
        let (mut series, mut cut_series, mut cut_points) = (Vec::new(), 0, 0);
        for (index, (node, meta)) in chart.series.iter().enumerate() {
            let dims = self.unplaced(&[], vec![*node], &chart.along);
            for offset in self.passing(filter, &dims) {
                if series.len() == MOST_SERIES {
                    cut_series += 1;
                    continue;
                }
                instance.move_to(&dims, offset, &mut self.point);
                let name = match (node_title(program, *node, meta), self.describe(&dims)) {
                    (title, _) if dims.is_empty() => title,
                    (_, labels) if chart.series.len() == 1 => labels,
                    (title, labels) => format!("{title}: {labels}"),
                };
                let mut own = self.series(chart, *node, filter, name);
                own.is_base = chart.has_base && index == 0;
                cut_points += own.x.len().saturating_sub(MOST_POINTS);
                own.x.truncate(MOST_POINTS);
                own.y.truncate(MOST_POINTS);
                series.extend(Some(own).filter(|own| !own.y.is_empty()));
            }
        }
        let (first, meta) = &chart.series[0];
        let only_title = (chart.series.len() == 1).then(|| node_title(program, *first, meta));
        let bars = series.iter().map(|series| series.x.len()).max().filter(|_| chart.is_horizontal);
        let height_in_rows = bars.map_or(HEIGHT_IN_ROWS, |bars| (bars * 3 / 2 + 7).clamp(12, 3 * HEIGHT_IN_ROWS));
        let x_title = (!chart.is_horizontal).then(|| node_title(program, chart.x, &Default::default()));
        let chart = Chart {
            kind: chart.kind,
            title: (!title.is_empty()).then(|| self.spell(title)),
            row: self.page.rows.len(),
            height_in_rows,
            x_title: chart.x_title.clone().or(x_title),
            y_title: chart.y_title.clone().or(only_title),
            x_format: value_format(instance, chart.x),
            y_format: meta.format.clone().or_else(|| value_format(instance, *first)),
            is_stacked: chart.is_stacked,
            is_horizontal: chart.is_horizontal,
            is_x_logarithmic: chart.is_x_logarithmic,
            is_y_logarithmic: chart.is_y_logarithmic,
            series,
        };
        self.page.charts.push(chart);
        for _ in 0..height_in_rows {
            self.push(RowKind::ChartSpace);
        }
        for (count, noun) in [(cut_series, "more line"), (cut_points, "more point")] {
            if count > 0 {
                self.note_cut(count, noun);
            }
        }
    }

    fn series(&mut self, chart: &exhibit::Chart, node: NodeId, filter: Option<NodeId>, name: String) -> Series {
        let (is_scatter, point) = (chart.kind == exhibit::ChartKind::Scatter, self.point.clone());
        // All series share the axis, which has a place for every point that any of them has.
        let offsets = self.passing(filter, &chart.along);
        self.point = point;
        let mut series = Series { name, is_base: false, x: Vec::new(), y: Vec::new() };
        for offset in offsets {
            self.instance.move_to(&chart.along, offset, &mut self.point);
            // A spreadsheet would draw a blank as 0.
            let is_gap =
                [node, chart.x].iter().any(|&node| cell::is_blank(self.read(node))) || self.hides(filter, node, chart);
            if is_gap && is_scatter {
                continue;
            }
            series.x.push(match self.instance.program[chart.x].op {
                Op::Label(dim) if is_scatter => Content::Label { dim, position: self.point[dim] },
                Op::Label(dim) => self.label(dim).content,
                _ => Content::Value { node: chart.x, offset: self.offset(chart.x) },
            });
            series.y.push(if is_gap { Content::Empty } else { Content::Value { node, offset: self.offset(node) } });
        }
        while series.y.pop_if(|last| *last == Content::Empty).is_some() {}
        series
    }

    fn hides(&self, filter: Option<NodeId>, node: NodeId, chart: &exhibit::Chart) -> bool {
        let program = &self.instance.program;
        let placed = program[node].shape.with(&chart.along).with(&self.fixed);
        filter.is_some_and(|filter| program[filter].shape.is_within(&placed) && !self.holds(filter))
    }
}
