title: Credibility tables and six formulas for credibility
practice: pricing
source: 'Howard Mahler, "Credibility: Practical Applications", CAS Forum, Fall 1989'
about: >
  Tables of credibility under the two-thirds power rule of workers' compensation, for each component of loss and each standard of full
  credibility; and six formulas compared by size of risk. The standard and the sizes of that comparison are made up.

dimensions:
  doubling: {labels: "RANGE(0, doubling_count)", label: Row}
  risk_size: {label: Size of risk, format: "#,##0"}

inputs:
  doubling_count: {value: 10, min: 1, max: 60}
  curve_standard: {value: 1000, min: 0, format: "#,##0", label: "Standard for full credibility, F"}
  buhlmann_k: {value: 100, min: 0, format: "#,##0", label: Bühlmann's K}
  inhomogeneity: {value: 25, min: 0, format: "#,##0", label: "Risk inhomogeneity, I"}
  parameter_uncertainty: {value: 1.25, min: 1, format: "0.00", label: "Parameter uncertainty, J"}

tables:
  components:
    by: [component]
    columns:
      first_expected_loss: {format: "#,##0", min: 0}
    rows: |
      component,   first_expected_loss
      serious,     40000
      non_serious, 10000
      medical,     15000
  standards:
    by: [component, standard]
    columns:
      full_standard: {label: Expected losses for full credibility, format: "#,##0", min: 0}
    rows: |
      component,   standard,  full_standard
      serious,     current,   2175000
      serious,     indicated, 15200000
      non_serious, current,   1260000
      non_serious, indicated, 496000
      medical,     current,   1008000
      medical,     indicated, 800000
  sizes:
    by: [risk_size]
    rows: |
      risk_size
      0
      10
      50
      100
      300
      1000
      10000

formulas:
  expected_loss:
    formula: IF(doubling = 0, 0, first_expected_loss * 2^(doubling - 1))
    label: Expected losses
    format: "#,##0"
  credibility:
    formula: MIN(1, (expected_loss / full_standard)^(2 / 3))
    format: "0%"

  z_two_thirds:
    formula: MIN(1, (risk_size / curve_standard)^(2 / 3))
    label: Two-thirds power
    format: "0.0%"
  z_square_root:
    formula: MIN(1, SQRT(risk_size / curve_standard))
    label: Square root
    format: "0.0%"
  z_buhlmann:
    formula: risk_size / (risk_size + buhlmann_k)
    label: Bühlmann
    format: "0.0%"
  z_inhomogeneous:
    formula: (risk_size + inhomogeneity) / (risk_size + buhlmann_k + inhomogeneity)
    label: With inhomogeneity
    format: "0.0%"
  z_uncertain:
    formula: risk_size / (risk_size * parameter_uncertainty + buhlmann_k)
    label: With parameter uncertainty
    format: "0.0%"
  z_combined:
    formula: (risk_size + inhomogeneity) / (risk_size * parameter_uncertainty + buhlmann_k + inhomogeneity)
    label: With both
    format: "0.0%"

checks:
  no size is negative: risk_size >= 0

exhibits:
  Exhibit 3:
    title: Credibility by expected losses
    blocks:
      - down: component
        across: standard
        show: [full_standard]
      - per: component
        down: doubling
        across: standard
        where: PREV(OR(credibility < 1 over standard) over doubling else TRUE)
        show: [{value: expected_loss, scale: thousands}, credibility]
  Exhibits 4 and 5:
    title: Six formulas for credibility
    blocks:
      - down: risk_size
        show: [z_two_thirds, z_square_root, z_buhlmann, z_inhomogeneous, z_uncertain, z_combined]
      - show: [curve_standard, buhlmann_k, inhomogeneity, parameter_uncertainty]
      - {chart: line, title: Credibility by size of risk, x: risk_size, show: [z_buhlmann, z_inhomogeneous, z_uncertain, z_combined]}
