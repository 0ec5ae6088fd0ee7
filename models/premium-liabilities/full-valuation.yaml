title: Valuation of premium liabilities
practice: reserving
about: >
  Tests whether the unearned premium will pay for the claims and expenses of the cover that is still to run, net and gross
  of reinsurance. What is left, the equity, limits the policy acquisition expenses that may be deferred (DPAE); a shortfall
  is a premium deficiency. It follows Canadian practice at the end of 1997. The insurer is the source's fictitious one, and
  amounts are in thousands of dollars.
source: >
  Claudette Cantin and Philippe Trahan, "A Study Note on the Actuarial Evaluation of Premium Liabilities",
  Journal of Actuarial Practice 7 (1999).

include:
  - parts/net-equity.yaml
  - parts/loss-ratios.yaml
  - parts/discounting.yaml
  - parts/gross-equity.yaml
  - parts/seasonality.yaml
  - parts/gross-discounting.yaml
  - parts/trend.yaml
  - parts/opinion.yaml

inputs:
  policy_term_months: {value: 12, min: 1, label: Policy term in months}

tables:
  lines:
    by: [line]
    file: full-valuation/lines.csv
    columns:
      line_title: {label: Name of line, optional: true, default: ""}
      line_segment: {label: Segment}
      line_season_pattern: {label: Pattern of the line, type: text, optional: true}
      trend_before_reform: {format: "0.0%", min: -0.5, max: 0.5}
      trend_after_reform: {format: "0.0%", min: -0.5, max: 0.5}
      drift_rate: {format: "0.0%", min: -0.5, max: 0.5}
      cat_loading: {label: Catastrophe load, format: "0.0%", min: 0, max: 1}
      net_unearned_premium: {format: "#,##0", min: 0}
      gross_unearned_premium: {format: "#,##0", min: 0}
      selected_loss_ratio: {format: "0.000", min: 0, max: 5, source: The actuary's judgement}
      net_development_margin: {format: "0.0%", min: 0, max: 1}
      gross_development_margin: {format: "0.0%", min: 0, max: 1}
      reinsurance_margin: {format: "0.0%", min: 0, max: 1}
      excess_of_loss_rate: {format: "0.00%", min: 0, max: 1}

  # A fronted line is wholly reinsured, and needs no experience.
  experience:
    by: [line, accident_year]
    file: full-valuation/experience.csv
    columns:
      earned_premium: {format: "#,##0", min: 0, optional: net_unearned_premium = 0}
      on_level_factor: {label: On-level factor, format: "0.000", min: 0, optional: ISBLANK(earned_premium)}
      incurred_losses: {format: "#,##0", optional: ISBLANK(earned_premium)}
      cat_losses: {label: Catastrophe losses, format: '#,##0;-#,##0;"–"', min: 0, optional: ISBLANK(earned_premium)}
      development_factor: {format: "0.000", min: 0, optional: ISBLANK(earned_premium)}
      other_adjustment: {format: "0.000", min: 0, optional: ISBLANK(earned_premium)}

  segments:
    by: [segment]
    columns:
      segment_title: {label: Name of segment}
    rows: |
      segment,   segment_title
      auto,      Automobile
      property,  Property
      liability, Liability
      fronted,   Fronted business

  assumed_business:
    by: [cedant]
    columns:
      cedant_title: {label: Name of cedant, optional: true, default: ""}
      assumed_unearned_premium: {format: "#,##0", min: 0}
      assumed_loss_ratio: {format: "0.000", min: 0, max: 5}
      assumed_discount_factor: {format: "0.000", min: 0, max: 2}
      assumed_iae_ratio: {label: Assumed internal adjustment ratio, format: "0.0%", min: 0, max: 1}
      bears_maintenance: {label: Share that bears maintenance, format: "0%", min: 0, max: 1}
    rows: |
      cedant,   cedant_title, assumed_unearned_premium, assumed_loss_ratio, assumed_discount_factor, assumed_iae_ratio, bears_maintenance
      facility, Facility,     350,                      0.926,              1,                       0,                 0
      kic,      KIC,          4250,                     0.725,              0.931,                   0.027,             1

  expenses:
    by: [accident_year]
    columns:
      maintenance_expenses_paid: {format: "#,##0", min: 0}
    rows: |
      accident_year, maintenance_expenses_paid
      1995,          521
      1996,          540
      1997,          580

  views:
    by: [view]
    columns:
      view_title: {label: Name of view, optional: true, default: ""}
      is_discounted: {label: Discounted, format: "0", min: 0, max: 1}
    rows: |
      view,         view_title,   is_discounted
      undiscounted, Undiscounted, 0
      discounted,   Discounted,   1

checks:
  one view is undiscounted and one discounted: >
    AND(SUM(is_discounted = 0 over view) = 1, SUM(is_discounted = 1 over view) = 1)
