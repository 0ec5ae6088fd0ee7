title: Liabilities valued at the cost of matching bonds
practice: capital and finance
source: John C. Burville, "The Value of Liabilities Is Equal to the Cost of Assets Needed to Offset Them", CAS Forum, Fall 1989
about: >
  A market value for loss reserves that needs no discount rate: the price of bonds whose cash flows equal the expected payments, with a
  small adjustment for cash that comes early or late. Bonds of each quality give a different value.
  The valuation is on the 31 December before the first year. The paper does not print its bond prices; these were backed out of its costs.

include: [parts/matching.yaml]

inputs:
  first_year_coupon_share: {value: 0.5, min: 0, max: 1, format: "0%", label: Share of a coupon paid in the first year}
  reinvestment_rate: {value: 0.05, min: -0.1, max: 0.5, format: "0.0%"}
  borrowing_rate: {value: 0.1, min: -0.1, max: 0.5, format: "0.0%"}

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
    file: matched-portfolios/bonds.csv
