//! Changes one row of a list in a text file, and keeps every other byte: encoding, line ends, comments and columns.

use std::ops::Range;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, WINDOWS_1252};

use super::grid::Row;
use super::numbers;
use super::open::Opened;
use super::request::Request;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::files::{decode, encoding_of};
use crate::ir::cell;

pub struct List {
    source: Arc<Source>,
    opened: Opened,
    request: Request,
    delimiter: char,
    encoding: &'static Encoding,
    /// Each as it is in the file, with its line end; but in UTF-8 if the file is in UTF-16.
    lines: Vec<Vec<u8>>,
}

impl List {
    pub fn open(name: &str, bytes: Vec<u8>, request: Request) -> Result<Self, Diagnostic> {
        let not_text = || {
            Diagnostic::error(format!("`{name}` is not a text file, so no row can be written to it"))
                .hint("save it as CSV, and name that file in the model")
        };
        let source = Source::new(name, decode(bytes.clone()).ok_or_else(not_text)?);
        let opened = Opened::text(&Span::whole(&source), &request)
            .map_err(|errors| errors.into_iter().next().unwrap_or_else(not_text))?;
        let (encoding, bytes) = match encoding_of(&bytes).0 {
            wide if wide != UTF_8 => (wide, wide.decode_without_bom_handling(&bytes).0.as_bytes().to_vec()),
            _ => (if str::from_utf8(&bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }, bytes),
        };
        let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let ends = (0..bytes.len()).filter(ends_line).map(|at| at + 1).chain([bytes.len()]);
        let lines = ends.scan(0, |start, end| Some(bytes[std::mem::replace(start, end)..end].to_vec())).collect();
        let delimiter = opened.grid.delimiter().map_or(',', char::from);
        Ok(Self { source, opened, request, delimiter, encoding, lines })
    }

    /// A number with the file's decimal mark, spelt so that it has one reading. Other text stays as it is.
    pub fn figure(&self, text: &str) -> String {
        if cell::parse_number(text).is_none() {
            return text.to_owned();
        }
        let (digits, unit) = text.strip_suffix('%').map_or((text, ""), |digits| (digits.trim_end(), "%"));
        let is_open = numbers::read(digits).is_some_and(|number| {
            number.with_point.zip(number.with_comma).is_some_and(|(point, comma)| point != comma)
        });
        let mark = if self.has_decimal_comma() { "," } else { "." };
        let is_plain = self.delimiter == ',' && mark == ".";
        format!("{}{}{unit}", digits.replace('.', mark), if is_open && !is_plain { "0" } else { "" })
    }

    fn has_decimal_comma(&self) -> bool {
        let rows = self.rows();
        let slots = &self.opened.layout.slots;
        let fields = rows.iter().flat_map(|row| slots.iter().filter_map(|slot| Some(row.get(slot.field()?))));
        let numbers: Vec<_> = fields.filter_map(|field| numbers::read(&field.text())).collect();
        !numbers.iter().any(|number| number.with_comma.is_none())
            && (self.delimiter == ';' || numbers.iter().any(|number| number.with_point.is_none()))
    }

