# Follows one policy through its renewals. The including model gives `premium`, `pv_losses`, `variable_ratio` and `fixed_expense`,
# each per policy in force. All cash falls at the start of a policy year.
dimensions:
  policy_year: {label: Policy year}

formulas:
  renewals: policy_year - 1
  is_new: policy_year = 1
  premium_growth: (1 + premium_trend)^renewals
  fixed_expense_growth: (1 + fixed_expense_trend)^renewals
  variable_expense: {formula: premium * variable_ratio, label: Variable expenses, format: "#,##0"}
  cumulative_persistency: {formula: CUMPRODUCT(persistency over policy_year), format: "0%"}
  profit:
    formula: cumulative_persistency * (premium - pv_losses - variable_expense - fixed_expense)
    format: "#,##0"
  discount_factor: {formula: (1 + cost_of_capital)^renewals, format: "0.00"}
  pv_profit: {formula: profit / discount_factor, label: Present value of profit, format: "#,##0"}
  pv_premium: {formula: premium * cumulative_persistency / discount_factor, label: Present value of premium, format: "#,##0"}
  total_pv_profit: {formula: SUM(pv_profit over policy_year), label: Lifetime profit, format: "#,##0"}
  total_pv_premium: {formula: SUM(pv_premium over policy_year), label: Lifetime premium, format: "#,##0"}
  return_on_premium: {formula: total_pv_profit / total_pv_premium, format: "0.0%"}

checks:
  the policy years run 1, 2, 3 and so on: policy_year = POSITION(policy_year)
  every policy has its first year: persistency[policy_year = 1] = 1

exhibits:
  Asset share:
    title: One policy through its renewals
    blocks:
      - down: policy_year
        show:
          - premium
          - pv_losses
          - variable_expense
          - fixed_expense
          - persistency
          - cumulative_persistency
          - profit
          - discount_factor
          - {value: pv_profit, total: total_pv_profit}
          - {value: pv_premium, total: total_pv_premium}
      - {chart: bar, title: Present value of each year's profit, x: policy_year, show: [pv_profit]}
