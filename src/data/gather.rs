//! Collects the rows under a header into raw columns, a piece at a time on every thread.

use std::ops::Range;

use rayon::prelude::*;

use super::aside::Suspect;
use super::grid::{EMPTY, Field, Grid, Mark};
use super::header::{Layout, Slot};
use super::raw::{Known, Raw};
use super::request::Request;
use super::screen::Screen;
use crate::diagnostic::Diagnostic;

#[derive(Default)]
pub struct Gathered {
    /// For each field of the request.
    pub columns: Vec<Raw>,
    /// Each row's mark and, in a wide layout, its position in the spread.
    pub marks: Vec<Mark>,
    pub spread: Vec<u32>,
    /// A wide layout has empty cells.
    pub has_gaps: bool,
    records: usize,
    suspects: Vec<Suspect>,
    end: Mark,
}

pub fn gather(grid: &dyn Grid, request: &Request, layout: &Layout, found: &mut Vec<Diagnostic>) -> Gathered {
    let screen = Screen::new(grid, request, layout);
    let plain = all_pieces(grid, layout, &|_, fields| screen.passes(fields));
    let kept = screen.judge(&plain.suspects, plain.records, found);
    if kept.is_empty() {
        return plain;
    }
    drop(plain);
    all_pieces(grid, layout, &|mark, fields| screen.passes(fields) || kept.binary_search(&mark).is_ok())
}

type Test<'a> = &'a (dyn Fn(Mark, &[Field]) -> bool + Sync);

fn all_pieces(grid: &dyn Grid, layout: &Layout, is_data: Test) -> Gathered {
    let mut all =
        Gathered { columns: vec![Raw::default(); layout.slots.len()], end: layout.body, ..Gathered::default() };
    let end = grid.marks().end;
    if grid.piece_end(layout.body) >= end {
        return piece(grid, layout, layout.body..end, is_data);
    }
    // A few pieces at a time, so that their memory is used again and stays in the cache.
    while all.end < end {
        let following = |before: &Range<Mark>| (before.end < end).then(|| before.end..grid.piece_end(before.end));
        let ranges: Vec<_> =
            std::iter::successors(following(&(0..all.end)), following).take(4 * rayon::current_num_threads()).collect();
        let mut pieces: Vec<Gathered> =
            ranges.par_iter().map(|range| piece(grid, layout, range.clone(), is_data)).collect();
        // A piece that ran on was inside quotes at its end, so the next one began in the middle of a row.
        pieces.truncate(
            pieces
                .iter()
                .zip(&ranges)
                .position(|(piece, range)| piece.end != range.end)
                .map_or(usize::MAX, |last| last + 1),
        );
        if all.marks.is_empty() {
            let share = f64::from(end - layout.body) / f64::from(pieces[0].end - layout.body);
            let rows = (pieces[0].marks.len() as f64 * share * 1.02) as usize;
            all.marks.reserve(rows);
            let present = all.columns.iter_mut().zip(&layout.slots).filter(|&(_, &slot)| slot != Slot::Absent);
            present.for_each(|(column, _)| column.cells.reserve(rows));
        }
        all.append(&pieces);
    }
    all
}

fn piece(grid: &dyn Grid, layout: &Layout, marks: Range<Mark>, is_data: Test) -> Gathered {
    let mut piece = Gathered { columns: vec![Raw::default(); layout.slots.len()], ..Gathered::default() };
    let mut known = vec![Known::default(); layout.slots.len()];
    let end = grid.scan(marks, &mut |mark, fields| {
        if !is_data(mark, fields) {
            piece.suspects.push(Suspect { mark, after: piece.records });
            return true;
        }
        piece.records += 1;
        let get = |at: usize| fields.get(at).copied().unwrap_or(EMPTY);
        let mut add = |across: usize| {
            piece.marks.push(mark);
            for ((column, known), slot) in piece.columns.iter_mut().zip(&mut known).zip(&layout.slots) {
                match *slot {
                    Slot::At(at) => column.push(get(at), known),
                    Slot::Label => column.push(Field::Text(&layout.spread[across].1), known),
                    Slot::Spread => column.push(get(layout.spread[across].0), known),
                    Slot::Absent => {}
                }
            }
        };
        if !layout.is_wide() {
            add(0);
            return true;
        }
        let mut filled: Vec<usize> =
            (0..layout.spread.len()).filter(|&across| !get(layout.spread[across].0).is_empty()).collect();
        piece.has_gaps |= filled.len() < layout.spread.len();
        // A row with no cells keeps its label, through one blank.
        filled.resize(filled.len().max(1), 0);
        filled.iter().for_each(|&across| add(across));
        piece.spread.extend(filled.iter().map(|&across| across as u32));
        true
    });
    Gathered { end, ..piece }
}

impl Gathered {
    fn append(&mut self, pieces: &[Gathered]) {
        let columns = self.columns.par_iter_mut().enumerate();
        columns.for_each(|(at, column)| pieces.iter().for_each(|piece| column.append(&piece.columns[at])));
        for piece in pieces {
            self.marks.extend(&piece.marks);
            self.spread.extend(&piece.spread);
            self.suspects.extend(
                piece.suspects.iter().map(|&suspect| Suspect { after: self.records + suspect.after, ..suspect }),
            );
            self.has_gaps |= piece.has_gaps;
            (self.records, self.end) = (self.records + piece.records, piece.end);
        }
    }
}
