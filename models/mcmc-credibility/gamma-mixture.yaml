title: A Gibbs sampler for a gamma mixture of gammas
practice: statistics
source: David P. M. Scollnik, "An Introduction to Markov Chain Monte Carlo Methods and Their Actuarial Applications", PCAS LXXXIII, 1996
about: >
  The paper's Example 1. A loss is gamma, and its rate is itself gamma. The sampler draws each in turn given the other, and its
  averages are set beside the exact answers. It takes its uniform random numbers as data, so every draw is a live formula; these
  are made up.

dimensions:
  iteration: {label: Iteration}
  point: {label: Point}

inputs:
  mixing_shape: {value: 5, min: 0, format: "0.00", label: Shape of the rate's distribution}
  mixing_rate: {value: 1000, min: 0, format: "#,##0", label: Rate of the rate's distribution}
  loss_shape: {value: 2, min: 0, format: "0.00", label: Shape of the loss}
  initial_rate: {value: 10, min: 0, format: "0.00", label: Rate before the first iteration}

tables:
  uniforms:
    by: [iteration]
    columns:
      loss_uniform: {format: "0.000000", min: 0, max: 1}
      rate_uniform: {format: "0.000000", min: 0, max: 1}
    file: gamma-mixture/uniforms.csv
  points:
    by: [point]
    columns:
      loss_point: {label: Loss, format: "#,##0", min: 0}
      rate_point: {label: Rate, format: "0.0000", min: 0}
    rows: |
      point, loss_point, rate_point
      1,     50,         0.001
      2,     150,        0.0025
      3,     300,        0.004
      4,     500,        0.006
      5,     1000,       0.009
      6,     2000,       0.013

formulas:
  posterior_shape: mixing_shape + loss_shape
  loss_draw:
    formula: GAMMA.INV(loss_uniform, loss_shape, 1 / PREV(rate_draw over iteration else initial_rate))
    format: "#,##0.00"
  rate_draw:
    formula: GAMMA.INV(rate_uniform, posterior_shape, 1 / (mixing_rate + loss_draw))
    format: "0.000000"

  sample_mean_loss: {formula: AVERAGE(loss_draw over iteration), format: "#,##0.00"}
  exact_mean_loss: {formula: loss_shape * mixing_rate / (mixing_shape - 1), format: "#,##0.00"}
  sample_mean_rate: {formula: AVERAGE(rate_draw over iteration), format: "0.000000"}
  exact_mean_rate: {formula: mixing_shape / mixing_rate, format: "0.000000"}

  estimated_loss_density:
    formula: AVERAGE(GAMMA.DIST(loss_point, loss_shape, 1 / rate_draw, FALSE) over iteration)
    label: Estimated density
    format: "0.000000"
  log_constant: GAMMALN(posterior_shape) - GAMMALN(mixing_shape) - GAMMALN(loss_shape) + mixing_shape * LN(mixing_rate)
  exact_loss_density:
    formula: loss_point^(loss_shape - 1) * EXP(log_constant - posterior_shape * LN(mixing_rate + loss_point))
    label: Exact density
    format: "0.000000"
  estimated_rate_density:
    formula: AVERAGE(GAMMA.DIST(rate_point, posterior_shape, 1 / (mixing_rate + loss_draw), FALSE) over iteration)
    label: Estimated density
    format: "0.000"
  exact_rate_density:
    formula: GAMMA.DIST(rate_point, mixing_shape, 1 / mixing_rate, FALSE)
    label: Exact density
    format: "0.000"

checks:
  the loss has a mean: mixing_shape > 1

exhibits:
  Densities:
    title: The sampler beside the exact answers
    blocks:
      - show: [sample_mean_loss, exact_mean_loss, sample_mean_rate, exact_mean_rate]
      - down: point
        show:
          - heading: The loss
            show: [loss_point, estimated_loss_density, exact_loss_density]
          - heading: Its rate
            show: [rate_point, estimated_rate_density, exact_rate_density]
      - chart: scatter
        title: Density of the loss
        x: loss_point
        show: [estimated_loss_density, exact_loss_density]
  Sample paths:
    title: Sample paths
    blocks:
      - {chart: line, title: The loss, x: iteration, show: [loss_draw]}
      - {chart: line, title: Its rate, x: iteration, show: [rate_draw]}
