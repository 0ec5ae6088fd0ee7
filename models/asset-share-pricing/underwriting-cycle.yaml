title: Asset share pricing through an underwriting cycle
practice: pricing
source: 'Sholom Feldblum, "Personal Automobile Premiums: An Asset Share Pricing Approach for Property/Casualty Insurance", PCAS LXXXIII, 1996'
about: >
  The lifetime profit of a policy issued at different points of a cycle in rates. The paper's exhibits charge 88 of first-year fixed
  expense though their notes say 142.40; the corrected scenarios use the latter.

include: [parts/projection.yaml]

inputs:
  premium_trend: {value: 0.09, min: -0.5, max: 0.5, format: "0.0%"}
  loss_trend: {value: 0.1, min: -0.5, max: 0.5, format: "0.0%"}
  fixed_expense_trend: {value: 0.05, min: -0.5, max: 0.5, format: "0.0%"}
  renewal_improvement: {value: 0.03, min: -0.5, max: 0.5, format: "0.0%", label: Yearly improvement in losses on renewal}
  cost_of_capital: {value: 0.12, min: 0, max: 0.5, format: "0.0%"}
  first_premium: {value: 800, min: 0, format: "#,##0"}
  new_loss_ratio: {value: 0.82, min: 0, max: 3, format: "0%", label: Discounted loss ratio of new business}
  new_variable_ratio: {value: 0.302, min: 0, max: 1, format: "0.0%"}
  renewal_variable_ratio: {value: 0.062, min: 0, max: 1, format: "0.0%"}
  renewal_fixed_ratio: {value: 0.038, min: 0, max: 1, format: "0.0%"}

tables:
  scenarios:
    by: [scenario]
    columns:
      start_phase: {label: Phase at issue, min: 1}
      first_fixed_expense: {label: First-year fixed expenses, format: "#,##0.00", min: 0}
    rows: |
      scenario,           start_phase, first_fixed_expense
      upturn,             1,           88
      downturn,           5,           88
      upturn_corrected,   1,           142.4
      downturn_corrected, 5,           142.4
  policy_years:
    by: [policy_year]
    columns:
      persistency: {format: "0%", min: 0, max: 1}
    rows: |
      policy_year, persistency
      1,           1
      2,           0.85
      3,           0.86
      4,           0.87
      5,           0.88
      6,           0.89
      7,           0.9
      8,           0.9
      9,           0.91
      10,          0.91
      11,          0.92
      12,          0.92
      13,          0.92
      14,          0.92
      15,          0.92
  cycle:
    by: [phase]
    columns:
      phase_factor: {label: Rate level, format: "0.00", min: 0}
    rows: |
      phase, phase_factor
      1,     1
      2,     1.15
      3,     1.3
      4,     1.15
      5,     1
      6,     0.85
      7,     0.7
      8,     0.85

formulas:
  loss_growth: ((1 + loss_trend) / (1 + renewal_improvement))^renewals
  cycle_factor:
    formula: phase_factor[phase = MOD(start_phase - 1 + renewals, COUNT(phase)) + 1]
    format: "0.00"
  variable_ratio: {formula: "IF(is_new, new_variable_ratio, renewal_variable_ratio)", format: "0.0%"}
  premium: {formula: first_premium * premium_growth * cycle_factor, format: "#,##0"}
  pv_losses: {formula: first_premium * new_loss_ratio * loss_growth, by: [scenario], label: Present value of losses, format: "#,##0"}
  fixed_expense:
    formula: IF(is_new, first_fixed_expense, first_premium * renewal_fixed_ratio * fixed_expense_growth)
    label: Fixed expenses
    format: "#,##0"

checks:
  the phases run 1, 2, 3 and so on: phase = POSITION(phase)

exhibits:
  Scenarios:
    title: Lifetime returns by the phase at issue
    blocks:
      - down: scenario
        show: [start_phase, first_fixed_expense, total_pv_profit, total_pv_premium, return_on_premium]
      - down: policy_year
        across: scenario
        show: [cycle_factor]
