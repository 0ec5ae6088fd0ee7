//! Two runs compared: what was changed, what moved, and how much each change moved one result.

mod analysis;
mod mixing;
mod movements;
mod parts;
mod show;
mod wording;

use std::sync::Arc;

use analysis::Analysis;
pub use analysis::Steps;
use movements::{LabelChange, Movement};
use parts::Change;

use super::Address;
use crate::ir::{Texts, Type};
use crate::run::{Job, Log, Stopped};

pub struct Request {
    /// What each run is called.
    pub names: [String; 2],
    /// The values to compare, in place of all the model's own formulas.
    pub only: Vec<String>,
    /// How many of each value's cells to list.
    pub most_cells: usize,
    pub analysis: Option<(Address, Steps)>,
}

pub struct Comparison {
    names: [String; 2],
    changes: Vec<Change>,
    labels: Vec<LabelChange>,
    inputs: Vec<Movement>,
    results: Vec<Movement>,
    analysis: Option<Analysis>,
}

impl Comparison {
    pub fn of([before, mut after]: [Job; 2], request: Request, log: &mut Log) -> Result<Self, Stopped> {
        share_texts(&mut after, &before.dataset.texts);
        let mut runs = [before.bind(log)?, after.bind(log)?];
        let changes = parts::changes(&runs[0].job, &runs[1].job);
        let results = movements::results(&mut runs, &request.only, request.most_cells, log)?;
        let analysis = request.analysis.map(|(result, steps)| Analysis::of(&mut runs, &changes, &result, &steps, log));
        Ok(Self {
            analysis: analysis.transpose()?,
            labels: movements::labels(&runs),
            inputs: movements::inputs(&runs, request.most_cells),
            names: request.names,
            changes,
            results,
        })
    }
}

/// Renumbers the job's text cells, so that its tables can be compared and mixed with another's.
fn share_texts(job: &mut Job, texts: &Arc<Texts>) {
    let own = std::mem::replace(&mut job.dataset.texts, texts.clone());
    let shared = |cell: f64| if cell.is_nan() { cell } else { texts.intern(own.get(cell)) };
    for scalar in job.dataset.scalars.values_mut().filter(|scalar| scalar.ty == Type::Text) {
        scalar.cell = shared(scalar.cell);
    }
    let columns = job.dataset.tables.values_mut().flat_map(|table| table.keys.iter_mut().chain(&mut table.columns));
    for column in columns.filter(|column| column.ty == Type::Text) {
        column.cells = Arc::new(column.cells.iter().copied().map(shared).collect());
    }
}
