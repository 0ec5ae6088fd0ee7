# The equity in the unearned premium, net of reinsurance.

inputs:
  selected_maintenance_ratio: {value: 2.5%, format: "0.0%", min: 0, max: 1}
  iae_ratio: {value: 3.5%, label: Internal adjustment expense ratio, format: "0.0%", min: 0, max: 1}
  contingent_commission_ratio: {value: 0.2%, format: "0.0%", min: 0, max: 1}
  commission_period_years: {value: 3, label: Commission period in years, min: 0}
  commission_margin: {value: 5%, format: "0.0%", min: 0, max: 1}
  net_booked_dpae: {value: 1510, label: Net booked DPAE, format: "#,##0", min: 0}

formulas:
  net_segment_unearned_premium:
    formula: SUM(net_unearned_premium over line by segment = line_segment)
    format: "#,##0"
  net_segment_weight:
    formula: IF(line_segment = segment, net_unearned_premium, 0)
    format: "#,##0"
  net_segment_loss_ratio:
    formula: WEIGHTED(selected_loss_ratio, net_segment_weight over line)
    format: "0.000"
  net_segment_discounted_loss_ratio:
    formula: WEIGHTED(net_discounted_loss_ratio, net_segment_weight over line)
    format: "0.000"
  net_segment_discount_factor:
    formula: IF(net_segment_loss_ratio <> 0, net_segment_discounted_loss_ratio / net_segment_loss_ratio)
    format: "0.000"

  net_voluntary_unearned_premium:
    formula: SUM(net_unearned_premium over line)
    format: "#,##0"
  net_total_loss_ratio:
    formula: WEIGHTED(selected_loss_ratio, net_unearned_premium over line)
    format: "0.000"
  net_total_discounted_loss_ratio:
    formula: WEIGHTED(net_discounted_loss_ratio, net_unearned_premium over line)
    format: "0.000"
  net_total_discount_factor:
    formula: IF(net_total_loss_ratio <> 0, net_total_discounted_loss_ratio / net_total_loss_ratio)
    format: "0.000"

  net_segment_adjusted_loss_ratio:
    formula: WEIGHTED(adjusted_loss_ratio, net_segment_weight over line)
    format: "0.000"
  net_total_adjusted_loss_ratio:
    formula: WEIGHTED(adjusted_loss_ratio, net_unearned_premium over line)
    format: "0.000"

  total_earned_premium:
    formula: SUM(earned_premium over line where KNOWN(earned_premium))
    format: "#,##0"
  maintenance_expense_ratio:
    formula: IF(total_earned_premium <> 0, maintenance_expenses_paid / total_earned_premium)
    format: "0.0%"

  assumed_discounted_loss_ratio:
    formula: assumed_loss_ratio * assumed_discount_factor
    format: "0.000"
  net_voluntary_claims:
    formula: >
      IF(is_discounted, SUM(net_unearned_premium * net_discounted_loss_ratio over line),
                        SUM(net_unearned_premium * selected_loss_ratio over line))
    format: "#,##0"
  assumed_claims:
    formula: assumed_unearned_premium * IF(is_discounted, assumed_discounted_loss_ratio, assumed_loss_ratio)
    format: "#,##0"
  maintenance_expenses:
    formula: >
      selected_maintenance_ratio * IF(is_discounted, discount_to_valuation, 1)
      * (net_voluntary_unearned_premium + SUM(assumed_unearned_premium * bears_maintenance over cedant))
    format: "#,##0"
  internal_adjustment_expenses:
    formula: iae_ratio * net_voluntary_claims + SUM(assumed_iae_ratio * assumed_claims over cedant)
    format: "#,##0"
  contingent_commissions:
    formula: >
      contingent_commission_ratio * net_voluntary_unearned_premium
      * IF(is_discounted, (1 + commission_margin) * (1 + initial_rate)^(-commission_period_years / 2), 1)
    format: "#,##0"
  excess_of_loss_cost:
    formula: SUM(net_unearned_premium * excess_of_loss_rate over line)
    by: [view]
    format: "#,##0"

  net_total_unearned_premium:
    formula: net_voluntary_unearned_premium + SUM(assumed_unearned_premium over cedant)
    format: "#,##0"
  net_premium_liability:
    formula: >
      net_voluntary_claims + SUM(assumed_claims over cedant)
      + maintenance_expenses + internal_adjustment_expenses + contingent_commissions + excess_of_loss_cost
    format: "#,##0"
  net_equity:
    formula: net_total_unearned_premium - net_premium_liability
    format: "#,##0"
  net_deficiency_by_view:
    formula: IF(NOT(is_discounted), MAX(0, net_booked_dpae - net_equity))
    label: Premium deficiency
    note: The statutory test allows no discount.
    format: "#,##0"
  net_premium_deficiency:
    formula: FIRST(net_deficiency_by_view over view)
    format: "#,##0"

checks:
  the initial yield lasts until the contingent commissions are paid, as their discount assumes:
    formula: OR(initial_yield_years >= commission_period_years / 2, initial_yield = later_yield)
    warn: true

exhibits:
  Exhibit 1:
    title: Equity in the net unearned premium
    subtitle: At {{ valuation_date | d mmmm yyyy }} ($000s)
    blocks:
      - title: "Part A: Loss ratios"
        down: [segment = line_segment, line]
        across: accident_year
        where: net_unearned_premium <> 0
        numbers: totals
        total_label: Total voluntary
        show:
          - value: net_unearned_premium
            subtotal: net_segment_unearned_premium
            total: net_voluntary_unearned_premium
          - value: adjusted_loss_ratio
            format: "0.000"
            subtotal: net_segment_adjusted_loss_ratio
            total: net_total_adjusted_loss_ratio
          - value: selected_loss_ratio
            subtotal: net_segment_loss_ratio
            total: net_total_loss_ratio
          - value: net_discount_factor
            label: Discount factor
            subtotal: net_segment_discount_factor
            total: net_total_discount_factor
          - value: net_discounted_loss_ratio
            label: Discounted loss ratio
            subtotal: net_segment_discounted_loss_ratio
            total: net_total_discounted_loss_ratio
      - title: Assumed business
        down: cedant
        continue: true
        show:
          - assumed_unearned_premium
          - {value: assumed_loss_ratio, under: selected_loss_ratio}
          - assumed_discount_factor
          - assumed_discounted_loss_ratio
      - title: "Part B: Expense ratios"
        as: rows
        across: accident_year
        show:
          - total_earned_premium
          - maintenance_expenses_paid
          - value: maintenance_expense_ratio
            beside: {Selected: selected_maintenance_ratio}
          - beside: {Selected: iae_ratio}
          - beside: {Selected: contingent_commission_ratio}
      - title: "Part C: Equity"
        as: rows
        down: cedant
        across: view
        show:
          - heading: Unearned premium
            show:
              - {value: net_voluntary_unearned_premium, label: Voluntary}
              - {value: assumed_unearned_premium, label: Assumed, number: same}
          - heading: Claims
            show:
              - {value: net_voluntary_claims, label: Voluntary}
              - {value: assumed_claims, label: Assumed, number: same}
          - heading: Expenses
            show: [maintenance_expenses, internal_adjustment_expenses, contingent_commissions, excess_of_loss_cost]
          - {value: net_equity, label: Equity in the unearned premium, emphasis: true}
          - {value: net_booked_dpae, label: Booked DPAE}
          - net_deficiency_by_view
