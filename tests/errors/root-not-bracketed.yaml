formulas:
  rate: ROOT(r, (1 + r)^10 - 2, 10%, 20%)
