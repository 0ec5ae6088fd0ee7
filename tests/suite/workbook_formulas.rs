//! The formulas that a workbook holds, and what they give when its inputs are typed over.

use calamine::Data;

use crate::harness::{Scratch, has_libreoffice};
use crate::workbook_file::Book;

const FUND: &str = "
dimensions:
  t: RANGE(0, years)
inputs:
  years: 3
  rate: 10%
  deposit: 100
formulas:
  balance: IF(t = 0, deposit, balance[t - 1] * (1 + rate))
  discounted: balance * (1 + rate)^-t
  so_far: CUMSUM(balance over t)
  total: SUM(balance over t)
  share: balance / SUM(balance over t)
exhibits:
  Fund:
    - down: t
      show: [balance, discounted, so_far, share]
";

const TRIANGLE: &str = "
tables:
  losses:
    by: [origin, age]
    columns:
      paid: {optional: true}
    rows: |
      origin, age, paid
      2022,   12,  100
      2022,   24,  150
      2022,   36,  165
      2023,   12,  110
      2023,   24,  176
      2024,   12,  120
formulas:
  later: NEXT(paid over age)
  ratio: later / paid
  factor: IF(OR(KNOWN(later) over origin), SUM(later over origin where KNOWN(later)) / SUM(paid over origin where KNOWN(later)))
  latest: LAST(paid over age)
";

const PATTERNS: &str = "
dimensions:
  band: ['<25', 'A*', AB, '~?']
inputs:
  chosen: AB
tables:
  claims:
    columns: [kind, amount]
    rows: |
      kind, amount
      AB,   1
      <25,  100
      A*,   10
formulas:
  by_band: SUM(amount over claims by band = kind)
  picked: by_band[band = chosen]
";

/// Each workbook after LibreOffice has recalculated it.
fn recalculated<const N: usize>(books: [&Book; N]) -> [Book; N] {
    let scratch = Scratch::new();
    let names: [String; N] = std::array::from_fn(|index| format!("{index}.xlsx"));
    books.iter().zip(&names).for_each(|(book, name)| book.save(&scratch.path(name)));
    let copies = scratch.recalculate(&names.each_ref().map(String::as_str));
    std::array::from_fn(|index| Book::open(&copies[index]))
}

fn book(model: &str) -> Book {
    Book::of(&Scratch::with_model(model), &[])
}

fn typed(model: &str, cells: &[(&str, usize, &str)]) -> Book {
    let mut book = book(model);
    cells.iter().for_each(|&(name, place, text)| book.set(name, place, text));
    book
}

/// The formulas with the first row of the name written as 1, and so on.
fn relative(book: &mut Book, name: &str) -> Vec<String> {
    let top = book.range(name)[0].1;
    let shifted = |formula: &String| {
        let pieces = formula.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        pieces.map(|piece| std::str::from_utf8(piece).unwrap()).fold(String::new(), |text, piece| {
            match piece.parse::<u32>() {
                Ok(row) if text.ends_with(|c: char| c.is_ascii_uppercase() || c == '$') => {
                    format!("{text}{}", row - top)
                }
                _ => text + piece,
            }
        })
    };
    book.formulas(name).iter().map(shifted).collect()
}

#[test]
fn structure_is_folded_away_and_one_formula_runs_down_a_column() {
    let mut book = book(FUND);
    assert_eq!(relative(&mut book, "balance"), ["deposit", "B1*(1+rate)", "B2*(1+rate)", "B3*(1+rate)"]);
    assert_eq!(relative(&mut book, "discounted")[..2], ["B1*(1+rate)^-$A1", "B2*(1+rate)^-$A2"]);
    assert_eq!(relative(&mut book, "so_far")[..3], ["B1", "D1+B2", "D2+B3"]);
    assert_eq!(relative(&mut book, "share")[2], "B3/SUM($B$1:$B$4)");
    assert_eq!(book.formulas("total"), ["SUM(balance)"]);
    assert_eq!(book.formulas("rate"), [""]);
}

#[test]
fn a_triangles_future_is_empty_and_nothing_tests_for_it() {
    let mut book = book(TRIANGLE);
    let is_filled = |formula: &String| !formula.is_empty();
    let filled: Vec<_> = book.formulas("ratio").iter().map(is_filled).collect();
    assert_eq!(filled, [true, true, false, true, false, false, false, false, false]);
    let formulas = ["ratio", "factor", "latest"].map(|name| book.formulas(name)).concat();
    assert!(formulas.iter().all(|formula| !formula.contains("IF(")), "{formulas:?}");
}

