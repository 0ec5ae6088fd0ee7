# The payment pattern, its present value, and the discounted loss ratio net of reinsurance.

inputs:
  initial_yield: {value: 7%, format: "0.0%", min: -5%, max: 50%}
  initial_yield_years: {value: 5, min: 0, label: Years at the initial yield}
  later_yield: {value: 5%, format: "0.0%", min: -5%, max: 50%}
  interest_margin: {value: 0, format: "0.0%", min: 0, max: 10%}
  first_payment_lag_months: {value: 3, min: 0, label: Months to the first payment}
  invested_share:
    value: 50%
    label: Invested share of unearned premium
    format: "0.0%"
    min: 0
    max: 1

tables:
  payment_pattern:
    by: [line, age]
    file: payment_pattern.csv
    columns:
      paid_age_to_age: {label: Paid age-to-age factor, format: "0.000", min: 0}

formulas:
  age_to_ultimate:
    formula: CUMPRODUCT(paid_age_to_age over age descending)
    label: Factor to ultimate
    format: "0.000"
  cumulative_paid: {formula: 1 / age_to_ultimate, format: "0.00%"}
  incremental_paid: {formula: cumulative_paid - PREV(cumulative_paid over age else 0), format: "0.00%"}

  initial_rate: {formula: initial_yield - interest_margin, format: "0.0%"}
  later_rate: {formula: later_yield - interest_margin, format: "0.0%"}
  average_earning_months:
    formula: policy_term_months / 3
    label: Months to the average accident date
    format: "0.0"
  payment_time:
    formula: IF(age = MIN(age), first_payment_lag_months / 12, age / 12 - 1)
    label: Years to payment
    note: From the average accident date.
    format: "0.00"
  years_at_initial_rate:
    formula: MIN(payment_time, initial_yield_years - average_earning_months / 12)
    format: "0.00"
  payment_discount_factor:
    formula: (1 + initial_rate)^-years_at_initial_rate * (1 + later_rate)^(years_at_initial_rate - payment_time)
    label: Discount factor
    format: "0.000"
  discounted_paid: {formula: incremental_paid * payment_discount_factor, format: "0.00%"}
  total_discounted_paid: {formula: SUM(discounted_paid over age), format: "0.00%"}
  discount_to_valuation:
    formula: (1 + initial_rate)^(-average_earning_months / 12)
    label: Discount to the valuation date
    format: "0.000"

  ceded_claims_ratio:
    formula: >
      IF(net_unearned_premium = 0, 0,
         (gross_unearned_premium - net_unearned_premium) * selected_loss_ratio / net_unearned_premium)
    label: Ceded claims to net premium
    format: "0.000"
  recovery_margin:
    formula: ceded_claims_ratio * reinsurance_margin
    label: Margin for reinsurance recovery
    format: "0.000"
  net_ratio_at_accident_date:
    formula: total_discounted_paid * (selected_loss_ratio * (1 + net_development_margin) + recovery_margin)
    label: Net ratio at the accident date
    format: "0.000"
  net_discounted_loss_ratio:
    formula: net_ratio_at_accident_date * (1 - invested_share * (1 - discount_to_valuation))
    format: "0.000"
  net_discount_factor:
    formula: IF(selected_loss_ratio <> 0, net_discounted_loss_ratio / selected_loss_ratio)
    format: "0.000"

checks:
  ages are 12, 24, ... months: age = 12 * POSITION(age)
  gross unearned premium is at least the net: gross_unearned_premium >= net_unearned_premium
  the initial yield lasts to the average accident date, as the discount to the valuation date assumes:
    formula: OR(12 * initial_yield_years >= average_earning_months, initial_yield = later_yield)
    warn: true

exhibits:
  Exhibit 3:
    title: Discounted net loss ratio
    subtitle: At {{ initial_rate }} for {{ initial_yield_years }} years and {{ later_rate }} after
    per: line
    where: net_unearned_premium <> 0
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
          - ceded_claims_ratio
          - reinsurance_margin
          - recovery_margin
          - net_development_margin
          - net_ratio_at_accident_date
          - average_earning_months
          - invested_share
          - discount_to_valuation
          - {value: net_discounted_loss_ratio, emphasis: true}
