title: Simulation
about: >
  Stratified and dependent draws. A uniform draw becomes any distribution through its quantile function, such as GAMMA.INV,
  and a standard normal one becomes uniform through NORM.S.DIST.

functions:
  RAND.LATIN(over sim):
    about: >
      Uniform draws of which exactly one falls in each of as many equal strata as there are simulations, in a random order.
      Each call, and each label of another dimension, has its own order, so together they make a Latin hypercube.
    steps:
      lot: {formula: RAND(), by: [sim]}
      within_stratum: {formula: RAND(), by: [sim]}
    formula: (RANK.UNIQUE(lot over sim) - within_stratum) / COUNT(sim)
    label: Uniform draw
    format: "0.0000"
    source: McKay, Beckman and Conover, Technometrics (1979)
    example:
      model: |
        dimensions:
          sim: RANGE(1, 5)
        formulas:
          draw: RAND.LATIN(over sim)
          result: SORT(INT(5 * draw) over sim)
      gives: [0, 1, 2, 3, 4]
      source: The definition

  CORRELATE(independent[risk], covariance[risk, other_risk] over risk, other_risk):
    about: Mixes independent values of variance 1 into values with these covariances, or correlations.
    parameters:
      independent: A value for each risk.
      covariance: A symmetric, positive definite matrix.
      other_risk: A copy of the dimension of risks.
    formula: SUM(CHOLESKY(covariance over risk, other_risk) * independent[risk = other_risk] over other_risk)
    label: Correlated value
    example:
      model: |
        dimensions:
          line: [1, 2, 3]
          other_line: line
        formulas:
          result: CORRELATE(line, IF(line = other_line, 1, 0.6) over line, other_line)
      gives: [1.000000, 2.200000, 3.424860]
      source: NumPy, cholesky

  RAND.CORRELATED(correlation[risk, other_risk] over risk, other_risk):
    about: A standard normal draw for each risk, with these correlations. NORM.S.DIST of it is a Gaussian copula.
    parameters:
      correlation: A symmetric, positive definite matrix. Covariances serve too.
      other_risk: A copy of the dimension of risks.
    steps:
      independent: {formula: RAND.NORMAL(), by: [risk]}
    formula: CORRELATE(independent, correlation over risk, other_risk)
    label: Normal draw
    format: "0.0000"
    example:
      model: |
        dimensions:
          sim: RANGE(1, 2000)
          line: [motor, home]
          other_line: line
        formulas:
          draw:
            formula: RAND.CORRELATED(IF(line = other_line, 1, 0.8) over line, other_line)
            by: [sim]
          result: CORREL(draw[line = "motor"], draw[line = "home"] over sim)
      gives: [0.8]
      source: The definition

  RAND.T_COPULA(correlation[risk, other_risk], degrees over risk, other_risk):
    about: A uniform draw for each risk from Student's t copula, under which extremes tend to come together.
    parameters:
      correlation: A symmetric, positive definite matrix with 1 on its diagonal.
      degrees: A whole number of degrees of freedom. The fewer, the more the extremes coincide.
      other_risk: A copy of the dimension of risks.
    steps:
      normal: RAND.CORRELATED(correlation over risk, other_risk)
      # Every risk shares the first one's draw.
      shock: FIRST(RAND.CHISQ(INT(degrees)) over risk)
    formula: T.DIST(normal * SQRT(INT(degrees) / shock), degrees, TRUE)
    label: Uniform draw
    format: "0.0000"
    example:
      model: |
        dimensions:
          sim: RANGE(1, 2000)
          line: [motor, home]
          other_line: line
        formulas:
          draw:
            formula: RAND.T_COPULA(IF(line = other_line, 1, 0), 1 over line, other_line)
            by: [sim]
          result: SUM(AND(ABS(draw - 0.5) > 0.45 over line) over sim) / (0.1 * COUNT(sim))
      gives: [0.6]
      source: SciPy, multivariate_t

  REORDER(sample[sim], like[sim] over sim):
    about: >
      A sample rearranged to rise and fall with another. With RAND.CORRELATED as the other, it makes simulations dependent
      without changing the distribution of any, as in the method of Iman and Conover.
    parameters:
      sample: The values to rearrange.
      like: The values whose ranks they take.
    formula: INDEX(SORT(sample over sim), RANK.UNIQUE(like, TRUE over sim) over sim)
    example:
      model: |
        dimensions:
          sim: RANGE(1, 3)
        formulas:
          result: REORDER(10 * sim, CHOOSE(sim, 0.3, -1.2, 0.1) over sim)
      gives: [30, 10, 20]
      source: The definition
