//! How a sheet scrolls and prints.

use std::ops::Range;

use rust_xlsxwriter::{HeaderImagePosition, Image};

use super::canvas::{Canvas, Painted, ROW_HEIGHT};
use crate::excel::names::cut;
use crate::xlsx::{Address, Area};

/// What fits across an upright page and one on its side, in the widths of a digit and on A4 paper.
const ACROSS: [f64; 2] = [98.0, 145.0];

/// What fits down them, in points.
const DOWN: [f64; 2] = [725.0, 480.0];

/// A sheet is not printed smaller than this; a wider one takes several pages across.
const SMALLEST_SCALE: f64 = 0.55;

/// It is shrunk by up to this much more, if it then fits one page down.
const NEARLY: f64 = 0.8;

/// The rows that head a sheet's only table, and how many columns name its rows.
pub struct Headers {
    pub rows: Range<u32>,
    pub stubs: u32,
    /// The row after the table.
    pub end: u32,
}

impl Canvas<'_, '_> {
    /// `blocks` are the rows that should share a page, in order.
    pub fn set_up_pages(&mut self, headers: Option<Headers>, blocks: &[Range<u32>]) -> Painted {
        let last = Address::new(
            blocks.last().map_or(0, |block| block.end.saturating_sub(1)),
            self.widths.len().max(1) as u32 - 1,
        );
        self.sheet.set_print_area(0, 0, last.row, last.column as u16)?;
        self.painter.extents.push(Area::new(Address::default(), last));
        let width: f64 = self.widths.iter().sum();
        let is_landscape = width > ACROSS[0] * 1.25;
        let pages_across = (width * SMALLEST_SCALE / ACROSS[1]).ceil().max(1.0);
        let scale = (ACROSS[usize::from(is_landscape)] * pages_across / width).min(1.0);
        if is_landscape {
            self.sheet.set_landscape();
        }
        self.sheet.set_paper_size(9).set_margins(0.5, 0.5, 0.8, 0.7, 0.3, 0.3);
        let (page, height) = (DOWN[usize::from(is_landscape)], self.height_of(&(0..last.row + 1)));
        let fits_one_page = page / height >= (scale * NEARLY).max(SMALLEST_SCALE).min(scale);
        self.sheet.set_print_fit_to_pages(pages_across as u16, u16::from(fits_one_page));
        if !fits_one_page {
            self.sheet.set_page_breaks(&self.breaks(blocks, page / scale))?;
        }
        if let Some(Headers { rows, stubs, end }) = headers {
            self.keep_in_view(rows.end, stubs)?;
            // Or they would stand over a chart or footnotes on the next page.
            if !rows.is_empty() && self.height_of(&(0..end)) > 0.9 * page / scale {
                self.sheet.set_repeat_rows(rows.start, rows.end - 1)?;
            }
            if pages_across > 1.0 && stubs > 0 {
                self.sheet.set_repeat_columns(0, stubs as u16 - 1)?;
            }
        }
        self.head_and_foot()
    }

    fn keep_in_view(&mut self, rows: u32, stubs: u32) -> Painted {
        // Panes that fill a small window would leave nothing to scroll.
        const TALLEST: f64 = 220.0;
        const WIDEST: f64 = 70.0;
        let frozen_rows = if self.height_of(&(0..rows)) <= TALLEST { rows } else { 0 };
        let frozen_stubs = if self.widths.iter().take(stubs as usize).sum::<f64>() <= WIDEST { stubs } else { 0 };
        self.sheet.set_freeze_panes(frozen_rows, frozen_stubs as u16).map(drop)
    }

    fn height_of(&self, rows: &Range<u32>) -> f64 {
        rows.clone().map(|row| self.heights.get(&row).unwrap_or(&ROW_HEIGHT)).sum()
    }

    /// A new page for each block that would straddle two, unless it is far too tall for one.
    fn breaks(&self, blocks: &[Range<u32>], page: f64) -> Vec<u32> {
        const MOST_BREAKS: usize = 1_000;
        let (mut breaks, mut used) = (Vec::new(), 0.0);
        for block in blocks {
            let height = self.height_of(block);
            if used > page / 5.0 && used + height > page && (height <= 1.5 * page || used > page * 0.7) {
                breaks.push(block.start);
                used = 0.0;
            }
            used = (used + height) % page;
        }
        breaks.truncate(MOST_BREAKS);
        breaks
    }

    fn head_and_foot(&mut self) -> Painted {
        const LOGO_HEIGHT: f64 = 36.0;
        let program = &self.painter.book.instance.program;
        let style = &program.style;
        // The space ends the size, for a text that starts with a digit.
        let section = |side: char, text: Option<&String>| {
            text.map_or(String::new(), |text| format!("&{side}&8 {}", cut(text, 100).replace('&', "&&")))
        };
        let logo = if style.logo.is_some() { "&R&[Picture]" } else { "" };
        self.sheet.set_header(section('L', style.header.as_ref().or(program.title.as_ref())) + logo);
        self.sheet.set_footer(format!("&L&8&A{}&R&8Page &P of &N", section('C', style.footer.as_ref())));
        if let Some(logo) = self.logo(LOGO_HEIGHT)? {
            self.sheet.set_header_image(&logo, HeaderImagePosition::Right)?;
        }
        Ok(())
    }

    /// The firm's logo, so many pixels high.
    pub fn logo(&self, height: f64) -> Painted<Option<Image>> {
        let Some(bytes) = &self.painter.book.instance.program.style.logo else { return Ok(None) };
        Ok(Some(Image::new_from_buffer(bytes)?.set_scale_to_size(height * 5.0, height, true).set_alt_text("Logo")))
    }
}