#[test]
fn every_formula_carries_its_result_with_the_right_type() {
    let mut book = book(
        "
inputs: {year: 2024}
formulas:
  spelt: year & \"\"
  truth: '\"TR\" & \"UE\"'
  holds: year > 2000
  nothing: IF(year < 2000, 1)
  broken: 1 / (year - 2024)
  half: year / 2
",
    );
    assert_eq!(book.values("spelt"), [Data::String("2024".into())]);
    assert_eq!(book.values("truth"), [Data::String("TRUE".into())]);
    assert_eq!(book.values("holds"), [Data::Float(1.0)]);
    assert_eq!(book.shown("nothing"), [""]);
    assert_eq!(book.values("broken"), [Data::Error(calamine::CellErrorType::Div0)]);
    assert_eq!(book.values("half"), [Data::Float(1012.0)]);
}

#[test]
fn brackets_keep_their_meaning_and_no_range_stands_for_a_cell() {
    let mut book = book(
        "
inputs: {x: 3}
tables:
  amounts:
    columns: [amount]
    rows: |
      amount
      1.4
      2.4
      3.4
formulas:
  negated: -(x^2)
  squared: (-x)^2
  tower: 2^(x^2)
  nested: x - (x - 1) / (x * 2)
  rounded: SUM(ROUND(amount, 0) over amounts)
",
    );
    let formulas = ["negated", "squared", "tower", "nested"].map(|name| book.formulas(name).concat());
    assert_eq!(formulas, ["-(x^2)", "(-x)^2", "2^(x^2)", "x-(x-1)/(x*2)"]);
    assert_eq!(book.shown("rounded"), ["6"]);
    assert!(!book.formulas("rounded")[0].contains("ROUND"));
}

#[test]
fn typed_inputs_flow_through_or_trip_a_guard() {
    if !has_libreoffice() {
        return;
    }
    let optional = "
tables:
  picks:
    by: [age]
    columns:
      computed: {}
      chosen: {optional: true}
    rows: |
      age, computed, chosen
      12,  2,        3
      24,  5,
formulas:
  selected: IFBLANK(chosen, computed)
  doubled: chosen * 2
";
    let solved = "
inputs: {target: 9, scale: 2}
formulas:
  level: ROOT(x, x * x - target, 0, 10)
  cost: level * scale
";
    let [mut patterns, mut swapped, mut stray, mut blanks, mut fund, mut longer, mut emptied, mut scaled, mut stale] =
        recalculated([
            &typed(PATTERNS, &[("chosen", 0, "A*")]),
            &typed(PATTERNS, &[("kind", 0, "~?"), ("chosen", 0, "A?")]),
            &typed(PATTERNS, &[("kind", 0, "A")]),
            &typed(optional, &[("chosen", 0, ""), ("chosen", 1, "7")]),
            &typed(FUND, &[("rate", 0, "1")]),
            &typed(FUND, &[("years", 0, "4")]),
            &typed(TRIANGLE, &[("paid", 1, "")]),
            &typed(solved, &[("scale", 0, "5")]),
            &typed(solved, &[("target", 0, "16")]),
        ]);
    assert_eq!(patterns.shown("by_band"), ["100", "10", "1", "0"]);
    assert_eq!(patterns.shown("picked"), ["10"]);
    assert_eq!(swapped.shown("by_band"), ["100", "10", "0", "1"]);
    assert_eq!(swapped.shown("picked"), ["#N/A"]);
    assert_eq!(stray.shown("by_band"), ["#N/A"; 4]);
    assert_eq!([blanks.shown("selected"), blanks.shown("doubled")], [["2", "7"], ["", "14"]]);
    assert_eq!(fund.shown("total"), ["1500"]);
    assert_eq!(scaled.shown("cost"), ["15"]);
    for book in [&mut patterns, &mut blanks, &mut fund, &mut scaled] {
        assert!(!book.text_of("Cover").contains("Write again"));
    }
    for book in [&mut longer, &mut emptied, &mut stale] {
        let first = book.sheets()[1].clone();
        assert!(book.text_of("Cover").contains("Write again") && book.text_of(&first).contains("Out of date"));
    }
}

