# Each accident year's loss ratio, restated to the unexpired cover.

formulas:
  ultimate_premium:
    formula: earned_premium * on_level_factor * drift_factor
    format: "#,##0"
  normal_losses:
    formula: incurred_losses - cat_losses
    label: Losses without catastrophes
    format: "#,##0"
  ultimate_losses:
    formula: normal_losses * development_factor * trend_factor * other_adjustment
    format: "#,##0"
  projected_loss_ratio:
    formula: IF(ultimate_premium <> 0, ultimate_losses / ultimate_premium)
    format: "0.0%"
  smoothed_loss_ratio:
    formula: projected_loss_ratio * (1 + cat_loading)
    label: Loss ratio with catastrophes
    format: "0.0%"
  adjusted_loss_ratio:
    formula: smoothed_loss_ratio * line_seasonality
    format: "0.0%"

checks:
  catastrophe losses are part of incurred losses: cat_losses <= MAX(incurred_losses, 0)

exhibits:
  Exhibit 2:
    title: Estimated ultimate loss ratios
    subtitle: At {{ valuation_date | d mmmm yyyy }} ($000s)
    per: line
    where: KNOWN(earned_premium)
    blocks:
      - as: rows
        across: accident_year
        show:
          - heading: Premium
            show: [earned_premium, on_level_factor, drift_factor, ultimate_premium]
          - heading: Losses
            show:
              - incurred_losses
              - cat_losses
              - normal_losses
              - development_factor
              - trend_factor
              - other_adjustment
              - ultimate_losses
          - heading: Loss ratio
            show:
              - projected_loss_ratio
              - cat_loading
              - smoothed_loss_ratio
              - line_seasonality
              - adjusted_loss_ratio
              - beside: {Selected: selected_loss_ratio}
                format: "0.0%"
                emphasis: true
