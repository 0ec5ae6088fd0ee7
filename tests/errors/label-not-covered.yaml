dimensions:
  basis: [paid, incurred]
formulas:
  factor:
    for basis:
      paid: 1.2
