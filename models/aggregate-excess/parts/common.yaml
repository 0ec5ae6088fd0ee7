# The claim counts, the Pareto severity and the grid. Amounts are counted in steps of the grid.
dimensions:
  portfolio: {label: Portfolio}
  point:
    labels: RANGE(0, interval_count)
    label: Point

functions:
  SEVERITY_DENSITY(x, scale, c): c / scale * (1 + x / scale)^(-c - 1)
  SEVERITY_DISTRIBUTION(x, scale, c): 1 - (1 + x / scale)^-c
  PARTIAL_MEAN(x, scale, c): scale / (c - 1) * (1 - (1 + x / scale)^-c * (1 + c * x / scale))
  PARTIAL_SECOND_MOMENT(x, scale, c):
    steps:
      y: x / scale
    formula: 2 * scale^2 / ((c - 1) * (c - 2)) * (1 - (1 + y)^-c * (1 + c * y + c * (c - 1) * y^2 / 2))

formulas:
  step_size:
    formula: report_interval / steps_per_interval
    format: "#,##0"
  last_step: steps_per_interval * interval_count
  amount:
    formula: point * report_interval
    label: Aggregate amount
    format: "#,##0"
  point_step:
    formula: point * steps_per_interval
    label: Step of the grid
  panjer_a:
    formula: 1 - 1 / variance_to_mean
    label: Panjer's a
    format: "0.000"
  panjer_b:
    formula: (claim_count - (variance_to_mean - 1)) / variance_to_mean
    label: Panjer's b
    format: "0.000"
  no_claim_probability:
    formula: IF(variance_to_mean = 1, EXP(-claim_count), variance_to_mean^(-claim_count / (variance_to_mean - 1)))
    label: Probability of no claim
    format: "0.00000"
  aggregate_mean:
    formula: claim_count * pareto_scale / (pareto_shape - 1)
    format: "#,##0"
  scale_in_steps: pareto_scale / step_size
  mean_in_steps: aggregate_mean / step_size

checks:
  the severity has a mean: pareto_shape > 1
  the grid has whole steps: AND(steps_per_interval = INT(steps_per_interval), interval_count = INT(interval_count))
  the recursion can start, as it cannot with some 700 claims or more: no_claim_probability > 1e-300
