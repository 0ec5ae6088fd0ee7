title: Credibility from an analysis of variance of single claims
practice: statistics
source: Tolley, Nielsen and Bachler, "Credibility Calculations Using Analysis of Variance Computer Routines", Journal of Actuarial Practice 7, 1999
about: >
  Bühlmann-Straub credibilities from the two mean squares of a one-way analysis of variance. The paper leaves the complement open;
  here it is the mean of all claims.

tables:
  claims:
    by: [group, claim]
    columns:
      cost: {format: "#,##0", optional: true, source: "Tolley, Nielsen and Bachler, Table 1"}
    across: claim
    rows: |
      group, 1,    2,    3,    4,    5,    6,    7
      1,     1550, 1325, 1417, 1824, 2138, ,
      2,     1879, 2028, 2150, 2245, 2516, 2918,
      3,     1440, 1601, 1790, 1852, 1998, 2081, 2171
      4,     1014, 1231, 1487, 1491, ,     ,

formulas:
  claim_count: {formula: COUNT(cost over claim), label: Claims}
  total_cost: {formula: SUM(cost over claim where KNOWN(cost)), format: "#,##0"}
  mean_cost: {formula: total_cost / claim_count, format: "#,##0.000"}
  cost_variance: {formula: VAR.S(cost over claim), label: Variance, format: "#,##0.00"}

exhibits:
  Table 1:
    title: The cost of each claim
    blocks:
      - down: claim
        across: group
        show: [{value: cost, total: total_cost}]

include: [parts/anova.yaml]
