title: An account value with a guarantee on death and at maturity

dimensions:
  t: RANGE(0, 119)
  scenario: RANGE(1, 1000)

tables:
  policies:
    by: [policy]
    columns: [issue_age, term_years, sum_assured, premium]
    rows: |
      policy, issue_age, term_years, sum_assured, premium
      1,      35,        20,         100000,      25
      2,      52,        10,         250000,      160

formulas:
  # Returns that any language can reproduce, which stand for those of a scenario file.
  fund_return: 0.004 + 0.05 * SIN(scenario * (t + 1) * 0.7 + scenario^2)
  death_rate: 1 - (1 - (0.0002 + 0.000009 * 1.095^(issue_age + INT(t / 12))))^(1 / 12)
  lapse_rate: IF(account > sum_assured, 0.006, 0.002)
  account: (PREV(account over t else sum_assured) + premium) * (1 + fund_return) * (1 - 0.1%)
  lives: PREV(lives * (1 - death_rate) * (1 - lapse_rate) over t else 1)
  shortfall: MAX(sum_assured - account, 0)
  guarantee_cost: lives * IF(t = 119, 1, death_rate) * shortfall
  guarantee_value: AVERAGE(SUM(guarantee_cost * 1.003^-t over t) over scenario)
  total: SUM(guarantee_value over policy)
