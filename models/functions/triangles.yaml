title: Triangles
about: >
  Loss development. A triangle runs along an origin and an age, and is blank where nothing has been observed; zero is an
  observation. A factor is labelled by the age that it starts from. Any further dimension, such as a line, passes through.

functions:
  # Shapes of a triangle

  CUMULATIVE(incremental[age] over age):
    about: The losses so far at each age. It is blank from the first blank increment.
    parameters:
      incremental: The losses of each age.
    formula: CUMSUM(incremental over age)
    label: Cumulative losses
    example:
      model: |
        tables:
          development:
            by: [age]
            columns: [paid]
            rows: |
              age, paid
              12,  100
              24,  80
              36,  20
        formulas:
          result: CUMULATIVE(paid over age)
      gives: [100, 180, 200]
      source: chainladder 0.10.1

  INCREMENTAL(cumulative[age] over age):
    about: The losses of each age. After a gap it is blank, since the amount before is not known.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
    formula: cumulative - PREV(cumulative over age else 0)
    label: Incremental losses
    example:
      model: |
        tables:
          development:
            by: [age]
            columns: [paid]
            rows: |
              age, paid
              12,  100
              24,  180
              36,  200
        formulas:
          result: INCREMENTAL(paid over age)
      gives: [100, 80, 20]
      source: chainladder 0.10.1

  LATEST(cumulative[age] over age):
    about: >
      The latest diagonal: each origin's last observation.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
    formula: LAST(cumulative over age)
    label: Latest losses
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: LATEST(paid over age)
      gives: [205, 230, 170, 130]
      source: chainladder 0.10.1

  LATEST_AGE(cumulative[age] over age):
    about: The age of each origin's last observation.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
    formula: LAST(age over age where KNOWN(cumulative))
    label: Latest age
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: LATEST_AGE(paid over age)
      gives: [48, 36, 24, 12]
      source: chainladder 0.10.1

  AGE_IN_MONTHS(origin, date):
    about: >
      An origin's age at the end of the month in which a date falls. An accident year is 12 months old in its December.
    parameters:
      origin: A year, a quarter or a month.
      date: The date of valuation or of a payment.
    steps:
      start: PERIOD.START(origin)
    formula: 12 * (YEAR(date) - YEAR(start)) + MONTH(date) - MONTH(start) + 1
    label: Age in months
    format: "0"
    example:
      model: |
        formulas:
          result: AGE_IN_MONTHS(2023, DATE(2024, 6, 30))
      gives: [18]
      source: chainladder 0.10.1

  TRIANGLE(amount[row], origin_date[row], date[row], valuation_date, include[row] = TRUE over row, origin, age):
    about: >
      An incremental triangle from a listing. The origins are years, quarters or months, and the ages are months in even
      steps, one of which ends at the valuation date. A past cell with no row is 0 and a future cell is blank. Rows
      after the valuation date, or from before the first origin, are left out.
    parameters:
      amount: Each row's payment, or change in the incurred amount.
      origin_date: The date of the accident, or whatever else sets the origin.
      date: The date of the transaction.
      valuation_date: The last day that counts.
      include: The rows to use; `where` and `by` set it.
    steps:
      grain: MAX(PERIOD.MONTHS(origin) over origin)
      first_day: MIN(PERIOD.START(origin) over origin)
      first_age: MIN(age)
      step: IFBLANK(MIN(NEXT(age over age) - age over age), grain)
      row_origin: PERIOD(origin_date, grain)
      row_months: >
        IF(date >= origin_date, AGE_IN_MONTHS(row_origin, date), FAIL("a transaction is dated before its accident"))
      row_age: first_age - step * INT(MIN(first_age - row_months, 0) / step)
      counts: AND(INT(date) <= valuation_date, origin_date >= first_day)
      total: SUM(amount over row where IF(counts, include, FALSE) by origin = row_origin, age = row_age)
      age_now: AGE_IN_MONTHS(origin, valuation_date)
    formula: >
      IFS(age <= age_now, total, age - step >= age_now, BLANK(), TRUE, FAIL("the valuation date is not at the end of an
      age"))
    label: Incremental losses
    example:
      model: |
        dimensions:
          origin: [2023, 2024]
          age: [12, 24]
        tables:
          payment:
            columns: [accident_date, payment_date, amount]
            rows: |
              accident_date, payment_date, amount
              2023-03-10,    2023-05-02,   40
              2023-08-01,    2024-02-15,   60
              2024-02-20,    2024-06-30,   60
              2023-11-01,    2024-11-15,   7
        formulas:
          result: TRIANGLE(amount, accident_date, payment_date, DATE(2024, 12, 31) over payment, origin, age)
      gives: [40, 67, 60, _]
      source: chainladder 0.10.1

  CHANGE_GRAIN(cumulative[origin, age] over origin, age, new_origin, new_age):
    about: >
      A cumulative triangle on longer origins or longer steps of age, such as years from quarters. Ages are months. A
      cell is blank unless every origin in it has been observed at its date.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
    steps:
      delay: AGE_IN_MONTHS(new_origin, PERIOD.START(origin)) - 1
      counts: AND(delay >= 0, delay < PERIOD.MONTHS(new_origin), delay < new_age, OR(KNOWN(cumulative) over age))
      part: cumulative[age = new_age - delay else BLANK()]
    formula: >
      IF(AND(OR(counts over origin), AND(KNOWN(part) over origin where counts)), SUM(part over origin where counts))
    label: Cumulative losses
    example:
      model: |
        dimensions:
          year: [2024]
          months: [3, 6, 9, 12]
        tables:
          triangle:
            by: [quarter, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              quarter, 3,  6,  9,  12
              2024Q1,  10, 18, 22, 24
              2024Q2,  12, 20, 25,
              2024Q3,  9,  17,   ,
              2024Q4,  13,   ,   ,
        formulas:
          result: CHANGE_GRAIN(paid over quarter, age, year, months)
      gives: [10, 30, 51, 79]
      source: chainladder 0.10.1

  # Development factors

  LINK_RATIO(cumulative[age] over age):
    about: The losses at the next age over those at this one. It is blank where the losses are 0.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
    formula: IF(cumulative <> 0, NEXT(cumulative over age) / cumulative)
    label: Link ratio
    format: "0.000"
    example:
      model: |
        tables:
          development:
            by: [age]
            columns: [paid]
            rows: |
              age, paid
              12,  100
              24,  180
              36,  200
        formulas:
          result: LINK_RATIO(paid over age)
      gives: [1.800000, 1.111111, _]
      source: chainladder 0.10.1

  VOLUME_FACTOR(cumulative[origin, age], include[origin, age] = TRUE, later[origin, age] = NEXT(cumulative over age) over origin, age):
    about: >
      The volume-weighted factor, from the origins observed at both an age and the next. Development from 0 counts.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      include: The ratios to use; `where` sets it.
      later: The losses at the next age, if they are to be adjusted.
    steps:
      pair: AND(KNOWN(cumulative, later), include)
      base: SUM(cumulative over origin where pair)
    formula: >
      IF(OR(pair over origin), IF(base <> 0, SUM(later over origin where pair) / base, FAIL("the losses at this age sum
      to 0, so they give no factor")))
    label: Volume-weighted factor
    format: "0.000"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: VOLUME_FACTOR(paid over origin, age)
      gives: [1.774194, 1.131579, 1.025000, _]
      source: chainladder 0.10.1

  LATEST_VOLUME_FACTOR(cumulative[origin, age], count, include[origin, age] = TRUE, later[origin, age] = NEXT(cumulative over age) over origin, age):
    about: The volume-weighted factor of the most recent origins that are not excluded, or of all if they are fewer.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      count: How many origins.
      include: The ratios to use; `where` sets it.
      later: The losses at the next age, if they are to be adjusted.
    steps:
      recency: POSITION(over origin descending where AND(KNOWN(cumulative, later), include))
    formula: VOLUME_FACTOR(cumulative, later := later over origin, age where recency <= count)
    label: Volume-weighted factor, latest origins
    format: "0.000"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: LATEST_VOLUME_FACTOR(paid, 2 over origin, age)
      gives: [1.761905, 1.131579, 1.025000, _]
      source: chainladder 0.10.1

  SIMPLE_FACTOR(cumulative[origin, age], include[origin, age] = TRUE over origin, age):
    about: The mean link ratio. Development from 0 has no ratio, and is left out.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      include: The ratios to use; `where` sets it.
    formula: AVERAGE(LINK_RATIO(cumulative over age) over origin where include)
    label: Simple average factor
    format: "0.000"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: SIMPLE_FACTOR(paid over origin, age)
      gives: [1.785185, 1.130556, 1.025000, _]
      source: chainladder 0.10.1

  AVERAGE_OF_LATEST(value[origin], count, include[origin] = TRUE over origin):
    about: The mean of the last values that are neither blank nor excluded, or of all if they are fewer.
    parameters:
      value: Link ratios, or any other values.
      count: How many values.
      include: The ratios to use; `where` sets it.
    steps:
      recency: POSITION(over origin descending where AND(KNOWN(value), include))
    formula: AVERAGE(value over origin where recency <= count)
    label: Average of the latest
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: AVERAGE_OF_LATEST(LINK_RATIO(paid over age), 2 over origin)
      gives: [1.777778, 1.130556, 1.025000, _]
      source: chainladder 0.10.1

  AVERAGE_EX_HIGH_LOW(value[origin], include[origin] = TRUE over origin):
    about: The mean without one highest and one lowest value; of fewer than three, the plain mean.
    parameters:
      value: Link ratios, or any other values.
      include: The ratios to use; `where` sets it.
    steps:
      used: IF(include, value)
      count: COUNT(used over origin)
      extremes: MAX(used over origin) + MIN(used over origin)
    formula: >
      IF(count < 3, AVERAGE(used over origin), (SUM(used over origin where KNOWN(used)) - extremes) / (count - 2))
    label: Average without high and low
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: AVERAGE_EX_HIGH_LOW(LINK_RATIO(paid over age) over origin)
      gives: [1.800000, 1.130556, 1.025000, _]
      source: chainladder 0.10.1

  FACTOR_TO_ULTIMATE(factor[age], tail = 1, last_age = MAX(age) over age):
    about: >
      The product of the factors from each age on, and of the tail. It is blank at and before an age that lacks a
      factor.
    parameters:
      factor: The factor from each age to the next.
      tail: The factor from the last age to ultimate.
      last_age: The age at which the tail starts, if a segment ends before the others.
    steps:
      to_ultimate: IF(age < last_age, factor * NEXT(to_ultimate over age), IF(age = last_age, tail))
    formula: to_ultimate
    label: Factor to ultimate
    format: "0.000"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          result: FACTOR_TO_ULTIMATE(factor over age)
      gives: [2.057831, 1.159868, 1.025000, 1.000000]
      source: chainladder 0.10.1

  INTERPOLATE_FACTOR(to_ultimate[age], at_age, between = "share" over age):
    about: The factor to ultimate at an age between those of the triangle.
    parameters:
      to_ultimate: The factor to ultimate at each age.
      at_age: The age wanted.
      between: '"share": the share developed is linear; "exponential": the factor less 1 decays evenly, so it must exceed 1.'
    formula: >
      SWITCH(between, "share", 1 / INTERPOLATE(1 / to_ultimate, age, at_age over age), "exponential", 1 +
      EXP(INTERPOLATE(LN(to_ultimate - 1), age, at_age over age)), FAIL("`between` is neither share nor exponential"))
    label: Factor to ultimate
    format: "0.000"
    example:
      model: |
        tables:
          development:
            by: [age]
            columns: [to_ultimate]
            rows: |
              age, to_ultimate
              12,  2.00
              24,  1.25
              36,  1.10
        formulas:
          result: INTERPOLATE_FACTOR(to_ultimate, 18 over age)
      gives: [1.538462]
      source: numpy 2.4.6

  COMPLETE_TRIANGLE(cumulative[age], factor[age] over age):
    about: The triangle with its future filled in by the factors. Gaps in its past stay blank.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      factor: The factor from each age to the next.
    steps:
      latest_age: LATEST_AGE(cumulative over age)
      projected: IF(age <= latest_age, cumulative, PREV(projected * factor over age))
    formula: projected
    label: Projected losses
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          result: COMPLETE_TRIANGLE(paid, factor over age)[origin = 2024]
      gives: [130.0000, 230.6452, 260.9932, 267.5180]
      source: chainladder 0.10.1

  # Tails

  CURVE_TAIL(intercept, slope, last, periods, curve = "exponential"):
    about: >
      The product of the factors that a fitted curve gives after the last observed one, where the factors are numbered k
      = 1, 2, ….
    parameters:
      intercept: The intercept of LN(factor - 1).
      slope: Its slope, on k for an exponential curve and on LN(k) for an inverse power.
      last: The number of the last observed factor.
      periods: How many further factors to take; 0 gives no tail.
      curve: '"exponential" or "inverse_power".'
    steps:
      is_power: >
        SWITCH(curve, "exponential", FALSE, "inverse_power", TRUE, FAIL("the curve is neither exponential nor
        inverse_power"))
    formula: PRODUCT(1 + EXP(intercept + slope * IF(is_power, LN(last + j), last + j)) over j in RANGE(1, periods))
    label: Tail factor
    format: "0.000"
    example:
      model: |
        formulas:
          result: CURVE_TAIL(1.441959, -1.716473, 3, 20)
      gives: [1.005380]
      source: chainladder 0.10.1

  FITTED_TAIL(factor[age], periods, curve = "exponential", include[age] = TRUE over age):
    about: A tail factor from a curve fitted by least squares to the factors that exceed 1.
    parameters:
      factor: The factor from each age to the next.
      periods: How many further factors to take.
      curve: '"exponential" or "inverse_power".'
      include: The ages to fit; `where` sets it.
    steps:
      # A missing factor keeps its number, unless all the factors are that far apart.
      place: IF(KNOWN(factor), POSITION(age))
      last_place: IFBLANK(place, PREV(last_place over age))
      k: 1 + (place - MIN(place over age)) / MIN(place - PREV(last_place over age) over age)
      x: IF(curve = "inverse_power", LN(k), k)
      y: IF(AND(factor > 1, include), LN(factor - 1))
    formula: >
      IF(COUNT(y over age) < 2, FAIL("a tail curve needs two factors above 1"), CURVE_TAIL(INTERCEPT(y, x over age),
      SLOPE(y, x over age), MAX(k over age), periods, curve))
    label: Tail factor
    format: "0.000"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          result: FITTED_TAIL(factor, 20, "inverse_power" over age)
      gives: [1.030182]
      source: chainladder 0.10.1

  # Expected losses

  EXPECTED_DEVELOPMENT(unreported, factor_then, factor_now):
    about: How much of the losses still to come at one valuation should have come by the next.
    parameters:
      unreported: The ultimate less the latest losses, at the earlier valuation.
      factor_then: The factor to ultimate at the earlier age.
      factor_now: The factor to ultimate at the later age, on the earlier pattern.
    formula: IF(factor_then = 1, 0, unreported * (factor_then / factor_now - 1) / (factor_then - 1))
    label: Expected development
    example:
      model: |
        formulas:
          result: EXPECTED_DEVELOPMENT(267.518039 - 130, 2.057831, 1.159868)
      gives: [100.645]
      source: chainladder 0.10.1, as its projection of 230.645 less the latest 130

  ACTUAL_LESS_EXPECTED(latest_now, latest_then, ultimate_then, factor_then, factor_now):
    about: >
      Actual against expected: how far the losses since the earlier valuation exceed those that it expected.
    parameters:
      latest_now: The losses now.
      latest_then: The losses at the earlier valuation.
      ultimate_then: The ultimate selected then.
      factor_then: The factor to ultimate at the earlier age.
      factor_now: The factor to ultimate at the later age, on the earlier pattern.
    formula: latest_now - latest_then - EXPECTED_DEVELOPMENT(ultimate_then - latest_then, factor_then, factor_now)
    label: Actual less expected
    example:
      model: |
        formulas:
          result: ACTUAL_LESS_EXPECTED(240, 130, 267.518039, 2.057831, 1.159868)
      gives: [9.355]
      source: chainladder 0.10.1, as 240 less its projection of 230.645

  BORNHUETTER_FERGUSON(latest, to_ultimate, prior):
    about: The latest losses, and the share of a prior ultimate that is still to come.
    parameters:
      latest: The latest losses.
      to_ultimate: The factor to ultimate at the latest age.
      prior: The ultimate losses expected beforehand.
    formula: latest + (1 - 1 / to_ultimate) * prior
    label: Bornhuetter-Ferguson ultimate
    source: Bornhuetter and Ferguson, 1972
    example:
      model: |
        formulas:
          result: BORNHUETTER_FERGUSON(130, 2.057831, 225)
      gives: [245.662]
      source: chainladder 0.10.1

  BENKTANDER(latest, to_ultimate, prior, iterations = 2):
    about: Bornhuetter-Ferguson applied to its own result. With more iterations it nears the chain ladder.
    parameters:
      latest: The latest losses.
      to_ultimate: The factor to ultimate at the latest age.
      prior: The ultimate losses expected beforehand.
      iterations: How often the formula is applied; 1 is Bornhuetter-Ferguson.
    steps:
      weight: (1 - 1 / to_ultimate)^iterations
    formula: weight * prior + (1 - weight) * latest * to_ultimate
    label: Benktander ultimate
    source: Benktander, 1976
    example:
      model: |
        formulas:
          result: BENKTANDER(130, 2.057831, 225)
      gives: [256.283]
      source: chainladder 0.10.1

  CAPE_COD_RATIO(latest[origin], to_ultimate[origin], premium[origin] over origin):
    about: >
      The expected loss ratio of the Cape Cod method: the losses so far, over the premium that they have used up.
    parameters:
      latest: The latest losses, trended to one level. An origin where they are blank is left out.
      to_ultimate: The factor to ultimate at the latest age.
      premium: The premium, or another exposure, at one level.
    formula: SUM(latest over origin where KNOWN(latest)) / SUM(premium / to_ultimate over origin where KNOWN(latest))
    label: Cape Cod loss ratio
    format: "0.0%"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          to_ultimate: FACTOR_TO_ULTIMATE(factor over age)
          latest: LATEST(paid over age)
          latest_factor: to_ultimate[age = LATEST_AGE(paid over age)]
          result: CAPE_COD_RATIO(latest, latest_factor, 300 over origin)
      gives: [0.737125]
      source: chainladder 0.10.1

  ORIGIN_YEARS(later, earlier):
    about: The years from one origin to another. Origins that are neither years, quarters nor months count as years.
    parameters:
      later: The later origin.
      earlier: The earlier origin.
    formula: IFERROR(PERIOD.DIFF(later, earlier) * PERIOD.MONTHS(later) / 12, later - earlier)
    label: Years
    example:
      model: |
        formulas:
          result: ORIGIN_YEARS(PERIOD(DATE(2024, 8, 1), 3), PERIOD(DATE(2023, 2, 1), 3))
      gives: [1.50]
      source: pandas 3.1.2, which counts six quarters from 2023Q1 to 2024Q3

  DECAYED_CAPE_COD_RATIO(latest[origin], to_ultimate[origin], premium[origin], decay over origin):
    about: A Cape Cod loss ratio for each origin, in which the others count for less the further away they are.
    parameters:
      latest: The latest losses, trended to one level.
      to_ultimate: The factor to ultimate at the latest age.
      premium: The premium, or another exposure, at one level.
      decay: The weight of an origin a year away; 1 is the plain Cape Cod method, and 0 the chain ladder.
    formula: >
      IF(KNOWN(latest), CAPE_COD_RATIO(latest[origin = other] * decay^ABS(ORIGIN_YEARS(origin, other)),
      to_ultimate[origin = other], premium[origin = other] * decay^ABS(ORIGIN_YEARS(origin, other)) over other in
      origin))
    label: Cape Cod loss ratio
    format: "0.0%"
    source: Gluck, CAS Forum, 1997
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          to_ultimate: FACTOR_TO_ULTIMATE(factor over age)
          latest: LATEST(paid over age)
          latest_factor: to_ultimate[age = LATEST_AGE(paid over age)]
          result: DECAYED_CAPE_COD_RATIO(latest, latest_factor, 300, 0.5 over origin)
      gives: [0.715666, 0.739579, 0.725740, 0.772784]
      source: chainladder 0.10.1

  # Mack's standard error

  MACK_SIGMA(cumulative[origin, age], factor[age] over origin, age):
    about: >
      The spread of the link ratios about their factor. An age with one ratio takes Mack's extrapolation from the two
      ages before. Development from 0 has no ratio, and is left out.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      factor: The volume-weighted factors.
    steps:
      ratio: LINK_RATIO(cumulative over age)
      ratios: COUNT(ratio over origin)
      deviation: >
        IF(cumulative >= 0, cumulative * (ratio - factor)^2, FAIL("Mack's model does not allow negative cumulative
        losses"))
      one_before: PREV(variance over age)
      two_before: PREV(one_before over age)
      extrapolated: IF(two_before = 0, 0, MIN(one_before^2 / two_before, two_before, one_before))
      variance: >
        IF(ratios > 1, SUM(deviation over origin where KNOWN(ratio)) / (ratios - 1), IF(KNOWN(factor),
        IFBLANK(extrapolated, FAIL("an age with one link ratio needs two ages before it"))))
    formula: SQRT(variance)
    label: Sigma
    format: "#,##0.00"
    source: Mack, ASTIN Bulletin, 1993
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          result: MACK_SIGMA(paid, factor over origin, age)
      gives: [1.148476, 0.378517, 0.124752, _]
      source: chainladder 0.10.1

  MACK_FACTOR_ERROR(cumulative[origin, age], sigma[age] over origin, age):
    about: The standard error of each volume-weighted factor.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      sigma: From `MACK_SIGMA`.
    formula: >
      IF(KNOWN(sigma), sigma / SQRT(SUM(cumulative over origin where KNOWN(cumulative, NEXT(cumulative over age)))))
    label: Standard error of the factor
    format: "0.0000"
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          result: MACK_FACTOR_ERROR(paid, MACK_SIGMA(paid, factor over origin, age) over origin, age)
      gives: [0.065229, 0.019417, 0.008821, _]
      source: chainladder 0.10.1

  PENDING_LOSS(cumulative[age], factor[age] over age):
    about: The projected losses at each age from which an origin has still to develop. It is 0 at the other ages.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      factor: The factor from each age to the next.
    formula: >
      IF(AND(age >= LATEST_AGE(cumulative over age), KNOWN(factor)), COMPLETE_TRIANGLE(cumulative, factor over age), 0)
    label: Losses still to develop
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          result: PENDING_LOSS(paid, factor over age)[origin = 2023]
      gives: [0.0000, 170.0000, 192.3684, 0.0000]
      source: chainladder 0.10.1

  MACK_PROCESS_ERROR(pending[age], sigma[age], to_ultimate[age] over age):
    about: The standard deviation of the ultimate losses, were the factors known.
    parameters:
      pending: From `PENDING_LOSS`; for a total, its sum over the origins.
      sigma: From `MACK_SIGMA`.
      to_ultimate: The factor to ultimate at each age.
    steps:
      variance: >
        IF(pending >= 0, pending * (sigma * NEXT(to_ultimate over age))^2, FAIL("Mack's model does not allow negative
        cumulative losses"))
    formula: SQRT(SUM(IF(pending = 0, 0, variance) over age))
    label: Process error
    source: Mack, ASTIN Bulletin, 1993
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          to_ultimate: FACTOR_TO_ULTIMATE(factor over age)
          sigma: MACK_SIGMA(paid, factor over origin, age)
          pending: PENDING_LOSS(paid, factor over age)
          result: MACK_PROCESS_ERROR(pending, sigma, to_ultimate over age)
      gives: [0.000000, 1.891961, 5.346367, 16.415161]
      source: chainladder 0.10.1

  MACK_PARAMETER_ERROR(pending[age], factor_error[age], to_ultimate[age] over age):
    about: The standard error of the ultimate losses that comes from estimating the factors.
    parameters:
      pending: From `PENDING_LOSS`; for a total, its sum over the origins.
      factor_error: From `MACK_FACTOR_ERROR`.
      to_ultimate: The factor to ultimate at each age.
    formula: SQRT(SUM(IF(pending = 0, 0, (pending * factor_error * NEXT(to_ultimate over age))^2) over age))
    label: Parameter error
    source: Mack, ASTIN Bulletin, 1993
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          factor: VOLUME_FACTOR(paid over origin, age)
          to_ultimate: FACTOR_TO_ULTIMATE(factor over age)
          sigma: MACK_SIGMA(paid, factor over origin, age)
          pending: PENDING_LOSS(paid, factor over age)
          factor_error: MACK_FACTOR_ERROR(paid, sigma over origin, age)
          result: MACK_PARAMETER_ERROR(pending, factor_error, to_ultimate over age)
      gives: [0.000000, 2.028902, 3.785191, 11.095448]
      source: chainladder 0.10.1

  MACK_STANDARD_ERROR(cumulative[origin, age], include[origin] = TRUE over origin, age):
    about: >
      Mack's standard error of the total chain ladder reserve, with no tail. For each origin's own, add `by other =
      origin` with a copy of the dimension.
    parameters:
      cumulative: Cumulative losses, blank where there are none.
      include: The origins whose reserves are summed; `where` and `by` set it. All of them give the factors.
    steps:
      last_age: MAX(LATEST_AGE(cumulative over age) over origin)
      factor: VOLUME_FACTOR(cumulative over origin, age)
      to_ultimate: FACTOR_TO_ULTIMATE(factor, 1, last_age over age)
      sigma: MACK_SIGMA(cumulative, factor over origin, age)
      factor_error: MACK_FACTOR_ERROR(cumulative, sigma over origin, age)
      pending: >
        SUM(PENDING_LOSS(cumulative, factor over age) over origin where AND(include, OR(KNOWN(cumulative) over age)))
    formula: >
      SQRT(MACK_PROCESS_ERROR(pending, sigma, to_ultimate over age)^2 + MACK_PARAMETER_ERROR(pending, factor_error,
      to_ultimate over age)^2)
    label: Standard error
    source: Mack, ASTIN Bulletin, 1993
    example:
      model: |
        tables:
          triangle:
            by: [origin, age]
            across: age
            columns: {paid: {optional: true}}
            rows: |
              origin, 12,  24,  36,  48
              2021,   100, 180, 200, 205
              2022,   120, 200, 230,
              2023,   90,  170,    ,
              2024,   130,    ,    ,
        formulas:
          result: MACK_STANDARD_ERROR(paid over origin, age)
      gives: [22.322178]
      source: chainladder 0.10.1
