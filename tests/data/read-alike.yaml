# Cases in which a plain Excel formula gives another result in LibreOffice, or in both, than the engine's.
inputs:
  settled: 2021-03-15
  matures: 2024-02-29
tables:
  edges:
    by: [row]
    columns: [x, code, letter]
    rows: |
      row, x,   code, letter
      1,   -1,  0,    é
      2,   0,   128,  €
      3,   1,   233,  A
      4,   2.5, 255,  ж
  curve:
    by: [line, point]
    columns: {height: {optional: true}}
    rows: |
      line,  point, height
      whole, 1,     2.5
      whole, 2,     3.5
      short, 1,     4.5
formulas:
  lognormal: LOGNORM.DIST(x, 0, 1)
  gamma: GAMMA.DIST(x, 2, 3, TRUE)
  gamma_tail: GAMMA.DIST.RT(x, 2, 3)
  beta: BETADIST(x, 2, 3, 0, 2)
  exponential: EXPON.DIST(x, 0.5, TRUE)
  chi_squared: CHISQ.DIST(x, 2, FALSE)
  chi_squared_tail: CHISQ.DIST.RT(x, 2)
  f_quantile: F.INV(row / 3 - 1 / 3, 2, 4)
  drawn: HYPGEOM.DIST(row - 1, 2, 4, 5, TRUE)
  digits: SYD(100, 10, 2, x)
  high_rate: RATE(5 + row, -1, 2.5)
  clock: TIME(1, x, 0)
  character: CHAR(code)
  its_code: CODE(letter)
  two_lines: '"a" & CHAR(10) & CHAR(233)'
  days_to_coupon: COUPDAYSNC(settled, matures, 2, row)
  bill: PRICEDISC(settled, matures, 0.05 * x, 100, row - 1)
  bill_discount: DISC(settled, matures, 30 * x, 100)
  bond: PRICE(settled, matures, x / 50, 0.04, 100, 2)
  bond_yield: YIELD(settled, matures, x / 50, 95, 100, 2)
  bond_duration: DURATION(settled, matures, x / 50, 0.04, 2) + MDURATION(settled, matures, x / 50, 0.04, 2)
  lone_rank: PERCENTRANK.EXC(x, x[row = 3] over row where row = 3)
  unranked: IFNA(PERCENTRANK(x, 9 over row), 1) + IFNA(PERCENTRANK.EXC(x, -9 over row), 2)
  tied_mode: MODE(IF(row < 3, 4, 3) + 0 * x over row)
  grouped: COUNT(x over row where 1 / x > 0 by point = IF(code < 200, 1, 2))
  grouped_by_labels: SUM(x over row where 1 / x > 0 by point = 1 + MOD(row, 2))
  between_points: INTERPOLATE(height, point, 1.5 over point)
  lone_point: INTERPOLATE.FLAT(x, IF(code = 128, 1), 3 over row)
  no_heights: INTERPOLATE.FLAT(IF(x > 5, x), row, 1.5 over row)
  no_bands: BAND(IF(x > 5, x), row, 0 over row)
exhibits:
  Summary:
    - text: The first is {{ FIRST(gamma over row) | 0.0% }}.
