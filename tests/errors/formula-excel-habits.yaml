tables:
  losses:
    by: [origin]
    columns: [paid, premium]
    rows: |
      origin, paid, premium
      2022,   600,  1000
      2023,   450,  1200
formulas:
  a: IF(paid > 0; paid; 0)
  b: SUM(B2:B9)
  c: IF(paid = 0, “nil”, “open”)
  d: paid != premium
