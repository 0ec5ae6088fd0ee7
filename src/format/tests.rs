use super::*;
use crate::ir::calendar::PERIOD_FORMAT;

fn show(code: &str, number: f64) -> String {
    NumberFormat::parse(code).unwrap().show(number)
}

#[test]
fn numbers_round_on_their_decimal_digits() {
    assert_eq!(show("0.00", 1.005), "1.01");
    assert_eq!(show("#,##0,", 1_234_567.0), "1,235");
    assert_eq!(show("0.00", -0.0004), "0.00");
    assert_eq!(show("#,##0", 1e21), "1,000,000,000,000,000,000,000");
    assert_eq!(show("0.0%", 0.99995), "100.0%");
    assert_eq!(show(PERIOD_FORMAT, 20241.0), "2024Q1");
}

#[test]
fn general_is_what_joining_gives() {
    let cases = [(0.1 + 0.2, "0.3"), (-1.0 / 3.0, "-0.333333333333333"), (1e19, "10000000000000000000"), (-0.0, "0")];
    for (number, text) in cases.into_iter().chain([(1e20, "1E+20"), (1.5e-7, "0.00000015"), (1.25e-30, "1.25E-30")]) {
        assert_eq!(general(number), text);
    }
}

#[test]
fn scaling_reaches_every_section() {
    assert_eq!(scaled("#,##0.0_);(#,##0.0);\"0\"", 2), "#,##0.0,,_);(#,##0.0,,);\"0\"");
}

#[test]
fn mistakes_are_named() {
    for (code, cause) in [("percent", "`p`"), ("0 \"days", "never closed"), ("0 d", "mixes"), ("[big]0", "`[big]`")] {
        assert!(NumberFormat::parse(code).unwrap_err().contains(cause), "{code}");
    }
}
