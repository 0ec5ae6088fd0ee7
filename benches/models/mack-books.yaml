title: Mack's method for every book

tables:
  triangle:
    by: [book, origin, age]
    columns:
      cumulative_loss: {optional: true}
    across: age
    rows: |
      book, origin, 12,  24,  36,  48
      a,    2021,   100, 170, 200, 210
      a,    2022,   110, 195, 220,
      a,    2023,   120, 200,    ,
      a,    2024,   125,    ,    ,

inputs:
  confidence_level: 75%

use:
  mack:
    model: triangle-reserving/mack

formulas:
  total_reserve: SUM(mack.total_reserve over book)
  total_standard_error: SUM(mack.total_standard_error over book)
