//! Native charts, whose series are ranges of the workbook.

use rust_xlsxwriter::{
    Chart as Native, ChartAxis, ChartAxisLabelPosition, ChartFont, ChartFormat, ChartLegendPosition, ChartLine,
    ChartMarker, ChartMarkerType, ChartRange, ChartSeries, ChartSolidFill, ChartType,
};

use super::canvas::{Canvas, Painted, ROW_HEIGHT};
use crate::excel::chart_data::range_of;
use crate::excel::exhibited::FIRST_PAGE;
use crate::exhibit::{Chart, ChartKind, Content, Page, Series};
use crate::ir::{Type, cell};
use crate::xlsx::Area;

/// In pixels. It is no wider than a page's prose.
const WIDTH: u32 = 615;
const PIXELS_PER_POINT: f64 = 4.0 / 3.0;
const BAR_GAP: u16 = 40;
const GRID_COLOUR: u32 = 0xE3_E6EB;

impl Canvas<'_, '_> {
    pub fn charts(&mut self, page: &Page) -> Painted {
        for chart in &page.charts {
            let mut native = Native::new(self.chart_type(chart));
            let (mut count, legend, mut unlisted) = (0, chart.legend(), Vec::new());
            for (index, (series, colour)) in chart.series.iter().zip(chart.colours()).enumerate() {
                if let (Some(x), Some(y)) = (self.chart_range(&series.x), self.chart_range(&series.y)) {
                    // LibreOffice miscounts the entries taken out of a legend of bars, so a base has a blank one.
                    let name = as_text(if series.is_base { " " } else { &series.name });
                    let added = native.add_series().set_name(&name).set_categories(&x).set_values(&y);
                    match colour {
                        Some(colour) => draw(added, chart, series.has_dots(), colour),
                        None => _ = added.set_format(ChartFormat::new().set_no_fill().set_no_border()).set_gap(BAR_GAP),
                    }
                    unlisted.extend((!series.is_base && !legend.contains(&index)).then_some(count));
                    count += 1;
                }
            }
            if count > 0 {
                self.label(&mut native, chart);
                native.legend().delete_entries(&unlisted);
                native
                    .set_width(WIDTH)
                    .set_height((chart.height_in_rows as f64 * ROW_HEIGHT * PIXELS_PER_POINT) as u32 - 4);
                self.sheet.insert_chart_with_offset(chart.row as u32, 0, &native, 2, 2)?;
            }
        }
        Ok(())
    }

    /// Excel spaces a line's points evenly, so one whose `x` is not so spaced is a scatter with lines.
    fn chart_type(&self, chart: &Chart) -> ChartType {
        let speller = &self.painter.speller;
        let number =
            |x: &Content| speller.number(x).filter(|_| speller.cell(x).is_some_and(|(_, ty)| ty != Type::Period));
        let is_uneven = |x: &[Content]| {
            let steps: Option<Vec<_>> = x.windows(2).map(|pair| Some(number(&pair[1])? - number(&pair[0])?)).collect();
            steps.is_some_and(|steps| steps.iter().any(|step| (step - steps[0]).abs() > cell::NEAR.sqrt() * step.abs()))
        };
        match (chart.kind, chart.is_stacked) {
            (ChartKind::Line, _)
                if chart.is_x_logarithmic || chart.series.iter().any(|series| is_uneven(&series.x)) =>
            {
                ChartType::ScatterStraightWithMarkers
            }
            (ChartKind::Line, _) => ChartType::Line,
            (ChartKind::Scatter, _) => ChartType::Scatter,
            (ChartKind::Bar, false) if chart.is_horizontal => ChartType::Bar,
            (ChartKind::Bar, true) if chart.is_horizontal => ChartType::BarStacked,
            (ChartKind::Bar, false) => ChartType::Column,
            (ChartKind::Bar, true) => ChartType::ColumnStacked,
            (ChartKind::Area, false) => ChartType::Area,
            (ChartKind::Area, true) => ChartType::AreaStacked,
        }
    }

    fn chart_range(&self, run: &[Content]) -> Option<ChartRange> {
        let book = self.painter.book;
        let (page, Area { first, last }) = range_of(book.pages, run)?;
        let sheet = &book.sheets[FIRST_PAGE + page];
        Some(ChartRange::new_from_range(sheet, first.row, first.column as u16, last.row, last.column as u16))
    }

