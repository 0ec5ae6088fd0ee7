title: A projection restarted from each year under stress

dimensions:
  t: RANGE(0, 239)
  restart: RANGE(0, 228, 12)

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
  lives: PREV(lives * (1 - death_rate) * 0.995 over t else 1)
  stressed_rate: 1.15 * death_rate
  stressed_lives: >
    IF(t < restart, 0, IF(t = restart, lives, PREV(stressed_lives * (1 - stressed_rate) * 0.993 over t)))
  stressed_outgo: IF(in_term, stressed_lives * (stressed_rate * sum_assured - premium), 0)
  stressed_reserve: SUM(stressed_outgo * 1.002^(restart - t) over t)
  total: SUM(SUM(6% * MAX(stressed_reserve, 0) * 1.002^-restart over restart) over policy)
