//! Runs a model from Rust: on its own data, on a table in memory, and into a workbook.
//!
//! `cargo run --example library -- reserve.xlsx`

use tontine::{Column, Error, Model};

const MODEL: &str = "
inputs:
  margin: 5%
tables:
  claims:
    by: [year]
    columns: [paid, factor]
    rows: |
      year, paid, factor
      2023, 900,  1.1
      2024, 500,  1.8
formulas:
  unpaid: paid * (factor - 1)
  reserve: SUM(unpaid over year) * (1 + margin)
";

fn main() -> Result<(), Error> {
    let model = Model::parse(MODEL)?;
    println!("reserve {:.2}", model.run()?.number("reserve")?);

    let claims = [
        ("year", Column::from(vec![2023.0, 2024.0, 2025.0])),
        ("paid", Column::from(vec![950.0, 820.0, 400.0])),
        ("factor", Column::from(vec![1.0, 1.1, 1.8])),
    ];
    let mut results = model.table("claims", claims).set("margin", 0.1).run()?;
    println!("a year later {:.2}, from {:?}", results.number("reserve")?, results.value("unpaid")?.cells);

    std::env::args_os().nth(1).map_or(Ok(()), |workbook| results.write(workbook))
}
