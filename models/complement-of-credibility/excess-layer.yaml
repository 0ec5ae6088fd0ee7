title: Complements of credibility for an excess layer
practice: pricing
source: Joseph A. Boor, "The Complement of Credibility", PCAS LXXXIII, 1996
about: >
  Four estimates of a layer's losses: from losses capped at its attachment, from losses capped lower, from a profile of policy limits,
  and from a fitted curve. Every limit that is looked up must be in the table of factors. The lognormal curve is made up.

dimensions:
  limit: {label: Limit, format: "#,##0"}
  policy_limit: {label: Policy limit, format: "#,##0"}

inputs:
  attachment: {value: 500000, min: 0, format: "#,##0"}
  layer_width: {value: 500000, min: 0, format: "#,##0"}
  losses_capped_at_attachment: {value: 2000000, min: 0, format: "#,##0"}
  lower_cap: {value: 100000, min: 0, format: "#,##0"}
  losses_at_lower_cap: {value: 1000000, min: 0, format: "#,##0"}
  treaty_attachment: {value: 250000, min: 0, format: "#,##0"}
  treaty_width: {value: 250000, min: 0, format: "#,##0"}
  total_limits_loss_ratio: {value: 0.7, min: 0, max: 3, format: "0%"}
  severity_mu: {value: 9.5, max: 30, format: "0.00", label: Mean of the logarithm of a claim}
  severity_sigma: {value: 2, min: 0, max: 10, format: "0.00", label: Standard deviation of the logarithm}
  unlimited_losses: {value: 3000000, min: 0, format: "#,##0"}

tables:
  limit_factors:
    by: [limit]
    columns:
      ilf: {label: Increased limit factor, format: "0.00", min: 0}
    rows: |
      limit,   ilf
      50000,   1.00
      100000,  1.50
      250000,  1.90
      500000,  2.50
      1000000, 3.50
  limit_profile:
    by: [policy_limit]
    columns:
      premium: {format: "#,##0", min: 0}
    rows: |
      policy_limit, premium
      250000,       600000
      500000,       300000
      1000000,      300000

formulas:
  top: {formula: attachment + layer_width, label: Top of the layer, format: "#,##0"}
  ilf_at_attachment: {formula: "ilf[limit = attachment]", label: Factor at the attachment}
  ilf_at_top: {formula: "ilf[limit = top]", label: Factor at the top}
  ilf_complement:
    formula: losses_capped_at_attachment * (ilf_at_top / ilf_at_attachment - 1)
    label: Complement
    format: "#,##0"
  lower_limit_complement:
    formula: losses_at_lower_cap * (ilf_at_top - ilf_at_attachment) / ilf[limit = lower_cap]
    label: Complement
    format: "#,##0"

  expected_losses: {formula: premium * total_limits_loss_ratio, format: "#,##0"}
  total_expected_losses: {formula: SUM(expected_losses over policy_limit), format: "#,##0"}
  policy_ilf: {formula: "ilf[limit = policy_limit]", label: Factor}
  layer_share:
    formula: >
      IF(policy_limit <= treaty_attachment, 0,
      (ilf[limit = MIN(policy_limit, treaty_attachment + treaty_width)] - ilf[limit = treaty_attachment]) / policy_ilf)
    label: Share in the layer
    format: "0.00%"
  layer_losses: {formula: layer_share * expected_losses, label: Losses in the layer, format: "#,##0"}
  limits_analysis_complement: {formula: SUM(layer_losses over policy_limit), format: "#,##0"}

  limited_mean_at_attachment:
    formula: LOGNORMAL_LEV(attachment, severity_mu, severity_sigma)
    format: "#,##0"
  limited_mean_at_top:
    formula: LOGNORMAL_LEV(top, severity_mu, severity_sigma)
    format: "#,##0"
  curve_layer_share:
    formula: (limited_mean_at_top - limited_mean_at_attachment) / EXP(severity_mu + severity_sigma^2 / 2)
    label: Share in the layer
    format: "0.00%"
  fitted_curve_complement: {formula: unlimited_losses * curve_layer_share, label: Complement, format: "#,##0"}

checks:
  the factors rise with the limit: ilf >= PREV(ilf over limit else 0)

exhibits:
  Complements:
    title: Complements for the layer of {{ layer_width }} over {{ attachment }}
    blocks:
      - as: rows
        show:
          - heading: Increased limit factors
            show: [losses_capped_at_attachment, ilf_at_attachment, ilf_at_top, {value: ilf_complement, emphasis: true}]
          - heading: A lower limit
            show: [lower_cap, losses_at_lower_cap, {value: lower_limit_complement, emphasis: true}]
          - heading: A fitted curve
            show:
              - limited_mean_at_attachment
              - limited_mean_at_top
              - curve_layer_share
              - unlimited_losses
              - {value: fitted_curve_complement, emphasis: true}
      - down: limit
        show: [ilf]
  Table 5:
    title: Limits analysis for a treaty of {{ treaty_width }} over {{ treaty_attachment }}
    blocks:
      - down: policy_limit
        show:
          - {value: premium, total: SUM}
          - {value: expected_losses, total: total_expected_losses}
          - policy_ilf
          - layer_share
          - {value: layer_losses, total: limits_analysis_complement}
