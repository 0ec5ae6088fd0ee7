title: Reserve review, 2025Q1
include: ../method.yaml

inputs:
  valuation_date: 2025-03-31

tables:
  claims:
    file: ../claims/to-2025Q1.csv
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
      motor,     70%,                 1.025,     1.002,         50%,         6
      property,  58%,                 1.005,     1.000,         50%,         3
      liability, 66%,                 1.280,     1.035,         25%,         12

overrides: {file: selections.csv}
