title: Ratemaking
about: Trends, the earning of premium, current rate levels, limits, layers and deductibles.

functions:
  # Trends

  TREND_RATE(value[t], time[t] = t, include[t] = TRUE over t):
    about: >
      The yearly rate of growth of an exponential curve fitted by least squares to the logarithms. Blanks are skipped.
    parameters:
      value: Severities, frequencies or other positive values.
      time: The time of each, in years. For quarters or months, pass `ORIGIN_YEARS(t, MIN(t))`; for dates, `TIME_IN_YEARS(t)`.
      include: The points to fit; `where` sets it.
    formula: EXP(SLOPE(LN(value), time over t where include)) - 1
    label: Annual trend
    format: "0.0%"
    example:
      model: |
        tables:
          history:
            by: [year]
            columns: [severity]
            rows: |
              year, severity
              2021, 100
              2022, 106
              2023, 110
              2024, 118
        formulas:
          result: TREND_RATE(severity over year)
      gives: [0.05480768]
      source: numpy 2.4.6

  EXPONENTIAL_FIT(value[t], time[t] = t, include[t] = TRUE over t):
    about: The values of the curve that `TREND_RATE` fits, also where the value is blank.
    parameters:
      value: Severities, frequencies or other positive values.
      time: The time of each, in years.
      include: The points to fit; `where` sets it.
    formula: EXP(LINEAR_FIT(LN(value), time over t where include))
    label: Exponential fit
    example:
      model: |
        tables:
          history:
            by: [year]
            columns: [severity]
            rows: |
              year, severity
              2021, 100
              2022, 106
              2023, 110
              2024, 118
        formulas:
          result: EXPONENTIAL_FIT(severity over year)
      gives: [99.9736, 105.4529, 111.2325, 117.3289]
      source: numpy 2.4.6

  LINEAR_FIT(value[t], time[t] = t, include[t] = TRUE over t):
    about: The values of a straight line fitted by least squares, also where the value is blank.
    parameters:
      value: The values to fit.
      time: The time of each.
      include: The points to fit; `where` sets it.
    steps:
      intercept: INTERCEPT(value, time over t where include)
      slope: SLOPE(value, time over t where include)
    formula: intercept + slope * time
    label: Linear fit
    example:
      model: |
        tables:
          history:
            by: [year]
            columns: [severity]
            rows: |
              year, severity
              2021, 100
              2022, 106
              2023, 110
              2024, 118
        formulas:
          result: LINEAR_FIT(severity over year)
      gives: [99.8000, 105.6000, 111.4000, 117.2000]
      source: numpy 2.4.6

  TIME_IN_YEARS(date):
    about: >
      The start of a day as a time in years, on twelve months of 30 days: 1 July 2024 is 2024.5.
    parameters:
      date: A date.
    formula: YEAR(date) + (MONTH(date) - 1) / 12 + (DAY(date) - 1) / 360
    label: Time
    format: "0.000"
    example:
      model: |
        formulas:
          result: TIME_IN_YEARS(DATE(1987, 4, 1)) - TIME_IN_YEARS(DATE(1988, 1, 1))
      gives: [-0.750]
      source: Bill, CAS Forum, Fall 1989

  TREND_FACTOR(rate, from, to):
    about: The factor that carries a cost from one date to another, such as between average dates of accident.
    parameters:
      rate: The yearly rate of trend.
      from: The date that the cost stands at.
      to: The date wanted.
    formula: (1 + rate)^(TIME_IN_YEARS(to) - TIME_IN_YEARS(from))
    label: Trend factor
    format: "0.000"
    example:
      model: |
        formulas:
          result: TREND_FACTOR(5%, DATE(2022, 7, 1), DATE(2025, 1, 1))
      gives: [1.129726]
      source: numpy 2.4.6

  # Earning premium

  EARNED_SHARE(inception, expiry, valuation_date):
    about: The share of a policy's premium that is earned by the end of a day, pro rata by days.
    parameters:
      inception: The first day of cover.
      expiry: The day after the last day of cover.
      valuation_date: The last day that counts.
    formula: >
      IF(expiry > inception, MIN(MAX((valuation_date + 1 - inception) / (expiry - inception), 0), 1), FAIL("a policy
      expires on or before its inception"))
    label: Share earned
    format: "0.0%"
    example:
      model: |
        formulas:
          result: EARNED_SHARE(DATE(2023, 10, 1), DATE(2024, 10, 1), DATE(2023, 12, 31))
      gives: [0.251366]
      source: pandas 3.1.2, which counts 92 days of 366

  EARNED_PREMIUM(premium, inception, expiry, first_day, last_day):
    about: The premium that a policy earns in a period, pro rata by days.
    parameters:
      premium: The written premium.
      inception: The first day of cover.
      expiry: The day after the last day of cover.
      first_day: The first day of the period.
      last_day: Its last day.
    formula: premium * (EARNED_SHARE(inception, expiry, last_day) - EARNED_SHARE(inception, expiry, first_day - 1))
    label: Earned premium
    format: "#,##0"
    example:
      model: |
        formulas:
          result: EARNED_PREMIUM(1200, DATE(2023, 10, 1), DATE(2024, 10, 1), DATE(2024, 1, 1), DATE(2024, 12, 31))
      gives: [898.36]
      source: pandas 3.1.2, which counts 274 days of 366

  UNEARNED_PREMIUM(premium, inception, expiry, valuation_date):
    about: The premium still to be earned at the end of a day. It is 0 for a policy that has not begun.
    parameters:
      premium: The written premium.
      inception: The first day of cover.
      expiry: The day after the last day of cover.
      valuation_date: The last day that counts.
    formula: IF(inception <= valuation_date, premium * (1 - EARNED_SHARE(inception, expiry, valuation_date)), 0)
    label: Unearned premium
    format: "#,##0"
    example:
      model: |
        formulas:
          result: UNEARNED_PREMIUM(1200, DATE(2023, 10, 1), DATE(2024, 10, 1), DATE(2023, 12, 31))
      gives: [898.36]
      source: pandas 3.1.2, which counts 274 days of 366

  # Current rate levels

  PORTION_EARNED(change_time, length = 1, term = 1, growth = 0):
    about: >
      The parallelogram method: the portion of a period's earned exposure that was written after a rate change.
    parameters:
      change_time: The years from the start of the period to the change; negative if it came before.
      length: The period's length in years.
      term: The policies' term in years.
      growth: The yearly rate at which the exposure written grows.
    steps:
      a: change_time + term
      b: MAX(a - length, 0)
      c: MAX(change_time, 0)
      v: 1 + growth
      level: 1 - (a^2 - b^2 - c^2) / (2 * length * term)
      edges: term * (1 - v^c) + b * v^(b + length - term) - (a - c) * v^(change_time - c)
      growing: >
        (LN(v) * edges + v^(change_time - c) + v^length * (1 - v^(b - term)) - 1) / ((v^length - 1) * (1 - v^-term))
    formula: IFS(a <= 0, 1, change_time >= length, 0, ABS(growth) < 0.00001, level, TRUE, growing)
    label: Portion earned
    format: "0.000"
    source: Bill, CAS Forum, Fall 1989
    example:
      model: |
        dimensions:
          growth: [0, 0.2, 0.4, 0.6]
        formulas:
          result: PORTION_EARNED(0.25, 1, 1, growth)
      gives: [0.281, 0.307, 0.330, 0.351]
      source: Bill, CAS Forum, Fall 1989

  AVERAGE_RATE_LEVEL(rate_change[date], start, end, term = 1, growth = 0 over date):
    about: >
      The mean rate level of the premium earned in a period, where the level before the first change is 1. The labels of
      the dimension are the dates from which the changes apply to policies written.
    parameters:
      rate_change: Each change, as a fraction.
      start: The first day of the period.
      end: The day after its last.
      term: The policies' term in years.
      growth: The yearly rate at which the exposure written grows.
    steps:
      level: CUMPRODUCT(1 + rate_change over date)
      start_time: TIME_IN_YEARS(start)
      portion: PORTION_EARNED(TIME_IN_YEARS(date) - start_time, TIME_IN_YEARS(end) - start_time, term, growth)
    formula: 1 + SUM(portion * (level - PREV(level over date else 1)) over date)
    label: Average rate level
    format: "0.000"
    source: Bill, CAS Forum, Fall 1989
    example:
      model: |
        tables:
          rate_changes:
            by: [effective_date]
            columns: [rate_change]
            rows: |
              effective_date, rate_change
              2022-07-01,     5%
              2023-04-01,     10%
        formulas:
          result: AVERAGE_RATE_LEVEL(rate_change, DATE(2022, 1, 1), DATE(2023, 1, 1) over effective_date)
      gives: [1.006250]
      source: chainladder 0.10.1, as 1.155 over its on-level factor

  ON_LEVEL_FACTOR(rate_change[date], start, end, term = 1, growth = 0 over date):
    about: The factor that restates a period's earned premium at the rates after the last change.
    parameters:
      rate_change: Each change, as a fraction, by the date from which it applies.
      start: The first day of the period.
      end: The day after its last.
      term: The policies' term in years.
      growth: The yearly rate at which the exposure written grows.
    formula: PRODUCT(1 + rate_change over date) / AVERAGE_RATE_LEVEL(rate_change, start, end, term, growth over date)
    label: On-level factor
    format: "0.000"
    source: Bill, CAS Forum, Fall 1989
    example:
      model: |
        dimensions:
          year: [2022, 2023, 2024]
        tables:
          rate_changes:
            by: [effective_date]
            columns: [rate_change]
            rows: |
              effective_date, rate_change
              2022-07-01,     5%
              2023-04-01,     10%
        formulas:
          result: ON_LEVEL_FACTOR(rate_change, DATE(year, 1, 1), DATE(year + 1, 1, 1) over effective_date)
      gives: [1.147826, 1.076139, 1.002849]
      source: chainladder 0.10.1

  # Limits, layers and deductibles

  LAYER_LOSS(loss, attachment, limit):
    about: The part of a loss that falls in a layer.
    parameters:
      loss: The loss from the ground up.
      attachment: The deductible or retention.
      limit: The most that the layer pays.
    formula: MIN(MAX(loss - attachment, 0), limit)
    label: Loss in the layer
    format: "#,##0"
    example:
      model: |
        tables:
          claim:
            columns: [loss]
            rows: |
              loss
              400
              1500
              8000
              30000
        formulas:
          result: LAYER_LOSS(loss, 1000, 9000)
      gives: [0, 500, 7000, 9000]
      source: numpy 2.4.6

  LIMITED_SEVERITY(loss[claim], limit, weight[claim] = 1 over claim):
    about: The mean loss when each is capped at a limit.
    parameters:
      loss: Losses from the ground up, none of them cut by a lower limit.
      limit: The cap.
      weight: The number or probability of each.
    formula: SUM(weight * MIN(loss, limit) over claim) / SUM(weight over claim)
    label: Limited average severity
    format: "#,##0"
    example:
      model: |
        tables:
          claim:
            columns: [loss]
            rows: |
              loss
              400
              1500
              8000
              30000
        formulas:
          result: LIMITED_SEVERITY(loss, 10000 over claim)
      gives: [4975.00]
      source: numpy 2.4.6

  INCREASED_LIMIT_FACTOR(loss[claim], limit, basic_limit, weight[claim] = 1 over claim):
    about: The expected losses at a limit, over those at the basic limit.
    parameters:
      loss: Losses from the ground up, none of them cut by a lower limit.
      limit: The increased limit.
      basic_limit: The limit that the base rate is for.
      weight: The number or probability of each.
    formula: LIMITED_SEVERITY(loss, limit, weight over claim) / LIMITED_SEVERITY(loss, basic_limit, weight over claim)
    label: Increased limit factor
    format: "0.000"
    example:
      model: |
        tables:
          claim:
            columns: [loss]
            rows: |
              loss
              400
              1500
              8000
              30000
        formulas:
          result: INCREASED_LIMIT_FACTOR(loss, 25000, 10000 over claim)
      gives: [1.753769]
      source: numpy 2.4.6

  LAYER_FACTOR(limit_factor[limit], attachment, width over limit):
    about: >
      A layer's expected losses, as a multiple of those at the basic limit, on straight lines between the limits of a
      table.
    parameters:
      limit_factor: The increased limit factor for each limit, which are the labels of the dimension.
      attachment: Where the layer starts; 0 for a primary policy.
      width: The most that the layer pays.
    formula: >
      INTERPOLATE(limit_factor, limit, attachment + width over limit) - IF(attachment = 0, 0, INTERPOLATE(limit_factor,
      limit, attachment over limit))
    label: Layer factor
    format: "0.000"
    example:
      model: |
        tables:
          limits:
            by: [limit]
            columns: [limit_factor]
            rows: |
              limit, limit_factor
              100,   1.00
              500,   1.60
              1000,  1.85
        formulas:
          result: LAYER_FACTOR(limit_factor, 250, 750 over limit)
      gives: [0.6250]
      source: numpy 2.4.6

  LOSS_ELIMINATION_RATIO(loss[claim], deductible, weight[claim] = 1 over claim):
    about: The share of all losses that a deductible takes away.
    parameters:
      loss: Losses from the ground up.
      deductible: What the insured bears of each.
      weight: The number or probability of each.
    formula: SUM(weight * MIN(loss, deductible) over claim) / SUM(weight * loss over claim)
    label: Loss elimination ratio
    format: "0.0%"
    example:
      model: |
        tables:
          claim:
            columns: [loss]
            rows: |
              loss
              400
              1500
              8000
              30000
        formulas:
          result: LOSS_ELIMINATION_RATIO(loss, 1000 over claim)
      gives: [0.085213]
      source: numpy 2.4.6

  DEDUCTIBLE_RELATIVITY(loss[claim], deductible, base_deductible = 0, weight[claim] = 1 over claim):
    about: The expected losses above a deductible, over those above the base deductible.
    parameters:
      loss: Losses from the ground up.
      deductible: The deductible to be priced.
      base_deductible: The deductible that the base rate is for.
      weight: The number or probability of each.
    formula: >
      SUM(weight * MAX(loss - deductible, 0) over claim) / SUM(weight * MAX(loss - base_deductible, 0) over claim)
    label: Deductible relativity
    format: "0.000"
    example:
      model: |
        tables:
          claim:
            columns: [loss]
            rows: |
              loss
              400
              1500
              8000
              30000
        formulas:
          result: DEDUCTIBLE_RELATIVITY(loss, 1000, 500 over claim)
      gives: [0.960526]
      source: numpy 2.4.6
