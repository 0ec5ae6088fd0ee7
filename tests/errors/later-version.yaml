tontine: 2
formulas:
  a: 1
