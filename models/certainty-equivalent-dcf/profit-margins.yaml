title: A benchmark profit margin from service industries
practice: capital and finance
source: Donald F. Cunningham, "Toward a Certain Equivalent Discounted Cash Flow Model", CAS Forum, Fall 1989
about: >
  The margins on sales of other service industries, after tax and with the effect of their borrowing taken out, as a benchmark for an
  insurer's profit load. The tax rates are implied by the paper's figures, and two of its misprinted inputs are repaired.

tables:
  margins:
    by: [industry, year]
    columns:
      reported_net_margin: {format: "0.0%", min: -1, max: 1, optional: KNOWN(before_tax_margin), source: "Cunningham, Table 1"}
      before_tax_margin: {label: Margin before tax, format: "0.0%", min: -1, max: 1, optional: true, note: For partnerships only}
      interest_to_sales: {label: Net interest expense, format: "0.0%", min: -1, max: 1}
    file: profit-margins/margins.csv
  tax:
    by: [year]
    columns:
      tax_rate: {format: "0%", min: 0, max: 1}
    rows: |
      year, tax_rate
      1983, 0.5
      1984, 0.5
      1985, 0.5
      1986, 0.5
      1987, 0.34

formulas:
  net_margin: {formula: "IFBLANK(reported_net_margin, before_tax_margin * (1 - tax_rate))", format: "0.0%"}
  after_tax_interest: {formula: interest_to_sales * (1 - tax_rate), label: Interest after tax, format: "0.0%"}
  adjusted_margin: {formula: net_margin + after_tax_interest, format: "0.0%"}
  average_adjusted_margin: {formula: AVERAGE(adjusted_margin over year), label: Average, format: "0.0%"}
  benchmark_margin: {formula: AVERAGE(average_adjusted_margin over industry), format: "0.0%"}

exhibits:
  Benchmark:
    title: Margins on sales, without the effect of borrowing
    blocks:
      - down: industry
        across: year
        total_label: Benchmark
        show: [adjusted_margin, {value: average_adjusted_margin, total: benchmark_margin}]
      - {chart: bar, title: Average adjusted margin, x: industry, show: [average_adjusted_margin]}
  Table 1:
    title: Each industry's margins
    blocks:
      - per: industry
        as: rows
        across: year
        show:
          - before_tax_margin
          - net_margin
          - interest_to_sales
          - after_tax_interest
          - value: adjusted_margin
            beside: {Average: average_adjusted_margin}
