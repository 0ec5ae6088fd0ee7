tables:
  losses:
    by: [origin]
    columns: [paid, premium]
    rows: |
      origin, paid, premium
      2022,   600,  1000
      2023,   450,  1200
dimensions:
  line: [motor, home]
formulas:
  total: SUM(paid over line)
