tables:
  losses:
    by: [origin]
    columns: [paid, premium]
    rows: |
      origin, paid, premium
      2022,   600,  1000
      2023,   450,  0
formulas:
  loss_ratio: paid / premium
  mean: AVERAGE(loss_ratio over origin)
