title: Premiums and reserves
practice: life
source: Dickson, Hardy and Waters, Actuarial Mathematics for Life Contingent Risks
about: >
  Sets net and gross premiums by the equivalence principle, and finds the reserve at each anniversary for a life then
  alive, just before that year's premium and expenses. Death benefits fall at the end of the year of death. Whole life
  is a term that runs through the last age. Negative reserves are kept. The policies and expenses are made up.

dimensions:
  t:
    labels: RANGE(0, MAX(term_years over policy))
    label: Years since issue

inputs:
  interest_rate: {value: 5%, min: -50%, max: 50%, label: Interest rate, format: "0.00%"}
  initial_expense: {value: 250, min: 0, label: Expense at issue, format: "#,##0.00"}
  renewal_expense: {value: 25, min: 0, label: Expense in each later year of cover, format: "#,##0.00"}
  initial_premium_expense: {value: 40%, min: 0, max: 300%, label: Share of the first premium spent, format: "0.0%"}
  renewal_premium_expense: {value: 5%, min: 0, max: 100%, label: Share of later premiums spent, format: "0.0%"}
  claim_expense: {value: 200, min: 0, label: Expense on death, format: "#,##0.00"}

tables:
  mortality:
    by: [age]
    columns:
      death_rate:
        label: Death rate
        format: "0.000000"
        min: 0
        max: 1
        source: Society of Actuaries, Standard Ultimate Life Table, closed at the last age
    file: premiums-and-reserves/mortality.csv
  policies:
    by: [policy]
    columns:
      issue_age: {label: Age at issue, format: "0", min: 0}
      term_years: {label: Term in years, format: "0", min: 1, max: 200}
      premium_years: {label: Years of premiums, format: "0", min: 1}
      death_benefit: {label: Death benefit, format: "#,##0", min: 0}
      maturity_benefit: {label: Maturity benefit, format: "#,##0", min: 0}
    rows: |
      policy,                 issue_age, term_years, premium_years, death_benefit, maturity_benefit
      whole_life,             40,        81,         81,            100000,        0
      twenty_pay_life,        35,        86,         20,            100000,        0
      term,                   50,        20,         20,            500000,        0
      endowment,              45,        20,         20,            100000,        100000
      single_premium_savings, 55,        10,         1,             25000,         50000

formulas:
  # Each year of cover
  q:
    formula: IF(t < term_years, death_rate[age = issue_age + t])
    label: Death rate in the year
    format: "0.000000"
  premium_due:
    formula: IF(t < premium_years, 1, 0)
    label: Premium due
    format: "0"
  premium_kept:
    formula: premium_due * (1 - IF(t = 0, initial_premium_expense, renewal_premium_expense))
    label: Share of the premium kept
    format: "0.0%"
  fixed_expense:
    formula: IF(t = 0, initial_expense, renewal_expense)
    label: Fixed expense
    format: "#,##0.00"

  # Four streams, each valued backward from the end of the term
  benefits:
    formula: POLICY_VALUE(q, interest_rate, term_years, on_death := death_benefit, at_maturity := maturity_benefit over t)
    label: Value of benefits
    format: "#,##0.00"
  costs:
    formula: POLICY_VALUE(q, interest_rate, term_years, at_start := fixed_expense, on_death := claim_expense over t)
    label: Value of fixed expenses
    format: "#,##0.00"
  annuity:
    formula: POLICY_VALUE(q, interest_rate, term_years, at_start := premium_due over t)
    label: Value of premiums of 1
    format: "0.0000"
  kept:
    formula: POLICY_VALUE(q, interest_rate, term_years, at_start := premium_kept over t)
    label: Value of premiums of 1, less their expenses
    format: "0.0000"

  # Premiums
  pv_benefits: {formula: "benefits[t = 0]", label: Value of benefits, format: "#,##0.00"}
  pv_costs: {formula: "costs[t = 0]", label: Value of fixed expenses, format: "#,##0.00"}
  premium_annuity: {formula: "annuity[t = 0]", label: Premium annuity, format: "0.0000"}
  kept_annuity: {formula: "kept[t = 0]", label: Premium annuity less expenses, format: "0.0000"}
  net_premium: {formula: pv_benefits / premium_annuity, label: Net premium, format: "#,##0.00"}
  gross_premium: {formula: (pv_benefits + pv_costs) / kept_annuity, label: Gross premium, format: "#,##0.00"}
  renewal_premium:
    formula: IF(premium_years > 1, benefits[t = 1] / annuity[t = 1], 0)
    label: Preliminary term renewal premium
    format: "#,##0.00"

  # Reserves
  net_reserve: {formula: benefits - net_premium * annuity, label: Net premium reserve, format: "#,##0"}
  gross_reserve: {formula: benefits + costs - gross_premium * kept, label: Gross premium reserve, format: "#,##0"}
  preliminary_term_reserve:
    formula: IF(t = 0, 0, benefits - renewal_premium * annuity)
    label: Full preliminary term reserve
    format: "#,##0"

checks:
  premiums end within the term: premium_years <= term_years
  terms are whole years: AND(term_years = INT(term_years), premium_years = INT(premium_years))
  expenses leave some of the premium: kept_annuity > 0

exhibits:
  Premiums:
    title: Annual premiums at {{ interest_rate }}
    blocks:
      - title: Policies
        down: policy
        show: [issue_age, term_years, premium_years, death_benefit, maturity_benefit]
      - title: Premiums
        down: policy
        show: [pv_benefits, premium_annuity, net_premium, pv_costs, kept_annuity, gross_premium, renewal_premium]
      - chart: line
        title: Gross premium reserves
        x: t
        show: [gross_reserve]
  Net reserves:
    title: Net premium reserves
    blocks:
      - {down: t, across: policy, show: [net_reserve]}
  Gross reserves:
    title: Gross premium reserves
    blocks:
      - {down: t, across: policy, show: [gross_reserve]}
  Preliminary term:
    title: Full preliminary term reserves
    blocks:
      - {down: t, across: policy, show: [preliminary_term_reserve]}
  Streams:
    title: Payments and their values, year by year
    blocks:
      - down: t
        per: policy
        where: t <= term_years
        show:
          - heading: In the year
            show: [q, premium_due, premium_kept, fixed_expense]
          - heading: From then on
            show: [benefits, costs, annuity, kept]
