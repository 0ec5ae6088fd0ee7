tables:
  losses:
    by: [origin]
    columns: [paid, premium]
    rows: |
      origin, paid, premium
      2022,   600,  1000
      2022,   450,  1200
formulas:
  loss_ratio: paid / premium
