title: Catastrophe risk loads for reinsurance
practice: pricing
source: Glenn G. Meyers, "The Competitive Market Equilibrium Risk Load Formula for Catastrophe Ratemaking", PCAS LXXXIII, 1996
about: >
  The risk load of whole books and of layers. Sharing a book among reinsurers shrinks only the part that comes from its own variance;
  the part that comes from its covariance with the market shrinks only if the reinsurers have little other business there. The variance
  is that of the paper's tables, as if at most one storm could happen in a year.

dimensions:
  reinsurers: RANGE(1, max_reinsurers)

inputs:
  annual_frequency: {value: 0.5, min: 0, format: "0.00", label: Storms a year}
  average_loss_cost: {value: 4, min: 0, format: "0.00", label: Mean loss on a unit}
  inland_decay: {value: 0.7, min: 0, max: 1, format: "0%", label: Damage kept at each step inland}
  return_on_capital: {value: 0.2, min: 0, max: 1, format: "0%"}
  average_capital: {value: 500000000, min: 0, format: "#,##0"}
  standard_deviations: {value: 2, min: 0, label: Standard deviations to be covered}
  capital_share: {value: 0.2, min: 0, max: 1, format: "0%", label: Share of capital that must cover them}
  retained_share: {value: 0.1, min: 0, max: 1, format: "0%"}
  broker_commission: {value: 0.1, min: 0, max: 1, format: "0.0%"}
  reinsurer_expense: {value: 0.005, min: 0, max: 1, format: "0.0%", label: Expense of each reinsurer}
  max_reinsurers: {value: 30, min: 1}