#[test]
fn a_recurrence_with_a_live_lag_reads_only_earlier_steps() {
    let model = "
dimensions:
  t: RANGE(1, 6)
inputs: {lag: 2}
formulas:
  stock: stock[t - lag else 0] + t
";
    let mut book = book(model);
    let own = book.range("stock");
    for (spot, formula) in own.iter().zip(book.formulas("stock")).skip(2) {
        let range = crate::workbook_file::between(&formula, "INDEX(", ",").unwrap();
        let last_row: u32 = range.rsplit(|c: char| !c.is_ascii_digit()).next().unwrap().parse().unwrap();
        assert_eq!(last_row, spot.1, "{formula}");
    }
    if has_libreoffice() {
        let [mut longer] = recalculated([&typed(model, &[("lag", 0, "3")])]);
        assert_eq!(longer.shown("stock"), ["1", "2", "3", "5", "7", "9"]);
    }
}

#[test]
fn a_condition_that_would_close_a_circle_is_pinned_and_guarded() {
    let mut book = book(
        "
dimensions:
  t: RANGE(1, 5)
inputs: {anchor: 3, growth: 2}
formulas:
  index: IF(t = anchor, 1, IF(t < anchor, index[t + 1] / growth, index[t - 1] * growth))
",
    );
    assert_eq!(book.shown("index"), ["0.25", "0.5", "1", "2", "4"]);
    assert!(book.formulas("index").iter().all(|formula| !formula.is_empty() && !formula.contains("IF(")));
    assert!(book.text_of("Cover").contains("t = anchor | OK"), "{}", book.text_of("Cover"));
}

#[test]
fn a_long_backward_recurrence_is_written() {
    let mut book =
        book("dimensions:\n  t: RANGE(1, 5000)\ninputs: {step: 1}\nformulas:\n  left: left[t + 1 else 0] + step\n");
    assert_eq!(book.shown("left")[0], "5000");
    assert_eq!(book.formulas("left")[4999], "step");
}

const BOOK_OF_POLICIES: &str = "
dimensions:
  policy: RANGE(1, 3000)
  t: RANGE(1, 400)
inputs: {premium: 2, loading: 10%}
formulas:
  cash: premium * IF(t <= policy, 1, 0)
  value: SUM(cash over t)
  total: SUM(value over policy)
  loaded: total * (1 + loading)
exhibits:
  Summary:
    - show: [total, loaded]
";

#[test]
fn what_is_too_large_is_left_out_aloud_and_all_after_it_is_live() {
    let scratch = Scratch::with_model(BOOK_OF_POLICIES);
    scratch.tontine(&["run", "model.yaml", "-o", "book.xlsx"]).succeeds().says("`cash`").says("--slice policy=1");
    let mut book = Book::open(&scratch.path("book.xlsx"));
    assert!(!book.names().contains(&"cash".to_owned()));
    assert_eq!((book.formulas("value")[9].as_str(), book.shown("value")[9].as_str()), ("", "20"));
    assert_eq!(book.formulas("total"), ["SUM(value)"]);
    let cover = book.text_of("Cover");
    assert!(
        cover.contains("value | its workings are too large for a workbook | 3000") && cover.contains("cash"),
        "{cover}"
    );
}

#[test]
fn a_slice_is_live_and_keeps_the_whole_runs_totals() {
    let scratch = Scratch::with_model(BOOK_OF_POLICIES);
    let mut book = Book::of(&scratch, &["--slice", "policy=12,7"]);
    assert_eq!(book.shown("value"), ["14", "24"]);
    assert!(
        book.formulas("cash").len() == 800 && book.formulas("value").iter().all(|formula| formula.starts_with("SUM("))
    );
    assert_eq!((book.shown("total"), book.formulas("total")), (vec!["2240400".to_owned()], vec![String::new()]));
    assert_eq!(book.formulas("loaded"), ["total*(1+loading)"]);
    let refused = |slice| scratch.tontine(&["run", "model.yaml", "-o", "other.xlsx", "--slice", slice]).exits(2);
    refused("policy=3001").says("3001");
    refused("polcy=1").says("policy");
}

#[test]
fn a_smaller_budget_freezes_the_largest_values_first() {
    let model = BOOK_OF_POLICIES.replace("3000", "30").replace("400", "20");
    let scratch = Scratch::with_model(&model);
    assert!(Book::of(&scratch, &[]).formulas("value")[0].starts_with("SUM("));
    let mut book = Book::of(&scratch, &["--cells", "100"]);
    assert_eq!([book.formulas("value")[0].clone(), book.formulas("total").concat()], ["", "SUM(value)"]);
}

#[test]
fn a_sorted_exhibit_is_not_out_of_date_when_its_figures_move() {
    let model = FUND.replace("- down: t", "- down: t\n      sort: -balance");
    let cover = book(&model).text_of("Cover");
    assert!(cover.contains("t still runs from 0 to 3") && !cover.contains("The rows of"), "{cover}");
}
