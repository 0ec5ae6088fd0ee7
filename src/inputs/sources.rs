//! Where a table's rows come from, and what is asked of them.

use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::{Reader, Replacements, pattern};
use crate::data::{Frame, Kind, Opened, RawTable, Request, Role, Selection, Wanted, plain_name};
use crate::diagnostic::{Diagnostic, Place, Span};
use crate::files::Location;
use crate::model::{Declarations, DimensionLabels, Literal, Optional, Table, TableData};

pub enum Source {
    Rows(Span),
    File(Location, Selection, Place),
    Frame(Frame),
    /// No rows, for a table whose columns all have defaults.
    Nothing,
}

impl Source {
    pub fn own(table: &Table) -> Option<Self> {
        let text = |literal: &Option<Literal>| literal.as_ref().map(|literal| literal.value.clone());
        Some(match table.data.as_ref()? {
            TableData::Rows(span) => Self::Rows(span.clone()),
            TableData::File { location, sheet, range } => {
                let (file, part) = split_part(&location.value);
                Self::File(file, Selection { sheet: text(sheet).or(part), range: text(range) }, (&location.span).into())
            }
        })
    }

    /// What a command gives in place of the table's own data. The last that it gives counts.
    pub fn given(name: &str, replacements: &Replacements, folder: Option<&Folder>) -> Option<Self> {
        let frame =
            replacements.frames.iter().rfind(|(table, _)| table == name).map(|(_, frame)| Self::Frame(frame.clone()));
        let flag = replacements.tables.iter().rfind(|(table, _)| table == name).map(|(_, file)| {
            let (file, sheet) = split_part(&Location::Disk(file.into()));
            Self::File(file, Selection { sheet, range: None }, Place::Named(format!("--table {name}")))
        });
        frame.or(flag).or_else(|| Some(Self::plain(folder?.files.as_ref()?.get(name)?)))
    }

    pub fn plain(path: &Path) -> Self {
        Self::File(Location::Disk(path.into()), Selection::default(), Place::Nowhere)
    }
}

/// Splits `book.xlsx#Paid`, where the `#` may also be part of the file's name or of the sheet's.
fn split_part(location: &Location) -> (Location, Option<String>) {
    let Location::Disk(path) = location else { return (location.clone(), None) };
    let text = path.to_string_lossy();
    let splits = || text.match_indices('#').map(|(at, _)| (PathBuf::from(&text[..at]), &text[at + 1..]));
    let split = splits()
        .find(|(file, _)| file.is_file())
        .or_else(|| splits().find(|(file, part)| file.extension().is_some() && !part.contains(['/', '\\'])));
    split
        .filter(|_| !path.exists())
        .map_or_else(|| (location.clone(), None), |(file, part)| (Location::Disk(file), Some(part.into())))
}

/// Other data than the model's own may use the plain names, and must have every column that has no default.
pub fn request(model: &Declarations, table: &Table, is_own: bool) -> Request {
    let wanted = |name: &String, role| {
        let from = table.headers.get(name).map(|header| header.value.clone());
        let own = (from.is_none() || !is_own).then(|| name.clone());
        Wanted { name: name.clone(), headers: from.into_iter().chain(own).collect(), role }
    };
    let has_required = table
        .columns
        .values()
        .any(|column| matches!(column.rules.optional, Optional::No) && column.rules.default.is_none());
    let columns = table.columns.iter().map(|(name, column)| {
        let may_be_absent = is_own && has_required && matches!(column.rules.optional, Optional::Yes);
        let is_optional = !matches!(column.rules.optional, Optional::No);
        wanted(name, Role::Column { is_required: column.rules.default.is_none() && !may_be_absent, is_optional })
    });
    let lists = table.by.iter().filter_map(|key| match &model.dimensions.get(&key.value)?.labels {
        DimensionLabels::List(labels) => Some(labels),
        _ => None,
    });
    Request {
        table: table.name.value.clone(),
        fields: table.by.iter().map(|key| wanted(&key.value, Role::Key)).chain(columns).collect(),
        across: table.across.as_ref().and_then(|across| table.by.iter().position(|key| key.value == across.value)),
        labels: lists.flatten().map(|label| plain_name(&label.value)).collect(),
        place: (&table.name.span).into(),
        kind: Kind::File,
    }
}

impl Reader<'_> {
    /// `None` after an error.
    pub(super) fn raw(&mut self, source: &Source, mut request: Request) -> Option<RawTable> {
        let opened = match source {
            Source::Nothing => Vec::new(),
            Source::Rows(span) => {
                request.kind = Kind::Inline;
                vec![Opened::text(span, &request)]
            }
            Source::Frame(frame) => {
                vec![Opened::frame(format!("the table {}", request.table), frame.clone(), &request)]
            }
            Source::File(location, selection, place) => {
                request.place = place.clone();
                let files = pattern::files(location);
                if files.is_empty() {
                    self.found.push(Diagnostic::error(format!("no file matches `{location}`")).at(place.clone()));
                    return None;
                }
                self.inputs.files.extend(files.iter().cloned());
                files.iter().map(|file| Opened::file(file, selection, &request)).collect()
            }
        };
        let count = opened.len();
        let opened: Vec<Opened> =
            opened.into_iter().filter_map(|file| file.map_err(|errors| self.found.extend(errors)).ok()).collect();
        (opened.len() == count).then(|| RawTable::read(request, opened, self.found))?
    }
}
