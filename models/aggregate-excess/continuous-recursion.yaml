title: Aggregate excess ratios by continuous recursion
practice: pricing
source: Gary Venter, "Easier Algorithms for Aggregate Excess", CAS Forum, Fall 1989
about: >
  The distribution of a year's total claims, and the share of expected losses above each amount, for pricing an aggregate
  deductible or a stop loss. Counts are Poisson or negative binomial, and severity is Pareto.
  Panjer's integral equation is solved on a grid. Nothing is clipped, so a coarse grid can give a probability above 1.

include: [parts/common.yaml]

dimensions:
  step: RANGE(0, last_step + 1)

inputs:
  pareto_scale: {value: 1000000, min: 0, format: "#,##0", label: Pareto scale}
  pareto_shape: {value: 3, min: 1, format: "0.00", label: Pareto shape}
  report_interval: {value: 500000, min: 0, format: "#,##0", label: Amount between points}
  steps_per_interval: {value: 15, min: 1, label: Steps between points}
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

functions:
  TRAPEZOID(u[step] over step):
    about: The integral from 0 to each step, by the trapezoid rule.
    formula: CUMSUM(u over step) - (u[step = 0] + u) / 2
  QUADRATIC(u[step] over step):
    about: The trapezoid rule with a correction at each end.
    formula: IF(step = 0, 0, TRAPEZOID(u over step) + (u[step = 2] - u[step = 0] + PREV(u over step) - NEXT(u over step)) / 24)
  RISING_WEIGHT(lower[step], higher[step] over step):
    about: From two successive partial moments, the weight of a line that rises from 0 to 1 over the step before.
    formula: higher - PREV(higher over step) - (step - 1) * (lower - PREV(lower over step))
  FALLING_WEIGHT(lower[step], higher[step], next_lower[step], next_higher[step] over step):
    about: The same for a line that falls from 1 to 0 over the step after.
    formula: (step + 1) * (next_lower - lower) - (next_higher - higher)

formulas:
  d: SEVERITY_DISTRIBUTION(step, scale_in_steps, pareto_shape)
  m: PARTIAL_MEAN(step, scale_in_steps, pareto_shape)
  v: PARTIAL_SECOND_MOMENT(step, scale_in_steps, pareto_shape)
  next_d: SEVERITY_DISTRIBUTION(step + 1, scale_in_steps, pareto_shape)
  next_m: PARTIAL_MEAN(step + 1, scale_in_steps, pareto_shape)
  next_v: PARTIAL_SECOND_MOMENT(step + 1, scale_in_steps, pareto_shape)

  rising_probability: RISING_WEIGHT(d, m over step)
  rising_moment: RISING_WEIGHT(m, v over step)
  falling_probability: FALLING_WEIGHT(d, m, next_d, next_m over step)
  falling_moment: FALLING_WEIGHT(m, v, next_m, next_v over step)
  probability_weight: rising_probability + falling_probability
  moment_weight: rising_moment + falling_moment
  own_weight: IF(step > 0, panjer_a * falling_probability[step = 0] + panjer_b / step * falling_moment[step = 0])
  last_weight: IF(step > 0, panjer_a * rising_probability + panjer_b / step * rising_moment)

  one_claim_density: (panjer_a + panjer_b) * no_claim_probability * SEVERITY_DENSITY(step, scale_in_steps, pareto_shape)
  earlier_density: >
    SUM((panjer_a * probability_weight[step = i] + panjer_b / step * moment_weight[step = i]) * scaled_density[step - i]
    over i in RANGE(1, step - 1))
  scaled_density:
    formula: >
      IF(step = 0, one_claim_density, (one_claim_density + earlier_density + last_weight * one_claim_density[step = 0]) / (1 - own_weight))
    label: Aggregate density, times the step
    format: "0.000000"

  trapezoid_distribution:
    formula: no_claim_probability + TRAPEZOID(scaled_density over step)[step = point_step]
    label: Trapezoid rule
    format: "0.00000"
  quadratic_distribution:
    formula: no_claim_probability + QUADRATIC(scaled_density over step)[step = point_step]
    label: Quadratic rule
    format: "0.00000"
  trapezoid_mean: TRAPEZOID(step * scaled_density over step)[step = point_step]
  quadratic_mean: QUADRATIC(step * scaled_density over step)[step = point_step]
  trapezoid_excess_ratio:
    formula: 1 - (trapezoid_mean + point_step * (1 - trapezoid_distribution)) / mean_in_steps
    label: Trapezoid rule
    format: "0.00000"
  quadratic_excess_ratio:
    formula: 1 - (quadratic_mean + point_step * (1 - quadratic_distribution)) / mean_in_steps
    label: Quadratic rule
    format: "0.00000"
  mixed_excess_ratio:
    formula: 1 - (trapezoid_mean + point_step * (1 - quadratic_distribution)) / mean_in_steps
    label: Mixed, as the paper prints it
    format: "0.00000"

checks:
  the shape is not 2, which needs formulas of its own: pareto_shape <> 2

exhibits:
  Excess ratios:
    title: Distribution and excess ratios of aggregate claims
    subtitle: "{{ claim_count }} expected claims"
    per: portfolio
    blocks:
      - down: point
        show:
          - {value: amount, scale: thousands}
          - heading: Distribution
            show: [trapezoid_distribution, quadratic_distribution]
          - heading: Excess ratio
            show: [trapezoid_excess_ratio, quadratic_excess_ratio, mixed_excess_ratio]
  Parameters:
    title: Parameters
    blocks:
      - down: portfolio
        show: [claim_count, variance_to_mean, panjer_a, panjer_b, no_claim_probability, aggregate_mean]
      - show: [pareto_scale, pareto_shape, report_interval, steps_per_interval, step_size]
      - chart: line
        title: Excess ratios
        x: amount
        show: [quadratic_excess_ratio]
