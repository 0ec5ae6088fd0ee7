title: Life table with insurance and annuity values
practice: life
source: Dickson, Hardy and Waters, Actuarial Mathematics for Life Contingent Risks
about: >
  Builds a life table from Makeham's law, and values insurances and annuities of 1 at each age. Death benefits fall at
  the end of the year of death, and annuities at the start of the year. Nobody survives the last age. The example is
  the Society of Actuaries' Standard Ultimate Life Table at 5%.

dimensions:
  age:
    labels: RANGE(first_age, last_age)
    label: Age

inputs:
  makeham_a: {value: 0.00022, min: -0.1, max: 1, label: Parameter A, format: "0.00000"}
  makeham_b: {value: 0.0000027, min: 0, max: 1, label: Parameter B, format: "0.0000000"}
  makeham_c: {value: 1.124, min: 1, max: 2, label: Parameter c, format: "0.000"}
  first_age: {value: 20, min: 0, max: 200, label: First age, format: "0"}
  last_age: {value: 130, min: 0, max: 200, label: Last age, format: "0"}
  radix: {value: 100000, min: 0, label: Lives at the first age, format: "#,##0"}
  interest_rate: {value: 5%, min: -50%, max: 50%, label: Interest rate, format: "0.00%"}
  term_years: {value: 20, min: 0, max: 200, label: Term, format: "0"}
  payments_per_year: {value: 12, min: 1, max: 366, label: Yearly payment count, format: "0"}

formulas:
  force_of_mortality:
    formula: MAKEHAM_FORCE(age, makeham_a, makeham_b, makeham_c)
    label: Force of mortality
    format: "0.000000"
  lives:
    formula: radix * MAKEHAM_SURVIVAL(first_age, age - first_age, makeham_a, makeham_b, makeham_c)
    label: Lives
    format: "#,##0.0"
  death_rate:
    formula: IF(age = last_age, 1, 1 - MAKEHAM_SURVIVAL(age, 1, makeham_a, makeham_b, makeham_c))
    label: Death rate
    format: "0.000000"
  curtate_expectation:
    formula: CURTATE_EXPECTATION(death_rate, age over age)
    label: Curtate expectation of life
    format: "0.000"

  # For the whole of life
  annuity_due:
    formula: LIFE_ANNUITY_DUE(death_rate, age, interest_rate over age)
    label: Annuity due
    format: "0.0000"
  whole_life_insurance:
    formula: WHOLE_LIFE_INSURANCE(death_rate, age, interest_rate over age)
    label: Insurance
    format: "0.00000"
  whole_life_second_moment:
    formula: WHOLE_LIFE_INSURANCE(death_rate, age, (1 + interest_rate)^2 - 1 over age)
    label: Second moment
    format: "0.00000"
  increasing_insurance:
    formula: INCREASING_INSURANCE(death_rate, age, interest_rate over age)
    label: Increasing insurance
    format: "0.00000"
    note: It pays 1 on death in the first year, 2 in the second, and so on.

  # For the term
  pure_endowment:
    formula: PURE_ENDOWMENT(death_rate, age, interest_rate, term_years over age)
    label: Pure endowment
    format: "0.00000"
  term_insurance:
    formula: whole_life_insurance - pure_endowment * whole_life_insurance[age + term_years else 0]
    label: Term insurance
    format: "0.00000"
  endowment_insurance: {formula: term_insurance + pure_endowment, label: Endowment insurance, format: "0.00000"}
  deferred_annuity:
    formula: pure_endowment * annuity_due[age + term_years else 0]
    label: Deferred annuity
    format: "0.0000"
  temporary_annuity: {formula: annuity_due - deferred_annuity, label: Temporary annuity, format: "0.0000"}

  # For the whole of life, paid several times a year
  udd_insurance:
    formula: UDD_INSURANCE(whole_life_insurance, interest_rate, payments_per_year)
    label: Insurance, uniform deaths
    format: "0.00000"
  udd_annuity:
    formula: UDD_ANNUITY(annuity_due, interest_rate, payments_per_year)
    label: Annuity, uniform deaths
    format: "0.0000"
  woolhouse_annuity:
    formula: WOOLHOUSE_ANNUITY(annuity_due, force_of_mortality, interest_rate, payments_per_year)
    label: Annuity, Woolhouse
    format: "0.0000"
    note: Woolhouse's formula is poor at the oldest ages.

checks:
  the term is whole years: term_years = INT(term_years)
  the force of mortality is not negative: force_of_mortality >= 0
  insurance and annuity agree: whole_life_insurance + annuity_due * interest_rate / (1 + interest_rate) = 1

exhibits:
  Life table:
    title: Life table at {{ interest_rate }}
    blocks:
      - down: age
        show:
          - lives
          - death_rate
          - heading: Whole life
            show: [annuity_due, whole_life_insurance, whole_life_second_moment]
          - heading: For the term
            show: [temporary_annuity, deferred_annuity, term_insurance, endowment_insurance, pure_endowment]
        notes: The term is {{ term_years }} years.
  Further values:
    title: Expectations, increasing insurances and payments {{ payments_per_year }} times a year
    blocks:
      - down: age
        show:
          - force_of_mortality
          - curtate_expectation
          - increasing_insurance
          - heading: Paid several times a year
            show: [udd_insurance, udd_annuity, woolhouse_annuity]
      - chart: line
        title: Lives by age
        x: age
        show: [lives]
