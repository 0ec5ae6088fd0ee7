# Given the number of claims above the limit, what spills over the aggregate and what lies above the limit are independent.
dimensions:
  size: {label: Size in units}
  excess_claims: {labels: "RANGE(0, max_excess_claims)", label: Claims above the limit}
  amount: {labels: "RANGE(0, max_amount)", label: Units}

functions:
  MEAN_AS_CUT(probability[x] over x):
    about: The mean of a distribution that is cut off at its last label, and not rescaled.
    formula: SUM(x * probability over x)
  SD_AS_CUT(probability[x] over x): SQRT(MAX(SUM(x^2 * probability over x) - MEAN_AS_CUT(probability over x)^2, 0))
  PURE_PREMIUM_RATIO(probability[x] over x):
    about: The share of the mean that lies above each amount.
    formula: 1 - (CUMSUM(x * probability over x) + x * (1 - CUMSUM(probability over x))) / MEAN_AS_CUT(probability over x)
    format: "0.000000"

formulas:
  contagion_shape: {formula: expected_claims^2 / (claim_count_variance - expected_claims), label: Shape of the count, format: "0.0"}
  excess_share:
    formula: SUM(size_probability over size where size > occurrence_limit)
    label: Share of claims above the limit
    format: "0.0000"
  expected_excess_claims: {formula: excess_share * expected_claims, format: "0.000"}
  primary_severity: IF(size <= occurrence_limit, size_probability / (1 - excess_share), 0)
  excess_severity: IF(amount > 0, size_probability[size = amount + occurrence_limit else 0] / excess_share, 0)

  excess_count_probability:
    formula: >
      IF(excess_claims = 0, (contagion_shape / (contagion_shape + expected_excess_claims))^contagion_shape,
      excess_count_probability[excess_claims - 1] * expected_excess_claims / (contagion_shape + expected_excess_claims)
      * (contagion_shape + excess_claims - 1) / excess_claims)
    label: Probability
    format: "0.00000"
  primary_shape: contagion_shape + excess_claims
  primary_count_mean:
    formula: primary_shape * (expected_claims - expected_excess_claims) / (contagion_shape + expected_excess_claims)
    label: Mean
    format: "0.000"
  primary_count_variance:
    formula: primary_count_mean + primary_count_mean^2 / primary_shape
    label: Variance
    format: "0.000"

  primary: PANJER(primary_severity, primary_count_mean, primary_count_variance / primary_count_mean over size, amount)
  retention_left: aggregate_retention - excess_claims * occurrence_limit
  spill: IF(amount = 0, SUM(primary over amount where amount <= retention_left), primary[amount + retention_left else 0])
  layer: >
    IF(excess_claims = 0, N(amount = 0),
    SUM(size_probability / excess_share * layer[excess_claims - 1, amount - size + occurrence_limit else 0]
    over size where size > occurrence_limit))
  combined: SUM(spill[amount = part] * layer[amount - part] over part in RANGE(0, amount))

  primary_severity_mean: {formula: unit * MEAN_AS_CUT(primary_severity over size), label: Mean claim within the limit, format: "#,##0"}
  primary_severity_sd: {formula: unit * SD_AS_CUT(primary_severity over size), label: Standard deviation within the limit, format: "#,##0"}
  excess_severity_mean: {formula: unit * MEAN_AS_CUT(excess_severity over amount), label: Mean excess of a claim above it, format: "#,##0"}
  excess_severity_sd: {formula: unit * SD_AS_CUT(excess_severity over amount), label: Standard deviation of the excess, format: "#,##0"}
  primary_mean: {formula: unit * MEAN_AS_CUT(primary over amount), label: Mean, format: "#,##0"}
  primary_sd: {formula: unit * SD_AS_CUT(primary over amount), label: Standard deviation, format: "#,##0"}
  spill_mean: {formula: unit * MEAN_AS_CUT(spill over amount), label: Mean, format: "#,##0"}
  spill_sd: {formula: unit * SD_AS_CUT(spill over amount), label: Standard deviation, format: "#,##0"}
  layer_mean: {formula: unit * MEAN_AS_CUT(layer over amount), label: Mean, format: "#,##0"}
  layer_sd: {formula: unit * SD_AS_CUT(layer over amount), label: Standard deviation, format: "#,##0"}
  combined_mean: {formula: unit * MEAN_AS_CUT(combined over amount), label: Mean, format: "#,##0"}
  combined_sd: {formula: unit * SD_AS_CUT(combined over amount), label: Standard deviation, format: "#,##0"}

  loss_amount: {formula: unit * amount, label: Loss, format: "#,##0"}
  cover_probability:
    formula: SUM(excess_count_probability * combined over excess_claims)
    label: Probability
    format: "0.000000"
  cover_distribution: {formula: CUMSUM(cover_probability over amount), label: Distribution, format: "0.000000"}
  cover_pure_premium_ratio: {formula: PURE_PREMIUM_RATIO(cover_probability over amount), label: Pure premium ratio}
  cover_mean: {formula: unit * MEAN_AS_CUT(cover_probability over amount), label: Mean of the cover, format: "#,##0"}
  cover_sd: {formula: unit * SD_AS_CUT(cover_probability over amount), label: Standard deviation of the cover, format: "#,##0"}
  probability_reached:
    formula: CUMSUM(excess_count_probability * SUM(combined over amount) over excess_claims)
    format: "0.00000"
  excess_claims_needed: MIN(excess_claims where probability_reached >= stopping_probability)

checks:
  the probabilities of the sizes add to 1: {formula: SUM(size_probability over size) = 1, within: 0.00001}
  sizes, limit and retention are whole: AND(size > 0, size = INT(size), occurrence_limit = INT(occurrence_limit), aggregate_retention = INT(aggregate_retention))
  the count's variance exceeds its mean: claim_count_variance > expected_claims
  the ranges reach the stopping probability: KNOWN(excess_claims_needed)

exhibits:
  By excess claims:
    title: The cover, for each number of claims above the limit
    blocks:
      - show:
          - contagion_shape
          - excess_share
          - expected_excess_claims
          - primary_severity_mean
          - primary_severity_sd
          - excess_severity_mean
          - excess_severity_sd
          - excess_claims_needed
      - down: excess_claims
        show:
          - excess_count_probability
          - heading: Claims within the limit
            show: [primary_count_mean, primary_count_variance]
          - heading: Their total
            show: [primary_mean, primary_sd]
          - probability_reached
      - down: excess_claims
        show:
          - heading: Over the aggregate
            show: [spill_mean, spill_sd]
          - heading: Above the limit
            show: [layer_mean, layer_sd]
          - heading: Both
            show: [combined_mean, combined_sd]
