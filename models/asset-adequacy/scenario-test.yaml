title: Asset adequacy by cash flow scenarios
practice: life
source: Donald D. Cody, "Probabilistic Concepts in Measurement of Asset Adequacy", Transactions of the Society of Actuaries 40, 1988
about: >
  Finds the opening assets that each scenario needs so that assets never fall below the reserve, and ranks them. Reserves should
  withstand reasonable deviations, and reserves with risk surplus plausible ones. The paper has no example, so the figures are made up.

dimensions:
  other_scenario: scenario

inputs:
  reserve_ruin_probability: {value: 0.1, min: 0, max: 1, format: "0.0%", label: Chance of ruin allowed on reserves}
  surplus_ruin_probability: {value: 0.01, min: 0, max: 1, format: "0.0%", label: Chance of ruin allowed with surplus}
  held_assets: {value: 106000, format: "#,##0", label: Assets held}

tables:
  scenarios:
    by: [scenario]
    columns:
      probability: {format: "0.0%", min: 0, max: 1}
    rows: |
      scenario,     probability
      level,        0.34
      slow_rise,    0.17
      slow_fall,    0.17
      up_then_down, 0.09
      down_then_up, 0.085
      recession,    0.06
      sharp_rise,   0.04
      sharp_fall,   0.03
      stagflation,  0.009
      depression,   0.006
  cash_flows:
    by: [scenario, year]
    columns:
      earned_rate: {format: "0.00%", min: -0.99, max: 1, note: Net of defaults}
      net_outflow: {format: "#,##0", note: "Benefits and expenses less premiums, at the year end"}
      closing_reserve: {format: "#,##0"}
    file: scenario-test/cash_flows.csv

formulas:
  discount_factor: {formula: 1 / CUMPRODUCT(1 + earned_rate over year), format: "0.0000"}
  assets_to_year:
    formula: CUMSUM(net_outflow * discount_factor over year) + closing_reserve * discount_factor
    label: Opening assets that cover the year
    format: "#,##0"
  required_assets: {formula: MAX(assets_to_year over year), format: "#,##0"}
  worst_year: ARGMAX(assets_to_year over year)
  runoff_assets: {formula: LAST(assets_to_year over year), label: Assets for the last year alone, format: "#,##0"}
  expected_assets: {formula: SUM(probability * required_assets over scenario), label: Mean required assets, format: "#,##0"}
  deviation: {formula: required_assets - expected_assets, format: "#,##0"}
  adequacy_probability:
    formula: SUM(probability[scenario = other_scenario] over other_scenario where required_assets[scenario = other_scenario] <= required_assets)
    label: Chance that they are enough
    format: "0.0%"

  adequate_reserve:
    formula: WEIGHTED_PERCENTILE(required_assets, probability, 1 - reserve_ruin_probability over scenario)
    format: "#,##0"
  runoff_reserve:
    formula: WEIGHTED_PERCENTILE(runoff_assets, probability, 1 - reserve_ruin_probability over scenario)
    label: Reserve on the last year alone
    format: "#,##0"
  reserve_margin: {formula: adequate_reserve - expected_assets, format: "#,##0"}
  total_margin:
    formula: WEIGHTED_PERCENTILE(required_assets, probability, 1 - surplus_ruin_probability over scenario) - expected_assets
    format: "#,##0"
  risk_surplus: {formula: total_margin - reserve_margin, format: "#,##0"}
  held_ruin_probability:
    formula: SUM(probability over scenario where required_assets > held_assets)
    label: Chance of ruin with them
    format: "0.0%"
  vitality_surplus: {formula: held_assets - adequate_reserve - risk_surplus, label: Surplus free for growth, format: "#,##0"}

checks:
  the probabilities add to 1: {formula: SUM(probability over scenario) = 1, within: 0.000001}
  surplus is held to a smaller chance of ruin: surplus_ruin_probability <= reserve_ruin_probability
  the years run 1, 2, 3 and so on: year = POSITION(year)

exhibits:
  Adequacy:
    title: Reserves and risk surplus
    blocks:
      - down: scenario
        sort: required_assets
        show: [{value: probability, total: SUM}, worst_year, required_assets, runoff_assets, deviation, adequacy_probability]
      - show:
          - expected_assets
          - reserve_ruin_probability
          - adequate_reserve
          - runoff_reserve
          - reserve_margin
          - surplus_ruin_probability
          - total_margin
          - risk_surplus
          - held_assets
          - held_ruin_probability
          - vitality_surplus
      - {chart: scatter, title: The distribution of the deviation, x: deviation, show: [adequacy_probability]}
  Cash flows:
    title: Each scenario's cash flows
    blocks:
      - down: [scenario, year]
        show: [earned_rate, discount_factor, net_outflow, closing_reserve, assets_to_year]
