//! What is said under a table: how each column is worked out, and where it came from.

use std::ops::Range;

use super::naming::{node_title, values_behind};
use super::numbering::{Place, aliases};
use super::sheet::Sheet;
use super::wording::Wording;
use super::{Piece, RowKind};
use crate::ir::exhibit::{Item, Prose, WEIGHTED, nodes_in};
use crate::ir::{Fold, NodeId, Op, Reduce, Role};

impl Sheet<'_> {
    /// What is the same each time that the blocks repeat is said only after the last.
    pub fn write_notes(&mut self, run: Range<usize>, is_last: bool) {
        let (blocks, numbers) = (&self.exhibit.blocks[run.clone()], &self.register.tables[self.index][run]);
        let (program, start) = (&self.instance.program, self.page.rows.len());
        self.push(RowKind::Gap);
        for (block, numbers) in blocks.iter().zip(numbers).filter(|_| is_last) {
            let items = block.table().into_iter().flat_map(|table| &table.items);
            for (item, place) in items.zip(&numbers.items) {
                let footnote = self.footnote(item, place.as_ref());
                self.say(RowKind::Footnote, footnote);
            }
        }
        self.explain_marks();
        let varies = |note: &Prose| nodes_in(note).any(|node| !program[node].shape.is_empty());
        for note in blocks.iter().flat_map(|block| &block.notes).filter(|note| is_last || varies(note)) {
            self.say(RowKind::Footnote, self.pieces(note));
        }
        if self.page.rows.len() == start + 1 {
            self.page.rows.pop();
        }
    }

    fn footnote(&mut self, item: &Item, place: Option<&Place>) -> Vec<Piece> {
        let program = &self.instance.program;
        let Some(node) = item.shown().next() else { return Vec::new() };
        let mut sentences: Vec<Vec<Piece>> = Vec::new();
        let home = place.and_then(|place| self.register.home(node, self.index).filter(|home| *home != place));
        let is_elsewhere = home.is_some();
        if let Some(home) = home {
            sentences.push(vec![Piece::Text(match home.exhibit == self.index {
                true => format!("= ({})", home.cited),
                false => format!("From {}", self.register.cite(home)),
            })]);
        } else if let Some(formula) = place.and_then(|place| self.register.definition(node, place)) {
            sentences.push(self.worded("= ", formula));
        }
        sentences.extend(place.and_then(|_| self.total_sentence(item)));
        let inherited = || values_behind(program, node).filter(|_| !is_elsewhere).map(|value| &value.meta);
        let note = item.meta.note.as_ref().or_else(|| inherited().find_map(|meta| meta.note.as_ref()));
        let source = item.meta.source.as_ref().or_else(|| inherited().find_map(|meta| meta.source.as_ref()));
        sentences.extend(note.map(|note| vec![Piece::Text(note.trim().to_owned())]));
        sentences.extend(source.map(|source| vec![Piece::Text(format!("Source: {}", source.trim()))]));
        if sentences.is_empty() {
            return Vec::new();
        }
        let lead =
            place.map_or_else(|| node_title(program, node, &item.meta) + ":", |place| format!("({})", place.cited));
        let mut pieces = vec![Piece::Text(lead)];
        for (index, sentence) in sentences.into_iter().enumerate() {
            let is_ended = matches!(pieces.last(), Some(Piece::Text(text)) if text.ends_with(['.', '?', '!']));
            pieces.push(Piece::Text(if index == 0 || is_ended { " " } else { ". " }.into()));
            pieces.extend(sentence);
        }
        pieces
    }

    fn worded(&mut self, lead: &str, formula: NodeId) -> Vec<Piece> {
        Wording::of(self.register, self.index, lead, formula, &mut self.defined)
    }

    /// How its total is worked out, unless it is the sum that a reader expects.
    fn total_sentence(&mut self, item: &Item) -> Option<Vec<Piece>> {
        let program = &self.instance.program;
        let total = item.totals.first()?.node;
        let is_own = |node: &NodeId| item.node == Some(*node);
        let formula = aliases(program, total).last().map(|name| match program[name].op {
            Op::Copy(formula, Role::Value(_)) => formula,
            _ => name,
        })?;
        match &program[formula].op {
            Op::Reduce(Reduce { fold: Fold::Sum, operand, .. }) if is_own(operand) => None,
            Op::Copy(_, Role::Call { name, arguments, .. })
                if name == WEIGHTED && arguments.len() == 2 && is_own(&arguments[0]) =>
            {
                Some(self.worded("Totals are means weighted by ", arguments[1]))
            }
            _ => Some(self.worded("Total = ", formula)),
        }
    }
}
