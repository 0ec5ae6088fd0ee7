title: Complements of credibility for first-dollar rates
practice: pricing
source: Joseph A. Boor, "The Complement of Credibility", PCAS LXXXIII, 1996
about: >
  Five candidates for what a thin class's own experience is blended with: its larger group, a related class, the trended present rate,
  the present rate changed as its group's is, and a competitor's rate. The credibility and the two rates of the related class are made up.

inputs:
  credibility: {value: 0.4, min: 0, max: 1, format: "0%"}
  related_rate: {value: 0.5, min: 0, format: "0.00", label: Rate of the related class}
  hazard_rate: {value: 2.3, min: 0, format: "0.00", label: Rate for the further hazard}
  hazard_share: {value: 0.1, min: 0, max: 1, format: "0%", label: Share of the exposure that has it}
  present_rate: {value: 120, min: 0, format: "#,##0.00"}
  annual_trend: {value: 0.1, min: -0.5, max: 1, format: "0.0%"}
  prior_target_date: {value: 1994-01-01, type: date, label: Date that the last filing aimed at}
  new_target_date: {value: 1996-01-01, type: date, label: Date that this one aims at}
  requested_change: {value: 0.2, min: -1, max: 3, format: "0.0%"}
  approved_change: {value: 0.15, min: -1, max: 3, format: "0.0%"}
  competitor_rate: {value: 100, min: 0, format: "#,##0.00", label: The competitor's rate}
  competitor_loss_ratio: {value: 0.75, min: 0, max: 3, format: "0%", label: The competitor's loss ratio}
  own_loss_excess: {value: 0.1, min: -1, max: 3, format: "0%", label: How far our losses exceed its own}

tables:
  segments:
    by: [segment]
    columns:
      segment_group: {label: Rate group}
    rows: |
      segment, segment_group
      A1,      A
      A2,      A
      A3,      A
      B_all,   B
      C_all,   C
      D_all,   D
  experience:
    by: [segment, period]
    columns:
      exposure: {format: "#,##0", min: 0}
      losses: {format: "#,##0"}
    rows: |
      segment, period,      exposure, losses
      A1,      one_year,    100,      5000
      A1,      three_years, 250,      16000
      A2,      one_year,    300,      20000
      A2,      three_years, 850,      55000
      A3,      one_year,    400,      19000
      A3,      three_years, 1100,     55000
      B_all,   one_year,    600,      29000
      B_all,   three_years, 1700,     55000
      C_all,   one_year,    500,      36000
      C_all,   three_years, 1400,     120000
      D_all,   one_year,    800,      75000
      D_all,   three_years, 2300,     200000
  classes:
    by: [class]
    columns:
      class_exposure: {label: Exposure, format: "#,##0", min: 0}
      class_losses: {label: Losses, format: "#,##0"}
      class_present_rate: {label: Present pure premium, format: "#,##0", min: 0}
    rows: |
      class, class_exposure, class_losses, class_present_rate
      1,     100,            70000,        750
      2,     200,            180000,       920
      3,     300,            200000,       700

dimensions:
  rate_group: UNIQUE(segment_group)

formulas:
  pure_premium: {formula: losses / exposure, format: "#,##0"}
  group_losses: SUM(losses over segment by rate_group = segment_group)
  group_exposure: SUM(exposure over segment by rate_group = segment_group)
  group_pure_premium:
    formula: group_losses[rate_group = segment_group] / group_exposure[rate_group = segment_group]
    label: The group's pure premium
    format: "#,##0"
  total_pure_premium: {formula: SUM(losses over segment) / SUM(exposure over segment), format: "#,##0"}
  blended_pure_premium:
    formula: CREDIBILITY_WEIGHTED(credibility, pure_premium, group_pure_premium)
    format: "#,##0"

  related_class_complement:
    formula: related_rate + hazard_share * (hazard_rate - related_rate)
    label: Complement
    format: "0.00"

  trend_years:
    formula: YEAR(new_target_date) - YEAR(prior_target_date) + (MONTH(new_target_date) - MONTH(prior_target_date)) / 12
    format: "0.00"
  trended_rate_complement:
    formula: present_rate * (1 + annual_trend)^trend_years * (1 + requested_change) / (1 + approved_change)
    label: Complement
    format: "#,##0.00"

  class_indicated_rate: {formula: class_losses / class_exposure, label: Indicated pure premium, format: "#,##0"}
  underlying_losses: {formula: class_exposure * class_present_rate, format: "#,##0"}
  group_indicated_rate: {formula: SUM(class_losses over class) / SUM(class_exposure over class), format: "#,##0"}
  group_present_rate: {formula: SUM(underlying_losses over class) / SUM(class_exposure over class), format: "#,##0"}
  rate_change_complement:
    formula: class_present_rate * group_indicated_rate / group_present_rate
    label: Complement
    format: "#,##0"

  competitor_complement:
    formula: competitor_rate * competitor_loss_ratio * (1 + own_loss_excess)
    label: Complement
    format: "#,##0.00"

checks:
  the target dates are the firsts of months: {formula: "AND(DAY(prior_target_date) = 1, DAY(new_target_date) = 1)", warn: true}

exhibits:
  Table 1:
    title: The loss costs of a larger group
    blocks:
      - per: period
        down: [segment_group, segment]
        show:
          - {value: exposure, total: SUM}
          - {value: losses, total: SUM}
          - {value: pure_premium, total: SUM(losses) / SUM(exposure)}
          - group_pure_premium
          - blended_pure_premium
  Table 3:
    title: The group's rate change, applied to present rates
    blocks:
      - down: class
        show:
          - {value: class_exposure, total: SUM}
          - {value: class_losses, total: SUM}
          - {value: class_indicated_rate, total: group_indicated_rate}
          - {value: class_present_rate, total: group_present_rate}
          - {value: underlying_losses, total: SUM}
          - rate_change_complement
  Other complements:
    title: Other complements
    blocks:
      - as: rows
        show:
          - heading: A related class
            show: [related_rate, hazard_rate, hazard_share, {value: related_class_complement, emphasis: true}]
          - heading: The present rate, trended
            show:
              - present_rate
              - annual_trend
              - prior_target_date
              - new_target_date
              - trend_years
              - requested_change
              - approved_change
              - {value: trended_rate_complement, emphasis: true}
          - heading: A competitor's rate
            show: [competitor_rate, competitor_loss_ratio, own_loss_excess, {value: competitor_complement, emphasis: true}]
