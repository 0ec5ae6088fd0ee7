# The unexpired cover falls mostly in the first months of the year, whose loss ratios may differ from the rest.

dimensions:
  month: RANGE(1, 12)

tables:
  monthly_loss_ratios:
    by: [season_pattern, month]
    file: monthly_loss_ratios.csv
    columns:
      monthly_loss_ratio: {label: Loss ratio, format: "0.0%", min: 0, max: 5}

formulas:
  unearned_weight:
    formula: MAX(0, 1 - (month - 0.5) / policy_term_months)
    format: "0.000"
    note: Policies are taken to start in the middle of each month.
  loss_ratio_on_unearned:
    formula: SUM(monthly_loss_ratio * unearned_weight over month) / SUM(unearned_weight over month)
    label: Loss ratio on unearned premium
    format: "0.0%"
  loss_ratio_on_earned:
    formula: AVERAGE(monthly_loss_ratio over month)
    label: Loss ratio on earned premium
    format: "0.0%"
  seasonality_factor:
    formula: loss_ratio_on_unearned / loss_ratio_on_earned
    format: "0.000"
  line_seasonality:
    formula: IFBLANK(seasonality_factor[season_pattern = line_season_pattern], 1)
    label: Seasonality factor
    format: "0.000"

checks:
  the cover ends within a year, as the seasonal weights assume: {formula: policy_term_months <= 12, warn: true}

exhibits:
  Appendix B:
    title: Seasonality
    blocks:
      - title: Pattern
        per: season_pattern
        down: month
        show:
          - month
          - monthly_loss_ratio
          - unearned_weight
          - {value: 1, label: Earned weight, format: "0.000"}
      - as: rows
        continue: true
        show: [loss_ratio_on_unearned, loss_ratio_on_earned, {value: seasonality_factor, emphasis: true}]
      - chart: line
        title: Loss ratio by month
        x: month
        show: [monthly_loss_ratio]
