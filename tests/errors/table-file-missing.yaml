tables:
  losses:
    by: [origin]
    columns: [paid]
    file: losses.csv
formulas:
  total: SUM(paid over origin)
