# From `profit_margin`, `covariance`, `safety_factor`, `capital` and `capital_share`.
dimensions:
  line: {label: Line}
  other_line: line
  stage: line

formulas:
  inverse_covariance: {formula: "MINVERSE(covariance over line, other_line)", label: Inverse covariance, format: "0.000"}
  # Excel has no CHOLESKY, so the factor is written out to stay live: each stage takes one line's covariance out of the rest.
  remainder: PREV(remainder - factor_column * factor_column[line = other_line] over stage else covariance)
  pivot: remainder[line = stage, other_line = stage]
  factor_column: >
    IF(POSITION(line) < POSITION(stage), 0,
    remainder[other_line = stage] / IF(pivot > 0, SQRT(pivot), FAIL("the covariance matrix is not positive definite")))
  cholesky_lower: {formula: "factor_column[stage = other_line]", label: Cholesky factor, format: "0.000"}
  transformed_margin:
    formula: MSOLVE(cholesky_lower, profit_margin over line, other_line)[other_line = line]
    format: "0.000"
  premium_direction:
    formula: SUM(inverse_covariance * profit_margin[line = other_line] over other_line)
    label: Direction of the premiums
    format: "0.000"
  squared_sharpe_ratio:
    formula: SUM(profit_margin * premium_direction over line)
    label: Squared Sharpe ratio
    format: "0.000"
  capital_at_risk: {formula: capital_share * capital, format: "#,##0.00"}
  optimal_premium:
    formula: >
      IF(safety_factor > SQRT(squared_sharpe_ratio),
      capital_at_risk / (safety_factor * SQRT(squared_sharpe_ratio) - squared_sharpe_ratio) * premium_direction,
      FAIL("the safety factor is not above the Sharpe ratio, so any amount of premium is safe"))
    format: "#,##0.00"
  total_premium: {formula: SUM(optimal_premium over line), format: "#,##0.00"}
  expected_profit: {formula: SUM(optimal_premium * profit_margin over line), format: "#,##0.00"}
  profit_sd:
    formula: SQRT(SUM(optimal_premium * covariance * optimal_premium[line = other_line] over line, other_line))
    label: Standard deviation of profit
    format: "#,##0.00"
  achieved_probability:
    formula: NORM.S.DIST(-(expected_profit + capital_at_risk) / profit_sd, TRUE)
    label: Chance of losing that capital
    format: "0.00%"

checks:
  the covariance matrix is symmetric: covariance = covariance[line = other_line, other_line = line]
  the plan is just safe enough: achieved_probability = NORM.S.DIST(-safety_factor, TRUE)
  no line is to be ceded: {formula: premium_direction >= 0, warn: true}

exhibits:
  Matrices:
    title: The margins and their covariance
    blocks:
      - down: line
        show: [profit_margin, transformed_margin, premium_direction]
      - show: [squared_sharpe_ratio]
      - {down: line, across: other_line, show: [covariance]}
      - {down: line, across: other_line, show: [inverse_covariance]}
      - {down: line, across: other_line, show: [cholesky_lower]}
