title: A premium solved for each policy, with lapses that rise with the price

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
  price:
    solve: pv_profit = 5% * pv_premiums
    between: [0, 5000]
  lapse_rate: 0.002 + 0.004 * price / (price + premium)
  lives: PREV(lives * (1 - death_rate) * (1 - lapse_rate) over t else 1)
  weight: IF(in_term, lives * 1.003^-t, 0)
  pv_premiums: SUM(weight * price over t)
  pv_profit: pv_premiums - SUM(weight * (death_rate * sum_assured + 5) over t) - 300
  total: SUM(price over policy)
