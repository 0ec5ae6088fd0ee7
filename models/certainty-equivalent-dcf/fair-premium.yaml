title: A premium by certainty-equivalent discounted cash flow
practice: capital and finance
source: Donald F. Cunningham, "Toward a Certain Equivalent Discounted Cash Flow Model", CAS Forum, Fall 1989
about: >
  Policyholders are lenders who face no default, so their funds earn the risk-free rate. The premium less the profit is the sure amount
  that is worth the uncertain losses and expenses. The paper gives the premium in words, so the formulas are one reading of it and the
  numbers, but for the perpetuity's, are made up.

inputs:
  risk_free_rate: {value: 0.08, min: -0.1, max: 0.5, format: "0.0%", label: Risk-free rate}
  risky_rate: {value: 0.1, min: 0, max: 1, format: "0.0%"}
  risky_perpetuity_payment: {value: 100, format: "#,##0", label: Risky payment each year for ever}
  expected_loss: {value: 750, min: 0, format: "#,##0.00"}
  fixed_expense: {value: 90, min: 0, format: "#,##0.00"}
  variable_expense_ratio: {value: 0.15, min: 0, max: 1, format: "0.0%"}
  profit_margin: {value: 0.06, min: -1, max: 1, format: "0.0%", label: Profit margin after tax}
  tax_rate: {value: 0.34, min: 0, max: 1, format: "0%"}

tables:
  payments:
    by: [period]
    columns:
      payment_time: {label: Years after inception, format: "0.0"}
      loss_share: {label: Share of losses, format: "0%", min: -1, max: 1}
      fixed_expense_share: {label: Share of fixed expenses, format: "0%", min: 0, max: 1}
    rows: |
      period, payment_time, loss_share, fixed_expense_share
      0,      0,            0,          0.5
      1,      0.5,          0.3,        0.3
      2,      1.5,          0.3,        0.1
      3,      2.5,          0.2,        0.05
      4,      3.5,          0.12,       0.03
      5,      4.5,          0.08,       0.02

formulas:
  perpetuity_value: {formula: risky_perpetuity_payment / risky_rate, label: Value of the perpetuity, format: "#,##0"}
  certain_perpetuity_payment: {formula: perpetuity_value * risk_free_rate, label: Sure payment of the same value, format: "#,##0"}

  discount_factor: DISCOUNT_FACTOR(risk_free_rate, payment_time)
  fixed_outgo: {formula: expected_loss * loss_share + fixed_expense * fixed_expense_share, label: Payments, format: "#,##0.00"}
  pv_loss: {formula: expected_loss * SUM(loss_share * discount_factor over period), label: Present value of losses, format: "#,##0.00"}
  pv_fixed_expense:
    formula: fixed_expense * SUM(fixed_expense_share * discount_factor over period)
    label: Present value of fixed expenses
    format: "#,##0.00"
  pre_tax_margin: {formula: profit_margin / (1 - tax_rate), label: Profit margin before tax, format: "0.0%"}
  premium: {formula: (pv_loss + pv_fixed_expense) / (1 - variable_expense_ratio - pre_tax_margin), format: "#,##0.00"}
  certainty_equivalent: {formula: premium * (1 - pre_tax_margin), format: "#,##0.00"}
  policyholder_interest_credit: {formula: SUM(fixed_outgo over period) - pv_loss - pv_fixed_expense, format: "#,##0.00"}
  loss_ratio: {formula: expected_loss / premium, format: "0.0%"}
  expense_ratio: {formula: variable_expense_ratio + fixed_expense / premium, format: "0.0%"}
  underwriting_profit_provision: {formula: 1 - loss_ratio - expense_ratio, format: "0.0%"}
  risk_adjusted_rate:
    solve: SUM(fixed_outgo / (1 + risk_adjusted_rate)^payment_time over period) = premium * (1 - variable_expense_ratio)
    between: [-50%, 100%]
    label: Rate that gives the same premium with no load
    format: "0.00%"

checks:
  each pattern adds to 1: {formula: "AND(SUM(loss_share over period) = 1, SUM(fixed_expense_share over period) = 1)", within: 0.000001}
  expenses and profit leave something for losses: variable_expense_ratio + pre_tax_margin < 1

exhibits:
  Premium:
    title: The fair premium
    blocks:
      - down: period
        show: [payment_time, loss_share, fixed_expense_share, fixed_outgo, discount_factor]
        total: [loss_share, fixed_expense_share, fixed_outgo]
      - as: rows
        show:
          - heading: The premium
            show: [pv_loss, pv_fixed_expense, variable_expense_ratio, pre_tax_margin, {value: premium, emphasis: true}, certainty_equivalent]
          - heading: In a rate filing's terms
            show: [policyholder_interest_credit, loss_ratio, expense_ratio, underwriting_profit_provision, risk_adjusted_rate]
          - heading: The idea, on a perpetuity
            show: [risky_perpetuity_payment, risky_rate, perpetuity_value, risk_free_rate, certain_perpetuity_payment]
