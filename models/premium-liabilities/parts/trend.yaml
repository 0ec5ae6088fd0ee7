# Moves each accident year's losses and premiums to the dates of the unexpired cover.

inputs:
  valuation_date: {value: 1997-12-31, format: d mmm yyyy}
  reform_date: {value: 1996-11-01, format: d mmm yyyy, note: The trend in losses changes on this day.}

formulas:
  average_accident_date:
    formula: EDATE(valuation_date + 1, policy_term_months / 3)
    format: d mmm yyyy
  average_writing_date:
    formula: EDATE(valuation_date + 1, -policy_term_months / 3)
    format: d mmm yyyy
  mid_year:
    formula: DATE(accident_year, 7, 1)
    label: Middle of the year
    format: d mmm yyyy
  years_before_reform:
    formula: MAX(0, MIN(reform_date, average_accident_date) - mid_year) / 365.25
    format: "0.000"
  years_after_reform:
    formula: MAX(0, average_accident_date - MAX(reform_date, mid_year)) / 365.25
    format: "0.000"
  trend_factor:
    formula: (1 + trend_before_reform)^years_before_reform * (1 + trend_after_reform)^years_after_reform
    format: "0.000"
  drift_years:
    formula: (average_writing_date - mid_year) / 365.25
    label: Years of drift
    format: "0.000"
  drift_factor:
    formula: (1 + drift_rate)^drift_years
    format: "0.000"

checks:
  the valuation is at 31 December: valuation_date = DATE(YEAR(valuation_date), 12, 31)
  a third of the policy term is a whole number of months: MOD(policy_term_months, 3) = 0

exhibits:
  Table E1:
    title: Trend in losses
    subtitle: To the average accident date of {{ average_accident_date | d mmmm yyyy }}
    blocks:
      - down: [line, accident_year]
        where: KNOWN(earned_premium)
        show:
          - accident_year
          - mid_year
          - heading: Annual trend
            show:
              - {value: trend_before_reform, label: Before reform}
              - {value: trend_after_reform, label: After reform}
          - heading: Years of trend
            show:
              - {value: years_before_reform, label: Before reform}
              - {value: years_after_reform, label: After reform}
          - trend_factor
  Table E2:
    title: Drift in premiums
    subtitle: To the average writing date of {{ average_writing_date | d mmmm yyyy }}
    blocks:
      - down: [line, accident_year]
        where: KNOWN(earned_premium)
        show: [accident_year, mid_year, drift_rate, drift_years, drift_factor]
