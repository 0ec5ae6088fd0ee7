title: Taylor's separation method
practice: reserving
source: J. David Cummins, "Statistical and Financial Models of Insurance Pricing and the Insurance Firm", Journal of Risk and Insurance 58(2), 1991
about: >
  Splits a triangle of payments into a share for each lag and a price factor for each calendar year, and projects the future with an
  assumed inflation. Nothing is paid after the last lag. The triangle is the paper's Table 3; the inflation is made up.

dimensions:
  calendar_year: {labels: "RANGE(first_year, last_year)", label: Calendar year}

inputs:
  first_year: {value: 1983, format: "0"}
  last_year: {value: 1988, format: "0"}
  future_inflation: {value: 0.05, min: -0.5, max: 1, format: "0.0%"}

tables:
  accident_years:
    by: [accident_year]
    columns:
      claim_volume: {min: 0}
    rows: |
      accident_year, claim_volume
      1983,          1
      1984,          1
      1985,          1
      1986,          1
      1987,          1
      1988,          1
  payments:
    by: [accident_year, lag]
    columns:
      paid: {label: Paid in the year, format: "#,##0", optional: accident_year + lag - 1 > last_year}
    across: lag
    rows: |
      accident_year, 1,     2,    3,    4,    5,    6
      1983,          8679,  7486, 3815, 2240, 1162, 1687
      1984,          9083,  8122, 4251, 2444, 1510,
      1985,          9245,  8528, 4394, 2889, ,
      1986,          9211,  8785, 4831, ,     ,
      1987,          9500,  9269, ,     ,     ,
      1988,          10558, ,     ,     ,     ,

formulas:
  payment_year: accident_year + lag - 1
  is_past: payment_year <= last_year
  scaled_paid: paid / claim_volume
  diagonal_sum: {formula: "SUM(scaled_paid over accident_year, lag where is_past by calendar_year = payment_year)", format: "#,##0"}
  column_sum: {formula: SUM(scaled_paid over accident_year where is_past), format: "#,##0"}

  # Each lag is paired with a calendar year, and the two are found together from the last back.
  paired_year: first_year + lag - 1
  later_shares: NEXT(later_shares + payout_share over lag else 0)
  paired_factor: diagonal_sum[calendar_year = paired_year] / (1 - later_shares)
  payout_share:
    formula: column_sum / CUMSUM(paired_factor over lag descending)
    format: "0.000"
  price_factor: {formula: "paired_factor[lag = calendar_year - first_year + 1]", format: "#,##0.00"}
  price_index: {formula: "price_factor / price_factor[calendar_year = first_year]", format: "0.000"}

  cell_factor: price_factor[calendar_year = MIN(payment_year, last_year)] * (1 + future_inflation)^MAX(payment_year - last_year, 0)
  fitted_paid: {formula: claim_volume * payout_share * cell_factor, label: Fitted and projected, format: "#,##0"}
  reserve: {formula: SUM(fitted_paid over lag where NOT(is_past)), format: "#,##0"}
  total_reserve: {formula: SUM(reserve over accident_year), format: "#,##0"}

checks:
  the accident years run from the first year to the last: AND(accident_year = first_year + POSITION(accident_year) - 1, MAX(accident_year) = last_year)
  there is a lag for each accident year: AND(lag = POSITION(lag), COUNT(lag) = COUNT(accident_year))
  the shares add to 1: SUM(payout_share over lag) = 1

exhibits:
  Table 3:
    title: Payout shares and price factors
    blocks:
      - {down: accident_year, across: lag, show: [paid]}
      - {as: rows, across: lag, continue: true, show: [column_sum, payout_share]}
      - {down: calendar_year, show: [diagonal_sum, price_factor, price_index]}
      - title: Projected with inflation of {{ future_inflation }}
        down: accident_year
        across: lag
        show: [fitted_paid, {value: reserve, total: total_reserve}]
