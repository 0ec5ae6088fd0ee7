title: Capping a town's moves between territories
practice: pricing
source: 'Howard Mahler, "Credibility: Practical Applications", CAS Forum, Fall 1989'
about: >
  At each review a town moves toward its indicated territory, but by no more than a cap. The two towns are the paper's, from
  Massachusetts automobile insurance; it states the cap but does not print the territories that result.

inputs:
  max_move: {value: 1, min: 0, label: Most territories moved at a review}
  error_without_credibility: {value: 0.0117, min: 0, format: "0.0000"}
  error_with_credibility: {value: 0.0091, min: 0, format: "0.0000"}
  town_count: {value: 350, min: 0, label: Towns}
  extreme_probability: {value: 0.003, min: 0, max: 1, format: "0.0%", label: Chance of an extreme result}

tables:
  territories:
    by: [town, review]
    columns:
      indicated_territory: {format: "0"}
    across: review
    rows: |
      town,     1984, 1986, 1988, 1989
      acushnet, 5,    6,    6,    6
      brewster, 3,    6,    2,    1

formulas:
  previous_territory: PREV(assigned_territory over review else indicated_territory)
  assigned_territory:
    formula: MIN(MAX(indicated_territory, previous_territory - max_move), previous_territory + max_move)
    format: "0"
  territory_shortfall: {formula: indicated_territory - assigned_territory, label: Shortfall, format: "0"}
  error_reduction: {formula: 1 - error_with_credibility / error_without_credibility, format: "0%"}
  expected_extreme_towns: {formula: town_count * extreme_probability, label: Towns expected to have one, format: "0.0"}

checks:
  no move passes the cap: ABS(assigned_territory - previous_territory) <= max_move

exhibits:
  Territories:
    title: Indicated and assigned territories
    blocks:
      - down: town
        across: review
        show: [indicated_territory, assigned_territory, territory_shortfall]
      - show: [max_move, error_without_credibility, error_with_credibility, error_reduction, town_count, extreme_probability, expected_extreme_towns]
