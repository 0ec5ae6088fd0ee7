title: A company's own experience in risk-based capital
practice: capital and finance
source: Sholom Feldblum, "NAIC Property/Casualty Insurance Company Risk-Based Capital Requirements", PCAS LXXXIII, 1996
about: >
  Derives a company's average development and loss ratio from Schedule P, applies the tests that decide whether they may be used, and
  gives each line's rates of charge. It also shows how an industry's worst development is found. The auto liability triangle and the
  averages are the paper's; the other data are made up.

include: [parts/rates.yaml]

inputs:
  company_credibility: {value: 0.5, min: 0, max: 1, format: "0.0%"}
  expense_ratio: {value: 0.23, min: 0, max: 1, format: "0.0%"}
  small_year_share: {value: 0.2, min: 0, max: 1, format: "0.0%"}
  max_small_years: {value: 2, min: 0, label: Most small years allowed}
  loss_ratio_cap: {value: 3, min: 0, max: 10, format: "0%"}

tables:
  lines:
    by: [line]
    columns:
      industry_development: {format: "0.000", min: 0, max: 5}
      industry_reserve_percent: {label: Industry worst development, format: "0.000", min: -1, max: 3}
      reserve_discount_factor: {label: Discount factor for reserves, format: "0.000", min: 0, max: 1}
      industry_loss_ratio: {format: "0.000", min: 0, max: 5}
      industry_worst_loss_ratio: {format: "0.000", min: 0, max: 5}
      premium_discount_factor: {label: Discount factor for premium, format: "0.000", min: 0, max: 1}
    rows: |
      line,           industry_development, industry_reserve_percent, reserve_discount_factor, industry_loss_ratio, industry_worst_loss_ratio, premium_discount_factor
      auto_liability, 1.065,                0.254,                    0.921,                   0.947,               1.046,                     0.924
      uneven_line,    1.075,                0.287,                    0.905,                   0.818,               1.013,                     0.9
      new_line,       0.99,                 0.21,                     0.95,                    0.66,                0.79,                      0.95
  schedule_p:
    by: [line, accident_year, statement_year]
    columns:
      incurred: {format: "#,##0", optional: statement_year < accident_year}
    file: company-experience/schedule_p.csv
  experience:
    by: [line, accident_year]
    columns:
      earned_premium: {format: "#,##0"}
      loss_ratio: {format: "0.0%", max: 50}
    file: company-experience/experience.csv
  industry_reserves:
    by: [company, reserve_year]
    columns:
      incurred_then: {format: "#,##0"}
      paid_then: {format: "#,##0"}
      incurred_now: {format: "#,##0"}
    file: company-experience/industry_reserves.csv

formulas:
  first_incurred: {formula: "incurred[statement_year = accident_year]", format: "#,##0"}
  is_developed: accident_year < MAX(accident_year)
  initial_incurred: {formula: SUM(first_incurred over accident_year where is_developed), label: Incurred at first, format: "#,##0"}
  current_incurred: {formula: "SUM(incurred[statement_year = MAX(statement_year)] over accident_year where is_developed)", label: Incurred now, format: "#,##0"}
  uses_own_development:
    formula: N(AND(first_incurred > 0 over accident_year))
    label: May use its own
    format: '"Yes";"Yes";"No"'
  company_development:
    formula: IF(uses_own_development = 1, current_incurred / initial_incurred, industry_development)
    format: "0.000"

  is_small: earned_premium < small_year_share * AVERAGE(earned_premium over accident_year)
  small_years: SUM(is_small over accident_year)
  uses_own_loss_ratio:
    formula: N(AND(AND(MIN(earned_premium, loss_ratio) > 0 over accident_year), small_years <= max_small_years))
    label: May use its own
    format: '"Yes";"Yes";"No"'
  company_loss_ratio:
    formula: IF(uses_own_loss_ratio = 1, AVERAGE(MIN(loss_ratio, loss_ratio_cap) over accident_year where NOT(is_small)), industry_loss_ratio)
    format: "0.000"

  adverse_development: {formula: (incurred_now - incurred_then) / (incurred_then - paid_then), format: "0.0%"}
  average_adverse_development: {formula: AVERAGE(adverse_development over company), label: Average, format: "0.0%"}
  worst_development: {formula: MAX(average_adverse_development over reserve_year), format: "0.0%"}
  worst_year: {formula: ARGMAX(average_adverse_development over reserve_year), format: "0"}

checks:
  the last statement is for the last accident year: MAX(statement_year) = MAX(accident_year)

exhibits:
  Rates:
    title: Rates of charge from the company's experience
    blocks:
      - as: rows
        across: line
        show:
          - heading: Reserves
            show:
              - initial_incurred
              - current_incurred
              - uses_own_development
              - company_development
              - industry_development
              - development_ratio
              - industry_reserve_percent
              - company_reserve_percent
              - reserve_discount_factor
              - {value: reserve_rate, emphasis: true}
          - heading: Premium
            show:
              - small_years
              - uses_own_loss_ratio
              - company_loss_ratio
              - industry_loss_ratio
              - loss_ratio_ratio
              - industry_worst_loss_ratio
              - company_worst_loss_ratio
              - premium_discount_factor
              - {value: premium_rate, emphasis: true}
      - title: The industry's adverse development in one line
        down: company
        across: reserve_year
        total_label: Average
        show: [{value: adverse_development, total: average_adverse_development}]
      - show: [worst_development, worst_year]
  Schedule P:
    title: Premiums, loss ratios and incurred losses
    blocks:
      - {per: line, down: accident_year, across: statement_year, show: [earned_premium, loss_ratio, incurred]}