    /// Whether the bars all have this sign and like lengths, so that a spreadsheet would cut off their feet.
    /// Other axes reach 0 by themselves, and stay free to follow a figure that changes its sign.
    fn needs_zero(&self, chart: &Chart, sign: f64) -> bool {
        let figures = |series: &[Series]| -> Vec<f64> {
            let numbers = series.iter().flat_map(|series| &series.y).filter_map(|y| self.painter.speller.number(y));
            numbers.map(|number| number * sign).collect()
        };
        let (all, lowest) =
            (figures(&chart.series), &chart.series[..if chart.is_stacked { 1 } else { chart.series.len() }]);
        let greatest = all.iter().copied().fold(0.0, f64::max);
        matches!(chart.kind, ChartKind::Bar | ChartKind::Area)
            && !chart.is_y_logarithmic
            && !lowest[0].is_base
            && all.iter().all(|&figure| figure >= 0.0)
            && figures(lowest).iter().all(|&figure| figure > greatest / 2.0)
    }

    fn label(&self, native: &mut Native, chart: &Chart) {
        let mut font = ChartFont::new();
        font.set_size(9).unset_bold();
        font.set_name(self.painter.looks.font());
        match &chart.title {
            Some(title) => {
                let mut heading = font.clone();
                heading.set_size(11).set_bold().set_color(self.painter.looks.heading_colour());
                native.set_alt_text(as_text(title)).title().set_name(&as_text(title)).set_font(&heading)
            }
            None => native.title().set_hidden(),
        };
        match chart.series.len() {
            1 => native.legend().set_hidden(),
            _ => native.legend().set_position(ChartLegendPosition::Bottom).set_font(&font),
        };
        let categories = if chart.is_horizontal { native.y_axis().set_reverse() } else { native.x_axis() };
        label_axis(categories, &chart.x_title, &chart.x_format, chart.is_x_logarithmic, &font);
        categories.set_major_gridlines(false);
        let interval = label_interval(chart.series.iter().map(|series| series.x.len()).max().unwrap_or(0));
        if interval > 1 && !chart.is_horizontal {
            categories.set_label_interval(interval).set_tick_interval(interval);
        }
        let figures = if chart.is_horizontal { native.x_axis() } else { native.y_axis() };
        label_axis(figures, &chart.y_title, &chart.y_format, chart.is_y_logarithmic, &font);
        figures.set_major_gridlines(true).set_major_gridlines_line(ChartLine::new().set_color(GRID_COLOUR));
        if self.needs_zero(chart, 1.0) {
            figures.set_min(0);
        } else if self.needs_zero(chart, -1.0) {
            figures.set_max(0);
        }
        if chart.is_horizontal {
            // The first bar is at the top, and the figures stay at the foot.
            figures.set_label_position(ChartAxisLabelPosition::High);
        }
        native.chart_area().set_format(ChartFormat::new().set_no_border());
    }
}

/// A round number of points from one label to the next, which leaves them room.
fn label_interval(points: usize) -> u16 {
    const MOST_LABELS: usize = 20;
    let mut round = [1, 10, 100, 1000].into_iter().flat_map(|power| [power, 2 * power, 5 * power]);
    round.find(|&interval| points <= MOST_LABELS * usize::from(interval)).unwrap_or(1)
}

fn label_axis(
    axis: &mut ChartAxis,
    title: &Option<String>,
    format: &Option<String>,
    is_logarithmic: bool,
    font: &ChartFont,
) {
    // Labels stay at the edge when there are negative figures.
    axis.set_font(font).set_label_position(ChartAxisLabelPosition::Low);
    if let Some(title) = title {
        axis.set_name(&as_text(title)).set_name_font(font);
    }
    if let Some(format) = format {
        axis.set_num_format(format);
    }
    if is_logarithmic {
        axis.set_log_base(10);
    }
}

fn draw(series: &mut ChartSeries, chart: &Chart, has_dots: bool, colour: u32) {
    let fill = |transparency| {
        ChartFormat::new()
            .set_solid_fill(ChartSolidFill::new().set_color(colour).set_transparency(transparency))
            .set_no_border()
            .clone()
    };
    let mut dot = ChartMarker::new();
    dot.set_type(ChartMarkerType::Circle).set_size(5).set_format(&mut fill(0));
    match chart.kind {
        ChartKind::Bar => series.set_format(&mut fill(0)).set_gap(BAR_GAP),
        ChartKind::Area => series.set_format(&mut fill(if chart.is_stacked { 20 } else { 50 })),
        ChartKind::Scatter => series.set_marker(&dot),
        ChartKind::Line => series
            .set_format(ChartLine::new().set_color(colour).set_width(1.75))
            .set_marker(if has_dots { &dot } else { dot.set_none() }),
    };
}

/// The writer would take a name such as `=[x]` or `Sheet!A1` for a reference.
fn as_text(name: &str) -> String {
    let name = name.replace(char::is_control, " ").replace('!', "!\u{200B}");
    if name.starts_with('=') { format!(" {name}") } else { name }
}
