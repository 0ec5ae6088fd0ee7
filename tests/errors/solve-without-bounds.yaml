formulas:
  rate:
    solve: (1 + rate)^10 = 2
