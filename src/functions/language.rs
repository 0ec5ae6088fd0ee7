//! The entries that the compiler turns into nodes of their own: conditions, blanks, reductions and searches.

use super::cells::{NUM, number};
use super::{Accepts, Body, Family, Form, Parameter, Primitive};
use crate::ir::cell::boolean;
use crate::ir::{BLANK, Fold, Operator, Type};

const fn any(name: &'static str) -> Parameter {
    Parameter::new(name, Accepts::Any)
}

const fn form(name: &'static str, parameters: &'static [Parameter], form: Form) -> Primitive {
    Primitive::new(name, parameters, Body::Form(form))
}

const fn operator(name: &'static str, parameters: &'static [Parameter], operator: Operator) -> Primitive {
    Primitive::new(name, parameters, Body::Operator(operator))
}

const fn fold(name: &'static str, parameters: &'static [Parameter], fold: Fold) -> Primitive {
    Primitive::new(name, parameters, Body::Fold(fold))
}

const fn running(name: &'static str, fold: Fold) -> Primitive {
    Primitive::new(name, NUMBER, Body::Running(fold))
}

const ANY: &[Parameter] = &[any("value")];
const NUMBER: &[Parameter] = &[number("value")];
const CONDITION: &[Parameter] = &[number("condition")];
const CONDITIONS: &[Parameter] = &[number("condition").repeats()];
const WITH_FALLBACK: &[Parameter] = &[any("value"), any("fallback")];
const SEARCH: &[Parameter] = &[number("variable"), number("formula"), number("low"), number("high")];

pub static LOGIC: Family = Family {
    name: "Logic",
    primitives: &[
        form("IF", &[number("condition"), any("then"), any("otherwise").or(BLANK)], Form::If)
            .returns_like(1)
            .about("One of two values. An error in the branch not taken does not count; with no third argument, that branch is blank.")
            .example("IF(x > 3, x, 0)", "4, 0, 0, 8"),
        form("IFS", &[number("condition"), any("value").repeats()], Form::Ifs)
            .returns_like(1)
            .about("Takes pairs of a condition and a value, and gives the value of the first that holds, or else #N/A.")
            .example("IFS(x < 2, 10, x < 5, 20, TRUE, 30)", "20, 10, 20, 30"),
        form("SWITCH", &[any("key"), any("match"), any("value").repeats()], Form::Switch)
            .returns_like(2)
            .about("Takes pairs of a match and a value, and gives the value whose match equals the key. An odd last argument is the default.")
            .example("SWITCH(x, 1, 10, 3, 30, 0)", "0, 10, 30, 0"),
        form("CHOOSE", &[number("position"), any("value").repeats()], Form::Choose)
            .returns_like(1)
            .about("The value at this position in the list, counted from 1.")
            .example("CHOOSE(2, 10, 20, 30)", "20"),
        operator("AND", CONDITIONS, Operator::And)
            .returns(Type::Boolean)
            .about("Whether every condition holds, cell by cell.")
            .example("AND(1 < 2, 2 < 1)", "FALSE"),
        operator("OR", CONDITIONS, Operator::Or)
            .returns(Type::Boolean)
            .about("Whether any condition holds, cell by cell.")
            .example("OR(1 < 2, 2 < 1)", "TRUE"),
        operator("NOT", CONDITION, Operator::Not)
            .returns(Type::Boolean)
            .about("The opposite of a condition.")
            .example("NOT(1 < 2)", "FALSE"),
        Primitive::cell("XOR", CONDITIONS, |a, _| boolean(a.iter().filter(|&&holds| holds != 0.0).count() % 2 == 1))
            .excel_name("_xlfn.XOR")
            .returns(Type::Boolean)
            .about("Whether an odd number of the conditions hold.")
            .example("XOR(1 < 2, 2 < 3)", "FALSE"),
        form("N", NUMBER, Form::Number)
            .about("A date as its serial number, or true and false as 1 and 0.")
            .example("N(DATE(2024, 1, 1))", "45292"),
        form("TRUE", &[], Form::True).returns(Type::Boolean).about("True, which counts as 1.").example("TRUE()", "TRUE"),
        form("FALSE", &[], Form::False).returns(Type::Boolean).about("False, which counts as 0.").example("FALSE()", "FALSE"),
    ],
};

