title: A Gibbs sampler for a portfolio's claim count
practice: statistics
source: David P. M. Scollnik, "An Introduction to Markov Chain Monte Carlo Methods and Their Actuarial Applications", PCAS LXXXIII, 1996
about: >
  The paper's Example 2. The number of policies is Poisson, the chance that each has a claim is beta, and the claims are binomial.
  The sampler draws each in turn given the others, to find the distribution of the claims. Thinning the chain weakens its
  autocorrelation.

dimensions:
  iteration: RANGE(1, iterations)
  count: {labels: "RANGE(0, max_count)", label: Claims}
  lag: {labels: "RANGE(1, max_lag)", label: Lag}

inputs:
  beta_a: {value: 2, min: 0, label: First shape of the beta}
  beta_b: {value: 8, min: 0, label: Second shape of the beta}
  mean_policies: {value: 12, min: 0, label: Mean number of policies}
  initial_probability: {value: 0.5, min: 0, max: 1, format: "0.00"}
  initial_policies: {value: 50, min: 0}
  iterations: {value: 5100, min: 2, format: "#,##0"}
  burn_in: {value: 100, min: 0, format: "#,##0", label: Iterations dropped}
  thinning: {value: 5, min: 1}
  max_count: {value: 16, min: 1}
  max_lag: {value: 19, min: 1}

functions:
  AUTOCORRELATION(x[t], lag over t):
    about: The autocorrelation of the cells that are not blank, so many labels apart.
    steps:
      deviation: x - AVERAGE(x over t)
      product: deviation * deviation[t - lag else BLANK()]
    formula: SUM(product over t where KNOWN(product)) / SUM(deviation^2 over t where KNOWN(deviation))

formulas:
  claims: RAND.BINOMIAL(PREV(policies over iteration else initial_policies), PREV(probability over iteration else initial_probability))
  probability: RAND.BETA(claims + beta_a, PREV(policies over iteration else initial_policies) - claims + beta_b)
  policies: claims + RAND.POISSON(mean_policies * (1 - probability))

  is_kept: iteration > burn_in
  kept_claims: IF(is_kept, claims)
  thinned_claims: IF(MOD(iteration - burn_in, thinning) = 0, kept_claims)

  mean_claims: {formula: AVERAGE(kept_claims over iteration), format: "0.000"}
  claim_variance: {formula: VAR.S(kept_claims over iteration), label: Variance of the claims, format: "0.000"}
  mean_probability: {formula: AVERAGE(probability over iteration where is_kept), format: "0.000"}
  mean_policy_count: {formula: AVERAGE(policies over iteration where is_kept), format: "0.000"}
  averaged_probability:
    formula: AVERAGE(IF(count > policies, 0, BINOM.DIST(count, policies, probability, FALSE)) over iteration where is_kept)
    label: Mean binomial probability
    format: "0.0000"
  thinned_frequency:
    formula: AVERAGE(thinned_claims = count over iteration)
    label: Share of the thinned chain
    format: "0.0000"
  autocorrelation:
    formula: AUTOCORRELATION(kept_claims, lag over iteration)
    label: Whole chain
    format: "0.000"
  thinned_autocorrelation:
    formula: AUTOCORRELATION(thinned_claims, lag * thinning over iteration)
    label: Thinned chain
    format: "0.000"

checks:
  the thinned chain is longer than the longest lag: COUNT(thinned_claims over iteration) > max_lag

exhibits:
  Claims:
    title: The distribution of the claim count
    blocks:
      - show: [mean_claims, claim_variance, mean_probability, mean_policy_count]
      - down: count
        show: [averaged_probability, thinned_frequency]
      - {chart: bar, title: Probability of each count, x: count, show: [averaged_probability, thinned_frequency]}
  Autocorrelation:
    title: Autocorrelation of the claim count
    blocks:
      - down: lag
        show: [autocorrelation, thinned_autocorrelation]
      - {chart: bar, title: Autocorrelation, x: lag, show: [autocorrelation, thinned_autocorrelation]}
