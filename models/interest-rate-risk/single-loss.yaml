title: Capital for interest rate risk on a single loss payment
practice: capital and finance
source: Douglas M. Hodes and Sholom Feldblum, "Interest Rate Risk and Capital Requirements for Property/Casualty Insurance Companies", PCAS LXXXIII, 1996
about: >
  One loss is funded with bonds of a longer term, bought at par with the reserve. Rates jump just after the purchase, so the bonds must be
  sold at a loss. How much capital that takes depends on the rate at which the reserve was discounted.

inputs:
  loss_payment: {value: 1000, min: 0, format: "#,##0.00"}
  payment_year: {value: 2, min: 0}
  par_value: {value: 1000, min: 0, format: "#,##0.00"}
  coupon_rate: {value: 0.08, min: 0, max: 0.5, format: "0.0%"}
  bond_term: {value: 10, min: 0, unit: years}
  shocked_rate: {value: 0.1, min: -0.1, max: 0.5, format: "0.0%"}

tables:
  bases:
    by: [basis]
    columns:
      valuation_rate: {format: "0.0%", min: -0.1, max: 0.5}
    rows: |
      basis,              valuation_rate
      statutory,          0
      market,             0.08
      risk_based_capital, 0.05

formulas:
  sale_price:
    formula: BOND_PRICE(coupon_rate, shocked_rate, bond_term - payment_year, face := par_value)
    format: "#,##0.00"
  accumulated_coupons:
    formula: par_value * coupon_rate * ACCUMULATED_ANNUITY(shocked_rate, payment_year)
    format: "#,##0.00"
  bond_proceeds: {formula: sale_price + accumulated_coupons, format: "#,##0.00"}
  reserve: {formula: loss_payment / (1 + valuation_rate)^payment_year, format: "#,##0.00"}
  bonds_bought: {formula: reserve / par_value, format: "0.00000"}
  available_cash: {formula: bonds_bought * bond_proceeds, format: "#,##0.00"}
  capital_requirement: {formula: loss_payment - available_cash, format: "#,##0.00;(#,##0.00)"}

checks:
  the times are whole years, and the bond outlasts the payment: AND(payment_year = INT(payment_year), bond_term = INT(bond_term), bond_term >= payment_year)

exhibits:
  Table 1:
    title: Capital needed at the payment date
    blocks:
      - title: One bond
        show: [par_value, coupon_rate, bond_term, shocked_rate, payment_year, sale_price, accumulated_coupons, bond_proceeds]
      - title: The loss
        as: rows
        across: basis
        show: [loss_payment, valuation_rate, reserve, bonds_bought, available_cash, {value: capital_requirement, emphasis: true}]
