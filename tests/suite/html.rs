//! The HTML page, and the number formats that it shares with the terminal.

use std::process::Command;

use serde_json::json;

use crate::harness::{Scratch, chromium, has_libreoffice, office};

const MODEL: &str = r#"
title: <script>document.title = "ran"</script>
style: {font: 'Arial"</style><b>', heading_colour: '#AA0000', header: <i>Firm</i>}
dimensions:
  name: ["<b>bold</b>", "a & \"b\"", "<img src=x>"]
formulas:
  size: POSITION(name) * 100
exhibits:
  <u>One</u>:
    - {down: name, heat: true, show: [size], total: [size]}
    - text: <em>Most</em> is {{ MAX(size over name) }}
    - {chart: bar, title: <s>Sizes</s>, x: name, show: [size, -size / 2]}
"#;

/// Replaces the page with what the browser made of it.
const PROBE: &str = r#"<script>
const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
document.body.textContent = encodeURIComponent(JSON.stringify({
  title: document.title,
  strays: all("b, u, em, s, img, link, header i", element => element.tagName),
  scripts: document.scripts.length,
  colour: getComputedStyle(document.querySelector("h1")).color,
  labels: all("tbody th", cell => cell.textContent),
  figures: all("td[data-node]", cell => [cell.textContent, +cell.dataset.offset, getComputedStyle(cell).backgroundColor]),
  prose: all("p.text span[data-node]", span => span.textContent),
  bars: all("rect[data-node]", bar => [bar.getBBox().y, bar.getBBox().height]),
}));
</script>"#;

fn page(model: &str) -> (Scratch, String) {
    let scratch = Scratch::with_model(model);
    scratch.tontine(&["run", "model.yaml", "-o", "page.html"]).succeeds();
    let page = scratch.read("page.html");
    (scratch, page)
}

#[test]
fn chromium_shows_the_figures_and_keeps_text_as_text() {
    let Some(browser) = chromium() else { return };
    let (scratch, html) = page(MODEL);
    let probed = scratch.write("probed.html", html.replace("</body>", &format!("{PROBE}</body>")));
    let profile = format!("--user-data-dir={}", scratch.path("profile").display());
    let flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom", &profile];
    let dom = String::from_utf8(Command::new(browser).args(flags).arg(probed).output().unwrap().stdout).unwrap();
    let report = dom.split("<body>").nth(1).and_then(|body| body.split('<').next()).expect(&dom);
    let decode = |part: &str| format!("{}{}", char::from(u8::from_str_radix(&part[..2], 16).unwrap()), &part[2..]);
    let seen: serde_json::Value =
        serde_json::from_str(&report.split('%').skip(1).map(decode).collect::<String>()).unwrap();

    assert_eq!(seen["title"], "<script>document.title = \"ran\"</script>");
    assert_eq!((&seen["strays"], &seen["scripts"]), (&json!([]), &json!(3)));
    assert_eq!(seen["colour"], "rgb(170, 0, 0)");
    assert_eq!(seen["labels"], json!(["<b>bold</b>", "a & \"b\"", "<img src=x>", "Total"]));
    let shaded = [("100", 0, "rgb(157, 195, 230)"), ("200", 1, "rgb(255, 255, 255)"), ("300", 2, "rgb(244, 177, 131)")];
    assert_eq!(seen["figures"], json!([shaded[0], shaded[1], shaded[2], ("600", 0, "rgba(0, 0, 0, 0)")]));
    assert_eq!(seen["prose"], json!(["300"]));
    let bars: Vec<(f64, f64)> = serde_json::from_value(seen["bars"].clone()).unwrap();
    let (zero, unit) = (bars[0].0 + bars[0].1, bars[0].1);
    assert_eq!(bars.len(), 6);
    for ((top, height), size) in bars.into_iter().zip([1.0_f64, 2.0, 3.0, -0.5, -1.0, -1.5]) {
        assert!((height - size.abs() * unit).abs() < 0.5 && (top - (zero - size.max(0.0) * unit)).abs() < 0.5);
    }
}

