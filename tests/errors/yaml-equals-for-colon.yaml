formulas:
  a: 1
  b = a + 1
  c: b
