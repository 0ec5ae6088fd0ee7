title: What the choice of an average or a tail assumes
practice: reserving
source: Victoria Stachowski and Alice Underwood, "Recognizing Actuarial Assumptions", Journal of Actuarial Practice 7, 1999
about: >
  One history of loss ratios under four averages, and two triangles under three. It also finds the tail factor that would raise each
  reserve by a given share, to show how much a tail of 1 assumes.

dimensions:
  age: {label: Age in months}

inputs:
  reserve_stress: {value: 0.05, min: -1, max: 3, format: "0%", label: Rise in the reserve}

tables:
  years:
    by: [year]
    columns:
      on_level_premium: {label: On-level premium, format: "#,##0", min: 0}
      trended_loss: {label: Trended losses, format: "#,##0"}
      recent_weight: {label: Weight for recency, format: "0.00", min: 0}
    rows: |
      year, on_level_premium, trended_loss, recent_weight
      1,    1000000,          620000,       0
      2,    1250000,          850000,       0
      3,    1300000,          650000,       0
      4,    1400000,          798000,       0
      5,    1500000,          1575000,      0
      6,    1600000,          1216000,      0
      7,    1800000,          1170000,      0
      8,    1750000,          717500,       0.2
      9,    2000000,          1420000,      0.3
      10,   2000000,          1600000,      0.5
  triangles:
    by: [book, origin, age]
    columns:
      paid: {label: Cumulative paid, format: "#,##0", optional: true}
    across: age
    rows: |
      book,       origin, 12,    24,    36,    48,    60,    72,    84,    96,    108,   120
      short_tail, 1,      23000, 25000, 27000, 27000, 27000, ,      ,      ,      ,
      short_tail, 2,      29000, 35000, 36000, 36000, ,      ,      ,      ,      ,
      short_tail, 3,      40000, 47000, 58000, ,      ,      ,      ,      ,      ,
      short_tail, 4,      34000, 38000, ,      ,      ,      ,      ,      ,      ,
      short_tail, 5,      29000, ,      ,      ,      ,      ,      ,      ,      ,
      long_tail,  1,      12354, 18386, 22553, 26588, 32204, 33329, 34891, 35084, 35682, 36788
      long_tail,  2,      16381, 21863, 30020, 31119, 31576, 35088, 35455, 37693, 38934,
      long_tail,  3,      15478, 26142, 36586, 38387, 43819, 46166, 49140, 50535, ,
      long_tail,  4,      17457, 17854, 23476, 24580, 26561, 26683, 27841, ,      ,
      long_tail,  5,      16453, 25084, 29315, 35299, 35695, 38072, ,      ,      ,
      long_tail,  6,      17864, 33809, 39996, 46772, 57971, ,      ,      ,      ,
      long_tail,  7,      18934, 24829, 33962, 38400, ,      ,      ,      ,      ,
      long_tail,  8,      18462, 20076, 28765, ,      ,      ,      ,      ,      ,
      long_tail,  9,      19035, 35080, ,      ,      ,      ,      ,      ,      ,
      long_tail,  10,     19512, ,      ,      ,      ,      ,      ,      ,      ,
  selections:
    by: [book, age]
    columns:
      selected_link: {label: Selected, format: "0.000", min: 0, optional: age > last_age, note: At the last age it is the tail}
    across: age
    rows: |
      book,       12,    24,    36,    48,    60,    72,    84,    96,    108,   120
      short_tail, 1.15,  1.12,  1,     1,     1,     ,      ,      ,      ,
      long_tail,  1.466, 1.308, 1.117, 1.117, 1.054, 1.043, 1.031, 1.025, 1.031, 1

formulas:
  as_if_loss_ratio: {formula: trended_loss / on_level_premium, label: Loss ratio, format: "0%"}
  straight_average: {formula: AVERAGE(as_if_loss_ratio over year), format: "0.0%"}
  average_ex_high_low:
    formula: AVERAGE_EX_HIGH_LOW(as_if_loss_ratio over year)
    label: Without high and low
    format: "0.0%"
  premium_weighted_average:
    formula: SUM(trended_loss over year) / SUM(on_level_premium over year)
    label: Weighted by premium
    format: "0.0%"
  recent_weighted_average:
    formula: SUM(recent_weight * as_if_loss_ratio over year) / SUM(recent_weight over year)
    label: Weighted for recency
    format: "0.0%"

  link_ratio: LINK_RATIO(paid over age)
  simple_link: {formula: AVERAGE(link_ratio over origin), label: Simple average, format: "0.000"}
  link_ex_high_low:
    formula: IF(COUNT(link_ratio over origin) >= 3, AVERAGE_EX_HIGH_LOW(link_ratio over origin))
    label: Without high and low
    format: "0.000"
  weighted_link: {formula: "VOLUME_FACTOR(paid over origin, age)", label: Weighted}

  latest_age: LATEST_AGE(paid over age)
  last_age: MAX(latest_age over origin)
  tail: {formula: "selected_link[age = last_age]", label: Tail factor}
  to_ultimate: FACTOR_TO_ULTIMATE(selected_link, tail, last_age over age)
  latest_paid: {formula: LATEST(paid over age), format: "#,##0"}
  ultimate_loss: {formula: "latest_paid * to_ultimate[age = latest_age]", label: Ultimate losses, format: "#,##0"}
  total_ultimate: {formula: SUM(ultimate_loss over origin where KNOWN(latest_paid)), format: "#,##0"}
  total_reserve: {formula: total_ultimate - SUM(latest_paid over origin where KNOWN(latest_paid)), format: "#,##0"}
  stressed_tail:
    formula: tail * (1 + reserve_stress * total_reserve / total_ultimate)
    label: Tail factor that gives that rise
    format: "0.000"

checks:
  each year has premium: on_level_premium > 0

exhibits:
  Table 1:
    title: One history, four averages
    blocks:
      - down: year
        show: [on_level_premium, trended_loss, as_if_loss_ratio, recent_weight]
        total: [on_level_premium, trended_loss]
      - show: [straight_average, average_ex_high_low, premium_weighted_average, recent_weighted_average]
  Development:
    title: Development factors under three averages
    per: book
    blocks:
      - down: origin
        across: age
        where: AND(KNOWN(latest_paid), age <= last_age)
        show: [paid, ultimate_loss]
      - down: origin
        across: age
        where: AND(KNOWN(latest_paid), age <= last_age)
        show: [link_ratio]
      - as: rows
        across: age
        continue: true
        show: [simple_link, link_ex_high_low, weighted_link, selected_link, to_ultimate]
      - show: [total_ultimate, total_reserve, tail, reserve_stress, stressed_tail]
