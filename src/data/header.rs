//! Finds a table's header among a grid's first rows, and what stands under it.

use std::collections::BTreeSet;

use super::grid::{Field, Grid, Mark, Row, excerpt};
use super::request::{Kind, Request, Role, Wanted, plain_name};
use super::totals::is_total;
use super::{numbers, wide};
use crate::diagnostic::words::listed;
use crate::diagnostic::{Diagnostic, nearest};
use crate::xlsx::column_name;

/// How many rows that are not empty may stand above a header.
const MOST_TITLES: usize = 200;

#[derive(Debug, Clone)]
pub struct Layout {
    /// Where the header starts, its last row, and where the rows below it start.
    pub top: Mark,
    pub header: Mark,
    pub body: Mark,
    pub headers: Vec<String>,
    /// For each field of the request.
    pub slots: Vec<Slot>,
    /// In a wide layout, each field that holds cells, with its label.
    pub spread: Vec<(usize, String)>,
    /// How the header was understood, where the user should know.
    pub remarks: Vec<Diagnostic>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    At(usize),
    Absent,
    /// The key and the column of a wide layout.
    Label,
    Spread,
}

impl Slot {
    pub fn field(self) -> Option<usize> {
        if let Self::At(field) = self { Some(field) } else { None }
    }
}

/// A failure to find a header, and how near it came.
pub struct Miss {
    pub matched: usize,
    pub width: usize,
    pub errors: Vec<Diagnostic>,
}

pub fn find(grid: &dyn Grid, request: &Request) -> Result<Layout, Miss> {
    let first = Row::filled_from(grid, grid.marks().start).next().map(|row| Layout::long(request, None, &row));
    if let Some(layout) = first.filter(|layout| layout.matched() == request.fields.len()) {
        return Ok(layout);
    }
    let rows: Vec<Row> = Row::filled_from(grid, grid.marks().start).take(MOST_TITLES).collect();
    let single = rows.iter().map(|row| Layout::long(request, None, row));
    let is_wordy = |row: &Row| row.filled().all(|(_, field)| numbers::of(field).is_none());
    let double =
        rows.windows(2).filter(|pair| is_wordy(&pair[1])).map(|pair| Layout::long(request, Some(&pair[0]), &pair[1]));
    let merit = |layout: &Layout| (layout.lacking(request).next().is_none(), layout.matched());
    let Some(best) = single.chain(double).rev().max_by_key(merit) else {
        let error =
            Diagnostic::error(format!("`{}` is empty, and `{}` needs a header and rows", grid.name(), request.table));
        return Err(Miss { matched: 0, width: 0, errors: vec![error.at(request.place.clone())] });
    };
    let is_whole = best.matched() > 0 && best.lacking(request).next().is_none();
    let mut doubt = None;
    if !is_whole && request.kind != Kind::List {
        match wide::find(grid, request, &rows) {
            Ok(Some(layout)) => return Ok(layout),
            Ok(None) => {}
            Err(error) => doubt = Some(vec![error]),
        }
    }
    // A listing whose columns all have defaults may lack every one of them.
    let errors = match doubt {
        None if best.lacking(request).next().is_none() => return Ok(best),
        None => best.lacking_errors(grid, request),
        Some(errors) => errors,
    };
    Err(Miss { matched: best.matched(), width: best.headers.len(), errors })
}

/// The position of the header that stands for `wanted`.
fn position(wanted: &Wanted, headers: &[String]) -> Option<usize> {
    wanted.headers.iter().find_map(|name| {
        let plain = plain_name(name);
        headers
            .iter()
            .position(|header| header == name)
            .or_else(|| headers.iter().position(|header| !header.is_empty() && plain_name(header) == plain))
    })
}

