title: The risk of bands of ages, from a given fuzzy partition
practice: pricing
source: Richard J. Verrall and Yakoub H. Yakoubov, "A Fuzzy Approach to Grouping by Policyholder Age in General Insurance", Journal of Actuarial Practice 7, 1999
about: >
  The last stage of the method alone, on the paper's own clustering: the cut of the memberships, and the risk of each band of ages.

include: [parts/bands.yaml]

inputs:
  alpha_cut: {value: 0.2, min: 0, max: 1, format: "0.00", label: Least membership kept}

tables:
  memberships:
    by: [age, cluster]
    columns:
      frequency_membership: {label: Membership by frequency, format: "0.00000", min: 0, max: 1, source: "Verrall and Yakoubov, Table 3"}
      adjusted_cut_membership: {label: Membership by cost, format: "0.00", min: 0, max: 1, source: "Verrall and Yakoubov, Table 5"}
    file: published-partition/memberships.csv
  centres:
    by: [cluster, claim_type]
    columns:
      centre: {format: "#,##0.00", source: "Verrall and Yakoubov, Table 2"}
    across: claim_type
    rows: |
      cluster, material_damage, bodily_injury
      1,       114.48,          292.07
      2,       48.39,           90.79
      3,       52.16,           64.61
      4,       48.53,           43.44
      5,       36.8,            29.85
      6,       21.94,           4.47
  groups:
    by: [group]
    columns:
      first_age: {format: "0", source: "Verrall and Yakoubov, Table 6"}
      last_age: {format: "0"}
    rows: |
      group, first_age, last_age
      1,     24,        25
      2,     26,        27
      3,     28,        31
      4,     32,        47
      5,     48,        51
      6,     52,        68
      7,     69,        83

formulas:
  cut_membership:
    formula: ALPHA_CUT(frequency_membership, alpha_cut over cluster)
    label: Membership after the cut
  risk_membership: adjusted_cut_membership

checks:
  each age's memberships sum to 1, but for rounding: {formula: SUM(adjusted_cut_membership over cluster) = 1, within: 0.02, warn: true}

exhibits:
  Tables 3 and 4:
    title: Clusters of the unadjusted frequencies
    blocks:
      - down: age
        across: cluster
        show: [frequency_membership, {value: cut_membership, heat: true}]
  Table 5:
    title: Clusters of the adjusted frequencies, after the cut
    blocks:
      - down: age
        across: cluster
        show: [{value: adjusted_cut_membership, heat: true}, age_risk]
