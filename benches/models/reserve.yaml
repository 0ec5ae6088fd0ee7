title: A backward reserve that feeds a forward projection of profit

dimensions:
  t: RANGE(0, 240)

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
  prudent_rate: 1.2 * death_rate
  reserve: >
    IF(in_term, (prudent_rate * sum_assured + (1 - prudent_rate) * reserve[t + 1 else 0]) / 1.002 - 0.9 * premium, 0)
  lives: PREV(lives * (1 - death_rate) * 0.995 over t else 1)
  closing_reserve: (1 - death_rate) * 0.995 * reserve[t + 1 else 0]
  profit: IF(in_term, lives * ((reserve + premium) * 1.003 - death_rate * sum_assured - closing_reserve), 0)
  total: SUM(SUM(profit * 1.006^-t over t) over policy)
