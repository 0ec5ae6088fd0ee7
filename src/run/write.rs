//! A run's results in each format.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Log, Run, Stage, Stopped};
use crate::diagnostic::Diagnostic;
use crate::exhibit::{self, Page};
use crate::ir::{NodeId, ValueId, cell};
use crate::{excel, files, output};

/// Where a screen or a page cuts a table that was not asked for by name, and what it leaves out of default exhibits.
const MOST_ROWS: usize = 1_000;
const MOST_DEFAULT_CELLS: usize = 20_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// The exhibits, for a terminal of this width.
    Text(usize),
    Csv,
    /// CSV in which no text can be taken for a formula.
    CsvFile,
    Json,
    Parquet,
    Html,
    Workbook,
}

/// Results that are ready to write, so that all that can still fail is the writing.
pub struct Document<'a> {
    run: &'a Run,
    format: Format,
    pages: Vec<Page>,
    values: Vec<ValueId>,
    workbook: Vec<u8>,
}

impl Format {
    /// The format that a file's extension names.
    pub fn of(path: &Path) -> Result<Self, Diagnostic> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match extension.as_str() {
            "xlsx" => Ok(Self::Workbook),
            "csv" => Ok(Self::CsvFile),
            "json" => Ok(Self::Json),
            "parquet" => Ok(Self::Parquet),
            "html" | "htm" => Ok(Self::Html),
            _ => Err(Diagnostic::error(format!("cannot tell what kind of file `{}` should be", path.display()))
                .hint("end its name in .xlsx, .csv, .json, .parquet or .html")),
        }
    }
}

impl Run {
    /// What a format shows, so that [`Run::compute`] can take it in the same pass as the results.
    pub fn needed_for(&self, format: Format) -> Vec<NodeId> {
        match format {
            Format::Text(_) | Format::Html => exhibit::needed(&self.instance, &self.page_request()),
            Format::Csv | Format::CsvFile | Format::Json | Format::Parquet => self.nodes_of(&self.listed_values()),
            Format::Workbook => Vec::new(),
        }
    }

    /// Writes the file whole or not at all, and never over an input.
    pub fn save(&mut self, path: &Path, format: Format, log: &mut Log) -> Result<(), Stopped> {
        self.job.refuse_as_output(path)?;
        let document = self.document(format, log)?;
        Ok(log.timed(Stage::Write, |messages| files::write_whole(path, |out| document.write(messages, out)))?)
    }

    /// Computes whatever the format still needs, and lays it out.
    pub fn document(&mut self, format: Format, log: &mut Log) -> Result<Document<'_>, Stopped> {
        self.evaluate(&self.needed_for(format), log)?;
        let (mut pages, mut values, mut workbook) = (Vec::new(), Vec::new(), Vec::new());
        log.timed(Stage::Write, |messages| {
            match format {
                Format::Text(_) | Format::Html => pages = exhibit::lay_out(&self.instance, &self.page_request())?,
                Format::Csv | Format::CsvFile | Format::Json | Format::Parquet => values = self.listed_values(),
                Format::Workbook => {
                    let written = self.workbook()?;
                    messages.extend(written.summary.notices);
                    workbook = written.bytes;
                }
            }
            Ok::<_, Diagnostic>(())
        })?;
        log.fallbacks.append(&mut self.instance.fallbacks);
        Ok(Document { run: self, format, pages, values, workbook })
    }

    pub fn workbook(&mut self) -> Result<excel::Workbook, Diagnostic> {
        let request = self.workbook_request()?;
        excel::write(&mut self.instance, &request)
    }

    pub fn workbook_request(&self) -> Result<excel::Request, Diagnostic> {
        Ok(excel::Request {
            engine: self.job.options.clone(),
            most_cells: self.most_cells,
            only: self.only.clone(),
            slice: self.slice.iter().flat_map(|(dim, labels)| self.each_label(dim, labels)).collect(),
            scenario: self.job.scenario.clone(),
            sources: self.job.fingerprints()?,
            ..excel::Request::default()
        })
    }

    /// `policy=7,12` names two labels, unless one label is spelt so.
    fn each_label(&self, name: &str, typed: &str) -> Vec<(String, String)> {
        let (instance, texts) = (&self.instance, self.instance.texts());
        let is_label = instance.program.dim_ids().filter(|&dim| instance.program[dim].name == name).any(|dim| {
            let labels = instance.labels(dim);
            cell::parse(typed, labels.ty, texts).is_some_and(|key| labels.find(key, texts).is_some())
        });
        let labels = if is_label { vec![typed] } else { typed.split(',').collect() };
        labels.into_iter().map(|label| (name.to_owned(), label.trim().to_owned())).collect()
    }

    fn page_request(&self) -> exhibit::Request {
        exhibit::Request {
            only: self.only.clone(),
            most_rows: self.only.is_none().then_some(MOST_ROWS),
            most_default_cells: self.only.is_none().then_some(MOST_DEFAULT_CELLS),
        }
    }
}

impl Document<'_> {
    pub fn write(&self, messages: &[Diagnostic], out: &mut (dyn Write + Send)) -> io::Result<()> {
        let instance = &self.run.instance;
        let out = &mut Interruptible { out, cancel: self.run.job.options.cancel.as_deref() };
        match self.format {
            Format::Text(width) => output::write_terminal(instance, &self.pages, width, out),
            Format::Html => {
                let explanations = self.run.explain.and_then(|explain| explain(self.run, &self.pages));
                output::write_html(instance, &self.pages, messages, explanations.as_ref(), out)
            }
            Format::Csv => output::write_csv(instance, &self.values, out),
            Format::CsvFile => output::write_csv_for_spreadsheet(instance, &self.values, out),
            Format::Json => output::write_json(instance, &self.values, out),
            #[cfg(feature = "parquet")]
            Format::Parquet => output::write_parquet(instance, &self.values, out),
            #[cfg(not(feature = "parquet"))]
            Format::Parquet => Err(io::Error::other("this build of tontine leaves out Parquet")),
            Format::Workbook => out.write_all(&self.workbook),
        }
    }
}

/// Fails once the run is cancelled, so that a half-written file is removed.
struct Interruptible<'a> {
    out: &'a mut (dyn Write + Send),
    cancel: Option<&'a AtomicBool>,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.cancel.is_some_and(|cancel| cancel.load(Ordering::Relaxed)) {
            return Err(io::Error::other("interrupted"));
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
