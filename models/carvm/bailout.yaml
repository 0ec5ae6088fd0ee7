title: CARVM reserves for annuities with a bailout clause
practice: life
source: Keith P. Sharp, "Commissioners Annuity Reserve Valuation Method (CARVM)", Journal of Actuarial Practice 7, 1999
about: >
  A bailout clause waives the surrender charge when the credited rate falls below a stated rate. Under Actuarial Guideline 13 the
  reserve allows for that if the stated rate is above the valuation rate for whole life policies. Valuation is at issue.

inputs:
  valuation_rate: {value: 0.065, min: 0, max: 0.25, format: "0.00%"}
  long_life_rate: {value: 0.055, min: 0, max: 0.25, format: "0.00%", label: Valuation rate for whole life}

tables:
  contracts:
    by: [contract]
    columns:
      premium: {format: "#,##0", min: 0}
      front_load: {format: "0%", min: 0, max: 1}
      bailout_rate: {format: "0.0%", min: 0, max: 0.5}
    rows: |
      contract,     premium, front_load, bailout_rate
      high_bailout, 100000,  0.04,       0.07
      low_bailout,  100000,  0.02,       0.04
  schedule:
    by: [contract, duration]
    columns:
      guaranteed_rate: {format: "0.0%", min: -1, max: 0.5, optional: duration = 0}
      surrender_charge: {format: "0%", min: 0, max: 1}
    file: bailout/schedule.csv

formulas:
  fund:
    formula: IF(duration = 0, premium * (1 - front_load), fund[duration - 1] * (1 + guaranteed_rate))
    format: "#,##0"
  cash_value: {formula: fund * (1 - surrender_charge), format: "#,##0"}
  pv_fund: {formula: fund / (1 + valuation_rate)^duration, label: Fund, format: "#,##0"}
  pv_cash_value: {formula: cash_value / (1 + valuation_rate)^duration, label: Cash value, format: "#,##0"}
  bailout_significant: {formula: "IF(bailout_rate > long_life_rate, 1, 0)", label: The bailout counts, format: '"Yes";"Yes";"No"'}
  is_waived: IF(duration = 0, FALSE, AND(bailout_significant = 1, guaranteed_rate < bailout_rate))
  candidate: {formula: "IF(is_waived, pv_fund, pv_cash_value)", format: "#,##0"}
  reserve: {formula: MAX(candidate over duration), format: "#,##0"}
  best_duration: {formula: ARGMAX(candidate over duration), label: Duration that gives it}
  reserve_without_bailout: {formula: MAX(pv_cash_value over duration), format: "#,##0"}

checks:
  the durations run 0, 1, 2 and so on: duration = POSITION(duration) - 1

exhibits:
  Reserves:
    title: Reserves at issue
    blocks:
      - as: rows
        across: contract
        show:
          - premium
          - front_load
          - bailout_rate
          - long_life_rate
          - valuation_rate
          - bailout_significant
          - reserve_without_bailout
          - {value: reserve, emphasis: true}
          - best_duration
      - {chart: line, title: Present value of the benefit, x: duration, show: [candidate]}
  Tables 10 and 12:
    title: Funds and cash values
    blocks:
      - per: contract
        down: duration
        total_label: Maximum
        show:
          - guaranteed_rate
          - surrender_charge
          - fund
          - cash_value
          - heading: Present value
            show: [pv_fund, {value: pv_cash_value, total: reserve_without_bailout}, {value: candidate, total: reserve}]
