//! One sheet while it is painted: writes cells, and keeps count of what they hold and of the room that they need.

use rust_xlsxwriter::{DataValidation, DataValidationRule, Format, Formula, Worksheet, XlsxError};
use rustc_hash::FxHashMap;

use super::Painter;
use super::looks::{Align, Look, Origin};
use super::measure::{lines_of, width_of};
use super::results::{TEXT_MARK, cached};
use crate::excel::book::{Anchors, Standpoint};
use crate::excel::home::{Holds, HomeId, Slot, Subject};
use crate::excel::map::{Kind, MappedCell, SheetAddress};
use crate::excel::names::cut;
use crate::functions::operators::LONGEST_TEXT;
use crate::ir::cell::{is_blank, is_error, significant};
use crate::ir::{DimId, NodeId, Op, Type};
use crate::xlsx::{Address, Area};

pub type Painted<T = ()> = Result<T, XlsxError>;

/// Excel's limit, in characters.
const LONGEST_FORMULA: usize = 8_192;

/// In points.
pub const ROW_HEIGHT: f64 = 14.25;
const LINE_HEIGHT: f64 = 13.0;
const TALLEST_ROW: f64 = 409.0;

/// In the widths of a digit.
const NARROWEST: f64 = 9.0;
const WIDEST: f64 = 70.0;

pub struct Canvas<'a, 'b> {
    pub painter: &'b mut Painter<'a>,
    pub sheet: Worksheet,
    pub index: usize,
    pub widths: Vec<f64>,
    pub heights: FxHashMap<u32, f64>,
    /// Texts whose rows must be as tall as they need once the widths are known, each with its scale.
    wrapped: Vec<(Area, String, f64)>,
    /// The wrapped headings of single columns, each with its column and scale.
    headings: Vec<(u32, String, f64)>,
    formula: String,
    /// The columns being filled have their formulas' format, which spares the writer a look-up for each cell.
    pub has_column_formats: bool,
}

impl<'a, 'b> Canvas<'a, 'b> {
    pub fn new(painter: &'b mut Painter<'a>, index: usize) -> Painted<Self> {
        let mut sheet = Worksheet::new();
        sheet
            .set_name(&painter.book.sheets[index])?
            .set_formula_result_default("")
            .set_screen_gridlines(false)
            .set_default_row_height(ROW_HEIGHT);
        let (widths, heights, wrapped, headings, formula) = Default::default();
        Ok(Self { painter, sheet, index, widths, heights, wrapped, headings, formula, has_column_formats: false })
    }

    /// Makes a column at least this wide.
    pub fn widen(&mut self, column: u32, width: f64) {
        let column = column as usize;
        self.widths.resize(self.widths.len().max(column + 1), NARROWEST);
        self.widths[column] = self.widths[column].max(width.min(WIDEST));
    }

    pub fn fit(&mut self, column: u32, text: &str, look: &Look) {
        self.widen(column, width_of(text) * look.scale() + if look.align == Align::Indented { 3.5 } else { 2.0 });
    }

    /// Makes room for a figure, and for one more digit in it.
    pub fn fit_figure(&mut self, column: u32, value: f64, ty: Type, look: &Look) {
        let shown = self.painter.speller.figure(value, ty, look.number_format.as_deref());
        self.fit(column, &shown, look);
    }

    /// Makes these columns wide enough for a header of a few lines, with no word broken.
    pub fn fit_header(&mut self, area: Area, text: &str, look: &Look) {
        const LINES: f64 = 2.6;
        const WIDEST_SHRUNK: f64 = 15.0;
        let longest_word = text.split_whitespace().map(width_of).fold(0.0, f64::max);
        let needed = longest_word.max(width_of(text) / LINES) * look.scale() + 3.0;
        let needed = if look.shrinks { needed.min(WIDEST_SHRUNK) } else { needed };
        (area.first.column..=area.last.column)
            .for_each(|column| self.widen(column, needed / f64::from(area.columns())));
        if look.wraps && area.columns() == 1 {
            self.headings.push((area.first.column, text.to_owned(), look.scale()));
        }
    }

