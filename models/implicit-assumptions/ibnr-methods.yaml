title: Three IBNR methods under rival assumptions
practice: reserving
source: Victoria Stachowski and Alice Underwood, "Recognizing Actuarial Assumptions", Journal of Actuarial Practice 7, 1999
about: >
  The loss ratio, link ratio and Bornhuetter-Ferguson methods agree when the data develop to exactly the expected loss ratio, and part
  when they do not. Amounts are in thousands. The worlds at 70% and 80% are a test that the paper suggests and does not print.

tables:
  experience:
    by: [accident_year]
    columns:
      earned_premium: {format: "#,##0", min: 0}
      reported_losses: {format: "#,##0"}
    rows: |
      accident_year, earned_premium, reported_losses
      1,             50000,          39375
      2,             50000,          31500
      3,             50000,          18000
  worlds:
    by: [world]
    columns:
      expected_loss_ratio: {format: "0.00%", min: 0, max: 5}
    rows: |
      world,      expected_loss_ratio
      perfect,    0.7875
      realistic,  0.75
      low_ratio,  0.7
      high_ratio, 0.8
  factors:
    by: [world, accident_year]
    columns:
      ldf: {label: Factor to ultimate, format: "0.0000", min: 0}
    across: accident_year
    rows: |
      world,      1, 2,    3
      perfect,    1, 1.25, 2.1875
      realistic,  1, 1.3,  2.34
      low_ratio,  1, 1.3,  2.34
      high_ratio, 1, 1.3,  2.34

formulas:
  expected_losses: {formula: expected_loss_ratio * earned_premium, format: "#,##0"}
  loss_ratio_ibnr: {formula: expected_losses - reported_losses, label: Loss ratio, format: "#,##0"}
  link_ratio_ibnr: {formula: reported_losses * (ldf - 1), label: Link ratio, format: "#,##0"}
  bf_ibnr: {formula: expected_losses * (1 - 1 / ldf), label: Bornhuetter-Ferguson, format: "#,##0"}
  developed_loss_ratio: {formula: reported_losses * ldf / earned_premium, format: "0.00%"}

  total_earned_premium: {formula: SUM(earned_premium over accident_year), format: "#,##0"}
  total_reported_losses: {formula: SUM(reported_losses over accident_year), format: "#,##0"}
  total_loss_ratio_ibnr: {formula: SUM(loss_ratio_ibnr over accident_year), label: Loss ratio, format: "#,##0"}
  total_link_ratio_ibnr: {formula: SUM(link_ratio_ibnr over accident_year), label: Link ratio, format: "#,##0"}
  total_bf_ibnr: {formula: SUM(bf_ibnr over accident_year), label: Bornhuetter-Ferguson, format: "#,##0"}
  method_gap: {formula: total_link_ratio_ibnr - total_loss_ratio_ibnr, label: Gap between the first two, format: "#,##0"}
  method_gap_ratio: {formula: method_gap / total_loss_ratio_ibnr, label: Gap as a share, format: "0%"}

checks:
  each factor is positive: ldf > 0

exhibits:
  Tables 2 and 3:
    title: IBNR by three methods
    subtitle: In thousands
    blocks:
      - per: world
        down: accident_year
        show:
          - {value: earned_premium, total: total_earned_premium}
          - {value: reported_losses, total: total_reported_losses}
          - {value: expected_losses, total: SUM}
          - ldf
          - developed_loss_ratio
          - heading: IBNR
            show:
              - {value: loss_ratio_ibnr, total: total_loss_ratio_ibnr}
              - {value: link_ratio_ibnr, total: total_link_ratio_ibnr}
              - {value: bf_ibnr, total: total_bf_ibnr}
      - down: world
        show: [expected_loss_ratio, method_gap, method_gap_ratio]
      - {chart: bar, title: Total IBNR, x: world, show: [total_loss_ratio_ibnr, total_link_ratio_ibnr, total_bf_ibnr]}
