//! Findings as a small model of their own, so that the usual writers print them and draw their charts.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use serde_json::{Value, json};

use super::Figure;
use crate::diagnostic::Place;
use crate::excel;
use crate::files::{Location, write_whole};
use crate::ir::{BLANK, Column, Dataset, Scalar, Table, TableOrigin, Type, cell};
use crate::model;
use crate::run::{Format, Job, Log, Run, Stopped};

/// Amounts in whole units and anything smaller to four places, for a column that holds both.
pub const MIXED_FORMAT: &str = "[>=1000]#,##0;[<=-1000]-#,##0;0.0000";

pub struct Report {
    model: Value,
    dataset: Dataset,
}

/// A table's key or column: its name, what the model says of it, and its cells, which are all of one kind or blank.
pub struct Field(pub String, pub Value, pub Vec<Figure>);

#[derive(Debug)]
struct Computed;

impl TableOrigin for Computed {
    fn name(&self) -> String {
        "runs of the model".into()
    }

    fn place(&self, _: usize, _: Option<&str>) -> Place {
        Place::Nowhere
    }
}

impl Field {
    pub fn numbers(name: &str, meta: Value, numbers: impl IntoIterator<Item = Option<f64>>) -> Self {
        Self(
            name.into(),
            meta,
            numbers.into_iter().map(|number| number.map_or(Figure::Blank, Figure::Number)).collect(),
        )
    }

    pub fn texts(name: &str, label: &str, texts: impl IntoIterator<Item = String>) -> Self {
        Self(name.into(), json!({"label": label}), texts.into_iter().map(Figure::Text).collect())
    }
}

impl Report {
    pub fn new(title: &str) -> Self {
        Self { model: json!({"title": title}), dataset: Dataset::default() }
    }

    pub fn number(&mut self, name: &str, number: f64, format: &str) {
        self.declare("inputs", name, json!({"value": number, "format": format}));
        self.dataset.scalars.insert(name.into(), Scalar { ty: Type::Number, cell: number, place: Place::Nowhere });
    }

    /// A table whose rows are numbered along the dimension `name`, and are shown by these captions.
    pub fn rows(&mut self, name: &str, heading: &str, captions: Vec<String>, mut columns: Vec<Field>) {
        let key = Field::numbers(name, json!({"label": heading}), (1..=captions.len()).map(|row| Some(row as f64)));
        columns.insert(0, Field::texts(&format!("{name}_title"), heading, captions));
        self.table(&format!("{name}_table"), vec![key], columns);
    }

    pub fn table(&mut self, name: &str, keys: Vec<Field>, columns: Vec<Field>) {
        self.model["tables"][name] = json!({"by": keys.iter().map(|key| key.0.as_str()).collect::<Vec<_>>()});
        for Field(key, meta, _) in keys.iter().filter(|key| !key.1.is_null()) {
            self.model["dimensions"][key] = meta.clone();
        }
        for Field(column, meta, _) in &columns {
            self.model["tables"][name]["columns"][column] = meta.clone();
            self.model["tables"][name]["columns"][column]["optional"] = true.into();
        }
        let [keys, columns] =
            [keys, columns].map(|fields| fields.iter().map(|field| self.column(field)).collect::<Vec<_>>());
        let table = Table { rows: columns[0].cells.len(), keys, columns, origin: Arc::new(Computed) };
        self.dataset.tables.insert(name.into(), table);
    }

    fn column(&self, Field(name, _, figures): &Field) -> Column {
        let is_numeric =
            figures.iter().all(|figure| matches!(figure, Figure::Number(_) | Figure::Blank | Figure::Error(_)));
        let to_cell = |figure: &Figure| match figure {
            Figure::Blank => BLANK,
            Figure::Error(spelling) => cell::ErrorKind::parse(spelling).map_or(BLANK, cell::ErrorKind::cell),
            Figure::Number(number) if is_numeric => *number,
            other => self.dataset.texts.intern(&other.spelt()),
        };
        let ty = if is_numeric { Type::Number } else { Type::Text };
        Column { name: name.clone(), ty, cells: Arc::new(figures.iter().map(to_cell).collect()), stray_text: None }
    }

    /// Adds to a section of the model, such as `formulas`.
    pub fn declare(&mut self, section: &str, name: &str, definition: impl Into<Value>) {
        self.model[section][name] = definition.into();
    }

    pub fn sheet(&mut self, name: &str, title: &str, subtitles: &[String], mut blocks: Vec<Value>) {
        for table in blocks.iter_mut().filter(|block| block.get("chart").is_none() && block.get("show").is_some()) {
            table["numbers"] = "none".into();
        }
        let subtitles: Vec<_> = subtitles.iter().map(|subtitle| prose(subtitle)).collect();
        self.declare("exhibits", name, json!({"title": prose(title), "subtitle": subtitles, "blocks": blocks}));
    }

    /// `about` are the runs that it reports on. It takes the last one's style, and a workbook cites their files.
    pub fn save(self, about: &[&Job], path: &Path, format: Format, log: &mut Log) -> Result<(), Stopped> {
        let mut run = self.bind(about, log)?;
        if format != Format::Workbook {
            return run.save(path, format, log);
        }
        let mut sources = Vec::<excel::Fingerprint>::new();
        for job in about {
            for source in job.fingerprints()? {
                if !sources.iter().any(|known| (&known.name, &known.sha256) == (&source.name, &source.sha256)) {
                    sources.push(source);
                }
            }
        }
        let workbook = excel::write(&mut run.instance, &excel::Request { sources, ..Default::default() })?;
        Ok(write_whole(path, |out| out.write_all(&workbook.bytes))?)
    }

    pub fn bind(self, about: &[&Job], log: &mut Log) -> Result<Run, Stopped> {
        let (text, mut own) = (format!("{:#}", self.model), Log::default());
        let mut job = Job::read(Default::default(), &Default::default(), &mut own);
        let run =
            model::load_text(&text, &Location::Bundled("report".into()), &mut own.messages).ok_or(Stopped::LOGGED);
        let run = run.and_then(|declarations| {
            (job.declarations, job.dataset) = (declarations, self.dataset);
            job.declarations.style = about.last().map(|job| job.declarations.style.clone()).unwrap_or_default();
            job.bind(&mut own)
        });
        if run.is_err() {
            log.messages.append(&mut own.messages);
        }
        run
    }
}

/// Text that stays text where an exhibit would take `{{` for the start of a formula.
pub fn prose(text: &str) -> String {
    text.replace("{{", "{\u{200B}{\u{200B}")
}
