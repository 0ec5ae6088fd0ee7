title: Saddlepoint tail probabilities for heavy-tailed claims
practice: statistics
source: Dale Borowiak, "A Saddlepoint Approximation for Tail Probabilities in Collective Risk Models", Journal of Actuarial Practice 7, 1999
about: >
  The probability that total claims exceed a threshold, by the saddlepoint, normal and Haldane approximations. Counts are Poisson.
  Lognormal and Pareto claims have no moment-generating function, so each is capped at a size that is seldom exceeded. The
  paper's Tables 4 and 5 do not follow from its formulas, and these figures do.

include: [parts/approximations.yaml]

inputs:
  censoring_probability: {value: 0.001, min: 1e-12, max: 0.5, format: "0.00%", label: Chance that a claim is capped}

tables:
  examples:
    by: [example]
    columns:
      severity_family: {label: Claim size, note: One of lognormal and pareto}
      severity_shape: {label: Shape, format: "0.00", min: 0}
      severity_scale: {label: Scale, format: "#,##0.00", min: 0}
      count_mean: {label: Mean count, format: "#,##0.00", min: 0}
    rows: |
      example,           severity_family, severity_shape, severity_scale, count_mean
      lognormal_poisson, lognormal,       1,              1,              5
      pareto_poisson,    pareto,          3,              1,              5
  levels:
    by: [level]
    columns:
      standard_score: {label: Standard deviations above the mean, format: "0.0", min: 0, max: 40}
    rows: |
      level, standard_score
      1,     0.5
      2,     1
      3,     1.5
      4,     2
      5,     2.5

functions:
  TILTED_MOMENT(k, u, is_pareto, shape, scale, limit):
    about: E[X^k * EXP(u * X)] of the capped claim, from its survival function.
    formula: >
      (k = 0) + INTEGRAL(x, (k * x^MAX(k - 1, 0) + u * x^k) * EXP(u * x)
      * IF(is_pareto, (1 + x / scale)^-shape, NORMAL_TAIL(LN(x / scale) / shape)), 0, limit)

formulas:
  extra_variance: 0
  is_pareto: SWITCH(severity_family, "pareto", TRUE, "lognormal", FALSE, FAIL("the family is neither lognormal nor pareto"))
  censoring_limit:
    formula: >
      severity_scale * IF(is_pareto, censoring_probability^(-1 / severity_shape) - 1, EXP(-severity_shape * NORM.S.INV(censoring_probability)))
    label: Cap
    format: "#,##0.0000"
  censored_mean:
    formula: TILTED_MOMENT(1, 0, is_pareto, severity_shape, severity_scale, censoring_limit)
    label: Mean capped claim
    format: "#,##0.0000"
  first_moment: censored_mean
  second_moment: TILTED_MOMENT(2, 0, is_pareto, severity_shape, severity_scale, censoring_limit)
  third_moment: TILTED_MOMENT(3, 0, is_pareto, severity_shape, severity_scale, censoring_limit)

  # The tilted mean grows at least as fast as EXP(root * second_moment / first_moment).
  root_limit: 1.01 * LN(threshold / aggregate_mean) * first_moment / second_moment
  tilted_mass: TILTED_MOMENT(0, root, is_pareto, severity_shape, severity_scale, censoring_limit)
  tilted_mean: TILTED_MOMENT(1, root, is_pareto, severity_shape, severity_scale, censoring_limit)
  tilted_square: TILTED_MOMENT(2, root, is_pareto, severity_shape, severity_scale, censoring_limit)

exhibits:
  Tails:
    title: Tail probabilities
    blocks:
      - per: example
        down: level
        show:
          - standard_score
          - threshold
          - saddlepoint
          - heading: Probability
            show: [normal_tail, haldane_tail, saddlepoint_tail]
      - chart: line
        title: Saddlepoint tail probability
        x: standard_score
        show: [saddlepoint_tail]
  Moments:
    title: Claims and their total
    blocks:
      - down: example
        show:
          - severity_family
          - severity_shape
          - severity_scale
          - censoring_limit
          - censored_mean
          - count_mean
          - heading: Total claims
            show: [aggregate_mean, aggregate_sd, aggregate_skewness]
      - show: [censoring_probability]
