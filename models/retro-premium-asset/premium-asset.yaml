title: The premium asset on retrospectively rated policies
practice: reserving
source: Michael T. S. Teng and Miriam E. Perkins, "Estimating the Premium Asset on Retrospectively Rated Policies", PCAS LXXXIII, 1996
about: >
  The premium that a retro book will still bill: the losses to come since each quarter's last adjustment, times the premium that the
  remaining adjustments add for a unit of loss (the cumulative PDLD ratio). Amounts are in thousands. Leaving the five oldest quarters
  out of the averages is inferred from the paper's link ratios.

dimensions:
  quarter: {label: Policy quarter}
  age: {label: Age in months}
  period: {label: Policy period}

inputs:
  quarters_averaged: {value: 16, min: 1}
  tail_factor: {default: 1, min: 0.5, max: 10, format: "0.000"}

tables:
  losses:
    by: [quarter, age]
    columns:
      reported_loss: {format: "#,##0", optional: true, source: "Teng and Perkins, Exhibit 7"}
    file: premium-asset/losses.csv
  quarters:
    by: [quarter]
    columns:
      quarter_period: {label: Policy period, optional: true}
      percent_earned: {format: "0.0%", min: 0, max: 1}
      in_average: {label: Used in the averages, min: 0, max: 1}
    file: premium-asset/quarters.csv
  adjustments:
    by: [adjustment]
    columns:
      loss_age: {label: Age of the losses, min: 0, optional: adjustment = MAX(adjustment)}
      premium_age: {label: Age by which premium is booked, min: 0, optional: adjustment = MAX(adjustment)}
      selected_pdld: {label: Selected PDLD ratio, format: "0.000", min: 0, max: 10}
    rows: |
      adjustment, loss_age, premium_age, selected_pdld
      1,          18,       27,          1.75
      2,          30,       39,          0.7
      3,          42,       51,          0.55
      4,          54,       63,          0.45
      5,          66,       75,          0.4
      6,          78,       87,          0.35
      7,          ,         ,            0
  periods:
    by: [period]
    columns:
      prior_adjustment_premium: {label: Premium at the last adjustment, format: "#,##0"}
      current_booked_premium: {label: Premium booked, format: "#,##0"}
    rows: |
      period,    prior_adjustment_premium, current_booked_premium
      py1987,    494927,                   494927
      py1988,    467388,                   467796
      py1989,    460660,                   460716
      py1990,    453525,                   452520
      py1991,    336654,                   337966
      py1992,    328778,                   330216
      py1993_94, 0,                        425590

formulas:
  link_ratio:
    formula: IF(age = MAX(age), tail_factor, LATEST_VOLUME_FACTOR(reported_loss, quarters_averaged over quarter, age where in_average = 1))
    format: "0.000"
  development_factor:
    formula: CUMPRODUCT(link_ratio over age descending)
    label: Factor to ultimate
    format: "0.000"
  percent_emerged: {formula: 1 / development_factor, label: Losses emerged, format: "0.0%"}

  emergence_share:
    formula: INCREMENTAL(IF(adjustment = MAX(adjustment), 1, percent_emerged[age = loss_age]) over adjustment)
    label: Losses emerging
    format: "0.0%"
  weighted_pdld: {formula: selected_pdld * emergence_share, label: Weighted ratio, format: "0.000"}
  remaining_weighted_pdld:
    formula: CUMSUM(weighted_pdld over adjustment descending)
    label: Weighted ratios from here on
    format: "0.000"
  remaining_share:
    formula: CUMSUM(emergence_share over adjustment descending)
    label: Losses from here on
    format: "0.0%"
  cpdld:
    formula: IF(remaining_share = 0, selected_pdld, ROUND(remaining_weighted_pdld / remaining_share, 3))
    label: Cumulative PDLD ratio
    format: "0.000"

  latest_age: LATEST_AGE(reported_loss over age)
  latest_loss: {formula: LATEST(reported_loss over age), label: Latest losses, format: "#,##0"}
  latest_factor: {formula: "development_factor[age = latest_age]", label: Factor to ultimate}
  ultimate_loss: {formula: latest_loss * latest_factor * percent_earned, label: Ultimate losses, format: "#,##0"}
  adjustments_done: COUNT(adjustment where premium_age <= latest_age)
  prior_adjustment_loss:
    formula: IF(adjustments_done = 0, 0, reported_loss[age = loss_age[adjustment = adjustments_done]])
    label: Losses at the last adjustment
    format: "#,##0"
  future_loss: {formula: ultimate_loss - prior_adjustment_loss, label: Losses to come, format: "#,##0"}

  is_valued: KNOWN(quarter_period)
  period_future_loss:
    formula: SUM(future_loss over quarter where is_valued by period = quarter_period)
    label: Losses to come
    format: "#,##0"
  future_premium:
    formula: SUM(future_loss * cpdld[adjustment = adjustments_done + 1] over quarter where is_valued by period = quarter_period)
    label: Premium to come
    format: "#,##0"
  ultimate_premium: {formula: future_premium + prior_adjustment_premium, format: "#,##0"}
  premium_asset: {formula: ultimate_premium - current_booked_premium, format: "#,##0"}
  total_ultimate_premium: {formula: SUM(ultimate_premium over period), format: "#,##0"}
  total_premium_asset: {formula: SUM(premium_asset over period), format: "#,##0"}

checks:
  the adjustments run 1, 2, 3 and so on: adjustment = POSITION(adjustment)
  each quarter runs without gaps to its latest age: KNOWN(reported_loss) = (age <= latest_age)

exhibits:
  Exhibit 1:
    title: The premium asset
    subtitle: In thousands
    blocks:
      - down: period
        show:
          - period_future_loss
          - {value: "IF(period_future_loss <> 0, future_premium / period_future_loss)", label: Cumulative PDLD ratio, format: "0.000"}
          - future_premium
          - prior_adjustment_premium
          - {value: ultimate_premium, total: total_ultimate_premium}
          - {value: current_booked_premium, total: SUM}
          - {value: premium_asset, total: total_premium_asset}
  Exhibit 2:
    title: Losses still to come
    subtitle: In thousands
    blocks:
      - down: [quarter_period, quarter]
        where: is_valued
        show: [latest_loss, latest_factor, percent_earned, ultimate_loss, prior_adjustment_loss, future_loss]
        total: [ultimate_loss, prior_adjustment_loss, future_loss]
  Exhibit 3:
    title: Cumulative PDLD ratios
    blocks:
      - down: adjustment
        show: [selected_pdld, emergence_share, weighted_pdld, remaining_weighted_pdld, remaining_share, cpdld]
  Exhibit 7:
    title: Reported losses and their development
    subtitle: In thousands
    blocks:
      - down: quarter
        across: age
        show: [reported_loss]
      - {as: rows, across: age, continue: true, show: [link_ratio, development_factor, percent_emerged]}
