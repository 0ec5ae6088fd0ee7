title: Discounted loss ratios on the unearned premium
practice: reserving
about: >
  Discounts each line's selected loss ratio along its payment pattern, with margins for adverse development and for
  reinsurance that may not be recovered, net and gross of reinsurance. The insurer is the source's fictitious one.
source: >
  Claudette Cantin and Philippe Trahan, "A Study Note on the Actuarial Evaluation of Premium Liabilities",
  Journal of Actuarial Practice 7 (1999).

include:
  - parts/discounting.yaml
  - parts/gross-discounting.yaml

inputs:
  policy_term_months: {value: 12, min: 1, label: Policy term in months}

tables:
  lines:
    by: [line]
    file: discounting/lines.csv
    columns:
      line_title: {label: Name of line, optional: true, default: ""}
      net_unearned_premium: {format: "#,##0", min: 0}
      gross_unearned_premium: {format: "#,##0", min: 0}
      selected_loss_ratio: {format: "0.000", min: 0, max: 5, source: The actuary's judgement}
      net_development_margin: {format: "0.0%", min: 0, max: 1}
      gross_development_margin: {format: "0.0%", min: 0, max: 1}
      reinsurance_margin: {format: "0.0%", min: 0, max: 1}
