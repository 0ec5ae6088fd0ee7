title: A bonus that depends on the whole portfolio at each step

dimensions:
  t: RANGE(0, 239)

tables:
  policies:
    by: [policy]
    columns: [issue_age, term_years, sum_assured, premium]
    rows: |
      policy, issue_age, term_years, sum_assured, premium
      1,      35,        20,         100000,      25
      2,      52,        10,         250000,      160

formulas:
  in_term: t < 12 * term_years
  death_rate: 1 - (1 - (0.0002 + 0.000009 * 1.095^(issue_age + INT(t / 12))))^(1 / 12)
  lives: PREV(lives * (1 - death_rate) over t else 1)
  benefit: PREV(benefit * (1 + bonus_rate) over t else sum_assured)
  liability: SUM(IF(in_term, lives * benefit, 0) over policy)
  net_income: SUM(IF(in_term, lives * (premium - death_rate * benefit), 0) over policy)
  assets: PREV((assets + net_income) * 1.003 over t else 0)
  bonus_rate: MIN(MAX(assets / liability - 1%, 0) / 12, 0.2%)
  total: SUM(bonus_rate * liability * 1.003^-t over t)
