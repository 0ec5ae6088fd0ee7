title: Reserve review, 2025Q2
include: ../method.yaml

inputs:
  valuation_date: 2025-06-30
  tail_decay: {value: 75%, note: The share of the tail that is left after a quarter.}

tables:
  claims:
    file: ../claims/*.csv
    columns: [claim_line, accident_date, date, paid, incurred]
  premiums:
    file: premiums.csv
    by: [line, origin]
    columns: {premium: {format: "#,##0"}}
  assumptions:
    by: [line]
    columns: [expected_loss_ratio, paid_tail, incurred_tail, paid_weight, immature_age]
    rows: |
      line,      expected_loss_ratio, paid_tail, incurred_tail, paid_weight, immature_age
      motor,     70%,                 1.015,     1.001,         50%,         6
      property,  58%,                 1.003,     1.000,         50%,         3
      liability, 70%,                 1.225,     1.025,         25%,         12

overrides: {file: selections.csv}

use:
  prior: {results: ../records/2025Q1}

formulas:
  # Last quarter's pattern, taken one age into its tail.
  prior_to_ultimate: IFBLANK(prior.to_ultimate, 1 + tail_decay * (PREV(prior.to_ultimate over age) - 1))
  prior_share_paid: 1 / prior_to_ultimate[basis = "paid"]
  expected_paid:
    formula: >
      prior.unpaid * (prior_share_paid[age = latest_age] - prior_share_paid[age = prior.latest_age])
      / (1 - prior_share_paid[age = prior.latest_age])
    format: "#,##0"
  actual_paid: {formula: paid_to_date - prior.paid_to_date, format: "#,##0"}

# The steps of the analysis of change. Each is the reserve after one more thing has happened.
scenarios:
  run_off:
    label: Expected run-off
    unpaid: IFBLANK(prior.unpaid - expected_paid, 0)
  new_quarter:
    label: New accident quarter
    to_ultimate: prior_to_ultimate
    expected_loss_ratio: prior.expected_loss_ratio
    unpaid: IFBLANK(prior.unpaid - expected_paid, unpaid)
  experience:
    label: Claims experience
    to_ultimate: prior_to_ultimate
    expected_loss_ratio: prior.expected_loss_ratio
  new_factors:
    label: Development factors
    expected_loss_ratio: prior.expected_loss_ratio
  assumptions:
    label: Expected loss ratios

exhibits:
  Actual against expected:
    title: Payments in the quarter, against what last quarter's review expected
    blocks:
      - down: [line, origin]
        where: KNOWN(prior.unpaid)
        show:
          - {value: prior.unpaid, label: Unpaid last quarter, format: "#,##0", total: SUM}
          - {value: expected_paid, total: SUM}
          - {value: actual_paid, total: SUM}
          - {value: actual_paid - expected_paid, label: Excess, format: "#,##0", total: SUM}
      - chart: bar
        title: Payments in the quarter
        x: line
        show:
          - {value: SUM(expected_paid over origin where KNOWN(expected_paid)), label: Expected, format: "#,##0"}
          - {value: SUM(actual_paid over origin where KNOWN(actual_paid)), label: Actual}
