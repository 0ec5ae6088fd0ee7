# What every quarter's review does. Each quarter's model.yaml includes it, and adds its data and judgement.
about: >
  Chain ladder and Bornhuetter-Ferguson, on paid and on incurred claims, by accident quarter.
  The insurer and all its figures are made up.

dimensions:
  basis: [paid, incurred]
  origin: {label: Accident quarter}
  age: {labels: "RANGE(3, 3 * COUNT(origin), 3)", label: Age in months}

formulas:
  movement:
    for basis:
      paid: paid
      incurred: incurred
  incremental: TRIANGLE(movement, accident_date, date, valuation_date over claims, origin, age where claim_line = line)
  cumulative: {formula: CUMSUM(incremental over age), label: Cumulative claims, format: "#,##0"}
  link_ratio: {formula: LINK_RATIO(cumulative over age), format: "0.000"}
  average_factor:
    formula: VOLUME_FACTOR(cumulative over origin, age where KNOWN(link_ratio))
    label: Volume-weighted
    format: "0.000"
  selected_factor: {formula: average_factor, label: Selected, format: "0.000"}
  tail:
    for basis:
      paid: paid_tail
      incurred: incurred_tail
  to_ultimate: {formula: "FACTOR_TO_ULTIMATE(selected_factor, tail over age)", format: "0.000"}

  latest: {formula: LATEST(cumulative over age), format: "#,##0"}
  latest_age: {formula: 3 * POSITION(over origin descending), label: Age}
  latest_factor: {formula: "to_ultimate[age = latest_age]", format: "0.000"}
  chain_ladder: {formula: latest * latest_factor, format: "#,##0"}
  bornhuetter_ferguson:
    formula: BORNHUETTER_FERGUSON(latest, latest_factor, premium * expected_loss_ratio)
    label: Bornhuetter-Ferguson
    format: "#,##0"
  estimate: IF(latest_age <= immature_age, bornhuetter_ferguson, chain_ladder)
  ultimate:
    formula: paid_weight * estimate[basis = "paid"] + (1 - paid_weight) * estimate[basis = "incurred"]
    format: "#,##0"
  paid_to_date: {formula: 'latest[basis = "paid"]', format: "#,##0"}
  unpaid: {formula: ultimate - paid_to_date, format: "#,##0"}
  ibnr: {formula: 'ultimate - latest[basis = "incurred"]', label: IBNR, format: "#,##0"}
  total_unpaid: {formula: "SUM(unpaid over line, origin)", format: "#,##0"}

checks:
  every payment is in a triangle: SUM(paid_to_date over line, origin) = SUM(paid over claims)
  no reserve is negative: {formula: unpaid >= 0, warn: true}

exhibits:
  Summary:
    title: Unpaid claims at {{ valuation_date | d mmmm yyyy }}
    subtitle: Made-up data
    blocks:
      - down: [line, origin]
        show:
          - premium
          - paid_to_date
          - ultimate
          - unpaid
          - ibnr
          - {value: ultimate / premium, label: Loss ratio, format: 0.0%, total: SUM(ultimate) / SUM(premium)}
        total: [premium, paid_to_date, ultimate, unpaid, ibnr]
  Methods:
    title: Ultimate claims by method
    blocks:
      - per: line
        down: origin
        across: basis
        show: [latest_age, latest, latest_factor, chain_ladder, bornhuetter_ferguson, ultimate]
        total: [latest, chain_ladder, bornhuetter_ferguson, ultimate]
  Development:
    title: Development
    per: [line, basis]
    blocks:
      - {down: origin, across: age, show: [cumulative]}
      - {down: origin, across: age, show: [link_ratio], heat: columns}
      - {as: rows, continue: true, show: [average_factor, selected_factor, to_ultimate]}
