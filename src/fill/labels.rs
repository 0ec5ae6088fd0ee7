//! The template's own labels, to the left of a range and above it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::edits::Sheet;
use crate::data::{Conventions, Raw, Subject, Survey, plain_name};
use crate::diagnostic::Place;
use crate::engine::Instance;
use crate::ir::{DimId, Type, calendar, cell};
use crate::xlsx::formula::{DOWN, Point, Value};

/// How far from a range its labels may stand, and how many empty rows or columns may lie between.
const FURTHEST: i64 = 64;
const WIDEST_GAP: usize = 2;

const EXCLUDING: [&str; 11] =
    ["before", "after", "pre", "post", "under", "over", "below", "above", "than", "excluding", "except"];

/// The cells of one column beside a range's rows, or of one row above its columns.
#[derive(Clone)]
pub struct Line {
    pub cells: Vec<(Point, Option<Value>)>,
    /// What stands before the first of them.
    pub header: String,
}

/// A line read as the labels of a dimension.
#[derive(Clone)]
pub struct Match {
    pub line: Line,
    pub positions: Vec<Option<usize>>,
    /// How many different labels it has.
    pub found: usize,
    pub is_named: bool,
}

/// The lines beside these rows (for `DOWN`) or columns, before the column or row `edge`; the nearest first.
pub fn lines(sheet: &Sheet, direction: usize, places: &[i64], edge: i64) -> Vec<Line> {
    let point = |place: i64, beside: i64| if direction == DOWN { [place, beside] } else { [beside, place] };
    let (mut lines, mut gap) = (Vec::new(), 0);
    for beside in (0.max(edge - FURTHEST)..edge).rev() {
        let cells: Vec<_> =
            places.iter().map(|&place| (point(place, beside), sheet.label(point(place, beside)))).collect();
        let is_empty = cells.iter().all(|(_, value)| value.is_none());
        gap = if is_empty && !cells.iter().any(|&(at, _)| sheet.is_target(at)) { gap + 1 } else { 0 };
        if gap > WIDEST_GAP && !lines.is_empty() {
            break;
        }
        let header = places.first().and_then(|&first| sheet.label(point(first - 1, beside)));
        lines.extend(
            (!is_empty)
                .then(|| Line { cells, header: header.as_ref().and_then(Value::text).unwrap_or_default().into() }),
        );
    }
    lines
}

/// Finds a dimension's labels as people write them.
pub struct Finder<'a> {
    instance: &'a Instance,
    dim: DimId,
    epoch: f64,
    by_plain_name: FxHashMap<String, Option<usize>>,
}

impl<'a> Finder<'a> {
    pub fn new(instance: &'a Instance, dim: DimId, epoch: f64) -> Self {
        let (labels, mut by_plain_name) = (instance.labels(dim), FxHashMap::default());
        for position in (0..labels.len()).filter(|_| labels.ty == Type::Text) {
            let name = plain_name(&labels.spell(position, instance.texts()));
            by_plain_name.entry(name).and_modify(|shared| *shared = None).or_insert(Some(position));
        }
        Self { instance, dim, epoch, by_plain_name }
    }

    /// The lines that hold at least half of the labels that they could; the best first, and of equals the outermost.
    pub fn matches(&self, lines: &[Line]) -> Vec<Match> {
        let read = |line: &Line| {
            let positions: Vec<_> = line.cells.iter().map(|(_, value)| self.position(value.as_ref()?)).collect();
            let found = positions.iter().flatten().collect::<FxHashSet<_>>().len();
            let most =
                line.cells.iter().filter(|(_, value)| value.is_some()).count().min(self.instance.length(self.dim));
            let is_named = plain_name(&line.header) == plain_name(&self.instance.program[self.dim].name);
            (is_named || (found > 0 && found * 2 >= most)).then(|| Match {
                line: line.clone(),
                positions,
                found,
                is_named,
            })
        };
        let mut matches: Vec<Match> = lines.iter().rev().filter_map(read).filter(|found| found.found > 0).collect();
        matches.sort_by_key(|found| std::cmp::Reverse((found.is_named, found.found)));
        matches
    }

    pub fn position(&self, value: &Value) -> Option<usize> {
        let (labels, texts) = (self.instance.labels(self.dim), self.instance.texts());
        let find = |key: f64| labels.find(key, texts);
        match (value, labels.ty) {
            (&Value::Number(number), Type::Text) => find(texts.intern(&cell::spell_number(number))),
            (Value::Text(text), Type::Text) => find(texts.intern(text)).or_else(|| {
                *self
                    .by_plain_name
                    .get(&plain_name(text))
                    .filter(|_| text.starts_with(char::is_alphanumeric) && text.ends_with(char::is_alphanumeric))?
            }),
            (&Value::Number(number), Type::Date) => find(number + self.epoch),
            // A spreadsheet turns `Jan 2020` into a date.
            (&Value::Number(number), Type::Period) => find(number).or_else(|| {
                let (year, month, _) = calendar::civil((number.clamp(0.0, calendar::LAST_DAY) + self.epoch) as i64);
                find((year * 100 + month) as f64).or_else(|| find((year * 10 + (month + 2) / 3) as f64))
            }),
            (&Value::Number(number), Type::Number) => find(number),
            (&Value::Boolean(truth), Type::Boolean) => find(cell::boolean(truth)),
            // `AY 2020` and `12 months`.
            (Value::Text(text), _) => self.read(text).or_else(|| self.read(without_caption(text)?)).and_then(find),
            _ => None,
        }
    }

    fn read(&self, text: &str) -> Option<f64> {
        let (raw, ty) = (Raw::of([text]), self.instance.labels(self.dim).ty);
        let subject =
            Subject { name: "", ty, is_key: true, is_optional: false, has_gaps: false, place: &|_| Place::Nowhere };
        let survey = Survey::of(&raw);
        raw.settle(&survey, &subject, &Conventions::default(), self.instance.texts(), &mut Vec::new())
            .map(|column| column.cells[0])
    }
}

/// The figure in `AY 2020` or `12 months`. `None` for `Before 2020`, which is anything but 2020.
fn without_caption(text: &str) -> Option<&str> {
    let is_wording = |c: char| c.is_alphabetic() || c == ' ';
    let before = text[..text.len() - text.trim_start_matches(is_wording).len()].to_lowercase();
    let excludes = before.contains("prior to") || before.split(' ').any(|word| EXCLUDING.contains(&word));
    (!excludes).then(|| text.trim_matches(is_wording))
}

impl Line {
    /// Whether it holds nothing but years.
    pub fn has_years(&self) -> bool {
        let is_year =
            |value: &Value| value.number().is_some_and(|year| year.fract() == 0.0 && (1800.0..2300.0).contains(&year));
        self.cells.iter().filter_map(|(_, value)| value.as_ref()).all(is_year)
    }
}
