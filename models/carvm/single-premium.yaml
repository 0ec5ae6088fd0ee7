title: CARVM reserves for single premium deferred annuities
practice: life
source: Keith P. Sharp, "Commissioners Annuity Reserve Valuation Method (CARVM)", Journal of Actuarial Practice 7, 1999
about: >
  The US statutory reserve supposes that the owner cashes in on the date that costs the insurer most. The fund is projected on the
  contract's guarantees, each benefit that could be elected is discounted, and the largest is held. Contracts are issued on 31 December
  of the first year, and there is no mortality. The promise behind the third contract's floor is assumed, to show it.

inputs:
  valuation_year: {value: 1997, format: "0"}
  valuation_rate: {value: 0.06, min: 0, max: 0.25, format: "0.00%"}

tables:
  contracts:
    by: [contract]
    columns:
      premium: {format: "#,##0", min: 0}
      front_load: {format: "0%", min: 0, max: 1}
      maturity_year: {format: "0"}
      annuity_value_ratio:
        format: "0.000"
        min: 0
        optional: true
        note: The annuity factor on the valuation basis, over that on the guaranteed basis
      fund_floor_share: {label: Floor as a share of the fund, format: "0%", min: 0, max: 1}
    rows: |
      contract,       premium, front_load, maturity_year, annuity_value_ratio, fund_floor_share
      no_loads,       10000,   0,          2019,          ,                    0
      loads,          10000,   0.04,       2019,          ,                    0
      annuity_option, 10000,   0.04,       2002,          1.085,               0.93
  schedule:
    by: [contract, year]
    columns:
      guaranteed_rate: {format: "0.0%", min: -1, max: 0.5, optional: "OR(year <= valuation_year, year > maturity_year)"}
      actual_rate: {format: "0.0%", min: -1, max: 0.5, optional: "OR(year = MIN(year), year > valuation_year)"}
      surrender_charge: {format: "0%", min: 0, max: 1}
    file: single-premium/schedule.csv

formulas:
  credited_rate: {formula: "IF(year <= valuation_year, actual_rate, guaranteed_rate)", format: "0.0%"}
  fund:
    formula: IF(year <= maturity_year, IF(year = MIN(year), premium * (1 - front_load), fund[year - 1] * (1 + credited_rate)))
    format: "#,##0"
  cash_value: {formula: fund * (1 - surrender_charge), format: "#,##0"}
  discount_factor: {formula: "IF(year >= valuation_year, DISCOUNT_FACTOR(valuation_rate, year - valuation_year))", format: "0.0000"}
  pv_cash_value: {formula: cash_value * discount_factor, label: Present value of the cash value, format: "#,##0"}
  surrender_reserve: {formula: MAX(pv_cash_value over year), label: Greatest present value of a surrender, format: "#,##0"}
  best_surrender_year: {formula: ARGMAX(pv_cash_value over year), label: Year of that surrender, format: "0"}
  pv_annuitization:
    formula: (fund * discount_factor)[year = maturity_year] * annuity_value_ratio
    label: Present value of annuitizing
    format: "#,##0"
  reserve_floor: {formula: "fund_floor_share * fund[year = valuation_year]", format: "#,##0"}
  reserve: {formula: "MAX(surrender_reserve, IFBLANK(pv_annuitization, 0), reserve_floor)", format: "#,##0"}

  next_day_cash_value:
    formula: IF(year < maturity_year, fund * (1 - surrender_charge[year + 1]))
    label: Cash value on 1 January
    format: "#,##0"
  pv_next_day: {formula: next_day_cash_value * discount_factor, label: Present value on 1 January, format: "#,##0"}
  continuous_reserve:
    formula: MAX(reserve, IFBLANK(MAX(pv_next_day over year), 0))
    label: Reserve if every day is tested
    format: "#,##0"

checks:
  the years have no gaps: NEXT(year over year) = year + 1
  each contract is in force, and matures within the schedule: AND(valuation_year >= MIN(year), maturity_year >= valuation_year, maturity_year <= MAX(year))

exhibits:
  Reserves:
    title: Reserves at 31 December {{ valuation_year }}
    blocks:
      - as: rows
        across: contract
        show:
          - heading: Assumptions
            show: [premium, front_load, maturity_year, annuity_value_ratio, fund_floor_share, valuation_rate]
          - heading: Candidates
            show: [surrender_reserve, best_surrender_year, pv_annuitization, reserve_floor]
          - {value: reserve, emphasis: true}
          - continuous_reserve
      - {chart: line, title: Present value of a surrender, x: year, show: [pv_cash_value], where: year >= valuation_year}
  Cash values:
    title: Cash values at each year end
    blocks:
      - per: contract
        down: year
        where: year <= maturity_year
        show: [credited_rate, fund, surrender_charge, cash_value, discount_factor, pv_cash_value, next_day_cash_value, pv_next_day]
