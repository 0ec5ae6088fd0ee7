use super::*;
use crate::diagnostic::Source;

/// The tree with every operation in brackets, or the mistake and the text under its caret.
fn read(text: &str) -> String {
    let mut diagnostics = Vec::new();
    let expr = parse_plain(&Span::whole(&Source::new("formula", text)), &mut diagnostics);
    match diagnostics.first().map(|mistake| (&mistake.message, &mistake.place)) {
        Some((message, crate::diagnostic::Place::Span(span))) => format!("{message} @ {}", span.text()),
        _ => spelt(&expr),
    }
}

fn spelt(expr: &Expr) -> String {
    let named =
        |name: Option<&Name>, value| name.map_or(String::new(), |name| format!("{}:", name.value)) + &spelt(value);
    match &expr.kind {
        ExprKind::Number(number) => number.to_string(),
        ExprKind::Name(name) => name.clone(),
        ExprKind::Negate(operand) => format!("(-{})", spelt(operand)),
        ExprKind::Binary(operator, left, right) => format!("({} {operator:?} {})", spelt(left), spelt(right)),
        ExprKind::Subscript { value, keys, default } => {
            let keys = keys.iter().map(|key| named(key.dim.as_ref(), &key.label));
            let parts: Vec<_> = keys.chain(default.iter().map(|default| format!("else {}", spelt(default)))).collect();
            format!("{}[{}]", spelt(value), parts.join("; "))
        }
        ExprKind::Call(call) => {
            let mut parts: Vec<_> =
                call.arguments.iter().map(|given| named(given.name.as_ref(), &given.value)).collect();
            parts.extend(call.over.iter().map(|over| {
                format!(
                    "over {}",
                    over.labels.as_ref().map_or(over.dim.value.clone(), |labels| named(Some(&over.dim), labels))
                )
            }));
            parts.extend(call.descending.then(|| "descending".to_owned()));
            parts.extend(call.filter.iter().map(|filter| format!("where {}", spelt(filter))));
            parts.extend(call.by.iter().map(|(dim, key)| format!("by {}", named(Some(dim), key))));
            parts.extend(call.default.iter().map(|default| format!("else {}", spelt(default))));
            format!("{}({})", call.name.value, parts.join("; "))
        }
        other => format!("{other:?}"),
    }
}

#[test]
fn builds_trees_with_excels_precedence() {
    for (text, tree) in [
        ("= 1 + 2 * 3 - 4", "((1 Add (2 Multiply 3)) Subtract 4)"),
        ("(1 + r)^-t * c", "(((1 Add r) Power (-t)) Multiply c)"),
        ("a - x^2", "(a Subtract (x Power 2))"),
        ("(-x)^2 & a >= b", "((((-x) Power 2) Join a) Compare(GreaterOrEqual) b)"),
        ("4.35% + x% + .5e1", "((0.0435 Add (x Divide 100)) Add 5)"),
        ("-r[t + 1 else 0]", "(-r[(t Add 1); else 0])"),
        ("q[age = a + t, sex = s][u - 1]", "q[age:(a Add t); sex:s][(u Subtract 1)]"),
        ("t.dist.2t(x, df := 3)", "T.DIST.2T(x; df:3)"),
        (
            "SUM(x where (k > 1) over j in RANGE(1,100), i by a = b, c = d)",
            "SUM(x; over j:RANGE(1; 100); over i; where (k Compare(Greater) 1); by a:b; by c:d)",
        ),
        ("PREV(x OVER t descending else 1)", "PREV(x; over t; descending; else 1)"),
        (
            "POSITION(over t) + income + `net premium` + `in`.x + größe",
            "((((POSITION(over t) Add income) Add net premium) Add in.x) Add größe)",
        ),
        (
            "IF(true, \"a\"\"b\", #n/a, FALSE())",
            "IF(Boolean(true); Text(\"a\\\"b\"); Error(NotAvailable); Boolean(false))",
        ),
        ("2024-02-29", "DATE(2024; 2; 29)"),
    ] {
        assert_eq!(read(text), tree);
    }
}

