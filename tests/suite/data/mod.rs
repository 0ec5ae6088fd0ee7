//! Data as people save it: the same result as from a clean file, or a message that names the cause.

mod formats;
mod layouts;
mod replacing;
mod spellings;

use crate::harness::{Outcome, Scratch};

const LINES: &str = "
tables:
  lines:
    by: [line]
    columns: [earned_premium, loss_ratio]
formulas:
  loss: earned_premium * loss_ratio
";

const TRIANGLE: &str = "
tables:
  triangle:
    by: [origin, age]
    columns:
      paid: {optional: true}
formulas:
  cell: paid * 1
  year: origin + age / 12
";

/// Runs the model with this file as its table.
fn read(model: &str, table: &str, file: impl AsRef<[u8]>, more: &[&str]) -> Outcome {
    let scratch = Scratch::with_model(model);
    scratch.write("data.csv", file);
    scratch
        .tontine(&[&["run", "model.yaml", "--format", "csv", "--table", &format!("{table}=data.csv")], more].concat())
}

fn lines(file: impl AsRef<[u8]>) -> Outcome {
    read(LINES, "lines", file, &[])
}

fn triangle(file: &str) -> Outcome {
    read(TRIANGLE, "triangle", file, &[])
}

/// The cells of `paid` are those of a small triangle, whatever the file's layout was.
#[track_caller]
fn is_the_triangle(outcome: Outcome) -> Outcome {
    let outcome = outcome.succeeds();
    let cells = outcome.cells();
    assert_eq!(cells.numbers("cell").len(), 3);
    let found = ["origin=2020;age=12", "origin=2020;age=24", "origin=2021;age=12"].map(|at| cells.number("cell", at));
    assert_eq!(found, [100.0, 1500.0, 110.0]);
    outcome
}
