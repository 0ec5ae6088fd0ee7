# For each portfolio, the bonds whose coupons and redemptions equal the payments. They are found from the last year back.
dimensions:
  year: {label: Year}
  maturity_year: {labels: year, label: Maturity}

formulas:
  coupon_share: IF(year = MIN(year), first_year_coupon_share, 1)
  maturity_share: coupon_share[year = maturity_year]
  later_coupons: NEXT(later_coupons + par_value * coupon_rate over maturity_year else 0)
  par_value:
    formula: (liability_payment[year = maturity_year] - maturity_share * later_coupons) / (1 + maturity_share * coupon_rate)
    format: "#,##0"
  market_price: {formula: par_value * unit_price, format: "#,##0"}
  bond_cash_flow:
    formula: IF(year <= maturity_year, par_value * (coupon_rate * coupon_share + (year = maturity_year)), 0)
    label: Cash flow
    format: '#,##0;-#,##0;""'
  asset_cash_flow: {formula: SUM(bond_cash_flow over maturity_year), format: "#,##0"}

  lead_days: DATE(year, 6, 30) - DATE(year, MONTH(maturity_date), DAY(maturity_date))
  dollar_days: SUM(bond_cash_flow * lead_days over maturity_year)
  offset_days:
    formula: IF(asset_cash_flow = 0, 0, dollar_days / asset_cash_flow)
    label: Days that the cash comes early
    format: "0;(0)"
  mismatch_adjustment:
    formula: -dollar_days / 365 * IF(offset_days > 0, reinvestment_rate, borrowing_rate)
    note: Simple interest, not discounted
    format: "#,##0;(#,##0)"

  undiscounted_liability: {formula: SUM(liability_payment over year), format: "#,##0"}
  asset_cost: {formula: SUM(market_price over maturity_year), label: Cost of the bonds, format: "#,##0"}
  total_mismatch: {formula: SUM(mismatch_adjustment over year), label: Mismatch, format: "#,##0;(#,##0)"}
  liability_value: {formula: asset_cost + total_mismatch, label: Value of the liabilities, format: "#,##0"}
  equivalent_rate:
    solve: SUM(liability_payment / (1 + equivalent_rate)^(year - MIN(year) + 0.5) over year) = liability_value
    between: [-50%, 100%]
    format: "0.00%"

checks:
  the years have no gaps: year = MIN(year) + POSITION(year) - 1
  each bond matures in its year: YEAR(maturity_date) = maturity_year
  the bonds pay the liabilities: {formula: asset_cash_flow = liability_payment, within: 1e-9 * undiscounted_liability}
  no bond is sold short, as it is if payments rise too steeply: par_value >= 0

exhibits:
  Summary:
    title: The value of the liabilities, by quality of bond
    blocks:
      - down: portfolio
        show: [asset_cost, total_mismatch, liability_value, equivalent_rate]
      - show: [undiscounted_liability, reinvestment_rate, borrowing_rate]
      - {chart: bar, title: Value of the liabilities, x: portfolio, show: [liability_value]}
  Exhibit A:
    title: The matching portfolio
    per: portfolio
    blocks:
      - down: maturity_year
        across: year
        sort: -maturity_year
        show:
          - maturity_date
          - coupon_rate
          - {value: par_value, total: SUM}
          - {value: market_price, total: asset_cost}
          - {value: bond_cash_flow, total: asset_cash_flow}
      - as: rows
        across: year
        continue: true
        show: [liability_payment, offset_days, mismatch_adjustment]
        notes: Liabilities are paid on 30 June. A bond pays once a year, on the day of its maturity.
