# From `window_loss`, `window_alae`, `aged_loss`, `aged_alae` and `loss_liability`, all in thousands.
dimensions:
  accident_year: {label: Accident year}
  calendar_year: {label: Calendar year}
  lag: {label: Years back}

formulas:
  own_lag: calendar_year - accident_year
  in_window: AND(calendar_year > evaluation_year - window_years, calendar_year <= evaluation_year)
  liability_year:
    formula: evaluation_year - lag
    label: Accident year
    note: The oldest takes in all earlier years
    format: "0"
  unadjusted_ratio: {formula: window_alae / window_loss, format: "0.000"}
  aged_ratio: {formula: aged_alae / aged_loss, format: "0.000"}
  selected_ratio:
    formula: CUMMAX(ROUND(aged_ratio, 3) over lag)
    note: A ratio may not fall with age
    format: "0.000"
  alae_liability:
    formula: ROUND(loss_liability * selected_ratio, 0)
    label: ALAE liability
    format: "#,##0"
  total_loss_liability: {formula: SUM(loss_liability over lag), format: "#,##0"}
  total_alae_liability: {formula: SUM(alae_liability over lag), label: Total ALAE liability, format: "#,##0"}
  liability_ratio: {formula: total_alae_liability / total_loss_liability, format: "0.000"}

checks:
  the lags run 0, 1, 2 and so on: lag = POSITION(lag) - 1
  the payments cover the window: COUNT(calendar_year where in_window) = window_years
  the earlier accident years, taken together, are past every age:
    formula: IF(in_window, OR(calendar_year - MIN(accident_year) >= MAX(lag), IFBLANK(older_paid_loss, 0) = 0))
    warn: true

exhibits:
  Exhibit 4:
    title: Liabilities for allocated loss adjustment expense
    subtitle: In thousands
    blocks:
      - down: lag
        sort: -lag
        show:
          - liability_year
          - {value: loss_liability, total: total_loss_liability}
          - {value: selected_ratio, total: liability_ratio}
          - {value: alae_liability, total: total_alae_liability}
      - {chart: line, title: Ratio of ALAE to loss by age, x: age_months, show: [aged_ratio, selected_ratio]}
  Aged ratios:
    title: Payments made past each age
    subtitle: In thousands
    blocks:
      - show: [window_years, window_alae, window_loss, unadjusted_ratio]
      - down: lag
        show: [age_months, aged_alae, aged_loss, aged_ratio]
