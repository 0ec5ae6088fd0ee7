inputs:
  rate: 5%
functions:
  GROWN(amount): amount * (1 + rate)
formulas:
  a: GROWN(100)
