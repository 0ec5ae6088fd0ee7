title: Sharing the return between reserves and underwriting
practice: capital and finance
source: Daniel F. Gogol, "Pricing to Optimize an Insurer's Risk-Return Relation", PCAS LXXXIII, 1996
about: >
  Reserves and underwriting should each earn in proportion to the covariance of their results with surplus. Reserves earn by being
  discounted at less than the risk-free rate; this finds the rate that balances the two. Covariances are means of products of surprises,
  with no mean subtracted. Amounts are in thousands, and the two payment times are made up.

inputs:
  risk_free_rate: {value: 0.06, min: 0, max: 0.5, format: "0.0%", label: Risk-free rate}
  discount_rate: {value: 0.03, min: -0.1, max: 0.5, format: "0.0%", label: Rate at which the reserves are stated}
  trial_rate: {value: 0.04, min: -0.1, max: 0.5, format: "0.0%"}
  reserves_paid_in_year: {value: 100000, min: 0, format: "#,##0"}
  reserves_paid_later: {value: 400000, min: 0, format: "#,##0"}
  premium: {value: 150000, min: 0, format: "#,##0"}
  expenses: {value: 40000, min: 0, format: "#,##0"}
  current_year_paid: {value: 45000, min: 0, format: "#,##0"}
  new_reserves: {value: 50000, min: 0, format: "#,##0"}
  later_payment_time: {value: 4, min: 0, format: "0.0", unit: years from the start}
  new_reserve_payment_time: {value: 3, min: 0, format: "0.0", unit: years from the end}

tables:
  returns:
    by: [year]
    columns:
      reserve_expected: {label: 1 January, format: "#,##0"}
      reserve_actual: {label: 31 December, format: "#,##0"}
      underwriting_expected: {label: 1 January, format: "#,##0"}
      underwriting_actual: {label: 31 December, format: "#,##0"}
      surplus_expected: {label: 1 January, format: "#,##0"}
      surplus_actual: {label: 31 December, format: "#,##0"}
    rows: |
      year, reserve_expected, reserve_actual, underwriting_expected, underwriting_actual, surplus_expected, surplus_actual
      1990, 13600,            12800,          33000,                 28600,               81600,            75600
      1991, 13200,            14200,          31400,                 25600,               80800,            86000
      1992, 19400,            18600,          28400,                 39600,               77400,            81900
      1993, 17000,            15000,          21400,                 18200,               62200,            57200
      1994, 18900,            14400,          22700,                 24200,               63100,            59500

formulas:
  reserve_surprise: {formula: reserve_actual - reserve_expected, label: Surprise, format: "#,##0"}
  underwriting_surprise: {formula: underwriting_actual - underwriting_expected, label: Surprise, format: "#,##0"}
  surplus_surprise: {formula: surplus_actual - surplus_expected, label: Surprise, format: "#,##0"}
  reserve_covariance: {formula: AVERAGE(reserve_surprise * surplus_surprise over year), format: "#,##0"}
  underwriting_covariance: {formula: AVERAGE(underwriting_surprise * surplus_surprise over year), format: "#,##0"}
  surplus_variance: {formula: AVERAGE(surplus_surprise^2 over year), format: "#,##0"}
  reserve_surplus_share: {formula: reserve_covariance / surplus_variance, label: Reserves' share of surplus, format: "0.0%"}
  underwriting_surplus_share: {formula: underwriting_covariance / surplus_variance, label: Underwriting's share of surplus, format: "0.0%"}

  # The returns at the rate in use, which the scenarios change
  rate: {formula: discount_rate, format: "0.00%"}
  half_year_growth: {formula: SQRT(1 + risk_free_rate), label: Growth in half a year, format: "0.0000"}
  restatement: {formula: (1 + discount_rate) / (1 + rate), label: Restatement for a year, format: "0.0000"}
  paid_in_year: {formula: reserves_paid_in_year * SQRT(restatement), format: "#,##0"}
  paid_later: {formula: reserves_paid_later * restatement^later_payment_time, format: "#,##0"}
  reserve_return:
    formula: (paid_in_year + paid_later) * (1 + risk_free_rate) - paid_in_year * SQRT(1 + rate) * half_year_growth - paid_later * (1 + rate)
    format: "#,##0"
  underwriting_return:
    formula: (premium - expenses - current_year_paid) * half_year_growth - new_reserves * restatement^new_reserve_payment_time
    format: "#,##0"
  risk_load: {formula: underwriting_return / half_year_growth, format: "#,##0"}
  discounted_losses: {formula: current_year_paid + new_reserves / half_year_growth, format: "#,##0"}
  return_ratio:
    formula: (reserve_return / reserve_covariance) / (underwriting_return / underwriting_covariance)
    label: Ratio of the returns to covariance
    format: "0.000"

  trial_return_ratio: {formula: trial.return_ratio, label: Ratio at the trial rate, format: "0.000"}
  next_trial_rate:
    formula: trial_rate + (discount_rate - trial_rate) * (1 - trial_return_ratio) / (return_ratio - trial_return_ratio)
    format: "0.00%"
  balanced_discount_rate:
    solve: balanced.reserve_return * underwriting_covariance = balanced.underwriting_return * reserve_covariance
    between: [0, risk_free_rate]
    format: "0.00%"
  balanced_reserve_return: {formula: balanced.reserve_return, label: Reserve return, format: "#,##0"}
  balanced_underwriting_return: {formula: balanced.underwriting_return, label: Underwriting return, format: "#,##0"}
  balanced_risk_load: {formula: balanced.risk_load, label: Risk load, format: "#,##0"}

scenarios:
  trial:
    rate: trial_rate
  balanced:
    rate: balanced_discount_rate

checks:
  both results move with surplus: AND(reserve_covariance > 0, underwriting_covariance > 0)

exhibits:
  Table 1:
    title: Returns as estimated at the start and end of each year
    subtitle: In thousands
    blocks:
      - down: year
        show:
          - heading: Reserves
            show: [reserve_expected, reserve_actual, reserve_surprise]
          - heading: Underwriting
            show: [underwriting_expected, underwriting_actual, underwriting_surprise]
          - heading: Surplus
            show: [surplus_expected, surplus_actual, surplus_surprise]
  Balance:
    title: The discount rate that balances the two returns
    subtitle: In thousands
    blocks:
      - as: rows
        show:
          - heading: The year ahead
            show: [reserves_paid_in_year, reserves_paid_later, premium, expenses, current_year_paid, new_reserves, risk_free_rate]
          - heading: Covariance with surplus
            show: [reserve_covariance, underwriting_covariance, surplus_variance, reserve_surplus_share, underwriting_surplus_share]
          - heading: At the stated rate
            show: [discount_rate, half_year_growth, paid_in_year, paid_later, reserve_return, underwriting_return, discounted_losses, risk_load, return_ratio]
          - heading: A step toward the balance
            show: [trial_rate, trial_return_ratio, next_trial_rate]
          - heading: In balance
            show: [balanced_discount_rate, balanced_reserve_return, balanced_underwriting_return, balanced_risk_load]