pub static BLANKS_AND_ERRORS: Family = Family {
    name: "Blanks and errors",
    primitives: &[
        form("BLANK", &[], Form::Blank)
            .returns(Type::Blank)
            .about("A cell with no value, which is never read as zero.")
            .example("ISBLANK(BLANK() + 1)", "TRUE"),
        form("ISBLANK", ANY, Form::IsBlank)
            .returns(Type::Boolean)
            .about("Whether a value is blank.")
            .example("ISBLANK(PREV(x over i))", "TRUE, FALSE, FALSE, FALSE"),
        operator("KNOWN", &[any("value").repeats()], Operator::Known)
            .returns(Type::Boolean)
            .about("Whether none of the values is blank. An error is passed on.")
            .example("KNOWN(x, NEXT(x over i))", "TRUE, TRUE, TRUE, FALSE"),
        operator("IFBLANK", WITH_FALLBACK, Operator::IfBlank)
            .returns_like(0)
            .about("The value, or the fallback where it is blank.")
            .example("IFBLANK(IF(x > 3, x), 0)", "4, 0, 0, 8"),
        form("NA", &[], Form::Na).returns(Type::Blank).about("The error #N/A.").example("ISNA(NA())", "TRUE"),
        Primitive::cell("FAIL", &[Parameter::new("why", Accepts::Text)], |_, _| NUM)
            .returns(Type::Blank)
            .template("#NUM!")
            .about("The error #NUM!, with a reason that is reported if it reaches a result.")
            .example("IFERROR(IF(x < 8, x, FAIL(\"the loss is above the limit\")), 0)", "4, 1, 3, 0"),
        operator("ISERROR", ANY, Operator::IsError)
            .returns(Type::Boolean)
            .about("Whether a value is an error.")
            .example("ISERROR(1 / 0)", "TRUE"),
        operator("ISNA", ANY, Operator::IsNa)
            .returns(Type::Boolean)
            .about("Whether a value is #N/A, as a look-up that finds no label is.")
            .example("ISNA(x[i + 1])", "FALSE, FALSE, FALSE, TRUE"),
        operator("IFERROR", WITH_FALLBACK, Operator::IfError)
            .returns_like(0)
            .about("The value, or the fallback where it is an error.")
            .example("IFERROR(1 / 0, 5)", "5"),
        operator("IFNA", WITH_FALLBACK, Operator::IfNa)
            .returns_like(0)
            .about("The value, or the fallback where it is #N/A. Other errors are passed on.")
            .example("IFNA(x[i + 1], 0)", "1, 3, 8, 0"),
    ],
};

