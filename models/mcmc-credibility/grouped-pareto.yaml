title: A Pareto fitted to grouped losses by Gibbs sampling
practice: statistics
source: David P. M. Scollnik, "An Introduction to Markov Chain Monte Carlo Methods and Their Actuarial Applications", PCAS LXXXIII, 1996
about: >
  The paper's Example 3. Losses are known only by size band. Each of many independent chains fills in the amounts given the Pareto's
  shape, and then draws the shape given the amounts; only its last iteration is used. The starting shape is made up.

dimensions:
  band: {label: Band}
  chain: RANGE(1, chains)
  iteration: RANGE(1, iterations)
  loss: RANGE(1, loss_count)

inputs:
  pareto_scale: {value: 5000, min: 0, format: "#,##0", label: Pareto scale}
  prior_shape: {value: 0.001, min: 0}
  prior_rate: {value: 0.001, min: 0}
  large_loss: {value: 10000, min: 0, format: "#,##0"}
  loss_count: {value: 25, min: 1, label: Number of losses}
  chains: {value: 1000, min: 2, format: "#,##0"}
  iterations: {value: 10, min: 1}
  initial_shape: {value: 1, min: 0}

tables:
  bands:
    by: [band]
    columns:
      lower_bound: {format: "#,##0", min: 0}
      upper_bound: {format: "#,##0", min: 0, optional: true}
      band_count: {label: Losses, min: 0}
    rows: |
      band, lower_bound, upper_bound, band_count
      1,    0,           1000,        12
      2,    1000,        2000,        8
      3,    2000,        3000,        3
      4,    3000,        ,            2
  points:
    by: [point]
    columns:
      shape_point: {label: Shape, format: "0.0", min: 0}
    rows: |
      point, shape_point
      1,     2.5
      2,     3
      3,     3.5
      4,     4
      5,     4.5
      6,     5
      7,     5.5
      8,     6
      9,     7
  quantiles:
    by: [quantile]
    columns:
      level: {format: "0.0%", min: 0, max: 1}
    rows: |
      quantile, level
      low,      0.05
      median,   0.5
      high,     0.95

formulas:
  loss_band: FIRST(band over band where CUMSUM(band_count over band) >= loss)

  previous_shape: {formula: PREV(shape over iteration else initial_shape), by: [chain]}
  lower_survival: (1 + lower_bound / pareto_scale)^-previous_shape
  upper_survival: IFBLANK((1 + upper_bound / pareto_scale)^-previous_shape, 0)
  survival: RAND.UNIFORM(upper_survival[band = loss_band], lower_survival[band = loss_band])
  amount: pareto_scale * (survival^(-1 / previous_shape) - 1)
  posterior_rate: prior_rate - SUM(LN(survival) over loss) / previous_shape
  shape: RAND.GAMMA(prior_shape + loss_count, 1 / posterior_rate)

  last_shape: shape[iteration = iterations]
  last_amount: amount[iteration = iterations]
  posterior_mean: {formula: AVERAGE(last_shape over chain), label: Posterior mean of the shape, format: "0.000"}
  posterior_variance: {formula: VAR.S(last_shape over chain), label: Posterior variance of the shape, format: "0.000"}
  posterior_quantile:
    formula: PERCENTILE(last_shape, level over chain)
    label: Shape
    format: "0.000"
  posterior_density:
    formula: AVERAGE(GAMMA.DIST(shape_point, prior_shape + loss_count, 1 / posterior_rate[iteration = iterations], FALSE) over chain)
    format: "0.0000"
  mean_capped_loss:
    formula: AVERAGE(MIN(last_amount, large_loss) over chain, loss by band = loss_band)
    label: Mean loss, capped at the large loss
    format: "#,##0"
  large_loss_probability:
    formula: AVERAGE(OR(last_amount > large_loss over loss) over chain)
    label: Probability that any loss is large
    format: "0.000"
  large_loss_standard_error:
    formula: SQRT(large_loss_probability * (1 - large_loss_probability) / chains)
    label: Standard error of that probability
    format: "0.0000"

checks:
  the bands hold all the losses: SUM(band_count over band) = loss_count
  each band ends above its start: IFBLANK(upper_bound > lower_bound, TRUE)

exhibits:
  Posterior:
    title: The Pareto's shape, given the grouped losses
    blocks:
      - down: band
        show: [lower_bound, upper_bound, band_count, mean_capped_loss]
        total: [band_count]
      - show: [posterior_mean, posterior_variance, large_loss, large_loss_probability, large_loss_standard_error]
      - down: quantile
        show: [level, posterior_quantile]
      - down: point
        show: [shape_point, posterior_density]
      - {chart: line, title: Posterior density of the shape, x: shape_point, show: [posterior_density]}
