inputs:
  retention: {value: 1,250, min: 0}
  large_loss:
    value: 900
    format: #,##0
    note: Claim #4471
formulas:
  net: MIN(large_loss, retention)
