//! The letters beside overridden cells, and their reasons.

use super::naming::{in_sentence, letters, title};
use super::sheet::Sheet;
use super::{Piece, RowKind};
use crate::ir::{Index, NodeId, Op, Role};

/// How far a shown cell is followed through names and slices.
const MOST_STEPS: usize = 64;

impl Sheet<'_> {
    /// The letter of the override that set the node's present cell.
    pub fn mark(&mut self, node: NodeId) -> Option<String> {
        let judgement = self.judgement(node)?;
        let index = self.marked.iter().position(|&marked| marked == judgement).unwrap_or_else(|| {
            self.marked.push(judgement);
            self.marked.len() - 1
        });
        Some(letters(index))
    }

    fn judgement(&self, mut node: NodeId) -> Option<usize> {
        let (instance, program) = (self.instance, &self.instance.program);
        if program.overrides.is_empty() {
            return None;
        }
        let mut point = self.point.clone();
        for _ in 0..MOST_STEPS {
            node = match &program[node].op {
                Op::Copy(source, Role::Value(_) | Role::Spread) => *source,
                Op::Cases { cases, otherwise } => match instance.case_at(node, &point).map(|case| &cases[case]) {
                    Some(case) if case.judgement.is_some() => return case.judgement,
                    Some(case) => case.value,
                    None => (*otherwise)?,
                },
                Op::Gather { source, keys, .. } => {
                    for key in keys {
                        let Index::Label(label) = key.index else { return None };
                        let Op::Constant(label) = program[label].op else { return None };
                        point[key.dim] = instance.labels(key.dim).find(label, instance.texts())?;
                    }
                    *source
                }
                _ => return None,
            };
        }
        None
    }

    /// A footnote for each letter that has none yet.
    pub fn explain_marks(&mut self) {
        let program = &self.instance.program;
        for index in std::mem::replace(&mut self.explained, self.marked.len())..self.marked.len() {
            let judgement = &program.overrides[self.marked[index]];
            let value = &program[judgement.value];
            let mut text =
                format!("[{}] Override of {}", letters(index), in_sentence(&title(&value.name, &value.meta)));
            text.extend(judgement.was.iter().map(|was| format!(", which was {}", was.value)));
            text.extend(judgement.why.iter().map(|why| format!(": {}", why.trim())));
            self.say(RowKind::Footnote, vec![Piece::Text(text)]);
        }
    }
}
