title: The collective risk model
practice: statistics
source: 'Lee Smith, "The Actuarial Paradigm: A Nontechnical Exposition", CAS Forum, Fall 1989'
about: >
  Combines a Poisson number of claims with a distribution of their sizes by convolution, and compares the total with the funds in
  hand, exactly and by the normal and Cornish-Fisher approximations. The paper is an essay, so the formulas are the textbook ones and
  the numbers are made up. Claims that exactly use up the funds count as ruin.

dimensions:
  claim_size: {label: Size of a claim}
  claims: {labels: "RANGE(0, max_claims)", label: Number of claims}
  total: {labels: "RANGE(0, max_total)", label: Total}

inputs:
  expected_claims: {value: 3, min: 0, format: "0.00"}
  max_claims: {value: 15, min: 0, label: Most claims counted}
  max_total: {value: 50, min: 0, label: Greatest total counted}
  available_funds: {value: 20, min: 0, format: "#,##0.00"}
  confidence: {value: 0.99, min: 0, max: 1, format: "0.0%"}
  risk_aversion: {value: 0.05, min: 0, format: "0.000", unit: per unit of money}

tables:
  severity:
    by: [claim_size]
    columns:
      size_probability: {label: Probability, format: "0.000", min: 0, max: 1}
    rows: |
      claim_size, size_probability
      1,          0.4
      2,          0.25
      3,          0.15
      5,          0.12
      10,         0.08

formulas:
  count_probability:
    formula: POISSON.DIST(claims, expected_claims, FALSE)
    label: Probability of so many claims
    format: "0.0000"
  convolution:
    formula: >
      IF(claims = 0, N(total = 0),
      SUM(size_probability * convolution[claims - 1, total - claim_size] over claim_size where claim_size <= total))
    label: Probability of the total, given the count
    format: "0.0000"
  aggregate_probability:
    formula: SUM(count_probability * convolution over claims)
    label: Probability
    format: "0.0000"
  aggregate_distribution:
    formula: CUMSUM(aggregate_probability over total)
    label: Distribution
    format: "0.0000"

  aggregate_mean:
    formula: expected_claims * SUM(size_probability * claim_size over claim_size)
    label: Mean
    format: "#,##0.000"
  aggregate_sd:
    formula: SQRT(expected_claims * SUM(size_probability * claim_size^2 over claim_size))
    label: Standard deviation
    format: "#,##0.000"
  aggregate_skewness:
    formula: expected_claims * SUM(size_probability * claim_size^3 over claim_size) / aggregate_sd^3
    label: Skewness
    format: "0.000"

  ruin_probability:
    formula: 1 - SUM(aggregate_probability over total where total < available_funds)
    label: Probability of ruin
    format: "0.00%"
  normal_ruin_probability:
    formula: NORM.S.DIST((aggregate_mean - available_funds) / aggregate_sd, TRUE)
    label: Probability of ruin by the normal approximation
    format: "0.00%"
  normal_score:
    formula: NORM.S.INV(confidence)
    format: "0.000"
  exact_percentile:
    formula: MIN(total where aggregate_distribution >= confidence)
    format: "#,##0"
  normal_percentile:
    formula: aggregate_mean + aggregate_sd * normal_score
    format: "#,##0.00"
  cornish_fisher_percentile:
    formula: normal_percentile + aggregate_sd * aggregate_skewness * (normal_score^2 - 1) / 6
    label: Cornish-Fisher percentile
    format: "#,##0.00"
  utility_premium:
    formula: >
      IF(risk_aversion = 0, aggregate_mean,
      expected_claims * (SUM(size_probability * EXP(risk_aversion * claim_size) over claim_size) - 1) / risk_aversion)
    label: Premium under exponential utility
    format: "#,##0.00"

checks:
  the probabilities of the sizes add to 1: {formula: SUM(size_probability over claim_size) = 1, within: 0.000001}
  sizes are whole and positive: AND(claim_size > 0, claim_size = INT(claim_size))
  the totals reach the funds: available_funds <= max_total
  the totals reach the percentile: KNOWN(exact_percentile)
  hardly any probability lies past the most claims counted: {formula: SUM(count_probability over claims) > 0.9999, warn: true}

exhibits:
  Summary:
    title: Total claims against the funds
    blocks:
      - as: rows
        show:
          - heading: Total claims
            show: [expected_claims, aggregate_mean, aggregate_sd, aggregate_skewness]
          - heading: Ruin
            show: [available_funds, ruin_probability, normal_ruin_probability]
          - heading: Percentiles
            show: [confidence, normal_score, exact_percentile, normal_percentile, cornish_fisher_percentile]
          - heading: Price
            show: [risk_aversion, utility_premium]
      - down: claim_size
        show: [size_probability]
        total: SUM
      - {chart: bar, title: Probability of each total, x: total, show: [aggregate_probability]}
  Convolutions:
    title: The distribution of total claims
    blocks:
      - down: total
        across: claims
        show: [convolution, aggregate_probability, aggregate_distribution]
      - {as: rows, across: claims, continue: true, show: [count_probability]}
