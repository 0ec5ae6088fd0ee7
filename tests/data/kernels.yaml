title: Kernels on series and matrices with gaps
dimensions:
  j: i
  term: [0, 1, 2]
inputs:
  cut: 2.5
  rate: 5%
tables:
  data:
    by: [i]
    columns:
      x: {}
      y: {optional: true}
      flow: {}
    rows: |
      i, x, y,   flow
      1, 4, 2.5, -100
      2, 1, 7,   30
      3, 3, ,    20
      4, 8, 1,   40
      5, 4, 9,   50
      6, 6, 4,   10
      7, 9, 3.5, 15
formulas:
  kept: x > cut
  matrix: MIN(i, j) + x / 10
  median: MEDIAN(y over i where kept)
  percentile: PERCENTILE(y, 30% over i where kept)
  percent_rank: PERCENTRANK(y, 3 over i where kept)
  skew: SKEW.P(y over i where kept)
  slope: SLOPE(y, x over i where kept)
  correlation: CORREL(y, x over i where kept)
  error_of_fit: STEYX(y, x over i where kept)
  trimmed: TRIMMEAN(y, 50% over i)
  rank: RANK(y over i where kept)
  mean_rank: RANK.AVG(x, TRUE over i where kept)
  own_rank: RANK.UNIQUE(x over i where kept)
  own_rank_backwards: RANK.UNIQUE(x over i descending)
  sorted: SORT(y over i where kept)
  sorted_down: SORT(y over i descending)
  greatest: ARGMAX(y over i where kept)
  least: ARGMIN(y over i)
  band: BAND(x, i, j + 0.5 over i where kept)
  between: INTERPOLATE(y, i, j over i where KNOWN(y))
  flat: INTERPOLATE.FLAT(x, i, 1.5 * j - 1 over i where kept)
  extended: INTERPOLATE.EXTEND(x, i, 1.5 * j - 1 over i)
  value: NPV(rate, flow over i where kept)
  dated_value: XNPV(rate, flow, DATE(2020, 5 * i, 1) over i where kept)
  return: IRR(flow over i where kept)
  far_return: IRR(IF(i = 1, -1000, flow) over i where i <= 3)
  dated_return: XIRR(flow, DATE(2020, 5 * i, 1) over i)
  modified_return: MIRR(flow, rate, 2 * rate over i where kept)
  inverse: MINVERSE(matrix over i, j where kept)
  solution: MSOLVE(matrix, flow over i, j where kept)
  determinant: MDETERM(matrix over i, j where kept)
  fit: LEAST_SQUARES(y, i^term, x over i, term)
  fit_of_some: LEAST_SQUARES(flow, i^term over i, term where AND(kept, term < cut - 1))
