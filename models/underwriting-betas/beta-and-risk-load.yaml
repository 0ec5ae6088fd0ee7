title: Underwriting betas against actuarial risk loads
practice: capital and finance
source: 'Sholom Feldblum, discussion of Kozik, "Underwriting Betas: The Shadows of Ghosts", PCAS LXXXIII, 1996'
about: >
  Two profit provisions for each line: Fairley's, from how its results move with the stock market, and Kreps's, from how they move
  with the rest of the insurer's book. The standard errors and the windows show how little a beta can be trusted. The discussion has no
  figures, so the data are made up.

inputs:
  risk_free_rate: {value: 0.05, min: -0.1, max: 0.5, format: "0.0%", label: Risk-free rate}
  market_premium: {value: 0.08, min: 0, max: 0.5, format: "0.0%", label: Market risk premium}
  confidence: {value: 0.95, min: 0, max: 1, format: "0%", label: Two-sided confidence}
  target_return: {value: 0.12, min: 0, max: 1, format: "0.0%", label: Target return on surplus}
  ruin_probability: {value: 0.001, min: 0, max: 0.5, format: "0.00%"}

tables:
  lines:
    by: [line]
    columns:
      premium: {format: "#,##0", min: 0}
      funds_factor: {label: Years that premium is held, format: "0.00", min: 0}
    rows: |
      line,           premium, funds_factor
      auto_liability, 400,     1.3
      homeowners,     150,     0.4
      workers_comp,   250,     2.1
  market:
    by: [year]
    columns:
      market_return: {format: "0.0%", min: -1, max: 3}
    rows: |
      year, market_return
      1980, 0.416
      1981, -0.273
      1982, 0.173
      1983, 0.025
      1984, 0.042
      1985, 0.078
      1986, -0.193
      1987, 0.075
      1988, -0.02
      1989, 0.608
      1990, 0.144
      1991, 0.057
      1992, 0.068
      1993, 0.01
      1994, -0.048
      1995, 0.051
  results:
    by: [line, year]
    columns:
      underwriting_margin: {format: "0.0%", min: -5, max: 1}
    file: beta-and-risk-load/results.csv
  windows:
    by: [window]
    columns:
      first_year: {format: "0"}
      last_year: {format: "0"}
    rows: |
      window, first_year, last_year
      early,  1980,       1987
      middle, 1984,       1991
      late,   1988,       1995

formulas:
  degrees_of_freedom: COUNT(year) - 2
  beta:
    formula: SLOPE(underwriting_margin, market_return over year)
    format: "0.000"
  market_correlation:
    formula: CORREL(underwriting_margin, market_return over year)
    label: Correlation with the market
    format: "0.000"
  beta_standard_error:
    formula: STEYX(underwriting_margin, market_return over year) / SQRT(DEVSQ(market_return over year))
    label: Standard error
    format: "0.000"
  p_value:
    formula: T.DIST.2T(ABS(beta / beta_standard_error), degrees_of_freedom)
    label: p-value
    format: "0.000"
  window_beta:
    formula: SLOPE(underwriting_margin, market_return over year where AND(year >= first_year, year <= last_year))
    label: Beta
    format: "0.000"
  investment_offset:
    formula: funds_factor * risk_free_rate
    format: "0.0%"
  capm_margin:
    formula: beta * market_premium - investment_offset
    label: CAPM margin
    format: "0.0%"
  margin_range:
    formula: T.INV((1 + confidence) / 2, degrees_of_freedom) * beta_standard_error * market_premium
    label: Half its range
    format: "0.0%"
  capm_margin_low: {formula: capm_margin - margin_range, label: Low, format: "0.0%"}
  capm_margin_high: {formula: capm_margin + margin_range, label: High, format: "0.0%"}

  line_result: {formula: premium * underwriting_margin, format: "#,##0.0"}
  book_result: {formula: SUM(line_result over line), format: "#,##0.0"}
  rest_result: {formula: book_result - line_result, format: "#,##0.0"}
  book_sd: {formula: STDEV.S(book_result over year), label: Standard deviation of the book, format: "#,##0.00"}
  line_sd: {formula: STDEV.S(line_result over year), label: The line, format: "#,##0.00"}
  rest_sd: {formula: STDEV.S(rest_result over year), label: The rest, format: "#,##0.00"}
  rest_correlation:
    formula: CORREL(line_result, rest_result over year)
    label: Correlation with the rest
    format: "0.000"
  marginal_sd: {formula: book_sd - rest_sd, label: Marginal, format: "#,##0.00"}
  price_of_risk:
    formula: NORM.S.INV(1 - ruin_probability) * target_return / (1 + target_return)
    format: "0.000"
  risk_load: {formula: price_of_risk * marginal_sd, label: Marginal risk load, format: "#,##0.00"}
  book_risk_load: {formula: price_of_risk * book_sd, format: "#,##0.00"}
  risk_load_margin:
    formula: risk_load / premium - investment_offset
    label: Margin from the risk load
    format: "0.0%"
  allocated_risk_load:
    formula: price_of_risk * COVARIANCE.S(line_result, book_result over year) / book_sd
    format: "#,##0.00"

checks:
  there are at least two lines and three years: AND(COUNT(line) >= 2, degrees_of_freedom >= 1)
  the allocated loads add up to the book's: SUM(allocated_risk_load over line) = book_risk_load

exhibits:
  Betas:
    title: Underwriting betas and the margins that they imply
    blocks:
      - down: line
        show:
          - beta
          - beta_standard_error
          - market_correlation
          - p_value
          - funds_factor
          - investment_offset
          - heading: Underwriting margin
            show: [capm_margin, margin_range, capm_margin_low, capm_margin_high]
      - title: Betas from parts of the period
        down: line
        across: window
        show: [window_beta]
      - {as: rows, across: window, continue: true, show: [first_year, last_year]}
      - {chart: scatter, title: Underwriting margins against the market, x: market_return, show: [underwriting_margin]}
  Risk loads:
    title: Risk loads from each line's effect on the book
    blocks:
      - down: line
        show:
          - {value: premium, total: SUM}
          - heading: Standard deviation
            show: [line_sd, rest_sd, marginal_sd]
          - rest_correlation
          - risk_load
          - risk_load_margin
          - {value: allocated_risk_load, total: SUM}
      - show: [ruin_probability, target_return, price_of_risk, book_sd, book_risk_load]
