//! Tells a file's format from its bytes, and finds the table in it.

use std::sync::Arc;

use super::delimited::{DELIMITERS, Delimited};
use super::frame::{Frame, FrameGrid};
use super::grid::{Grid, Mark};
use super::header::{self, Layout, Miss};
use super::request::{Request, plain_name};
use super::workbook::Workbook;
use super::xtbml;
use crate::diagnostic::words::listed;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::files::{Location, decode};
use crate::xlsx::{Area, split_sheet};

/// A grid in which the table's header has been found.
pub struct Opened {
    pub(super) grid: Arc<dyn Grid>,
    pub(super) layout: Layout,
}

/// A part of a file. Without a `range`, `sheet` may also be a range, a defined name or a named table.
#[derive(Debug, Clone, Default)]
pub struct Selection {
    pub sheet: Option<String>,
    pub range: Option<String>,
}

type Errors = Vec<Diagnostic>;

impl Opened {
    pub fn file(location: &Location, selection: &Selection, request: &Request) -> Result<Self, Errors> {
        let name = location.to_string();
        let unreadable =
            |why: String| vec![Diagnostic::error(format!("cannot read `{name}`: {why}")).at(request.place.clone())];
        if matches!(location, Location::Disk(path) if path.metadata().is_ok_and(|file| file.len() > u64::from(Mark::MAX) / 2))
        {
            return Err(unreadable(
                "it is larger than the limit of 2 GB; split it, and name the parts with a pattern".into(),
            ));
        }
        let bytes = location.read().map_err(|error| vec![error.at(request.place.clone())])?.into_owned();
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Self::in_workbook(Workbook::open(&name, &bytes).map_err(unreadable)?, &name, selection, request);
        }
        if bytes.starts_with(b"PAR1") && (bytes.ends_with(b"PAR1") || bytes.contains(&0)) {
            #[cfg(feature = "parquet")]
            return Self::frame(name.clone(), super::parquet::read(bytes, request).map_err(unreadable)?, request);
            #[cfg(not(feature = "parquet"))]
            return Err(unreadable("this build does not have the feature `parquet`".into()));
        }
        let text = decode(bytes).filter(|text| text.len() < Mark::MAX as usize);
        let text = text.ok_or_else(|| unreadable("it is not text, a workbook or a Parquet file".into()))?;
        if xtbml::is_it(&text) {
            let (frame, remark) = xtbml::read(&text, selection.sheet.as_deref(), request).map_err(unreadable)?;
            let mut opened = Self::frame(name.clone(), frame, request)?;
            opened.layout.remarks.extend(remark.map(|remark| Diagnostic::notice(format!("{name}: {remark}"))));
            return Ok(opened);
        }
        if let Some(part) = selection.sheet.as_ref().or(selection.range.as_ref()) {
            return Err(unreadable(format!("it is not a workbook, so it has no `{part}`")));
        }
        Self::text(&Span::whole(&Source::new(name.clone(), text)), request)
    }

    pub fn frame(name: String, frame: Frame, request: &Request) -> Result<Self, Errors> {
        let grid = FrameGrid::new(name.clone(), frame)
            .map_err(|why| vec![Diagnostic::error(format!("cannot read {name}: {why}"))])?;
        Self::grid(grid, request).map_err(|miss| miss.errors)
    }

    /// Its delimiter is the one under which the header is best found.
    pub fn text(span: &Span, request: &Request) -> Result<Self, Errors> {
        let start = &span.text().as_bytes()[..span.text().len().min(1 << 16)];
        let mut delimiters: Vec<u8> = DELIMITERS.into_iter().filter(|delimiter| start.contains(delimiter)).collect();
        // With a line feed for a delimiter, each line is one field.
        if delimiters.is_empty() || request.fields.iter().filter(|wanted| wanted.is_required()).count() <= 1 {
            delimiters.insert(0, b'\n');
        }
        let attempts =
            delimiters.into_iter().map(|delimiter| Self::grid(Delimited { span: span.clone(), delimiter }, request));
        let merit = |attempt: &Result<Self, Miss>| match attempt {
            Ok(Self { layout, .. }) => (layout.matched() > 0, layout.matched(), layout.headers.len()),
            Err(miss) => (false, miss.matched, miss.width),
        };
        let best = attempts.rev().max_by_key(merit).ok_or_else(Vec::new)?;
        best.map_err(|miss| miss.errors)
    }

    fn grid(grid: impl Grid + 'static, request: &Request) -> Result<Self, Miss> {
        header::find(&grid, request).map(|layout| Self { grid: Arc::new(grid), layout })
    }

    fn in_workbook(mut book: Workbook, file: &str, selection: &Selection, request: &Request) -> Result<Self, Errors> {
        let error = |message: String| Diagnostic::error(message).at(request.place.clone());
        let candidates =
            candidates(&book, selection, &request.table).map_err(|part| {
                let names = || book.sheets.iter().chain(book.ranges.iter().map(|(name, ..)| name));
                let error = error(format!("`{file}` has no sheet, table or range `{part}`")).suggest(&part, names());
                vec![error.note(format!(
                    "its sheets are {}",
                    listed(book.sheets.iter().map(|sheet| format!("`{sheet}`")), 12)
                ))]
            })?;
        let (mut hits, mut nearest) = (Vec::new(), None::<Miss>);
        for (name, area) in &candidates {
            let sheet = book.sheet(name, *area).map_err(|why| vec![error(format!("cannot read `{file}`: {why}"))])?;
            match Self::grid(sheet, request) {
                Ok(opened) => hits.push((name, opened)),
                Err(miss) => {
                    nearest = nearest
                        .filter(|nearest| (nearest.matched, nearest.width) >= (miss.matched, miss.width))
                        .or(Some(miss))
                }
            }
        }
        if hits.len() > 1 {
            let sheets = listed(hits.iter().map(|(name, _)| format!("`{name}`")), 6);
            let hint = format!("name one, as `{file}#{0}` or with `sheet: {0}`", hits[0].0);
            return Err(vec![
                error(format!("`{}` could be on the sheets {sheets} of `{file}`", request.table)).hint(hint),
            ]);
        }
        let empty = || vec![error(format!("`{file}` has no sheets"))];
        let (name, mut opened) = hits.pop().ok_or_else(|| nearest.map_or_else(empty, |miss| miss.errors))?;
        let remark =
            (candidates.len() > 1).then(|| format!("{file}: `{}` is read from the sheet `{name}`", request.table));
        opened.layout.remarks.extend(remark.map(Diagnostic::notice));
        Ok(opened)
    }
}

