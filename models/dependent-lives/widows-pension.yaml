title: A widow's pension when the two lives are dependent
practice: life
source: Michel Denuit and Anne Cornet, "Multilife Premium Calculation with Dependent Future Lifetimes", Journal of Actuarial Practice 7, 1999
about: >
  The value of 1 at each year end at which the husband is dead and the wife alive: with independent lives, at the Fréchet-Hoeffding
  bounds, and in a Markov model where married people die more slowly and widows faster. The paper's printed Markov column takes the
  couple's survival from ages one year too high; both that and its equation are given.

dimensions:
  husband_age: {labels: "RANGE(first_age, last_age)", label: Husband's age}
  k: {labels: "RANGE(0, limiting_age - first_age + 1)", label: Years ahead}

inputs:
  interest_rate: {value: 0.0475, min: -0.05, max: 0.25, format: "0.00%"}
  first_age: {value: 25, min: 0}
  last_age: {value: 90, min: 0}
  limiting_age: {value: 110, min: 0, max: 130}
  married_man_discount: {value: 0.092926, min: -1, max: 1, format: "0.0000%"}
  married_woman_discount: {value: 0.133982, min: -1, max: 1, format: "0.0000%"}
  widow_loading: {value: 0.041349, min: -1, max: 3, format: "0.0000%"}
  husband_makeham_s: {value: 0.999408439685, min: 0, max: 1, format: "0.000000000"}
  husband_makeham_g: {value: 0.999598683466, min: 0, max: 1, format: "0.000000000"}
  husband_makeham_c: {value: 1.102904035923, min: 1, max: 2, format: "0.000000000"}
  wife_makeham_s: {value: 0.999767237352, min: 0, max: 1, format: "0.000000000"}
  wife_makeham_g: {value: 0.999831430984, min: 0, max: 1, format: "0.000000000"}
  wife_makeham_c: {value: 1.106730646873, min: 1, max: 2, format: "0.000000000"}

tables:
  scenarios:
    by: [scenario]
    columns:
      age_gap: {label: Husband's age less wife's, min: -50, max: 50}
    rows: |
      scenario,        age_gap
      same_age,        0
      husband_older,   5
      husband_younger, -5

functions:
  SURVIVAL(age, years, s, g, c): s^years * g^(c^age * (c^years - 1))
  FORCE(age, s, g, c): -LN(s) - LN(c) * LN(g) * c^age
  WIDOW(both[k], stays_widow[k], becomes_widow[k] over k):
    about: The chance that only the wife is alive, from that of both being alive and the yearly chances of each move.
    steps:
      widow: PREV(widow * stays_widow + both * becomes_widow over k else 0)
    formula: widow

formulas:
  wife_age: husband_age - age_gap
  horizon: limiting_age - husband_age
  discount: DISCOUNT_FACTOR(interest_rate, k)
  is_paid: AND(k >= 1, k <= horizon)
  is_projected: k <= horizon + 1
  husband_survival: IF(is_paid, SURVIVAL(husband_age, k, husband_makeham_s, husband_makeham_g, husband_makeham_c))
  wife_survival: IF(is_paid, SURVIVAL(wife_age, k, wife_makeham_s, wife_makeham_g, wife_makeham_c))

  wife_annuity: {formula: "SUM(discount * wife_survival over k where is_paid)", label: Wife's annuity, format: "0.00000000"}
  joint_annuity: {formula: "SUM(discount * husband_survival * wife_survival over k where is_paid)", label: Joint annuity, format: "0.00000000"}
  pension_independent: {formula: "wife_annuity - joint_annuity", label: Independent, format: "0.00000000"}
  pension_min: {formula: "wife_annuity - SUM(discount * MIN(husband_survival, wife_survival) over k where is_paid)", label: Minimum, format: "0.00000000"}
  pension_max: {formula: "wife_annuity - SUM(discount * MAX(0, husband_survival + wife_survival - 1) over k where is_paid)", label: Maximum, format: "0.00000000"}

  # The Markov model. Through each year, each force stays at its value at the start.
  wife_force: IF(is_projected, FORCE(wife_age + k, wife_makeham_s, wife_makeham_g, wife_makeham_c))
  husband_dies: IF(is_projected, (1 - married_man_discount) * FORCE(husband_age + k, husband_makeham_s, husband_makeham_g, husband_makeham_c))
  either_dies: husband_dies + (1 - married_woman_discount) * wife_force
  widow_dies: (1 + widow_loading) * wife_force
  stay_married: EXP(-either_dies)
  stays_widow: EXP(-widow_dies)
  becomes_widow: husband_dies * IF(widow_dies = either_dies, stays_widow, (stay_married - stays_widow) / (widow_dies - either_dies))
  both: PREV(both * stay_married over k else 1)
  both_shifted: IF(k = 0, 1, both_shifted[k - 1] * stay_married)
  pension_markov: {formula: "SUM(discount * WIDOW(both, stays_widow, becomes_widow over k) over k where is_projected)", label: Markov, format: "0.00000000"}
  pension_markov_shifted:
    formula: SUM(discount * WIDOW(both_shifted, stays_widow, becomes_widow over k) over k where is_projected)
    label: Markov, as printed
    format: "0.00000000"

  ratio_min: {formula: pension_min / pension_independent, label: Ratio, format: "0.0%"}
  ratio_markov: {formula: pension_markov / pension_independent, label: Ratio, format: "0.0%"}
  ratio_markov_shifted: {formula: pension_markov_shifted / pension_independent, label: Ratio, format: "0.0%"}
  ratio_max: {formula: pension_max / pension_independent, label: Ratio, format: "0.0%"}

checks:
  the ages end before the limiting age: last_age < limiting_age
  independence lies between the bounds: {formula: "AND(pension_min <= pension_independent, pension_independent <= pension_max)", within: 1e-12}

exhibits:
  Pensions:
    title: The value of a widow's pension
    subtitle: "The husband's age less the wife's is {{ age_gap }}"
    per: scenario
    blocks:
      - {chart: line, title: Value by the husband's age, x: husband_age, show: [pension_min, pension_markov, pension_independent, pension_max]}
      - down: husband_age
        show: [pension_min, ratio_min, pension_markov, ratio_markov, pension_markov_shifted, ratio_markov_shifted, pension_independent, pension_max, ratio_max]
