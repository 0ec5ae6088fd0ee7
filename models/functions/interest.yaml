title: Interest
about: >
  Rates, discount factors, annuities certain, cash flows and bonds. Rates are annual and effective unless they are
  called nominal. The labels of `t` count from now, so they are times or periods, and never calendar years.

functions:
  # Rates

  NOMINAL_RATE(rate, per_year):
    about: The nominal rate of interest, convertible so many times a year, that equals an effective rate.
    parameters:
      rate: The annual effective rate of interest.
      per_year: Conversions a year; 0 gives the force of interest.
    formula: IF(per_year = 0, LN1P(rate), per_year * EXPM1(LN1P(rate) / per_year))
    label: Nominal rate
    format: "0.000%"
    example:
      model: |
        formulas:
          result: NOMINAL_RATE(5%, 12)
      gives: [0.04888949]
      source: actuarialmath 1.1.0

  NOMINAL_DISCOUNT_RATE(rate, per_year = 1):
    about: >
      The rate of discount (interest paid in advance), convertible so many times a year, that equals an effective rate
      of interest.
    parameters:
      rate: The annual effective rate of interest.
      per_year: Conversions a year; 0 gives the force of interest.
    formula: IF(per_year = 0, LN1P(rate), -per_year * EXPM1(-LN1P(rate) / per_year))
    label: Rate of discount
    format: "0.000%"
    example:
      model: |
        formulas:
          result: NOMINAL_DISCOUNT_RATE(5%, 12)
      gives: [0.04869111]
      source: actuarialmath 1.1.0

  EFFECTIVE_RATE(nominal, per_year):
    about: The annual effective rate that equals a nominal rate of interest.
    parameters:
      nominal: The nominal annual rate.
      per_year: Conversions a year; 0 for a force of interest.
    formula: IF(per_year = 0, EXPM1(nominal), EXPM1(per_year * LN1P(nominal / per_year)))
    label: Effective rate
    format: "0.000%"
    example:
      model: |
        formulas:
          result: EFFECTIVE_RATE(6%, 4)
      gives: [0.06136355]
      source: QuantLib 1.44

  # Discount factors and curves

  DISCOUNT_FACTOR(rate, time):
    about: The value now of 1 paid later.
    parameters:
      rate: >
        The annual effective rate: flat, or the spot rate for that time.
      time: The time from now, in years.
    formula: (1 + rate)^-time
    label: Discount factor
    format: "0.000000"
    example:
      model: |
        formulas:
          result: DISCOUNT_FACTOR(5%, 2.5)
      gives: [0.88517013]
      source: QuantLib 1.44

  DISCOUNT_FACTOR_FORWARD(forward[t] over t):
    about: The value now of 1 paid at each time, when each period earns its own rate.
    parameters:
      forward: >
        The annual effective rate for the period that ends at each time `t`, in years. The first period starts now.
    steps:
      period: t - PREV(t over t else 0)
    formula: CUMPRODUCT(IF(period = 0, 1, (1 + forward)^-period) over t)
    label: Discount factor
    format: "0.000000"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [forward]
            rows: |
              t, forward
              1, 0.03
              2, 0.05
              3, 0.06
        formulas:
          result: DISCOUNT_FACTOR_FORWARD(forward over t)
      gives: [0.97087379, 0.92464170, 0.87230349]
      source: QuantLib 1.44

  FORWARD_RATE(spot[t] over t):
    about: >
      The annual effective rate for the period that ends at each time, implied by spot rates. It is blank at time 0.
    parameters:
      spot: The annual effective spot rate for each time `t`, in years.
    steps:
      period: t - PREV(t over t else 0)
      growth: IF(t = 0, 1, (1 + spot)^t)
    formula: IF(period > 0, (growth / PREV(growth over t else 1))^(1 / period) - 1)
    label: Forward rate
    format: "0.000%"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [spot]
            rows: |
              t, spot
              1, 0.03
              2, 0.04
              3, 0.045
        formulas:
          result: FORWARD_RATE(spot over t)
      gives: [0.03000000, 0.05009709, 0.05507223]
      source: QuantLib 1.44

  SPOT_RATE(forward[t] over t):
    about: The annual effective spot rate for each time, implied by forward rates. It is blank at time 0.
    parameters:
      forward: >
        The annual effective rate for the period that ends at each time `t`, in years. The first period starts now.
    formula: IF(t > 0, DISCOUNT_FACTOR_FORWARD(forward over t)^(-1 / t) - 1)
    label: Spot rate
    format: "0.000%"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [forward]
            rows: |
              t, forward
              1, 0.03
              2, 0.05
              3, 0.06
        formulas:
          result: SPOT_RATE(forward over t)
      gives: [0.03000000, 0.03995192, 0.04659213]
      source: QuantLib 1.44

  PAR_YIELD(spot[t] over t):
    about: >
      The coupon rate at which a bond that ends at each time is worth its face value. Coupons fall at the times `t`.
    parameters:
      spot: The annual effective spot rate for each time `t`, in years.
    steps:
      period: t - PREV(t over t else 0)
      factor: IF(t = 0, 1, DISCOUNT_FACTOR(spot, t))
    formula: IF(t > 0, (1 - factor) / CUMSUM(period * factor over t))
    label: Par yield
    format: "0.000%"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [spot]
            rows: |
              t, spot
              1, 0.03
              2, 0.04
              3, 0.045
        formulas:
          result: PAR_YIELD(spot over t)
      gives: [0.03000000, 0.03980299, 0.04463045]
      source: QuantLib 1.44

  # Annuities certain

  ANNUITY_IMMEDIATE(rate, years, per_year = 1):
    about: The value of 1 a year, paid at the end of each period.
    parameters:
      rate: The annual effective rate of interest.
      years: The term in years.
      per_year: Payments a year; 0 for continuous payment.
    formula: IF(rate = 0, years, -EXPM1(-years * LN1P(rate)) / NOMINAL_RATE(rate, per_year))
    label: Annuity immediate
    format: "0.0000"
    example:
      model: |
        formulas:
          result: ANNUITY_IMMEDIATE(5%, 10, per_year := 4)
      gives: [7.865046]
      source: QuantLib 1.44

  ANNUITY_DUE(rate, years, per_year = 1):
    about: The value of 1 a year, paid at the start of each period.
    parameters:
      rate: The annual effective rate of interest.
      years: The term in years.
      per_year: Payments a year; 0 for continuous payment.
    formula: IF(rate = 0, years, -EXPM1(-years * LN1P(rate)) / NOMINAL_DISCOUNT_RATE(rate, per_year))
    label: Annuity due
    format: "0.0000"
    example:
      model: |
        formulas:
          result: ANNUITY_DUE(5%, 10)
      gives: [8.107822]
      source: QuantLib 1.44

  ACCUMULATED_ANNUITY(rate, years, per_year = 1):
    about: What 1 a year, paid at the end of each period, has grown to by the last payment.
    parameters:
      rate: The annual effective rate of interest.
      years: The term in years.
      per_year: Payments a year; 0 for continuous payment.
    formula: ANNUITY_IMMEDIATE(rate, years, per_year) * (1 + rate)^years
    label: Accumulated annuity
    format: "0.0000"
    example:
      model: |
        formulas:
          result: ACCUMULATED_ANNUITY(5%, 10)
      gives: [12.577893]
      source: QuantLib 1.44

  INCREASING_ANNUITY(rate, years):
    about: The value of 1, 2, 3 and so on, paid at the ends of the years.
    parameters:
      rate: The annual effective rate of interest.
      years: The term in years.
    steps:
      level: years * (years + 1) / 2
    formula: >
      IF(ABS(rate) < 1E-7, level * (1 - rate * (2 * years + 1) / 3), (ANNUITY_DUE(rate, years) - years * (1 +
      rate)^-years) / rate)
    label: Increasing annuity
    format: "0.0000"
    example:
      model: |
        formulas:
          result: INCREASING_ANNUITY(5%, 10)
      gives: [39.373783]
      source: QuantLib 1.44

  GROWING_ANNUITY(rate, years, growth):
    about: The value of payments at the ends of the years that start at 1 and grow by a fixed share.
    parameters:
      rate: The annual effective rate of interest.
      years: The term in years.
      growth: The yearly rate of growth.
    formula: ANNUITY_DUE((rate - growth) / (1 + growth), years) / (1 + rate)
    label: Growing annuity
    format: "0.0000"
    example:
      model: |
        formulas:
          result: GROWING_ANNUITY(5%, 10, 2%)
      gives: [8.388106]
      source: QuantLib 1.44

  # Cash flows

  CASH_FLOW_TIME(period, timing = "end", per_year = 1):
    about: The time in years of a cash flow in a numbered period. Period 1 starts now.
    parameters:
      period: The number of the period.
      timing: >
        Where in its period it falls: "end", "middle" or "start".
      per_year: Periods a year.
    formula: (period - SWITCH(timing, "end", 0, "middle", 0.5, "start", 1)) / per_year
    label: Time in years
    format: "0.000"
    example:
      model: |
        formulas:
          result: CASH_FLOW_TIME(7, "middle", 4)
      gives: [1.625]
      source: The middle of the seventh quarter is 19.5 months from now.

  PRESENT_VALUE(amount[t], rate, timing = "end", per_year = 1 over t):
    about: The value now of cash flows, at one rate. For a curve, see PRESENT_VALUE_SPOT and PRESENT_VALUE_FORWARD.
    parameters:
      amount: The cash flow of each period `t`. Period 1 starts now.
      rate: The annual effective rate of interest.
      timing: >
        Where in its period each cash flow falls: "end" (at `t`), "middle" or "start".
      per_year: Periods a year.
    formula: SUM(amount * (1 + rate)^-CASH_FLOW_TIME(t, timing, per_year) over t)
    label: Present value
    format: "#,##0"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [cash]
            rows: |
              t, cash
              1, 60
              2, 60
              3, 1060
        formulas:
          result: PRESENT_VALUE(cash, 5%, timing := "middle" over t)
      gives: [1052.6001]
      source: QuantLib 1.44

  PRESENT_VALUE_SPOT(amount[t], spot[t], timing = "end", per_year = 1 over t):
    about: The value now of cash flows, each discounted all the way at its own rate.
    parameters:
      amount: The cash flow of each period `t`. Period 1 starts now.
      spot: The annual effective spot rate for each cash flow.
      timing: >
        Where in its period each cash flow falls: "end" (at `t`), "middle" or "start".
      per_year: Periods a year.
    formula: SUM(amount * (1 + spot)^-CASH_FLOW_TIME(t, timing, per_year) over t)
    label: Present value
    format: "#,##0"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [cash, spot]
            rows: |
              t, cash, spot
              1, 60, 0.03
              2, 60, 0.04
              3, 1060, 0.045
        formulas:
          result: PRESENT_VALUE_SPOT(cash, spot over t)
      gives: [1042.6002]
      source: QuantLib 1.44

  PRESENT_VALUE_FORWARD(amount[t], forward[t], timing = "end", per_year = 1 over t):
    about: The value now of cash flows, when each period earns its own rate.
    parameters:
      amount: The cash flow of each period `t`. Period 1 starts now.
      forward: The annual effective rate in each period.
      timing: >
        Where in its period each cash flow falls: "end" (at `t`), "middle" or "start".
      per_year: Periods a year.
    steps:
      at_end: DISCOUNT_FACTOR_FORWARD((1 + forward)^(1 / per_year) - 1 over t)
      early: t / per_year - CASH_FLOW_TIME(t, timing, per_year)
    formula: SUM(amount * at_end * IF(early = 0, 1, (1 + forward)^early) over t)
    label: Present value
    format: "#,##0"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [cash, forward]
            rows: |
              t, cash, forward
              1, 60, 0.03
              2, 60, 0.05
              3, 1060, 0.06
        formulas:
          result: PRESENT_VALUE_FORWARD(cash, forward, timing := "middle" over t)
      gives: [1067.9452]
      source: QuantLib 1.44

  CASH_FLOW_YIELD(amount[t], price over t):
    about: >
      The annual effective rate, between -90% and 1,000%, at which cash flows are worth their price. For cash flows that
      change sign, see IRR.
    parameters:
      amount: The cash flow at each time `t`, in years from now.
      price: What the cash flows cost now.
    formula: ROOT(rate, SUM(amount * (1 + rate)^-t over t) - price, -90%, 1000%)
    label: Yield
    format: "0.000%"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [cash]
            rows: |
              t, cash
              1, 60
              2, 60
              3, 1060
        formulas:
          result: CASH_FLOW_YIELD(cash, 980 over t)
      gives: [0.06758746]
      source: QuantLib 1.44

  MACAULAY_DURATION(amount[t], rate over t):
    about: The mean time of cash flows, weighted by their present values.
    parameters:
      amount: The cash flow at each time `t`, in years from now.
      rate: The annual effective rate of interest.
    steps:
      value: amount * (1 + rate)^-t
    formula: SUM(t * value over t) / SUM(value over t)
    label: Macaulay duration
    format: "0.00"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [cash]
            rows: |
              t, cash
              1, 60
              2, 60
              3, 1060
        formulas:
          result: MACAULAY_DURATION(cash, 5% over t)
      gives: [2.835765]
      source: QuantLib 1.44

  MODIFIED_DURATION(amount[t], rate over t):
    about: The share by which the present value falls for each unit that the rate rises.
    parameters:
      amount: The cash flow at each time `t`, in years from now.
      rate: The annual effective rate of interest.
    formula: MACAULAY_DURATION(amount, rate over t) / (1 + rate)
    label: Modified duration
    format: "0.00"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [cash]
            rows: |
              t, cash
              1, 60
              2, 60
              3, 1060
        formulas:
          result: MODIFIED_DURATION(cash, 5% over t)
      gives: [2.700729]
      source: QuantLib 1.44

  CONVEXITY(amount[t], rate over t):
    about: The second derivative of the present value with respect to the rate, as a share of that value.
    parameters:
      amount: The cash flow at each time `t`, in years from now.
      rate: The annual effective rate of interest.
    steps:
      value: amount * (1 + rate)^-t
    formula: SUM(t * (t + 1) * value over t) / SUM(value over t) / (1 + rate)^2
    label: Convexity
    format: "0.00"
    example:
      model: |
        tables:
          data:
            by: [t]
            columns: [cash]
            rows: |
              t, cash
              1, 60
              2, 60
              3, 1060
        formulas:
          result: CONVEXITY(cash, 5% over t)
      gives: [10.091470]
      source: QuantLib 1.44

  # Bonds

  BOND_PRICE(coupon, yield, years, per_year = 1, face = 100):
    about: The price of a bond with level coupons, accrued interest included. A coupon due now is not counted.
    parameters:
      coupon: The annual coupon rate.
      yield: The nominal yield, convertible as often as coupons are paid.
      years: The years to maturity. Coupons are counted back from it.
      per_year: Coupons a year.
      face: The amount repaid.
    steps:
      coupons: ROUNDUP(years * per_year, 0)
      rate: yield / per_year
      on_last_coupon_date: coupon / per_year * ANNUITY_IMMEDIATE(rate, coupons) + (1 + rate)^-coupons
    formula: face * on_last_coupon_date * (1 + rate)^(coupons - years * per_year)
    label: Bond price
    format: "#,##0.00"
    example:
      model: |
        formulas:
          result: BOND_PRICE(6%, 5%, 9.75, per_year := 2)
      gives: [109.133696]
      source: QuantLib 1.44

  BOND_YIELD(coupon, price, years, per_year = 1, face = 100):
    about: The nominal yield, between -90% and 1,000%, at which BOND_PRICE gives this price.
    parameters:
      coupon: The annual coupon rate.
      price: The price, accrued interest included.
      years: The years to maturity. Coupons are counted back from it.
      per_year: Coupons a year.
      face: The amount repaid.
    formula: ROOT(yield, BOND_PRICE(coupon, yield, years, per_year, face) - price, -90%, 1000%)
    label: Yield to maturity
    format: "0.000%"
    example:
      model: |
        formulas:
          result: BOND_YIELD(6%, 97, 9.75, per_year := 2)
      gives: [0.06632371]
      source: QuantLib 1.44
