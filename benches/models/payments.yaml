title: Claim payments grouped into triangles

dimensions:
  line: [auto, home, liability, marine]
  origin: RANGE(2010, 2024)
  age: RANGE(12, 180, 12)

tables:
  payments:
    columns: [product, accident_date, payment_date, amount]
    rows: |
      product, accident_date, payment_date, amount
      auto,    2021-03-14,    2022-01-09,   1250.50
      home,    2023-11-02,    2023-12-20,   830.00

formulas:
  accident_year: YEAR(accident_date)
  paid: >
    SUM(amount over payments
    by line = product, origin = accident_year, age = 12 * (YEAR(payment_date) - accident_year + 1))
  cumulative_paid: CUMSUM(paid over age)
  total: SUM(cumulative_paid * LEN(line) * (origin - 2000) over line, origin, age)
