title: Asset share pricing of a business expansion
practice: pricing
source: 'Sholom Feldblum, "Personal Automobile Premiums: An Asset Share Pricing Approach for Property/Casualty Insurance", PCAS LXXXIII, 1996'
about: >
  New business costs more than renewals, in losses and expenses, so an expansion reports losses at first even when each policy is
  profitable over its life. This gives that lifetime profit, the year of payback, and the results that each calendar year will report.

include: [parts/projection.yaml]

inputs:
  premium_trend: {value: 0.09, min: -0.5, max: 0.5, format: "0.0%"}
  loss_trend: {value: 0.1, min: -0.5, max: 0.5, format: "0.0%"}
  fixed_expense_trend: {value: 0.05, min: -0.5, max: 0.5, format: "0.0%"}
  renewal_improvement: {value: 0.03, min: -0.5, max: 0.5, format: "0.0%", label: Yearly improvement in losses on renewal}
  cost_of_capital: {value: 0.12, min: 0, max: 0.5, format: "0.0%"}
  first_premium: {value: 800, min: 0, format: "#,##0"}
  new_loss_ratio: {value: 0.82, min: 0, max: 3, format: "0%", label: Discounted loss ratio of new business}
  premium_to_surplus: {value: 2, min: 0, format: "0.0"}
  surplus_yield: {value: 0.09, min: 0, max: 1, format: "0.0%"}
  tax_rate: {value: 0.35, min: 0, max: 1, format: "0.0%"}
  first_calendar_year: {value: 1992, format: "0"}
  last_calendar_year: {value: 1994, format: "0"}

dimensions:
  calendar_year: {labels: "RANGE(first_calendar_year, last_calendar_year)", label: Year earned}
  issue_year: {label: Year of issue}

tables:
  policy_years:
    by: [policy_year]
    columns:
      persistency: {format: "0%", min: 0, max: 1}
    rows: |
      policy_year, persistency
      1,           1
      2,           0.85
      3,           0.86
      4,           0.87
      5,           0.88
      6,           0.89
      7,           0.9
      8,           0.9
      9,           0.91
      10,          0.91
      11,          0.92
      12,          0.92
      13,          0.92
      14,          0.92
      15,          0.92
  expenses:
    by: [expense_item]
    columns:
      new_fixed_ratio: {label: Fixed, format: "0.0%", min: 0, max: 1}
      new_variable_ratio: {label: Variable, format: "0.0%", min: 0, max: 1}
      renewal_fixed_ratio: {label: Fixed, format: "0.0%", min: 0, max: 1}
      renewal_variable_ratio: {label: Variable, format: "0.0%", min: 0, max: 1}
    rows: |
      expense_item,                  new_fixed_ratio, new_variable_ratio, renewal_fixed_ratio, renewal_variable_ratio
      agency_commissions,            0,               0.25,               0,                   0.03
      advertising_other_acquisition, 0.05,            0,                  0,                   0
      general_expenses,              0.12,            0.03,               0.03,                0.01
      premium_tax,                   0,               0.02,               0,                   0.02
      taxes_licenses_fees,           0.008,           0.002,              0.008,               0.002
  cohorts:
    by: [issue_year]
    columns:
      new_policies: {format: "#,##0", min: 0}
    rows: |
      issue_year, new_policies
      1992,       10000
      1993,       10000
      1994,       10000

formulas:
  loss_growth: ((1 + loss_trend) / (1 + renewal_improvement))^renewals
  variable_ratio: {formula: "SUM(IF(is_new, new_variable_ratio, renewal_variable_ratio) over expense_item)", format: "0.0%"}
  fixed_ratio: {formula: "SUM(IF(is_new, new_fixed_ratio, renewal_fixed_ratio) over expense_item)", format: "0.0%"}
  premium: {formula: first_premium * premium_growth, format: "#,##0"}
  pv_losses: {formula: first_premium * new_loss_ratio * loss_growth, label: Present value of losses, format: "#,##0"}
  fixed_expense: {formula: first_premium * fixed_ratio * fixed_expense_growth, label: Fixed expenses, format: "#,##0"}

  return_on_surplus: {formula: return_on_premium * premium_to_surplus, format: "0.0%"}
  after_tax_return_on_surplus:
    formula: (return_on_surplus + surplus_yield) * (1 - tax_rate)
    label: Return with the surplus's own yield after tax
    format: "0.0%"
  cumulative_pv_profit: {formula: CUMSUM(pv_profit over policy_year), label: Present value of profit so far, format: "#,##0"}
  payback_year: IFBLANK(MIN(policy_year where cumulative_pv_profit > 0), 0)

  years_later: issue_year - first_calendar_year
  cohort_profit: >
    cumulative_persistency * ((premium - variable_expense) * (1 + premium_trend)^years_later
    - pv_losses * (1 + loss_trend)^years_later - fixed_expense * (1 + fixed_expense_trend)^years_later)
  cohort_result:
    formula: new_policies / 1000 * cohort_profit[policy_year = calendar_year - issue_year + 1 else 0]
    label: Result in thousands
    format: '#,##0;-#,##0;""'
  calendar_result: {formula: SUM(cohort_result over issue_year), label: All years of issue, format: "#,##0"}
  total_reported_result: {formula: SUM(calendar_result over calendar_year), format: "#,##0"}

exhibits:
  Returns:
    title: Lifetime returns and reported results
    blocks:
      - show: [total_pv_profit, total_pv_premium, return_on_premium, return_on_surplus, after_tax_return_on_surplus, payback_year]
      - title: Table 2. Expense ratios
        down: expense_item
        total: SUM
        show:
          - heading: New business
            show: [new_fixed_ratio, new_variable_ratio]
          - heading: Renewals
            show: [renewal_fixed_ratio, renewal_variable_ratio]
      - title: Table 3. Results by calendar year
        down: calendar_year
        across: issue_year
        show: [{value: cohort_result, total: SUM}, {value: calendar_result, total: total_reported_result}]
      - {chart: line, title: Payback, x: policy_year, show: [cumulative_pv_profit]}
