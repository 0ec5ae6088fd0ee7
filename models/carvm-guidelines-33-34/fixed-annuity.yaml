title: The integrated CARVM reserve of a fixed annuity
practice: life
source: Keith P. Sharp, "CARVM and NAIC Actuarial Guidelines 33 & 34", Journal of Actuarial Practice 7, 1999
about: >
  Under Actuarial Guideline 33, each candidate for the reserve is the deaths up to a year end and the surrender of all survivors on that
  day; the largest is held. The contract is issued on 1 January of the first year, and deaths fall at mid-year.

include: [parts/integrated.yaml]

inputs:
  premium: {value: 60000, min: 0, format: "#,##0"}
  front_load: {value: 0, min: 0, max: 1, format: "0%"}
  valuation_year: {value: 1999, format: "0"}
  valuation_rate: {value: 0.07, min: 0, max: 0.25, format: "0.00%"}
  guaranteed_rate: {value: 0.06, min: 0, max: 0.25, format: "0.00%"}
  minimum_death_benefit: {value: 100000, min: 0, format: "#,##0"}

tables:
  years:
    by: [year]
    columns:
      actual_rate: {format: "0.0%", min: -1, max: 2, optional: year > valuation_year}
      surrender_charge: {format: "0%", min: 0, max: 1}
      mortality_rate: {format: "0.000", min: 0, max: 1}
    rows: |
      year, actual_rate, surrender_charge, mortality_rate
      1998, 0.06,        0.08,             0.015
      1999, 0.06,        0.04,             0.017
      2000, ,            0,                0.019
      2001, ,            0,                0.022

formulas:
  future_rate: guaranteed_rate
  opening_at_risk:
    formula: MAX(0, minimum_death_benefit - opening_account_value)
    label: At risk, 1 January
    format: '#,##0;-#,##0;"–"'
  closing_at_risk:
    formula: MAX(0, minimum_death_benefit - account_value)
    label: At risk, 31 December
    format: '#,##0;-#,##0;"–"'
  next_day_floor:
    formula: opening_cash_value[year = valuation_year + 1]
    label: Cash value on the day after the valuation
    note: New York requires at least this much; it is in neither reserve

exhibits:
  Tables 1 to 4:
    title: The reserve at 31 December {{ valuation_year }}
    blocks:
      - title: Assumptions
        show: [premium, front_load, guaranteed_rate, minimum_death_benefit, valuation_rate]
      - title: Without deaths
        as: rows
        across: year
        show: [surrender_charge, opening_account_value, account_value, average_account_value, opening_cash_value, cash_value, pv_cash_value]
      - title: With deaths
        as: rows
        across: year
        show:
          - opening_at_risk
          - closing_at_risk
          - average_at_risk
          - mortality_rate
          - survival
          - death_factor
          - pv_at_risk
          - pv_account_deaths
          - cumulative_pv_at_risk
          - cumulative_pv_account_deaths
          - pv_surrenders
          - {value: candidate, emphasis: true}
      - show: [reserve_without_deaths, {value: integrated_reserve, emphasis: true}, best_year, next_day_floor]