    /// The file with these fields, in the request's order, in place of the row at `replaced` or else after the last.
    /// A column that the file lacks is added.
    pub fn with_row(&self, replaced: Option<&Span>, fields: &[String]) -> Result<Vec<u8>, Diagnostic> {
        let (layout, rows, mut lines) = (&self.opened.layout, self.rows(), self.lines.clone());
        let replaced = replaced.map(|span| self.row_at(span)).transpose()?;
        let kept = |at| replaced.as_ref().map_or(String::new(), |row| row.get(at).text().into());
        let (mut new, mut added) = (Vec::from_iter((0..layout.headers.len()).map(kept)), String::new());
        for ((slot, wanted), field) in layout.slots.iter().zip(&self.request.fields).zip(fields) {
            match slot.field() {
                Some(at) => new[at].clone_from(field),
                None if field.is_empty() => {}
                None => {
                    new.push(field.clone());
                    added += &format!("{}{}", self.delimiter, wanted.name);
                }
            }
        }
        let header_end = self.line_of(layout.body as usize - 1);
        if !added.is_empty() {
            extend(&mut lines[header_end], added.as_bytes());
            for row in &rows {
                let padding = self.delimiter.to_string().repeat(new.len().saturating_sub(row.fields.len()));
                extend(&mut lines[self.lines_of(row).end - 1], padding.as_bytes());
            }
        }
        let after = rows.last().map_or(header_end + 1, |row| self.lines_of(row).end);
        let place = replaced.as_ref().map_or(after..after, |row| self.lines_of(row));
        let end = self.lines.iter().map(|line| line_end(line)).find(|end| !end.is_empty()).unwrap_or(b"\n");
        let before = &mut lines[place.start - 1];
        if line_end(before).is_empty() {
            before.retain(|&byte| byte != 0x1a);
            before.extend(end);
        }
        lines.splice(place, [[&self.spell(&new)[..], end].concat()]);
        Ok(self.bytes(&lines))
    }

    pub fn without_row(&self, span: &Span) -> Result<Vec<u8>, Diagnostic> {
        let mut lines = self.lines.clone();
        lines.drain(self.lines_of(&self.row_at(span)?));
        Ok(self.bytes(&lines))
    }

    /// Comments and notes are left out.
    fn rows(&self) -> Vec<Row<'_>> {
        let rows = Row::filled_from(&*self.opened.grid, self.opened.layout.body);
        rows.filter(|row| row.fields.len() > 1 && !row.get(0).text().starts_with("# ")).collect()
    }

    fn row_at(&self, span: &Span) -> Result<Row<'_>, Diagnostic> {
        let holds = |row: &Row| (row.mark as usize..row.end as usize).contains(&span.range.start);
        let row = self.rows().into_iter().find(holds).filter(|_| span.source.text == self.source.text);
        row.ok_or_else(|| Diagnostic::error(format!("`{}` has changed since it was read", self.source.name)))
    }

    fn line_of(&self, offset: usize) -> usize {
        Span::new(&self.source, offset..offset).line() - 1
    }

    fn lines_of(&self, row: &Row) -> Range<usize> {
        self.line_of(row.mark as usize)..self.line_of(row.end as usize - 1) + 1
    }

    /// Text that a spreadsheet would run gets a space before it, which is ignored when it is read.
    fn spell(&self, fields: &[String]) -> Vec<u8> {
        let spell = |field: &String| {
            let would_run = field.starts_with(['=', '+', '-', '@']) && numbers::read(field).is_none();
            let field = format!("{}{field}", if would_run { " " } else { "" });
            let needs_quotes = field.contains([self.delimiter, '"', '\n', '\r']);
            if needs_quotes { format!("\"{}\"", field.replace('"', "\"\"")) } else { field }
        };
        let line = fields.iter().map(spell).collect::<Vec<_>>().join(&self.delimiter.to_string());
        // A line that the old encoding cannot hold is left in UTF-8, which is read all the same.
        let (encoded, _, is_lossy) = self.encoding.encode(&line);
        if is_lossy { line.as_bytes().to_vec() } else { encoded.into_owned() }
    }

    fn bytes(&self, lines: &[Vec<u8>]) -> Vec<u8> {
        if self.encoding.output_encoding() == self.encoding {
            return lines.concat();
        }
        let unit = if self.encoding == UTF_16BE { u16::to_be_bytes } else { u16::to_le_bytes };
        String::from_utf8_lossy(&lines.concat()).encode_utf16().flat_map(unit).collect()
    }
}

fn line_end(line: &[u8]) -> &[u8] {
    &line[line.iter().rposition(|byte| !b"\r\n".contains(byte)).map_or(0, |last| last + 1)..]
}

fn extend(line: &mut Vec<u8>, more: &[u8]) {
    let at = line.len() - line_end(line).len();
    line.splice(at..at, more.iter().copied());
}
