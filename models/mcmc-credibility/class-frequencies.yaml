title: Three hierarchical credibility models of class frequencies
practice: statistics
source: David P. M. Scollnik, "An Introduction to Markov Chain Monte Carlo Methods and Their Actuarial Applications", PCAS LXXXIII, 1996
about: >
  The paper's Example 4. Each class's claims in the forecast year are predicted from the years before, with normal frequencies,
  with Poisson counts, and with a transformation that stabilizes the variance; a smaller score is a better forecast. Classes 1 and 2
  are the paper's; the other ten are made up.

dimensions:
  class: {label: Class}
  quantile: {label: Quantile}
  iteration: RANGE(1, iterations)

inputs:
  forecast_year: {value: 7, format: "0"}
  mean_prior_precision: {value: 0.001, min: 0}
  prior_shape: {value: 0.001, min: 0}
  prior_rate: {value: 0.001, min: 0}
  iterations: {value: 6000, min: 2, format: "#,##0"}
  burn_in: {value: 1000, min: 0, format: "#,##0", label: Iterations dropped}

tables:
  experience:
    by: [class, year]
    columns:
      exposure: {format: "#,##0.000", min: 0}
      claims: {format: "#,##0", min: 0}
    file: class-frequencies/experience.csv
  quantiles:
    by: [quantile]
    columns:
      level: {format: "0.0%", min: 0, max: 1}
    rows: |
      quantile, level
      low,      0.025
      median,   0.5
      high,     0.975

use:
  normal:
    model: ./parts/sampler.yaml
    with:
      iteration: iteration
      observation: yearly_frequency
  poisson:
    model: ./parts/sampler.yaml
    with:
      iteration: iteration
      observation: yearly_frequency
      first_effect: LN((total_claims + 0.5) / total_exposure)
      effect: IF(LN(RAND()) < posterior_rise, proposed_effect, poisson.previous_effect)
      data_precision: 1
      frequency: EXP(poisson.effect)
      drawn_claims: RAND.POISSON(poisson.expected_claims)
  stabilized:
    model: ./parts/sampler.yaml
    with:
      iteration: iteration
      observation: 2 * SQRT(yearly_frequency)
      data_precision: 1
      frequency: stabilized.effect^2 / 4
      drawn_claims: forecast_exposure / 4 * RAND.NORMAL(stabilized.effect, 1 / SQRT(forecast_exposure))^2

functions:
  LOG_POSTERIOR(effect, claims, exposure, mean, precision): claims * effect - exposure * EXP(effect) - precision * (effect - mean)^2 / 2

formulas:
  is_data: AND(year < forecast_year, exposure > 0)
  yearly_frequency: IF(is_data, claims / exposure)
  observation_count: COUNT(yearly_frequency over class, year)
  total_exposure: {formula: SUM(exposure over year where is_data), label: Exposure, format: "#,##0.0"}
  total_claims: {formula: SUM(claims over year where is_data), label: Claims, format: "#,##0"}
  observed_frequency: {formula: total_claims / total_exposure, label: Frequency, format: "0.0000"}
  forecast_exposure: {formula: "exposure[year = forecast_year]", label: Exposure, format: "#,##0.00"}
  forecast_claims: {formula: "claims[year = forecast_year]", label: Actual claims, format: "#,##0"}

  # The Poisson model's Metropolis step
  proposed_effect: poisson.previous_effect + 2.4 * RAND.NORMAL() / SQRT(total_claims + poisson.previous_precision)
  posterior_rise: >
    LOG_POSTERIOR(proposed_effect, total_claims, total_exposure, poisson.previous_mean, poisson.previous_precision)
    - LOG_POSTERIOR(poisson.previous_effect, total_claims, total_exposure, poisson.previous_mean, poisson.previous_precision)

  normal_expected_mean: normal.expected_mean
  normal_expected_sd: normal.expected_sd
  normal_expected_quantile: normal.expected_quantile
  normal_predicted_mean: normal.predicted_mean
  normal_predicted_sd: normal.predicted_sd
  normal_score_mean: normal.score_mean
  normal_score_sd: normal.score_sd

  poisson_expected_mean: poisson.expected_mean
  poisson_expected_sd: poisson.expected_sd
  poisson_expected_quantile: poisson.expected_quantile
  poisson_predicted_mean: poisson.predicted_mean
  poisson_predicted_sd: poisson.predicted_sd
  poisson_score_mean: poisson.score_mean
  poisson_score_sd: poisson.score_sd

  stabilized_expected_mean: stabilized.expected_mean
  stabilized_expected_sd: stabilized.expected_sd
  stabilized_expected_quantile: stabilized.expected_quantile
  stabilized_predicted_mean: stabilized.predicted_mean
  stabilized_predicted_sd: stabilized.predicted_sd
  stabilized_score_mean: stabilized.score_mean
  stabilized_score_sd: stabilized.score_sd

checks:
  each class has exposure before the forecast year: total_exposure > 0
  some iterations are kept: iterations > burn_in + 1

exhibits:
  Experience:
    title: Experience before the forecast year
    blocks:
      - down: class
        show: [total_exposure, total_claims, observed_frequency]
        total: [total_exposure, total_claims]
      - chart: bar
        title: Actual and expected claims in the forecast year
        x: class
        show:
          - forecast_claims
          - {value: normal_expected_mean, label: Normal}
          - {value: poisson_expected_mean, label: Poisson}
          - {value: stabilized_expected_mean, label: Stabilized}
  Normal:
    title: The normal model
    blocks:
      - title: Expected claims
        down: class
        across: quantile
        show: [forecast_exposure, forecast_claims, normal_expected_mean, normal_expected_sd, normal_expected_quantile]
      - title: Predicted claims
        down: class
        across: quantile
        show: [normal_predicted_mean, normal_predicted_sd, {value: normal.predicted_quantile, label: Quantile}]
      - title: Score
        across: quantile
        show: [normal_score_mean, normal_score_sd, {value: normal.score_quantile, label: Quantile}]
  Poisson:
    title: The Poisson model
    blocks:
      - title: Expected claims
        down: class
        across: quantile
        show: [forecast_exposure, forecast_claims, poisson_expected_mean, poisson_expected_sd, poisson_expected_quantile]
      - title: Predicted claims
        down: class
        across: quantile
        show: [poisson_predicted_mean, poisson_predicted_sd, {value: poisson.predicted_quantile, label: Quantile}]
      - title: Score
        across: quantile
        show: [poisson_score_mean, poisson_score_sd, {value: poisson.score_quantile, label: Quantile}]
  Stabilized:
    title: The stabilized model
    blocks:
      - title: Expected claims
        down: class
        across: quantile
        show: [forecast_exposure, forecast_claims, stabilized_expected_mean, stabilized_expected_sd, stabilized_expected_quantile]
      - title: Predicted claims
        down: class
        across: quantile
        show: [stabilized_predicted_mean, stabilized_predicted_sd, {value: stabilized.predicted_quantile, label: Quantile}]
      - title: Score
        across: quantile
        show: [stabilized_score_mean, stabilized_score_sd, {value: stabilized.score_quantile, label: Quantile}]
