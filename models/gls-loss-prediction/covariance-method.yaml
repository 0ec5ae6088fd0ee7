title: Loss prediction by generalized least squares
practice: reserving
source: Leigh J. Halliwell, "Loss Prediction by Generalized Least Squares", PCAS LXXXIII, 1996
about: >
  Each payment is a rate for its age times the premium, plus an error, and the errors of one accident period are correlated. Two
  first fits estimate how the variance changes with age and how strong the correlation is; the final fit predicts the unknown cells,
  with the standard deviation of each period's total and of the whole.

include: [parts/additive.yaml]

dimensions:
  other_age: age

inputs:
  covariance_parameters: {default: 2, min: 0, label: Degrees of freedom spent on the error structure}
  confidence: {default: 95%, min: 0.5, max: 0.9999, format: "0.0%"}

tables:
  losses:
    by: [origin, age]
    columns:
      cumulative_paid: {format: "#,##0", optional: true, source: "Halliwell, Exhibit 1"}
    across: age
    rows: |
      origin, 3,      6,       9,       12,      15,      18,      21,      24
      1,      87248,  275126,  393511,  492620,  605497,  701411,  756879,  827621
      2,      189320, 712837,  1157102, 1496943, 1786132, 2067233, 2327141,
      3,      392599, 1457421, 2182953, 2840352, 3440079, 4017704, ,
      4,      675634, 2214303, 3282110, 4289915, 5113465, ,        ,
      5,      720152, 2052734, 3134652, 4004034, ,        ,        ,
      6,      746772, 2160682, 3177136, ,        ,        ,        ,
      7,      769063, 2218298, ,        ,        ,        ,        ,
      8,      853758, ,        ,        ,        ,        ,        ,
  premiums:
    by: [origin]
    columns:
      premium: {format: "#,##0", min: 0, source: "Halliwell, Exhibit 2"}
    rows: |
      origin, premium
      1,      11631592
      2,      33995192
      3,      53674098
      4,      69305023
      5,      72846114
      6,      71288246
      7,      70689000
      8,      63658000

