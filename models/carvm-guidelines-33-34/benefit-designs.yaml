title: Designs of a variable annuity's death benefit
practice: life
source: Keith P. Sharp, "CARVM and NAIC Actuarial Guidelines 33 & 34", Journal of Actuarial Practice 7, 1999
about: >
  What each of four guarantees pays for a death on the last day of each policy year, before the anniversary moves it: the account
  value, the premium back, last year's value (a reset), or the highest value so far (a ratchet).

inputs:
  premium: {value: 10000, min: 0, format: "#,##0"}

tables:
  policy_years:
    by: [policy_year]
    columns:
      fund_return: {format: "0%", min: -1, max: 3}
      surrender_charge: {format: "0%", min: 0, max: 1}
    rows: |
      policy_year, fund_return, surrender_charge
      1,           0.12,        0.06
      2,           -0.13,       0.04
      3,           -0.08,       0.02
      4,           0.02,        0

formulas:
  account_value: {formula: premium * CUMPRODUCT(1 + fund_return over policy_year), format: "#,##0"}
  cash_value: {formula: account_value * (1 - surrender_charge), format: "#,##0"}
  return_of_premium_benefit: {formula: "MAX(account_value, premium)", label: Return of premium, format: "#,##0"}
  reset_guarantee: {formula: PREV(account_value over policy_year else premium), format: "#,##0"}
  reset_benefit: {formula: "MAX(account_value, reset_guarantee)", label: Reset, format: "#,##0"}
  ratchet_guarantee: {formula: CUMMAX(reset_guarantee over policy_year), format: "#,##0"}
  ratchet_benefit: {formula: "MAX(account_value, ratchet_guarantee)", label: Ratchet, format: "#,##0"}

checks:
  the policy years run 1, 2, 3 and so on: policy_year = POSITION(policy_year)

exhibits:
  Table 5:
    title: Death benefits on a premium of {{ premium }}
    blocks:
      - as: rows
        across: policy_year
        show:
          - fund_return
          - account_value
          - surrender_charge
          - cash_value
          - reset_guarantee
          - ratchet_guarantee
          - heading: Death benefit
            show: [return_of_premium_benefit, reset_benefit, ratchet_benefit]
      - {chart: line, title: Death benefits, x: policy_year, show: [account_value, return_of_premium_benefit, reset_benefit, ratchet_benefit]}
