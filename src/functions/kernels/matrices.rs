//! Linear algebra. The first axis is the row.

use nalgebra::{DMatrix, DVector};

use super::{Axes, Blanks, Data, Kernel, series};
use crate::functions::cells::number;
use crate::functions::{Along, Excel, Failure, Family, Parameter};

const MATRIX: Parameter = number("matrix").along(Along::Both);

/// With a greater condition number, an inverse may have no more than two right digits.
const WORST_CONDITION: f64 = 1e14;

/// For the workbook: whether each cell of a matrix with gaps lies in a row and a column whose diagonal cell is there.
macro_rules! kept {
    () => {
        "MMULT(MMULT(({0}<>\"\")*_xlfn.MUNIT(ROWS({0})),1+0*_xlfn.MUNIT(ROWS({0}))),({0}<>\"\")*_xlfn.MUNIT(ROWS({0})))=1"
    };
}

/// For the workbook: a matrix whose gaps are filled from the identity.
macro_rules! filled {
    () => {
        concat!("IF(", kept!(), ",{0},_xlfn.MUNIT(ROWS({0})))")
    };
}

/// For the workbook: a regression's design, times the root of its weights, with zeros in its gaps.
macro_rules! design {
    () => {
        "IF(({1}=\"\")+({0}=\"\")+({2}=\"\"),0,{1}*SQRT({2}))"
    };
}

const fn square(copies: u8, kernel: Kernel) -> Kernel {
    Kernel { axes: Axes::Square, copies, ..kernel.blanks(Blanks::Refused) }
}

pub static FAMILY: Family = Family {
    name: "Matrices",
    primitives: &[
        square(3, Kernel::many(Along::Both, |d| Ok(by_rows(&Factors::of(matrix(d, 0))?.inverse))))
            .with_gaps(Excel::Array(concat!("IF(", kept!(), ",MINVERSE(", filled!(), "),\"\")")))
            .named("MINVERSE", &[MATRIX])
            .excel(Excel::Array("MINVERSE({0})"))
            .about("The inverse. `where` picks rows and the same columns, and the rest of the result is blank.")
            .example("SUM(MINVERSE(MIN(i, j) over i, j) over j)", "1, 0, 0, 0"),
        square(3, Kernel::many(Along::Second, solve))
            .with_gaps(Excel::Array(concat!(
                "IF(MMULT(({0}<>\"\")*_xlfn.MUNIT(ROWS({0})),1+0*ISNUMBER({1}))=1,MMULT(MINVERSE(", filled!(), "),IF({1}=\"\",0,{1})),\"\")"
            )))
            .named("MSOLVE", &[MATRIX, series("right_side")])
            .excel(Excel::Array("MMULT(MINVERSE({0}),{1})"))
            .about("The unknowns, one for each column, that solve the equations, one for each row.")
            .example("MSOLVE(MIN(i, j), x over i, j)", "7, -5, -3, 5"),
        square(1, Kernel { if_empty: 1.0, ..Kernel::one(|d| Ok(matrix(d, 0).lu().determinant())) })
            .with_gaps(Excel::Array(concat!("MDETERM(", filled!(), ")")))
            .named("MDETERM", &[MATRIX])
            .about("The determinant.")
            .example("MDETERM(2 * MIN(i, j) over i, j)", "16"),
        square(2, Kernel::many(Along::Both, cholesky))
            .named("CHOLESKY", &[MATRIX])
            .excel(Excel::Frozen)
            .about("The lower triangle that, times its transpose, gives a symmetric, positive definite matrix. Above the diagonal it is 0.")
            .example("SUM(CHOLESKY(4 * MIN(i, j) over i, j) over j)", "2, 4, 6, 8"),
        Kernel { axes: Axes::RowsAndColumn, copies: 1, ..Kernel::many(Along::Second, least_squares) }
            .with_gaps(Excel::Array(concat!(
                "IF(MMULT(TRANSPOSE(1*({1}<>\"\")),1+0*ISNUMBER({0}))=0,\"\",MMULT(MINVERSE(MMULT(TRANSPOSE(", design!(), "),", design!(),
                ")+_xlfn.MUNIT(COLUMNS({1}))*(MMULT(TRANSPOSE(1*({1}<>\"\")),1+0*ISNUMBER({0}))=0)),MMULT(TRANSPOSE(", design!(),
                "),IF(({0}=\"\")+({2}=\"\"),0,{0}*SQRT({2})))))"
            )))
            .named("LEAST_SQUARES", &[series("ys"), number("design").along(Along::Both), series("weights").or(1.0)])
            .excel(Excel::Array("TREND({0}*SQRT({2}),{1}*SQRT({2}),_xlfn.MUNIT(COLUMNS({1})),FALSE)"))
            .about("The coefficients, one for each label of the last dimension, that fit the ys best. For an intercept, give the design a term of 1. A row whose y is blank is skipped.")
            .example("LEAST_SQUARES(x, i^(j - 1) over i, j)", "14.000000, -14.166667, 4.500000, -0.333333"),
    ],
};

