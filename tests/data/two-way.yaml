title: A two-way GLM beside the chain ladder, on awkward triangles
dimensions:
  origin: RANGE(1, 4)
  age: RANGE(1, 4)
  book: [plain, last_age_nil, last_year_nil, first_year_late, negative_cell, short, negative_age]
formulas:
  usual: IF(origin + age <= 5, 1000000 * (origin + MOD(origin * age, 3)) / age^2)
  paid:
    for book:
      plain: usual
      last_age_nil: usual * (age < 4)
      last_year_nil: usual * (origin < 4)
      first_year_late: usual * OR(origin > 1, age > 2)
      negative_cell: IF(AND(origin = 2, age = 2), -50000, usual)
      short: IF(AND(origin > 1, origin + age <= 5), usual)
      negative_age: IF(age = 4, -usual, usual)
  fitted: TWO_WAY_FIT(paid over origin, age)
  cumulative: CUMSUM(paid over age)
  later: NEXT(cumulative over age)
  factor: IFERROR(SUM(later over origin where KNOWN(later)) / SUM(cumulative over origin where KNOWN(later)), 1)
  ladder: LAST(cumulative over age) * PRODUCT(factor over age where origin + age >= 5)
  gap: MAX(ABS(SUM(fitted over age where KNOWN(fitted)) - ladder) over origin)
  hat: SUM(IFBLANK(TWO_WAY_LEVERAGE(paid, fitted over origin, age), 0) over origin, age)
