title: Fair premiums by the CAPM and by discounted cash flow
practice: capital and finance
source: J. David Cummins, "Statistical and Financial Models of Insurance Pricing and the Insurance Firm", Journal of Risk and Insurance 58(2), 1991
about: >
  The underwriting margin that capital markets would call fair for each line, by the insurance CAPM, by discounting at the risk-free rate,
  and by a plain form of the Myers-Cohn model; and the durations of a bond and of an insurer's equity. Premium comes in at once, losses go
  out at year ends, and there are no expenses. Most figures are made up.

dimensions:
  coupon: RANGE(1, coupon_count)

inputs:
  risk_free_rate: {value: 0.06, min: -0.1, max: 0.5, format: "0.0%", label: Risk-free rate}
  market_premium: {value: 0.08, min: 0, max: 0.5, format: "0.0%", label: Market risk premium}
  asset_beta: {value: 0.5, format: "0.00"}
  general_inflation: {value: 0.04, min: -0.5, max: 1, format: "0.0%"}
  tax_rate: {value: 0.34, min: 0, max: 1, format: "0%"}
  face_value: {value: 1000, min: 0, format: "#,##0"}
  coupon_rate: {value: 0.093, min: 0, max: 0.5, format: "0.0%"}
  coupons_per_year: {value: 2, min: 1}
  coupon_count: {value: 8, min: 1}
  bond_yield: {value: 0.093, min: -0.1, max: 0.5, format: "0.0%"}
  yield_shift: {value: 0.01, min: -0.2, max: 0.2, format: "0.0%"}
  assets_to_equity: {value: 4, min: 1, format: "0.0"}
  asset_duration: {value: 4.5, format: "0.00"}
  liability_duration: {value: 2.5, format: "0.00"}

tables:
  lines:
    by: [line]
    columns:
      loss_cost: {format: "#,##0", min: 0}
      claims_inflation: {format: "0.0%", min: -0.5, max: 1}
      underwriting_beta: {format: "0.00"}
      premium_to_surplus: {format: "0.0", min: 0}
    rows: |
      line,      loss_cost, claims_inflation, underwriting_beta, premium_to_surplus
      one_year,  1000,      0.04,             0,                 2
      two_year,  1000,      0.05,             0.2,               2
      long_tail, 1000,      0.08,             -0.1,              1.5
  payout:
    by: [line, period]
    columns:
      payout_share: {format: "0%", min: -1, max: 1}
    across: period
    rows: |
      line,      1,   2,    3,    4,   5,    6
      one_year,  1,   0,    0,    0,   0,    0
      two_year,  0.3, 0.4,  0.3,  0,   0,    0
      long_tail, 0.1, 0.15, 0.25, 0.2, 0.18, 0.12

