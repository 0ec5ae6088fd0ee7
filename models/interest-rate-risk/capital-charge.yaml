title: A capital charge for interest rate risk
practice: capital and finance
source: Douglas M. Hodes and Sholom Feldblum, "Interest Rate Risk and Capital Requirements for Property/Casualty Insurance Companies", PCAS LXXXIII, 1996
about: >
  Revalues an insurer's asset and loss cash flows at a shocked market rate. The charge is what the assets lose against their book value,
  less what the liabilities lose; it is given for the assets that match the reserves, and for all. Losses are paid at mid-year on the
  industry's pattern. Amounts are in thousands.

dimensions:
  age: {label: Age in months}
  payout_year: RANGE(1, payout_years)

inputs:
  valuation_year: {value: 1993, format: "0"}
  payout_years: {value: 9, min: 1, max: 200}
  reserve_valuation_rate: {value: 0.05, min: -0.1, max: 0.5, format: "0.0%"}
  market_rate: {value: 0.055, min: -0.1, max: 0.5, format: "0.0%"}

tables:
  industry_paid:
    by: [industry_year, age]
    columns:
      cumulative_paid: {label: Industry paid losses, unit: millions, format: "#,##0", optional: true}
    across: age
    rows: |
      industry_year, 12,    24,    36,    48,    60,    72,    84,    96,    108,   120
      1984,          7107,  13731, 16905, 18677, 19655, 20147, 20396, 20542, 20619, 20661
      1985,          7798,  15396, 19096, 21216, 22338, 22903, 23207, 23358, 23433,
      1986,          8681,  17212, 21459, 23840, 25120, 25766, 26076, 26243, ,
      1987,          9674,  19363, 24098, 26758, 28171, 28855, 29247, ,      ,
      1988,          10902, 21695, 26909, 29735, 31204, 31950, ,      ,      ,
      1989,          12018, 24024, 29718, 32762, 34382, ,      ,      ,      ,
      1990,          13250, 25971, 32000, 35193, ,      ,      ,      ,      ,
      1991,          13305, 25822, 31811, ,      ,      ,      ,      ,      ,
      1992,          14372, 27677, ,      ,      ,      ,      ,      ,      ,
      1993,          15657, ,      ,      ,      ,      ,      ,      ,      ,
  reserves:
    by: [accident_year]
    columns:
      loss_reserve: {format: "#,##0"}
    rows: |
      accident_year, loss_reserve
      1985,          100
      1986,          300
      1987,          650
      1988,          1500
      1989,          3600
      1990,          8500
      1991,          18000
      1992,          38000
      1993,          80000
  asset_classes:
    by: [asset_class]
    columns:
      statement_value: {format: "#,##0", min: 0}
    rows: |
      asset_class,            statement_value
      bonds,                  90000
      long_term_mortgages,    49000
      other_mortgages,        9000
      collateral_loans,       5000
      short_term_investments, 10000
  asset_flows:
    by: [asset_class, bucket]
    columns:
      principal: {format: "#,##0"}
      interest: {format: "#,##0"}
    file: capital-charge/asset_flows.csv
  asset_times:
    by: [payment]
    columns:
      payment_time: {label: Years ahead, format: "0.0", min: 0}
      time_bucket: {label: Band of maturities}
      bucket_share: {label: Share of the band, format: "0%", min: 0, max: 1}
    rows: |
      payment, payment_time, time_bucket, bucket_share
      1,       0.5,          y0_1,        1
      2,       1.5,          y1_2,        1
      3,       2.5,          y2_3,        1
      4,       3.5,          y3_4,        1
      5,       4.5,          y4_7,        0.38
      6,       5.5,          y4_7,        0.33
      7,       6.5,          y4_7,        0.29
      8,       7.5,          y7_10,       0.38
      9,       8.5,          y7_10,       0.33
      10,      9.5,          y7_10,       0.29
      11,      12.5,         y10_15,      1
      12,      17.5,         y15_20,      1
      13,      25,           y20_30,      1
  shocks:
    by: [shock]
    columns:
      rate_shift: {format: "0.0%", min: -0.2, max: 0.2}
    rows: |
      shock,  rate_shift
      up_100, 0.01
      up_150, 0.015
      up_200, 0.02

functions:
  VALUE_AT(flow[t], time[t], rate over t): SUM(flow / (1 + rate)^time over t)
  DURATION_AT(flow[t], time[t], rate over t): VALUE_AT(time * flow, time, rate over t) / VALUE_AT(flow, time, rate over t) / (1 + rate)

