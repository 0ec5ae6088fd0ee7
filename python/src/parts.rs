//! The steps of a run in parts, which `tontine.spark` takes.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use tontine::binding::{self, Message, SplitTable};

use crate::buffers::{self, Array, Columns};
use crate::{Model, interruptibly};

/// The state to pass on, the results and the messages.
type Outcome<'py> = (String, Vec<(String, Array<'py>)>, Vec<Message>);

#[pyclass(frozen, module = "tontine._native")]
pub struct Split {
    model: tontine::Model,
    dimension: String,
    tables: Vec<SplitTable>,
}

impl Split {
    fn with<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(binding::Split) -> Result<T, tontine::Error> + Send,
    ) -> PyResult<T> {
        interruptibly(py, |cancel| {
            let model = binding::cancellable(self.model.clone(), cancel);
            work(binding::Split::new(model, &self.dimension, self.tables.clone()))
        })
    }
}

#[pymethods]
impl Split {
    #[new]
    fn new(model: PyRef<Model>, dimension: String, tables: Vec<(String, PyBackedBytes, usize)>) -> Self {
        let table = |(name, rows, specimen_rows): (String, PyBackedBytes, usize)| SplitTable {
            name,
            row_numbers: buffers::numbers(&rows),
            specimen_rows,
        };
        Self { model: model.0.clone(), dimension, tables: tables.into_iter().map(table).collect() }
    }

    fn routes<'py>(&self, py: Python<'py>, table: usize) -> PyResult<Bound<'py, PyBytes>> {
        buffers::bytes(py, &self.with(py, |split| split.routes(table))?)
    }

    fn last_round<'py>(&self, py: Python<'py>, settled: &str) -> PyResult<(bool, Outcome<'py>)> {
        let (is_last, done) = self.with(py, |split| split.last_round(settled))?;
        Ok((is_last, outcome(py, done)?))
    }

    fn run_part<'py>(&self, py: Python<'py>, settled: &str) -> PyResult<Outcome<'py>> {
        outcome(py, self.with(py, |split| split.run_part(settled))?)
    }

    fn combine<'py>(&self, py: Python<'py>, settled: &str, reports: Vec<String>) -> PyResult<Outcome<'py>> {
        outcome(py, self.with(py, |split| split.combine(settled, &reports))?)
    }

    fn finish<'py>(&self, py: Python<'py>, settled: &str) -> PyResult<Outcome<'py>> {
        outcome(py, self.with(py, |split| split.finish(settled))?)
    }
}

#[pyfunction]
pub fn specimen_rows(py: Python, columns: Columns) -> Vec<usize> {
    let columns = buffers::columns(columns);
    py.detach(|| binding::specimen_rows(&columns))
}

fn outcome(py: Python<'_>, done: binding::Outcome) -> PyResult<Outcome<'_>> {
    let arrays = done.arrays.into_iter().map(|(name, array)| Ok((name, buffers::array(py, array)?)));
    Ok((done.state, arrays.collect::<PyResult<_>>()?, done.messages))
}
