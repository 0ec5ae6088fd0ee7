title: Loss ratios on the unearned premium
practice: reserving
about: >
  Restates each accident year's loss ratio to the cover that is still to run: premiums to today's rates, and losses to
  ultimate, trended, with an average load for catastrophes and allowance for the seasons. The actuary selects a ratio from
  these. The insurer is the source's fictitious one, and amounts are in thousands of dollars.
source: >
  Claudette Cantin and Philippe Trahan, "A Study Note on the Actuarial Evaluation of Premium Liabilities",
  Journal of Actuarial Practice 7 (1999).

include:
  - parts/loss-ratios.yaml
  - parts/seasonality.yaml
  - parts/trend.yaml

inputs:
  policy_term_months: {value: 12, min: 1, label: Policy term in months}

tables:
  lines:
    by: [line]
    file: loss-ratios/lines.csv
    columns:
      line_title: {label: Name of line, optional: true, default: ""}
      line_season_pattern: {label: Pattern of the line, type: text, optional: true}
      trend_before_reform: {format: "0.0%", min: -0.5, max: 0.5}
      trend_after_reform: {format: "0.0%", min: -0.5, max: 0.5}
      drift_rate: {format: "0.0%", min: -0.5, max: 0.5}
      cat_loading: {label: Catastrophe load, format: "0.0%", min: 0, max: 1}
      selected_loss_ratio: {format: "0.000", min: 0, max: 5, optional: true, default: "", source: The actuary's judgement}
  experience:
    by: [line, accident_year]
    file: loss-ratios/experience.csv
    columns:
      earned_premium: {format: "#,##0", min: 0}
      on_level_factor: {label: On-level factor, format: "0.000", min: 0}
      incurred_losses: {format: "#,##0"}
      cat_losses: {label: Catastrophe losses, format: '#,##0;-#,##0;"–"', min: 0}
      development_factor: {format: "0.000", min: 0}
      other_adjustment: {format: "0.000", min: 0}
