//! Cells cross as the bytes of 64-bit floats, with each distinct text spelt once.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use tontine::{Column, binding};

/// Each column's header, and its kind, numbers and texts.
pub type Columns = Vec<(String, (String, PyBackedBytes, Vec<String>))>;
type Cells<'py> = (&'static str, Bound<'py, PyBytes>, Vec<String>);
/// The dimensions' names and labels, and the cells.
pub type Array<'py> = (Vec<(String, Cells<'py>)>, Cells<'py>);

pub fn numbers(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks::<8>().0.iter().map(|&number| f64::from_ne_bytes(number)).collect()
}

pub fn bytes<'py>(py: Python<'py>, numbers: &[f64]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, size_of_val(numbers), |bytes| {
        bytes.as_chunks_mut::<8>().0.iter_mut().zip(numbers).for_each(|(to, number)| *to = number.to_ne_bytes());
        Ok(())
    })
}

pub fn columns(columns: Columns) -> Vec<(String, Column)> {
    let column = |(kind, bytes, texts): (String, PyBackedBytes, Vec<String>)| match (kind.as_str(), numbers(&bytes)) {
        ("boolean", cells) => binding::truths(&cells),
        ("date", cells) => binding::dates(cells),
        ("text", cells) => binding::coded(&cells, texts),
        (_, cells) => cells.into(),
    };
    columns.into_iter().map(|(header, cells)| (header, column(cells))).collect()
}

pub fn array(py: Python<'_>, array: binding::Array) -> PyResult<Array<'_>> {
    let cells = |cells: binding::Cells| PyResult::Ok((cells.kind, bytes(py, &cells.numbers)?, cells.texts));
    let dimensions = array.dimensions.into_iter().map(|(name, labels)| Ok((name, cells(labels)?)));
    Ok((dimensions.collect::<PyResult<_>>()?, cells(array.cells)?))
}
