title: Surplus at market value, with liabilities at the cost of matching bonds
practice: capital and finance
source: John C. Burville, "The Value of Liabilities Is Equal to the Cost of Assets Needed to Offset Them", CAS Forum, Fall 1989
about: >
  A balance sheet at book value beside one at market value, where the loss reserves are worth the price of bonds whose cash flows
  equal the expected payments.
  The valuation is on the 31 December before the first year. The paper does not print its bond prices; these were backed out of its costs.

inputs:
  first_year_coupon_share: {value: 0.5, min: 0, max: 1, format: "0%", label: Share of a coupon paid in the first year}
  reinvestment_rate: {value: 0.05, min: -0.1, max: 0.5, format: "0.0%"}
  borrowing_rate: {value: 0.1, min: -0.1, max: 0.5, format: "0.0%"}
  selected_portfolio: {value: strips}
  other_liabilities: {value: 1000, format: "#,##0"}
  market_assets: {value: 9800, format: "#,##0", label: Assets}

tables:
  liabilities:
    by: [year]
    columns:
      liability_payment: {format: "#,##0"}
    rows: |
      year, liability_payment
      1989, 1200
      1990, 1300
      1991, 1100
      1992, 850
      1993, 750
      1994, 500
      1995, 400
      1996, 300
      1997, 200
      1998, 130
      1999, 100
      2000, 100
  bonds:
    by: [portfolio, maturity_year]
    columns:
      maturity_date: {type: date}
      coupon_rate: {format: "0.000%", min: 0, max: 0.5}
      unit_price: {format: "0.00000", min: 0, max: 5, note: For 1 of par}
    file: market-value-surplus/bonds.csv
  assets:
    by: [asset_class]
    columns:
      book_value: {format: "#,##0"}
    rows: |
      asset_class,    book_value
      fixed_interest, 8000
      equities,       800
      cash,           300
      other,          1500

formulas:
  book_assets: {formula: SUM(book_value over asset_class), label: Assets, format: "#,##0"}
  book_liabilities: {formula: undiscounted_liability + other_liabilities, label: Liabilities, format: "#,##0"}
  book_surplus: {formula: book_assets - book_liabilities, label: Surplus, format: "#,##0"}
  market_liabilities: {formula: "liability_value[portfolio = selected_portfolio] + other_liabilities", label: Liabilities, format: "#,##0"}
  market_surplus: {formula: market_assets - market_liabilities, label: Surplus, format: "#,##0"}

exhibits:
  Balance sheet:
    title: Surplus at book value and at market value
    blocks:
      - down: asset_class
        show: [{value: book_value, total: book_assets}]
      - as: rows
        show:
          - other_liabilities
          - selected_portfolio
          - heading: At book value
            show: [book_assets, book_liabilities, {value: book_surplus, emphasis: true}]
          - heading: At market value
            show: [market_assets, market_liabilities, {value: market_surplus, emphasis: true}]

include: [parts/matching.yaml]
