title: Saddlepoint tail probabilities for light-tailed claims
practice: statistics
source: Dale Borowiak, "A Saddlepoint Approximation for Tail Probabilities in Collective Risk Models", Journal of Actuarial Practice 7, 1999
about: >
  The probability that total claims exceed a threshold, by the saddlepoint, normal and Haldane approximations, and the relative
  error of each against the paper's simulation. Counts are Poisson or negative binomial; claims are normal, gamma or inverse Gaussian.

include: [parts/approximations.yaml]

tables:
  examples:
    by: [example]
    columns:
      severity_family: {label: Claim size, note: "One of normal, gamma and inverse_gaussian"}
      severity_mean: {label: Mean claim, format: "#,##0.00", min: 0}
      severity_sd: {label: Standard deviation of a claim, format: "#,##0.00", min: 0}
      count_mean: {label: Mean count, format: "#,##0.00", min: 0}
      count_variance: {label: Variance of the count, format: "#,##0.00", min: 0}
    rows: |
      example,                  severity_family,  severity_mean, severity_sd, count_mean, count_variance
      normal_poisson,           normal,           100,           10,          10,         10
      gamma_negative_binomial,  gamma,            100,           10,          10,         20
      inverse_gaussian_poisson, inverse_gaussian, 100,           10,          10,         10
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
      6,     3
  simulations:
    by: [example, level]
    columns:
      simulated_tail: {label: Simulated, format: "0.0000", min: 0, max: 1, optional: true, source: "Borowiak, Tables 1 to 3"}
    rows: |
      example,                  level, simulated_tail
      normal_poisson,           1,     0.2964
      normal_poisson,           2,     0.1575
      normal_poisson,           3,     0.0750
      normal_poisson,           4,     0.0303
      normal_poisson,           5,     0.0112
      normal_poisson,           6,     0.0036
      gamma_negative_binomial,  1,     0.2684
      gamma_negative_binomial,  2,     0.1548
      gamma_negative_binomial,  3,     0.0796
      gamma_negative_binomial,  4,     0.0375
      gamma_negative_binomial,  5,     0.0166
      gamma_negative_binomial,  6,     0.0070
      inverse_gaussian_poisson, 1,     0.2998
      inverse_gaussian_poisson, 2,     0.1629
      inverse_gaussian_poisson, 3,     0.0775
      inverse_gaussian_poisson, 4,     0.0316
      inverse_gaussian_poisson, 5,     0.0119
      inverse_gaussian_poisson, 6,     0.0038

functions:
  BY_FAMILY(family, normal, gamma, inverse_gaussian): >
    SWITCH(family, "normal", normal, "gamma", gamma, "inverse_gaussian", inverse_gaussian,
    FAIL("the family is none of normal, gamma and inverse_gaussian"))

formulas:
  extra_variance: count_variance / count_mean - 1
  severity_variance: severity_sd^2
  severity_skewness: BY_FAMILY(severity_family, 0, 2, 3) * severity_sd / severity_mean
  first_moment: severity_mean
  second_moment: severity_variance + severity_mean^2
  third_moment: severity_skewness * severity_sd^3 + 3 * severity_mean * severity_variance + severity_mean^3

  # The tilted mean grows at least as fast as EXP(root * mean); and two of the families have no moments past a pole.
  growth_limit: 1.01 * LN(threshold / aggregate_mean) / severity_mean
  pole: severity_mean / severity_variance
  root_limit: MIN(growth_limit, BY_FAMILY(severity_family, growth_limit, pole, pole / 2) * (1 - 1e-9))

  # The severity's cumulant function and its two derivatives
  shrinkage: BY_FAMILY(severity_family, 1, 1 - root / pole, SQRT(1 - 2 * root / pole))
  severity_cumulant: >
    BY_FAMILY(severity_family, severity_mean * root + severity_variance * root^2 / 2,
    -severity_mean * pole * LN(shrinkage), severity_mean * pole * (1 - shrinkage))
  severity_slope: IF(severity_family = "normal", severity_mean + severity_variance * root, severity_mean / shrinkage)
  severity_curvature: severity_variance / shrinkage^BY_FAMILY(severity_family, 0, 2, 3)
  tilted_mass: EXP(severity_cumulant)
  tilted_mean: tilted_mass * severity_slope
  tilted_square: tilted_mass * (severity_curvature + severity_slope^2)

  normal_error:
    formula: IF(simulated_tail > 0, ABS(normal_tail / simulated_tail - 1))
    label: Normal
    format: "0.0000"
  haldane_error:
    formula: IF(simulated_tail > 0, ABS(haldane_tail / simulated_tail - 1))
    label: Haldane
    format: "0.0000"
  saddlepoint_error:
    formula: IF(simulated_tail > 0, ABS(saddlepoint_tail / simulated_tail - 1))
    label: Saddlepoint
    format: "0.0000"

checks:
  a count's variance is at least its mean: count_variance >= count_mean

exhibits:
  Tails:
    title: Tail probabilities and their relative errors
    blocks:
      - per: example
        down: level
        show:
          - standard_score
          - saddlepoint
          - heading: Probability
            show: [simulated_tail, normal_tail, haldane_tail, saddlepoint_tail]
          - heading: Relative error
            show: [normal_error, haldane_error, saddlepoint_error]
  Moments:
    title: Claims and their total
    blocks:
      - down: example
        show:
          - severity_family
          - severity_mean
          - severity_sd
          - count_mean
          - count_variance
          - heading: Total claims
            show: [aggregate_mean, aggregate_sd, aggregate_skewness]
      - chart: line
        title: Relative error of the saddlepoint approximation
        x: standard_score
        show: [saddlepoint_error]
