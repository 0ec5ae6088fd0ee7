# Each line's rates of charge, from the industry's worst experience adjusted toward the company's own.
formulas:
  development_ratio: {formula: company_development / industry_development, label: Company over industry, format: "0.000"}
  loss_ratio_ratio: {formula: company_loss_ratio / industry_loss_ratio, label: Company over industry, format: "0.000"}
  company_reserve_percent:
    formula: industry_reserve_percent * CREDIBILITY_WEIGHTED(company_credibility, development_ratio, 1)
    label: Company worst development
    format: "0.000"
  company_worst_loss_ratio:
    formula: industry_worst_loss_ratio * CREDIBILITY_WEIGHTED(company_credibility, loss_ratio_ratio, 1)
    format: "0.000"
  reserve_rate:
    formula: MAX(0, (1 + company_reserve_percent) * reserve_discount_factor - 1)
    label: Charge on reserves
    format: "0.000"
  premium_rate:
    formula: MAX(0, company_worst_loss_ratio * premium_discount_factor + expense_ratio - 1)
    label: Charge on premium
    format: "0.000"
