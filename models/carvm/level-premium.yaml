title: CARVM reserves for an annuity with level premiums
practice: life
source: Keith P. Sharp, "Commissioners Annuity Reserve Valuation Method (CARVM)", Journal of Actuarial Practice 7, 1999
about: >
  The paper's general formula: the greatest present value of a later cash value, less that of the premiums due before it, at every
  year end. None of its examples has future premiums, so these figures are made up.

dimensions:
  surrender_duration: {labels: duration, label: Duration at surrender}

inputs:
  gross_premium: {value: 1000, min: 0, format: "#,##0"}
  premium_load: {value: 0.04, min: 0, max: 1, format: "0%"}
  valuation_rate: {value: 0.06, min: 0, max: 0.25, format: "0.00%"}

tables:
  schedule:
    by: [duration]
    columns:
      guaranteed_rate: {format: "0.0%", min: -1, max: 0.5, optional: duration = 0}
      surrender_charge: {format: "0%", min: 0, max: 1}
    rows: |
      duration, guaranteed_rate, surrender_charge
      0,        ,                0.08
      1,        0.08,            0.08
      2,        0.08,            0.08
      3,        0.08,            0.08
      4,        0.08,            0.08
      5,        0.08,            0.08
      6,        0.05,            0.08
      7,        0.05,            0
      8,        0.05,            0
      9,        0.05,            0
      10,       0.05,            0

formulas:
  valuation_consideration: {formula: gross_premium * (1 - premium_load), format: "#,##0"}
  fund:
    formula: IF(duration = 0, 0, (fund[duration - 1] + valuation_consideration) * (1 + guaranteed_rate))
    format: "#,##0"
  cash_value: {formula: fund * (1 - surrender_charge), format: "#,##0"}
  years_ahead: IF(surrender_duration >= duration, surrender_duration - duration)
  candidate:
    formula: >
      cash_value[duration = surrender_duration] / (1 + valuation_rate)^years_ahead
      - valuation_consideration * ANNUITY_DUE(valuation_rate, years_ahead)
    label: Present value less premiums
    format: "#,##0"
  reserve: {formula: MAX(candidate over surrender_duration), format: "#,##0"}
  best_duration: {formula: ARGMAX(candidate over surrender_duration), label: Duration that gives it}

checks:
  the durations run 0, 1, 2 and so on: duration = POSITION(duration) - 1

exhibits:
  Reserves:
    title: The reserve at each year end
    blocks:
      - show: [gross_premium, premium_load, valuation_consideration, valuation_rate]
      - down: duration
        show: [guaranteed_rate, surrender_charge, fund, cash_value, reserve, best_duration]
      - down: duration
        across: surrender_duration
        show: [candidate]
      - {chart: line, title: Cash values and reserves, x: duration, show: [cash_value, reserve]}
