title: The reserve for a variable annuity's guaranteed death benefit
practice: life
source: Keith P. Sharp, "CARVM and NAIC Actuarial Guidelines 33 & 34", Journal of Actuarial Practice 7, 1999
about: >
  Under Actuarial Guideline 34, the guarantee is valued on a fund that falls at once and then recovers. Only the amount at risk feels the
  fall, since the assets behind the account move with the market too. The contract is issued on 1 January of the first year.

include: [parts/integrated.yaml]

inputs:
  premium: {value: 60000, min: 0, format: "#,##0"}
  front_load: {value: 0, min: 0, max: 1, format: "0%"}
  valuation_year: {value: 1999, format: "0"}
  valuation_rate: {value: 0.07, min: 0, max: 0.25, format: "0.00%"}
  asset_charge: {value: 0.0175, min: 0, max: 0.2, format: "0.00%"}
  rollup_rate: {value: 0.06, min: 0, max: 0.25, format: "0.00%", label: Roll-up rate of the guarantee}
  immediate_drop: {value: 0.23, min: 0, max: 1, format: "0%"}
  recovery_rate: {value: 0.15, min: 0, max: 1, format: "0.0%"}

tables:
  years:
    by: [year]
    columns:
      actual_rate: {format: "0.0%", min: -1, max: 2, optional: year > valuation_year}
      surrender_charge: {format: "0%", min: 0, max: 1}
      mortality_rate: {format: "0.000", min: 0, max: 1}
    rows: |
      year, actual_rate, surrender_charge, mortality_rate
      1998, 0.09,        0.05,             0.015
      1999, -0.03,       0.05,             0.017
      2000, ,            0.05,             0.019
      2001, ,            0.02,             0.022
      2002, ,            0.01,             0.024
      2003, ,            0,                0.027
      2004, ,            0,                0.03

formulas:
  future_rate: valuation_rate - asset_charge
  opening_uncapped_value:
    formula: >
      IFS(year <= valuation_year, opening_account_value, year = valuation_year + 1, opening_account_value * (1 - immediate_drop),
      TRUE, uncapped_value[year - 1])
    label: After the drop, 1 January
    format: "#,##0"
  uncapped_value:
    formula: IF(is_future, opening_uncapped_value * (1 + recovery_rate), account_value)
    label: After the drop, 31 December
    format: "#,##0"
  opening_base_value: {formula: "MIN(opening_uncapped_value, opening_account_value)", label: "Base value, 1 January", format: "#,##0"}
  base_value: {formula: "MIN(uncapped_value, account_value)", label: "Base value, 31 December", format: "#,##0"}
  average_base_value: {formula: (opening_base_value + base_value) / 2, format: "#,##0"}
  opening_guarantee: {formula: PREV(guarantee over year else premium), label: "Guarantee, 1 January", format: "#,##0"}
  guarantee: {formula: opening_guarantee * (1 + rollup_rate), label: "Guarantee, 31 December", format: "#,##0"}
  opening_death_benefit: {formula: "MAX(opening_base_value, opening_guarantee)", label: "Death benefit, 1 January", format: "#,##0"}
  death_benefit: {formula: "MAX(base_value, guarantee)", label: "Death benefit, 31 December", format: "#,##0"}
  opening_at_risk: {formula: opening_death_benefit - opening_base_value, label: "At risk, 1 January", format: '#,##0;-#,##0;"–"'}
  closing_at_risk: {formula: death_benefit - base_value, label: "At risk, 31 December", format: '#,##0;-#,##0;"–"'}

  separate_account_reserve: {formula: MAX(pv_surrenders over year), format: "#,##0"}
  general_account_reserve: {formula: integrated_reserve - separate_account_reserve, format: "#,##0"}
  reserve_without_guarantee: {formula: MAX(pv_surrenders + cumulative_pv_account_deaths over year), format: "#,##0"}

exhibits:
  Tables 6 to 8:
    title: Account values and amounts at risk
    blocks:
      - title: Assumptions
        show: [premium, front_load, asset_charge, rollup_rate, immediate_drop, recovery_rate, valuation_rate]
      - as: rows
        across: year
        show:
          - surrender_charge
          - opening_account_value
          - account_value
          - average_account_value
          - opening_cash_value
          - cash_value
          - pv_cash_value
          - opening_uncapped_value
          - uncapped_value
          - opening_base_value
          - base_value
          - average_base_value
          - opening_guarantee
          - guarantee
          - opening_death_benefit
          - death_benefit
          - opening_at_risk
          - closing_at_risk
          - average_at_risk
  Table 9:
    title: The reserve at 31 December {{ valuation_year }}
    blocks:
      - as: rows
        across: year
        show:
          - average_account_value
          - pv_cash_value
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
      - show:
          - {value: integrated_reserve, emphasis: true}
          - best_year
          - separate_account_reserve
          - general_account_reserve
          - reserve_without_deaths
          - reserve_without_guarantee
