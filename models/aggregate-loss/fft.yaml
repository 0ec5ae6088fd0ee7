title: Aggregate losses by the fast Fourier transform
practice: pricing
source: Wang, Aggregation of correlated risk portfolios, Proceedings of the Casualty Actuarial Society (1998)
about: >
  The distribution of a year's loss to each layer of each claim, with its risk measures and its cost after annual terms.
  Claims are lognormal, and a claim's loss to a layer is rounded to the nearest bucket. The claim count is Poisson with a
  gamma-distributed mean, and so negative binomial. The example's data are made up.

dimensions:
  bucket: {labels: "RANGE(0, bucket_count - 1)", label: Bucket}

inputs:
  expected_claims: {value: 120, min: 0, label: Expected claims of all sizes, format: "#,##0.0"}
  mixing_cv: {value: 15%, min: 0, max: 3, label: Coefficient of variation of the expected count, format: "0.0%"}
  severity_mean: {value: 50000, min: 0, label: Mean claim, format: "#,##0"}
  severity_cv: {value: 3, min: 0, max: 100, label: Coefficient of variation of a claim, format: "0.00"}
  bucket_size: {value: 2500, min: 0, label: Bucket size, format: "#,##0"}
  bucket_count: {value: 8192, min: 2, label: Number of buckets, format: "#,##0"}

tables:
  layers:
    by: [layer]
    columns:
      attachment: {min: 0, label: Attachment, format: "#,##0"}
      limit: {min: 0, label: Limit, format: "#,##0"}
      aggregate_deductible: {min: 0, label: Annual deductible, format: "#,##0"}
      aggregate_limit: {min: 0, label: Annual limit, format: "#,##0"}
    rows: |
      layer,         attachment, limit,  aggregate_deductible, aggregate_limit
      primary,       0,          250000, 5000000,              2000000
      first_excess,  250000,     250000, 250000,               1000000
      second_excess, 500000,     500000, 0,                    1500000
  levels:
    by: [level]
    columns:
      confidence: {min: 0, max: 1, label: Confidence, format: "0.0%"}
    rows: |
      level, confidence
      p50,   0.5
      p90,   0.9
      p99,   0.99
      p99_5, 0.995

formulas:
  variance_to_mean: {formula: 1 + expected_claims * mixing_cv^2, label: Variance of the count over its mean, format: "0.00"}
  mu:
    formula: LOGNORMAL_MU(severity_mean, severity_cv)
    label: Lognormal mu
    format: "0.0000"
  sigma: {formula: LOGNORMAL_SIGMA(severity_cv), label: Lognormal sigma, format: "0.0000"}

  amount: {formula: bucket * bucket_size, label: Loss, format: "#,##0"}
  severity_cumulative:
    formula: IF(amount < limit, LOGNORM.DIST(attachment + amount + bucket_size / 2, mu, sigma, TRUE), 1)
    label: Cumulative probability of a claim's loss
    format: "0.000000"
  severity_probability:
    formula: DISCRETIZE(severity_cumulative over bucket)
    label: Probability of a claim's loss
    format: "0.000000"
    note: The first bucket holds the claims that do not reach the layer.
  probability:
    formula: COMPOUND(severity_probability, expected_claims, variance_to_mean over bucket)
    label: Probability
    format: "0.000000"
  cumulative_probability:
    formula: MIN(CUMSUM(probability over bucket), 1)
    label: Cumulative probability
    format: "0.0%"

  mean_loss:
    formula: EXPECTED_VALUE(amount, probability over bucket)
    label: Mean loss
    format: "#,##0"
  unrounded_mean_loss:
    formula: expected_claims * (LOGNORMAL_LEV(attachment + limit, mu, sigma) - LOGNORMAL_LEV(attachment, mu, sigma))
    label: Mean loss without buckets
    format: "#,##0"
  loss_sd:
    formula: STANDARD_DEVIATION(amount, probability over bucket)
    label: Standard deviation
    format: "#,##0"
  value_at_risk:
    formula: VALUE_AT_RISK(amount, probability, confidence over bucket)
    label: Value at risk
    format: "#,##0"
  tail_value_at_risk:
    formula: TAIL_VALUE_AT_RISK(amount, probability, confidence over bucket)
    label: Tail value at risk
    format: "#,##0"

  ceded_loss:
    formula: STOP_LOSS(amount, probability, aggregate_deductible, aggregate_limit over bucket)
    label: Expected ceded loss
    format: "#,##0"
  loss_on_line:
    formula: IF(aggregate_limit > 0, ceded_loss / aggregate_limit)
    label: Share of the annual limit
    format: "0.0%"

checks:
  each limit is a whole number of buckets: limit / bucket_size = ROUND(limit / bucket_size, 0)
  there are enough buckets to hold the whole distribution:
    formula: SUM(probability over bucket) = 1
    within: 0.000001
  the buckets are small enough to keep the mean within 1%:
    formula: ABS(mean_loss - unrounded_mean_loss) <= 1% * unrounded_mean_loss
    warn: true

exhibits:
  Distribution:
    title: A year's loss to each layer, before annual terms
    blocks:
      - title: Claims
        show: [expected_claims, mixing_cv, variance_to_mean, severity_mean, severity_cv, mu, sigma, bucket_size]
      - title: Layers
        as: rows
        across: layer
        show: [attachment, limit, mean_loss, unrounded_mean_loss, loss_sd]
      - title: Risk measures
        down: level
        across: layer
        show: [confidence, value_at_risk, tail_value_at_risk]
      - chart: line
        title: Chance that the year's loss is no more than each amount
        x: amount
        show: [cumulative_probability]
        where: AND(amount <= 1.25 * MAX(value_at_risk over layer, level), MOD(bucket, CEILING(bucket_count / 1000)) = 0)
  Layers:
    title: Cost of each layer after annual terms
    blocks:
      - down: layer
        show: [attachment, limit, mean_loss, aggregate_deductible, aggregate_limit, ceded_loss, loss_on_line]
        total: [mean_loss, ceded_loss]
