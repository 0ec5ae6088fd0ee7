title: Optimal premiums under a safety constraint
practice: capital and finance
source: Farrokh Guiahi, "Determination of Optimal Premiums as a Constrained Optimization Problem", Journal of Actuarial Practice 7, 1999
about: >
  How much premium to write in each line for the largest expected profit, when losing a set share of capital must stay so many standard
  deviations away. Profit margins are jointly normal, so the answer has a closed form. The paper's Example 1.

inputs:
  capital: {value: 300, min: 0, format: "#,##0", unit: millions}
  capital_share: {value: 0.5, min: 0, max: 1, format: "0%", label: Share of capital at risk}
  safety_factor: {value: 3.1, min: 0, max: 10, format: "0.000"}

tables:
  lines:
    by: [line]
    columns:
      profit_margin: {format: "0.0%", min: -1, max: 1}
      margin_sd: {label: Standard deviation of the margin, format: "0.0%", min: 0, max: 3}
    rows: |
      line,    profit_margin, margin_sd
      class_1, 0.05,          0.075
      class_2, 0.05,          0.075
      class_3, 0.05,          0.075
  pairs:
    by: [line, other_line]
    columns:
      correlation: {format: "0.00", min: -1, max: 1}
    across: other_line
    rows: |
      line,    class_1, class_2, class_3
      class_1, 1,       -0.5,    0
      class_2, -0.5,    1,       0
      class_3, 0,       0,       1

formulas:
  covariance:
    formula: correlation * margin_sd * margin_sd[line = other_line]
    format: "0.000000"

exhibits:
  Plan:
    title: The most profitable safe plan
    blocks:
      - down: line
        show: [profit_margin, margin_sd, {value: optimal_premium, total: total_premium}]
      - show: [capital, capital_share, capital_at_risk, safety_factor, expected_profit, profit_sd, achieved_probability]

include: [parts/optimum.yaml]
