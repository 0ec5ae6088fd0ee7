title: Reserves from claim transactions
practice: reserving
source: The chain ladder; figures as computed by chainladder 0.10.1
about: >
  Builds a paid triangle for each line from a listing of payments, and projects each with its own volume-weighted factors.
  Ages count back from the valuation date, so one in June gives 6, 18, 30 and so on. The transactions are made up.

dimensions:
  line: {label: Line}
  origin:
    labels: RANGE(first_origin, YEAR(valuation_date))
    label: Accident year
  age:
    labels: RANGE(MONTH(valuation_date), AGE_IN_MONTHS(first_origin, valuation_date), 12)
    label: Age in months

inputs:
  first_origin: {value: 2019, min: 1900, max: 2200, format: "0", label: First accident year}
  valuation_date: {value: 2024-12-31, type: date}

tables:
  lines:
    by: [line]
    columns:
      tail_factor: {format: "0.000", default: 1, min: 0.5, max: 10}
    rows: |
      line,      tail_factor
      motor,     1
      liability, 1.08
  transactions:
    by: [transaction]
    columns:
      line_of_business: {}
      accident_date: {type: date}
      payment_date: {type: date}
      amount: {format: "#,##0.00", note: A recovery is negative}
    file: claim-transactions/transactions.csv

formulas:
  incremental_paid:
    formula: >
      TRIANGLE(amount, accident_date, payment_date, valuation_date over transaction, origin, age by line = line_of_business)
    label: Incremental paid
    format: "#,##0"
  excluded_amount:
    formula: SUM(amount over transaction where OR(INT(payment_date) > valuation_date, YEAR(accident_date) < first_origin))
    label: Paid after the valuation date, or on earlier accidents
    format: "#,##0"
  cumulative_paid:
    formula: CUMULATIVE(incremental_paid over age)
    format: "#,##0"
  development_factor: VOLUME_FACTOR(cumulative_paid over origin, age)
  cumulative_factor:
    formula: FACTOR_TO_ULTIMATE(development_factor, tail_factor over age)
    label: Factor to ultimate
  latest_paid:
    formula: LATEST(cumulative_paid over age)
    label: Paid to date
    format: "#,##0"
  latest_factor:
    formula: cumulative_factor[age = AGE_IN_MONTHS(origin, valuation_date)]
    label: Factor to ultimate
    format: "0.000"
  ultimate:
    formula: latest_paid * latest_factor
    label: Ultimate losses
    format: "#,##0"
  reserve:
    formula: ultimate - latest_paid
    format: "#,##0"
  line_reserve:
    formula: SUM(reserve over origin)
    format: "#,##0"
  total_reserve:
    formula: SUM(line_reserve over line)
    format: "#,##0"
  total_paid:
    formula: SUM(latest_paid over line, origin)
    label: Paid in the triangles
    format: "#,##0"
  listed_amount:
    formula: SUM(amount over transaction)
    label: Paid in the listing
    format: "#,##0"

checks:
  the valuation date is a month's end: DAY(valuation_date + 1) = 1
  every payment is in a triangle or excluded: total_paid + excluded_amount = listed_amount

exhibits:
  Summary:
    title: Reserves at {{ valuation_date }}
    blocks:
      - down: [line, origin]
        show:
          - {value: latest_paid, total: SUM}
          - latest_factor
          - {value: ultimate, total: SUM}
          - {value: reserve, total: SUM}
      - title: Reconciliation
        show: [total_paid, excluded_amount, listed_amount]
  Development:
    title: Payments and development factors
    per: line
    blocks:
      - down: origin
        across: age
        show: [incremental_paid]
      - down: origin
        across: age
        show: [cumulative_paid]
      - as: rows
        across: age
        continue: true
        show: [development_factor, cumulative_factor]
