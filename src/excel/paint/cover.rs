//! Paints the cover sheet: what the workbook is, whether it can be relied on, and what it was made from.

use std::ops::Range;

use rust_xlsxwriter::{ConditionalFormatCell, ConditionalFormatCellRule, Format, Formula, Url, Worksheet};

use super::canvas::{Canvas, Painted};
use super::looks::{ALARM, ALL_CLEAR, Align, Look, Origin, Role, Rule};
use crate::diagnostic::words::one_line;
use crate::excel::exhibited::FIRST_PAGE;
use crate::excel::home::Slot;
use crate::excel::map::{GUARD_HOLDS, SheetAddress};
use crate::excel::omissions;
use crate::excel::tables::Section;
use crate::exhibit::Speller;
use crate::ir::Type;
use crate::xlsx::{Address, Area};

const WIDTHS: [f64; 5] = [24.0, 12.0, 23.0, 17.0, 20.0];
const LAST: u32 = WIDTHS.len() as u32 - 1;

struct Cover<'a, 'b> {
    canvas: Canvas<'a, 'b>,
    row: u32,
    /// The first row of each part.
    parts: Vec<u32>,
}

pub fn paint(mut canvas: Canvas) -> Painted<Worksheet> {
    canvas.widths = WIDTHS.to_vec();
    let mut cover = Cover { canvas, row: 0, parts: vec![0] };
    let warning_row = cover.heading()?;
    cover.contents()?;
    cover.checks()?;
    cover.guards()?;
    cover.omissions()?;
    cover.control_totals()?;
    cover.key()?;
    cover.sources()?;
    let Cover { mut canvas, row, mut parts } = cover;
    canvas.warn_if_stale(warning_row)?;
    parts.push(row);
    canvas.settle_sizes()?;
    canvas.set_up_pages(None, &parts.windows(2).map(|part| part[0]..part[1]).collect::<Vec<_>>())?;
    Ok(canvas.sheet)
}

impl Canvas<'_, '_> {
    /// A line that is empty until one of the cover's guards fails.
    pub fn warn_if_stale(&mut self, row: u32) -> Painted {
        let (book, guards) = (self.painter.book, &self.painter.map.guards);
        let Some((first, last)) = guards.first().zip(guards.last()) else { return Ok(()) };
        let range = book.absolute(
            first.sheet,
            Area::new(Address::new(first.row, first.column), Address::new(last.row, last.column)),
        );
        let warning = "Out of date: see the guards on the cover sheet.";
        let formula =
            Formula::new(format!("IF(COUNTIF({range},\"{GUARD_HOLDS}\")={},\"\",\"{warning}\")", guards.len()));
        let format = self.painter.looks.format(&Look::of(Role::Alarm));
        self.sheet.write_formula_with_format(row, 0, formula, format).map(drop)
    }
}

impl Cover<'_, '_> {
    fn area(&self, columns: Range<u32>) -> Area {
        Area::new(Address::new(self.row, columns.start), Address::new(self.row, columns.end - 1))
    }

    fn put(&mut self, columns: Range<u32>, text: &str, look: Look) -> Painted {
        self.canvas.text(self.area(columns), text, &look.wrapped())
    }

    fn line(&mut self, text: &str, role: Role) -> Painted {
        self.put(0..LAST + 1, text, Look::of(role))?;
        self.row += 1;
        Ok(())
    }

    /// Starts a part, under column titles that each cover some columns.
    fn part(&mut self, titles: &[(Range<u32>, &str, Align)]) -> Painted {
        self.row += 1;
        self.parts.push(self.row);
        for (columns, text, align) in titles {
            self.put(columns.clone(), text, Look::of(Role::Header).ruled(Rule::Below).aligned(*align))?;
        }
        self.row += 1;
        Ok(())
    }

    /// Gives the row that is kept for the warning.
    fn heading(&mut self) -> Painted<u32> {
        const LOGO_HEIGHT: f64 = 56.0;
        let (program, slice) = (&self.canvas.painter.book.instance.program, &self.canvas.painter.request.slice);
        if let Some(logo) = self.canvas.logo(LOGO_HEIGHT)? {
            self.canvas.heights.insert(0, LOGO_HEIGHT * 0.75 + 8.0);
            self.canvas.sheet.insert_image(0, 0, &logo)?;
            self.row += 1;
        }
        self.canvas.heights.insert(self.row, 21.0);
        self.line(program.title.as_deref().unwrap_or("Model"), Role::Title)?;
        if !slice.is_empty() {
            let labels: Vec<_> = slice.iter().map(|(dim, label)| format!("{dim} = {label}")).collect();
            self.line(
                &format!("An extract for {}. Totals are those of the whole run.", labels.join(", ")),
                Role::Subtitle,
            )?;
        }
        let warning_row = self.row;
        self.row += 1;
        for paragraph in program.about.iter().flat_map(|about| about.split("\n\n")) {
            self.line(&one_line(paragraph), Role::Body)?;
        }
        self.row -= u32::from(program.about.is_none());
        Ok(warning_row)
    }

