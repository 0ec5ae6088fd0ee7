title: Credibility
about: >
  Limited fluctuation, Bühlmann and Bühlmann-Straub credibility. A risk's experience in a period is a ratio, such as losses
  for each unit of exposure, and is blank in a period that the risk lacks. Bühlmann's model is the case of equal weights.

functions:
  # Limited fluctuation

  FULL_CREDIBILITY_STANDARD(confidence = 90%, tolerance = 5%, severity_cv = 0, variance_to_mean = 1):
    about: The expected number of claims at which experience is fully credible.
    parameters:
      confidence: The chance of being within the tolerance of the mean.
      tolerance: How far from the mean the experience may be, as a share of it.
      severity_cv: The coefficient of variation of a claim's size; 0 for a standard for frequency.
      variance_to_mean: That of the claim count; 1 for Poisson, and 0 for a standard for severity.
    formula: (NORM.S.INV((1 + confidence) / 2) / tolerance)^2 * (variance_to_mean + severity_cv^2)
    label: Claims for full credibility
    format: "#,##0"
    example:
      model: |
        formulas:
          result: FULL_CREDIBILITY_STANDARD(90%, 5%)
      gives: [1082.22]
      source: The customary 1,082 claims, with the decimals from R 4.4.3

  LIMITED_FLUCTUATION(claims, standard):
    about: Partial credibility by the square root rule.
    parameters:
      claims: The number of claims, or another measure of volume.
      standard: The volume for full credibility.
    formula: MIN(SQRT(claims / standard), 1)
    label: Credibility
    format: "0.0%"
    example:
      model: |
        formulas:
          result: LIMITED_FLUCTUATION(270.5, 1082)
      gives: [0.500000]
      source: The definition, by which a quarter of the standard has half the credibility

  CREDIBILITY_WEIGHTED(credibility, experience, complement):
    about: The experience, blended with its complement. With no credibility, the experience may be blank.
    parameters:
      credibility: From 0 to 1.
      experience: The risk's own figure.
      complement: The figure that takes the rest of the weight.
    formula: >
      IFS(credibility = 0, complement,
          OR(credibility < 0, credibility > 1), FAIL("a credibility must be from 0 to 1"),
          TRUE, credibility * experience + (1 - credibility) * complement)
    label: Credibility estimate
    example:
      model: |
        formulas:
          result: CREDIBILITY_WEIGHTED(0.803853809, 210.909091, 205.434532)
      gives: [209.835]
      source: actuar 3.3.7, cm

  # Greatest accuracy

  BUHLMANN_CREDIBILITY(exposure, within, between):
    about: The credibility `exposure / (exposure + k)`, where k is the variance within risks over that between them.
    parameters:
      exposure: The risk's total weight, or its number of periods.
      within: The expected process variance, for one unit of exposure.
      between: The variance of the hypothetical means. If it is not above 0, there is no credibility.
    formula: IF(AND(between > 0, exposure > 0), exposure / (exposure + within / between), 0)
    label: Credibility
    format: "0.0%"
    example:
      model: |
        formulas:
          result: BUHLMANN_CREDIBILITY(110, 21999.5761, 819.631845)
      gives: [0.803854]
      source: actuar 3.3.7, cm

  RISK_WEIGHT(ratio[period], weights[period] = 1 over period):
    about: A risk's total weight in the periods for which it has experience.
    parameters:
      ratio: The experience in each period.
      weights: The exposure behind each ratio.
    formula: SUM(IF(weights >= 0, weights, FAIL("a weight is negative")) over period where KNOWN(ratio))
    label: Weight
    format: "#,##0"
    example:
      model: |
        tables:
          experience:
            by: [group, year]
            columns:
              cost: {optional: true}
              lives: {optional: true}
            rows: |
              group, year, cost, lives
              a,     2,    200,  50
              a,     3,    220,  60
              b,     1,    180,  100
              b,     2,    190,  110
              b,     3,    160,  105
              c,     1,    250,  40
              c,     2,    205,  45
              c,     3,    240,  55
        formulas:
          result: RISK_WEIGHT(cost, lives over year)
      gives: [110, 315, 140]
      source: actuar 3.3.7, cm

  RISK_MEAN(ratio[period], weights[period] = 1 over period):
    about: A risk's weighted mean experience. It is blank if the risk has no weight.
    parameters:
      ratio: The experience in each period.
      weights: The exposure behind each ratio.
    steps:
      weight: RISK_WEIGHT(ratio, weights over period)
    formula: IF(weight > 0, SUM(weights * ratio over period where KNOWN(ratio)) / weight)
    label: Mean experience
    example:
      model: |
        tables:
          experience:
            by: [group, year]
            columns:
              cost: {optional: true}
              lives: {optional: true}
            rows: |
              group, year, cost, lives
              a,     2,    200,  50
              a,     3,    220,  60
              b,     1,    180,  100
              b,     2,    190,  110
              b,     3,    160,  105
              c,     1,    250,  40
              c,     2,    205,  45
              c,     3,    240,  55
        formulas:
          result: RISK_MEAN(cost, lives over year)
      gives: [210.909, 176.825, 231.607]
      source: actuar 3.3.7, cm

  WITHIN_VARIANCE(ratio[risk, period], weights[risk, period] = 1 over risk, period):
    about: The unbiased estimate of the expected process variance, for one unit of weight.
    parameters:
      ratio: The experience in each period.
      weights: The exposure behind each ratio.
    steps:
      counts: IF(KNOWN(ratio), weights > 0, FALSE)
      squares: SUM(weights * (ratio - RISK_MEAN(ratio, weights over period))^2 over risk, period where counts)
      degrees: SUM(MAX(SUM(counts over period) - 1, 0) over risk)
    formula: IF(degrees > 0, squares / degrees, FAIL("the variance within risks needs a risk with two periods of experience"))
    label: Variance within risks
    example:
      model: |
        tables:
          experience:
            by: [group, year]
            columns:
              cost: {optional: true}
              lives: {optional: true}
            rows: |
              group, year, cost, lives
              a,     2,    200,  50
              a,     3,    220,  60
              b,     1,    180,  100
              b,     2,    190,  110
              b,     3,    160,  105
              c,     1,    250,  40
              c,     2,    205,  45
              c,     3,    240,  55
        formulas:
          result: WITHIN_VARIANCE(cost, lives over group, year)
      gives: [21999.6]
      source: actuar 3.3.7, cm

  BETWEEN_VARIANCE(ratio[risk, period], weights[risk, period] = 1 over risk, period):
    about: The unbiased estimate of the variance of the hypothetical means, or 0 if that is negative.
    parameters:
      ratio: The experience in each period.
      weights: The exposure behind each ratio.
    steps:
      weight: RISK_WEIGHT(ratio, weights over period)
      mean: IFBLANK(RISK_MEAN(ratio, weights over period), 0)
      total: SUM(weight over risk)
      squares: SUM(weight * (mean - SUM(weight * mean over risk) / total)^2 over risk)
      degrees: SUM(weight > 0 over risk) - 1
      excess: squares - degrees * WITHIN_VARIANCE(ratio, weights over risk, period)
    formula: >
      IF(degrees > 0, MAX(excess, 0) / (total - SUM(weight^2 over risk) / total),
         FAIL("the variance between risks needs two risks with experience"))
    label: Variance between risks
    example:
      model: |
        tables:
          experience:
            by: [group, year]
            columns:
              cost: {optional: true}
              lives: {optional: true}
            rows: |
              group, year, cost, lives
              a,     2,    200,  50
              a,     3,    220,  60
              b,     1,    180,  100
              b,     2,    190,  110
              b,     3,    160,  105
              c,     1,    250,  40
              c,     2,    205,  45
              c,     3,    240,  55
        formulas:
          result: BETWEEN_VARIANCE(cost, lives over group, year)
      gives: [819.632]
      source: actuar 3.3.7, cm

  BUHLMANN_STRAUB_CREDIBILITY(ratio[risk, period], weights[risk, period] = 1 over risk, period):
    about: Each risk's credibility, with both variances estimated from the data.
    parameters:
      ratio: The experience in each period.
      weights: The exposure behind each ratio.
    steps:
      within: WITHIN_VARIANCE(ratio, weights over risk, period)
      between: BETWEEN_VARIANCE(ratio, weights over risk, period)
    formula: BUHLMANN_CREDIBILITY(RISK_WEIGHT(ratio, weights over period), within, between)
    label: Credibility
    format: "0.0%"
    example:
      model: |
        tables:
          experience:
            by: [group, year]
            columns:
              cost: {optional: true}
              lives: {optional: true}
            rows: |
              group, year, cost, lives
              a,     2,    200,  50
              a,     3,    220,  60
              b,     1,    180,  100
              b,     2,    190,  110
              b,     3,    160,  105
              c,     1,    250,  40
              c,     2,    205,  45
              c,     3,    240,  55
        formulas:
          result: BUHLMANN_STRAUB_CREDIBILITY(cost, lives over group, year)
      gives: [0.803854, 0.921482, 0.839123]
      source: actuar 3.3.7, cm

  BUHLMANN_STRAUB(ratio[risk, period], weights[risk, period], complement = BLANK() over risk, period):
    about: Each risk's credibility estimate of its ratio.
    parameters:
      ratio: The experience in each period.
      weights: The exposure behind each ratio.
      complement: >
        The collective mean. If it is left out, it is the risks' means weighted by their credibility, which makes the
        estimates add up to the experience.
    steps:
      mean: RISK_MEAN(ratio, weights over period)
      credibility: BUHLMANN_STRAUB_CREDIBILITY(ratio, weights over risk, period)
      share: IF(OR(credibility > 0 over risk), credibility, RISK_WEIGHT(ratio, weights over period))
      collective: SUM(share * IFBLANK(mean, 0) over risk) / SUM(share over risk)
    formula: CREDIBILITY_WEIGHTED(credibility, mean, IFBLANK(complement, collective))
    label: Credibility estimate
    example:
      model: |
        tables:
          experience:
            by: [group, year]
            columns:
              cost: {optional: true}
              lives: {optional: true}
            rows: |
              group, year, cost, lives
              a,     2,    200,  50
              a,     3,    220,  60
              b,     1,    180,  100
              b,     2,    190,  110
              b,     3,    160,  105
              c,     1,    250,  40
              c,     2,    205,  45
              c,     3,    240,  55
        formulas:
          result: BUHLMANN_STRAUB(cost, lives over group, year)
      gives: [209.835, 179.072, 227.397]
      source: actuar 3.3.7, cm

  BUHLMANN(ratio[risk, period], complement = BLANK() over risk, period):
    about: Each risk's credibility estimate when every period has the same weight.
    parameters:
      ratio: The experience of each risk in each period.
      complement: The collective mean. If it is left out, it is estimated from the data.
    formula: BUHLMANN_STRAUB(ratio, 1, complement over risk, period)
    label: Credibility estimate
    example:
      model: |
        tables:
          experience:
            by: [group, year]
            columns:
              cost: {optional: true}
              lives: {optional: true}
            rows: |
              group, year, cost, lives
              a,     2,    200,  50
              a,     3,    220,  60
              b,     1,    180,  100
              b,     2,    190,  110
              b,     3,    160,  105
              c,     1,    250,  40
              c,     2,    205,  45
              c,     3,    240,  55
        formulas:
          result: BUHLMANN(cost over group, year)
      gives: [209.227, 180.739, 228.110]
      source: actuar 3.3.7, cm
