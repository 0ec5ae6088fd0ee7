title: Risk loads for a catastrophe cover and for layers
practice: capital and finance
source: Daniel F. Gogol, "Pricing to Optimize an Insurer's Risk-Return Relation", PCAS LXXXIII, 1996
about: >
  A cover's load is its share of the book's variance. For layers, the shares by covariance add up and do not depend on the order in which
  the layers are added, as marginal standard deviations do. Amounts are in millions.

dimensions:
  other_layer: layer

inputs:
  net_covariance_multiple: {value: 0.5, format: "0.00", label: Covariance with net losses over the cover's variance}
  underwriting_sd: {value: 15, min: 0, format: "#,##0.00", label: Standard deviation of the book}
  expected_underwriting_return: {value: 8, format: "#,##0.00"}
  base_layer: {value: higher}

tables:
  cover_outcomes:
    by: [outcome]
    columns:
      probability: {format: "0%", min: 0, max: 1}
      cover_loss: {format: "#,##0.00"}
    rows: |
      outcome,    probability, cover_loss
      no_loss,    0.96,        0
      total_loss, 0.04,        25
  layers:
    by: [layer]
    columns:
      expected_loss: {format: "#,##0.00", min: 0}
      coefficient_of_variation: {format: "0.00", min: 0}
    rows: |
      layer,  expected_loss, coefficient_of_variation
      lower,  90,            0.15
      higher, 10,            0.3
  layer_correlations:
    by: [layer, other_layer]
    columns:
      correlation: {format: "0.00", min: -1, max: 1}
    rows: |
      layer,  other_layer, correlation
      lower,  lower,       1
      lower,  higher,      0.5
      higher, lower,       0.5
      higher, higher,      1

formulas:
  cover_expected_loss: {formula: "EXPECTED_VALUE(cover_loss, probability over outcome)", format: "#,##0.00"}
  cover_variance: {formula: SUM(probability * (cover_loss - cover_expected_loss)^2 over outcome), format: "#,##0.00"}
  cover_covariance: {formula: cover_variance * (1 + net_covariance_multiple), label: Covariance with the book, format: "#,##0.00"}
  underwriting_variance: {formula: underwriting_sd^2, label: Variance of the book, format: "#,##0.00"}
  cover_risk_load: {formula: expected_underwriting_return * cover_covariance / underwriting_variance, format: "#,##0.00"}

  layer_sd: {formula: expected_loss * coefficient_of_variation, label: Standard deviation, format: "#,##0.00"}
  layer_variance: {formula: layer_sd^2, label: Variance, format: "#,##0.00"}
  covariance: correlation * layer_sd * layer_sd[layer = other_layer]
  layer_covariance: {formula: SUM(covariance over other_layer), label: Covariance with the total, format: "#,##0.00"}
  total_sd: {formula: SQRT(SUM(layer_covariance over layer)), label: Standard deviation of the total, format: "#,##0.00"}
  surplus_share: {formula: layer_covariance / total_sd^2, label: Share of surplus, format: "0.0%"}
  covariance_relativity: {formula: "layer_covariance / layer_covariance[layer = base_layer]", label: By covariance, format: "0.0"}
  variance_relativity: {formula: "layer_variance / layer_variance[layer = base_layer]", label: By variance, format: "0.0"}
  sd_relativity: {formula: "layer_sd / layer_sd[layer = base_layer]", label: By standard deviation, format: "0.0"}
  load_rate: layer_covariance / expected_loss
  base_load_rate_multiple: {formula: "load_rate[layer = base_layer] / load_rate", label: The base layer's rate of load over this one's, format: "0.0"}
  added_variance: layer_variance + 2 * SUM(covariance over other_layer where POSITION(other_layer) < POSITION(layer))
  entry_order_effect: {formula: INCREMENTAL(SQRT(CUMSUM(added_variance over layer)) over layer), label: In the order listed, format: "#,##0.00"}
  order_free_effect: {formula: layer_covariance / total_sd, label: In no order, format: "#,##0.00"}

checks:
  the outcomes' probabilities add to 1: {formula: SUM(probability over outcome) = 1, within: 0.000001}
  the correlations are symmetric: correlation = correlation[layer = other_layer, other_layer = layer]
  the layers' effects add up to the whole: SUM(entry_order_effect over layer) = total_sd

exhibits:
  Risk loads:
    title: A catastrophe cover, and two layers
    subtitle: In millions
    blocks:
      - title: The cover
        down: outcome
        show: [probability, cover_loss]
      - show: [cover_expected_loss, cover_variance, cover_covariance, underwriting_variance, expected_underwriting_return, cover_risk_load]
      - title: The layers
        as: rows
        across: layer
        total: [expected_loss, layer_covariance, surplus_share, entry_order_effect, order_free_effect]
        show:
          - expected_loss
          - coefficient_of_variation
          - layer_sd
          - layer_variance
          - layer_covariance
          - surplus_share
          - heading: Relativity
            show: [covariance_relativity, variance_relativity, sd_relativity, base_load_rate_multiple]
          - heading: Standard deviation added
            show: [entry_order_effect, order_free_effect]
