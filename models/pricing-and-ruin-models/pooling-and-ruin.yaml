title: The fund that keeps ruin unlikely, by individual and collective risk theory
practice: statistics
source: J. David Cummins, "Statistical and Financial Models of Insurance Pricing and the Insurance Firm", Journal of Risk and Insurance 58(2), 1991
about: >
  How the buffer fund for each policy shrinks as a pool grows; and the fund for a given chance of ruin, exactly by Panjer's recursion and by
  three approximations. The pools are the paper's Tables 1 and 2; the figures of the collective model are made up.

dimensions:
  total: {labels: "RANGE(0, max_total)", label: Total in steps}
  claim_size: {label: Size in steps}

inputs:
  severity_mean: {value: 993, min: 0, format: "#,##0"}
  severity_variance: {value: 2500000, min: 0, format: "#,##0"}
  frequency_mean: {value: 0.15, min: 0, format: "0.000"}
  frequency_variance: {value: 0.18, min: 0, format: "0.000"}
  buffer_multiple: {value: 2.33, min: 0, format: "0.00", label: Standard deviations in the buffer}
  unit_correlation: {value: 0.001, min: 0, max: 1, format: "0.000", label: Correlation between policies}
  collective_units: {value: 40, min: 0, label: Policies in the collective model}
  grid_step: {value: 250, min: 0, format: "#,##0", label: Money in a step}
  max_total: {value: 200, min: 1}

tables:
  pools:
    by: [pool]
    columns:
      pool_size: {label: Policies, format: "#,##0", min: 1}
      retained_share: {format: "General", min: 0, max: 1}
    rows: |
      pool,             pool_size, retained_share
      hundred,          100,       1
      thousand,         1000,      0.1
      ten_thousand,     10000,     0.01
      hundred_thousand, 100000,    0.001
      million,          1000000,   0.0001
      ten_million,      10000000,  0.00001
      hundred_million,  100000000, 0.000001
  claim_sizes:
    by: [claim_size]
    columns:
      size_probability: {label: Probability, format: "0.00", min: 0, max: 1}
    rows: |
      claim_size, size_probability
      1,          0.42
      2,          0.22
      4,          0.17
      8,          0.11
      16,         0.06
      40,         0.02
  standards:
    by: [standard]
    columns:
      ruin_target: {label: Chance of ruin allowed, format: "0.0%", min: 0, max: 1}
      fund: {format: "#,##0", min: 0}
    rows: |
      standard, ruin_target, fund
      lenient,  0.05,        12000
      usual,    0.01,        18100
      strict,   0.001,       30000

