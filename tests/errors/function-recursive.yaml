functions:
  FACTORIAL(n): IF(n = 0, 1, n * FACTORIAL(n - 1))
formulas:
  a: FACTORIAL(5)
