//! `formulas`, and the ways of defining a value that functions share.

use super::only_with;
use crate::diagnostic::Diagnostic;
use crate::model::keys::{Holds, Key, META, SCALARS, key};
use crate::model::reader::{Reader, bare};
use crate::model::yaml::{Entry, Kind, Node};
use crate::model::{Definition, Formula};
use crate::syntax::{Expr, ExprKind, Name, Places};

const FOR: &str = "for ";

pub const DEFINITION: &[Key] = &[
    key("formula", Holds::Scalar, "How it is computed."),
    key(FOR, Holds::Named(&Holds::Scalar), "`for method:` gives a formula for each label of a dimension, or `else`."),
    key("solve", Holds::Scalar, "An equation; the value is what makes it hold."),
    key("between", SCALARS, "The lowest and highest values that `solve` tries."),
    key("minimize", Holds::Scalar, "What the value is chosen to make least."),
    key("maximize", Holds::Scalar, "What the value is chosen to make greatest."),
    key("start", Holds::Scalar, "Where the search for the best value starts."),
    key("subject_to", SCALARS, "Conditions that the best value must meet."),
];

const KEYS: &[&[Key]] = &[DEFINITION, &[key("by", SCALARS, "Dimensions that it has, whatever its formula has.")], META];
pub const FORMULA: Holds = Holds::Either(&[Holds::Scalar, Holds::Keys(KEYS)]);

pub fn formula(reader: &mut Reader, name: Name, node: &Node) -> Formula {
    let has_known_keys = node.is_map() && reader.keys(node, "a formula", KEYS);
    let definition = definition(reader, &name, node, has_known_keys);
    Formula { name, definition, by: reader.names(node.get("by")), meta: reader.meta(node) }
}

/// With an unknown key among the others, the lack of a formula is not reported: it may be that key.
pub fn definition(reader: &mut Reader, name: &Name, node: &Node, has_known_keys: bool) -> Definition {
    let Kind::Map(entries) = &node.kind else { return Definition::Expr(reader.expr(node)) };
    let missing = Definition::Expr(Expr { kind: ExprKind::Missing, span: name.span.clone() });
    let defines = |key: &str| ["formula", "solve", "minimize", "maximize"].contains(&key) || key.starts_with(FOR);
    let mut ways = entries.iter().filter(|entry| defines(&entry.key.value));
    let Some(way) = ways.next() else {
        if has_known_keys {
            let mistake = Diagnostic::error(format!("`{}` has no formula", name.value)).at(&name.span);
            reader.report(mistake.hint("add `formula: ...`"));
        }
        return missing;
    };
    for other in ways {
        let message = format!("`{}` is defined by both `{}` and `{}`", name.value, way.key.value, other.key.value);
        reader.report(Diagnostic::error(message).at(&other.key.span).hint("keep one"));
    }
    let word = way.key.value.as_str();
    if word != "solve" {
        only_with(reader, node, &["between"], "`solve`");
    }
    if !matches!(word, "minimize" | "maximize") {
        only_with(reader, node, &["start", "subject_to"], "`minimize` or `maximize`");
    }
    match word {
        "formula" => Definition::Expr(reader.expr(&way.value)),
        "solve" => solve(reader, node, &way.value).unwrap_or(missing),
        "minimize" | "maximize" => Definition::Optimise {
            objective: reader.expr(&way.value),
            maximise: word == "maximize",
            start: reader.formula(node.get("start")),
            subject_to: node
                .get("subject_to")
                .map_or(&[][..], Node::items)
                .iter()
                .map(|item| reader.expr(item))
                .collect(),
        },
        _ => cases(reader, way).unwrap_or(missing),
    }
}

fn solve(reader: &mut Reader, node: &Node, equation: &Node) -> Option<Definition> {
    let equation = reader.expr(equation);
    let between = node.get("between");
    let Some([low, high]) = between.map(Node::items) else {
        let mistake = Diagnostic::error("`solve` needs the lowest and the highest value to try");
        reader.report(mistake.at(&between.unwrap_or(node).span).hint("give them as `between: [0, 100000]`"));
        return None;
    };
    Some(Definition::Solve { equation, low: reader.expr(low), high: reader.expr(high) })
}

fn cases(reader: &mut Reader, Entry { key, value, .. }: &Entry) -> Option<Definition> {
    let span = Places::new(&key.value, &key.span).of(FOR.len()..key.value.len());
    let dim = bare(&Name { value: key.value[FOR.len()..].to_owned(), span });
    if !value.is_map() {
        reader.expected(value, "a formula for each label, as `label: formula`");
        return None;
    }
    let (mut cases, mut otherwise) = (Vec::new(), None);
    for case in reader.entries(value) {
        let formula = reader.expr(&case.value);
        // In quotes, "else" is a label like any other.
        match case.key.span.text() {
            "else" => otherwise = Some(formula),
            _ => cases.push((case.key.clone(), formula)),
        }
    }
    Some(Definition::For { dim, cases, otherwise })
}