    fn link(&mut self, columns: Range<u32>, text: &str, sheet: usize, to: Address) -> Painted {
        let (area, look) = (self.area(columns), Look::of(Role::Link).wrapped());
        self.canvas.text(area, text, &look)?;
        let target = self
            .canvas
            .painter
            .book
            .absolute(sheet, to.into())
            .rsplit_once('!')
            .map(|(sheet, _)| format!("internal:{sheet}!{to}"));
        let link = Url::new(target.unwrap_or_default()).set_text(crate::excel::names::cut(text, 255));
        let format = self.canvas.painter.looks.format(&look);
        self.canvas.sheet.write_url_with_format(area.first.row, area.first.column as u16, link, format).map(drop)
    }

    fn contents(&mut self) -> Painted {
        let book = self.canvas.painter.book;
        self.part(&[(0..LAST + 1, "Contents", Align::Left)])?;
        let of_tables = book.table_sheets.iter().map(|sheet| match sheet.section {
            Section::Inputs => "Inputs that no exhibit holds",
            Section::Workings => "Steps that no exhibit holds",
            Section::AsWritten => "Copies that the guards compare with",
        });
        let of_pages = book.pages.iter().map(|page| page.title.as_deref().unwrap_or_default());
        for (sheet, about) in (FIRST_PAGE..).zip(of_pages.chain(of_tables)) {
            self.link(0..2, &book.sheets[sheet], sheet, Address::default())?;
            self.put(2..LAST + 1, about, Look::default())?;
            self.row += 1;
        }
        Ok(())
    }

    /// Lines that each end in a live verdict, which is red unless it reads `good`.
    fn verdicts<'t>(
        &mut self,
        titles: [&str; 2],
        lines: impl Iterator<Item = (&'t str, Slot)>,
        good: &str,
    ) -> Painted<Range<u32>> {
        self.part(&[(0..LAST, titles[0], Align::Left), (LAST..LAST + 1, titles[1], Align::Right)])?;
        let first = self.row;
        for (text, slot) in lines {
            self.put(0..LAST, text, Look::default())?;
            self.canvas.loose(
                Address::new(self.row, LAST),
                slot,
                Type::Text,
                &Look::of(Role::Strong).aligned(Align::Right),
            )?;
            self.row += 1;
        }
        for (rule, colour) in [
            (ConditionalFormatCellRule::EqualTo(good), ALL_CLEAR),
            (ConditionalFormatCellRule::NotEqualTo(good), ALARM),
        ] {
            let colouring =
                ConditionalFormatCell::new().set_rule(rule).set_format(Format::new().set_font_color(colour));
            self.canvas.sheet.add_conditional_format(first, LAST as u16, self.row - 1, LAST as u16, &colouring)?;
        }
        Ok(first..self.row)
    }

    fn checks(&mut self) -> Painted {
        let (checks, slots) = (self.canvas.painter.checks, &self.canvas.painter.book.draft.loose.checks);
        if !checks.is_empty() {
            self.verdicts(
                ["Checks", "Result"],
                checks.iter().map(|check| check.name.as_str()).zip(slots.iter().copied()),
                "Pass",
            )?;
        }
        Ok(())
    }

    fn guards(&mut self) -> Painted {
        let guards = &self.canvas.painter.book.draft.loose.guards;
        if guards.is_empty() {
            return Ok(());
        }
        let rows =
            self.verdicts(["Guards", "State"], guards.iter().map(|(fact, slot)| (fact.as_str(), *slot)), GUARD_HOLDS)?;
        self.canvas.painter.map.guards = rows.map(|row| SheetAddress { sheet: 0, row, column: LAST }).collect();
        self.line(
            "The formulas rest on these facts. If one changes, run the model again before relying on the figures.",
            Role::Note,
        )
    }

