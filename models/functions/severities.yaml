title: Severities
about: >
  Moments and limited expected values of the usual distributions of claim size, with the parameters of Klugman, Panjer and
  Willmot's Loss Models. The Pareto starts at 0; the single-parameter Pareto starts at its threshold.

functions:
  LOGNORMAL_SIGMA(cv):
    about: The sigma of a lognormal distribution with this coefficient of variation.
    parameters:
      cv: The coefficient of variation.
    formula: SQRT(LN1P(cv^2))
    label: Sigma
    format: "0.0000"
    example:
      model: |
        formulas:
          result: LOGNORMAL_SIGMA(3)
      gives: [1.51743]
      source: actuar 3.3.7, by solving mlnorm

  LOGNORMAL_MU(mean, cv):
    about: The mu of a lognormal distribution with this mean and coefficient of variation.
    parameters:
      mean: The mean claim.
      cv: The coefficient of variation.
    formula: LN(mean) - LN1P(cv^2) / 2
    label: Mu
    format: "0.0000"
    example:
      model: |
        formulas:
          result: LOGNORMAL_MU(50000, 3)
      gives: [9.66849]
      source: actuar 3.3.7, by solving mlnorm

  LOGNORMAL_MOMENT(mu, sigma, order = 1):
    about: The mean of a power of a lognormal claim.
    parameters:
      mu: The mean of the logarithm.
      sigma: The standard deviation of the logarithm.
      order: 1 for the mean, 2 for the mean square, and so on.
    formula: EXP(order * mu + (order * sigma)^2 / 2)
    label: Moment
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: LOGNORMAL_MOMENT(3, 1.2, 2)
      gives: [7186.79]
      source: actuar 3.3.7, mlnorm

  LOGNORMAL_LEV(limit, mu, sigma, order = 1):
    about: The mean of a lognormal claim that is capped at a limit, or of a power of it.
    parameters:
      limit: The most that is paid on a claim.
      mu: The mean of the logarithm.
      sigma: The standard deviation of the logarithm.
      order: 1 for the mean, 2 for the mean square, and so on.
    steps:
      z: (LN(limit) - mu) / sigma
      below: LOGNORMAL_MOMENT(mu, sigma, order) * NORM.S.DIST(z - order * sigma)
    formula: IF(limit = 0, 0, below + limit^order * NORM.S.DIST(-z))
    label: Limited expected value
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: LOGNORMAL_LEV(100, 3, 1.2, 2)
      gives: [1940.23]
      source: actuar 3.3.7, levlnorm

  GAMMA_MOMENT(shape, scale, order = 1):
    about: The mean of a power of a gamma claim.
    parameters:
      shape: The shape.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    formula: scale^order * EXP(GAMMALN(shape + order) - GAMMALN(shape))
    label: Moment
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: GAMMA_MOMENT(2.5, 40, 2)
      gives: [14000.0]
      source: actuar 3.3.7, mgamma

  GAMMA_LEV(limit, shape, scale, order = 1):
    about: The mean of a gamma claim that is capped at a limit, or of a power of it.
    parameters:
      limit: The most that is paid on a claim.
      shape: The shape.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    steps:
      below: GAMMA_MOMENT(shape, scale, order) * GAMMA.DIST(limit, shape + order, scale, TRUE)
    formula: below + limit^order * GAMMA.DIST.RT(limit, shape, scale)
    label: Limited expected value
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: GAMMA_LEV(100, 2.5, 40, 2)
      gives: [6478.49]
      source: actuar 3.3.7, levgamma

  EXPONENTIAL_LEV(limit, mean, order = 1):
    about: The mean of an exponential claim that is capped at a limit, or of a power of it.
    parameters:
      limit: The most that is paid on a claim.
      mean: The mean claim.
      order: 1 for the mean, 2 for the mean square, and so on.
    formula: GAMMA_LEV(limit, 1, mean, order)
    label: Limited expected value
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: EXPONENTIAL_LEV(100, 40)
      gives: [36.7166]
      source: actuar 3.3.7, levexp

  WEIBULL_MOMENT(shape, scale, order = 1):
    about: The mean of a power of a Weibull claim.
    parameters:
      shape: The shape.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    formula: scale^order * GAMMA(1 + order / shape)
    label: Moment
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: WEIBULL_MOMENT(0.7, 40, 2)
      gives: [8046.63]
      source: actuar 3.3.7, mweibull

  WEIBULL_LEV(limit, shape, scale, order = 1):
    about: The mean of a Weibull claim that is capped at a limit, or of a power of it.
    parameters:
      limit: The most that is paid on a claim.
      shape: The shape.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    steps:
      hazard: (limit / scale)^shape
      below: WEIBULL_MOMENT(shape, scale, order) * GAMMA.DIST(hazard, 1 + order / shape, 1, TRUE)
    formula: below + limit^order * EXP(-hazard)
    label: Limited expected value
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: WEIBULL_LEV(100, 0.7, 40, 2)
      gives: [2649.45]
      source: actuar 3.3.7, levweibull

  PARETO_DIST(x, shape, scale):
    about: The chance that a Pareto claim is at most `x`.
    parameters:
      x: A size of claim.
      shape: The shape.
      scale: The scale.
    formula: 1 - (scale / (scale + MAX(x, 0)))^shape
    label: Probability
    format: "0.0000"
    example:
      model: |
        formulas:
          result: PARETO_DIST(100, 1.5, 40)
      gives: [0.847279]
      source: actuar 3.3.7, ppareto

  PARETO_INV(probability, shape, scale):
    about: A quantile of the Pareto distribution.
    parameters:
      probability: The chance of a claim no larger than the result.
      shape: The shape.
      scale: The scale.
    formula: scale * ((1 - probability)^(-1 / shape) - 1)
    label: Quantile
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: PARETO_INV(99%, 1.5, 40)
      gives: [821.774]
      source: actuar 3.3.7, qpareto

  PARETO_MOMENT(shape, scale, order = 1):
    about: The mean of a power of a Pareto claim. The order must be below the shape.
    parameters:
      shape: The shape.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    formula: BURR_MOMENT(shape, 1, scale, order)
    label: Moment
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: PARETO_MOMENT(3.5, 40, 2)
      gives: [853.333]
      source: actuar 3.3.7, mpareto

  PARETO_LEV(limit, shape, scale, order = 1):
    about: The mean of a Pareto claim that is capped at a limit, or of its square or cube, however heavy the tail.
    parameters:
      limit: The most that is paid on a claim.
      shape: The shape.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    steps:
      reach: LN1P(limit / scale)
      first: scale * IF(shape = 1, reach, EXPM1((1 - shape) * reach) / (1 - shape))
      second: scale * IF(shape = 2, reach, EXPM1((2 - shape) * reach) / (2 - shape))
      third: scale * IF(shape = 3, reach, EXPM1((3 - shape) * reach) / (3 - shape))
    formula: >
      SWITCH(order, 1, first, 2, 2 * scale * (second - first), 3, 3 * scale^2 * (third - 2 * second + first),
             FAIL("the order of PARETO_LEV must be 1, 2 or 3"))
    label: Limited expected value
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: PARETO_LEV(100, 1.5, 40, 2)
      gives: [2594.25]
      source: actuar 3.3.7, by integrating ppareto

  SINGLE_PARETO_MOMENT(shape, threshold, order = 1):
    about: The mean of a power of a single-parameter Pareto claim. The order must be below the shape.
    parameters:
      shape: The shape.
      threshold: The least claim.
      order: 1 for the mean, 2 for the mean square, and so on.
    formula: >
      IF(order < shape, shape * threshold^order / (shape - order),
         FAIL("this moment is infinite, since the tail is too heavy"))
    label: Moment
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: SINGLE_PARETO_MOMENT(3.5, 40, 2)
      gives: [3733.33]
      source: actuar 3.3.7, mpareto1

  SINGLE_PARETO_LEV(limit, shape, threshold, order = 1):
    about: The mean of a single-parameter Pareto claim that is capped at a limit, or of a power of it.
    parameters:
      limit: The most that is paid on a claim.
      shape: The shape.
      threshold: The least claim.
      order: 1 for the mean, 2 for the mean square, and so on.
    steps:
      reach: LN(MAX(limit / threshold, 1))
      above: IF(shape = order, reach, EXPM1((order - shape) * reach) / (order - shape))
    formula: MIN(limit, threshold)^order * (1 + order * above)
    label: Limited expected value
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: SINGLE_PARETO_LEV(100, 2.5, 40, 2)
      gives: [3952.28]
      source: actuar 3.3.7, levpareto1

  BURR_DIST(x, tail_shape, power, scale):
    about: The chance that a Burr claim is at most `x`. With a tail shape of 1 it is the log-logistic.
    parameters:
      x: A size of claim.
      tail_shape: The outer shape, which Loss Models calls alpha.
      power: The power of the claim size, which Loss Models calls gamma.
      scale: The scale.
    formula: 1 - (1 + (MAX(x, 0) / scale)^power)^-tail_shape
    label: Probability
    format: "0.0000"
    example:
      model: |
        formulas:
          result: BURR_DIST(100, 2, 1.5, 40)
      gives: [0.959235]
      source: actuar 3.3.7, pburr

  BURR_MOMENT(tail_shape, power, scale, order = 1):
    about: The mean of a power of a Burr claim. The order must be below the tail shape times the power.
    parameters:
      tail_shape: The outer shape, which Loss Models calls alpha.
      power: The power of the claim size, which Loss Models calls gamma.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    steps:
      part: order / power
    formula: >
      IF(part < tail_shape, scale^order * EXP(GAMMALN(1 + part) + GAMMALN(tail_shape - part) - GAMMALN(tail_shape)),
         FAIL("this moment is infinite, since the tail is too heavy"))
    label: Moment
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: BURR_MOMENT(2, 1.5, 40, 2)
      gives: [2579.63]
      source: actuar 3.3.7, mburr

  BURR_LEV(limit, tail_shape, power, scale, order = 1):
    about: The mean of a Burr claim that is capped at a limit, or of a power of it, if its uncapped moment is finite.
    parameters:
      limit: The most that is paid on a claim.
      tail_shape: The outer shape, which Loss Models calls alpha.
      power: The power of the claim size, which Loss Models calls gamma.
      scale: The scale.
      order: 1 for the mean, 2 for the mean square, and so on.
    steps:
      odds: (limit / scale)^power
      share: BETA.DIST(odds / (1 + odds), 1 + order / power, tail_shape - order / power, TRUE)
    formula: BURR_MOMENT(tail_shape, power, scale, order) * share + limit^order * (1 + odds)^-tail_shape
    label: Limited expected value
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: BURR_LEV(100, 2, 1.5, 40, 2)
      gives: [1509.32]
      source: actuar 3.3.7, levburr
