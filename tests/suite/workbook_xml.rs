//! What makes Excel offer to repair a file, going by ECMA-376 and Excel's published limits.

use std::collections::HashSet;

use quick_xml::events::Event;

use crate::harness::{Scratch, project};
use crate::workbook_file::{Book, between};

/// The children of `worksheet` that are written, in the order of its schema.
const SHEET_ORDER: &str = "sheetPr dimension sheetViews sheetFormatPr cols sheetData mergeCells conditionalFormatting \
    dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks drawing legacyDrawingHF extLst";

/// Volatile functions, and those that Excel 2016 lacks.
const BARRED: &str = "OFFSET INDIRECT NOW TODAY RAND RANDBETWEEN CELL INFO IFS SWITCH MAXIFS MINIFS CONCAT TEXTJOIN XLOOKUP \
    XMATCH LET LAMBDA FILTER SORT UNIQUE SEQUENCE";

/// Functions since Excel 2007 that have no dot in their name. They and the dotted ones need a prefix.
const NEWER: &str = "IFNA XOR DAYS ISOWEEKNUM MUNIT GAMMA PHI GAUSS RRI PDURATION COMBINA PERMUTATIONA SEC CSC COT ACOT UNICHAR UNICODE";

const AWKWARD: &str = r#"
title: "R&D <b>costs</b>"
dimensions:
  c: ["=1+1", "@x", "<b>", "say \"when\""]
inputs:
  r1: 2
  tax2020: 3
  rate: 4
  Rate: 5
  name: "=SUM(A1)"
formulas:
  r: r1 * tax2020 * rate * Rate * POSITION(c)
  rc: c & name
  total: SUM(r over c)
checks:
  it is "positive" & <large>: total > 0
exhibits:
  "Paid/incurred [2024]: what's *left* to pay on it?":
    - {down: c, show: [r, rc], total: [r]}
  "paid incurred  2024   what's  left  to pay, again":
    - text: It comes to {{ total }} "net".
  Cover:
    - show: [total]
  History:
    - show: [total]
"#;

fn assert_sound(book: &mut Book) {
    for (name, xml) in &book.parts {
        let children = children(xml);
        if name.starts_with("xl/worksheets/sheet") {
            let rank = |child: &String| SHEET_ORDER.split_whitespace().position(|known| known == child).expect(child);
            assert!(children.iter().map(rank).is_sorted(), "{name}: {children:?}");
            assert_cells_in_order(xml);
            assert!(between(xml, "<oddHeader>", "</oddHeader>").is_none_or(|header| header.len() <= 255 * 5));
        }
        assert!(!xml.contains(|c: char| (c < ' ' && !c.is_ascii_whitespace()) || c == '\u{F8FE}'), "{name}");
    }
    let (sheets, names) = (book.sheets(), book.names());
    for list in [&sheets, &names] {
        assert_eq!(list.iter().map(|name| name.to_lowercase()).collect::<HashSet<_>>().len(), list.len(), "{list:?}");
    }
    for sheet in &sheets {
        assert!(sheet.encode_utf16().count() <= 31 && !sheet.contains(['[', ']', ':', '*', '?', '/', '\\']), "{sheet}");
        assert!(
            !sheet.starts_with('\'') && !sheet.ends_with('\'') && !sheet.eq_ignore_ascii_case("history"),
            "{sheet}"
        );
        book.formulas_on(sheet).iter().for_each(|(_, formula)| assert_within_limits(formula));
    }
    for name in names {
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        assert!(letters.len() == name.len() || letters.len() > 3 || letters.contains('_'), "{name} is a cell");
        assert!(!["r", "c", "rc"].contains(&name.to_lowercase().as_str()));
    }
}

/// The root's children. It panics unless the XML is well formed.
fn children(xml: &str) -> Vec<String> {
    let (mut reader, mut depth, mut children) = (quick_xml::Reader::from_str(xml), 0, Vec::new());
    loop {
        let event = reader.read_event().unwrap();
        if let (Event::Start(tag) | Event::Empty(tag), 1) = (&event, depth) {
            children.push(tag.name().as_ref().to_owned());
        }
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Eof => return children,
            _ => {}
        }
    }
}

fn assert_cells_in_order(xml: &str) {
    let mut places = Vec::new();
    for cell in xml.split("<c r=\"").skip(1) {
        let (address, tag) = (cell.split('"').next().unwrap(), cell.split('>').next().unwrap());
        let letters = address.trim_end_matches(|c: char| c.is_ascii_digit());
        places.push((address[letters.len()..].parse::<u32>().unwrap(), letters.len(), letters));
        if let Some(value) = between(cell, "<v>", "</v>").filter(|value| !value.is_empty() && !tag.contains(" t=")) {
            assert!(value.parse::<f64>().is_ok_and(f64::is_finite), "{address} holds {value}");
        }
    }
    assert!(places.is_sorted_by(|a, b| a < b));
}

