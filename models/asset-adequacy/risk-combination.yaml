title: Combining risks, and the cost of the surplus that they need
practice: life
source: Donald D. Cody, "Probabilistic Concepts in Measurement of Asset Adequacy", Transactions of the Society of Actuaries 40, 1988
about: >
  Combines the margins for separate risks allowing for correlation, and charges for the surplus that they tie up. It also gives the
  rating agency's measure of leverage from Sondergeld's discussion. The paper has no example, so the figures are made up.

dimensions:
  other_risk: risk

inputs:
  expected_assets: {value: 980, min: 0, format: "#,##0.0"}
  target_return: {value: 0.15, min: 0, max: 1, format: "0.0%", note: After tax}
  surplus_yield: {value: 0.05, min: -0.1, max: 1, format: "0.0%", note: After tax}
  capital_and_surplus: {value: 90, min: 0, format: "#,##0.0"}
  size_factor: {value: 0.9, min: 0, format: "0.00"}

tables:
  risks:
    by: [risk]
    columns:
      reasonable_margin: {label: Margin for reserves, format: "#,##0.0", min: 0}
      stand_alone_margin: {label: Margin with surplus, format: "#,##0.0", min: 0}
    rows: |
      risk,                 reasonable_margin, stand_alone_margin
      asset_default,        6,                 32
      mortality,            3,                 14
      disability,           2,                 9
      interest_deferred,    8,                 40
      interest_settlements, 2,                 15
      earthquake,           0,                 10
  correlations:
    by: [risk, other_risk]
    columns:
      correlation: {format: "0.00", min: -1, max: 1}
    across: other_risk
    rows: |
      risk,                 asset_default, mortality, disability, interest_deferred, interest_settlements, earthquake
      asset_default,        1,             0,         0.7,        0.5,               0,                    0
      mortality,            0,             1,         0,          0,                 0,                    0
      disability,           0.7,           0,         1,          0.3,               0,                    0
      interest_deferred,    0.5,           0,         0.3,        1,                 -0.6,                 0
      interest_settlements, 0,             0,         0,          -0.6,              1,                    0
      earthquake,           0,             0,         0,          0,                 0,                    1
  exposures:
    by: [business]
    columns:
      exposure: {format: "#,##0", min: 0}
      leverage_weight: {}
    rows: |
      business, exposure, leverage_weight
      life,     420,      0
      annuity,  380,      -5
      health,   150,      7
      other,    50,       8

formulas:
  other_margin: stand_alone_margin[risk = other_risk]
  additive_margin: {formula: SUM(stand_alone_margin over risk), label: Sum of the margins, format: "#,##0.0"}
  independent_margin: {formula: SQRT(SUM(stand_alone_margin^2 over risk)), label: Margin if independent, format: "#,##0.0"}
  combined_margin: {formula: "SQRT(SUM(correlation * stand_alone_margin * other_margin over risk, other_risk))", format: "#,##0.0"}
  diversification_credit: {formula: additive_margin - combined_margin, format: "#,##0.0"}
  reserve_margin: {formula: SUM(reasonable_margin over risk), format: "#,##0.0"}
  adequate_reserve: {formula: expected_assets + reserve_margin, format: "#,##0.0"}
  risk_surplus: {formula: combined_margin - reserve_margin, format: "#,##0.0"}
  surplus_cost_rate: {formula: target_return - surplus_yield, format: "0.0%"}
  surplus_cost: {formula: surplus_cost_rate * risk_surplus, label: Yearly cost of surplus, format: "#,##0.00"}
  interest_deduction: {formula: surplus_cost / adequate_reserve, label: Cost as a cut in the rate on reserves, format: "0.00%"}

  pair_margin:
    formula: IF(risk <> other_risk, SQRT(stand_alone_margin^2 + other_margin^2 + 2 * correlation * stand_alone_margin * other_margin))
    label: Margin for the pair
    format: "#,##0.0"
  is_hedge:
    formula: IF(pair_margin < stand_alone_margin, 1, 0)
    label: The second risk lowers the need
    format: '"Yes";"Yes";"No"'

  total_exposure: {formula: SUM(exposure over business), format: "#,##0"}
  exposure_share: {formula: exposure / total_exposure, label: Share, format: "0.0%"}
  gross_leverage:
    formula: (SUM(exposure_share^2 over business) * total_exposure / capital_and_surplus + SUM(exposure_share * leverage_weight over business)) * size_factor
    format: "0.000"

checks:
  the correlations are symmetric: correlation = correlation[risk = other_risk, other_risk = risk]
  each risk's correlation with itself is 1: correlation[other_risk = risk] = 1

exhibits:
  Surplus:
    title: From separate margins to the cost of surplus
    blocks:
      - down: risk
        across: other_risk
        show: [{value: reasonable_margin, total: SUM}, {value: stand_alone_margin, total: SUM}, {value: correlation, heat: true}]
      - show:
          - additive_margin
          - independent_margin
          - combined_margin
          - diversification_credit
          - reserve_margin
          - {value: risk_surplus, emphasis: true}
          - adequate_reserve
          - surplus_cost_rate
          - surplus_cost
          - interest_deduction
  Pairs and leverage:
    title: Pairs of risks, and leverage
    blocks:
      - {down: risk, across: other_risk, show: [pair_margin]}
      - {down: risk, across: other_risk, show: [is_hedge]}
      - down: business
        show: [{value: exposure, total: total_exposure}, exposure_share, leverage_weight]
      - show: [capital_and_surplus, size_factor, gross_leverage]
