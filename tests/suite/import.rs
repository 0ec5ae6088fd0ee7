//! `tontine import`: what it writes, what it reports, and Excel's arithmetic.

use crate::harness::{Scratch, assert_close, has_libreoffice, office, project};
use crate::import_books::{Import, book, edited};

const SAVINGS: &str = "
    [Savings]
    A1 Interest rate | 0.05
    A3 Year | Deposit | Balance
    A4 2020 | 100 | 1000
    A5 2021 | 110
    A6 2022 | 125
    A7 2023 | 130
    A8 2024 | 160
    C5:C8 =C4*(1+$B$1)+B5
    A9 Total | =SUM(B4:B8)
";

#[test]
fn a_column_of_copies_becomes_one_named_recurrence() {
    let import = Import::described(SAVINGS);
    import.has("year: RANGE(2020, 2024)").has("interest_rate: 0.05");
    import.has("balance: IF(year = 2020, first_balance, balance[year - 1] * (1 + interest_rate) + deposit)");
    import.has("SUM(deposit over year)").has("exhibits:\n  Savings:");
    assert_eq!(import.fate("C6"), &["Savings", "C6", "balance", "year=2022", "region"]);
    assert_eq!(import.fate("C4"), &["Savings", "C4", "first_balance", "", "input"]);
    assert_eq!(import.fate("B9")[4], "cell");
    assert_eq!(import.results(["C5", "B9"]), ["1160", "625"]);
    import.scratch.tontine(&["run", "model.yaml", "-o", "again.xlsx"]).succeeds();
}

#[test]
fn a_workbook_without_results_is_said_to_be_unchecked() {
    let import = Import::described(SAVINGS);
    assert_eq!([import.count("unchecked"), import.count("reproduced")], [5, 0]);
    import.outcome.succeeds().prints("no saved results");
}

#[test]
fn a_stale_result_is_reported_and_not_copied() {
    let import = Import::described("A1 Premium | 100\nA2 Tax | =B1*0.1 -> 10\nA3 Gross | =B1+B2 -> 111");
    assert_eq!([import.count("reproduced"), import.count("different"), import.count("frozen")], [1, 1, 0]);
    assert_eq!(import.results(["B3"]), ["110"]);
    import.scratch.tontine(&["test", "model.yaml"]).exits(1).prints("gross is 110; expected 111");
    import.outcome.exits(1).prints("Sheet1!B3 was saved as 111, but its formula gives 110");
}

#[test]
fn what_cannot_be_computed_is_frozen_with_its_reason_and_the_rest_stays_live() {
    let import = Import::described(
        "A1 Rate | =MyMacro(3) -> 0.5
         A2 Linked | =[1]Other!A1 -> 7
         A3 Today | =TODAY() -> 45000
         A4 Result | =B1*B2+B5 -> 4.5
         A5 Extra | 1",
    );
    assert_eq!(
        ["B1", "B2", "B3", "B4"].map(|cell| import.fate(cell)[4].as_str()),
        ["frozen", "frozen", "frozen", "cell"]
    );
    assert_eq!(import.run(&[("Sheet1".into(), "B5".into(), 2.0)]).number("result", ""), 5.5);
    import.scratch.tontine(&["test", "model.yaml"]).succeeds();
    import.outcome.succeeds().prints("Sheet1!B1: it calls MYMACRO").prints("Sheet1!B2: it links to another file");
}

#[test]
fn the_classic_mistakes_are_kept_and_reported() {
    let import = Import::described(
        "A1 Year | Claims | Loaded
         A2 2001 | 10.5
         A3:A9 =A2+1
         B3:B9 =B2*2
         C2:C9 =B2*1.5
         C4 99
         C7 =B7*1.6
         A10 Total | =SUM(B2:B8) | =SUM(C2:C9)
         A12 Excess | =MAX(B10-50)",
    );
    assert_eq!([&import.fate("C4")[4], &import.fate("C7")[4]], ["override"; 2]);
    assert_eq!(import.results(["C4", "B10"]), ["99", "1333.5"]);
    let report = import.outcome.prints("C4: a constant, 99, is typed over").prints("C7: the formula differs");
    let report =
        report.prints("B10: the SUM of B2:B8 stops short, and leaves out B9").prints("B12: the MAX of one number");
    assert!(!report.stdout.contains("C10"), "{}", report.stdout);
}

