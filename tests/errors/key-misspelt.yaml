inputs:
  rate: {value: 5%, lable: Interest rate}
formulas:
  growth: 1 + rate
