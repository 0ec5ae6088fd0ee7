# Compares capital with multiples of `total_rbc`.
formulas:
  authorized_control_rbc: {formula: control_share * total_rbc, label: Authorized control level, format: "#,##0"}
  level_threshold: {formula: level_multiple * authorized_control_rbc, label: Threshold, format: "#,##0"}
  adjusted_capital: {formula: surplus - nontabular_discount, format: "#,##0"}
  rbc_ratio: {formula: adjusted_capital / authorized_control_rbc, label: Capital over the control level, format: "0%"}
  action_level: IFBLANK(ARGMIN(level_threshold over level where level_threshold > adjusted_capital), "none")
