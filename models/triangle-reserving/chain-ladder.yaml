title: Chain ladder
practice: reserving
source: The chain ladder, with a tail curve; figures as computed by chainladder 0.10.1
about: >
  Projects each origin's losses to ultimate with factors selected from four averages of the link ratios, and a tail from
  an exponential curve fitted to the selected factors. To exclude a link ratio, override it with a blank. The triangle is
  from the Reinsurance Association of America's 1991 loss development study; the selections are made up.

include: [parts/triangle.yaml, parts/reserve.yaml]

inputs:
  latest_n: {default: 5, min: 1, label: Origins in the latest average}
  tail_fit_first_age: {value: 24, default: 0, label: First age in the tail fit}
  tail_periods: {value: 40, min: 0, max: 1000, label: Periods in the tail, note: 0 gives no tail}

tables:
  triangle:
    by: [origin, age]
    across: age
    columns:
      cumulative_loss:
        label: Cumulative losses
        format: "#,##0"
        optional: true
        source: Reinsurance Association of America, 1991
    rows: |
      origin,    12,    24,    36,    48,    60,    72,    84,    96,   108,   120
      1981,    5012,  8269, 10907, 11805, 13539, 16181, 18009, 18608, 18662, 18834
      1982,     106,  4285,  5396, 10666, 13782, 15599, 15496, 16169, 16704,
      1983,    3410,  8992, 13873, 16141, 18735, 22214, 22863, 23466,      ,
      1984,    5655, 11555, 15766, 21266, 23425, 26083, 27067,      ,      ,
      1985,    1092,  9565, 15836, 22169, 25955, 26180,      ,      ,      ,
      1986,    1513,  6445, 11702, 12935, 15852,      ,      ,      ,      ,
      1987,     557,  4020, 10946, 12314,      ,      ,      ,      ,      ,
      1988,    1351,  6947, 13112,      ,      ,      ,      ,      ,      ,
      1989,    3133,  5395,      ,      ,      ,      ,      ,      ,      ,
      1990,    2063,      ,      ,      ,      ,      ,      ,      ,      ,
  selections:
    by: [age]
    columns:
      selected_average:
        label: Average selected
        note: One of volume, simple, latest_volume and ex_high_low
        default: volume
        optional: true
      override_factor: {label: Factor set by judgement, format: "0.000", min: 0, optional: true}
    rows: |
      age, selected_average, override_factor
      12,  volume,
      24,  latest_volume,
      36,  ex_high_low,
      48,  ex_high_low,
      60,  simple,
      72,  volume,
      84,  volume,           1.03
      96,  volume,
      108, volume,

formulas:
  next_loss:
    formula: IF(cumulative_loss = 0, NEXT(cumulative_loss over age), cumulative_loss * link_ratio)
    label: Losses at the next age
    note: They follow any override of a link ratio
    format: "#,##0"
  volume_factor:
    formula: VOLUME_FACTOR(cumulative_loss, later := next_loss over origin, age)
    label: Volume-weighted
  simple_factor:
    formula: AVERAGE(link_ratio over origin)
    label: Simple average
    format: "0.000"
  latest_volume_factor:
    formula: LATEST_VOLUME_FACTOR(cumulative_loss, latest_n, later := next_loss over origin, age)
    label: Volume-weighted, latest origins
  ex_high_low_factor:
    formula: AVERAGE_EX_HIGH_LOW(link_ratio over origin)
    label: Without high and low
    format: "0.000"
  chosen_average:
    formula: >
      SWITCH(selected_average, "volume", volume_factor, "simple", simple_factor, "latest_volume", latest_volume_factor,
      "ex_high_low", ex_high_low_factor, FAIL("the average is none of volume, simple, latest_volume and ex_high_low"))
    label: Value of that average
    format: "0.000"
  selected_factor:
    formula: IF(age < last_age, IFBLANK(override_factor, chosen_average))
    format: "0.000"

  factor_number:
    formula: IF(KNOWN(selected_factor), 1 + POSITION(age) - MIN(POSITION(age) over age where KNOWN(selected_factor)))
    format: "0"
  log_development:
    formula: IF(AND(age >= tail_fit_first_age, selected_factor > 1), LN(selected_factor - 1))
    label: Logarithm of the factor less 1
    format: "0.000"
  can_fit_tail:
    formula: COUNT(log_development over age) >= 2
    label: There are points to fit
    format: '"Yes";"Yes";"No"'
  tail_slope:
    formula: IF(can_fit_tail, SLOPE(log_development, factor_number over age))
    format: "0.0000"
  tail_intercept:
    formula: IF(can_fit_tail, INTERCEPT(log_development, factor_number over age))
    format: "0.0000"
  tail_factor:
    formula: >
      IFS(tail_periods = 0, 1,
      can_fit_tail, CURVE_TAIL(tail_intercept, tail_slope, MAX(factor_number over age), tail_periods),
      TRUE, FAIL("a tail curve needs two factors above 1; for no tail, set tail_periods to 0"))
    format: "0.000"
  inverse_power_tail_factor:
    formula: >
      IF(can_fit_tail, FITTED_TAIL(selected_factor, tail_periods, "inverse_power" over age where age >= tail_fit_first_age))
    label: Inverse power tail, for comparison
    format: "0.000"

  cumulative_factor:
    formula: FACTOR_TO_ULTIMATE(selected_factor, tail_factor, last_age over age)
    label: Factor to ultimate
  projected_loss:
    formula: COMPLETE_TRIANGLE(cumulative_loss, selected_factor over age)
    label: Projected losses, before the tail
    format: "#,##0"

checks:
  the tail curve falls: IF(tail_periods = 0, TRUE, tail_slope < 0)
  no factor is set from the last age on, where it would be ignored:
    formula: IF(KNOWN(override_factor), age < last_age, TRUE)
    warn: true

exhibits:
  Summary:
    title: Ultimate losses and reserves
    blocks:
      - down: origin
        show: [latest_age, latest_loss, latest_factor, ultimate, reserve]
        total: [latest_loss, ultimate, reserve]
      - chart: bar
        title: Ultimate losses
        x: origin
        show: [latest_loss, reserve]
        stacked: true
  Development:
    title: Losses and development factors
    blocks:
      - down: origin
        across: age
        show: [cumulative_loss]
      - down: origin
        across: age
        show: [link_ratio]
        heat: columns
      - as: rows
        across: age
        continue: true
        show:
          - heading: Averages
            show: [volume_factor, simple_factor, latest_volume_factor, ex_high_low_factor]
          - heading: Selection
            show:
              - selected_average
              - chosen_average
              - override_factor
              - {value: selected_factor, emphasis: true}
              - cumulative_factor
  Projection:
    title: Tail and projected losses
    blocks:
      - title: Tail curve
        as: rows
        across: age
        show: [selected_factor, factor_number, log_development]
      - show: [tail_fit_first_age, can_fit_tail, tail_intercept, tail_slope, tail_periods, tail_factor, inverse_power_tail_factor]
      - down: origin
        across: age
        show: [projected_loss]
