title: Asset share pricing of a discount for retired drivers
practice: pricing
source: 'Sholom Feldblum, "Personal Automobile Premiums: An Asset Share Pricing Approach for Property/Casualty Insurance", PCAS LXXXIII, 1996'
about: >
  A discount costs premium on every policy, but keeps policyholders whose losses fall as they age. This values a book already in force
  with no discounts, with only competitors giving them, and with all giving them. The persistencies with no discounts were fitted to the
  totals that the paper quotes.

include: [parts/projection.yaml]

inputs:
  premium_trend: {value: 0.09, min: -0.5, max: 0.5, format: "0.0%"}
  loss_trend: {value: 0.1, min: -0.5, max: 0.5, format: "0.0%"}
  fixed_expense_trend: {value: 0.05, min: -0.5, max: 0.5, format: "0.0%"}
  renewal_improvement: {value: 0.01, min: -0.5, max: 0.5, format: "0.0%", label: Yearly improvement in losses on renewal}
  cost_of_capital: {value: 0.12, min: 0, max: 0.5, format: "0.0%"}
  first_premium: {value: 600, min: 0, format: "#,##0"}
  first_losses: {value: 500, min: 0, format: "#,##0"}
  start_age: {value: 52, min: 0}
  renewal_variable_ratio: {value: 0.062, min: 0, max: 1, format: "0.0%"}
  renewal_fixed_ratio: {value: 0.038, min: 0, max: 1, format: "0.0%"}

tables:
  scenarios:
    by: [scenario]
    columns:
      premium_discount: {format: "0.0%", min: 0, max: 1}
    rows: |
      scenario,         premium_discount
      no_discounts,     0
      competitors_only, 0
      all_discount,     0.075
  scenario_persistency:
    by: [scenario, policy_year]
    columns:
      persistency: {format: "0%", min: 0, max: 1}
    across: policy_year
    rows: |
      scenario,         1, 2,    3,    4,    5,    6,    7,    8,    9,    10,   11,   12,   13,   14,   15
      no_discounts,     1, 0.96, 0.96, 0.95, 0.95, 0.95, 0.95, 0.95, 0.95, 0.94, 0.94, 0.93, 0.92, 0.91, 0.9
      competitors_only, 1, 0.96, 0.94, 0.92, 0.9,  0.88, 0.85, 0.82, 0.8,  0.77, 0.75, 0.76, 0.77, 0.78, 0.8
      all_discount,     1, 0.98, 0.98, 0.97, 0.97, 0.96, 0.96, 0.95, 0.95, 0.94, 0.94, 0.93, 0.93, 0.92, 0.92
  ages:
    by: [age]
    columns:
      loss_ratio_relativity: {format: "0.00", min: 0}
    rows: |
      age, loss_ratio_relativity
      52,  0.98
      53,  0.95
      54,  0.92
      55,  0.89
      56,  0.86
      57,  0.83
      58,  0.81
      59,  0.79
      60,  0.76
      61,  0.74
      62,  0.72
      63,  0.7
      64,  0.68
      65,  0.67
      66,  0.66

formulas:
  loss_growth: ((1 + loss_trend) * (1 - renewal_improvement))^renewals
  age_relativity:
    formula: loss_ratio_relativity[age = start_age + renewals] / loss_ratio_relativity[age = start_age]
    format: "0.00"
  variable_ratio: renewal_variable_ratio
  premium: {formula: first_premium * (1 - premium_discount) * premium_growth, format: "#,##0"}
  pv_losses: {formula: first_losses * loss_growth * age_relativity, by: [scenario], label: Present value of losses, format: "#,##0"}
  fixed_expense:
    formula: first_premium * renewal_fixed_ratio * fixed_expense_growth
    by: [scenario]
    label: Fixed expenses
    format: "#,##0"

exhibits:
  Scenarios:
    title: The value of the book in each scenario
    blocks:
      - down: scenario
        show: [premium_discount, total_pv_profit, total_pv_premium, return_on_premium]
      - down: age
        show: [loss_ratio_relativity]
