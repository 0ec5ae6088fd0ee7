dimensions:
  age: RANGE(60, 100)
formulas:
  annuity: LIFE_ANNUITY_DUE(SULT_DEATH_RATE(age), 65, 5% over age)
