include: assumptions.yaml
formulas:
  a: rate
