title: Regression
about: >
  Least squares and generalised linear models. The data have a row for each observation, and a `design` with a value for
  each row and term: 1 for the intercept, 1 or 0 for a level of a factor, or a number. A row whose response is blank is
  left out of the fit, but still has a fitted value. The coefficients of a linear model come from LEAST_SQUARES. A GLM
  has a logarithmic link, and a variance that is the mean to a `power`: 1 for Poisson, 2 for gamma, and between them Tweedie.

functions:
  # Designs

  FACTOR_TERM(name, level, base):
    about: >
      The name of the term for a row's level of a factor, such as "area: urban"; for the base level, "intercept". Declare
      the terms as the UNION of these and "intercept". The design is then 1 where the term is one of the row's own.
    parameters:
      name: The factor's name, as text.
      level: The row's level.
      base: The level that the others are compared with.
    formula: 'IF(level = base, "intercept", name & ": " & level)'
    label: Term
    example:
      model: |
        dimensions:
          term: UNION("intercept", area_term)
        tables:
          risks:
            columns: [area, claims]
            rows: |
              area,  claims
              rural, 2
              rural, 6
              urban, 12
              city,  20
        formulas:
          area_term: FACTOR_TERM("area", area, "rural")
          design: OR(term = "intercept", term = area_term)
          result: EXP(GLM(claims, design over risks, term))
      gives: [4.00000, 3.00000, 5.00000]
      source: R 4.4.3, glm

  LINEAR_PREDICTOR(design[term], coefficients[term] over term):
    about: Each row's design times the coefficients. It is blank for a row that needs a term which could not be fitted.
    parameters:
      design: The value of each term.
      coefficients: The coefficient of each term.
    formula: IF(AND(OR(KNOWN(coefficients), design = 0) over term), SUM(design * IFBLANK(coefficients, 0) over term))
    label: Fitted value
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: LINEAR_PREDICTOR(design, LEAST_SQUARES(y, design, weight over row, term) over term)
      gives: [8.51661, 16.2768, 24.0369, 31.7970, 39.5572, 47.3173]
      source: R 4.4.3, lm

  # Least squares

  UNSCALED_COVARIANCE(design[row, term], weights[row] over row, term, other_term):
    about: >
      The covariances of the coefficients of a weighted regression, if the residual variance were 1. It is blank for a term
      that no row has.
    parameters:
      design: The value of each term in each row.
      weights: The weight of each row. A row with a blank or zero weight is left out.
      other_term: A copy of the dimension of terms.
    steps:
      weight: IFBLANK(weights, 0)
      x: IF(weight <> 0, design, 0)
      information: SUM(weight * x * x[term = other_term] over row)
      has_data: information[other_term = term] > 0
      inverse: MINVERSE(information + AND(term = other_term, NOT(has_data)) over term, other_term)
    formula: IF(AND(has_data, has_data[term = other_term]), inverse)
    label: Unscaled covariance
    example:
      model: |
        dimensions:
          term: [intercept, slope]
          other_term: term
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: UNSCALED_COVARIANCE(design, weight over row, term, other_term)
      gives: [0.315498, -0.0756458, -0.0756458, 0.0239852]
      source: R 4.4.3, lm

  LEVERAGE(design[row, term], weights[row] = 1 over row, term):
    about: How far each row's fitted value follows its own response, which is the diagonal of the hat matrix.
    parameters:
      design: The value of each term in each row.
      weights: The weight of each row. Make it blank, or 0, for a row that the fit left out.
    dimensions:
      other_term: term
    steps:
      covariance: IFBLANK(UNSCALED_COVARIANCE(design, weights over row, term, other_term), 0)
      influence: SUM(covariance * design[term = other_term] over other_term)
    formula: weights * SUM(design * influence over term)
    label: Leverage
    format: "0.000"
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: LEVERAGE(design, weight over row, term)
      gives: [0.752768, 0.108856, 0.154982, 0.282288, 0.158672, 0.542435]
      source: R 4.4.3, hatvalues

  RESIDUAL_DEGREES(y[row], design[row, term], weights[row] = 1 over row, term):
    about: The residual degrees of freedom, which are the rows in the fit less the terms that they have.
    parameters:
      y: The response.
      design: The value of each term in each row.
      weights: The weight of each row.
    steps:
      counts: IF(KNOWN(y), weights > 0, FALSE)
    formula: SUM(counts over row) - SUM(OR(IF(counts, design <> 0, FALSE) over row) over term)
    label: Degrees of freedom
    format: "#,##0"
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: RESIDUAL_DEGREES(y, design, weight over row, term)
      gives: [4]
      source: R 4.4.3, df.residual

  RESIDUAL_VARIANCE(y[row], design[row, term], weights[row] = 1 over row, term):
    about: The variance of a row of weight 1 about the least-squares fit.
    parameters:
      y: The response.
      design: The value of each term in each row.
      weights: The weight of each row, which is in inverse proportion to its variance.
    steps:
      fitted: LINEAR_PREDICTOR(design, LEAST_SQUARES(y, design, weights over row, term) over term)
    formula: SUM(weights * (y - fitted)^2 over row where KNOWN(y)) / RESIDUAL_DEGREES(y, design, weights over row, term)
    label: Residual variance
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: RESIDUAL_VARIANCE(y, design, weight over row, term)
      gives: [96.9004]
      source: R 4.4.3, lm

  STANDARD_ERRORS(y[row], design[row, term], weights[row] = 1 over row, term):
    about: The standard error of each coefficient that LEAST_SQUARES gives.
    parameters:
      y: The response.
      design: The value of each term in each row.
      weights: The weight of each row, which is in inverse proportion to its variance.
    dimensions:
      other_term: term
    steps:
      covariance: UNSCALED_COVARIANCE(design, IF(KNOWN(y), weights, 0) over row, term, other_term)
    formula: SQRT(RESIDUAL_VARIANCE(y, design, weights over row, term) * covariance[other_term = term])
    label: Standard error
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: STANDARD_ERRORS(y, design, weight over row, term)
      gives: [5.52919, 1.52453]
      source: R 4.4.3, lm

  R_SQUARED(y[row], fitted[row], weights[row] = 1 over row):
    about: The share of the variance about the weighted mean that a fit explains.
    parameters:
      y: The response.
      fitted: The fitted values.
      weights: The weight of each row.
    steps:
      mean: SUM(weights * y over row where KNOWN(y)) / SUM(weights over row where KNOWN(y))
      unexplained: SUM(weights * (y - fitted)^2 over row where KNOWN(y))
    formula: 1 - unexplained / SUM(weights * (y - mean)^2 over row where KNOWN(y))
    label: R squared
    format: "0.000"
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          fitted: LINEAR_PREDICTOR(design, LEAST_SQUARES(y, design, weight over row, term) over term)
          result: R_SQUARED(y, fitted, weight over row)
      gives: [0.866266]
      source: R 4.4.3, lm

  # Generalised linear models

  GLM(y[row], design[row, term], power = 1, weights[row] = 1, offset[row] = 0 over row, term):
    about: >
      The coefficients of a GLM with a logarithmic link, by 25 rounds of reweighted least squares; EXP of each is a
      relativity. A term that no row has is blank. A level whose responses are all 0 gets a very negative coefficient, and
      so a fitted value of almost 0. With a power of 1, some responses may be negative, as in an over-dispersed Poisson triangle.
    parameters:
      y: The response, such as a count, a frequency or a mean claim.
      design: The value of each term in each row.
      power: The variance is the mean to this power. 1 is Poisson, 2 is gamma, between them is Tweedie, and 0 is normal.
      weights: The weight of each row, such as the exposure behind a frequency or the claims behind a mean claim.
      offset: A known part of the logarithm of the mean, such as LN(exposure) for a count.
    dimensions:
      round: RANGE(1, 25)
      other_term: term
    steps:
      weight: IF(KNOWN(y), IF(weights >= 0, weights, FAIL("a weight of the GLM is negative")), 0)
      response: >
        IFS(weight = 0, 1,
            AND(y < 0, power > 1), FAIL("with a power above 1, a GLM's response cannot be negative"),
            AND(y = 0, power >= 2), FAIL("with a power of 2 or more, a GLM's response must be above 0"),
            TRUE, y)
      known_part: IF(weight > 0, offset, 0)
      value: IF(weight > 0, IFBLANK(design, FAIL("a row of the GLM has a response, but its design is blank")), 0)
      has_data: OR(value <> 0 over row)
      # A number far from 0, such as a year, is measured from its mean, or it would cost the fit many digits.
      is_intercept: SUM(value = 1 over row) = SUM(weight > 0 over row)
      is_centred: AND(OR(is_intercept over term), MAX(ABS(value) over row) > 1)
      centre: IF(is_centred, SUM(weight * value over row) / SUM(weight over row), 0)
      x: IF(weight > 0, value - centre, 0)
      level: SUM(weight * ABS(response) over row) / SUM(weight * EXP(known_part) over row)
      start: IF(power >= 2, response, (MAX(response, 0) + level * EXP(known_part)) / 2)
      mean: PREV(refitted over round else start)
      # Newton's curvature where it is sure to be positive, and else Fisher's.
      curvature: IF(AND(power >= 1, power <= 2), (2 - power) * mean + (power - 1) * response, mean)
      working_weight: weight * mean^(1 - power) * curvature
      working_response: LN(mean) - known_part + (response - mean) / curvature
      information: >
        SUM(working_weight * x * x[term = other_term] over row) + AND(term = other_term, NOT(has_data))
      score: SUM(working_weight * working_response * x over row)
      solved: MSOLVE(information, score over term, other_term)
      coefficient: solved[other_term = term]
      # The mean of a level of zeros falls for ever, so it is stopped just short of 0.
      least: IF(response = 0, 1e-10 * level * EXP(known_part), 0)
      refitted: IF(weight > 0, MAX(EXP(known_part + SUM(x * coefficient over term)), least), 1)
      is_steady: ABS(refitted[round = 25] - mean[round = 25]) <= 1e-7 * (mean[round = 25] + level * EXP(known_part))
      final: coefficient[round = 25] - is_intercept * SUM(centre * coefficient[round = 25] over term)
    formula: >
      IFS(NOT(has_data), BLANK(),
          OR(AND(SUM(weight * response * value over row) < 0, MIN(value over row) >= 0) over term),
          FAIL("a level's responses add up to less than 0, which a GLM with a logarithmic link cannot fit"),
          AND(is_steady over row), final,
          TRUE, FAIL("the GLM does not converge in 25 rounds"))
    label: Coefficient
    format: "0.0000"
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: GLM(y, design, 2, weight over row, term)
      gives: [2.10897, 0.306098]
      source: R 4.4.3, glm with the gamma family

  GLM_FITTED(design[term], coefficients[term], offset = 0 over term):
    about: The mean that a GLM gives for each row, old or new.
    parameters:
      design: The value of each term.
      coefficients: What GLM gave.
      offset: The known part of the logarithm of the mean.
    formula: EXP(offset + LINEAR_PREDICTOR(design, coefficients over term))
    label: Fitted value
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          result: GLM_FITTED(design, GLM(y, design, 1, 1, LN(weight) over row, term), LN(weight) over term)
      gives: [14.9972, 5.66315, 17.1079, 38.7611, 19.5156, 58.9551]
      source: R 4.4.3, glm with the Poisson family

  PEARSON_RESIDUAL(y, fitted, power = 1, weights = 1):
    about: A row's residual over its standard deviation, if the dispersion were 1.
    parameters:
      y: The response.
      fitted: Its fitted mean.
      power: The GLM's power.
      weights: The row's weight.
    formula: (y - fitted) * SQRT(weights / fitted^power)
    label: Pearson residual
    format: "0.000"
    example:
      model: |
        formulas:
          result: PEARSON_RESIDUAL(18, 21)
      gives: [-0.654654]
      source: R 4.4.3, residuals.glm

  GLM_DISPERSION(y[row], design[row, term], fitted[row], power = 1, weights[row] = 1 over row, term):
    about: Pearson's estimate of a GLM's dispersion, or scale.
    parameters:
      y: The response.
      design: The value of each term in each row.
      fitted: What GLM_FITTED gave.
      power: The GLM's power.
      weights: The weight of each row.
    steps:
      squares: SUM(PEARSON_RESIDUAL(y, fitted, power, weights)^2 over row where IF(KNOWN(y), weights > 0))
    formula: squares / RESIDUAL_DEGREES(y, design, weights over row, term)
    label: Dispersion
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          fitted: GLM_FITTED(design, GLM(y, design, 2, weight over row, term) over term)
          result: GLM_DISPERSION(y, design, fitted, 2, weight over row, term)
      gives: [0.0752241]
      source: R 4.4.3, glm with the gamma family

  GLM_DEVIANCE(y[row], fitted[row], power = 1, weights[row] = 1 over row):
    about: The deviance of a GLM, not divided by its dispersion.
    parameters:
      y: The response.
      fitted: What GLM_FITTED gave.
      power: The GLM's power.
      weights: The weight of each row.
    steps:
      half: >
        IFS(y = 0, fitted^(2 - power) / (2 - power),
            power = 1, y * LN(y / fitted) - y + fitted,
            power = 2, LN(fitted / y) + y / fitted - 1,
            TRUE, y * (y^(1 - power) - fitted^(1 - power)) / (1 - power) - (y^(2 - power) - fitted^(2 - power)) / (2 - power))
    formula: 2 * SUM(weights * half over row where IF(KNOWN(y), weights > 0))
    label: Deviance
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          fitted: GLM_FITTED(design, GLM(y, design, 1.5, weight over row, term) over term)
          result: GLM_DEVIANCE(y, fitted, 1.5, weight over row)
      gives: [1.628000]
      source: statsmodels 0.15.0, GLM with the Tweedie family

  GLM_STANDARD_ERRORS(y[row], design[row, term], fitted[row], power = 1, weights[row] = 1, dispersion = BLANK() over row, term):
    about: The standard error of each coefficient of a GLM.
    parameters:
      y: The response.
      design: The value of each term in each row.
      fitted: What GLM_FITTED gave.
      power: The GLM's power.
      weights: The weight of each row.
      dispersion: 1 for a true Poisson model. If it is left out, it is Pearson's estimate.
    dimensions:
      other_term: term
    steps:
      working_weight: IF(KNOWN(y), weights * fitted^(2 - power), 0)
      covariance: UNSCALED_COVARIANCE(design, working_weight over row, term, other_term)
      scale: IFBLANK(dispersion, GLM_DISPERSION(y, design, fitted, power, weights over row, term))
    formula: SQRT(scale * covariance[other_term = term])
    label: Standard error
    format: "0.0000"
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          fitted: GLM_FITTED(design, GLM(y, design, 2, weight over row, term) over term)
          result: GLM_STANDARD_ERRORS(y, design, fitted, 2, weight over row, term)
      gives: [0.154055, 0.0424767]
      source: R 4.4.3, glm with the gamma family

  GLM_LEVERAGE(y[row], design[row, term], fitted[row], power = 1, weights[row] = 1 over row, term):
    about: The leverage of each row in a GLM. It is blank for a row that the fit left out.
    parameters:
      y: The response.
      design: The value of each term in each row.
      fitted: What GLM_FITTED gave.
      power: The GLM's power.
      weights: The weight of each row.
    formula: LEVERAGE(design, IF(KNOWN(y), weights * fitted^(2 - power)) over row, term)
    label: Leverage
    format: "0.000"
    example:
      model: |
        dimensions:
          term: [intercept, slope]
        tables:
          row:
            columns: [x, y, weight]
            rows: |
              x, y,  weight
              1, 12, 4
              2, 9,  1
              3, 20, 2
              4, 31, 3
              5, 28, 1
              6, 55, 2
        formulas:
          design: IF(term = "slope", x, 1)
          fitted: GLM_FITTED(design, GLM(y, design over row, term) over term)
          result: GLM_LEVERAGE(y, design, fitted over row, term)
      gives: [0.361793, 0.295697, 0.220770, 0.180232, 0.268758, 0.672749]
      source: R 4.4.3, hatvalues

  # Tables of two factors

  TWO_WAY_DESIGN(row, column, term, rows):
    about: The design of a table with an effect for each row, and for each column but the first, by their positions.
    parameters:
      row: A cell's row, from 1.
      column: Its column, from 1.
      term: From 1 to the number of rows and columns, less 1.
      rows: The number of rows.
    formula: IF(term <= rows, term = row, term - rows + 1 = column) + 0
    label: Design
    example:
      model: |
        dimensions:
          term: RANGE(1, 5)
        formulas:
          result: TWO_WAY_DESIGN(2, 3, term, 3)
      gives: [0, 1, 0, 0, 1]
      source: R 4.4.3, model.matrix

  TWO_WAY_FIT(y[row, column], power = 1, weights[row, column] = 1 over row, column):
    about: >
      The fitted values of a GLM that multiplies a factor for each row by one for each column, in the blank cells too. On
      the increments of a triangle, with a power of 1, it is the chain ladder.
    parameters:
      y: The response in each cell.
      power: The variance is the mean to this power. 1 is Poisson, and 2 is gamma.
      weights: The weight of each cell.
    dimensions:
      cell: RANGE(1, COUNT(row) * COUNT(column))
      term: RANGE(1, COUNT(row) + COUNT(column) - 1)
    steps:
      columns: COUNT(column)
      down: INT((cell - 1) / columns) + 1
      across: cell - (down - 1) * columns
      response: INDEX(INDEX(y, down over row), across over column)
      weight: INDEX(INDEX(weights, down over row), across over column)
      design: TWO_WAY_DESIGN(down, across, term, COUNT(row))
      fitted: GLM_FITTED(design, GLM(response, design, power, weight over cell, term) over term)
    formula: INDEX(fitted, (POSITION(row) - 1) * columns + POSITION(column) over cell)
    label: Fitted value
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns:
              paid: {optional: true}
            rows: |
              origin, 12,  24, 36
              2022,   100, 60, 15
              2023,   120, 50,
              2024,   90,    ,
        formulas:
          result: TWO_WAY_FIT(paid over origin, age)
      gives: [106.667, 53.3333, 15.0000, 113.333, 56.6667, 15.9375, 90.0000, 45.0000, 12.6562]
      source: R 4.4.3, glm with the Poisson family

  TWO_WAY_LEVERAGE(y[row, column], fitted[row, column], power = 1, weights[row, column] = 1 over row, column):
    about: The leverage of each known cell in TWO_WAY_FIT, by which a bootstrap standardises its residuals.
    parameters:
      y: The response in each cell.
      fitted: What TWO_WAY_FIT gave.
      power: The GLM's power.
      weights: The weight of each cell.
    dimensions:
      cell: RANGE(1, COUNT(row) * COUNT(column))
      term: RANGE(1, COUNT(row) + COUNT(column) - 1)
    steps:
      columns: COUNT(column)
      down: INT((cell - 1) / columns) + 1
      across: cell - (down - 1) * columns
      working_weight: IF(KNOWN(y), weights * fitted^(2 - power))
      design: TWO_WAY_DESIGN(down, across, term, COUNT(row))
      leverage: LEVERAGE(design, INDEX(INDEX(working_weight, down over row), across over column) over cell, term)
    formula: INDEX(leverage, (POSITION(row) - 1) * columns + POSITION(column) over cell)
    label: Leverage
    format: "0.000"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns:
              paid: {optional: true}
            rows: |
              origin, 12,  24, 36
              2022,   100, 60, 15
              2023,   120, 50,
              2024,   90,    ,
        formulas:
          result: TWO_WAY_LEVERAGE(paid, TWO_WAY_FIT(paid over origin, age) over origin, age)
      gives: [0.828283, 0.656566, 1.00000, 0.838384, 0.676768, _, 1.00000, _, _]
      source: R 4.4.3, hatvalues
