title: Portion of a period's exposure earned at new rates
practice: pricing
source: Richard Bill, "Generalized Earned Premium Rate Adjustment Factors", CAS Forum, Fall 1989
about: >
  For a rate change on each date, the portion of a period's earned exposure that was written after it, by policy term and by
  the rate at which the book grows. With no growth this is the area that the parallelogram method finds by drawing.

dimensions:
  term: {label: Policy term}
  effective_date: {label: Date of the change}
  growth: {label: Growth}

inputs:
  period_start: {value: 1988-01-01, type: date, label: First day of the period}
  period_end: {value: 1989-01-01, type: date, label: Day after its last}

tables:
  terms:
    by: [term]
    columns:
      policy_term: {label: Term in years, format: "0.00", min: 0.001, max: 5}
    rows: |
      term,       policy_term
      annual,     1
      semiannual, 0.5
  effective_dates:
    by: [effective_date]
    rows: |
      effective_date
      1987-04-01
      1987-07-01
      1987-10-01
      1988-01-01
      1988-04-01
      1988-07-01
      1988-10-01
  growths:
    by: [growth]
    columns:
      growth_rate: {label: Yearly growth, format: "0%", min: -0.99, max: 3}
    rows: |
      growth, growth_rate
      level,  0
      slow,   0.2
      medium, 0.4
      fast,   0.6

formulas:
  period_length:
    formula: TIME_IN_YEARS(period_end) - TIME_IN_YEARS(period_start)
    label: Length of the period in years
    format: "0.000"
  change_time:
    formula: TIME_IN_YEARS(effective_date) - TIME_IN_YEARS(period_start)
    label: Years from the start of the period
    format: "0.000"
  portion_earned: PORTION_EARNED(change_time, period_length, policy_term, growth_rate)

checks:
  the period ends after it starts: period_length > 0

exhibits:
  Portions earned:
    title: Portion of earned exposure written after a rate change
    blocks:
      - show: [period_start, period_end, period_length]
      - down: growth
        show: [growth_rate]
      - per: term
        down: effective_date
        across: growth
        where: OR(portion_earned < 1 over growth)
        show: [change_time, portion_earned]
        notes: Dates that are left out are fully earned.
