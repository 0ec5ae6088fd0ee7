title: Harwayne's complement of credibility
practice: pricing
source: Joseph A. Boor, "The Complement of Credibility", PCAS LXXXIII, 1996
about: >
  Other states' experience of a class, brought to the cost level of the state under review. Each state's level is measured on the base
  state's mix of classes, so that a different mix is not taken for a different cost.

inputs:
  base_state: {value: S, label: State under review}

tables:
  experience:
    by: [state, class]
    columns:
      exposure: {format: "#,##0", min: 0}
      losses: {format: "#,##0"}
    rows: |
      state, class, exposure, losses
      S,     1,     100,      200
      S,     2,     180,      600
      T,     1,     150,      550
      T,     2,     300,      1200
      U,     1,     90,       200
      U,     2,     220,      900

formulas:
  pure_premium: {formula: losses / exposure, format: "#,##0.00"}
  state_pure_premium: {formula: SUM(losses over class) / SUM(exposure over class), format: "#,##0.00"}
  class_pure_premium: {formula: SUM(losses over state) / SUM(exposure over state), label: "Pure premium, all states", format: "#,##0.00"}
  total_pure_premium:
    formula: SUM(losses over state, class) / SUM(exposure over state, class)
    format: "#,##0.00"

  base_exposure: exposure[state = base_state]
  mix: {formula: base_exposure / SUM(base_exposure over class), label: The base state's mix, format: "0.0%"}
  base_level:
    formula: state_pure_premium[state = base_state]
    label: The base state's pure premium
    format: "#,##0.00"
  remixed_pure_premium: {formula: SUM(mix * pure_premium over class), label: Pure premium on that mix, format: "#,##0.00"}
  state_factor: {formula: base_level / remixed_pure_premium, format: "0.000"}
  adjusted_pure_premium: {formula: state_factor * pure_premium, format: "#,##0.00"}

  is_other: POSITION(state) <> POSITION(state)[state = base_state]
  other_exposure: {formula: SUM(exposure over state where is_other), label: Other states' exposure, format: "#,##0"}
  complement:
    formula: SUM(exposure * adjusted_pure_premium over state where is_other) / other_exposure
    format: "#,##0.00"
  other_states_pure_premium:
    formula: SUM(losses over state where is_other) / other_exposure
    label: Other states' pure premium
    format: "#,##0.00"
  simple_factor:
    formula: base_level / SUM(mix * other_states_pure_premium over class)
    label: One factor for all other states
    format: "0.000"
  simple_complement: {formula: simple_factor * other_states_pure_premium, format: "#,##0.00"}

checks:
  each class has exposure in every state: exposure > 0
  there is another state: COUNT(state) >= 2

exhibits:
  Table 2:
    title: Harwayne's method for state {{ base_state }}
    blocks:
      - down: [state, class]
        show:
          - {value: exposure, total: SUM}
          - {value: losses, total: SUM}
          - {value: pure_premium, total: SUM(losses) / SUM(exposure)}
          - adjusted_pure_premium
      - title: Each state's cost level
        down: state
        show: [{value: state_pure_premium, total: total_pure_premium}, remixed_pure_premium, state_factor]
      - title: Complements
        down: class
        show: [mix, class_pure_premium, other_exposure, complement, other_states_pure_premium, simple_complement]
      - show: [base_level, simple_factor]
