title: Earned premium at current rates
practice: pricing
source: Richard Bill, "Generalized Earned Premium Rate Adjustment Factors", CAS Forum, Fall 1989
about: >
  Restates each period's earned premium as if today's rates had always applied. A change applies to policies written from
  its date on. The change of November 1987 and the last period are the paper's example; the other dates and periods, and
  all rates and premiums, are made up.

dimensions:
  period: {label: Period}
  effective_date: {label: Date of the change}

inputs:
  policy_term: {value: 0.25, label: Policy term in years, format: "0.00", min: 0.001, max: 5}
  growth_rate: {default: 0, label: Yearly growth in exposure, format: "0.0%", min: -0.99, max: 3}

tables:
  periods:
    by: [period]
    columns:
      period_start: {type: date, label: First day}
      period_end: {type: date, label: Day after the last}
      earned_premium: {format: "#,##0"}
    rows: |
      period,         period_start, period_end, earned_premium
      year_1986,      1986-01-01,   1987-01-01, 1200000
      year_1987,      1987-01-01,   1988-01-01, 1380000
      to_august_1988, 1988-01-01,   1988-09-01, 1010000
  rate_changes:
    by: [effective_date]
    columns:
      rate_change: {format: "0.0%", min: -0.99, max: 3}
    rows: |
      effective_date, rate_change
      1986-03-01,     0.08
      1986-12-01,     0.05
      1987-11-16,     0.1
      1988-07-01,     -0.03
      1988-10-01,     0.04

formulas:
  rate_level:
    formula: CUMPRODUCT(1 + rate_change over effective_date)
    format: "0.000"
  level_change:
    formula: rate_level - PREV(rate_level over effective_date else 1)
    label: Rise in the level
    format: "0.000"
  current_rate_level:
    formula: LAST(rate_level over effective_date)
    format: "0.000"
  period_length:
    formula: TIME_IN_YEARS(period_end) - TIME_IN_YEARS(period_start)
    label: Length in years
    format: "0.000"
  change_time:
    formula: TIME_IN_YEARS(effective_date) - TIME_IN_YEARS(period_start)
    label: Years from the start of the period to the change
    format: "0.000"
  portion_earned:
    formula: PORTION_EARNED(change_time, period_length, policy_term, growth_rate)
    label: Portion written after the change
  average_rate_level:
    formula: 1 + SUM(portion_earned * level_change over effective_date)
    format: "0.000"
  on_level_factor:
    formula: current_rate_level / average_rate_level
    label: On-level factor
    format: "0.000"
  on_level_premium:
    formula: earned_premium * on_level_factor
    label: Premium at current rates
    format: "#,##0"
  total_on_level_premium:
    formula: SUM(on_level_premium over period)
    label: Total premium at current rates
    format: "#,##0"

checks:
  each period ends after it starts: period_length > 0

exhibits:
  On-level premium:
    title: Earned premium at current rates
    blocks:
      - title: Rate history
        down: effective_date
        show: [rate_change, rate_level, level_change]
      - show: [current_rate_level, policy_term, growth_rate]
      - title: Portions earned
        down: period
        across: effective_date
        show: [period_start, period_end, portion_earned]
      - title: Premiums
        down: period
        show:
          - average_rate_level
          - on_level_factor
          - {value: earned_premium, total: SUM}
          - {value: on_level_premium, total: total_on_level_premium}
