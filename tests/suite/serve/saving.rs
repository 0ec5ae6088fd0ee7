//! Rows of overrides, and the files around them.

use serde_json::{Value, json};

use super::{MODEL, Server, folder};
use crate::harness::Scratch;

const NAMED: &str = "overrides: {file: picks.csv}\n";

fn set(value: &str) -> Value {
    json!({"action": "set", "value": value, "why": "=é"})
}

#[test]
fn a_file_keeps_its_spelling_and_all_its_other_rows() {
    let utf8: fn(&str) -> Vec<u8> = |text| text.into();
    let latin: fn(&str) -> Vec<u8> = |text| text.chars().map(|character| character as u8).collect();
    let wide: fn(&str) -> Vec<u8> = |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    // Each is the file before, and then after with `|` around the new row.
    let cases = [
        (
            utf8,
            "\u{feff}output,at,value,was,why\r\n",
            "\u{feff}output,at,value,was,why\r\n|link,origin=2022,1.125,2.00000, =é\r\n|",
        ),
        (
            utf8,
            "# Q4\nWhy, Output, At, Value, By\n\"two\nlines\", link, origin=2021, 1.4, AB\n\n# the end\n",
            "# Q4\nWhy, Output, At, Value, By,was\n\"two\nlines\", link, origin=2021, 1.4, AB,\n| =é,link,origin=2022,1.125,,2.00000\n|\n# the end\n",
        ),
        (
            latin,
            "output;at;value;was;why\rlink;origin=2021;1,4;;été",
            "output;at;value;was;why\rlink;origin=2021;1,4;;été\r|link;origin=2022;1,1250;2,00000; =é\r|",
        ),
        (
            wide,
            "\u{feff}output\tat\tvalue\twas\twhy\r\nlink\torigin=2021\t1.4\t\t\r\n",
            "\u{feff}output\tat\tvalue\twas\twhy\r\nlink\torigin=2021\t1.4\t\t\r\n|link\torigin=2022\t1.1250\t2.00000\t =é\r\n|",
        ),
    ];
    for (encode, before, after) in cases {
        let scratch = folder(NAMED);
        let path = scratch.write("picks.csv", encode(before));
        let server = Server::start(&scratch, &["model.yaml"]);
        server.about("2.000", "/save", set("1.75")).unwrap();
        server.about("1.750", "/save", set("1.125")).unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), encode(&after.replace('|', "")), "{before}");
        server.about("1.125", "/save", json!({"action": "remove"})).unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), encode(&after.split('|').step_by(2).collect::<String>()));
    }
}

#[test]
fn a_choice_that_cannot_stand_leaves_every_file_as_it_was() {
    let scratch = folder("");
    let server = Server::start(&scratch, &["model.yaml"]);
    for (choice, cause) in [
        (set("frist * 2"), "did you mean `first`?"),
        (set("1,25"), "decimal point"),
        (set("selected"), "nothing was saved"),
        (json!({"action": "exclude", "why": " "}), "give a reason"),
    ] {
        let refusal = server.about("2.000", "/save", choice).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
        assert_eq!(scratch.read("model.yaml"), MODEL);
        assert!(!scratch.path("overrides.csv").exists());
    }
    server.shows(">583<");
}

#[test]
fn a_row_joins_the_models_own_list_and_records_the_untried_figure() {
    let listed = "overrides:\n  # Agreed in March\n  - {output: link, at: origin=*, value: link + 1}\n";
    let scratch = folder(listed);
    scratch.write("overrides.csv", "someone else's");
    let server = Server::start(&scratch, &["model.yaml"]);
    server.post("/try", &json!({"action": "input", "name": "latest", "value": "1200"})).unwrap();
    assert_eq!(server.about("1,900", "/save", set("2000")), Ok(json!("overrides-2.csv")));
    assert_eq!(scratch.read("overrides-2.csv"), "output,at,value,was,why\nreserve,,2000,1583.33, =é\n");
    assert_eq!(scratch.read("overrides.csv"), "someone else's");
    assert_eq!(scratch.read("model.yaml"), MODEL.to_owned() + &listed.replace(":\n", ":\n  - file: overrides-2.csv\n"));
}

#[test]
fn a_row_reaches_into_a_component_whatever_its_labels() {
    let scratch = Scratch::with_model(
        "use: {paid: ./part.yaml}\nformulas: {link: paid.link, total: paid.selected * 100}\n\
         exhibits: {All: [{show: [link]}, {show: [total]}]}",
    );
    let part = "dimensions: {line: ['a;b=\"c\"', '*', other]}\n\
                formulas: {link: {formula: POSITION(line) ^ 2, format: '0.0'}, selected: AVERAGE(link over line)}";
    scratch.write("part.yaml", part);
    let server = Server::start(&scratch, &["model.yaml"]);
    let total = || scratch.tontine(&["run", "model.yaml", "--format", "csv"]).succeeds().cells().number("total", "");
    server.about("4.0", "/save", json!({"action": "exclude", "why": "odd"})).unwrap();
    assert_eq!(total(), 500.0);
    server.about("1.0", "/save", json!({"action": "pick", "value": "paid.selected", "why": "low"})).unwrap();
    assert_eq!(total(), 100.0);
    assert_eq!(scratch.read("part.yaml"), part);
}

#[test]
fn a_bundled_model_can_be_tried_and_says_how_to_save() {
    let server = Server::start(&Scratch::new(), &["triangle-reserving/chain-ladder"]);
    let refusal = server.about("40.425", "/save", json!({"action": "exclude", "why": "odd"})).unwrap_err();
    assert!(refusal.contains("tontine new triangle-reserving/chain-ladder"), "{refusal}");
    server.about("40.425", "/try", json!({"action": "exclude"})).unwrap();
    // The other origins' losses at 24 months over theirs at 12: 61,188 / 21,723.
    server.shows(">2.817<");
}
