inputs:
  rate:
formulas:
  growth: 1 + rate
