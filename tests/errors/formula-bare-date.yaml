inputs:
  accident: 2021-03-01
formulas:
  is_recent: accident > 2020-12-31
