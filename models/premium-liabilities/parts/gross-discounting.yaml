# The discounted loss ratio before reinsurance, which needs no margin for recovery.

formulas:
  gross_ratio_at_accident_date:
    formula: total_discounted_paid * selected_loss_ratio * (1 + gross_development_margin)
    label: Gross ratio at the accident date
    format: "0.000"
  gross_discounted_loss_ratio:
    formula: gross_ratio_at_accident_date * (1 - invested_share * (1 - discount_to_valuation))
    format: "0.000"
  gross_discount_factor:
    formula: IF(selected_loss_ratio <> 0, gross_discounted_loss_ratio / selected_loss_ratio)
    format: "0.000"

exhibits:
  Appendix D:
    title: Discounted gross loss ratio
    subtitle: At {{ initial_rate }} for {{ initial_yield_years }} years and {{ later_rate }} after
    per: line
    blocks:
      - down: age
        show:
          - {value: age, label: Age in months}
          - paid_age_to_age
          - age_to_ultimate
          - cumulative_paid
          - {value: incremental_paid, total: SUM}
          - payment_discount_factor
          - {value: discounted_paid, total: total_discounted_paid}
      - as: rows
        continue: true
        show:
          - selected_loss_ratio
          - gross_development_margin
          - gross_ratio_at_accident_date
          - average_earning_months
          - invested_share
          - discount_to_valuation
          - {value: gross_discounted_loss_ratio, emphasis: true}
