title: A company's net worth under scenarios
practice: capital and finance
source: 'Robert Miller and Robert Miccolis, "What Is Valuation? An Introduction to Fundamentals and Issues", CAS Forum, Fall 1989'
about: >
  Values an insurer's assets, future premiums and obligations under scenarios that move both sides together, and weighs the net worths
  that result. Cash moves at mid-year, and there are no taxes, dividends or new capital. The paper is a dialogue, so the formulas are one
  reading of it and the numbers are made up.

dimensions:
  year: {label: Year}
  other_scenario: scenario

inputs:
  opening_net_worth: {value: 1500, format: "#,##0", label: Net worth a year earlier}

tables:
  items:
    by: [item]
    columns:
      item_kind: {label: Kind, note: "One of asset, consideration and obligation"}
      occurrence_probability: {format: "0%", min: 0, max: 1}
      inflation_share: {label: Share of extra inflation felt, format: "0%", min: 0, max: 3}
      statement_value: {format: "#,##0"}
    rows: |
      item,                item_kind,     occurrence_probability, inflation_share, statement_value
      treasury_bonds,      asset,         1,                      0,               5000
      corporate_bonds,     asset,         0.97,                   0,               3000
      premiums_receivable, consideration, 0.98,                   0,               600
      loss_reserves,       obligation,    1,                      1,               6300
      unexpired_cover,     obligation,    1,                      1,               1300
      expenses,            obligation,    1,                      0.5,             400
  cash_flows:
    by: [item, year]
    columns:
      cash_amount: {format: "#,##0", optional: true, note: Positive for every kind}
    rows: |
      item,                year, cash_amount
      treasury_bonds,      1,    900
      treasury_bonds,      2,    860
      treasury_bonds,      3,    820
      treasury_bonds,      4,    780
      treasury_bonds,      5,    740
      treasury_bonds,      6,    700
      treasury_bonds,      7,    660
      treasury_bonds,      8,    1620
      corporate_bonds,     1,    270
      corporate_bonds,     2,    270
      corporate_bonds,     3,    270
      corporate_bonds,     4,    270
      corporate_bonds,     5,    270
      corporate_bonds,     6,    270
      corporate_bonds,     7,    270
      corporate_bonds,     8,    3270
      premiums_receivable, 1,    600
      loss_reserves,       1,    2000
      loss_reserves,       2,    1450
      loss_reserves,       3,    1050
      loss_reserves,       4,    750
      loss_reserves,       5,    500
      loss_reserves,       6,    300
      loss_reserves,       7,    150
      loss_reserves,       8,    100
      unexpired_cover,     1,    400
      unexpired_cover,     2,    330
      unexpired_cover,     3,    220
      unexpired_cover,     4,    140
      unexpired_cover,     5,    80
      unexpired_cover,     6,    40
      expenses,            1,    200
      expenses,            2,    100
      expenses,            3,    60
      expenses,            4,    40
  yield_curve:
    by: [maturity]
    columns:
      spot_rate: {format: "0.0%", min: -0.1, max: 0.5}
    rows: |
      maturity, spot_rate
      1,        0.072
      3,        0.078
      5,        0.081
      7,        0.083
  scenarios:
    by: [scenario]
    columns:
      scenario_probability: {label: Probability, format: "0%", min: 0, max: 1}
      rate_shift: {format: "0.0%", min: -0.5, max: 0.5}
      extra_inflation: {format: "0.0%", min: -0.5, max: 0.5}
      payment_delay: {format: "0.00", unit: years}
    rows: |
      scenario,        scenario_probability, rate_shift, extra_inflation, payment_delay
      base,            0.45,                 0,          0,               0
      rates_up,        0.15,                 0.03,       0.02,            0
      rates_down,      0.15,                 -0.02,      -0.01,           0
      slow_settlement, 0.1,                  0,          0.03,            0.5
      fast_settlement, 0.1,                  0.01,       0,               -0.25
      stagflation,     0.05,                 0.05,       0.12,            0.25

formulas:
  is_obligation: item_kind = "obligation"
  time:
    formula: year - 0.5 + IF(is_obligation, payment_delay, 0)
    format: "0.00"
  discount_rate:
    formula: INTERPOLATE.FLAT(spot_rate, maturity, time over maturity) + rate_shift
    format: "0.00%"
  expected_cash:
    formula: IFBLANK(cash_amount, 0) * occurrence_probability * (1 + inflation_share * extra_inflation)^time
    format: "#,##0"
  present_value:
    formula: SUM(expected_cash / (1 + discount_rate)^time over year)
    format: "#,##0"

  supporting_value:
    formula: SUM(present_value over item where NOT(is_obligation))
    label: Assets and considerations
    format: "#,##0"
  obligation_value:
    formula: SUM(present_value over item where is_obligation)
    label: Obligations
    format: "#,##0"
  net_worth: {formula: supporting_value - obligation_value, format: "#,##0"}
  worth_rank:
    formula: RANK(net_worth, TRUE over scenario)
    label: Rank from the lowest
    format: "0"
  cumulative_probability:
    formula: >
      SUM(scenario_probability[scenario = other_scenario] over other_scenario where net_worth[scenario = other_scenario] <= net_worth)
    format: "0%"

  expected_net_worth: {formula: SUM(scenario_probability * net_worth over scenario), format: "#,##0"}
  net_worth_sd:
    formula: SQRT(SUM(scenario_probability * (net_worth - expected_net_worth)^2 over scenario))
    label: Standard deviation of net worth
    format: "#,##0"
  deficit_probability:
    formula: SUM(scenario_probability over scenario where net_worth < 0)
    label: Probability of a deficit
    format: "0.0%"
  statement_surplus:
    formula: SUM(IF(is_obligation, -statement_value, statement_value) over item)
    format: "#,##0"
  economic_earnings: {formula: expected_net_worth - opening_net_worth, format: "#,##0"}
  economic_return: {formula: economic_earnings / opening_net_worth, format: "0.0%"}

checks:
  each item is an asset, a consideration or an obligation: OR(item_kind = "asset", item_kind = "consideration", is_obligation)
  the scenarios' probabilities add to 1: {formula: SUM(scenario_probability over scenario) = 1, within: 0.000001}
  years count from the valuation: AND(year >= 1, year <= 200)

exhibits:
  Valuation:
    title: Present values by scenario
    blocks:
      - down: [item_kind, item]
        across: scenario
        show: [statement_value, present_value]
      - as: rows
        across: scenario
        continue: true
        show: [supporting_value, obligation_value, {value: net_worth, emphasis: true}]
      - show: [statement_surplus, expected_net_worth, net_worth_sd, deficit_probability, opening_net_worth, economic_earnings, economic_return]
  Scenarios:
    title: The scenarios, from the worst
    blocks:
      - down: scenario
        sort: net_worth
        show: [worth_rank, rate_shift, extra_inflation, payment_delay, net_worth, scenario_probability, cumulative_probability]
      - {chart: bar, title: Net worth, x: scenario, show: [net_worth]}
