title: Insurance charges from Tables M and L, and their overlap
practice: pricing
source: Howard C. Mahler, "The Interaction of Maximum Premiums, Minimum Premiums, and Accident Limits in Retrospective Rating", PCAS LXXXIII, 1996
about: >
  Pricing a retro plan's maximum and minimum from Table M and its accident limit from a loss elimination ratio counts some losses
  twice. This measures the error, and the areas of the Lee diagram that explain it. The charges were added up from the paper's Table 2.

inputs:
  loss_elimination_ratio: {value: 0.314, min: 0, max: 1, format: "0.000"}
  maximum_entry_ratio: {value: 1.2, min: 0, max: 20, format: "0.000"}
  minimum_entry_ratio: {value: 0.7, min: 0, max: 20, format: "0.000"}

tables:
  charges:
    by: [table_row]
    columns:
      entry_ratio: {format: "0.000", min: 0}
      table_m_charge: {label: Table M charge, format: "0.0000", min: 0, max: 1}
      table_l_charge: {label: Table L charge, format: "0.0000", min: 0, max: 1, note: It includes the loss elimination ratio}
    rows: |
      table_row, entry_ratio, table_m_charge, table_l_charge
      1,         0,           1,              1
      2,         0.386,       0.6170,         0.6184
      3,         0.7,         0.3469,         0.3950
      4,         0.886,       0.2277,         0.3378
      5,         1.2,         0.1018,         0.3151

formulas:
  table_m_savings: {formula: table_m_charge + entry_ratio - 1, label: Table M savings, format: "0.0000"}
  table_l_savings: {formula: table_l_charge + entry_ratio - 1, label: Table L savings, format: "0.0000"}
  plain_charge:
    formula: INTERPOLATE(table_m_charge, entry_ratio, bound_ratio over table_row)
    label: Table M charge
    format: "0.0000"
  limited_charge:
    formula: INTERPOLATE(table_l_charge, entry_ratio, bound_ratio over table_row)
    label: Table L charge
    format: "0.0000"
  under: {formula: limited_charge - loss_elimination_ratio, label: Area under the limited curve, format: "0.0000"}
  between: {formula: plain_charge - under, label: Area between the curves, format: "0.0000"}
  corrected_net_charge:
    formula: under[bound = "shifted_maximum"] - limited_savings[bound = "shifted_minimum"]
    format: "0.0000"

  # The Lee diagram without a cap
  plain_area_p: {formula: 'plain_savings[bound = "maximum"] - plain_savings[bound = "minimum"]', label: P, format: "0.0000"}
  plain_area_q: {formula: 'plain_savings[bound = "minimum"]', label: Q, format: "0.0000"}
  plain_area_s: {formula: 'plain_charge[bound = "maximum"]', label: S, format: "0.0000"}
  plain_area_t: {formula: 'plain_charge[bound = "minimum"] - plain_charge[bound = "maximum"]', label: T, format: "0.0000"}
  plain_area_u: {formula: '1 - plain_charge[bound = "minimum"]', label: U, format: "0.0000"}

  # The same with a cap
  area_b: {formula: 'plain_savings[bound = "maximum"] - plain_savings[bound = "shifted_maximum"]', label: B, format: "0.0000"}
  area_c: {formula: 'plain_savings[bound = "shifted_maximum"] - plain_savings[bound = "minimum"]', label: C, format: "0.0000"}
  area_d: {formula: 'plain_savings[bound = "minimum"] - plain_savings[bound = "shifted_minimum"]', label: D, format: "0.0000"}
  area_e: {formula: 'plain_savings[bound = "shifted_minimum"]', label: E, format: "0.0000"}
  area_m: {formula: 'between[bound = "maximum"]', label: M, format: "0.0000"}
  area_n: {formula: 'between[bound = "shifted_maximum"] - between[bound = "maximum"]', label: N, format: "0.0000"}
  area_o: {formula: 'between[bound = "minimum"] - between[bound = "shifted_maximum"]', label: O, format: "0.0000"}
  area_p: {formula: 'between[bound = "shifted_minimum"] - between[bound = "minimum"]', label: P, format: "0.0000"}
  area_q: {formula: 'loss_elimination_ratio - between[bound = "shifted_minimum"]', label: Q, format: "0.0000"}
  area_u: {formula: 'under[bound = "maximum"]', label: U, format: "0.0000"}
  area_v: {formula: 'under[bound = "shifted_maximum"] - under[bound = "maximum"]', label: V, format: "0.0000"}
  area_w: {formula: 'under[bound = "minimum"] - under[bound = "shifted_maximum"]', label: W, format: "0.0000"}
  area_y: {formula: 'under[bound = "shifted_minimum"] - under[bound = "minimum"]', label: Y, format: "0.0000"}
  area_z: {formula: '1 - loss_elimination_ratio - under[bound = "shifted_minimum"]', label: Z, format: "0.0000"}

checks:
  the minimum is below the shifted maximum, as the areas assume: minimum_entry_ratio < shifted_maximum

exhibits:
  Tables 1 and 2:
    title: Areas of the Lee diagram
    blocks:
      - title: Table 1. Without a cap
        show: [plain_area_p, plain_area_q, plain_area_s, plain_area_t, plain_area_u]
      - title: Table 2. With a cap
        as: rows
        show:
          - heading: Above both curves
            show: [area_b, area_c, area_d, area_e]
          - heading: Between the curves
            show: [area_m, area_n, area_o, area_p, area_q]
          - heading: Under the limited curve
            show: [area_u, area_v, area_w, area_y, area_z]
      - show: [maximum_entry_ratio, minimum_entry_ratio, shifted_maximum, shifted_minimum, corrected_net_charge]
  Charges:
    title: Tables M and L
    blocks:
      - down: table_row
        show: [entry_ratio, table_m_charge, table_m_savings, table_l_charge, table_l_savings]
      - {chart: line, title: Charges, x: entry_ratio, show: [table_m_charge, table_l_charge]}

include: [parts/overlap.yaml]
