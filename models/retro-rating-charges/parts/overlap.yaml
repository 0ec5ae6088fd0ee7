# The including model gives `plain_charge` (Table M) and `limited_charge` (Table L, with the loss elimination ratio) at each bound.
dimensions:
  bound:
    labels: [maximum, shifted_maximum, minimum, shifted_minimum]
    label: Bound

formulas:
  shifted_maximum:
    formula: maximum_entry_ratio - loss_elimination_ratio
    label: Maximum, once the cap is charged for
    format: "0.000"
  shifted_minimum:
    formula: minimum_entry_ratio - loss_elimination_ratio
    label: Minimum, once the cap is charged for
    format: "0.000"
  bound_ratio:
    for bound:
      maximum: maximum_entry_ratio
      shifted_maximum: shifted_maximum
      minimum: minimum_entry_ratio
      shifted_minimum: shifted_minimum
    label: Entry ratio
    format: "0.000"
  plain_savings: {formula: plain_charge + bound_ratio - 1, label: Table M savings, format: "0.0000"}
  limited_savings: {formula: limited_charge + bound_ratio - 1, label: Table L savings, format: "0.0000"}

  net_table_m_charge:
    formula: plain_charge[bound = "maximum"] - plain_savings[bound = "minimum"]
    label: Net Table M charge
    format: "0.0000"
  net_table_l_charge:
    formula: limited_charge[bound = "maximum"] - limited_savings[bound = "minimum"]
    label: Net Table L charge
    format: "0.0000"
  maximum_error:
    formula: plain_charge[bound = "maximum"] - (limited_charge[bound = "shifted_maximum"] - loss_elimination_ratio)
    label: Error at the maximum
    format: "0.0000"
  minimum_error:
    formula: plain_savings[bound = "minimum"] - limited_savings[bound = "shifted_minimum"]
    label: Error at the minimum
    format: "0.0000"
  overcharge: {formula: maximum_error - minimum_error, format: "0.0000"}

checks:
  the minimum is below the maximum: minimum_entry_ratio < maximum_entry_ratio

exhibits:
  Overlap:
    title: The error of pricing the bounds and the cap apart
    subtitle: As shares of expected losses
    blocks:
      - down: bound
        show: [bound_ratio, plain_charge, plain_savings, limited_charge, limited_savings]
      - show: [loss_elimination_ratio, net_table_m_charge, net_table_l_charge, maximum_error, minimum_error, overcharge]
