title: IBNR from case reserves
practice: reserving
source: Rick Atkinson, "Calculating IBNR Based on Case Reserves", CAS Forum, Fall 1989, p. 39
about: >
  Estimates IBNR when only the open case reserves are known. The share of ultimate loss that is reported but not yet
  paid sits in case reserves, so two sets of industry factors gross the case reserves up to an ultimate. Each accident
  year stands alone. The data are those of the paper's Exhibit 1.

dimensions:
  age: {label: Age in months}

tables:
  development:
    by: [age]
    columns:
      reported_ldf: {label: Reported LDF to ultimate, format: "0.000", min: 0, source: Industry benchmark}
      paid_ldf: {label: Paid LDF to ultimate, format: "0.000", min: 0, source: Industry benchmark}
      case_reserve: {label: Case reserves, format: "#,##0", source: Company records at the evaluation date}
    rows: |
      age, reported_ldf, paid_ldf, case_reserve
      12,  1.700,        3.900,    100000
      24,  1.350,        1.950,    85000
      36,  1.250,        1.650,    60000
      48,  1.200,        1.500,    45000

formulas:
  reported_completion: {formula: 1 / reported_ldf, label: Share reported, format: "0.000"}
  paid_completion: {formula: 1 / paid_ldf, label: Share paid, format: "0.000"}
  case_reserve_ratio: {formula: reported_completion - paid_completion, label: Share in case reserves, format: "0.000"}
  ultimate_loss: {formula: case_reserve / case_reserve_ratio, label: Ultimate loss, format: "#,##0"}
  paid_loss: {formula: ultimate_loss / paid_ldf, label: Implied paid loss, format: "#,##0"}
  ibnr:
    formula: ultimate_loss - paid_loss - case_reserve
    label: IBNR
    format: "#,##0"
    note: A reported factor under 1 gives a negative IBNR, which is kept.

  total_case_reserve: {formula: SUM(case_reserve over age), label: Case reserves, format: "#,##0"}
  total_paid_loss: {formula: SUM(paid_loss over age), label: Implied paid loss, format: "#,##0"}
  total_ibnr: {formula: SUM(ibnr over age), label: IBNR, format: "#,##0"}
  total_ultimate_loss: {formula: SUM(ultimate_loss over age), label: Ultimate loss, format: "#,##0"}

checks:
  the paid factor exceeds the reported factor: paid_ldf > reported_ldf
  case reserves are not negative: {formula: case_reserve >= 0, warn: true}

exhibits:
  Exhibit 1:
    title: IBNR from case reserves
    blocks:
      - down: age
        show:
          - age
          - reported_ldf
          - paid_ldf
          - reported_completion
          - paid_completion
          - case_reserve
          - case_reserve_ratio
          - ultimate_loss
          - paid_loss
          - ibnr
  Summary:
    title: Ultimate loss, all ages together
    blocks:
      - as: rows
        show: [total_paid_loss, total_case_reserve, total_ibnr, {value: total_ultimate_loss, emphasis: true}]
      - chart: bar
        title: Ultimate loss by age
        x: age
        show: [paid_loss, case_reserve, ibnr]
        stacked: true
