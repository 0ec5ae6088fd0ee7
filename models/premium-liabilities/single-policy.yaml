title: Deferred acquisition expenses on one policy
practice: reserving
about: >
  Follows one policy through the balance sheets and income statements of its term. Prepaid expenses may be deferred only
  as far as the unearned premium has equity, so a policy that will lose money shows the loss at once. The policies are
  the source's made-up examples.
source: >
  Claudette Cantin and Philippe Trahan, "A Study Note on the Actuarial Evaluation of Premium Liabilities",
  Journal of Actuarial Practice 7 (1999).

dimensions:
  year: RANGE(first_year, last_year)

inputs:
  issue_date: 1997-07-01
  policy_term_months: {value: 12, min: 1, label: Policy term in months}
  first_year: {value: 1997, format: "0"}
  last_year: {value: 1998, format: "0"}

tables:
  scenarios:
    by: [scenario]
    columns:
      premium: {min: 0}
      claims: {min: 0}
      prepaid_expenses: {min: 0}
      maintenance_expenses: {min: 0}
    rows: |
      scenario,     premium, claims, prepaid_expenses, maintenance_expenses
      profitable,   100,     60,     20,               10
      unprofitable, 100,     70,     20,               20

formulas:
  months_since_issue: 12 * (year - YEAR(issue_date)) + 13 - MONTH(issue_date)
  unexpired_share:
    formula: MAX(0, 1 - months_since_issue / policy_term_months)
    format: "0.0%"
  earned_share:
    formula: PREV(unexpired_share over year else 1) - unexpired_share
    format: "0.0%"

  unearned_premium: {formula: unexpired_share * premium, format: &amount "#,##0.0_);(#,##0.0)"}
  future_claims: {formula: unexpired_share * claims, format: *amount}
  future_maintenance: {formula: unexpired_share * maintenance_expenses, format: *amount}
  equity: {formula: unearned_premium - future_claims - future_maintenance, format: *amount}
  deferrable_expenses: {formula: unexpired_share * prepaid_expenses, format: *amount}
  dpae:
    formula: MAX(0, MIN(deferrable_expenses, equity))
    label: Deferred policy acquisition expenses (DPAE)
    format: *amount
  premium_deficiency:
    formula: MAX(0, -equity)
    format: *amount

  earned_premium: {formula: earned_share * premium, format: *amount}
  incurred_claims: {formula: earned_share * claims, format: *amount}
  incurred_expenses:
    formula: earned_share * maintenance_expenses + IF(year = YEAR(issue_date), prepaid_expenses, 0)
    format: *amount
  profit_before_deferral: {formula: earned_premium - incurred_claims - incurred_expenses, format: *amount}
  dpae_change: {formula: dpae - PREV(dpae over year else 0), label: Change in DPAE, format: *amount}
  deficiency_change:
    formula: premium_deficiency - PREV(premium_deficiency over year else 0)
    label: Change in premium deficiency
    format: *amount
  profit: {formula: profit_before_deferral + dpae_change - deficiency_change, format: *amount}
  total_profit: {formula: SUM(profit over year), format: *amount}

checks:
  the policy is issued on the first of a month: DAY(issue_date) = 1
  the first year is that of issue: first_year = YEAR(issue_date)
  once the policy has expired, deferral has not changed its profit: >
    IF(LAST(unexpired_share over year) = 0, total_profit = SUM(profit_before_deferral over year), TRUE)

exhibits:
  Policy:
    title: Balance sheet and income statement
    subtitle: Issued on {{ issue_date | d mmmm yyyy }} for {{ policy_term_months }} months
    per: scenario
    blocks:
      - text: >
          Over its term the policy has a premium of {{ premium }}, claims of {{ claims }}, prepaid expenses of
          {{ prepaid_expenses }} and maintenance expenses of {{ maintenance_expenses }}.
      - title: Balance sheet at 31 December
        as: rows
        across: year
        show:
          - unexpired_share
          - unearned_premium
          - future_claims
          - future_maintenance
          - {value: equity, emphasis: true}
          - deferrable_expenses
          - dpae
          - premium_deficiency
      - title: Income statement
        as: rows
        across: year
        total: SUM
        show:
          - earned_share
          - earned_premium
          - incurred_claims
          - incurred_expenses
          - profit_before_deferral
          - dpae_change
          - deficiency_change
          - {value: profit, total: total_profit, emphasis: true}
