title: Insurance priced as options on the firm
practice: capital and finance
source: J. David Cummins, "Statistical and Financial Models of Insurance Pricing and the Insurance Firm", Journal of Risk and Insurance 58(2), 1991
about: >
  The owners hold a call on the firm's assets, so the fair premium is the riskless one less a put on its insolvency. The same formula
  prices a guaranty fund's cover and layers of stop loss reinsurance. Rates are continuous, and the figures are made up.

inputs:
  risk_free_rate: {value: 0.06, min: -0.1, max: 0.5, format: "0.0%", label: Risk-free rate}

tables:
  firms:
    by: [firm]
    columns:
      equity: {format: "#,##0.00", min: 0}
      liabilities: {format: "#,##0.00", min: 0}
      asset_volatility: {format: "0%", min: 0, max: 3}
      liability_volatility: {format: "0%", min: 0, max: 3}
      correlation: {format: "0.00", min: -1, max: 1}
      claims_inflation: {format: "0.0%", min: -0.5, max: 1}
      term: {format: "0.0", min: 0, unit: years}
    rows: |
      firm,           equity, liabilities, asset_volatility, liability_volatility, correlation, claims_inflation, term
      base,           25,     100,         0.1,              0.15,                 0,           0.04,             1
      hedged,         25,     100,         0.1,              0.15,                 0.5,         0.04,             1
      thin_capital,   8,      100,         0.1,              0.15,                 0,           0.04,             1
      high_inflation, 25,     100,         0.1,              0.15,                 0,           0.09,             1
      long_term,      25,     100,         0.1,              0.15,                 0,           0.04,             3
  layers:
    by: [layer]
    columns:
      attachment_ratio: {format: "0%", min: 0, max: 20}
      limit_ratio: {format: "0%", min: 0, max: 20}
      ceded_share: {format: "0%", min: 0, max: 1}
    rows: |
      layer,   attachment_ratio, limit_ratio, ceded_share
      working, 1,                1.2,         0.9
      upper,   1.2,              1.6,         0.95

functions:
  CALL(asset, strike, deviation):
    about: The value of a call whose strike is a present value, where deviation is the volatility over its whole term.
    steps:
      d: LN(asset / strike) / deviation + deviation / 2
    formula: IF(strike = 0, asset, asset * NORM.S.DIST(d, TRUE) - strike * NORM.S.DIST(d - deviation, TRUE))

formulas:
  combined_volatility:
    formula: SQRT(asset_volatility^2 + liability_volatility^2 - 2 * correlation * asset_volatility * liability_volatility)
    format: "0.0%"
  deviation: {formula: combined_volatility * SQRT(term), label: Volatility over the term, format: "0.0%"}
  riskless_premium: {formula: liabilities * EXP((claims_inflation - risk_free_rate) * term), format: "#,##0.00"}
  fair_premium:
    solve: CALL(fair_premium + equity, riskless_premium, deviation) = equity
    between: [0, 2 * riskless_premium]
    format: "#,##0.00"
  d_one: {formula: LN((fair_premium + equity) / riskless_premium) / deviation + deviation / 2, label: d1, format: "0.0000"}
  d_two: {formula: d_one - deviation, label: d2, format: "0.0000"}
  default_probability: {formula: "NORM.S.DIST(-d_two, TRUE)", label: Risk-neutral chance of default, format: "0.00%"}
  insolvency_put: {formula: riskless_premium - fair_premium, format: "#,##0.00"}
  guaranty_premium:
    formula: CALL(riskless_premium + equity, riskless_premium, deviation) - equity
    label: Premium for a guaranty fund
    format: "#,##0.00"

  discounted_liabilities: liabilities * EXP(-risk_free_rate * term)
  liability_deviation: liability_volatility * SQRT(term)
  above_attachment: CALL(riskless_premium, attachment_ratio * discounted_liabilities, liability_deviation)
  above_limit: CALL(riskless_premium, limit_ratio * discounted_liabilities, liability_deviation)
  stop_loss_premium: {formula: ceded_share * (above_attachment - above_limit), format: "#,##0.00"}

checks:
  each firm has equity and some risk: AND(equity > 0, deviation > 0)
  each layer ends above its attachment: limit_ratio > attachment_ratio

exhibits:
  Options:
    title: Fair premiums and the insolvency put
    blocks:
      - as: rows
        across: firm
        show:
          - heading: The firm
            show: [equity, liabilities, asset_volatility, liability_volatility, correlation, claims_inflation, term]
          - heading: Its premium
            show: [combined_volatility, deviation, riskless_premium, {value: fair_premium, emphasis: true}, insolvency_put]
          - heading: Its default
            show: [d_one, d_two, default_probability, guaranty_premium]
      - title: Stop loss reinsurance
        down: layer
        across: firm
        show: [attachment_ratio, limit_ratio, ceded_share, stop_loss_premium]
