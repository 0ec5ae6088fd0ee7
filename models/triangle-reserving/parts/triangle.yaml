# What every method reads off a triangle named `cumulative_loss`, and what they all assume of it.
dimensions:
  origin: {label: Origin}
  age: {label: Age in months}

formulas:
  latest_loss:
    formula: LATEST(cumulative_loss over age)
    label: Latest losses
    format: "#,##0"
  latest_age:
    formula: LATEST_AGE(cumulative_loss over age)
    label: Latest age
    format: "0"
  last_age:
    formula: MAX(latest_age over origin)
    label: Last age of the triangle
    format: "0"
  link_ratio: LINK_RATIO(cumulative_loss over age)
  latest_factor:
    formula: cumulative_factor[age = latest_age]
    label: Factor to ultimate
    format: "0.000"

checks:
  every origin has factors from its latest age to the last: IF(KNOWN(latest_loss), KNOWN(latest_factor))
  no losses develop from 0, which gives no link ratio for an average or a variance:
    formula: IFBLANK(OR(cumulative_loss <> 0, NEXT(cumulative_loss over age) = 0), TRUE)
    warn: true
