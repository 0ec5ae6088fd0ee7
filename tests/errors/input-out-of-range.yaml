inputs:
  rate: {value: 5, min: 0, max: 25%}
formulas:
  growth: 1 + rate
