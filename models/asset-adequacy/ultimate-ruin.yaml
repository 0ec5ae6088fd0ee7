title: The probability of ultimate ruin, exactly and by Lundberg's formula
practice: statistics
source: Seah and Shiu, discussion of Cody, "Probabilistic Concepts in Measurement of Asset Adequacy", Transactions of the Society of Actuaries 40, 1988
about: >
  Claims of whole sizes arrive as a Poisson process, and premiums come in steadily. The exact formula is a sum of terms of alternating
  sign, so it serves for a small surplus and Lundberg's approximation for a large one. The figures are made up.

dimensions:
  claim_count: RANGE(0, max_total)
  claim_total: RANGE(0, max_total)

inputs:
  max_total: {value: 20, min: 0, max: 150, label: Greatest total of claims}
  target_ruin_probability: {value: 0.01, min: 0, max: 1, format: "0.0%"}

tables:
  claims:
    by: [claim_size]
    columns:
      claim_probability: {label: Probability, format: "0.00", min: 0, max: 1}
    rows: |
      claim_size, claim_probability
      1,          0.5
      2,          0.3
      3,          0.15
      5,          0.05
  pricings:
    by: [pricing]
    columns:
      loading: {format: "0%", min: 0, max: 5}
    rows: |
      pricing,  loading
      thin,     0.1
      standard, 0.25
      rich,     0.5
  tests:
    by: [test]
    columns:
      initial_surplus: {format: "0.0", min: 0}
    rows: |
      test, initial_surplus
      1,    0
      2,    0.5
      3,    1
      4,    2
      5,    3.5
      6,    5
      7,    10
      8,    15
      9,    20

formulas:
  mean_claim: {formula: SUM(claim_probability * claim_size over claim_size), format: "0.000"}
  security_factor: {formula: 1 / ((1 + loading) * mean_claim), format: "0.0000"}
  convolution: >
    IF(claim_count = 0, N(claim_total = 0),
    SUM(claim_probability * convolution[claim_count - 1, claim_total - claim_size] over claim_size where claim_size <= claim_total))
  series: >
    SUM(EXP(-security_factor * claim_total) * convolution * (security_factor * (claim_total - initial_surplus))^claim_count / FACT(claim_count)
    over claim_count, claim_total where AND(claim_count >= 1, claim_count <= claim_total, claim_total <= initial_surplus))
  ruin_probability:
    formula: 1 - loading / (1 + loading) * EXP(security_factor * initial_surplus) * (1 + series)
    label: Exact
    format: "0.0000"

  upper_bound: 2 * loading * mean_claim / SUM(claim_probability * claim_size^2 over claim_size)
  adjustment_coefficient:
    # Dividing by the coefficient takes away the root at 0.
    solve: SUM(claim_probability * EXPM1(adjustment_coefficient * claim_size) over claim_size) / adjustment_coefficient = 1 / security_factor
    between: [upper_bound / 1000000, upper_bound]
    format: "0.00000"
  lundberg_constant:
    formula: >
      loading * mean_claim / (SUM(claim_probability * claim_size * EXP(adjustment_coefficient * claim_size) over claim_size) - 1 / security_factor)
    label: Lundberg's constant
    format: "0.0000"
  lundberg_approximation:
    formula: lundberg_constant * EXP(-adjustment_coefficient * initial_surplus)
    label: Lundberg's approximation
    format: "0.0000"
  surplus_for_target:
    formula: LN(lundberg_constant / target_ruin_probability) / adjustment_coefficient
    label: Surplus for the target probability
    format: "#,##0.0"

checks:
  the probabilities of the sizes add to 1: {formula: SUM(claim_probability over claim_size) = 1, within: 0.000001}
  sizes are whole and positive: AND(claim_size > 0, claim_size = INT(claim_size))
  each loading is positive: loading > 0
  the totals reach each surplus: INT(initial_surplus) <= max_total
  the exact formula keeps four decimals: {formula: security_factor * initial_surplus <= 18, warn: true}

exhibits:
  Ruin:
    title: The probability of ultimate ruin
    blocks:
      - down: test
        across: pricing
        show: [initial_surplus, ruin_probability, lundberg_approximation]
      - as: rows
        across: pricing
        show: [loading, security_factor, adjustment_coefficient, lundberg_constant, target_ruin_probability, surplus_for_target]
      - {chart: line, title: Probability of ruin, x: initial_surplus, show: [ruin_probability]}
