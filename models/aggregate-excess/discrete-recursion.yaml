title: Aggregate excess ratios by discrete recursion
practice: pricing
source: Gary Venter, "Easier Algorithms for Aggregate Excess", CAS Forum, Fall 1989
about: >
  The distribution of a year's total claims, and the share of expected losses above each amount, for pricing an aggregate
  deductible or a stop loss. Counts are Poisson or negative binomial, and severity is Pareto.
  The severity is lumped onto a grid so as to keep its probability and its mean, and Panjer's recursion compounds it.

include: [parts/common.yaml]

dimensions:
  step: RANGE(0, last_step)

inputs:
  pareto_scale: {value: 1000000, min: 0, format: "#,##0", label: Pareto scale}
  pareto_shape: {value: 3, min: 1, format: "0.00", label: Pareto shape}
  report_interval: {value: 500000, min: 0, format: "#,##0", label: Amount between points}
  steps_per_interval: {value: 5, min: 1, label: Steps between points}
  interval_count: {value: 40, min: 1, label: Points after 0}

tables:
  portfolios:
    by: [portfolio]
    columns:
      claim_count: {label: Expected claims, format: "0.00", min: 0}
      variance_to_mean: {label: Variance to mean, format: "0.00", default: 1, min: 1}
    rows: |
      portfolio, claim_count, variance_to_mean
      small,     0.2,         1
      medium,    1,           1
      large,     5,           1

formulas:
  # Steps go in pairs, which share the probability and the mean of the band around them.
  first_of_pair: step - 1 + MOD(step, 2)
  band_start: IF(first_of_pair <= 1, 0, first_of_pair - 0.5)
  band_end: first_of_pair + 1.5
  band_probability: >
    SEVERITY_DISTRIBUTION(band_end, scale_in_steps, pareto_shape) - SEVERITY_DISTRIBUTION(band_start, scale_in_steps, pareto_shape)
  band_mean: PARTIAL_MEAN(band_end, scale_in_steps, pareto_shape) - PARTIAL_MEAN(band_start, scale_in_steps, pareto_shape)
  severity_probability:
    formula: >
      IFS(step = 0, 0, step = first_of_pair, (step + 1) * band_probability - band_mean,
      TRUE, band_mean - first_of_pair * band_probability)
    format: "0.000000"

  aggregate_probability:
    formula: >
      IF(step = 0, no_claim_probability,
      SUM((panjer_a + panjer_b * i / step) * severity_probability[step = i] * aggregate_probability[step - i] over i in RANGE(1, step)))
    format: "0.000000"
  cumulative_probability: CUMSUM(aggregate_probability over step)
  limited_mean: CUMSUM(step * aggregate_probability over step) + step * (1 - cumulative_probability)
  distribution:
    formula: cumulative_probability[step = point_step]
    label: Distribution
    note: It is nearer the true distribution half a step higher
    format: "0.00000"
  excess_ratio:
    formula: 1 - limited_mean[step = point_step] / mean_in_steps
    format: "0.00000"

exhibits:
  Excess ratios:
    title: Distribution and excess ratios of aggregate claims
    blocks:
      - down: point
        across: portfolio
        show:
          - {value: amount, scale: thousands}
          - distribution
          - excess_ratio
      - chart: line
        title: Excess ratios
        x: amount
        show: [excess_ratio]
  Parameters:
    title: Parameters
    blocks:
      - down: portfolio
        show: [claim_count, variance_to_mean, panjer_a, panjer_b, no_claim_probability, aggregate_mean]
      - show: [pareto_scale, pareto_shape, report_interval, steps_per_interval, step_size]
