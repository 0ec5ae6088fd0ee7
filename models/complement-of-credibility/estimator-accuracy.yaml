title: The accuracy of two complements of credibility
practice: pricing
source: Joseph A. Boor, "The Complement of Credibility", PCAS LXXXIII, 1996
about: >
  A test of the group's loss cost against the present rate changed as the group's is, on the paper's simulated history; and the best
  blend of two predictors whose errors are correlated. The paper's column for the second complement does not follow from its text, and
  these figures do.

inputs:
  credibility: {value: 0.692, min: 0, max: 1, format: "0.0%"}
  expected_trend: {value: 0.1, min: -0.5, max: 1, format: "0.0%"}
  class_relativity: {value: 0.5, min: 0, format: "0.00", label: The class's true relativity}
  initial_rate: {value: 1, min: 0, format: "0.000"}
  base_error: {value: 1, min: 0, format: "0.00", label: Error of the class's own data}

tables:
  history:
    by: [year]
    columns:
      group_loss_cost: {format: "0.000", min: 0, source: "Boor, Appendix C"}
      class_loss_cost: {format: "0.000", min: 0, source: "Boor, Appendix C"}
    rows: |
      year, group_loss_cost, class_loss_cost
      0,    1.000,           0.188
      1,    1.115,           0.256
      2,    1.228,           0.825
      3,    1.254,           0.695
      4,    1.389,           0.782
      5,    1.579,           1.037
      6,    1.723,           0.747
      7,    1.865,           1.034
      8,    2.017,           0.468
      9,    2.305,           1.759
      10,   2.739,           1.393
      11,   2.945,           1.653
      12,   2.946,           0.992
      13,   3.220,           1.516
      14,   3.839,           3.501
      15,   4.128,           2.358
      16,   4.167,           2.213
      17,   4.487,           2.225
      18,   5.096,           2.733
      19,   5.411,           2.394
      20,   6.128,           2.819
  complement_errors:
    by: [error_case]
    columns:
      complement_error: {label: Error of the complement, format: "0.00", min: 0}
    rows: |
      error_case, complement_error
      equal,      1
      double,     2
      triple,     3
  correlations:
    by: [correlation_case]
    columns:
      correlation: {format: "0.00", min: -1, max: 1}
    rows: |
      correlation_case, correlation
      opposed,          -0.5
      independent,      0
      weak,             0.25
      strong,           0.75

formulas:
  trend: {formula: 1 + expected_trend, label: Trend factor, format: "0.000"}
  true_class_cost: {formula: class_relativity * group_loss_cost, format: "0.000"}
  group_rate:
    formula: PREV(group_loss_cost * trend over year else group_loss_cost)
    format: "0.000"
  classic_estimate:
    formula: PREV(CREDIBILITY_WEIGHTED(credibility, class_loss_cost, group_loss_cost) * trend over year else initial_rate)
    format: "0.000"
  changed_rate:
    formula: rate_change_estimate * group_loss_cost / group_rate
    label: Rate changed as the group's
    format: "0.000"
  rate_change_estimate:
    formula: PREV(CREDIBILITY_WEIGHTED(credibility, class_loss_cost, changed_rate) * trend over year else initial_rate)
    format: "0.000"

  classic_error: IF(year > MIN(year), classic_estimate - true_class_cost)
  rate_change_error: IF(year > MIN(year), rate_change_estimate - true_class_cost)
  classic_bias: {formula: AVERAGE(classic_error over year), format: "0.000"}
  rate_change_bias: {formula: AVERAGE(rate_change_error over year), format: "0.000"}
  classic_mean_squared_error: {formula: AVERAGE(classic_error^2 over year), format: "0.000"}
  rate_change_mean_squared_error: {formula: AVERAGE(rate_change_error^2 over year), format: "0.000"}

  error_covariance: correlation * base_error * complement_error
  difference_variance: base_error^2 + complement_error^2 - 2 * error_covariance
  optimal_credibility:
    formula: (complement_error^2 - error_covariance) / difference_variance
    format: "0.000"
  prediction_error:
    formula: (base_error * complement_error)^2 * (1 - correlation^2) / difference_variance
    label: Squared error of the blend
    format: "0.000"
  worst_correlation:
    formula: MIN(base_error / complement_error, complement_error / base_error)
    format: "0.000"

checks:
  the years are consecutive: NEXT(year over year) = year + 1

exhibits:
  Appendix C:
    title: Two complements on a simulated history
    blocks:
      - down: year
        numbers: letters
        show: [group_loss_cost, class_loss_cost, true_class_cost, group_rate, classic_estimate, changed_rate, rate_change_estimate]
      - show: [classic_bias, rate_change_bias, classic_mean_squared_error, rate_change_mean_squared_error]
      - {chart: line, title: Estimates and the true cost, x: year, show: [true_class_cost, classic_estimate, rate_change_estimate]}
  Correlated errors:
    title: The best blend of two predictors
    blocks:
      - down: correlation_case
        show: [correlation]
      - down: error_case
        across: correlation_case
        show: [complement_error, optimal_credibility, prediction_error, worst_correlation]