    /// A spreadsheet fills each line of a heading to the edge, where it would touch the next heading. So a column grows
    /// until every line that might fit in it leaves a gap.
    fn part_headings(&mut self) {
        const GAP: f64 = 1.25;
        const WIDEST_PARTED: f64 = 32.0;
        /// Text is measured generously, so a line holds up to this much more than its width.
        const SLACK: f64 = 1.14;
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (column, text, scale) in &self.headings {
                let width = &mut self.widths[*column as usize];
                let needed = lines_of(text, *width * SLACK / scale).into_iter().fold(0.0, f64::max) * scale + GAP;
                if needed > *width && needed <= WIDEST_PARTED {
                    (*width, has_grown) = (needed, true);
                }
            }
        }
    }

    pub fn width_of(&self, area: Area) -> f64 {
        (area.first.column..=area.last.column)
            .map(|column| self.widths.get(column as usize).unwrap_or(&NARROWEST))
            .sum()
    }

    /// Gives cells a look, as one cell if there are several.
    pub fn merge(&mut self, area: Area, look: &Look) -> Painted {
        let (format, Area { first, last }) = (self.painter.looks.format(look), area);
        match first == last {
            true => self.sheet.write_blank(first.row, first.column as u16, format)?,
            false => {
                self.sheet.merge_range(first.row, first.column as u16, last.row, last.column as u16, "", format)?
            }
        };
        Ok(())
    }

    /// The row will be tall enough for this text, wrapped to these columns.
    pub fn make_room(&mut self, area: Area, text: &str, look: &Look) {
        self.wrapped.push((area, text.to_owned(), look.scale()));
    }

    pub fn text(&mut self, area: impl Into<Area>, text: &str, look: &Look) -> Painted {
        let area = area.into();
        if area.size() > 1 {
            self.merge(area, look)?;
        }
        if look.wraps {
            self.make_room(area, text, look);
        }
        let format = self.painter.looks.format(look);
        self.sheet
            .write_string_with_format(area.first.row, area.first.column as u16, cut(text, LONGEST_TEXT), format)
            .map(drop)
    }

    /// A label as it is matched: a number has 15 digits.
    pub fn put_label(&mut self, address: Address, dim: DimId, position: usize, format: &Format) -> Painted {
        let labels = self.painter.book.instance.labels(dim);
        let label = labels.cells[position];
        self.put_constant(
            address,
            if labels.ty == Type::Number { significant(label) } else { label },
            labels.ty,
            format,
        )
    }

    /// A constant that is no input.
    pub fn constant(&mut self, address: Address, value: f64, ty: Type, look: &Look) -> Painted {
        let format = self.painter.looks.format(look).clone();
        self.put_constant(address, value, ty, &format)
    }

    fn put_constant(&mut self, Address { row, column }: Address, value: f64, ty: Type, format: &Format) -> Painted {
        let (column, texts) = (column as u16, self.painter.book.instance.texts());
        match ty {
            _ if is_blank(value) => self.sheet.write_blank(row, column, format),
            _ if is_error(value) => {
                let spelling = cached(value, ty, texts);
                self.sheet.write_formula_with_format(row, column, Formula::new(&spelling).set_result(spelling), format)
            }
            Type::Text => self.sheet.write_string_with_format(row, column, cut(texts.get(value), LONGEST_TEXT), format),
            _ => self.sheet.write_number_with_format(row, column, value, format),
        }
        .map(drop)
    }

    /// A cell that stands in no home.
    pub fn loose(&mut self, address: Address, slot: Slot, ty: Type, look: &Look) -> Painted {
        let format = self.painter.looks.format(&Look { origin: Origin::of(slot.holds), ..look.clone() }).clone();
        self.put(Standpoint { sheet: self.index, address, home: None }, slot, ty, None, &format)
    }

    /// A cell of a home. `format` suits its origin.
    pub fn home_cell(&mut self, id: HomeId, anchors: &Anchors, offset: usize, format: &Format) -> Painted {
        let book = self.painter.book;
        let home = book.home(id);
        let (mut slot, address) = (home.slots[offset], book.area(id, home.layout.address_of(offset).into()).first);
        if let Subject::Node(node) = home.subject {
            let node = if slot.holds == Holds::Input { book.draft.plan.body(node) } else { node };
            if let (Holds::Input, Some(cells)) = (slot.holds, self.painter.request.retyped.get(&node)) {
                slot.value = cells[offset];
            }
            self.record(address, node, offset, slot);
        }
        let array = home.arrays.get(&offset).map(|&area| book.area(id, area));
        self.put(Standpoint { sheet: self.index, address, home: Some((id, anchors)) }, slot, home.ty, array, format)
    }

    /// Enters a cell in the workbook's map.
    pub fn record(&mut self, Address { row, column }: Address, node: NodeId, offset: usize, slot: Slot) {
        let kind = match slot.holds {
            Holds::Input => Kind::Input,
            Holds::Override => Kind::Override,
            Holds::Frozen => Kind::Frozen,
            Holds::Formula(_) | Holds::InArray => Kind::Live,
            _ => return,
        };
        self.painter.map.cells.push(MappedCell {
            address: SheetAddress { sheet: self.index, row, column },
            node,
            offset,
            kind,
        });
    }

    fn put(&mut self, at: Standpoint, slot: Slot, ty: Type, array: Option<Area>, format: &Format) -> Painted {
        let (book, summary) = (self.painter.book, &mut self.painter.summary);
        summary.inputs += usize::from(matches!(slot.holds, Holds::Input | Holds::Override));
        summary.frozen += usize::from(slot.holds == Holds::Frozen);
        summary.formulas += usize::from(matches!(slot.holds, Holds::Formula(_) | Holds::InArray));
        let Holds::Formula(formula) = slot.holds else {
            if slot.holds != Holds::InArray || !is_error(slot.value) {
                return self.put_constant(at.address, slot.value, ty, format);
            }
            // The cells of an array formula hold only their results, and the writer has no cell for a bare error.
            self.painter.has_marked_results = true;
            let result = Formula::new(TEXT_MARK.to_string()).set_result(cached(slot.value, ty, book.instance.texts()));
            return self
                .sheet
                .write_formula_with_format(at.address.row, at.address.column as u16, result, format)
                .map(drop);
        };
        self.formula.clear();
        book.spell(formula, at, &mut self.formula);
        if self.formula.len() > LONGEST_FORMULA && self.formula.encode_utf16().count() > LONGEST_FORMULA {
            return Err(XlsxError::ParameterError(format!(
                "the formula in {} is longer than Excel allows",
                at.address
            )));
        }
        let result = cached(slot.value, ty, book.instance.texts());
        self.painter.has_marked_results |= result.starts_with(TEXT_MARK);
        let (formula, Address { row, column }) = (Formula::new(&self.formula).set_result(result), at.address);
        match array {
            Some(Area { last, .. }) => self.sheet.write_array_formula_with_format(
                row,
                column as u16,
                last.row,
                last.column as u16,
                formula,
                format,
            ),
            None if self.has_column_formats => self.sheet.write_formula(row, column as u16, formula),
            None => self.sheet.write_formula_with_format(row, column as u16, formula, format),
        }
        .map(drop)
    }

    /// Has Excel refuse what the model would: a number beyond an input's limits.
    pub fn validate(&mut self, id: HomeId) -> Painted {
        let book = self.painter.book;
        let (program, home) = (&book.instance.program, book.home(id));
        let (Subject::Node(node), Some(whole)) = (home.subject, home.layout.whole()) else { return Ok(()) };
        let (Op::Input(input), Type::Number | Type::Date) = (&program[book.draft.plan.body(node)].op, home.ty) else {
            return Ok(());
        };
        let (min, max) = (program[*input].min, program[*input].max);
        let spell = |limit| crate::ir::cell::spell(limit, home.ty, book.instance.texts());
        let (rule, limits) = match (min, max) {
            (Some(min), Some(max)) => {
                (DataValidationRule::Between(min, max), format!(" from {} to {}", spell(min), spell(max)))
            }
            (Some(min), None) => {
                (DataValidationRule::GreaterThanOrEqualTo(min), format!(" of at least {}", spell(min)))
            }
            (None, Some(max)) => (DataValidationRule::LessThanOrEqualTo(max), format!(" of at most {}", spell(max))),
            (None, None) => return Ok(()),
        };
        let message = format!("The model needs {}{limits} here.", home.ty.describe());
        let validation = DataValidation::new().allow_decimal_number(rule).set_error_message(cut(&message, 255))?;
        let Area { first, last } = book.area(id, whole);
        self.sheet
            .add_data_validation(first.row, first.column as u16, last.row, last.column as u16, &validation)
            .map(drop)
    }

    /// Tells whoever is about to type over these links where the input itself is.
    pub fn point_to_input(&mut self, id: HomeId, links: &[Address]) -> Painted {
        const MOST_LINKS: usize = 500;
        let book = self.painter.book;
        let (Some(name), [first, ..], ..=MOST_LINKS) = (&book.names[id.index()], links, links.len()) else {
            return Ok(());
        };
        let message = format!("To change it, go to the range named {name}, on {}.", book.sheets[book.site(id).sheet]);
        let cells = links.iter().map(Address::to_string).collect::<Vec<_>>().join(" ");
        let note = DataValidation::new()
            .allow_any_value()
            .set_input_title("A link to an input")?
            .set_input_message(cut(&message, 255))?;
        let (row, column) = (first.row, first.column as u16);
        self.sheet.add_data_validation(row, column, row, column, &note.set_multi_range(cells)).map(drop)
    }

    /// Sets the widths, and the heights of the rows with wrapped text.
    pub fn settle_sizes(&mut self) -> Painted {
        self.part_headings();
        for (area, text, scale) in std::mem::take(&mut self.wrapped) {
            let lines = lines_of(&text, (self.width_of(area) - 1.0) / scale).len();
            let height = (lines as f64 * LINE_HEIGHT * scale.max(0.94) + 2.0).min(TALLEST_ROW);
            if lines > 1 {
                self.heights.entry(area.first.row).and_modify(|old| *old = old.max(height)).or_insert(height);
            }
        }
        for (column, width) in (0..).zip(&self.widths) {
            self.sheet.set_column_width(column, (width * 4.0).ceil() / 4.0)?;
        }
        self.heights.iter().try_for_each(|(&row, &height)| self.sheet.set_row_height(row, height.ceil()).map(drop))
    }
}
