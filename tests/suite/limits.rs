//! Tries each limit that `docs/limits.md` states, and large models below them, with memory and time capped.

use std::io::Write;
use std::process::Command;

use crate::harness::{Outcome, Scratch, project, words};
use crate::import_books::book;

/// Writes `model.yaml` and its files, with so many of what is limited.
type Writer = fn(&Scratch, usize);

/// What is expected just at a limit.
#[derive(PartialEq)]
enum AtLimit {
    Runs,
    /// No sound input comes so far, but this limit is not what refuses it.
    Passes,
    /// It would take gigabytes or minutes.
    Untried,
}

/// Each by the first words of its row on the page.
const LIMITS: &[(&str, AtLimit, Writer)] = &[
    ("Characters in a formula", AtLimit::Runs, |to, n| formula(to, &format!("1 +{}1", " ".repeat(n - 4)))),
    ("Brackets", AtLimit::Runs, |to, n| formula(to, &format!("{}1{}", "ABS(".repeat(n), ")".repeat(n)))),
    ("Steps chained", AtLimit::Runs, |to, n| formula(to, &vec!["1"; n].join(" + "))),
    ("Characters in a number", AtLimit::Runs, |to, n| {
        formula(to, &format!("{{formula: 1, format: '0\"{}\"'}}", "x".repeat(n - 3)))
    }),
    ("Keys", AtLimit::Runs, |to, n| {
        model(to, format!("dimensions: {{d: [0{}]}}", each(n - 6, |at| format!(", {at}"))))
    }),
    ("Megabytes", AtLimit::Runs, |to, n| {
        let uses = each(n, |at| format!("  f{at}: {{formula: 1, note: *long}}\n"));
        model(to, format!("about: &long {}\nformulas:\n{uses}", "x".repeat(1 << 20)))
    }),
    ("Lists", AtLimit::Passes, |to, n| model(to, format!("about: {}{}", "[".repeat(n - 1), "]".repeat(n - 1)))),
    ("Files", AtLimit::Runs, |to, n| {
        model(to, "use: {inner: ./2.yaml}".into());
        (2..n).for_each(|at| drop(to.write(&format!("{at}.yaml"), format!("include: ./{}.yaml", at + 1))));
        to.write(&format!("{n}.yaml"), "formulas: {x: 1}");
    }),
    ("Uses", AtLimit::Runs, |to, n| uses(to, n, 1)),
    ("Names", AtLimit::Untried, |to, n| uses(to, n.div_ceil(1_000), 1_000)),
    ("Functions", AtLimit::Runs, |to, n| functions(to, n, |inner| format!("{inner}{}", " + 1".repeat(240)))),
    ("Operations", AtLimit::Untried, |to, n| {
        functions(to, n.ilog2() as usize + 1, |inner| format!("{inner} + {inner}"))
    }),
    ("Labels", AtLimit::Untried, |to, n| model(to, format!("dimensions:\n  t: RANGE(1, {n})"))),
    ("Cells", AtLimit::Untried, |to, n| {
        to.write("one.csv", "i,j,x\n1,1,1");
        let table = "{by: [i, j], columns: {x: {optional: true}}, file: one.csv}";
        model(
            to,
            format!("dimensions:\n  i: RANGE(1, 1000)\n  j: RANGE(1, {})\ntables:\n  t: {table}", n.div_ceil(1_000)),
        )
    }),
    ("Results", AtLimit::Untried, |to, n| model(to, format!("dimensions:\n  t: RANGE(1, {n})\nformulas:\n  x: t"))),
    ("Gigabytes", AtLimit::Passes, |to, n| {
        model(to, "tables: {t: {columns: [x], file: book.xlsx}}".into());
        to.write("book.xlsx", archive_claiming((n as u32) << 30));
    }),
    ("Characters in a text", AtLimit::Runs, |to, n| formula(to, &format!("LEN(REPT(\"x\", {}) & \"y\")", n - 1))),
    ("Unknowns", AtLimit::Untried, |to, n| {
        let unknown = "{minimize: SUM(x^2 over t), by: [t], start: 1}";
        model(to, format!("dimensions:\n  t: RANGE(1, {n})\nformulas:\n  x: {unknown}"))
    }),
];