    fn omissions(&mut self) -> Painted {
        let book = self.canvas.painter.book;
        let frozen = omissions::frozen(book);
        if !frozen.is_empty() {
            self.part(&[
                (0..2, "Frozen: written as values", Align::Left),
                (2..LAST, "Why", Align::Left),
                (LAST..LAST + 1, "Cells", Align::Right),
            ])?;
        }
        for entry in frozen {
            self.link(0..2, &entry.title, entry.sheet, entry.corner)?;
            self.put(2..LAST, entry.cause.describe(), Look::default())?;
            self.count(LAST, entry.cells)?;
            self.row += 1;
        }
        if let Some(left_out) = omissions::left_out(book) {
            self.part(&[(0..LAST + 1, "Too large for a workbook", Align::Left)])?;
            self.line(&left_out.names.join(", "), Role::Body)?;
            self.line(&format!("To follow these by hand, {}.", left_out.advice), Role::Note)?;
        }
        Ok(())
    }

    fn count(&mut self, column: u32, count: usize) -> Painted {
        self.canvas.constant(
            Address::new(self.row, column),
            count as f64,
            Type::Number,
            &Look::figure(Some("#,##0".into())),
        )
    }

    fn control_totals(&mut self) -> Painted {
        let book = self.canvas.painter.book;
        let program = &book.instance.program;
        if program.tables.is_empty() {
            return Ok(());
        }
        let titles = [
            ("Control totals", Align::Left),
            ("Rows read", Align::Right),
            ("Column", Align::Indented),
            ("As read", Align::Right),
            ("In this workbook", Align::Right),
        ];
        self.part(
            &(0..).zip(titles).map(|(column, (text, align))| (column..column + 1, text, align)).collect::<Vec<_>>(),
        )?;
        for (index, table) in program.tables.iter().enumerate() {
            let top = self.row;
            self.put(0..1, &table.name, Look::default())?;
            self.count(1, book.instance.dataset.tables.get(&table.name).map_or(0, |data| data.rows))?;
            for &(input, total, live) in
                book.draft.loose.totals.iter().filter(|(input, ..)| program[*input].table == Some(index))
            {
                let name = &program[input].name;
                let (name, look) = (name.rsplit('.').next().unwrap_or(name), Look::default().aligned(Align::Indented));
                self.canvas.fit(2, name, &look);
                self.canvas.text(self.area(2..3), name, &look)?;
                let look = Look::figure(Some(Speller::format_for(&[total])));
                self.canvas.fit_figure(3, total, Type::Number, &look);
                self.canvas.fit_figure(4, total, Type::Number, &look);
                self.canvas.constant(Address::new(self.row, 3), total, Type::Number, &look)?;
                live.map_or(Ok(()), |slot| self.canvas.loose(Address::new(self.row, 4), slot, Type::Number, &look))?;
                self.row += 1;
            }
            self.row = self.row.max(top + 1);
        }
        Ok(())
    }

    fn key(&mut self) -> Painted {
        let book = self.canvas.painter.book;
        self.part(&[(0..LAST + 1, "Key", Align::Left)])?;
        let entries = [
            (Origin::Input, "Input", "Change it, and every formula follows.", true),
            (Origin::Formula, "Formula", "Worked out from the inputs. Labels are fixed.", true),
            (
                Origin::Override,
                "Override",
                "A judgement in place of the computed value.",
                !book.instance.program.overrides.is_empty(),
            ),
            (
                Origin::Frozen,
                "Frozen",
                "Worked out when the workbook was written; it does not follow the inputs.",
                !book.draft.plan.frozen.is_empty(),
            ),
        ];
        for (origin, name, meaning, _) in entries.into_iter().filter(|entry| entry.3) {
            self.put(0..1, name, Look { origin, ..Look::default() })?;
            self.put(1..LAST + 1, meaning, Look::default().aligned(Align::Indented))?;
            self.row += 1;
        }
        Ok(())
    }

    fn sources(&mut self) -> Painted {
        self.part(&[(0..1, "Made from", Align::Left), (1..LAST + 1, "SHA-256", Align::Left)])?;
        for source in &self.canvas.painter.request.sources {
            self.put(0..1, &source.name, Look::of(Role::Note))?;
            self.put(1..LAST + 1, &source.sha256, Look::of(Role::Note))?;
            self.row += 1;
        }
        self.line(&format!("Written by tontine {}", env!("CARGO_PKG_VERSION")), Role::Note)
    }
}
