title: The covariance adjustment in risk-based capital
practice: capital and finance
source: Sholom Feldblum, "NAIC Property/Casualty Insurance Company Risk-Based Capital Requirements", PCAS LXXXIII, 1996
about: >
  The square root rule credits an insurer for the independence of its risks, so a dollar more of a small charge adds far less than a
  dollar of capital. This shows the credit, each charge's marginal effect, and the regulator's level of action, in several scenarios.
  Surpluses other than those of the paper's Exhibit 14 and Section 7 are made up.

include: [parts/action.yaml]

inputs:
  step: {value: 1000000, format: "#,##0", label: Rise in a charge}

tables:
  scenarios:
    by: [scenario]
    columns:
      correlation: {format: "0.00", min: -1, max: 1, note: The NAIC formula has 0}
      control_share: {format: "0%", min: 0, max: 1}
      surplus: {format: "#,##0"}
      nontabular_discount: {format: "#,##0", min: 0}
    rows: |
      scenario,           correlation, control_share, surplus,    nontabular_discount
      independent,        0,           0.5,           6000000,    0
      correlated,         1,           0.5,           6000000,    0
      subsidiary_outside, 0,           0.5,           3000000,    0
      subsidiary_inside,  0,           0.5,           3000000,    0
      unequal,            0,           0.5,           12000000,   1000000
      exhibit_13,         0,           0.45,          1335000000, 0
      discounted,         0.25,        0.5,           1000000000, 400000000
  categories:
    by: [category]
    columns:
      under_root: {min: 0, max: 1}
    rows: |
      category,     under_root
      subsidiaries, 0
      fixed_income, 1
      equity,       1
      credit,       1
      reserves,     1
      premiums,     1
  charges:
    by: [scenario, category]
    columns:
      charge: {format: "#,##0", min: 0}
    across: category
    rows: |
      scenario,           subsidiaries, fixed_income, equity,    credit,  reserves,  premiums
      independent,        0,            0,            0,         0,       3000000,   4000000
      correlated,         0,            0,            0,         0,       3000000,   4000000
      subsidiary_outside, 5000000,      5000000,      0,         0,       0,         0
      subsidiary_inside,  0,            5000000,      5000000,   0,       0,         0
      unequal,            0,            0,            2000000,   0,       10000000,  0
      exhibit_13,         438041812,    30339637,     100521425, 2442500, 392749540, 307915595
      discounted,         438041812,    30339637,     100521425, 2442500, 392749540, 307915595
  action_levels:
    by: [level]
    columns:
      level_multiple: {label: Multiple, format: "0%", min: 0, max: 10}
    rows: |
      level,              level_multiple
      company_action,     2
      regulatory_action,  1.5
      authorized_control, 1
      mandatory_control,  0.7

functions:
  COMBINED(sum, squares, correlation):
    about: The combination of charges with one correlation, from their sum and the sum of their squares.
    formula: SQRT(squares + correlation * (sum^2 - squares))

formulas:
  is_under_root: under_root = 1
  outside_root: {formula: SUM(charge over category where NOT(is_under_root)), label: Charges outside the root, format: "#,##0"}
  root_sum: SUM(charge over category where is_under_root)
  root_squares: SUM(charge^2 over category where is_under_root)
  root: {formula: "COMBINED(root_sum, root_squares, correlation)", label: The root, format: "#,##0"}
  total_rbc: {formula: outside_root + root, label: Risk-based capital, format: "#,##0"}
  simple_sum: {formula: SUM(charge over category), format: "#,##0"}
  covariance_credit: {formula: simple_sum - total_rbc, format: "#,##0"}
  stepped_rbc:
    formula: >
      IF(is_under_root, outside_root + COMBINED(root_sum + step, root_squares + step * (2 * charge + step), correlation), total_rbc + step)
    label: Capital with this charge raised
    format: "#,##0"
  step_effect: {formula: (stepped_rbc - total_rbc) / step, label: Effect of the rise, format: "0.000"}
  marginal_effect:
    formula: IF(AND(is_under_root, root > 0), (charge + correlation * (root_sum - charge)) / root, 1)
    format: "0.000"

checks:
  under_root is 1 or 0: OR(under_root = 0, is_under_root)

exhibits:
  Covariance:
    title: Capital after the covariance adjustment
    blocks:
      - {down: category, across: scenario, show: [{value: charge, total: simple_sum}]}
      - as: rows
        across: scenario
        continue: true
        show:
          - correlation
          - outside_root
          - root
          - {value: total_rbc, emphasis: true}
          - covariance_credit
          - authorized_control_rbc
          - adjusted_capital
          - rbc_ratio
          - action_level
      - {down: level, across: scenario, show: [level_threshold]}
  Marginal effects:
    title: What a rise of {{ step }} in one charge adds
    blocks:
      - {down: category, across: scenario, show: [stepped_rbc]}
      - {down: category, across: scenario, show: [step_effect]}
      - {down: category, across: scenario, show: [marginal_effect], heat: true}