#[test]
fn each_limit_is_as_the_manual_says() {
    let page = page();
    let rows: Vec<Vec<&str>> =
        page.lines().filter(|line| line.ends_with("` |")).map(|row| row.split(" | ").collect()).collect();
    assert_eq!(rows.len(), LIMITS.len());
    for (row, (name, at_limit, write)) in rows.iter().zip(LIMITS) {
        assert!(row[0].starts_with(&format!("| {name}")), "{row:?}");
        let (limit, message) = (row[1].replace(',', "").parse().unwrap(), row[2].trim_matches(['`', ' ', '|']));
        let attempt = |count| {
            let scratch = Scratch::new();
            write(&scratch, count);
            capped(&scratch, if *name == "Results" { "run model.yaml --record kept" } else { "check model.yaml" })
        };
        assert_ne!(attempt(limit + 1).says(message).code, 0, "{name}");
        if *at_limit != AtLimit::Untried {
            let outcome = attempt(limit);
            let is_allowed = if *at_limit == AtLimit::Runs { outcome.code == 0 } else { outcome.code == 2 };
            assert!(is_allowed && !outcome.stderr.contains(message), "{name}: {}", outcome.stderr);
        }
    }
}

#[test]
fn a_few_lines_that_stand_for_billions_are_refused() {
    let scratch = Scratch::new();
    let levels = each(12, |at| format!("a{at}: &a{at} [{}]\n", vec![format!("*a{}", at - 1); 9].join(", ")));
    model(&scratch, format!("a0: &a0 [x]\n{levels}"));
    capped(&scratch, "run model.yaml").exits(2).says("250,000 keys");

    model(&scratch, format!("about: {}", "[".repeat(100_000)));
    capped(&scratch, "run model.yaml").exits(2).says("64 deep");

    scratch.write("0.yaml", "formulas: {x: 1}");
    (1..=30).for_each(|at| {
        drop(scratch.write(&format!("{at}.yaml"), format!("use: {{a: {0}.yaml, b: {0}.yaml}}", at - 1)))
    });
    capped(&scratch, "run 30.yaml").exits(2).says("10,000 uses");

    let scenarios = each(1_001, |at| format!("  s{at}: {{f0: {at}}}\n"));
    let formulas = each(1_001, |at| format!("  f{at}: f{}\n  under_{at}: s{at}.f1001\n", at - 1));
    model(&scratch, format!("scenarios:\n{scenarios}formulas:\n  f0: 1\n{formulas}"));
    capped(&scratch, "run model.yaml").exits(2).says("1,000,000 names");
}

#[test]
fn a_forgotten_over_is_refused_as_the_manual_shows() {
    let page = page();
    let fenced = |info: &str| page.split_once(&format!("```{info}\n")).unwrap().1.split("```").next().unwrap();
    capped(&Scratch::with_model(fenced("yaml too-large")), "run model.yaml").exits(2).says(fenced("text refusal"));
}

#[cfg(target_os = "linux")]
#[test]
fn labels_and_tables_that_would_not_fit_in_memory_are_refused() {
    let scratch = Scratch::new();
    let columns = each(20, |at| format!("x{at}: {{optional: true}}, "));
    let rows = each(600, |at| format!("{at},{at},{at}{}\n", ",1".repeat(20)));
    scratch.write("sparse.csv", format!("i,j,k{}\n{rows}", each(20, |at| format!(",x{at}"))));
    model(&scratch, format!("tables:\n  claims: {{by: [i, j, k], columns: {{{columns}}}, file: sparse.csv}}"));
    capped(&scratch, "run model.yaml").exits(2).says("600 i × 600 j × 600 k cells").says("needs 36.3 GB of memory");

    model(&scratch, format!("dimensions:\n{}", each(6, |at| format!("  t{at}: RANGE(1, 100000000)\n"))));
    capped(&scratch, "run model.yaml").exits(2).says("labels of `t6` cannot be made").says("needs 800.0 MB of memory");
}

#[test]
fn a_stray_cell_in_the_last_corner_of_a_sheet_costs_nothing() {
    let scratch = Scratch::with_model(
        "tables: {t: {by: [k], columns: [x], file: book.xlsx}}\nformulas: {total: SUM(x over k)}\nfill: {total: Sheet1!D9}",
    );
    let mut sheet = book("A1 k | x\nA2 1 | 5\nA3 2 | =B2*2 -> 10");
    sheet.worksheet_from_index(0).unwrap().write(1_048_575, 16_383, "stray").unwrap();
    sheet.save(scratch.path("book.xlsx")).unwrap();
    capped(&scratch, "run model.yaml --format csv").succeeds().prints("total,,15");
    capped(&scratch, "fill model.yaml book.xlsx -o filled.xlsx").succeeds().says("filled 1 cell");
    capped(&scratch, "import book.xlsx -o imported").succeeds().prints("100.0%");
}

