title: Choosing a standard of full credibility by testing it
practice: pricing
source: 'Howard Mahler, "Credibility: Practical Applications", CAS Forum, Fall 1989'
about: >
  Finds the standard under which a blend of observed and current class relativities would best have predicted a later year, and caps
  the changes that it indicates. Relativities are not rebalanced. The paper does not print its classes, so the numbers are made up.

inputs:
  change_cap: {value: 0.15, min: 0, max: 1, format: "0%"}

tables:
  classes:
    by: [risk_class]
    columns:
      payroll: {format: "#,##0", min: 0}
      expected_loss: {label: Expected losses, format: "#,##0", min: 0}
      current_relativity: {label: Current, format: "0.00", min: 0}
      observed_relativity: {label: Observed, format: "0.00", min: 0}
      later_relativity: {label: In a later year, format: "0.00", min: 0}
    rows: |
      risk_class, payroll,    expected_loss, current_relativity, observed_relativity, later_relativity
      bakery,     81500000,   249000,        0.51,               2.86,                0.54
      carpentry,  17500000,   94000,         0.9,                0.47,                2.13
      clerical,   145800000,  936000,        1.07,               2.02,                1.6
      foundry,    89600000,   1048000,       1.95,               1.44,                1.59
      hospital,   1966700000, 9558000,       0.81,               0.84,                0.93
      logging,    192600000,  1294000,       1.12,               1.86,                1.23
      printing,   12500000,   52000,         0.7,                0.95,                0.43
      restaurant, 1629900000, 6846000,       0.7,                0.58,                0.67
      roofing,    12400000,   89000,         1.19,               1.37,                1.17
      trucking,   93100000,   648000,        1.16,               0.62,                0.82
  candidates:
    by: [candidate]
    columns:
      full_standard: {label: Standard, format: "#,##0", min: 0}
    rows: |
      candidate, full_standard
      1,         500000
      2,         1000000
      3,         2175000
      4,         5000000
      5,         10000000
      6,         15000000
      7,         20000000
      8,         50000000
      9,         150000000

functions:
  PREDICTION_ERROR(estimate[class], actual[class], weight[class] over class):
    formula: SUM(weight * (estimate - actual)^2 over class) / SUM(weight over class)
    format: "0.0000"

formulas:
  credibility:
    formula: MIN(1, (expected_loss / full_standard)^(2 / 3))
    format: "0%"
  estimate: CREDIBILITY_WEIGHTED(credibility, observed_relativity, current_relativity)
  mean_squared_error: PREDICTION_ERROR(estimate, later_relativity, payroll over risk_class)
  current_only_error:
    formula: PREDICTION_ERROR(current_relativity, later_relativity, payroll over risk_class)
    label: Error with no credibility
  observed_only_error:
    formula: PREDICTION_ERROR(observed_relativity, later_relativity, payroll over risk_class)
    label: Error with full credibility

  best_candidate: ARGMIN(mean_squared_error over candidate)
  best_error: {formula: MIN(mean_squared_error over candidate), label: Least error, format: "0.0000"}
  best_standard:
    formula: full_standard[candidate = best_candidate]
    format: "#,##0"
  error_reduction: {formula: 1 - best_error / current_only_error, format: "0.0%"}
  selected_credibility:
    formula: credibility[candidate = best_candidate]
    label: Credibility
    format: "0%"
  indicated_relativity:
    formula: estimate[candidate = best_candidate]
    label: Indicated
    format: "0.00"
  capped_relativity:
    formula: MIN(MAX(indicated_relativity, current_relativity * (1 - change_cap)), current_relativity * (1 + change_cap))
    label: Capped
    format: "0.00"
  capped_error:
    formula: PREDICTION_ERROR(capped_relativity, later_relativity, payroll over risk_class)
    label: Error after capping

checks:
  the best standard is not at an end of those tried:
    formula: AND(best_standard > MIN(full_standard over candidate), best_standard < MAX(full_standard over candidate))
    warn: true

exhibits:
  Exhibit 2:
    title: Prediction error against the standard of full credibility
    blocks:
      - down: candidate
        show: [full_standard, mean_squared_error]
      - show: [current_only_error, observed_only_error, best_error, best_standard, error_reduction]
      - {chart: line, title: Mean squared error, x: full_standard, show: [mean_squared_error], log: x}
  Relativities:
    title: Relativities at the best standard
    blocks:
      - down: risk_class
        show:
          - {value: payroll, total: SUM}
          - {value: expected_loss, total: SUM}
          - selected_credibility
          - heading: Relativity
            show: [current_relativity, observed_relativity, indicated_relativity, capped_relativity, later_relativity]
      - show: [change_cap, capped_error]