#[test]
fn arithmetic_is_excels() {
    let import = Import::described(
        r#"A1 4 | =""
           A3 8
           D1 =-3^2 | | =-(4^0.5) | | =2^3^2 | | =2^-1 | | =-A1% | | =1-(2-3)
           D3 =ROUNDUP(0.1+0.2,1) | | =ROUNDDOWN(0.7+0.1,1) | | =ROUND(1.005,2)
           D5 =AVERAGE(A1:A3) | | =A2+1 | | =B1+1 | | =B1>5 | | =ISBLANK(B1) | | =ISBLANK(A2)
           D7 =SUM(A1:B3) | | ="3"+1 | | =A2&"x" | | =A1="4" | | =IFERROR(B1*2,7) | | =COUNTA(A1:B3)"#,
    );
    assert_eq!(import.results(["D1", "F1", "H1", "J1", "L1", "N1"]), ["9", "-2", "64", "0.5", "-0.04", "2"]);
    assert_eq!(import.results(["D3", "F3", "H3"]), ["0.3", "0.8", "1.01"]);
    assert_eq!(import.results(["D5", "F5", "H5", "J5", "L5", "N5"]), ["6", "1", "#VALUE!", "TRUE", "FALSE", "TRUE"]);
    assert_eq!(import.results(["D7", "F7", "H7", "J7", "L7", "N7"]), ["12", "4", "x", "FALSE", "7", "3"]);
}

#[test]
fn numbers_typed_into_formulas_become_data() {
    let rows: String =
        (2..12).map(|row| format!("A{row} {0} | {0}.5 | =B{row}*1.{1}1\n", row + 2000, row * row)).collect();
    let import = Import::described(&format!("A1 Year | Premium | Trended\n{rows}"));
    import.has("trended: premium * trended_figure");
    assert_close(import.results(["C3"])[0].parse().unwrap(), 2003.5 * 1.91, 1e-9);
    let import = Import::described("A1 Rate | 0.05\nB3 =1/(1+$B$1)^1 | =1/(1+$B$1)^2 | =1/(1+$B$1)^3\nA3 Discount");
    import.has("discount: 1 / (1 + rate)^period");
}

#[test]
fn links_that_follow_no_pattern_become_one_formula_and_a_table_of_places() {
    let rows = [7, 2, 11, 5, 9, 3, 10, 4, 8, 2, 9, 6].into_iter().zip(2..);
    let rows: String = rows.map(|(read, row)| format!("E{row} {row}.5 | =2*B{read} | =E{row}+F{row}\n")).collect();
    let rates: String = (2..12).map(|row| format!("A{row} {} | {}.5\n", row + 28, row - 2)).collect();
    let import =
        Import::described(&format!("A1 Age | Rate | Half | | Premium | Cost | Gross\nC2:C11 =B2/2\n{rates}{rows}"));
    import.has("cost: 2 * rate[age = cost_reads_age]");
    assert_eq!(import.results(["F2", "F3", "F13"]), ["11", "1", "9"]);
    assert!(!import.model.contains("overrides:"), "{}", import.model);
}

