title: Term life cash-flow projection
practice: life
source: The model BasicTerm_ME of lifelib (lifelib.io, MIT licence)
about: >
  Projects a book of level-premium term policies month by month, and discounts each cash flow from the start of its
  month. Within a month, maturities come first, then new business, deaths and lapses. Nothing is paid on maturity or
  lapse. All the data are synthetic.

dimensions:
  t:
    labels: RANGE(0, MAX(term_months - months_in_force over policy))
    label: Month

inputs:
  acquisition_expense: {value: 300, min: 0, label: Acquisition expense, unit: for each new life, format: "#,##0.00"}
  maintenance_expense: {value: 60, min: 0, label: Maintenance expense, unit: a year for each life, format: "#,##0.00"}
  inflation_rate: {value: 1%, min: -50%, max: 50%, label: Expense inflation, format: "0.0%"}
  commission_rate: {value: 100%, min: 0, max: 300%, label: Commission on first-year premiums, format: "0.0%"}
  first_lapse_rate: {value: 10%, min: 0, max: 100%, label: Lapse rate in the first year, format: "0.0%"}
  lapse_step: {value: 2%, min: -100%, max: 100%, label: Yearly fall in the lapse rate, format: "0.0%"}
  lapse_floor: {value: 2%, min: 0, max: 100%, label: Least lapse rate, format: "0.0%"}

tables:
  policies:
    by: [policy]
    columns:
      issue_age: {label: Age at issue, format: "0", min: 0, max: 130}
      term_years: {label: Term in years, format: "0", min: 0, max: 130}
      policy_count: {label: Lives, format: "#,##0.0", min: 0}
      sum_assured: {label: Sum assured, format: "#,##0", min: 0}
      months_in_force: {label: Months in force, format: "0", note: Negative for a policy that is yet to be issued.}
    file: basic-term/policies.csv
  mortality:
    by: [age, select_year]
    columns:
      mortality_rate:
        label: Annual mortality rate
        format: "0.000000"
        min: 0
        max: 1
        note: By attained age. Select year 0 is the first policy year, and the last holds the ultimate rate.
    file: basic-term/mortality.csv
  premium_rates:
    by: [entry_age, term]
    columns:
      premium_rate: {label: Monthly premium for a sum assured of 1, format: "0.0000000", min: 0, max: 1}
    file: basic-term/premium_rates.csv
  discount_rates:
    by: [year]
    columns:
      spot_rate: {label: Annual spot rate, format: "0.000%", min: -50%, max: 50%, note: Year 0 covers months 0 to 11.}
    file: basic-term/discount_rates.csv

