//! What lies in the cells that a reference may read.

use std::rc::Rc;

use indexmap::IndexMap;

use super::{Context, Words};
use crate::import::layout::VariableId;
use crate::xlsx::formula::{Point, Rect, Value};

#[derive(Debug, Default)]
pub struct Touched {
    /// With the rectangle around those of their cells that are read.
    pub variables: IndexMap<VariableId, Rect>,
    pub has_empty: bool,
    /// Text that belongs to no variable, such as a heading.
    pub captions: Words,
    pub caption_count: usize,
    pub has_errors: bool,
    /// Some text in it means more than itself to `SUMIF` or `MATCH`.
    pub has_wildcards: bool,
    pub has_operators: bool,
}

impl Touched {
    /// The rectangle around its variables' cells.
    pub fn data(&self) -> Option<Rect> {
        self.variables.values().copied().reduce(Rect::joined)
    }

    pub fn has_voids(&self) -> bool {
        self.has_empty || self.caption_count > 0
    }
}

impl Context<'_> {
    pub(super) fn touch_rect(&self, sheet: usize, rect: Rect) -> Rc<Touched> {
        let find = || Rc::new(self.touch(sheet, self.book.grids[sheet].within(rect), rect.size() as usize));
        if rect.size() == 1 {
            find()
        } else {
            Rc::clone(self.touched.borrow_mut().entry((sheet, rect)).or_insert_with(find))
        }
    }

    pub(super) fn touch_points(&self, sheet: usize, points: &[Point]) -> Rc<Touched> {
        Rc::new(self.touch(sheet, points.iter().filter_map(|&at| self.book.grids[sheet].find(at)), points.len()))
    }

    fn touch(&self, sheet: usize, places: impl Iterator<Item = usize>, mut unseen: usize) -> Touched {
        let (mut touched, mut last) = (Touched::default(), 0);
        for place in places {
            let cell = &self.book.grids[sheet].cells[place];
            let (here, text) = (Rect::at(cell.at), cell.value.text().unwrap_or_default());
            unseen -= 1;
            touched.has_errors |= matches!(cell.value, Value::Error(_));
            touched.has_wildcards |= text.contains(['*', '?']);
            touched.has_operators |= text.starts_with(['<', '>', '=']);
            let Some(owner) = self.layout.owner(sheet, place) else {
                touched.captions = touched.captions.or(Words::One(text.into()));
                touched.caption_count += 1;
                continue;
            };
            if touched.variables.get_index(last).is_none_or(|(&known, _)| known != owner) {
                let entry = touched.variables.entry(owner);
                last = entry.index();
                entry.or_insert(here);
            }
            touched.variables[last] = touched.variables[last].joined(here);
        }
        Touched { has_empty: unseen > 0, ..touched }
    }
}