pub static DIMENSIONS: Family = Family {
    name: "Along a dimension",
    primitives: &[
        fold("SUM", NUMBER, Fold::Sum)
            .about("The total. It does not skip blanks: all blank gives a blank, and a mixture is an error.")
            .example("SUM(x over i where x > 1)", "15"),
        fold("PRODUCT", NUMBER, Fold::Product)
            .about("The product. It does not skip blanks: all blank gives a blank, and a mixture is an error.")
            .example("PRODUCT(x over i)", "96"),
        fold("AVERAGE", NUMBER, Fold::Average)
            .about("The mean of the cells that are not blank.")
            .example("AVERAGE(x over i)", "4"),
        fold("COUNT", ANY, Fold::Count)
            .about("How many cells are not blank.")
            .example("COUNT(x over i where x > 1)", "3"),
        fold("MIN", NUMBER, Fold::Min)
            .returns_like(0)
            .about("The least of the cells that are not blank.")
            .example("MIN(x over i)", "1"),
        fold("MAX", NUMBER, Fold::Max)
            .returns_like(0)
            .about("The greatest of the cells that are not blank.")
            .example("MAX(x over i)", "8"),
        fold("AND", CONDITION, Fold::And)
            .returns(Type::Boolean)
            .about("Whether the condition holds in every cell that is not blank.")
            .example("AND(x > 1 over i)", "FALSE"),
        fold("OR", CONDITION, Fold::Or)
            .returns(Type::Boolean)
            .about("Whether the condition holds in any cell.")
            .example("OR(x > 7 over i)", "TRUE"),
        fold("FIRST", ANY, Fold::First)
            .returns_like(0)
            .about("The first cell that is not blank.")
            .example("FIRST(i over i where x < 4)", "2"),
        fold("LAST", ANY, Fold::Last)
            .returns_like(0)
            .about("The last cell that is not blank.")
            .example("LAST(x over i where x < 4)", "3"),
        running("CUMSUM", Fold::Sum)
            .about("The running total, blank from its first blank. `descending` starts from the far end.")
            .example("CUMSUM(x over i)", "4, 5, 8, 16"),
        running("CUMPRODUCT", Fold::Product)
            .about("The running product, blank from its first blank. `descending` starts from the far end.")
            .example("CUMPRODUCT(x over i descending)", "96, 24, 24, 8"),
        running("CUMMAX", Fold::Max)
            .returns_like(0)
            .about("The greatest cell so far, skipping blanks.")
            .example("CUMMAX(x over i)", "4, 4, 4, 8"),
        running("CUMMIN", Fold::Min)
            .returns_like(0)
            .about("The least cell so far, skipping blanks.")
            .example("CUMMIN(x over i)", "4, 1, 1, 1"),
        form("PREV", ANY, Form::Prev)
            .returns_like(0)
            .about("The cell one position earlier. Before the first it is blank, or what `else` gives.")
            .example("PREV(x over i else 0)", "0, 4, 1, 3"),
        form("NEXT", ANY, Form::Next)
            .returns_like(0)
            .about("The cell one position later. After the last it is blank, or what `else` gives.")
            .example("NEXT(x over i else 0)", "1, 3, 8, 0"),
        form("POSITION", &[any("dimension")], Form::Position)
            .about("The place of each label in its dimension, counted from 1.")
            .example("POSITION(i)", "1, 2, 3, 4"),
        form("INDEX", &[any("value"), number("position")], Form::Index)
            .returns_like(0)
            .about("The cell at a position, counted from 1. Past either end it is #N/A, or what `else` gives.")
            .example("INDEX(x, 5 - i over i)", "8, 3, 1, 4"),
        form("RANGE", &[number("first"), number("last"), number("step").or(1.0)], Form::Range)
            .returns_like(0)
            .about("The labels of a dimension, from the first to the last inclusive.")
            .example("SUM(k over k in RANGE(1, i))", "1, 3, 6, 10"),
        form("UNIQUE", ANY, Form::Unique)
            .returns_like(0)
            .about("The labels of a dimension: each value that occurs, once.")
            .example("UNIQUE(INT(x / 4))", "0, 1, 2"),
        form("UNION", &[any("value").repeats()], Form::Union)
            .returns_like(0)
            .about("The labels of a dimension: each value that occurs in any of the arguments, once.")
            .example("UNION(x, i)", "1, 2, 3, 4, 8"),
    ],
};

pub static SOLVING: Family = Family {
    name: "Roots and integrals",
    primitives: &[
        form("ROOT", SEARCH, Form::Root)
            .about("The value of the variable, between low and high, at which the formula is zero. Finding none is an error.")
            .example("ROOT(r, 110 / (1 + r) - 100, 0, 1)", "0.100000"),
        form("INTEGRAL", SEARCH, Form::Integral)
            .about("The integral of the formula as the variable runs from low to high.")
            .example("INTEGRAL(u, EXP(-u), 0, 1)", "0.632121"),
    ],
};