formulas:
  # Each policy's own clock
  term_months: {formula: 12 * term_years, label: Term in months, format: "0"}
  policy_month: {formula: months_in_force + t, label: Policy month, format: "0"}
  policy_year: {formula: INT(policy_month / 12), label: Policy year, format: "0"}
  on_risk:
    formula: AND(policy_month >= 0, policy_month < term_months)
    label: On risk

  # Decrements. The mortality table need not reach the ages before issue or after maturity.
  annual_death_rate:
    formula: >
      IF(on_risk, mortality_rate[age = issue_age + policy_year, select_year = MIN(policy_year, MAX(select_year))], 0)
    label: Annual death rate
    format: "0.000000"
  annual_lapse_rate:
    formula: IF(on_risk, MAX(first_lapse_rate - lapse_step * policy_year, lapse_floor), 0)
    label: Annual lapse rate
    format: "0.0%"
  monthly_death_rate: {formula: 1 - (1 - annual_death_rate)^(1 / 12), label: Monthly death rate, format: "0.000000"}
  monthly_lapse_rate: {formula: 1 - (1 - annual_lapse_rate)^(1 / 12), label: Monthly lapse rate, format: "0.000%"}

  # Lives
  opening_lives:
    formula: IF(AND(months_in_force > 0, months_in_force <= term_months), policy_count, 0)
    label: Lives at the valuation date
    format: "#,##0.00"
  in_force:
    formula: IF(t = 0, opening_lives, exposed[t - 1] - deaths[t - 1] - lapses[t - 1])
    label: In force
    format: "#,##0.00"
  maturities:
    formula: IF(policy_month = term_months, in_force, 0)
    label: Maturities
    format: "#,##0.00"
  new_business:
    formula: IF(policy_month = 0, policy_count, 0)
    label: New business
    format: "#,##0.00"
  exposed: {formula: in_force - maturities + new_business, label: Exposed, format: "#,##0.00"}
  deaths: {formula: exposed * monthly_death_rate, label: Deaths, format: "#,##0.00"}
  lapses: {formula: (exposed - deaths) * monthly_lapse_rate, label: Lapses, format: "#,##0.00"}

  # Cash flows
  monthly_premium:
    formula: ROUND(sum_assured * premium_rate[entry_age = issue_age, term = term_years], 2)
    label: Monthly premium
    format: "#,##0.00"
  monthly_expense:
    formula: maintenance_expense / 12 * (1 + inflation_rate)^(t / 12)
    label: Monthly expense for each life
    format: "#,##0.00"
  premiums: {formula: monthly_premium * exposed, label: Premiums, format: "#,##0"}
  claims: {formula: sum_assured * deaths, label: Claims, format: "#,##0"}
  expenses: {formula: acquisition_expense * new_business + monthly_expense * exposed, label: Expenses, format: "#,##0"}
  commissions:
    formula: IF(policy_year = 0, commission_rate * premiums, 0)
    label: Commissions
    format: "#,##0"
  net_cash_flow: {formula: premiums - claims - expenses - commissions, label: Net cash flow, format: "#,##0"}

  # Present values by policy
  discount_factor:
    formula: DISCOUNT_FACTOR(spot_rate[year = INT(t / 12)], t / 12)
    label: Discount factor
    format: "0.000000"
  pv_premiums: {formula: SUM(premiums * discount_factor over t), label: PV of premiums, format: "#,##0"}
  pv_claims: {formula: SUM(claims * discount_factor over t), label: PV of claims, format: "#,##0"}
  pv_expenses: {formula: SUM(expenses * discount_factor over t), label: PV of expenses, format: "#,##0"}
  pv_commissions: {formula: SUM(commissions * discount_factor over t), label: PV of commissions, format: "#,##0"}
  pv_net_cash_flow: {formula: SUM(net_cash_flow * discount_factor over t), label: PV of net cash flow, format: "#,##0"}

  # The whole book
  total_pv_premiums: {formula: SUM(pv_premiums over policy), label: Premiums, format: "#,##0"}
  total_pv_claims: {formula: SUM(pv_claims over policy), label: Claims, format: "#,##0"}
  total_pv_expenses: {formula: SUM(pv_expenses over policy), label: Expenses, format: "#,##0"}
  total_pv_commissions: {formula: SUM(pv_commissions over policy), label: Commissions, format: "#,##0"}
  total_pv_net_cash_flow: {formula: SUM(pv_net_cash_flow over policy), label: Net cash flow, format: "#,##0"}

  claims_share:
    formula: IF(total_pv_premiums > 0, total_pv_claims / total_pv_premiums)
    label: Claims as a share of premiums
    format: "0.0%"
  expenses_share:
    formula: IF(total_pv_premiums > 0, total_pv_expenses / total_pv_premiums)
    label: Expenses as a share of premiums
    format: "0.0%"
  commissions_share:
    formula: IF(total_pv_premiums > 0, total_pv_commissions / total_pv_premiums)
    label: Commissions as a share of premiums
    format: "0.0%"
  net_cash_flow_share:
    formula: IF(total_pv_premiums > 0, total_pv_net_cash_flow / total_pv_premiums)
    label: Net cash flow as a share of premiums
    format: "0.0%"

  total_premiums: {formula: SUM(premiums over policy), label: Premiums, format: "#,##0"}
  total_claims: {formula: SUM(claims over policy), label: Claims, format: "#,##0"}
  total_expenses: {formula: SUM(expenses over policy), label: Expenses, format: "#,##0"}
  total_commissions: {formula: SUM(commissions over policy), label: Commissions, format: "#,##0"}
  total_net_cash_flow: {formula: SUM(net_cash_flow over policy), label: Net cash flow, format: "#,##0"}

  total_in_force: {formula: SUM(in_force over policy), label: Opening, format: "#,##0.00"}
  total_maturities: {formula: SUM(maturities over policy), label: Matured, format: "#,##0.00"}
  total_new_business: {formula: SUM(new_business over policy), label: New, format: "#,##0.00"}
  total_deaths: {formula: SUM(deaths over policy), label: Died, format: "#,##0.00"}
  total_lapses: {formula: SUM(lapses over policy), label: Lapsed, format: "#,##0.00"}

checks:
  no policy is past its term: months_in_force <= term_months
  terms and times in force are whole months: AND(term_months = INT(term_months), months_in_force = INT(months_in_force))
  every life leaves by death, lapse or maturity: >
    SUM(policy_count over policy) = SUM(total_deaths + total_lapses + total_maturities over t)

exhibits:
  Summary:
    title: Present values of the book
    blocks:
      - as: rows
        show:
          - total_pv_premiums
          - value: total_pv_claims
            beside: {Share of premiums: claims_share}
          - value: total_pv_expenses
            beside: {Share of premiums: expenses_share}
          - value: total_pv_commissions
            beside: {Share of premiums: commissions_share}
          - value: total_pv_net_cash_flow
            beside: {Share of premiums: net_cash_flow_share}
            emphasis: true
      - chart: line
        title: Cash flows by month
        x: t
        show: [total_premiums, total_claims, total_expenses, total_commissions, total_net_cash_flow]
  Cash flows:
    title: Cash flows by month, not discounted
    blocks:
      - down: t
        show: [total_premiums, total_claims, total_expenses, total_commissions, total_net_cash_flow, discount_factor]
        total: [total_premiums, total_claims, total_expenses, total_commissions, total_net_cash_flow]
  Lives:
    title: Movement of lives by month
    blocks:
      - down: t
        show: [total_in_force, total_maturities, total_new_business, total_deaths, total_lapses]
        total: [total_maturities, total_new_business, total_deaths, total_lapses]
  Policies:
    title: Present values by policy
    blocks:
      - down: policy
        show: [monthly_premium, pv_premiums, pv_claims, pv_expenses, pv_commissions, pv_net_cash_flow]
        total: [pv_premiums, pv_claims, pv_expenses, pv_commissions, pv_net_cash_flow]
