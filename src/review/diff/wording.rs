//! Declarations as they were typed, a line for each formula.

use crate::diagnostic::words::one_line;
use crate::model::{self, Definition, Function, InputRules, Optional};
use crate::syntax::{Expr, Name};

pub fn text(formula: &Expr) -> String {
    one_line(formula.span.text())
}

/// Without the spaces that change no meaning: those outside quotes, unless they part two words as in `New York`.
pub fn without_layout(text: &str) -> String {
    let (mut kept, mut is_quoted, mut is_parted) = (String::new(), false, false);
    for character in text.chars() {
        is_quoted ^= character == '"';
        if character == ' ' && !is_quoted {
            is_parted = true;
            continue;
        }
        if std::mem::take(&mut is_parted) && character.is_alphanumeric() && kept.ends_with(char::is_alphanumeric) {
            kept.push(' ');
        }
        kept.push(character);
    }
    kept
}

pub fn names(names: &[Name]) -> String {
    names.iter().map(|name| name.value.as_str()).collect::<Vec<_>>().join(", ")
}

pub fn default(rules: &InputRules) -> String {
    rules.default.as_ref().map_or("no default".into(), |default| format!("default {}", default.value))
}

pub fn gaps(rules: &InputRules) -> String {
    match &rules.optional {
        Optional::Where(condition) => text(condition),
        other => format!("{other:?}"),
    }
}

pub fn formula_text(formula: &model::Formula) -> String {
    let by = if formula.by.is_empty() { String::new() } else { format!("; by {}", names(&formula.by)) };
    definition_text(&formula.definition) + &by
}

fn definition_text(definition: &Definition) -> String {
    let labelled = |label: &str, formula: &Expr| format!("{label}: {}", text(formula));
    let lines: Vec<String> = match definition {
        Definition::Expr(formula) => vec![text(formula)],
        Definition::For { dim, cases, otherwise } => {
            let cases =
                cases.iter().map(|(label, formula)| labelled(&format!("{} = {}", dim.value, label.value), formula));
            cases.chain(otherwise.iter().map(|formula| labelled("else", formula))).collect()
        }
        Definition::Solve { equation, low, high } => {
            vec![labelled("solve", equation), format!("between: [{}, {}]", text(low), text(high))]
        }
        Definition::Optimise { objective, maximise, start, subject_to } => {
            let start = start.iter().map(|start| labelled("start", start));
            let rest = start.chain(subject_to.iter().map(|constraint| labelled("subject to", constraint)));
            [labelled(if *maximise { "maximize" } else { "minimize" }, objective)].into_iter().chain(rest).collect()
        }
    };
    lines.join("\n")
}

pub fn function_text(function: &Function) -> String {
    let dimensions = function.dimensions.iter().map(|(name, labels)| format!("{}: {}", name.value, text(labels)));
    let steps = function.steps.iter().map(|(name, step)| format!("{name}: {}", formula_text(step)));
    let lines = [one_line(function.signature.span.text())].into_iter().chain(dimensions).chain(steps);
    lines.chain([definition_text(&function.result)]).collect::<Vec<_>>().join("\n")
}