impl Layout {
    /// With a row `above`, a header may be written across both. One that has something else below it is not read so.
    pub fn long(request: &Request, above: Option<&Row>, row: &Row) -> Self {
        let mut headers: Vec<String> = row.fields.iter().map(|field| field.text().into()).collect();
        for (index, upper) in above.iter().flat_map(|above| above.filled()) {
            headers.resize(headers.len().max(index + 1), String::new());
            let joined = format!("{} {}", upper.text(), headers[index]).trim().to_owned();
            let known = [joined.clone(), headers[index].clone()];
            let found = request.fields.iter().filter_map(|wanted| position(wanted, &known)).min();
            headers[index] = found.map_or(joined, |at| known[at].clone());
        }
        // Two names may differ only in spacing, and the header then goes to the one that it spells.
        let is_anothers = |wanted: &Wanted, at: usize| {
            !wanted.headers.contains(&headers[at])
                && request.fields.iter().any(|other| other.headers.contains(&headers[at]))
        };
        let slot =
            |wanted| position(wanted, &headers).filter(|&at| !is_anothers(wanted, at)).map_or(Slot::Absent, Slot::At);
        let slots = request.fields.iter().map(slot).collect();
        let top = above.unwrap_or(row).mark;
        Self { top, header: row.mark, body: row.end, headers, slots, spread: Vec::new(), remarks: Vec::new() }
    }

    pub fn is_wide(&self) -> bool {
        !self.spread.is_empty()
    }

    pub fn matched(&self) -> usize {
        self.slots.iter().filter(|&&slot| slot != Slot::Absent).count()
    }