formulas:
  asset_return: {formula: risk_free_rate + asset_beta * market_premium, format: "0.0%"}
  real_rate: {formula: (1 + risk_free_rate) / (1 + general_inflation) - 1, format: "0.00%"}
  funds_factor: {formula: SUM(period * payout_share over period), label: Years that premium is held, format: "0.00"}
  break_even_margin: {formula: -funds_factor * asset_return, label: Break-even margin, format: "0.0%"}
  capm_margin: {formula: underwriting_beta * market_premium - funds_factor * risk_free_rate, label: Margin, format: "0.0%"}
  equity_beta:
    formula: (funds_factor * premium_to_surplus + 1) * asset_beta + premium_to_surplus * underwriting_beta
    format: "0.00"
  return_on_equity: {formula: asset_return + premium_to_surplus * (capm_margin - break_even_margin), format: "0.0%"}
  expected_payment: {formula: loss_cost * payout_share * (1 + claims_inflation)^period, format: "#,##0"}
  expected_losses: {formula: SUM(expected_payment over period), format: "#,##0"}
  capm_premium: {formula: expected_losses / (1 - capm_margin), label: Premium, format: "#,##0.00"}
  dcf_premium: {formula: "PRESENT_VALUE(expected_payment, risk_free_rate over period)", label: Premium, format: "#,##0.00"}
  dcf_margin: {formula: 1 - expected_losses / dcf_premium, label: Margin, format: "0.0%"}

  loss_discount_rate: {formula: risk_free_rate - underwriting_beta * market_premium / funds_factor, format: "0.00%"}
  pv_losses: {formula: "PRESENT_VALUE(expected_payment, loss_discount_rate over period)", label: Present value of losses, format: "#,##0.00"}
  premium_tax_share: tax_rate * PRESENT_VALUE(payout_share, risk_free_rate over period)
  investment_tax_share: >
    tax_rate * risk_free_rate * (1 + 1 / premium_to_surplus)
    * PRESENT_VALUE(CUMSUM(payout_share over period descending), risk_free_rate over period)
  myers_cohn_premium:
    formula: pv_losses * (1 - tax_rate) / (1 - premium_tax_share - investment_tax_share)
    label: Premium
    format: "#,##0.00"
  pv_underwriting_tax: {formula: myers_cohn_premium * premium_tax_share - tax_rate * pv_losses, label: Tax on underwriting, format: "#,##0.00"}
  pv_investment_tax: {formula: myers_cohn_premium * investment_tax_share, label: Tax on investments, format: "#,##0.00"}
  myers_cohn_margin: {formula: 1 - expected_losses / myers_cohn_premium, label: Margin, format: "0.0%"}

  pv_coupon: face_value * (coupon_rate / coupons_per_year + (coupon = coupon_count)) / (1 + bond_yield / coupons_per_year)^coupon
  bond_price: {formula: SUM(pv_coupon over coupon), format: "#,##0.00"}
  bond_duration: {formula: SUM(coupon / coupons_per_year * pv_coupon over coupon) / bond_price, format: "0.00"}
  price_change: {formula: -bond_duration * yield_shift / (1 + bond_yield), format: "0.0%"}
  shifted_price: {formula: bond_price * (1 + price_change), format: "#,##0.00"}
  equity_duration: {formula: assets_to_equity * asset_duration - (assets_to_equity - 1) * liability_duration, format: "0.00"}
  leverage_duration: {formula: equity_duration - asset_duration, format: "0.00"}
  immunizing_duration:
    formula: liability_duration * (assets_to_equity - 1) / assets_to_equity
    label: Asset duration that immunizes equity
    format: "0.00"

checks:
  the periods run 1, 2, 3 and so on: period = POSITION(period)
  each line's payout adds to 1: {formula: SUM(payout_share over period) = 1, within: 0.000001}
  the Myers-Cohn premium pays the losses and taxes: myers_cohn_premium = pv_losses + pv_underwriting_tax + pv_investment_tax

exhibits:
  Premiums:
    title: Fair premiums by three models
    blocks:
      - show: [risk_free_rate, market_premium, asset_beta, asset_return, general_inflation, real_rate, tax_rate]
      - as: rows
        across: line
        show:
          - underwriting_beta
          - premium_to_surplus
          - funds_factor
          - expected_losses
          - break_even_margin
          - heading: The CAPM
            show: [capm_margin, capm_premium, equity_beta, return_on_equity]
          - heading: Discounting at the risk-free rate
            show: [dcf_premium, dcf_margin]
          - heading: Myers-Cohn
            show: [loss_discount_rate, pv_losses, pv_underwriting_tax, pv_investment_tax, myers_cohn_premium, myers_cohn_margin]
      - {down: line, across: period, show: [loss_cost, claims_inflation, expected_payment]}
  Durations:
    title: Durations
    blocks:
      - as: rows
        show:
          - heading: A bond
            show: [face_value, coupon_rate, bond_yield, bond_price, bond_duration, yield_shift, price_change, shifted_price]
          - heading: An insurer
            show: [assets_to_equity, asset_duration, liability_duration, equity_duration, leverage_duration, immunizing_duration]
