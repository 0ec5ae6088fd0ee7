use:
  check: ibnr-from-case-reserves/exhibit-1
formulas:
  ibnr: check.total_ibnr
