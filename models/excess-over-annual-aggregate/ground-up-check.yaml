title: Excess cover with no retention, checked from the ground up
practice: pricing
source: Joseph R. Schumi, "Excess Loss Distributions over an Underlying Annual Aggregate", CAS Forum, Fall 1989
about: >
  With an aggregate retention of 0 the policy pays everything, so splitting the claims at a limit and putting the parts together again
  must give the same distribution as compounding them whole.
  The paper does not print its severities; these were fitted to its printed probabilities.

inputs:
  expected_claims: {value: 10, min: 0}
  claim_count_variance: {value: 11, min: 0}
  unit: {value: 100, min: 0, format: "#,##0", label: Money in a unit}
  occurrence_limit: {value: 5, min: 1, unit: units}
  aggregate_retention: {value: 0, min: 0, unit: units}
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

formulas:
  direct_probability:
    formula: PANJER(size_probability, expected_claims, claim_count_variance / expected_claims over size, amount)
    label: Probability
    format: "0.000000"
  direct_distribution: {formula: CUMSUM(direct_probability over amount), label: Distribution, format: "0.000000"}
  direct_pure_premium_ratio: {formula: PURE_PREMIUM_RATIO(direct_probability over amount), label: Pure premium ratio}
  direct_mean: {formula: unit * MEAN_AS_CUT(direct_probability over amount), label: Mean in one step, format: "#,##0"}
  direct_sd: {formula: unit * SD_AS_CUT(direct_probability over amount), label: Standard deviation in one step, format: "#,##0"}

checks:
  the two ways agree, if there is no retention:
    formula: IF(aggregate_retention = 0, cover_distribution = direct_distribution, TRUE)
    within: 1 - stopping_probability

exhibits:
  Appendix B:
    title: The distribution of total losses, found in two ways
    blocks:
      - show: [cover_mean, cover_sd, direct_mean, direct_sd]
      - down: amount
        where: PREV(direct_distribution over amount else 0) < stopping_probability
        show:
          - loss_amount
          - heading: Split at the limit
            show: [cover_probability, cover_distribution, cover_pure_premium_ratio]
          - heading: In one step
            show: [direct_probability, direct_distribution, direct_pure_premium_ratio]

include: [parts/cover.yaml]
