# The storms, and what each costs the average insurer.
dimensions:
  territory: {label: Territory}
  event: {label: Event}

formulas:
  risk_load_multiplier:
    formula: return_on_capital * (standard_deviations / capital_share)^2 / (2 * average_capital)
    format: "0.00E+00"
  probability:
    formula: annual_frequency * relative_frequency / SUM(relative_frequency over event)
    format: "0.00000000"
  reach: IF(AND(first_track <= track, track <= last_track), inland_decay^steps_inland, 0)
  exposure_reached: {formula: SUM(reach * average_exposure over territory), format: "#,##0"}
  damage_scale:
    formula: average_loss_cost * SUM(average_exposure over territory) / SUM(probability * relative_strength * exposure_reached over event)
    label: Damage for a unit of strength
    format: "0.00"
  landfall_damage: {formula: damage_scale * relative_strength, label: Damage to a unit at landfall, format: "0.00"}
  damage: landfall_damage * reach
  market_loss: {formula: landfall_damage * exposure_reached, label: The average insurer's loss, format: "#,##0"}
  event_variance: probability * (1 - probability)

checks:
  no event is certain: probability < 1
  each event's tracks are in order: first_track <= last_track

exhibits:
  Events:
    title: The storms
    blocks:
      - show: [annual_frequency, average_loss_cost, inland_decay, damage_scale, risk_load_multiplier]
      - down: event
        show: [first_track, last_track, relative_strength, landfall_damage, {value: probability, total: SUM}, market_loss]
