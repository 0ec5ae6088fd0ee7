title: Optimal premiums for several appetites for risk
practice: capital and finance
source: Farrokh Guiahi, "Determination of Optimal Premiums as a Constrained Optimization Problem", Journal of Actuarial Practice 7, 1999
about: >
  How much premium to write in each line for the largest expected profit, for each share of capital that may be lost and each chance
  of losing it. Profit margins are jointly normal. The safety factor is rounded to three decimals, as in the paper's Example 2.

inputs:
  capital: {value: 300, min: 0, format: "#,##0", unit: millions}
  base_sd: {value: 0.075, min: 0, max: 3, format: "0.0%", label: Base standard deviation}

tables:
  lines:
    by: [line]
    columns:
      profit_margin: {format: "0.0%", min: -1, max: 1}
    rows: |
      line,    profit_margin
      class_1, 0.05
      class_2, 0.06
      class_3, 0.07
      class_4, 0.08
  pairs:
    by: [line, other_line]
    columns:
      relative_covariance: {format: "0.00"}
    across: other_line
    rows: |
      line,    class_1, class_2, class_3, class_4
      class_1, 1,       -0.4,    -0.5,    -0.6
      class_2, -0.4,    2,       -0.5,    0.3
      class_3, -0.5,    -0.5,    3,       0.1
      class_4, -0.6,    0.3,     0.1,     4
  appetites:
    by: [appetite]
    columns:
      capital_share: {label: Share of capital at risk, format: "0%", min: 0, max: 1}
    rows: |
      appetite,       capital_share
      all,            1
      three_quarters, 0.75
      half,           0.5
      quarter,        0.25
      tenth,          0.1
  risk_levels:
    by: [risk_level]
    columns:
      depletion_probability: {label: Probability, format: "0.0%", min: 0, max: 0.5}
    rows: |
      risk_level, depletion_probability
      1_in_1000,  0.001
      1_in_200,   0.005
      1_in_100,   0.01
      1_in_40,    0.025

formulas:
  covariance: {formula: relative_covariance * base_sd^2, format: "0.000000"}
  safety_factor:
    formula: ROUND(NORM.S.INV(1 - depletion_probability), 3)
    format: "0.000"

exhibits:
  Tables 1 to 5:
    title: Optimal premiums
    blocks:
      - title: "{{ capital_share }} of capital at risk"
        per: appetite
        down: risk_level
        across: line
        show: [depletion_probability, safety_factor, optimal_premium, expected_profit]
      - {chart: line, title: Expected profit, x: capital_share, show: [expected_profit]}

include: [parts/optimum.yaml]
