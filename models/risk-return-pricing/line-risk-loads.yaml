title: Risk loads by each line's covariance with surplus
practice: capital and finance
source: Daniel F. Gogol, "Pricing to Optimize an Insurer's Risk-Return Relation", PCAS LXXXIII, 1996
about: >
  Spreads a target profit over the lines in proportion to the covariance of their results with surplus, and turns each load into a target
  combined ratio. Covariances are means of products of surprises, with no mean subtracted. Amounts are in thousands.

inputs:
  overall_risk_load_ratio: {value: 0.08, min: 0, max: 1, format: "0.0%", label: Target as a share of all premium}
  base_line: {value: casualty}

tables:
  lines:
    by: [line]
    columns:
      premium: {format: "#,##0", min: 0}
      expense_ratio: {format: "0.0%", min: 0, max: 1}
      present_value_factor: {label: Present value of 1 of loss, format: "0.00", min: 0, max: 1.5}
    rows: |
      line,     premium, expense_ratio, present_value_factor
      property, 100000,  0.3,           0.97
      casualty, 150000,  0.3,           0.8
  line_changes:
    by: [year, line]
    columns:
      line_change: {label: Surprise, format: "#,##0", source: "Gogol, Table 2"}
    across: line
    rows: |
      year, property, casualty
      1983, -2500,    -20800
      1984, -6100,    -29700
      1985, -400,     6100
      1986, 8700,     16500
      1987, 4100,     28800
      1988, -600,     6200
      1989, -500,     1500
      1990, -6000,    -1700
      1991, -3600,    -1400
      1992, 2100,     -2500
      1993, 4800,     -3800
      1994, -1500,    900
  reserve_changes:
    by: [year]
    columns:
      reserve_change: {label: Reserves, format: "#,##0"}
    rows: |
      year, reserve_change
      1983, -14600
      1984, -16400
      1985, 1300
      1986, 4600
      1987, 8900
      1988, 1400
      1989, 4800
      1990, 2100
      1991, 5700
      1992, 5900
      1993, 1200
      1994, -1100

formulas:
  all_lines_change: SUM(line_change over line)
  surplus_change: {formula: all_lines_change + reserve_change, label: Surplus, format: "#,##0"}
  line_variance: {formula: AVERAGE(line_change^2 over year), label: Variance, format: "#,##0"}
  covariance_with_other_lines: {formula: AVERAGE(line_change * (all_lines_change - line_change) over year), format: "#,##0"}
  covariance_with_reserves: {formula: AVERAGE(line_change * reserve_change over year), format: "#,##0"}
  covariance_with_surplus: {formula: line_variance + covariance_with_other_lines + covariance_with_reserves, format: "#,##0"}
  covariance_relativity: {formula: "covariance_with_surplus / covariance_with_surplus[line = base_line]", label: Relativity, format: "0.000"}
  total_risk_load: {formula: overall_risk_load_ratio * SUM(premium over line), format: "#,##0"}
  risk_load: {formula: total_risk_load * covariance_with_surplus / SUM(covariance_with_surplus over line), format: "#,##0"}
  risk_load_ratio: {formula: risk_load / premium, label: Load as a share of premium, format: "0.0%"}
  target_combined_ratio: {formula: expense_ratio + (1 - expense_ratio - risk_load_ratio) / present_value_factor, format: "0.0%"}

checks:
  the lines together move with surplus: SUM(covariance_with_surplus over line) > 0

exhibits:
  Table 2:
    title: Surprises, and the risk loads that they imply
    subtitle: In thousands
    blocks:
      - {down: year, across: line, show: [line_change, reserve_change, surplus_change]}
      - as: rows
        across: line
        total: [covariance_with_surplus, premium, risk_load]
        show:
          - line_variance
          - covariance_with_other_lines
          - covariance_with_reserves
          - covariance_with_surplus
          - covariance_relativity
          - premium
          - risk_load
          - risk_load_ratio
          - expense_ratio
          - present_value_factor
          - {value: target_combined_ratio, emphasis: true}