formulas:
  link_ratio: LINK_RATIO(cumulative_paid over age)
  average_link_ratio: {formula: AVERAGE(link_ratio over industry_year), label: Average, format: "0.000"}
  age_to_ultimate: {formula: FACTOR_TO_ULTIMATE(average_link_ratio over age), label: To ultimate}
  payment_pattern: {formula: INCREMENTAL(1 / age_to_ultimate over age), format: "0.000"}

  current_age: 12 * (valuation_year - accident_year + 1)
  unpaid_share: 1 - 1 / age_to_ultimate[age = current_age]
  reserve_payout:
    formula: loss_reserve * payment_pattern[age = current_age + 12 * payout_year else 0] / unpaid_share
    label: Paid
    format: "#,##0"
  loss_payout: {formula: SUM(reserve_payout over accident_year), format: "#,##0"}
  loss_time: {formula: payout_year - 0.5, label: Years ahead, format: "0.0"}
  total_reserve: {formula: SUM(loss_reserve over accident_year), format: "#,##0"}
  liability_book_value: {formula: "VALUE_AT(loss_payout, loss_time, reserve_valuation_rate over payout_year)", format: "#,##0"}
  liability_duration: {formula: "DURATION_AT(loss_payout, loss_time, reserve_valuation_rate over payout_year)", format: "0.00"}

  bucket_cash_flow: {formula: SUM(principal + interest over asset_class), label: Principal and interest, format: "#,##0"}
  asset_book_value: {formula: SUM(statement_value over asset_class), format: "#,##0"}
  asset_inflow: {formula: "bucket_share * bucket_cash_flow[bucket = time_bucket]", format: "#,##0"}
  total_asset_inflow: {formula: SUM(asset_inflow over payment), format: "#,##0"}
  matched_inflow: {formula: asset_inflow * liability_book_value / asset_book_value, label: Part that matches the reserves, format: "#,##0"}
  asset_book_yield:
    solve: VALUE_AT(asset_inflow, payment_time, asset_book_yield over payment) = asset_book_value
    between: [-50%, 100%]
    format: "0.00%"
  asset_duration: {formula: "DURATION_AT(asset_inflow, payment_time, reserve_valuation_rate over payment)", format: "0.00"}

  shocked_rate: {formula: market_rate + rate_shift, format: "0.0%"}
  pv_losses: {formula: "VALUE_AT(loss_payout, loss_time, shocked_rate over payout_year)", label: Value of the losses, format: "#,##0;(#,##0)"}
  pv_matched_assets: {formula: "VALUE_AT(matched_inflow, payment_time, shocked_rate over payment)", label: Value of the matching assets, format: "#,##0;(#,##0)"}
  matched_capital: {formula: pv_losses - pv_matched_assets, label: Capital required, format: "#,##0;(#,##0)"}
  liability_change: {formula: pv_losses - liability_book_value, label: Change in the liabilities, format: "#,##0;(#,##0)"}
  pv_assets: {formula: "VALUE_AT(asset_inflow, payment_time, shocked_rate over payment)", label: Value of all assets, format: "#,##0;(#,##0)"}
  asset_change: {formula: pv_assets - asset_book_value, label: Change in the assets, format: "#,##0;(#,##0)"}
  full_capital: {formula: liability_change - asset_change, label: Capital required, format: "#,##0;(#,##0)"}

checks:
  the payout pays the whole reserve: SUM(loss_payout over payout_year) = total_reserve
  each band's cash is paid once: SUM(asset_inflow over payment by bucket = time_bucket) = bucket_cash_flow

exhibits:
  Exhibit 3:
    title: The capital charge
    subtitle: In thousands
    blocks:
      - as: rows
        across: shock
        show:
          - shocked_rate
          - heading: With the assets that match the reserves
            show: [pv_losses, pv_matched_assets, {value: matched_capital, emphasis: true}]
          - heading: With all assets
            show: [liability_change, pv_assets, asset_change, {value: full_capital, emphasis: true}]
      - show: [liability_book_value, liability_duration, asset_book_value, asset_book_yield, asset_duration]
      - down: payout_year
        show: [loss_time, {value: loss_payout, total: SUM}]
      - down: payment
        show: [payment_time, time_bucket, bucket_share, {value: asset_inflow, total: total_asset_inflow}, {value: matched_inflow, total: SUM}]
  Exhibit 1:
    title: Asset cash flows
    subtitle: In thousands
    blocks:
      - {down: asset_class, across: bucket, show: [statement_value, principal], total: SUM}
      - {down: asset_class, across: bucket, show: [interest], total: SUM}
      - {as: rows, across: bucket, continue: true, show: [bucket_cash_flow]}
  Exhibit 2:
    title: The payout of the reserves
    blocks:
      - {down: industry_year, across: age, show: [cumulative_paid]}
      - {down: industry_year, across: age, show: [link_ratio]}
      - {as: rows, across: age, continue: true, show: [average_link_ratio, age_to_ultimate, payment_pattern]}
      - down: accident_year
        across: payout_year
        show: [{value: loss_reserve, total: total_reserve}, {value: reserve_payout, total: loss_payout}]
