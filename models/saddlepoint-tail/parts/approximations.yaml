# The three approximations. The including model gives the count's mean and `extra_variance` (its variance over its mean, less 1),
# the severity's `first_moment`, `second_moment` and `third_moment`, and `tilted_mass`, `tilted_mean` and `tilted_square`:
# E[X^k * EXP(root * X)] for k = 0, 1 and 2. `root_limit` is above the root.
dimensions:
  example: {label: Example}
  level: {label: Level}

functions:
  NORMAL_TAIL(z): NORM.S.DIST(-z, TRUE)

formulas:
  aggregate_mean:
    formula: count_mean * first_moment
    label: Mean
    format: "#,##0.0000"
  aggregate_sd:
    formula: SQRT(count_mean * (second_moment + extra_variance * first_moment^2))
    label: Standard deviation
    format: "#,##0.0000"
  aggregate_skewness:
    formula: >
      count_mean * (third_moment + 3 * extra_variance * first_moment * second_moment + 2 * extra_variance^2 * first_moment^3) / aggregate_sd^3
    label: Skewness
    format: "0.0000"
  threshold:
    formula: aggregate_mean + standard_score * aggregate_sd
    format: "#,##0.00"

  # The cumulant function of the total and its two derivatives, which exist only while `damping` is positive
  damping: 1 - extra_variance * (tilted_mass - 1)
  cumulant: IF(extra_variance = 0, count_mean * (tilted_mass - 1), -count_mean / extra_variance * LN(damping))
  cumulant_curvature: count_mean * (tilted_square / damping + extra_variance * (tilted_mean / damping)^2)
  root:
    # The slope of the cumulant function equals the threshold, with `damping` multiplied out so that there is no pole.
    solve: LN(count_mean * tilted_mean + threshold * extra_variance * tilted_mass) = LN(threshold * (1 + extra_variance))
    between: [0, root_limit]
    format: "0.000000"
  saddlepoint:
    formula: root * aggregate_sd
    label: Beta
    format: "0.0000"
  signed_root: SQRT(2 * (root * threshold - cumulant))
  saddlepoint_tail:
    formula: NORMAL_TAIL(signed_root) + NORM.S.DIST(signed_root, FALSE) * (1 / (root * SQRT(cumulant_curvature)) - 1 / signed_root)
    label: Saddlepoint
    format: "0.0000"

  normal_tail:
    formula: NORMAL_TAIL(standard_score)
    label: Normal
    format: "0.0000"

  variation: aggregate_sd / aggregate_mean
  power: 1 - aggregate_skewness / (3 * variation)
  centre: 1 - power * (1 - power) * (1 - (2 - power) * (1 - 3 * power) * variation^2 / 4) * variation^2 / 2
  spread: power * variation * SQRT(1 - (1 - power) * (1 - 3 * power) * variation^2 / 2)
  haldane_tail:
    formula: NORMAL_TAIL(((1 + variation * standard_score)^power - centre) / spread)
    label: Haldane
    format: "0.0000"

checks:
  each threshold is above the mean: standard_score > 0
