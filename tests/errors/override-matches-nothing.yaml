tables:
  losses:
    by: [origin]
    columns: [paid, premium]
    rows: |
      origin, paid, premium
      2022,   600,  1000
      2023,   450,  1200
formulas:
  loss_ratio: paid / premium
overrides:
  - output: loss_ratio
    at: origin=2025
    value: 55%
    why: Large loss
