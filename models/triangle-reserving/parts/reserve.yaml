# The chain ladder's last step, from `latest_loss` and `latest_factor`.
formulas:
  ultimate:
    formula: latest_loss * latest_factor
    label: Ultimate losses
    format: "#,##0"
  reserve:
    formula: ultimate - latest_loss
    format: "#,##0"
  total_reserve:
    formula: SUM(reserve over origin where KNOWN(latest_loss))
    format: "#,##0"