    /// The fields of a row that are read.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        let fixed = self.slots.iter().filter_map(|slot| slot.field());
        fixed.chain(self.spread.iter().map(|&(at, _)| at))
    }

    /// What the user should know of this header: the rows above it, and columns that are left out or stand twice.
    pub fn report(&self, grid: &dyn Grid, request: &Request, found: &mut Vec<Diagnostic>) {
        let is_hint = |row: &Row| matches!(row.get(0), Field::Text(text) if text.starts_with("sep"));
        let titles: Vec<Row> =
            Row::filled_from(grid, grid.marks().start).take_while(|row| row.mark < self.top).collect();
        let titles: Vec<Row> =
            titles.into_iter().filter(|row| !is_hint(row) || row.excerpt().len() > "sep=;".len()).collect();
        if !titles.is_empty() {
            let titles = listed(titles.iter().map(|row| format!("`{}`", row.excerpt())), 3);
            found.push(Diagnostic::notice(format!("{}: skipped above the header: {titles}", grid.name())));
        }
        found.extend(self.remarks.iter().cloned());
        let extra = self.unused();
        for (&slot, wanted) in self.slots.iter().zip(&request.fields) {
            let Slot::At(first) = slot else {
                let near = nearest(&wanted.headers[0], extra.iter().map(|&at| &self.headers[at]));
                found.extend(near.filter(|_| slot == Slot::Absent).map(|near| {
                    let message = format!("`{}` has no column `{}`, but has `{near}`", grid.name(), wanted.name);
                    Diagnostic::warning(message).at(grid.place(self.header, None)).hint(from_hint(wanted, &near))
                }));
                continue;
            };
            if let Some(&second) =
                extra.iter().find(|&&at| plain_name(&self.headers[at]) == plain_name(&self.headers[first]))
            {
                let error = Diagnostic::error(format!("two columns could be `{}`", wanted.name));
                found.push(error.at(grid.place(self.header, Some(second))).hint("remove or rename one of them"));
            }
        }
        self.report_ignored(grid, request, &extra, found);
    }

    /// Beside a wide layout's labels, a column that is left out may well be one that was meant.
    fn report_ignored(&self, grid: &dyn Grid, request: &Request, extra: &[usize], found: &mut Vec<Diagnostic>) {
        let is_nameless =
            |&at: &usize| self.headers.get(at).is_none_or(String::is_empty) && !self.used().any(|used| used == at);
        let rows = Row::filled_from(grid, self.body)
            .take(20)
            .filter(|row| self.used().take(2).all(|at| !row.get(at).is_empty()));
        let nameless: BTreeSet<usize> = rows
            .flat_map(|row| (0..row.fields.len()).filter(move |&at| !row.get(at).is_empty()))
            .filter(is_nameless)
            .collect();
        // A text's field past the header is an error of its own.
        let nameless = nameless.into_iter().filter(|&at| at < self.headers.len() || grid.delimiter().is_none());
        let (first, last) = (self.spread.first().map(|label| label.0), self.spread.last().map(|label| label.0 + 1));
        let mut names = Vec::new();
        for at in extra.iter().copied().chain(nameless) {
            let header = self.headers.get(at).filter(|header| !header.is_empty());
            let name = header.map_or_else(
                || format!("{} (it has no header)", column_name(at as u32)),
                |header| format!("`{}`", excerpt(header)),
            );
            let has_figure = header.is_some_and(|header| header.contains(char::is_numeric));
            let is_among_labels = (first..=last).contains(&Some(at)) || (first == Some(at + 1) && has_figure);
            match self.slots.iter().position(|&slot| slot == Slot::Label).map(|key| &request.fields[key].name) {
                Some(key) if is_among_labels && !header.is_some_and(|header| is_total(header)) => {
                    let warning = Diagnostic::warning(format!(
                        "the column {name} is ignored, since it does not look like a label of `{key}`"
                    ));
                    found.push(
                        warning
                            .at(grid.place(self.header, Some(at)))
                            .hint("if it is one, correct it, or list the labels under `dimensions`"),
                    );
                }
                _ => names.push(name),
            }
        }
        if !names.is_empty() {
            let (noun, names) = (if names.len() == 1 { "column" } else { "columns" }, listed(names.into_iter(), 6));
            let message =
                format!("{}: ignored the {noun} {names}, which `{}` does not have", grid.name(), request.table);
            found.push(Diagnostic::notice(message));
        }
    }

    fn unused(&self) -> Vec<usize> {
        let mut is_used = vec![false; self.headers.len()];
        self.used().filter(|&at| at < self.headers.len()).for_each(|at| is_used[at] = true);
        (0..self.headers.len()).filter(|&at| !is_used[at] && !self.headers[at].is_empty()).collect()
    }

    fn lacking<'r>(&self, request: &'r Request) -> impl Iterator<Item = &'r Wanted> {
        let slots = request.fields.iter().zip(&self.slots);
        slots.filter(|&(wanted, &slot)| slot == Slot::Absent && wanted.is_required()).map(|(wanted, _)| wanted)
    }

    fn lacking_errors(&self, grid: &dyn Grid, request: &Request) -> Vec<Diagnostic> {
        let (name, unused) = (grid.name(), self.unused());
        if self.matched() == 0 && request.fields.len() > 1 {
            let wanted: Vec<_> = self.lacking(request).map(|wanted| format!("`{}`", wanted.headers[0])).collect();
            let error = Diagnostic::error(format!("`{name}` has no header for `{}`", request.table));
            let hint = format!(
                "it needs a row that names {}, with commas, semicolons or tabs between",
                listed(wanted.into_iter(), 8)
            );
            return vec![error.at(grid.place(self.header, None)).hint(hint)];
        }
        let error = |wanted: &Wanted| {
            let noun = if wanted.is_key() { "key" } else { "column" };
            let error =
                Diagnostic::error(format!("`{name}` lacks the {noun} `{}` of `{}`", wanted.headers[0], request.table));
            let error = match wanted.role {
                Role::Column { is_optional: true, .. } if request.kind != Kind::List => {
                    error.note("`optional` allows empty cells; `default: blank` allows the whole column to be absent")
                }
                _ => error,
            };
            let plain: Vec<String> = unused.iter().map(|&at| plain_name(&self.headers[at])).collect();
            let near = nearest(&plain_name(&wanted.headers[0]), &plain)
                .and_then(|near| plain.iter().position(|name| *name == near));
            match near.map(|near| unused[near]) {
                Some(at) if request.kind != Kind::List => {
                    error.at(grid.place(self.header, Some(at))).hint(from_hint(wanted, &self.headers[at]))
                }
                _ if request.kind == Kind::List => error.at(grid.place(self.header, None)),
                _ => error
                    .at(grid.place(self.header, None))
                    .hint(format!("if it has another header, name that: `from: {{{}: HEADER}}`", wanted.name)),
            }
        };
        self.lacking(request).map(error).collect()
    }
}

fn from_hint(wanted: &Wanted, header: &str) -> String {
    format!("if `{0}` is meant, rename it, or give the table `from: {{{1}: \"{0}\"}}`", excerpt(header), wanted.name)
}
