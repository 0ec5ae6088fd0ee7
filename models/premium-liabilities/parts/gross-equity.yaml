# The equity before reinsurance. Assumed business and expenses are as for the net, and there is no excess of loss cover to buy.

inputs:
  gross_booked_dpae: {value: 3267, label: Gross booked DPAE, format: "#,##0", min: 0}

formulas:
  gross_segment_unearned_premium:
    formula: SUM(gross_unearned_premium over line by segment = line_segment)
    format: "#,##0"
  gross_segment_weight:
    formula: IF(line_segment = segment, gross_unearned_premium, 0)
    format: "#,##0"
  gross_segment_loss_ratio:
    formula: WEIGHTED(selected_loss_ratio, gross_segment_weight over line)
    format: "0.000"
  gross_segment_discounted_loss_ratio:
    formula: WEIGHTED(gross_discounted_loss_ratio, gross_segment_weight over line)
    format: "0.000"
  gross_segment_discount_factor:
    formula: IF(gross_segment_loss_ratio <> 0, gross_segment_discounted_loss_ratio / gross_segment_loss_ratio)
    format: "0.000"

  gross_voluntary_unearned_premium:
    formula: SUM(gross_unearned_premium over line)
    format: "#,##0"
  gross_total_loss_ratio:
    formula: WEIGHTED(selected_loss_ratio, gross_unearned_premium over line)
    format: "0.000"
  gross_total_discounted_loss_ratio:
    formula: WEIGHTED(gross_discounted_loss_ratio, gross_unearned_premium over line)
    format: "0.000"
  gross_total_discount_factor:
    formula: IF(gross_total_loss_ratio <> 0, gross_total_discounted_loss_ratio / gross_total_loss_ratio)
    format: "0.000"

  gross_voluntary_claims:
    formula: >
      IF(is_discounted, SUM(gross_unearned_premium * gross_discounted_loss_ratio over line),
                        SUM(gross_unearned_premium * selected_loss_ratio over line))
    format: "#,##0"
  gross_total_unearned_premium:
    formula: gross_voluntary_unearned_premium + SUM(assumed_unearned_premium over cedant)
    format: "#,##0"
  gross_premium_liability:
    formula: >
      gross_voluntary_claims + SUM(assumed_claims over cedant)
      + maintenance_expenses + internal_adjustment_expenses + contingent_commissions
    format: "#,##0"
  gross_equity:
    formula: gross_total_unearned_premium - gross_premium_liability
    format: "#,##0"
  gross_deficiency_by_view:
    formula: IF(NOT(is_discounted), MAX(0, gross_booked_dpae - gross_equity))
    label: Premium deficiency
    note: The statutory test allows no discount.
    format: "#,##0"
  gross_premium_deficiency:
    formula: FIRST(gross_deficiency_by_view over view)
    format: "#,##0"

exhibits:
  Exhibit 4:
    title: Equity in the gross unearned premium
    subtitle: At {{ valuation_date | d mmmm yyyy }} ($000s)
    blocks:
      - title: "Part A: Loss ratios"
        down: [segment = line_segment, line]
        numbers: totals
        total_label: Total voluntary
        show:
          - value: gross_unearned_premium
            subtotal: gross_segment_unearned_premium
            total: gross_voluntary_unearned_premium
          - value: selected_loss_ratio
            subtotal: gross_segment_loss_ratio
            total: gross_total_loss_ratio
          - value: gross_discount_factor
            label: Discount factor
            subtotal: gross_segment_discount_factor
            total: gross_total_discount_factor
          - value: gross_discounted_loss_ratio
            label: Discounted loss ratio
            subtotal: gross_segment_discounted_loss_ratio
            total: gross_total_discounted_loss_ratio
      - title: Assumed business
        down: cedant
        continue: true
        show:
          - assumed_unearned_premium
          - {value: assumed_loss_ratio, under: selected_loss_ratio}
          - assumed_discount_factor
          - assumed_discounted_loss_ratio
      - title: "Part B: Equity"
        as: rows
        down: cedant
        across: view
        show:
          - heading: Unearned premium
            show:
              - {value: gross_voluntary_unearned_premium, label: Voluntary}
              - {value: assumed_unearned_premium, label: Assumed, number: same}
          - heading: Claims
            show:
              - {value: gross_voluntary_claims, label: Voluntary}
              - {value: assumed_claims, label: Assumed, number: same}
          - heading: Expenses
            show: [maintenance_expenses, internal_adjustment_expenses, contingent_commissions]
          - {value: gross_equity, label: Equity in the unearned premium, emphasis: true}
          - {value: gross_booked_dpae, label: Booked DPAE}
          - gross_deficiency_by_view
