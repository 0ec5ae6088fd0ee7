title: PDLD ratios from a retro plan's terms
practice: reserving
source: Michael T. S. Teng and Miriam E. Perkins, "Estimating the Premium Asset on Retrospectively Rated Policies", PCAS LXXXIII, 1996
about: >
  The premium that each adjustment of a retrospectively rated policy adds for a unit of new loss: the premium development to loss
  development (PDLD) ratio. Table M holds only the points that the paper's exhibit implies, and two of the selected capping ratios,
  which are illegible there, are assumed.

inputs:
  basic_premium_factor: {value: 0.2, min: 0, max: 1, format: "0.000"}
  expected_loss_ratio: {value: 0.7, min: 0, max: 3, format: "0.000"}
  loss_conversion_factor: {value: 1.2, min: 0, max: 3, format: "0.000"}
  tax_multiplier: {value: 1.03, min: 0.5, max: 2, format: "0.000"}
  loss_ratio_at_max: {value: 1.2, min: 0, max: 10, format: "0.000", label: Loss ratio at the maximum premium}
  loss_ratio_at_min: {value: 0.1, min: 0, max: 3, format: "0.000", label: Loss ratio at the minimum premium}

tables:
  adjustments:
    by: [adjustment]
    columns:
      percent_emerged: {label: Losses emerged, format: "0.0%", min: 0, max: 2}
      loss_elimination_ratio: {format: "0.000", min: 0, max: 1}
      selected_capping_ratio: {format: "0.000", min: 0, max: 1}
    rows: |
      adjustment, percent_emerged, loss_elimination_ratio, selected_capping_ratio
      1,          0.784,           0.042,                  0.85
      2,          0.877,           0.05,                   0.58
      3,          0.921,           0.059,                  0.45
      4,          0.951,           0.065,                  0.4
      5,          0.98,            0.071,                  0.4
      6,          0.996,           0.074,                  0.4
      7,          1,               0.075,                  0
  table_m:
    by: [entry_ratio]
    columns:
      table_m_charge: {label: Table M charge, format: "0.000", min: 0, max: 1}
    rows: |
      entry_ratio, table_m_charge
      0,           1
      0.14,        0.862
      0.15,        0.853
      0.16,        0.843
      0.18,        0.824
      1.71,        0.158
      1.72,        0.156
      1.75,        0.154
      1.8,         0.148
      1.86,        0.142
      1.95,        0.133
      2.19,        0.113

formulas:
  emerged_loss_ratio: {formula: expected_loss_ratio * percent_emerged, format: "0.000"}
  entry_ratio_max:
    formula: ROUND(loss_ratio_at_max / emerged_loss_ratio, 2)
    label: At the maximum
    format: "0.00"
  entry_ratio_min:
    formula: ROUND(loss_ratio_at_min / emerged_loss_ratio, 2)
    label: At the minimum
    format: "0.00"
  charge_at_max:
    formula: INTERPOLATE(table_m_charge, entry_ratio, entry_ratio_max over entry_ratio)
    label: Charge at the maximum
    format: "0.000"
  saving_at_min:
    formula: INTERPOLATE(table_m_charge, entry_ratio, entry_ratio_min over entry_ratio) + entry_ratio_min - 1
    label: Saving at the minimum
    format: "0.000"
  net_charge: {formula: charge_at_max - saving_at_min, format: "0.000"}
  capping_ratio: {formula: 1 - net_charge - loss_elimination_ratio, format: "0.000"}
  incremental_capping_ratio:
    formula: INCREMENTAL(capping_ratio * emerged_loss_ratio over adjustment) / INCREMENTAL(emerged_loss_ratio over adjustment)
    format: "0.000"
  basic:
    formula: IF(POSITION(adjustment) = 1, basic_premium_factor * tax_multiplier / emerged_loss_ratio, 0)
    label: Basic premium per unit of loss
    format: "0.000"
  indicated_pdld:
    formula: basic + incremental_capping_ratio * loss_conversion_factor * tax_multiplier
    label: Indicated
    format: "0.000"
  formula_pdld:
    formula: basic + selected_capping_ratio * loss_conversion_factor * tax_multiplier
    label: Selected
    format: "0.000"

checks:
  more has emerged at each adjustment: INCREMENTAL(percent_emerged over adjustment) > 0

exhibits:
  Exhibit 5:
    title: Loss capping ratios and PDLD ratios
    blocks:
      - show: [basic_premium_factor, expected_loss_ratio, loss_conversion_factor, tax_multiplier, loss_ratio_at_max, loss_ratio_at_min]
      - down: adjustment
        show:
          - percent_emerged
          - emerged_loss_ratio
          - heading: Entry ratio
            show: [entry_ratio_max, entry_ratio_min]
          - charge_at_max
          - saving_at_min
          - net_charge
      - down: adjustment
        show:
          - loss_elimination_ratio
          - capping_ratio
          - incremental_capping_ratio
          - selected_capping_ratio
          - basic
          - heading: PDLD ratio
            show: [indicated_pdld, formula_pdld]
