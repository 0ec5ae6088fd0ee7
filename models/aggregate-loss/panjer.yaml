title: Aggregate losses by Panjer's recursion
practice: pricing
source: Panjer, Recursive evaluation of a family of compound distributions, ASTIN Bulletin (1981)
about: >
  The distribution of a year's total loss for each book, with its risk measures and the cost of layers of that total.
  Claim sizes are whole numbers of a unit, and all books share them. The claim count is Poisson, or negative binomial where
  its variance is above its mean. The recursion cannot start beyond about 690 expected Poisson claims; for those, use
  aggregate-loss/fft. The example's data are made up.

dimensions:
  total: {labels: "RANGE(0, max_total)", label: Total loss, format: "#,##0"}
  size: {label: Claim size, format: "#,##0"}

inputs:
  max_total: {value: 500, min: 1, label: Largest total computed, format: "#,##0"}

tables:
  severity:
    by: [size]
    columns:
      size_probability: {min: 0, max: 1, label: Probability of each size, format: "0.0000"}
    rows: |
      size, size_probability
      0,    0.05
      1,    0.3
      2,    0.25
      3,    0.15
      5,    0.12
      10,   0.08
      20,   0.05
  books:
    by: [book]
    columns:
      expected_claims: {min: 0, label: Expected claims, format: "#,##0.00"}
      variance_to_mean: {min: 0, label: Variance of the count over its mean, format: "0.00"}
    rows: |
      book,     expected_claims, variance_to_mean
      steady,   5,               1
      volatile, 5,               1.8
  layers:
    by: [layer]
    columns:
      attachment: {min: 0, label: Attachment, format: "#,##0"}
      limit: {min: 0, label: Limit, format: "#,##0"}
    rows: |
      layer,  attachment, limit
      first,  20,         20
      second, 40,         40
      top,    80,         100
  levels:
    by: [level]
    columns:
      confidence: {min: 0, max: 1, label: Confidence, format: "0.0%"}
    rows: |
      level, confidence
      p50,   0.5
      p90,   0.9
      p99,   0.99
      p99_5, 0.995

formulas:
  probability:
    formula: PANJER(size_probability, expected_claims, variance_to_mean over size, total)
    label: Probability
    format: "0.000000"
  cumulative_probability: {formula: CUMSUM(probability over total), label: Cumulative probability, format: "0.0%"}

  mean_loss:
    formula: EXPECTED_VALUE(total, probability over total)
    label: Mean loss
    format: "#,##0.00"
  loss_sd:
    formula: STANDARD_DEVIATION(total, probability over total)
    label: Standard deviation
    format: "#,##0.00"
  value_at_risk:
    formula: VALUE_AT_RISK(total, probability, confidence over total)
    label: Value at risk
    format: "#,##0"
  tail_value_at_risk:
    formula: TAIL_VALUE_AT_RISK(total, probability, confidence over total)
    label: Tail value at risk
    format: "#,##0.00"

  layer_loss:
    formula: STOP_LOSS(total, probability, attachment, limit over total)
    label: Expected loss
    format: "#,##0.000"
  loss_on_line:
    formula: IF(limit > 0, layer_loss / limit)
    label: Share of the limit
    format: "0.00%"
  attachment_probability:
    formula: SUM(probability over total where total > attachment)
    label: Chance of attaching
    format: "0.00%"
  exhaustion_probability:
    formula: SUM(probability over total where total >= attachment + limit)
    label: Chance of exhausting
    format: "0.00%"

checks:
  claim sizes are whole numbers: size = INT(size)
  the probabilities of the sizes add up to 1: SUM(size_probability over size) = 1
  max_total is large enough to hold the whole distribution:
    formula: SUM(probability over total) = 1
    within: 0.000001

exhibits:
  Distribution:
    title: A year's total loss
    blocks:
      - as: rows
        across: book
        show: [expected_claims, variance_to_mean, mean_loss, loss_sd]
      - title: Risk measures
        down: level
        across: book
        show: [confidence, value_at_risk, tail_value_at_risk]
      - chart: line
        title: Chance that the year's loss is no more than each total
        x: total
        show: [cumulative_probability]
        where: total <= 1.25 * MAX(value_at_risk over book, level)
  Layers:
    title: Layers of the year's total
    blocks:
      - down: layer
        across: book
        show: [attachment, limit, layer_loss, loss_on_line, attachment_probability, exhaustion_probability]
