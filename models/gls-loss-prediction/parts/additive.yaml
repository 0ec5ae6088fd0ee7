# The additive method, from `cumulative_paid` and `premium`.
dimensions:
  origin: {label: Accident period}
  age: {label: Age in months}

formulas:
  increment:
    formula: INCREMENTAL(cumulative_paid over age)
    label: Paid in the period
    format: "#,##0"
  is_known: KNOWN(cumulative_paid)
  latest_age: LATEST_AGE(cumulative_paid over age)
  known_premium:
    formula: SUM(premium over origin where is_known)
    label: Premium of the known cells
    format: "#,##0"
  additive_rate:
    formula: SUM(increment over origin where is_known) / known_premium
    label: Rate of payment
    format: "0.0000"

checks:
  each origin is known from the first age to its latest: IFBLANK(is_known = (age <= latest_age), FALSE)
  each origin has premium: premium > 0
