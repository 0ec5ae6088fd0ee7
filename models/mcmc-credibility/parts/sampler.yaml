title: A hierarchical credibility model, sampled
about: >
  Each class has an effect, which is normal about a common mean. As it stands the observations are normal too; `with` replaces
  the formulas that differ in another model.

dimensions:
  iteration: RANGE(1, iterations)

inputs:
  mean_prior_precision: {}
  prior_shape: {}
  prior_rate: {}
  iterations: {}
  burn_in: {}
  observation_count: {}

tables:
  experience:
    by: [class, year]
    columns:
      observation: {optional: true}
      exposure: {}
  classes:
    by: [class]
    columns: [total_exposure, forecast_exposure, forecast_claims]
  quantiles:
    by: [quantile]
    columns: [level]

formulas:
  weighted_total: SUM(exposure * observation over year where KNOWN(observation))
  first_effect: weighted_total / total_exposure
  previous_effect: PREV(effect over iteration else first_effect)
  previous_mean: PREV(mean over iteration else AVERAGE(first_effect over class))
  previous_precision: PREV(precision over iteration else 1)
  previous_data_precision: PREV(data_precision over iteration else 1)

  # One iteration's draws, in order
  effect_precision: previous_precision + previous_data_precision * total_exposure
  effect: >
    RAND.NORMAL((previous_mean * previous_precision + previous_data_precision * weighted_total) / effect_precision,
    1 / SQRT(effect_precision))
  mean_precision: mean_prior_precision + COUNT(class) * previous_precision
  mean: RAND.NORMAL(previous_precision * SUM(effect over class) / mean_precision, 1 / SQRT(mean_precision))
  squared_errors: SUM(exposure * (observation - effect)^2 over class, year where KNOWN(observation))
  data_precision: RAND.GAMMA(prior_shape + observation_count / 2, 1 / (prior_rate + squared_errors / 2))
  precision: RAND.GAMMA(prior_shape + COUNT(class) / 2, 1 / (prior_rate + SUM((effect - mean)^2 over class) / 2))

  frequency: effect
  expected_claims: forecast_exposure * frequency
  drawn_claims: RAND.NORMAL(expected_claims, SQRT(forecast_exposure / data_precision))
  predicted_claims: IF(forecast_exposure > 0, drawn_claims, 0)
  score: SUM((expected_claims - forecast_claims)^2 / forecast_exposure over class where forecast_exposure > 0)

  is_kept: iteration > burn_in
  expected_mean: {formula: AVERAGE(expected_claims over iteration where is_kept), label: Mean, format: "0.00"}
  expected_sd: {formula: STDEV(expected_claims over iteration where is_kept), label: Standard deviation, format: "0.00"}
  expected_quantile: {formula: "PERCENTILE(expected_claims, level over iteration where is_kept)", label: Quantile, format: "0.00"}
  predicted_mean: {formula: AVERAGE(predicted_claims over iteration where is_kept), label: Mean, format: "0.00"}
  predicted_sd: {formula: STDEV(predicted_claims over iteration where is_kept), label: Standard deviation, format: "0.00"}
  predicted_quantile: {formula: "PERCENTILE(predicted_claims, level over iteration where is_kept)", label: Quantile, format: "0.00"}
  score_mean: {formula: AVERAGE(score over iteration where is_kept), label: Mean score, format: "0.00"}
  score_sd: {formula: STDEV(score over iteration where is_kept), label: Standard deviation of the score, format: "0.00"}
  score_quantile: {formula: "PERCENTILE(score, level over iteration where is_kept)", label: Score, format: "0.00"}
