inputs:
  rate: 5%
formulas:
  growth: 1 + rate
scenarios:
  high: {rate: 7%}
  higher: {from: hihg, rate: rate + 1%}
