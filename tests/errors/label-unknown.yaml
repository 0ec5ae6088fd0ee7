dimensions:
  basis: [paid, incurred]
formulas:
  factor: IF(basis = "payd", 1.2, 1.1)
