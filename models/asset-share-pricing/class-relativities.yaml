title: Class relativities by asset share pricing
practice: pricing
source: 'Sholom Feldblum, "Personal Automobile Premiums: An Asset Share Pricing Approach for Property/Casualty Insurance", PCAS LXXXIII, 1996'
about: >
  The first-year premium at which each class earns the target return over a policy's life. A class that renews less often has fewer years
  in which to earn back its cost of acquisition, so its relativity is higher than its losses alone would suggest. The equation is linear, so
  it is solved in closed form.

include: [parts/projection.yaml]

inputs:
  premium_trend: {value: 0.09, min: -0.5, max: 0.5, format: "0.0%"}
  loss_trend: {value: 0.1, min: -0.5, max: 0.5, format: "0.0%"}
  fixed_expense_trend: {value: 0.05, min: -0.5, max: 0.5, format: "0.0%"}
  renewal_improvement: {value: 0.03, min: -0.5, max: 0.5, format: "0.0%", label: Yearly improvement in losses on renewal}
  cost_of_capital: {value: 0.12, min: 0, max: 0.5, format: "0.0%"}
  average_premium: {value: 550, min: 0, format: "#,##0"}
  new_fixed_ratio: {value: 0.178, min: 0, max: 1, format: "0.0%"}
  renewal_fixed_ratio: {value: 0.038, min: 0, max: 1, format: "0.0%"}
  new_variable_ratio: {value: 0.302, min: 0, max: 1, format: "0.0%"}
  renewal_variable_ratio: {value: 0.062, min: 0, max: 1, format: "0.0%"}
  target_return_on_equity: {value: 0.14, min: 0, max: 1, format: "0.0%"}
  premium_to_surplus: {value: 2, min: 0, format: "0.0"}

tables:
  classes:
    by: [driver_class]
    columns:
      first_losses: {label: First-year losses, format: "#,##0", min: 0}
      fixed_expense_factor: {format: "0.00", min: 0}
      is_base: {label: Base class, min: 0, max: 1}
    rows: |
      driver_class, first_losses, fixed_expense_factor, is_base
      adult,        400,          0.9,                  1
      young_male,   1000,         1.2,                  0
  class_persistency:
    by: [driver_class, policy_year]
    columns:
      persistency: {format: "0%", min: 0, max: 1}
    across: policy_year
    rows: |
      driver_class, 1, 2,    3,    4,    5,    6,    7,    8,    9,    10,   11,   12,   13,   14,   15
      adult,        1, 0.82, 0.86, 0.87, 0.88, 0.89, 0.9,  0.9,  0.91, 0.91, 0.92, 0.92, 0.92, 0.92, 0.92
      young_male,   1, 0.6,  0.65, 0.7,  0.73, 0.76, 0.79, 0.82, 0.85, 0.88, 0.9,  0.9,  0.9,  0.9,  0.9

formulas:
  loss_growth: ((1 + loss_trend) / (1 + renewal_improvement))^renewals
  variable_ratio: {formula: "IF(is_new, new_variable_ratio, renewal_variable_ratio)", format: "0.0%"}
  pv_losses: {formula: first_losses * loss_growth, label: Present value of losses, format: "#,##0"}
  fixed_expense:
    formula: average_premium * fixed_expense_factor * IF(is_new, new_fixed_ratio, renewal_fixed_ratio) * fixed_expense_growth
    label: Fixed expenses
    format: "#,##0"
  target_return_on_premium: {formula: target_return_on_equity / premium_to_surplus, format: "0.0%"}
  weight: cumulative_persistency / discount_factor
  indicated_premium:
    formula: >
      SUM(weight * (pv_losses + fixed_expense) over policy_year)
      / SUM(weight * premium_growth * (1 - variable_ratio - target_return_on_premium) over policy_year)
    format: "#,##0"
  premium: {formula: indicated_premium * premium_growth, format: "#,##0"}

  base_class: ARGMAX(is_base over driver_class)
  rate_relativity: {formula: "indicated_premium / indicated_premium[driver_class = base_class]", label: Rate, format: "0.00"}
  loss_cost_relativity: {formula: "first_losses / first_losses[driver_class = base_class]", label: Losses, format: "0.00"}
  fixed_expense_relativity:
    formula: fixed_expense_factor / fixed_expense_factor[driver_class = base_class]
    label: Fixed expenses
    format: "0.00"

checks:
  there is one base class: SUM(is_base over driver_class) = 1
  each class earns the target: {formula: return_on_premium = target_return_on_premium, within: 1e-9}

exhibits:
  Table 4:
    title: Indicated premiums and relativities
    blocks:
      - show: [target_return_on_equity, premium_to_surplus, target_return_on_premium]
      - down: driver_class
        show:
          - first_losses
          - indicated_premium
          - return_on_premium
          - heading: Relativity
            show: [loss_cost_relativity, fixed_expense_relativity, rate_relativity]
