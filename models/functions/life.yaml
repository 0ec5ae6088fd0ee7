title: Life
about: >
  Survival, insurances, annuities, premiums and reserves. A table is a death rate `q` for each whole age, and `x` is
  the age to value at: a number, a column of policies, or the dimension `age` itself. Ages and terms are whole years
  unless a function says otherwise. A value that needs an age outside the table is #N/A, so a whole life value needs a
  table that ends with a rate of 1 (see CLOSED_TABLE). Payments within the year take deaths to be uniform.

functions:
  # Laws of mortality

  MAKEHAM_FORCE(x, a, b, c):
    about: The force of mortality under Makeham's law; with `a` at 0, under Gompertz's.
    parameters:
      x: The age now.
      a: The part of the force of mortality that does not grow with age.
      b: The growing part of the force, at age 0.
      c: Its yearly factor of growth.
    formula: a + b * c^x
    label: Force of mortality
    format: "0.000000"
    example:
      model: |
        formulas:
          result: MAKEHAM_FORCE(65, 0.00022, 0.0000027, 1.124)
      gives: [0.00560485]
      source: actuarialmath 1.1.0

  MAKEHAM_SURVIVAL(x, years, a, b, c):
    about: The chance of living so many more years under Makeham's law. Neither the age nor the years need be whole.
    parameters:
      x: The age now.
      years: The term in years.
      a: The part of the force of mortality that does not grow with age.
      b: The growing part of the force, at age 0.
      c: Its yearly factor of growth.
    formula: EXP(-a * years - b * IF(c = 1, years, c^x * EXPM1(years * LN(c)) / LN(c)))
    label: Survival probability
    format: "0.000000"
    example:
      model: |
        formulas:
          result: MAKEHAM_SURVIVAL(65, 10, 0.00022, 0.0000027, 1.124)
      gives: [0.90086379]
      source: actuarialmath 1.1.0

  GOMPERTZ_SURVIVAL(x, years, b, c):
    about: The chance of living so many more years under Gompertz's law.
    parameters:
      x: The age now.
      years: The term in years.
      b: The force of mortality at age 0.
      c: Its yearly factor of growth.
    formula: MAKEHAM_SURVIVAL(x, years, 0, b, c)
    label: Survival probability
    format: "0.000000"
    example:
      model: |
        formulas:
          result: GOMPERTZ_SURVIVAL(50, 20, 0.0003, 1.07)
      gives: [0.68741406]
      source: actuarialmath 1.1.0

  SULT_DEATH_RATE(x):
    about: The death rate in the Society of Actuaries' Standard Ultimate Life Table, closed at age 130.
    parameters:
      x: The age now.
    formula: IF(x >= 130, 1, 1 - MAKEHAM_SURVIVAL(x, 1, 0.00022, 0.0000027, 1.124))
    label: Death rate
    format: "0.000000"
    example:
      model: |
        formulas:
          result: SULT_DEATH_RATE(65)
      gives: [0.00591465]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  # Tables

  LIVES(q[age], radix = 100000 over age):
    about: The number alive at each age. It is blank before the first age that has a rate.
    parameters:
      q: The death rate at each whole age.
      radix: The lives at the first age that has a rate.
    steps:
      first: FIRST(age over age where KNOWN(q))
      lives: IFS(age < first, BLANK(), age = first, radix, TRUE, lives[age - 1] * (1 - q[age - 1]))
    formula: lives
    label: Lives
    format: "#,##0.0"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: LIVES(q over age)[age = 65]
      gives: [94579.7]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  DEATH_RATE(lives[age] over age):
    about: The death rate at each age, from the number alive. Nobody survives the last age.
    parameters:
      lives: The number alive at each whole age.
    formula: IF(OR(age = LAST(age over age where KNOWN(lives)), lives = 0), 1, 1 - lives[age + 1] / lives)
    label: Death rate
    format: "0.000000"
    example:
      model: |
        tables:
          life_table:
            by: [age]
            columns: [lives]
            rows: |
              age, lives
              97, 100
              98, 60
              99, 15
        formulas:
          result: DEATH_RATE(lives over age)
      gives: [0.4000, 0.7500, 1.0000]
      source: actuarialmath 1.1.0

  CLOSED_TABLE(q[age] over age):
    about: The same death rates, but for 1 at the last age that has a rate, as whole life values need.
    parameters:
      q: The death rate at each whole age.
    formula: IF(age = LAST(age over age where KNOWN(q)), 1, q)
    label: Death rate
    format: "0.000000"
    example:
      model: |
        dimensions:
          age: RANGE(98, 100)
        formulas:
          result: CLOSED_TABLE(SULT_DEATH_RATE(age) over age)
      gives: [0.237134, 0.262294, 1.000000]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table, with the last rate set to 1

  SELECT_DEATH_RATE(select[entry_age, duration], ultimate[age], x, years over entry_age, duration, age):
    about: >
      The death rate from a select and ultimate table, some whole years after selection; blank before it. With `age - x`
      as the years, it gives the table by age that the other functions take.
    parameters:
      select: The select rates, by age at selection. The first duration, whether 0 or 1, is the first year.
      ultimate: The ultimate rates, by attained age.
      x: The age at selection.
      years: The whole years since selection.
    steps:
      column: MIN(duration) + years
    formula: >
      IFS(years < 0, BLANK(), column <= MAX(duration), select[entry_age = x, duration = column], TRUE, ultimate[age = x
      + years])
    label: Death rate
    format: "0.000000"
    example:
      model: |
        tables:
          select_table:
            by: [entry_age, duration]
            across: duration
            columns: [select]
            rows: |
              entry_age, 1, 2
              60, 0.09, 0.11
              61, 0.10, 0.12
          ultimate_table:
            by: [age]
            columns: [ultimate]
            rows: |
              age, ultimate
              62, 0.13
              63, 0.14
        dimensions:
          t: [0, 1, 2, 3]
        formulas:
          result: SELECT_DEATH_RATE(select, ultimate, 60, t over entry_age, duration, age)
      gives: [0.0900, 0.1100, 0.1300, 0.1400]
      source: actuarialmath 1.1.0

  IMPROVED_RATE(q, improvement, years):
    about: A death rate after some years of steady improvement. A rate of 1, which closes a table, stays 1.
    parameters:
      q: The death rate in the base year.
      improvement: The share by which it falls each year.
      years: The years since the base year.
    formula: IF(q = 1, 1, MIN(q * (1 - improvement)^years, 1))
    label: Improved death rate
    format: "0.000000"
    example:
      model: |
        formulas:
          result: IMPROVED_RATE(0.01, 2%, 3)
      gives: [0.00941192]
      source: Worked out as 0.01 × 0.98 × 0.98 × 0.98.

  IMPROVEMENT_FACTOR(improvement[year], base_year over year):
    about: What the base year's death rate is multiplied by in each year, under a scale that changes from year to year.
    parameters:
      improvement: The share by which the rate of each year is below that of the year before.
      base_year: The year of the base table.
    steps:
      first: MIN(year)
      level: (1 - improvement) * IF(year = first, 1, level[year - 1])
    formula: level / IF(base_year = first - 1, 1, level[year = base_year])
    label: Improvement factor
    format: "0.0000"
    example:
      model: |
        tables:
          scale:
            by: [year]
            columns: [improvement]
            rows: |
              year, improvement
              2021, 0.03
              2022, 0.02
              2023, 0.01
        formulas:
          result: IMPROVEMENT_FACTOR(improvement, 2021 over year)
      gives: [1.0000, 0.9800, 0.9702]
      source: Worked out as 1, 0.98 and 0.98 × 0.99.

  # Probabilities

  SURVIVAL_IN_YEAR(q, part, between = "uniform"):
    about: The chance of living from a birthday through part of the year.
    parameters:
      q: The death rate for the whole year.
      part: The part of the year, from 0 to 1.
      between: >
        How deaths fall within a year of age: "uniform" or "constant force".
    formula: SWITCH(between, "uniform", 1 - part * q, "constant force", IF(part = 0, 1, (1 - q)^part))
    label: Survival probability
    format: "0.000000"
    example:
      model: |
        formulas:
          result: SURVIVAL_IN_YEAR(SULT_DEATH_RATE(80), 0.25, "constant force")
      gives: [0.99173344]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  SURVIVAL_PROBABILITY(q[age], x, years, between = "uniform" over age):
    about: The chance of living so many more years. Neither the age nor the years need be whole.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      years: The term in years.
      between: >
        How deaths fall within a year of age: "uniform" or "constant force".
    steps:
      lives: LIVES(q, 1 over age)
      last: LAST(age over age where KNOWN(q))
      end: x + years
      end_age: IF(end = last + 1, last, INT(end))
      at_start: lives[age = INT(x)] * SURVIVAL_IN_YEAR(q[age = INT(x)], x - INT(x), between)
      at_end: >
        IF(AND(end > last + 1, q[age = last] = 1), 0, lives[age = end_age] * SURVIVAL_IN_YEAR(q[age = end_age], end -
        end_age, between))
      all_have_died: AND(at_start = 0, q[age = INT(x)] = 1)
    formula: IFS(years < 0, NA(), all_have_died, IF(years = 0, 1, 0), TRUE, at_end / at_start)
    label: Survival probability
    format: "0.000000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: SURVIVAL_PROBABILITY(q, 70.25, 10.5 over age)
      gives: [0.81241423]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  DEATH_PROBABILITY(q[age], x, years, deferred = 0, between = "uniform" over age):
    about: The chance of dying within so many years, which may start later.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      years: The term in years.
      deferred: The years before it starts.
      between: >
        How deaths fall within a year of age: "uniform" or "constant force".
    formula: >
      SURVIVAL_PROBABILITY(q, x, deferred, between over age) - SURVIVAL_PROBABILITY(q, x, deferred + years, between over
      age)
    label: Death probability
    format: "0.000000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: DEATH_PROBABILITY(q, 60, 5, deferred := 10 over age)
      gives: [0.06083741]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  CURTATE_EXPECTATION(q[age], x over age):
    about: >
      The mean number of whole years still to be lived. With uniform deaths, the complete expectation is half a year
      more.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
    steps:
      years:
        formula: IF(q = 1, 0, (1 - q) * (1 + years[age + 1]))
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: years[age = x]
    label: Curtate expectation of life
    format: "0.000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: CURTATE_EXPECTATION(q, 65 over age)
      gives: [22.242084]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  # Payments several times a year

  UDD_INSURANCE(annual, rate, per_year):
    about: An insurance paid sooner than the end of the year of death, with deaths uniform within each year.
    parameters:
      annual: The value when it is paid at the end of the year.
      rate: The annual effective rate of interest.
      per_year: >
        The benefit is paid at the end of this part of the year (12 for the month of death); 0 for the moment of death.
    formula: annual * IF(OR(rate = 0, per_year = 1), 1, rate / NOMINAL_RATE(rate, per_year))
    label: Insurance
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: UDD_INSURANCE(WHOLE_LIFE_INSURANCE(q, 65, 5% over age), 5%, 12)
      gives: [0.362830]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  UDD_ANNUITY(annual, rate, per_year, endowment = 0):
    about: A life annuity due of 1 a year, paid several times a year, with deaths uniform within each year.
    parameters:
      annual: The value of the annuity due that is paid once a year.
      rate: The annual effective rate of interest.
      per_year: Payments a year; 0 for continuous payment.
      endowment: The pure endowment for its term; 0 for the whole of life.
    steps:
      period: IF(per_year = 0, 0, 1 / per_year)
      nominal: NOMINAL_RATE(rate, per_year)
      both: nominal * NOMINAL_DISCOUNT_RATE(rate, per_year)
      near_zero: ABS(rate) < 1E-6
      alpha: IF(near_zero, 1, rate^2 / (1 + rate) / both)
      beta: IF(near_zero, (1 - period) / 2 + rate * (1 - period^2) / 6, (rate - nominal) / both)
    formula: IF(per_year = 1, annual, alpha * annual - beta * (1 - endowment))
    label: Annuity due
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: UDD_ANNUITY(LIFE_ANNUITY_DUE(q, 65, 5% over age), 5%, 12)
      gives: [13.085951]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  WOOLHOUSE_ANNUITY(annual, force, rate, per_year):
    about: A whole life annuity due of 1 a year, paid several times a year, by three terms of Woolhouse's formula.
    parameters:
      annual: The value of the annuity due that is paid once a year.
      force: The force of mortality at the age now.
      rate: The annual effective rate of interest.
      per_year: Payments a year; 0 for continuous payment.
    steps:
      period: IF(per_year = 0, 0, 1 / per_year)
    formula: annual - (1 - period) / 2 - (1 - period^2) / 12 * (force + LN1P(rate))
    label: Annuity due
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: WOOLHOUSE_ANNUITY(LIFE_ANNUITY_DUE(q, 65, 5% over age), MAKEHAM_FORCE(65, 0.00022, 0.0000027, 1.124), 5%, 12)
      gives: [13.086955]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  # Insurances. Each is valued backward at every age, so that a book of policies costs one pass.

  PURE_ENDOWMENT(q[age], x, rate, years over age):
    about: The value of 1 paid at the end of the term if the life is then alive.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      years: The term in years.
    formula: SURVIVAL_PROBABILITY(q, x, years over age) * (1 + rate)^-years
    label: Pure endowment
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: PURE_ENDOWMENT(q, 65, 5%, 10 over age)
      gives: [0.553052]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  WHOLE_LIFE_INSURANCE(q[age], x, rate, per_year = 1 over age):
    about: The value of 1 paid on death. For its second moment, give `(1 + rate)^2 - 1` as the rate.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      per_year: >
        The benefit is paid at the end of this part of the year (12 for the month of death); 0 for the moment of death.
    steps:
      insurance:
        formula: IF(q = 1, 1, q + (1 - q) * insurance[age + 1]) / (1 + rate)
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: UDD_INSURANCE(insurance[age = x], rate, per_year)
    label: Whole life insurance
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: WHOLE_LIFE_INSURANCE(q, 65, 5% over age)
      gives: [0.354772]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  TERM_INSURANCE(q[age], x, rate, years, per_year = 1 over age):
    about: The value of 1 paid on death within the term.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      years: The term in years.
      per_year: >
        The benefit is paid at the end of this part of the year (12 for the month of death); 0 for the moment of death.
    steps:
      last: LAST(age over age where KNOWN(q))
      to_table_end: IF(age >= last, q, q + (1 - q) * to_table_end[age + 1]) / (1 + rate)
      after_term: >
        PURE_ENDOWMENT(q, x, rate, years over age) * IF(x + years >= last + 1, 0, to_table_end[age = x + years])
    formula: UDD_INSURANCE(to_table_end[age = x] - after_term, rate, per_year)
    label: Term insurance
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: TERM_INSURANCE(q, 50, 5%, 20 over age)
      gives: [0.040201]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  ENDOWMENT_INSURANCE(q[age], x, rate, years, per_year = 1 over age):
    about: The value of 1 paid on death within the term, or else at its end.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      years: The term in years.
      per_year: >
        The benefit is paid at the end of this part of the year (12 for the month of death); 0 for the moment of death.
    formula: TERM_INSURANCE(q, x, rate, years, per_year over age) + PURE_ENDOWMENT(q, x, rate, years over age)
    label: Endowment insurance
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: ENDOWMENT_INSURANCE(q, 50, 5%, 20 over age)
      gives: [0.388439]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  INCREASING_INSURANCE(q[age], x, rate over age):
    about: The value of 1 paid at the end of the year on death in the first year, 2 in the second, and so on for life.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
    steps:
      level: WHOLE_LIFE_INSURANCE(q, age, rate over age)
      increasing:
        formula: level + IF(q = 1, 0, (1 - q) * increasing[age + 1]) / (1 + rate)
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: increasing[age = x]
    label: Increasing insurance
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: INCREASING_INSURANCE(q, 20, 5% over age)
      gives: [2.718382]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  # Life annuities

  LIFE_ANNUITY_DUE(q[age], x, rate, per_year = 1 over age):
    about: The value of 1 a year for life, paid at the start of each period.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      per_year: Payments a year; 0 for continuous payment.
    steps:
      annuity:
        formula: IF(q = 1, 1, 1 + (1 - q) * annuity[age + 1] / (1 + rate))
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: UDD_ANNUITY(annuity[age = x], rate, per_year)
    label: Life annuity due
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: LIFE_ANNUITY_DUE(q, 65, 5% over age)
      gives: [13.549790]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  LIFE_ANNUITY_IMMEDIATE(q[age], x, rate, per_year = 1 over age):
    about: The value of 1 a year for life, paid at the end of each period.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      per_year: Payments a year; 0 for continuous payment.
    formula: LIFE_ANNUITY_DUE(q, x, rate, per_year over age) - IF(per_year = 0, 0, 1 / per_year)
    label: Life annuity immediate
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: LIFE_ANNUITY_IMMEDIATE(q, 65, 5% over age)
      gives: [12.549790]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  TEMPORARY_ANNUITY_DUE(q[age], x, rate, years, per_year = 1 over age):
    about: The value of 1 a year until death or the end of the term, paid at the start of each period.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      years: The term in years.
      per_year: Payments a year; 0 for continuous payment.
    steps:
      last: LAST(age over age where KNOWN(q))
      to_table_end: IFS(age > last, BLANK(), age = last, 1, TRUE, 1 + (1 - q) * to_table_end[age + 1] / (1 + rate))
      endowment: PURE_ENDOWMENT(q, x, rate, years over age)
      after_term: endowment * IF(x + years >= last + 1, 0, to_table_end[age = x + years])
    formula: UDD_ANNUITY(to_table_end[age = x] - after_term, rate, per_year, endowment)
    label: Temporary annuity due
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: TEMPORARY_ANNUITY_DUE(q, 50, 5%, 20, per_year := 12 over age)
      gives: [12.541269]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  TEMPORARY_ANNUITY_IMMEDIATE(q[age], x, rate, years, per_year = 1 over age):
    about: The value of 1 a year until death or the end of the term, paid at the end of each period.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      years: The term in years.
      per_year: Payments a year; 0 for continuous payment.
    steps:
      payment: IF(per_year = 0, 0, 1 / per_year)
    formula: >
      TEMPORARY_ANNUITY_DUE(q, x, rate, years, per_year over age) - payment * (1 - PURE_ENDOWMENT(q, x, rate, years over
      age))
    label: Temporary annuity immediate
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: TEMPORARY_ANNUITY_IMMEDIATE(q, 50, 5%, 20 over age)
      gives: [12.191029]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  DEFERRED_ANNUITY_DUE(q[age], x, rate, deferred, per_year = 1 over age):
    about: The value of a life annuity due of 1 a year that starts some whole years from now.
    parameters:
      q: The death rate at each whole age.
      x: The age now.
      rate: The annual effective rate of interest.
      deferred: The years before it starts.
      per_year: Payments a year; 0 for continuous payment.
    steps:
      endowment: PURE_ENDOWMENT(q, x, rate, deferred over age)
    formula: IF(endowment = 0, 0, endowment * LIFE_ANNUITY_DUE(q, x + deferred, rate, per_year over age))
    label: Deferred annuity due
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: DEFERRED_ANNUITY_DUE(q, 45, 5%, 20 over age)
      gives: [4.877089]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  # Premiums and reserves

  NET_PREMIUM(q[age], x, rate, years, premium_years = years, death_benefit = 1, maturity_benefit = 0 over age):
    about: The level premium, paid at the start of each year, that is worth as much as the benefits.
    parameters:
      q: The death rate at each whole age.
      x: The age at issue.
      rate: The annual effective rate of interest.
      years: The term in years. For whole life, any term that runs through the last age of a closed table.
      premium_years: The years for which premiums are paid.
      death_benefit: What is paid at the end of the year of death.
      maturity_benefit: What is paid on survival to the end of the term.
    steps:
      on_death: death_benefit * TERM_INSURANCE(q, x, rate, years over age)
      on_survival: maturity_benefit * PURE_ENDOWMENT(q, x, rate, years over age)
    formula: (on_death + on_survival) / TEMPORARY_ANNUITY_DUE(q, x, rate, premium_years over age)
    label: Net premium
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: NET_PREMIUM(q, 45, 5%, 20, death_benefit := 100000, maturity_benefit := 100000 over age)
      gives: [2966.59]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  NET_RESERVE(q[age], x, rate, years, duration, premium_years = years, death_benefit = 1, maturity_benefit = 0 over age):
    about: >
      The net premium reserve at an anniversary, for a life then alive, just before the premium. It is blank after the
      term.
    parameters:
      q: The death rate at each whole age.
      x: The age at issue.
      rate: The annual effective rate of interest.
      years: The term in years. For whole life, any term that runs through the last age of a closed table.
      duration: The whole years since issue.
      premium_years: The years for which premiums are paid.
      death_benefit: What is paid at the end of the year of death.
      maturity_benefit: What is paid on survival to the end of the term.
    steps:
      premium: NET_PREMIUM(q, x, rate, years, premium_years, death_benefit, maturity_benefit over age)
      gone: IF(duration < years, duration)
      on_death: death_benefit * TERM_INSURANCE(q, x + gone, rate, years - gone over age)
      on_survival: maturity_benefit * PURE_ENDOWMENT(q, x + gone, rate, years - gone over age)
      premiums: premium * TEMPORARY_ANNUITY_DUE(q, x + gone, rate, MAX(premium_years - gone, 0) over age)
    formula: IF(duration = years, maturity_benefit, on_death + on_survival - premiums)
    label: Net premium reserve
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: NET_RESERVE(q, 40, 5%, 91, 10, death_benefit := 100000 over age)
      gives: [7764.87]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  POLICY_VALUE(q[t], rate[t], years, at_start[t] = 0, on_death[t] = 0, at_maturity = 0 over t):
    about: >
      The value at each anniversary `t`, for a life then alive, of any payments still to come. It is blank after the
      term. A premium is a negative payment.
    parameters:
      q: The death rate in the year that starts at each `t`.
      rate: The annual effective rate of interest in that year.
      years: The term in years.
      at_start: What is paid at the start of that year.
      on_death: What is paid at its end, on death in it.
      at_maturity: What is paid on survival to the end of the term.
    steps:
      value: >
        IFS(t > years, BLANK(), t = years, at_maturity, TRUE, at_start + (q * on_death + (1 - q) * value[t + 1]) / (1 +
        rate))
    formula: value
    label: Policy value
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          t: RANGE(0, 3)
        formulas:
          result: POLICY_VALUE(SULT_DEATH_RATE(80 + t), 5%, 3, on_death := 1000 over t)
      gives: [96.2494, 70.7128, 39.0719, 0.0000]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  # Commutation columns

  COMMUTATION_D(q[age], rate, radix = 100000 over age):
    about: The lives at each age, discounted to age 0.
    parameters:
      q: The death rate at each whole age.
      rate: The annual effective rate of interest.
      radix: The lives at the first age that has a rate.
    formula: LIVES(q, radix over age) * (1 + rate)^-age
    label: D
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: COMMUTATION_D(q, 5% over age)[age = 65]
      gives: [3967.29]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  COMMUTATION_C(q[age], rate, radix = 100000 over age):
    about: The deaths at each age, discounted from the end of the year to age 0.
    parameters:
      q: The death rate at each whole age.
      rate: The annual effective rate of interest.
      radix: The lives at the first age that has a rate.
    formula: COMMUTATION_D(q, rate, radix over age) * q / (1 + rate)
    label: C
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: COMMUTATION_C(q, 5% over age)[age = 65]
      gives: [22.3477]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  COMMUTATION_N(q[age], rate, radix = 100000 over age):
    about: The sum of D from each age to the end of life.
    parameters:
      q: The death rate at each whole age.
      rate: The annual effective rate of interest.
      radix: The lives at the first age that has a rate.
    steps:
      column: COMMUTATION_D(q, rate, radix over age)
      total:
        formula: column + IF(q = 1, 0, total[age + 1])
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: total
    label: N
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: COMMUTATION_N(q, 5% over age)[age = 65]
      gives: [53755.91]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  COMMUTATION_M(q[age], rate, radix = 100000 over age):
    about: The sum of C from each age to the end of life.
    parameters:
      q: The death rate at each whole age.
      rate: The annual effective rate of interest.
      radix: The lives at the first age that has a rate.
    steps:
      column: COMMUTATION_C(q, rate, radix over age)
      total:
        formula: column + IF(q = 1, 0, total[age + 1])
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: total
    label: M
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: COMMUTATION_M(q, 5% over age)[age = 65]
      gives: [1407.48]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  COMMUTATION_S(q[age], rate, radix = 100000 over age):
    about: The sum of N from each age to the end of life.
    parameters:
      q: The death rate at each whole age.
      rate: The annual effective rate of interest.
      radix: The lives at the first age that has a rate.
    steps:
      column: COMMUTATION_N(q, rate, radix over age)
      total:
        formula: column + IF(q = 1, 0, total[age + 1])
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: total
    label: S
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: COMMUTATION_S(q, 5% over age)[age = 65]
      gives: [562209.47]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  COMMUTATION_R(q[age], rate, radix = 100000 over age):
    about: The sum of M from each age to the end of life.
    parameters:
      q: The death rate at each whole age.
      rate: The annual effective rate of interest.
      radix: The lives at the first age that has a rate.
    steps:
      column: COMMUTATION_M(q, rate, radix over age)
      total:
        formula: column + IF(q = 1, 0, total[age + 1])
        note: The table must have every whole age, and end with a death rate of 1 (see CLOSED_TABLE).
    formula: total
    label: R
    format: "#,##0.00"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: COMMUTATION_R(q, 5% over age)[age = 65]
      gives: [26984.03]
      source: pyliferisk 1.12.0, Standard Ultimate Life Table

  # Two lives, taken to be independent

  JOINT_DEATH_RATE(q_x[age], q_y[age], gap over age):
    about: >
      The chance that either of two lives dies in the year, by the first life's age. Any function of one life takes it,
      to value what ends on the first death.
    parameters:
      q_x: The first life's death rate at each whole age.
      q_y: The second life's death rate at each whole age.
      gap: The whole years by which the second life is older.
    steps:
      last: LAST(age over age where KNOWN(q_y))
      other: IF(AND(age + gap > last, q_y[age = last] = 1), 1, q_y[age + gap else BLANK()])
    formula: IF(q_x = 1, 1, 1 - (1 - q_x) * (1 - other))
    label: Joint death rate
    format: "0.000000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: JOINT_DEATH_RATE(q, q, -5 over age)[age = 65]
      gives: [0.00929276]
      source: actuarialmath 1.1.0, Standard Ultimate Life Table

  JOINT_LIFE_ANNUITY_DUE(q_x[age], q_y[age], x, y, rate over age):
    about: The value of 1 at the start of each year while both lives are alive.
    parameters:
      q_x: The first life's death rate at each whole age.
      q_y: The second life's death rate at each whole age.
      x: The first life's age now.
      y: The second life's age now.
      rate: The annual effective rate of interest.
    formula: LIFE_ANNUITY_DUE(JOINT_DEATH_RATE(q_x, q_y, y - x over age), x, rate over age)
    label: Joint life annuity due
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: JOINT_LIFE_ANNUITY_DUE(q, q, 65, 60, 5% over age)
      gives: [12.373812]
      source: Summed year by year from the survival probabilities of actuarialmath 1.1.0

  JOINT_LIFE_INSURANCE(q_x[age], q_y[age], x, y, rate over age):
    about: The value of 1 paid at the end of the year of the first death.
    parameters:
      q_x: The first life's death rate at each whole age.
      q_y: The second life's death rate at each whole age.
      x: The first life's age now.
      y: The second life's age now.
      rate: The annual effective rate of interest.
    formula: WHOLE_LIFE_INSURANCE(JOINT_DEATH_RATE(q_x, q_y, y - x over age), x, rate over age)
    label: Joint life insurance
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: JOINT_LIFE_INSURANCE(q, q, 65, 60, 5% over age)
      gives: [0.410771]
      source: Summed year by year from the survival probabilities of actuarialmath 1.1.0

  REVERSIONARY_ANNUITY(q_x[age], q_y[age], x, y, rate over age):
    about: The value of 1 at the start of each year while the second life is alive and the first is dead.
    parameters:
      q_x: The first life's death rate at each whole age.
      q_y: The second life's death rate at each whole age.
      x: The first life's age now.
      y: The second life's age now.
      rate: The annual effective rate of interest.
    formula: LIFE_ANNUITY_DUE(q_y, y, rate over age) - JOINT_LIFE_ANNUITY_DUE(q_x, q_y, x, y, rate over age)
    label: Reversionary annuity
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: REVERSIONARY_ANNUITY(q, q, 65, 60, 5% over age)
      gives: [2.530262]
      source: Summed year by year from the survival probabilities of actuarialmath 1.1.0

  LAST_SURVIVOR_ANNUITY_DUE(q_x[age], q_y[age], x, y, rate over age):
    about: The value of 1 at the start of each year while either life is alive.
    parameters:
      q_x: The first life's death rate at each whole age.
      q_y: The second life's death rate at each whole age.
      x: The first life's age now.
      y: The second life's age now.
      rate: The annual effective rate of interest.
    formula: LIFE_ANNUITY_DUE(q_x, x, rate over age) + REVERSIONARY_ANNUITY(q_x, q_y, x, y, rate over age)
    label: Last survivor annuity due
    format: "0.0000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: LAST_SURVIVOR_ANNUITY_DUE(q, q, 65, 60, 5% over age)
      gives: [16.080052]
      source: Summed year by year from the survival probabilities of actuarialmath 1.1.0

  LAST_SURVIVOR_INSURANCE(q_x[age], q_y[age], x, y, rate over age):
    about: The value of 1 paid at the end of the year of the second death.
    parameters:
      q_x: The first life's death rate at each whole age.
      q_y: The second life's death rate at each whole age.
      x: The first life's age now.
      y: The second life's age now.
      rate: The annual effective rate of interest.
    formula: 1 - NOMINAL_DISCOUNT_RATE(rate) * LAST_SURVIVOR_ANNUITY_DUE(q_x, q_y, x, y, rate over age)
    label: Last survivor insurance
    format: "0.00000"
    example:
      model: |
        dimensions:
          age: RANGE(20, 130)
        formulas:
          q: SULT_DEATH_RATE(age)
          result: LAST_SURVIVOR_INSURANCE(q, q, 65, 60, 5% over age)
      gives: [0.234283]
      source: Summed year by year from the survival probabilities of actuarialmath 1.1.0

  # Several decrements, each with a constant force within the year

  TOTAL_DECREMENT(q[cause] over cause):
    about: The chance of leaving in the year by any cause.
    parameters:
      q: >
        The independent rate of each cause: its rate if it were the only one.
    formula: 1 - PRODUCT(1 - q over cause)
    label: Total decrement
    format: "0.000000"
    example:
      model: |
        tables:
          decrements:
            by: [cause]
            columns: [q]
            rows: |
              cause, q
              death, 0.02
              disability, 0.05
              lapse, 0.15
        formulas:
          result: TOTAL_DECREMENT(q over cause)
      gives: [0.208650]
      source: Kolmogorov's forward equations, solved by SciPy

  DEPENDENT_RATE(q[cause] over cause):
    about: >
      The chance of leaving in the year by each cause, when all act together. Causes whose rate is 1 share everyone
      equally.
    parameters:
      q: >
        The independent rate of each cause: its rate if it were the only one.
    steps:
      force: IF(OR(q = 1 over cause), IF(q = 1, 1, 0), -LN1P(-q))
    formula: IF(force = 0, 0, TOTAL_DECREMENT(q over cause) * force / SUM(force over cause))
    label: Dependent rate
    format: "0.000000"
    example:
      model: |
        tables:
          decrements:
            by: [cause]
            columns: [q]
            rows: |
              cause, q
              death, 0.02
              disability, 0.05
              lapse, 0.15
        formulas:
          result: DEPENDENT_RATE(q over cause)
      gives: [0.018013, 0.045734, 0.144903]
      source: Kolmogorov's forward equations, solved by SciPy

  INDEPENDENT_RATE(q[cause] over cause):
    about: The rate that each cause would have if it were the only one.
    parameters:
      q: >
        The dependent rate of each cause: the share who leave by it when all act together.
    steps:
      total: SUM(q over cause)
    formula: IF(q = 0, 0, 1 - IF(total = 1, 0, (1 - total)^(q / total)))
    label: Independent rate
    format: "0.000000"
    example:
      model: |
        tables:
          decrements:
            by: [cause]
            columns: [q]
            rows: |
              cause, q
              death, 0.02
              disability, 0.05
              lapse, 0.15
        formulas:
          result: INDEPENDENT_RATE(q over cause)
      gives: [0.022334, 0.054904, 0.155833]
      source: Kolmogorov's forward equations, solved by SciPy