#[test]
fn a_failed_check_stands_at_the_top_of_the_page() {
    let scratch = Scratch::with_model("formulas: {x: 1}\nchecks: {x is large: x > 5}");
    scratch.tontine(&["run", "model.yaml", "-o", "page.html"]).exits(1);
    let page = scratch.read("page.html");
    assert!(page[page.find("role=\"alert\"").unwrap()..page.find("<main>").unwrap()].contains("x is large"));
}

const NUMBERS: [f64; 14] =
    [0.0, 0.004, 0.5, 1.005, 2.5, 12.0, 99.995, 1234.5, 45_657.75, 1_234_567.891, -0.25, -7.5, -1234.567, 0.072_549];

const CODES: [&str; 24] = [
    "0",
    "0.00",
    "#,##0",
    "#,##0.00",
    "0%",
    "0.0%",
    "#.##",
    "000",
    "0.0#",
    "#,##0,",
    "0.0,,\"m\"",
    "0.00E+00",
    "##0.0E+0",
    "#,##0_);(#,##0)",
    "#,##0;-#,##0;\"–\"",
    "$#,##0.00",
    "\"£\"0\" a year\"",
    "+0.0;-0.0;0",
    "[Red]0.0;[Blue](0.0)",
    "[>=1000]0.0,\"k\";0.0",
    "0.0\\x",
    "# ?/?",
    "0.000;;",
    "General",
];

const DATES: [f64; 4] = [61.0, 35_795.0, 45_351.5, 45_657.753_472_222_22];

const DATE_CODES: [&str; 7] =
    ["yyyy-mm-dd", "d mmmm yyyy", "dd/mm/yy", "ddd d mmm", "mmm-yy", "yyyy-mm-dd hh:mm", "h:mm:ss AM/PM"];

/// It drops a point with no digit after it, rounds 100.5% down since it multiplies in binary, and loses the minus sign
/// in the section after a condition. We keep the point, round on the decimal digits, and show the sign.
fn libreoffice_differs(code: &str, number: f64) -> bool {
    match code {
        "#.##" => [0.0, 0.004, 12.0, 99.995].contains(&number),
        "0%" => number == 1.005,
        _ => code.starts_with("[>=") && number < 0.0,
    }
}

#[test]
fn number_formats_show_what_libreoffice_shows() {
    if !has_libreoffice() {
        return;
    }
    let pairs = |codes: &'static [&'static str], numbers: &'static [f64]| {
        codes.iter().flat_map(move |code| numbers.iter().map(move |number| (*code, *number)))
    };
    let is_compared = |&(code, number): &(&str, f64)| !libreoffice_differs(code, number);
    let cases: Vec<_> = pairs(&CODES, &NUMBERS).chain(pairs(&DATE_CODES, &DATES)).filter(is_compared).collect();
    let items: String = cases
        .iter()
        .map(|(code, number)| format!("      - {{value: {number}, label: x, format: '{code}'}}\n"))
        .collect();
    let (scratch, html) = page(&format!("exhibits:\n  Sheet:\n    show:\n{items}"));
    let ours = html
        .split("<td data-node")
        .skip(1)
        .map(|cell| cell[cell.find('>').unwrap() + 1..cell.find('<').unwrap()].trim());

    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet().set_column_width(1, 40).unwrap();
    for (row, (code, number)) in (0..).zip(&cases) {
        sheet.write(row, 0, row).unwrap();
        sheet.write_with_format(row, 1, *number, &rust_xlsxwriter::Format::new().set_num_format(*code)).unwrap();
    }
    book.save(scratch.path("formats.xlsx")).unwrap();
    let as_shown = "csv:Text - txt - csv (StarCalc):9,34,76,1,,1033,false,true,true";
    office::convert(&[scratch.path("formats.xlsx")], as_shown, &scratch.path("shown")).unwrap();
    let shown = scratch.read("shown/formats.csv");
    let theirs = shown.lines().map(|line| line.split('\t').nth(1).unwrap().trim());

    let compared: Vec<_> = cases.iter().zip(ours.zip(theirs)).collect();
    assert_eq!(compared.len(), cases.len());
    let different: Vec<_> = compared.into_iter().filter(|(_, (ours, theirs))| ours != theirs).collect();
    assert!(different.is_empty(), "{different:?}");
}
