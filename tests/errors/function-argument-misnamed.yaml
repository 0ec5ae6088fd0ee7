formulas:
  value: ANNUITY_DUE(5%, 10, peryear := 12)
