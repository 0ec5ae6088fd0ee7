title: PDLD ratios from history
practice: reserving
source: Michael T. S. Teng and Miriam E. Perkins, "Estimating the Premium Asset on Retrospectively Rated Policies", PCAS LXXXIII, 1996
about: >
  The premium that each past adjustment of a retrospectively rated book added for a unit of new loss: the premium development to loss
  development (PDLD) ratio. Premium is booked some months after the losses are valued. Amounts are in thousands.

dimensions:
  quarter: {labels: "UNION(losses.quarter, premiums.quarter)", label: Policy quarter}
  age: {labels: "UNION(losses.age, premiums.age)", label: Age in months}

tables:
  losses:
    by: [quarter, age]
    columns:
      reported_loss: {format: "#,##0", optional: true, source: "Teng and Perkins, Exhibit 7"}
    file: empirical-pdld/losses.csv
  premiums:
    by: [quarter, age]
    columns:
      booked_premium: {format: "#,##0", optional: true, source: "Teng and Perkins, Exhibit 6"}
    file: empirical-pdld/premiums.csv
  adjustments:
    by: [adjustment]
    columns:
      loss_age: {label: Age of the losses, min: 0}
      premium_age: {label: Age by which premium is booked, min: 0}
    rows: |
      adjustment, loss_age, premium_age
      1,          18,       27
      2,          30,       39
      3,          42,       51
      4,          54,       63
      5,          66,       75
      6,          78,       87

formulas:
  new_loss: INCREMENTAL(reported_loss[age = loss_age else BLANK()] over adjustment)
  new_premium: INCREMENTAL(booked_premium[age = premium_age else BLANK()] over adjustment)
  is_reached: KNOWN(new_loss, new_premium)
  loss_development: {formula: "IF(is_reached, new_loss)", format: "#,##0"}
  premium_development: {formula: "IF(is_reached, new_premium)", format: "#,##0"}
  pdld:
    formula: IF(loss_development <> 0, premium_development / loss_development)
    label: PDLD ratio
    format: "0.000"
  average_pdld: {formula: AVERAGE(pdld over quarter), label: Simple average, format: "0.000"}
  weighted_pdld:
    formula: IF(OR(is_reached over quarter), SUM(new_premium over quarter where is_reached) / SUM(new_loss over quarter where is_reached))
    label: Weighted average
    format: "0.000"

checks:
  premium is booked after the losses are valued: premium_age >= loss_age
  some quarter has reached each adjustment: {formula: OR(is_reached over quarter), warn: true}

exhibits:
  Exhibit 4:
    title: Historical PDLD ratios
    blocks:
      - down: quarter
        across: adjustment
        where: OR(is_reached over adjustment)
        show: [pdld]
      - {as: rows, across: adjustment, continue: true, show: [average_pdld, weighted_pdld, loss_age, premium_age]}
  Development:
    title: Loss and premium development at each adjustment
    subtitle: In thousands
    blocks:
      - down: quarter
        across: adjustment
        where: OR(is_reached over adjustment)
        show: [loss_development, premium_development]
        total: SUM
