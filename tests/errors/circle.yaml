inputs:
  claims: 700
formulas:
  premium: claims + commission
  commission: 10% * premium
