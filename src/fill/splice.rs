//! Changes cells in a sheet's XML, and keeps every other byte of it.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use super::edits::Edit;
use super::styles::Styles;
use crate::ir::cell::spell_number;
use crate::xlsx::Area;
use crate::xlsx::formula::{ACROSS, DOWN, Point, Rect, Value, address};
use crate::xlsx::xml::{Tag, Tags};

/// A text with changes made from its start to its end.
pub struct Spliced<'a> {
    text: &'a str,
    copied: usize,
    out: String,
}

impl<'a> Spliced<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, copied: 0, out: String::new() }
    }

    pub fn replace(&mut self, range: Range<usize>, with: &str) {
        self.out.push_str(&self.text[self.copied..range.start]);
        self.out.push_str(with);
        self.copied = range.end;
    }

    /// Adds to the end of the element that `tag` opens and `end` closes.
    pub fn append(&mut self, tag: &Tag, end: usize, content: &str) {
        match tag.is_empty() {
            true => self.replace(end - "/>".len()..end, &format!(">{content}</{}>", tag.full_name())),
            false => self.insert(self.text[..end].rfind("</").unwrap_or(end), content),
        }
    }

    pub fn insert(&mut self, at: usize, content: &str) {
        self.replace(at..at, content);
    }

    /// Gives a tag these attributes, and takes away those that have no value.
    pub fn set(&mut self, tag: &Tag, attributes: &[(&str, Option<&str>)]) {
        let kept = tag.attributes().filter(|(name, _)| attributes.iter().all(|(changed, _)| changed != name));
        let given = attributes.iter().filter_map(|&(name, value)| Some((name, value?.into())));
        let written: String =
            kept.chain(given).map(|(name, value)| format!(" {name}=\"{}\"", value.replace('"', "&quot;"))).collect();
        let end = tag.range().end - if tag.is_empty() { "/>" } else { ">" }.len();
        self.replace(tag.start + 1 + tag.full_name().len()..end, &written);
    }

    pub fn finish(self) -> String {
        self.out + &self.text[self.copied..]
    }
}

struct Splicer<'a> {
    tags: Tags<'a>,
    out: Spliced<'a>,
    prefix: &'a str,
    edits: &'a BTreeMap<Point, Edit>,
    styles: &'a mut Styles,
    column_styles: Vec<(RangeInclusive<i64>, usize)>,
}

pub fn sheet(text: &str, edits: &BTreeMap<Point, Edit>, styles: &mut Styles) -> Result<String, String> {
    let mut splicer = Splicer {
        tags: Tags::new(text),
        out: Spliced::new(text),
        prefix: "",
        edits,
        styles,
        column_styles: Vec::new(),
    };
    while let Some(tag) = splicer.tags.next()? {
        match tag.name() {
            "dimension" => {
                let Some(old) = tag.get("ref").and_then(|area| Area::parse(&area)).map(Rect::from) else { continue };
                let new = edits.keys().copied().map(Rect::at).fold(old, Rect::joined);
                if new != old {
                    splicer.out.set(&tag, &[("ref", Some(&new.to_string()))]);
                }
            }
            "col" => {
                let columns = number(&tag, "min")
                    .zip(number(&tag, "max"))
                    .map(|(first, last)| first as i64 - 1..=last as i64 - 1);
                splicer.column_styles.extend(columns.zip(number(&tag, "style")));
            }
            "sheetData" => {
                splicer.rows(&tag)?;
                return Ok(splicer.out.finish());
            }
            _ => {}
        }
    }
    Err("a sheet has no place for cells".into())
}

fn number(tag: &Tag, attribute: &str) -> Option<usize> {
    tag.get(attribute)?.parse::<u32>().ok().map(|number| number as usize)
}

impl<'a> Splicer<'a> {
    fn rows(&mut self, data: &Tag<'a>) -> Result<(), String> {
        self.prefix = data.prefix();
        let mut next = 0;
        while let Some(tag) = self.tags.next_in(data)? {
            let row = number(&tag, "r").map_or(next, |row| row as i64 - 1);
            if row < next {
                return Err("a sheet's rows are out of order; open it in a spreadsheet and save it".into());
            }
            let new = self.new_rows(next..row);
            self.out.insert(tag.start, &new);
            match self.edits.range([row, 0]..[row + 1, 0]).next() {
                Some(_) => self.row(&tag, row)?,
                None => drop(self.tags.content(&tag)?),
            }
            next = row + 1;
        }
        let new = self.new_rows(next..i64::MAX);
        self.out.append(data, self.tags.position(), &new);
        Ok(())
    }