#[test]
fn every_command_takes_a_chain_of_ten_thousand_formulas() {
    let links = each(10_000, |at| format!("  f{at}: f{} + x\n", at - 1));
    let scratch = Scratch::with_model(&format!(
        "dimensions: {{t: [1, 2]}}\ninputs: {{x: 0.5}}\nformulas:\n  f0: t\n{links}  total: SUM(f10000 over t)"
    ));
    for (command, printed) in [
        ("run model.yaml", "10,003"),
        ("run model.yaml -o chain.xlsx --format csv", "total,,10003"),
        ("explain model.yaml total --all", "total = 10003"),
        ("diff model.yaml --to-set x=1 --result total", "20,003"),
        ("sensitivity model.yaml total", "11,003"),
        ("graph model.yaml", "f10000"),
    ] {
        capped(&scratch, command).succeeds().prints(printed);
    }
}

#[test]
fn thousands_of_dimensions_each_get_their_own_labels() {
    let tables = each(1_000, |at| {
        format!("  t{at}:\n    by: [k{at}]\n    columns: [c{at}]\n    rows: |\n      k{at},c{at}\n      2,{at}\n")
    });
    let ranges = each(1_000, |at| format!("  d{at}: RANGE(1, MAX(k{at}) + MOD({at}, 2))\n"));
    let sums = each(1_000, |at| format!("  s{at}: s{} + SUM(c{at} * d{at} over k{at}, d{at})\n", at - 1));
    let scratch = Scratch::with_model(&format!("tables:\n{tables}dimensions:\n{ranges}formulas:\n  s0: 0\n{sums}"));
    // The odd numbers to 1,000 times 1 + 2 + 3, and the even ones times 1 + 2.
    capped(&scratch, "run model.yaml --only s1000 --format csv").succeeds().prints("s1000,,2251500");
}

#[test]
fn each_of_ten_thousand_mistakes_is_reported_at_its_line() {
    let formulas = each(10_000, |at| format!("  value_{at}: valeu_{at} + 1\n"));
    let outcome = capped(&Scratch::with_model(&format!("formulas:\n{formulas}")), "check model.yaml").exits(2);
    assert_eq!(outcome.stderr.matches("unknown name").count(), 10_000);
    outcome.says("10001 |   value_10000: valeu_10000 + 1");
}

#[test]
fn a_recurrence_of_a_million_steps_runs_and_is_explained() {
    let scratch = Scratch::with_model(
        "dimensions:\n  t: RANGE(1, 1000000)\nformulas:\n  sum: sum[t - 1 else 0] + t\n  last: MAX(sum over t)",
    );
    capped(&scratch, "run model.yaml --only last --format csv").succeeds().prints("last,,500000500000");
    capped(&scratch, "explain model.yaml last --depth 2").succeeds().prints("= 499999500000 + 1000000");
}

/// Runs a command within 4 GB and two minutes of one core, where the system can cap it. The caps catch runaways, not slowness.
fn capped(scratch: &Scratch, line: &str) -> Outcome {
    let words = words(line);
    if !cfg!(target_os = "linux") {
        return scratch.tontine(&words);
    }
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -v 4000000; ulimit -t 120; exec "$0" "$@""#, env!("CARGO_BIN_EXE_tontine")]);
    Outcome::of(command.args(words).env("RAYON_NUM_THREADS", "1").current_dir(scratch.path("")))
}

fn page() -> String {
    std::fs::read_to_string(project("docs/limits.md")).unwrap()
}

fn each(count: usize, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect()
}

fn model(scratch: &Scratch, text: String) {
    scratch.write("model.yaml", text);
}

fn formula(scratch: &Scratch, text: &str) {
    model(scratch, format!("formulas:\n  x: {text}"));
}

fn uses(scratch: &Scratch, count: usize, formulas: usize) {
    scratch.write("part.yaml", format!("formulas:\n{}", each(formulas, |at| format!("  f{at}: 1\n"))));
    model(scratch, format!("use:\n{}", each(count, |at| format!("  use_{at}: ./part.yaml\n"))));
}

/// `body` makes each function's formula from its call of the one before.
fn functions(scratch: &Scratch, depth: usize, body: fn(&str) -> String) {
    let callers = each(depth - 1, |at| format!("  F{at}(a): {}\n", body(&format!("F{}(a)", at - 1))));
    model(scratch, format!("functions:\n  F0(a): a + 1\n{callers}formulas:\n  x: F{}(1)", depth - 1));
}

/// A zip archive whose directory gives this size for its one part.
fn archive_claiming(size: u32) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file("xl/workbook.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(b"<workbook/>").unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    let entry = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
    bytes
}
