title: Mack's standard error of the chain ladder reserve
practice: reserving
source: Mack, ASTIN Bulletin, 1993
about: >
  The volume-weighted chain ladder with no tail, the standard error of each reserve and of their total, and a percentile
  of the total on a lognormal distribution. The last sigma is extrapolated as Mack proposes. The triangle is that of
  Taylor and Ashe (1983).

include: [parts/triangle.yaml, parts/reserve.yaml]

inputs:
  confidence_level: {default: 75%, min: 0.0001, max: 0.9999, format: "0.0%"}

tables:
  triangle:
    by: [origin, age]
    across: age
    columns:
      cumulative_loss:
        label: Cumulative losses
        format: "#,##0"
        optional: true
        source: Taylor and Ashe, 1983
    rows: |
      origin,      12,      24,      36,      48,      60,      72,      84,      96,     108,     120
      2001,    357848, 1124788, 1735330, 2218270, 2745596, 3319994, 3466336, 3606286, 3833515, 3901463
      2002,    352118, 1236139, 2170033, 3353322, 3799067, 4120063, 4647867, 4914039, 5339085,
      2003,    290507, 1292306, 2218525, 3235179, 3985995, 4132918, 4628910, 4909315,        ,
      2004,    310608, 1418858, 2195047, 3757447, 4029929, 4381982, 4588268,        ,        ,
      2005,    443160, 1136350, 2128333, 2897821, 3402672, 3873311,        ,        ,        ,
      2006,    396132, 1333217, 2180715, 2985752, 3691712,        ,        ,        ,        ,
      2007,    440832, 1288463, 2419861, 3483130,        ,        ,        ,        ,        ,
      2008,    359480, 1421128, 2864498,        ,        ,        ,        ,        ,        ,
      2009,    376686, 1363294,        ,        ,        ,        ,        ,        ,        ,
      2010,    344014,        ,        ,        ,        ,        ,        ,        ,        ,

formulas:
  development_factor: VOLUME_FACTOR(cumulative_loss over origin, age)
  cumulative_factor:
    formula: FACTOR_TO_ULTIMATE(development_factor, 1, last_age over age)
    label: Factor to ultimate
  sigma: MACK_SIGMA(cumulative_loss, development_factor over origin, age)
  factor_standard_error: MACK_FACTOR_ERROR(cumulative_loss, sigma over origin, age)
  pending_loss:
    formula: PENDING_LOSS(cumulative_loss, development_factor over age)
    label: Losses still to develop from each age
    format: "#,##0"

  process_error:
    formula: MACK_PROCESS_ERROR(pending_loss, sigma, cumulative_factor over age)
    format: "#,##0"
  parameter_error:
    formula: MACK_PARAMETER_ERROR(pending_loss, factor_standard_error, cumulative_factor over age)
    format: "#,##0"
  standard_error:
    formula: SQRT(process_error^2 + parameter_error^2)
    format: "#,##0"

  total_pending_loss:
    formula: SUM(pending_loss over origin where KNOWN(latest_loss))
    format: "#,##0"
  total_process_error:
    formula: SQRT(SUM(process_error^2 over origin where KNOWN(latest_loss)))
    format: "#,##0"
  total_parameter_error:
    formula: MACK_PARAMETER_ERROR(total_pending_loss, factor_standard_error, cumulative_factor over age)
    note: The origins share their factors, so their errors are correlated
    format: "#,##0"
  total_standard_error:
    formula: SQRT(total_process_error^2 + total_parameter_error^2)
    format: "#,##0"

  log_variance:
    formula: >
      IF(total_reserve > 0, LN(1 + (total_standard_error / total_reserve)^2),
      FAIL("a lognormal distribution needs a reserve above 0"))
    label: Variance of the logarithm
    format: "0.00000"
  total_reserve_percentile:
    formula: >
      IF(total_standard_error = 0, total_reserve,
      total_reserve * EXP(NORM.S.INV(confidence_level) * SQRT(log_variance) - log_variance / 2))
    label: Total reserve at the confidence level
    format: "#,##0"

exhibits:
  Summary:
    title: Reserves and their standard errors
    blocks:
      - down: origin
        show:
          - {value: latest_loss, total: SUM}
          - latest_factor
          - {value: ultimate, total: SUM}
          - {value: reserve, total: total_reserve}
          - {value: process_error, total: total_process_error}
          - {value: parameter_error, total: total_parameter_error}
          - {value: standard_error, total: total_standard_error}
      - show: [confidence_level, total_reserve_percentile]
      - chart: bar
        title: Reserves and standard errors
        x: origin
        show: [reserve, standard_error]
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
        show: [development_factor, cumulative_factor, sigma, factor_standard_error]
