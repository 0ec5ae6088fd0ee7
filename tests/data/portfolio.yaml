title: Everything that the parts of a split can share
seed: 11
dimensions:
  t: RANGE(0, MAX(term over policy))
  cohort: UNIQUE(INT(term / 3))
  region_group: UNIQUE(region)
  size_band: RANGE(0, INT(MAX(share over policy) * 10))
inputs:
  rate: 3%
tables:
  policies:
    by: [policy]
    columns: {term: {}, amount: {}, region: {}, start: {}, bonus: {optional: true}}
  riders:
    by: [policy, rider]
    columns: {cover: {optional: true}}
  claims:
    columns: [size]
    rows: |
      size
      10
      20
formulas:
  in_force: IF(t = 0, 1, in_force[t - 1] * 0.9 * (t <= term))
  value: SUM(amount * in_force / (1 + rate)^t over t)
  total: SUM(value over policy)
  by_time: SUM(amount * in_force over policy)
  ratio: total / SUM(amount over policy)
  share: value / total
  spread: SUM((share - AVERAGE(share over policy))^2 over policy)
  by_band: COUNT(value over policy by size_band = INT(share * 10))
  by_cohort: AVERAGE(value over policy by cohort = INT(term / 3))
  by_region: SUM(value over policy by region_group = region)
  by_rider: SUM(cover over policy where KNOWN(cover))
  rider_share: cover / MAX(cover over policy)
  earliest: MIN(start over policy)
  later: start + term
  label: region & "!"
  mean_bonus: AVERAGE(bonus over policy)
  only_blanks: SUM(bonus over policy where ISBLANK(bonus))
  mixture: IFERROR(SUM(bonus over policy), -1)
  masked: IFERROR(SUM(1 / (term - 2) over policy), -1)
  all_long: AND(term > 1 over policy)
  any_long: OR(term > 7 over policy)
  survival: PRODUCT(1 - 1 / (term + 50) over policy)
  count: {formula: RAND.POISSON(2), by: [policy]}
  losses: SUM(RAND.LOGNORMAL(0, 1) over j in RANGE(1, count))
  total_losses: SUM(losses over policy)
  chosen: IF(policy = "P1", 0, amount)
  stressed: dear.total - total
  noise: size * RAND()
  total_noise: SUM(noise over claims)
overrides:
  - {output: chosen, at: policy=P0, value: 7, why: Agreed}
scenarios:
  dear: {rate: 1%}
