title: What the parallelogram assumes about when policies are written
practice: pricing
source: Victoria Stachowski and Alice Underwood, "Recognizing Actuarial Assumptions", Journal of Actuarial Practice 7, 1999
about: >
  A rate indication with annual policies written evenly through the year, and with a share of them written on 1 January. The paper
  averages the factors to the current level; the usual method, which divides by the average level, is set beside it. The first date is
  the base level.

dimensions:
  change_date: {label: Date}

inputs:
  experience_year: {value: 1996, format: "0"}
  trended_losses: {value: 500000, min: 0, format: "#,##0"}
  earned_premium: {value: 700000, min: 0, format: "#,##0"}
  target_loss_ratio: {value: 0.6, min: 0, max: 2, format: "0.0%"}

tables:
  rate_changes:
    by: [change_date]
    columns:
      rate_change: {format: "0.0%", min: -0.99, max: 3}
    rows: |
      change_date, rate_change
      1995-01-01,  0
      1996-01-01,  0.1
      1996-07-01,  0.05
  writings:
    by: [writing]
    columns:
      january_share: {label: Written on 1 January, format: "0%", min: 0, max: 1}
    rows: |
      writing,       january_share
      uniform,       0
      january_heavy, 0.4

formulas:
  interval_factor:
    formula: NEXT(CUMPRODUCT(1 + rate_change over change_date descending) over change_date else 1)
    label: Factor to the current level
    format: "0.000"
  change_time: TIME_IN_YEARS(change_date) - experience_year
  share_since: PORTION_EARNED(change_time)
  uniform_share:
    formula: share_since - NEXT(share_since over change_date else 0)
    label: Share with even writings
    format: "0.000"
  is_january_level: change_date = MAX(change_date where change_time <= 0)
  premium_share:
    formula: (1 - january_share) * uniform_share + january_share * is_january_level
    label: Share of premium
    format: "0.000"
  on_level_factor: {formula: SUM(premium_share * interval_factor over change_date), label: On-level factor, format: "0.000"}
  converted_premium: {formula: earned_premium * on_level_factor, label: Premium at current rates, format: "#,##0"}
  loss_ratio: {formula: trended_losses / converted_premium, format: "0.000"}
  rate_indication: {formula: loss_ratio / target_loss_ratio, format: "0.000"}
  indicated_change: {formula: rate_indication - 1, format: "0.0%"}
  textbook_factor:
    formula: 1 / SUM(premium_share / interval_factor over change_date)
    label: On-level factor by the usual method
    format: "0.000"

checks:
  the base level starts at least a year before the experience: MIN(change_time over change_date) <= -1

exhibits:
  Tables 6 to 8:
    title: The rate indication for {{ experience_year }} under each pattern of writing
    blocks:
      - per: writing
        down: change_date
        total_label: Weighted mean
        show: [rate_change, premium_share, {value: interval_factor, total: on_level_factor}]
      - as: rows
        across: writing
        show:
          - trended_losses
          - earned_premium
          - on_level_factor
          - converted_premium
          - loss_ratio
          - target_loss_ratio
          - rate_indication
          - {value: indicated_change, emphasis: true}
          - textbook_factor
