title: ALAE liabilities from aged paid-to-paid ratios, at any month end
practice: reserving
source: Ruth E. Salzmann, "Allocated Loss Adjustment Expense Liabilities", PCAS LXXXIII, 1996
about: >
  Claims that close late cost more to handle. So for an accident year of a given age, only the recent payments on accident years past
  that age give the ratio of allocated loss adjustment expense to loss, which is applied to its loss liability. Payments are in dollars,
  and all else is in thousands. Each calendar year is split into a stub, up to the month of the evaluation, and the rest.

include: [parts/ratios.yaml]

inputs:
  evaluation_year: {value: 1994, format: "0"}
  window_years: {value: 3, min: 1, label: Years of payments used}
  stub_months: {value: 7, min: 1, max: 12, label: Months of the year gone}

tables:
  payments:
    by: [accident_year, calendar_year]
    columns:
      paid_loss: {label: Loss in the year, format: "#,##0;(#,##0)", optional: true, source: "Salzmann, Exhibit 1"}
      paid_alae: {label: ALAE in the year, format: "#,##0;(#,##0)", optional: true}
      stub_loss: {label: Loss in the stub, format: "#,##0;(#,##0)", optional: true}
      stub_alae: {label: ALAE in the stub, format: "#,##0;(#,##0)", optional: true}
    file: mid-year/payments.csv
  older_years:
    by: [calendar_year]
    columns:
      older_paid_loss: {label: Loss in the year, format: "#,##0;(#,##0)", optional: calendar_year >= evaluation_year}
      older_paid_alae: {label: ALAE in the year, format: "#,##0;(#,##0)", optional: calendar_year >= evaluation_year}
      older_stub_loss: {label: Loss in the stub, format: "#,##0;(#,##0)"}
      older_stub_alae: {label: ALAE in the stub, format: "#,##0;(#,##0)"}
    rows: |
      calendar_year, older_paid_loss, older_paid_alae, older_stub_loss, older_stub_alae
      1991,          2704048,         1756016,         947102,          851690
      1992,          823924,          1576893,         -163886,         521645
      1993,          2906899,         2346194,         984700,          1125830
      1994,          ,                ,                456752,          1101555
  liabilities:
    by: [lag]
    columns:
      loss_liability: {format: "#,##0", source: "Salzmann, Exhibit 4"}
    rows: |
      lag, loss_liability
      0,   12363
      1,   19657
      2,   18666
      3,   18186
      4,   15511
      5,   14348
      6,   10095
      7,   7446
      8,   6581
      9,   5585
      10,  25916

functions:
  STUBS_AND_RESTS(paid[c], stub[c], takes_stub[c], takes_rest[c] over c):
    about: The sum of some stubs and some rests, in thousands. An absent payment counts as 0.
    steps:
      early: IFBLANK(stub, 0)
    formula: SUM(takes_stub * early + takes_rest * (IFBLANK(paid, 0) - early) over c) / 1000

formulas:
  age_months: {formula: 12 * lag + stub_months, label: Age in months}
  rest_in_window: AND(calendar_year >= evaluation_year - window_years, calendar_year < evaluation_year)
  window_loss:
    formula: >
      SUM(STUBS_AND_RESTS(paid_loss, stub_loss, in_window, rest_in_window over calendar_year) over accident_year)
      + STUBS_AND_RESTS(older_paid_loss, older_stub_loss, in_window, rest_in_window over calendar_year)
    label: Loss paid in those years
    format: "#,##0"
  window_alae:
    formula: >
      SUM(STUBS_AND_RESTS(paid_alae, stub_alae, in_window, rest_in_window over calendar_year) over accident_year)
      + STUBS_AND_RESTS(older_paid_alae, older_stub_alae, in_window, rest_in_window over calendar_year)
    label: ALAE paid in those years
    format: "#,##0"

  # A rest is paid later in life than the stub of the same lag, so it leaves one step later.
  is_younger_stub: AND(in_window, own_lag <= lag)
  is_younger_rest: AND(rest_in_window, own_lag <= lag - 1)
  aged_loss:
    formula: window_loss - SUM(STUBS_AND_RESTS(paid_loss, stub_loss, is_younger_stub, is_younger_rest over calendar_year) over accident_year)
    label: Loss paid past the age
    format: "#,##0"
  aged_alae:
    formula: window_alae - SUM(STUBS_AND_RESTS(paid_alae, stub_alae, is_younger_stub, is_younger_rest over calendar_year) over accident_year)
    label: ALAE paid past the age
    format: "#,##0"

checks:
  the payments cover the rest of each year in the window: COUNT(calendar_year where rest_in_window) = window_years

exhibits:
  Exhibit 1:
    title: Payments by accident year and calendar year
    blocks:
      - title: Part 1. Loss
        down: accident_year
        across: calendar_year
        show: [stub_loss, paid_loss]
        total: SUM
      - title: Part 2. Allocated loss adjustment expense
        down: accident_year
        across: calendar_year
        show: [stub_alae, paid_alae]
        total: SUM
      - title: All earlier accident years
        down: calendar_year
        show: [older_stub_loss, older_paid_loss, older_stub_alae, older_paid_alae]