tables:
  territories:
    by: [territory]
    columns:
      track: {format: "0"}
      steps_inland: {min: 0}
      average_exposure: {format: "#,##0", min: 0, unit: units of $1000}
    file: reinsurance/territories.csv
  events:
    by: [event]
    columns:
      first_track: {format: "0"}
      last_track: {format: "0"}
      relative_strength: {min: 0}
      relative_frequency: {min: 0}
    file: reinsurance/events.csv
  spreads:
    by: [spread, territory]
    columns:
      exposure_weight: {min: 0}
    file: reinsurance/spreads.csv
  books:
    by: [book]
    columns:
      book_spread: {label: Spread}
      book_expected_loss: {label: Expected loss, format: "#,##0", min: 0}
    rows: |
      book, book_spread,  book_expected_loss
      1,    industry,     2500000
      2,    territory_25, 2500000
      3,    uniform,      2500000
      4,    industry,     5000000
      5,    industry,     1250000
  layers:
    by: [book, layer]
    columns:
      upper_limit: {format: "#,##0", min: 0, optional: true}
    rows: |
      book, layer, upper_limit
      1,    1,     2000000
      1,    2,     6000000
      1,    3,     12000000
      1,    4,     20000000
      1,    5,     30000000
      2,    1,     4000000
      2,    2,     12000000
      2,    3,     24000000
      2,    4,     40000000
      2,    5,     60000000
      2,    6,     84000000
      3,    1,     2000000
      3,    2,     6000000
      3,    3,     12000000
      3,    4,     20000000
  markets:
    by: [market]
    columns:
      exposure_share: {label: Reinsurers' share of the average exposure, format: "0%", min: 0}
    rows: |
      market, exposure_share
      local,  1
      global, 0.2

functions:
  VARIANCE(loss[event], probability[event] over event): SUM(probability * loss^2 over event) - SUM(probability * loss over event)^2

formulas:
  spread_loss: SUM(damage * exposure_weight over territory)
  book_scale: book_expected_loss / SUM(probability * spread_loss over event)[spread = book_spread]
  book_units:
    formula: book_scale * SUM(exposure_weight over territory)[spread = book_spread]
    label: Units
    format: "#,##0"
  book_loss: book_scale * spread_loss[spread = book_spread]
  covariance_weight: 2 * risk_load_multiplier * event_variance * market_loss
  book_variance_ratio:
    formula: risk_load_multiplier * VARIANCE(book_loss, probability over event) / book_expected_loss
    label: Variance
    format: "0.0%"
  book_covariance_ratio:
    formula: SUM(covariance_weight * book_loss over event) / book_expected_loss
    label: Covariance
    format: "0.0%"
  book_load_ratio: {formula: book_variance_ratio + book_covariance_ratio, label: Total, format: "0.0%"}
  book_risk_load: {formula: book_load_ratio * book_expected_loss, label: Risk load, format: "#,##0"}
  brokered_cost: broker_commission + book_variance_ratio / reinsurers + reinsurer_expense * reinsurers
  best_brokered_cost: {formula: MIN(brokered_cost over reinsurers), label: Least brokered cost, format: "0.0%"}
  best_reinsurer_count: {formula: ARGMIN(brokered_cost over reinsurers), label: Reinsurers that give it}

  has_layer: KNOWN(upper_limit)
  lower_limit: {formula: "IF(has_layer, PREV(upper_limit over layer else 0))", format: "#,##0"}
  layer_loss: (1 - retained_share) * LAYER_LOSS(book_loss, lower_limit, upper_limit - lower_limit)
  layer_expected_loss: {formula: SUM(probability * layer_loss over event), label: Expected loss, format: "#,##0"}
  layer_variance_load: risk_load_multiplier * VARIANCE(layer_loss, probability over event)
  layer_covariance_load: exposure_share * SUM(covariance_weight * layer_loss over event)
  layer_risk_load: {formula: layer_variance_load + layer_covariance_load, label: Risk load, format: "#,##0"}
  layer_variance_ratio: {formula: "IF(layer_expected_loss > 0, layer_variance_load / layer_expected_loss)", label: Variance, format: "0.0%"}
  layer_covariance_ratio: {formula: "IF(layer_expected_loss > 0, layer_covariance_load / layer_expected_loss)", label: Covariance, format: "0.0%"}
  layer_load_ratio: {formula: layer_variance_ratio + layer_covariance_ratio, label: Total, format: "0.0%"}

  layer_count: COUNT(upper_limit over layer)
  program_expected_loss:
    formula: IF(layer_count > 0, SUM(layer_expected_loss over layer where has_layer))
    format: "#,##0"
  program_risk_load:
    formula: IF(layer_count > 0, SUM(layer_risk_load over layer where has_layer))
    format: "#,##0"
  program_variance_ratio: {formula: SUM(layer_variance_load over layer where has_layer) / program_expected_loss, format: "0.0%"}
  program_covariance_ratio: {formula: SUM(layer_covariance_load over layer where has_layer) / program_expected_loss, format: "0.0%"}
  program_load_ratio: {formula: program_risk_load / program_expected_loss, format: "0.0%"}
  program_brokered_cost:
    formula: broker_commission + program_variance_ratio + reinsurer_expense * layer_count
    label: Brokered cost of its layers
    format: "0.0%"

checks:
  each layer ends above the one before: IF(has_layer, IFBLANK(upper_limit > lower_limit, FALSE), TRUE)

exhibits:
  Table 2:
    title: Risk loads of whole books
    blocks:
      - down: book
        show:
          - book_spread
          - book_units
          - {value: book_expected_loss, scale: thousands}
          - {value: book_risk_load, scale: thousands}
          - heading: Load over expected loss
            show: [book_load_ratio, book_variance_ratio, book_covariance_ratio]
          - best_reinsurer_count
          - best_brokered_cost
          - program_brokered_cost
  Tables 3 to 7:
    title: Risk loads of layers
    per: market
    blocks:
      - per: book
        down: layer
        where: has_layer
        show:
          - lower_limit
          - upper_limit
          - {value: layer_expected_loss, total: program_expected_loss}
          - {value: layer_risk_load, total: program_risk_load}
          - heading: Load over expected loss
            show:
              - {value: layer_load_ratio, total: program_load_ratio}
              - {value: layer_variance_ratio, total: program_variance_ratio}
              - {value: layer_covariance_ratio, total: program_covariance_ratio}

include: [parts/storms.yaml]