/// Where in a workbook the table may be. The error is the name that the workbook lacks.
fn candidates(book: &Workbook, selection: &Selection, table: &str) -> Result<Vec<(String, Area)>, String> {
    let sheet = |name: &str| {
        let similar = || book.sheets.iter().find(|sheet| sheet.trim().to_lowercase() == name.trim().to_lowercase());
        book.sheets.iter().find(|sheet| *sheet == name).or_else(similar).cloned()
    };
    let range = |name: &str, on: Option<String>| {
        let named = book
            .ranges
            .iter()
            .filter(|(other, sheet, _)| other.eq_ignore_ascii_case(name) && on.as_ref().is_none_or(|on| on == sheet));
        let named: Vec<_> = named.map(|(_, sheet, area)| (sheet.clone(), *area)).collect();
        let (own, cells) = split_sheet(name);
        let plain = || {
            let sheets = if let Some(own) = &own {
                vec![sheet(own)?]
            } else {
                on.clone().map_or_else(|| book.sheets.clone(), |on| vec![on])
            };
            Area::parse(cells)
                .filter(|_| cells.contains(':'))
                .map(|area| sheets.into_iter().map(|sheet| (sheet, area)).collect())
        };
        if named.is_empty() { plain().ok_or_else(|| name.to_owned()) } else { Ok(named) }
    };
    let whole = |sheet: &String| (sheet.clone(), Area::SHEET);
    match (&selection.sheet, &selection.range) {
        (Some(name), Some(cells)) => range(cells, Some(sheet(name).ok_or(name)?)),
        (Some(name), None) => sheet(name).map_or_else(|| range(name, None), |sheet| Ok(vec![whole(&sheet)])),
        (None, Some(cells)) => range(cells, None),
        (None, None) => Ok(match book.sheets.iter().find(|sheet| plain_name(sheet) == plain_name(table)) {
            Some(namesake) => vec![whole(namesake)],
            None => book.sheets.iter().map(whole).collect(),
        }),
    }
}
