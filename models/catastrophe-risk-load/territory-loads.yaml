title: Catastrophe risk loads by territory
practice: pricing
source: Glenn G. Meyers, "The Competitive Market Equilibrium Risk Load Formula for Catastrophe Ratemaking", PCAS LXXXIII, 1996
about: >
  A risk load that pays for the capital that a property adds: a multiplier times its own variance and twice its covariance with the
  average insurer's book. Events are independent, and each happens at most once a year. The mitigation factor is made up.

dimensions:
  map_track: {labels: UNIQUE(track), label: Track}
  map_step: {labels: UNIQUE(steps_inland), label: Steps inland}

inputs:
  annual_frequency: {value: 0.5, min: 0, format: "0.00", label: Storms a year}
  average_loss_cost: {value: 4, min: 0, format: "0.00", label: Mean loss on a unit}
  inland_decay: {value: 0.7, min: 0, max: 1, format: "0%", label: Damage kept at each step inland}
  return_on_capital: {value: 0.2, min: 0, max: 1, format: "0%"}
  average_capital: {value: 500000000, min: 0, format: "#,##0"}
  standard_deviations: {value: 2, min: 0, label: Standard deviations to be covered}
  capital_share: {value: 0.2, min: 0, max: 1, format: "0%", label: Share of capital that must cover them}
  insured_units: {value: 100, min: 0, format: "#,##0"}
  mitigation_factor: {value: 0.8, min: 0, max: 1, format: "0%", label: Losses left after mitigation}
  fire_severity_mean: {value: 8000, min: 0, format: "#,##0"}
  fire_severity_sd: {value: 24000, min: 0, format: "#,##0"}

tables:
  territories:
    by: [territory]
    columns:
      track: {format: "0"}
      steps_inland: {min: 0}
      average_exposure: {format: "#,##0", min: 0, unit: units of $1000}
    file: territory-loads/territories.csv
  events:
    by: [event]
    columns:
      first_track: {format: "0"}
      last_track: {format: "0"}
      relative_strength: {min: 0}
      relative_frequency: {min: 0}
    file: territory-loads/events.csv
  parameter_risks:
    by: [parameter_risk]
    columns:
      contagion: {format: "0.00", min: 0, max: 1}
    rows: |
      parameter_risk, contagion
      none,           0
      low,            0.02
      moderate,       0.04

formulas:
  expected_loss: {formula: insured_units * SUM(probability * damage over event), format: "#,##0"}
  damage_variance: SUM(event_variance * damage^2 over event)
  market_covariance: SUM(event_variance * damage * market_loss over event)
  variance_load: {formula: risk_load_multiplier * insured_units^2 * damage_variance, format: "0.00"}
  covariance_load: {formula: 2 * risk_load_multiplier * insured_units * market_covariance, format: "#,##0.00"}
  risk_load: {formula: variance_load + covariance_load, format: "#,##0.00"}
  risk_load_ratio:
    formula: IF(expected_loss > 0, risk_load / expected_loss)
    label: Load over expected loss
    format: "0.00%"
  average_risk_load_ratio:
    formula: SUM(average_exposure * risk_load over territory) / SUM(average_exposure * expected_loss over territory)
    format: "0.00%"
  load_mitigating_alone:
    formula: mitigation_factor^2 * variance_load + mitigation_factor * covariance_load
    label: Alone
    format: "#,##0.00"
  load_mitigating_together: {formula: mitigation_factor^2 * risk_load, label: With everyone, format: "#,##0.00"}
  marginal_variance:
    formula: 2 * average_exposure * market_covariance - average_exposure^2 * damage_variance
    format: "0.00E+00"
  allocated_capital: {formula: average_capital * marginal_variance / SUM(marginal_variance over territory), format: "#,##0"}

  market_expected_loss: {formula: SUM(probability * market_loss over event), format: "#,##0"}
  market_variance: {formula: SUM(event_variance * market_loss^2 over event), format: "0.00E+00"}
  fire_variance:
    formula: market_expected_loss / fire_severity_mean * (fire_severity_mean^2 + fire_severity_sd^2) + contagion * market_expected_loss^2
    format: "0.00E+00"
  relative_risk_load: {formula: market_variance / fire_variance, label: Storm load over fire load, format: "#,##0"}

exhibits:
  Exhibit 3:
    title: Expected losses and risk loads on the map
    blocks:
      - down: map_track
        across: map_step
        heat: true
        show:
          - value: AVERAGE(expected_loss over territory by map_track = track, map_step = steps_inland)
            label: Expected loss
            format: "#,##0"
          - value: AVERAGE(risk_load_ratio over territory by map_track = track, map_step = steps_inland)
            label: Load over expected loss
            format: "0.00%"
      - title: Table 1. Beside a fire book with the same expected losses
        down: parameter_risk
        show: [contagion, fire_variance, relative_risk_load]
      - show: [market_expected_loss, market_variance]
  Territories:
    title: Risk loads for a property of {{ insured_units }} units
    blocks:
      - down: territory
        show:
          - {value: average_exposure, total: SUM}
          - expected_loss
          - variance_load
          - covariance_load
          - risk_load
          - {value: risk_load_ratio, total: average_risk_load_ratio}
          - heading: Load after mitigating
            show: [load_mitigating_alone, load_mitigating_together]
          - {value: allocated_capital, total: SUM}

include: [parts/storms.yaml]
