title: Excess cover over an underlying annual aggregate
practice: pricing
source: Joseph R. Schumi, "Excess Loss Distributions over an Underlying Annual Aggregate", CAS Forum, Fall 1989
about: >
  The insured keeps each claim up to a limit, but no more than an aggregate in all. The policy pays the rest: what lies above the limit,
  and what spills over the aggregate. Counts are negative binomial.
  The paper does not print its severities; these were fitted to its printed probabilities.

inputs:
  expected_claims: {value: 10, min: 0}
  claim_count_variance: {value: 11, min: 0}
  unit: {value: 100, min: 0, format: "#,##0", label: Money in a unit}
  occurrence_limit: {value: 5, min: 1, unit: units}
  aggregate_retention: {value: 10, min: 0, unit: units}
  max_excess_claims: {value: 10, min: 0}
  max_amount: {value: 200, min: 1, unit: units}
  stopping_probability: {value: 0.9999, min: 0, max: 1, format: "0.00%"}

tables:
  severity:
    by: [size]
    columns:
      size_probability: {label: Probability, format: "0.0000000", min: 0, max: 1}
    rows: |
      size, size_probability
      1,    0.7886815
      2,    0.0724270
      3,    0.0354102
      4,    0.0208948
      5,    0.0137994
      6,    0.0098134
      7,    0.0073338
      8,    0.0056885
      9,    0.0045387
      10,   0.0037040
      11,   0.0030800
      12,   0.0026018
      13,   0.0022273
      14,   0.0019284
      15,   0.0016860
      16,   0.0014866
      17,   0.0013206
      18,   0.0011808
      19,   0.0010621
      20,   0.0211351

exhibits:
  Distribution:
    title: The distribution of the policy's losses
    blocks:
      - show: [cover_mean, cover_sd]
      - {chart: line, title: Pure premium ratio, x: loss_amount, show: [cover_pure_premium_ratio]}
      - down: amount
        where: PREV(cover_distribution over amount else 0) < stopping_probability
        show: [loss_amount, cover_probability, cover_distribution, cover_pure_premium_ratio]

include: [parts/cover.yaml]
