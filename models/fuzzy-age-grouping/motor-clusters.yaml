title: Grouping drivers' ages by fuzzy clustering
practice: pricing
source: Richard J. Verrall and Yakoub H. Yakoubov, "A Fuzzy Approach to Grouping by Policyholder Age in General Insurance", Journal of Actuarial Practice 7, 1999
about: >
  Each age is a point whose coordinates are its claim costs by type of claim. Fuzzy c-means says how strongly it belongs to each
  cluster, and the risk of each band of ages follows. The iteration starts from the paper's centres, which are not its fixed point, so
  the clusters differ from those printed. The average severities are implied by the paper's Table 1.

include: [parts/bands.yaml]

dimensions:
  step: RANGE(0, iterations)

inputs:
  fuzziness: {value: 2, min: 1.01, format: "0.0"}
  iterations: {value: 50, min: 1}
  alpha_cut: {value: 0.2, min: 0, max: 1, format: "0.00", label: Least membership kept}

tables:
  ages:
    by: [age]
    columns:
      exposure: {format: "#,##0.00", min: 0}
    file: motor-clusters/ages.csv
  claim_types:
    by: [claim_type]
    columns:
      average_severity: {format: "#,##0.00", min: 0}
    rows: |
      claim_type,      average_severity
      material_damage, 394.59
      bodily_injury,   5659.5
  claims:
    by: [age, claim_type]
    columns:
      frequency: {format: "0.00000", min: 0, source: "Verrall and Yakoubov, Table 1"}
      severity: {format: "#,##0.00", min: 0}
    file: motor-clusters/claims.csv
  centres:
    by: [cluster, claim_type]
    columns:
      start_centre: {format: "#,##0.00", source: "Verrall and Yakoubov, Table 2"}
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
  adjusted_frequency: {formula: frequency * average_severity, format: "#,##0.00"}
  crude_premium: {formula: SUM(adjusted_frequency over claim_type), format: "#,##0.00"}
  observed_severity:
    formula: SUM(exposure * frequency * severity over age) / SUM(exposure * frequency over age)
    format: "#,##0.00"

  step_centre: PREV(SUM(weight * adjusted_frequency over age) / SUM(weight over age) over step else start_centre)
  distance: SUM((adjusted_frequency - step_centre)^2 over claim_type)
  nearest: MIN(distance over cluster)
  closeness: IF(distance = nearest, 1, (nearest / distance)^(1 / (fuzziness - 1)))
  step_membership: closeness / SUM(closeness over cluster)
  weight: step_membership^fuzziness
  step_objective: {formula: "SUM(weight * distance over age, cluster)", label: Objective, format: "#,##0.00"}

  centre: {formula: "step_centre[step = iterations]", format: "#,##0.00"}
  membership: {formula: "step_membership[step = iterations]", format: "0.00000"}
  start_objective: {formula: "step_objective[step = 0]", label: Objective at the start}
  objective: {formula: "step_objective[step = iterations]", label: Objective at the end}
  last_change:
    formula: MAX(ABS(membership - step_membership[step = iterations - 1]) over age, cluster)
    label: Largest change of a membership in the last step
    format: "0.000000"
  cut_membership:
    formula: ALPHA_CUT(membership, alpha_cut over cluster)
    label: Membership after the cut
  risk_membership: cut_membership

checks:
  the memberships have settled: {formula: last_change < 0.001, warn: true}

exhibits:
  Table 1:
    title: Claims by age
    blocks:
      - down: age
        across: claim_type
        show: [frequency, severity, adjusted_frequency, crude_premium, exposure]
      - down: claim_type
        show: [average_severity, observed_severity]
      - {chart: line, title: Crude premium, x: age, show: [crude_premium]}
  Tables 3 to 5:
    title: Each age's membership of the clusters
    blocks:
      - down: age
        across: cluster
        show: [membership, {value: cut_membership, heat: true}, age_risk]
      - show: [fuzziness, iterations, start_objective, objective, last_change, alpha_cut]
