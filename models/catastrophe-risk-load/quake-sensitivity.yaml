title: How an earthquake model's frequencies depend on its parameters
practice: pricing
source: James E. Gant, discussion of Meyers, "The Competitive Market Equilibrium Risk Load Formula", PCAS LXXXIII, 1996
about: >
  The logarithm of a quake's yearly frequency is linear in its magnitude. Small errors in that line's intercept and slope make large
  errors in the probability of a given quake.

dimensions:
  beta_case: {label: Slope}
  alpha_case: {label: Intercept}

inputs:
  alpha: {value: 6.126, format: "0.000", label: Selected intercept}
  beta: {value: -1.6966, max: 0, format: "0.0000", label: Selected slope}
  magnitude: {value: 7.1, min: 0, max: 10, format: "0.0"}
  design_period: {value: 100, min: 1, unit: years}

tables:
  alphas:
    by: [alpha_case]
    columns:
      alpha_estimate: {label: Estimated intercept, format: "0.000"}
      alpha_error: {label: Error in the intercept, format: "0%", min: -1, max: 1}
    rows: |
      alpha_case, alpha_estimate, alpha_error
      low,        5.55,           -0.05
      central,    5.843,          0
      high,       6.126,          0.05
  betas:
    by: [beta_case]
    columns:
      beta_estimate: {label: Estimated slope, format: "0.0000", max: 0}
      beta_error: {label: Error in the slope, format: "0%", min: -1, max: 1}
    rows: |
      beta_case, beta_estimate, beta_error
      low,       -1.5428,       -0.05
      central,   -1.62,         0
      high,      -1.6966,       0.05

formulas:
  design_magnitude:
    formula: (LN(1 / design_period) - alpha_estimate) / beta_estimate
    label: Magnitude
    format: "0.0"
  return_period:
    formula: ROUND(EXP(-(alpha * (1 + alpha_error) + beta * (1 + beta_error) * magnitude)), 0)
    format: "#,##0"
  quake_probability: {formula: 1 / return_period, label: Probability, format: "0.0000"}
  beta_mean_probability: {formula: AVERAGE(quake_probability over alpha_case), label: Mean, format: "0.0000"}
  beta_relative_error:
    formula: ABS(beta_mean_probability / AVERAGE(beta_mean_probability over beta_case where beta_error = 0) - 1)
    label: Relative error
    format: "0.00%"
  alpha_mean_probability: {formula: AVERAGE(quake_probability over beta_case), label: Mean, format: "0.0000"}
  alpha_relative_error:
    formula: ABS(alpha_mean_probability / AVERAGE(alpha_mean_probability over alpha_case where alpha_error = 0) - 1)
    label: Relative error
    format: "0.00%"

checks:
  one case of each has no error: AND(COUNT(alpha_case where alpha_error = 0) = 1, COUNT(beta_case where beta_error = 0) = 1)

exhibits:
  Tables 1 and 2:
    title: The sensitivity of an earthquake model
    blocks:
      - title: Table 1. The quake of once in {{ design_period }} years
        down: beta_case
        across: alpha_case
        show: [beta_estimate, design_magnitude]
      - {as: rows, across: alpha_case, continue: true, show: [alpha_estimate]}
      - title: Table 2. A quake of magnitude {{ magnitude }}
        down: beta_case
        across: alpha_case
        show: [beta_error, return_period]
      - down: beta_case
        across: alpha_case
        show: [quake_probability, beta_mean_probability, beta_relative_error]
      - {as: rows, across: alpha_case, continue: true, show: [alpha_error, alpha_mean_probability, alpha_relative_error]}
