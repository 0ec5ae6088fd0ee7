//! The served page and the report, as a user works them in Chromium.

use calamine::{Data, Reader};
use serde_json::json;

use super::browser::Browser;
use super::{LOSSES, MODEL, Server, eventually, folder};
use crate::harness::Scratch;

fn explains_down_to_the_file(browser: &mut Browser) {
    browser.click("span[data-node]", "583");
    browser.sees("#explanation", "= latest * (selected - 1)");
    browser.sees("#explanation", "= 1000 * (1.5833333 - 1)");
    for step in ["selected", "average", "origin = 2022", "second"] {
        browser.click("#explanation summary", step);
    }
    browser.sees("#explanation", "An input, from losses.csv:3");
    browser.click("rect[data-node]", "2023");
    browser.sees("#explanation", "An input, from losses.csv:4");
}

#[test]
fn the_page_explains_tries_and_follows_the_files() {
    let scratch = folder("");
    let server = Server::start(&scratch, &["model.yaml"]);
    let Some(mut browser) = Browser::open(&server.url()) else { return };
    explains_down_to_the_file(&mut browser);

    browser.fill("input[name=latest]", "-5");
    browser.press_enter();
    browser.sees("#inputs", "Not used");
    browser.fill("input[name=latest]", "1200");
    browser.press_enter();
    browser.sees("#report", "The reserve is 700.");
    assert_eq!(scratch.read("model.yaml"), MODEL);

    browser.click("#download", "");
    let path = browser.folder.path("downloads/model.xlsx");
    let mut book = eventually(|| calamine::open_workbook_auto(&path).map_err(|error| error.to_string()));
    assert!(book.worksheets().iter().any(|(_, sheet)| sheet.cells().any(|cell| *cell.2 == Data::Float(1200.0))));
    browser.click("#reset", "Trying 1 change");
    browser.sees("#report", "The reserve is 583.");

    browser.click("span[data-node]", "583");
    browser.sees("#explanation .amount", "583");
    scratch.write("losses.csv", LOSSES.replace("400,500", "400,1000"));
    browser.sees("#report", "The reserve is 1,000.");
    browser.sees("#explanation .amount", "1,000");
    scratch.write("model.yaml", MODEL.replace("(selected - 1)", "(selectd - 1)"));
    browser.sees("#messages", "did you mean `selected`?");
    browser.sees("#status", "these are the earlier figures");
    scratch.write("model.yaml", MODEL.replace("(selected - 1)", "selected"));
    browser.sees("#report", "The reserve is 2,000.");
    browser.sees("#status", "Up to date");
    drop(server);
    browser.sees("#status", "The server has stopped");
}

#[test]
fn clicks_exclude_and_pick_factors_with_reasons() {
    let scratch = folder("");
    let server = Server::start(&scratch, &["model.yaml"]);
    let Some(mut browser) = Browser::open(&server.url()) else { return };
    browser.click("td", "2.000");
    browser.click("button", "Exclude");
    browser.fill("input[name=why]", "One <b>large</b> claim, settled");
    browser.click("button", "Try without saving");
    browser.sees("#report", "The reserve is 375.");
    browser.sees("#explanation", "tried out, and not saved");
    assert!(!scratch.path("overrides.csv").exists());
    browser.click("button[name=save]", "");
    browser.sees("#explanation", "Overridden: One <b>large</b> claim, settled");
    browser.sees("#report", "which was 2.00000: One <b>large</b> claim, settled");

    browser.click("td", "1.250");
    browser.sees("#explanation", "origin = 2023");
    browser.click("button", "Pick");
    browser.fill("input[name=why]", "The latest year");
    browser.press_enter();
    browser.sees("#report", "The reserve is 250.");
    let (header, exclusion) =
        ("output,at,value,was,why\n", "link,origin=2022,blank,2.00000,\"One <b>large</b> claim, settled\"\n");
    let pick = "selected,,link[origin = 2023],1.37500,The latest year\n";
    assert_eq!(scratch.read("overrides.csv"), [header, exclusion, pick].concat());
    assert_eq!(scratch.read("model.yaml"), format!("{MODEL}overrides: {{file: overrides.csv}}\n"));
    let run = scratch.tontine(&["run", "model.yaml", "--format", "csv"]).succeeds();
    assert_eq!((run.cells().number("reserve", ""), run.stderr.as_str()), (250.0, ""));

    browser.click("td", "1.2500");
    browser.click("button", "Remove the override");
    browser.sees("#report", "The reserve is 375.");
    assert_eq!(scratch.read("overrides.csv"), [header, exclusion].concat());
}

#[test]
fn a_report_explains_with_no_server() {
    let scratch = folder("");
    scratch.tontine(&["run", "model.yaml", "-o", "report.html"]).succeeds();
    let Some(mut browser) = Browser::open(&format!("file://{}", scratch.path("report.html").display())) else { return };
    explains_down_to_the_file(&mut browser);
    assert_eq!(browser.evaluate("performance.getEntriesByType('resource').length"), json!(0));
}

#[test]
fn text_stays_text_in_both() {
    const TEXT: &str = "</script><img src=x><u>";
    let scratch = Scratch::with_model(&format!(
        "title: {TEXT}\ndimensions: {{name: ['{TEXT}']}}\ninputs: {{rate: {{value: 7, label: '{TEXT}', note: '{TEXT}'}}}}\n\
         formulas: {{size: 'IF(name = \"{TEXT}\", rate * 11, 0)'}}\nchecks: {{'{TEXT}': {{formula: rate < 0, warn: true}}}}"
    ));
    scratch.tontine(&["run", "model.yaml", "-o", "report.html"]).succeeds();
    let server = Server::start(&scratch, &["model.yaml"]);
    for url in [server.url(), format!("file://{}", scratch.path("report.html").display())] {
        let Some(mut browser) = Browser::open(&url) else { return };
        browser.click("td", "77");
        browser.click("#explanation summary", "rate");
        browser.sees("#explanation .remark", TEXT);
        browser.sees("#explanation .formula", TEXT);
        assert_eq!(browser.evaluate("document.querySelectorAll('img, u').length"), json!(0));
    }
}

#[test]
fn a_report_holds_no_workings_if_asked_or_if_the_model_is_large() {
    let scratch = Scratch::with_model(
        "inputs: {n: 3}\ndimensions: {i: 'RANGE(1, n)'}\nformulas: {total: SUM(i * i over i)}\n\
         exhibits: {Total: {show: [total]}}",
    );
    for (flag, is_explained) in [("--set=n=4", true), ("--no-explain", false), ("--set=n=2000000", false)] {
        scratch.tontine(&["run", "model.yaml", "-o", "report.html", flag]).succeeds();
        assert_eq!(scratch.read("report.html").contains("<script"), is_explained, "{flag}");
    }
}