fn matrix(data: &Data, argument: usize) -> DMatrix<f64> {
    DMatrix::from_row_slice(data.lengths[0], data.lengths[1], &data[argument])
}

fn by_rows(matrix: &DMatrix<f64>) -> Vec<f64> {
    matrix.transpose().iter().map(|cell| cell + 0.0).collect()
}

/// A power of two that brings a size near 1, and so rounds nothing.
fn leveller(size: f64) -> f64 {
    if size.is_normal() { (-size.log2().round()).exp2() } else { 1.0 }
}

/// A matrix taken apart after levelling its rows and columns, so that their units do not decide whether it is singular.
struct Factors {
    lu: nalgebra::LU<f64, nalgebra::Dyn, nalgebra::Dyn>,
    row_scales: DVector<f64>,
    column_scales: DVector<f64>,
    inverse: DMatrix<f64>,
}

impl Factors {
    fn of(mut matrix: DMatrix<f64>) -> Result<Self, Failure> {
        let size = matrix.nrows();
        let row_scales = DVector::from_fn(size, |row, _| leveller(matrix.row(row).amax()));
        matrix = matrix.map_with_location(|row, _, cell| cell * row_scales[row]);
        let column_scales = DVector::from_fn(size, |column, _| leveller(matrix.column(column).amax()));
        matrix = matrix.map_with_location(|_, column, cell| cell * column_scales[column]);
        let (norm, lu) = (matrix.norm(), matrix.lu());
        let inverse = lu.try_inverse().filter(|inverse| norm * inverse.norm() < WORST_CONDITION);
        let inverse = inverse.ok_or_else(|| {
            Failure::num("the matrix is singular: a row is, or very nearly is, a combination of the others")
        })?;
        let inverse = inverse.map_with_location(|row, column, cell| cell * column_scales[row] * row_scales[column]);
        Ok(Self { lu, row_scales, column_scales, inverse })
    }
}

fn solve(data: &Data) -> Result<Vec<f64>, Failure> {
    let factors = Factors::of(matrix(data, 0))?;
    let mut unknowns = DVector::from_column_slice(&data[1]).component_mul(&factors.row_scales);
    factors.lu.solve_mut(&mut unknowns);
    Ok(unknowns.component_mul(&factors.column_scales).data.into())
}

fn cholesky(data: &Data) -> Result<Vec<f64>, Failure> {
    let matrix = matrix(data, 0);
    for (row, column) in (0..matrix.nrows()).flat_map(|row| (0..row).map(move |column| (row, column))) {
        let size = (matrix[(row, row)] * matrix[(column, column)]).abs().sqrt();
        if (matrix[(row, column)] - matrix[(column, row)]).abs() > 1e-9 * size {
            let (row, column) = (row + 1, column + 1);
            return Err(Failure::num(format!(
                "the matrix is not symmetric: row {row}, column {column} differs from its mirror image"
            )));
        }
    }
    let why = "the matrix is not positive definite: no variables can have these covariances, unless one is fixed by the others";
    Ok(by_rows(&matrix.cholesky().ok_or_else(|| Failure::num(why))?.unpack()))
}

fn least_squares(data: &Data) -> Result<Vec<f64>, Failure> {
    let [rows, terms] = data.lengths;
    if data[2].iter().any(|&weight| weight < 0.0) {
        return Err(Failure::num("a weight is negative"));
    }
    if rows < terms {
        return Err(Failure::num(format!("{terms} terms cannot be fitted to {rows} observations")));
    }
    let roots: Vec<f64> = data[2].iter().map(|weight| weight.sqrt()).collect();
    let design = DMatrix::from_fn(rows, terms, |row, term| data[1][row * terms + term] * roots[row]);
    let mut ys = DVector::from_fn(rows, |row, _| data[0][row] * roots[row]);
    let sizes: Vec<f64> = design.column_iter().map(|column| column.norm()).collect();
    let factors = design.qr();
    let triangle = factors.r();
    if let Some(term) = (0..terms).find(|&term| triangle[(term, term)].abs() <= 1e-11 * sizes[term]) {
        let why = format!("term {} of the design has no data, or is a combination of the terms before it", term + 1);
        return Err(Failure::num(why));
    }
    factors.q_tr_mul(&mut ys);
    let mut coefficients = ys.rows(0, terms).into_owned();
    triangle.solve_upper_triangular_mut(&mut coefficients);
    Ok(coefficients.data.into())
}
