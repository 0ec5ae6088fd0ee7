title: The chain ladder and the additive method
practice: reserving
source: Leigh J. Halliwell, "Loss Prediction by Generalized Least Squares", PCAS LXXXIII, 1996
about: >
  The two usual ways to complete a paid triangle, between which the paper's own method tends to fall. The chain ladder multiplies
  what has been paid; the additive method adds a rate for each age times the premium. Nothing is projected past the last age.

include: [parts/additive.yaml]

tables:
  losses:
    by: [origin, age]
    columns:
      cumulative_paid: {format: "#,##0", optional: true, source: "Halliwell, Exhibit 1"}
    across: age
    rows: |
      origin, 3,      6,       9,       12,      15,      18,      21,      24
      1,      87248,  275126,  393511,  492620,  605497,  701411,  756879,  827621
      2,      189320, 712837,  1157102, 1496943, 1786132, 2067233, 2327141,
      3,      392599, 1457421, 2182953, 2840352, 3440079, 4017704, ,
      4,      675634, 2214303, 3282110, 4289915, 5113465, ,        ,
      5,      720152, 2052734, 3134652, 4004034, ,        ,        ,
      6,      746772, 2160682, 3177136, ,        ,        ,        ,
      7,      769063, 2218298, ,        ,        ,        ,        ,
      8,      853758, ,        ,        ,        ,        ,        ,
  premiums:
    by: [origin]
    columns:
      premium: {format: "#,##0", min: 0, source: "Halliwell, Exhibit 2"}
    rows: |
      origin, premium
      1,      11631592
      2,      33995192
      3,      53674098
      4,      69305023
      5,      72846114
      6,      71288246
      7,      70689000
      8,      63658000

formulas:
  link_ratio:
    formula: VOLUME_FACTOR(cumulative_paid over origin, age)
    label: Link ratio to the next age
  chain_ladder_paid:
    formula: COMPLETE_TRIANGLE(cumulative_paid, link_ratio over age)
    label: Cumulative paid
    format: "#,##0"
  additive_increment:
    formula: IFBLANK(increment, premium * additive_rate)
    label: Paid in the period
    format: "#,##0"
  additive_paid:
    formula: CUMULATIVE(additive_increment over age)
    label: Cumulative paid
    format: "#,##0"
  chain_ladder_total:
    formula: SUM(chain_ladder_paid over origin)
    format: "#,##0"
  additive_total:
    formula: SUM(additive_paid over origin)
    format: "#,##0"
  paid_to_date:
    formula: SUM(LATEST(cumulative_paid over age) over origin)
    format: "#,##0"
  chain_ladder_reserve:
    formula: LAST(chain_ladder_total over age) - paid_to_date
    format: "#,##0"
  additive_reserve:
    formula: LAST(additive_total over age) - paid_to_date
    format: "#,##0"

exhibits:
  Exhibit 1:
    title: The chain ladder method
    blocks:
      - title: Known payments
        down: origin
        across: age
        show: [cumulative_paid]
      - title: Completed
        down: origin
        across: age
        show: [{value: chain_ladder_paid, total: chain_ladder_total}]
      - as: rows
        across: age
        continue: true
        show: [link_ratio]
      - show: [paid_to_date, chain_ladder_reserve]
  Exhibit 2:
    title: The additive method
    blocks:
      - down: origin
        across: age
        show: [premium, additive_increment]
        total: SUM
      - as: rows
        across: age
        continue: true
        show: [additive_rate]
      - down: origin
        across: age
        show: [{value: additive_paid, total: additive_total}]
      - show: [additive_reserve]