    fn row(&mut self, tag: &Tag, row: i64) -> Result<(), String> {
        // `spans` says which columns the row has, and may be left out.
        let span = |spans: &str| {
            Some(spans.split_once(':')?.0.parse::<i64>().ok()? - 1..spans.split_once(':')?.1.parse().ok()?)
        };
        let mut columns = self.edits.range([row, 0]..[row + 1, 0]).map(|(at, _)| at[ACROSS]);
        if tag
            .get("spans")
            .is_some_and(|spans| span(&spans).is_none_or(|span| columns.any(|column| !span.contains(&column))))
        {
            self.out.set(tag, &[("spans", None)]);
        }
        let (style, mut next) = (number(tag, "s").filter(|_| tag.is("customFormat")), 0);
        while let Some(cell) = self.tags.next_in(tag)? {
            let written = cell.get("r").and_then(|at| Area::parse(&at)).map(|at| i64::from(at.first.column));
            let column = if cell.name() == "c" { written.unwrap_or(next) } else { i64::MAX - 1 };
            if column < next {
                return Err("a sheet's cells are out of order; open it in a spreadsheet and save it".into());
            }
            let new = self.new_cells(row, next..column, style);
            self.out.insert(cell.start, &new);
            match self.edits.get(&[row, column]) {
                Some(Edit::DropResult) => self.drop_result(&cell)?,
                edit => {
                    self.tags.content(&cell)?;
                    if let Some(edit) = edit {
                        let new = self.cell([row, column], edit, number(&cell, "s"));
                        self.out.replace(cell.start..self.tags.position(), &new);
                    }
                }
            }
            next = column + 1;
        }
        let new = self.new_cells(row, next..i64::MAX, style);
        self.out.append(tag, self.tags.position(), &new);
        Ok(())
    }

    fn drop_result(&mut self, cell: &Tag) -> Result<(), String> {
        self.out.set(cell, &[("t", None), ("vm", None)]);
        while let Some(inner) = self.tags.next_in(cell)? {
            self.tags.content(&inner)?;
            if matches!(inner.name(), "v" | "is") {
                self.out.replace(inner.start..self.tags.position(), "");
            }
        }
        Ok(())
    }

    fn new_rows(&mut self, rows: Range<i64>) -> String {
        let mut numbers: Vec<i64> = self.edits.range([rows.start, 0]..[rows.end, 0]).map(|(at, _)| at[DOWN]).collect();
        numbers.dedup();
        let prefix = self.prefix;
        numbers
            .into_iter()
            .map(|row| {
                format!("<{prefix}row r=\"{}\">{}</{prefix}row>", row + 1, self.new_cells(row, 0..i64::MAX, None))
            })
            .collect()
    }

    /// A new cell takes the style of its row, or else of its column, as it would in a spreadsheet.
    fn new_cells(&mut self, row: i64, columns: Range<i64>, row_style: Option<usize>) -> String {
        let edits =
            self.edits.range([row, columns.start]..[row, columns.end]).filter(|(_, edit)| **edit != Edit::DropResult);
        let cell = |(&at, edit): (&Point, &Edit)| {
            let column_style =
                self.column_styles.iter().find(|(columns, _)| columns.contains(&at[ACROSS])).map(|&(_, style)| style);
            self.cell(at, edit, row_style.or(column_style))
        };
        edits.map(cell).collect()
    }

    fn cell(&mut self, at: Point, edit: &Edit, style: Option<usize>) -> String {
        let x = self.prefix;
        let value = |text: &str| format!("<{x}v>{text}</{x}v>");
        let (kind, content) = match edit {
            &Edit::Set(Some(Value::Number(number))) | &Edit::Date(number) => ("", value(&spell_number(number))),
            &Edit::Set(Some(Value::Boolean(truth))) => (" t=\"b\"", value(if truth { "1" } else { "0" })),
            Edit::Set(Some(Value::Error(kind))) => (" t=\"e\"", value(kind.spelling())),
            Edit::Set(Some(Value::Text(text))) => {
                (" t=\"inlineStr\"", format!("<{x}is><{x}t xml:space=\"preserve\">{}</{x}t></{x}is>", escaped(text)))
            }
            _ => ("", String::new()),
        };
        let style = if let Edit::Date(_) = edit { Some(self.styles.for_date(style.unwrap_or(0))) } else { style };
        let style = style.map(|style| format!(" s=\"{style}\"")).unwrap_or_default();
        format!("<{x}c r=\"{}\"{style}{kind}>{content}</{x}c>", address(at))
    }
}

/// What XML cannot hold is written as `_x0007_`, and text that looks like that has its underscore so written.
fn escaped(text: &str) -> String {
    let mut plain = String::new();
    for (at, c) in text.char_indices() {
        let looks_escaped = text[at..].starts_with("_x") && text.as_bytes().get(at + 6) == Some(&b'_');
        match c {
            '\t' | '\n' => plain.push(c),
            _ if c < ' ' || matches!(c, '\u{fffe}' | '\u{ffff}') || looks_escaped => {
                plain += &format!("_x{:04X}_", u32::from(c))
            }
            _ => plain.push(c),
        }
    }
    quick_xml::escape::partial_escape(plain).into()
}
