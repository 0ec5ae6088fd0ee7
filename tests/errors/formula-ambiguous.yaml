inputs:
  x: 2
formulas:
  density: EXP(-x^2 / 2)
  tower: x^2^3
  inside: 0 < x < 5
  floor: MAX(x, 1,000)
