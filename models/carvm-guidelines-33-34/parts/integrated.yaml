# The integrated reserve. The including model gives `future_rate`, `opening_at_risk` and `closing_at_risk`.
dimensions:
  year: {label: Year}

formulas:
  is_future: year > valuation_year
  opening_account_value:
    formula: PREV(account_value over year else premium * (1 - front_load))
    label: Account value, 1 January
    format: "#,##0"
  account_value:
    formula: opening_account_value * (1 + IF(is_future, future_rate, actual_rate))
    label: Account value, 31 December
    format: "#,##0"
  average_account_value: {formula: (opening_account_value + account_value) / 2, format: "#,##0"}
  opening_cash_value: {formula: opening_account_value * (1 - surrender_charge), label: "Cash value, 1 January", format: "#,##0"}
  cash_value: {formula: account_value * (1 - surrender_charge), label: "Cash value, 31 December", format: "#,##0"}
  pv_cash_value:
    formula: IF(year >= valuation_year, cash_value / (1 + valuation_rate)^(year - valuation_year))
    label: Present value of the cash value
    format: "#,##0"
  reserve_without_deaths: {formula: MAX(pv_cash_value over year), format: "#,##0"}
  average_at_risk: {formula: (opening_at_risk + closing_at_risk) / 2, label: Average amount at risk, format: '#,##0;-#,##0;"–"'}

  survival:
    formula: IF(is_future, IF(year = valuation_year + 1, 1, survival[year - 1] * (1 - mortality_rate[year - 1])))
    label: Survival to 1 January
    format: "0.000"
  death_factor:
    formula: survival * mortality_rate / (1 + valuation_rate)^(year - valuation_year - 0.5)
    label: Present value of 1 on death
    format: "0.00000"
  pv_at_risk: {formula: average_at_risk * death_factor, label: Present value of the amount at risk, format: "#,##0"}
  pv_account_deaths: {formula: average_account_value * death_factor, label: Present value of the account paid on death, format: "#,##0"}
  cumulative_pv_at_risk:
    formula: IF(year >= valuation_year, CUMSUM(pv_at_risk over year where is_future))
    label: Amounts at risk so far
    format: "#,##0"
  cumulative_pv_account_deaths:
    formula: IF(year >= valuation_year, CUMSUM(pv_account_deaths over year where is_future))
    label: Accounts paid on death so far
    format: "#,##0"
  pv_surrenders:
    formula: pv_cash_value * IF(is_future, survival * (1 - mortality_rate), 1)
    label: Present value if all survivors surrender
    format: "#,##0"
  candidate: {formula: cumulative_pv_at_risk + cumulative_pv_account_deaths + pv_surrenders, label: Total, format: "#,##0"}
  integrated_reserve: {formula: MAX(candidate over year), format: "#,##0"}
  best_year: {formula: ARGMAX(candidate over year), label: Year that gives it, format: "0"}

checks:
  the years have no gaps: NEXT(year over year) = year + 1
  the valuation is after issue and before the last year: AND(valuation_year >= MIN(year), valuation_year < MAX(year))