#[test]
fn names_the_mistake_and_points_at_it() {
    for (text, mistake) in [
        ("1 + -x^2", "`-x^2` can be read in two ways @ -x^2"),
        ("a^b^c", "`a^b^c` can be read in two ways @ a^b^c"),
        ("a < b < c", "`a < b < c` can be read in two ways @ a < b < c"),
        ("MAX(x, 1,000)", "`1,000` could be one number or several @ 1,000"),
        ("d - 2020-12-31", "`2020-12-31` looks like a date, but would be worked out as arithmetic @ 2020-12-31"),
        ("2023-02-29", "`2023-02-29` looks like a date, but would be worked out as arithmetic @ 2023-02-29"),
        ("IF(a; b)", "`;` has no meaning in a formula @ ;"),
        ("a == b", "`==` has no meaning in a formula @ =="),
        ("a != b", "`!=` has no meaning in a formula @ !="),
        ("SUM(B2:B9)", "`B2:B9` is a cell reference, and a model has no cells @ B2:B9"),
        ("2 * $B$2", "`$B$2` is a cell reference, and a model has no cells @ $B$2"),
        ("a * (b + c", "this `(` is never closed @ ("),
        ("SUM(a[t)", "`]` is needed before this `)` @ )"),
        ("a *", "`*` needs a value after it @ *"),
        ("SUM(x, over t)", "no comma goes before `over` @ over"),
        ("SUM(x over)", "`over` needs a dimension after it @ )"),
        ("SUM(x) over t", "`over` belongs inside a function's brackets @ over"),
        ("net premium", "an operator or a comma is missing between `net` and `premium` @ premium"),
        ("x[q = 2024Q1]", "`2024Q1` is neither a number nor a name @ 2024Q1"),
        ("a and b", "`and` is a function, as in Excel @ and"),
        ("IF(a,,b)", "a value is missing here @ ,"),
        ("1e999", "`1e999` is too large a number @ 1e999"),
    ] {
        assert_eq!(read(text), mistake);
    }
}

#[test]
fn refuses_what_would_overflow_the_stack() {
    assert!(read(&vec!["x"; 5000].join(" + ")).contains("chains more than"));
    assert!(read(&format!("x{}", "[t]".repeat(5000))).contains("chains more than"));
    assert!(read(&format!("{}x{}", "F(".repeat(5000), ")".repeat(5000))).contains("nest more than"));
    assert!(read(&format!("{}x", "-".repeat(5000))).contains("needs a value"));
    assert!(read(&"x".repeat(60_000)).contains("characters"));
    assert!(read(&format!("{}x{}", "F(".repeat(100), ")".repeat(100))).starts_with("F(F("));
}

#[test]
fn finds_places_through_quotes_escapes_and_folds() {
    for (raw, text) in [
        (r#""\"\u00e9\" & wanted""#, "\"é\" & wanted"),
        ("'\"it''s\" & wanted'", "\"it's\" & wanted"),
        ("\"a\" &\n      wanted\n", "\"a\" & wanted\n"),
        ("\"a + \\\n   wanted\"", "a + wanted"),
    ] {
        let expr = parse(text, &Span::whole(&Source::new("model", raw)), &mut Vec::new());
        let ExprKind::Binary(_, _, right) = expr.kind else { panic!("{raw} is read as {expr:?}") };
        assert_eq!(right.span.text(), "wanted");
    }
}

#[test]
fn any_mix_of_tokens_gives_a_tree_or_a_message() {
    let tokens: Vec<_> =
        "a|é|1|,|000|(|)|[|]|F(| |-|^|=|<|\"|`|over |by |else |:|$|!|%|.|×|#N/A|\n".split('|').collect();
    let mut state = 1_u64;
    for _ in 0..5000 {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let text: String =
            (0..=state >> 61).map(|place| tokens[(state >> (20 + 5 * place)) as usize % tokens.len()]).collect();
        assert_ne!(read(&text), "Missing", "{text}");
    }
}
