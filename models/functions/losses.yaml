title: Losses
about: >
  Aggregate loss distributions, and measures of risk. A distribution is a probability for each amount; a sample is a set of
  equally likely amounts. For a long grid, COMPOUND does by the fast Fourier transform what PANJER does by recursion.

functions:
  # From a severity to a total

  DISCRETIZE(cumulative[bucket] over bucket):
    about: >
      The probability of each bucket, from the distribution function at the buckets' upper edges. To round each claim to
      the nearest amount of a grid, give the distribution function half a step above each amount.
    parameters:
      cumulative: The chance of a claim no larger than each bucket's upper edge.
    formula: cumulative - PREV(cumulative over bucket else 0)
    label: Probability
    format: "0.000000"
    example:
      model: |
        dimensions:
          size: RANGE(0, 30, 10)
        formulas:
          result: DISCRETIZE(GAMMA.DIST(size + 5, 2, 10, TRUE) over size)
      gives: [0.0902040, 0.351971, 0.270528, 0.151409]
      source: actuar 3.3.7, discretize by rounding

  DISCRETIZE_KEEPING_MEAN(amount[bucket], limited_mean[bucket] over bucket):
    about: >
      Probabilities on a grid that give the same limited expected value at each of its amounts. The grid starts at 0, and
      claims are capped at its last amount.
    parameters:
      amount: The amounts of the grid.
      limited_mean: The limited expected value at each amount.
    steps:
      above: IFBLANK((NEXT(limited_mean over bucket) - limited_mean) / (NEXT(amount over bucket) - amount), 0)
    formula: IF(FIRST(amount over bucket) = 0, PREV(above over bucket else 1) - above, FAIL("the grid must start at 0"))
    label: Probability
    format: "0.000000"
    example:
      model: |
        dimensions:
          size: RANGE(0, 30, 10)
        formulas:
          result: DISCRETIZE_KEEPING_MEAN(size, GAMMA_LEV(size, 2, 10) over size)
      gives: [0.103638, 0.334064, 0.269891, 0.292406]
      source: actuar 3.3.7, unbiased discretize, with the tail added to the last amount

  PANJER(severity[size], expected_count, variance_to_mean = 1 over size, total):
    about: >
      The probability of each total of a random number of claims, by Panjer's recursion. The labels of `total` run evenly
      from 0, and each label of `size` is a multiple of their step. What lies beyond the last total is left out, so check that
      the result sums to 1. A binomial count whose variance is far below its mean can make the recursion unstable, which is
      an error once a probability falls below -0.000001.
    parameters:
      severity: The probability of each size of claim. Sizes that cannot occur need not be listed.
      expected_count: The expected number of claims.
      variance_to_mean: That of the count. At 1 it is Poisson, above 1 negative binomial, and below 1 binomial.
    steps:
      a: 1 - 1 / variance_to_mean
      b: expected_count / variance_to_mean - a
      nil: IF(MIN(size) >= 0, severity[size = 0 else 0], FAIL("a claim size is negative"))
      trials: expected_count / (1 - variance_to_mean)
      none: >
        IFS(variance_to_mean = 1, EXP(expected_count * (nil - 1)),
            AND(trials > 0, ROUND(trials, 6) <> ROUND(trials, 0)),
            FAIL("a variance below the mean needs a binomial count, but its trials would not be a whole number"),
            TRUE, EXP(trials * LN1P((variance_to_mean - 1) * (1 - nil))))
      first: IF(none > 1e-300, none, FAIL("there are too many claims for Panjer's recursion; COMPOUND has no such limit"))
      probability: >
        IF(total = 0, first,
           SUM((a + b * size / total) * severity * probability[total = ROUND(total - size, 9)]
               over size where AND(size > 0, size <= total)) / (1 - a * nil))
      # With a binomial count the terms differ in sign, so rounding errors can grow into swings about 0.
      possible: IF(IF(variance_to_mean < 1, total > ROUND(trials, 0) * MAX(size), FALSE), 0, probability)
      is_unstable: IF(variance_to_mean < 1, MIN(possible over total) < -1e-6, FALSE)
    formula: >
      IFS(MIN(total) <> 0, FAIL("the totals must start at 0"),
          is_unstable, FAIL("Panjer's recursion is unstable for this binomial count; COMPOUND is not"),
          TRUE, possible)
    label: Probability
    format: "0.000000"
    source: Panjer, Recursive evaluation of a family of compound distributions, ASTIN Bulletin (1981)
    example:
      model: |
        dimensions:
          total: RANGE(0, 5)
        tables:
          claims:
            by: [size]
            columns: [chance]
            rows: |
              size, chance
              0,    0.1
              1,    0.6
              3,    0.3
        formulas:
          result: PANJER(chance, 2, 1.25 over size, total)
      gives: [0.197202, 0.193177, 0.106445, 0.140036, 0.121075, 0.0694697]
      source: actuar 3.3.7, aggregateDist

  # From probabilities

  EXPECTED_VALUE(amount[outcome], probability[outcome] over outcome):
    about: The mean of a distribution.
    parameters:
      amount: The amount of each outcome.
      probability: The probability of each outcome.
    formula: SUM(amount * probability over outcome)
    label: Mean
    format: "#,##0"
    example:
      model: |
        tables:
          outcomes:
            by: [loss]
            columns: [chance]
            rows: |
              loss, chance
              0,    0.9
              100,  0.06
              1000, 0.04
        formulas:
          result: EXPECTED_VALUE(loss, chance over loss)
      gives: [46.000]
      source: SciPy, rv_discrete

  STANDARD_DEVIATION(amount[outcome], probability[outcome] over outcome):
    about: The standard deviation of a distribution.
    parameters:
      amount: The amount of each outcome.
      probability: The probability of each outcome.
    steps:
      mean: EXPECTED_VALUE(amount, probability over outcome)
    formula: SQRT(SUM((amount - mean)^2 * probability over outcome))
    label: Standard deviation
    format: "#,##0"
    example:
      model: |
        tables:
          outcomes:
            by: [loss]
            columns: [chance]
            rows: |
              loss, chance
              0,    0.9
              100,  0.06
              1000, 0.04
        formulas:
          result: STANDARD_DEVIATION(loss, chance over loss)
      gives: [196.173]
      source: SciPy, rv_discrete

  STOP_LOSS(amount[outcome], probability[outcome], attachment, limit = BLANK() over outcome):
    about: The mean of the part of an amount that is above an attachment, up to a limit.
    parameters:
      amount: The amount of each outcome.
      probability: The probability of each outcome.
      attachment: Where the cover starts.
      limit: The most that it pays. If it is left out or blank, there is no limit.
    steps:
      excess: MAX(amount - attachment, 0)
    formula: SUM(MIN(excess, IFBLANK(limit, excess)) * probability over outcome)
    label: Expected loss
    format: "#,##0"
    example:
      model: |
        tables:
          outcomes:
            by: [loss]
            columns: [chance]
            rows: |
              loss, chance
              0,    0.9
              100,  0.06
              1000, 0.04
        formulas:
          result: STOP_LOSS(loss, chance, 50, 500 over loss)
      gives: [23.000]
      source: SciPy, rv_discrete

  VALUE_AT_RISK(amount[outcome], probability[outcome], confidence over outcome):
    about: The least amount whose cumulative probability reaches the confidence, with no interpolation. The amounts must not fall.
    parameters:
      amount: The amount of each outcome.
      probability: The probability of each outcome.
      confidence: Such as 99.5%.
    steps:
      is_sorted: AND(amount >= PREV(amount over outcome else amount) over outcome)
      # The allowance keeps rounding in a long sum from passing over an amount that just reaches the confidence.
      place: SUM(CUMSUM(probability over outcome) < confidence - 1e-14 over outcome) + 1
    formula: >
      IFS(NOT(is_sorted), FAIL("the amounts must be in rising order"),
          place > COUNT(probability over outcome), FAIL("the probabilities do not add up to the confidence"),
          TRUE, INDEX(amount, place over outcome))
    label: Value at risk
    format: "#,##0"
    example:
      model: |
        tables:
          outcomes:
            by: [loss]
            columns: [chance]
            rows: |
              loss, chance
              0,    0.9
              100,  0.06
              1000, 0.04
        formulas:
          result: VALUE_AT_RISK(loss, chance, 95% over loss)
      gives: [100]
      source: SciPy, rv_discrete

  WEIGHTED_PERCENTILE(amount[outcome], probability[outcome], confidence over outcome):
    about: Like `VALUE_AT_RISK`, for scenarios in any order. It compares each with every other, so it suits up to some thousands.
    parameters:
      amount: The amount of each outcome.
      probability: The probability of each outcome.
      confidence: Such as 99.5%.
    steps:
      not_above: SUM(probability[outcome = other] over other in outcome where amount[outcome = other] <= amount)
    formula: >
      IFBLANK(MIN(amount over outcome where not_above >= confidence - 1e-14), FAIL("the probabilities do not add up to the confidence"))
    label: Percentile
    format: "#,##0"
    example:
      model: |
        tables:
          outcomes:
            columns: [loss, chance]
            rows: |
              loss, chance
              1000, 0.04
              0,    0.9
              100,  0.06
        formulas:
          result: WEIGHTED_PERCENTILE(loss, chance, 95% over outcomes)
      gives: [100]
      source: SciPy, rv_discrete

  TAIL_VALUE_AT_RISK(amount[outcome], probability[outcome], confidence over outcome):
    about: >
      The mean of the worst outcomes that together have the probability `1 - confidence`. That takes in part of the
      probability of the value at risk itself, so it is not the mean of the amounts above that.
    parameters:
      amount: The amount of each outcome.
      probability: The probability of each outcome.
      confidence: Such as 99%.
    steps:
      value_at_risk: VALUE_AT_RISK(amount, probability, confidence over outcome)
    formula: value_at_risk + STOP_LOSS(amount, probability, value_at_risk over outcome) / (1 - confidence)
    label: Tail value at risk
    format: "#,##0"
    example:
      model: |
        tables:
          outcomes:
            by: [loss]
            columns: [chance]
            rows: |
              loss, chance
              0,    0.9
              100,  0.06
              1000, 0.04
        formulas:
          result: TAIL_VALUE_AT_RISK(loss, chance, 95% over loss)
      gives: [820.000]
      source: aggregate 0.30.1

  # From a sample

  SAMPLE_STOP_LOSS(amount[sim], attachment, limit = BLANK() over sim):
    about: The mean of the part of each amount that is above an attachment, up to a limit.
    parameters:
      amount: The sample. Blanks are skipped.
      attachment: Where the cover starts.
      limit: The most that it pays. If it is left out or blank, there is no limit.
    steps:
      excess: MAX(amount - attachment, 0)
    formula: AVERAGE(MIN(excess, IFBLANK(limit, excess)) over sim)
    label: Expected loss
    format: "#,##0"
    example:
      model: |
        dimensions:
          sim: RANGE(1, 10)
        formulas:
          result: SAMPLE_STOP_LOSS(sim^2, 50, 40 over sim)
      gives: [8.50000]
      source: actuar 3.3.7, elev

  SAMPLE_VALUE_AT_RISK(amount[sim], confidence over sim):
    about: The least amount that this share of the sample does not pass. Unlike PERCENTILE, it does not interpolate.
    parameters:
      amount: The sample. Blanks are skipped.
      confidence: Such as 99.5%.
    formula: SMALL(amount, confidence * COUNT(amount over sim) over sim)
    label: Value at risk
    format: "#,##0"
    example:
      model: |
        dimensions:
          sim: RANGE(1, 10)
        formulas:
          result: SAMPLE_VALUE_AT_RISK(sim^2, 75% over sim)
      gives: [64.0000]
      source: R 4.4.3, quantile of type 1

  SAMPLE_TAIL_VALUE_AT_RISK(amount[sim], confidence over sim):
    about: The mean of the worst `1 - confidence` of a sample, counting part of an amount where that is not a whole number of them.
    parameters:
      amount: The sample. Blanks are skipped.
      confidence: Such as 99%.
    steps:
      value_at_risk: SAMPLE_VALUE_AT_RISK(amount, confidence over sim)
    formula: value_at_risk + SAMPLE_STOP_LOSS(amount, value_at_risk over sim) / (1 - confidence)
    label: Tail value at risk
    format: "#,##0"
    example:
      model: |
        dimensions:
          sim: RANGE(1, 10)
        formulas:
          result: SAMPLE_TAIL_VALUE_AT_RISK(sim^2, 75% over sim)
      gives: [85.2000]
      source: aggregate 0.30.1
