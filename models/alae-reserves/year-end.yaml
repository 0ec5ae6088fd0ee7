title: ALAE liabilities from aged paid-to-paid ratios, at a year end
practice: reserving
source: Ruth E. Salzmann, "Allocated Loss Adjustment Expense Liabilities", PCAS LXXXIII, 1996
about: >
  Claims that close late cost more to handle. So for an accident year of a given age, only the recent payments on accident years past
  that age give the ratio of allocated loss adjustment expense to loss, which is applied to its loss liability. Payments are in dollars,
  and all else is in thousands.

include: [parts/ratios.yaml]

inputs:
  evaluation_year: {value: 1993, format: "0"}
  window_years: {value: 3, min: 1, label: Years of payments used}

tables:
  payments:
    by: [accident_year, calendar_year]
    columns:
      paid_loss: {format: "#,##0;(#,##0)", optional: true, source: "Salzmann, Exhibit 1"}
      paid_alae: {label: Paid ALAE, format: "#,##0;(#,##0)", optional: true}
    file: year-end/payments.csv
  older_years:
    by: [calendar_year]
    columns:
      older_paid_loss: {label: Loss on all earlier years, format: "#,##0;(#,##0)"}
      older_paid_alae: {label: ALAE on all earlier years, format: "#,##0;(#,##0)"}
    rows: |
      calendar_year, older_paid_loss, older_paid_alae
      1991,          2704048,         1756016
      1992,          823924,          1576893
      1993,          2906899,         2346194
  liabilities:
    by: [lag]
    columns:
      loss_liability: {format: "#,##0", source: "Salzmann, Exhibit 4"}
    rows: |
      lag, loss_liability
      0,   20384
      1,   22337
      2,   21730
      3,   19656
      4,   15308
      5,   9302
      6,   8068
      7,   6099
      8,   5490
      9,   4446
      10,  21359

functions:
  THOUSANDS(paid[a, c], include[a, c] = TRUE over a, c):
    about: The sum of some payments, in thousands. An absent one counts as 0.
    formula: SUM(IFBLANK(paid, 0) over a, c where include) / 1000
    format: "#,##0"

formulas:
  age_months: {formula: 12 * lag + 12, label: Age in months}
  window_loss:
    formula: THOUSANDS(paid_loss over accident_year, calendar_year where in_window) + SUM(older_paid_loss over calendar_year where in_window) / 1000
    label: Loss paid in those years
    format: "#,##0"
  window_alae:
    formula: THOUSANDS(paid_alae over accident_year, calendar_year where in_window) + SUM(older_paid_alae over calendar_year where in_window) / 1000
    label: ALAE paid in those years
    format: "#,##0"
  is_younger: AND(in_window, own_lag <= lag)
  aged_loss:
    formula: window_loss - THOUSANDS(paid_loss over accident_year, calendar_year where is_younger)
    label: Loss paid past the age
    format: "#,##0"
  aged_alae:
    formula: window_alae - THOUSANDS(paid_alae over accident_year, calendar_year where is_younger)
    label: ALAE paid past the age
    format: "#,##0"

exhibits:
  Exhibit 1:
    title: Payments by accident year and calendar year
    blocks:
      - down: accident_year
        across: calendar_year
        show: [paid_loss]
        total: SUM
      - {as: rows, across: calendar_year, continue: true, show: [older_paid_loss]}
      - down: accident_year
        across: calendar_year
        show: [paid_alae]
        total: SUM
      - {as: rows, across: calendar_year, continue: true, show: [older_paid_alae]}
