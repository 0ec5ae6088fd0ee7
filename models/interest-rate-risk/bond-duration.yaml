title: Bonds' durations, and how well they predict a change in value
practice: capital and finance
source: Douglas M. Hodes and Sholom Feldblum, "Interest Rate Risk and Capital Requirements for Property/Casualty Insurance Companies", PCAS LXXXIII, 1996
about: >
  The change in each bond's value when a flat yield curve shifts just after the purchase, beside the change that its adjusted duration
  predicts. Coupons are paid yearly in arrears.

dimensions:
  year: {labels: "RANGE(1, horizon)", label: Year}

inputs:
  market_rate: {value: 0.08, min: -0.1, max: 0.5, format: "0.00%"}
  horizon: {value: 10, min: 1, max: 200, unit: years}

tables:
  bonds:
    by: [bond]
    columns:
      term: {min: 1, unit: years}
      coupon_rate: {format: "0.00%", min: 0, max: 0.5}
      purchase_price: {format: "#,##0.00", min: 0}
    rows: |
      bond,      term, coupon_rate, purchase_price
      coupon_5,  5,    0.08,        1000
      coupon_10, 10,   0.08,        1000
      zero_10,   10,   0,           1000
  scenarios:
    by: [scenario]
    columns:
      shifted_rate: {format: "0.00%", min: -0.1, max: 0.5}
    rows: |
      scenario,  shifted_rate
      down_200,  0.06
      down_50,   0.075
      unchanged, 0.08
      up_200,    0.1

formulas:
  discount_factor: {formula: "DISCOUNT_FACTOR(market_rate, year)", format: "0.0000"}
  face_value:
    formula: purchase_price / BOND_PRICE(coupon_rate, market_rate, term, face := 1)
    format: "#,##0.00"
  cash_flow:
    formula: face_value * (IF(year <= term, coupon_rate, 0) + IF(year = term, 1, 0))
    format: "#,##0.00"
  weight: {formula: cash_flow * discount_factor / purchase_price, format: "0.00%"}
  weighted_time: {formula: weight * year, format: "0.0000"}
  macaulay_duration: {formula: SUM(weighted_time over year), label: Macaulay duration, format: "0.0000"}
  adjusted_duration: {formula: macaulay_duration / (1 + market_rate), format: "0.00"}
  market_value: {formula: "PRESENT_VALUE(cash_flow, shifted_rate over year)", format: "#,##0.00"}
  actual_change: {formula: market_value / purchase_price - 1, format: "0.000%"}
  estimated_change: {formula: -adjusted_duration * (shifted_rate - market_rate), format: "0.000%"}

checks:
  each term is whole, and within the horizon: AND(term = INT(term), term <= horizon)
  each bond's weights add to 1: SUM(weight over year) = 1

exhibits:
  Table A.1:
    title: Values when the rate shifts from {{ market_rate }}
    blocks:
      - down: bond
        show: [term, coupon_rate, purchase_price, face_value, macaulay_duration, adjusted_duration]
      - down: scenario
        across: bond
        show: [shifted_rate, market_value]
      - down: scenario
        across: bond
        show: [actual_change, estimated_change]
      - {chart: line, title: Market value, x: shifted_rate, show: [market_value]}
  Table A.2:
    title: Durations
    blocks:
      - per: bond
        down: year
        where: year <= term
        show: [{value: cash_flow, total: SUM}, discount_factor, {value: weight, total: SUM}, {value: weighted_time, total: macaulay_duration}]
