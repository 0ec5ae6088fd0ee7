# The risk of each band of ages, from `centre` and `risk_membership`.
dimensions:
  age: {label: Age}
  cluster: {label: Cluster}
  group: {label: Group}

functions:
  ALPHA_CUT(membership[cluster], level over cluster):
    about: The memberships that reach the level, rescaled to sum to 1.
    steps:
      kept: IF(membership >= level, membership, 0)
      total: SUM(kept over cluster)
    formula: IF(total > 0, kept / total, FAIL("no membership of this age reaches the cut"))
    format: "0.00"

formulas:
  centre_premium: {formula: SUM(centre over claim_type), label: Premium at the centre, format: "#,##0.00"}
  age_risk: {formula: SUM(risk_membership * centre_premium over cluster), label: Risk of the age, format: "#,##0.00"}
  is_in_group: AND(age >= first_age, age <= last_age)
  group_risk: {formula: AVERAGE(age_risk over age where is_in_group), label: Risk measure, format: "#,##0.00"}
  risk_cluster: ARGMAX(SUM(risk_membership over age where is_in_group) over cluster)
  risk_of_group:
    formula: AVERAGE(group_risk over group where is_in_group)
    label: Risk of its group
    format: "#,##0.00"

checks:
  each group has an age: OR(is_in_group over age)
  each age is in one group: {formula: SUM(is_in_group over group) = 1, warn: true}

exhibits:
  Tables 6 and 7:
    title: The groups of ages and their risk
    blocks:
      - as: rows
        across: group
        show: [risk_cluster, first_age, last_age, group_risk]
      - {chart: line, title: Risk by age, x: age, show: [age_risk, risk_of_group]}
  Table 2:
    title: The centres of the clusters
    blocks:
      - down: claim_type
        across: cluster
        show: [{value: centre, total: centre_premium}]