#[test]
fn a_data_table_becomes_a_scenario() {
    let mut written = book(
        "A1 Price | 10\nA2 Volume | 5\nA3 Revenue | =B1*B2\nA4 Profit | =B3-20\nA5 Stock | =B2*3
         A7 =B4 | 4 | 6.5\nA8 9.5\nA9 12\nA10 20\nB8:C10 =1\nB13 =B3 | =B4 | =B5\nA14 7.5\nA15 9\nB14:D15 =2",
    );
    let tables = [
        (1, r#"<f t="dataTable" ref="B8:C10" dt2D="1" dtr="1" r1="B2" r2="B1"/>"#),
        (2, r#"<f t="dataTable" ref="B14:D15" dt2D="0" dtr="0" r1="B1"/>"#),
    ];
    let import = Import::of_bytes(&edited(&written.save_to_buffer().unwrap(), |_, text| {
        let with = |text: String, (mark, table): &(u8, &str)| {
            let mark = format!("<f>{mark}</f>");
            text.replacen(&mark, table, 1).replace(&mark, "")
        };
        tables.iter().fold(text, with)
    }));
    assert_eq!(import.has("scenarios:").results(["B4", "B8", "C10", "B14", "C15"]), ["30", "18", "110", "37.5", "25"]);
    assert_eq!(import.has("price_to_try").results(["D14"]), ["15"]);
    let changed = import.run(&[("Sheet1".into(), "B2".into(), 10.0)]);
    assert_eq!(changed.number(&import.fate("B15")[2], &import.fate("B15")[3]), 90.0);
}

#[test]
fn a_data_table_runs_through_an_override() {
    let import = Import::described(
        "A1 Growth | 0.5\nA3 Year | Sales\nA4 2020 | 16\nA5:A9 =A4+1\nB5:B9 =B4*(1+$B$1)\nB7 10
         E3 =B9\nD4 0.25\nD5 1.5\nE4:E5 =TABLE(E$3,$B$1,$D4)",
    );
    assert_eq!(import.fate("B7")[4], "override");
    assert_eq!(import.results(["B9", "E4", "E5"]), ["22.5", "15.625", "62.5"]);
}

#[test]
fn spills_stay_live_while_they_keep_their_size() {
    let import = Import::described(
        r#"loaded := _xlfn.LAMBDA(_xlpm.x,_xlpm.rate,_xlpm.x*(1+_xlpm.rate))
           A1 Line | Premium | | Lines | | Large | | Falling | | Limit | 100
           A2 Motor | 120.5
           A3 Home | 80
           A4 Motor | 95
           A5 Marine | 400
           D2:D4 {=_xlfn._xlws.SORT(_xlfn.UNIQUE(A2:A5))}
           F2:F3 {=_xlfn._xlws.FILTER(B2:B5,B2:B5>K1)}
           H2:H5 {=_xlfn.SORTBY(A2:A5,B2:B5,-1)}
           J3 Over the limit
           K3:K3 {=SUM(_xlfn._xlws.FILTER(B2:B5,B2:B5>K1))}
           J5 Top two
           K5:K5 {=SUM(_xlfn.TAKE(_xlfn._xlws.SORT(B2:B5),-2))+ROWS(_xlfn.UNIQUE(A2:A5))}
           J7 Steps
           K7:K7 {=SUM(_xlfn.SEQUENCE(K1/25,1,10,5))+MEDIAN(_xlfn.VSTACK(B2:B3,_xlfn.DROP(B2:B5,3)))}
           J9 Loaded | =loaded(K1,0.5)"#,
    );
    assert_eq!(import.results(["D2", "D3", "D4", "H2", "H5"]), ["Home", "Marine", "Motor", "Marine", "Home"]);
    assert_eq!(
        import.results(["F2", "F3", "K3", "K5", "K7", "K9"]),
        ["120.5", "400", "520.5", "523.5", "190.5", "150"]
    );
    let changed = import.run(&[("Sheet1".into(), "K1".into(), 90.0)]);
    let result = |cell: &str| changed.get(&import.fate(cell)[2], &import.fate(cell)[3]);
    assert_eq!([result("K3"), result("F2")], [Some("615.5"), Some("#NUM!")]);
}

#[test]
fn a_comparison_that_types_settle_still_passes_an_error_on() {
    let import = Import::described("A1 Exposure | 0\nA2 Rate | =1/B1\nA3 Verdict | =IFERROR(IF(B2=\"\",1,2),3)");
    assert_eq!(import.results(["B3"]), ["3"]);
}

#[test]
fn an_error_that_arises_later_goes_where_it_does_in_excel() {
    let import = Import::described(
        r#"A1 Exposure | 4
           A2 Rate | =1/B1 -> 0.25
           A3 Is given | =IF(B2="",0,1) -> 1
           A4 Doubled | =IF(B2="","",B2*2) -> 0.5
           D1 Share
           D2 1.5
           D3 2.5
           D4 4
           D5 7.25
           E1 Inverse
           E2:E5 =1/(D2-$B$1-2.5)
           A6 Numbers | =IFERROR(COUNT(E2:E5),-1)
           A7 Positive | =IFERROR(COUNTIF(E2:E5,">0"),-1)
           A8 Blanks | =IFERROR(COUNTBLANK(E2:E6),-1)
           A9 Filled | =IFERROR(COUNTA(E2:E6),-1)"#,
    );
    import.has("doubled: rate * 2");
    let changed = import.results_after(&[("Sheet1".into(), "B1".into(), 0.0)], ["B3", "B4", "B6", "B7", "B8", "B9"]);
    assert_eq!(changed, ["#DIV/0!", "#DIV/0!", "3", "2", "1", "4"]);
}

#[test]
fn fallbacks_catch_what_they_do_in_excel_and_no_more() {
    let import = Import::described(
        r#"A1 Code | Rate | Loaded | | Which | 1
           A2 AB | 0.5
           A3 A* | 0.25
           A4 C | 0.75
           C2:C4 =IF(B2*$F$1>1,NA(),B2*2)
           E2 Key | =CHOOSE(F1,"C",NA())
           E3 By key | =_xlfn.XLOOKUP(F2,A2:A4,B2:B4,9)
           E4 By result | =_xlfn.XLOOKUP("C",A2:A4,C2:C4,9)
           E5 Absent | =_xlfn.XLOOKUP("D"&F1,A2:A4,C2:C4,9)
           E6 Starred | =_xlfn.XLOOKUP("A*",A2:A4,B2:B4)
           E7 Wild | =_xlfn.XLOOKUP("A*",A2:A4,B2:B4,,2)
           E8 Ranked | =IFERROR(RANK(F1*0.5,B2:B4),9)
           E9 Worded | =IF(F1=1,B2,F2&"!")
           E10 Stretched | =SUMIF(A2:A4,CHOOSE(F1,"AB","C"),B2:B3)"#,
    );
    let cells = ["F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10"];
    assert_eq!(import.results(cells), ["0.75", "1.5", "9", "0.25", "0.5", "2", "0.5", "0.5"]);
    let changed = import.results_after(&[("Sheet1".into(), "F1".into(), 2.0)], cells);
    assert_eq!(changed, ["#N/A", "#N/A", "9", "0.25", "0.5", "9", "#N/A", "0.75"]);
}

#[test]
fn values_of_unlike_types_meet_as_they_do_in_excel() {
    let import = Import::described(
        r#"A1 Which | 1
           A3 Amount | Note | Flag | Extra
           A4 2.5 | | | 4
           A5 1.5 | | | 3
           B4:B5 =IF($B$1=1,"ok",NA())
           C4:C5 =A4/($B$1-2)>0
           F6 Total | =SUM(A4:B4)
           F7 Largest | =MAX(A4:D4)
           F8 Mean | =AVERAGE(C4:D4)+MEDIAN(A4:B4)
           A10 Start | =CHOOSE(B1,"none","tbc",3)
           A11 End | =CHOOSE(B1,"none","open",3)
           A12 Is alike | =IF(B10=B11,1,0)
           A14 Serial | 45000
           A15 Later | =YEAR(MAX(B14*B1,DATE(2024,2,29)))"#,
    );
    let cells = ["G6", "G7", "G8", "B12", "B15"];
    assert_eq!(
        (import.count("frozen"), import.results(cells)),
        (0, ["2.5", "4", "6.5", "1", "2024"].map(String::from))
    );
    let changed = import.results_after(&[("Sheet1".into(), "B1".into(), 2.0)], cells);
    assert_eq!(changed, ["#N/A", "#N/A", "#DIV/0!", "0", "2146"]);
}

#[test]
fn a_regression_on_whole_rows_is_frozen() {
    let import = Import::described("A1 1.5 | 2.5\nA2 4.5 | 3.5\nA3 2.5 | 7.5\nA5 =INDEX(LINEST(A1:A3,1:3),1) -> 2");
    import.outcome.prints("its LINEST has more than 64 variables");
}

#[test]
fn a_row_is_named_after_its_caption_and_not_its_unit() {
    let import = Import::described(
        "D1 2024 | 2025 | 2026
         A2 Output | MWh | =SUM(D2:F2) | 5.5 | 7 | 8
         A3 Price | GBP | | 50.5 | 52 | 55
         A4 Revenue | GBP | =SUM(D4:F4)\nD4:F4 =D2*D3",
    );
    import.has("revenue: output * price").has("total_revenue:");
}

#[test]
fn an_empty_input_and_keys_of_both_numbers_and_text_stay_live() {
    let import = Import::described(
        "A1 Code | Rate | | Loading\nA2 101 | 0.5\nA3 A12 | 0.6\nA4 103 | 0.7
         D3 By text | =VLOOKUP(\"A12\",A2:B4,2,FALSE)+E1\nD4 By number | =VLOOKUP(103,A2:B4,2,FALSE)",
    );
    assert_eq!(import.results(["E3", "E4"]), ["0.6", "0.7"]);
    assert_eq!(import.run(&[("Sheet1".into(), "E1".into(), 0.4)]).number("by_text", ""), 1.0);
}

#[test]
fn a_failed_look_up_is_an_error_even_in_an_empty_column() {
    let import = Import::described(
        "A1 Age | Rate | Note\nA2 30 | 0.1\nA3 31 | 0.2\nA4 32 | 0.3\nE1 40\nE3 =VLOOKUP(E1,A2:C4,3,FALSE)",
    );
    assert_eq!(import.results(["E3"]), ["#N/A"]);
}

#[test]
fn an_index_past_the_end_of_a_moving_range_is_an_error() {
    let import = Import::described(
        "A1 Paid | | Picked | | Which | 3\nA2 1.5\nA3 2.5\nA4 4\nA5 8\nA6 16\nC2:C5 =INDEX(A2:A3,$F$1)",
    );
    assert_eq!(import.results(["C2"]), ["#REF!"]);
}

#[test]
fn a_circle_is_solved() {
    let import = Import::described(
        "A1 Profit before bonus | 1100
         A2 Bonus | =0.1*B3
         A3 Profit | =B1-B2
         A5 Year | Opening | Interest | Closing
         A6 1 | 1000
         A7:A9 =A6+1
         B7:B9 =D6
         C6:C9 =0.1*AVERAGE(B6,D6)
         D6:D9 =SUM(B6:C6)",
    );
    import.has("solve: bonus = 0.1 * (profit_before_bonus - bonus)");
    let [bonus, closing] = import.results(["B2", "D9"]).map(|cell| cell.parse().unwrap());
    assert_close(bonus, 100.0, 1e-8);
    assert_close(closing, 1000.0 * (1.05f64 / 0.95).powi(4), 1e-7);
}

#[test]
fn circles_that_all_depend_on_one_another_are_frozen() {
    let import = Import::described("A2 3\nB1:D4 =DEVSQ(B1,$A$1:$B$4,9E18)");
    import.outcome.prints("Sheet1!B1:B4: it is one of more than 2 circles that depend on one another");
}

#[test]
fn dates_of_the_1904_system_become_real_dates() {
    let written = book(
        "A1 Start | 2020-02-28\nA2 Year | =YEAR(B1)\nA3 Later | =EDATE(B1,1)+1\nA4 Serial | =B1*1\nA5 Is late | =B1>43000",
    );
    let bytes = edited(&{ written }.save_to_buffer().unwrap(), |_, text| {
        text.replace("<workbookPr ", "<workbookPr date1904=\"1\" ")
    });
    let import = Import::of_bytes(&bytes);
    import.has("2024-02-29");
    assert_eq!(import.results(["B2", "B3", "B4", "B5"]), ["2024", "2024-03-30", "43889", "TRUE"]);
}

#[test]
fn shared_formulas_and_structured_references_are_read() {
    let mut written = book(
        "A1 Item | Unit price | Count | Amount | Double\nA2 Tea | 2.5 | 4\nA3 Jam | 3 | 7\nA4 Ham | 8 | 2\nE2:E4 =D2*2\nG1 =SUM(Sales[Amount])\nD2:D4 =Sales[[#This Row],[Unit price]]*Sales[[#This Row],[Count]]",
    );
    let columns =
        ["Item", "Unit price", "Count", "Amount"].map(|header| rust_xlsxwriter::TableColumn::new().set_header(header));
    let table = rust_xlsxwriter::Table::new().set_name("Sales").set_columns(&columns);
    written.worksheet_from_index(0).unwrap().add_table(0, 0, 3, 3, &table).unwrap();
    let bytes = edited(&written.save_to_buffer().unwrap(), |_, text| {
        let text = text.replace("<f>D2*2</f>", r#"<f t="shared" ref="E2:E4" si="0">D2*2</f>"#);
        ["<f>D3*2</f>", "<f>D4*2</f>"].iter().fold(text, |text, copy| text.replace(copy, r#"<f t="shared" si="0"/>"#))
    });
    let import = Import::of_bytes(&bytes);
    import.has("item: [Tea, Jam, Ham]").has("amount: unit_price * count").has("double: amount * 2");
    assert_eq!(import.results(["G1", "E4"]), ["47", "32"]);
}

#[test]
fn a_pasted_triangle_becomes_a_table_of_two_dimensions() {
    let import = Import::described(
        "A1 Paid losses\nA2 Origin | 12 | 24 | 36\nA3 2021 | 100 | 170 | 180\nA4 2022 | 105 | 160\nA5 2023 | 123",
    );
    import.has("origin: RANGE(2021, 2023)").has("RANGE(12, 36, 12)").has("across:");
    assert_eq!(import.fate("C4")[2], "paid_losses");
    import.scratch.tontine(&["run", "model.yaml"]).succeeds().prints("170");
}

#[test]
fn awkward_text_stays_text() {
    let import = Import::described(
        r#"[It's no]
           A1 Name: #1 | Größe, % | in | Code
           A2 a;b=c | 1.5 | =B2&" #: "&A2 | x "y", z
           A3 no | 2.5 | =B3&" #: "&A3 | 1e3x
           A4 [null] | 4.5 | =B4&" #: "&A4 | -"#,
    );
    assert_eq!(import.results(["C3", "C4"]), ["2.5 #: no", "4.5 #: [null]"]);
    assert_eq!(import.count("frozen"), 0);
}

#[test]
fn nothing_is_overwritten_and_bad_files_are_refused() {
    let scratch = Scratch::new();
    let bytes = book(SAVINGS).save_to_buffer().unwrap();
    scratch.write("book.xlsx", &bytes);
    scratch.write("out/cells.csv", "mine");
    scratch.tontine(&["import", "book.xlsx", "-o", "out"]).exits(2).says("cells.csv` exists already");
    assert_eq!((scratch.read("out/cells.csv"), scratch.path("out/model.yaml").exists()), ("mine".into(), false));
    for (name, contents) in [("cut.xlsx", &bytes[..bytes.len() / 2]), ("empty.xlsx", b""), ("text.xls", b"a,b\n1,2\n")]
    {
        scratch.write(name, contents);
        scratch.tontine(&["import", name, "-o", "new"]).exits(2).says(&format!("cannot read `{name}`"));
    }
    scratch.tontine(&["import", "missing.xlsx", "-o", "new"]).exits(2).says("missing.xlsx");
    assert!(!scratch.path("new").exists());
}

/// The file has three rates, a formula beside each, and a stray cell in row 65,000.
#[test]
fn a_binary_workbook_is_read() {
    let path = project("tests/data/rates.xlsb");
    let scratch = Scratch::with_model(&format!(
        "tables:\n  mort: {{by: [age], columns: [twice], file: '{}'}}\nformulas:\n  most: MAX(twice over age)",
        path.display()
    ));
    assert_eq!(scratch.tontine(&["run", "model.yaml", "--format", "csv"]).succeeds().cells().number("most", ""), 0.6);
    if has_libreoffice() {
        assert_eq!(Import::of(&path).has("twice: qx * 2").count("reproduced"), 3);
    }
}

#[test]
fn other_formats_give_their_formulas_through_libreoffice_and_their_values_without() {
    if !has_libreoffice() {
        return;
    }
    let scratch = Scratch::new();
    let source = [scratch.write("book.xlsx", book(SAVINGS).save_to_buffer().unwrap())];
    for format in ["xls", "ods"] {
        let saved = office::convert(&source, format, &scratch.path(format)).unwrap().remove(0);
        let import = Import::of(&saved);
        assert_eq!(import.has("balance[year - 1]").count("reproduced"), 5);
        let mut command = scratch.command(&["import", saved.to_str().unwrap(), "-o", &format!("{format}-values")]);
        crate::harness::Outcome::of(command.env("TONTINE_SOFFICE", "none")).succeeds().says("only the values");
        assert!(scratch.read(&format!("{format}-values/model.yaml")).contains("1160"));
    }
}
