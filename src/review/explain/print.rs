//! An explanation as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{CellId, Ending, Step, Tree};
use crate::diagnostic::words::counted;

impl CellId {
    pub fn to_json(self) -> Value {
        json!({"node": self.node.0, "offset": self.offset})
    }
}

impl Step {
    /// Its `operands` give only the node and offset of each.
    pub fn to_json(&self) -> Value {
        let judgement = self.judgement.as_ref().map(|judgement| {
            json!({"why": judgement.why, "place": judgement.place, "computed": judgement.computed.to_json()})
        });
        json!({
            "node": self.cell.node.0, "offset": self.cell.offset,
            "name": self.address.name, "at": self.address.labels_as_json(),
            "value": self.value.to_json(), "shown": self.value.to_string(),
            "is_input": self.is_input, "formula": self.formula, "inside": self.inside, "worked": self.worked, "place": self.place,
            "override": judgement, "notes": self.notes, "left_out": self.left_out,
            "operands": self.operands.iter().map(|operand| operand.to_json()).collect::<Value>(),
        })
    }
}

impl Tree {
    pub fn to_json(&self) -> Value {
        let mut json = self.step.to_json();
        json["operands"] = self.operands.iter().map(Self::to_json).collect();
        json["ending"] = json!(match self.ending {
            Ending::Whole => "whole",
            Ending::TooDeep => "too deep",
            Ending::Above => "above",
            Ending::LikeTerm => "like term",
            Ending::Recurs(_) => "recurs",
        });
        if let Ending::Recurs(steps) = self.ending {
            json["steps_back"] = json!(steps);
        }
        json
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_under("", "", out)
    }

    /// `lead` starts its first line, and `margin` the others.
    fn write_under(&self, lead: &str, margin: &str, out: &mut dyn Write) -> io::Result<()> {
        let step = &self.step;
        let remark = match (self.ending, &step.place) {
            (_, Some(place)) if step.is_input => format!("  (input, {place})"),
            (_, None) if step.is_input => "  (input)".into(),
            (Ending::Above, _) => "  (see above)".into(),
            (Ending::TooDeep, _) => "  …".into(),
            (_, Some(place)) if lead.is_empty() => format!("  ({place})"),
            _ => String::new(),
        };
        let (name, address) = (&step.address.name, step.address.to_string());
        let is_formula = name.contains(|character| " ()[]+-*/^&<>=".contains(character));
        match address[name.len()..].strip_prefix('[').and_then(|labels| labels.strip_suffix(']')) {
            Some(labels) if is_formula => writeln!(out, "{lead}{name} = {} at {labels}{remark}", step.value)?,
            _ => writeln!(out, "{lead}{address} = {}{remark}", step.value)?,
        }

        let left_out = step.left_out.as_ref().filter(|_| self.ending == Ending::Whole);
        let rule = if self.operands.is_empty() && left_out.is_none() { ' ' } else { '│' };
        for line in self.details() {
            writeln!(out, "{margin}{rule} {line}")?;
        }
        for (index, operand) in self.operands.iter().enumerate() {
            let is_last = index + 1 == self.operands.len() && left_out.is_none();
            let (lead, under) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            operand.write_under(&format!("{margin}{lead}"), &format!("{margin}{under}"), out)?;
        }
        left_out.map_or(Ok(()), |left_out| writeln!(out, "{margin}└─ … and {left_out}"))
    }

    fn details(&self) -> Vec<String> {
        let (step, mut lines) = (&self.step, Vec::new());
        if let Some(judgement) = step.judgement.as_ref().filter(|_| self.ending != Ending::Above) {
            let place = judgement.place.as_ref().map_or(String::new(), |place| format!(" ({place})"));
            lines.push(format!("overridden{place}: {}", judgement.why.as_deref().unwrap_or("no reason is given")));
        }
        match self.ending {
            Ending::Whole => {
                let formulas = step
                    .formula
                    .iter()
                    .chain(&step.inside)
                    .chain(&step.worked)
                    .filter(|text| **text != step.value.to_string());
                lines.extend(formulas.map(|text| format!("= {text}")));
                lines.extend(step.notes.iter().cloned());
            }
            Ending::Recurs(steps) => lines.push(format!("the same formula, for {} back to:", counted(steps, "step"))),
            Ending::TooDeep | Ending::Above | Ending::LikeTerm => {}
        }
        lines
    }
}
