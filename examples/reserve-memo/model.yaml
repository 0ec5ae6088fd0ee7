title: Reserves for the quarterly memo
about: |
  A paid chain ladder on made-up figures, for the workbook `template.xlsx`:
  `tontine fill model.yaml template.xlsx -o memo.xlsx`

inputs:
  valuation_date: {value: 2025-12-31, format: d mmmm yyyy}
  tail_factor: {value: 1.02, min: 1}

tables:
  triangle:
    by: [origin, age]
    across: age
    columns:
      paid: {optional: true, format: "#,##0"}
    rows: |
      origin, 12,   24,   36,   48,   60
      2021,   4120, 7310, 8640, 9180, 9390
      2022,   4480, 8050, 9420, 9990
      2023,   4710, 8330, 9890
      2024,   5160, 9240
      2025,   5530

formulas:
  later: NEXT(paid over age)
  factor: IF(age = MAX(age), tail_factor, SUM(later over origin where KNOWN(later)) / SUM(paid over origin where KNOWN(later)))
  to_ultimate: CUMPRODUCT(factor over age descending)
  paid_to_date: LAST(paid over age)
  ultimate: {formula: LAST(paid * to_ultimate over age), format: "#,##0"}
  total_reserve: {formula: SUM(ultimate - paid_to_date over origin), format: "#,##0"}

fill:
  factor: Development!B11:F11