formulas:
  # First fit: variance in proportion to premium
  first_degrees: COUNT(cumulative_paid over origin, age) - COUNT(age)
  first_rate: {formula: additive_rate, label: Rate of payment, format: "0.0000"}
  first_fit: {formula: 'IF(is_known, premium * first_rate)', label: Fitted, format: "#,##0"}
  first_residual: {formula: increment - first_fit, label: Residual, format: "#,##0"}
  first_variance:
    formula: SUM(first_residual^2 / premium over origin, age where is_known) / first_degrees
    format: "0.0000"
  unexplained_share: IF(is_known, 1 - premium / known_premium)
  first_residual_sd:
    formula: SQRT(first_variance * premium * unexplained_share)
    label: Standard deviation of the residual
    format: "#,##0"
  has_residual: AND(is_known, COUNT(cumulative_paid over origin) > 1)
  first_student:
    formula: IF(has_residual, first_residual / first_residual_sd)
    label: Studentized
    format: "0.000"

  # Variance by age
  student_variance:
    formula: IF(OR(has_residual over origin), VAR.S(first_student over origin))
    label: Variance of the studentized residuals
    format: "0.000"
  variance_relativity:
    formula: EXPONENTIAL_FIT(student_variance over age)
    format: "0.000"
  scale:
    formula: SQRT(premium * variance_relativity)
    format: "#,##0.00"

  # Second fit, whose rates are the first's, and the correlation of its residuals
  second_variance:
    formula: SUM((first_residual / scale)^2 over origin, age where is_known) / first_degrees
    format: "0.0000"
  second_student:
    formula: IF(has_residual, first_residual / (scale * SQRT(second_variance * unexplained_share)))
    label: Studentized residual
    format: "0.000"
  next_student: {formula: NEXT(second_student over age), label: At the next age, format: "0.000"}
  is_pair: KNOWN(second_student, next_student)
  autocorrelation:
    formula: SUM(second_student * next_student over origin, age where is_pair) / SUM(second_student^2 over origin, age where is_pair)
    format: "0.0000"

  # Final fit. Origins are independent, so each has its own block of the covariance matrix.
  degrees_of_freedom: first_degrees - covariance_parameters
  correlation:
    formula: autocorrelation^ABS(POSITION(age) - POSITION(other_age))
    format: "0.000"
  structure: scale * scale[age = other_age] * correlation
  precision: IFBLANK(MINVERSE(structure over age, other_age where AND(is_known, is_known[age = other_age])), 0)
  rate_covariance: MINVERSE(SUM(premium^2 * precision over origin) over age, other_age)
  weighted_payment: SUM(premium * precision * IFBLANK(increment, 0)[age = other_age] over origin, other_age)
  final_rate:
    formula: SUM(rate_covariance * weighted_payment[age = other_age] over other_age)
    label: Rate of payment
    format: "0.0000"
  prior_increment:
    formula: premium * final_rate
    label: Expected in the period
    format: "#,##0"
  final_residual: IFBLANK(increment - prior_increment, 0)
  final_variance:
    formula: SUM(final_residual * precision * final_residual[age = other_age] over origin, age, other_age) / degrees_of_freedom
    format: "0.0000"

  # Prediction. An unknown cell carries forward a part of its origin's latest residual.
  carried: IF(is_known, 0, (scale * correlation[other_age = latest_age]) / scale[age = latest_age])
  predicted_increment:
    formula: IFBLANK(increment, prior_increment + carried * final_residual[age = latest_age])
    label: Paid or predicted in the period
    format: "#,##0"
  predicted_cumulative:
    formula: CUMULATIVE(predicted_increment over age)
    label: Cumulative paid
    format: "#,##0"
  predicted_paid:
    formula: SUM(predicted_increment over age)
    label: Total
    format: "#,##0"
  total_predicted_paid:
    formula: SUM(predicted_paid over origin)
    label: Predicted total
    format: "#,##0"

  # Its variance, from the errors still to come and from the rates
  total_carried: SUM(carried over age)
  process_variance: >
    SUM(structure over age, other_age where NOT(OR(is_known, is_known[age = other_age]))) - (total_carried * scale[age = latest_age])^2
  rate_exposure: premium * (NOT(is_known) - (age = latest_age) * total_carried)
  total_rate_exposure: SUM(rate_exposure over origin)
  rate_variance: SUM(rate_exposure * rate_covariance * rate_exposure[age = other_age] over age, other_age)
  total_rate_variance: SUM(total_rate_exposure * rate_covariance * total_rate_exposure[age = other_age] over age, other_age)
  prediction_sd:
    formula: SQRT(final_variance * (process_variance + rate_variance))
    label: Standard deviation
    format: "#,##0"
  total_prediction_sd:
    formula: SQRT(final_variance * (SUM(process_variance over origin) + total_rate_variance))
    label: Standard deviation of the total
    format: "#,##0"

  t_upper_bound:
    formula: total_predicted_paid + total_prediction_sd * T.INV(confidence, degrees_of_freedom)
    label: Upper bound, by Student's t
    format: "#,##0"
  log_variance:
    formula: LN(1 + (total_prediction_sd / total_predicted_paid)^2)
    format: "0.000000"
  log_mean:
    formula: LN(total_predicted_paid) - log_variance / 2
    format: "0.00000"
  lognormal_upper_bound:
    formula: EXP(log_mean + SQRT(log_variance) * NORM.S.INV(confidence))
    label: Upper bound, lognormal
    format: "#,##0"

checks:
  the ages are evenly spaced: NEXT(age over age) - age = MIN(NEXT(age over age) - age over age)
  degrees of freedom are left: degrees_of_freedom > 0
  the autocorrelation is below 1 in size: ABS(autocorrelation) < 1
  predicted and expected payments have the same sum at each age: SUM(predicted_increment over origin) = SUM(prior_increment over origin)

exhibits:
  Exhibit 8:
    title: Known and predicted payments
    blocks:
      - down: origin
        across: age
        show: [predicted_increment]
        total: SUM
      - as: rows
        across: age
        continue: true
        show: [final_rate]
      - down: origin
        across: age
        show:
          - {value: predicted_cumulative, total: SUM}
          - {value: prediction_sd, total: total_prediction_sd}
      - title: Bounds for the total
        show:
          - total_predicted_paid
          - total_prediction_sd
          - final_variance
          - degrees_of_freedom
          - confidence
          - t_upper_bound
          - log_mean
          - log_variance
          - lognormal_upper_bound
  Exhibits 3 and 4:
    title: First fit, and the variance by age
    blocks:
      - down: [origin, age]
        where: is_known
        show: [increment, premium, first_fit, first_residual, first_residual_sd, first_student, scale]
      - as: rows
        across: age
        show: [first_rate, student_variance, variance_relativity]
      - show: [first_variance, second_variance]
  Exhibits 5 and 6:
    title: Correlation between ages
    blocks:
      - down: [origin, age]
        where: is_pair
        show:
          - second_student
          - next_student
          - {value: autocorrelation * second_student, label: Fitted, format: "0.000"}
      - show: [autocorrelation]
      - down: age
        across: other_age
        show: [correlation]
        heat: true
  Exhibit 9:
    title: Payments expected before any are known
    blocks:
      - down: origin
        across: age
        show: [prior_increment]
        total: SUM
