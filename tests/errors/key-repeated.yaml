inputs:
  rate: 5%
  years: 10
  rate: 6%
formulas:
  growth: (1 + rate)^years
