title: Credibility from each group's count, mean and variance
practice: statistics
source: Tolley, Nielsen and Bachler, "Credibility Calculations Using Analysis of Variance Computer Routines", Journal of Actuarial Practice 7, 1999
about: >
  Bühlmann-Straub credibilities from the two mean squares of a one-way analysis of variance, when only a summary of each group is at
  hand. The paper leaves the complement open; here it is the mean of all claims. The data are those of its appendix.

include: [parts/anova.yaml]

tables:
  groups:
    by: [group]
    columns:
      claim_count: {label: Claims, min: 0}
      mean_cost: {format: "#,##0.000"}
      cost_variance: {label: Variance, format: "#,##0.00", min: 0, note: The divisor is the count less 1}
    rows: |
      group, claim_count, mean_cost, cost_variance
      1,     58,          1666,      49597893
      2,     115,         5051,      216276545
      3,     81,          4670,      193990984
      4,     108,         8966,      757144094
