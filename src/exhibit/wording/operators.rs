//! Operators as symbols and words.

use super::{Binding, Wording};
use crate::ir::{NodeId, Operator};

impl Wording<'_> {
    pub(super) fn operation(&mut self, operator: Operator, operands: &[NodeId]) -> Binding {
        use Binding::*;
        let (symbol, binding, left, right) = match operator {
            Operator::Add => (" + ", Sum, Sum, Sum),
            Operator::Subtract => (" − ", Sum, Sum, Reduction),
            Operator::Multiply => (" × ", Product, Product, Product),
            Operator::Divide => (" / ", Product, Product, Sign),
            Operator::Power => ("^", Power, Atom, Atom),
            Operator::Join => (" & ", Phrase, Sum, Sum),
            Operator::And => (" and ", Logic, Comparison, Comparison),
            Operator::Or => (" or ", Logic, Comparison, Comparison),
            Operator::IfBlank => (" or, if that is blank, ", Clause, Phrase, Phrase),
            Operator::IfError | Operator::IfNa => (" or, if that fails, ", Clause, Phrase, Phrase),
            Operator::Compare(comparison) | Operator::CompareText(comparison) => {
                let symbol = comparison.symbol().replace("<=", "≤").replace(">=", "≥").replace("<>", "≠");
                self.list(operands, &format!(" {symbol} "), Sum);
                return Comparison;
            }
            Operator::ToText(_) => return self.bare(operands[0]),
            Operator::Negate => {
                self.then("−", operands[0], Atom);
                return Sign;
            }
            Operator::Not => {
                self.then("not ", operands[0], Sum);
                return Comparison;
            }
            Operator::Known => {
                self.list(operands, " and ", Sum);
                self.text(if operands.len() == 1 { " is known" } else { " are known" });
                return Comparison;
            }
            Operator::Min | Operator::Max | Operator::Int | Operator::IsError | Operator::IsNa => {
                self.call(&format!("{operator:?}").to_uppercase(), operands, &[], None);
                return Atom;
            }
        };
        self.formula(operands[0], left);
        for &operand in &operands[1..] {
            self.then(symbol, operand, right);
        }
        binding
    }
}
