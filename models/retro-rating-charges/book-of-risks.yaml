title: Tables M and L from a book of risks
practice: pricing
source: Howard C. Mahler, "The Interaction of Maximum Premiums, Minimum Premiums, and Accident Limits in Retrospective Rating", PCAS LXXXIII, 1996
about: >
  Builds both tables of insurance charges from equally likely risks, and prices a retro plan with an accident limit in two ways. Table L
  balances to the guaranteed cost premium; pricing the bounds and the limit apart does not. The book is made up, but for the paper's
  two insureds.

include: [parts/overlap.yaml]

dimensions:
  step: RANGE(0, last_step)

inputs:
  accident_limit: {value: 100000, min: 0, format: "#,##0"}
  maximum_entry_ratio: {value: 1.2, min: 0, max: 20, format: "0.000"}
  minimum_entry_ratio: {value: 0.7, min: 0, max: 20, format: "0.000"}
  expenses: {value: 220000, min: 0, format: "#,##0", note: With profit and without tax}
  loss_conversion_factor: {value: 1.1, min: 0, max: 3, format: "0.000"}
  tax_multiplier: {value: 1.04, min: 0.5, max: 2, format: "0.000"}
  entry_ratio_step: {value: 0.25, min: 0, format: "0.00"}
  last_step: {value: 6, min: 1}

tables:
  risks:
    by: [risk]
    columns:
      small_losses: {format: "#,##0", min: 0, note: "The accidents that are not listed, all under the limit"}
    rows: |
      risk, small_losses
      r01,  0
      r02,  410000
      r03,  455000
      r04,  520000
      r05,  560000
      r06,  590000
      r07,  640000
      r08,  700000
      r09,  720000
      r10,  810000
      r11,  905000
      r12,  1300000
  accidents:
    by: [accident]
    columns:
      accident_risk: {label: Risk}
      amount: {format: "#,##0", min: 0}
    rows: |
      accident, accident_risk, amount
      1,        r01,           250000
      2,        r03,           60000
      3,        r04,           130000
      4,        r05,           85000
      5,        r06,           240000
      6,        r08,           110000
      7,        r08,           95000
      8,        r09,           420000
      9,        r10,           160000
      10,       r11,           140000
      11,       r11,           700000
      12,       r12,           2000000

functions:
  CHARGE(ratio[risk], entry over risk):
    about: The mean amount by which the risks' entry ratios exceed a given one.
    formula: AVERAGE(MAX(ratio - entry, 0) over risk)
    format: "0.0000"

formulas:
  losses: {formula: small_losses + SUM(amount over accident by risk = accident_risk), format: "#,##0"}
  limited_losses:
    formula: small_losses + SUM(MIN(amount, accident_limit) over accident by risk = accident_risk)
    format: "#,##0"
  expected_losses: {formula: AVERAGE(losses over risk), format: "#,##0"}
  unlimited_entry_ratio: {formula: losses / expected_losses, label: Unlimited, format: "0.000"}
  limited_entry_ratio: {formula: limited_losses / expected_losses, label: Limited, format: "0.000"}
  loss_elimination_ratio: {formula: 1 - AVERAGE(limited_entry_ratio over risk), format: "0.0000"}
  losses_at_maximum: {formula: maximum_entry_ratio * expected_losses, format: "#,##0"}
  removed_by_maximum: {formula: "MAX(losses - losses_at_maximum, 0)", label: The maximum, format: "#,##0"}
  removed_by_limit: {formula: losses - limited_losses, label: The limit, format: "#,##0"}
  removed_by_both: {formula: "losses - MIN(limited_losses, losses_at_maximum)", label: Both, format: "#,##0"}

  entry_ratio: {formula: step * entry_ratio_step, format: "0.00"}
  table_m_charge: {formula: "CHARGE(unlimited_entry_ratio, entry_ratio over risk)", label: Table M charge}
  table_m_savings: {formula: table_m_charge + entry_ratio - 1, label: Table M savings, format: "0.0000"}
  table_l_charge:
    formula: loss_elimination_ratio + CHARGE(limited_entry_ratio, entry_ratio over risk)
    label: Table L charge
    format: "0.0000"
  table_l_savings: {formula: table_l_charge + entry_ratio - 1, label: Table L savings, format: "0.0000"}
  plain_charge: {formula: "CHARGE(unlimited_entry_ratio, bound_ratio over risk)", label: Table M charge}
  limited_charge:
    formula: loss_elimination_ratio + CHARGE(limited_entry_ratio, bound_ratio over risk)
    label: Table L charge
    format: "0.0000"

  converted_losses: {formula: loss_conversion_factor * expected_losses, label: Converted expected losses, format: "#,##0"}
  net_expenses: {formula: expenses - (converted_losses - expected_losses), label: Expenses not in the conversion, format: "#,##0"}
  basic_premium: {formula: net_expenses + converted_losses * net_table_m_charge, format: "#,##0"}
  table_l_basic_premium:
    formula: net_expenses + converted_losses * net_table_l_charge
    label: Basic premium by Table L
    format: "#,##0"
  minimum_premium: {formula: (basic_premium + converted_losses * minimum_entry_ratio) * tax_multiplier, format: "#,##0"}
  maximum_premium: {formula: (basic_premium + converted_losses * maximum_entry_ratio) * tax_multiplier, format: "#,##0"}
  unbounded_premium: (basic_premium + converted_losses * (loss_elimination_ratio + limited_entry_ratio)) * tax_multiplier
  separate_premium:
    formula: MIN(MAX(unbounded_premium, minimum_premium), maximum_premium)
    label: Priced apart
    format: "#,##0"
  table_l_premium:
    formula: (table_l_basic_premium + converted_losses * MIN(MAX(limited_entry_ratio, minimum_entry_ratio), maximum_entry_ratio)) * tax_multiplier
    label: By Table L
    format: "#,##0"
  guaranteed_cost_premium: {formula: (expenses + expected_losses) * tax_multiplier, format: "#,##0"}
  mean_separate_premium: {formula: AVERAGE(separate_premium over risk), format: "#,##0"}
  mean_table_l_premium: {formula: AVERAGE(table_l_premium over risk), label: Mean premium by Table L, format: "#,##0"}

checks:
  Table L balances: mean_table_l_premium = guaranteed_cost_premium
  pricing apart is out by the overcharge: mean_separate_premium = guaranteed_cost_premium + converted_losses * tax_multiplier * overcharge

exhibits:
  Premiums:
    title: Each risk's losses and premium
    blocks:
      - down: risk
        total_label: Mean
        show:
          - {value: losses, total: expected_losses}
          - heading: Entry ratio
            show: [unlimited_entry_ratio, limited_entry_ratio]
          - heading: Losses removed by
            show: [removed_by_maximum, removed_by_limit, removed_by_both]
          - heading: Premium
            show: [{value: separate_premium, total: mean_separate_premium}, {value: table_l_premium, total: mean_table_l_premium}]
      - show: [converted_losses, net_expenses, basic_premium, table_l_basic_premium, minimum_premium, maximum_premium, guaranteed_cost_premium]
  Charges:
    title: Tables M and L
    blocks:
      - down: step
        show: [entry_ratio, table_m_charge, table_m_savings, table_l_charge, table_l_savings]
      - {chart: line, title: Charges, x: entry_ratio, show: [table_m_charge, table_l_charge]}
