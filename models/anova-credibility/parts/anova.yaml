# From each group's `claim_count`, `mean_cost` and `cost_variance`.
dimensions:
  group: {label: Group}
  source:
    labels: [Between groups, Within groups, Total]
    label: Source of variation

inputs:
  significance: {default: 5%, min: 0, max: 1, format: "0%"}

formulas:
  total_count: {formula: SUM(claim_count over group), label: Claims in all}
  grand_mean: {formula: SUM(claim_count * mean_cost over group) / total_count, format: "#,##0.000"}

  between_ss: {formula: SUM(claim_count * (mean_cost - grand_mean)^2 over group), label: Sum of squares between groups, format: "#,##0"}
  within_ss: {formula: SUM((claim_count - 1) * cost_variance over group), label: Sum of squares within groups, format: "#,##0"}
  total_ss: {formula: between_ss + within_ss, label: Total sum of squares, format: "#,##0"}
  between_df: {formula: COUNT(group) - 1, label: Degrees of freedom between groups}
  within_df: {formula: total_count - COUNT(group), label: Degrees of freedom within groups}
  total_df: {formula: total_count - 1, label: Total degrees of freedom}
  between_ms: {formula: between_ss / between_df, label: Mean square between groups, format: "#,##0.0"}
  within_ms: {formula: within_ss / within_df, label: Mean square within groups, format: "#,##0.0"}
  f_statistic: {formula: between_ms / within_ms, label: F, format: "0.0000"}
  p_value:
    formula: F.DIST.RT(f_statistic, between_df, within_df)
    label: p-value
    format: "0.000000"
  f_critical:
    formula: F.INV.RT(significance, between_df, within_df)
    label: Critical F
    format: "0.0000"

  effective_size:
    formula: (total_count - SUM(claim_count^2 over group) / total_count) / between_df
    label: Effective size of a group
    format: "#,##0.0000"
  between_variance:
    formula: MAX(0, (between_ms - within_ms) / effective_size)
    label: Variance between groups
    format: "#,##0.0"
  credibility:
    formula: claim_count * between_variance / (claim_count * between_variance + within_ms)
    format: "0.0000"
  credibility_premium:
    formula: CREDIBILITY_WEIGHTED(credibility, mean_cost, grand_mean)
    format: "#,##0.00"

  sum_of_squares:
    for source: {Between groups: between_ss, Within groups: within_ss, Total: total_ss}
    format: "#,##0"
  degrees_of_freedom:
    for source: {Between groups: between_df, Within groups: within_df, Total: total_df}
  mean_square:
    for source: {Between groups: between_ms, Within groups: within_ms, Total: BLANK()}
    format: "#,##0.0"

checks:
  there are at least two groups: COUNT(group) >= 2
  each group has at least two claims: claim_count >= 2

exhibits:
  Table 2:
    title: Analysis of variance, and the credibilities that follow
    blocks:
      - title: Panel A. The groups
        down: group
        show:
          - {value: claim_count, total: total_count}
          - {value: mean_cost, total: grand_mean}
          - cost_variance
          - credibility
          - credibility_premium
      - title: Panel B. Analysis of variance
        down: source
        show: [sum_of_squares, degrees_of_freedom, mean_square]
      - show: [between_ms, within_ms, f_statistic, p_value, f_critical, effective_size, between_variance]
      - {chart: bar, title: Mean costs and credibility premiums, x: group, show: [mean_cost, credibility_premium]}