fn assert_within_limits(formula: &str) {
    assert!(formula.encode_utf16().count() <= 8_192, "{formula}");
    let pieces: Vec<_> = formula.split('"').collect();
    assert!(
        pieces.len() % 2 == 1 && pieces.iter().skip(1).step_by(2).all(|text| text.chars().count() <= 255),
        "{formula}"
    );
    let code: String = pieces.into_iter().step_by(2).collect::<String>().split('\'').step_by(2).collect();
    let mut commas = vec![0];
    for (at, character) in code.char_indices() {
        match character {
            '(' => {
                let name =
                    code[..at].rsplit(|c: char| !(c.is_ascii_alphanumeric() || c == '.' || c == '_')).next().unwrap();
                let bare = name.trim_start_matches("_xlfn.");
                let is_newer = bare.contains('.') || NEWER.split_whitespace().any(|newer| newer == bare);
                assert!(
                    !BARRED.split_whitespace().any(|barred| barred == bare) && (!is_newer || name != bare),
                    "{formula}"
                );
                commas.push(0);
            }
            ',' => *commas.last_mut().unwrap() += 1,
            ')' => assert!(commas.pop().unwrap() < 255, "{formula}"),
            _ => {}
        }
        assert!((1..=64).contains(&commas.len()), "{formula}");
    }
    assert_eq!(commas, [0], "{formula}");
}

#[test]
fn awkward_names_get_safe_spellings_and_text_stays_text() {
    let mut book = Book::of(&Scratch::with_model(AWKWARD), &[]);
    assert_sound(&mut book);
    assert_eq!(book.formulas("r_")[0].matches(['*']).count(), 4);
    assert!(book.formulas("r_")[0].starts_with("_r1*tax2020_*rate*Rate_2*"));
    assert_eq!((book.shown("name"), book.formulas("name")), (vec!["=SUM(A1)".to_owned()], vec![String::new()]));
    let sheet = book.sheets()[1].clone();
    assert!(book.text_of(&sheet).contains("=1+1 | 120 | =1+1=SUM(A1)"));
    assert!(book.formulas_on(&sheet).iter().all(|(_, formula)| formula != "1+1"));
}

#[test]
fn a_huge_formula_is_split_to_fit_excels_limits() {
    let nested = (0..70).fold("x".to_owned(), |inner, step| format!("IF(x = {step}, {step}, {inner})"));
    let long = vec![format!("({})", vec!["SQRT(a_long_name_for_an_input)"; 20].join(" + ")); 20].join(" + ");
    let (many, text) = (vec!["x"; 300].join(", "), "word ".repeat(120));
    let model = format!(
        "inputs: {{x: 100, a_long_name_for_an_input: 4}}
formulas:
  nested: {nested}
  long: {long}
  many: MAX({many})
  wordy: x & \"{text}\"
"
    );
    let mut book = Book::of(&Scratch::with_model(&model), &[]);
    assert_sound(&mut book);
    assert_eq!(["nested", "long", "many"].map(|name| book.shown(name).concat()), ["100", "800", "100"]);
}

#[test]
fn bars_of_like_lengths_start_at_zero_and_others_stay_free() {
    let limits = |figure: &str| {
        let model = format!("dimensions: {{t: [1, 2]}}\nexhibits: {{Bars: [{{chart: bar, x: t, show: [{figure}]}}]}}");
        let book = Book::of(&Scratch::with_model(&format!("{model}\nformulas: {{one: 1}}")), &[]);
        ["<c:min val=\"0\"", "<c:max val=\"0\""].map(|limit| book.parts["xl/charts/chart1.xml"].contains(limit))
    };
    assert_eq!(["100 + t", "0 - 100 - t", "2 * t - 3"].map(limits), [[true, false], [false, true], [false, false]]);
}

#[test]
fn the_cover_cites_the_logo_and_the_setting_that_prevailed() {
    let scratch = Scratch::with_model("inputs: {rate: 1}\nformulas: {twice: 2 * rate}\nstyle: {logo: logo.png}");
    scratch.write("logo.png", std::fs::read(project("tests/format-1/data/logo.png")).unwrap());
    let cover = Book::of(&scratch, &["--set", "rate=2", "--set", "rate=3"]).text_of("Cover");
    assert_eq!(["logo.png", "rate=3", "rate=2"].map(|source| cover.contains(source)), [true, true, false]);
}

#[test]
fn bundled_workbooks_are_sound_and_always_the_same_bytes() {
    let scratch = Scratch::new();
    for model in ["premium-liabilities/full-valuation", "life-contingencies/premiums-and-reserves"] {
        for (file, threads) in [("one.xlsx", "1"), ("two.xlsx", "2")] {
            scratch.tontine(&["run", model, "-o", file, "--threads", threads]).succeeds();
        }
        let [one, two] = ["one.xlsx", "two.xlsx"].map(|file| std::fs::read(scratch.path(file)).unwrap());
        assert!(one == two, "{model}");
        assert_sound(&mut Book::open(&scratch.path("one.xlsx")));
    }
}