formulas:
  # Individual risk theory
  unit_mean: {formula: frequency_mean * severity_mean, label: Mean loss of a policy, format: "#,##0.00"}
  unit_variance:
    formula: severity_variance * frequency_mean + frequency_variance * severity_mean^2
    label: Variance of a policy
    format: "#,##0.00"
  unit_sd: {formula: SQRT(unit_variance), label: Standard deviation of a policy, format: "#,##0.00"}
  pool_mean: {formula: pool_size * unit_mean, label: Mean, format: "#,##0"}
  pool_sd: {formula: SQRT(pool_size) * unit_sd, label: Standard deviation, format: "#,##0"}
  buffer_fund: {formula: buffer_multiple * pool_sd, format: "#,##0"}
  buffer_per_policy: {formula: buffer_fund / pool_size, label: Per policy, format: "#,##0.000"}
  retained_buffer: {formula: retained_share * buffer_fund, format: "#,##0"}
  retained_buffer_per_policy: {formula: retained_buffer / pool_size, label: Per policy, format: "0.000E+00"}
  correlated_buffer_per_policy:
    formula: buffer_per_policy * SQRT(1 + (pool_size - 1) * unit_correlation)
    label: Per policy, if correlated
    format: "#,##0.000"

  # Collective risk theory
  count_mean: {formula: collective_units * frequency_mean, label: Mean count, format: "0.00"}
  count_variance: {formula: collective_units * frequency_variance, label: Variance of the count, format: "0.00"}
  panjer_a: {formula: 1 - count_mean / count_variance, label: Panjer's a, format: "0.0000"}
  panjer_b: {formula: count_mean^2 / count_variance - panjer_a, label: Panjer's b, format: "0.0000"}
  total_probability:
    formula: PANJER(size_probability, count_mean, count_variance / count_mean over claim_size, total)
    label: Probability
  cumulative_probability: {formula: CUMSUM(total_probability over total), format: "0.000000"}

  amount: claim_size * grid_step
  size_mean: SUM(size_probability * amount over claim_size)
  size_variance: SUM(size_probability * (amount - size_mean)^2 over claim_size)
  size_third_moment: SUM(size_probability * (amount - size_mean)^3 over claim_size)
  total_mean: {formula: count_mean * size_mean, label: Mean of the total, format: "#,##0"}
  total_sd:
    formula: SQRT(count_mean * size_variance + count_variance * size_mean^2)
    label: Standard deviation of the total
    format: "#,##0"
  total_skewness:
    formula: >
      (count_mean * size_third_moment + 3 * count_variance * size_mean * size_variance
      + count_variance * (2 * count_variance / count_mean - 1) * size_mean^3) / total_sd^3
    label: Skewness of the total
    format: "0.000"
  gamma_shape: 4 / total_skewness^2

  normal_score: NORM.S.INV(1 - ruin_target)
  exact_quantile: {formula: grid_step * MIN(total where cumulative_probability >= 1 - ruin_target), label: Exact, format: "#,##0"}
  normal_quantile: {formula: total_mean + total_sd * normal_score, label: Normal, format: "#,##0"}
  normal_power_quantile:
    formula: normal_quantile + total_sd * total_skewness * (normal_score^2 - 1) / 6
    label: Normal power
    format: "#,##0"
  gamma_quantile:
    formula: total_mean + total_sd * (GAMMA.INV(1 - ruin_target, gamma_shape, 1) - gamma_shape) / SQRT(gamma_shape)
    label: Gamma
    format: "#,##0"

  fund_score: (fund - total_mean) / total_sd
  exact_ruin: {formula: "1 - cumulative_probability[total = INT(fund / grid_step)]", label: Exact, format: "0.0000"}
  normal_ruin: {formula: "NORM.S.DIST(-fund_score, TRUE)", label: Normal, format: "0.0000"}
  gamma_ruin:
    formula: 1 - GAMMA.DIST(MAX(gamma_shape + fund_score * SQRT(gamma_shape), 0), gamma_shape, 1, TRUE)
    label: Gamma
    format: "0.0000"
  geometric_ruin:
    formula: count_mean / (1 + count_mean) * EXP(-fund / ((1 + count_mean) * size_mean))
    label: Geometric and exponential
    format: "0.0000"

checks:
  the probabilities of the sizes add to 1: {formula: SUM(size_probability over claim_size) = 1, within: 0.000001}
  the count's variance is at least its mean: frequency_variance >= frequency_mean
  the totals reach each quantile: KNOWN(exact_quantile)

exhibits:
  Tables 1 and 2:
    title: Pooling and the buffer fund
    blocks:
      - show: [severity_mean, severity_variance, frequency_mean, frequency_variance, unit_mean, unit_variance, unit_sd, buffer_multiple]
      - title: Table 1. The whole pool
        down: pool
        show: [pool_size, pool_mean, pool_sd, buffer_fund, buffer_per_policy, correlated_buffer_per_policy]
      - title: Table 2. A share of the pool
        down: pool
        show: [retained_share, retained_buffer, retained_buffer_per_policy]
  Ruin:
    title: The collective model
    blocks:
      - show: [count_mean, count_variance, panjer_a, panjer_b, total_mean, total_sd, total_skewness]
      - title: The fund for a chance of ruin
        down: standard
        show: [ruin_target, exact_quantile, normal_quantile, normal_power_quantile, gamma_quantile]
      - title: The chance of ruin with a fund
        down: standard
        show: [fund, exact_ruin, normal_ruin, gamma_ruin, geometric_ruin]
      - {chart: area, title: The distribution of total claims, x: total, show: [total_probability], where: cumulative_probability < 0.9999}
