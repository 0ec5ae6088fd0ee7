title: Surety reserves on three accounting bases
practice: reserving
source: Alfred O. Weller, "Analysis of Surety Reserves", CAS Forum, Fall 1989
about: >
  The reserve for a defaulted contract is the cost of finishing it, less the unpaid contract money, the collateral that each basis
  admits, and reinsurance. Payments to date use up the retention but not the limit. The paper is an essay: only the payment terms and
  the statutory 5% are its own, and the other numbers are made up. The bases must include sap and gaap.

inputs:
  discount_rate: {value: 0.07, min: 0, max: 0.5, format: "0.0%"}
  reinsurance_retention: {value: 250000, min: 0, format: "#,##0", unit: per claim}
  reinsurance_limit: {value: 750000, min: 0, format: "#,##0", unit: per claim}
  earned_premium: {value: 4000000, min: 0, format: "#,##0"}

tables:
  claims:
    by: [claim]
    columns:
      contract_price: {format: "#,##0", min: 0}
      completed_share: {label: Completed at default, format: "0%", min: 0, max: 1}
      installment_share: {label: Each installment, format: "0%", min: 0.000001, max: 1}
      retained_share: {label: Retained by the owner, format: "0%", min: 0, max: 1}
      completion_cost: {format: "#,##0", min: 0}
      paid_to_date: {format: "#,##0", min: 0}
      adjustment_expense: {format: "#,##0", min: 0}
    rows: |
      claim,     contract_price, completed_share, installment_share, retained_share, completion_cost, paid_to_date, adjustment_expense
      school,    2000000,        0.1,             0.2,               0.15,           2450000,         0,            40000
      bridge,    5000000,        0.34,            0.2,               0.15,           6400000,         100000,       120000
      warehouse, 1200000,        0.35,            0.2,               0.15,           900000,          0,            15000
      highway,   8000000,        0.62,            0.2,               0.15,           6100000,         300000,       150000
      clinic,    1500000,        0.9,             0.2,               0.15,           820000,          50000,        25000
  recovery_types:
    by: [recovery_type]
    columns:
      recovery_class: {min: 1, max: 3, note: "1 is a cash equivalent, 2 a legal right, and 3 merely probable"}
      collection_probability: {format: "0%", min: 0, max: 1}
      collection_years: {format: "0.00", min: 0}
    rows: |
      recovery_type,    recovery_class, collection_probability, collection_years
      cash_deposit,     1,              1,                      0
      letter_of_credit, 1,              1,                      0.25
      mortgage,         2,              0.8,                    2
      project_share,    3,              0.6,                    3
      court_action,     3,              0.25,                   4
  collateral:
    by: [claim, recovery_type]
    columns:
      collateral_amount: {format: "#,##0", min: 0, optional: true}
    rows: |
      claim,     recovery_type,    collateral_amount
      school,    cash_deposit,     50000
      school,    mortgage,         300000
      school,    court_action,     250000
      bridge,    letter_of_credit, 200000
      bridge,    mortgage,         250000
      bridge,    court_action,     600000
      warehouse, cash_deposit,     30000
      highway,   letter_of_credit, 150000
      highway,   mortgage,         400000
      highway,   project_share,    500000
      clinic,    mortgage,         250000
  bases:
    by: [basis]
    columns:
      highest_class: {label: Highest class admitted, min: 0, max: 3}
      discounted: {label: Collateral is discounted, min: 0, max: 1}
      premium_reserve_rate: {format: "0%", min: 0, max: 1}
    rows: |
      basis, highest_class, discounted, premium_reserve_rate
      sap,   1,             0,          0.05
      gaap,  2,             0,          0
      tax,   3,             1,          0

formulas:
  released_share:
    # An installment that is covered exactly is released, though 35% less 15% falls just short of 20% in binary.
    formula: installment_share * INT(ROUND(MAX(completed_share - retained_share, 0) / installment_share, 9))
    label: Released by the owner
    format: "0%"
  retained_funds: {formula: contract_price * (completed_share - released_share), format: "#,##0"}
  contract_money: {formula: contract_price * (1 - released_share), label: Contract money unpaid, format: "#,##0"}
  gross_reserve: {formula: completion_cost - paid_to_date, format: "#,##0"}
  unsecured_loss:
    formula: MAX(gross_reserve - contract_money, 0)
    format: "#,##0"

  collection_factor:
    formula: IF(recovery_class <= highest_class, collection_probability / (1 + discount_rate)^(discounted * collection_years), 0)
    label: Share of collateral admitted
    format: "0.000"
  collateral_credit:
    formula: MIN(unsecured_loss, SUM(IFBLANK(collateral_amount, 0) * collection_factor over recovery_type))
    format: "#,##0"
  remaining_retention:
    formula: MAX(reinsurance_retention - paid_to_date, 0)
    format: "#,##0"
  ceded_reserve:
    formula: LAYER_LOSS(unsecured_loss - collateral_credit, remaining_retention, reinsurance_limit)
    format: "#,##0"
  net_reserve: {formula: unsecured_loss - collateral_credit - ceded_reserve + adjustment_expense, format: "#,##0"}

  total_gross_reserve: {formula: SUM(gross_reserve over claim), format: "#,##0"}
  total_ceded_reserve: {formula: SUM(ceded_reserve over claim), format: "#,##0"}
  total_net_reserve: {formula: SUM(net_reserve over claim), format: "#,##0"}
  additional_reserve: {formula: premium_reserve_rate * earned_premium, format: "#,##0"}
  carried_reserve: {formula: total_net_reserve + additional_reserve, format: "#,##0"}
  uncollectible_reinsurance:
    formula: total_ceded_reserve[basis = "sap"] - total_ceded_reserve[basis = "gaap"]
    note: The statutory accounts take credit for it, but other recoveries will shrink the loss before it is billed
    format: "#,##0"

checks:
  no more has been paid than the whole cost: paid_to_date <= completion_cost
  discounted is 1 or 0: OR(discounted = 0, discounted = 1)

exhibits:
  Summary:
    title: Reserves by accounting basis
    blocks:
      - as: rows
        across: basis
        show:
          - total_gross_reserve
          - total_ceded_reserve
          - total_net_reserve
          - premium_reserve_rate
          - additional_reserve
          - {value: carried_reserve, emphasis: true}
      - show: [uncollectible_reinsurance]
  Claims:
    title: From the contract to the unsecured loss
    blocks:
      - down: claim
        show:
          - contract_price
          - completed_share
          - released_share
          - retained_funds
          - contract_money
          - completion_cost
          - paid_to_date
          - gross_reserve
          - unsecured_loss
        total: [contract_price, retained_funds, contract_money, completion_cost, paid_to_date, gross_reserve, unsecured_loss]
      - title: Collateral
        down: recovery_type
        across: basis
        show: [recovery_class, collection_probability, collection_years, collection_factor]
  Net reserves:
    title: From the unsecured loss to the net reserve
    blocks:
      - per: basis
        down: claim
        show: [unsecured_loss, collateral_credit, ceded_reserve, adjustment_expense, net_reserve]
        total: SUM
